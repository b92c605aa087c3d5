"""Cross-sections with their bars, enlarged. Equal ones share a block."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from rcopt.frames.drawing.strips import DIAMETER, Strip
from rcopt.frames.structure.paths import Path
from rcopt.model.reinforced import BOTTOM, SIDE, TOP, ConcreteSection
from rcopt.report.drawing.surface import TEXT, Surface

SCALE = 2.5  # so 1:20, on a plot at 1:50
_GREATEST = 2000.0  # mm as drawn; a greater section is enlarged less
_FLANGE = 75.0  # mm of each outstand that is shown
# A bar's layer in the drawing, its diameter, and its place across and up from the section's middle.
_Bar = tuple[str, float, float, float]


@dataclass(frozen=True)
class CrossSection:
    strip: Strip
    member: int
    paths: list[Path]  # one for each bar
    links: tuple[float, int, int] | None  # the inset, the legs and the side ties

    @classmethod
    def at(cls, strip: Strip, place: float) -> "CrossSection":
        provision, chainage = strip.provision, strip.provision.frame.chainage
        along = np.array([chainage.line_start[strip.number] + place / 1e3])
        member = chainage.member_at(along)
        bars = provision.crossing(member, chainage.local(member, along))[0]
        paths = [provision.paths[each] for each in provision.path[bars]]
        # The two bars of a lap are shown as one, unless they lie at different levels.
        for lap in provision.bond.laps:
            one, other = provision.paths[lap.first], provision.paths[lap.second]
            is_here = one.line == strip.number and lap.low < place < lap.high
            if is_here and abs(one.height - other.height) > one.bars.diameter + other.bars.diameter:
                paths += [other if place < (lap.low + lap.high) / 2 else one] * lap.count
        links = [
            (each.inset, each.links.legs, each.links.side_ties)
            for each in strip.links
            if each.ends[0] <= place < each.ends[1]
        ]
        return cls(
            strip,
            int(member[0]),
            paths,
            links[0] if links else None,
        )

    @property
    def section(self) -> ConcreteSection:
        return self.strip.provision.frame.concrete.sections[self.member]

    @property
    def scale(self) -> float:
        return min(
            SCALE,
            max(2 * _GREATEST // max(self.section.width, self.section.depth) / 2, 1.0),
        )

    @property
    def size(self) -> tuple[float, float]:
        """As it is drawn, across and up. A column's top face is to the left, as in its
        elevation."""
        width = self.scale * min(self.section.flange_width, self.section.width + 2 * _FLANGE)
        sizes = width, self.scale * self.section.depth
        return sizes[::-1] if self.strip.is_upright else sizes

    def draw(self, surface: Surface, x: float, top: float, title: str) -> None:
        """With the middle of its upper edge at a point."""
        height, details = self.size[1], (self.section, self._bars(), self.links)
        surface.stamp(
            "CONCRETE",
            "SECTION",
            _draw,
            details,
            (x, top - height / 2),
            90 * self.strip.is_upright,
            self.scale,
        )
        surface.text(
            (x, top + 100),
            title + f", enlarged {self.scale:g} times" * (self.scale != SCALE),
            centred=True,
        )
        names = ("left", "right") if self.strip.is_upright else ("top", "bottom")
        rows = [
            f"{name} {self._described(face)}"
            for name, face in zip(names, (TOP, BOTTOM), strict=True)
        ]
        rows += [f"sides {self._described(SIDE)}"] * any(path.face == SIDE for path in self.paths)
        for rank, text in enumerate(rows):
            surface.text((x, top - height - 170 - 160 * rank), text, True, 0.9 * TEXT)

    def _described(self, face: int) -> str:
        counts = Counter(path.bars.diameter for path in self.paths if path.face == face)
        if self.strip.provision.is_by_area[self.member] and self.section.steel:
            return f"{self.section.steel[face]:g} mm2"
        return (
            " + ".join(
                f"{count} {DIAMETER}{size:g}"
                for size, count in sorted(counts.items(), reverse=True)
            )
            or "none"
        )

    def _bars(self) -> tuple[_Bar, ...]:
        """Pairs are set in from the corners, the longest first, and an odd bar is in the middle.
        An inner layer lies behind the outer one."""
        layers: dict[tuple[int, float], list[Path]] = defaultdict(list)
        for path in sorted(
            self.paths, key=lambda path: (path.bars.count % 2, _rank(self.strip, path))
        ):
            layers[path.face, path.height if path.face == SIDE else path.bars.layer].append(path)
        outlines, found = self.strip.provision.frame.outlines, []
        middle = (outlines.top[self.member] + outlines.bottom[self.member]) / 2
        for (face, _), row in layers.items():
            size, slots = (
                row[0].bars.diameter,
                max(len(row), len(layers.get((face, 1), ())) * (face != SIDE)),
            )
            reach = self.section.width / 2 - self.section.edge(size) - size / 2
            places = sorted(
                np.linspace(-reach, reach, slots).tolist(), key=lambda x: -abs(round(x, 3))
            )
            places = places[: len(row) // 2 * 2] + [0.0] * (len(row) % 2)
            found += [
                (
                    self.strip.layer(path),
                    path.bars.diameter,
                    round(x, 1),
                    round(path.height - middle, 1),
                )
                for path, x in zip(row, places, strict=True)
            ]
        return tuple(sorted(found))


def _rank(strip: Strip, path: Path) -> float:
    """Bars that are lapped on are those of the corners."""
    laps = strip.provision.bond.laps
    is_lapped = any(
        path is strip.provision.paths[each] for lap in laps for each in (lap.first, lap.second)
    )
    return path.ends[0] - path.ends[1] - 1e6 * is_lapped


def _draw(
    surface: Surface,
    section: ConcreteSection,
    bars: tuple[_Bar, ...],
    links: tuple[float, int, int] | None,
) -> None:
    web, top = section.width / 2, section.depth / 2
    wing, under = min(section.flange_width / 2, web + _FLANGE), top - section.flange_depth
    right = [
        *([(wing, top), (wing, under), (web, under)] if section.flange_depth else [(web, top)]),
        (web, -top),
    ]
    surface.line("CONCRETE", [*right, *((-x, y) for x, y in reversed(right))], closed=True)
    if links:
        inset, legs, side_ties = links
        x, y = web - inset, top - inset
        surface.line("LINKS", [(-x, y), (x, y), (x, -y), (-x, -y)], closed=True)
        # Each tie goes round the bar that is nearest to an even spacing.
        for axis, count, half in ((2, legs - 2, x), (3, side_ties, y)):
            for even in np.linspace(-half, half, count + 2)[1:-1].tolist():
                size, at = min(
                    ((bar[1], bar[2:][axis - 2]) for bar in bars),
                    key=lambda pair: abs(pair[1] - even),
                    default=(0, even),
                )
                at += size / 2 + 4
                surface.line("LINKS", [(at, y), (at, -y)] if axis == 2 else [(x, at), (-x, at)])
    for layer, diameter, x, y in bars:
        surface.circle(layer, (x, y), diameter / 2)
