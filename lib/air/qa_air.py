import time

import numpy as np
import pmt
from flowgraphs import BlockTest, random_samples, source_of, stream_in
from gnuradio import blocks, coop, gr, gr_unittest
from radios import RATE, START, as_bursts, events_in, hear, times_in, wait_until


def tone(frequency, times):
    return np.exp(2j * np.pi * frequency * times).astype(np.complex64)


class Air(BlockTest):
    def setUp(self):
        self.air = coop.air_medium()

    def across(self, sent, tx_freq=2.4e9, **options):
        transmitter = coop.air_tx(node='a', center_freq=tx_freq)
        return hear([(transmitter, sent)], [coop.air_rx(node='b')], **options)[0]

    def test_links_filter_scale_delay_and_add_up_own_transmitter_included(self):
        taps = random_samples(300, np.complex64, seed=5)
        self.air.set_link('a', '*', coop.fixed_fading(taps, True), 0.25, 7)
        self.air.set_link('a', 'c', path_gain=0)
        self.air.set_link('b', 'b', path_gain=4, delay=65536)
        from_a, from_b = (random_samples(70_000, np.complex64, seed) for seed in (1, 2))
        at_b, at_c = hear([(coop.air_tx(node='a'), from_a), (coop.air_tx(node='b'), from_b[:100])],
                          [coop.air_rx(node='b'), coop.air_rx(node='c')])
        expected = np.zeros(len(at_b.data), complex)
        expected[START + 7:START + 7 + 70_299] = 0.5 * np.convolve(from_a, taps)
        expected[START + 65536:START + 65636] += 2 * from_b[:100]
        np.testing.assert_allclose(at_b.data, expected, atol=1e-3)
        np.testing.assert_array_equal(np.trim_zeros(at_c.data), from_b[:100])
        self.assertEqual([(key, pmt.to_python(value)) for _, key, value in at_b.tags],
                         [('rx_time', (0, 0)), ('rx_rate', RATE), ('rx_freq', 2.4e9)])

    def test_carrier_and_clock_errors_and_a_fractional_delay(self):
        self.air.set_radio('a', coop.air_radio(cfo_ppm=10, clock_ppm=40))
        self.air.set_radio('*', coop.air_radio(cfo_ppm=-5, clock_ppm=-25))
        self.air.set_link('a', 'b', delay=2.3)
        heard = self.across(tone(0.21, np.arange(200_000))).data
        n = np.arange(5000, 200_000)
        seconds = n / (1 - 25e-6) / RATE
        expected = tone(0.21, seconds * RATE * (1 + 40e-6) - 2.3 - START) * tone(36e3, seconds)
        np.testing.assert_allclose(heard[n], expected, atol=0.02)

    def test_noise_imbalance_dc_and_clipping(self):
        sent = random_samples(50_000, np.complex64)
        self.air.set_radio('a', coop.air_radio(clip=2))
        self.air.set_radio('b', coop.air_radio(dc_offset=0.5j, iq_gain_db=1, iq_phase_deg=10,
                                               clip=2.2))
        self.air.set_radio('c', coop.air_radio(noise_density=0.3))
        at_b, at_c = hear([(coop.air_tx(node='a'), sent)], map(lambda n: coop.air_rx(node=n), 'bc'))
        i, q = np.clip(sent.real, -2, 2), np.clip(sent.imag, -2, 2)
        skewed = 10**0.05 * (q * np.cos(np.pi / 18) + i * np.sin(np.pi / 18))
        span = slice(START, START + len(sent))
        np.testing.assert_allclose(at_b.data[span], i + 1j * np.clip(skewed + 0.5, -2.2, 2.2),
                                   atol=1e-4)
        self.assertAlmostEqual(np.var(at_c.data[span] - i - 1j * q), 0.3, delta=0.006)

    def test_a_receiver_hears_only_what_falls_in_its_band(self):
        n = np.arange(20_000)
        for offset, inside in (0.3, -0.1), (-0.8, 0.4), (1, None):
            self.air = coop.air_medium()
            outside = np.sign(offset) * 0.4 if offset != -0.8 else 0.1
            heard = self.across(tone(outside, n) + (tone(inside, n) if inside else 0),
                                2.4e9 + offset * RATE).data[START + n[500:-500]]
            expected = tone(inside, n) * tone(offset, n + START) if inside else 0 * n
            np.testing.assert_allclose(heard, expected[500:-500], atol=0.01)

    def test_antennas_have_independent_links_that_fade_at_each_burst(self):
        air = coop.air_medium(redraw_on='a', seed=4)
        air.set_first_fade(10)
        fading = coop.uwb_fading(passband=True)
        air.set_link('*', '*', fading)
        first = as_bursts((10_000, [1, 0]), (30_000, [0, 0]))
        heard = hear([(coop.air_tx(node='a', antennas=2), first, np.complex64([0, 0, 1, 0]))],
                     [coop.air_rx(node='b', antennas=2)])
        for stream, receiver in zip(heard, ['b', 'b.1']):
            for start, transmitter, fade in (10_000, 'a', 10), (30_000, 'a.1', 11):
                taps = fading.draw(4, transmitter, receiver, fade)
                np.testing.assert_allclose(stream.data[start - 16:][:len(taps)], taps, atol=1e-6)

    def test_fades_can_follow_the_clock(self):
        self.air = coop.air_medium(redraw_every=30_000)
        self.air.set_link('a', 'b', coop.uwb_fading(1, True, 1e6))
        levels = self.across(np.ones(80_000, np.complex64)).data[[9000, 29_000, 31_000, 59_000]]
        np.testing.assert_allclose(levels[::2], levels[1::2], atol=1e-5)
        self.assertGreater(abs(levels[0] - levels[2]), 0.01)

    def test_bursts_keep_their_times_and_a_late_one_is_dropped_and_reported(self):
        graph, transmitter, log = gr.top_block(), coop.air_tx(node='a'), blocks.message_debug()
        graph.msg_connect(transmitter, 'async_msgs', log, 'store')
        sent = as_bursts((5001, [1, 2]), (5003, [3]), (4000, [9, 9]), (2_345_677, [4, np.nan, 5]))
        heard = hear([(transmitter, sent)], [coop.air_rx(node='b')], graph=graph)[0].data
        self.assertEqual({int(n): heard[n] for n in np.flatnonzero(heard)},
                         {5001: 1, 5002: 2, 5003: 3, 2_345_677: 4, 2_345_679: 5})
        self.assertEqual(events_in(log), ['time_error'])
        self.assertEqual(self.air.faults('a'), {'late_bursts': 1, 'overflows': 0, 'underflows': 0})

    def test_planned_faults_happen_at_their_times(self):
        self.air.inject('a', 'underflow', 10_100, 50)
        self.air.inject('a', 'late', 15_000)
        self.air.inject('b', 'overflow', 30_000, 700)
        sent = as_bursts(*((start, np.ones(1000)) for start in (10_000, 20_000, 30_000)))
        heard = self.across(sent)
        self.assertEqual(times_in(heard, 'rx_time'), [(0, 0), (30_000, 30_700)])
        self.assertEqual(np.flatnonzero(np.diff(heard.data.real.round())).tolist(),
                         [9999, 10_099, 10_149, 10_999, 29_999, 30_299])
        self.assertEqual(self.air.faults('a'), {'late_bursts': 1, 'overflows': 0, 'underflows': 1})
        self.assertEqual(self.air.faults('b')['overflows'], 1)

    def test_a_long_overflow_is_one_gap(self):
        self.air.inject('b', 'overflow', 10_001, 30_000)
        heard = self.across(np.ones(50_000, np.complex64))
        self.assertEqual(times_in(heard, 'rx_time'), [(0, 0), (10_001, 40_001)])
        self.assertEqual(self.air.faults('b')['overflows'], 1)

    def repeater_run(self, cut):
        self.air = coop.air_medium(redraw_every=7000)
        self.air.set_link('*', '*', coop.uwb_fading(passband=True), 0.2)
        for index, node in enumerate('arb'):
            self.air.set_radio(node, coop.air_radio(0.01, 3 * index, -20 * index))
        graph = gr.top_block()
        graph.connect(coop.air_rx(node='r'), coop.air_tx(node='r'))
        return self.across(random_samples(20_000, np.complex64), cut=cut, graph=graph).data

    def test_lockstep_with_a_loop_ends_and_repeats_to_the_bit_at_every_cut(self):
        first = self.repeater_run(10**7)
        self.assertGreater(np.var(first[START + 21_500:][:2000]), 0.02)
        for cut in 10**7, 97, 1:
            self.assertEqual(first.tobytes(), self.repeater_run(cut).tobytes())

    def test_lockstep_goes_on_without_a_node_that_hangs(self):
        self.air = coop.air_medium(patience=0.2)
        hung = coop.air_rx(node='r'), coop.air_tx(node='r')
        with self.assert_logs("node 'r' has stopped sending"):
            heard = self.across(np.ones(1_000_000, np.complex64))
        self.assertAlmostEqual(heard.data.sum().real, 1_000_000, delta=10)
        del hung

    def test_retuning_repeats_the_time_without_a_gap(self):
        graph, receiver, sink = gr.top_block(), coop.air_rx(), blocks.vector_sink_c()
        graph.connect(receiver, blocks.throttle(gr.sizeof_gr_complex, 1e6), sink)
        graph.start()
        wait_until(sink.tags)
        receiver.set_center_freq(1e9)
        wait_until(lambda: len(sink.tags()) == 6)
        graph.stop()
        graph.wait()
        offset, when = times_in(stream_in(sink, np.complex64), 'rx_time')[1]
        self.assertEqual(offset, when)

    def test_realtime_is_never_early_and_drops_what_is_late(self):
        air = coop.air_medium(sample_rate=1e5, clock='realtime')
        began = time.monotonic()
        sent = as_bursts((300_000, [1]), (0, [2]), (300_500, [3]), rate=1e5)
        heard = self.across(sent)
        self.assertGreater(time.monotonic() - began, 3)
        (_, first), = times_in(heard, 'rx_time', 1e5)
        self.assertEqual((np.flatnonzero(heard.data) + first).tolist(), [300_000, 300_500])
        self.assertEqual(air.faults('a')['late_bursts'], 1)

    def test_realtime_reports_a_slow_reader_and_a_slow_writer(self):
        air = coop.air_medium(clock='realtime')
        graph, sink = gr.top_block(), blocks.tag_debug(gr.sizeof_gr_complex, '', 'rx_time')
        sink.set_display(False)
        sink.set_save_all(True)
        graph.connect(coop.air_rx(node='b'), blocks.throttle(gr.sizeof_gr_complex, 1e6), sink)
        graph.connect(source_of(np.ones(10**5, np.complex64)),
                      blocks.throttle(gr.sizeof_gr_complex, 1e5), coop.air_tx(node='a'))
        graph.start()
        wait_until(lambda: air.faults('a')['underflows'] and len(sink.current_tags()) > 1)
        graph.stop()
        graph.wait()
        self.assertGreater(air.faults('b')['overflows'], 0)

    def test_mistakes_are_named(self):
        self.assert_refused("no medium named 'ether'", coop.air_tx, 'ether')
        taken = coop.air_tx(node='a')
        self.assert_refused('has a transmitter already', coop.air_tx, node='a')
        self.assert_refused('center_freq', taken.set_center_freq, -1)
        self.assert_refused('antennas must be from 1 to 8', coop.air_rx, antennas=0)
        self.assert_refused('node must be a name', coop.air_rx, node='*')
        self.assert_refused('lockstep, realtime', coop.air_medium, clock='fast')
        self.assert_refused('delay', self.air.set_link, 'a', 'b', delay=-1)
        self.assert_refused('clock_ppm', self.air.set_radio, 'a', coop.air_radio(clock_ppm=1e4))
        self.assert_refused('overflow, underflow, late', self.air.inject, 'a', 'fire', 0)


if __name__ == '__main__':
    gr_unittest.run(Air)
