"""Decks and bars whose collapse loads have closed forms. All are of C30 and B500."""

import math

from .bars import Row
from .structure import Deck

FCD, FYD = 30e3 / 1.5, 500e3 / 1.15
WIDTH, DEPTH = 0.3, 0.5


def area(count: int, diameter: float) -> float:
    return count * math.pi * (diameter / 1e3) ** 2 / 4


def resistance(count: int, diameter: float, width: float = WIDTH) -> float:
    """Singly reinforced. The parabola-rectangle fills 17/21 of x, with its centre at 99/238."""
    force = area(count, diameter) * FYD
    effective_depth = DEPTH - 0.04 - diameter / 2e3
    return force * (effective_depth - 99 / 238 * force / (17 / 21 * width * FCD))


def row(member: str, face: str, count: int, diameter: float, start: float, end: float) -> Row:
    bars = {"member": member, "face": face, "layer": 1, "count": count, "diameter_mm": diameter}
    return bars | {"from": start, "to": end, "bends": []}


def frame(nodes: Deck, members: list[str], supports: Deck, loads: Deck, **section: float) -> Deck:
    """A member is named by the letters of its nodes."""
    return {
        "materials": {"concrete": 30, "steel": 500},
        "sections": {"s": {"width": 1e3 * WIDTH, "depth": 1e3 * DEPTH, "cover": 30} | section},
        "nodes": nodes,
        "members": {name: {"from": name[0], "to": name[1], "section": "s"} for name in members},
        "supports": supports,
        "loads": loads,
        "combinations": "auto",
    }


def beam(left: str, right: str, udl: float, **section: float) -> Deck:
    """Of 6 m, under this design load."""
    loads = {"dead": [{"member": "AB", "udl": udl / 1.35}]}
    return frame({"A": [0, 0], "B": [6, 0]}, ["AB"], {"A": left, "B": right}, loads, **section)


def closed_forms() -> dict[str, tuple[Deck, list[Row], float]]:
    """By name: the deck, its bars and the collapse factor."""
    bottom, top = row("AB", "bottom", 3, 16, -2, 8), row("AB", "top", 3, 16, -2, 8)
    sagging = resistance(3, 16)
    # With the same bars at 48 mm from the other face, x solves a quadratic and they stay elastic.
    pull, block, inset = area(3, 16) * FYD, 17 / 21 * WIDTH * FCD, 0.048
    spring = area(3, 16) * 200e6 * 0.0035
    x = (pull - spring + math.sqrt((pull - spring) ** 2 + 4 * block * spring * inset)) / 2 / block
    doubly = block * x * (0.452 - 99 / 238 * x) + spring * (1 - inset / x) * (0.452 - inset)
    simple = beam("pinned", "roller", 40)
    tee = beam("pinned", "roller", 80, flange_width=900, flange_depth=150)
    tie = beam("pinned", "roller", 0) | {"loads": {"dead": [{"node": "B", "right": 500}]}}
    two_spans = frame(
        {"A": [0, 0], "B": [6, 0], "C": [12, 0]},
        ["AB", "CB"],
        {"A": "pinned", "B": "roller", "C": "roller"},
        {"live": [{"member": ["AB", "CB"], "udl": 40}]},
    )
    crossing = frame(
        {"W": [0, 3], "E": [6, 3], "S": [3, 0], "N": [3, 6], "X": [3, 3]},
        ["WX", "XE", "SX", "XN"],
        dict.fromkeys("WESN", "pinned"),
        {"dead": [{"node": "X", "down": 200}]},
    ) | {"type": "grillage"}
    faced = beam("fixed", "fixed", 80) | {"support_widths": {"A": 400, "B": 400}}
    balanced = frame(
        {"A": [0, 0], "B": [6, 0], "C": [8, 0]},
        ["AB", "BC"],
        {"A": "pinned", "B": "roller"},
        {"dead": [{"node": "C", "down": 50}]},
    ) | {"support_widths": {"B": 400}}
    lapped = [bottom | {"to": 3.45}, bottom | {"from": 2.55}]
    propped = 6 + 4 * math.sqrt(2)
    return {
        "simply supported": (simple, [bottom], 8 * sagging / 36 / 40),
        "lapped at midspan": (simple, lapped, 8 * sagging / 36 / 40),
        "T-beam": (tee, [row("AB", "bottom", 4, 25, -2, 8)], 8 * resistance(4, 25, 0.9) / 36 / 80),
        "propped": (beam("fixed", "roller", 50), [bottom, top], propped * doubly / 36 / 50),
        "built in, with no arching": (
            beam("fixed", "fixed", 70),
            [bottom, top],
            16 * doubly / 36 / 70,
        ),
        "two spans": (
            two_spans,
            [b | {"to": 14} for b in (bottom, top)],
            propped * doubly / 36 / 60,
        ),
        "built in, at the faces": (faced, [bottom, top], 16 * doubly / 5.6**2 / 80),
        # The tip's load P gives a moment of 2 P and a reaction of 4 P / 3.
        "over a bearing": (balanced, [top | {"to": 10}], sagging / (2 - 0.4 / 6) / 67.5),
        "tie": (tie, [bottom, top], area(6, 16) * FYD / 675),
        "crossing beams": (
            crossing,
            [row(name, "bottom", 3, 16, -2, 8) for name in ("WX", "SX")],
            2 * 4 * sagging / 6 / 270,
        ),
    }


def with_bars_removed(bars: list[Row]) -> list[Row]:
    """Half of every row of main bars, with an odd bar going too."""
    halved = [r if r["face"] in ("links", "ties") else r | {"count": r["count"] // 2} for r in bars]
    return [each for each in halved if each["count"]]
