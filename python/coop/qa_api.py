"""coop.transfer and coop.plot, and the values that the Python calls take."""
import pickle
import random

import numpy as np
from commands import CommandTest
from gnuradio import coop, gr_unittest

DATA = random.Random(1).randbytes(3000)


class Api(CommandTest):
    def test_transfer_gives_the_report_of_link(self):
        (self.folder / 'f').write_bytes(DATA)
        expected = self.json('link dstbc --in f --out g --snr 14 --payload-bytes 100 --seed 3')
        found = coop.transfer('dstbc', 14, DATA, payload_bytes=100, seed=3)
        self.assertEqual(found.pop('data'), DATA)
        self.assertGreater(found['transmissions_damaged'], 0)
        for report in expected, found:
            del report['seconds'], report['parameters']
        self.assertEqual(found, expected)

    def test_transfer_has_zeros_where_it_says_that_bytes_are_missing(self):
        found = coop.transfer('noncoherent', 18, DATA, retries=0, engine='kernel')
        expected = bytearray(DATA)
        for gap in found['missing']:
            expected[gap['offset']:gap['offset'] + gap['length']] = bytes(gap['length'])
        self.assertTrue(0 < found['bytes_delivered'] < len(DATA))
        self.assertEqual((found['data'], found['complete']), (expected, False))

    def test_transfer_carries_both_nodes_data_and_none(self):
        found = coop.transfer('mbofdm', 20, DATA, data_b=bytearray(DATA[:5]), engine='air')
        self.assertEqual((found['data'], found['b']['data']), (DATA, DATA[:5]))
        self.assertEqual(coop.transfer('af-stbc', 20, b'')['data'], b'')

    def test_transfer_names_a_bad_argument(self):
        for arguments, flags, message in [((9, 'file.txt'), {}, 'must be bytes'),
                                          (([9, 10], DATA), {}, 'one value'),
                                          ((9, DATA), {'data_b': DATA}, 'no node b'),
                                          ((9, DATA), {'retries': -1}, 'retries must be'),
                                          ((9, DATA), {'payload_bytes': 0}, 'from 1 to 4095'),
                                          ((9, DATA), {'blok': 32}, "did you mean 'block'")]:
            with self.assertRaisesRegex(ValueError, message):
                coop.transfer('dstbc', *arguments, **flags)

    def test_flags_may_be_python_values_numpy_values_or_text(self):
        def errors(**flags):
            return coop.simulate('dstbc', 5, trials=50, **flags)['errors'].tolist()

        plain = errors(memory=(1, 2, 0), imbalance=0.3, block=32, tcm=True, waveform='ofdm')
        self.assertNotEqual(plain, errors())
        self.assertEqual(plain, errors(memory=np.array([1, 2, 0]), imbalance=np.float32(0.3),
                                       block=[np.int64(32)], tcm=np.True_, waveform='OFDM'))
        self.assertEqual(plain, errors(memory='1,2,0', imbalance='0.3', block='32', tcm='yes',
                                       waveform='ofdm', profile_sr=[], guard=None))

    def test_plot_draws_the_rates_and_their_theory(self):
        coded, direct = (coop.simulate('dstbc', [8, 0, 4], trials=100, theory=True, direct=direct)
                         for direct in (False, True))
        axes, = coop.plot(coded, direct, title='$5', out=self.folder / 'p.svg').axes
        np.testing.assert_array_equal(axes.containers[1].lines[0].get_xydata(),
                                      np.c_[[0, 4, 8], direct['error_rate'][[1, 2, 0]]])
        self.assertEqual({text.get_text() for text in axes.get_legend().get_texts()},
                         {'sc, mmse, qpsk', 'direct, sc, mmse, qpsk', 'theory, pairwise'})
        self.assertIn('symbol error rate', (self.folder / 'p.svg').read_text())
        np.savez(self.folder / 'kept', **coded)
        axes, = coop.plot(np.load(self.folder / 'kept.npz'), labels='kept').axes
        self.assertEqual(axes.get_ylabel(), 'error rate')

    def test_a_result_is_pickled_as_a_plain_dict(self):
        found = coop.simulate('dstbc', 5, trials=9, seed=np.array([3]))
        self.assertNotIn(b'coop', pickle.dumps(found))
        self.assertEqual(pickle.loads(pickle.dumps(found)), found)

    def test_plot_names_a_bad_argument(self):
        symbols, words = (coop.simulate(name, 5, trials=9) for name in ('dstbc', 'noncoherent'))
        for curves, flags, message in [((), {}, 'at least one'),
                                       ((symbols, words), {}, 'same kind'),
                                       (([symbols],), {}, 'an argument of its own'),
                                       ((symbols,), {'labels': ['a', 'b']}, '2 labels'),
                                       ((symbols,), {'out': self.folder / 'p.txt'}, 'must end in')]:
            with self.assertRaisesRegex(ValueError, message):
                coop.plot(*curves, **flags)
        self.assertEqual(self.files(), [])


if __name__ == '__main__':
    gr_unittest.run(Api)
