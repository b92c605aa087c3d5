"""The `code` and `materials` blocks of a deck with concrete."""

from typing import Any

from rcopt.codes import CODES, DEFAULT_CODE
from rcopt.deck import units
from rcopt.deck.blocks import Either, KeyBlock, ListOf, Record
from rcopt.deck.common import CONCRETE_STRENGTH, STEEL_STRENGTH
from rcopt.deck.values import Choice, KeyRule, Number
from rcopt.model.materials import Concrete, Materials, Steel

BAR_DIAMETER = Number(units.SIZE, least=4, most=60)

_CODE = Choice(tuple(CODES), {code.other_name: name for name, code in CODES.items()})
_STRENGTHS = [strength for code in CODES.values() for strength in code.strengths]
_CYLINDER_STRENGTH = Number(units.STRENGTH, least=min(_STRENGTHS), most=max(_STRENGTHS))
_CONCRETE_STRAIN = Number(units.RATIO, least=0.0005, most=0.01)
_CONCRETE = KeyBlock(
    {"strength": _CYLINDER_STRENGTH},
    {
        "design_strength": CONCRETE_STRENGTH,
        "law": Choice(("parabola-rectangle", "bilinear")),
        "peak_strain": _CONCRETE_STRAIN,
        "strain_limit": _CONCRETE_STRAIN,
        "modulus": Number(units.STRENGTH, least=3000, most=100_000),
        "unit_weight": Number(units.UNIT_WEIGHT, least=5, most=60),
        "creep": Number(least=0, most=10),
        "aggregate": Number(units.SIZE, least=2, most=80),
    },
)
_STEEL = KeyBlock(
    {"strength": STEEL_STRENGTH},
    {
        "design_strength": STEEL_STRENGTH,
        "modulus": Number(units.STRENGTH, least=150_000, most=250_000),
        "ductility": Choice(("A", "B", "C")),
        "strain_limit": Number(units.RATIO, least=0.005, most=0.2),
        "hardening": Number(least=1, most=1.5),
        "bars": ListOf(BAR_DIAMETER, most=30),
    },
)
_PARAMETERS: dict[str, KeyRule] = {
    name: Number(least=least, most=most)
    for code in CODES.values()
    for name, (least, most) in code.parameters.items()
}

MATERIAL_KEYS: dict[str, KeyRule] = {
    "code": Either(value=_CODE, block=KeyBlock({"name": _CODE}, _PARAMETERS)),
    "materials": KeyBlock(
        {
            "concrete": Either(value=_CYLINDER_STRENGTH, block=_CONCRETE),
            "steel": Either(value=STEEL_STRENGTH, block=_STEEL),
        }
    ),
}


def read_materials(deck: Record) -> Materials | None:
    """The deck's materials, or None for a deck without concrete."""
    if "materials" not in deck:
        if "code" in deck:
            raise deck.error("code", "a code needs `materials: {concrete: 30, steel: 500}`")
        return None
    code = _as_block(deck.get("code", DEFAULT_CODE), "name")
    concrete = Concrete(**_as_block(deck["materials"]["concrete"], "strength"))
    steel = Steel(**_as_block(deck["materials"]["steel"], "strength"))
    for key, material in (("concrete", concrete), ("steel", steel)):
        if (material.design_strength or 0) > material.strength:
            raise deck["materials"].error(
                key, f"{key}: design_strength is above strength; lower it"
            )
    return Materials(concrete, steel, code.pop("name"), tuple(code.items()))


def _as_block(value: Any, key: str) -> dict[str, Any]:
    return dict(value) if isinstance(value, dict) else {key: value}
