"""One sender's file or datagrams, as far as this process sends or receives them."""
from contextlib import ExitStack
from typing import Any, BinaryIO, Iterator, Optional, Union

from ..library.errors import BadInput
from ..library.files import Output, Route, open_input
from ..library.link_report import LinkReport
from .datagrams import DatagramFeed
from .one_way import FileFeed, Receiver, Sender, filler_packets
from .udp import UdpInput, UdpOutput, is_udp

# Live data that would wait longer than this are of no use.
BACKLOG_SECONDS = 5


class Stream:
    def __init__(self, role: str, route: Route, files: ExitStack) -> None:
        self.role = role
        self._suffix, source, out = route
        # It stays open, because closing would wait for the thread that reads an idle pipe.
        self.source: Union[BinaryIO, UdpInput, None] = None
        if source:
            self.source = UdpInput(source) if is_udp(source) else open_input(source)
        self._output: Union[Output, UdpOutput, None] = None
        if out:
            self._output = (files.enter_context(UdpOutput(out)) if is_udp(out)
                            else files.enter_context(Output(out)))
        self._feed: Union[FileFeed, DatagramFeed, None] = None
        self.sender: Optional[Sender] = None
        self.receiver: Optional[Receiver] = None
        self.report = LinkReport(self._output, fills_gaps=not is_udp(out)) if self._output else None
        if (isinstance(self.source, UdpInput) and isinstance(self._output, UdpOutput)
                and self.source.would_hear(self._output.address)):
            raise BadInput(f'--out{self._suffix} sends to --in{self._suffix}, so every datagram '
                           'would go round for ever')

    @property
    def may_stall(self) -> bool:
        return isinstance(self.source, UdpInput) or bool(self.source and not self.source.seekable())

    def send(self, node: Any, entry: Any, payload_bytes: int, packets_per_second: float) -> None:
        if isinstance(self.source, UdpInput):
            self._feed = DatagramFeed(self.source.receive, lambda: int(node.statistics()['frames']),
                                      payload_bytes, round(BACKLOG_SECONDS * packets_per_second))
        elif self.source:
            self._feed = FileFeed(self.source, payload_bytes)
        self.sender = Sender(node, entry, self._feed or filler_packets(payload_bytes))

    def listen(self, graph: Any, packets: Any, payload_bytes: int) -> None:
        def deliver(payload: Optional[bytes]) -> None:
            if self.report:
                self.report.add(payload, payload_bytes if payload is None else len(payload), 1)

        self.receiver = Receiver(graph, packets, self.role, deliver if self.report else None)

    def poll(self) -> None:
        if self.receiver:
            self.receiver.poll()

    def _gets_datagrams(self, receiver: Receiver) -> bool:
        """They have no end that could be missing."""
        return not receiver.hears_file and (receiver.datagrams.is_in_use
                                            or isinstance(self._output, UdpOutput))

    def save(self) -> None:
        self.poll()
        if self.report and (receiver := self.receiver):
            self.report.commit(unfinished=receiver.datagrams.lost > 0
                               if self._gets_datagrams(receiver) else not receiver.ended)

    def statistics(self) -> dict[str, dict[str, int]]:
        """By role, what it adds to those of the nodes."""
        added = {}
        if isinstance(self._feed, DatagramFeed):
            added[self.role] = {'datagrams': self._feed.taken,
                                'datagrams_dropped': self._feed.dropped}
        if self.receiver and self._gets_datagrams(self.receiver):
            suffix, heard = self._suffix.replace('-', '_'), self.receiver.datagrams
            added['destination'] = {f'datagrams{suffix}': heard.delivered,
                                    f'datagrams_lost{suffix}': heard.lost}
        return added

    def faults(self) -> Iterator[str]:
        if isinstance(self._feed, DatagramFeed) and self._feed.dropped:
            yield ('datagrams come faster than the air carries them; send less, or raise '
                   '--payload-bytes on all nodes')

    def losses(self, sending_node: Optional[dict[str, Any]]) -> Iterator[str]:
        if self.receiver and self.receiver.fault:
            yield self.receiver.fault
        if self.report and self.receiver and self._gets_datagrams(self.receiver):
            if lost := self.receiver.datagrams.lost:
                rest = f'; the rest is in {self.report.saved_as}' if self.report.saved_as else ''
                yield f'datagrams lost: {lost}{rest}'
        elif self.report:
            yield from self.report.losses()
        if self._feed is None or not sending_node:
            return
        if isinstance(self._feed, DatagramFeed):
            if self._feed.dropped:
                yield f'datagrams dropped at the source: {self._feed.dropped}'
            if unsent := self._feed.unsent():
                yield f'datagrams still waiting when the source stopped: {unsent}'
        elif not self._feed.is_out_after(sending_node['frames']):
            yield 'the source stopped before the end of its file'
        if any(map(sending_node.get, ('late_bursts', 'underflows', 'sequence_errors'))):
            whose = "file's" if isinstance(self._feed, FileFeed) else "datagrams'"
            yield f'some of the {whose} bursts were late, or ran out of samples'
