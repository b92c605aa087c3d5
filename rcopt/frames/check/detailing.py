"""The rules on shear and links, and on whether the bars fit."""

import numpy as np

from rcopt.arrays import Floats, Ints, ranges
from rcopt.codes.inputs import Web
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.chainage import TOUCH
from rcopt.frames.structure.provision import Provision, SegmentSteel
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.frames.structure.webs import Shear
from rcopt.model.reinforced import Links
from rcopt.statics.segments import Segments


def check_fit(utilisations: Utilisations, provision: Provision) -> None:
    """Each layer must fit between the links, and a beam must not hold too much steel."""
    frame, sections = provision.frame, provision.frame.sections
    segments, bar, segment = provision.pieces
    middle = (segments.start + segments.end) / 2
    face, count, diameter = provision.face[bar], provision.count[bar], provision.diameter[bar]
    rows, row = np.unique(np.c_[segment, face, provision.layer[bar]], axis=0, return_inverse=True)
    row, thickest = row.ravel(), np.zeros(len(rows))
    np.maximum.at(thickest, row, diameter)
    gaps = (np.bincount(row, count, len(rows)) - 1) * frame.code.clear_spacing(thickest)
    member = segments.member[rows[:, 0]]
    room = sections.width[member] - 2 * sections.edge(member, thickest)
    taken = np.bincount(row, count * diameter, len(rows)) + gaps
    utilisations.add(Rule.FIT, member, middle[rows[:, 0]], taken, room, "mm", face=rows[:, 1])
    reach = provision.axis_distance[bar] + diameter / 2
    deep = reach > sections.depth[segments.member[segment]] / 2
    member = segments.member[segment[deep]]
    utilisations.add(
        Rule.FIT,
        member,
        middle[segment[deep]],
        reach[deep],
        sections.depth[member] / 2,
        "mm",
        face=face[deep],
    )

    areas = np.nan_to_num(provision.given_areas()[segments.member])
    np.add.at(areas, (segment, face), count * bar_area(diameter))
    at, side = np.nonzero(~frame.is_column[segments.member, None] & (areas > 0))
    member = segments.member[at]
    most = frame.code.max_steel_ratio * sections.width[member] * sections.depth[member]
    utilisations.add(Rule.MAX_STEEL, member, middle[at], areas[at, side], most, "mm2", face=side)


def check_links(
    utilisations: Utilisations, steel: SegmentSteel, shear: Shear, links: tuple[Links, ...]
) -> None:
    """A segment that two sets of links share is judged by each, with its greatest shear."""
    frame, code, segments = steel.frame, steel.frame.code, steel.segments
    middle = (segments.start + segments.end) / 2
    where = segments.member[shear.segment], middle[shear.segment]
    utilisations.add(Rule.CRUSHING, *where, shear.force, code.crushing_shear(shear.web), "kN")
    segment, sizes = _links_by_segment(segments, links)
    first = shear.segment.searchsorted(segment)
    row, entry = ranges(first, shear.segment.searchsorted(segment, "right") - first)
    # Steel that is given as an area, and without links, has no detailing to judge.
    judged = (sizes[row, 1] > 0) | ~np.isnan(shear.web.thinnest_bar[entry])
    row, entry = row[judged], entry[judged]
    diameter, legs, spacing = sizes[row].T
    web = Web(**{key: values[entry] for key, values in vars(shear.web).items()})
    member, area = segments.member[segment[row]], legs * bar_area(diameter) / spacing
    where = member, middle[segment[row]]
    utilisations.add(
        Rule.SHEAR, *where, shear.force[entry], code.shear_resistance(web, area), "kN", noise=1e-6
    )
    utilisations.add(
        Rule.MIN_LINKS, *where, 1e3 * area, 1e3 * code.min_links(web), "mm2/m", at_least=True
    )

    along, across, least_diameter = code.link_limits(web)
    between_legs = (web.width - 2 * frame.sections.edge(member, USUAL_BAR) + diameter) / np.maximum(
        legs - 1, 1
    )
    for rule, value, limit, only in (
        (Rule.LINK_SPACING, spacing, along, legs > 0),
        (Rule.LEG_SPACING, between_legs, across, legs > 0),
        (Rule.LINK_SIZE, diameter, least_diameter, web.is_column),
    ):
        at = only & np.isfinite(limit)
        utilisations.add(
            rule,
            member[at],
            where[1][at],
            value[at],
            limit[at],
            "mm",
            at_least=rule == Rule.LINK_SIZE,
        )
    # Links thicker than the section allows for would push the bars inward.
    at = diameter > frame.sections.link[member]
    utilisations.add(
        Rule.FIT, member[at], where[1][at], diameter[at], frame.sections.link[member[at]], "mm"
    )


def _links_by_segment(segments: Segments, links: tuple[Links, ...]) -> tuple[Ints, Floats]:
    """Rows of (diameter, legs, spacing), and the segment of each. A gap has no legs."""
    rows = []
    covered = np.zeros(len(segments))
    for each in links:
        for segment in range(segments.first[each.member], segments.last[each.member] + 1):
            shared = min(each.end, segments.end[segment]) - max(each.start, segments.start[segment])
            if shared > TOUCH:
                covered[segment] += shared
                rows.append((segment, each.diameter, each.legs, each.spacing))
    bare = np.flatnonzero(segments.end - segments.start - covered > 0.01)
    table = np.array([*rows, *((segment, 0.0, 0, np.inf) for segment in bare)]).reshape(-1, 4)
    return table[:, 0].astype(np.intp), table[:, 1:]
