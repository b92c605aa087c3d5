"""`analyse`, `design` and `check` for decks of members with `method: nonlinear`."""

from rcopt.checks.gate import checked
from rcopt.deck.yaml_writer import with_blocks
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.members import MemberModel
from rcopt.model.options import Options
from rcopt.model.reinforced import Reinforced
from rcopt.nonlinear.analysis import analyse_frame, deck_areas, uplift_in
from rcopt.nonlinear.assumptions import deck_warnings
from rcopt.nonlinear.check import check_frame
from rcopt.nonlinear.deck import type_block
from rcopt.nonlinear.design.method import least_steel
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.nonlinear.results import NonlinearAnalysis, NonlinearCheckResult, NonlinearDesign
from rcopt.results.base import DesignResult


def analyse(model: MemberModel, options: Options) -> NonlinearAnalysis:
    concrete = _concrete(model)
    areas = deck_areas(concrete)
    frame = NonlinearFrame(
        ConcreteFrame(model, concrete), concrete.nonlinear.types, with_code_effects=False
    )
    behaviour, _ = analyse_frame(frame, areas)
    warnings = (*deck_warnings(model, concrete), *uplift_in(behaviour))
    return NonlinearAnalysis(model=model, warnings=warnings, behaviour=behaviour)


def design(model: MemberModel, options: Options) -> DesignResult:
    concrete = _concrete(model)
    found = checked("nonlinear", "nonlinear", lambda: least_steel(ConcreteFrame(model, concrete)))
    unused = ("method nonlinear makes no use of --compare",) * options.compare
    warnings = (*deck_warnings(model, concrete), *unused)
    return DesignResult(model=model, warnings=warnings, designs=(found,))


def check(model: MemberModel, options: Options) -> NonlinearCheckResult:
    concrete = _concrete(model)
    areas = deck_areas(concrete)
    frame = NonlinearFrame(
        ConcreteFrame(model, concrete), concrete.nonlinear.types, with_code_effects=True
    )
    found = check_frame(frame, areas)
    warnings = (*deck_warnings(model, concrete), *found.remarks)
    return NonlinearCheckResult(model=model, warnings=warnings, check=found)


def saved_deck(result: DesignResult) -> str:
    model, chosen = result.model, result.designs[0]
    assert isinstance(model, MemberModel) and isinstance(chosen, NonlinearDesign)
    types = type_block(model.structure, tuple(each.steel for each in chosen.types))
    return with_blocks(model.source, {"method": "nonlinear", "steel_types": types})


def _concrete(model: MemberModel) -> Reinforced:
    assert isinstance(model.strength, Reinforced)
    if model.structure.type != "frame":
        raise model.error("method nonlinear is for plane frames; use limit")
    return model.strength
