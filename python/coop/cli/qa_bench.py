from commands import CommandTest
from gnuradio import gr_unittest
from gnuradio.coop.cli.bench import CONTESTS


class Bench(CommandTest):
    def test_every_contest_runs_beside_its_peer(self):
        report = self.json('bench --repetitions 1')
        self.assertEqual([result['name'] for result in report['results']],
                         [contest.name for contest in CONTESTS])
        for result in report['results']:
            self.assertGreater(result['peer'], 0)
            self.assertAlmostEqual(result['ratio'], result['ours'] / result['peer'])

    def test_an_unknown_instruction_set_is_refused(self):
        self.assert_bad_input('bench --instruction-set mmx', 'scalar')


if __name__ == '__main__':
    gr_unittest.run(Bench)
