"""The nodes that one gr_coop node command runs, with their radios and files."""
import argparse
import dataclasses
import math
import sys
import time
from contextlib import ExitStack
from typing import Any, Iterator, Optional

from ..runs.one_way import Receiver, Sender, packet_settings
from ..runs.packet_link import one_packet_per_frame
from ..runs.station import Station
from ..scenario.scenario import Scenario
from ..schemes import SCHEMES
from ..schemes.radio import Radio
from .files import Output, open_input
from .link_report import LinkReport
from .network_flags import chosen, print_remarks, read_amendments
from .node_flags import check_options, device_address, is_emulated, ports_for, take_defaults_from
from .options import DEFAULT_PAYLOAD_BYTES
from .sigmf import Recorder, Replay, base_name

TURNAROUND_SECONDS = 0.02
STATUS_SECONDS = 1.0


class Session:
    def __init__(self, options: argparse.Namespace, files: ExitStack) -> None:
        check_options(options)
        self._options = options
        self._replay = Replay(files, options.replay) if options.replay else None
        if self._replay:
            take_defaults_from(self._replay, options)
        self._choose_settings()
        # It stays open, because closing would wait for the thread that reads an idle pipe.
        self._source = open_input(options.source) if options.source else None
        self._output = files.enter_context(Output(options.out)) if options.out else None
        self._recorders = {
            role: Recorder(files, base_name(options.record) + f'-{role}' * (len(options.role) > 1),
                           options.record_format, {'role': role, **self.settings})
            for role in options.role if options.record}
        self.report = LinkReport(packet_seconds=1)
        self._sender: Optional[Sender] = None
        self._receiver: Optional[Receiver] = None
        self._open_radios()

    def _choose_settings(self) -> None:
        options = self._options
        payload_bytes = getattr(options, 'payload_bytes', DEFAULT_PAYLOAD_BYTES)
        scheme = chosen(SCHEMES[options.scheme], options).on_air()
        if 'codewords_per_frame' not in options:
            scheme = one_packet_per_frame(scheme, payload_bytes)
        print_remarks(scheme)
        self._scenario = read_amendments(options, scheme)
        self._lockstep = bool(options.scenario) and self._scenario.medium.get('clock') != 'realtime'
        radio = chosen(Radio, options)
        if 'turnaround' not in options:
            samples = max(radio.turnaround, round(TURNAROUND_SECONDS * radio.format.sample_rate()))
            radio = dataclasses.replace(radio, turnaround=min(samples, 10**7))
        for role in options.role:
            if role not in scheme.roles:
                raise ValueError(f'--role must be one of {", ".join(scheme.roles)}, not {role!r}')
            scheme.node(role, radio.format, -1, self._lockstep)  # Refuses before a radio is opened.
        self._scheme, self._radio = scheme, radio
        self._packets = packet_settings(scheme, payload_bytes)
        self.settings = {'scheme': scheme.name, 'parameters': dataclasses.asdict(scheme),
                         'radio': dataclasses.asdict(radio),
                         'packets': {'payload_bytes': payload_bytes}}

    def _open_radios(self) -> None:
        options = self._options
        defaults = Scenario({'sample_rate': self._radio.samp_rate,
                             'clock': 'lockstep' if self._lockstep else 'realtime'})
        self._media = [defaults.amended_by(self._scenario).make_medium(name) for name in {
            device_address(args).get('air', 'air') for args in options.args or []
            if is_emulated(args)}]
        replay = self._replay.block(self._radio.samp_rate) if self._replay else None
        self.stations = [
            Station(role, self._scheme.has_feedback, ports_for(role, options, self._radio), replay)
            for role in options.role]
        # A pipe may stall, and every timed burst after that would be late.
        timed = self._source is None or self._source.seekable()
        for station in self.stations:
            recorder = self._recorders.get(station.role)
            station.build(self._scheme, self._radio.format, self._lockstep, timed,
                          recorder and recorder.block)
            if station.role == 'source':
                self._sender = Sender(station.graph, station.node, self._packets, self._source)
            elif station.role == 'destination':
                self._receiver = Receiver(station.graph, station.node, self._packets,
                                          self._deliver if self._output else None)

    def _deliver(self, payload: Optional[bytes]) -> None:
        if self._output:
            data = payload or bytes(self._packets[1])
            self._output.write(data)
            self.report.add(len(data), 1, payload is not None)

    def run(self) -> None:
        for station in self.stations:
            station.start()
        if self._sender:
            self._sender.start()
        started = shown = time.monotonic()
        end = started + (self._options.duration or math.inf)
        leaders = [one for one in self.stations if one.role == 'source'] or self.stations
        lines: list[str] = []
        while time.monotonic() < end and not self._is_over():
            time.sleep(0.02)
            if self._receiver:
                self._receiver.poll()
            if time.monotonic() - shown >= STATUS_SECONDS:
                shown, earlier, lines = time.monotonic(), lines, self.status_lines()
                for line in lines:
                    print(f'{shown - started:6.0f} s  {line}', file=sys.stderr)
                # The other nodes have heard the last of what this process's source sent.
                if lines == earlier and not any(station.running() for station in leaders):
                    break

    def _is_over(self) -> bool:
        return (not any(station.running() for station in self.stations)
                or any(recorder.block.error() for recorder in self._recorders.values())
                or bool(self._receiver and (self._receiver.ended or self._receiver.fault)))

    def finish(self) -> None:
        for station in self.stations:
            station.stop()
        deadline = time.monotonic() + 1.5
        for station in self.stations:
            station.wait(deadline)
        time.sleep(0.1)  # For the radios' reports on the last bursts.
        if self._receiver:
            self._receiver.poll()
        if self._output and self._receiver:
            self.report.unfinished = not self._receiver.ended
            self.report.saved_as = self._output.commit('' if self.report.complete else '.partial')
        for recorder in self._recorders.values():
            recorder.finish()
        if self._sender and self._sender.failure:
            raise self._sender.failure
        if self._replay:
            self._replay.finish()

    def losses(self) -> Iterator[str]:
        """What kept a file from leaving or arriving whole."""
        if self._receiver and self._receiver.fault:
            yield self._receiver.fault
        yield from self.report.losses()
        if self._source and self._sender:
            source = self.statistics()['source']
            if not self._sender.has_sent_all():
                yield 'the source stopped before the end of its file'
            if source.get('late_bursts') or source.get('underflows'):
                yield "some of the file's bursts were late, or ran out of samples"

    def statistics(self) -> dict[str, dict[str, Any]]:
        nodes = {station.role: station.statistics() for station in self.stations}
        if self._receiver:
            nodes['destination'].update(packets=self._receiver.deframer.intact_packets(),
                                        packets_damaged=self._receiver.deframer.damaged_packets())
        return nodes

    def status_lines(self) -> list[str]:
        return [f'{role}: ' + ', '.join(f'{name} {round(value, 1) + 0.0:.1f}'.removesuffix('.0')
                                        for name, value in sorted(values.items()))
                for role, values in self.statistics().items()]
