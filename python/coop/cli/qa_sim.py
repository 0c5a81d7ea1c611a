import csv
import math
import os
import pty
import signal
import termios

from commands import CommandTest
from gnuradio import gr_unittest

# Error rates and their standard errors from a separate implementation of the model.
REFERENCE = {
    '--code direct --fingers 1 --snr 25': (0.01844, 0.00074),
    '--code hd1 --fingers 1 --snr 25': (0.02703, 0.00068),
    '--code fd1 --scaling paper --snr 14': (0.04255, 0.00068),
    '--code fd1 --ppm 4 --fingers 2 --rho-sr 4 --rho-rd 4 --snr 14': (0.09504, 0.0013),
    '--code hd2 --snr 14': (0.07048, 0.00089),
    '--code fd2 --ppm 4 --fingers 2 --rho-sr 4 --scaling paper --snr 14': (0.06201, 0.001),
}


class Sim(CommandTest):
    def point(self, flags):
        return self.json(f'sim af-stbc {flags}')['points'][0]

    def test_error_rates_match_the_reference(self):
        for flags, (rate, error) in REFERENCE.items():
            point = self.point(f'{flags} --precision 0.02')
            self.assertLessEqual(point['std_error'], 0.02 * point['error_rate'])
            self.assertAlmostEqual(point['error_rate'], rate, msg=flags,
                                   delta=4 * math.hypot(error, point['std_error']))

    def test_the_engines_agree_on_the_same_fades(self):
        for flags in ['--code fd1 --rake selective --snr 8', '--code hd1 --passband --snr 13',
                      '--code fd2 --ppm 4 --rho-rr 9 --rho-loop 0.1 --snr 11']:
            kernel, flowgraph = (self.point(f'{flags} --trials 200 --engine {engine}')['errors']
                                 for engine in ('kernel', 'flowgraph'))
            self.assertGreater(kernel, 1000)
            self.assertAlmostEqual(kernel, flowgraph, delta=8 * math.sqrt(kernel), msg=flags)

    def test_only_the_seed_changes_a_result(self):
        for engine in 'kernel', 'flowgraph':
            flags = f'--snr 13 --codewords-per-frame 4 --engine {engine}'
            alone = self.point(f'{flags} --jobs 1')
            self.assertGreater(alone['trials'], 256)
            self.assertEqual(alone, self.point(f'{flags} --jobs 5'))
            self.assertNotEqual(alone, self.point(f'{flags} --seed 2'))

    def test_trial_limits_are_exact(self):
        self.assertEqual(self.point('--snr 0 --trials 1')['total'], 192)
        self.assertEqual(self.point('--snr 0 --trials 1001')['trials'], 1001)
        point = self.point('--snr 100 --max-trials 300')
        self.assertEqual((point['trials'], point['errors'], point['std_error']), (300, 0, 0))

    def test_table_json_csv_and_plot_tell_the_same(self):
        flags = 'sim af-stbc --snr -5:95:50 --trials 20 --ppm 4'
        result = self.json(flags)
        self.assertEqual([result[key] for key in ('format', 'scheme', 'metric', 'engine', 'seed')],
                         [1, 'af-stbc', 'ser', 'kernel', 1])
        self.assertEqual(result['parameters']['ppm'], 4)
        table, errors = self.gr_coop(f'{flags} --csv r.csv --plot r.png')
        self.assertEqual((errors, self.files()), ('', ['r.csv', 'r.png']))
        self.assertEqual((self.folder / 'r.png').read_bytes()[:4], b'\x89PNG')
        stored = (self.folder / 'r.csv').read_bytes()
        self.assertEqual(stored, self.gr_coop(f'{flags} --csv')[0])
        rows = csv.DictReader(stored.decode().splitlines())
        for snr, point, row, line in zip([-5, 45, 95], result['points'], rows,
                                         table.decode().splitlines()[2:], strict=True):
            self.assertEqual(point['snr_db'], snr)
            self.assertEqual({key: float(row[key]) for key in point}, point)
            self.assertEqual(int(line.split()[3]), point['errors'])

    def test_budget_hits_are_reported(self):
        for engine in 'kernel', 'flowgraph':
            flags = f'--code hd2 --ppm 8 --search-budget 8 --snr -10 --trials 2 --engine {engine}'
            self.assertEqual(self.point(flags)['budget_hits'], 128)

    def test_a_terminal_gets_a_progress_bar(self):
        screen, terminal = pty.openpty()
        termios.tcsetwinsize(terminal, (24, 100))
        process = self.start('sim af-stbc --snr 10 --trials 10', stderr=terminal)
        self.assertEqual(process.wait(60), 0)
        self.assertIn(b'%|', os.read(screen, 4096))

    def test_an_interrupt_leaves_an_earlier_file_whole(self):
        (self.folder / 'r.csv').write_text('earlier')
        process = self.start('sim af-stbc --snr 100 --max-trials 1e9 --csv r.csv')
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 1)
        self.assertIn(b'gr_coop: interrupted', process.stderr.read())
        self.assertEqual(self.files(), ['r.csv'])
        self.assertEqual((self.folder / 'r.csv').read_text(), 'earlier')

    def test_bad_input_is_named_before_the_run(self):
        for flags, message in {
            '--ppm 3': '2, 4, 6, 8, 10, 12, 14, 16',
            '--fingers 0': 'fingers must be from 1 to 64',
            '--code fd3 --engine flowgraph': 'fd1, fd2, hd1, hd2, direct',
            '--rho-sr -1': 'rho_sr must be from 0',
            '--fingers 1e20': 'whole number',
            '--snr nan': 'finite number',
            '--snr 0:10': 'A:B:STEP',
            '--snr 0:10:-1': 'never get from 0 to 10',
            '--snr 0:300:100': 'from -100 to 200',
            '--precision 0': 'from 1e-06 to 1',
            '--plot r.txt': '.png, .pdf or .svg',
            '--csv fine.csv --plot none/r.png': 'cannot write none/r.png',
            '--csv .': 'Is a directory',
            '--json --csv': 'cannot share',
        }.items():
            self.assert_bad_input(f'sim af-stbc --snr 10 {flags}', message)


if __name__ == '__main__':
    gr_unittest.run(Sim)
