"""Loads as the equations need them: on nodes, and as the forces in simply supported members."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from math import comb

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.model.loads import (
    Combinations,
    Couple,
    Direction,
    LoadCases,
    MemberLoad,
    NodeLoad,
    PointLoad,
    Settlement,
    SpreadLoad,
)
from rcopt.model.structure import SAME_POSITION
from rcopt.statics.matrices import Matrices
from rcopt.statics.segments import Segments, evaluate, slope

_BINOMIALS = np.array([[comb(power, k) for k in range(4)] for power in range(4)])
_GAUSS_POINTS, _GAUSS_WEIGHTS = (1 + 0.6**0.5 * np.array([-1, 0, 1])) / 2, np.array([5, 8, 5]) / 18
_BENDING, _AXIAL = 0, 1


@dataclass(frozen=True)
class Loading:
    """Load cases, or combinations of them: every array has one row for each name."""

    names: tuple[str, ...]
    segments: Segments
    node_loads: Floats  # with what the simply supported members hand to their nodes
    settlements: Floats
    free_moment: Floats  # a cubic for each segment, zero at both ends of each member
    free_axial: Floats  # the same, with a mean of zero along each member
    free_deformation: Floats  # of each member, with no basic forces and its nodes held

    def combined(self, combinations: Combinations) -> Loading:
        factors = [[each.get(case, 0.0) for case in self.names] for each in combinations.values()]
        return self._mapped(tuple(combinations), lambda each: np.tensordot(factors, each, 1))

    def rows(self, rows: Ints | list[int]) -> Loading:
        return self._mapped(tuple(self.names[row] for row in rows), lambda each: each[rows])

    def times(self, factor: float) -> Loading:
        return self._mapped(self.names, lambda each: factor * each)

    def _mapped(self, names: tuple[str, ...], change: Callable[[Floats], Floats]) -> Loading:
        arrays = (each for each in vars(self).values() if isinstance(each, np.ndarray))
        return Loading(names, self.segments, *map(change, arrays))


def case_loading(
    matrices: Matrices, cases: LoadCases, cuts: Iterable[tuple[int, float]] = ()
) -> Loading:
    """`cuts` are further places, as (member, position), at which segments must end."""
    node_loads, settlements = np.zeros((2, len(cases), len(matrices.held)))
    terms = []
    for case, loads in enumerate(cases.values()):
        for load in loads:
            load = _onto_joint(matrices, load) if isinstance(load, Couple) else load
            if isinstance(load, NodeLoad | Settlement):
                target = node_loads if isinstance(load, NodeLoad) else settlements
                target[case, 3 * load.node : 3 * load.node + 3] += load.components
            else:
                terms += [(case, load.member, *term) for term in _macaulay_terms(matrices, load)]
    segments = Segments(matrices.lengths, [*cuts, *((term[1], term[3]) for term in terms)])
    cantilever, at_end = _sum_terms(segments, np.array(terms).reshape(-1, 6), len(cases))

    # Add the shear that makes the far end's moment zero, and take the mean out of the axial force.
    lengths = matrices.lengths
    start_shear = -evaluate(at_end[_BENDING], lengths) / lengths
    end_shear = start_shear + evaluate(slope(at_end[_BENDING]), lengths)
    moment, axial = cantilever
    moment[:, :, 1] += start_shear[:, segments.member]
    start_axial = -_means(segments, axial)[0]
    end_axial = start_axial + evaluate(at_end[_AXIAL], lengths)
    axial[:, :, 0] += start_axial[:, segments.member]
    for end, shear, pull in ((0, -start_shear, start_axial), (1, end_shear, -end_axial)):
        on_nodes = shear[..., None] * matrices.across + pull[..., None] * matrices.along
        np.add.at(node_loads.T, matrices.end_directions(end), on_nodes.transpose(1, 2, 0))

    moment *= matrices.sense[segments.member, None]
    mean, weighted = _means(segments, moment) * matrices.bending_flexibility
    bent = np.stack([np.zeros_like(mean), mean - weighted, weighted], axis=-1)
    deformation = bent.reshape(len(cases), -1) - settlements @ matrices.node_forces
    return Loading(tuple(cases), segments, node_loads, settlements, moment, axial, deformation)


def _onto_joint(matrices: Matrices, couple: Couple) -> Couple | NodeLoad:
    """A couple at a member's very end acts on the joint, unless a release lies between them."""
    member = matrices.structure.members[couple.member]
    share = couple.at / matrices.lengths[couple.member]
    for end, node in enumerate((member.start, member.end)):
        if abs(share - end) <= SAME_POSITION and not member.released[end]:
            return NodeLoad(node, tuple(couple.moment * matrices.turning[couple.member]))
    return couple


def _components(matrices: Matrices, member: int, direction: Direction) -> tuple[float, float]:
    """The parts of a unit load that act across a member, to its right, and along it."""
    if direction == "axial":
        return 0.0, 1.0
    if direction == "normal" or matrices.is_grillage:
        return float(matrices.sense[member]), 0.0
    cos, sin = matrices.tangents[member].tolist()
    return (cos, -sin) if direction == "down" else (sin, cos)


def _macaulay_terms(
    matrices: Matrices, load: MemberLoad
) -> Iterator[tuple[int, float, int, float]]:
    """(force, a, n, c): from position a on, the load adds c (s - a)^n to the moment or the axial
    force of a member that is free at its start."""
    if isinstance(load, Couple):
        yield _BENDING, load.at, 0, -load.moment
        return
    across, along = _components(matrices, load.member, load.direction)
    for at, power, size in _steps(load):
        if across and size:
            yield _BENDING, at, power + 1, -across * size / (power + 1)
        if along and size:
            yield _AXIAL, at, power, -along * size


def _steps(load: SpreadLoad | PointLoad) -> list[tuple[float, int, float]]:
    """The total load up to position s, as Macaulay terms (a, n, c)."""
    if isinstance(load, PointLoad):
        return [(load.at, 0, load.force)]
    rise = (load.end_intensity - load.start_intensity) / (load.end - load.start)
    return [
        (load.start, 1, load.start_intensity),
        (load.start, 2, rise / 2),
        (load.end, 1, -load.end_intensity),
        (load.end, 2, -rise / 2),
    ]


def _sum_terms(segments: Segments, terms: Floats, cases: int) -> tuple[Floats, Floats]:
    """The terms' cubics on each segment, and just beyond each member's end."""
    whole: Ints = terms.astype(np.intp)
    case, member, force, power = whole[:, 0], whole[:, 1], whole[:, 2], whole[:, 4]
    at, size = terms[:, 3], terms[:, 5]
    exponents = np.maximum(power[:, None] - np.arange(4), 0)
    cubics = size[:, None] * _BINOMIALS[power] * (-at[:, None]) ** exponents
    at_end = np.zeros((2, cases, len(segments.lengths), 4))
    np.add.at(at_end, (force, case, member), cubics)

    along = np.zeros((2, cases, len(segments), 4))
    inside = at < segments.lengths[member] * (1 - SAME_POSITION)
    first = segments.at(member, at).segment
    np.add.at(along, (force[inside], case[inside], first[inside]), cubics[inside])
    rank = np.arange(len(segments)) - segments.first[segments.member]
    for step in range(1, rank.max() + 1):
        later = np.flatnonzero(rank == step)
        along[:, :, later] += along[:, :, later - 1]
    return along, at_end


def _means(segments: Segments, cubics: Floats) -> Floats:
    """Along each member, the means of the cubics, and of the cubics times s / length."""
    lengths, spans = segments.lengths[segments.member], segments.end - segments.start
    positions = (segments.start + _GAUSS_POINTS[:, None] * spans)[:, None]
    parts = evaluate(cubics, positions) * _GAUSS_WEIGHTS[:, None, None] * spans / lengths
    sums = np.stack([parts.sum(axis=0), (parts * positions / lengths).sum(axis=0)])
    return np.add.reduceat(sums, segments.first, axis=-1)
