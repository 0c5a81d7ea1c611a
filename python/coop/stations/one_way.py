"""A file over a link with no way back. Its packets are described in docs/formats.md."""
import itertools
import queue
import threading
import time
import zlib
from typing import Any, BinaryIO, Callable, Iterator, Optional

from gnuradio import gr

from ..traffic.pdus import Arrival, Collector, post_end, post_packet

# The top two bits of a sequence number say what the others hold.
DATA, COUNT, CHECKSUM, TEST = range(4)
VALUES = 1 << 30
END_REPEATS = 3
PACKETS_AHEAD = 32
# A longer jump in the numbers means a file that was joined far too late.
LONGEST_GAP = 1 << 20


class Sender:
    """Feeds a source node from a file or, without one, with test packets for ever."""

    def __init__(self, node: Any, entry: Any, payload_bytes: int,
                 source: Optional[BinaryIO]) -> None:
        """`entry` is the block that takes the node's PDUs."""
        self._node, self._entry, self._source = node, entry, source
        self._payload_bytes = payload_bytes
        self._data_packets: Optional[int] = None
        self.failure: Optional[OSError] = None

    def start(self) -> None:
        threading.Thread(target=self._feed, daemon=True).start()

    def has_sent_all(self) -> bool:
        return (self._data_packets is not None
                and self._node.statistics()['frames'] >= self._data_packets + 2)

    def _packets(self) -> Iterator[tuple[int, int, bytes]]:
        checksum = 0
        for number in itertools.count():
            if self._source is None:
                yield TEST, number, bytes(self._payload_bytes)
            elif payload := self._source.read(self._payload_bytes):
                checksum = zlib.crc32(payload, checksum)
                yield DATA, number, payload
            else:
                self._data_packets = number
                yield from [(COUNT, number, b''), (CHECKSUM, checksum, b'')] * END_REPEATS
                return

    def _feed(self) -> None:
        try:
            for count, (kind, value, payload) in enumerate(self._packets()):
                while count >= self._node.statistics()['frames'] + PACKETS_AHEAD:
                    time.sleep(0.005)
                post_packet(self._entry, kind * VALUES + value % VALUES, payload)
        except OSError as error:
            self.failure = error
        post_end(self._entry)


class Receiver:
    """Takes one sender's PDUs from a block. `deliver` gets each payload, or None for a lost one."""

    def __init__(self, graph: gr.top_block, packets: Any, sender: str,
                 deliver: Optional[Callable[[Optional[bytes]], None]]) -> None:
        self._deliver = deliver
        self._arrivals: queue.SimpleQueue[Optional[Arrival]] = queue.SimpleQueue()
        self._collector = Collector(self._arrivals, sender)
        self._next = self._checksum = 0
        self._has_gaps = False
        self._end: dict[int, int] = {}
        self.ended = False
        self.fault: Optional[str] = None
        graph.msg_connect(packets, 'pdus', self._collector, 'pdus')

    def poll(self) -> None:
        while not self.ended and not self.fault and not self._arrivals.empty():
            arrival = self._arrivals.get()
            if arrival and arrival.sequence is not None:
                self._take(*divmod(arrival.sequence, VALUES), arrival.payload)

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
