"""Decks of members: frames, trusses and grillages, with concrete or without."""

from dataclasses import replace
from typing import Protocol

from rcopt.codes.protocol import code_for
from rcopt.deck.document import Document
from rcopt.deck.members.schema import SCHEMA
from rcopt.deck.yaml_writer import with_blocks
from rcopt.elastic.analysis import analyse_structure
from rcopt.elastic.listing import analysis_listing
from rcopt.errors import DeckError, Place
from rcopt.frames.check.verdict import check_bars
from rcopt.frames.deck import bar_blocks
from rcopt.frames.design.methods import design_concrete
from rcopt.frames.listing import concrete_listing
from rcopt.frames.results import ConcreteDesign
from rcopt.members.reader import read_members
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.model.resistances import ResistancePlan
from rcopt.plastic import design as plastic
from rcopt.plastic.check import check_resistances
from rcopt.plastic.deck import resistance_block
from rcopt.plastic.listing import resistance_listing
from rcopt.report.printer import Printer
from rcopt.results.analysis import Analysis
from rcopt.results.base import CheckResult, DesignResult, Result
from rcopt.results.collapse import MembersCheck, ResistanceDesign
from rcopt.statics.balance import uplift
from rcopt.subjects import Options

__all__ = ["SCHEMA", "analyse", "check", "design", "listing", "read", "saved_deck"]


class _Method(Protocol):
    """A method that has its own analysis and outputs."""

    def analyse(self, model: MemberModel, options: Options) -> Result: ...

    def design(self, model: MemberModel, options: Options) -> DesignResult: ...

    def check(self, model: MemberModel, options: Options) -> CheckResult: ...

    def listing(self, result: Result) -> Printer: ...

    def saved_deck(self, result: DesignResult) -> str: ...


def read(document: Document) -> MemberModel:
    return read_members(document)


def analyse(model: MemberModel, options: Options) -> Result:
    if (options.method or model.method) == "nonlinear":
        _method(model, options)
        return _nonlinear().analyse(model, options)
    model, service = _linear(model), model.service_combinations
    analysis = analyse_structure(
        model, model.structure, model.cases, model.combinations, service, model.warnings
    )
    if not isinstance(model.strength, Reinforced):
        return analysis
    return replace(analysis, warnings=(*analysis.warnings, *uplift(analysis.state)))


def design(model: MemberModel, options: Options) -> DesignResult:
    strength, method = model.strength, _method(model, options)
    if method == "nonlinear":
        return _nonlinear().design(model, options)
    if isinstance(strength, ResistancePlan):
        return plastic.design_resistances(model, strength, method, options.compare)
    return design_concrete(_linear(model), strength, method, options.compare)


def check(model: MemberModel, options: Options) -> CheckResult:
    strength, method = model.strength, _method(model, options)
    if method == "nonlinear":
        return _nonlinear().check(model, options)
    if isinstance(strength, ResistancePlan):
        return check_resistances(model, strength, method)
    return check_bars(_linear(model), strength, method)


def listing(result: Result) -> Printer:
    made = result.designs[0] if isinstance(result, DesignResult) else result
    if getattr(made, "method", None) == "nonlinear":
        return _nonlinear().listing(result)
    if isinstance(result, Analysis):
        return analysis_listing(result)
    assert isinstance(result, DesignResult | MembersCheck) and isinstance(result.model, MemberModel)
    is_plain = isinstance(result.model.strength, ResistancePlan)
    return resistance_listing(result) if is_plain else concrete_listing(result)


def saved_deck(result: DesignResult) -> str:
    model, chosen = result.model, result.designs[0]
    assert isinstance(model, MemberModel)
    if chosen.method == "nonlinear":
        return _nonlinear().saved_deck(result)
    if isinstance(chosen, ConcreteDesign):
        blocks = bar_blocks(model.structure, chosen.check.bars, chosen.check.links)
    else:
        assert isinstance(chosen, ResistanceDesign)
        blocks = {"resistances": resistance_block(model.source, chosen.resistances)}
    return with_blocks(model.source, {"method": chosen.method, **blocks})


def _nonlinear() -> _Method:
    """Imported late, so that the other methods start no slower."""
    from rcopt.nonlinear import commands as nonlinear

    return nonlinear


def _linear(model: MemberModel) -> MemberModel:
    """With a warning of the keys that only the nonlinear method reads."""
    if isinstance(model.strength, Reinforced) and (keys := model.strength.nonlinear.own_keys):
        warning = f"only method nonlinear makes use of {', '.join(keys)}"
        return replace(model, warnings=(*model.warnings, warning))
    return model


def _method(model: MemberModel, options: Options) -> str:
    method, place = options.method or model.method, Place(model.source.file, 1)
    if isinstance(model.strength, ResistancePlan):
        if method not in plastic.METHODS:
            choices = ", ".join(plastic.METHODS)
            raise DeckError.at(
                place, f"method {method} needs concrete sections; choose from {choices}"
            )
    elif (
        method in ("rigid-plastic", "shakedown")
        and not code_for(model.strength.materials).allows_plastic_analysis
    ):
        raise DeckError.at(
            place,
            f"this steel is not ductile enough for method {method}; use limit, or class B or C",
        )
    return method
