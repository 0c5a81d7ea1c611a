import itertools
import math

import numpy as np
from flowgraphs import BlockTest, Stream, random_samples, random_symbols, run, spoiled
from gnuradio import coop, gr_unittest
from gnuradio.coop.engines import FlowgraphEngine, KernelEngine
from gnuradio.coop.schemes.noncoherent import Noncoherent
from networks import element_chain

Code = coop.noncoherent_code
IDENTITY, TURN = [[1, 0], [0, 1]], [[0, -1], [1, 0]]
# The rate-3/4 orthogonal design for four antennas, which no relays could send.
THREE_QUARTERS = [
    np.array([[a, b, c, 0], [-np.conj(b), np.conj(a), 0, c], [-np.conj(c), 0, np.conj(a), -b],
              [0, -np.conj(c), np.conj(b), a]])
    for a, b, c in (part * row for row in np.eye(3) for part in (1, 1j))]


def pciod(values, psk, degrees):
    s = np.exp(2j * np.pi * (np.resize(values, len(degrees)) / psk + np.array(degrees) / 360))
    codeword = np.zeros((len(s), len(s)), complex)
    for i in range(0, len(s), 2):
        codeword[i:i + 2, i:i + 2] = [[s[i], -s[i + 1].conj()], [s[i + 1], s[i].conj()]]
    return np.sqrt(len(s) / 2) * codeword


class NoncoherentBlocks(BlockTest):
    def test_the_relays_together_send_the_papers_codeword_after_their_pilots(self):
        degrees = [0, 0, 30, -75]
        fmt = coop.noncoherent_format(Code.pciod(4, 8, degrees[2:]), 2, 3)
        symbols = random_symbols(8, 6)
        sent = self.run_at_every_cut(lambda: coop.noncoherent_encoder(fmt), symbols,
                                     dtype=np.complex64)
        heard = sent.with_data(np.complex64(1j) * sent.data)
        columns = [self.run_at_every_cut(lambda: coop.noncoherent_relay(fmt, relay, 3), heard,
                                         dtype=np.complex64).data for relay in range(1, 5)]
        first, second, third = (pciod(pair, 8, degrees) for pair in symbols.reshape(3, 2))
        expected = np.vstack([np.zeros((14, 4)), np.eye(4), first, second, np.eye(4), third])
        np.testing.assert_allclose(np.transpose(columns), expected * [1j, -1j, 1j, -1j] / 4,
                                   atol=1e-6)

    def test_group_decoding_equals_the_full_glrt_search(self):
        for code, antennas in [(Code.pciod(2, 3), 1), (Code.pciod(6, 8, [10, 20, 30, 40]), 2),
                               (Code.from_design(THREE_QUARTERS, 4), 3)]:
            n = code.size()
            fmt = coop.noncoherent_format(code, 1, 40, colocated=True)
            noise = [random_samples(80 * n, np.complex64, seed) for seed in range(antennas)]
            decided = self.run_at_every_cut(lambda: coop.noncoherent_decoder(fmt, antennas), *noise,
                                            dtype=np.uint8).data.reshape(40, -1)
            every = list(itertools.product(range(code.psk()), repeat=code.symbols()))
            stacks = [np.vstack([np.eye(n), np.array(code.codeword(v)) / n**0.5]) for v in every]
            for y, found in zip(np.transpose(noise).reshape(40, 2 * n, antennas), decided):
                metrics = [np.linalg.norm(stack.conj().T @ y) for stack in stacks]
                self.assertEqual(tuple(found), every[np.argmax(metrics)])

    def test_every_size_is_exact_without_noise(self):
        for relays, colocated in itertools.product(range(2, 17, 2), (False, True)):
            scheme = Noncoherent(relays, 3 + 8 * (relays - 2), 3, colocated=colocated, antennas=2,
                                 codewords_per_frame=5)
            symbols = random_symbols(scheme.psk, 2 * scheme.symbols_per_frame)
            decided = run(element_chain(scheme, 200), symbols, dtype=np.uint8)
            np.testing.assert_array_equal(decided.data, symbols)

    def test_waveforms_agree_with_the_kernels(self):
        for flags in dict(relays=4), dict(colocated=True, antennas=2, psk=16):
            kernel, flowgraph = (engine(Noncoherent(**flags), 12, 1).run_trials(0, 200).errors
                                 for engine in (KernelEngine, FlowgraphEngine))
            self.assertAlmostEqual(kernel, flowgraph, delta=5 * math.sqrt(kernel))

    def test_one_colocated_antenna_has_the_error_rate_of_differential_bpsk(self):
        fmt = coop.noncoherent_format(Code.from_design([[[1]], [[1j]]], 2), 1, 1, colocated=True)
        symbols = random_symbols(2, 20_000)
        sent = run(coop.noncoherent_encoder(fmt), symbols, dtype=np.complex64)
        heard = run(coop.channel_emulator(coop.rayleigh_fading(), 2, 1, 0.25), sent,
                    dtype=np.complex64)
        decided = run(coop.noncoherent_decoder(fmt), heard.data, dtype=np.uint8)
        self.assertAlmostEqual(np.mean(decided.data != symbols), 1 / (2 * (1 + 4)), delta=0.008)

    def test_a_dead_relay_and_bad_samples_spoil_nothing_else(self):
        fmt = coop.noncoherent_format(Code.pciod(4), 1, 2)
        symbols = random_symbols(4, 8)
        sent = run(coop.noncoherent_encoder(fmt), symbols, dtype=np.complex64)
        for damaged in spoiled(sent, 0, fmt.samples_per_frame()):
            alone = run(coop.noncoherent_relay(fmt, 4), damaged, dtype=np.complex64).data
            alone[:fmt.samples_per_frame()] = damaged.data[0]
            decided = run(coop.noncoherent_decoder(fmt), Stream(alone), dtype=np.uint8).data
            self.assertLess(decided.max(), 4)
            np.testing.assert_array_equal(decided[4:], symbols[4:])

    def test_the_check_tells_full_diversity(self):
        self.assertTrue(Code.pciod(16, 8).fully_diverse())
        self.assertTrue(Code.from_design(THREE_QUARTERS).fully_diverse())
        alamouti = Code.from_relay_matrices([IDENTITY, TURN], [False, True])
        np.testing.assert_allclose(alamouti.codeword([1, 2]), pciod([1, 2], 4, [0, 0]), atol=1e-6)
        diagonal = Code.from_relay_matrices([[[3, 0], [0, 0]], [[0, 0], [0, 3]]], [False, False])
        self.assertFalse(diagonal.fully_diverse())
        np.testing.assert_allclose(diagonal.codeword([0, 0]), np.sqrt(2) * np.eye(2), atol=1e-6)

    def test_what_the_decoder_cannot_handle_is_refused(self):
        own = Code.from_relay_matrices
        self.assert_refused('2, 4, 6, 8, 10, 12, 14, 16', Code.pciod, 3)
        self.assert_refused('number of rotations', Code.pciod, 4, 4, [10])
        self.assert_refused('psk must be from 2 to 128', Code.pciod, 2, 1)
        self.assert_refused('not unitary', own, [IDENTITY, TURN], [False, False])
        self.assert_refused('relay matrix 2 must have 2 rows of 2', own, [IDENTITY, [[0, 1], [1]]],
                            [False, True])
        self.assert_refused('two codewords of the code are equal', own, [IDENTITY, TURN],
                            [False, True], 4, [1, 1])
        self.assert_refused('not unitary', Code.from_design, [[[0]], [[0]]])
        self.assert_refused('two for each symbol', Code.from_design, [IDENTITY])
        self.assert_refused('codewords to check', Code.from_design, THREE_QUARTERS, 16)
        self.assert_refused('needs colocated', coop.noncoherent_format,
                            Code.from_design(THREE_QUARTERS))
        self.assert_refused('relay must be from 1 to 2', coop.noncoherent_relay,
                            coop.noncoherent_format(), 3)
        self.assert_refused("profile's sum", coop.rayleigh_fading, [0])


if __name__ == '__main__':
    gr_unittest.run(NoncoherentBlocks)
