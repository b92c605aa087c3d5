"""What every model has: a title, and the deck that it came from."""

from dataclasses import dataclass, field
from typing import ClassVar


@dataclass(frozen=True)
class Source:
    """A deck's file name and its cleaned text."""

    file: str = ""
    text: str = ""


@dataclass(frozen=True, kw_only=True)
class Model:
    """What `rcopt.load` returns. `kind` is that of its deck: classic, members or slab."""

    kind: ClassVar[str]

    title: str
    source: Source = field(default=Source(), compare=False, repr=False)
