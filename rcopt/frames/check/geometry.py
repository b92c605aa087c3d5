"""The rules on where bars lie, proved from their paths: cover, bends, gaps and laps."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.confinement import laps_within_bays
from rcopt.frames.structure.least_steel import skin_steel
from rcopt.frames.structure.paths import Path
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import SIDE

_ROUNDING = 0.6  # mm
_ASSUMED_END = (
    150.0  # mm of a bar's end that is not judged, where the deck does not say how it ends
)

# A path, a place along its line in mm, a value and its limit.
_Row = tuple[Path, float, float, float]


def check_geometry(utilisations: Utilisations, provision: Provision) -> None:
    frame, rules, paths = provision.frame, provision.frame.code.detailing, provision.paths
    sections = frame.concrete.sections

    def add(
        rule: Rule,
        rows: list[_Row],
        unit: str = "mm",
        at_least: bool = False,
        causes: list[str] | None = None,
    ) -> None:
        line = np.array([path.line for path, *_ in rows], np.intp)
        at, value, limit = np.reshape([row[1:] for row in rows], (-1, 3)).T
        start, end = frame.chainage.line_start[line], frame.chainage.line_end[line]
        along = np.clip(start + at / 1e3, start + 1e-6, end - 1e-6)
        member, face = (
            frame.chainage.member_at(along),
            np.array([row[0].face for row in rows], np.intp),
        )
        noise = _ROUNDING * (unit == "mm")
        where = member, frame.chainage.local(member, along)
        utilisations.add(
            rule,
            *where,
            value,
            limit,
            unit,
            face=face,
            at_least=at_least,
            noise=noise,
            causes=causes,
        )

    def middle(path: Path) -> float:
        return float(np.mean(frame.outlines.extent(path.bars.member)))

    covers = list(_covers(provision))
    add(
        Rule.COVER, [row for row, _ in covers], at_least=True, causes=[cause for _, cause in covers]
    )
    sizes = [(path, path.bars.diameter) for path in paths]
    add(
        Rule.BOND_COVER,
        [
            (p, middle(p), sections[p.bars.member].edge(size), float(rules.bond_cover(size)))
            for p, size in sizes
        ],
        at_least=True,
    )
    bends = [
        (p, size, at, bend)
        for p, size in sizes
        for at, bend in zip(p.ends, p.bends, strict=True)
        if bend
    ]
    add(
        Rule.MANDREL,
        [(p, at, bend.mandrel or 0.0, rules.least_mandrel(size)) for p, size, at, bend in bends],
        at_least=True,
    )
    laps = [
        (paths[each], lap.low) for lap in provision.bond.laps for each in (lap.first, lap.second)
    ]
    joined = [*laps, *((path, at) for path, _, at, _ in bends)]
    add(
        Rule.LARGE_BARS,
        [
            (p, at, p.bars.diameter, rules.large_bar)
            for p, at in joined
            if p.bars.diameter > rules.large_bar
        ],
    )
    too_deep = [
        (p, middle(p), _reach(provision, p), sections[p.bars.member].depth / 2)
        for p in paths
        if p.face != SIDE
    ]
    add(
        Rule.FIT,
        [
            *_widths(provision),
            *_side_gaps(provision),
            *_short_legs(paths),
            *(row for row in too_deep if row[2] > row[3]),
        ],
    )
    add(Rule.LAPPED_SHARE, list(_laps_in_layers(provision)), unit="")


def _short_legs(paths: list[Path]) -> Iterator[_Row]:
    """A leg must be long enough for the bends at its ends."""
    for path in paths:
        for end, bend in enumerate(path.bends):
            if bend:
                first = path.radius(end) * math.tan(math.radians(abs(bend.angle)) / 2)
                second = path.radius(end) * math.tan(math.radians(180 - abs(bend.angle)) / 2)
                legs = [(first + second, bend.leg), (second, bend.hook)]
                for needed, leg in legs if bend.hook else [(first, bend.leg)]:
                    if needed > leg:
                        yield path, path.ends[end], needed, leg


def _reach(provision: Provision, path: Path) -> float:
    """From a bar's face to its far side."""
    outlines, member = provision.frame.outlines, path.bars.member
    surface = outlines.top[member] if path.inward < 0 else outlines.bottom[member]
    return float(abs(path.height - surface)) + path.bars.diameter / 2


def _covers(provision: Provision) -> Iterator[tuple[_Row, str]]:
    """The least cover to each path, in the concrete that is wide enough for it."""
    frame = provision.frame
    for path in provision.paths:
        member, points = path.bars.member, path.curve.copy()
        trim = min(_ASSUMED_END, (path.ends[1] - path.ends[0]) / 4)
        points[[0, -1], 0] += np.array([trim, -trim]) * path.assumed
        concrete = frame.outlines.of(path.line, frame.sections.width[member])
        curve, cause = shapely.LineString(points), ""
        gap = shapely.shortest_line(curve, concrete.boundary)
        at, cover = gap.coords[0][0], max(gap.length - path.bars.diameter / 2, 0.0)
        if not concrete.covers(curve):
            outside = (curve - concrete).length
            cover, cause = (
                0.0,
                f"where {outside:.0f} mm of a {path.bars.diameter:g} mm bar is outside the "
                "concrete",
            )
        yield (path, at, cover, float(frame.sections.least_cover[member])), cause


def _widths(provision: Provision) -> Iterator[_Row]:
    """The width that bars take where they lie side by side, against that inside the links.

    The two bars of a lap may touch, and so may legs that come from opposite faces.
    """
    frame, paths = provision.frame, provision.paths
    pieces = defaultdict(list)
    for number, path in enumerate(paths):
        for start, end in pairwise(path.corners.round(3).tolist()):
            for axis in (each for each in (0, 1) if start[1 - each] == end[1 - each]):
                pieces[path.line, axis].append(
                    (number, start[1 - axis], *sorted((start[axis], end[axis])))
                )
    laps = defaultdict(list)
    for lap in provision.bond.laps:
        laps[paths[lap.first].line].append(lap)
    for (line, axis), rows in pieces.items():
        table = np.array(rows)
        index, (offset, low, high) = table[:, 0].astype(np.intp), table[:, 1:].T
        count, size, face = np.array(
            [(paths[i].bars.count, paths[i].bars.diameter, paths[i].face) for i in index]
        ).T
        thicker = np.maximum.outer(size, size)
        pitch = np.add.outer(size, size) / 2 + frame.code.clear_spacing(thicker)
        is_beside = abs(np.subtract.outer(offset, offset)) < pitch - _ROUNDING
        piece, place = _crowded_places(provision, line, axis, low, high)
        here = is_beside[piece] & (low <= place[:, None]) & (place[:, None] < high)
        pairs = np.zeros(len(piece))
        if axis:
            pairs = np.minimum(here @ (count * (face == 0)), here @ (count * (face == 1)))
        for lap in laps[line] if not axis else ():
            pairs += lap.count * (
                here[:, index == lap.first].any(axis=1) & here[:, index == lap.second].any(axis=1)
            )
        thickest = (here * size).max(axis=1)
        # Other bars may lie between the laps, and keep them apart.
        between_laps = np.maximum(3 * pairs - 1 - here @ count, 0) * (not axis)
        taken = here @ (count * size) + between_laps * frame.code.detailing.lap_gap(thickest)
        taken += (here @ count - pairs - 1 - between_laps) * frame.code.clear_spacing(thickest)
        at = offset[piece] if axis else place
        member = frame.chainage.member_at(
            frame.chainage.line_start[line] + np.maximum(at, 1.0) / 1e3
        )
        # In a joint, a wider member's bars go on past its node. The cover says how far they may.
        widest = (here * frame.sections.width[[paths[each].bars.member for each in index]]).max(
            axis=1
        )
        inside = np.maximum(frame.sections.width[member], widest) - 2 * frame.sections.edge(
            member, thickest
        )
        yield from zip((paths[i] for i in index[piece]), at, taken, inside, strict=True)


def _crowded_places(
    provision: Provision, line: int, axis: int, low: Floats, high: Floats
) -> tuple[Ints, Floats]:
    """Each piece and each place on it just after a piece or a member starts."""
    nodes = 1e3 * np.array(provision.frame.chainage.lines[line].offsets[1:-1] * (not axis))
    starts = np.unique(np.r_[low, nodes]) + _ROUNDING
    piece, start = np.nonzero((low[:, None] < starts) & (starts < high[:, None]))
    return piece, starts[start]


def _sides(provision: Provision) -> Iterator[tuple[int, list[Path]]]:
    """Each member that has bars, with the side bars at its middle, from the top down."""
    frame, members = provision.frame, np.flatnonzero(provision.has_bars)
    bar, point = provision.crossing(members, frame.matrices.lengths[members] / 2)
    found: dict[int, set[int]] = {int(member): set() for member in members}
    for each, at in zip(bar.tolist(), point.tolist(), strict=True):
        if provision.face[each] == SIDE:
            found[int(members[at])].add(int(provision.path[each]))
    for member, paths in found.items():
        yield (
            member,
            sorted((provision.paths[each] for each in paths), key=lambda path: -path.height),
        )


def _side_levels(provision: Provision, member: int, paths: list[Path]) -> Floats:
    """From the top face, with the corners at each end."""
    section, top = provision.frame.concrete.sections[member], provision.frame.outlines.top[member]
    size = max((path.bars.diameter for path in paths), default=0.0)
    corner = section.edge(size) + size / 2
    return np.array([corner, *(top - path.height for path in paths), section.depth - corner])


def _side_gaps(provision: Provision) -> Iterator[_Row]:
    for member, paths in _sides(provision):
        if paths:
            size, at = (
                max(path.bars.diameter for path in paths),
                np.mean(provision.frame.outlines.extent(member)),
            )
            pitch = size + float(provision.frame.code.clear_spacing(size))
            yield (
                paths[0],
                float(at),
                pitch,
                float(np.diff(_side_levels(provision, member, paths)).min()),
            )


def _laps_in_layers(provision: Provision) -> Iterator[_Row]:
    frame = provision.frame
    for lap, low, high in laps_within_bays(provision):
        path = provision.paths[lap.first]
        is_beside = (
            (provision.face == path.face) & (provision.ends[0] < high) & (low < provision.ends[1])
        )
        if not frame.is_column[path.bars.member] and (provision.layer[is_beside] > 1).any():
            yield (
                path,
                (lap.low + lap.high) / 2,
                lap.lapped_share,
                frame.code.detailing.most_lapped_in_layers,
            )


def check_skin_steel(utilisations: Utilisations, provision: Provision) -> None:
    frame, rules = provision.frame, provision.frame.code.detailing
    rows = []
    for member, paths in _sides(provision):
        if frame.is_column[member] or frame.sections.depth[member] < rules.deep_web:
            continue
        levels = _side_levels(provision, member, paths)
        area = min((2 * bar_area(path.bars.diameter) for path in paths), default=0.0)
        found, needed = min(
            skin_steel(frame, member, levels[1:-1].tolist(), area),
            key=lambda pair: pair[0] - pair[1],
        )
        rows.append((member, found, needed, np.diff(levels).max()))
    index, found_, needed_, spacing = np.reshape(rows, (-1, 4)).T
    members = index.astype(np.intp)
    where, face = (members, frame.matrices.lengths[members] / 2), 0 * members + SIDE
    utilisations.add(Rule.SKIN_STEEL, *where, found_, needed_, "mm2", face=face, at_least=True)
    utilisations.add(
        Rule.SKIN_STEEL, *where, spacing, rules.skin_spacing, "mm", face=face, noise=_ROUNDING
    )
