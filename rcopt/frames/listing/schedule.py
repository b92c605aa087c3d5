"""The part of a listing that shows the bars: what to cut and bend, and where it goes."""

from collections import defaultdict

from rcopt.frames.results import ConcreteCheck
from rcopt.frames.schedule.shapes import BentShape, scheduling_radius
from rcopt.frames.schedule.table import Schedule, ScheduleLine
from rcopt.model.reinforced import Detailing
from rcopt.phrases import some
from rcopt.report.printer import Printer, fixed, plain


def print_charges(printer: Printer, detailing: Detailing) -> None:
    if not (detailing.mark_charge or detailing.bar_charge or detailing.layer_charge):
        printer.paragraph("The bars are chosen for the least mass alone.")
        return
    printer.paragraph(
        f"The bars are chosen for the least mass, with charges of {detailing.mark_charge:g} kg "
        f"for each mark, {detailing.bar_charge:g} kg for each bar, {detailing.link_charge:.2g} kg "
        f"for each link or tie, and {detailing.layer_charge:g} kg for a face of a beam that has "
        "more than one layer."
    )


def print_schedule(printer: Printer, check: ConcreteCheck) -> None:
    schedule = check.schedule
    if not schedule.lines:
        return
    printer.paragraph("Shapes are those of BS 8666. Sizes are in mm, to the outside of the bar.")
    printer.table(*_mark_table(schedule), text_columns=2)
    printer.items(
        filter(None, (_remark(mark.number, shape) for shape, mark in schedule.marks.items()))
    )
    printer.heading("TOTALS BY DIAMETER")
    totals = [
        [plain(size), str(count), fixed(length, 1), fixed(mass, 1)]
        for size, count, length, mass in schedule.by_diameter()
    ]
    printer.table(
        ["diameter\nmm", "\nnumber", "length\nm", "mass\nkg"],
        [*totals, ["ALL", "", "", fixed(schedule.mass_kg, 1)]],
    )
    printer.heading("WHERE THE BARS GO")
    printer.paragraph(
        "Positions are along the member named, to a bar's tip or to the corner of its bend. "
        "Beyond the member's end a bar goes on into the next member or the support."
    )
    printer.table(*_place_table(schedule), text_columns=2)
    widths: dict[float, list[str]] = defaultdict(list)
    for node, width in check.assumed_supports.items():
        widths[width].append(node)
    if widths:
        listed = "; ".join(f"{width:.0f} mm at {some(nodes)}" for width, nodes in widths.items())
        printer.paragraph(
            "The deck gives no width for some supports at which bars end. The bars are anchored "
            f"in an assumed {listed}. A simple support is centred on its node, and a fixed one "
            "starts there."
        )
    printer.pictures("bars", check)


def _mark_table(schedule: Schedule) -> tuple[list[str], list[list[str]]]:
    letters = "ABCDE"[: max(len(shape.dimensions) for shape in schedule.marks)]
    return ["mark", "members", "size", "number", "length", "shape", *letters, "mass, kg"], [
        [
            *(str(mark.number), some(mark.members, 3), plain(shape.diameter), str(mark.count)),
            *(plain(shape.length), shape.code),
            *(plain(shape.lettered[each]) if each in shape.lettered else "" for each in letters),
            fixed(mark.mass_kg, 1),
        ]
        for shape, mark in schedule.marks.items()
    ]


def _remark(number: int, shape: BentShape) -> str:
    """What a shape's code and dimensions leave unsaid."""
    parts = []
    if shape.code == "99":
        parts.append(
            f"legs in order, with bends of {', '.join(plain(each) for each in shape.angles)} "
            "degrees"
        )
    if shape.angles and shape.mandrel != 2 * scheduling_radius(shape.diameter):
        parts.append(f"inside radius {plain(shape.mandrel / 2)}")
    return f"Mark {number}: {'; '.join(parts)}." * bool(parts)


def _place_table(schedule: Schedule) -> tuple[list[str], list[list[str]]]:
    """Members with the same rows stand once."""
    own: dict[str, list[tuple[str, ...]]] = defaultdict(list)
    for line in schedule.lines:
        ends = line.start + line.bends[0], line.end - line.bends[1]
        bars = f"{line.count} x {plain(line.shape.diameter)}"
        own[line.member].append(
            (
                _place(line),
                str(schedule.marks[line.shape].number),
                bars,
                *(fixed(each, 3) for each in ends),
            )
        )
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = defaultdict(list)
    for member, rows in own.items():
        alike[tuple(rows)].append(member)
    return ["member", "place", "mark", "bars", "from, m", "to, m"], [
        [", ".join(members) * (rank == 0), *row]
        for rows, members in alike.items()
        for rank, row in enumerate(rows)
    ]


def _place(line: ScheduleLine) -> str:
    if line.spacing:
        return f"{line.face} at {plain(line.spacing)}"
    if line.face == "side":
        return f"sides, {line.level:.0f} from the top"
    bent = {
        (True, False): ", bent at start",
        (False, True): ", bent at end",
        (True, True): ", bent at both ends",
    }
    return (
        line.face
        + f", layer {line.layer}" * (line.layer > 1)
        + bent.get((line.bends[0] > 0, line.bends[1] > 0), "")
    )
