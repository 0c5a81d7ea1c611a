"""Flags and value types that several commands share."""
import argparse
import dataclasses
import math
import os
from typing import Any, Callable, Iterator

from ..runs.engines import ENGINES
from ..schemes import SCHEMES
from ..schemes.scheme import Scheme

MAX_POINTS = 1000


def integer(low: int, high: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        value = number(text) if not text.strip().lstrip('+-').isdecimal() else int(text)
        if value != int(value) or not low <= value <= high:
            raise argparse.ArgumentTypeError(
                f'must be a whole number from {low} to {high}, not {text}')
        return int(value)
    return whole_number


def number(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f'must be a finite number, not {text!r}')


def fraction(text: str) -> float:
    if not 1e-6 <= (value := number(text)) <= 1:
        raise argparse.ArgumentTypeError(f'must be from 1e-06 to 1, not {text}')
    return value


def snr_values(text: str) -> list[float]:
    parts = text.split(':')
    if len(parts) == 1:
        return [number(text)]
    if len(parts) != 3:
        raise argparse.ArgumentTypeError(f'must be A or A:B:STEP, such as 0:20:5, not {text!r}')
    first, last, step = map(number, parts)
    steps = (last - first) / step if step else -1
    if steps < 0:
        raise argparse.ArgumentTypeError(f'steps of {step:g} never get from {first:g} to {last:g}')
    if steps >= MAX_POINTS:
        raise argparse.ArgumentTypeError(f'{text} has more than {MAX_POINTS} points')
    return [round(first + i * step, 9) for i in range(int(steps + 1e-9) + 1)]


def all_cores() -> int:
    return len(os.sched_getaffinity(0))


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument('--seed', type=integer(0, 2**64 - 1), default=1, metavar='N',
                        help='decides all fading and noise (default: %(default)s)')


def scheme_parsers(command: argparse.ArgumentParser,
                   default_engine: str) -> Iterator[argparse.ArgumentParser]:
    """Yields a parser for each scheme, to which the command adds its own flags."""
    schemes = command.add_subparsers(title='schemes', dest='scheme', required=True)
    for name, scheme in SCHEMES.items():
        parser = schemes.add_parser(name, help=scheme.summary, allow_abbrev=False,
                                    description=f'{command.description} {name}: {scheme.summary}.')
        yield parser
        parser.add_argument('--engine', choices=ENGINES, default=default_engine,
                            help='the kernels in a loop, or the blocks on waveforms '
                                 '(default: %(default)s)')
        add_seed(parser)
        add_scheme_flags(parser, scheme)


def add_scheme_flags(parser: argparse.ArgumentParser, scheme: type[Scheme]) -> None:
    kinds: dict[type, dict[str, Any]] = {
        bool: dict(action='store_true'),
        int: dict(type=integer(-2**31, 2**31 - 1), metavar='N'),
        float: dict(type=number, metavar='X'),
        str: dict(metavar='NAME'),
    }
    group = parser.add_argument_group(scheme.name)
    for field in dataclasses.fields(scheme):
        default = '' if field.type is bool else f' (default: {field.default})'
        group.add_argument('--' + field.name.replace('_', '-'), default=argparse.SUPPRESS,
                           help=field.metadata['help'] + default, **kinds[field.type])


def chosen_scheme(options: argparse.Namespace) -> Scheme:
    scheme = SCHEMES[options.scheme]
    return scheme(**{field.name: getattr(options, field.name)
                     for field in dataclasses.fields(scheme) if field.name in options})
