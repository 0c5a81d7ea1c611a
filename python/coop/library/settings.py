"""A scheme and its radios, as the user's flags describe them, and the engines for that."""
import dataclasses
import functools
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence, TypeVar

from ..engines import ENGINES
from ..engines.air import AirEngine
from ..engines.emulated_radios import EmulatedRadios
from ..engines.engine import Engine
from ..scenario.reader import read_scenario
from ..scenario.scenario import Scenario
from ..schemes.radio import Emulation, Radio
from ..schemes.scheme import Scheme
from .errors import warn
from .values import flag_value

DEFAULT_PAYLOAD_BYTES = 64
# Frame 2's nodes find these, unless they are given.
FOUND_FLAGS = 'relay_gain_db', 'timing_advance'

Flags = TypeVar('Flags')


def flag_name(field_name: str) -> str:
    return '--' + field_name.replace('_', '-')


def flag_fields(scheme: type[Scheme]) -> dict[str, 'dataclasses.Field[Any]']:
    """Every flag of a run, by its name in files and in Python."""
    return {field.name: field for flags in (scheme, Radio, Emulation)
            for field in dataclasses.fields(flags)}


@dataclasses.dataclass(frozen=True)
class Settings:
    """It keeps the flags that were `given`, since some defaults depend on the rest of a run."""
    kind: type[Scheme]
    given: Mapping[str, Any] = dataclasses.field(default_factory=dict)

    def _chosen(self, flags: type[Flags]) -> Flags:
        chosen = {}
        for field in dataclasses.fields(flags):
            if field.name in self.given:
                chosen[field.name] = self.given[field.name]
            elif field.name in FOUND_FLAGS and self.given.get('frame') == 2:
                chosen[field.name] = flag_value(field, 'auto')
        return flags(**chosen)

    @functools.cached_property
    def scheme(self) -> Scheme:
        return self._chosen(self.kind)

    @property
    def radio(self) -> Radio:
        return self._chosen(Radio)

    @property
    def emulation(self) -> Emulation:
        return self._chosen(Emulation)

    @property
    def payload_bytes(self) -> int:
        default = getattr(self.kind, 'payload_bytes', DEFAULT_PAYLOAD_BYTES)
        return int(self.given.get('payload_bytes', default))

    def with_defaults(self, flags: Mapping[str, Any]) -> 'Settings':
        return Settings(self.kind, {**flags, **self.given})

    def for_packets(self) -> 'Settings':
        return self.with_defaults(self.scheme.flags_for_packets(self.payload_bytes))

    def read_scenario(self, path: Optional[str]) -> tuple['Settings', Scenario]:
        """A scenario's sample rate becomes that of the settings."""
        scenario = Scenario() if path is None else read_scenario(Path(path), self.kind.all_roles)
        rate = scenario.sample_rate(self.given.get('samp_rate'))
        return self.with_defaults({} if rate is None else {'samp_rate': rate}), scenario


def make_engines(settings: Settings, name: str, snrs: Sequence[float], seed: int,
                 scenario: Optional[str] = None) -> list[Engine]:
    """One for each SNR. Raises ValueError for a bad setting."""
    engine, scheme = ENGINES[name], settings.scheme
    if name != 'kernel':
        scheme.check_blocks()
    warn(*scheme.remarks())
    if issubclass(engine, AirEngine):
        return engines_on_air(engine, *settings.read_scenario(scenario), snrs, seed)
    if scenario is not None:
        raise ValueError('--scenario needs --engine air or uhd')
    warn(*(f'{flag_name(flag)} does nothing with --engine {name}'
           for flag, field in flag_fields(settings.kind).items()
           if field.metadata['nodes_only'] and flag in settings.given))
    return [engine(scheme, snr, seed) for snr in snrs]


def engines_on_air(engine: type[AirEngine], settings: Settings, amendments: Scenario,
                   snrs: Sequence[float], seed: int) -> list[Engine]:
    if amendments.medium.pop('seed', None) is not None:
        warn("--seed counts here, not the scenario's seed")
    radio = settings.radio
    first = engine(settings.scheme.on_air(), snrs[0], seed, radio, settings.emulation, amendments)
    radios = EmulatedRadios(first.scheme, first.medium(0))
    if 'turnaround' not in settings.given:
        radio = dataclasses.replace(radio, turnaround=radio.turnaround + radios.round_trip)
    radios.check_turnaround(radio.turnaround)
    warn(*[] if 'timing_advance' in settings.given else radios.remarks(radio.frame > 1))
    return [dataclasses.replace(first, snr_db=snr, radio=radio) for snr in snrs]
