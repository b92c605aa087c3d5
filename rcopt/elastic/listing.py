"""The listing of an elastic analysis."""

import numpy as np

from rcopt.model.structure import Structure
from rcopt.report.printer import Printer, decimals_for, fixed
from rcopt.report.structure import SIGNS, print_combinations, print_loads, print_structure
from rcopt.results.analysis import Analysis, Extreme, Table

# With more, the envelope tells a reader more than page upon page would.
_COMBINATIONS_IN_FULL = 12


def analysis_listing(result: Analysis) -> Printer:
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
    in_full = (
        names
        if len(names) <= _COMBINATIONS_IN_FULL
        else list(result.ultimate[:_COMBINATIONS_IN_FULL])
    )
    for name in in_full:
        _print_combination(printer, result, name, decimals)
    if len(in_full) < len(names):
        printer.paragraph(
            f"The other {len(names) - len(in_full)} combinations are in the JSON (--json)."
        )
    if len(result.ultimate) > 1:
        printer.chapter(
            "ENVELOPE" + " OF THE ULTIMATE COMBINATIONS" * (len(result.ultimate) < len(names))
        )
        print_envelope(printer, structure, result.envelope, decimals)
    _print_statics(printer, result, decimals)
    return printer


def force_units(structure: Structure) -> dict[str, str]:
    """The forces that the members of a structure have."""
    if structure.type == "truss":
        return {"axial": "kN"}
    if structure.type == "frame":
        return {"axial": "kN", "shear": "kN", "moment": "kNm"}
    twists = any(member.GJ for member in structure.members)
    return ({"torque": "kNm"} if twists else {}) | {"shear": "kN", "moment": "kNm"}


def print_member_forces(
    printer: Printer, structure: Structure, members: Table, decimals: int
) -> None:
    columns = {
        f"{force}_{end}": f"{force}\n{end}\n{unit}"
        for force, unit in force_units(structure).items()
        for end in ("start", "end")
    }
    if structure.type != "truss":
        columns |= {
            "moment_max": "moment\nmax\nkNm",
            "moment_max_at": "\nat\nm",
            "moment_min": "moment\nmin\nkNm",
        }
    printer.table(
        ["\n\nmember", *columns.values()],
        (
            [name, *(fixed(row[key], 3 if key.endswith("_at") else decimals) for key in columns)]
            for name, row in members.items()
        ),
    )


def print_envelope(
    printer: Printer, structure: Structure, envelope: dict[str, dict[str, Extreme]], decimals: int
) -> None:
    for force, unit in force_units(structure).items():
        pairs = {
            name: (each[f"{force}_max"], each[f"{force}_min"]) for name, each in envelope.items()
        }
        if any(extreme.value for pair in pairs.values() for extreme in pair):
            printer.heading(force.upper().replace("AXIAL", "AXIAL FORCE"))
            printer.table(
                [
                    "\nmember",
                    "\ngreatest in",
                    "\nleast in",
                    f"greatest\n{unit}",
                    "at\nm",
                    f"least\n{unit}",
                    "at\nm",
                ],
                (
                    [
                        *(name, high.combination, low.combination),
                        *(fixed(high.value, decimals), fixed(high.position, 3)),
                        *(fixed(low.value, decimals), fixed(low.position, 3)),
                    ]
                    for name, (high, low) in pairs.items()
                ),
                text_columns=3,
            )


def _print_combination(printer: Printer, result: Analysis, name: str, decimals: int) -> None:
    found, structure = result.combinations[name], result.structure
    printer.chapter(f"COMBINATION {name}")
    printer.heading("MEMBER FORCES")
    print_member_forces(printer, structure, found.members, decimals)
    kept = slice(2 if structure.type == "truss" else 3)
    printer.heading("REACTIONS")
    printer.table(
        ["\nnode", *_force_headings(result)[kept]],
        (
            [node, *[fixed(x, decimals) for x in row.values()][kept]]
            for node, row in found.reactions.items()
        ),
    )
    printer.heading("DISPLACEMENTS")
    printer.table(
        [
            "\nnode",
            *[f"{way}\n{'mrad' if 'rotation' in way else 'mm'}" for way in structure.directions][
                kept
            ],
        ],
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
