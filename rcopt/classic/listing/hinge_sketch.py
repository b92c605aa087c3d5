"""Where the hinges are, drawn in text like the paper's Fig. 5."""

from rcopt.report.printer import WIDTH

_MARGIN = 4
_WIDEST_BAY, _NARROWEST_BAY = 20, 6


def hinge_sketch(storeys: int, bays: int, hinges: set[str]) -> list[str]:
    """The lines of the sketch. A frame too wide for the page is drawn in strips."""
    room = WIDTH - 2 * _MARGIN - 6
    bay_width = max(min(_WIDEST_BAY, room // bays // 2 * 2), _NARROWEST_BAY)
    lines = []
    for first in range(0, bays, room // bay_width):
        shown = range(first, min(first + room // bay_width, bays))
        for storey in reversed(range(storeys)):
            beams = [f"B{storey * bays + bay + 1}" for bay in shown]
            columns = [f"C{storey * (bays + 1) + line + 1}" for line in (*shown, shown.stop)]
            lines += _storey(beams, columns, hinges, bay_width)
        lines += [" " * (_MARGIN - 1) + "===".ljust(bay_width) * (len(shown) + 1), ""]
    return [*lines, " " * _MARGIN + "O is a plastic hinge"]


def _storey(beams: list[str], columns: list[str], hinges: set[str], bay_width: int) -> list[str]:
    def mark(section: str, plain: str) -> str:
        return "O" if section in hinges else plain

    run = "-" * (bay_width // 2 - 2)
    floor = "".join(
        f"+{mark(f'{b}.left', '-')}{run}{mark(f'{b}.mid', '-')}{run}{mark(f'{b}.right', '-')}"
        for b in beams
    )
    under_beams = [*(beam.center(bay_width - 1) for beam in beams), ""]
    rows = [
        floor + "+",
        "".join(mark(f"{c}.top", "|") + name for c, name in zip(columns, under_beams, strict=True)),
        "".join(f"|{column}".ljust(bay_width) for column in columns),
        "".join(mark(f"{column}.bottom", "|").ljust(bay_width) for column in columns),
    ]
    return [" " * _MARGIN + row for row in rows]
