"""A printed row of main bars, placed along its line of members."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from .structure import Member

Row = dict[str, Any]  # of `bars` in the JSON

FACES = ("top", "bottom", "side")


@dataclass(frozen=True)
class Leg:
    """What lies beyond a corner: its length from corner to corner, and each angle that it turns."""

    length: float = 0.0
    turns: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Bar:
    """Positions run along the whole line of members. Older output has no level or mandrel."""

    member: Member
    face: str
    layer: int
    count: int
    diameter: float
    straight: tuple[float, float]
    legs: tuple[Leg, Leg]
    level: float | None
    mandrel: float | None

    @property
    def area(self) -> float:
        return self.count * math.pi * self.diameter**2 / 4

    def overlap(self, other: "Bar") -> float:
        return min(self.straight[1], other.straight[1]) - max(self.straight[0], other.straight[0])


def is_main(row: Row) -> bool:
    return row["face"] not in ("links", "ties")


def read_bar(row: Row, member: Member, offset: float, joints: list[float]) -> Bar:
    if row["face"] not in FACES:
        raise ValueError(f"the judge does not know the face {row['face']}")
    start, end = sorted(offset + member.position(row[key]) for key in ("from", "to"))
    first, last = (
        legs_of(row, member) if row.get("path") else _listed(row, member, start, end, joints)
    )
    level, mandrel = (
        row[key] / 1e3 if row.get(key) else None for key in ("level_mm", "mandrel_mm")
    )
    straight = (start + first.length, end - last.length)
    count, diameter, layer = row["count"], row["diameter_mm"] / 1e3, row.get("layer") or 1
    return Bar(member, row["face"], layer, count, diameter, straight, (first, last), level, mandrel)


def split_path(row: Row, member: Member) -> tuple[list[complex], int]:
    """The corners in the judge's direction, and the one at which the main straight begins."""
    corners = [complex(*each) for each in row["path"]][:: -1 if member.drawn_backward else 1]
    along = [((b - a) / complex(member.cos, member.sin)) for a, b in pairwise(corners)]
    return corners, max(range(len(along)), key=lambda i: (abs(along[i].imag) < 2e-3, along[i].real))


def legs_of(row: Row, member: Member) -> tuple[Leg, Leg]:
    corners, main = split_path(row, member)
    return _leg(corners[: main + 2][::-1]), _leg(corners[main:])


def _leg(corners: list[complex]) -> Leg:
    """The first two corners are those of the main straight."""
    runs = [b - a for a, b in pairwise(corners)]
    turns = (abs(math.atan2((b / a).imag, (b / a).real)) for a, b in pairwise(runs))
    return Leg(sum(map(abs, runs[1:])), tuple(turns))


def _listed(row: Row, member: Member, start: float, end: float, joints: list[float]) -> list[Leg]:
    """Without a path, each bend is taken to be one right angle."""
    placed = [row.get(key, 0.0) for key in ("bent_at_start", "bent_at_end")]
    legs = placed if any(placed) else list(row.get("bends") or [0.0, 0.0])
    legs = legs[:: -1 if member.drawn_backward else 1]
    if len(legs) == 1:
        legs = [legs[0], 0.0] if _bent_at_start(start, end, legs[0], joints) else [0.0, legs[0]]
    return [Leg(each, (math.pi / 2,)) if each else Leg() for each in legs]


def _bent_at_start(start: float, end: float, leg: float, joints: list[float]) -> bool:
    """A single bend is at the end that leaves the line, or else where it turns at a joint."""
    outside = (joints[0] - start, end - joints[-1])
    if max(outside) > 0:
        return outside[0] > outside[1] + 1e-6
    misses = [min(abs(corner - each) for each in joints) for corner in (start + leg, end - leg)]
    return misses[0] < misses[1]
