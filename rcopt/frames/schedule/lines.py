"""From the bars' paths and the links to the lines of a schedule."""

import math
from collections.abc import Iterator

import numpy as np

from rcopt.frames.schedule import shapes
from rcopt.frames.schedule.table import Schedule, ScheduleLine
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.paths import Path, legs_of
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.sections import USUAL_BAR
from rcopt.model.reinforced import Links


def schedule(provision: Provision, links: tuple[Links, ...]) -> Schedule:
    frame, thickest = provision.frame, thickest_bars(provision)
    lines = [main_line(frame, path) for path in provision.paths]
    lines += [line for each in links for line in link_lines(frame, each, thickest[each.member])]
    order = {name: index for index, name in enumerate(frame.names)}
    return Schedule(tuple(sorted(lines, key=lambda line: order[line.member])))


def thickest_bars(provision: Provision) -> list[float]:
    """By member: that of its line, round which its links are bent."""
    line, thickest = provision.frame.chainage.line, np.zeros(len(provision.frame.chainage.lines))
    np.maximum.at(thickest, line[provision.member], provision.diameter)
    sizes: list[float] = np.where(thickest > 0, thickest, USUAL_BAR)[line].tolist()
    return sizes


def shape_of(path: Path) -> shapes.BentShape:
    angles = [bend.angle for bend in path.bends if bend for _ in legs_of(bend)]
    mandrel = max((bend.mandrel or 0.0 for bend in path.bends if bend), default=0.0)
    return shapes.main_bar(path.bars.diameter, path.legs, angles, mandrel)


def main_line(frame: ConcreteFrame, path: Path) -> ScheduleLine:
    bars, chainage = path.bars, frame.chainage
    legs = np.array([sum(legs_of(bend)) for bend in path.bends]) / 1e3
    along = chainage.line_start[path.line] + np.array(path.ends) / 1e3 + legs * [-1, 1]
    order = int(chainage.direction[bars.member])
    start, end = (chainage.local(bars.member, along).round(4) + 0.0).tolist()[::order]
    first, last = legs.round(4).tolist()[::order]
    origin, axes = frame.outlines.axes(path.line)
    corners = ((origin + path.corners @ axes / 1e3).round(4) + 0.0).tolist()[::order]
    return ScheduleLine(
        *(frame.names[bars.member], bars.face, bars.layer, bars.count),
        *(shape_of(path), start, end, (first, last)),
        path=() if frame.matrices.is_grillage else tuple((x, y) for x, y in corners),
        level=round(float(frame.outlines.top[bars.member]) - path.height, 1),
    )


def link_lines(frame: ConcreteFrame, links: Links, thickest: float) -> Iterator[ScheduleLine]:
    """A closed link that hugs the main bars, then a tie for each leg past two, then the side
    ties."""
    section, size = frame.concrete.sections[links.member], links.diameter
    width, depth = (
        each - 2 * (section.edge(thickest) - size) for each in (section.width, section.depth)
    )
    count = math.ceil(round(1e3 * (links.end - links.start) / links.spacing, 3))
    for face, each, shape, legs in (
        ("links", 1, shapes.closed_link(size, width, depth), links.legs),
        ("ties", links.legs - 2, shapes.tie(size, depth), None),
        ("ties", links.side_ties, shapes.tie(size, width), None),
    ):
        if each:
            where = links.start, links.end
            yield ScheduleLine(
                frame.names[links.member],
                face,
                1,
                each * count,
                shape,
                *where,
                spacing=links.spacing,
                legs=legs,
            )
