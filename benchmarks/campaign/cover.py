"""Judges whether each printed path lies in the concrete with its cover: 4.4.1."""

import cmath
import math

from shapely import LineString
from shapely.geometry.base import BaseGeometry

from .bars import Row, is_main, legs_of, split_path
from .joints import edges
from .outline import foundations, outline
from .structure import Deck, Member, Structure, read

TOLERANCE = 1e-3  # paths are printed to 0.1 mm
ARC = 12  # chords to a bend


def outside(deck: Deck, bars: list[Row]) -> list[str]:
    """A line for each fault. Grillages and older output have no paths, and so no faults."""
    structure, rows = read(deck), list(filter(is_main, bars))
    if not any(row.get("path") for row in rows):
        return []
    concrete = outline(structure)
    founded = concrete | foundations(structure)
    faults = []
    for row in rows:
        member = structure.members[row["member"]]
        if not row.get("path"):
            fault: str | None = "have no path"
        else:
            lowest = min(range(len(row["path"])), key=lambda at: row["path"][at][1])
            starter = structure.is_column(member) and lowest in (0, len(row["path"]) - 1)
            fault = _uncovered(row, member, founded if starter else concrete, founded)
            fault = fault or _misplaced(row, member, structure)
        if fault:
            name = f"{row['count']} x {row['diameter_mm']:g} {row['face']} bars of {member.name}"
            faults.append(f"{name} from {row['from']:.2f} m {fault}")
    return faults


def _uncovered(row: Row, member: Member, allowed: BaseGeometry, cast: BaseGeometry) -> str | None:
    """A column's foot is no surface, so cover is measured with the foundation in place."""
    size, cover = row["diameter_mm"] / 1e3, member.section.cover
    line = LineString([(each.real, each.imag) for each in _centre_line(row)])
    steel = line.buffer(size / 2, cap_style="flat")
    if not (stray := steel - allowed.buffer(TOLERANCE)).is_empty:
        return f"leave the concrete at {_place(stray)}"
    if not (stray := steel - cast.buffer(TOLERANCE - cover)).is_empty:
        left = 1e3 * steel.distance(cast.boundary)
        return f"have {left:.0f} mm of cover, not {1e3 * cover:.0f}, at {_place(stray)}"
    return None


def _misplaced(row: Row, member: Member, structure: Structure) -> str | None:
    """Strength is judged from `from`, `to` and `level_mm`, so they must tell the same story."""
    corners, main = split_path(row, member)
    origin, axis = complex(*structure.nodes[member.start]), complex(member.cos, member.sin)
    height = edges(structure, member)[1] - row["level_mm"] / 1e3
    start, end = sorted(member.position(row[key]) for key in ("from", "to"))
    first, last = legs_of(row, member)
    listed = (complex(start + first.length, height), complex(end - last.length, height))
    drawn = ((each - origin) / axis for each in corners[main : main + 2])
    gap = max(abs(a - b) for a, b in zip(listed, drawn, strict=True))
    return f"are drawn {1e3 * gap:.0f} mm from their place" if gap > 2 * TOLERANCE else None


def _centre_line(row: Row) -> list[complex]:
    """The path with its corners bent round the mandrel."""
    corners = [complex(*each) for each in row["path"]]
    radius = ((row.get("mandrel_mm") or 0) + row["diameter_mm"]) / 2e3
    points = corners[:1]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        way = (corner - before) / abs(corner - before)
        turn = cmath.phase((after - corner) / way)
        start = corner - way * radius * math.tan(abs(turn) / 2)
        spoke = -1j * way * math.copysign(radius, turn)
        points += [start + spoke * (cmath.rect(1, turn * i / ARC) - 1) for i in range(ARC + 1)]
    return points + corners[-1:]


def _place(shape: BaseGeometry) -> str:
    point = shape.representative_point()
    return f"({point.x:.3f}, {point.y:.3f})"
