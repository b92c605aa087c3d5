"""The rules for beams in bending: their strength, their least steel and their depth."""

from dataclasses import replace

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, first_greatest
from rcopt.checks.failures import TOLERANCE
from rcopt.codes.inputs import SpanInBending
from rcopt.codes.rules import Rule
from rcopt.frames.check.resistance import NO_MOMENT, Beams, Demand
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.beams import compression_planes
from rcopt.frames.structure.least_steel import flange_minimum, inner_supports, support_moments
from rcopt.model.lines import members_at
from rcopt.model.reinforced import BOTTOM, TOP
from rcopt.model.spans import Span, is_built_into_support
from rcopt.sections.beams import BeamBending
from rcopt.statics.forces import Forces

_IN_LINE = 0.99  # the cosine of the angle between two members


def check_bending(utilisations: Utilisations, beams: Beams, demand: Demand, noise: float) -> None:
    """Each moment against the resistance that its tension leaves, which may be below 0."""
    left = demand.resistance - (demand.equivalent - demand.moment)
    beams.record(utilisations, Rule.BENDING, demand, demand.moment, left, "kNm", noise=noise)


def check_compression_bars(utilisations: Utilisations, beams: Beams, elastic: Demand) -> None:
    """Where a section falls short because its compression steel does not count, say so."""
    code = beams.frame.code
    needed = elastic.equivalent * np.minimum(code.least_moment_ratio(beams.depth_ratio), 1.0)
    at = ~beams.is_held & (beams.depth_ratio > code.singly_reinforced)
    at &= (needed > (1 + TOLERANCE) * elastic.resistance) & np.isfinite(beams.link_spacing)
    where = beams.member[at], elastic.position[at]
    spacings = beams.link_spacing[at], beams.holding_spacing[at]
    utilisations.add(Rule.HELD_BARS, *where, *spacings, "mm", face=1 - beams.face[at])


def check_axial_force(utilisations: Utilisations, beams: Beams, forces: Forces) -> None:
    planes, most_compression = compression_planes(beams.frame, forces.segments)
    if not len(planes):
        return
    pulled = replace(planes, per_axial=-planes.per_axial)
    strongest = np.full(len(forces.segments), np.inf)  # within a support, nothing is checked
    strongest[beams.segment] = beams.tensile_resistance
    limits = np.r_[most_compression, np.minimum(strongest[planes.segment], most_compression * 1e3)]
    values, positions = (planes + pulled).peaks(forces)
    at = values.argmax(axis=0), np.arange(len(limits))
    where, under = (np.tile(planes.member, 2), positions[at]), (forces.loading.names, at[0])
    utilisations.add(Rule.AXIAL, *where, values[at], limits, "kN", noise=1e-6, combinations=under)


def check_redistribution(utilisations: Utilisations, beams: Beams, demand: Demand) -> None:
    """A section with less resistance than the elastic moment sheds the difference."""
    frame = beams.frame
    by_depth = np.minimum(frame.code.least_moment_ratio(beams.depth_ratio), 1.0)
    least = np.where(frame.may_redistribute()[beams.member], by_depth, 1.0)
    sheds = demand.equivalent > np.maximum(demand.resistance, NO_MOMENT)
    ratio = demand.resistance / np.where(sheds, demand.equivalent, 1.0)
    beams.record(utilisations, Rule.REDISTRIBUTION, demand, ratio, least, "", sheds, at_least=True)


def check_steel_limits(
    utilisations: Utilisations, beams: Beams, elastic: Floats, in_tension: Flags
) -> None:
    """`elastic` is the greatest elastic moment on each entry. A flange in tension needs more over
    inner supports, and wherever it would crack."""
    frame = beams.frame

    def add(rule: Rule, at: Flags | Ints, area: Floats, least: Floats) -> None:
        where = beams.member[at], beams.middle[at]
        utilisations.add(rule, *where, area, least[at], "mm2", face=beams.face[at], at_least=True)

    least = np.asarray(frame.code.min_beam_steel(frame.sections.width[beams.member], beams.d))
    add(Rule.MIN_STEEL, in_tension, beams.reached[in_tension], least)
    most = frame.code.max_steel_ratio * (frame.sections.width * frame.sections.depth)[beams.member]
    present = beams.by_end(beams.steel.present).max(axis=0)
    utilisations.add(
        Rule.MAX_STEEL, beams.member, beams.middle, present, most, "mm2", face=beams.face
    )
    least, cracking = flange_minimum(frame, beams.member, beams.d)
    in_flange = (beams.face == TOP) & (least > 0) & (elastic > NO_MOMENT)
    cracks = in_flange & (elastic > cracking)
    entry, position = beams.entries_at(inner_supports(frame), TOP)
    entry, position = entry[in_flange[entry]], position[in_flange[entry]]
    areas = np.r_[beams.reached[cracks], beams.steel_at(entry, position).area[:, TOP]]
    add(Rule.FLANGE_STEEL, np.r_[np.flatnonzero(cracks), entry], areas, least)


def check_support_moments(utilisations: Utilisations, beams: Beams, elastic: Forces) -> None:
    for each in support_moments(beams.frame, elastic):
        entry, position = beams.entries_at(each.along, TOP)
        is_detail = each.rule == Rule.END_FIXITY
        at = ~(beams.provision.is_by_area[beams.member[entry]] & is_detail)
        entry, position = entry[at], position[at]
        where, resistance = (beams.member[entry], position), beams.resistance_at(entry, position)
        utilisations.add(
            each.rule,
            *where,
            each.moment[at],
            resistance,
            "kNm",
            face=0 * entry + TOP,
            noise=NO_MOMENT,
        )


def check_support_steel(utilisations: Utilisations, beams: Beams, demand: Demand) -> None:
    """A share of each span's bottom steel must go on into both of its supports."""
    frame, bays, critical = beams.frame, beams.frame.bays, _critical_sections(beams, demand)
    rows = [
        (bays.ends[bay][side].member, bays.faces[side, bay], 2 * side - 1, beams.area[:, at].max())
        for number, at in zip(_span_numbers(beams)[critical], critical, strict=True)
        if not (span := frame.spans[number]).is_cantilever
        for side, bay in enumerate(bays.of_member[[span.members[0], span.members[-1]]])
        if bays.ends[bay][side].is_support and not bays.is_column[bay]
    ]
    index, along, way, in_span = np.reshape(rows, (-1, 4)).T
    member, least = index.astype(np.intp), frame.code.support_steel_ratio * in_span
    where, found = (
        (member, frame.chainage.local(member, along)),
        beams.provision.embedded(along, way, BOTTOM),
    )
    utilisations.add(
        Rule.SUPPORT_STEEL, *where, found, least, "mm2", face=0 * member, at_least=True
    )


def check_span_ratios(utilisations: Utilisations, beams: Beams, demand: Demand) -> None:
    frame, code, sections = beams.frame, beams.frame.code, beams.frame.sections
    span_of, at = _span_numbers(beams), _critical_sections(beams, demand)
    member, face, d = beams.member[at], beams.face[at], beams.d[at]
    shape, near = (
        sections.shape(member, face),
        beams.by_end(beams.steel.axis_distance)[0, at ^ 1],
    )
    required, compression = BeamBending(shape, d, near, code.laws, code.singly_reinforced).steel(
        demand.equivalent[at]
    )
    concrete = shape.width * d + shape.overhang * shape.flange_depth
    flange = 1 + np.asarray(shape.overhang) / shape.width
    spans = [frame.spans[number] for number in span_of[at]]
    meeting = members_at(frame.structure)
    facts = np.column_stack(
        [concrete, flange, np.maximum(required, 1e-3), compression, beams.area[:, at].max(axis=0)]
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
    counted = np.flatnonzero(
        (beams.face == face) & (demand.moment > NO_MOMENT) & (beams.reached > 0)
    )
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
