"""Each load case on the structure."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.loads import Couple, Direction, Load, LoadCases, NodeLoad, PointLoad, SpreadLoad
from rcopt.model.structure import Structure
from rcopt.phrases import some
from rcopt.report.pictures.canvas import AROUND, Canvas, Picture, Point
from rcopt.report.pictures.structure import draw_structure, structure_sheets
from rcopt.report.pictures.styles import GREY, VERMILION, Style
from rcopt.report.pictures.view import View, whole

_MOST_CASES = 8
_LOAD = Style(VERMILION, 0.9)
_DOWN, _RIGHT = np.array([0.0, 1.0]), np.array([1.0, 0.0])


def load_pictures(structure: Structure, cases: LoadCases) -> list[Picture]:
    view = whole(structure, 250, 260, oblique=True)
    if np.median(view.sizes) < 40:
        is_wide = np.ptp(view.ends[..., 0]) > np.ptp(view.ends[..., 1])
        view = whole(structure, *((600, 360) if is_wide else (260, 600)), oblique=True)
    own = [name for name in cases if cases[name] and not _is_pattern(name, cases)]
    pictures = []
    for name in own[:_MOST_CASES]:
        canvas = Canvas()
        draw_structure(canvas, view, Style(GREY, 1.3))
        _draw_loads(canvas, view, cases[name])
        pictures.append(canvas.picture(f"loads-{name}", f"Load case {name} (kN, m)"))
    if rest := own[_MOST_CASES:]:
        pictures[-1] = replace(pictures[-1], caption=f"Not drawn: {some(rest, 4)}.")
    return [*structure_sheets(structure), *pictures]


def _is_pattern(name: str, cases: LoadCases) -> bool:
    """Whether a case is only another one's loads on some of the spans."""
    return any(name.startswith(f"{o} ") and set(cases[name]) < set(cases[o]) for o in cases)


def arrow(tip: Floats, shaft: Floats, head: float = 5.0) -> list[Floats]:
    along = shaft / (np.hypot(*shaft) or 1.0) * head
    across = 0.4 * along[::-1] * [1, -1]
    return [
        np.array([tip - shaft, tip]),
        np.array([tip - along + across, tip, tip - along - across]),
    ]


def _draw_loads(canvas: Canvas, view: View, loads: Iterable[Load]) -> None:
    """Loads on the same place are added up."""
    spread: dict[tuple[int, float, float, Direction], Floats] = defaultdict(lambda: np.zeros(2))
    forces: dict[tuple[float, ...], float] = defaultdict(float)  # by point and way
    couples: dict[tuple[float, ...], float] = defaultdict(float)
    nodes, is_grillage = dict(view.nodes()), view.structure.type == "grillage"
    labels: list[tuple[Floats, str, Iterable[Point]]] = []
    for load in loads:
        if isinstance(load, SpreadLoad):
            key = load.member, load.start, load.end, load.direction
            spread[key] += load.start_intensity, load.end_intensity
        elif isinstance(load, PointLoad):
            way = _way(view, load.member, load.direction)
            forces[*view.at(load.member, load.at), *way] += load.force
        elif isinstance(load, Couple):
            couples[*view.at(load.member, load.at),] += load.moment
        elif load.node not in nodes:
            continue
        elif not isinstance(load, NodeLoad):
            labels.append((nodes[load.node], "settles", AROUND))
        elif is_grillage:
            forces[*nodes[load.node], *_DOWN] -= load.components[0]
            labels += [(nodes[load.node], "couple", AROUND)] * any(load.components[1:])
        else:
            forces[*nodes[load.node], *_RIGHT] += load.components[0]
            forces[*nodes[load.node], *_DOWN] -= load.components[1]
            couples[*nodes[load.node],] += load.components[2]

    shaft = float(np.clip(0.45 * np.median(view.sizes), 14, 30))
    lines: list[Floats] = []
    for (x, y, *along), force in forces.items():
        if force:
            tip, way = np.array([x, y]), np.sign(force) * np.array(along)
            lines += arrow(tip - way, shaft * way)
            labels.append((tip - shaft * way, f"{abs(force):.4g}", (tuple(-way), *AROUND)))
    for centre, moment in couples.items():
        if moment:
            angles = np.pi / 2 + np.sign(moment) * np.linspace(-2.2, 2.2, 16)
            arc = centre + 11 * np.c_[np.cos(angles), -np.sin(angles)]
            lines += [arc, *arrow(arc[-1], arc[-1] - arc[-3])]
            labels.append((arc[8], f"{abs(moment):.4g}", AROUND))
    canvas.lines(lines, Style(VERMILION, 1.4))
    _draw_spread(canvas, view, spread, 0.55 * shaft)
    for point, text, ways in labels:
        canvas.label(point, text, ways, VERMILION, gap=1.5)


def _draw_spread(
    canvas: Canvas, view: View, loads: dict[tuple[int, float, float, Direction], Floats], top: float
) -> None:
    greatest = max((abs(each).max() for each in loads.values()), default=0.0)
    lines: list[Floats] = []
    stacked: dict[tuple[int, bool], list[tuple[float, float]]] = defaultdict(list)
    for (member, start, end, direction), ends in loads.items():
        if not ends.any():
            continue
        way, side = _way(view, member, direction), view.underside(member)
        count = max(int((end - start) * view.scale / 13), 2)
        shares = np.linspace(0, 1, count + 1)
        tips = view.at(member, start + shares * (end - start))
        if is_along := bool(abs(way @ view.tangent(member)) > 0.95):  # a small arrow beside it
            tip = tips.mean(axis=0) + 4 * side + 6 * np.sign(ends.sum()) * way
            lines += arrow(tip, 12 * np.sign(ends.sum()) * way, 3.5)
            at, ways = tips.mean(axis=0) + 5 * side, [side] * (count > 2)
        else:
            height = top * max(abs(ends).max() / greatest, 0.5) / abs(ends).max()
            shafts = np.outer(np.interp(shares, [0, 1], ends) * height, way)
            outward = -np.sign(ends.sum() or 1.0) * way
            pile = stacked[member, bool(outward @ side > 0)]
            below = sum(a < end and start < b for a, b in pile)
            pile.append((start, end))
            tips += outward * (1 + below * (top + 12))
            for tip, shaft in zip(tips, shafts, strict=True):
                lines += arrow(tip, shaft, 3.5) if np.hypot(*shaft) > 3 else []
            lines.append((tips - shafts)[[0, -1]])
            at, ways = (tips - shafts).mean(axis=0), [outward, -outward]
        text = " to ".join(dict.fromkeys(f"{abs(each):.4g}" for each in ends))
        canvas.label(at, text + "/m" * is_along, ways, VERMILION, gap=0.5, size=8.5)
    canvas.lines(lines, _LOAD)


def _way(view: View, member: int, direction: Direction) -> Floats:
    ways: dict[str, Floats] = {"down": _DOWN, "right": _RIGHT}
    ways |= {"normal": view.underside(member), "axial": view.tangent(member)}
    return ways[direction]
