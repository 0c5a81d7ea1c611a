"""Whole distributed Alamouti networks on the lockstep air."""
from flowgraphs import BlockTest
from gnuradio import gr_unittest
from gnuradio.coop.engines import AirEngine, KernelEngine
from gnuradio.coop.scenario.scenario import Scenario
from gnuradio.coop.schemes.dstbc import Dstbc
from gnuradio.coop.schemes.radio import Emulation, Radio
from networks import Run, assert_loses_under_1_5_db


def delayed(relay):
    return [{'from': 'source', 'to': '*', 'delay': 0.3},
            {'from': 'relay1', 'to': 'destination', 'delay': relay}]


def engine(snr_db=50, links=delayed(2.9), **flags):
    return AirEngine(Dstbc(**{'sr_snr': 50, **flags}), snr_db, 1, Radio(), Emulation(2.5, 2.5),
                     Scenario(links=links))


class DstbcOnAir(BlockTest):
    def test_decisions_are_exact_at_a_high_snr(self):
        for flags in [dict(modulation='16qam', codewords_per_frame=300), dict(direct=True),
                      dict(waveform='tr', equalizer='mlse', protocol=1), dict(block=7),
                      dict(waveform='ofdm', tcm=True, protocol=2),
                      dict(memory=(60, 60, 60), block=1024, cyclic_prefix=True)]:
            done = Run(engine(**flags), 3).finish()
            self.assertEqual((done.wrong_frames(), done.statistics()['relays_heard']),
                             ([], len(done.nodes) - 2), flags)

    def test_estimation_costs_less_than_one_and_a_half_decibels(self):
        for snr, flags in [(9.5, {}), (12, dict(waveform='ofdm')),
                           (7.5, dict(equalizer='mlse', memory=(2, 3, 1)))]:
            assert_loses_under_1_5_db(engine(sr_snr=25, **flags),
                                      KernelEngine(Dstbc(**flags), snr, 1), 256)

    def test_the_source_alone_is_enough(self):
        done = Run(engine(links=[{'from': 'relay1', 'to': '*', 'model': 'none'}]), 3).finish()
        self.assertEqual((done.wrong_frames(), done.statistics()['relays_heard']), ([], 0))

    def test_a_late_relay_is_reported_and_a_timing_advance_cures_it(self):
        flat = dict(links=delayed(60), memory=(0, 0, 0))
        with self.assert_logs("the guard of 0 is shorter than the channel's memory of about 32"):
            late = Run(engine(**flat), 4).finish()
        self.assertAlmostEqual(late.statistics()['relay_delay'], 60, delta=1)
        self.assertNotEqual(late.wrong_frames(), [])
        self.assertEqual(Run(engine(timing_advance=(60,), **flat), 4).finish().wrong_frames(), [])


if __name__ == '__main__':
    gr_unittest.run(DstbcOnAir)
