"""Every scheme's nodes, under what real radios do to them."""
import dataclasses
import itertools

import numpy as np
import pmt
from flowgraphs import (BlockTest, Stream, random_samples, random_symbols, run, source_of,
                        stream_in)
from gnuradio import analog, blocks, coop, gr, gr_unittest
from gnuradio.coop.engines import AirEngine
from gnuradio.coop.scenario.scenario import Scenario
from gnuradio.coop.schemes import SCHEMES
from gnuradio.coop.schemes.radio import Radio
from gnuradio.coop.traffic.pdus import post_packet
from networks import Run, fitted
from radios import exact_times_in, time_tag, wait_until

SYMBOL_SCHEMES = 'af-stbc', 'ppm-df', 'dstbc', 'noncoherent'
FLAT = [{'from': '*', 'to': '*', 'model': 'ideal', 'gain_db': 0},
        *({'from': node, 'to': node, 'model': 'none'}
          for node in ('source', 'relay1', 'relay2', 'destination'))]


def engine(name, snr_db, radios, radio=Radio(), links=FLAT, seed=1, **flags):
    return AirEngine(SCHEMES[name](**flags).on_air(), snr_db, seed, radio,
                     amendments=Scenario(radios=radios, links=links))


def direct_frames(name, count):
    """A scheme without relays, its symbols, and the source's samples for them."""
    flags = {'af-stbc': {'code': 'direct'}, 'ppm-df': {'direct': True}, 'dstbc': {}}[name]
    scheme = SCHEMES[name](**flags).on_air()
    symbols = random_symbols(scheme.alphabet, count * scheme.symbols_per_frame)
    sent = run(scheme.node('source', Radio().format, -1, False), symbols, dtype=np.complex64).data
    return scheme, symbols, np.r_[np.zeros(5000, np.complex64), sent]


def decided(scheme, samples):
    node = scheme.node('destination', Radio().format, -1, False)
    return run(node, samples.astype(np.complex64), dtype=np.uint8).data


def assert_relayed(test, done):
    """noncoherent does not count its relays, and has no frame without them."""
    relays = len(done.nodes) - 2
    test.assertEqual((done.wrong_frames(), done.statistics().get('relays_heard', relays)),
                     ([], relays))


class Tones(BlockTest):
    def test_carrier_leakage_of_minus_30_dbfs_at_any_offset(self):
        for name, ppm in itertools.product(SYMBOL_SCHEMES, (0, 0.05, 0.4, 2.5, 20)):
            with self.subTest(name, ppm=ppm):
                radios = {'*': {'leakage_dbfs': -30}, 'source': {'cfo_ppm': ppm},
                          'relay1': {'cfo_ppm': -ppm}}
                assert_relayed(self, Run(engine(name, 30, radios), 6).finish())

    def test_leakage_below_the_noise_costs_no_frames_either(self):
        for ppm in np.arange(0.2, 2, 0.2):
            radios = {'source': {'leakage_dbfs': -30, 'cfo_ppm': ppm}}
            trial = Run(engine('af-stbc', 14, radios, code='direct'), 8).finish()
            self.assertEqual(trial.statistics()['frames_lost'], 0, ppm)

    def test_a_steady_tone_20_db_above_the_noise(self):
        for name, frequency in itertools.product(SYMBOL_SCHEMES, (0.0123, -0.2001)):
            with self.subTest(name, frequency=frequency):
                on = engine(name, 22, {}, **{'sr_snr': 22} if name == 'dstbc' else {})
                trial = Run(on, 6)
                noise = on.scenario(0).radio('destination')['noise_density']
                interferer = gr.top_block()
                interferer.connect(
                    analog.sig_source_c(1, analog.GR_COS_WAVE, frequency, 10 * noise ** 0.5),
                    coop.air_tx(trial.medium.name(), 'interferer'))
                heard = blocks.vector_sink_c()
                interferer.connect(coop.air_rx(trial.medium.name(), 'probe'), heard)
                interferer.start()
                trial.finish()
                interferer.stop()
                interferer.wait()
                samples = np.array(heard.data()[10_000:60_000])
                tone = samples @ np.exp(-2j * np.pi * frequency * np.arange(50_000)) / 50_000
                self.assertAlmostEqual(abs(tone) ** 2 / noise, 100, delta=15)
                self.assertEqual(trial.wrong_frames(), [])

    def test_a_tone_costs_the_detector_nothing_at_its_threshold(self):
        scheme, _, sent = direct_frames('af-stbc', 40)
        deviation = (scheme.noise_density(5) / 2) ** 0.5 * Radio().format.amplitude()
        noisy = sent + deviation * random_samples(len(sent), np.complex64)
        tone = 10 * 2**0.5 * deviation * np.exp(0.3j * np.arange(len(sent)))
        without, with_tone = (len(decided(scheme, samples)) // scheme.symbols_per_frame
                              for samples in (noisy, noisy + tone))
        self.assertTrue(20 < without <= with_tone + 3, (without, with_tone))

    def test_the_mbofdm_receiver_under_a_tone_and_at_the_scale_of_16_bit_counts(self):
        fmt = coop.mbofdm_format(200, 5)
        graph, sink = gr.top_block(), blocks.vector_sink_c()
        transmitter = coop.mbofdm_transmitter(fmt)
        graph.connect(transmitter, sink)
        for _ in range(20):
            post_packet(transmitter, 0, bytes(500))
        transmitter._post(pmt.intern('pdus'), pmt.PMT_EOF)
        graph.run()
        sent = np.r_[np.zeros(5000), sink.data()]
        noisy = sent + 0.15 * random_samples(len(sent), np.complex64)
        tone = 10 * 2**0.5 * 0.15 * np.exp(1.01j * np.arange(len(sent)))
        for samples in noisy + tone, noisy / abs(noisy).max() * 32767:
            graph, receiver = gr.top_block(), coop.mbofdm_receiver(fmt)
            graph.connect(blocks.vector_source_c(samples), receiver)
            graph.run()
            self.assertEqual(receiver.statistics()['packets'], 20)


class Oscillators(BlockTest):
    def test_relays_that_wander_over_a_long_frame(self):
        radios = {'*': {'wander_hz': 3}}
        for name, flags in ('af-stbc', {}), ('af-stbc', {'code': 'hd2'}), ('ppm-df', {}):
            with self.subTest(name, **flags):
                on = engine(name, 35, radios, Radio(turnaround=200_000), **flags)
                on = dataclasses.replace(on, scheme=fitted(on.scheme, 64))
                assert_relayed(self, Run(on, 10).finish())

    def test_mbofdm_holds_2_5_ppm_at_each_end_at_1_msps(self):
        scheme = SCHEMES['mbofdm'](payload_bytes=200)
        radios = {role: {'cfo_ppm': ppm, 'clock_ppm': ppm, 'noise_density': 1e-4}
                  for role, ppm in zip(scheme.roles, (2.5, -2.5, -2.5))}
        air = Scenario({'sample_rate': 1e6}, radios, FLAT).make_medium('air')
        graph, radio = gr.top_block(), Radio(samp_rate=1e6).format
        a, b, destination = (scheme.node(role, radio, -1, True) for role in scheme.roles)
        for role, node in ('a', a), ('b', b):
            graph.connect(coop.air_rx(str(air), role), node, coop.air_tx(str(air), role))
            for _ in range(12):
                post_packet(node, 0, bytes(200))
        graph.connect(coop.air_rx(), destination)
        graph.start()
        wait_until(lambda: destination.statistics()['packets'] >= 24)
        graph.stop()
        graph.wait()
        self.assertEqual(destination.statistics()['packets_damaged'], 0)
        self.assertGreaterEqual(min(node.statistics()['forwarded'] for node in (a, b)), 10)


class Timing(BlockTest):
    def relay_bursts(self, tags, advance=0):
        scheme = SCHEMES['af-stbc'](timing_advance=(advance,)).on_air()
        symbols = random_symbols(2, scheme.symbols_per_frame)
        sent = run(scheme.node('source', Radio().format, -1, False), symbols, dtype=np.complex64)
        return run(scheme.node('relay1', Radio().format, -1, False),
                   Stream(np.r_[np.zeros(5000, np.complex64), sent.data], tags), dtype=np.complex64)

    def test_the_fraction_of_rx_time_goes_into_tx_time(self):
        whole = exact_times_in(self.relay_bursts([time_tag(0, 'rx_time', 10**6)]), 'tx_time')
        self.assertEqual(len(whole), 3)
        for fraction in 0.25, 0.5, 0.85:
            moved = exact_times_in(self.relay_bursts([time_tag(0, 'rx_time', 10**6 + fraction)]),
                                   'tx_time')
            np.testing.assert_allclose(np.subtract(moved, whole), [[0, fraction]] * len(whole),
                                       atol=1e-4)

    def test_noncoherent_relays_agree_with_fractions_in_their_stamps_and_delays(self):
        for seed in 1, 2, 3:
            radios = {'*': {'master_clock': 100e6}, 'relay1': {'tx_delay': 40.45},
                      'relay2': {'rx_delay': 70.55}}
            on = engine('noncoherent', 26, radios, seed=seed, timing_advance=(40.45, 70.55))
            self.assertEqual(Run(on, 20).finish().wrong_frames(), [])

    def test_a_sample_rate_that_differs_from_the_radio_formats_draws_a_warning(self):
        with self.assert_logs("the stream's rx_rate is 2000000"):
            self.relay_bursts([(0, 'rx_rate', pmt.from_double(2e6))])

    def test_a_relay_behind_a_decimator_answers_on_time(self):
        scheme = SCHEMES['af-stbc']().on_air()
        symbols = random_symbols(2, scheme.symbols_per_frame)
        sent = run(scheme.node('source', Radio().format, -1, False), symbols, dtype=np.complex64)
        samples = np.repeat(np.r_[np.zeros(5000, np.complex64), sent.data], 2)
        tags = [time_tag(0, 'rx_time', 0), (0, 'rx_rate', pmt.from_double(2e7))]
        expected = exact_times_in(self.relay_bursts([]), 'tx_time')
        self.assertEqual(len(expected), 3)
        gate = blocks.tag_gate(8)
        gate.set_single_key('rx_rate')
        for between in [blocks.integrate_cc(2)], [blocks.keep_one_in_n(8, 2), gate]:
            graph, sink = gr.top_block(), blocks.vector_sink_c()
            graph.connect(source_of(Stream(samples, tags)), *between,
                          scheme.node('relay1', Radio().format, -1, False), sink)
            graph.run()
            np.testing.assert_allclose(exact_times_in(stream_in(sink, np.complex64), 'tx_time'),
                                       expected, atol=1.01)

    def test_no_node_stops_reading_while_a_small_buffer_holds_its_burst(self):
        # In lockstep, a node that stops reading overflows once the air's patience has run out.
        for name, turnaround in itertools.product(SYMBOL_SCHEMES, (8192, 1_000_000)):
            with self.subTest(name, turnaround=turnaround):
                on = engine(name, 35, {'*': {'tx_buffer': 60_000}}, Radio(turnaround=turnaround))
                on = dataclasses.replace(on, amendments=on.amendments.amended_by(
                    Scenario({'patience': 20})))
                trial = Run(on, 2).finish()
                self.assertEqual(trial.wrong_frames(), [])
                self.assertFalse(any(trial.medium.faults(role)['overflows']
                                     for role in on.scheme.roles))

    def test_a_relay_reads_on_while_its_sink_stays_in_work(self):
        class HeldSink(gr.sync_block):
            def __init__(self):
                super().__init__('held_sink', [np.complex64], None)
                self.entered = self.released = False

            def work(self, inputs, _):
                self.entered = True
                wait_until(lambda: self.released)
                return len(inputs[0])

        scheme, radio = SCHEMES['af-stbc']().on_air(), Radio(turnaround=1_000_000).format
        source, relay = (scheme.node(role, radio, -1, False) for role in ('source', 'relay1'))
        graph, sink = gr.top_block(), HeldSink()
        graph.connect(blocks.null_source(1), source, blocks.delay(8, 5000), relay, sink)
        graph.start()
        try:
            # Its first burst is ready after a tenth of a turnaround, and due a whole one later.
            wait_until(lambda: sink.entered and relay.nitems_read(0) > 1_000_000, 20)
        finally:
            sink.released = True
            graph.stop()
            graph.wait()

    def test_the_longest_turnaround_does_not_hang(self):
        on = engine('dstbc', 35, {}, Radio(turnaround=10_000_000))
        self.assertEqual(Run(on, 2).finish().wrong_frames(), [])


class Streams(BlockTest):
    def test_samples_in_16_bit_counts_decode(self):
        for name in 'af-stbc', 'ppm-df', 'dstbc':
            scheme, symbols, sent = direct_frames(name, 3)
            counts = sent / abs(sent.view(np.float32)).max() * 32767
            np.testing.assert_array_equal(decided(scheme, counts.round()), symbols)

    def test_a_relay_with_a_fixed_gain_is_told_the_scale_or_warns(self):
        scheme = SCHEMES['noncoherent']().on_air()
        symbols = random_symbols(scheme.alphabet, scheme.symbols_per_frame)
        sent = run(scheme.node('source', Radio().format, -1, False), symbols, dtype=np.complex64)
        counts = np.r_[np.zeros(5000, np.complex64), sent.data * 32767]

        def forwarded(relay, **flags):
            node = dataclasses.replace(scheme, **flags).node(relay, Radio().format, -1, False)
            return run(node, counts, dtype=np.complex64).data

        with self.assert_logs('lower gain_db'):
            forwarded('relay1')
        both = sum(forwarded(relay, relay_gain_db=-90.3) for relay in ('relay1', 'relay2'))
        heard = np.r_[np.zeros(5000), both, np.zeros(5000)] * 32767
        np.testing.assert_array_equal(decided(scheme, heard), symbols)

    def test_bad_samples_are_one_gap_to_the_mbofdm_nodes_as_to_the_others(self):
        scheme = SCHEMES['mbofdm'](mode='direct', payload_bytes=100)
        a = scheme.node('a', Radio().format, 10_000, True)
        for number in range(4):
            post_packet(a, number, bytes(100))
        sent = run(a, np.zeros(170_000, np.complex64), dtype=np.complex64).data
        sent = sent + 1e-3 * random_samples(len(sent), np.complex64)
        second = np.flatnonzero(abs(sent) > 0.05)[0] + 2 * a.slot_period()
        for spoilt in False, True:
            sent[second + 7000:second + 7010] = np.nan if spoilt else 0
            destination, b = (scheme.node(role, Radio().format, -1, False)
                              for role in ('destination', 'b'))
            receiver, graph = coop.mbofdm_receiver(scheme.format.format()), gr.top_block()
            for block in destination, b, receiver:
                graph.connect(source_of(sent), block)
            graph.connect(b, blocks.null_sink(8))
            graph.run()
            self.assertEqual([one.statistics()['gaps'] for one in (destination, b, receiver)],
                             [spoilt] * 3)
            found = destination.statistics()
            self.assertEqual((found['packets'], found['packets_damaged']), (4 - spoilt, 0))

    def test_a_bad_sample_just_after_an_mbofdm_packet_spares_it(self):
        fmt = coop.mbofdm_format()
        transmitter, receiver = coop.mbofdm_transmitter(fmt), coop.mbofdm_receiver(fmt)
        post_packet(transmitter, 0, bytes(100))
        transmitter._post(pmt.intern('pdus'), pmt.PMT_EOF)
        sent = np.r_[np.zeros(5000, np.complex64), run(transmitter, dtype=np.complex64).data]
        sent[np.flatnonzero(sent)[-1] + 1] = np.nan
        graph = gr.top_block()
        graph.connect(source_of(sent), receiver)
        graph.run()
        self.assertEqual([receiver.statistics()[key] for key in ('packets', 'gaps')], [1, 1])

    def test_without_time_tags_a_silent_overflow_costs_one_frame(self):
        for name in 'af-stbc', 'ppm-df', 'dstbc':
            scheme, symbols, sent = direct_frames(name, 5)
            cut = 5000 + (len(sent) - 5000) // 5 + 9000
            noisy = sent + 1e-3 * random_samples(len(sent), np.complex64)
            got = decided(scheme, np.delete(noisy, np.s_[cut:cut + 777]))
            frame = scheme.symbols_per_frame
            np.testing.assert_array_equal(np.r_[got[:frame], got[-3 * frame:]],
                                          np.r_[symbols[:frame], symbols[-3 * frame:]])


if __name__ == '__main__':
    gr_unittest.run(Tones)
