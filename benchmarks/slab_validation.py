"""Slabs against exact collapse loads, and the flat plate of Pedersen (1979), section 6.

python -m benchmarks.slab_validation [exact] [plate]
"""

import math
import sys
from typing import Any

from tabulate import tabulate

import rcopt
from benchmarks.slab_decks import FOX, UNIT, slab, square
from benchmarks.timing import ROOT
from rcopt.slab.model import Slab

SIDES = 64  # of the polygon that stands for a circle
COLUMN = 0.06  # its side, over the span
REACHES = (0.10, 0.15, 0.20, 0.23, 0.26, 0.30, 0.35, 0.40)  # (reach - c) / span
PAPERS_WAY = {"element": "RECT", "mesh": 1 / 24}
DEFAULT_WAY = {"accuracy": 0.02}


def show(rows: list[list[str]], *headings: str) -> None:
    print(tabulate(rows, headings, "github", disable_numparse=True), end="\n\n", flush=True)


def circle(edge: str) -> Slab:
    """A quarter of a regular polygon with the area of the unit circle."""
    step = 2 * math.pi / SIDES
    radius = math.sqrt(step / math.sin(step))
    arc = [
        [radius * math.cos(i * step), radius * math.sin(i * step)] for i in range(SIDES // 4 + 1)
    ]
    edges = ["symmetry", *[edge] * (SIDES // 4), "symmetry"]
    return slab([[0, 0], *arc], edges, resistance=UNIT, accuracy=0.003)


def exact() -> None:
    eighth = [[0, 0], [0.5, 0], [0.5, 0.5]], ["clamped", "symmetry", "symmetry"]
    cases = {
        "clamped square, clamped_slab.yaml": (
            rcopt.load(ROOT / "inputs/slabs/clamped_slab.yaml"),
            FOX,
        ),
        "clamped square, an eighth": (slab(*eighth, resistance=UNIT, accuracy=0.001), FOX),
        "simply supported square": (slab(square(1), "simple", resistance=UNIT, accuracy=0.005), 24),
        "simply supported circle": (circle("simple"), 6),
        "clamped circle": (circle("clamped"), 12),
    }
    rows = []
    for name, (model, value) in cases.items():
        (found,) = rcopt.check(model).check.collapses.values()
        lower, upper = math.floor(found.lower * 1e3) / 1e3, math.ceil(found.upper * 1e3) / 1e3
        errors = (f"{100 * (bound / value - 1):+.2f}" for bound in (found.lower, found.upper))
        elements = f"{found.steps[-1].elements:,}"
        rows.append(
            [name, f"{value:g}", f"{lower:.3f}", f"{upper:.3f}", ", ".join(errors), elements]
        )
    show(rows, "slab", "exact", "lower", "upper", "errors, %", "triangles")


def panel(column: float, top: dict[str, Any] | None, **keys: Any) -> Any:
    """The design of a quarter of an inner panel of span 1, whose column holds the slab flat."""
    zones = [{"name": "bottom", "face": "bottom", "equal": True}]
    if top is not None:
        zones.append({"name": "top", "face": "top", "equal": True, **top})
    columns = [{"at": [0, 0], "size": 1000 * column, "clamped": True}]
    (design,) = rcopt.design(
        slab(square(0.5), "symmetry", zones=zones, columns=columns, **keys)
    ).designs
    return design


def plate() -> None:
    same = [{"zone": "top", "to": "bottom", "equals": 1}]
    ways = PAPERS_WAY, DEFAULT_WAY
    uniform = {
        column: [panel(column, {}, ratios=same, **way) for way in ways]
        for column in (0.04, COLUMN, 0.08, 0.10)
    }
    rows = [
        [f"{column:.2f}", *(f"{each.required['bottom'][0]:.4f}" for each in designs)]
        for column, designs in uniform.items()
    ]
    show(rows, "column side / l", "m / p l2, RECT", "m / p l2, default")

    def shares(top: dict[str, Any] | None) -> list[str]:
        pairs = zip(ways, uniform[COLUMN], strict=True)
        return [f"{panel(COLUMN, top, **way).total / whole.total:.3f}" for way, whole in pairs]

    radius = COLUMN / math.sqrt(math.pi)
    rows = [["top and bottom free to differ", *shares({})], ["no top steel", *shares(None)]]
    rows += [
        [f"top steel to c + {reach:.2f} l", *shares({"region": square(radius + reach)})]
        for reach in REACHES
    ]
    show(rows, "arrangement", "steel / A, RECT", "steel / A, default")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("exact", "plate"):
        {"exact": exact, "plate": plate}[part]()
