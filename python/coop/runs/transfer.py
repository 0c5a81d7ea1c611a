"""Carries a stream of bytes over a packet link, with selective repeats."""
from collections import deque
from dataclasses import dataclass
from typing import BinaryIO, Iterator

from .packet_link import SEQUENCE_NUMBERS, PacketLink

# Enough packets under way to keep every block busy.
WINDOW = 32


@dataclass
class Piece:
    """One packet's worth of the stream."""
    number: int
    sent: bytes
    received: bytes = b''
    intact: bool = False
    attempts: int = 0


def transfer(link: PacketLink, source: BinaryIO, retries: int) -> Iterator[Piece]:
    """Yields the pieces in order, each once it has arrived or run out of repeats.

    Each answer frees the place for exactly one more packet, so the order on the air never depends
    on timing. At most WINDOW * (retries + 1) pieces are held at once.
    """
    payloads = enumerate(iter(lambda: source.read(link.payload_bytes), b''))
    under_way: deque[Piece] = deque()
    unreported: deque[Piece] = deque()

    def send(piece: Piece) -> None:
        link.send(piece.number, piece.sent)
        under_way.append(piece)

    def settled(piece: Piece) -> bool:
        return piece.intact or piece.attempts > retries

    while True:
        while len(under_way) < WINDOW and (payload := next(payloads, None)):
            unreported.append(Piece(*payload))
            send(unreported[-1])
        if not under_way:
            return
        piece, arrival = under_way.popleft(), link.receive()
        piece.attempts += 1
        piece.intact = arrival.sequence == piece.number % SEQUENCE_NUMBERS
        piece.received = arrival.payload
        if not settled(piece):
            send(piece)
        while unreported and settled(unreported[0]):
            yield unreported.popleft()
