"""Carry a file across a running flowgraph."""
import argparse
import json
import os
import sys
import time
from typing import BinaryIO, Optional

from ..runs.packet_link import PacketLink, one_packet_per_frame
from ..runs.transfer import transfer
from . import progress, results
from .errors import BadInput, checking_parameters
from .files import Output, open_input
from .link_report import LinkReport
from .network_flags import add_engine_flags, chosen_engines, chosen_scheme, scheme_parsers
from .options import DEFAULT_PAYLOAD_BYTES, add_payload_bytes, integer, number


def add_arguments(command: argparse.ArgumentParser) -> None:
    for parser, _ in scheme_parsers(command):
        parser.add_argument('--in', dest='source', required=True, metavar='FILE',
                            help='what to send; - is standard input')
        parser.add_argument('--out', required=True, metavar='FILE',
                            help='where it arrives; - is standard output. If bytes are lost, '
                                 'FILE is left alone and the rest goes to FILE.partial')
        parser.add_argument('--snr', type=number, required=True, metavar='X', help='in dB')
        parser.add_argument('--retries', type=integer(0, 1000), default=16, metavar='N',
                            help='repeats of a lost packet (default: %(default)s)')
        add_payload_bytes(parser, DEFAULT_PAYLOAD_BYTES)
        parser.add_argument('--json', action='store_true', help='print the report as JSON')
        add_engine_flags(parser, default='flowgraph')


def size_of(source: BinaryIO) -> Optional[int]:
    return os.fstat(source.fileno()).st_size or None


def carry(link: PacketLink, source: BinaryIO, output: Output, retries: int,
          report: LinkReport) -> None:
    with link, progress.byte_bar('sending', size_of(source)) as bar:
        for piece in transfer(link, source, retries):
            # The CRC passes one damaged packet in 2^32, and exit status 0 promises more than that.
            good = piece.intact and piece.received == piece.sent
            output.write(piece.received if good else bytes(len(piece.sent)))
            report.add(len(piece.sent), piece.attempts, good)
            bar.update(len(piece.sent))


def run(options: argparse.Namespace) -> int:
    if options.json and options.out == '-':
        raise BadInput('--json and --out - cannot share standard output')
    scheme = chosen_scheme(options)
    with checking_parameters():
        if 'codewords_per_frame' not in options:
            scheme = one_packet_per_frame(scheme, options.payload_bytes)
        engine, = chosen_engines(options, scheme, [options.snr])
        link = PacketLink(engine, options.payload_bytes)

    started = time.monotonic()
    with open_input(options.source) as source, Output(options.out) as output:
        report = LinkReport(link.packet_seconds)
        try:
            carry(link, source, output, options.retries, report)
        except KeyboardInterrupt:
            report.unfinished = True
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
    if report.unfinished:
        raise KeyboardInterrupt
    return 0 if report.complete else 1
