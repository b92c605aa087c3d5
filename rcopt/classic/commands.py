"""Classic decks: the 1973 frame program."""

from dataclasses import replace
from pathlib import Path

from rcopt import limits
from rcopt.classic.check import check_saved_steel
from rcopt.classic.deck import writers
from rcopt.classic.deck.cards import is_cards
from rcopt.classic.deck.reader import read_classic
from rcopt.classic.deck.schema import SCHEMA
from rcopt.classic.design.runs import design_runs
from rcopt.classic.listing import classic_listing
from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import ClassicDesign
from rcopt.deck.document import Document, read_document
from rcopt.errors import DeckError, Place
from rcopt.report.printer import Printer
from rcopt.results.base import CheckResult, DesignResult, Result
from rcopt.subjects import Options

__all__ = ["SCHEMA", "analyse", "check", "converted", "design", "listing", "read", "saved_deck"]


def read(document: Document) -> ClassicFrame:
    return read_classic(document)


def analyse(model: ClassicFrame, options: Options) -> Result:
    from rcopt.classic.statics import structure_and_loads
    from rcopt.elastic.analysis import analyse_structure

    _method(model, options)
    return analyse_structure(model, *structure_and_loads(model), model.combinations)


def design(model: ClassicFrame, options: Options) -> DesignResult:
    if not model.runs:
        raise _refusal(model, "there is no Phase II; add `phase2:`, or give one with --phase2")
    if options.matrices and model.numbering.count > limits.MATRICES_SECTIONS:
        raise _refusal(model, f"--matrices is limited to {limits.MATRICES_SECTIONS} sections")
    return design_runs(model, _method(model, options), options.matrices)


def check(model: ClassicFrame, options: Options) -> CheckResult:
    _method(model, options)
    return check_saved_steel(model)


def listing(result: Result) -> Printer:
    if isinstance(result, DesignResult | CheckResult):
        return classic_listing(result)
    from rcopt.elastic.listing import analysis_listing
    from rcopt.results.analysis import Analysis

    assert isinstance(result, Analysis)
    return analysis_listing(result)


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


def converted(path: Path, form: str, phase2: Path | None) -> str:
    document = read_document(path, phase2)
    if document.tree.find("phase1") is None:
        raise DeckError.at(
            document.tree.place,
            "only a classic deck has two forms, and this has no Phase I; "
            "to convert a Phase II, give its Phase I as the deck and it with --phase2",
        )
    frame = read_classic(document)
    return writers.as_cards(frame) if form == "cards" else writers.as_yaml(frame)


def _method(model: ClassicFrame, options: Options) -> str:
    if options.method not in (None, "limit", "elastic"):
        raise _refusal(
            model,
            f"a classic deck takes the methods limit and elastic; for {options.method}, "
            "write it as a `frame` deck",
        )
    return options.method or "limit"


def _refusal(model: ClassicFrame, message: str) -> DeckError:
    return DeckError.at(Place(model.source.file, 1), message)
