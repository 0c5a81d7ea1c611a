"""A progress bar that shows only on a terminal."""
from typing import Any, Optional

from tqdm import tqdm


def fraction_bar(description: str) -> Any:
    return tqdm(desc=description, total=1, disable=None, leave=False,
                bar_format='{desc} {percentage:3.0f}%|{bar}| {elapsed}')


def move_to(bar: Any, fraction: float) -> None:
    bar.n = fraction
    bar.update(0)


def byte_bar(description: str, size: Optional[int]) -> Any:
    return tqdm(desc=description, total=size, disable=None, leave=False, unit='B', unit_scale=True)
