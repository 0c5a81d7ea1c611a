"""Whole ppm-df networks on the lockstep air."""
from flowgraphs import BlockTest, random_symbols, source_of
from gnuradio import blocks, gr, gr_unittest
from gnuradio.coop.engines import AirEngine, KernelEngine
from gnuradio.coop.scenario.scenario import Scenario
from gnuradio.coop.schemes.ppm_df import PpmDf
from gnuradio.coop.schemes.radio import Emulation, Radio
from gnuradio.coop.traffic.symbols import START_TIME
from networks import NetworkBlock, Run, assert_loses_under_1_5_db


def engine(snr_db=40, links=(), faults=(), **flags):
    return AirEngine(PpmDf(**flags).on_air(), snr_db, 1, Radio(), Emulation(2.5, 2.5),
                     Scenario(links=list(links), faults=list(faults)))


def broken(transmitter, receiver):
    return [{'from': transmitter, 'to': receiver, 'model': 'none'}]


class PpmDfOnAir(BlockTest):
    def test_decisions_are_exact_at_a_high_snr(self):
        for flags in [dict(direct=True, ppm=3), dict(codewords_per_frame=300),
                      dict(ppm=64, codewords_per_frame=2, combiner='ml'), dict(alpha=1),
                      dict(alpha='pas2', ppm=4), dict(alpha='closed-form', combiner='ml')]:
            done = Run(engine(45, **flags), 4).finish()
            self.assertEqual((done.wrong_frames(), done.statistics()['relays_heard']),
                             ([], len(done.nodes) - 2), flags)

    def test_estimating_everything_costs_less_than_one_and_a_half_decibels(self):
        for flags in {}, dict(alpha='optimal', combiner='ml', ppm=4, codewords_per_frame=32):
            exact = KernelEngine(PpmDf(passband=True, **flags), 11, 1)
            assert_loses_under_1_5_db(engine(**flags), exact, 192)

    def test_the_split_that_is_fed_back_is_that_of_the_papers_formula(self):
        # (39) where every h is 1, k^2 = 1 / N0 and k1^2 = beta_sr / (2 N0).
        links = [{'from': '*', 'to': '*', 'model': 'ideal'}]
        for beta_sr, beta_rd in (4, 0.25), (16, 1), (8, 4):
            source = Run(engine(35, links, alpha='closed-form', beta_sr=beta_sr, beta_rd=beta_rd),
                         3).finish().statistics('source')
            self.assertEqual(source['feedback_lost'], 0)
            self.assertAlmostEqual(source['alpha'], 16 * beta_rd / (16 * beta_rd + beta_sr**2 / 4),
                                   delta=0.07)

    def test_lost_feedback_falls_back_to_the_fixed_split(self):
        done = Run(engine(links=broken('destination', 'source'), alpha='optimal'), 5).finish()
        source = done.statistics('source')
        self.assertEqual((done.wrong_frames(), source['feedback_lost'], source['alpha']),
                         ([], 5, 0.8))

    def test_a_fault_during_the_feedback_costs_that_feedback_alone(self):
        time = START_TIME + int(2.17 * engine().frame_period)
        for node, fault in ('source', 'overflow'), ('destination', 'underflow'):
            faults = [{'node': node, 'fault': fault, 'time': time, 'samples': 9000}]
            done = Run(engine(faults=faults, alpha='optimal'), 5).finish()
            self.assertEqual((done.wrong_frames(), done.statistics('source')['feedback_lost']),
                             ([], 1), fault)

    def test_without_its_relay_the_source_is_given_all_the_energy(self):
        deaf = broken('source', 'relay1')
        done = Run(engine(links=deaf, alpha='pas2', combiner='ml'), 5).finish()
        self.assertEqual((done.wrong_frames(), done.statistics()['relays_heard'],
                          done.statistics('source')['alpha']), ([], 0, 1))

    def test_a_finite_input_ends_a_network_with_feedback(self):
        network = NetworkBlock(engine(alpha='optimal'))
        graph, sink = gr.top_block(), blocks.vector_sink_b()
        sent = random_symbols(2, 150)
        graph.connect(source_of(sent), network, sink)
        with network:
            graph.run()
        self.assertEqual(sink.data()[:150], list(sent))


if __name__ == '__main__':
    gr_unittest.run(PpmDfOnAir)
