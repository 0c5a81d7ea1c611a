"""--replay reads recordings as other tools write them."""
import json
import shutil
import tarfile
import zipfile
from contextlib import ExitStack

import numpy as np
from commands import CommandTest
from flowgraphs import run
from gnuradio import gr_unittest
from gnuradio.coop.stations import sigmf

DATA = b'one packet'
SETTINGS = '--code direct --ppm 16 --payload-bytes 10'


class Replay(CommandTest):
    def setUp(self):
        super().setUp()
        self.gr_coop(f'node af-stbc --role source {SETTINGS} --in - --record r', stdin=DATA)
        self.values = np.fromfile(self.folder / 'r.sigmf-data', np.float32)
        self.values /= abs(self.values).max()

    def write(self, name, data, datatype='cf32_le', captures=(), data_name=None, **fields):
        (self.folder / (data_name or f'{name}.sigmf-data')).write_bytes(data)
        fields = {f'core:{key}': value for key, value in {'datatype': datatype, **fields}.items()}
        captures = [{f'core:{key}': value for key, value in one.items()} for one in captures]
        (self.folder / f'{name}.sigmf-meta').write_text(
            json.dumps({'global': fields, 'captures': captures}))

    def assert_replays(self, name):
        output, _ = self.gr_coop(f'node af-stbc --role destination {SETTINGS} --replay {name} '
                                 '--out -')
        self.assertEqual(output, DATA, name)

    def test_a_flag_that_differs_from_the_recording_s_is_named_and_no_other(self):
        replay = 'node af-stbc --role destination --replay r --out - --code direct'
        _, errors = self.gr_coop(f'{replay} --ppm 8 --payload-bytes 4 --shared-clock', status=1)
        self.assertEqual([line.partition('--')[2] for line in errors.splitlines()
                          if 'when the recording was made' in line],
                         [f'{difference} when the recording was made' for difference in (
                             'ppm is 8 here, but was 16', 'payload-bytes is 4 here, but was 10',
                             'shared-clock is on here, but was off')])

    def test_every_complex_type_in_both_byte_orders(self):
        for kind in 'f4', 'f8', 'i4', 'i2', 'i1', 'u4', 'u2', 'u1':
            bits = 8 * int(kind[1])
            full = 1 if kind[0] == 'f' else 2.0 ** (bits - 1) - 1
            stored = full * (self.values.astype(float) + (kind[0] == 'u'))
            for order, suffix in [('<', '_le'), ('>', '_be')] if bits > 8 else [('|', '')]:
                self.write('x', stored.astype(order + kind).tobytes(), f'c{kind[0]}{bits}{suffix}')
                self.assert_replays('x')
                # A receiver would take a wrong zero for DC, and remove it.
                with ExitStack() as files:
                    samples = run(sigmf.Replay(files, str(self.folder / 'x')).block(1e7),
                                  dtype=np.complex64).data
                np.testing.assert_allclose(samples.view(np.float32), self.values, atol=0.03)

    def test_archives(self):
        self.write('x', self.values.tobytes())
        for name, mode in ('a.sigmf', 'w'), ('b.sigmf.gz', 'w:gz'), ('c.sigmf.zip', None):
            with (tarfile.open(self.folder / name, mode) if mode else
                  zipfile.ZipFile(self.folder / name, 'w')) as archive:
                for part in 'data', 'meta':
                    add = archive.add if mode else archive.write
                    add(self.folder / f'x.sigmf-{part}', f'x/x.sigmf-{part}')
            self.assert_replays(name)
        self.assert_replays('a')
        whole = (self.folder / 'a.sigmf').read_bytes()
        for damaged in whole[:len(whole) // 2], b'junk':
            (self.folder / 'a.sigmf').write_bytes(damaged)
            self.assert_bad_input('node af-stbc --role destination --replay a.sigmf',
                                  'cannot read the archive')

    def test_a_dataset_of_another_name_with_headers_and_an_offset(self):
        data, split = self.values.tobytes(), 3000
        self.write('x', b'h' * 13 + data[:8 * split] + b'h' * 5 + data[8 * split:] + b'end',
                   data_name='capture.bin', dataset='capture.bin', offset=10**9, trailing_bytes=3,
                   captures=[{'sample_start': 10**9, 'header_bytes': 13},
                             {'sample_start': 10**9 + split, 'header_bytes': 5}])
        self.assert_replays('x.sigmf-meta')

    def test_bare_files(self):
        (self.folder / 'x.cfile').write_bytes(self.values.tobytes())
        (self.folder / 'x.cu8').write_bytes((127.5 * self.values + 128).astype('u1').tobytes())
        self.assert_replays('x.cfile')
        self.assert_replays('x.cu8')
        shutil.copy(self.folder / 'x.cfile', self.folder / 'x.dat')
        self.assert_bad_input('node af-stbc --role destination --replay x.dat',
                              'end in one of .cfile')

    def test_no_output_replaces_the_recording(self):
        for part in 'data', 'meta':
            self.assert_bad_input('node af-stbc --role destination --replay r '
                                  f'--out r.sigmf-{part}',
                                  '--replay and --out name the same file')
        self.assert_bad_input('node af-stbc --role source --in r.sigmf-data --record r',
                              'name the same file')


if __name__ == '__main__':
    gr_unittest.run(Replay)
