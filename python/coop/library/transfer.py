"""Carries each sender's file over an engine, as gr_coop link does."""
import os
import time
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, BinaryIO

from ..engines.engine import Engine
from . import progress, results
from .files import Output, open_input
from .link_report import LinkReport
from .repeats import pieces_over


@dataclass
class Carried:
    source: BinaryIO
    # 0 if it is not known.
    size: int
    report: LinkReport


def open_carried(stack: ExitStack, source: str, out: str) -> Carried:
    file = stack.enter_context(open_input(source))
    size = os.fstat(file.fileno()).st_size
    return Carried(file, size, LinkReport(stack.enter_context(Output(out, size))))


class Transfer:
    def __init__(self, engine: Engine, payload_bytes: int, retries: int) -> None:
        """Raises ValueError for a bad setting."""
        self._engine, self._payload_bytes, self._retries = engine, payload_bytes, retries
        self._link = engine.open_link(payload_bytes)

    def carry(self, files: list[Carried]) -> None:
        """The files are the senders', in their order. An interrupt keeps what has arrived."""
        started, interrupted = time.monotonic(), False
        sizes = [file.size for file in files]
        try:
            with self._link, progress.byte_bar('sending', sum(sizes) * all(sizes) or None) as bar:
                for index, piece in pieces_over(self._link, [file.source for file in files],
                                                self._payload_bytes, self._retries):
                    report = files[index].report
                    # The CRC passes one damaged packet in 2^32, and exit status 0 promises more.
                    good = piece.intact and piece.received == piece.sent
                    report.add(piece.received if good else None, len(piece.sent), piece.attempts)
                    report.air_seconds = self._link.air_seconds()
                    report.budget_hits = self._link.budget_hits()
                    bar.update(len(piece.sent))
        except KeyboardInterrupt:
            interrupted = True
        for file in files:
            file.report.commit(interrupted)
            file.report.seconds = time.monotonic() - started

    def as_dict(self, files: list[Carried]) -> dict[str, Any]:
        first, *others = (file.report.as_dict() for file in files)
        return {**results.describe(self._engine), 'snr_db': self._engine.snr_db,
                'retries': self._retries, 'payload_bytes': self._payload_bytes, **first,
                **(vars(self._engine.overhead) if self._engine.overhead else {}),
                **dict(zip(self._engine.scheme.senders[1:], others))}
