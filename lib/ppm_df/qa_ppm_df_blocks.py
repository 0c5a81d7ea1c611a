import math

import numpy as np
import pmt
from flowgraphs import BlockTest, Stream, random_symbols, run, spoiled
from gnuradio import coop, gr_unittest
from gnuradio.coop.engines import FlowgraphEngine, KernelEngine
from gnuradio.coop.schemes.ppm_df import PpmDf
from networks import element_chain

FORMAT = coop.ppm_df_format(4, 2, codewords_per_frame=3, slot_ns=10)
SLOT = FORMAT.samples_per_slot()


def energies(stream):
    """By frame, slot and symbol."""
    by_slot = np.sum(stream.data.reshape(-1, 1 + 5 * 3, SLOT)**2, axis=2)
    return by_slot[:, 1:].reshape(-1, 5, 3)


def through(stream, transmitter, receiver):
    return run(coop.channel_emulator(coop.fixed_fading([0, 0.8, 0, 0.5]),
                                     FORMAT.samples_per_frame(), transmitter=transmitter,
                                     receiver=receiver), stream)


def alphas(stream):
    return [pmt.to_double(value) for _, key, value in stream.tags if key == 'alpha']


class PpmDfBlocks(BlockTest):
    def test_set_alpha_changes_the_split_of_the_element_and_of_the_node(self):
        element = coop.ppm_df_source(FORMAT)
        node = coop.ppm_df_source_node(coop.ppm_df_format(passband=True), coop.radio_format())
        for block in element, node:
            block.set_alpha(0.25)
        self.assertEqual(alphas(run(element, random_symbols(4, 3))), [0.25])
        run(node, random_symbols(2, 64), dtype=np.complex64)
        self.assertAlmostEqual(node.statistics()['alpha'], 0.25, delta=0.01)

    def test_the_relay_answers_in_the_next_slot_with_the_rest_of_the_energy(self):
        symbols = np.uint8([0, 3, 1, 2, 2])
        sent = self.run_at_every_cut(lambda: coop.ppm_df_source(FORMAT, 0.7), symbols)
        pulses = np.eye(5)[np.append(symbols, 0).reshape(2, 3)].transpose(0, 2, 1)
        np.testing.assert_allclose(energies(sent), 0.7 * pulses, atol=1e-6)
        relayed = self.run_at_every_cut(lambda: coop.ppm_df_relay(FORMAT),
                                        through(sent, 'source', 'relay1'))
        np.testing.assert_allclose(energies(relayed), 0.3 * np.roll(pulses, 1, 1), atol=1e-6)

    def test_the_relay_takes_the_first_slot_over_half_and_else_stays_silent(self):
        heard = through(run(coop.ppm_df_source(FORMAT), np.uint8([3, 3, 3])), 'source', 'relay1')
        slots = heard.data.reshape(-1, SLOT)[1:].reshape(5, 3, SLOT)
        slots[1, 0], slots[1, 1], slots[3, 2] = (part * slots[3, 0] for part in (0.51, 0.49, 0.49))
        answered = energies(run(coop.ppm_df_relay(FORMAT), heard))[0] > 0
        self.assertEqual(np.argwhere(answered).tolist(), [[2, 0], [4, 1]])

    def test_feedback_sets_a_frames_split_and_without_it_the_fixed_one_holds(self):
        source = coop.ppm_df_source(FORMAT, 0.8, feedback_timeout=0.01)
        for message in {'frame': 0, 'alpha': 0.25}, {'frame': 0, 'alpha': 0.5}, 'nonsense':
            source._post(pmt.intern('alpha'), pmt.to_pmt(message))
        with self.assert_logs('feedback did not come in time'):
            sent = run(source, random_symbols(4, 6))
        self.assertEqual((alphas(sent), source.feedback_lost()), ([0.25, 0.8], 1))
        np.testing.assert_allclose(energies(sent).sum(axis=(1, 2)), [0.75, 2.4], atol=1e-5)

    def test_every_network_is_exact_without_noise_and_the_same_at_every_cut(self):
        for flags in (dict(ppm=64, combiner='ml', alpha='optimal'), dict(ppm=3, direct=True),
                      dict(passband=True, alpha='pas2', combiner='ml')):
            scheme = PpmDf(codewords_per_frame=2, **flags)
            symbols = random_symbols(scheme.ppm, 8)
            decided = run(element_chain(scheme, 200), symbols, dtype=np.uint8)
            np.testing.assert_array_equal(decided.data, symbols)
        scheme = PpmDf(alpha='closed-form', codewords_per_frame=4, slot_ns=20)
        self.run_at_every_cut(lambda: element_chain(scheme, 0), random_symbols(2, 12),
                              dtype=np.uint8)

    def test_waveforms_agree_with_the_kernels_for_every_allocation(self):
        for flags in (dict(alpha=0.5, ppm=4), dict(alpha='pas2'), dict(direct=True),
                      dict(alpha='optimal', combiner='ml', passband=True)):
            kernel, flowgraph = (engine(PpmDf(**flags), 7, 1).run_trials(0, 150).errors
                                 for engine in (KernelEngine, FlowgraphEngine))
            self.assertAlmostEqual(kernel, flowgraph, delta=5 * math.sqrt(kernel), msg=flags)

    def test_ml_is_never_worse_than_the_papers_combiner(self):
        for flags in dict(), dict(ppm=8, alpha=0.5, beta_sr=1), dict(alpha='optimal'):
            paper, ml = (KernelEngine(PpmDf(combiner=kind, **flags), 10, 1).run_trials(0, 2000)
                         for kind in ('paper', 'ml'))
            self.assertLess(ml.errors, paper.errors)

    def test_bad_samples_do_not_spoil_later_frames(self):
        symbols = random_symbols(4, 6)
        sent = run(coop.ppm_df_source(FORMAT), symbols)
        direct = through(sent, 'source', 'destination')
        frame = FORMAT.samples_per_frame()
        for heard in spoiled(through(sent, 'source', 'relay1'), 0, frame):
            relayed = through(run(coop.ppm_df_relay(FORMAT), heard), 'relay1', 'destination')
            both = Stream(direct.data + relayed.data, direct.tags + relayed.tags)
            both.data[:frame] = heard.data[:frame]
            decided = run(coop.ppm_df_destination(FORMAT, 'ml'), both, dtype=np.uint8).data
            self.assertLess(decided.max(), 4)
            np.testing.assert_array_equal(decided[3:], symbols[3:])

    def test_without_its_relay_the_destination_warns_and_carries_on(self):
        symbols = random_symbols(4, 6)
        heard = through(run(coop.ppm_df_source(FORMAT), symbols), 'source', 'destination')
        with self.assert_logs('from relay1 to destination; it counts as broken'):
            decided = run(coop.ppm_df_destination(FORMAT, 'ml'), heard, dtype=np.uint8)
        np.testing.assert_array_equal(decided.data, symbols)

    def test_bad_parameters_are_named(self):
        for alpha in 0, 1.01, np.nan:
            self.assert_refused('above 0 and at most 1', coop.ppm_df_source, FORMAT, alpha)
        self.assert_refused('ppm must be from 2 to 64', coop.ppm_df_format, 65)
        self.assert_refused('integration_ns must be from 0.5 to 98', coop.ppm_df_format, 2, 99)
        self.assert_refused('paper, ml', coop.ppm_df_destination, FORMAT, 'mrc')
        self.assert_refused('pas2, closed-form, optimal', coop.ppm_df_destination, FORMAT, 'ml', '')
        self.assert_refused('not be direct', coop.ppm_df_relay, coop.ppm_df_format(direct=True))


if __name__ == '__main__':
    gr_unittest.run(PpmDfBlocks)
