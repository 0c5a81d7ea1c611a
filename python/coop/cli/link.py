"""Carry a file across a running flowgraph."""
import argparse
import json
import os
import sys
import time
from typing import BinaryIO, Optional

from ..runs.engines import ENGINES
from ..runs.packet_link import PacketLink, one_packet_per_frame
from ..runs.transfer import transfer
from . import progress, results
from .errors import BadInput, checking_parameters
from .files import Output, open_input
from .link_report import LinkReport
from .options import chosen_scheme, integer, number, scheme_parsers


def add_arguments(command: argparse.ArgumentParser) -> None:
    for parser in scheme_parsers(command, default_engine='flowgraph'):
        parser.add_argument('--in', dest='source', required=True, metavar='FILE',
                            help='what to send; - is standard input')
        parser.add_argument('--out', required=True, metavar='FILE',
                            help='where it arrives; - is standard output. If bytes are lost, '
                                 'FILE is left alone and the rest goes to FILE.partial')
        parser.add_argument('--snr', type=number, required=True, metavar='X', help='in dB')
        parser.add_argument('--retries', type=integer(0, 1000), default=16, metavar='N',
                            help='repeats of a lost packet (default: %(default)s)')
        parser.add_argument('--payload-bytes', type=integer(1, 4095), default=64, metavar='N',
                            help='bytes of the file in a packet (default: %(default)s)')
        parser.add_argument('--json', action='store_true', help='print the report as JSON')


def size_of(source: BinaryIO) -> Optional[int]:
    return os.fstat(source.fileno()).st_size or None


def carry(link: PacketLink, source: BinaryIO, output: Output, retries: int,
          report: LinkReport) -> None:
    with link, progress.byte_bar('sending', size_of(source)) as bar:
        for piece in transfer(link, source, retries):
            # The CRC passes one damaged packet in 2^32, and exit status 0 promises more than that.
            good = piece.intact and piece.received == piece.sent
            output.file.write(piece.received if good else bytes(len(piece.sent)))
            report.add(len(piece.sent), piece.attempts, good)
            bar.update(len(piece.sent))


def run(options: argparse.Namespace) -> int:
    if options.json and options.out == '-':
        raise BadInput('--json and --out - cannot share standard output')
    scheme = chosen_scheme(options)
    with checking_parameters():
        if 'codewords_per_frame' not in options:
            scheme = one_packet_per_frame(scheme, options.payload_bytes)
        engine = ENGINES[options.engine](scheme, options.snr, options.seed)
        link = PacketLink(engine, options.payload_bytes)

    started = time.monotonic()
    with open_input(options.source) as source, Output(options.out) as output:
        report = LinkReport(link.packet_seconds)
        try:
            carry(link, source, output, options.retries, report)
        except KeyboardInterrupt:
            report.interrupted = True
        report.saved_as = output.commit('' if report.complete else '.partial')
    report.seconds = time.monotonic() - started
    report.budget_hits = link.network.budget_hits()

    if options.json:
        print(json.dumps({**results.describe(engine), 'snr_db': options.snr,
                          'retries': options.retries, 'payload_bytes': options.payload_bytes,
                          **report.as_dict()}, indent=2))
    else:
        print(report.summary(), file=sys.stderr if options.out == '-' else sys.stdout, flush=True)
    for line in report.losses():
        print(line, file=sys.stderr)
    if report.interrupted:
        raise KeyboardInterrupt
    return 0 if report.complete else 1
