"""Whole non-coherent networks on the lockstep air."""
from flowgraphs import BlockTest
from gnuradio import gr_unittest
from gnuradio.coop.engines import AirEngine, KernelEngine
from gnuradio.coop.scenario.scenario import Scenario
from gnuradio.coop.schemes.noncoherent import Noncoherent
from gnuradio.coop.schemes.radio import Emulation, Radio
from networks import Run, assert_loses_under_1_5_db


def engine(snr_db=60, links=(), **flags):
    return AirEngine(Noncoherent(**flags), snr_db, 1, Radio(), Emulation(2.5, 2.5),
                     Scenario(links=list(links)))


def dead(*relays):
    return [{'from': f'relay{relay}', 'to': '*', 'model': 'none'} for relay in relays]


class NoncoherentOnAir(BlockTest):
    def test_decisions_are_exact_at_a_high_snr(self):
        for flags in [dict(codewords_per_frame=1), dict(codewords_per_frame=9000, psk=16),
                      dict(relays=4, rotations=(10, -20), codewords_per_pilot=5), dict(relays=16)]:
            self.assertEqual(Run(engine(**flags), 3).finish().wrong_frames(), [], flags)

    def test_synchronising_costs_less_than_one_and_a_half_decibels(self):
        for relays in 2, 4:
            exact = KernelEngine(Noncoherent(relays), 17, 1)
            assert_loses_under_1_5_db(engine(relays=relays), exact, 256)

    def test_any_one_relay_is_enough(self):
        for alive in 1, 2, 3, 4:
            done = Run(engine(links=dead(*{1, 2, 3, 4} - {alive}), relays=4), 4).finish()
            self.assertEqual((done.wrong_frames(), done.statistics()['frames_lost']), ([], 0))

    def test_a_dead_relay_costs_diversity(self):
        both, one = (engine(30, links).run_trials(0, 256).error_rate() for links in ([], dead(1)))
        self.assertGreater(one, 3 * both)
        self.assertLess(one, 0.1)

    def test_the_source_and_other_relays_are_not_mistaken_for_the_hop_that_is_due(self):
        everyone = [{'from': '*', 'to': '*', 'model': 'rayleigh', 'gain_db': 0}]
        done = Run(engine(links=everyone), 6).finish()
        self.assertEqual((done.wrong_frames(), done.statistics('relay2')['frames']), ([], 6))

    def test_the_relays_gain_makes_up_for_the_path_loss(self):
        weak = [{'from': 'source', 'to': '*', 'gain_db': -30},
                {'from': 'source', 'to': 'destination', 'model': 'none'}]
        quiet = Scenario(radios={'relay1': {'noise_density': 0}, 'relay2': {'noise_density': 0}},
                         links=weak)
        rates = [AirEngine(Noncoherent(relay_gain_db=gain), 30, 1, amendments=quiet)
                 .run_trials(0, 32).error_rate() for gain in (0, 30)]
        self.assertGreater(rates[0], 0.3)
        self.assertLess(rates[1], 0.03)


if __name__ == '__main__':
    gr_unittest.run(NoncoherentOnAir)
