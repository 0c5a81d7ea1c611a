"""Measure speed beside the peers, on one core."""
import argparse
import json
import os
import statistics
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gnuradio import coop

from .options import integer

FORMAT = 1
PROGRAM = Path(coop.__file__).with_name('coop_bench')
RADIO = 'a radio at 61.44 MS/s'
RADIO_RATE = 61.44e6


@dataclass(frozen=True)
class Contest:
    """The program measures it as NAME/ours and, unless that is a radio, NAME/peer."""
    name: str
    work: str
    peer_name: str
    unit: str
    target: float


CONTESTS = [
    Contest('channel_emulator', 'channel emulator: 128 taps, frequency offset, noise',
            'channels.channel_model', 'samples/s', 5),
    Contest('hd2_decoder', 'hd2 4-PPM decoder at 15 dB', 'exhaustive search', 'codewords/s', 50),
    Contest('mlse', '64-state QPSK MLSE', 'trellis.viterbi_combined_cb', 'symbols/s', 20),
    *(Contest(f'{scheme}_{role}', f'{scheme} {role} node', RADIO, 'samples/s', 1)
      for scheme in ('ppm_df', 'dstbc_sc', 'dstbc_tcm_ofdm', 'noncoherent')
      for role in ('source', 'relay', 'destination')),
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument('--only', choices=[contest.name for contest in CONTESTS],
                        help='run this one alone')
    parser.add_argument('--instruction-set', choices=coop.instruction_sets(),
                        default=coop.instruction_set(), help='default: %(default)s')
    parser.add_argument('--repetitions', type=integer(1, 1000), default=5, metavar='N',
                        help='runs of each, whose median counts (default: %(default)s)')
    parser.add_argument('--json', action='store_true', help='print JSON instead of a table')


def cpu_name() -> str:
    for line in Path('/proc/cpuinfo').read_text().splitlines():
        if line.startswith('model name'):
            return line.partition(':')[2].strip()
    return os.uname().machine


def measure(contest: Contest, options: argparse.Namespace) -> dict[str, Any]:
    done = subprocess.run(
        [PROGRAM, options.instruction_set, f'--benchmark_filter=^{contest.name}/',
         f'--benchmark_repetitions={options.repetitions}', '--benchmark_format=json',
         '--benchmark_enable_random_interleaving=true'], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f'{PROGRAM.name} ended with status {done.returncode}: {done.stderr}')
    rates = defaultdict(list)
    for entry in json.loads(done.stdout)['benchmarks']:
        if entry.get('error_occurred'):
            raise RuntimeError(f'{entry["name"]}: {entry["error_message"]}')
        if entry['run_type'] == 'iteration':
            rates[entry['name'].split('/')[1]].append(entry['items_per_second'])
    ours = statistics.median(rates['ours'])
    peer = RADIO_RATE if contest.peer_name == RADIO else statistics.median(rates['peer'])
    return {**vars(contest), 'ours': ours, 'peer': peer, 'ratio': ours / peer}


def table_rows(result: dict[str, Any]) -> str:
    verdict = 'met' if result['ratio'] >= result['target'] else 'MISSED'
    return (f'\n{result["work"]}\n'
            f'  {"gr-coop":28}{result["ours"]:13,.0f} {result["unit"]}\n'
            f'  {result["peer_name"]:28}{result["peer"]:13,.0f} {result["unit"]}\n'
            f'  {"ratio":28}{result["ratio"]:13.1f} (target {result["target"]:g}: {verdict})')


def run(options: argparse.Namespace) -> int:
    if not PROGRAM.exists():
        raise RuntimeError('this build has no benchmarks; configure it with -DCOOP_BENCHMARKS=ON')
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    if not options.json:
        print(f'{cpu_name()}, {options.instruction_set}, one core, '
              f'medians of {options.repetitions}', flush=True)
    results = []
    for contest in CONTESTS:
        if options.only in (None, contest.name):
            results.append(measure(contest, options))
            if not options.json:
                print(table_rows(results[-1]), flush=True)
    if options.json:
        print(json.dumps({'format': FORMAT, 'version': coop.__version__, 'cpu': cpu_name(),
                          'instruction_set': options.instruction_set, 'results': results},
                         indent=2))
    return 0
