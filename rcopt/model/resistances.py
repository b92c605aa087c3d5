"""Plastic resistances without concrete: which there are, and what each covers."""

import math
from dataclasses import dataclass
from typing import Literal

# In a truss, `sagging` stands for tension and `hogging` for compression.
Sense = Literal["sagging", "hogging", "torsion"]


@dataclass(frozen=True)
class Resistance:
    """One unknown of a design. A name has one, or one for each of two senses."""

    name: str
    only: Sense | None  # the sense, if its name has another resistance for the other
    length: float  # of member that it covers
    cost: float = 1.0  # for each unit of length times resistance
    least: float = 0.0
    most: float = math.inf


@dataclass(frozen=True)
class ResistedPart:
    """A part of a member, and what resists one sense of action there."""

    member: int
    start: float
    end: float
    sense: Sense
    resistance: int
    given: float | None  # its value in the deck, for `rcopt check`


@dataclass(frozen=True)
class ResistancePlan:
    resistances: tuple[Resistance, ...]
    stretches: tuple[ResistedPart, ...]  # in each sense, they cover each member once
    iterate_stiffness: bool = False

    @property
    def cuts(self) -> list[tuple[int, float]]:
        return [(stretch.member, stretch.start) for stretch in self.stretches]
