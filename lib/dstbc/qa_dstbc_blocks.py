"""The element blocks against matrix algebra."""
import itertools

import numpy as np
import pmt
from flowgraphs import BlockTest, Stream, random_samples, random_symbols, run, source_of, spoiled
from gnuradio import blocks, coop, digital, gr, gr_unittest

TAPS = {('source', 'relay1'): [0.9, 0.3j, -0.4], ('relay1', 'destination'): [0.7, -0.69],
        ('source', 'destination'): [0.3, 0.5 + 0.2j, -0.4j]}
C64 = dict(dtype=np.complex64)


def small(*arguments, **options):
    return coop.dstbc_format(*arguments, **{'block': 16, 'memory': 3, **options})


def link(stream, fmt, ends, noise=0.0):
    return run(coop.channel_emulator(coop.fixed_fading(TAPS[ends], True), fmt.samples_per_frame(),
                                     1, noise, 0, *ends), stream, **C64)


def at_destination(fmt, symbols, noise=0.0, relay_noise=0.0):
    sent = run(coop.dstbc_encoder(fmt), symbols, **C64)
    direct = link(sent, fmt, ('source', 'destination'), noise)
    if fmt.direct():
        return direct
    forwarded = run(coop.dstbc_relay(fmt), link(sent, fmt, ('source', 'relay1'), relay_noise),
                    **C64)
    relayed = link(forwarded, fmt, ('relay1', 'destination'))
    return Stream(direct.data + relayed.data, direct.tags + relayed.tags)


def decisions(fmt, heard):
    return run(coop.dstbc_equalizer(fmt), run(coop.dstbc_combiner(fmt), heard, **C64),
               dtype=np.uint8).data


def equalised_points(fmt, heard):
    graph, equalizer, store = gr.top_block(), coop.dstbc_equalizer(fmt), blocks.message_debug()
    graph.connect(source_of(heard), coop.dstbc_combiner(fmt), equalizer, blocks.null_sink(1))
    graph.msg_connect(equalizer, 'points', store, 'store')
    graph.run()
    return np.array(pmt.c32vector_elements(pmt.cdr(store.get_message(0))))


def circulant(taps, size):
    return sum(tap * np.roll(np.eye(size), lag, axis=0) for lag, tap in enumerate(taps))


class DstbcBlocks(BlockTest):
    def test_the_encoder_follows_the_paper(self):
        for waveform in 'sc', 'ofdm':
            fmt = small(waveform, codewords_per_frame=1)
            symbols = random_symbols(4, fmt.symbols_per_frame())
            one, two = np.array(fmt.points())[symbols].reshape(2, -1)
            if waveform == 'ofdm':
                sent = np.fft.ifft([one, -two.conj(), two, one.conj()], norm='ortho')
                expected = np.hstack([sent[:, -3:], sent])
            else:
                expected = np.pad([one, -two[::-1].conj(), two, one[::-1].conj()], [(0, 0), (0, 3)])
            output = self.run_at_every_cut(lambda: coop.dstbc_encoder(fmt), symbols, **C64)
            np.testing.assert_allclose(output.data, expected.ravel(), atol=1e-5)

    def test_every_format_is_exact_without_noise(self):
        variants = [dict(constellation=digital.constellation_16qam().base()), dict(tcm=True),
                    dict(direct=True), dict(protocol=1, guard=7), dict(protocol=2, block=13)]
        for kind, options in itertools.product(
                [('sc', 'mmse'), ('sc', 'mlse'), ('tr', 'mmse'), ('tr', 'mlse'), ('ofdm',)],
                variants):
            fmt = small(*kind, **options)
            symbols = random_symbols(fmt.alphabet(), 3 * fmt.symbols_per_frame())
            np.testing.assert_array_equal(decisions(fmt, at_destination(fmt, symbols)), symbols,
                                          str((kind, options)))

    def test_time_reversal_and_single_carrier_decide_alike(self):
        for equalizer, protocol in itertools.product(['mlse', 'mmse'], [1, 2, 3]):
            formats = [small(waveform, equalizer, protocol=protocol) for waveform in ('tr', 'sc')]
            symbols = random_symbols(4, 20 * formats[0].symbols_per_frame())
            heard = at_destination(formats[0], symbols, 0.4, 0.2)
            by_time, by_frequency = (decisions(fmt, heard) for fmt in formats)
            np.testing.assert_array_equal(by_time, by_frequency)
            self.assertGreater(np.mean(by_time != symbols), 0.01)

    def test_mmse_is_the_wiener_filter_for_the_relays_coloured_noise(self):
        noise, relay_noise, size = 0.02, 0.8, 16
        first, last, direct = (circulant(taps, size) for taps in TAPS.values())
        last = last / np.sqrt(1 + relay_noise)
        relayed, zero, mirror = last @ first, 0 * direct, np.eye(size)[::-1]
        # The rows are the four blocks heard, the late ones reversed and conjugated.
        model = np.block([[direct, zero], [zero, -direct.conj().T], [relayed, direct],
                          [direct.conj().T, -relayed.conj().T]])
        covariance = noise * np.eye(4 * size) + np.kron(np.diag([0, 0, 1, 1]),
                                                        relay_noise * last @ last.conj().T)
        wiener = model.conj().T @ np.linalg.inv(model @ model.conj().T + covariance)
        for waveform in 'sc', 'tr':
            fmt = small(waveform, protocol=1, cyclic_prefix=True, codewords_per_frame=1)
            heard = at_destination(fmt, random_symbols(4, 2 * size), noise, relay_noise)
            a, b, c, d = heard.data.reshape(4, -1)[:, 3:]
            expected = wiener @ np.hstack([a, mirror @ b.conj(), c, mirror @ d.conj()])
            np.testing.assert_allclose(equalised_points(fmt, heard),
                                       expected / np.mean(np.diag(wiener @ model)), atol=1e-4)

    def test_the_points_after_mlse_are_free_of_echoes(self):
        fmt = small('tr', 'mlse')
        symbols = random_symbols(4, fmt.symbols_per_frame())
        np.testing.assert_allclose(equalised_points(fmt, at_destination(fmt, symbols)),
                                   np.array(fmt.points())[symbols], atol=1e-4)

    def test_the_relay_has_a_fixed_gain_and_waits_an_interval(self):
        fmt = small()
        heard = link(random_samples(fmt.samples_per_frame(), **C64), fmt, ('source', 'relay1'), 3)
        sent = self.run_at_every_cut(lambda: coop.dstbc_relay(fmt), heard, **C64)
        first = heard.data[:fmt.samples_per_interval()]
        np.testing.assert_allclose(sent.data, np.hstack([0 * first, first / 2]), atol=1e-6)
        with self.assert_logs('staying silent'):
            self.assertFalse(run(coop.dstbc_relay(fmt), heard.data, **C64).data.any())

    def test_bad_samples_spoil_only_their_frame(self):
        for fmt in small('tr', 'mlse'), small('ofdm', tcm=True), small():
            symbols = random_symbols(4, 2 * fmt.symbols_per_frame())
            heard = at_destination(fmt, symbols)
            combined = self.run_at_every_cut(lambda: coop.dstbc_combiner(fmt), heard, **C64)
            self.run_at_every_cut(lambda: coop.dstbc_equalizer(fmt), combined, dtype=np.uint8)
            for bad in spoiled(heard, fmt.samples_per_interval(), fmt.samples_per_frame() - 9):
                decided = decisions(fmt, bad).reshape(2, -1)
                np.testing.assert_array_equal(decided[1], symbols.reshape(2, -1)[1])
                self.assertLess(decided.max(), 4)

    def test_a_short_guard_is_warned_of(self):
        fmt = small(guard=1)
        heard = at_destination(fmt, random_symbols(4, 2 * fmt.symbols_per_frame()))
        with self.assert_logs("the guard of 1 is shorter than the channel's memory of 3"):
            decisions(fmt, heard)

    def test_bad_formats_are_refused(self):
        self.assert_refused('a block of 6 is too short for a guard of 6', small, block=6, guard=6)
        self.assert_refused('4^7 states, and its limit is 4096; use mmse', small, 'tr', 'mlse',
                            memory=7)
        self.assert_refused('zero padding', small, 'sc', 'mlse', cyclic_prefix=True)
        self.assert_refused('no relay', coop.dstbc_relay, small(direct=True))
        self.assertRaises(TypeError, small, constellation='qpsk')


if __name__ == '__main__':
    gr_unittest.run(DstbcBlocks)
