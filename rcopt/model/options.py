"""The options of a command, which are not part of the deck."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Options:
    method: str | None = None
    compare: bool = False
    matrices: bool = False
