"""The collapse factor of one combination, on meshes that are refined until its bounds meet."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcopt import watch
from rcopt.arrays import Floats
from rcopt.errors import SolverError
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.fields import Field, verified_field
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.solve import both, lower_bound, upper_bound
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.yielding import greatest
from rcopt.slab.meshing.refinement import local_gaps, refined_where
from rcopt.slab.model import Settings
from rcopt.slab.verify.mechanism import YieldMechanism

# A slab that is exactly strong enough can be shown to be so only to the solver's tolerance.
REQUIRED_FACTOR = 1 - 1e-6
# With `decide`, bounds on both sides of 1 are refined to this share of the accuracy.
_UNDECIDED = 0.25
# A slab that collapses under moments this far below its resistance does so where it has no steel.
_UNREINFORCED = 0.005


@dataclass(frozen=True, eq=False)
class CollapseBounds:
    """Both bounds on one mesh. There is no mechanism if the supports take all the load directly."""

    lower: float
    upper: float
    field: Field
    mechanism: YieldMechanism | None
    unreinforced: bool = False
    gaps: Floats | None = None  # each triangle's part of the gap, if refining can help

    @property
    def gap(self) -> float:
        if self.upper <= self.lower:
            return 0.0
        return self.upper / self.lower - 1 if self.lower > 0 else math.inf


def bounds_on_mesh(
    plate: Plate, combination: int, resistance: Floats, settings: Settings
) -> CollapseBounds:
    statics = Statics(plate, element_named(settings.element))
    load_scale = statics.moment_scale(statics.forces(combination))
    if not (load_scale and resistance.any()):
        # Loads that an element has moved may all have come to lie on the supports.
        statics = Statics(plate, element_named("quadratic"))
        load_scale = statics.moment_scale(statics.forces(combination))
    strength = greatest(resistance)
    if not (load_scale and strength):
        field = verified_field(statics, combination, np.zeros(statics.matrix.shape[1]))
        factor = 0.0 if load_scale else math.inf
        return CollapseBounds(factor, factor, field, None, unreinforced=bool(load_scale))
    (lower, field, multipliers), (upper, mechanism) = both(
        lambda: lower_bound(statics, combination, resistance, settings.condition),
        lambda: upper_bound(plate, combination, resistance, strength / load_scale),
    )
    if lower > upper:
        raise SolverError(f"the bounds cross ({lower:.8g} over {upper:.8g}), so neither is proved")
    unreinforced = upper * load_scale < _UNREINFORCED * strength
    gaps = None
    if settings.adaptive and not unreinforced:
        mechanisms = [mechanism.coefficients], [statics.deflection(multipliers)]
        gaps = local_gaps(plate, *mechanisms, [field.moments * lower], resistance)
    return CollapseBounds(lower, upper, field, mechanism, unreinforced, gaps)


def refined_bounds(
    plate: Plate,
    combination: int,
    resistance: Floats,
    settings: Settings,
    name: str = "",
    decide: bool = True,
) -> Iterator[CollapseBounds]:
    """The bounds on each finer mesh, until the accuracy is met or the mesh may grow no more."""
    mesh: Plate | None = plate
    known = ""
    while mesh is not None:
        watch.progress(f"{name}: {len(mesh.mesh):,} elements{known}")
        try:
            found = bounds_on_mesh(mesh, combination, resistance, settings)
        except SolverError:
            # The bounds on the last mesh stand, unless it was the time that ran out.
            watch.seconds_left()
            if mesh is plate:
                raise
            return
        yield found
        wanted = settings.accuracy
        if decide and found.gap <= wanted and found.lower < REQUIRED_FACTOR <= found.upper:
            wanted *= _UNDECIDED
        if found.gaps is None or found.gap <= wanted:
            return
        known = f", factor {found.lower:.4g} to {found.upper:.4g}"
        mesh = refined_where(mesh, found.gaps, settings.max_elements, wanted / found.gap)
