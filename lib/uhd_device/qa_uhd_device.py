"""GNU Radio's stock USRP blocks on type=coop_air."""
import itertools

import numpy as np
from flowgraphs import BlockTest, random_samples, source_of, stream_in
from gnuradio import blocks, coop, gr, gr_unittest, uhd
from radios import RATE, START, as_bursts, events_in, times_in, wait_until

NAMES = (f'air{number}' for number in itertools.count())


class UhdDevice(BlockTest):
    def setUp(self):
        self.air = coop.air_medium(next(NAMES))

    def open(self, make, node, channels=1, cpu_format='fc32', freq=2.4e9):
        block = make(f'type=coop_air,air={self.air},node={node},antennas={channels}',
                     uhd.stream_args(cpu_format, channels=list(range(channels))))
        block.set_samp_rate(self.air.sample_rate())
        for channel in range(channels):
            block.set_center_freq(freq, channel)
        return block

    def across(self, sink, sent, source, count, events=0):
        graph, heard, log = gr.top_block(), blocks.vector_sink_c(), blocks.message_debug()
        graph.connect(source_of(sent), sink)
        graph.connect(source, blocks.head(gr.sizeof_gr_complex, count), heard)
        graph.msg_connect(sink, 'async_msgs', log, 'store')
        # A sink that has finished reports nothing, so an idle receiver holds back its last burst.
        idle = coop.air_rx(self.air.name(), 'idle')
        graph.start()
        wait_until(lambda: len(heard.data()) == count and log.num_messages() >= events, 10)
        graph.stop()
        del idle
        graph.wait()
        return stream_in(heard, np.complex64), events_in(log)[:events]

    def test_timed_bursts_land_on_their_sample_even_in_the_year_2026(self):
        sink, source = self.open(uhd.usrp_sink, 'a'), self.open(uhd.usrp_source, 'b')
        epoch = 1_797_000_000
        sink.set_time_now(uhd.time_spec(epoch, 0.9999))
        source.set_time_now(uhd.time_spec(7, 0.5))
        zero = epoch * 10**7 + 9_999_000
        data = random_samples(70_001, np.complex64)
        heard, events = self.across(sink, as_bursts((zero + 5003, data), (zero + 80_007, [1]),
                                                    (zero + 10**7, [0])),
                                    source, 90_000, events=2)
        self.assertEqual(times_in(heard, 'rx_time'), [(0, 75_000_000)])
        expected = np.zeros(90_000, complex)
        expected[5003:75_004], expected[80_007] = data, 1
        np.testing.assert_allclose(heard.data, expected, atol=1e-4)
        self.assertEqual(events, ['burst_ack'] * 2)

    def test_faults_are_reported_as_uhd_reports_them(self):
        self.air.inject('a', 'underflow', 10_100, 50)
        self.air.inject('a', 'late', 15_000)
        self.air.inject('b', 'overflow', 30_000, 700)
        sent = as_bursts(*((start, np.ones(1000)) for start in (10_000, 20_000, 30_000, 10**7)))
        heard, events = self.across(self.open(uhd.usrp_sink, 'a'), sent,
                                    self.open(uhd.usrp_source, 'b'), 40_000, events=4)
        self.assertEqual(events, ['underflow', 'burst_ack', 'time_error', 'burst_ack'])
        self.assertEqual(times_in(heard, 'rx_time'), [(0, 0), (30_000, 30_700)])
        self.assertAlmostEqual(heard.data.sum().real, 950 + 300, delta=0.1)

    def test_tuning_with_an_lo_offset_gains_and_a_shared_reference(self):
        self.air.set_radio('*', coop.air_radio(cfo_ppm=20, clock_ppm=100))
        self.air.set_radio('b', coop.air_radio(cfo_ppm=-20))
        sink = self.open(uhd.usrp_sink, 'a', freq=uhd.tune_request(900.01e6, 2e6))
        source = self.open(uhd.usrp_source, 'b', freq=uhd.tune_request(900e6, -3e6))
        for block, gain in (sink, 14), (source, 6):
            block.set_clock_source('external', 0)
            block.set_gain(gain, 0)
        sink.set_time_unknown_pps(uhd.time_spec(0))
        self.assertEqual((source.get_center_freq(0), source.get_gain(0)), (900e6, 6))
        heard, _ = self.across(sink, np.ones(20_000, np.complex64), source, 20_000)
        n = np.arange(START, 20_000)
        np.testing.assert_allclose(heard.data[n], 10 * np.exp(2j * np.pi * 1e4 / RATE * n),
                                   atol=0.01)

    def test_a_timed_finite_capture_on_two_channels(self):
        self.air.set_radio('b', coop.air_radio(noise_density=1))
        source = self.open(uhd.usrp_source, 'b', channels=2)
        first, second = source.finite_acquisition_v(50_000)
        self.assertEqual((len(first), len(second)), (50_000, 50_000))
        self.assertAlmostEqual(np.var(np.subtract(first, second)), 2, delta=0.05)
        self.assertGreaterEqual(source.get_time_now().get_real_secs(), 0.105)

    def test_sixteen_bit_samples(self):
        graph, heard = gr.top_block(), blocks.vector_sink_s(2)
        graph.connect(blocks.vector_source_s([100, -32767], False, 2),
                      self.open(uhd.usrp_sink, 'a', cpu_format='sc16'))
        graph.connect(self.open(uhd.usrp_source, 'b', cpu_format='sc16'),
                      blocks.head(4, START + 1), heard)
        graph.run()
        self.assertEqual(heard.data()[-3:], [0, 100, -32767])

    def test_without_a_medium_it_is_a_realtime_loopback(self):
        arguments = 'type=coop_air,rate=1e6', uhd.stream_args('fc32')
        sink, source = uhd.usrp_sink(*arguments), uhd.usrp_source(*arguments)
        self.assertEqual(source.get_samp_rate(), 1e6)
        graph, level = gr.top_block(), blocks.probe_signal_c()
        graph.connect(blocks.vector_source_c([0.5j], True), sink)
        graph.connect(source, level)
        graph.start()
        wait_until(lambda: abs(level.level() - 0.5j) < 1e-4)
        graph.stop()
        graph.wait()

    def test_a_bad_antenna_is_named(self):
        self.assert_refused('RX2, TX/RX', self.open(uhd.usrp_source, 'b').set_antenna, 'J1', 0)


if __name__ == '__main__':
    gr_unittest.run(UhdDevice)
