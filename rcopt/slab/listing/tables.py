"""The tables that the listings of a slab share."""

import math
from collections.abc import Callable, Iterable

from rcopt.codes import code_for
from rcopt.report.printer import Printer, decimals_for, fixed, plain
from rcopt.report.structure import combination_rows
from rcopt.slab.model import ColumnSupport, LineLoad, Load, Ring, Slab, SlabBars, SlabPointLoad
from rcopt.slab.results import LayerSteel, MomentField

_MOST_CORNERS = 8  # that a table spells out


def formatter(values: Iterable[float | None], count: int = 4) -> Callable[[float | None], str]:
    """A format that gives the greatest of some values at least so many figures, in any units."""
    greatest = max((abs(v) for v in values if v and math.isfinite(v)), default=0.0)
    decimals = decimals_for(greatest, range(13), count)
    return lambda value: fixed(value, decimals)


def point(at: tuple[float, float]) -> str:
    return f"({plain(at[0])}, {plain(at[1])})"


def bars_text(bars: SlabBars) -> str:
    if bars.diameter and bars.spacing:
        return f"{bars.diameter:g} at {bars.spacing:.4g}"
    return "-" if bars.amount else "none"


def layer_text(layer: LayerSteel) -> str:
    bars, angle = layer.bars, f"{plain(layer.angle)}\N{DEGREE SIGN}"
    if bars.diameter and bars.spacing:
        return f"{angle} \N{LATIN CAPITAL LETTER O WITH STROKE}{bars_text(bars)}"
    unit = "kNm/m" if layer.effective_depth is None else "mm2/m"
    return f"{angle} {bars.amount:.4g} {unit}" if bars.amount else f"{angle} none"


def region_text(region: Ring | None) -> str:
    if region is None:
        return "all the slab"
    shown = " ".join(map(point, region[:_MOST_CORNERS]))
    return shown if len(region) <= _MOST_CORNERS else f"{shown} ... ({len(region)} corners)"


def print_data(printer: Printer, slab: Slab) -> None:
    printer.chapter("DATA")
    if materials := slab.materials:
        printer.paragraph(
            f"{code_for(materials).title}. Concrete {plain(materials.concrete.strength)} "
            f"N/mm2, steel {plain(materials.steel.strength)} N/mm2, "
            f"depth {plain(slab.depth)} mm, cover {plain(slab.cover)} mm."
        )
    ends = zip(slab.outline, (*slab.outline[1:], slab.outline[0]), slab.edges, strict=True)
    rows = [
        [f"edge {i}", kind, f"{point(a)} to {point(b)}"] for i, (a, b, kind) in enumerate(ends, 1)
    ]
    rows += [[f"hole {i}", "free", region_text(hole)] for i, hole in enumerate(slab.holes, 1)]
    rows += [
        [w.name, "clamped wall" if w.clamped else "wall", f"{point(w.start)} to {point(w.end)}"]
        for w in slab.walls
    ]
    rows += [[column.name, _column_text(column), point(column.at)] for column in slab.columns]
    printer.table(["part", "support", "where, m"], rows, 3)
    loads = [[case, *_load_text(load)] for case, loads in slab.loads.items() for load in loads]
    printer.table(["load case", "downward", "where, m"], loads, 3)
    printer.table(["combination", "factors"], combination_rows(slab.combinations), 2)
    if slab.resistance:
        given = [[face, *map(plain, values)] for face, values in slab.resistance.items()]
        printer.table(["resistance", "along x\nkNm/m", "along y\nkNm/m"], given)


def print_reactions(printer: Printer, field: MomentField) -> None:
    total = sum(each.force for each in field.reactions)
    values = [(each.force, each.moment_x, each.moment_y) for each in field.reactions]
    text = formatter([field.load, *(value for row in values for value in row)], 5)
    rows = [
        [r.name, point(r.at), *map(text, v)] for r, v in zip(field.reactions, values, strict=True)
    ]
    rows += [["sum", "", text(total), "", ""], ["load", "", text(field.load), "", ""]]
    headings = ["support", "centre", "upward\nkN", "moment about x\nkNm", "moment about y\nkNm"]
    printer.table(headings, rows, 2)


def print_peaks(printer: Printer, field: MomentField) -> None:
    text = formatter(peak.value for peak in field.peaks.values())
    place = formatter([float((field.mesh.points.max(0) - field.mesh.points.min(0)).max())], 4)
    cells = {key: [text(peak.value), *map(place, peak.at)] for key, peak in field.peaks.items()}
    rows = [[name, *cells[f"{name}_min"], *cells[f"{name}_max"]] for name in ("mx", "my", "mxy")]
    printer.table(["moment", "least\nkNm/m", "at x", "y", "greatest\nkNm/m", "at x", "y"], rows)


def _column_text(column: ColumnSupport) -> str:
    kind = "clamped column" if column.clamped else "column"
    if column.size:
        turned = f", turned {plain(column.angle)} deg" if column.angle else ""
        return f"{kind}, {plain(column.size[0])} x {plain(column.size[1])} mm{turned}"
    return f"{kind}, {plain(column.diameter)} mm round" if column.diameter else "point column"


def _load_text(load: Load) -> list[str]:
    if isinstance(load, SlabPointLoad):
        return [f"{plain(load.value)} kN", point(load.at)]
    if isinstance(load, LineLoad):
        return [f"{plain(load.value)} kN/m", f"{point(load.start)} to {point(load.end)}"]
    return [f"{plain(load.value)} kN/m2", region_text(load.region)]
