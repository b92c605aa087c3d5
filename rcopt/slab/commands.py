"""`analyse`, `design` and `check` for slab decks."""

from functools import partial

from rcopt.checks.gate import checked
from rcopt.codes import code_for
from rcopt.codes.rules import Topic
from rcopt.errors import NOWHERE, DeckError
from rcopt.model.options import Options
from rcopt.results.base import CheckResult, DesignResult
from rcopt.slab.analysis import analyse as analyse_slab
from rcopt.slab.check import check as check_slab
from rcopt.slab.deck.reader import designed_deck
from rcopt.slab.deck.schema import METHODS
from rcopt.slab.design.method import design as design_slab
from rcopt.slab.model import Slab
from rcopt.slab.results import SlabAnalysis, SlabDesign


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
    if model.materials and _too_brittle(model, method):
        clause = code_for(model.materials).clause(Topic.DUCTILE_STEEL)
        raise DeckError.at(
            model.place,
            f"plastic analysis needs more ductile steel, by {clause}; "
            "change the steel, or use method elastic",
        )
    return method


def _too_brittle(model: Slab, method: str) -> bool:
    if method != "limit" or model.materials is None:
        return False
    return not code_for(model.materials).allows_plastic_analysis
