"""Runs a scheme's whole network on the lockstep air."""
import numpy as np
from flowgraphs import random_symbols, source_of
from gnuradio import blocks, gr


class Run:
    def __init__(self, on, frames):
        self.network = on.network()
        self.frames = frames
        self.sent = random_symbols(on.scheme.alphabet, frames * on.scheme.symbols_per_frame)
        self.graph, self.sink = gr.top_block(), blocks.vector_sink_b()
        self.graph.connect(source_of(self.sent), self.network,
                           blocks.head(1, len(self.sent)), self.sink)

    def finish(self):
        with self.network:
            self.graph.run()
        return self

    def wrong_frames(self):
        wrong = (self.sink.data() != self.sent).reshape(self.frames, -1)
        return np.flatnonzero(wrong.any(axis=1)).tolist()

    def statistics(self, role='destination'):
        return self.network.nodes[role].statistics()
