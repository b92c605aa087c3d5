"""A yield pattern drawn in characters."""

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.slab.results import SlabCollapse

KEY = "+ sagging, - hogging, * both, . rigid, O column; x to the right, y up"

_COLUMNS, _ROWS = 72, 26
_TALL = 2.0  # a character's height over its width
_FAINTEST = 0.2  # of the rotation in a typical character on a yield line
_SAMPLES = 6  # to a character's width


def yield_map(collapse: SlabCollapse) -> list[str]:
    pattern, mesh = collapse.pattern, collapse.field.mesh
    assert pattern is not None
    low, extent = mesh.points.min(axis=0), np.ptp(mesh.points, axis=0)
    width = max(extent[0] / _COLUMNS, extent[1] / _ROWS / _TALL)
    # An odd count gives a line of symmetry a character to itself.
    counts = np.maximum(2 * (extent / [width, _TALL * width] // 2) + 1, 3).astype(int)
    corners = (mesh.points[mesh.triangles] - low) / extent * counts

    def cells(points: Floats) -> tuple[np.ndarray, ...]:
        return tuple(np.clip(points, 0, counts - 1).astype(int).T)

    turning = np.zeros((*counts, 2))
    lines = (pattern.lines - low) / extent * counts
    along = _by_face(pattern.lines, pattern.rotations)
    for points, values in (_spread(corners, pattern.bending), _spread(lines, along)):
        np.add.at(turning, cells(points), values)
    typical = (turning**2).sum() / (turning.sum() or 1.0)
    sagging, hogging = np.moveaxis(turning > _FAINTEST * typical, -1, 0)

    inside = np.zeros(counts, bool)
    centres = np.indices(counts).reshape(2, -1).T + 0.5
    found = shapely.STRtree(shapely.polygons(corners)).query(shapely.points(centres), "intersects")
    inside[cells(centres[found[0]])] = True
    marks = np.select([sagging & hogging, sagging, hogging, inside], list("*+-."), " ")
    for reaction in collapse.field.reactions:
        if reaction.kind == "column":
            marks[cells((np.array([reaction.at]) - low) / extent * counts)] = "O"
    return ["    " + "".join(row) for row in marks.T[::-1]]


def _by_face(lines: Floats, rotations: Floats) -> Floats:
    lengths = np.hypot(*(lines[:, 1] - lines[:, 0]).T)
    return np.maximum(np.outer(rotations * lengths, [1.0, -1.0]), 0.0)


def _spread(shapes: Floats, totals: Floats) -> tuple[Floats, Floats]:
    """Points set evenly over lines or triangles, each with its share of their totals."""
    points, shares = [np.empty((0, 2))], [np.empty((0, 2))]
    for figure, total in zip(shapes, totals, strict=True):
        count = int(np.ptp(figure, axis=0).max() * _SAMPLES / (len(figure) - 1)) + 1
        steps = np.indices([count] * (len(figure) - 1)).reshape(len(figure) - 1, -1).T
        steps = (steps[steps.sum(axis=1) < count] + 1 / len(figure)) / count
        points.append(figure[0] + steps @ (figure[1:] - figure[0]))
        shares.append(np.tile(total / len(steps), (len(steps), 1)))
    return np.vstack(points), np.vstack(shares)
