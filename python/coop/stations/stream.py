"""One sender's file, as far as this process sends or receives it."""
from typing import Any, Iterator, Optional

from ..library.files import Output, open_input
from ..library.link_report import LinkReport
from .one_way import Receiver, Sender


class Stream:
    def __init__(self, role: str, source: Optional[str], output: Optional[Output]) -> None:
        self.role = role
        # It stays open, because closing would wait for the thread that reads an idle pipe.
        self.source = open_input(source) if source else None
        self.sender: Optional[Sender] = None
        self.receiver: Optional[Receiver] = None
        self.report = output and LinkReport(output)

    def listen(self, graph: Any, packets: Any, payload_bytes: int) -> None:
        def deliver(payload: Optional[bytes]) -> None:
            if self.report:
                self.report.add(payload, payload_bytes if payload is None else len(payload), 1)

        self.receiver = Receiver(graph, packets, self.role, deliver if self.report else None)

    def poll(self) -> None:
        if self.receiver:
            self.receiver.poll()

    def save(self) -> None:
        self.poll()
        if self.report and self.receiver:
            self.report.commit(unfinished=not self.receiver.ended)

    def losses(self, sending_node: Optional[dict[str, Any]]) -> Iterator[str]:
        if self.receiver and self.receiver.fault:
            yield self.receiver.fault
        yield from self.report.losses() if self.report else []
        if self.source and self.sender and sending_node:
            if not self.sender.has_sent_all():
                yield 'the source stopped before the end of its file'
            if any(map(sending_node.get, ('late_bursts', 'underflows', 'sequence_errors'))):
                yield "some of the file's bursts were late, or ran out of samples"
