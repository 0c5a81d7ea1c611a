"""Keeps what arrives of a file, and says what became of it."""
import struct
import tempfile
from dataclasses import dataclass, field
from typing import Any, Iterator, Optional, Protocol

from ..traffic.traffic import goodput


class Sink(Protocol):
    def write(self, data: bytes) -> None: ...

    def commit(self, suffix: str) -> Optional[str]: ...


class ByteRanges:
    """Ascending (offset, length) pairs, merged where they touch. A long list moves to disk."""

    RECORD = struct.Struct('QQ')

    def __init__(self) -> None:
        self._closed = tempfile.SpooledTemporaryFile(1 << 16)
        self._offset = self._length = 0

    def add(self, offset: int, length: int) -> None:
        if offset != self._offset + self._length:
            if self._length:
                self._closed.write(self.RECORD.pack(self._offset, self._length))
            self._offset, self._length = offset, 0
        self._length += length

    def __iter__(self) -> Iterator[tuple[int, int]]:
        self._closed.seek(0)
        while record := self._closed.read(self.RECORD.size):
            offset, length = self.RECORD.unpack(record)
            yield offset, length
        if self._length:
            yield self._offset, self._length


@dataclass
class LinkReport:
    output: Sink
    fills_gaps: bool = True
    air_seconds: float = 0
    size: int = 0
    delivered: int = 0
    packets: int = 0
    transmissions: int = 0
    packets_lost: int = 0
    budget_hits: int = 0
    seconds: float = 0
    unfinished: bool = False
    saved_as: Optional[str] = None
    missing: ByteRanges = field(default_factory=ByteRanges)

    def add(self, payload: Optional[bytes], length: int, attempts: int) -> None:
        """Writes the next packet, or for None as many zeros as it had bytes."""
        if payload is not None or self.fills_gaps:
            self.output.write(bytes(length) if payload is None else payload)
        if payload is not None:
            self.delivered += length
        else:
            self.missing.add(self.size, length)
            self.packets_lost += 1
        self.size += length
        self.packets += 1
        self.transmissions += attempts

    def commit(self, unfinished: bool) -> None:
        self.unfinished = unfinished
        self.saved_as = self.output.commit('' if self.complete else '.partial')

    @property
    def complete(self) -> bool:
        return not self.packets_lost and not self.unfinished

    @property
    def damaged(self) -> int:
        return self.transmissions - (self.packets - self.packets_lost)

    @property
    def goodput(self) -> float:
        return goodput(8 * self.delivered, self.air_seconds)

    def as_dict(self) -> dict[str, Any]:
        return {'complete': self.complete, 'bytes': self.size, 'bytes_delivered': self.delivered,
                'packets': self.packets, 'transmissions': self.transmissions,
                'transmissions_damaged': self.damaged, 'packets_lost': self.packets_lost,
                'goodput_bps': self.goodput, 'budget_hits': self.budget_hits,
                'seconds': self.seconds,
                'missing': [{'offset': start, 'length': length} for start, length in self.missing]}

    def summary(self) -> str:
        lines = [f'delivered  {self.delivered} of {self.size} bytes in {self.seconds:.1f} s',
                 f'packets    {self.packets}, of which {self.packets_lost} lost',
                 f'sent       {self.transmissions} times, of which {self.damaged} damaged '
                 f'({self.damaged / max(self.transmissions, 1):.1%})',
                 f'goodput    {self.goodput:,.0f} bits per second on the air']
        if self.budget_hits:
            lines.append(f'searches   {self.budget_hits} ran out of budget')
        return '\n'.join(lines)

    def losses(self) -> Iterator[str]:
        for offset, length in self.missing:
            yield f'missing bytes {offset}-{offset + length - 1}'
        if self.unfinished:
            yield f'missing bytes {self.size}-end'
        if not self.complete and self.fills_gaps:
            where = f'is in {self.saved_as}' if self.saved_as else 'was written'
            yield f'what arrived {where}, with zeros in the gaps'
