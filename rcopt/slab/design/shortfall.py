"""Why no design exists: where the slab lacks resistance, and what holds the steel back."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.slab import rules
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.tensors import IDENTITY
from rcopt.slab.bounds.yielding import require_yield
from rcopt.slab.design.constraints import DesignConstraints
from rcopt.slab.elastic import ElasticPlate
from rcopt.slab.model import FACES
from rcopt.solver import Affine, InfeasibleError, NoDesignError, solve_conic, solve_linear

# Steel is cheap beside the missing resistance, but costs enough to keep its amount finite.
_COST_OF_STEEL = 1e-3
_BOUND_NAMES = {"lower": "the least amount", "upper": "the greatest amount"}


def require_consistent(constraints: DesignConstraints) -> None:
    """Raises `NoDesignError` if the limits on the steel contradict each other."""
    program = constraints.program()[0]
    try:
        solve_linear(program)
    except InfeasibleError as error:
        reasons = (
            f"{each.label}: {_BOUND_NAMES[each.side] if each.block == 'steel' else each.block}"
            for each in error.conflicts[:8]
        )
        raise NoDesignError("these limits on the steel cannot all hold", *reasons) from None


@dataclass(frozen=True, eq=False)
class Shortfall:
    """The least extra resistance, the same in all directions, that would let a design exist."""

    constraints: DesignConstraints
    statics: Statics
    extra: Floats  # [triangle, face]
    amounts: Floats

    @classmethod
    def find(cls, constraints: DesignConstraints, statics: Statics) -> "Shortfall":
        plate, slab = statics.plate, constraints.slab
        count, scale = 2 * len(plate.mesh), constraints.scale
        program, amounts, resistance = constraints.program()
        extra = program.variables("extra", count, lower=0.0, scale=scale)
        # Each triangle takes the six entries of its patch: two faces of three.
        own = resistance[(6 * plate.patches[:, None] + np.arange(6)).ravel()]
        raised = own + extra[np.repeat(np.arange(count), 3)] * np.tile(IDENTITY, count)
        elastic = ElasticPlate(statics, slab.poisson) if constraints.method == "elastic" else None
        for index, name in enumerate(slab.combinations):
            if elastic:
                unknowns = Affine.fixed(elastic.solve(index)[0])
            else:
                unknowns, _ = statics.add_to(program, name, statics.forces(index), scale)
            moments = unknowns.mapped(statics.checked_moments) * constraints.overload
            where, condition = statics.checked_triangles, slab.settings.condition
            require_yield(program, name, moments, raised, where, condition, scale)
        steel = program.objective * (_COST_OF_STEEL * float(constraints.section.strengths.max()))
        program.minimise((extra * np.repeat(plate.mesh.areas, 2)).total() + steel)
        solution = solve_conic(program, tolerance=1e-6, reduced_accuracy=True)
        by_face = solution.value(extra).reshape(-1, 2)
        return cls(constraints, statics, by_face, solution.value(amounts))

    @property
    def gaps(self) -> Floats:
        """Each triangle's shortfall times its area, in one row, for `refined_where`."""
        gaps: Floats = np.maximum(self.extra, 0.0).sum(axis=1) * self.statics.plate.mesh.areas
        return gaps[None]

    def reasons(self) -> list[str]:
        """For each face that lacks much, the worst place."""
        plate, reasons = self.statics.plate, []
        lacking = plate.mesh.areas @ self.extra
        for face in np.flatnonzero(lacking >= 0.1 * lacking.max()).tolist():
            worst = int(self.extra[:, face].argmax())
            where = plate.features.plan.named(plate.mesh.centroids[worst])
            why = self._why(int(plate.patches[worst]), face)
            reasons.append(f"near {where} the {FACES[face]} steel is not enough: {why}")
        return reasons

    def _why(self, patch: int, face: int) -> str:
        constraints = self.constraints
        steel, (_, upper) = constraints.steel, constraints.bounds
        layers = np.flatnonzero(steel.present[patch] & (steel.faces == face)).tolist()
        if not layers:
            return "no zone covers that place; add one"
        if steel.slab.materials:
            limit, rule = rules.depth_ratio_limit(steel.slab, constraints.method)
            most = steel.area_at_depth_ratio(constraints.section, limit * (1 - constraints.reserve))
            areas = (steel.present[patch] * self.amounts) @ steel.projection
            if full := [steel.name(i) for i in layers if areas[i] > 0.99 * most[patch, i]]:
                return f"{', '.join(full)} reach the {rule}, of {limit:.3g}; deepen the slab"
        if at_max := [steel.name(i) for i in layers if self.amounts[i] >= 0.99 * upper[i]]:
            return f"{', '.join(at_max)} may not be larger"
        if steel.parallel[np.ix_(layers, layers)].all():
            return "its bars run one way only; add a second angle"
        return f"ratios or other limits hold back {', '.join(map(steel.name, layers))}"
