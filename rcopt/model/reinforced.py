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
BarFace = Face | Literal["side"]
BAR_FACES: tuple[BarFace, ...] = (*FACES, "side")
BOTTOM, TOP, SIDE = range(3)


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

    def edge(self, diameter: float) -> float:
        """The cover to an outer main bar."""
        if self.cover is None:
            return (self.axis_distance or 0.0) - diameter / 2
        return self.cover + self.link

    def side_levels(self, pairs: int, diameter: float) -> list[float]:
        """From the top face, of side bars that are spread evenly between the corners."""
        corner = self.edge(diameter) + diameter / 2
        step = (self.depth - 2 * corner) / (pairs + 1)
        return [round(corner + step * rank, 1) for rank in range(1, pairs + 1)]


@dataclass(frozen=True)
class Bend:
    """The bent end of a bar. Lengths are in mm along its centre line, from corner to corner."""

    leg: float
    angle: float = 90.0  # degrees, toward the member's other face
    hook: float = 0.0  # a second leg, which turns back beside the bar to make a U
    mandrel: float | None = None  # diameter; None is the least that the code allows


@dataclass(frozen=True)
class Bars:
    """Equal bars side by side, straight from `start` to `end`. Past its member's end a bar goes
    on into the next member in line. Where the concrete ends, what is left of it is bent."""

    member: int
    face: BarFace
    count: int
    diameter: float
    start: float
    end: float
    layer: int = 1  # from the face inward
    place: Place = field(default=NOWHERE, compare=False)
    # Whether each end is taken as anchored, without saying how.
    assumed: tuple[bool, bool] = (False, False)
    bends: tuple[Bend | None, Bend | None] = (None, None)
    level: float | None = None  # of side bars: mm from the top face


@dataclass(frozen=True)
class Links:
    member: int
    diameter: float
    legs: int
    spacing: float
    start: float
    end: float
    place: Place = field(default=NOWHERE, compare=False)
    side_ties: int = 0  # across the width, from one side bar to the other


@dataclass(frozen=True)
class Detailing:
    """How bars are chosen. The charges are in kg: each counts as so much more steel."""

    mark_charge: float = 5.0
    bar_charge: float = 1.5
    layer_charge: float = 100.0  # for a face of a line of beams that has more than one layer
    sharing: float = 0.03  # of their mass: what like members may gain by having the same bars
    max_layers: int = 2
    min_bar: float = 12.0  # mm, of main bars
    stock_length: float = 12.0  # m

    @property
    def link_charge(self) -> float:
        """A link or a tie is tied in a few places, and a main bar at every link."""
        return self.bar_charge / 3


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
    support_widths: dict[int, float] = field(default_factory=dict)  # mm, by node
    detailing: Detailing = Detailing()
