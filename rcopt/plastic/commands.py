"""`analyse`, `design` and `check` for decks of members without concrete."""

from rcopt.deck.yaml_writer import with_blocks
from rcopt.elastic.analysis import analyse_members
from rcopt.model.members import MemberModel
from rcopt.model.options import Options
from rcopt.model.resistances import ResistancePlan
from rcopt.plastic.check import check_resistances
from rcopt.plastic.deck import resistance_block
from rcopt.plastic.design import METHODS, design_resistances
from rcopt.plastic.results import ResistanceDesign
from rcopt.results.base import CheckResult, DesignResult, Result


def analyse(model: MemberModel, options: Options) -> Result:
    if (options.method or model.method) == "nonlinear":
        _method(model, options)  # refuses it, since there is no concrete
    return analyse_members(model)


def design(model: MemberModel, options: Options) -> DesignResult:
    assert isinstance(model.strength, ResistancePlan)
    return design_resistances(model, model.strength, _method(model, options), options.compare)


def check(model: MemberModel, options: Options) -> CheckResult:
    assert isinstance(model.strength, ResistancePlan)
    return check_resistances(model, model.strength, _method(model, options))


def saved_deck(result: DesignResult) -> str:
    source, chosen = result.model.source, result.designs[0]
    assert isinstance(chosen, ResistanceDesign)
    block = resistance_block(source, chosen.resistances)
    return with_blocks(source, {"method": chosen.method, "resistances": block})


def _method(model: MemberModel, options: Options) -> str:
    if (method := options.method or model.method) not in METHODS:
        raise model.error(
            f"method {method} needs concrete sections; choose from {', '.join(METHODS)}"
        )
    return method
