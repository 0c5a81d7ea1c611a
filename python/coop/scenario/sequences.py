"""Reads MB-OFDM's known signals. The form is in docs/mbofdm.md."""
from pathlib import Path
from typing import Any

from .. import _native
from . import FilePath
from .document import Value
from .reader import version


def entries(value: Value) -> list[Value]:
    if not (items := value.items(4096)):
        value.refuse(f'{value.name} is empty; leave it out to keep the built-in one')
    return items


def numbers(value: Value) -> list[complex]:
    return [one.complex_number() for one in entries(value)]


def signs(value: Value) -> list[int]:
    for one in entries(value):
        if one.complex_number() not in (1, -1):
            one.refuse(f'a sign must be 1 or -1, not {one.text()[:40]!r}')
    return [int(sign.real) for sign in numbers(value)]


def load_mbofdm_sequences(path: FilePath) -> Any:
    """Returns the mbofdm_sequences of a YAML file. Raises ValueError with the cause."""
    fields = Value.of_file(Path(path)).fields({
        'format': version, 'sync': numbers, 'cover': signs, 'estimation': numbers,
        'pilots': numbers, 'polarity': signs})
    fields.pop('format', None)
    try:
        return _native.mbofdm_format(sequences=_native.mbofdm_sequences(**fields)).sequences()
    except ValueError as error:
        raise ValueError(f'{path}: {error}') from error
