"""From a deck to the subject that handles it.

Each subject is a package with the modules `listing` and `outputs`, and all but `elastic` have
`commands`. They are imported only when needed, which keeps the start quick.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, cast

from rcopt.classic.deck.cards import is_cards, parse_cards
from rcopt.deck.blocks import KeyBlock
from rcopt.deck.document import Document
from rcopt.deck.text import read_source
from rcopt.deck.tree import keyword
from rcopt.deck.values import nearest
from rcopt.deck.yaml_reader import parse_yaml
from rcopt.errors import DeckError
from rcopt.model.members import MemberModel
from rcopt.model.options import Options
from rcopt.model.resistances import ResistancePlan
from rcopt.model.source import Model
from rcopt.results.base import CheckResult, DesignResult, Result

if TYPE_CHECKING:
    from rcopt.report.outputs import Outputs
    from rcopt.report.printer import Printer

# The block that says what the structure is, and the kind of deck that it makes.
KIND_BY_BLOCK = {
    "phase1": "classic",
    "beam": "members",
    "frame": "members",
    "nodes": "members",
    "slab": "slab",
}
_READERS = {"classic": "classic.deck.reader", "members": "members", "slab": "slab.deck.reader"}


class Reader(Protocol):
    SCHEMA: KeyBlock

    def read(self, document: Document) -> Model: ...


class Commands(Protocol):
    def analyse(self, model: Any, options: Options) -> Result: ...

    def design(self, model: Any, options: Options) -> DesignResult: ...

    def check(self, model: Any, options: Options) -> CheckResult: ...

    def saved_deck(self, result: DesignResult) -> str: ...


def read_document(path: Path, phase2: Path | None = None) -> Document:
    source = read_source(path)
    document = Document(source, parse_cards(source) if is_cards(source) else parse_yaml(source))
    return document.with_phase2(read_document(phase2)) if phase2 else document


def reader(kind: str) -> Reader:
    return cast(Reader, import_module(f"rcopt.{_READERS[kind]}"))


def read_model(document: Document) -> Model:
    return reader(_kind_of(document)).read(document)


def commands(model: Model, method: str | None) -> Commands:
    return cast(Commands, import_module(f"rcopt.{_subject(model, method)}.commands"))


def saved_deck(result: DesignResult) -> str:
    """The deck again, with the steel of its designs in it."""
    return commands(result.model, result.designs[0].method).saved_deck(result)


def listing(result: Result) -> "Printer":
    return cast("Printer", import_module(f"rcopt.{_subject_of(result)}.listing").listing(result))


def outputs(result: Result) -> "Outputs":
    return cast("Outputs", import_module(f"rcopt.{_subject_of(result)}.outputs").OUTPUTS(result))


def _subject(model: Model, method: str | None) -> str:
    if not isinstance(model, MemberModel):
        return model.kind
    if isinstance(model.strength, ResistancePlan):
        return "plastic"
    return "nonlinear" if (method or model.method) == "nonlinear" else "frames"


def _subject_of(result: Result) -> str:
    made = result.designs[0] if isinstance(result, DesignResult) else result
    return result.subject or _subject(result.model, getattr(made, "method", None))


def _kind_of(document: Document) -> str:
    keys = [key for key, _ in document.tree.pairs]
    blocks = {keyword(key.text): key for key in keys if keyword(key.text) in KIND_BY_BLOCK}
    if len(blocks) > 1:
        first, second, *_ = blocks.values()
        raise DeckError.at(
            second.place, f"'{first.text}' and '{second.text}' each give a structure; keep one"
        )
    if blocks:
        return KIND_BY_BLOCK[next(iter(blocks))]
    for key in keys:
        # The reader of the likeliest kind reports the misspelling, with all else that is wrong.
        if keyword(key.text) != "phase2" and (block := nearest(key.text, KIND_BY_BLOCK)):
            return KIND_BY_BLOCK[block]
    if not keys:
        message = "the deck is empty; `rcopt new classic` prints one"
    elif document.tree.find("phase2"):
        message = "this is Phase II alone; give its Phase I as the deck, and this with --phase2"
    else:
        message = f"no block says what the structure is; add one of {', '.join(KIND_BY_BLOCK)}"
    raise DeckError.at(document.tree.place, message)
