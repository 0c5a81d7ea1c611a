"""Measure speed beside the peers."""
import argparse
import json
import os
import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional, Union

from gnuradio import coop

from . import bench_program, bench_runs, bench_scaling
from .errors import BadInput
from .node_session import TURNAROUND_SECONDS
from .options import integer

FORMAT = 1
BAND_RATE = coop.mbofdm_format.band_rate


@dataclass(frozen=True)
class Contest:
    """A side that is None is the program's NAME/ours or NAME/peer. A number is a stated rate."""
    name: str
    work: str
    peer_name: str
    target: float
    unit: str = 'samples/s'
    cores: int = 1
    ours: Optional[Callable[[], float]] = None
    peer: Union[Callable[[], float], float, None] = None
    real_time: Optional[float] = None


def against_radio(name: str, work: str, rate: float, **more: Any) -> Contest:
    return Contest(name, work, f'a radio at {rate / 1e6:g} MS/s', 1, peer=rate, **more)


def nodes(name: str, settings: str, rate: float) -> list[Contest]:
    return [against_radio(f'{name}_{role}', f'{role} node: {settings}', rate)
            for role in ('source', 'relay', 'destination')]


DEFAULT_NODES = [
    *nodes('af_stbc', 'af-stbc', 200e6), *nodes('ppm_df', 'ppm-df', 200e6),
    *nodes('dstbc', 'dstbc', 200e6), *nodes('noncoherent', 'noncoherent', 200e6),
    against_radio('mbofdm_partner', 'partner node: mbofdm', 200e6),
    against_radio('mbofdm_destination', 'destination node: mbofdm', 200e6),
]
NODE_NAMES = [contest.name for contest in DEFAULT_NODES]
CONTESTS = [
    Contest('mbofdm_receiver', 'MB-OFDM receiver at 320 Mb/s', 'digital.ofdm_rx', 100, cores=2,
            peer=bench_runs.ofdm_rx, real_time=BAND_RATE),
    against_radio('mbofdm_transmitter', 'MB-OFDM transmitter at 320 Mb/s', BAND_RATE),
    Contest('viterbi', 'K = 7 Viterbi decoder at rate 1/2', 'fec.cc_decoder', 8, 'bits/s'),
    Contest('mlse', '64-state QPSK MLSE', 'trellis.viterbi_combined_cb', 30, 'symbols/s'),
    Contest('channel_emulator', 'channel emulator: 128 taps, frequency offset, noise',
            'channels.channel_model', 8),
    Contest('hd2_decoder', 'hd2 4-PPM decoder at 15 dB', 'exhaustive search', 50, 'codewords/s'),
    *DEFAULT_NODES,
    *nodes('dstbc_long', 'dstbc, 128 codewords a frame', 61.44e6),
    *nodes('dstbc_long_tcm', 'dstbc, TCM on OFDM, 128 codewords a frame', 61.44e6),
    *nodes('noncoherent_long', 'noncoherent, four relays, 1024 codewords a frame', 61.44e6),
    against_radio('air', 'three af-stbc nodes on the air', 20e6, cores=2,
                  ours=bench_runs.three_nodes),
    Contest('sim', 'sim with two workers', 'one worker', 1.8, 'trials/s', 2,
            lambda: bench_runs.trials(2), lambda: bench_runs.trials(1)),
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument('--only', choices=[contest.name for contest in CONTESTS], action='append',
                        metavar='NAME', help='run this one alone; may be repeated: %(choices)s')
    parser.add_argument('--instruction-set', choices=coop.instruction_sets(),
                        default=coop.instruction_set(), help='default: %(default)s')
    parser.add_argument('--repetitions', type=integer(1, 1000), default=5, metavar='N',
                        help='runs of each, whose median counts (default: %(default)s)')
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument('--turnaround', type=integer(1, 3600), metavar='SECONDS',
                         help="instead, measure a relay's turnaround in real time for so long")
    instead.add_argument('--scaling', action='store_true',
                         help="instead, measure the nodes' memory, and their time per sample with "
                              'ten times the frame or the input')
    parser.add_argument('--json', action='store_true', help='print JSON instead of a table')


def cpu_name() -> str:
    for line in Path('/proc/cpuinfo').read_text().splitlines():
        if line.startswith('model name'):
            return line.partition(':')[2].strip()
    return os.uname().machine


def measure(contest: Contest, repetitions: int, cores: list[int]) -> dict[str, Any]:
    """The two sides take turns, so that a machine's moods meet both."""
    def rate(side: str) -> float:
        way = getattr(contest, side)
        return float(bench_program.run(f'{contest.name}/{side}').rate if way is None
                     else way() if callable(way) else way)

    used = cores[-contest.cores:]
    os.sched_setaffinity(0, used)
    runs = [(rate('ours'), rate('peer')) for _ in range(repetitions)]
    ours, peer = (statistics.median(run[side] for run in runs) for side in (0, 1))
    real_time = {'real_time_factor': ours / contest.real_time} if contest.real_time else {}
    return {'name': contest.name, 'work': contest.work, 'peer_name': contest.peer_name,
            'unit': contest.unit, 'cores': len(used), 'ours': ours, 'peer': peer,
            'ratio': ours / peer, 'target': contest.target, **real_time}


def table_rows(result: dict[str, Any]) -> str:
    verdict = 'met' if result['ratio'] >= result['target'] else 'MISSED'
    rows = [f'\n{result["work"]}, {"one core" if result["cores"] == 1 else "two cores"}',
            f'  {"gr-coop":28}{result["ours"]:13,.0f} {result["unit"]}',
            f'  {result["peer_name"]:28}{result["peer"]:13,.0f} {result["unit"]}',
            f'  {"ratio":28}{result["ratio"]:13.2f} (target {result["target"]:g}: {verdict})']
    if 'real_time_factor' in result:
        rows.append(f'  {"real time at 528 MS/s":28}{result["real_time_factor"]:13.2f}')
    return '\n'.join(rows)


def run_contests(options: argparse.Namespace) -> list[dict[str, Any]]:
    cores = sorted(os.sched_getaffinity(0))
    results = []
    for contest in CONTESTS:
        if not options.only or contest.name in options.only:
            results.append(measure(contest, options.repetitions, cores))
            if not options.json:
                print(table_rows(results[-1]), flush=True)
    return results


def run_scaling(options: argparse.Namespace) -> list[dict[str, Any]]:
    os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    results = []
    for name in options.only or NODE_NAMES:
        results.append(bench_scaling.measure(name, options.repetitions))
        if not options.json:
            print(bench_scaling.table_row(results[-1]), flush=True)
    return results


def run_turnaround(options: argparse.Namespace) -> dict[str, float]:
    found = bench_runs.turnaround(options.turnaround, TURNAROUND_SECONDS)
    if not options.json:
        print('\n'.join(f'{name:24}{value:g}' for name, value in found.items()))
    return found


def run(options: argparse.Namespace) -> int:
    if options.scaling and set(options.only or []) - set(NODE_NAMES):
        raise BadInput(f'with --scaling, --only must be one of {", ".join(NODE_NAMES)}')
    coop.set_instruction_set(options.instruction_set)
    if not options.json:
        medians = '' if options.turnaround else f', medians of {options.repetitions}'
        print(f'{cpu_name()}, {options.instruction_set}{medians}', flush=True)
    found: dict[str, Any] = ({'turnaround': run_turnaround(options)} if options.turnaround
                             else {'scaling': run_scaling(options)} if options.scaling
                             else {'results': run_contests(options)})
    if options.json:
        print(json.dumps({'format': FORMAT, 'version': coop.__version__, 'cpu': cpu_name(),
                          'instruction_set': options.instruction_set, **found}, indent=2))
    return 0
