"""The demo: one picture over two networks, and their error curves."""
import io
from dataclasses import dataclass
from typing import Callable, Optional

from PIL.Image import Image

from ..engines.engine import Engine
from ..schemes.af_stbc import AfStbc
from . import pictures, plots
from .errors import checking_parameters
from .files import Memory, Output
from .link_report import LinkReport
from .measuring import Measurement
from .ranks import default_jobs
from .settings import Settings, make_engines
from .simulation import Point, StoppingRule
from .transfer import Carried, Transfer

PAYLOAD_BYTES = 48
CURVE_SNRS = range(6, 27, 4)
# A relay halfway, with a path-loss exponent of 2. Both networks spend the same energy.
NETWORKS = {'without a relay': Settings(AfStbc, {'code': 'direct'}),
            'with a full-duplex relay halfway': Settings(AfStbc, {'rho_sr': 4, 'rho_rd': 4})}


@dataclass
class Reception:
    picture: Image
    packets_lost: float


def send(picture: Image, engine: Engine) -> Reception:
    """Nothing is repeated, and a lost packet leaves a black gap."""
    pixels, received = picture.tobytes(), Memory()
    report = LinkReport(received)
    Transfer(engine, PAYLOAD_BYTES, 0).carry([Carried(io.BytesIO(pixels), len(pixels), report)])
    if report.unfinished:
        raise KeyboardInterrupt
    copy = picture.copy()
    copy.frombytes(bytes(received))
    return Reception(copy, report.packets_lost / report.packets)


def draw(sent: Image, receptions: dict[str, Reception], curves: dict[str, list[Point]],
         snr_db: float, output: Output) -> None:
    figure = plots.new_figure(11, 6.6)
    figure.suptitle(f'One picture over IR-UWB at {snr_db:g} dB: equal energy, no repeats',
                    fontsize='x-large')
    grid = figure.add_gridspec(2, 3, height_ratios=[1, 1.05])
    panels = {'sent': sent, **{f'{title}\n{reception.packets_lost:.1%} of packets lost':
                               reception.picture for title, reception in receptions.items()}}
    for column, (title, picture) in enumerate(panels.items()):
        axes = figure.add_subplot(grid[0, column], title=title, xticks=[], yticks=[])
        axes.imshow(picture)
    axes = figure.add_subplot(grid[1, :])
    axes.axvline(snr_db, color='grey', linestyle=':', label='SNR of the pictures')
    plots.draw_curves(axes, AfStbc.metric, list(curves.items()))
    plots.save(figure, output)


def run_demo(source: Optional[str], out: str, snr_db: float, seed: int,
             on_reception: Callable[[str, Reception], None]) -> None:
    plots.picture_type(out)
    picture = pictures.landscape() if source is None else pictures.load(source)
    packets = {'payload_bytes': PAYLOAD_BYTES}
    with checking_parameters():
        engines = {title: make_engines(settings.with_defaults(packets).for_packets(), 'flowgraph',
                                       [snr_db], seed)[0] for title, settings in NETWORKS.items()}

    with Output(out) as output:
        receptions = {}
        for title, engine in engines.items():
            receptions[title] = send(picture, engine)
            on_reception(title, receptions[title])
        rule = StoppingRule(precision=0.1, max_trials=60_000)
        curves = {title: list(Measurement(make_engines(settings, 'kernel', CURVE_SNRS, seed), rule,
                                          default_jobs(), [False] * len(CURVE_SNRS)).points())
                  for title, settings in NETWORKS.items()}
        draw(picture, receptions, curves, snr_db, output)
