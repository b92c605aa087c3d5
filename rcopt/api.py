"""The four functions that the command line is built on."""

import os
from pathlib import Path

from rcopt.deck.common import METHODS
from rcopt.deck.tree import keyword
from rcopt.deck.values import suggestion
from rcopt.errors import NOWHERE, DeckError
from rcopt.model.options import Options
from rcopt.model.source import Model
from rcopt.results.base import CheckResult, DesignResult, Result
from rcopt.subjects import commands, read_document, read_model
from rcopt.watch import watching


def load(path: str | os.PathLike[str], phase2: str | os.PathLike[str] | None = None) -> Model:
    """Read a deck. `phase2` names a file whose Phase II replaces that of a classic deck.

    Raises `DeckError`, which lists every problem with its file and line.
    """
    return read_model(read_document(Path(path), None if phase2 is None else Path(phase2)))


def analyse(model: Model, *, method: str | None = None, time_limit: float | None = None) -> Result:
    """Forces, reactions and displacements in each combination."""
    options = Options(_method(method))
    with watching(time_limit):
        return commands(model, options.method).analyse(model, options)


def design(
    model: Model,
    *,
    method: str | None = None,
    compare: bool = False,
    matrices: bool = False,
    time_limit: float | None = None,
) -> DesignResult:
    """The least steel. Where no checked design is found, `designs` holds a `Refusal`."""
    options = Options(_method(method), compare, matrices)
    with watching(time_limit):
        return commands(model, options.method).design(model, options)


def check(
    model: Model, *, method: str | None = None, time_limit: float | None = None
) -> CheckResult:
    """Check the resistances or the steel that the deck gives."""
    options = Options(_method(method))
    with watching(time_limit):
        return commands(model, options.method).check(model, options)


def _method(name: str | None) -> str | None:
    if name is None:
        return None
    method = keyword(name).replace("_", "-")
    if method not in METHODS:
        raise DeckError.at(NOWHERE, f"unknown method '{name}'; {suggestion(name, METHODS)}")
    return method
