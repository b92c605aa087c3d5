"""`rcopt check` for concrete members: an inspection and the collapse factors, as one verdict."""

from itertools import compress

import numpy as np

from rcopt.checks.collapse import Collapses, factor_failures
from rcopt.checks.equilibrium import equilibrium_failures
from rcopt.checks.failures import TOLERANCE
from rcopt.errors import DeckError
from rcopt.frames.check.columns import column_lengths
from rcopt.frames.check.inspection import Inspection, inspect
from rcopt.frames.check.scope import not_checked
from rcopt.frames.results import ConcreteCheck, SwayReport
from rcopt.frames.schedule.lines import schedule
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.phrases import some
from rcopt.results.base import Failure, number
from rcopt.results.collapse import MembersCheckResult
from rcopt.statics.balance import uplift


def check_bars(model: MemberModel, concrete: Reinforced, method: str) -> MembersCheckResult:
    frame = ConcreteFrame(model, concrete)
    provision = Provision(frame, concrete.bars)
    given = provision.is_by_area | provision.has_bars
    if bare := [model.structure.members[index] for index in np.flatnonzero(~given)]:
        raise DeckError.at(
            bare[0].place,
            f"there are no bars to check in {some(member.name for member in bare)}; add `bars`, "
            "or use `rcopt design --save-deck FILE`",
        )
    check = verdict(inspect(Columns(frame), provision, concrete.links, method))
    warnings = (*model.warnings, *uplift_in(check))
    return MembersCheckResult(model=model, warnings=warnings, check=check, method=method)


def uplift_in(check: ConcreteCheck) -> tuple[str, ...]:
    return uplift(check.elastic, *(state.forces for state in check.states.values()))


def verdict(inspection: Inspection) -> ConcreteCheck:
    frame, sway, beams = inspection.frame, inspection.sway, inspection.beams
    lean = frame.lean
    collapses, unproven = (
        Collapses(inspection.collapse_analysis, lean.combinations),
        inspection.unproven(),
    )
    factors = zip(unproven, collapses.of(unproven), strict=True)
    inspection.leave_out([row for row, factor in factors if factor < 1 - TOLERANCE])
    utilisations = inspection.utilisations()
    inspection.second_order.check(utilisations)

    amplification: dict[str, float] = {}
    for parent, amplified in zip(lean.combinations, sway.amplification.tolist(), strict=True):
        amplification[parent] = max(amplification.get(parent, 1.0), amplified)
    failures = [each.failure() for each in utilisations.failures()] + collapses.failures(unproven)
    failures += _equilibrium_failures(inspection)
    if inspection.method == "shakedown":
        failures += factor_failures("shakedown factor", "the structure", collapses.shakedown())

    resistance = np.full((2, len(beams.segments), 2), np.nan)
    resistance[:, beams.segment, beams.face] = beams.resistance
    counted = tuple(dict.fromkeys(compress(lean.combinations, sway.counts)))
    return ConcreteCheck(
        failures=tuple(failures),
        find_factors=collapses.every,
        elastic_factor=number(inspection.collapse_analysis.first_yield()[0]),
        states=inspection.states(),
        elastic=inspection.elastic,
        code=frame.code.title,
        utilisations=tuple(utilisations.greatest),
        not_checked=not_checked(inspection.provision, inspection.column_ends),
        sway=SwayReport(lean.inclination, amplification, counted, inspection.second_order.needed),
        resistance=resistance,
        columns=inspection.diagrams,
        column_lengths=column_lengths(inspection.columns),
        bars=inspection.bars,
        links=inspection.links,
        schedule=schedule(inspection.provision, inspection.links),
        assumed_supports={
            frame.structure.nodes[end.node].name: 1e3 * end.assumed
            for ends in frame.bays.ends
            for end in ends
            if end.assumed and inspection.provision.has_bars[end.member]
        },
        provision=inspection.provision,
    )


def _equilibrium_failures(inspection: Inspection) -> list[Failure]:
    frame, lean = inspection.frame, inspection.frame.lean
    model, concrete = frame.model, frame.concrete
    ultimate = {
        n: model.combinations[of] for n, of in zip(lean.names, lean.combinations, strict=True)
    }
    notional = lean.forces + inspection.sway.forces
    failures = equilibrium_failures(inspection.forces, model.cases, ultimate, notional)
    for state, combinations in (
        (inspection.characteristic, concrete.characteristic),
        (inspection.quasi_permanent, concrete.quasi_permanent),
    ):
        failures += equilibrium_failures(state, model.cases, combinations) if combinations else []
    return failures
