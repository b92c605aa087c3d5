"""The limits on a layered section's strains, and the moment that it resists within them.

The limits are those of EN 1992-1-1:2004, Figure 6.1: Eq. 13 of Štěpánek and Laníková (2010), and
the peak strain for a section that is compressed throughout.
"""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.sections.fibres import Fibres

_MOST_STEPS = 80
_TOLERANCE = 1e-11  # of the squash load


@dataclass(frozen=True)
class Strains:
    """The least strain of the concrete and the greatest of the steel, with their limits."""

    concrete: Floats
    concrete_limit: Floats
    steel: Floats
    steel_limit: float

    @property
    def utilisation(self) -> Floats:
        return (self.concrete / self.concrete_limit).clip(min=self.steel / self.steel_limit)


def extreme_strains(fibres: Fibres, strain: Floats, curvature: Floats) -> Strains:
    steel = strain + np.maximum(*(curvature * level for level in fibres.outermost))
    strain, spread = strain + curvature * fibres.middle, abs(curvature) * fibres.half_depth
    crushing = fibres.crushing_strain
    # How far the plane may be scaled before its pivot is at the peak strain.
    pivot = strain + spread * (1 - 2 * np.minimum(fibres.peak_strain / crushing, 1.0))
    by_pivot = fibres.peak_strain * (strain - spread) / np.minimum(pivot, -1e-30)
    limit = np.where(pivot < 0, np.minimum(crushing, by_pivot), crushing)
    return Strains(strain - spread, -limit, steel, fibres.laws.steel_strain_limit)


@dataclass(frozen=True)
class MomentResistance:
    """A moment, signed as the bending is, and its derivatives."""

    moment: Floats
    by_axial: Floats
    by_area: Floats  # for each layer


def resistance(
    fibres: Fibres,
    axial: Floats,
    sign: Floats,
    share: float = 1.0,
    steel_limit: float | None = None,
) -> MomentResistance:
    """The moment at which a strain reaches `share` of its limit: sagging where `sign` is 1.

    `steel_limit` replaces the steel's strain limit. Past the greatest axial force that a section
    carries, the moment falls steeply and without end.
    """
    corners = share * _corner_planes(fibres, sign, steel_limit or fibres.laws.steel_strain_limit)
    forces = fibres.respond(corners[:, 0], corners[:, 1]).axial
    each = np.arange(len(axial))
    side = (axial < forces[1]).astype(np.intp) + (axial < forces[2])
    first, last = corners[side, :, each].T, corners[side + 1, :, each].T
    way = last - first
    start = (forces[side, each] - axial) / (forces[side, each] - forces[side + 1, each])
    plane = first + way * _balance(fibres, first, way, axial, start)

    found = fibres.respond(*plane)
    slope = (found.coupling * way[0] + found.bending_stiffness * way[1]) / np.minimum(
        found.axial_stiffness * way[0] + found.coupling * way[1], -1e-30
    )
    excess, depth = axial - found.axial, 2 * fibres.half_depth
    outside = (axial > forces[0]) | (axial < forces[3])
    slope = np.where(outside, -sign * np.sign(excess) * depth, np.clip(slope, -depth, depth))
    stress, _ = fibres.in_steel(plane[0] + plane[1] * fibres.levels)
    return MomentResistance(found.moment + slope * excess, slope, stress * (fibres.levels - slope))


def _corner_planes(fibres: Fibres, sign: Floats, steel_limit: float) -> Floats:
    """Strain and curvature in pure tension, with both materials at their limits, with the far
    face unstrained, and in pure compression. Every plane at the limits lies between two."""
    half, crushing = fibres.half_depth, fibres.crushing_strain
    steel = sign * (np.where(sign > 0, *fibres.outermost) - fibres.middle)
    both = (steel_limit + crushing) / (half + steel)
    planes = np.array(
        [
            [steel_limit + 0 * half, 0 * half],
            [both * half - crushing, sign * both],
            [-crushing / 2, sign * crushing / (2 * half)],
            [-np.minimum(fibres.peak_strain, crushing), 0 * half],
        ]
    )
    planes[:, 0] -= planes[:, 1] * fibres.middle  # from mid-depth to the axis
    return planes


def _balance(fibres: Fibres, first: Floats, way: Floats, axial: Floats, start: Floats) -> Floats:
    """How far along `way` the plane carries the axial force: Newton's method within a bracket."""
    along = np.clip(start, 0.0, 1.0)
    low, high = np.zeros_like(along), np.ones_like(along)
    allowed = _TOLERANCE * fibres.squash_load
    open_ = np.flatnonzero(along == start)
    for _ in range(_MOST_STEPS):
        if not len(open_):
            break
        here, direction = along[open_], way[:, open_]
        found = fibres[open_].respond(*(first[:, open_] + direction * here))
        excess = found.axial - axial[open_]
        below = low[open_] = np.where(excess > 0, here, low[open_])
        above = high[open_] = np.where(excess > 0, high[open_], here)
        slope = found.axial_stiffness * direction[0] + found.coupling * direction[1]
        trial = here - excess / np.minimum(slope, -1e-30)
        trial = np.where((below < trial) & (trial < above), trial, (below + above) / 2)
        unsettled = abs(excess) > allowed[open_]
        open_ = open_[unsettled]
        along[open_] = trial[unsettled]
    return along
