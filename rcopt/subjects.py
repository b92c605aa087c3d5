"""The kinds of deck. Each has a module here that joins its reader, methods and outputs.

A kind is imported only when a deck needs it, which keeps the start quick.
"""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol, cast

from rcopt.deck.blocks import Table
from rcopt.deck.document import Document
from rcopt.deck.tree import keyword
from rcopt.deck.values import nearest
from rcopt.errors import DeckError
from rcopt.model.source import Model
from rcopt.results.base import CheckResult, DesignResult, Result

if TYPE_CHECKING:
    from rcopt.report.printer import Printer

# The block that says what the structure is, and the kind that reads it.
KIND_BY_BLOCK = {
    "phase1": "classic",
    "beam": "members",
    "frame": "members",
    "nodes": "members",
    "slab": "slab",
}


@dataclass(frozen=True)
class Options:
    """What a call asks for beyond the deck."""

    method: str | None = None
    compare: bool = False
    matrices: bool = False


class Kind(Protocol):
    """What each module in this package provides."""

    SCHEMA: Table

    def read(self, document: Document) -> Model: ...

    def analyse(self, model: Any, options: Options) -> Result: ...

    def design(self, model: Any, options: Options) -> DesignResult: ...

    def check(self, model: Any, options: Options) -> CheckResult: ...

    def listing(self, result: Result) -> "Printer": ...

    def saved_deck(self, result: DesignResult) -> str:
        """The deck again, with the steel of its designs in it."""


def kind_named(name: str) -> Kind:
    return cast(Kind, import_module(f"rcopt.{name}.commands"))


def kind_of(document: Document) -> Kind:
    keys = [key for key, _ in document.tree.pairs]
    blocks = {keyword(key.text): key for key in keys if keyword(key.text) in KIND_BY_BLOCK}
    if len(blocks) > 1:
        first, second, *_ = blocks.values()
        raise DeckError.at(
            second.place, f"'{first.text}' and '{second.text}' each give a structure; keep one"
        )
    if blocks:
        return kind_named(KIND_BY_BLOCK[next(iter(blocks))])
    for key in keys:
        # The reader of the likeliest kind reports the misspelling, with all else that is wrong.
        if keyword(key.text) != "phase2" and (block := nearest(key.text, KIND_BY_BLOCK)):
            return kind_named(KIND_BY_BLOCK[block])
    if not keys:
        message = "the deck is empty; `rcopt new classic` prints one"
    elif document.tree.find("phase2"):
        message = "this is Phase II alone; give its Phase I as the deck, and this with --phase2"
    else:
        message = f"no block says what the structure is; add one of {', '.join(KIND_BY_BLOCK)}"
    raise DeckError.at(document.tree.place, message)
