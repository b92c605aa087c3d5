"""`rcopt check --method nonlinear`: a fresh analysis from no load, and its limits."""

import math
from collections.abc import Iterator

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import exceeding
from rcopt.codes.rules import Rule, Topic
from rcopt.model.lines import is_upright
from rcopt.nonlinear.analysis import analyse_frame, describe, uplift_in
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.nonlinear.results import Behaviour, NonlinearCheck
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
_ARCHING = 0.05  # of b h fcd: more compression than this in a beam gets a remark
_FORCE_TOLERANCE = 1e-3  # of the sum of the reactions


def check_frame(frame: NonlinearFrame, areas: Floats) -> NonlinearCheck:
    behaviour, capacity = analyse_frame(frame, areas, beyond=True)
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
            *_area_failures(frame, areas),
            *_balance_failures(frame, behaviour),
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


def _area_failures(frame: NonlinearFrame, areas: Floats) -> Iterator[Failure]:
    for each, area in zip(frame.types, areas.tolist(), strict=True):
        if each.least is not None and area < each.least:
            yield Failure(f"type {each.name}", "least area", area, each.least, "mm2")
        if each.most is not None and area > each.most:
            yield Failure(f"type {each.name}", "greatest area", area, each.most, "mm2")


def _remarks(frame: NonlinearFrame, behaviour: Behaviour) -> Iterator[str]:
    """Warnings of uplift, faces without steel, high service stress and arching in beams."""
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
        frame.names[member]
        for member, section in enumerate(frame.concrete.sections)
        if not is_upright(frame.structure, member)
        and thrust[frame.names[member]] > _ARCHING * section.width * section.depth * strength
    ]
    if arches:
        yield (
            f"compression of up to {max(thrust[name] for name in arches):,.0f} kN adds to the "
            f"bending resistance of {some(arches)}; a beam lengthens as it cracks, so make sure "
            "that what holds its ends is as stiff as the deck says"
        )


def _balance_failures(frame: NonlinearFrame, behaviour: Behaviour) -> Iterator[Failure]:
    """Only forces are compared, since in a second-order analysis the loads move with the frame."""
    factors = {name: state.factors for name, state in behaviour.states.items()}
    applied = load_totals(frame.structure, frame.model.cases, factors)[0]
    for (name, state), total in zip(behaviour.states.items(), applied, strict=True):
        reactions = np.array([(each["x"], each["y"]) for each in state.reactions.values()])
        misfit = abs(total[:2] + reactions.sum(axis=0)).max(keepdims=True)
        limit = _FORCE_TOLERANCE * (abs(reactions).sum() + 1.0)
        place = f"the structure, in {name}"
        yield from exceeding("loads less reactions", [place], misfit, limit, "kN")
