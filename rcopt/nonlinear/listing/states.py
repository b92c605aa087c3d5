"""The tables of a nonlinear analysis: steel, forces, strains and deflections."""

from rcopt.model.structure import Structure
from rcopt.nonlinear.results import Behaviour
from rcopt.report.forces import print_member_forces
from rcopt.report.printer import Printer, fixed, plain

_STATES_IN_FULL = 12


def print_steel(printer: Printer, behaviour: Behaviour) -> None:
    printer.chapter("THE STEEL")
    printer.paragraph("The effective steel at each section. A column's top is its left face.")
    printer.table(
        ["\nmember", "from\nm", "to\nm", "top\nmm2", "bottom\nmm2"],
        (
            [name, fixed(z.start), fixed(z.end), fixed(z.top_mm2, 0), fixed(z.bottom_mm2, 0)]
            for name, zones in behaviour.steel.items()
            for z in zones
        ),
    )


def print_states(printer: Printer, structure: Structure, behaviour: Behaviour) -> None:
    for name, state in list(behaviour.states.items())[:_STATES_IN_FULL]:
        printer.chapter(f"COMBINATION {name} ({state.limit_state})")
        printer.heading("MEMBER FORCES")
        print_member_forces(printer, structure, state.members, 2)
        for heading, table, units, scale, decimals in (
            ("REACTIONS", state.reactions, ["x\nkN", "y\nkN", "moment\nkNm"], 1, 2),
            ("DISPLACEMENTS", state.displacements, ["x\nmm", "y\nmm", "rotation\nmrad"], 1e3, 3),
        ):
            printer.heading(heading)
            printer.table(
                ["\nnode", *units],
                (
                    [n, *(fixed(scale * x, decimals) for x in row.values())]
                    for n, row in table.items()
                ),
            )
    if (others := len(behaviour.states) - _STATES_IN_FULL) > 0:
        printer.paragraph(f"The other {others} combinations are in the JSON (--json).")


def print_strains(printer: Printer, behaviour: Behaviour) -> None:
    if not (ultimate := behaviour.states_of("ultimate")):
        return
    printer.heading("THE GOVERNING STRAINS IN EACH MEMBER")
    if behaviour.failures:
        printer.paragraph("Only the combinations that are carried count here.")
    rows = []
    for member in behaviour.steel:
        name = max(ultimate, key=lambda n: round(ultimate[n].along[member].utilisation.max(), 6))
        along = ultimate[name].along[member]
        at = along.utilisation.round(6).argmax()
        rows.append(
            [
                *(member, name, fixed(along.position[at])),
                *(fixed(along.axial[at], 1), fixed(along.moment[at], 1)),
                *(fixed(1e3 * along.concrete_strain[at]), fixed(1e3 * along.steel_strain[at])),
                fixed(along.utilisation[at]),
            ]
        )
    headings = ["\nmember", "\nin", "at\nm", "axial\nkN", "moment\nkNm"]
    printer.table(
        [*headings, "concrete\nper mille", "steel\nper mille", "share of\nlimit"], rows, 2
    )


def print_deflections(printer: Printer, behaviour: Behaviour) -> None:
    if not behaviour.deflections:
        return
    printer.heading("DEFLECTIONS")
    printer.paragraph("Down or to the right. The final one is the initial one times (1 + creep).")
    printer.table(
        ["\nplace", "\nrelative to", "\nin", "initial\nmm", "\ncreep", "final\nmm", "limit\nmm"],
        (
            [
                *(each.where, each.relative_to, each.combination, fixed(1e3 * each.initial)),
                *(plain(each.creep), fixed(1e3 * each.final), fixed(1e3 * each.limit)),
            ]
            for each in behaviour.deflections
        ),
        text_columns=3,
    )
