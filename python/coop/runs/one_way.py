"""A file over a link with no way back: numbered packets, and then an empty one for the end."""
import itertools
import queue
import threading
import time
from typing import Any, BinaryIO, Callable, Iterator, Optional

import pmt
from gnuradio import coop, gr

from ..schemes.scheme import Scheme
from .packet_link import PORT, Arrival, Collector, post_packet

END_REPEATS = 4
PACKETS_AHEAD = 32
# A longer jump in the numbers means another sender, or a file that was joined far too late.
LONGEST_GAP = 1 << 20


def packet_settings(scheme: Scheme, payload_bytes: int) -> tuple[int, int, int]:
    settings = scheme.alphabet, payload_bytes, scheme.symbols_per_frame
    if coop.packet_framer(*settings).symbols_per_packet() > scheme.symbols_per_frame:
        raise ValueError('a packet must fit in one frame, or a lost frame would spoil all later '
                         'ones; lower --payload-bytes or leave out --codewords-per-frame')
    return settings


class Sender:
    """Feeds a source node from a file or, without one, with test packets for ever."""

    def __init__(self, graph: gr.top_block, node: Any, settings: tuple[int, int, int],
                 source: Optional[BinaryIO]) -> None:
        self._node, self._source, self._payload_bytes = node, source, settings[1]
        self._framer = coop.packet_framer(*settings)
        self._data_packets: Optional[int] = None
        self.failure: Optional[OSError] = None
        graph.connect(self._framer, node)

    def start(self) -> None:
        threading.Thread(target=self._feed, daemon=True).start()

    def has_sent_all(self) -> bool:
        return (self._data_packets is not None
                and self._node.statistics()['frames'] > self._data_packets)

    def _packets(self) -> Iterator[tuple[int, bytes]]:
        for number in itertools.count():
            payload = (self._source.read(self._payload_bytes) if self._source
                       else bytes([number % 256]) * self._payload_bytes)
            if not payload:
                self._data_packets = number
                yield from [(number, b'')] * END_REPEATS
                return
            yield number, payload

    def _feed(self) -> None:
        try:
            for count, packet in enumerate(self._packets()):
                while count >= self._node.statistics()['frames'] + PACKETS_AHEAD:
                    time.sleep(0.005)
                post_packet(self._framer, *packet)
        except OSError as error:
            self.failure = error
        self._framer._post(PORT, pmt.PMT_EOF)


class Receiver:
    """Takes a destination node's packets. `deliver` gets each payload, or None for a lost one."""

    def __init__(self, graph: gr.top_block, node: Any, settings: tuple[int, int, int],
                 deliver: Callable[[Optional[bytes]], None]) -> None:
        self._deliver = deliver
        self._arrivals: queue.SimpleQueue[Optional[Arrival]] = queue.SimpleQueue()
        self._collector = Collector(self._arrivals)
        self._next = 0
        self.deframer = coop.packet_deframer(*settings)
        self.ended = False
        graph.connect(node, self.deframer)
        graph.msg_connect(self.deframer, 'pdus', self._collector, 'pdus')

    def poll(self) -> None:
        while not self.ended and not self._arrivals.empty():
            arrival = self._arrivals.get()
            if arrival is None or arrival.sequence is None or arrival.sequence < self._next:
                continue
            if arrival.sequence - self._next > LONGEST_GAP:
                raise RuntimeError(f'packet {arrival.sequence} came where {self._next} was due')
            for _ in range(self._next, arrival.sequence):
                self._deliver(None)
            self._next = arrival.sequence + 1
            self.ended = not arrival.payload
            if arrival.payload:
                self._deliver(arrival.payload)
