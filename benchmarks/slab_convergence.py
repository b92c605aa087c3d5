"""The lower bound of the clamped square, by every element and yield condition.

Prints the table of docs/slab-validation.md, and draws its plot of error against time.

    python -m benchmarks.slab_convergence
"""

import math
import time

from matplotlib.figure import Figure
from tabulate import tabulate

from benchmarks.slab_decks import FOX, UNIT_TENSORS, clamped_quarter
from benchmarks.timing import ROOT
from rcopt.slab.bounds.collapse import refined_bounds
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.solve import lower_bound
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.meshing.first_mesh import first_plate

PLOT = ROOT / "docs" / "images" / "slab-error-time.png"
COLOURS = {"TRIC": "#E69F00", "TRIL": "#009E73", "RECT": "#CC79A7", "quadratic": "#0072B2"}
DIVISIONS = (2, 4, 8, 16)  # squares along a side of the quarter
TOO_SLOW = ("quadratic", "planes", 16)

Series = list[tuple[float, float]]  # CPU seconds, and the lower bound


def uniform(element: str, condition: str) -> Series:
    series: Series = []
    for count in DIVISIONS:
        if (element, condition, count) == TOO_SLOW:
            break
        model = clamped_quarter(element=element, mesh=0.5 / count)
        start = time.process_time()
        statics = Statics(first_plate(model), element_named(element))
        lower = lower_bound(statics, 0, UNIT_TENSORS, condition)[0]
        series.append((time.process_time() - start, lower))
    return series


def adaptive() -> Series:
    """The time runs on from mesh to mesh, and includes the upper bounds."""
    model, start = clamped_quarter(accuracy=0.0015), time.process_time()
    steps = refined_bounds(first_plate(model), 0, UNIT_TENSORS, model.settings)
    return [(time.process_time() - start, step.lower) for step in steps]


def draw(runs: dict[tuple[str, str], Series], refined: Series) -> None:
    figure = Figure(figsize=(8, 4.8), layout="constrained")
    axes = figure.subplots()

    def line(series: Series, style: str, **keys: object) -> None:
        errors = [100 * (1 - lower / FOX) for _, lower in series]
        axes.loglog([seconds for seconds, _ in series], errors, style, markersize=4, **keys)

    for (element, condition), series in runs.items():
        style = "o-" if condition == "cones" else "s--"
        line(series, style, color=COLOURS[element], label=f"{element}, {condition}")
    line(refined, "D-", color="black", label="the default: adaptive,\nwith its upper bounds")
    axes.set(xlabel="CPU time, s", ylabel=f"lower bound's shortfall from {FOX}, %")
    axes.set_title("A quarter of the clamped square")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False)
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, dpi=110)


def main() -> None:
    warm_up = clamped_quarter(mesh=0.5)
    next(refined_bounds(first_plate(warm_up), 0, UNIT_TENSORS, warm_up.settings))
    runs = {(e, c): uniform(e, c) for e in COLOURS for c in ("planes", "cones")}
    rows = [
        [*names, *(f"{math.floor(lower * 1000) / 1000:.3f}" for _, lower in series)]
        for names, series in runs.items()
    ]
    headings = ["element", "yield", *(f"{count} x {count}" for count in DIVISIONS)]
    print(tabulate(rows, headings, "github", disable_numparse=True))
    draw(runs, adaptive())
    print(f"\nThe plot is in {PLOT.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
