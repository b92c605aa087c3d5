"""The listings of the nonlinear method: analysis, check and design."""

from rcopt.frames.listing import print_concrete_data
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.nonlinear.listing.states import (
    print_deflections,
    print_states,
    print_steel,
    print_strains,
)
from rcopt.nonlinear.results import (
    Behaviour,
    NonlinearAnalysis,
    NonlinearCheck,
    NonlinearCheckResult,
    NonlinearDesign,
)
from rcopt.report.printer import Printer, fixed, plain
from rcopt.report.structure import opening
from rcopt.results.base import DesignResult, Refusal, Result


def listing(result: NonlinearAnalysis | NonlinearCheckResult | DesignResult) -> Printer:
    if isinstance(result, NonlinearAnalysis):
        printer = _opening("ANALYSIS", result, result.behaviour)
        printer.notes("NOT CARRIED, AND SO NOT LISTED", list(map(str, result.behaviour.failures)))
        print_steel(printer, result.behaviour)
        assert isinstance(result.model, MemberModel)
        print_states(printer, result.model.structure, result.behaviour)
        printer.chapter("STRAINS AND DEFLECTIONS")
        print_strains(printer, result.behaviour)
        print_deflections(printer, result.behaviour)
        return printer
    if isinstance(result, NonlinearCheckResult):
        printer = _opening("CHECK", result, result.check.behaviour)
        print_steel(printer, result.check.behaviour)
        _print_check(printer, result.check)
        _print_not_checked(printer, result.check)
        return printer

    if isinstance(design := result.designs[0], Refusal):
        printer = _opening("DESIGN", result, None)
        printer.refusal(design)
        return printer
    assert isinstance(design, NonlinearDesign)
    printer = _opening("DESIGN", result, design.check.behaviour)
    _print_iterations(printer, design)
    print_steel(printer, design.check.behaviour)
    _print_types(printer, design)
    _print_check(printer, design.check)
    _print_totals(printer, design)
    _print_not_checked(printer, design.check)
    return printer


def _opening(job: str, result: Result, behaviour: Behaviour | None) -> Printer:
    model = result.model
    assert isinstance(model, MemberModel) and isinstance(model.strength, Reinforced)
    labels = [each.name for each in model.strength.sections]
    printer = opening(f"NONLINEAR {job} OF REINFORCED CONCRETE", result, model, labels)
    print_concrete_data(printer, model, model.strength)
    if behaviour:
        printer.heading("THE NONLINEAR MODEL")
        printer.paragraph("Sections crack and yield, so the EI and EA above are not used.")
        printer.facts(behaviour.assumptions)
        printer.pictures("nonlinear", model.structure, behaviour, chapter="DIAGRAMS")
    return printer


def _print_iterations(printer: Printer, design: NonlinearDesign) -> None:
    printer.chapter("ITERATIONS")
    printer.paragraph(
        "Each trial changes the areas of steel and analyses the frame again. The excess is the "
        "most by which a moment exceeds its resistance, or a deflection its limit."
    )
    printer.pictures("iterations", design)
    rows = []
    for index, each in enumerate(design.iterations):
        outcome = "no equilibrium" if each.excess is None else "feasible" * each.feasible
        rows.append(
            [
                *(str(index), outcome + ", chosen" * (index == design.chosen_iteration)),
                *(fixed(each.volume_cm3, 0), fixed(each.objective), fixed(100 * each.move)),
                fixed(each.excess and 100 * each.excess, 3),
            ]
        )
    headings = ["\ntrial", "\noutcome", "types' steel\ncm3", "weighted\ncost", "area change\n%"]
    printer.table([*headings, "excess\n%"], rows, text_columns=2)


def _print_types(printer: Printer, design: NonlinearDesign) -> None:
    printer.heading("STEEL TYPES, AND THE LIMITS THAT GOVERN THEM")
    printer.table(
        ["\ntype", "\ngoverned by", "area\nmm2", "min\nmm2", "max\nmm2"],
        (
            [
                *(each.steel.name, each.governed_by, fixed(each.steel.area, 1)),
                *(plain(each.steel.least), plain(each.steel.most)),
            ]
            for each in design.types
        ),
        text_columns=2,
    )


def _print_check(printer: Printer, check: NonlinearCheck) -> None:
    printer.chapter("THE CHECK")
    printer.heading("LOAD FACTORS AT THE FIRST LIMIT")
    printer.table(
        ["combination", "place and cause", "factor"],
        (
            [name, check.collapse_cause[name], fixed(f, 3)]
            for name, f in check.collapse_factor.items()
        ),
        text_columns=2,
    )
    print_strains(printer, check.behaviour)
    print_deflections(printer, check.behaviour)
    printer.verdict(check)


def _print_totals(printer: Printer, design: NonlinearDesign) -> None:
    printer.chapter("ECONOMY")
    facts = [
        ("Steel required", f"{fixed(design.volume_cm3, 0)} cm3, {fixed(design.mass_kg, 1)} kg")
    ]
    if any(each.steel.cost != 1 or each.steel.carbon != 1 for each in design.types):
        facts.append(("Weighted cost and carbon", fixed(design.objective)))
    if design.elastic_volume_cm3 is not None:
        facts.append(
            ("The same types, for elastic forces", f"{fixed(design.elastic_volume_cm3, 0)} cm3")
        )
        facts.append(("PERCENTAGE ECONOMY", f"{fixed(design.economy_percent)} %"))
    printer.facts(facts)
    printer.notes("NOTES", design.notes)


def _print_not_checked(printer: Printer, check: NonlinearCheck) -> None:
    printer.chapter("NOT CHECKED")
    printer.items(check.not_checked)
