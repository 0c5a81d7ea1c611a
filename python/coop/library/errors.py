"""Tells the user's mistakes from failures of the run, and warns of what is neither."""
from contextlib import contextmanager
from typing import Iterator

from ..scenario.text import LOG
from .ranks import ranks


class BadInput(ValueError):
    """Something that the user can mend. The command exits with status 2."""


@contextmanager
def checking_parameters() -> Iterator[None]:
    """Blames the user for what the C++ constructors refuse."""
    try:
        yield
    except ValueError as error:
        raise BadInput(error) from error


def warn(*remarks: str) -> None:
    """Under MPI every rank has the same to say, so one says it."""
    for remark in remarks if ranks().leads else []:
        LOG.warning(remark)
