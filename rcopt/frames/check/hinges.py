"""The rules for plastic hinges in beams."""

from collections.abc import Sequence

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.resistance import Beams
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.chainage import TOUCH
from rcopt.sections.rotation import rotation_capacity
from rcopt.statics.forces import Forces
from rcopt.statics.plastic import Flow
from rcopt.statics.segments import evaluate

_LEAST_YIELDING = 0.9  # the rest allows for the tails of other bars
_SEARCH = np.linspace(0, 1, 201)[:, None]  # along a member, for its points of zero moment


def capacities(beams: Beams, state: Forces, flow: Flow) -> Floats:
    """Our own capacity is that of one side of a hinge. A deck's curve is for a whole hinge, so the
    members that yield together at a node share it."""
    frame, entry = beams.frame, beams.entry[flow.plane]
    if not (curve := frame.concrete.rotation_curve):
        return rotation_capacity(beams.depth_ratio[entry], frame.code.laws)
    ratios, rotations = np.array(curve).T
    member, matrices = beams.member[entry], frame.matrices
    at_start, at_end = flow.position < TOUCH, flow.position > matrices.lengths[member] - TOUCH
    inside = len(matrices.points) + np.arange(len(entry))
    place = np.where(at_start | at_end, matrices.ends[member, at_end * 1], inside)
    share = flow.amount / np.bincount(place, flow.amount)[place]
    whole = np.interp(beams.depth_ratio[entry], ratios, rotations, right=0.0)
    shear_span = _shear_spans(state, beams.segment[entry], flow.position)
    capacity: Floats = whole * share * frame.code.rotation_factor(1e3 * shear_span, beams.d[entry])
    return capacity


def _shear_spans(state: Forces, segment: Ints, position: Floats) -> Floats:
    """In m, from each hinge to the nearest point of zero moment: 5.6.3(4). It is at most M / V,
    and the member's length."""
    segments = state.segments
    member = segments.member[segment]
    moment, shear = (evaluate(each[0, segment], position) for each in (state.moment, state.shear))
    places = _SEARCH * segments.lengths[member]
    crossed = segments.at(np.broadcast_to(member, places.shape), places).segment
    along = evaluate(state.moment[0, crossed], places)
    has_turned = along * np.sign(moment) <= 1e-9 * abs(moment)
    to_zero = np.where(has_turned, abs(places - position), segments.lengths[member]).min(axis=0)
    spans: Floats = np.minimum(to_zero, abs(moment) / np.maximum(abs(shear), 1e-9))
    return spans


def check_hinges(
    utilisations: Utilisations, beams: Beams, states: Sequence[tuple[Forces, Flow]], method: str
) -> None:
    """`states` have one loading each."""
    turning = [(state, flow) for state, flow in states if len(flow.plane)]
    if not turning:
        return
    hinges = [(f.plane, f.position, f.amount, capacities(beams, state, f)) for state, f in turning]
    plane, position, amount, capacity = map(np.concatenate, zip(*hinges, strict=True))
    entry = beams.entry[plane]
    rows = np.repeat(np.arange(len(turning)), [len(flow.plane) for _, flow in turning])
    under = [state.loading.names[0] for state, _ in turning], rows
    where, face = (beams.member[entry], position), beams.face[entry]
    utilisations.add(Rule.ROTATION, *where, amount, capacity, "rad", face=face, combinations=under)
    # A bar that is not anchored for its yield force would slip, and not stretch.
    steel, at = beams.steel_at(entry, position), (np.arange(len(entry)), face)
    share = (steel.yielding[at] + 1e-9) / (steel.area[at] + 1e-9)
    utilisations.add(
        Rule.HINGE_ANCHORAGE,
        *where,
        share,
        _LEAST_YIELDING,
        face=face,
        at_least=True,
        combinations=under,
    )
    if method != "limit":
        depth, limit = beams.depth_ratio[entry], beams.frame.code.hinge_depth_ratio
        utilisations.add(Rule.HINGE_DEPTH, *where, depth, limit, face=face, combinations=under)
