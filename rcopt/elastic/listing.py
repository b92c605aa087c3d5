"""The listing of an elastic analysis."""

import numpy as np

from rcopt.report.forces import print_envelope, print_member_forces
from rcopt.report.printer import Printer, decimals_for, fixed
from rcopt.report.structure import SIGNS, print_combinations, print_loads, print_structure
from rcopt.results.analysis import Analysis

# With more, the envelope tells a reader more than page upon page would.
_COMBINATIONS_IN_FULL = 12


def listing(result: Analysis) -> Printer:
    structure = result.structure
    printer = Printer("RCOPT: ELASTIC ANALYSIS", result.title)
    printer.paragraph(f"First-order and linear. {SIGNS[structure.type]}")
    printer.notes("WARNINGS", result.warnings)
    print_structure(printer, structure)
    print_loads(printer, structure, result.cases)
    print_combinations(printer, "COMBINATIONS", result.factors)
    printer.pictures("analysis", result, chapter="DIAGRAMS")
    decimals = decimals_for(max(abs(result.state.basic).max(), abs(result.state.unbalanced).max()))
    names = list(result.combinations)
    is_few = len(names) <= _COMBINATIONS_IN_FULL
    in_full = names if is_few else list(result.ultimate[:_COMBINATIONS_IN_FULL])
    for name in in_full:
        _print_combination(printer, result, name, decimals)
    if omitted := len(names) - len(in_full):
        printer.paragraph(f"The other {omitted} combinations are in the JSON (--json).")
    if len(result.ultimate) > 1:
        has_service = len(result.ultimate) < len(names)
        printer.chapter("ENVELOPE OF THE ULTIMATE COMBINATIONS" if has_service else "ENVELOPE")
        print_envelope(printer, structure, result.envelope, decimals)
    _print_statics(printer, result, decimals)
    return printer


def _print_combination(printer: Printer, result: Analysis, name: str, decimals: int) -> None:
    found, structure = result.combinations[name], result.structure
    printer.chapter(f"COMBINATION {name}")
    printer.heading("MEMBER FORCES")
    print_member_forces(printer, structure, found.members, decimals)
    kept = slice(2 if structure.type == "truss" else 3)  # the nodes of a truss do not rotate
    printer.heading("REACTIONS")
    printer.table(
        ["\nnode", *_force_headings(result)[kept]],
        (
            [node, *[fixed(x, decimals) for x in row.values()][kept]]
            for node, row in found.reactions.items()
        ),
    )
    printer.heading("DISPLACEMENTS")
    headings = [f"{way}\n{'mrad' if 'rotation' in way else 'mm'}" for way in structure.directions]
    printer.table(
        ["\nnode", *headings[kept]],
        (
            [node, *[fixed(1e3 * x, 3) for x in row.values()][kept]]
            for node, row in found.displacements.items()
        ),
    )


def _force_headings(result: Analysis) -> list[str]:
    return [f"{key}\n{'kNm' if 'moment' in key else 'kN'}" for key in result.reaction_keys]


def _print_statics(printer: Printer, result: Analysis, decimals: int) -> None:
    printer.chapter("STATICS CHECK")
    printer.paragraph(
        f"The loads, summed from the deck, with their moments about node "
        f"{result.structure.nodes[0].name}; and what is left when the reactions are added."
    )
    headings = _force_headings(result)
    sums = np.hstack([result.applied, result.applied + result.supporting]).tolist()
    printer.table(
        ["\n\ncombination", *(f"loads\n{h}" for h in headings), *(f"left\n{h}" for h in headings)],
        (
            [name, *(fixed(x, decimals) for x in row)]
            for name, row in zip(result.factors, sums, strict=True)
        ),
    )
