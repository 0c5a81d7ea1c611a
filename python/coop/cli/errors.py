"""Tells the user's mistakes from failures of the run."""
from contextlib import contextmanager
from typing import Iterator


class BadInput(Exception):
    """Something that the user can mend. The command exits with status 2."""


@contextmanager
def checking_parameters() -> Iterator[None]:
    """Blames the user for what the C++ constructors refuse."""
    try:
        yield
    except ValueError as error:
        raise BadInput(error) from error
