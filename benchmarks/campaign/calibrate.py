"""Holds the judge against closed forms and known faults, and against designs short of bars."""

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

import openseespy.opensees as ops
from scipy.optimize import brentq
from tabulate import tabulate

from . import second_order
from .bars import Row
from .designs import CHECKOUT, design, reasons
from .examples import DEPTH, FCD, WIDTH, beam, closed_forms, frame, row, with_bars_removed
from .fibre_model import ELEMENTS, Problem
from .generator import FAMILIES, generate
from .joints import bearings
from .judge import first_order, judge
from .known_faults import FACTORS, LEANING_COLUMN, balcony, known_fault
from .reinforcement import Reinforcement
from .second_order import load_to
from .section import Layer
from .structure import Deck, Load, read
from .verdict import PASS_MARK, Verdict

TOLERANCE = 0.015  # half of what the pass mark allows
SEEDS = 6

Comparison = tuple[str, float, float]  # what, the figure expected, the judge's


def fibre_factor(deck: Deck, bars: list[Row], factor: float, elements: int = ELEMENTS) -> float:
    """By OpenSees alone, with all the deck's loads at one factor, and no creep."""
    structure = read(deck)
    loads = [load for case in structure.cases.values() for load in case]
    problem = Problem(structure, Reinforcement(structure, bars).steel, loads, elements=elements)
    return load_to(problem, 1.5 * factor)[0] / factor


def collapse_loads() -> Iterator[Comparison]:
    for name, (deck, bars, expected) in closed_forms().items():
        yield f"{name}: limit analysis", expected, first_order(deck, bars).factor
        if "type" not in deck and not bearings(read(deck)):  # their peaks are not for fibres
            factor = 1.5 if "live" in deck["loads"] else 1.35
            yield f"{name}: fibres", expected, fibre_factor(deck, bars, factor)


def mesh_independence() -> Iterator[Comparison]:
    """A hinge with much steel crushes before the mechanism forms. No closed form says when."""
    deck = beam("fixed", "roller", 200)
    bars = [row("AB", "top", 4, 25, -2, 8), row("AB", "bottom", 4, 32, 0.5, 8)]
    fine = fibre_factor(deck, bars, 1.35, 4 * ELEMENTS)
    yield "strain limit, against a mesh 4 times as fine", fine, fibre_factor(deck, bars, 1.35)


def elastic_columns() -> Iterator[Comparison]:
    """So slender that they stay uncracked, and at the foot of the parabola."""
    height, creep = 60.0, 1.0
    steel = (Layer(0.2, 1e-3), Layer(-0.2, 1e-3))
    concrete = 2 * FCD / 0.002 * WIDTH * DEPTH**3 / 12
    stiffness = concrete / (1 + creep) + 200e6 * 2e-3 * 0.2**2
    euler = math.pi**2 * stiffness / (2 * height) ** 2
    nodes = {"A": [0, 0], "B": [0, height], "C": [5, height], "D": [5, 0]}
    alone = frame({"A": nodes["A"], "B": nodes["B"]}, ["AB"], {"A": "fixed"}, {})
    strut = alone | {"supports": {"A": "pinned", "B": ["x"]}}
    pair = frame(nodes, ["AB", "BC", "DC"], {"A": "fixed", "D": "pinned"}, {})
    pair["members"]["BC"]["release"] = "both"

    def problem(deck: Deck, *loads: Load) -> Problem:
        return Problem(read(deck), lambda *_: steel, list(loads), {"AB": creep})

    nudge = euler * 1e-6
    load = Load("B", down=euler, right=nudge)
    yield "cantilever: Euler's load", 1, load_to(problem(alone, load), 2)[0]
    yield (
        "straight strut: Euler's load",
        1,
        load_to(problem(strut, Load("B", down=4 * euler)), 2)[0],
    )
    # With n times its own load on the leaning column, tan u / u = 1 + 1 / n.
    root = brentq(lambda u: math.tan(u) / u - 4 / 3, 0.1, 1.5)
    leaning = problem(pair, load, Load("C", down=3 * euler))
    yield "with a leaning column", (2 * root / math.pi) ** 2, load_to(leaning, 2)[0]
    u, push = math.pi / 2 * math.sqrt(0.5), 200 * nudge
    load_to(problem(alone, Load("B", down=euler / 2, right=push)), 1)
    ops.reactions()
    base_moment = ops.nodeReaction(min(ops.getNodeTags()), 3)
    yield "cantilever: second-order moment", math.tan(u) / u, base_moment / push / height


def starved_solver() -> Iterator[Comparison]:
    """With one iteration a step nothing converges, which must show as neither safe nor unsafe."""
    deck, bars, _ = closed_forms()["T-beam"]
    starved = (("Newton",), 1)
    with patch.multiple(second_order, ALGORITHMS=(starved,), LAST_RESORT=starved):
        kind = judge(deck, bars).kind
    yield "a starved solver leaves the deck unjudged", 1, float(kind == "unjudged")


def known_faults() -> Iterator[Comparison]:
    factor, (low, high) = judge(*known_fault("leaning_column")).factor, LEANING_COLUMN
    yield f"leaning_column: the nearest from {low} to {high}", min(max(factor, low), high), factor
    for name, expected in FACTORS.items():
        yield name, expected, judge(*known_fault(name), centre_lines=True).factor
    yield from balcony()


def removal(family: str, rcopt: Path) -> tuple[str, Verdict, Verdict]:
    """The verdict on a passing design, and on it with half of its bars.

    Of several designs it is the hardest worked, since least steel may be twice what is needed.
    """
    decks = [generate(seed, family) for seed in range(SEEDS)]
    with tempfile.TemporaryDirectory() as scratch:
        paths = [Path(scratch, f"{deck['title']}.yaml") for deck in decks]
        for deck, path in zip(decks, paths, strict=True):
            path.write_text(json.dumps(deck), "utf-8")
        records = design(paths, rcopt)
    designs = [
        (deck, record["designs"][0]["bars"])
        for deck, record in zip(decks, records, strict=True)
        if record["status"] == "ok"
    ]
    for deck, bars in sorted(designs, key=lambda each: first_order(*each, ceiling=10).factor):
        if (whole := judge(deck, bars)).factor >= PASS_MARK:
            return deck["title"], whole, judge(deck, with_bars_removed(bars))
    sys.exit(f"No design of the family {family} passes. The first deck is {reasons(records[0])}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rcopt", type=Path, default=CHECKOUT, metavar="DIR")
    options = parser.parse_args()
    found = [*collapse_loads(), *elastic_columns(), *mesh_independence(), *known_faults()]
    found += starved_solver()
    misses = [name for name, expected, got in found if not abs(got / expected - 1) <= TOLERANCE]
    rows = [(*each, each[2] / each[1]) for each in found]
    print(tabulate(rows, ["", "expected", "judge", "ratio"], floatfmt=".4f"), flush=True)
    removed = [removal(family, options.rcopt) for family in FAMILIES]
    misses += [name for name, _, halved in removed if halved.kind != "unsafe"]
    factors = [(name, whole.factor, halved.factor) for name, whole, halved in removed]
    print("\n" + tabulate(factors, ["deck", "as printed", "half the bars"], floatfmt=".3f"))
    print(f"\nMissed: {'; '.join(misses)}" if misses else "\nNo misses.")
    return int(bool(misses))


if __name__ == "__main__":
    sys.exit(main())
