"""The nodes that one process runs, with their radios and files."""
import dataclasses
import math
import time
from contextlib import ExitStack
from typing import Any, Callable, Iterator, Mapping, Optional, Union

from ..engines.overhead import Overhead
from ..library.errors import warn
from ..library.files import check_routes
from ..library.settings import Settings
from ..scenario.text import LOG
from ..traffic.pdus import post_end
from .air import NodeAir
from .plan import NodePlan
from .sigmf import Recorder, Replay, recording_paths
from .station import Station
from .stream import Stream

TURNAROUND_SECONDS = 0.02
STATUS_SECONDS = 1.0


class Session:
    def __init__(self, plan: NodePlan, files: ExitStack,
                 other_outputs: Mapping[str, Optional[str]]) -> None:
        """Opens the files and the radios. Raises ValueError for a bad setting."""
        self._plan = plan
        self._replay = Replay(files, plan.replay) if plan.replay else None
        self._air = NodeAir(plan)
        self._choose_settings()
        self._check_files(other_outputs)
        self._streams = [Stream(role, route, files)
                         for role, route in zip(self._scheme.senders, plan.routes)]
        self._recorders = {
            role: Recorder(files, name, plan.record_format, {'role': role, **self.settings})
            for role, name in plan.recording_names().items()}
        self._reported: set[str] = set()
        self._failure: Optional[str] = None
        self._packet_output: Any = None
        self._open_radios()

    def _choose_settings(self) -> None:
        plan = self._plan
        settings = self._replay.completing(plan.settings) if self._replay else plan.settings
        settings.scheme.on_air().check_blocks()
        if settings.payload_bytes < 1:
            raise ValueError('payload_bytes must be at least 1')
        settings = self._air.joined_with(settings).for_packets()
        scheme = settings.scheme.on_air()
        warn(*scheme.remarks())
        settings, self._scenario = settings.read_scenario(plan.air.scenario)
        self._lockstep = (bool(plan.air.scenario)
                          and self._scenario.medium.get('clock') != 'realtime')
        turnaround = round(TURNAROUND_SECONDS * settings.radio.format.sample_rate())
        self._settings: Settings = settings.with_defaults(
            {'turnaround': min(max(settings.radio.turnaround, turnaround), 10**7)})
        radio = self._settings.radio
        for role in plan.roles:
            if role not in scheme.roles:
                raise ValueError(f'--role must be one of {", ".join(scheme.roles)}, not {role!r}')
            scheme.node(role, radio.format, -1, self._lockstep)  # Refuses before a radio is opened.
        scheme.traffic.check_single_frames(settings.payload_bytes)
        self._scheme = scheme
        budget = scheme.air_budget(radio.format, self._lockstep)
        self.overhead = Overhead.of(budget)
        self._frames_per_second = radio.samp_rate / budget.samples
        self.settings = {'scheme': scheme.name, 'parameters': dataclasses.asdict(scheme),
                         'radio': dataclasses.asdict(radio),
                         'packets': {'payload_bytes': settings.payload_bytes}}

    def _check_files(self, other_outputs: Mapping[str, Optional[str]]) -> None:
        replayed = [('--replay', path) for path in (self._replay.paths if self._replay else [])]
        recordings = {f'--record ({path})': path for name in self._plan.recording_names().values()
                      for path in recording_paths(name)}
        check_routes(self._plan.routes,
                     [*replayed, *self._scheme.named_files(), *self._scenario.named_files()],
                     {**other_outputs, **recordings})

    def _open_radios(self) -> None:
        scheme, radio = self._scheme, self._settings.radio
        self._air.make_media(self._settings, self._scenario, self._lockstep)
        replay = self._replay.block(radio.samp_rate) if self._replay else None
        self.stations = {role: Station(role, scheme, self._plan.ports_for(role, scheme, radio),
                                       replay) for role in self._plan.roles}
        # A pipe may stall, and every timed burst after that would be late.
        timed = not self._streams[0].may_stall
        for role, station in self.stations.items():
            recorder = self._recorders.get(role)
            station.build(scheme, radio.format_for(self._settings.payload_bytes), self._lockstep,
                          timed, recorder and recorder.block)
        if destination := self.stations.get('destination'):
            self._packet_output = scheme.traffic.packet_output(destination.graph, destination.node,
                                                               self._settings.payload_bytes)
        for stream in self._streams:
            self._attach(stream)

    def _attach(self, stream: Stream) -> None:
        payload_bytes, is_first = self._settings.payload_bytes, stream is self._streams[0]
        if station := self.stations.get(stream.role):
            entry = self._scheme.traffic.packet_input(station.graph, station.node, payload_bytes)
            if stream.source or is_first:
                stream.send(station.node, entry, payload_bytes, self._frames_per_second)
            else:
                post_end(entry)
        if self._packet_output and (stream.report or is_first):
            stream.listen(self.stations['destination'].graph, self._packet_output, payload_bytes)

    def run(self, on_status: Callable[[float], None]) -> None:
        """`on_status` gets the seconds since the start, about once a second."""
        for station in self.stations.values():
            station.start()
        for stream in self._streams:
            if stream.sender:
                stream.sender.start()
        started = shown = time.monotonic()
        end = started + (self._plan.duration or math.inf)
        counts: list[Any] = []
        while time.monotonic() < end and not self._is_over():
            time.sleep(0.02)
            for stream in self._streams:
                stream.poll()
            if time.monotonic() - shown >= STATUS_SECONDS:
                shown, earlier = time.monotonic(), counts
                counts = [(node.get('frames'), node.get('packets'))
                          for node in self.statistics().values()]
                on_status(shown - started)
                self._report_faults()
                if name := self._air.one_that_ended():
                    self._failure = f'the air {name!r} has ended'
                    break
                # The other nodes have heard the last of what this process sent.
                if counts == earlier and self._has_sent_all():
                    break

    def _report_faults(self) -> None:
        parts: list[Union[Station, Stream]] = [*self.stations.values(), *self._streams]
        for part in parts:
            for line in (f'{part.role}: {fault}' for fault in part.faults()):
                if line not in self._reported:
                    self._reported.add(line)
                    LOG.warning(line)

    def _has_sent_all(self) -> bool:
        stations = [self.stations[stream.role] for stream in self._streams if stream.sender]
        return bool(stations) and all(
            not station.running() or station.node.statistics().get('finished')
            for station in stations)

    def _is_over(self) -> bool:
        receivers = [stream.receiver for stream in self._streams if stream.receiver]
        awaited = [stream.receiver for stream in self._streams if stream.receiver and stream.report]
        return (not any(station.running() for station in self.stations.values())
                or any(recorder.block.error() for recorder in self._recorders.values())
                or any(receiver.fault for receiver in receivers)
                or bool(receivers) and all(receiver.ended for receiver in awaited or receivers))

    def finish(self) -> None:
        # The destination first, or its last frame could be one that no relay is left for.
        for role in sorted(self.stations, key=self._scheme.roles.index, reverse=True):
            self.stations[role].stop()
        deadline = time.monotonic() + 1.5
        for station in self.stations.values():
            station.wait(deadline)
        time.sleep(0.1)  # For the radios' reports on the last bursts.
        self._report_faults()
        for stream in self._streams:
            stream.save()
        for recorder in self._recorders.values():
            recorder.finish()
        for stream in self._streams:
            if stream.sender and stream.sender.failure:
                raise stream.sender.failure
        if self._replay:
            self._replay.finish()

    def losses(self) -> Iterator[str]:
        """What kept a file from leaving or arriving whole."""
        yield from filter(None, [self._failure])
        for stream in self._streams:
            name = f'{stream.role}: ' if len(self._streams) > 1 else ''
            yield from (name + line for line in stream.losses(self.statistics().get(stream.role)))

    def statistics(self) -> dict[str, dict[str, Any]]:
        nodes = {role: station.statistics() for role, station in self.stations.items()}
        if self._packet_output:
            nodes['destination'].update(self._scheme.traffic.packet_statistics(self._packet_output))
        for stream in self._streams:
            for role, added in stream.statistics().items():
                nodes[role].update(added)
        return nodes
