"""Draws error-rate curves. Matplotlib is slow to import, so that waits until it is needed."""
import os
from typing import Any

from ..runs.simulation import Point
from .errors import BadInput
from .files import Output

METRIC_NAMES = {'ser': 'symbol error rate', 'cer': 'codeword error rate', 'ber': 'bit error rate'}
PICTURE_TYPES = ('png', 'pdf', 'svg')


def picture_type(path: str) -> str:
    suffix = os.path.splitext(path)[1][1:].lower()
    if suffix not in PICTURE_TYPES:
        raise BadInput(f"a picture's name must end in .png, .pdf or .svg, not {path!r}")
    return suffix


def new_figure(width: float, height: float) -> Any:
    from matplotlib.figure import Figure
    return Figure(figsize=(width, height), dpi=120, layout='constrained')


def draw_curves(axes: Any, metric: str, curves: dict[str, list[Point]]) -> None:
    """Bars are 95% intervals. A point without errors becomes an arrow at its 95% upper bound."""
    axes.set_yscale('log')
    for index, (label, points) in enumerate(curves.items()):
        seen = [point for point in points if point.errors]
        axes.errorbar([point.snr_db for point in seen], [point.error_rate for point in seen],
                      [1.96 * point.std_error for point in seen],
                      color=f'C{index}', marker='o', markersize=4, capsize=2, label=label)
        for formula, style in zip(points[0].theory(), ['--', ':']):
            axes.plot([point.snr_db for point in points],
                      [point.theory()[formula] or None for point in points],
                      color=f'C{index}', linestyle=style, label=f'theory, {formula}')
        # Errors come by the draw, so the rule of three holds for draws and not for symbols.
        unseen = [point for point in points if not point.errors]
        if unseen:
            axes.plot([point.snr_db for point in unseen],
                      [min(1, 3 / point.trials) for point in unseen], color=f'C{index}',
                      marker='v', fillstyle='none', linestyle='', label='no errors: upper bound')
    axes.set_xlabel('SNR (dB)')
    axes.set_ylabel(METRIC_NAMES[metric])
    axes.grid(which='both', alpha=0.3)
    axes.legend()


def save(figure: Any, output: Output) -> None:
    figure.savefig(output.file, format=picture_type(output.path))
    output.commit()
