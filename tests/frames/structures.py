"""Concrete decks as plain data: a beam, a column, a frame, and seeded random structures."""

import random
from itertools import pairwise
from pathlib import Path

import pytest
import yaml

INPUTS = Path(__file__).parents[2] / "inputs" / "concrete"
METHODS = ("limit", "limit", "rigid-plastic", "shakedown")
CASES = Path(__file__).parent / "cases"
LIGHTEST = {"detailing": {"style": "lightest"}}
LINKS = {"diameter": 8, "spacing": 200}


def case(name):
    return yaml.safe_load((CASES / f"{name}.yaml").read_text("utf-8"))


def bars(face, count, diameter, **more):
    return {"face": face, "count": count, "diameter": diameter} | more


def reinforced(bottom=None, top=None, links=LINKS, **deck):
    entries = [*(bottom or [bars("bottom", 4, 20)]), *(top or [bars("top", 4, 20)])]
    return beam(**deck) | {"bars": {"beams": entries}, "links": {"beams": [links] if links else []}}


def pulled(deck, force, node="N2"):
    return deck | {"loads": {"all": [*deck["loads"]["all"], {"node": node, "right": force}]}}


def column(height, load, top=("x",), base="pinned", side=0, moment=0, count=3, **section):
    """300 x 300, with 20 mm bars at 50 mm from two faces, under loads that are already factored."""
    return {
        "materials": {"concrete": 30, "steel": 500},
        "sections": {"square": {"width": 300, "depth": 300, "axis_distance": 50} | section},
        "nodes": {"foot": [0, 0], "head": [0, height]},
        "members": {"C": {"from": "foot", "to": "head", "section": "square"}},
        "supports": {"foot": base} | ({"head": list(top)} if top else {}),
        "loads": {"all": [{"node": "head", "down": load, "right": side, "moment": moment}]},
        "bars": {"C": [bars("both", count, 20)]},
        "links": {"C": {"diameter": 8, "spacing": 150}},
    }


def frame(loads, bays=(6,), storeys=(4,), base="pinned", **more):
    """Of the beam and the column above, each with its bars."""
    return {
        "materials": {"concrete": 30, "steel": 500},
        "sections": beam()["sections"] | column(1, 0)["sections"],
        "frame": {
            "bays": bays,
            "storeys": storeys,
            "beams": "beam",
            "columns": "square",
            "base": base,
        },
        "loads": {"all": loads},
        "bars": {"beams": [bars("both", 4, 20)], "columns": [bars("both", 3, 20)]},
        "links": {"all": {"diameter": 8, "spacing": 150}},
    } | more


def expect(use, value, limit, unit="", clause=None, at_least=False, rel=1e-4, **place):
    """Holds a utilisation to its figures, and to any other of its fields."""
    assert (use.value, use.limit) == pytest.approx((value, limit), rel=rel), use
    assert use.ratio == pytest.approx(limit / value if at_least else value / limit, rel=2 * rel)
    assert use.unit == unit and clause in (None, use.clause)
    assert {key: getattr(use, key) for key in place} == pytest.approx(place, abs=1e-3), use


def beam(spans=(6,), udl=40, depth=500, **more):
    """Under one load that is already factored. Every outer bar is at d = depth - 50."""
    return {
        "materials": {"concrete": 30, "steel": 500},
        "sections": {"beam": {"width": 300, "depth": depth, "axis_distance": 50}},
        "beam": {"spans": list(spans), "section": "beam"},
        "loads": {"all": [{"member": "beams", "udl": udl}]},
        "combinations": {"uls": {"all": 1}},
    } | more


def chain(points, supports, **more):
    """The beam's section and load, on members AB, BC and so on through some points."""
    nodes = dict(zip("ABCDEF", points, strict=False))
    deck = beam() | {
        "nodes": nodes,
        "members": {a + b: {"from": a, "to": b, "section": "beam"} for a, b in pairwise(nodes)},
        "supports": dict.fromkeys(supports, "roller") | {supports[0]: "pinned"},
    }
    del deck["beam"]
    return deck | more


def random_deck(seed):
    draw = random.Random(seed)
    layout = (_beam, _beam, _frame, _frame, _pitched_portal, _grillage)[seed % 6](draw)
    steel = {"strength": draw.choice([400, 500, 500]), "ductility": draw.choice("BBC")}
    return {
        "materials": {"concrete": draw.choice([25, 30, 35, 40, 60]), "steel": steel},
        "method": draw.choice(METHODS),
        "combinations": "auto",
    } | layout


def _beam_section(draw, span):
    depth = 50 * round(span * draw.uniform(1.3, 2.1))
    section = {"width": draw.choice([250, 300, 400]), "depth": max(depth, 300), "cover": 30}
    flange = {"flange_width": draw.choice([800, 1400]), "flange_depth": 150}
    return section | (flange if draw.random() < 0.5 else {})


def _column_section(draw):
    side = draw.choice([300, 350, 400, 500])
    return {"width": side, "depth": side + draw.choice([0, 100]), "cover": 35}


def _floor_loads(draw, members="beams"):
    return {
        "dead": ["self_weight", {"member": members, "udl": draw.randint(5, 30)}],
        "live": [{"member": members, "udl": draw.randint(3, 25)}],
    }


def _beam(draw):
    spans = [draw.randint(8, 18) / 2 for _ in range(draw.randint(1, 5))]
    section, loads = _beam_section(draw, max(spans)), _floor_loads(draw)
    if draw.random() < 0.4:
        at = round(draw.uniform(0.1, 0.9) * spans[0], 2)
        loads["live"].append({"member": "B1", "point": draw.randint(20, 120), "at": at})
    ends = {"left": draw.choice(["pinned", "pinned", "fixed"])}
    if draw.random() < 0.3:
        spans, ends["right"] = [*spans, draw.choice([1, 1.5, 2])], "free"
    return {
        "sections": {"beam": section},
        "beam": {"spans": spans, "section": "beam", **ends},
        "loads": loads,
    }


def _frame(draw):
    bays = [draw.randint(9, 16) / 2 for _ in range(draw.randint(1, 3))]
    storeys = [draw.choice([3, 3.5, 4.5]) for _ in range(draw.randint(1, 3))]
    wind = {"wind": [{"floor": "all", "right": draw.randint(3, 30)}]}
    base = draw.choice(["fixed", "fixed", "pinned"])
    return {
        "sections": {"beam": _beam_section(draw, max(bays)), "column": _column_section(draw)},
        "frame": {
            "bays": bays,
            "storeys": storeys,
            "beams": "beam",
            "columns": "column",
            "base": base,
        },
        "loads": _floor_loads(draw) | (wind if draw.random() < 0.7 else {}),
    }


def _pitched_portal(draw):
    span, eaves, rise = draw.randint(7, 12), draw.choice([3.5, 5]), draw.choice([0.5, 1.5, 3])
    points = [(0, 0), (0, eaves), (span / 2, eaves + rise), (span, eaves), (span, 0)]
    parts = {"AB": "column", "BC": "beam", "DC": "beam", "ED": "column"}
    if draw.random() < 0.3:
        parts["BD"] = "beam"
    return {
        "sections": {"beam": _beam_section(draw, 0.8 * span), "column": _column_section(draw)},
        "nodes": dict(zip("ABCDE", points, strict=True)),
        "members": {n: {"from": n[0], "to": n[1], "section": each} for n, each in parts.items()},
        "supports": dict.fromkeys("AE", draw.choice(["fixed", "pinned"])),
        "loads": _floor_loads(draw, ["BC", "DC"])
        | {"wind": [{"node": "B", "right": draw.randint(5, 30)}]},
    }


def _grillage(draw):
    x, y = draw.randint(6, 10) / 2, draw.randint(6, 10) / 2
    names = ["WO", "OE", "SO", "ON"]
    return {
        "type": "grillage",
        "sections": {"beam": _beam_section(draw, x + y)},
        "nodes": {"O": [0, 0], "W": [-x, 0], "E": [x, 0], "S": [0, -y], "N": [0, y]},
        "members": {n: {"from": n[0], "to": n[1], "section": "beam"} for n in names},
        "supports": dict.fromkeys("WESN", draw.choice(["fixed", "pinned"])),
        "loads": _floor_loads(draw, names),
    }
