"""Where a structure's members lie in a picture. A large structure takes several sheets."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, Values
from rcopt.model.lines import find_lines, is_upright
from rcopt.model.structure import Structure

WIDTH, HEIGHT = 610.0, 760.0  # with labels, a title and a key, this fills an A4 page
_LONGEST_MEMBER = 380.0
_TALLEST_STOREY = 150.0
_SHORTEST_UNROLLED = 62.0
_ROW = 140.0  # from one unrolled beam to the next
# A grillage is seen from the front and above, so that down is down the page.
_OBLIQUE = np.array([[1.0, 0.0], [0.45, -0.8]])


@dataclass(frozen=True)
class View:
    structure: Structure
    members: Ints  # those shown. A post under a grillage is never among them
    ends: Floats  # [member, start or end, x or y]
    scale: float  # pixels to the metre
    in_plan: bool = False
    sheet: str = ""  # which of several, for a title
    beams: tuple[tuple[int, ...], ...] = ()  # the members of each beam that is unrolled

    @property
    def sizes(self) -> Floats:
        """The lengths of the members shown, in pixels."""
        sizes: Floats = np.hypot(*np.diff(self.ends[self.members], axis=1)[:, 0].T)
        return sizes

    def tangent(self, member: int) -> Floats:
        chord: Floats = self.ends[member, 1] - self.ends[member, 0]
        return chord / (math.hypot(*chord) or 1.0)

    def underside(self, member: int) -> Floats:
        """The unit vector toward the face that a positive moment stretches."""
        if self.structure.type == "grillage" and not self.in_plan:
            return np.array([0.0, 1.0])
        x, y = self.tangent(member).tolist()
        underside: Floats = np.array([-y, x]) * math.copysign(1.0, x if abs(x) > 1e-9 else -y)
        return underside

    def at(self, member: int, position: Values, offset: Values = 0.0) -> Floats:
        """Points at some metres along a member, and some pixels toward its underside."""
        start, end = self.ends[member]
        share = np.asarray(position) / self.structure.length(self.structure.members[member])
        across = np.multiply.outer(offset, self.underside(member))
        points: Floats = start + np.multiply.outer(share, end - start) + across
        return points

    def nodes(self) -> list[tuple[int, Floats]]:
        """Each node of the members shown, once for each place where it is drawn."""
        found = {
            (node, *point.round(1)): (node, point)
            for index in self.members.tolist()
            for member in [self.structure.members[index]]
            for node, point in zip((member.start, member.end), self.ends[index], strict=True)
        }
        return list(found.values())


def upright_members(structure: Structure) -> Flags:
    return np.array([is_upright(structure, index) for index in range(len(structure.members))])


def whole(
    structure: Structure, width: float = WIDTH, height: float = HEIGHT, oblique: bool = False
) -> View:
    """All of a structure within a size. Only a grillage can be `oblique`."""
    is_grillage = structure.type == "grillage"
    points = np.array([(node.x, node.y) for node in structure.nodes])
    projection = _OBLIQUE if oblique and is_grillage else np.diag([1.0, -1.0])
    points = (points - points.min(axis=0)) @ projection
    ends = points[[(member.start, member.end) for member in structure.members]]
    shown = np.flatnonzero([member.post is None for member in structure.members])
    extent = np.ptp(ends[shown].reshape(-1, 2), axis=0)
    scale = 1 / float((extent / [width, height]).max())
    if len(shown) > 1 or extent[1] > extent[0]:
        usual = np.median([structure.length(structure.members[index]) for index in shown])
        scale = min(scale, _LONGEST_MEMBER / float(usual))
    upright = np.flatnonzero(upright_members(structure))
    if structure.type == "frame" and 0 < len(upright) < len(shown):
        storey = np.median([structure.length(structure.members[index]) for index in upright])
        scale = min(scale, _TALLEST_STOREY / float(storey) * (1.4 if len(upright) < 3 else 1.0))
    return View(structure, shown, ends * scale, scale, is_grillage and not oblique)


def sheets(structure: Structure, narrowest: float = 70.0) -> list[View]:
    """Views in which a typical bay is at least `narrowest` pixels, one for each page."""
    view = whole(structure)
    reach = abs(np.diff(view.ends[view.members], axis=1)[:, 0])
    extent = np.ptp(view.ends[view.members].reshape(-1, 2), axis=0)
    lying = reach[:, 0] > 0.5 * view.sizes
    bay = float(np.median(view.sizes[lying] if lying.any() else view.sizes))
    if bay >= 1.5 * narrowest or not lying.any():
        return [view]
    across = max(math.ceil(narrowest / bay * extent[0] / WIDTH), 1)
    zoom = min(across * WIDTH / extent[0], 2 * narrowest / bay)
    counts = np.array([across, max(math.ceil(extent[1] * zoom / HEIGHT - 1e-6), 1)])
    view = replace(view, ends=view.ends * zoom, scale=view.scale * zoom)
    middles = view.ends[view.members].mean(axis=1) * [1, -1] - [0, 1e-3]
    corner = (view.ends[view.members].reshape(-1, 2) * [1, -1]).min(axis=0)
    cells = ((middles - corner) / np.maximum(extent * zoom, 1) * counts).astype(int)
    column, row = np.clip(cells, 0, counts - 1).T
    sheet = row * across + column
    return _numbered([replace(view, members=view.members[sheet == n]) for n in np.unique(sheet)])


def unrolled(structure: Structure) -> list[View]:
    """Each straight beam of a grillage in elevation, one under another. A short beam of many
    members is drawn longer than its share, to make room for their names."""
    posts = [member.post is not None for member in structure.members]
    lines = [line for line in find_lines(structure, posts) if not posts[line.members[0]]]
    common = WIDTH / max(line.length for line in lines)
    ends = np.zeros((len(posts), 2, 2))
    pages: list[list[tuple[int, ...]]] = [[]]
    x = y = 0.0
    for line in sorted(lines, key=lambda line: -round(line.length, 3)):
        legible = _SHORTEST_UNROLLED * len(line.members) / line.length
        scale = min(max(common, legible), WIDTH / line.length)
        if x and x + line.length * scale > WIDTH:
            x, y = 0.0, y + _ROW
        if y > HEIGHT - _ROW:
            y = 0.0
            pages.append([])
        for rank, (member, forward) in enumerate(zip(line.members, line.forward, strict=True)):
            along = x + scale * np.array(line.offsets[rank : rank + 2])
            ends[member] = np.c_[along if forward else along[::-1], [y, y]]
        pages[-1].append(line.members)
        x += line.length * scale + 45
    views = (View(structure, np.concatenate(p), ends, common, beams=tuple(p)) for p in pages)
    return _numbered(list(views))


def _numbered(views: list[View]) -> list[View]:
    if len(views) == 1:
        return views
    return [replace(v, sheet=f" (sheet {n} of {len(views)})") for n, v in enumerate(views, 1)]
