"""A frame's lean, as horizontal forces: EN 1992-1-1, 5.2(5) and (8)."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.protocol import Code
from rcopt.frames.structure.restraints import UnrestrainedLength
from rcopt.phrases import unused_name
from rcopt.statics.elastic import ElasticState, ElasticSystem
from rcopt.statics.matrices import Matrices

# A column is braced if it drifts less than this share of a fixed-ended one under its own lean.
_BRACED_DRIFT = 0.2


@dataclass(frozen=True)
class Lean:
    """The loadings to design for: each combination leans with its horizontal load, or each way."""

    names: tuple[str, ...]
    combinations: tuple[str, ...]  # from which they come
    rows: Ints  # their places among the model's
    signs: Floats  # 1 to the right, and -1 to the left
    forces: Floats  # on the nodes
    inclination: float
    sways: Flags  # by member
    # From the node movements to each member's anticlockwise drift. A braced column has that of its
    # whole unrestrained length, for its own bowing is a matter of slenderness.
    drift: sparse.csr_array


def find_lean(
    system: ElasticSystem,
    first: ElasticState,
    is_column: Flags,
    lengths: list[UnrestrainedLength],
    code: Code,
) -> Lean:
    matrices, names = system.matrices, first.loading.names
    load = np.maximum(-first.basic[:, ::3], 0.0) * is_column
    own = _chord_rotations(matrices)
    whole = sparse.csr_array(_averaging(matrices, lengths) @ own)
    inclination = 0.0
    if load.any():
        feet = matrices.held.reshape(-1, 3)[matrices.ends[is_column], 1].any(axis=1).sum()
        inclination = code.inclination(
            max(float(np.ptp(matrices.points[:, 1])), 1.0), max(int(feet), 1)
        )
    to_the_right = (-inclination * load * matrices.lengths) @ own

    # A column that carries next to nothing may still be what steadies the others.
    steadied = np.where(load > 0, load, load.max(axis=1, keepdims=True))
    braced_drift = inclination * steadied * matrices.lengths * matrices.bending_flexibility / 12
    leaning_drift = system.under(to_the_right)[1]
    sways = is_column & (abs(leaning_drift @ whole.T) > _BRACED_DRIFT * braced_drift).any(axis=0)

    horizontal = first.loading.node_loads[:, ::3].sum(axis=1)
    # Where uneven gravity loads sway the frame against its horizontal load, either way may govern.
    leads = abs(horizontal) > abs(to_the_right[:, ::3]).sum(axis=1)
    leads &= horizontal * (first.displacements * to_the_right).sum(axis=1) > 0
    ways = [
        (row, sign)
        for row, push in enumerate(horizontal.tolist())
        for sign in ((1, -1) if sways.any() and not leads[row] else (-1 if push < 0 else 1,))
    ]
    rows, signs = np.array(ways).T
    named: dict[str, None] = {}
    for (row, sign), count in zip(ways, np.bincount(rows)[rows], strict=True):
        way = f", leaning {'right' if sign > 0 else 'left'}" if count > 1 else ""
        named[unused_name(names[row] + way, named)] = None
    swaying, braced = (
        sparse.diags_array(each * 1.0) for each in (sways | ~is_column, is_column & ~sways)
    )
    return Lean(
        tuple(named),
        tuple(names[row] for row in rows),
        rows,
        signs * 1.0,
        signs[:, None] * to_the_right[rows],
        inclination,
        sways,
        sparse.csr_array(swaying @ own + braced @ whole),
    )


def _chord_rotations(matrices: Matrices) -> sparse.csr_array:
    turning = matrices.across / matrices.lengths[:, None]
    directions = np.hstack([matrices.end_directions(0), matrices.end_directions(1)])
    members = np.repeat(np.arange(len(turning)), 6)
    return sparse.csr_array(
        (np.hstack([-turning, turning]).ravel(), (members, directions.ravel())),
        shape=(len(turning), len(matrices.held)),
    )


def _averaging(matrices: Matrices, lengths: list[UnrestrainedLength]) -> sparse.csr_array:
    """For each column, the mean of a value over its unrestrained length."""
    entries = [
        (matrices.lengths[other] / each.length, member, other)
        for each in lengths
        for member in each.members
        for other in each.members
    ]
    shares, rows, columns = np.reshape(entries, (-1, 3)).T
    indices = rows.astype(np.intp), columns.astype(np.intp)
    return sparse.csr_array((shares, indices), shape=(len(matrices.lengths),) * 2)
