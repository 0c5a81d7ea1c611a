import tempfile
from pathlib import Path

import numpy as np
from flowgraphs import BlockTest
from gnuradio import coop, gr_unittest
from gnuradio.coop.scenario.impulse_response import ImpulseResponse, read_impulse_response
from gnuradio.coop.scenario.reader import read_scenario
from radios import START, hear

CLEAN_YAML = '''sample_rate: 1000000
radios:
  no: {dc_offset: [0.5, -1]}
links:
  - {from: '*', to: '*', gain_db: -20, delay: 3}
  - {from: a, to: no, response: taps.csv, delay: 5}
'''
CLEAN_CSV = 'delay,real,imag\n0,1.5,-0.25\n2,0.002,1\n'
TAPS = ImpulseResponse([1.5 - 0.25j, 0.002 + 1j], [0, 2], False)


def as_saved(text):
    yield from (text.encode(name) for name in ('utf-8-sig', 'utf-16', 'utf-16-be', 'utf-32'))
    yield from (text.replace('\n', end).encode() for end in ('\r\n', '\r', '  \n\n'))
    yield ('# Büro\n' + text.rstrip()).encode('cp1252')
    yield text.replace('-0', '\u22120').replace('-1', '\u22121').encode()


class ScenarioFiles(BlockTest):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.write('taps.csv', CLEAN_CSV)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def test_a_file_becomes_the_medium_that_it_describes(self):
        medium = coop.load_scenario(self.write('s.yaml', CLEAN_YAML), 'lab')
        self.assertEqual(medium.sample_rate(), 1e6)
        at_no, at_other = hear([(coop.air_tx('lab', 'a'), np.complex64([10]))],
                               [coop.air_rx('lab', 'no'), coop.air_rx('lab', 'other')])
        np.testing.assert_allclose(at_no.data[START + 4:START + 9] - (0.5 - 1j),
                                   [0, 1.5 - 0.25j, 0, 0.002 + 1j, 0], atol=1e-5)
        np.testing.assert_allclose(at_other.data[START + 2:START + 5], [0, 1, 0], atol=1e-6)

    def test_scenarios_as_people_save_them_read_like_clean_ones(self):
        clean = read_scenario(self.write('s.yaml', CLEAN_YAML))
        for content in [*as_saved(CLEAN_YAML), '---\n' + CLEAN_YAML,
                        *(CLEAN_YAML.replace('1000000', rate)
                          for rate in ('1e6', '1.0E+06', '1_000_000', '"1e6"'))]:
            self.assertEqual(read_scenario(self.write('s.yaml', content)), clean, content)

    def test_responses_as_people_save_them_read_like_clean_ones(self):
        for content in [*as_saved(CLEAN_CSV), 'Lab 3, real measurement\n\n' + CLEAN_CSV,
                        'sep=;\nDelay;Real;Imag;\n0;1,5;-0,25;\n;;;\n2;2E-03;1;\n',
                        '"Re","Im","Delay (samples)"\n"1,5","-0,25",0\n"0,002", 1, 2\n',
                        '# delay,real,imag,note\n0,1.5,-0.25,direct\n# a wall\n2,0.002,1\n',
                        CLEAN_CSV.replace(',', '\t'), CLEAN_CSV.replace(',', '  ')]:
            self.assertEqual(read_impulse_response(self.write('t.csv', content)), TAPS, content)
        self.assertEqual(read_impulse_response(self.write('t.csv', 'real\n1,5\n0\n')),
                         ImpulseResponse([1.5, 0], None, False))

    def test_faults_in_a_scenario_get_their_line_and_cause(self):
        for content, message in {
            'clock: lockstep\nsample_rat: 1': "line 2: unknown key 'sample_rat'; did you mean "
                                              "'sample_rate'?",
            'radios:\n  a:\n    cfo: 1': "line 3: unknown key 'cfo'; did you mean 'cfo_ppm'?",
            'radios:\n  a:\n    cfo_ppm: 1,5': 'line 3: cfo_ppm must be a number from -1000 to '
                                               '1000, with a decimal point',
            'radios: {a: {cfo_ppm: 1,5}}': 'decimal point',
            'radios:\n\ta: {}': 'line 2: while scanning',
            'seed: 1\nseed: 2': 'line 2: seed is there twice',
            'seed: 1.5': 'whole number',
            'sample_rate: .nan': 'must be a number',
            'clock: real': "did you mean 'realtime'?",
            'format: 2': 'needs a newer one',
            'links:\n- {from: *, to: a}': "put '*' in quotes",
            'links:\n- {from: a}': "line 2: an entry of links lacks the key 'to'",
            'links: {from: a}': 'must be a list',
            'links: [{from: a, to: b, delay: 1e9}]': 'from 0 to 65536',
            'links: [{from: a, to: b, response: no.csv}]': 'no.csv: cannot read it',
            'faults: [{node: "*", fault: late, time: 0}]': 'must name one node',
            'radios: {' + ','.join(f'n{i}: ' for i in range(70)) + '}': 'limit of 65 entries',
            'a: &a [*a]': "unknown key 'a'",
            '[' * 5000: 'nested too deeply',
            '#' * 300_000: 'larger than the limit',
            '': 'it is empty',
            'seed: \x01': 'control character',
            'redraw_on: B\xfcro'.encode('cp1252'): 'save the file as UTF-8',
        }.items():
            self.assert_refused(message, read_scenario, self.write('s.yaml', content))
        self.assert_refused("did you mean 'relay1'?", read_scenario,
                            self.write('s.yaml', 'radios: {relay: }'), ['source', 'relay1'])
        self.assert_refused('larger than the limit', read_scenario, Path('/dev/zero'))

    def test_faults_in_a_response_get_their_line_and_cause(self):
        for content, message in {
            '1,2\n': 'line 1: numbers come before any header',
            'real,imag\n': 'no rows',
            'real,imga\n1,2': "line 2: unknown column 'imga'; did you mean 'imag'?",
            'real,imag\n#DIV/0!,2': 'line 2: real must be a finite number',
            'real,re\n1,2': 'twice',
            'real,imag\n1,5,0,25': 'line 2: it has 4 values, but the header has 2',
            'real,imag\n1,2\n\n3,nan': 'line 4: imag must be a finite number',
            'real,imag\n"1,234",0': 'could be a decimal or a thousand',
            'delay,real\n-1,1': 'line 2: delay must not be negative',
            'real\n' + '1\n' * 65_001: 'limit of 65000 rows',
            b'PK\3\4\0\0': 'not a text file',
        }.items():
            self.assert_refused(message, read_impulse_response, self.write('t.csv', content))
        self.write('taps.csv', 'delay_ns,real\n1e6,1')
        self.assert_refused('line 6: in the response, each delay must be from 0 to 65000',
                            read_scenario, self.write('s.yaml', CLEAN_YAML))


if __name__ == '__main__':
    gr_unittest.run(ScenarioFiles)
