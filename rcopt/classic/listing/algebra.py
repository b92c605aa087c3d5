"""What `--matrices` prints."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import Algebra, Equation
from rcopt.report.printer import WIDTH, Printer, fixed

_COLUMNS_A_PAGE = 6


def print_algebra(printer: Printer, frame: ClassicFrame, algebra: Algebra) -> None:
    names = frame.numbering.names
    basic = {key: [names[i] for i in system.basic] for key, system in algebra.systems.items()}
    for key, system in algebra.systems.items():
        if key == "B":
            printer.heading("CHANGE OF BASIS: MATRIX Q (EQ. 33), FROM SYSTEM A TO SYSTEM B")
            _print_matrix(printer, basic["B"], basic["A"], algebra.transformation)
        others = frame.numbering.non_basic(key)
        printer.heading(f"RELEASE SYSTEM {key}: FLEXIBILITY MATRIX G (RAD/KNM) AND v0 (RAD)")
        _print_matrix(printer, basic[key], [*basic[key], "v0"], system.G, system.v0)
        printer.heading(f"RELEASE SYSTEM {key}: STATIC MATRIX H AND m0 (KNM)")
        rows = [names[i] for i in others]
        _print_matrix(printer, rows, [*basic[key], "m0"], system.H[others], system.m0[others])

    printer.heading("THE PROGRAM OF APPENDIX I, IN RELEASE SYSTEM A")
    printer.paragraph(
        "x = L + U y (Eq. 27), and slack is the rotation capacity left unused (Eq. 11). Variables "
        "are 0 or more unless listed below. Where there are area variables, the rows of the charts "
        "and of symmetry also hold; --write-lp writes them."
    )
    printer.verbatim(line for row in (algebra.objective, *algebra.rows) for line in _lines(row))
    printer.table(
        ["variable", "least", "greatest"],
        (
            [name, fixed(least, 3), fixed(most, 3)]
            for name, (least, most) in algebra.bounds.items()
            if (least, most) != (0.0, np.inf)
        ),
    )
    printer.facts(
        (f"Least volume in release system {key}", f"{fixed(volume, 1)} cm3")
        for key, volume in algebra.optima.items()
    )


def _print_matrix(printer: Printer, rows: list[str], columns: list[str], *parts: Floats) -> None:
    matrix = np.column_stack([np.where(abs(p) > 1e-10 * abs(p).max(), p, 0.0) for p in parts])
    for first in range(0, len(columns), _COLUMNS_A_PAGE):
        page = slice(first, first + _COLUMNS_A_PAGE)
        cells = (
            [name, *(f"{x:.5g}" for x in row[page])] for name, row in zip(rows, matrix, strict=True)
        )
        printer.table(["", *columns[page]], cells)


def _lines(equation: Equation) -> list[str]:
    lines = [f"{equation.name}:"]
    terms = [f"{value:+.6g} {name}" for name, value in equation.terms.items()]
    for term in [*terms, f"{equation.relation} {equation.right_side + 0.0:.6g}"]:
        if len(lines[-1]) + len(term) >= WIDTH:
            lines.append("   ")
        lines[-1] += f" {term}"
    return lines
