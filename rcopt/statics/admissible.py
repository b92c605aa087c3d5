"""States of stress that are in equilibrium and nowhere past yield, as rows of a program.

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
from rcopt.statics.yield_planes import Faces


@dataclass(frozen=True)
class Points:
    """Where yield is required: in which loading, on which face, how far along the member."""

    loading: Ints
    face: Ints
    position: Floats


class AdmissibleStates:
    """Each loading's elastic state, plus a residual state that is in equilibrium with no load.

    `residual` says which one each loading adds. With one each, this is the static theorem of
    collapse; with one for all, it is Melan's condition for shakedown.
    `capacity` has an entry for each face. `factor`, if given, multiplies all the loads.
    """

    def __init__(
        self,
        program: Program,
        elastic: Forces,
        faces: Faces,
        capacity: Affine,
        *,
        residual: Ints,
        factor: Affine | None = None,
        size: float,
        tolerance: float = 1e-8,
    ) -> None:
        self.program, self.faces, self.capacity = program, faces, capacity
        self.elastic, self.residual = elastic, residual
        self.factor = Affine.fixed(np.ones(1)) if factor is None else factor
        self.size, self.tolerance = size, tolerance
        self.rows: list[tuple[Points, Block]] = []

        matrices, count = elastic.matrices, int(residual.max()) + 1
        free = np.tile(np.where(matrices.active, np.inf, 0.0), count)
        arm = matrices.force_scale[1] if faces.per_moment.any() else 1.0
        scale = np.tile(size * matrices.force_scale / arm, count)
        self.basic = program.variables(
            "residual", len(free), self._force, lower=-free, upper=free, scale=scale
        )
        each_state = sparse.csr_array(sparse.block_diag([matrices.equilibrium] * count))
        self.equilibrium = program.equal(
            "equilibrium", self.basic.mapped(each_state), 0.0, self._freedom
        )

    def require_everywhere(self, handicap: Values = 0.0) -> None:
        """At the ends of a face, and at two points between them where it bulges. Within a family,
        the face is the one where the elastic action plus its `handicap` is greatest."""
        segments, segment = self.faces.segments, self.faces.segment
        start, end = segments.start[segment], segments.end[segment]
        cubics = self.faces.actions(self.elastic)
        bulges = np.minimum(*(cubics[..., 2] + 3 * cubics[..., 3] * at for at in (start, end))) < 0
        varies = cubics[..., 1:].any(axis=-1) | (self.faces.per_moment != 0)
        for share, wanted in ((0.0, bulges | True), (1.0, varies), (0.45, bulges), (0.55, bulges)):
            position = np.broadcast_to(start + share * (end - start), wanted.shape)
            action = evaluate(cubics, position) + handicap
            self.require_worst(np.where(wanted, action, -np.inf), position)

    def require_worst(self, excess: Floats, positions: Floats, above: float = -np.inf) -> bool:
        points = self.worst(excess, positions, above)
        if len(points.face):
            self.require(points)
        return bool(len(points.face))

    def worst(self, excess: Floats, positions: Floats, above: float = -np.inf) -> Points:
        """For each state and family, the point of greatest excess, if that is `above`."""
        loading, face = np.nonzero(excess > above)
        group = self.faces.family[face] * len(excess) + self.residual[loading]
        worst = first_greatest(group, excess[loading, face])
        return Points(loading[worst], face[worst], positions[loading[worst], face[worst]])

    def require(self, points: Points) -> None:
        self.rows.append(
            (
                points,
                self.program.at_most(
                    "yield", self.action(points), self.limit(points), self._labels(points)
                ),
            )
        )

    def limit(self, points: Points) -> Affine:
        return self.capacity[points.face]

    def action(self, points: Points) -> Affine:
        matrix = self.faces.matrix(points.face, points.position)
        offset = np.repeat(self.residual[points.loading] * matrix.shape[1], 3)
        wide = sparse.csr_array(
            (matrix.data, matrix.indices + offset, matrix.indptr),
            shape=(matrix.shape[0], len(self.basic)),
        )
        loaded = self.faces.at(self.elastic, points.loading, points.face, points.position)
        return self.basic.mapped(wide) + self.factor * loaded

    def change(self, loadings: Ints, forces: Ints) -> Affine:
        """The residual part of some basic forces, each in a loading of its own."""
        return self.basic[self.residual[loadings] * self.elastic.basic.shape[1] + forces]

    def refine(self, solution: Solution) -> bool:
        """Add rows where the solution passes yield. True if there was any such place."""
        actions, positions = self.faces.peaks(self.forces(solution))
        excess = actions - solution.value(self.capacity)
        return self.require_worst(excess, positions, above=self.tolerance * self.size)

    def forces(self, solution: Solution) -> Forces:
        factor, elastic = float(solution.value(self.factor)[0]), self.elastic
        residuals = solution.value(self.basic).reshape(-1, elastic.basic.shape[1])
        basic = factor * elastic.basic + residuals[self.residual]
        return Forces(elastic.matrices, elastic.loading.times(factor), basic)

    def flow(self, solution: Solution) -> tuple[Points, Floats]:
        """All the points, and how fast the objective would fall as each one's limit is raised."""
        columns = zip(*(vars(points).values() for points, _ in self.rows), strict=True)
        prices = np.concatenate([-solution.dual(block) for _, block in self.rows])
        return Points(*map(np.concatenate, columns)), prices

    def _state(self, index: int) -> str:
        first = int(np.argmax(self.residual == index))
        return f".{self.elastic.loading.names[first]}" if self.residual.any() else ""

    def _force(self, index: int) -> str:
        members = self.elastic.matrices.structure.members
        state, force = divmod(index, 3 * len(members))
        return (
            f"{members[force // 3].name}.{('axial', 'start', 'end')[force % 3]}{self._state(state)}"
        )

    def _freedom(self, index: int) -> str:
        freedoms, structure = self.elastic.matrices.freedoms, self.elastic.matrices.structure
        state, row = divmod(index, freedoms.shape[0])
        node, direction = divmod(freedoms.indices[freedoms.indptr[row]], 3)
        return f"{structure.nodes[node].name}.{structure.directions[direction]}{self._state(state)}"

    def _labels(self, points: Points) -> Labels:
        def label(row: int) -> str:
            face, faces = points.face[row], self.faces
            member = self.elastic.matrices.structure.members[
                faces.segments.member[faces.segment[face]]
            ]
            sense = "pos" if (faces.per_moment[face] or faces.per_axial[face]) > 0 else "neg"
            loading = self.elastic.loading.names[points.loading[row]]
            return f"{member.name}.at_{points.position[row]:.4g}.{sense}.{loading}"

        return label
