"""The rules on shear and links."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.inputs import Web
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.confinement import confinements, unheld_distance
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.frames.structure.webs import Shear, shear_in_webs
from rcopt.model.reinforced import SIDE, Links
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Segments, evaluate, peaks

_PIECES = 6  # of a segment; in one that holds a point of contraflexure, both faces count
_NO_MOMENT = 1e-6  # kNm
_SLIGHT_GAP = 0.01  # m between two sets of links, which is only rounding


@dataclass(frozen=True)
class SegmentLinks:
    """By segment, in mm. One without links has no legs, and an infinite spacing."""

    segments: Segments
    diameter: Floats
    legs: Floats
    spacing: Floats
    side_ties: Floats

    @classmethod
    def on(cls, segments: Segments, links: tuple[Links, ...]) -> "SegmentLinks":
        """The segments must be cut at the ends of the links."""
        table, middle = (
            np.tile([0.0, 0.0, np.inf, 0.0], (len(segments), 1)),
            (segments.start + segments.end) / 2,
        )
        for margin in (_SLIGHT_GAP / 2, 0.0):
            for each in links:
                own = np.arange(segments.first[each.member], segments.last[each.member] + 1)
                own = own[(each.start - margin <= middle[own]) & (middle[own] <= each.end + margin)]
                table[own] = each.diameter, each.legs, each.spacing, each.side_ties
        return cls(segments, *table.T)

    @property
    def area(self) -> Floats:
        """In mm2 for each mm."""
        return self.legs * bar_area(self.diameter) / self.spacing


def shifts_by_bay(frame: ConcreteFrame, links: SegmentLinks, states: list[Forces]) -> Floats:
    """In m: that of the steepest struts at which the links carry the shear, all along the bay."""
    segments, bays = links.segments, frame.bays
    shear = np.concatenate([state.shear for state in states])
    force = np.max(
        [peaks(way * shear, segments.start, segments.end)[0] for way in (1, -1)], axis=(0, 1)
    )
    shift = frame.code.shift(frame.sections.greatest_d[segments.member], force, links.area)
    along = frame.chainage.along(segments.member, (segments.start + segments.end) / 2)
    shifts = np.zeros(len(bays))
    np.maximum.at(
        shifts,
        bays.of_member[segments.member],
        shift * bays.contain(bays.clear, segments.member, along),
    )
    return shifts * ~bays.is_column / 1e3


def shear_by_face(steel: SectionSteel, states: list[Forces]) -> Shear:
    """`steel` is by segment."""
    frame, segments = steel.frame, states[0].segments
    greatest = np.max([_greatest_shear(state) for state in states], axis=0)
    axial = np.concatenate([state.axial for state in states]) * (not frame.matrices.is_grillage)
    load = -peaks(axial, segments.start, segments.end)[0].max(axis=0)
    along = np.array(frame.chainage.extent(segments.member, segments.start, segments.end))
    return shear_in_webs(steel, along, greatest, load, states)


def _greatest_shear(state: Forces) -> Floats:
    """By segment and face; -1 where that face is never in tension."""
    segments = state.segments
    ends = np.linspace(segments.start, segments.end, _PIECES + 1)
    shear = abs(evaluate(state.shear[:, None], ends))
    # Under a load that changes its sign, the shear may peak between two of those points.
    turns = np.flatnonzero(state.shear[..., 2].any(axis=0))
    shear = np.maximum(shear[:, :-1], shear[:, 1:])
    for sign in (1, -1):
        inner = peaks(sign * state.shear[:, None, turns], ends[:-1, turns], ends[1:, turns])[0]
        shear[..., turns] = np.maximum(shear[..., turns], inner)
    moment, by_face = evaluate(state.moment[:, None], ends), []
    for stretching in (moment, -moment):
        in_tension = np.maximum(stretching[:, :-1], stretching[:, 1:]) > _NO_MOMENT
        by_face.append(np.where(in_tension, shear, -1.0).max(axis=(0, 1)))
    return np.stack(by_face, axis=1)


def check_links(utilisations: Utilisations, shear: Shear, links: SegmentLinks) -> None:
    frame, code, segments = utilisations.frame, utilisations.frame.code, links.segments
    middle, segment = (segments.start + segments.end) / 2, shear.place
    # Links that are too few are reported as such, and not as flat struts.
    ample = np.maximum(links.area[segment], code.links_for(shear.web, shear.force, shear.force))
    crushing = code.crushing_shear(shear.web, shear.force * (shear.greatest > shear.force), ample)
    utilisations.add(
        Rule.CRUSHING, segments.member[segment], middle[segment], shear.greatest, crushing, "kN"
    )
    # Steel that is given as an area, and without links, has no detailing to judge.
    judged = (links.legs[segment] > 0) | ~np.isnan(shear.web.thinnest_bar)
    web, segment = (
        Web(**{key: values[judged] for key, values in vars(shear.web).items()}),
        segment[judged],
    )
    diameter, legs, area = links.diameter[segment], links.legs[segment], links.area[segment]
    member = segments.member[segment]
    where = member, middle[segment]
    utilisations.add(
        Rule.SHEAR, *where, shear.force[judged], code.shear_resistance(web, area), "kN", noise=1e-6
    )
    utilisations.add(
        Rule.MIN_LINKS, *where, 1e3 * area, 1e3 * code.min_links(web), "mm2/m", at_least=True
    )

    along, across, least_diameter = code.link_limits(web)
    inside = web.width - 2 * frame.sections.edge(member, USUAL_BAR)
    for rule, value, limit, only in (
        (Rule.LINK_SPACING, links.spacing[segment], along, legs > 0),
        (Rule.LEG_SPACING, (inside + diameter) / np.maximum(legs - 1, 1), across, legs > 0),
        (Rule.LINK_SIZE, diameter, least_diameter, web.is_column),
        # Links thicker than the section allows for would push the bars inward.
        (Rule.FIT, diameter, frame.sections.link[member], diameter > frame.sections.link[member]),
    ):
        at = only & np.isfinite(limit)
        figures = value[at], limit[at], "mm"
        utilisations.add(rule, member[at], where[1][at], *figures, at_least=rule == Rule.LINK_SIZE)


def check_confinement(
    utilisations: Utilisations, provision: Provision, shear: Shear, links: SegmentLinks
) -> None:
    frame, segments, segment = provision.frame, links.segments, shear.place
    low, high = frame.chainage.extent(
        segments.member[segment], segments.start[segment], segments.end[segment]
    )
    for_shear = frame.code.links_for(shear.web, shear.force, shear.greatest)
    rows: dict[tuple[Rule, bool], list[tuple[Ints, Floats, Floats]]] = {}
    for each in confinements(provision):
        at = np.flatnonzero(np.minimum(high, each.high) - np.maximum(low, each.low) > _SLIGHT_GAP)
        own = segment[at]
        spacing = np.minimum(links.spacing[own], 1e3 * segments.lengths[segments.member[own]])
        rows.setdefault((each.rule, False), []).append(
            (own, spacing, np.full(len(at), each.spacing))
        )
        if each.one_leg or each.beyond_shear:
            found = links.area[own] / (np.maximum(links.legs[own], 1) if each.one_leg else 1)
            needed = each.one_leg + (for_shear[at] + each.beyond_shear) * (not each.one_leg)
            rows.setdefault((each.rule, True), []).append((own, 1e3 * found, 1e3 * needed))
    for (rule, is_area), parts in rows.items():
        own, value, limit = map(np.concatenate, zip(*parts, strict=True))
        where = segments.member[own], (segments.start + segments.end)[own] / 2
        utilisations.add(rule, *where, value, limit, "mm2/m" if is_area else "mm", at_least=is_area)


def check_held_bars(
    utilisations: Utilisations, provision: Provision, steel: SectionSteel, links: SegmentLinks
) -> None:
    """Each leg of a link needs a bar in both of its corners. In a column, every bar must be near
    one that a leg holds. `steel` is by segment."""
    frame, segments = provision.frame, links.segments
    member, middle = segments.member, (segments.start + segments.end) / 2
    # A face whose steel is given as an area is taken to have a bar in each corner.
    count = np.where(
        np.isnan(steel.outer_bars), links.legs.clip(2)[:, None] * (steel.area > 0), steel.outer_bars
    )
    at = frame.is_column[member] | ((links.legs > 0) & ~provision.is_by_area[member])
    found, least = count.min(axis=1)[at], links.legs.clip(2)[at]
    utilisations.add(Rule.CORNER_BARS, member[at], middle[at], found, least, at_least=True)

    columns = np.flatnonzero(frame.is_column & ~frame.is_tie & provision.has_bars)
    bar, point = provision.crossing(columns, frame.matrices.lengths[columns] / 2)
    in_face = np.zeros((len(frame.names), 3))
    np.add.at(in_face, (columns[point], provision.face[bar]), provision.layer[bar] == 1)
    at = np.isin(member, columns) & (links.legs > 0)
    corner = frame.sections.axis_distance(member, steel.thickest.max(axis=1))
    widths, depths = (
        each[member] - 2 * corner for each in (frame.sections.width, frame.sections.depth)
    )
    across = widths, in_face[member, :SIDE].max(axis=1), links.legs
    rows = np.column_stack([*across, depths, in_face[member, SIDE] / 2 + 2, links.side_ties + 2])[
        at
    ]
    distances = [max(unheld_distance(*row[:3]), unheld_distance(*row[3:])) for row in rows.tolist()]
    utilisations.add(
        Rule.TIES,
        member[at],
        middle[at],
        np.array(distances),
        frame.code.detailing.restrained_reach,
        "mm",
    )
