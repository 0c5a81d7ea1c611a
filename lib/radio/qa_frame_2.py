"""What docs/radio.md claims for frame 2."""
import dataclasses

from commands import CommandTest
from gnuradio import gr_unittest
from gnuradio.coop.engines import KernelEngine
from gnuradio.coop.library.settings import Settings, make_engines
from gnuradio.coop.scenario.scenario import Scenario
from gnuradio.coop.schemes.af_stbc import AfStbc
from gnuradio.coop.schemes.dstbc import Dstbc
from gnuradio.coop.schemes.noncoherent import Noncoherent
from gnuradio.coop.schemes.ppm_df import PpmDf
from networks import Run, assert_loses_under_1_5_db

BLOCKED = Scenario(links=[{'from': 'source', 'to': 'destination', 'gain_db': -60}])
DELAYS = {'relay1': {'tx_delay': 20.25, 'rx_delay': 27},
          'relay2': {'tx_delay': 40, 'rx_delay': 43.5}}
UNFADED = {'from': '*', 'to': '*', 'model': 'ideal'}


def on_air(kind, snr_db, scenario=Scenario(), **flags):
    """With the flags that a user gets who gives --frame 2."""
    settings = Settings(kind, {'frame': 2, 'cfo_ppm': 2.5, 'clock_ppm': 2.5, **flags})
    return dataclasses.replace(make_engines(settings, 'air', [snr_db], 1)[0], amendments=scenario)


def leaky(scheme):
    return Scenario(radios={role: {'coupling_db': -20, **DELAYS[role]}
                            for role in scheme.roles[1:-1]})


class BlockedDstbc(Dstbc):
    @property
    def network(self):
        whole, direct = Dstbc().network, ('source', 'destination')
        return dataclasses.replace(
            whole, links={**whole.links, direct: whole.links[direct]._replace(gain=1e-6)})


class Frame2(CommandTest):
    def test_every_scheme_loses_little(self):
        for scheme, snr_db in (AfStbc(passband=True), 16), (PpmDf(passband=True), 13):
            assert_loses_under_1_5_db(on_air(type(scheme), 0), KernelEngine(scheme, snr_db, 1), 256)

    def test_relays_find_their_delays(self):
        for scheme, snr_db in (Dstbc(), 9), (Noncoherent(), 22):
            engine = on_air(type(scheme), 0, leaky(scheme))
            assert_loses_under_1_5_db(engine, KernelEngine(scheme, snr_db, 1), 512)
        for kind in AfStbc, PpmDf, Dstbc, Noncoherent:
            run = Run(on_air(kind, 30, leaky(kind()), **{'rho_loop': 0} if kind is AfStbc else {}),
                      2).finish()
            for role in kind().roles[1:-1]:
                self.assertAlmostEqual(run.statistics(role)['timing_advance'],
                                       sum(DELAYS[role].values()), delta=0.1)

    def test_a_given_advance_overrides_that_for_its_relay(self):
        run = Run(on_air(Noncoherent, 30, leaky(Noncoherent()), timing_advance=(47.25, 'auto')), 2)
        self.assertEqual(['timing_advance' in run.finish().statistics('relay1'),
                          'timing_advance' in run.statistics('relay2')], [False, True])

    def test_a_gap_during_a_probe_costs_one_attempt(self):
        gap = Scenario(faults=[{'node': 'relay1', 'fault': 'overflow', 'time': 20000,
                                'samples': 8000}])
        run = Run(on_air(Dstbc, 30, leaky(Dstbc()).amended_by(gap)), 3).finish()
        self.assertAlmostEqual(run.statistics('relay1')['timing_advance'], 47.25, delta=0.1)

    def test_relays_find_their_gains(self):
        for scheme, snr_db in (Dstbc(), 9), (Noncoherent(), 22):
            engine, relays = on_air(type(scheme), snr_db + 1.5), scheme.roles[1:-1]
            noise = engine.scenario(0).radio('relay1')['noise_density']
            far = Scenario(radios={role: {'noise_density': 1e-4 * noise} for role in relays},
                           links=[{'from': 'source', 'to': role, 'gain_db': -40}
                                  for role in relays])
            assert_loses_under_1_5_db(dataclasses.replace(engine, amendments=far),
                                      KernelEngine(scheme, snr_db, 1), 512)

    def test_dstbc_needs_no_direct_link(self):
        assert_loses_under_1_5_db(on_air(Dstbc, 0, BLOCKED), KernelEngine(BlockedDstbc(), 20, 1),
                                  512)

    def test_without_a_direct_link_a_relay_s_fault_costs_only_its_frame(self):
        blocked = Scenario(links=[UNFADED]).amended_by(BLOCKED)
        engine = on_air(Dstbc, 30, blocked, codewords_per_frame=200)
        time = engine.schedule.start_time + int(2.2 * engine.frame_period)
        for fault in 'late', 'overflow':
            faulty = blocked.amended_by(Scenario(faults=[{'node': 'relay1', 'fault': fault,
                                                          'time': time}]))
            run = Run(dataclasses.replace(engine, amendments=faulty), 5).finish()
            self.assertEqual(run.wrong_frames(), [2], fault)

    def test_a_frame_whose_strong_source_was_missed_is_lost_unless_the_relay_sends_alone(self):
        for protocol, lost in (1, 1), (2, 0), (3, 1):
            engine = on_air(Dstbc, 30, protocol=protocol)
            fault = {'node': 'destination', 'fault': 'overflow', 'samples': 3000,
                     'time': engine.schedule.start_time + 2 * engine.frame_period + 2000}
            faulty = Scenario(links=[UNFADED], faults=[fault])
            run = Run(dataclasses.replace(engine, amendments=faulty), 5).finish()
            self.assertEqual((run.wrong_frames(), run.statistics()['frames_lost']),
                             ([2] * lost, lost), protocol)

    def test_a_delay_that_no_probe_can_find_is_named(self):
        for radio, is_named in [('tx_delay: 47', True), ('tx_delay: 47, coupling_db: -20', False),
                                ('tx_delay: 600, coupling_db: -20', True)]:
            (self.folder / 's.yaml').write_text(f'radios: {{relay1: {{{radio}}}}}')
            _, errors = self.gr_coop('sim dstbc --engine air --frame 2 --snr 30 --trials 1 '
                                     '--scenario s.yaml')
            self.assertEqual('give --timing-advance' in errors, is_named, radio)
        (self.folder / 'r.cfile').write_bytes(bytes(800_000))
        _, errors = self.gr_coop('node dstbc --frame 2 --role relay --turnaround 8192 '
                                 '--replay r.cfile')
        self.assertIn('did not hear its own probe', errors)

    def test_a_receiver_names_what_differs(self):
        def record(flags):
            self.gr_coop(f'node {flags} --role source --in - --record r', stdin=b'data')
            (self.folder / 'r.sigmf-data').rename(self.folder / 'r.cfile')

        def replay(flags, status):
            return self.gr_coop(f'node {flags} --role destination --samp-rate 10M '
                                '--replay r.cfile --out -', status)

        same = 'dstbc --direct --frame 2 --turnaround 8192'
        record(same)
        output, errors = replay(f'{same} --equalizer mlse --backoff-db 6', 0)
        self.assertEqual((output, 'hears a sender' in errors), (b'data', False))
        for flags, cause in {f'{same} --waveform tr': 'another scheme, or other settings of it',
                             'ppm-df --frame 2 --turnaround 8192': 'another scheme',
                             f'{same} --payload-bytes 63': 'another payload_bytes',
                             f'{same} --training-db 11': 'another turnaround, lead_in or training',
                             'dstbc --direct': 'frame 2, and this node has frame 1'}.items():
            output, errors = replay(flags, 1)
            self.assertIn(f'it hears a sender that has {cause}', errors)
            self.assertIn('bursts_mismatched ', errors)
            self.assertEqual(output, b'')
        record('dstbc --direct --turnaround 8192')
        self.assertIn('frame 1, and this node has frame 2', replay(same, 1)[1])

    def test_a_recording_keeps_its_frame_and_what_was_left_to_the_nodes(self):
        self.gr_coop('node dstbc --frame 2 --role source --in - --record r', stdin=b'data')
        report = self.json('node dstbc --role relay --replay r')
        self.assertEqual((report['radio']['frame'], report['parameters']['timing_advance'],
                          report['nodes']['relay1']['frames']), (2, ['auto'], 7))

    def test_bad_flags_are_named(self):
        for flags, message in {'dstbc --frame 3': 'frame must be',
                               'mbofdm --frame 2': 'frame must be 1 for mbofdm',
                               'dstbc --relay-gain-db auto': 'or with frame 2 auto',
                               'ppm-df --frame 2 --timing-advance soon': "not 'soon'"}.items():
            self.assert_bad_input(f'sim {flags} --engine air --snr 10', message)


if __name__ == '__main__':
    gr_unittest.run(Frame2)
