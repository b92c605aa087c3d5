"""The rules for beams in bending, at the ultimate and the service limit states."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, first_greatest
from rcopt.codes.inputs import SpanInBending
from rcopt.codes.rules import Rule
from rcopt.frames.check.resistance import NO_MOMENT, Beams, Demand
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.beams import compression_planes
from rcopt.frames.structure.provision import Provision
from rcopt.model.lines import members_at
from rcopt.model.spans import Span, is_built_into_support
from rcopt.sections.beams import BeamBending
from rcopt.sections.cracked import CrackedState
from rcopt.statics.forces import Forces

_IN_LINE = 0.99  # the cosine of the angle between two members


def check_bending(utilisations: Utilisations, beams: Beams, demand: Demand, noise: float) -> None:
    """Each moment against the resistance that its tension leaves, which may be below 0."""
    left = beams.resistance - (demand.equivalent - demand.moment)
    beams.record(utilisations, Rule.BENDING, demand, demand.moment, left, "kNm", noise=noise)


def check_axial_force(utilisations: Utilisations, beams: Beams, forces: Forces) -> None:
    planes, most_compression = compression_planes(beams.frame, forces.segments)
    if not len(planes):
        return
    pulled = replace(planes, per_axial=-planes.per_axial)
    limits = np.r_[most_compression, beams.tensile_resistance[::2]]
    values, positions = (planes + pulled).peaks(forces)
    at = values.argmax(axis=0), np.arange(len(limits))
    where, under = (np.tile(planes.member, 2), positions[at]), (forces.loading.names, at[0])
    utilisations.add(Rule.AXIAL, *where, values[at], limits, "kN", noise=1e-6, combinations=under)


def check_redistribution(utilisations: Utilisations, beams: Beams, elastic: Forces) -> None:
    """A section with less resistance than the elastic moment sheds the difference."""
    frame, demand = beams.frame, beams.demand(elastic)
    by_depth = np.minimum(frame.code.least_moment_ratio(beams.depth_ratio), 1.0)
    least = np.where(frame.may_redistribute()[beams.member], by_depth, 1.0)
    sheds = demand.equivalent > np.maximum(beams.resistance, NO_MOMENT)
    ratio = beams.resistance / np.where(sheds, demand.equivalent, 1.0)
    beams.record(utilisations, Rule.REDISTRIBUTION, demand, ratio, least, "", sheds, at_least=True)


def check_service(
    utilisations: Utilisations, beams: Beams, characteristic: Forces, quasi_permanent: Forces
) -> None:
    frame, code, at = beams.frame, beams.frame.code, (beams.segment, beams.face)
    has_steel = beams.area > 0  # with none, it is the minimum steel that is broken
    bars = beams.steel.in_tension(*at)
    in_characteristic, in_quasi_permanent = (
        beams.demands(characteristic),
        beams.demands(quasi_permanent),
    )
    is_cracked = [
        frame.sections.is_cracked(beams.member, code.tensile_strength, each.moment, each.tension)
        for each in in_characteristic + in_quasi_permanent
    ]
    cracks = has_steel & np.any(is_cracked, axis=0) & ~np.isnan(bars.diameter)

    def worst(
        demands: list[Demand], measure: Callable[[CrackedState], Floats]
    ) -> tuple[Demand, Floats]:
        values = [measure(beams.steel.in_service(*at, d.moment, d.tension)) for d in demands]
        return Demand.picked(demands, np.argmax(values, axis=0)), np.max(values, axis=0)

    stress = worst(in_characteristic, lambda state: state.stress)
    beams.record(
        utilisations, Rule.SERVICE_STRESS, *stress, code.service_stress, "N/mm2", has_steel
    )
    width = worst(in_quasi_permanent, partial(code.crack_width, bars))
    beams.record(utilisations, Rule.CRACKS, *width, code.crack_limit, "mm", cracks)


def check_least_steel(utilisations: Utilisations, beams: Beams, in_tension: Flags) -> None:
    frame, at = beams.frame, in_tension
    least = np.asarray(frame.code.min_beam_steel(frame.sections.width[beams.member], beams.d))
    member, position = beams.member, beams.middle
    utilisations.add(
        Rule.MIN_STEEL,
        member[at],
        position[at],
        beams.area[at],
        least[at],
        "mm2",
        face=beams.face[at],
        at_least=True,
    )


def check_support_steel(
    utilisations: Utilisations, beams: Beams, demand: Demand, provision: Provision
) -> None:
    """A share of each span's bottom steel must be anchored at both of its supports."""
    frame, critical = beams.frame, _critical_sections(beams, demand)
    ends, in_span = [], []
    for number, at in zip(_span_numbers(beams)[critical], critical, strict=True):
        if not (span := frame.spans[number]).is_cantilever:
            ends += [(span.members[0], span.nodes[0]), (span.members[-1], span.nodes[-1])]
            in_span += [beams.area[at]] * 2
    member = np.array([member for member, _ in ends], np.intp)
    at_end = np.array([frame.structure.members[member].end == node for member, node in ends], bool)
    position, bottom = frame.matrices.lengths[member] * at_end, 0 * member
    anchored = provision.anchored_in_bottom(member, position)
    least = frame.code.support_steel_ratio * np.array(in_span)
    rule = Rule.SUPPORT_STEEL
    utilisations.add(rule, member, position, anchored, least, "mm2", face=bottom, at_least=True)


def check_span_ratios(utilisations: Utilisations, beams: Beams, demand: Demand) -> None:
    frame, code, sections = beams.frame, beams.frame.code, beams.frame.sections
    span_of, at = _span_numbers(beams), _critical_sections(beams, demand)
    member, face, d = beams.member[at], beams.face[at], beams.d[at]
    shape, near = (
        sections.shape(member, face),
        beams.steel.axis_distance[beams.segment[at], 1 - face],
    )
    required, compression = BeamBending(shape, d, near, code.laws, code.singly_reinforced).steel(
        demand.equivalent[at]
    )
    concrete = shape.width * d + shape.overhang * shape.flange_depth
    flange = 1 + np.asarray(shape.overhang) / shape.width
    spans = [frame.spans[number] for number in span_of[at]]
    meeting = members_at(frame.structure)
    facts = np.column_stack(
        [concrete, flange, np.maximum(required, 1e-3), compression, beams.area[at]]
    )
    limits = [
        code.span_ratio_limit(SpanInBending(_continuous_ends(beams, span, meeting), *row))
        for span, row in zip(spans, facts.tolist(), strict=True)
    ]
    ratios = 1e3 * np.array([span.length for span in spans]) / d
    utilisations.add(
        Rule.SPAN_DEPTH, member, demand.position[at], ratios, np.array(limits), face=face
    )


def _critical_sections(beams: Beams, demand: Demand) -> Ints:
    """Where each span sags most, or each cantilever hogs most: for each depth that it has."""
    span_of = _span_numbers(beams)
    face = np.array([span.is_cantilever for span in beams.frame.spans])[span_of]
    counted = np.flatnonzero((beams.face == face) & (demand.moment > NO_MOMENT) & (beams.area > 0))
    depths, depth = np.unique(beams.frame.sections.depth, return_inverse=True)
    part = span_of * len(depths) + depth[beams.member]
    return counted[first_greatest(part[counted], demand.equivalent[counted])]


def _span_numbers(beams: Beams) -> Ints:
    numbers = np.zeros(len(beams.frame.names), np.intp)
    for number, span in enumerate(beams.frame.spans):
        numbers[list(span.members)] = number
    return numbers[beams.member]


def _continuous_ends(beams: Beams, span: Span, meeting: dict[int, list[int]]) -> int | None:
    """An end is continuous if it is built in, or if another span goes on from it."""
    if span.is_cantilever:
        return None
    frame, structure = beams.frame, beams.frame.structure
    count = 0
    for member, node in ((span.members[0], span.nodes[0]), (span.members[-1], span.nodes[-1])):
        joined = [each for each in meeting[node] if structure.members[each].is_joined(node)]
        direction = frame.matrices.tangents[member]
        goes_on = any(
            each != member
            and abs(frame.matrices.tangents[each] @ direction) > _IN_LINE
            and each not in frame.cantilevers
            for each in joined
        )
        count += (member in joined and goes_on) or is_built_into_support(structure, member, node)
    return count
