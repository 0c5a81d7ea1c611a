"""A running flowgraph that takes packets and says what became of each."""
import queue
import threading
import time
from collections import deque
from dataclasses import dataclass
from typing import Any, Optional

import pmt
from gnuradio import coop, gr

from ..schemes.scheme import AnySymbolScheme
from .engines import SymbolEngine

PORT = pmt.intern('pdus')
SEQUENCE_NUMBERS = 2**32
STALL_SECONDS = 1.0


@dataclass(frozen=True)
class Arrival:
    sequence: Optional[int]  # None if the packet is damaged.
    payload: bytes


def one_packet_per_frame(scheme: AnySymbolScheme, payload_bytes: int) -> AnySymbolScheme:
    scheme.kernel_link(0, 0)  # Its own complaint about a bad alphabet is the clearer one.
    return scheme.fitted_to(coop.packet_framer(scheme.alphabet, payload_bytes).symbols_per_packet())


def post_packet(block: Any, number: int, payload: bytes, **more: int) -> None:
    metadata = pmt.make_dict()
    for key, value in {'sequence': number % SEQUENCE_NUMBERS, **more}.items():
        metadata = pmt.dict_add(metadata, pmt.intern(key), pmt.from_long(value))
    block._post(PORT, pmt.cons(metadata, pmt.init_u8vector(len(payload), list(payload))))


class Collector(gr.basic_block):
    def __init__(self, arrivals: 'queue.SimpleQueue[Optional[Arrival]]',
                 node: Optional[str] = None) -> None:
        """Where packets name their `node`, it keeps those of one."""
        super().__init__('collector', None, None)
        self._arrivals, self._node = arrivals, node
        self.message_port_register_in(PORT)
        self.set_msg_handler(PORT, self.collect)

    def collect(self, pdu: Any) -> None:
        fields = pmt.to_python(pmt.car(pdu))
        if fields.get('node', self._node) == self._node:
            self._arrivals.put(Arrival(fields.get('sequence'),
                                       bytes(pmt.u8vector_elements(pmt.cdr(pdu)))))


class PacketLink:
    """Every send() is answered by one receive(), in order."""

    def __init__(self, engine: SymbolEngine, payload_bytes: int) -> None:
        scheme = engine.scheme
        packets = (scheme.alphabet, payload_bytes, scheme.symbols_per_frame)
        self.payload_bytes = payload_bytes
        self.network = engine.network()
        self._framer = coop.packet_framer(*packets)
        frames = self._framer.symbols_per_packet() // scheme.symbols_per_frame
        self.packet_seconds: float = frames * engine.frame_seconds()
        self._arrivals: queue.SimpleQueue[Optional[Arrival]] = queue.SimpleQueue()
        self._is_filler: deque[bool] = deque()
        self._collector = Collector(self._arrivals)
        deframer = coop.packet_deframer(*packets)
        self._graph = gr.top_block()
        self._graph.connect(self._framer, self.network, deframer)
        for port in 'pdus', 'damaged':
            self._graph.msg_connect(deframer, port, self._collector, 'pdus')
        self._runner = threading.Thread(target=self._run, daemon=True)

    def __enter__(self) -> 'PacketLink':
        self.network.__enter__()
        self._graph.start()
        self._runner.start()
        return self

    def __exit__(self, error_type: Optional[type], *_: object) -> None:
        self._graph.stop()
        if error_type is None:  # Otherwise the command is about to exit, and must do so at once.
            self._runner.join()
            self.network.__exit__()

    def send(self, number: int, payload: bytes) -> None:
        self._is_filler.append(False)
        post_packet(self._framer, number, payload)

    def receive(self) -> Arrival:
        while True:
            busy_since = time.process_time()
            try:
                arrival = self._arrivals.get(timeout=STALL_SECONDS)
            except queue.Empty:
                # On the air, time passes only while the source sends. A destination whose clock
                # has drifted needs more of it before it can tell that the last frame is lost.
                if time.process_time() - busy_since < 0.05 * STALL_SECONDS:
                    self._is_filler.append(True)
                    post_packet(self._framer, 0, b'')
                continue
            if arrival is None:
                raise RuntimeError('the flowgraph stopped with packets still under way')
            if not self._is_filler.popleft():
                return arrival

    def _run(self) -> None:
        try:
            self._graph.wait()
        finally:
            self._arrivals.put(None)
