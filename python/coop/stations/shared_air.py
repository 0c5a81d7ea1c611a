"""An emulated air that other programs can join."""
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator, Optional

from .._native import _internal
from ..engines.emulated_radios import radios_scenario
from ..library.errors import checking_parameters
from ..scenario.reader import read_scenario
from ..scenario.scenario import ANY, Scenario
from ..schemes.radio import Radio
from .plan import AirPlan


def scenario_of(plan: AirPlan, sample_rate: Optional[float]) -> Scenario:
    amendments = Scenario() if plan.scenario is None else read_scenario(Path(plan.scenario))
    rate = amendments.sample_rate(sample_rate)
    if amendments.medium.get('clock') == 'lockstep':
        raise ValueError("programs that run apart need the wall clock; make the scenario's clock "
                         'realtime')
    noise = {} if plan.snr_db is None else {ANY: 10 ** (-plan.snr_db / 10)}
    radio = Radio() if rate is None else Radio(samp_rate=rate)
    return radios_scenario(radio, plan.radio_model, noise, False).amended_by(amendments)


@contextmanager
def removed_if_killed(path: str) -> Iterator[None]:
    """A shell waits for this process to end, and removes the file unless a new one has its name."""
    script = 'exec 3<"$0"; read -r _; [ "$0" -ef /dev/fd/3 ] && rm -f "$0"'
    with subprocess.Popen(['sh', '-c', script, path], stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                          start_new_session=True):
        yield


@contextmanager
def hosting(name: str, plan: AirPlan, sample_rate: Optional[float]) -> Iterator[tuple[Any, Any]]:
    """Gives the host, which knows its guests, and the medium."""
    with checking_parameters():
        medium = scenario_of(plan, sample_rate).make_medium(name)
        host = _internal.air_host(medium)
    with removed_if_killed(host.path()):
        yield host, medium
