"""The input of the nonlinear method. Areas are in mm2, positions and limits in m."""

from dataclasses import dataclass, field

from rcopt.errors import NOWHERE, Place


@dataclass(frozen=True)
class SteelLayer:
    """Steel in one face of a stretch of a member."""

    member: int
    face: str  # top, bottom, or both: the whole area in each
    start: float
    end: float
    axis_distance: float | None = None  # mm from the face; None leaves it to the section

    @property
    def faces(self) -> tuple[str, ...]:
        return ("bottom", "top") if self.face == "both" else (self.face,)


@dataclass(frozen=True)
class SteelType:
    """One area that any number of layers share. A bound of None is left to the code."""

    name: str
    layers: tuple[SteelLayer, ...]
    area: float | None = None
    least: float | None = None
    most: float | None = None
    cost: float = 1.0  # for each kg
    carbon: float = 1.0
    place: Place = field(default=NOWHERE, compare=False)

    @property
    def length(self) -> float:
        return sum((layer.end - layer.start) * len(layer.faces) for layer in self.layers)


@dataclass(frozen=True)
class DeflectionLimit:
    """On one node or along one member, in either sense. It has a `limit` or a `span_ratio`."""

    node: int | None
    member: int | None
    limit: float | None
    span_ratio: float | None
    combinations: tuple[str, ...]
    relative_to: int | str = "ground"  # a node, the ground, or a member's supports
    horizontal: bool = False  # of a node; a member deflects across itself
    creep: float | None = None


@dataclass(frozen=True)
class NonlinearPlan:
    """A setting of None is left to the command and the code."""

    types: tuple[SteelType, ...] = ()
    deflections: tuple[DeflectionLimit, ...] = ()
    element_length: float | None = None
    hinge_length: float | None = None
    second_order: bool = True
    imperfections: bool | None = None
    effective_creep: float | None = None
    cost_weight: float = 1.0
    carbon_weight: float = 0.0
    # The deck's keys that only this method reads, and those that only the others do.
    own_keys: tuple[str, ...] = ()
    foreign_keys: tuple[str, ...] = ()
