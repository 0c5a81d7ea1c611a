"""Dataclass fields that are also command-line flags, and keys in results."""
import dataclasses
from typing import TypeVar

Value = TypeVar('Value')


def flag(default: Value, description: str, nodes_only: bool = False) -> Value:
    """With `nodes_only`, the engines with exact knowledge have no use for it."""
    return dataclasses.field(default=default,
                             metadata={'help': description, 'nodes_only': nodes_only})
