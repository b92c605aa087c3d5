"""Slab decks."""

from functools import partial

from rcopt.checks.gate import checked
from rcopt.errors import NOWHERE, DeckError
from rcopt.results.base import CheckResult, DesignResult
from rcopt.slab.analysis import analyse as analyse_slab
from rcopt.slab.check import check as check_slab
from rcopt.slab.deck.reader import designed_deck
from rcopt.slab.deck.reader import read_slab as read
from rcopt.slab.deck.schema import METHODS, SCHEMA
from rcopt.slab.design.method import design as design_slab
from rcopt.slab.listing import listing
from rcopt.slab.model import Slab
from rcopt.slab.results import SlabAnalysis, SlabDesign
from rcopt.subjects import Options

__all__ = ["SCHEMA", "analyse", "check", "design", "listing", "read", "saved_deck"]


def analyse(model: Slab, options: Options) -> SlabAnalysis:
    if options.method not in (None, "elastic"):
        raise DeckError.at(
            NOWHERE,
            f"a slab's analysis is elastic, not {options.method}; `check` finds its collapse",
        )
    return analyse_slab(model)


def design(model: Slab, options: Options) -> DesignResult:
    if options.matrices:
        raise DeckError.at(NOWHERE, "--matrices is for frames; --write-lp gives a slab's program")
    first = _method(model, options)
    others = [method for method in METHODS if options.compare and method != first]
    designs = tuple(
        checked(method, method, partial(design_slab, model, method))
        for method in (first, *others)
        if method == first or not _too_brittle(model, method)
    )
    own = designs[0].check.warnings if isinstance(designs[0], SlabDesign) else ()
    return DesignResult(model=model, designs=designs, warnings=(*model.warnings, *own))


def check(model: Slab, options: Options) -> CheckResult:
    verdict = check_slab(model, _method(model, options))
    return CheckResult(model=model, check=verdict, warnings=(*model.warnings, *verdict.warnings))


def saved_deck(result: DesignResult) -> str:
    chosen = result.designs[0]
    assert isinstance(chosen, SlabDesign)
    return designed_deck(chosen.slab, chosen.method)


def _method(model: Slab, options: Options) -> str:
    method = options.method or model.method or ("limit" if model.materials else "rigid-plastic")
    if method not in METHODS:
        raise DeckError.at(
            NOWHERE, f"method {method} is not for slabs; choose from {', '.join(METHODS)}"
        )
    if _too_brittle(model, method):
        raise DeckError.at(
            model.place,
            "plastic analysis needs steel of ductility class B or C, by 5.6.2(2); "
            "change the steel, or use method elastic",
        )
    return method


def _too_brittle(model: Slab, method: str) -> bool:
    return (
        method == "limit" and model.materials is not None and model.materials.steel.ductility == "A"
    )
