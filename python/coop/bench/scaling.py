"""A node's memory, and how its time per sample changes with longer frames and inputs."""
from statistics import median
from typing import Any

from . import program

# Ten times MB-OFDM's default payload is more than a packet holds, so it goes from 400 to 4000.
MBOFDM_SHORT_FRAME = 400 / 1024


def measure(name: str, repetitions: int) -> dict[str, Any]:
    short = MBOFDM_SHORT_FRAME if name.startswith('mbofdm') else 1
    runs = [[program.run(f'{name}/ours', *stretch)
             for stretch in ((short, 1), (10 * short, 1), (short, 10))] for _ in range(repetitions)]
    peak = max(measured.peak_bytes for run in runs for measured in run)
    return {'name': name, 'megabytes': peak / 1e6,
            'time_at_tenfold_frame': median(usual.rate / long.rate for usual, long, _ in runs),
            'time_at_tenfold_input': median(usual.rate / long.rate for usual, _, long in runs)}
