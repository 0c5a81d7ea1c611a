"""Both nodes' packet links, over an engine that runs a batch at a time."""
from collections import deque

from .exchanges import ExchangeEngine, Packet, most_slots
from .packet_link import SEQUENCE_NUMBERS, Arrival
from .simulation import interruptibly


class Lane:
    """One node's link. Every send() is answered by one receive(), in order."""

    def __init__(self, links: 'ExchangeLinks', payload_bytes: int) -> None:
        self.payload_bytes = payload_bytes
        self.waiting: list[Packet] = []
        self.answers: deque[Arrival] = deque()
        self._links = links

    def send(self, number: int, payload: bytes) -> None:
        self.waiting.append(Packet(payload, number % SEQUENCE_NUMBERS))

    def receive(self) -> Arrival:
        if not self.answers:
            self._links.run_batch()
        return self.answers.popleft()


class ExchangeLinks:
    def __init__(self, engine: ExchangeEngine) -> None:
        self.lanes = [Lane(self, engine.scheme.payload_bytes) for _ in range(2)]
        self.air_seconds = 0.0
        self._engine, self._next_fade = engine, 0

    def run_batch(self) -> None:
        batch = self.lanes[0].waiting, self.lanes[1].waiting
        outcome = interruptibly(self._engine.exchange, self._next_fade, batch)
        self._next_fade += most_slots(batch)
        self.air_seconds += self._engine.air_seconds(outcome)
        for node, lane in enumerate(self.lanes):
            lane.answers.extend(outcome.arrivals.get((node, packet.sequence), Arrival(None, b''))
                                for packet in lane.waiting)
            lane.waiting = []
