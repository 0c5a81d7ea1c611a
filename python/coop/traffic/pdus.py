"""Packets into a running flowgraph, and out of it."""
import queue
from dataclasses import dataclass
from typing import Any, Optional

import pmt
from gnuradio import gr

PORT = pmt.intern('pdus')
SEQUENCE_NUMBERS = 2**32


@dataclass(frozen=True)
class Arrival:
    sequence: Optional[int]  # None if the packet is damaged.
    payload: bytes


def post_packet(block: Any, number: int, payload: bytes, **more: int) -> None:
    metadata = pmt.make_dict()
    for key, value in {'sequence': number % SEQUENCE_NUMBERS, **more}.items():
        metadata = pmt.dict_add(metadata, pmt.intern(key), pmt.from_long(value))
    block._post(PORT, pmt.cons(metadata, pmt.init_u8vector(len(payload), list(payload))))


def post_end(block: Any) -> None:
    block._post(PORT, pmt.PMT_EOF)


def unpack(pdu: Any) -> tuple[dict[str, Any], bytes]:
    return pmt.to_python(pmt.car(pdu)), bytes(pmt.u8vector_elements(pmt.cdr(pdu)))


class Collector(gr.basic_block):
    def __init__(self, arrivals: 'queue.SimpleQueue[Optional[Arrival]]',
                 node: Optional[str] = None) -> None:
        """Where packets name their `node`, it keeps those of one."""
        super().__init__('collector', None, None)
        self._arrivals, self._node = arrivals, node
        self.message_port_register_in(PORT)
        self.set_msg_handler(PORT, self.collect)

    def collect(self, pdu: Any) -> None:
        fields, payload = unpack(pdu)
        if fields.get('node', self._node) == self._node:
            self._arrivals.put(Arrival(fields['sequence'] if fields['crc_ok'] else None, payload))
