"""The engines of a scheme in which two nodes send packets, a batch at a time."""
import dataclasses
import functools
import random
from abc import abstractmethod
from typing import Any, NamedTuple

import pmt
from gnuradio import blocks, gr

from .._native import _internal
from ..schemes.mbofdm import PARTNERS, Mbofdm
from .air_engines import OnAir
from .engines import STARTING, Engine
from .packet_link import PORT, Arrival, post_packet
from .ports import UsrpPorts

# From a fade's start to that of its first slot, for clocks that drift apart.
FADE_LEAD = 2000


class Packet(NamedTuple):
    payload: bytes
    sequence: int
    slot: int = 0


Batch = tuple[list[Packet], list[Packet]]


@dataclasses.dataclass
class Outcome:
    """Arrivals are by node and sequence, and energy is in samples at full power."""
    arrivals: dict[tuple[int, int], Arrival]
    nodes: list[dict[str, float]]
    extra_energy: float = 0


def most_slots(batch: Batch) -> int:
    """Each packet may be followed by a slot of forwarding, and the last needs its ACK."""
    return max((packet.slot + 2 * (len(queue) - place) + 2
                for queue in batch for place, packet in enumerate(queue)), default=1)


@dataclasses.dataclass(frozen=True)
class ExchangeEngine(Engine):
    scheme: Mbofdm

    def __post_init__(self) -> None:
        self.scheme.noise_density(self.snr_db)
        if not self.scheme.payload_bytes:
            raise ValueError('payload_bytes must be at least 1 here, or there is nothing to count')

    @abstractmethod
    def exchange(self, first_fade: int, batch: Batch) -> Outcome:
        """Runs a new network until both nodes have sent their packets."""

    def slot_seconds(self) -> float:
        return float(self.scheme.format.samples_per_slot() / self.scheme.format.sample_rate())

    def air_seconds(self, outcome: Outcome) -> float:
        """Slots with bare headers do not count, since a steady stream of packets has none."""
        slots = [node['frames'] + node['forwarded'] for node in outcome.nodes]
        return (sum(slots) if self.scheme.mode == 'direct' else max(slots)) * self.slot_seconds()

    def run_trials(self, first: int, count: int) -> Any:
        size, slots = self.scheme.payload_bytes, self.scheme.format.slots_per_exchange()
        a, b = ([Packet(random.Random(f'{self.seed}/{first + trial}/{name}').randbytes(size),
                        (first + trial) % 2**32, trial * slots) for trial in range(count)]
                for name in PARTNERS)
        outcome = self.exchange(first, (a, b))
        tally, delivered = _internal.tally(), 0
        for pair in zip(a, b):
            errors = 0
            for node, sent in enumerate(pair):
                arrival = outcome.arrivals.get((node, sent.sequence))
                if arrival is None or len(arrival.payload) != size:
                    errors += 4 * size
                    continue
                wrong = int.from_bytes(arrival.payload, 'big') ^ int.from_bytes(sent.payload, 'big')
                errors += wrong.bit_count()
                delivered += arrival.sequence is not None
            tally.add_trial(errors, 16 * size)
        energy = outcome.extra_energy + self.scheme.format.power() * sum(
            node['packet_samples'] for node in outcome.nodes)
        tally.counts = {'packets': 2 * count, 'delivered_packets': delivered,
                        'delivered_bits': 8 * size * delivered, 'half_energy': round(2 * energy),
                        'air_picoseconds': round(self.air_seconds(outcome) * 1e12)}
        return tally


class KernelExchanges(ExchangeEngine):
    name = 'kernel'

    def exchange(self, first_fade: int, batch: Batch) -> Outcome:
        result = _internal.mbofdm_exchanges(
            self.scheme.format, self.scheme.kernel_settings(self.snr_db, self.seed), first_fade,
            [[_internal.mbofdm_packet(*packet) for packet in queue] for queue in batch])
        arrivals = {(one.node, one.sequence): Arrival(one.sequence if one.intact else None,
                                                      one.payload) for one in result.arrivals}
        return Outcome(arrivals, result.nodes, result.extra_energy)


class RunningExchange:
    """Gives the partners their packets, and keeps what the destination makes of them."""

    def __init__(self, graph: gr.top_block, partners: list[Any], destination: Any,
                 batch: Batch) -> None:
        self._graph, self._partners, self._store = graph, partners, blocks.message_debug()
        for port in 'pdus', 'damaged':
            graph.msg_connect(destination, port, self._store, 'store')
        for partner, queue in zip(partners, batch):
            for payload, sequence, slot in queue:
                post_packet(partner, sequence, payload, slot=slot)
            partner._post(PORT, pmt.PMT_EOF)

    def outcome(self) -> Outcome:
        self._graph.wait()
        pdus = [self._store.get_message(i) for i in range(self._store.num_messages())]
        # Its thread may end before it has stored the last ones.
        while (pdu := self._store.delete_head_nowait(pmt.intern('store'))) is not None:
            pdus.append(pdu)
        arrivals = {}
        for pdu in pdus:
            fields = pmt.to_python(pmt.car(pdu))
            arrivals[PARTNERS.index(fields['node']), fields['sequence']] = Arrival(
                fields['sequence'] if fields['crc_ok'] else None,
                bytes(pmt.u8vector_elements(pmt.cdr(pdu))))
        return Outcome(arrivals, [partner.statistics() for partner in self._partners])


class FlowgraphExchanges(ExchangeEngine):
    name = 'flowgraph'

    def exchange(self, first_fade: int, batch: Batch) -> Outcome:
        with STARTING:
            graph = gr.top_block()
            partners, destination = self.scheme.wire(graph, self.snr_db, self.seed, first_fade)
            running = RunningExchange(graph, partners, destination, batch)
            graph.start()
        return running.outcome()


@dataclasses.dataclass(frozen=True)
class AirExchanges(OnAir, ExchangeEngine):
    name = 'air'
    scheme: Mbofdm

    @functools.cached_property
    def slot_period(self) -> int:
        """Kept, since it takes a whole node to tell."""
        return int(self.scheme.node('a', self.radio.format, -1, True).slot_period())

    def slot_seconds(self) -> float:
        return self.slot_period / self.radio.samp_rate

    def fade_settings(self) -> dict[str, Any]:
        return {'redraw_every': self.slot_period * self.scheme.format.slots_per_exchange()}

    def start_time(self) -> int:
        """The slots start with the second fade."""
        return int(self.fade_settings()['redraw_every']) + FADE_LEAD

    def exchange(self, first_fade: int, batch: Batch) -> Outcome:
        with STARTING:
            medium = self.medium(first_fade)
            medium.set_first_fade((first_fade - 1) % 2**64)
            graph, others = gr.top_block(), gr.top_block()
            *partners, destination = map(self.node, self.scheme.roles)
            for role, partner in zip(PARTNERS, partners):
                ports = type(self).ports(medium.name(), role, self.radio)
                others.connect(ports.source(), partner, ports.sink())
            source = type(self).ports(medium.name(), 'destination', self.radio,
                                      self.scheme.antennas).source()
            # A radio goes on after the last slot, so it takes heads to end the flowgraph.
            end = self.start_time() + most_slots(batch) * self.slot_period
            for antenna in range(self.scheme.antennas):
                head = blocks.head(gr.sizeof_gr_complex, end)
                head.set_min_output_buffer(0, 1 << 16)
                graph.connect((source, antenna), head, (destination, antenna))
            running = RunningExchange(graph, partners, destination, batch)
            others.start()
            graph.start()
        try:
            return running.outcome()
        finally:
            others.stop()
            others.wait()


class UhdExchanges(AirExchanges):
    name = 'uhd'
    ports = UsrpPorts.on_air
