"""The nodes on streams that the tests make and damage, without the air."""
import numpy as np
import pmt
from flowgraphs import BlockTest, Stream, random_samples, random_symbols, run
from gnuradio import coop, gr_unittest
from radios import bursts_in, time_tag

FORMAT = coop.af_stbc_format('fd1', 4, codewords_per_frame=10)
FRAME = FORMAT.symbols_per_frame()
RADIO = coop.radio_format(lead_in=300)
START = 2000
SYMBOLS = random_symbols(4, 6 * FRAME)
PERIOD = coop.af_stbc_source_node(FORMAT, RADIO).frame_period()
EPOCH = 17_970_000_009_999_000


def on_the_air(sent, first=0):
    """What a receiver has of the bursts, with some noise, from a time on."""
    bursts = bursts_in(sent)
    heard = 1e-3 * random_samples(bursts[-1][0] + len(bursts[-1][1]) - first, np.complex64)
    for when, samples in bursts:
        heard[when - first:when - first + len(samples)] += samples
    return Stream(heard, (time_tag(0, 'rx_time', first),))


def from_source(start=START, symbols=SYMBOLS):
    return run(coop.af_stbc_source_node(FORMAT, RADIO, start), symbols, dtype=np.complex64)


def without(stream, first, end):
    return Stream(np.delete(stream.data, slice(first, end)),
                  (*stream.tags, time_tag(first, 'rx_time', end)))


class AfStbcNodes(BlockTest):
    @classmethod
    def setUpClass(cls):
        cls.heard = on_the_air(from_source())

    def assert_loses(self, frames, stream):
        for start_time in START, -1:
            node = coop.af_stbc_destination_node(FORMAT, RADIO, start_time=start_time)
            decided = run(node, stream, dtype=np.uint8)
            expected = SYMBOLS.reshape(-1, FRAME).copy()
            expected[frames] = 255
            if start_time < 0:
                expected = np.delete(expected, frames, axis=0)
            np.testing.assert_array_equal(decided.data, expected.ravel())
            self.assertEqual([pmt.to_python(value) for *_, value in decided.tags],
                             [{'number': number, 'lost': number in frames} for number in range(6)
                              if start_time >= 0 or number not in frames])
            self.assertEqual(node.statistics()['frames_lost'], len(frames))
        relay = coop.af_stbc_relay_node(FORMAT, RADIO)
        self.assertTrue(np.isfinite(run(relay, stream, dtype=np.complex64).data).all())
        self.assertEqual((relay.statistics()['frames'], relay.statistics()['frames_lost']),
                         (6 - len(frames), len(frames)))
        return node.statistics()

    def test_each_node_is_the_same_at_every_cut(self):
        sent = self.run_at_every_cut(lambda: coop.af_stbc_source_node(FORMAT, RADIO, START),
                                     SYMBOLS[:FRAME], dtype=np.complex64)
        for continuous in False, True:
            self.run_at_every_cut(
                lambda: coop.af_stbc_relay_node(FORMAT, RADIO, continuous=continuous),
                on_the_air(sent), dtype=np.complex64)
        decided = self.run_at_every_cut(lambda: coop.af_stbc_destination_node(FORMAT, RADIO),
                                        self.heard, dtype=np.uint8)
        np.testing.assert_array_equal(decided.data, SYMBOLS)

    def test_bursts_are_whole_on_the_grid_and_the_first_is_like_the_rest(self):
        # bursts_in() holds the tags to the samples: the last burst ends without another after it.
        bursts = bursts_in(from_source(EPOCH, np.tile(SYMBOLS[:FRAME], 3)[:-1]))
        self.assertEqual([when for when, _ in bursts], [EPOCH + i * PERIOD for i in range(3)])
        first, second = (np.abs(samples) for _, samples in bursts[:2])
        self.assertEqual((len(first), np.flatnonzero(first)[0]), (len(second), 300 + 1024))
        self.assertAlmostEqual(np.sum(first**2), np.sum(second**2), places=3)
        self.assertLess(first.max(), 0.5)

    def test_untimed_bursts_have_no_time(self):
        keys = [key for _, key, _ in from_source(-1, SYMBOLS[:FRAME]).tags]
        self.assertEqual(keys, ['tx_sob', 'tx_eob'])

    def test_a_relay_answers_on_the_sample_grid_and_early_by_its_advance(self):
        def answer(epoch, advance):
            relay = coop.af_stbc_relay_node(FORMAT, RADIO, timing_advance=advance)
            heard = on_the_air(from_source(epoch + START, SYMBOLS[:FRAME]), epoch)
            return bursts_in(run(relay, heard, dtype=np.complex64))

        plain = answer(0, 0)
        self.assertEqual(len(plain), 3)
        for (when, samples), (moved, same) in zip(plain, answer(EPOCH, 25), strict=True):
            self.assertEqual(moved, EPOCH + when - 25)
            np.testing.assert_array_equal(samples, same)
            self.assertFalse(samples[:300].any())

    def test_an_overflow_loses_only_the_frames_that_it_touches(self):
        for first, end, lost in [(2.3, 2.31, [2]), (2.05, 2.06, [2]), (1.5, 3.5, [1, 2, 3]),
                                 (2.99, 3, [])]:
            stream = without(self.heard, int(first * PERIOD), int(end * PERIOD))
            self.assertEqual(self.assert_loses(lost, stream)['gaps'], 1)

    def test_a_repeated_or_malformed_rx_time_loses_nothing(self):
        middle = int(2.3 * PERIOD)
        for tag in (time_tag(middle, 'rx_time', middle), time_tag(middle, 'rx_time', 0),
                    (middle, 'rx_time', pmt.PMT_T)):
            stream = Stream(self.heard.data, (*self.heard.tags, tag))
            self.assertEqual(self.assert_loses([], stream)['gaps'], 0)

    def test_bad_samples_lose_only_their_frame(self):
        for value in np.nan, np.inf, 1e30:
            data = self.heard.data.copy()
            data[int(3.4 * PERIOD):][:500] = value
            self.assertEqual(self.assert_loses([3], self.heard.with_data(data))['gaps'], 1)

    def test_dc_of_any_size_and_the_onset_of_a_signal_lose_nothing(self):
        self.assert_loses([], self.heard.with_data(self.heard.data + np.complex64(3 - 2j)))
        data = self.heard.data.copy()
        data[:900] = 0
        data[PERIOD - 3000] = 9000
        self.assert_loses([], self.heard.with_data(data))

    def test_starting_inside_a_frame_finds_the_next(self):
        decided = run(coop.af_stbc_destination_node(FORMAT, RADIO), self.heard.data[6000:],
                      dtype=np.uint8)
        np.testing.assert_array_equal(decided.data, SYMBOLS[FRAME:])

    def test_a_continuous_relay_closes_its_burst_when_the_time_jumps(self):
        jump = Stream(self.heard.data, (*self.heard.tags, time_tag(PERIOD, 'rx_time', 10**12)))
        sent = run(coop.af_stbc_relay_node(FORMAT, RADIO, continuous=True), jump,
                   dtype=np.complex64)
        keys = [key for _, key, _ in sent.tags if key != 'tx_time']
        self.assertIn('tx_eob', keys)
        self.assertEqual(keys, (['tx_sob', 'tx_eob'] * len(keys))[:len(keys)])
        self.assertEqual(len(sent.data), len(jump.data) + 1)

    def test_bad_parameters_are_named(self):
        self.assert_refused('backoff_db must be from 0 to 60', coop.radio_format, backoff_db=-1)
        self.assert_refused('start_time', coop.af_stbc_source_node, FORMAT, RADIO, -2)
        self.assert_refused('relay must be from 1 to 1', coop.af_stbc_relay_node, FORMAT, RADIO, 2)
        self.assert_refused('turnaround must be at least 4096', coop.af_stbc_relay_node, FORMAT,
                            coop.radio_format(turnaround=100), continuous=True)
        self.assert_refused('fingers', coop.af_stbc_destination_node, FORMAT, RADIO, 0)


if __name__ == '__main__':
    gr_unittest.run(AfStbcNodes)
