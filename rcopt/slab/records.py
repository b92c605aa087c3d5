"""From the working fields to the plain arrays of the results, in the deck's own axes."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.fields import Field
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.model import Point, SlabBars
from rcopt.slab.reinforcement import Section, SlabReinforcement
from rcopt.slab.results import (
    LayerSteel,
    MomentField,
    Peak,
    Reaction,
    SlabMesh,
    YieldPattern,
    ZoneSteel,
)
from rcopt.slab.shapes import SlabPlan, rings_of
from rcopt.slab.verify.mechanism import YieldMechanism
from rcopt.slab.verify.polynomials import CORNERS, on_sides

SIX_POINTS = np.vstack([CORNERS, on_sides(np.array([0.5]))[:, 0]])
SAMPLES = bernstein.lattice(6)
_FAINTEST_LINE = 0.02  # of the greatest rotation


def moment_field(field: Field, combination: int) -> MomentField:
    plate, plan = field.plate, field.plate.features.plan
    supports = zip(plate.features.supports, field.reactions.tolist(), strict=True)
    sampled = bernstein.basis(2, SAMPLES) @ field.moments
    peaks = {
        f"{name}_{end}": peak(sampled[..., k], sign, plate)
        for k, name in enumerate(("mx", "my", "mxy"))
        for end, sign in (("min", -1), ("max", 1))
    }
    return MomentField(
        SlabMesh(plate.mesh.points + plan.origin, plate.mesh.triangles),
        bernstein.basis(2, SIX_POINTS) @ field.moments,
        tuple(Reaction(s.name, s.kind, _point(s.centre, plan), *values) for s, values in supports),
        plate.loads(combination).total,
        peaks,
    )


def peak(sampled: Floats, sign: Floats | int, plate: Plate) -> Peak:
    """The first of the values at `SAMPLES` for which `sign` times the value is greatest."""
    ranks = (sign * sampled / (abs(sampled).max() or 1.0)).round(7)
    triangle, sample = np.unravel_index(ranks.argmax(), ranks.shape)
    at = SAMPLES[sample] @ plate.mesh.points[plate.mesh.triangles[triangle]]
    return Peak(float(sampled[triangle, sample]), _point(at, plate.features.plan))


def yield_pattern(mechanism: YieldMechanism) -> YieldPattern:
    plate, mesh = mechanism.plate, mechanism.plate.mesh
    hinges, sides = np.unique(plate.side_hinges, return_index=True)
    sides = sides[hinges >= 0]
    rotations = mechanism.rotations_at(np.array([0.5])).ravel()[sides]
    # The mechanism deflects by 1 across the slab, so rounding stays far below 1 / size.
    faintest = _FAINTEST_LINE * max(abs(rotations).max(), 1 / plate.features.plan.size)
    turning = abs(rotations) > faintest
    ends = mesh.points[mesh.side_nodes.reshape(-1, 2)[sides[turning]]] + plate.features.plan.origin
    deflections = mechanism.deflection.at(SIX_POINTS)
    return YieldPattern(deflections, mechanism.bending, ends, rotations[turning])


def zone_steel(
    steel: SlabReinforcement, bars: list[SlabBars], section: Section
) -> tuple[ZoneSteel, ...]:
    plan, concrete = steel.plan, steel.slab.materials is not None

    def layer(index: int) -> LayerSteel:
        here = steel.present[:, index], index
        return LayerSteel(
            steel.layers[index][1],
            bars[index],
            float(section.strengths[here].min()) * bars[index].amount,
            float(section.depths[here].min()) if concrete else None,
            float(section.depth_ratios[here].max()) if concrete else None,
        )

    zones = []
    for number, zone in enumerate(steel.slab.zones):
        layers = np.flatnonzero(steel.zones == number).tolist()
        parts = plan.clipped(plan.local(zone.region)) if zone.region else [plan.shape]
        polygons = tuple(
            tuple(tuple(_point(corner, plan) for corner in ring) for ring in rings_of([part]))
            for part in parts
        )
        area = float(steel.areas[layers[0]])
        zones.append(ZoneSteel(zone.name, zone.face, polygons, area, tuple(map(layer, layers))))
    return tuple(zones)


def _point(local: Floats, plan: SlabPlan) -> Point:
    x, y = (local + plan.origin).round(9 - int(np.log10(plan.size))).tolist()
    return x + 0.0, y + 0.0
