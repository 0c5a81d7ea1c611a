import fcntl
import random
import re
import signal
import sys
import termios
import time
from pathlib import Path

from commands import CommandTest
from gnuradio import gr_unittest
from radios import wait_until
from sanitizers import measures_memory

LINK = 'link af-stbc --in f --out g'


def unread_bytes(pipe):
    return int.from_bytes(fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)), sys.byteorder)


class Link(CommandTest):
    def write(self, size):
        data = random.Random(size).randbytes(size)
        (self.folder / 'f').write_bytes(data)
        return data

    def read(self, name='g'):
        return (self.folder / name).read_bytes()

    def test_files_of_any_size_arrive_whole(self):
        for size, flags in [(0, ''), (1, ''), (64, '--code fd2 --ppm 6'), (65, '--code direct'),
                            (700, '--code hd2 --ppm 4 --passband --codewords-per-frame 7'),
                            (9000, '--code hd1 --payload-bytes 4095 --engine kernel')]:
            data = self.write(size)
            self.gr_coop(f'{LINK} --snr 30 {flags}')
            self.assertEqual((self.read(), self.files()), (data, ['f', 'g']))

    def test_repeats_mend_losses_and_cost_goodput_the_same_in_every_run(self):
        data = self.write(64 * 60)
        report = self.json(f'{LINK} --snr 20')
        self.assertEqual(self.read(), data)
        self.assertGreater(report['transmissions_damaged'], 10)
        self.assertEqual(report['transmissions'], 60 + report['transmissions_damaged'])
        # 74 bytes fill 198 codewords of three symbols.
        self.assertAlmostEqual(report['goodput_bps'] * report['transmissions'] * 594e-7, 8 * 3840)
        self.assertEqual(self.json(f'{LINK} --snr 20')['transmissions'], report['transmissions'])

    def test_losses_are_listed_and_the_rest_is_kept_aside(self):
        expected = bytearray(self.write(3000))
        (self.folder / 'g').write_text('earlier')
        _, errors = self.gr_coop(f'{LINK} --snr 18 --retries 0', status=1)
        gaps = [(int(first), int(last) + 1)
                for first, last in re.findall(r'missing bytes (\d+)-(\d+)', errors)]
        self.assertGreater(len(gaps), 3)
        for (_, end), (start, _) in zip(gaps, gaps[1:]):
            self.assertLess(end, start)
        for start, end in gaps:
            expected[start:end] = bytes(end - start)
        self.assertEqual((self.read('g.partial'), self.read()), (expected, b'earlier'))

    def test_a_hopeless_link_gives_up_after_sixteen_repeats(self):
        self.write(100)
        report = self.json(f'{LINK} --snr -20', status=1)
        self.assertEqual((report['transmissions'], report['missing']),
                         (2 * 17, [{'offset': 0, 'length': 100}]))
        self.assertEqual(self.files(), ['f', 'g.partial'])

    def test_pipes_carry_only_the_data(self):
        data = self.write(1000)
        output, errors = self.gr_coop('link af-stbc --in - --out - --snr 25', stdin=data)
        self.assertEqual(output, data)
        self.assertIn('goodput', errors)

    def test_a_file_can_replace_itself(self):
        data = self.write(500)
        inode = (self.folder / 'f').stat().st_ino
        self.gr_coop('link af-stbc --in f --out f --snr 30')
        self.assertNotEqual((self.folder / 'f').stat().st_ino, inode)
        self.assertEqual((self.read('f'), self.files()), (data, ['f']))

    @measures_memory
    def test_memory_does_not_grow_with_the_file(self):
        def peak_kilobytes(size):
            self.write(size)
            process = self.start(f'{LINK} --snr 40 --engine kernel --code direct --ppm 16 '
                                 '--fingers 1 --payload-bytes 2000')
            # A child's ru_maxrss would start from this process's own.
            peaks = []
            while process.poll() is None:
                status = Path(f'/proc/{process.pid}/status').read_text()
                peaks += re.findall(r'VmHWM:\s*(\d+)', status)
                time.sleep(0.005)
            self.assertEqual(process.returncode, 0)
            return int(peaks[-1])

        peak_kilobytes(1)  # The first run on a machine fills caches.
        self.assertLess(peak_kilobytes(8_000_000), peak_kilobytes(500_000) + 3000)

    def test_an_interrupt_keeps_what_arrived(self):
        data = self.write(5_000_000)
        process = self.start(f'{LINK} --snr 30')
        while not any(path.stat().st_size for path in self.folder.glob('.gr_coop*')):
            self.assertIsNone(process.poll())
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 1)
        kept = int(re.search(rb'missing bytes (\d+)-end', process.stderr.read())[1])
        self.assertGreater(kept, 0)
        self.assertEqual(self.read('g.partial')[:kept], data[:kept])
        self.assertEqual(self.files(), ['f', 'g.partial'])

    def test_an_interrupt_does_not_wait_for_a_stalled_pipe(self):
        self.write(1_000_000)
        process = self.start('link af-stbc --in f --out - --snr 40 --engine kernel --code direct')
        wait_until(lambda: unread_bytes(process.stdout) > 60_000)
        time.sleep(0.2)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(30), 1)
        self.assertIn(b'gr_coop: interrupted', process.stderr.read())

    def test_a_full_disk_is_a_failure(self):
        self.write(100)
        _, errors = self.gr_coop('link af-stbc --in f --out /dev/full --snr 30', status=1)
        self.assertIn('No space left', errors)

    def test_bad_input_is_named_before_the_run(self):
        self.write(1)
        for flags, message in {'--in none': 'cannot read none', '--in .': 'Is a directory',
                               '--out none/g': 'cannot write none/g', '--retries -1': 'from 0',
                               '--ppm 1': '2, 4, 6, 8', '--fingers 0': 'from 1 to 64',
                               '--out - --json': 'cannot share'}.items():
            self.assert_bad_input(f'{LINK} --snr 20 {flags}', message)


if __name__ == '__main__':
    gr_unittest.run(Link)
