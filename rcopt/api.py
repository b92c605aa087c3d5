"""The four functions that the command line is built on."""

import os
from pathlib import Path

from rcopt.deck.common import METHODS
from rcopt.deck.document import read_document
from rcopt.deck.tree import keyword
from rcopt.deck.values import suggestion
from rcopt.errors import NOWHERE, DeckError
from rcopt.model.source import Model
from rcopt.results.base import CheckResult, DesignResult, Result
from rcopt.subjects import Options, kind_named, kind_of
from rcopt.watch import watching


def load(path: str | os.PathLike[str], phase2: str | os.PathLike[str] | None = None) -> Model:
    """Read a deck. `phase2` names a file whose Phase II replaces that of a classic deck.

    Raises `DeckError`, which lists every problem with its file and line.
    """
    document = read_document(Path(path), None if phase2 is None else Path(phase2))
    return kind_of(document).read(document)


def analyse(model: Model, *, method: str | None = None, time_limit: float | None = None) -> Result:
    """Forces, reactions and displacements in each combination."""
    with watching(time_limit):
        return kind_named(model.kind).analyse(model, Options(_method(method)))


def design(
    model: Model,
    *,
    method: str | None = None,
    compare: bool = False,
    matrices: bool = False,
    time_limit: float | None = None,
) -> DesignResult:
    """The least steel. Where no checked design is found, `designs` holds a `Refusal`."""
    with watching(time_limit):
        return kind_named(model.kind).design(model, Options(_method(method), compare, matrices))


def check(
    model: Model, *, method: str | None = None, time_limit: float | None = None
) -> CheckResult:
    """Judge the resistances or the steel that the deck gives."""
    with watching(time_limit):
        return kind_named(model.kind).check(model, Options(_method(method)))


def _method(name: str | None) -> str | None:
    if name is None:
        return None
    method = keyword(name).replace("_", "-")
    if method not in METHODS:
        raise DeckError.at(NOWHERE, f"unknown method '{name}'; {suggestion(name, METHODS)}")
    return method
