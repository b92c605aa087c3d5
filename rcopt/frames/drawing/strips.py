"""A line of members with its scheduled bars and links, ready to draw. Sizes are in mm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.results import ConcreteCheck
from rcopt.frames.schedule.lines import link_lines, shape_of, thickest_bars
from rcopt.frames.structure.paths import Path
from rcopt.frames.structure.provision import Provision
from rcopt.model.lines import Line
from rcopt.model.reinforced import Links
from rcopt.phrases import some

DIAMETER = "\N{LATIN CAPITAL LETTER O WITH STROKE}"


@dataclass(frozen=True)
class DrawnBar:
    path: Path
    label: str


@dataclass(frozen=True)
class DrawnLinks:
    links: Links
    ends: tuple[float, float]
    count: int
    labels: tuple[str, ...]  # of the links, and then of their ties
    inset: float  # from the concrete's surface to their centre line


@dataclass(frozen=True)
class Strip:
    provision: Provision
    number: int  # of its line
    bars: list[DrawnBar]
    links: list[DrawnLinks]

    @property
    def line(self) -> Line:
        return self.provision.frame.chainage.lines[self.number]

    @cached_property
    def is_upright(self) -> bool:
        return bool(self.provision.frame.upright[self.line.members[0]])

    @property
    def offsets(self) -> list[float]:
        return [1e3 * each for each in self.line.offsets]

    @property
    def likeness(self) -> object:
        """Equal for strips that have the same bars in the same places."""
        sections = self.provision.frame.concrete.sections
        return (
            tuple(
                (sections[member], round(at))
                for member, at in zip(self.line.members, self.offsets[1:], strict=True)
            ),
            tuple(
                sorted(
                    (each.label, *map(round, each.path.ends), round(each.path.height))
                    for each in self.bars
                )
            ),
            tuple(sorted((each.labels, *map(round, each.ends)) for each in self.links)),
        )

    def within(self, low: float, high: float) -> list[int]:
        """Its members between two places."""
        ends = zip(self.line.members, self.offsets, self.offsets[1:], strict=False)
        return [member for member, start, end in ends if start < high - 1 and end > low + 1]

    def title(self, low: float, high: float) -> str:
        frame, members = self.provision.frame, self.within(low, high)
        sizes = dict.fromkeys(
            f"{frame.sections.width[m]:g} x {frame.sections.depth[m]:g}" for m in members
        )
        return f"{some(frame.names[member] for member in members)}: {some(sizes, 3)}"

    def place(self, points: Floats | list[tuple[float, float]]) -> Floats:
        """From the line's axes to the view's. A column stands upright, with its top face to the
        left."""
        found = np.reshape(points, (-1, 2))
        return found[:, ::-1] * [-1, 1] if self.is_upright else found

    def layer(self, path: Path) -> str:
        return (
            "BARS-COLUMN"
            if self.provision.frame.is_column[path.bars.member]
            else f"BARS-{path.bars.face.upper()}"
        )


def strips(check: ConcreteCheck) -> list[Strip]:
    provision, marks = check.provision, check.schedule.marks
    frame, thickest = provision.frame, thickest_bars(provision)
    found = [Strip(provision, number, [], []) for number in range(len(frame.chainage.lines))]
    for path in provision.paths:
        shape, bars = shape_of(path), path.bars
        label = (
            f"({marks[shape].number}) {bars.count} {DIAMETER}{bars.diameter:g} L{shape.length:.0f}"
        )
        found[path.line].bars.append(
            DrawnBar(path, label + f", layer {bars.layer}" * (bars.layer > 1))
        )
    for links in check.links:
        member, line = links.member, int(frame.chainage.line[links.member])
        lines = list(link_lines(frame, links, thickest[member]))
        labels = [
            f"({marks[each.shape].number}) {each.count} {DIAMETER}{links.diameter:g}"
            for each in lines
        ]
        labels = [f"{labels[0]} at {links.spacing:g}", *(f"{each} ties" for each in labels[1:])]
        along = (
            frame.chainage.along(member, np.array([links.start, links.end]))
            - frame.chainage.line_start[line]
        )
        inset = frame.concrete.sections[member].edge(thickest[member]) - links.diameter / 2
        found[line].links.append(
            DrawnLinks(
                links, (1e3 * along.min(), 1e3 * along.max()), lines[0].count, tuple(labels), inset
            )
        )
    return sorted(found, key=lambda strip: strip.is_upright)
