"""The listing of a plastic design or check."""

from collections import defaultdict

from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.model.structure import Structure
from rcopt.plastic.results import TRUSS_SENSES, ResistanceDesign
from rcopt.report.collapse import print_factors
from rcopt.report.forces import print_member_forces
from rcopt.report.printer import Printer, decimals_for, fixed, plain
from rcopt.report.structure import opening, print_combinations
from rcopt.results.analysis import member_tables
from rcopt.results.base import DesignResult, Refusal
from rcopt.results.collapse import MembersCheckResult, PlasticCheck

_METHODS = {
    "rigid-plastic": "each combination has its own redistribution of forces, and none collapses",
    "shakedown": "one set of residual forces keeps all combinations within yield, in any order",
    "elastic": "no combination yields",
}
_NOT_CHECKED = {
    "frame": "Axial force and shear: members yield in bending alone.",
    "truss": "Joints.",
    "grillage": "Shear, any interaction of bending with torsion, and axial force in columns.",
}
_NEVER_CHECKED = "Buckling, second-order effects, ductility, fatigue and deflection."


def listing(result: DesignResult | MembersCheckResult) -> Printer:
    model = result.model
    assert isinstance(model, MemberModel) and isinstance(model.strength, ResistancePlan)
    is_check = isinstance(result, MembersCheckResult)
    method = result.method if isinstance(result, MembersCheckResult) else result.designs[0].method
    printer = opening(f"{method.upper()} {'CHECK' if is_check else 'DESIGN'}", result, model)
    print_combinations(printer, "COMBINATIONS", model.combinations)
    printer.chapter("THE GIVEN RESISTANCES" if is_check else "THE LEAST RESISTANCES")
    printer.paragraph(
        f"Method {method}: {_METHODS[method]}. The yield condition is met along every member."
    )
    printer.pictures("forces", result)
    if isinstance(result, MembersCheckResult):
        _print_given(printer, model.structure, model.strength)
        print_factors(printer, result.check)
        _print_states(printer, model.structure, result.check)
        printer.verdict(result.check)
    elif isinstance(design := result.designs[0], ResistanceDesign):
        _print_design(printer, model.structure, design)
    elif isinstance(design, Refusal):
        printer.refusal(design)
    printer.chapter("NOT CHECKED")
    printer.items([_NOT_CHECKED[model.structure.type], _NEVER_CHECKED])
    return printer


def _unit(structure: Structure) -> str:
    return "kN" if structure.type == "truss" else "kNm"


def _print_given(printer: Printer, structure: Structure, plan: ResistancePlan) -> None:
    names = TRUSS_SENSES if structure.type == "truss" else {}
    by_part: dict[tuple[int, float, float], dict[str, float | None]] = defaultdict(dict)
    for stretch in plan.stretches:
        by_part[stretch.member, stretch.start, stretch.end][stretch.sense] = stretch.given
    senses = list(dict.fromkeys(stretch.sense for stretch in plan.stretches))
    headings = [f"{names.get(sense, sense)}\n{_unit(structure)}" for sense in senses]
    rows = []
    for (member, start, end), given in sorted(by_part.items()):
        values = [plain(given.get(sense)) for sense in senses]
        rows.append([structure.members[member].name, fixed(start, 3), fixed(end, 3), *values])
    printer.table(["\nmember", "from\nm", "to\nm", *headings], rows)


def _print_states(printer: Printer, structure: Structure, check: PlasticCheck) -> None:
    decimals = decimals_for(abs(check.elastic.basic).max())
    printer.pictures("hinges", check)
    for name in check.collapse_factor:
        printer.heading(f"FORCES AT THE DESIGN LOAD: {name}")
        if name not in check.states:
            printer.paragraph("There are none: the structure collapses first.")
            continue
        state = check.states[name]
        print_member_forces(printer, structure, member_tables(state.forces)[0], decimals)
        amount = "stretch\nmm" if structure.type == "truss" else "rotation\nmrad"
        rows = (
            [hinge.member, hinge.kind, fixed(hinge.position, 3), fixed(1e3 * hinge.rotation, 3)]
            for hinge in state.hinges
        )
        printer.table(["\nyields", "\nin", "at\nm", amount], rows, text_columns=2)
        if not state.hinges:
            printer.paragraph("Nothing yields.")


def _print_design(printer: Printer, structure: Structure, design: ResistanceDesign) -> None:
    found = {"elastic": (design.elastic_values, design.elastic_cost)}
    for each in (design, *design.others):
        found[each.method] = (
            (each.values, each.cost) if isinstance(each, ResistanceDesign) else (None, None)
        )
    columns = {method: found[method] for method in _METHODS if method in found}
    decimals, plan = decimals_for(max(design.values)), design.plan.resistances
    rows = [
        [
            f"{each.name} {design.sense(each)}".strip(),
            *(fixed(each.length, 3), plain(each.cost)),
            *(fixed(values[index] if values else None, decimals) for values, _ in columns.values()),
        ]
        for index, each in enumerate(plan)
    ]
    costs = [cost for _, cost in columns.values()]
    rows.append(["COST", "", "", *(fixed(cost, decimals) for cost in costs)])
    if design.others and costs[0]:
        rows.append(["COST, %", "", "", *(fixed(cost and 100 * cost / costs[0]) for cost in costs)])
    headings = [f"{method}\n{_unit(structure)}" for method in columns]
    printer.table(["\nresistance", "length\nm", "cost\nfactor", *headings], rows)
    for other in design.others:
        if isinstance(other, Refusal):
            printer.paragraph(f"No {other.method} design: {'; '.join(other.reasons)}.")
    print_factors(printer, design.check)
    printer.verdict(design.check)
    printer.notes("NOTES", design.notes)
    printer.facts(
        [
            ("COST, ELASTIC DESIGN", f"{fixed(design.elastic_cost, decimals):>14}"),
            ("COST, THIS DESIGN", f"{fixed(design.cost, decimals):>14}"),
            ("PERCENTAGE ECONOMY", f"{fixed(design.economy_percent):>14} %"),
        ]
    )
