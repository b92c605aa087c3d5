"""A moment field that has been shown to be in equilibrium with one combination."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.slab.bounds.plate import Loads, Plate
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.yielding import FLOOR, HEADROOM, floored, greatest
from rcopt.slab.verify.field import Balance, safe_factor

# Parts to a side of the grid on which a field is judged; more for an element that meets the yield
# condition only at points.
GRID, _FINER_GRID = 4, 8
_LEAST_REFERENCE = 1e-9  # of the greatest resistance; a floor below that is lost in rounding


@dataclass(frozen=True, eq=False)
class Field:
    plate: Plate
    moments: Floats  # Bernstein coefficients: [triangle, coefficient, tensor]
    reactions: Floats  # [support, (force, moment about x, moment about y)]
    exact: bool  # False if the element has moved some load
    parts: int

    def factor(self, resistance: Floats, scale: float) -> float:
        """A safe factor on the loads, for a resistance [patch, face, tensor].

        `scale` is the typical moment under the loads. A field that only the floor carries gets 0.
        """
        if not self.moments.any():
            return np.inf
        strength = greatest(resistance)
        while strength > _LEAST_REFERENCE * greatest(resistance):
            local = floored(resistance, FLOOR * strength)[self.plate.patches]
            factor = safe_factor(self.moments, local, self.parts)
            if HEADROOM * factor * scale >= strength:
                return factor
            strength = HEADROOM / 2 * factor * scale
        return 0.0


def verified_field(statics: Statics, combination: int, unknowns: Floats) -> Field:
    """Raises `SolverError` if the unknowns cannot be brought into equilibrium."""
    plate, element, mesh = statics.plate, statics.element, statics.plate.mesh
    forces = statics.forces(combination)
    # Where the supports take all the load directly, the slab needs no moments.
    bent = statics.moment_scale(forces) > 0
    unknowns = statics.balanced(unknowns * bent, forces)
    moments, loads = statics.field(unknowns) * bent, plate.loads(combination)
    pushes = statics.pad_reactions(unknowns)
    net, pad_reactions = loads.triangles.copy(), np.zeros((len(plate.features.supports), 3))
    for pad, push in zip(plate.pads, pushes, strict=True):
        column, spread = plate.bearing[pad[0]], push * mesh.areas[pad] / mesh.areas[pad].sum()
        net[pad] -= spread
        x, y = spread @ (mesh.centroids[pad] - plate.features.supports[column].centre)
        pad_reactions[column] = push, y, -x
    net_loads = Loads(loads.nodes, loads.edges, net)
    balance = Balance(moments, mesh, element.carried(net_loads, mesh))
    balance.require(plate, loads.size)
    reactions = balance.reactions(plate) + pad_reactions
    parts = GRID if element.safe_between_checks else _FINER_GRID
    return Field(plate, moments, reactions, element.carries(net_loads), parts)
