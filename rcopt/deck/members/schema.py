"""The keys of a deck of members."""

from rcopt import limits
from rcopt.deck import units
from rcopt.deck.blocks import Either, KeyBlock, ListOf, Named, pair_of
from rcopt.deck.common import COMBINATIONS, COVER, HEADER, METHOD, POINT, SECTION_SIZE
from rcopt.deck.materials import BAR_DIAMETER, MATERIAL_KEYS
from rcopt.deck.values import NAME, Choice, Flag, Integer, KeyRule, Number, Reference

_NAMES = ListOf(NAME, single=True)
_SECTION = Reference(block="sections")
_SECTIONS = ListOf(_SECTION, single=True)
_NODE = Reference(block="nodes")
_POSITION = Number(units.LENGTH)
_LENGTH = Number(units.LENGTH, positive=True, most=1e8)
_LENGTHS = ListOf(_LENGTH, most=limits.MEMBERS, single=True)
_AREA = Number(units.AREA, least=0, most=1e8)
_STRETCH: dict[str, KeyRule] = {"from": _POSITION, "to": _POSITION}

SUPPORT_KINDS = ("fixed", "pinned", "roller", "free")
_DIRECTIONS = ("x", "y", "z", "rotation", "rotation_x", "rotation_y")
_SUPPORT = Either(
    value=Choice((*SUPPORT_KINDS, *_DIRECTIONS), {"pin": "pinned", "clamped": "fixed"}),
    items=ListOf(Choice(_DIRECTIONS)),
)

SENSES = ("sagging", "hogging", "tension", "compression", "torsion")
PLAIN_SECTION_KEYS = ("GJ", "resistance")
CONCRETE_SECTION_KEYS: dict[str, KeyRule] = {
    "width": SECTION_SIZE,
    "depth": SECTION_SIZE,
    "cover": COVER,
    "axis_distance": COVER,
    "flange_width": SECTION_SIZE,
    "flange_depth": SECTION_SIZE,
    "link": BAR_DIAMETER,
    "steel": KeyBlock({"top": _AREA, "bottom": _AREA}),
    "out_of_plane_length": Number(units.LENGTH, least=0, most=200),
}

_LOAD = KeyBlock(
    optional={
        "node": _NAMES,
        "floor": _NAMES,
        "member": _NAMES,
        "down": Number(units.FORCE),
        "right": Number(units.FORCE),
        "moment": Number(units.MOMENT),
        "moment_x": Number(units.MOMENT),
        "moment_y": Number(units.MOMENT),
        "settlement": Either(
            value=_POSITION,
            block=KeyBlock(
                optional={"down": _POSITION, "right": _POSITION, "rotation": Number(units.ROTATION)}
            ),
        ),
        "udl": ListOf(Number(units.LINE_LOAD), most=2, single=True),
        "point": Number(units.FORCE),
        "couple": Number(units.MOMENT),
        "at": _POSITION,
        **_STRETCH,
        "direction": Choice(("down", "right", "normal", "axial")),
    }
)

_FACE = Choice(("top", "bottom", "both"), {"left": "top", "right": "bottom"})
_LEG = Number(units.SIZE, least=20, most=10_000)
_BEND = Either(
    value=_LEG,
    block=KeyBlock(
        {"leg": _LEG},
        {"angle": Number(units.ANGLE, least=-90, most=90), "hook": _LEG, "mandrel": _LEG},
    ),
)
_BARS = KeyBlock(
    {
        "face": Choice((*_FACE.options, "side"), _FACE.synonyms),
        "count": Integer(1, 200),
        "diameter": BAR_DIAMETER,
    },
    {**_STRETCH, "layer": Integer(1, 5), "level": _LEG, "start_bend": _BEND, "end_bend": _BEND},
)
_LINKS = KeyBlock(
    {"diameter": BAR_DIAMETER, "spacing": Number(units.SIZE, least=20, most=2000)},
    {**_STRETCH, "legs": Integer(2, 50), "side_ties": Integer(0, 50)},
)
_SUPPORT_WIDTH = Number(units.SIZE, least=50, most=10_000)
_CHARGE = Number(least=0, most=1000)
_DETAILING = KeyBlock(
    optional={
        "style": Choice(("practical", "lightest")),
        "max_layers": Integer(1, 5),
        "min_bar": BAR_DIAMETER,
        "stock_length": Number(units.LENGTH, least=5, most=30),
        **dict.fromkeys(("mark_charge", "bar_charge", "layer_charge"), _CHARGE),
    }
)
_PRICE = Number(positive=True, most=1e6)
_CREEP = Number(least=0, most=10)
_LAYER = KeyBlock(
    {"member": _NAMES, "face": _FACE},
    {**_STRETCH, "axis_distance": Number(units.SIZE, least=5, most=10_000)},
)
_STEEL_TYPE = KeyBlock(
    {"layers": ListOf(_LAYER, single=True)},
    {"area": _AREA, "min": _AREA, "max": _AREA, "cost": _PRICE, "carbon": _PRICE},
)
_DEFLECTION = KeyBlock(
    optional={
        "node": _NAMES,
        "member": _NAMES,
        "limit": Number(units.LENGTH, least=1e-5, most=0.9),
        "span_ratio": Number(least=10, most=1e5),
        "direction": Choice(("vertical", "horizontal")),
        "relative_to": NAME,
        "combinations": _NAMES,
        "creep": _CREEP,
    }
)
NONLINEAR_KEYS: dict[str, KeyRule] = {
    "steel_types": Named(_STEEL_TYPE),
    "deflections": ListOf(_DEFLECTION, least=0, single=True),
    "nonlinear": KeyBlock(
        optional={
            "element_length": Number(units.LENGTH, least=0.02, most=20),
            "hinge_length": Number(units.LENGTH, least=0, most=10),
            "second_order": Flag(),
            "imperfections": Flag(),
            "effective_creep": _CREEP,
            "objective": KeyBlock(optional=dict.fromkeys(("cost", "carbon"), Number(least=0))),
        }
    ),
}
CONCRETE_KEYS: dict[str, KeyRule] = {
    **NONLINEAR_KEYS,
    "actions": Named(
        Choice(
            ("permanent", "imposed", "snow", "wind", "reversible_wind"),
            {"dead": "permanent", "live": "imposed"},
        ),
        key=Reference(block="loads"),
    ),
    "service": KeyBlock(optional={"characteristic": COMBINATIONS, "quasi_permanent": COMBINATIONS}),
    "zones": Integer(1, 40),
    "support_widths": Named(_SUPPORT_WIDTH, key=_NODE),
    "detailing": _DETAILING,
    "rotation_capacity": ListOf(pair_of(Number(least=0, most=1)), least=2),
    "bars": Named(ListOf(_BARS, least=0, single=True)),
    "links": Named(ListOf(_LINKS, least=0, single=True)),
}
PLAIN_KEYS = ("resistances", "iterate_stiffness")


def _schema(resistance_unit: units.Quantity) -> KeyBlock:
    amount = Number(resistance_unit, least=0)
    by_sense = Either(value=amount, block=KeyBlock(optional=dict.fromkeys(SENSES, amount)))
    resistance = KeyBlock(
        optional={
            "resistance": by_sense,
            "min": amount,
            "max": amount,
            "cost": Number(positive=True),
            "separate": Flag(),
            "sense": Choice(SENSES[:4]),
            "over": ListOf(KeyBlock({"member": _NAMES}, _STRETCH), single=True),
        }
    )
    section = KeyBlock(
        optional={
            "EI": Number(units.RIGIDITY, positive=True),
            "EA": Number(units.FORCE, positive=True),
            "GJ": Number(units.RIGIDITY, least=0),
            "resistance": by_sense,
            **CONCRETE_SECTION_KEYS,
        }
    )
    member = KeyBlock(
        {"from": _NODE, "to": _NODE, "section": _SECTION},
        {"group": NAME, "release": Choice(("start", "end", "both", "none"))},
    )
    column = KeyBlock(
        {"node": _NODE, "height": _LENGTH, "section": _SECTION},
        {"group": NAME, "base": Choice(("fixed", "pinned"))},
    )
    end = Choice(SUPPORT_KINDS)
    return KeyBlock(
        {
            "sections": Named(section),
            "loads": Named(
                ListOf(Either(value=Choice(("self_weight",)), block=_LOAD), least=0, single=True),
                most=limits.COMBINATIONS,
            ),
        },
        {
            **HEADER,
            "type": Choice(("frame", "truss", "grillage")),
            "method": METHOD,
            "beam": KeyBlock(
                {"spans": _LENGTHS, "section": _SECTIONS},
                {
                    "left": end,
                    "right": end,
                    "support_width": ListOf(_SUPPORT_WIDTH, most=limits.MEMBERS + 1, single=True),
                },
            ),
            "frame": KeyBlock(
                {"bays": _LENGTHS, "storeys": _LENGTHS, "beams": _SECTIONS, "columns": _SECTIONS},
                {"base": Choice(("fixed", "pinned")), "braced": Flag()},
            ),
            "nodes": Named(POINT, most=2 * limits.MEMBERS),
            "members": Named(member, most=limits.MEMBERS),
            "columns": Named(column, most=limits.MEMBERS),
            "supports": Named(_SUPPORT, key=_NODE),
            "groups": Named(_NAMES),
            "combinations": Either(value=Choice(("auto",)), block=COMBINATIONS),
            "resistances": Named(Either(value=amount, block=resistance)),
            "iterate_stiffness": Flag(),
            **MATERIAL_KEYS,
            **CONCRETE_KEYS,
        },
    )


SCHEMA, TRUSS_SCHEMA = _schema(units.MOMENT), _schema(units.FORCE)
