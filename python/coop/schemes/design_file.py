"""Reads a user's own non-coherent code. The form is in docs/noncoherent.md."""
from pathlib import Path
from typing import Any

from gnuradio import coop

from ..scenario.document import Value
from ..scenario.reader import boolean, version

MAX_SIZE = 16


def matrix(value: Value) -> list[list[complex]]:
    rows = value.items(MAX_SIZE)
    for row in rows:
        if len(row.items(MAX_SIZE)) != len(rows):
            row.refuse(f'a matrix must be square, but this row has {len(row.items(MAX_SIZE))} '
                       f'entries and there are {len(rows)} rows')
    return [[one.complex_number() for one in row.items(MAX_SIZE)] for row in rows]


def relay(value: Value) -> dict[str, Any]:
    return value.fields({'matrix': matrix, 'conjugate': boolean}, required=['matrix'])


def read_design(path: Path, psk: int) -> Any:
    document = Value.of_file(path)
    design = document.fields({
        'format': version,
        'relays': lambda value: [relay(one) for one in value.items(MAX_SIZE)],
        'symbols': lambda value: [one.integer(1, MAX_SIZE) - 1 for one in value.items(MAX_SIZE)],
        'weights': lambda value: [matrix(one) for one in value.items(4 * MAX_SIZE)],
    })
    if ('relays' in design) == ('weights' in design) or {'symbols', 'weights'} <= set(design):
        document.refuse('give either relays, with symbols if some repeat, or weights')
    try:
        if 'weights' in design:
            return coop.noncoherent_code.from_design(design['weights'], psk)
        return coop.noncoherent_code.from_relay_matrices(
            [one['matrix'] for one in design['relays']],
            [one.get('conjugate', False) for one in design['relays']], psk,
            design.get('symbols', []))
    except ValueError as error:
        raise ValueError(f'{path}: {error}') from error
