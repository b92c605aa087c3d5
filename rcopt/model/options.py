"""What a call asks for beyond its deck."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Options:
    method: str | None = None
    compare: bool = False
    matrices: bool = False
