import math

import numpy as np
import pmt
from flowgraphs import BlockTest, Stream, random_symbols, run, spoiled
from gnuradio import blocks, coop, gr, gr_unittest


def waveform(fmt, symbols):
    dtype = np.complex64 if fmt.passband() else np.float32
    return run(coop.pulse_shaper(fmt), run(coop.ppm_modulator(fmt), symbols), dtype=dtype)


def through(fading, stream, frame, noise_density=0):
    return run(coop.channel_emulator(fading, frame, 1, noise_density), stream,
               dtype=stream.data.dtype)


def demodulate(fmt, fingers, stream, rake='partial'):
    outputs = run(coop.rake_bank(fmt, fingers, rake), stream)
    return run(coop.ppm_demodulator(fmt, fingers), outputs, dtype=np.uint8).data


class PpmBlocks(BlockTest):
    def test_each_block_follows_its_model_at_every_cut(self):
        fmt = coop.ppm_format(6, symbol_ns=20)
        symbols = random_symbols(6, 50)
        amplitudes = self.run_at_every_cut(lambda: coop.ppm_modulator(fmt), symbols)
        np.testing.assert_array_equal(amplitudes.data, np.eye(6)[symbols])

        sent = self.run_at_every_cut(lambda: coop.pulse_shaper(fmt), amplitudes)
        pulses = np.kron(amplitudes.data, fmt.pulse_samples())
        np.testing.assert_allclose(sent.data, np.pad(pulses, ((0, 0), (0, 160 - 24))).ravel())

        received = through(coop.uwb_fading(1), sent, 1600)
        for rake in 'partial', 'selective':
            outputs = self.run_at_every_cut(lambda: coop.rake_bank(fmt, 3, rake), received)
            self.assertEqual([offset for offset, _ in outputs.csi()], [0, 10, 20, 30, 40])
            response = outputs.csi()[0][1]['response'].reshape(18, 6)
            np.testing.assert_allclose(outputs.data[0], response[:, symbols[0]], atol=1e-5)
            decided = self.run_at_every_cut(lambda: coop.ppm_demodulator(fmt, 3), outputs,
                                            dtype=np.uint8)
            np.testing.assert_array_equal(decided.data, symbols)

    def test_without_csi_the_chain_undoes_the_modulator(self):
        fmt = coop.ppm_format(64, 'doublet', 8)
        symbols = random_symbols(64, 100)
        np.testing.assert_array_equal(demodulate(fmt, 2, waveform(fmt, symbols)), symbols)

    def test_two_paths_combine_to_the_error_rate_of_orthogonal_signals(self):
        symbols = random_symbols(2, 40_000)
        for passband, echo in (False, -0.8), (True, 0.8j):
            fmt = coop.ppm_format(symbol_ns=8, passband=passband)
            fading = coop.fixed_fading([0, 0, 0.6, *[0] * 15, echo], passband)
            received = through(fading, waveform(fmt, symbols), 64_000, noise_density=0.25)
            expected = math.erfc(math.sqrt(1 / 0.25 / 2)) / 2
            self.assertAlmostEqual(np.mean(demodulate(fmt, 3, received) != symbols), expected,
                                   delta=4 * math.sqrt(expected / len(symbols)))

    def test_a_selective_rake_beats_a_partial_one(self):
        fmt = coop.ppm_format()
        symbols = random_symbols(2, 2000)
        received = through(coop.uwb_fading(), waveform(fmt, symbols), 8000, noise_density=0.02)
        partial, selective = (np.mean(demodulate(fmt, 3, received, rake) != symbols)
                              for rake in ('partial', 'selective'))
        self.assertLess(selective, partial / 3)

    def test_bad_values_spoil_only_their_own_symbols(self):
        fmt = coop.ppm_format(4)
        symbols = random_symbols(4, 8)
        amplitudes = run(coop.ppm_modulator(fmt), symbols)
        received = through(coop.uwb_fading(), waveform(fmt, symbols), 3200)
        outputs = run(coop.rake_bank(fmt, 2), received)
        for damaged in spoiled(amplitudes, 0, 4):
            shaped = run(coop.pulse_shaper(fmt), damaged).data
            self.assertTrue(np.isfinite(shaped).all())
            np.testing.assert_array_equal(shaped[3200:], waveform(fmt, symbols[4:]).data)
        for damaged in spoiled(received, 0, 3200):
            raked = run(coop.rake_bank(fmt, 2), damaged).data
            self.assertTrue(np.isfinite(raked).all())
            np.testing.assert_array_equal(raked[4:], outputs.data[4:])
        for damaged in spoiled(outputs, 0, 4):
            decided = run(coop.ppm_demodulator(fmt, 2), damaged, dtype=np.uint8).data
            self.assertLess(decided.max(), 4)
            np.testing.assert_array_equal(decided[4:], symbols[4:])

    def test_a_last_short_symbol_comes_out(self):
        fmt = coop.ppm_format()
        cut_short = Stream(waveform(fmt, np.uint8([0, 1])).data[:820])
        self.assertEqual(demodulate(fmt, 1, cut_short).tolist(), [0, 1])

    def test_an_endless_source_stops_soon_after_a_head_does(self):
        fmt = coop.ppm_format()
        graph, counted = gr.top_block(), blocks.copy(gr.sizeof_float)
        graph.connect(blocks.null_source(gr.sizeof_float), counted, coop.rake_bank(fmt),
                      coop.ppm_demodulator(fmt), blocks.head(1, 10), blocks.null_sink(1))
        graph.run()
        self.assertLess(counted.nitems_written(0), 100_000 * fmt.samples_per_symbol())

    def test_malformed_csi_is_ignored_with_a_warning(self):
        fmt = coop.ppm_format()
        sent = waveform(fmt, np.uint8([1, 0]))
        good = through(coop.fixed_fading([1]), sent, 1600).tags[0][2]
        faults = {'taps': pmt.init_c32vector(1, [np.nan]), 'first_arrival': pmt.from_long(10**12),
                  'noise_density': pmt.from_double(-1), 'receiver': pmt.from_long(1),
                  'response': pmt.PMT_T}
        for value in [pmt.PMT_NIL, pmt.from_long(3), pmt.cons(pmt.PMT_T, pmt.PMT_T),
                      *(pmt.dict_add(good, pmt.intern(key), bad) for key, bad in faults.items())]:
            with self.assert_logs('ignoring a csi tag'):
                decided = demodulate(fmt, 1, Stream(sent.data, ((0, 'csi', value),)))
            self.assertEqual(decided.tolist(), [1, 0])

    def test_symbols_beyond_the_alphabet_draw_one_warning(self):
        with self.assert_logs('must be below 2'):
            amplitudes = run(coop.ppm_modulator(coop.ppm_format()), np.uint8([255, 2]), cut=1)
        self.assertEqual(amplitudes.data.tolist(), [[0, 1], [1, 0]])

    def test_bad_parameters_are_named(self):
        self.assert_refused('ppm must be from 2 to 64', coop.ppm_format, 1)
        self.assert_refused('gaussian, monocycle, doublet', coop.ppm_format, pulse='square')
        self.assert_refused('from 4 to 64', coop.ppm_format, samples_per_pulse=3)
        self.assert_refused('multiple of 0.5', coop.ppm_format, symbol_ns=99.9)
        self.assert_refused('fingers must be from 1 to 64', coop.rake_bank, coop.ppm_format(), 0)
        self.assert_refused('from 1 to 12', coop.ppm_demodulator, coop.ppm_format(16), 13)
        self.assert_refused('partial, selective', coop.rake_bank, coop.ppm_format(), 1, 'all')


if __name__ == '__main__':
    gr_unittest.run(PpmBlocks)
