"""Dataclass fields that are also command-line flags, and keys in results."""
import dataclasses
from typing import Any, TypeVar, Union

Value = TypeVar('Value')
NumberOrAuto = Union[float, str]


def flag(default: Value, description: str, nodes_only: bool = False) -> Value:
    """With `nodes_only`, the engines with exact knowledge have no use for it."""
    return dataclasses.field(default=default,
                             metadata={'help': description, 'nodes_only': nodes_only})


# Each scheme names those that it has, since its order of flags is that of its results' columns.
SHARED: dict[str, tuple[Any, ...]] = {
    'cm': (2, 'IEEE 802.15.3a model of the links, from 1 to 4'),
    'no_shadowing': (False, 'leave out the 3 dB log-normal shadowing'),
    'passband': (False, 'give each ray its phase at 4 GHz'),
    'pulse': ('gaussian', 'gaussian, monocycle or doublet'),
    'samples_per_pulse': (4, 'samples in 0.5 ns, at least 4'),
    'relay_gain_db': (0.0, "makes up for the mean loss on a relay node's input; with --frame 2 it "
                           'is auto unless it is given', True),
    'timing_advance': ((0,), 'samples by which relay nodes send early: one value, or one for '
                             'each; with --frame 2 it is auto unless it is given', True),
}


def shared_flag(name: str) -> Any:
    return flag(*SHARED[name])
