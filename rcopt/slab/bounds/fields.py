"""A moment field that has been shown to be in equilibrium with one combination."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.slab.bounds.plate import Loads, Plate
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.yielding import MIN_RESISTANCE, REFERENCE_LIMIT, greatest, with_minimum
from rcopt.slab.verify.field import Residuals, safe_factor

# Divisions of a side for the yield check; more for an element that imposes yield only at points.
GRID, _FINER_GRID = 4, 8
_LEAST_REFERENCE = 1e-9  # of the greatest resistance; a minimum below that is lost in rounding


@dataclass(frozen=True, eq=False)
class Field:
    plate: Plate
    moments: Floats  # Bernstein coefficients: [triangle, coefficient, tensor]
    reactions: Floats  # [support, (force, moment about x, moment about y)]
    exact: bool  # False if the element has moved some load
    parts: int  # divisions of a side for the yield check

    def factor(self, resistance: Floats, scale: float) -> float:
        """A safe factor on the loads, for a resistance [patch, face, tensor].

        `scale` is the typical moment. The factor is 0 if only `MIN_RESISTANCE` carries the loads.
        """
        if not self.moments.any():
            return np.inf
        strength = greatest(resistance)
        while strength > _LEAST_REFERENCE * greatest(resistance):
            local = with_minimum(resistance, MIN_RESISTANCE * strength)[self.plate.patches]
            factor = safe_factor(self.moments, local, self.parts)
            if REFERENCE_LIMIT * factor * scale >= strength:
                return factor
            strength = REFERENCE_LIMIT / 2 * factor * scale
        return 0.0


def verified_field(statics: Statics, combination: int, unknowns: Floats) -> Field:
    """The field and its reactions. Raises `SolverError` if it cannot be put in equilibrium."""
    plate, element, mesh = statics.plate, statics.element, statics.plate.mesh
    forces = statics.forces(combination)
    # Where the supports take all the load directly, the slab needs no moments.
    bent = statics.moment_scale(forces) > 0
    unknowns = statics.balanced(unknowns * bent, forces)
    moments, loads = statics.field(unknowns) * bent, plate.loads(combination)
    pushes = statics.bearing_reactions(unknowns)
    net, bearing_reactions = loads.triangles.copy(), np.zeros((len(plate.features.supports), 3))
    for bearing, push in zip(plate.bearings, pushes, strict=True):
        column, areas = plate.pinning[bearing[0]], mesh.areas[bearing]
        spread = push * areas / areas.sum()
        net[bearing] -= spread
        x, y = spread @ (mesh.centroids[bearing] - plate.features.supports[column].centre)
        bearing_reactions[column] = push, y, -x
    net_loads = Loads(loads.nodes, loads.edges, net)
    balance = Residuals(moments, mesh, element.carried(net_loads, mesh))
    balance.require(plate, loads.size)
    reactions = balance.reactions(plate) + bearing_reactions
    parts = GRID if element.safe_between_checks else _FINER_GRID
    return Field(plate, moments, reactions, element.carries(net_loads), parts)
