"""A deck as a tree of text in which every value knows its line.

Nothing is typed here, so YAML's guesses (`no` is false, `010` is 8) never apply.
"""

from __future__ import annotations

import re
from collections.abc import KeysView
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

from rcopt.errors import Place


@dataclass(slots=True)
class Scalar:
    text: str
    place: Place = field(compare=False)
    # Follows a comma with no blank between, like the 5 of `7,5`.
    glued: bool = field(default=False, compare=False)


@dataclass(slots=True)
class Sequence:
    items: list[Node]
    place: Place = field(compare=False)


@dataclass(slots=True)
class Mapping:
    pairs: list[tuple[Scalar, Node]]
    place: Place = field(compare=False)
    _names: dict[str, None] = field(default_factory=dict, compare=False)

    def names(self) -> KeysView[str]:
        if not self._names:
            self._names = {" ".join(name.text.split()): None for name, _ in self.pairs}
        return self._names.keys()

    def find(self, key: str) -> Node | None:
        return next((value for name, value in self.pairs if keyword(name.text) == key), None)


Node: TypeAlias = Scalar | Sequence | Mapping


@lru_cache(maxsize=1024)
def keyword(text: str) -> str:
    """The form in which keys and keywords are compared: case, blanks and hyphens aside."""
    return re.sub(r"[\s_-]+", "_", text.strip().lower())
