"""Runs one benchmark of the C++ program, in a process of its own."""
import json
import subprocess
from pathlib import Path
from typing import NamedTuple

from gnuradio import coop

PROGRAM = Path(coop.__file__).with_name('coop_bench')


class Measured(NamedTuple):
    rate: float
    peak_bytes: float


def run(name: str, frame_stretch: float = 1, input_stretch: int = 1) -> Measured:
    if not PROGRAM.exists():
        raise RuntimeError('this build has no benchmarks; configure it with -DCOOP_BENCHMARKS=ON')
    done = subprocess.run([PROGRAM, coop.instruction_set(), str(frame_stretch), str(input_stretch),
                           f'--benchmark_filter=^{name}', '--benchmark_min_time=0.2',
                           '--benchmark_format=json'], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f'{PROGRAM.name} ended with status {done.returncode}: {done.stderr}')
    entry, = json.loads(done.stdout)['benchmarks']
    if entry.get('error_occurred'):
        raise RuntimeError(f'{name}: {entry["error_message"]}')
    return Measured(entry['items_per_second'], entry.get('peak_bytes', 0))
