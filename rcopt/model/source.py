"""What every model has: a title, and the deck that it came from."""

from dataclasses import dataclass, field
from typing import ClassVar

from rcopt.errors import DeckError, Place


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

    def error(self, message: str) -> DeckError:
        """For a fault of the whole deck."""
        return DeckError.at(Place(self.source.file, 1), message)
