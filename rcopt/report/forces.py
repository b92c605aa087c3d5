"""Tables of member forces, in a listing."""

from rcopt.model.structure import Structure
from rcopt.report.printer import Printer, fixed
from rcopt.results.analysis import Extreme, NamedValues


def force_units(structure: Structure) -> dict[str, str]:
    """The unit of each force that the members of this structure carry."""
    if structure.type == "truss":
        return {"axial": "kN"}
    if structure.type == "frame":
        return {"axial": "kN", "shear": "kN", "moment": "kNm"}
    twists = any(member.GJ for member in structure.members)
    return ({"torque": "kNm"} if twists else {}) | {"shear": "kN", "moment": "kNm"}


def print_member_forces(
    printer: Printer, structure: Structure, members: NamedValues, decimals: int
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
    def cells(extreme: Extreme) -> list[str]:
        return [fixed(extreme.value, decimals), fixed(extreme.position, 3)]

    for force, unit in force_units(structure).items():
        pairs = [(each[f"{force}_max"], each[f"{force}_min"]) for each in envelope.values()]
        if not any(extreme.value for pair in pairs for extreme in pair):
            continue
        printer.heading(force.upper().replace("AXIAL", "AXIAL FORCE"))
        headings = ["\nmember", "\ngreatest in", "\nleast in"]
        headings += [f"greatest\n{unit}", "at\nm", f"least\n{unit}", "at\nm"]
        rows = (
            [name, high.combination, low.combination, *cells(high), *cells(low)]
            for name, (high, low) in zip(envelope, pairs, strict=True)
        )
        printer.table(headings, rows, text_columns=3)
