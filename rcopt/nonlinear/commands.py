"""`analyse`, `design` and `check` for decks of members with `method: nonlinear`."""

from dataclasses import replace

from rcopt.deck.yaml_writer import with_blocks
from rcopt.errors import DeckError, Place
from rcopt.model.members import MemberModel
from rcopt.model.options import Options
from rcopt.model.reinforced import Reinforced
from rcopt.nonlinear.analysis import analyse_nonlinear
from rcopt.nonlinear.check import check_nonlinear
from rcopt.nonlinear.deck import type_block
from rcopt.nonlinear.design.method import design_nonlinear
from rcopt.nonlinear.results import NonlinearDesign
from rcopt.results.base import CheckResult, DesignResult, Result


def analyse(model: MemberModel, options: Options) -> Result:
    return analyse_nonlinear(model, _concrete(model))


def design(model: MemberModel, options: Options) -> DesignResult:
    result = design_nonlinear(model, _concrete(model))
    unused = ("method nonlinear makes no use of --compare",) * options.compare
    return replace(result, warnings=result.warnings + unused)


def check(model: MemberModel, options: Options) -> CheckResult:
    return check_nonlinear(model, _concrete(model))


def saved_deck(result: DesignResult) -> str:
    model, chosen = result.model, result.designs[0]
    assert isinstance(model, MemberModel) and isinstance(chosen, NonlinearDesign)
    types = type_block(model.structure, tuple(each.steel for each in chosen.types))
    return with_blocks(model.source, {"method": "nonlinear", "steel_types": types})


def _concrete(model: MemberModel) -> Reinforced:
    assert isinstance(model.strength, Reinforced)
    if model.structure.type != "frame":
        raise DeckError.at(
            Place(model.source.file, 1), "method nonlinear is for plane frames; use limit"
        )
    return model.strength
