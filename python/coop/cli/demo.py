"""Send a picture with and without a relay, and draw the difference."""
import argparse
import io
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..runs.engines import FlowgraphEngine, KernelEngine
from ..runs.packet_link import PacketLink, one_packet_per_frame
from ..runs.ranks import default_jobs
from ..runs.simulation import Point, StoppingRule
from ..runs.transfer import Transfer
from ..schemes.af_stbc import AfStbc
from . import plots, progress
from .errors import checking_parameters
from .files import Output
from .measuring import measure_all
from .options import add_seed, number

if TYPE_CHECKING:
    from PIL.Image import Image

PAYLOAD_BYTES = 48
CURVE_SNRS = range(6, 27, 4)
# A relay halfway, with a path-loss exponent of 2. Both networks spend the same energy.
NETWORKS = {'without a relay': AfStbc(code='direct'),
            'with a full-duplex relay halfway': AfStbc(code='fd1', rho_sr=4, rho_rd=4)}


@dataclass
class Reception:
    picture: 'Image'
    packets_lost: float


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument('--in', dest='source', metavar='PICTURE',
                        help='your own picture, which is scaled down to keep the run short')
    parser.add_argument('--out', default='gr-coop-demo.png', metavar='FILE',
                        help='where to draw the result (default: %(default)s)')
    parser.add_argument('--snr', type=number, default=22.0, metavar='X',
                        help='in dB (default: %(default)s)')
    add_seed(parser)


def send(picture: 'Image', engine: FlowgraphEngine, title: str) -> Reception:
    """Nothing is repeated, and a lost packet leaves a black gap."""
    pixels = picture.tobytes()
    received = bytearray()
    arrived = []
    with PacketLink(engine, PAYLOAD_BYTES) as link, progress.byte_bar(title, len(pixels)) as bar:
        for piece in Transfer(link, io.BytesIO(pixels), retries=0):
            received += piece.received if piece.intact else bytes(len(piece.sent))
            arrived.append(piece.intact)
            bar.update(len(piece.sent))
    copy = picture.copy()
    copy.frombytes(bytes(received))
    return Reception(copy, arrived.count(False) / len(arrived))


def draw(sent: 'Image', receptions: dict[str, Reception], curves: dict[str, list[Point]],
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
    plots.draw_curves(axes, AfStbc.metric, curves)
    plots.save(figure, output)


def run(options: argparse.Namespace) -> int:
    from . import pictures  # It imports Pillow, which only this command needs.

    plots.picture_type(options.out)
    picture = pictures.landscape() if options.source is None else pictures.load(options.source)
    with checking_parameters():
        engines = {title: FlowgraphEngine(one_packet_per_frame(scheme, PAYLOAD_BYTES),
                                          options.snr, options.seed)
                   for title, scheme in NETWORKS.items()}

    with Output(options.out) as output:
        receptions = {}
        for title, engine in engines.items():
            receptions[title] = send(picture, engine, title)
            print(f'{title}: {receptions[title].packets_lost:.1%} of packets lost', flush=True)
        rule = StoppingRule(precision=0.1, max_trials=60_000)
        curves = {title: list(measure_all([(KernelEngine(scheme, snr, options.seed), False)
                                           for snr in CURVE_SNRS], rule, default_jobs()))
                  for title, scheme in NETWORKS.items()}
        draw(picture, receptions, curves, options.snr, output)
    print(f'the pictures and the error curves are in {options.out}')
    return 0
