"""Statically admissible states, in equilibrium and nowhere past yield, as rows of a program.

Yield is first required at a few points. After each solve the exact peaks are found, and any that
is too high gets a row of its own, until yield holds along the whole of every member.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats, Ints, Values, first_greatest
from rcopt.solver import Affine, Block, Labels, Program, Solution
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate
from rcopt.statics.yield_planes import YieldPlanes


@dataclass(frozen=True)
class YieldPoints:
    """Where yield is required: in which loading, on which plane, how far along the member."""

    loading: Ints
    plane: Ints
    position: Floats


class AdmissibleStates:
    """Each loading's elastic state, plus a residual state that is in equilibrium with no load.

    `residual` says which one each loading adds. With one each, this is the static theorem of
    collapse; with one for all, it is Melan's condition for shakedown.
    `capacity` has an entry for each plane. `factor`, if given, multiplies all the loads.
    """

    def __init__(
        self,
        program: Program,
        elastic: Forces,
        planes: YieldPlanes,
        capacity: Affine,
        *,
        residual: Ints,
        factor: Affine | None = None,
        size: float,
        tolerance: float = 1e-8,
    ) -> None:
        self.program, self.planes, self.capacity = program, planes, capacity
        self.elastic, self.residual = elastic, residual
        self.factor = Affine.fixed(np.ones(1)) if factor is None else factor
        self.size, self.tolerance = size, tolerance
        self.rows: list[tuple[YieldPoints, Block]] = []

        matrices, count = elastic.matrices, int(residual.max()) + 1
        free = np.tile(np.where(matrices.active, np.inf, 0.0), count)
        arm = matrices.force_scale[1] if planes.per_moment.any() else 1.0
        scale = np.tile(size * matrices.force_scale / arm, count)
        self.basic = program.variables(
            "residual", len(free), self._force, lower=-free, upper=free, scale=scale
        )
        each_state = sparse.csr_array(sparse.block_diag([matrices.equilibrium] * count))
        self.equilibrium = program.equal(
            "equilibrium", self.basic.mapped(each_state), 0.0, self._freedom
        )

    def require_everywhere(self, offset: Values = 0.0) -> None:
        """At the ends of each segment, and at two points between them if the action is concave.
        Of each family, the plane is taken whose elastic action plus `offset` is greatest."""
        segments, segment = self.planes.segments, self.planes.segment
        start, end = segments.start[segment], segments.end[segment]
        cubics = self.planes.actions(self.elastic)
        concave = np.minimum(*(cubics[..., 2] + 3 * cubics[..., 3] * at for at in (start, end))) < 0
        varies = cubics[..., 1:].any(axis=-1) | (self.planes.per_moment != 0)
        always = np.ones_like(concave)
        for share, wanted in ((0.0, always), (1.0, varies), (0.45, concave), (0.55, concave)):
            position = np.broadcast_to(start + share * (end - start), wanted.shape)
            action = evaluate(cubics, position) + offset
            self.require_worst(np.where(wanted, action, -np.inf), position)

    def require_worst(self, excess: Floats, positions: Floats, above: float = -np.inf) -> bool:
        points = self.worst(excess, positions, above)
        if len(points.plane):
            self.require(points)
        return bool(len(points.plane))

    def worst(self, excess: Floats, positions: Floats, above: float = -np.inf) -> YieldPoints:
        """For each state and family, the point of greatest excess, if that is `above`."""
        loading, plane = np.nonzero(excess > above)
        group = self.planes.family[plane] * len(excess) + self.residual[loading]
        worst = first_greatest(group, excess[loading, plane])
        return YieldPoints(loading[worst], plane[worst], positions[loading[worst], plane[worst]])

    def require(self, points: YieldPoints) -> None:
        action, limit = self.action(points), self.limit(points)
        rows = self.program.at_most("yield", action, limit, self._labels(points))
        self.rows.append((points, rows))

    def limit(self, points: YieldPoints) -> Affine:
        return self.capacity[points.plane] + self.planes.gain(points.plane, points.position)

    def action(self, points: YieldPoints) -> Affine:
        matrix = self.planes.matrix(points.plane, points.position)
        offset = np.repeat(self.residual[points.loading] * matrix.shape[1], 3)
        wide = sparse.csr_array(
            (matrix.data, matrix.indices + offset, matrix.indptr),
            shape=(matrix.shape[0], len(self.basic)),
        )
        loaded = self.planes.at(self.elastic, points.loading, points.plane, points.position)
        return self.basic.mapped(wide) + self.factor * loaded

    def change(self, loadings: Ints, forces: Ints) -> Affine:
        """The residual part of some basic forces, each in a loading of its own."""
        return self.basic[self.residual[loadings] * self.elastic.basic.shape[1] + forces]

    def refine(self, solution: Solution) -> bool:
        """Add rows where the solution passes yield. True if there was any such place."""
        actions, positions = self.planes.peaks(self.forces(solution))
        excess = actions - solution.value(self.capacity)
        return self.require_worst(excess, positions, above=self.tolerance * self.size)

    def forces(self, solution: Solution) -> Forces:
        factor, elastic = float(solution.value(self.factor)[0]), self.elastic
        residuals = solution.value(self.basic).reshape(-1, elastic.basic.shape[1])
        basic = factor * elastic.basic + residuals[self.residual]
        return Forces(elastic.matrices, elastic.loading.times(factor), basic)

    def flow(self, solution: Solution) -> tuple[YieldPoints, Floats]:
        """All the points, and the plastic flow at each: the dual value of its yield condition."""
        columns = zip(*(vars(points).values() for points, _ in self.rows), strict=True)
        prices = np.concatenate([-solution.dual(block) for _, block in self.rows])
        return YieldPoints(*map(np.concatenate, columns)), prices

    def _state(self, index: int) -> str:
        first = int(np.argmax(self.residual == index))
        return f".{self.elastic.loading.names[first]}" if self.residual.any() else ""

    def _force(self, index: int) -> str:
        members = self.elastic.matrices.structure.members
        state, force = divmod(index, 3 * len(members))
        member, kind = divmod(force, 3)
        return f"{members[member].name}.{('axial', 'start', 'end')[kind]}{self._state(state)}"

    def _freedom(self, index: int) -> str:
        freedoms, structure = self.elastic.matrices.freedoms, self.elastic.matrices.structure
        state, row = divmod(index, freedoms.shape[0])
        node, direction = divmod(freedoms.indices[freedoms.indptr[row]], 3)
        return f"{structure.nodes[node].name}.{structure.directions[direction]}{self._state(state)}"

    def _labels(self, points: YieldPoints) -> Labels:
        def label(row: int) -> str:
            plane, planes = points.plane[row], self.planes
            member = self.elastic.matrices.structure.members[planes.member[plane]]
            sense = "pos" if (planes.per_moment[plane] or planes.per_axial[plane]) > 0 else "neg"
            loading = self.elastic.loading.names[points.loading[row]]
            return f"{member.name}.at_{points.position[row]:.4g}.{sense}.{loading}"

        return label
