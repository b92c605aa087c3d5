"""The elastic moments, reactions and deflections of a slab."""

import numpy as np

from rcopt import watch
from rcopt.slab import records
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.fields import verified_field
from rcopt.slab.elastic import ElasticPlate, elastic_statics, plate_stiffness
from rcopt.slab.model import Slab
from rcopt.slab.results import PlateState, SlabAnalysis

SINGULAR = (
    "elastic moments have no finite peak at a point load, a point column, the end of a support "
    "or a re-entrant corner, so those there grow as the mesh is made finer"
)


def analyse(slab: Slab) -> SlabAnalysis:
    statics, stiffness = elastic_statics(slab), plate_stiffness(slab)
    elastic, states = ElasticPlate(statics, slab.poisson), {}
    for combination, name in enumerate(slab.combinations):
        watch.seconds_left()
        unknowns, motions = elastic.solve(combination)
        field = records.moment_field(verified_field(statics, combination, unknowns), combination)
        if stiffness is None:
            states[name] = PlateState(field, None, None)
            continue
        cubic = statics.deflection(motions) / stiffness
        sampled = cubic @ bernstein.basis(3, records.SAMPLES).T
        greatest = records.peak(sampled, np.sign(sampled), statics.plate)
        states[name] = PlateState(field, cubic @ bernstein.basis(3, records.SIX_POINTS).T, greatest)
    warnings = (*slab.warnings, *([SINGULAR] if len(statics.plate.features.singular) else []))
    return SlabAnalysis(model=slab, stiffness=stiffness, combinations=states, warnings=warnings)
