"""Scenario files, which describe an air_medium. Their form is in docs/air.md."""
import os
from pathlib import Path
from typing import Any, Union

from .reader import read_scenario

FilePath = Union[str, 'os.PathLike[str]']


def load_scenario(path: FilePath, name: str = 'air') -> Any:
    """Returns the air_medium that a scenario file describes. Keep it while it is in use.

    A fault in the file raises ValueError, with the line and the cause.
    """
    return read_scenario(Path(path)).make_medium(name)
