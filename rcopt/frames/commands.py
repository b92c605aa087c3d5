"""`analyse`, `design` and `check` for decks of concrete members."""

from dataclasses import replace

from rcopt.codes import code_for
from rcopt.deck.yaml_writer import with_blocks
from rcopt.elastic.analysis import analyse_members
from rcopt.frames.check.verdict import check_bars
from rcopt.frames.deck import bar_blocks
from rcopt.frames.design.methods import design_concrete
from rcopt.frames.results import ConcreteDesign
from rcopt.model.members import MemberModel
from rcopt.model.options import Options
from rcopt.model.reinforced import Reinforced
from rcopt.results.base import CheckResult, DesignResult, Result
from rcopt.statics.balance import uplift


def analyse(model: MemberModel, options: Options) -> Result:
    analysis = analyse_members(_with_warning(model))
    return replace(analysis, warnings=(*analysis.warnings, *uplift(analysis.state)))


def design(model: MemberModel, options: Options) -> DesignResult:
    method = _method(model, options)
    return design_concrete(_with_warning(model), _concrete(model), method, options.compare)


def check(model: MemberModel, options: Options) -> CheckResult:
    return check_bars(_with_warning(model), _concrete(model), _method(model, options))


def saved_deck(result: DesignResult) -> str:
    model, chosen = result.model, result.designs[0]
    assert isinstance(model, MemberModel) and isinstance(chosen, ConcreteDesign)
    blocks = bar_blocks(model.structure, chosen.check.bars, chosen.check.links)
    return with_blocks(model.source, {"method": chosen.method, **blocks})


def _concrete(model: MemberModel) -> Reinforced:
    assert isinstance(model.strength, Reinforced)
    return model.strength


def _with_warning(model: MemberModel) -> MemberModel:
    """The model, with a warning of any keys that only the nonlinear method reads."""
    if keys := _concrete(model).nonlinear.own_keys:
        warning = f"only method nonlinear makes use of {', '.join(keys)}"
        return replace(model, warnings=(*model.warnings, warning))
    return model


def _method(model: MemberModel, options: Options) -> str:
    method, code = options.method or model.method, code_for(_concrete(model).materials)
    if method in ("rigid-plastic", "shakedown") and not code.allows_plastic_analysis:
        raise model.error(
            f"this steel is not ductile enough for method {method}; use limit, or change it"
        )
    return method
