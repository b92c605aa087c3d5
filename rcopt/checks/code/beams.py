"""The rules for beams in bending, at the ultimate and the service limit states."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, first_greatest
from rcopt.checks.code.ledger import Ledger
from rcopt.concrete.beams import BeamBending
from rcopt.concrete.cracked import cracked
from rcopt.concrete.questions import Rule, SpanInBending
from rcopt.model.lines import members_at
from rcopt.model.spans import Span, is_built_into_support
from rcopt.reinforced.beams import bending_faces
from rcopt.reinforced.provision import Provision, Steel
from rcopt.statics.forces import Forces

_NO_MOMENT = 1e-6  # kNm


@dataclass(frozen=True)
class Demand:
    """For each face of each segment: the greatest moment on it, where, and in which loading."""

    moment: Floats
    position: Floats
    loadings: tuple[tuple[str, ...], Ints]


class Beams:
    """Arrays have an entry for each face of each segment of a beam: the bottom, then the top."""

    def __init__(self, steel: Steel) -> None:
        self.steel, self.frame = steel, steel.frame
        frame, segments = steel.frame, steel.segments
        in_beams = np.flatnonzero(~frame.is_column[segments.member])
        self.segment, self.face = np.repeat(in_beams, 2), np.tile([0, 1], len(in_beams))
        self.member = segments.member[self.segment]
        self.middle = ((segments.start + segments.end) / 2)[self.segment]
        self.area, self.d = steel.area[self.segment, self.face], steel.d[self.segment, self.face]
        third = (3 * self.middle / segments.lengths[self.member]).astype(np.intp)
        family = (3 * self.member + third) * 2 + self.face
        self.faces, self.entry = bending_faces(frame, segments, self.segment, self.face, family)

        unloaded = steel.ultimate(self.segment, self.face, np.zeros(len(self.face)))
        pressed = steel.ultimate(self.segment, self.face, -frame.beam_compression[self.member])
        # Steel in the far face alone gives a sliver of resistance, which is not counted.
        self.resistance: Floats = np.minimum(unloaded.moment, pressed.moment).clip(0) * (
            self.area > 0
        )
        self.depth_ratio: Floats = unloaded.neutral_axis / self.d

    def demand(self, forces: Forces, among: Flags | None = None) -> Demand:
        values, positions = self.faces.peaks(forces)
        if among is not None:
            values = values * among[:, None]
        loadings, count = len(values), len(self.face)
        values, positions = (
            each.reshape(-1, count) if count else each for each in (values, positions)
        )
        first = (values >= values.max(axis=0) - _NO_MOMENT).argmax(axis=0)
        at = first, np.arange(count)
        rows = first // (len(values) // loadings)
        return Demand(np.maximum(values[at], 0.0), positions[at], (forces.loading.names, rows))

    def record(
        self,
        ledger: Ledger,
        rule: Rule,
        demand: Demand,
        value: Floats,
        limit: Floats | float,
        unit: str,
        only: Flags | bool = True,
        *,
        at_least: bool = False,
        noise: float = 0.0,
    ) -> None:
        kept = np.broadcast_to(only, value.shape)
        names, rows = demand.loadings
        ledger.add(
            rule,
            self.member[kept],
            demand.position[kept],
            value[kept],
            np.broadcast_to(limit, value.shape)[kept],
            unit,
            face=self.face[kept],
            at_least=at_least,
            noise=noise,
            combinations=(names, rows[kept]),
        )


def check_redistribution(ledger: Ledger, beams: Beams, elastic: Forces, method: str) -> None:
    """A section with less resistance than the elastic moment sheds the difference."""
    frame, demand = beams.frame, beams.demand(elastic)
    least = np.zeros(len(beams.face))
    if method == "limit":
        by_depth = np.minimum(frame.code.least_moment_ratio(beams.depth_ratio), 1.0)
        least = np.where(frame.may_redistribute()[beams.member], by_depth, 1.0)
    loaded = demand.moment > _NO_MOMENT
    moment = np.where(loaded, demand.moment, 1.0)
    least = np.maximum(least, beams.demand(elastic, frame.must_stay_elastic).moment / moment)
    ratio = beams.resistance / moment
    beams.record(
        ledger,
        Rule.REDISTRIBUTION,
        demand,
        ratio,
        least,
        "",
        loaded & (ratio < 1) & (least > 0),
        at_least=True,
    )


def check_service(ledger: Ledger, beams: Beams, characteristic: Forces, lasting: Forces) -> None:
    frame, code = beams.frame, beams.frame.code
    bars = beams.steel.in_tension(beams.segment, beams.face)
    rare, often = beams.demand(characteristic), beams.demand(lasting)
    stress = rare.moment / cracked(bars.shape, bars.d, bars.area, code.modular_ratio).modulus
    has_steel = beams.area > 0  # with none, it is the minimum steel that is broken
    beams.record(ledger, Rule.SERVICE_STRESS, rare, stress, code.service_stress, "N/mm2", has_steel)
    cracking = frame.sections.cracking_moment(beams.member, code.tensile_strength)
    cracks = (
        has_steel & (np.maximum(rare.moment, often.moment) > cracking) & ~np.isnan(bars.diameter)
    )
    beams.record(
        ledger,
        Rule.CRACKS,
        often,
        code.crack_width(bars, often.moment),
        code.crack_limit,
        "mm",
        cracks,
    )


def check_least_steel(ledger: Ledger, beams: Beams, in_tension: Flags) -> None:
    frame, at = beams.frame, in_tension
    least = np.asarray(frame.code.min_beam_steel(frame.sections.width[beams.member], beams.d))
    member, position = beams.member, beams.middle
    ledger.add(
        Rule.MIN_STEEL,
        member[at],
        position[at],
        beams.area[at],
        least[at],
        "mm2",
        face=beams.face[at],
        at_least=True,
    )


def check_support_steel(ledger: Ledger, beams: Beams, demand: Demand, provision: Provision) -> None:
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
    ledger.add(rule, member, position, anchored, least, "mm2", face=bottom, at_least=True)


def check_span_ratios(ledger: Ledger, beams: Beams, demand: Demand) -> None:
    frame, code, sections = beams.frame, beams.frame.code, beams.frame.sections
    span_of, at = _span_numbers(beams), _critical_sections(beams, demand)
    member, face, d = beams.member[at], beams.face[at], beams.d[at]
    shape, near = sections.shape(member, face), beams.steel.inset[beams.segment[at], 1 - face]
    required, compression = BeamBending(shape, d, near, code.laws, code.singly_reinforced).steel(
        demand.moment[at]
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
    ledger.add(Rule.SPAN_DEPTH, member, demand.position[at], ratios, np.array(limits), face=face)


def _critical_sections(beams: Beams, demand: Demand) -> Ints:
    """Where each span sags most, or each cantilever hogs most: for each depth that it has."""
    span_of = _span_numbers(beams)
    face = np.array([span.is_cantilever for span in beams.frame.spans])[span_of]
    counted = np.flatnonzero((beams.face == face) & (demand.moment > _NO_MOMENT) & (beams.area > 0))
    depths, depth = np.unique(beams.frame.sections.depth, return_inverse=True)
    part = span_of * len(depths) + depth[beams.member]
    return counted[first_greatest(part[counted], demand.moment[counted])]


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
            and abs(frame.matrices.tangents[each] @ direction) > 0.99
            and each not in frame.cantilevers
            for each in joined
        )
        count += (member in joined and goes_on) or is_built_into_support(structure, member, node)
    return count
