"""The keys of a slab deck."""

from dataclasses import dataclass
from typing import Any

from rcopt.deck import units
from rcopt.deck.blocks import Either, KeyBlock, ListOf, Named, pair_of
from rcopt.deck.common import COMBINATIONS, COVER, HEADER, POINT, SECTION_SIZE
from rcopt.deck.materials import BAR_DIAMETER, MATERIAL_KEYS
from rcopt.deck.tree import Mapping, Node
from rcopt.deck.values import NAME, Choice, Flag, Integer, KeyRule, Number
from rcopt.slab import limits
from rcopt.slab.model import FACES

METHODS = ("elastic", "limit", "rigid-plastic")


@dataclass(frozen=True)
class _ByMaterials(KeyRule):
    """One rule for a deck with concrete, and another for one without."""

    concrete: KeyRule
    plain: KeyRule

    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        return (self.concrete if deck.find("materials") else self.plain).read(node, label, deck)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [self.concrete.json_schema(), self.plain.json_schema()]}


def _many(item: KeyRule, *, single: bool = False) -> ListOf:
    return ListOf(item, least=0, most=limits.FEATURES, single=single)


def _by_angle(item: KeyRule) -> ListOf:
    return ListOf(item, most=_MOST_ANGLES, single=True)


_MOST_ANGLES = 6
_POLYGON = ListOf(POINT, least=3, most=limits.CORNERS)
_ANGLE = Number(units.ANGLE, least=-360, most=360)
_AREA = Number(units.AREA_PER_WIDTH, least=0, most=1e6)
_RESISTANCE = Number(units.MOMENT_PER_WIDTH, least=0)
_SPACED = KeyBlock({"diameter": BAR_DIAMETER, "spacing": Number(units.SIZE, least=10, most=2000)})
_AMOUNTS = _ByMaterials(_by_angle(_AREA), _by_angle(_RESISTANCE))
_BARS = _ByMaterials(_by_angle(Either(value=_AREA, block=_SPACED)), _by_angle(_RESISTANCE))
_RATIO = Number(least=0, most=1000)

_EDGE = Choice(
    ("clamped", "simple", "free", "symmetry"),
    {"fixed": "clamped", "pinned": "simple", "simply supported": "simple"},
)
_COLUMN = KeyBlock(
    {"at": POINT},
    {
        "name": NAME,
        "size": Either(value=SECTION_SIZE, items=pair_of(SECTION_SIZE)),
        "diameter": SECTION_SIZE,
        "angle": _ANGLE,
        "clamped": Flag(),
    },
)
_WALL = KeyBlock({"from": POINT, "to": POINT}, {"name": NAME, "clamped": Flag()})
_ZONE = KeyBlock(
    {"name": NAME, "face": Choice(FACES)},
    {
        "angles": _by_angle(_ANGLE),
        "region": _POLYGON,
        "given": _BARS,
        "min": _AMOUNTS,
        "max": _AMOUNTS,
        "equal": Flag(),
        "diameter": BAR_DIAMETER,
    },
)
_TIE = KeyBlock(
    {"zone": NAME, "to": NAME},
    {"angle": _ANGLE, "to_angle": _ANGLE, "equals": _RATIO, "min": _RATIO, "max": _RATIO},
)
_SLAB = KeyBlock(
    {"outline": _POLYGON, "edges": ListOf(_EDGE, most=limits.CORNERS, single=True)},
    {
        "holes": _many(_POLYGON),
        "columns": _many(_COLUMN),
        "walls": _many(_WALL),
        "depth": SECTION_SIZE,
        "cover": COVER,
        "stiffness": Number(units.MOMENT, positive=True),
        "poisson": Number(least=0, most=0.5),
        "resistance": KeyBlock(
            {}, {face: Either(value=_RESISTANCE, items=pair_of(_RESISTANCE)) for face in FACES}
        ),
        "zones": _many(_ZONE),
        "ratios": _many(_TIE),
        "element": Choice(("quadratic", "TRIC", "TRIL", "RECT")),
        "yield": Choice(("cones", "planes"), {"nielsen": "cones", "eight planes": "planes"}),
        "loadings": Choice(("together", "envelope", "successive")),
        "accuracy": Number(units.RATIO, least=1e-4, most=0.5),
        "mesh": Number(units.LENGTH, positive=True),
        "max_elements": Integer(1, limits.ELEMENTS),
    },
)
_LOAD = KeyBlock(
    {},
    {
        "pressure": Number(units.PRESSURE),
        "region": _POLYGON,
        "line": Number(units.LINE_LOAD),
        "from": POINT,
        "to": POINT,
        "point": Number(units.FORCE),
        "at": POINT,
    },
)
_CASE = _many(Either(value=Choice(("self_weight",)), block=_LOAD), single=True)

SCHEMA = KeyBlock(
    {"slab": _SLAB, "loads": Named(_CASE, most=limits.FEATURES)},
    {
        **HEADER,
        **MATERIAL_KEYS,
        "method": Choice(METHODS),
        "combinations": COMBINATIONS,
        "steel": Named(_BARS, most=limits.FEATURES),
    },
)
