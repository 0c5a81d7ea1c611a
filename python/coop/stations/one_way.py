"""A file or datagrams over a link with no way back, in the packets of docs/formats.md."""
import itertools
import queue
import threading
import time
import zlib
from typing import Any, BinaryIO, Callable, Iterable, Iterator, Optional

from gnuradio import gr

from ..traffic.pdus import Arrival, Collector, post_end, post_packet
from .datagrams import Reassembler, holds_datagram

# The top two bits of a sequence number say what the others hold.
DATA, COUNT, CHECKSUM, TEST = range(4)
VALUES = 1 << 30
END_REPEATS = 3
PACKETS_AHEAD = 32
# A longer jump in the numbers means a file that was joined far too late.
LONGEST_GAP = 1 << 20


def filler_packets(payload_bytes: int) -> Iterator[tuple[int, bytes]]:
    """Test packets, whose upper values belong to datagrams."""
    for number in itertools.count():
        yield TEST * VALUES + number % (VALUES // 2), bytes(payload_bytes)


class FileFeed:
    def __init__(self, source: BinaryIO, payload_bytes: int) -> None:
        self._source, self._payload_bytes = source, payload_bytes
        self._pieces: Optional[int] = None

    def __iter__(self) -> Iterator[tuple[int, bytes]]:
        number = checksum = 0
        while payload := self._source.read(self._payload_bytes):
            checksum = zlib.crc32(payload, checksum)
            yield DATA * VALUES + number % VALUES, payload
            number += 1
        self._pieces = number
        yield from [(COUNT * VALUES + number % VALUES, b''),
                    (CHECKSUM * VALUES + checksum % VALUES, b'')] * END_REPEATS

    def is_out_after(self, packets: int) -> bool:
        return self._pieces is not None and packets >= self._pieces + 2


class Sender:
    """Feeds a node with packets, each a sequence number and a payload, as it has room for them."""

    def __init__(self, node: Any, entry: Any, packets: Iterable[tuple[int, bytes]]) -> None:
        """`entry` is the block that takes the node's PDUs."""
        self._node, self._entry, self._packets = node, entry, packets
        self.failure: Optional[OSError] = None

    def start(self) -> None:
        threading.Thread(target=self._feed, daemon=True).start()

    def _feed(self) -> None:
        try:
            for count, (sequence, payload) in enumerate(self._packets):
                while count >= self._node.statistics()['frames'] + PACKETS_AHEAD:
                    time.sleep(0.005)
                post_packet(self._entry, sequence, payload)
        except OSError as error:
            self.failure = error
        post_end(self._entry)


class Receiver:
    """Takes one sender's PDUs from a block.

    `deliver` gets each datagram, and each piece of a file or None for a lost one.
    """

    def __init__(self, graph: gr.top_block, packets: Any, sender: str,
                 deliver: Optional[Callable[[Optional[bytes]], None]]) -> None:
        self._deliver = deliver
        self._arrivals: queue.SimpleQueue[Optional[Arrival]] = queue.SimpleQueue()
        self._collector = Collector(self._arrivals, sender)
        self._next = self._checksum = 0
        self._has_gaps = False
        self._end: dict[int, int] = {}
        self.datagrams = Reassembler()
        self.hears_file = self.ended = False
        self.fault: Optional[str] = None
        for port in 'pdus', 'damaged':
            graph.msg_connect(packets, port, self._collector, 'pdus')

    def poll(self) -> None:
        while not self.ended and not self.fault and not self._arrivals.empty():
            arrival = self._arrivals.get()
            if not arrival or arrival.sequence is None:
                self.datagrams.take_damaged()
                continue
            kind, value = divmod(arrival.sequence, VALUES)
            is_datagram = holds_datagram(arrival.sequence)
            self.hears_file |= kind != TEST
            if self._deliver and self.hears_file and (is_datagram or self.datagrams.is_in_use):
                self.fault = 'a file and datagrams came mixed: the source started again'
            elif is_datagram:
                self._take_datagram(arrival.sequence, arrival.payload)
            else:
                self._take(kind, value, arrival.payload)

    def _take_datagram(self, sequence: int, payload: bytes) -> None:
        if (datagram := self.datagrams.take(sequence, payload)) is not None and self._deliver:
            self._deliver(datagram)

    def _take(self, kind: int, value: int, payload: bytes) -> None:
        if kind in (COUNT, CHECKSUM):
            self._end[kind] = value
        if self._deliver and kind in (DATA, COUNT):
            if not 0 <= value - self._next <= LONGEST_GAP:
                self.fault = (f'packet {value} came where {self._next} was due: the source started '
                              'again, or long before')
                return
            for _ in range(self._next, value):
                self._has_gaps = True
                self._deliver(None)
            self._next = value
            if kind == DATA:
                self._deliver(payload)
                self._checksum = zlib.crc32(payload, self._checksum)
                self._next += 1
        if len(self._end) < 2:
            return
        if self._deliver and not self._has_gaps and self._checksum % VALUES != self._end[CHECKSUM]:
            self.fault = "what arrived does not have the file's checksum"
        self.ended = not self.fault
