"""Keeps Python responsive while C++ works."""
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable


def interruptibly(function: Callable[..., Any], *arguments: Any) -> Any:
    """Runs a long C++ call on another thread, so that this one still sees Ctrl-C."""
    pool = ThreadPoolExecutor(1)
    try:
        return pool.submit(function, *arguments).result()
    finally:
        pool.shutdown(wait=False)
