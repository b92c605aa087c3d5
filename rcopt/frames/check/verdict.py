"""`rcopt check` for concrete members: an inspection and the collapse factors, as one verdict."""

from itertools import compress

import numpy as np

from rcopt.checks.collapse import collapse_failures, collapses, factor_failures
from rcopt.checks.equilibrium import equilibrium_failures
from rcopt.checks.failures import TOLERANCE
from rcopt.errors import DeckError
from rcopt.frames.check.columns import column_lengths
from rcopt.frames.check.inspection import Inspection
from rcopt.frames.check.scope import not_checked
from rcopt.frames.results import ConcreteCheck, SwayReport
from rcopt.frames.schedule import schedule
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Links, Reinforced
from rcopt.phrases import some
from rcopt.results.base import Failure, number
from rcopt.results.collapse import Mechanism, MembersCheckResult
from rcopt.statics.balance import uplift


def check_bars(model: MemberModel, concrete: Reinforced, method: str) -> MembersCheckResult:
    frame = ConcreteFrame(model, concrete)
    cuts = [(each.member, end) for each in concrete.links for end in (each.start, each.end)]
    inspection = Inspection(Columns(frame), concrete.bars, method, cuts)
    given = inspection.provision.is_by_area()
    given[inspection.provision.reached()] = True
    if bare := [model.structure.members[index] for index in np.flatnonzero(~given)]:
        raise DeckError.at(
            bare[0].place,
            f"there are no bars to check in {some(member.name for member in bare)}; add `bars`, "
            "or use `rcopt design --save-deck FILE`",
        )
    check = verdict(inspection, concrete.links)
    warnings = (*model.warnings, *uplift_in(check), *_uncounted_bars(inspection.provision))
    return MembersCheckResult(model=model, warnings=warnings, check=check, method=method)


def _uncounted_bars(provision: Provision) -> tuple[str, ...]:
    frame, (start, end) = provision.frame, provision.working
    short = provision.member[frame.is_column[provision.member] & (start >= end)]
    names = some(frame.names[member] for member in np.unique(short))
    return (
        f"bars that do not run the whole length of a column are not counted, in {names}",
    ) * bool(names)


def uplift_in(check: ConcreteCheck) -> tuple[str, ...]:
    return uplift(check.elastic, *(state.forces for state in check.states.values()))


def verdict(inspection: Inspection, links: tuple[Links, ...]) -> ConcreteCheck:
    frame, sway, steel = inspection.frame, inspection.sway, inspection.steel
    lean = frame.lean
    by_loading, mechanisms, shakedown = collapses(inspection.collapse_analysis)
    inspection.collapsing = {
        row
        for row, factor in enumerate(by_loading.values())
        if factor is not None and factor < 1 - TOLERANCE
    }
    utilisations = inspection.utilisations(links)
    inspection.second_order.check(utilisations)

    factors: dict[str, float | None] = dict.fromkeys(lean.combinations)
    worst: dict[str, Mechanism] = {}
    amplification: dict[str, float] = {}
    for name, parent, amplified in zip(
        lean.names, lean.combinations, sway.amplification.tolist(), strict=True
    ):
        amplification[parent] = max(amplification.get(parent, 1.0), amplified)
        factor, least = by_loading[name], factors[parent]
        if factor is not None and (least is None or factor < least):
            factors[parent], worst[parent] = factor, mechanisms[name]
    failures = [
        *(each.failure() for each in utilisations.failures()),
        *collapse_failures(factors, worst),
    ]
    failures += _equilibrium_failures(inspection)
    if inspection.method == "shakedown":
        failures += factor_failures("shakedown factor", "the structure", shakedown)

    resistance = np.full(steel.area.shape, np.nan)
    resistance[inspection.beams.segment, inspection.beams.face] = inspection.beams.resistance
    counted = tuple(dict.fromkeys(compress(lean.combinations, sway.counts)))
    return ConcreteCheck(
        failures=tuple(failures),
        collapse_factor=factors,
        shakedown_factor=number(shakedown),
        elastic_factor=number(inspection.collapse_analysis.first_yield()[0]),
        mechanisms=worst,
        states=inspection.states(),
        elastic=inspection.elastic,
        code=frame.code.title,
        utilisations=tuple(utilisations.greatest),
        not_checked=not_checked(frame, inspection.provision.is_by_area()),
        sway=SwayReport(lean.inclination, amplification, counted, inspection.second_order.needed),
        resistance=resistance,
        columns=inspection.diagrams,
        column_lengths=column_lengths(inspection.columns),
        bars=inspection.bars,
        axis_distances=inspection.provision.axis_distance,
        lines=tuple(frame.chainage.lines),
        links=links,
        schedule=schedule(frame, inspection.bars, links),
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
