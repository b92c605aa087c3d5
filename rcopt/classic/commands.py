"""`analyse`, `design`, `check` and `convert` for classic decks."""

from dataclasses import replace

from rcopt import limits
from rcopt.classic.check import check_saved_steel
from rcopt.classic.deck import writers
from rcopt.classic.deck.cards import is_cards
from rcopt.classic.deck.reader import read
from rcopt.classic.design.runs import design_runs
from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import ClassicDesign
from rcopt.classic.statics import structure_and_loads
from rcopt.deck.document import Document
from rcopt.errors import DeckError
from rcopt.model.options import Options
from rcopt.results.base import CheckResult, DesignResult, Result


def analyse(model: ClassicFrame, options: Options) -> Result:
    from rcopt.elastic.analysis import analyse_structure

    _method(model, options)
    return analyse_structure(model, *structure_and_loads(model), model.combinations)


def design(model: ClassicFrame, options: Options) -> DesignResult:
    if not model.runs:
        raise model.error("there is no Phase II; add `phase2:`, or give one with --phase2")
    if options.matrices and model.numbering.count > limits.MATRICES_SECTIONS:
        raise model.error(f"--matrices is limited to {limits.MATRICES_SECTIONS} sections")
    return design_runs(model, _method(model, options), options.matrices)


def check(model: ClassicFrame, options: Options) -> CheckResult:
    _method(model, options)
    return check_saved_steel(model)


def saved_deck(result: DesignResult) -> str:
    frame = result.model
    assert isinstance(frame, ClassicFrame)
    runs = tuple(
        replace(
            each.verdict.run,
            steel=tuple(float(f"{s.area_mm2:.10g}") for s in each.sections.values()),
            rotations=tuple(float(f"{s.rotation:.10g}") or None for s in each.sections.values()),
        )
        for each in result.designs
        if isinstance(each, ClassicDesign)
    )
    write = writers.as_cards if is_cards(frame.source) else writers.as_yaml
    return write(replace(frame, runs=runs))


def converted(document: Document, form: str) -> str:
    if document.tree.find("phase1") is None:
        raise DeckError.at(
            document.tree.place,
            "only a classic deck has two forms, and this has no Phase I; "
            "to convert a Phase II, give its Phase I as the deck and it with --phase2",
        )
    frame = read(document)
    return writers.as_cards(frame) if form == "cards" else writers.as_yaml(frame)


def _method(model: ClassicFrame, options: Options) -> str:
    if options.method not in (None, "limit", "elastic"):
        raise model.error(
            f"a classic deck takes the methods limit and elastic; for {options.method}, "
            "write it as a `frame` deck",
        )
    return options.method or "limit"
