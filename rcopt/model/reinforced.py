"""Members of reinforced concrete. Sizes are in mm, and positions in m from a member's start.

A member's `bottom` is the face that a positive moment stretches: a column's right face.
"""

from dataclasses import dataclass, field
from typing import Literal

from rcopt.errors import NOWHERE, Place
from rcopt.model.loads import Combinations
from rcopt.model.materials import Materials
from rcopt.model.nonlinear import NonlinearPlan

Face = Literal["top", "bottom"]
FACES: tuple[Face, Face] = ("bottom", "top")  # in the order of the moments that stretch them: + -


@dataclass(frozen=True)
class ConcreteSection:
    """A rectangle, or a T with its flange on top. It has a `cover` or an `axis_distance`."""

    name: str
    width: float
    depth: float
    flange_width: float
    flange_depth: float
    cover: float | None  # to the links
    axis_distance: float | None  # to the centre of the outer bars
    link: float  # the largest link that there is room for
    steel: tuple[float, float] | None = None  # given areas, in the order of FACES
    out_of_plane_length: float | None = None  # m, effective; None leaves it to the structure
    place: Place = field(default=NOWHERE, compare=False)

    @property
    def overhang(self) -> float:
        return self.flange_width - self.width

    @property
    def area(self) -> float:
        return self.width * self.depth + self.overhang * self.flange_depth

    @property
    def centroid(self) -> float:
        """Below the top."""
        return (self.width * self.depth**2 + self.overhang * self.flange_depth**2) / 2 / self.area

    @property
    def inertia(self) -> float:
        about_top = (self.width * self.depth**3 + self.overhang * self.flange_depth**3) / 3
        return about_top - self.area * self.centroid**2


@dataclass(frozen=True)
class Bars:
    """Equal bars side by side. Past its member's end a bar goes on into the next member in line,
    or, if there is none, is bent into the support."""

    member: int
    face: Face
    count: int
    diameter: float
    start: float
    end: float
    layer: int = 1  # from the face inward
    place: Place = field(default=NOWHERE, compare=False)
    confined: tuple[bool, bool] = (False, False)  # whether it counts only up to each member end


@dataclass(frozen=True)
class Links:
    member: int
    diameter: float
    legs: int
    spacing: float
    start: float
    end: float
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Reinforced:
    """The concrete of a structure. The tuples of sections and groups have one entry a member."""

    materials: Materials
    sections: tuple[ConcreteSection, ...]
    groups: tuple[str, ...]  # a member in no group is its own
    characteristic: Combinations
    quasi_permanent: Combinations
    zones: int
    bars: tuple[Bars, ...] = ()
    links: tuple[Links, ...] = ()
    rotation_curve: tuple[tuple[float, float], ...] = ()  # the user's capacity, by x/d
    nonlinear: NonlinearPlan = field(default_factory=NonlinearPlan)
