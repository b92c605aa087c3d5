"""The schedule as data: its lines, its marks and its totals."""

from dataclasses import dataclass
from functools import cached_property

from rcopt.frames.schedule.shapes import BentShape
from rcopt.frames.structure.sections import bar_area
from rcopt.model.materials import STEEL_DENSITY
from rcopt.results.base import Json


@dataclass(frozen=True)
class ScheduleLine:
    """Equal pieces in one place. Positions are in m along the member, with any legs laid
    straight."""

    member: str
    face: str  # top, bottom, side, links or ties
    layer: int
    count: int
    shape: BentShape
    start: float
    end: float
    bends: tuple[float, float] = (0.0, 0.0)  # in m: how much of it is bent at the start and the end
    path: tuple[tuple[float, float], ...] = ()  # of a main bar in a plane structure
    level: float | None = None  # of a main bar: mm from the member's top face
    spacing: float | None = None
    legs: int | None = None  # of links, with their ties

    @property
    def mass_kg(self) -> float:
        return self.count * mass_of(self.shape)


def mass_of(shape: BentShape) -> float:
    return shape.length / 1e3 * bar_area(shape.diameter) * STEEL_DENSITY


@dataclass(frozen=True)
class Mark:
    number: int
    shape: BentShape
    count: int
    members: tuple[str, ...]

    @property
    def mass_kg(self) -> float:
        return self.count * mass_of(self.shape)


@dataclass(frozen=True)
class Schedule:
    lines: tuple[ScheduleLine, ...]

    @cached_property
    def marks(self) -> dict[BentShape, Mark]:
        lines: dict[BentShape, list[ScheduleLine]] = {}
        for line in self.lines:
            lines.setdefault(line.shape, []).append(line)
        return {
            shape: Mark(
                number,
                shape,
                sum(each.count for each in own),
                tuple(dict.fromkeys(each.member for each in own)),
            )
            for number, (shape, own) in enumerate(lines.items(), start=1)
        }

    @property
    def mass_kg(self) -> float:
        return sum(line.mass_kg for line in self.lines)

    @property
    def link_mass_kg(self) -> float:
        return sum(line.mass_kg for line in self.lines if line.spacing)

    def by_diameter(self) -> list[tuple[float, int, float, float]]:
        """Each diameter, with its number of bars, their length in m, and their mass in kg."""
        rows = []
        for size in sorted({shape.diameter for shape in self.marks}):
            own = [mark for mark in self.marks.values() if mark.shape.diameter == size]
            length = sum(mark.count * mark.shape.length for mark in own) / 1e3
            rows.append(
                (size, sum(mark.count for mark in own), length, sum(mark.mass_kg for mark in own))
            )
        return rows

    def to_list(self) -> list[Json]:
        return [self._row(line) for line in self.lines]

    def _row(self, line: ScheduleLine) -> Json:
        shape = line.shape
        where_given = {
            "spacing_mm": line.spacing,
            "legs": line.legs,
            "level_mm": line.level,
            "bent_at_start": line.bends[0] or None,
            "bent_at_end": line.bends[1] or None,
            "mandrel_mm": shape.mandrel or None,
            "path": [list(point) for point in line.path] or None,
        }
        return {
            "mark": self.marks[shape].number,
            **{key: getattr(line, key) for key in ("member", "face", "layer", "count")},
            "diameter_mm": shape.diameter,
            "from": line.start,
            "to": line.end,
            "length": shape.length / 1e3,
            "mass_kg": line.mass_kg,
            "bends": [each for each in line.bends if each],
            "shape_code": shape.code,
            "dimensions_mm": shape.lettered,
        } | {key: each for key, each in where_given.items() if each is not None}
