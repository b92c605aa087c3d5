"""A structure, its loads and its combinations, echoed."""

from collections.abc import Iterator
from itertools import compress

from rcopt.model.loads import Combinations, Couple, Load, LoadCases, NodeLoad, PointLoad, Settlement
from rcopt.model.members import MemberModel
from rcopt.model.structure import Structure
from rcopt.phrases import some
from rcopt.report.printer import Printer, fixed, plain
from rcopt.results.base import Result

SIGNS = {
    "frame": "x is right and y is up. Couples are anticlockwise positive, and tension is positive. "
    "A moment is positive when it stretches the underside, or the right face of a vertical member.",
    "truss": "x is right and y is up. Tension is positive.",
    "grillage": "x and y lie in plan and z is up; rotations follow the right hand. A moment is "
    "positive when it stretches the underside.",
}
_RELEASES = {(False, False): "", (True, False): "start", (False, True): "end", (True, True): "both"}


def print_structure(
    printer: Printer, structure: Structure, labels: list[str] | None = None
) -> None:
    """`labels` name each member's section."""
    printer.chapter(f"THE {structure.type.upper()}")
    nodes = []
    for node in structure.nodes:
        held = ", ".join(compress(structure.directions, node.held))
        nodes.append([node.name, held, fixed(node.x, 3), fixed(node.y, 3)])
    printer.table(["\nnode", "\nheld in", "x\nm", "y\nm"], nodes, text_columns=2)
    stiffness = {"frame": ("EI", "EA"), "truss": ("EA",), "grillage": ("EI", "GJ")}[structure.type]
    units = {"EI": "kN m2", "EA": "kN", "GJ": "kN m2"}
    extra = {"\nsection": labels} if labels else {}
    if structure.type != "truss" and any(any(member.released) for member in structure.members):
        extra["\nreleased"] = [_RELEASES[member.released] for member in structure.members]
    rigidities = [f"{key}\n{units[key]}" for key in stiffness]
    printer.table(
        ["\nmember", "\nfrom", "\nto", *extra, "length\nm", *rigidities],
        (
            [
                member.name,
                "ground" if member.post else structure.nodes[member.start].name,
                structure.nodes[member.end].name,
                *(column[index] for column in extra.values()),
                fixed(structure.length(member), 3),
                *(_rigidity(getattr(member, key), key) for key in stiffness),
            ]
            for index, member in enumerate(structure.members)
        ),
        text_columns=3 + len(extra),
    )


def print_loads(printer: Printer, structure: Structure, cases: LoadCases) -> None:
    printer.heading("LOADS")
    printer.pictures("loads", structure, cases)
    printer.table(["case", "load", "on"], _load_rows(structure, cases), text_columns=3)


def _load_rows(structure: Structure, cases: LoadCases) -> Iterator[list[str]]:
    """Equal loads of a case share a row."""
    for case, loads in cases.items():
        alike: dict[str, list[str]] = {}
        for load in loads:
            if isinstance(load, NodeLoad | Settlement):
                target = structure.nodes[load.node].name
            else:
                target = structure.members[load.member].name
            if description := _describe(structure, load):
                alike.setdefault(description, []).append(target)
        for rank, (description, targets) in enumerate(alike.items()):
            yield ["" if rank else case, description, some(targets, 40)]


def print_combinations(printer: Printer, heading: str, combinations: Combinations) -> None:
    if combinations:
        printer.heading(heading)
        printer.table(["combination", "factors"], combination_rows(combinations), text_columns=2)


def combination_rows(combinations: Combinations) -> list[list[str]]:
    rows = []
    for name, factors in combinations.items():
        terms = [f"{'-' if f < 0 else '+'} {abs(f):.4g} {case}" for case, f in factors.items()]
        rows.append([name, " ".join(terms).removeprefix("+ ") or "no load"])
    return rows


def _rigidity(value: float | None, key: str) -> str:
    if value is None:
        return "rigid" if key == "EA" else "none"
    return fixed(value, 0) if value >= 1000 else plain(value)


def _describe(structure: Structure, load: Load) -> str:
    if isinstance(load, NodeLoad | Settlement):
        units = ("kN", "kNm") if isinstance(load, NodeLoad) else ("m", "rad")
        parts = [
            f"{way.replace('rotation', 'moment') if isinstance(load, NodeLoad) else way} "
            f"{plain(size)} {units['rotation' in way]}"
            for way, size in zip(structure.directions, load.components, strict=True)
            if size
        ]
        return ("settlement " if isinstance(load, Settlement) else "") + ", ".join(parts)
    if isinstance(load, Couple):
        return f"couple {plain(load.moment)} kNm at {plain(load.at)} m"
    if isinstance(load, PointLoad):
        return f"{plain(load.force)} kN {load.direction} at {plain(load.at)} m"
    sizes = dict.fromkeys(map(plain, (load.start_intensity, load.end_intensity)))
    whole = load.start == 0 and load.end >= structure.length(structure.members[load.member])
    part = "" if whole else f", from {plain(load.start)} to {plain(load.end)} m"
    return f"{' to '.join(sizes)} kN/m {load.direction}{part}"


def opening(
    job: str, result: Result, model: MemberModel, labels: list[str] | None = None
) -> Printer:
    printer = Printer(f"RCOPT: {job}", result.title)
    printer.paragraph(SIGNS[model.structure.type])
    printer.notes("WARNINGS", result.warnings)
    print_structure(printer, model.structure, labels)
    print_loads(printer, model.structure, model.cases)
    return printer
