"""The listings of concrete members, designed or checked to a code."""

from itertools import groupby

from rcopt.codes import code_for
from rcopt.frames.listing.check import print_check
from rcopt.frames.listing.schedule import print_charges, print_schedule
from rcopt.frames.results import ConcreteCheck, ConcreteDesign, MemberSteel
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.phrases import some
from rcopt.report.printer import Printer, fixed, plain
from rcopt.report.structure import opening, print_combinations
from rcopt.results.base import DesignResult, Refusal
from rcopt.results.collapse import MembersCheckResult

METHOD_SENTENCES = {
    "limit": "Moments in beams are redistributed within the code's limits.",
    "rigid-plastic": "Moments in beams are redistributed as far as their hinges can turn.",
    "shakedown": "One residual state serves all the combinations, as far as the hinges can turn.",
    "elastic": "No moment is redistributed.",
}


def listing(result: DesignResult | MembersCheckResult) -> Printer:
    model = result.model
    assert isinstance(model, MemberModel) and isinstance(model.strength, Reinforced)
    concrete = model.strength
    is_check = isinstance(result, MembersCheckResult)
    method = result.method if isinstance(result, MembersCheckResult) else result.designs[0].method
    job = f"{method.upper()} {'CHECK' if is_check else 'DESIGN'} OF REINFORCED CONCRETE"
    printer = opening(job, result, model, [section.name for section in concrete.sections])
    print_concrete_data(printer, model, concrete)
    printer.pictures("forces", result, chapter="BENDING MOMENTS")
    check = result.check if isinstance(result, MembersCheckResult) else None
    if isinstance(result, DesignResult):
        if isinstance(design := result.designs[0], ConcreteDesign):
            _print_design(printer, design)
            check = design.check
        elif isinstance(design, Refusal):
            printer.refusal(design)
    if isinstance(check, ConcreteCheck):
        if is_check:
            printer.chapter("THE BARS")
            print_schedule(printer, check)
        print_check(printer, check)
        if isinstance(result, DesignResult) and isinstance(design, ConcreteDesign):
            _print_totals(printer, design)
        printer.chapter("NOT CHECKED")
        printer.items(check.not_checked)
    return printer


def material_facts(concrete: Reinforced) -> list[tuple[str, str]]:
    materials, code = concrete.materials, code_for(concrete.materials)
    laws, symbols = code.laws, code.symbols
    own = [f"{key} {plain(value)}" for key, value in code.changed_parameters.items()]
    return [
        ("Code", f"{code.title}, with {', '.join(own) or 'the recommended parameters'}"),
        (
            "Concrete, N/mm2",
            f"{symbols.concrete} {plain(materials.concrete.strength)}, "
            f"{symbols.design_concrete} {fixed(laws.concrete_strength)}, "
            f"{symbols.modulus} {fixed(code.concrete_modulus, 0)}; {materials.concrete.law}",
        ),
        (
            "Steel, N/mm2",
            f"{symbols.steel} {plain(materials.steel.strength)}, "
            f"{symbols.design_steel} {fixed(laws.steel_strength, 1)}; "
            f"class {materials.steel.ductility}",
        ),
    ]


def section_table(concrete: Reinforced) -> tuple[list[str], list[list[str]]]:
    headings = [
        "\n\nsection",
        "\nwidth\nmm",
        "\ndepth\nmm",
        "flange\nwidth\nmm",
        "flange\ndepth\nmm",
    ]
    headings += ["\ncover\nmm", "axis\ndistance\nmm", "own\nweight\nkN/m"]
    return headings, [
        [
            *(each.name, plain(each.width), plain(each.depth)),
            *(
                plain(size if each.flange_depth else None)
                for size in (each.flange_width, each.flange_depth)
            ),
            *(plain(each.cover), plain(each.axis_distance)),
            fixed(each.area * concrete.materials.concrete.unit_weight / 1e6),
        ]
        for each in dict.fromkeys(concrete.sections)
    ]


def print_concrete_data(printer: Printer, model: MemberModel, concrete: Reinforced) -> None:
    printer.heading("MATERIALS AND SECTIONS")
    printer.facts(material_facts(concrete))
    printer.table(*section_table(concrete))
    print_combinations(printer, "ULTIMATE COMBINATIONS", model.combinations)
    print_combinations(printer, "SERVICE COMBINATIONS", model.service_combinations)


def zone_table(design: ConcreteDesign) -> tuple[list[str], list[list[str]]]:
    """Neighbouring zones with the same steel share a row."""
    rows = []
    for name, zones in design.steel.items():
        others = design.elastic.steel[name] if design.elastic else [None] * len(zones)
        cells = [
            [
                fixed(getattr(each, key, None), 0)
                for each in pair
                for key in ("top_mm2", "bottom_mm2")
            ]
            for pair in zip(zones, others, strict=True)
        ]
        for areas, run in groupby(zip(cells, zones, strict=True), key=lambda pair: pair[0]):
            alike = [zone for _, zone in run]
            rows.append([name, fixed(alike[0].start), fixed(alike[-1].end), *areas])
    headings = ["\n\nmember", "\nfrom\nm", "\nto\nm", "\ntop\nmm2", "\nbottom\nmm2"]
    return [*headings, "elastic\ntop\nmm2", "elastic\nbottom\nmm2"], rows


def savings_table(design: ConcreteDesign) -> tuple[list[str], list[list[str]]]:
    return ["\nlimit", "\nclause", "\ncosts most in", "saving\ncm3", "saving\n%"], [
        [
            *(each.limit, each.clause, some(each.members, 3)),
            *(fixed(each.saving_cm3, 0), fixed(100 * each.saving_cm3 / design.volume_cm3)),
        ]
        for each in design.savings
        if each.saving_cm3 >= 0.5
    ]


def totals_table(design: ConcreteDesign) -> tuple[list[str], list[list[str]]]:
    found: dict[str, MemberSteel | None] = {"elastic": design.elastic}
    for each in (*design.others, design):
        found[each.method] = each.chosen if isinstance(each, ConcreteDesign) else None

    def column(each: MemberSteel | None) -> list[str]:
        if each is None:
            return ["-"] * 6
        masses = each.schedule.mass_kg - each.schedule.link_mass_kg, each.schedule.link_mass_kg
        over = fixed(100 * (each.provided_volume_cm3 / each.volume_cm3 - 1), 1)
        volumes = fixed(each.volume_cm3, 0), fixed(each.provided_volume_cm3, 0), over
        return [*(fixed(mass, 1) for mass in (each.schedule.mass_kg, *masses)), *volumes]

    labels = ["all bars, kg", "main bars, kg", "links, kg", "steel required, cm3"]
    labels += ["steel provided, anchorage and laps aside, cm3", "provided over required, %"]
    return ["", *found], [
        list(row) for row in zip(labels, *map(column, found.values()), strict=True)
    ]


def _print_design(printer: Printer, design: ConcreteDesign) -> None:
    printer.chapter("STEEL REQUIRED")
    printer.paragraph(
        f"{METHOD_SENTENCES[design.method]} Columns carry both their elastic and their "
        "redistributed moments. The top of a column is its left face, and the bottom its right; "
        "each has half of any side bars."
    )
    printer.table(*zone_table(design))
    printer.heading("WHAT THE LIMITS COST")
    printer.paragraph("An estimate of the steel saved if each limit were a tenth less strict.")
    printer.table(*savings_table(design), text_columns=3)
    printer.chapter("BAR SCHEDULE")
    print_charges(printer, design.check.provision.frame.concrete.detailing)
    print_schedule(printer, design.check)


def _print_totals(printer: Printer, design: ConcreteDesign) -> None:
    printer.chapter("ECONOMY")
    printer.table(*totals_table(design))
    printer.facts(
        [
            ("PERCENTAGE ECONOMY", f"{fixed(design.mass_economy_percent)} % of all bars, by mass"),
            ("In the steel required", f"{fixed(design.economy_percent)} %"),
        ]
    )
    refused = [
        f"No {each.method} design: {each.reasons[0]}."
        for each in design.others
        if isinstance(each, Refusal)
    ]
    printer.notes("NOTES", [*design.notes, *refused])
