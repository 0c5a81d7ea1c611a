"""Whole networks on the lockstep air."""
import resource

import numpy as np
from flowgraphs import BlockTest
from gnuradio import gr_unittest
from gnuradio.coop.engines import AirEngine, KernelEngine
from gnuradio.coop.scenario.scenario import Scenario
from gnuradio.coop.schemes.af_stbc import AfStbc
from gnuradio.coop.schemes.radio import Emulation, Radio
from gnuradio.coop.traffic.symbols import START_TIME
from networks import Run, assert_loses_under_1_5_db
from radios import wait_until
from sanitizers import measures_memory

HALFWAY = dict(rho_sr=4, rho_rd=4, codewords_per_frame=32)


def engine(snr_db=40, scenario=Scenario(), radio=Radio(), emulation=Emulation(2.5, 2.5), **flags):
    return AirEngine(AfStbc(**flags).on_air(), snr_db, 1, radio, emulation, scenario)


def error_rate(*arguments, trials=64, **flags):
    return engine(*arguments, **flags).run_trials(0, trials).error_rate()


class AfStbcOnAir(BlockTest):
    def test_every_code_is_exact_at_a_high_snr_from_the_first_frame_on(self):
        for code, ppm, codewords in [('direct', 2, 1), ('fd1', 16, 1), ('fd2', 4, 20),
                                     ('hd1', 6, 150), ('hd2', 2, 5)]:
            done = Run(engine(50, code=code, ppm=ppm, codewords_per_frame=codewords), 6).finish()
            self.assertEqual(done.wrong_frames(), [], code)
            self.assertEqual(done.statistics()['relays_heard'], len(done.nodes) - 2)

    def test_estimating_everything_costs_less_than_one_and_a_half_decibels(self):
        for code, snr_db in ('direct', 19), ('fd1', 16), ('fd2', 16), ('hd1', 16):
            exact = KernelEngine(AfStbc(code=code, passband=True, **HALFWAY), snr_db, 1)
            assert_loses_under_1_5_db(engine(code=code, **HALFWAY), exact, 192)

    def test_the_engines_offsets_reach_the_radios(self):
        found = Run(engine(), 4).finish().statistics()
        self.assertTrue(1000 < abs(found['cfo_hz']) < 5e-6 * 2.4e9, found)
        self.assertTrue(1 < abs(found['clock_ppm']) < 5, found)

    def test_offsets_are_measured_and_relays_follow_them_up_to_the_stated_limit(self):
        radios = {'source': {'cfo_ppm': 30, 'clock_ppm': 50},
                  '*': {'cfo_ppm': -30, 'clock_ppm': -50, 'dc_offset': [0.05, 0.02],
                        'iq_gain_db': 0.2, 'iq_phase_deg': 1}}
        # Frames this long drift by 75 samples, and the weak direct link cannot carry them alone.
        links = [{'from': 'source', 'to': 'destination', 'gain_db': -12}]
        done = Run(engine(32, Scenario({}, radios, links), codewords_per_frame=300), 5).finish()
        self.assertLess(np.mean(done.sink.data() != done.sent), 0.002)
        for role in 'relay1', 'destination':
            self.assertAlmostEqual(done.statistics(role)['cfo_hz'], 144e3, delta=20)
            self.assertAlmostEqual(done.statistics(role)['clock_ppm'], 100, delta=1)

    def test_a_shared_clock_needs_no_offset_estimate(self):
        done = Run(engine(radio=Radio(shared_clock=True), **HALFWAY), 4).finish()
        self.assertEqual((done.wrong_frames(), done.statistics()['cfo_hz']), ([], 0))

    def test_a_timing_advance_undoes_a_longer_path_and_the_rest_is_tolerated(self):
        longer = Scenario(links=[{'from': 'source', 'to': 'relay1', 'delay': 900.4},
                                 {'from': 'relay1', 'to': 'destination', 'delay': 700},
                                 {'from': 'source', 'to': 'destination', 'delay': 100}])
        aligned = error_rate(14, **HALFWAY)
        rates = [error_rate(14, longer, timing_advance=(advance,), **HALFWAY)
                 for advance in (1500, 1200, 1560, 0)]
        for rate in rates[:3]:
            self.assertLess(rate, 1.3 * aligned)
        self.assertGreater(rates[3], 2 * aligned)

    def test_cancelling_removes_a_strong_loop(self):
        none, strong, cancelled = (
            error_rate(18, rho_loop=gain, cancel_loop=cancel, timing_advance=(8,), **HALFWAY)
            for gain, cancel in [(0, False), (100, False), (100, True)])
        self.assertGreater(strong, 1.6 * none)
        self.assertLess(cancelled, 1.3 * none)

    def test_a_fault_costs_at_most_its_frame_and_is_counted(self):
        period = engine(**HALFWAY).frame_period
        for node, fault, at, lost in [
                ('source', 'late', 1.5, 1), ('destination', 'overflow', 2.4, 1),
                ('relay1', 'overflow', 2.1, 0), ('relay1', 'late', 2.3, 0),
                ('source', 'underflow', 2.005, 1)]:
            faults = [{'node': node, 'fault': fault, 'time': START_TIME + int(at * period),
                       'samples': 10_000}]
            done = Run(engine(scenario=Scenario(faults=faults), **HALFWAY), 5).finish()
            self.assertLessEqual(set(done.wrong_frames()), {2}, (node, fault))
            self.assertEqual(done.statistics()['frames_lost'], lost, (node, fault))
            self.assertGreater(sum(done.medium.faults(node).values()), 0)

    def test_the_direct_link_carries_on_when_a_relay_dies_or_hangs(self):
        for dies in True, False:
            run = Run(engine(scenario=Scenario({'patience': 0.3}), **HALFWAY), 100)
            run.graph.start()
            if dies:
                with run.network:
                    wait_until(lambda: run.statistics()['relays_heard'])
            run.graph.wait()
            self.assertLessEqual(len(run.wrong_frames()), 1 if dies else 0)
            self.assertEqual((run.statistics()['frames'], run.statistics()['relays_heard']),
                             (100, 0))

    def test_a_network_repeats_to_the_bit(self):
        first, second = (Run(engine(10, code='fd2', **HALFWAY), 12).finish() for _ in range(2))
        self.assertNotEqual(first.wrong_frames(), [])
        self.assertEqual((first.sink.data(), first.statistics()),
                         (second.sink.data(), second.statistics()))

    @measures_memory
    def test_memory_stays_flat(self):
        run = Run(engine(20), 400)
        with run.network:
            run.graph.start()
            wait_until(lambda: run.statistics()['frames'] > 50)
            with open('/proc/self/statm') as file:
                early = int(file.read().split()[1])
                wait_until(lambda: run.statistics()['frames'] > 390)
                file.seek(0)
                late = int(file.read().split()[1])
            run.graph.wait()
        # The air holds up to 4 MB for each transmitter, and takes them only as it needs them.
        self.assertLess((late - early) * resource.getpagesize(), 11e6)


if __name__ == '__main__':
    gr_unittest.run(AfStbcOnAir)
