"""A progress bar that shows only on a terminal."""
from typing import Any, Optional

from tqdm import tqdm

from .ranks import ranks


def new_bar(description: str, **settings: Any) -> Any:
    return tqdm(desc=description, disable=None if ranks().leads else True, leave=False, **settings)


def fraction_bar(description: str) -> Any:
    return new_bar(description, total=1, bar_format='{desc} {percentage:3.0f}%|{bar}| {elapsed}')


def move_to(bar: Any, fraction: float) -> None:
    bar.n = fraction
    bar.update(0)


def byte_bar(description: str, size: Optional[int]) -> Any:
    return new_bar(description, total=size, unit='B', unit_scale=True)
