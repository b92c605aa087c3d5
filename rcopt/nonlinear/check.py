"""`rcopt check --method nonlinear`: a fresh analysis from no load, held against the limits."""

import math
from collections.abc import Iterator

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import exceeding
from rcopt.codes.rules import Rule, Topic
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.lines import is_upright
from rcopt.model.loads import LoadCases
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.model.structure import Structure
from rcopt.nonlinear.analysis import behave, deck_areas, describe, uplift_in
from rcopt.nonlinear.assumptions import deck_warnings
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.nonlinear.results import Behaviour, LoadState, NonlinearCheck, NonlinearVerdict
from rcopt.phrases import some
from rcopt.results.base import Failure
from rcopt.statics.fibre.capacity import rounded_down
from rcopt.statics.load_totals import load_totals

_NOT_CHECKED = (
    "Shear, links, torsion, and all bending and buckling out of the frame's plane.",
    "Crack widths, service stresses, the code's least steel, and the least eccentricity of {}.",
    "Anchorage and the shift rule, where steel is given as areas: such steel is taken to work over "
    "its whole stretch, so its bars must run on beyond it by both.",
    "Shrinkage, repeated loading, and any deflection for which the deck sets no limit.",
    "Joints, supports, fire, earthquake, fatigue and robustness.",
)
_ARCHING = 0.05  # of b h fcd


def check_nonlinear(model: MemberModel, concrete: Reinforced) -> NonlinearVerdict:
    areas = deck_areas(concrete)
    frame = NonlinearFrame(ConcreteFrame(model, concrete), concrete.nonlinear.types, judging=True)
    check = verdict(frame, areas)
    warnings = (*deck_warnings(model, concrete), *check.remarks)
    return NonlinearVerdict(model=model, warnings=warnings, check=check)


def verdict(frame: NonlinearFrame, areas: Floats) -> NonlinearCheck:
    behaviour, capacity = behave(frame, areas, beyond=True)
    factors: dict[str, float | None] = dict.fromkeys(frame.model.combinations)
    causes = dict.fromkeys(factors, "nothing is loaded")
    for row in np.argsort(-capacity.factor, kind="stable"):
        if math.isfinite(factor := capacity.factor[row]):
            name = frame.ultimate.combinations[row]
            factors[name] = rounded_down(factor)
            causes[name] = ": ".join(describe(frame, capacity.breach[row]))
    return NonlinearCheck(
        failures=(
            *behaviour.failures,
            *_deflection_failures(behaviour),
            *_bounds(frame, areas),
            *force_balance_failures(frame.structure, frame.model.cases, behaviour.states),
        ),
        behaviour=behaviour,
        collapse_factor=factors,
        collapse_cause=causes,
        remarks=tuple(_remarks(frame, behaviour)),
        not_checked=tuple(
            each.format(frame.code.clause(Topic.LEAST_ECCENTRICITY)) for each in _NOT_CHECKED
        ),
    )


def _deflection_failures(behaviour: Behaviour) -> Iterator[Failure]:
    for each in behaviour.deflections:
        if abs(each.final) > each.limit:
            place = f"{each.where}, in {each.combination}"
            yield Failure(place, "deflection", 1e3 * abs(each.final), 1e3 * each.limit, "mm")


def _bounds(frame: NonlinearFrame, areas: Floats) -> Iterator[Failure]:
    for each, area in zip(frame.types, areas.tolist(), strict=True):
        if each.least is not None and area < each.least:
            yield Failure(f"type {each.name}", "least area", area, each.least, "mm2")
        if each.most is not None and area > each.most:
            yield Failure(f"type {each.name}", "greatest area", area, each.most, "mm2")


def _remarks(frame: NonlinearFrame, behaviour: Behaviour) -> Iterator[str]:
    """What passes the limits of this method, but should make its user think."""
    yield from uplift_in(behaviour)
    bare = [
        name
        for name, zones in behaviour.steel.items()
        if any(zone.top_mm2 + zone.bottom_mm2 == 0 for zone in zones)
    ]
    if bare:
        yield f"part of {some(bare)} has no steel in either face"
    stress = dict.fromkeys(frame.names, 0.0)
    thrust = dict.fromkeys(frame.names, 0.0)
    for state in behaviour.states.values():
        for name, along in state.along.items():
            thrust[name] = max(thrust[name], -along.axial.min())
            if state.limit_state == "service":
                stress[name] = max(stress[name], along.steel_stress.max())
    if stressed := [name for name in stress if stress[name] > frame.code.service_stress]:
        yield (
            f"the steel's stress in service reaches {max(stress.values()):.0f} N/mm2, above the "
            f"{frame.code.service_stress:.0f} of {frame.code.clause(Rule.SERVICE_STRESS)}, "
            f"in {some(stressed)}; more steel there would lower it"
        )
    strength = frame.code.laws.concrete_strength / 1e3
    arches = [
        name
        for index, (name, section) in enumerate(
            zip(frame.names, frame.concrete.sections, strict=True)
        )
        if not is_upright(frame.structure, index)
        and thrust[name] > _ARCHING * section.width * section.depth * strength
    ]
    if arches:
        yield (
            f"compression of up to {max(thrust[name] for name in arches):,.0f} kN adds to the "
            f"bending resistance of {some(arches)}; a beam lengthens as it cracks, so make sure "
            "that what holds its ends is as stiff as the deck says"
        )


_SAME_FORCE = 1e-3  # of all the reactions


def force_balance_failures(
    structure: Structure, cases: LoadCases, states: dict[str, LoadState]
) -> list[Failure]:
    """For a second-order analysis, whose loads move with the frame: forces alone must balance."""
    applied = load_totals(structure, cases, {name: each.factors for name, each in states.items()})[
        0
    ]
    failures = []
    for (name, state), total in zip(states.items(), applied, strict=True):
        reactions = np.array([(each["x"], each["y"]) for each in state.reactions.values()])
        misfit = abs(total[:2] + reactions.sum(axis=0)).max(keepdims=True)
        limit = _SAME_FORCE * (abs(reactions).sum() + 1.0)
        failures += exceeding(
            "loads less reactions", [f"the structure, in {name}"], misfit, limit, "kN"
        )
    return failures
