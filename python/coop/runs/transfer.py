"""Carries a stream of bytes over a packet link, with selective repeats."""
from collections import deque
from dataclasses import dataclass
from typing import BinaryIO, Iterator, Protocol

from .packet_link import SEQUENCE_NUMBERS, Arrival

# Enough packets under way to keep every block busy.
WINDOW = 32


class Link(Protocol):
    payload_bytes: int

    def send(self, number: int, payload: bytes) -> None: ...

    def receive(self) -> Arrival: ...


@dataclass
class Piece:
    """One packet's worth of the stream."""
    number: int
    sent: bytes
    received: bytes = b''
    intact: bool = False
    attempts: int = 0


class Transfer:
    """Gives the pieces in order, each once it has arrived or run out of repeats.

    Each answer frees the place for exactly one more packet, so the order on the air never depends
    on timing. At most WINDOW * (retries + 1) pieces are held at once.
    """

    def __init__(self, link: Link, source: BinaryIO, retries: int) -> None:
        self._link, self._retries = link, retries
        self._payloads = enumerate(iter(lambda: source.read(link.payload_bytes), b''))
        self._under_way: deque[Piece] = deque()
        self._unreported: deque[Piece] = deque()

    def __iter__(self) -> Iterator[Piece]:
        while self.fill():
            yield from self.take_answer()

    def fill(self) -> int:
        """Returns the number of packets under way."""
        while len(self._under_way) < WINDOW and (payload := next(self._payloads, None)):
            self._unreported.append(Piece(*payload))
            self._send(self._unreported[-1])
        return len(self._under_way)

    def take_answer(self) -> Iterator[Piece]:
        piece, arrival = self._under_way.popleft(), self._link.receive()
        piece.attempts += 1
        piece.intact = arrival.sequence == piece.number % SEQUENCE_NUMBERS
        piece.received = arrival.payload
        if not self._is_settled(piece):
            self._send(piece)
        while self._unreported and self._is_settled(self._unreported[0]):
            yield self._unreported.popleft()

    def _send(self, piece: Piece) -> None:
        self._link.send(piece.number, piece.sent)
        self._under_way.append(piece)

    def _is_settled(self, piece: Piece) -> bool:
        return piece.intact or piece.attempts > self._retries


def in_rounds(transfers: list[Transfer]) -> Iterator[tuple[int, Piece]]:
    """For links that share their slots: all fill their windows before any waits for an answer."""
    while any(counts := [transfer.fill() for transfer in transfers]):
        for index, (transfer, count) in enumerate(zip(transfers, counts)):
            for _ in range(count):
                yield from ((index, piece) for piece in transfer.take_answer())
