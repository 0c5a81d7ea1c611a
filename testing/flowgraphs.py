"""Helpers for the blocks' tests."""
import os
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
import pmt
from gnuradio import blocks, gr, gr_unittest

KINDS = {np.dtype(np.uint8): 'b', np.dtype(np.float32): 'f', np.dtype(np.complex64): 'c'}
DEFAULT_CUT = 10_000_000


@dataclass
class Stream:
    """Items are the rows of `data`. A tag is (offset, key, value)."""
    data: np.ndarray
    tags: tuple = ()

    def csi(self):
        return [(offset, pmt.to_python(value)) for offset, key, value in self.tags if key == 'csi']

    def with_data(self, data):
        return Stream(data, self.tags)


def source_of(stream):
    stream = stream if isinstance(stream, Stream) else Stream(stream)
    tags = [gr.python_to_tag((offset, pmt.intern(key), value, pmt.PMT_F))
            for offset, key, value in stream.tags]
    make = getattr(blocks, f'vector_source_{KINDS[stream.data.dtype]}')
    return make(stream.data.ravel().tolist(), False, int(np.prod(stream.data.shape[1:])), tags)


def stream_in(sink, dtype, length=1):
    return Stream(np.array(sink.data(), dtype).reshape((-1, length) if length > 1 else -1),
                  tuple((tag.offset, str(tag.key), tag.value) for tag in sink.tags()))


def run(block, *inputs, dtype=np.float32, cut=DEFAULT_CUT):
    """Runs finite inputs through a block, and returns its output or a list of them."""
    graph = gr.top_block()
    for port, stream in enumerate(inputs):
        graph.connect(source_of(stream), (block, port))
    signature = block.output_signature()
    length = signature.sizeof_stream_item(0) // np.dtype(dtype).itemsize
    make_sink = getattr(blocks, f'vector_sink_{KINDS[np.dtype(dtype)]}')
    sinks = [make_sink(length) for _ in range(signature.max_streams())]
    for port, sink in enumerate(sinks):
        graph.connect((block, port), sink)
    graph.run(cut)
    outputs = [stream_in(sink, dtype, length) for sink in sinks]
    return outputs[0] if len(outputs) == 1 else outputs


def random_symbols(alphabet, count, seed=0):
    return np.random.default_rng(seed).integers(alphabet, size=count, dtype=np.uint8)


def random_samples(shape, dtype=np.float32, seed=0):
    real, imaginary = np.random.default_rng(seed).standard_normal((2, *np.atleast_1d(shape)))
    return (real + 1j * imaginary if dtype == np.complex64 else real).astype(dtype)


def spoiled(stream, start, stop):
    """Yields copies in which some items are NaN, infinite, huge or zero."""
    for value in np.nan, np.inf, -np.inf, 3e38, 0:
        data = stream.data.copy()
        data[start:stop] = value
        yield stream.with_data(data)


class BlockTest(gr_unittest.TestCase):
    def run_at_every_cut(self, make_block, *inputs, **options):
        """Runs with max_noutput_items at the default, 1 and a prime, which must all agree."""
        def comparable(outputs):
            return [(stream.data.tobytes(),
                     [(*place, pmt.serialize_str(value)) for *place, value in stream.tags])
                    for stream in (outputs if isinstance(outputs, list) else [outputs])]

        whole = run(make_block(), *inputs, **options)
        for cut in 1, 97:
            pieces = run(make_block(), *inputs, cut=cut, **options)
            self.assertTrue(comparable(pieces) == comparable(whole), f'differs when cut at {cut}')
        return whole

    def assert_refused(self, message, make, *arguments, **options):
        with self.assertRaises(ValueError) as caught:
            make(*arguments, **options)
        self.assertIn(message, str(caught.exception))

    @contextmanager
    def assert_logs(self, message, times=1):
        """GNU Radio's logger writes to the process's own output, past sys.stdout."""
        with tempfile.TemporaryFile('w+') as log:
            sys.stdout.flush()
            saved = [os.dup(1), os.dup(2)]
            try:
                for stream in 1, 2:
                    os.dup2(log.fileno(), stream)
                yield
            finally:
                for stream, original in enumerate(saved, 1):
                    os.dup2(original, stream)
                    os.close(original)
            log.seek(0)
            text = log.read()
        self.assertEqual(text.count(message), times, text)
