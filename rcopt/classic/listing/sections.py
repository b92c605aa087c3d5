"""Moments, axial loads, steel and hinges, storey by storey."""

from collections.abc import Callable

from rcopt.classic.listing.hinge_sketch import hinge_sketch
from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import ClassicDesign, SectionResult, Verdict
from rcopt.report.printer import Printer, fixed

_BEAM_PARTS, _COLUMN_PARTS = ("left", "mid", "right"), ("bottom", "top")
_Quantities = list[tuple[str, Callable[[str], str]]]  # a unit, and the cell of a named section


def print_elastic(printer: Printer, frame: ClassicFrame, design: ClassicDesign) -> None:
    sections, areas, run = design.sections, design.elastic_areas, design.verdict.run
    steel = ", WITH SYMMETRIC STEEL" if run.symmetric else ""
    printer.chapter(f"ELASTIC ANALYSIS AND DESIGN FOR FACTORED LOADS, LOADING {run.loading}{steel}")
    quantities: _Quantities = [
        ("kNm", lambda name: fixed(sections[name].elastic_moment)),
        ("mm2", lambda name: fixed(areas[name], 0)),
    ]
    _print_members(printer, frame, quantities, lambda name: sections[name].elastic_axial)


def print_state(printer: Printer, frame: ClassicFrame, verdict: Verdict, adjective: str) -> None:
    sections = verdict.sections
    printer.heading(f"MOMENTS AND {adjective} STEEL")
    printer.pictures("classic run", frame, verdict)
    quantities: _Quantities = [
        ("kNm", lambda name: fixed(sections[name].moment)),
        ("x", lambda name: fixed(sections[name].x, 3)),
        ("mm2", lambda name: fixed(sections[name].area_mm2, 0)),
    ]
    _print_members(printer, frame, quantities, lambda name: sections[name].axial)
    doubly = [
        f"{name} {fixed(section.compression_area_mm2, 0)}"
        for name, section in sections.items()
        if name.startswith("B") and section.compression_area_mm2 >= 0.5
    ]
    apart = f", but for these mm2 of it in compression: {'; '.join(doubly)}" if doubly else ""
    printer.paragraph(f"A column has half its steel in each face. A beam's is in tension{apart}.")
    _print_hinges(printer, frame, verdict)
    _print_peaks(printer, verdict)


def _print_hinges(printer: Printer, frame: ClassicFrame, verdict: Verdict) -> None:
    hinges = {name: section for name, section in verdict.sections.items() if section.rotation}
    printer.heading("PLASTIC HINGES")
    if not hinges:
        printer.paragraph("None: the frame stays elastic.")
        return
    printer.pictures("classic hinges", frame, verdict)
    printer.table(
        ["\nsection", "rotation\nrad", "allowed\nrad", "used\n%", "moment over\nresistance"],
        ([name, *_hinge_cells(hinge)] for name, hinge in hinges.items()),
    )
    printer.verbatim(hinge_sketch(frame.storeys, frame.bays, set(hinges)), is_sketch=True)


def _print_peaks(printer: Printer, verdict: Verdict) -> None:
    if verdict.span_peaks:
        printer.heading("SAGGING PEAKS THAT THE MIDSPAN STEEL DOES NOT COVER")
        printer.table(
            ["\nbeam", "peak moment\nkNm", "from the left\nm", "resistance at\nmidspan, kNm"],
            (
                [peak.beam, fixed(peak.moment), fixed(peak.position), fixed(peak.resistance)]
                for peak in verdict.span_peaks
            ),
        )


def _hinge_cells(hinge: SectionResult) -> list[str]:
    capacity, resistance = hinge.rotation_capacity, hinge.resistance
    return [
        fixed(hinge.rotation, 5),
        fixed(capacity, 5),
        fixed(100 * abs(hinge.rotation) / capacity if capacity else None, 0),
        fixed(abs(hinge.moment) / resistance if resistance > 1e-6 else None),
    ]


def _print_members(
    printer: Printer, frame: ClassicFrame, quantities: _Quantities, axial: Callable[[str], float]
) -> None:
    """A table of beams and one of columns, with each quantity at each of a member's sections."""
    for kind, per_storey, parts in (
        ("beam", frame.bays, _BEAM_PARTS),
        ("column", frame.bays + 1, _COLUMN_PARTS),
    ):
        headers = ["\nstorey", f"\n{kind}"]
        headers += [f"{part}\n{unit}" for unit, _ in quantities for part in parts]
        rows = []
        for index in range(frame.storeys * per_storey):
            member = f"{kind[0].upper()}{index + 1}"
            row = ["" if index % per_storey else str(index // per_storey + 1), member]
            row += [cell(f"{member}.{part}") for _, cell in quantities for part in parts]
            rows.append([*row, fixed(axial(f"{member}.top"))] if kind == "column" else row)
        printer.table([*headers, "axial\nkN"] if kind == "column" else headers, rows, 2)
