"""The states at the design load: by the influence matrix, and by a program that shares none of
it."""

import numpy as np
import pytest

from rcopt.frames.design.zones import Zones
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.statics import plastic
from rcopt.statics.segments import evaluate
from rcopt.statics.yield_planes import YieldPlanes
from tests.frames.structures import random_deck


@pytest.mark.parametrize("seed", [2, 3, 8, 9])
def test_both_ways_find_the_same_state(load, monkeypatch, seed):
    model = load(random_deck(seed))
    zones = Zones(ConcreteFrame(model, model.strength))
    share = np.where(zones.face == 1, 0.8, 1.5)
    capacity = np.maximum(share * zones.elastic_moment, 0.3 * zones.elastic_moment.max())
    analysis = plastic.PlasticAnalysis(zones.elastic, zones.planes, capacity[zones.owner])
    state, flows = analysis.at_design_loads()
    monkeypatch.setattr(plastic, "_MANY_MEMBERS", 0)
    other, others = analysis.at_design_loads()
    assert state.basic == pytest.approx(other.basic, abs=1e-3 * capacity.max())
    turned, expected = ([flow.amount.sum() for flow in each] for each in (flows, others))
    assert max(turned) > 0 and turned == pytest.approx(expected, abs=0.01 * max(turned))


@pytest.mark.parametrize("seed", range(12))
def test_no_peak_between_the_ends_of_a_segment_is_missed(load, seed):
    model, draw = load(random_deck(seed)), np.random.default_rng(seed)
    state = ConcreteFrame(model, model.strength).first_order
    segment = np.arange(len(state.segments)).repeat(6)
    bending, axial, rise = draw.uniform(-1, 1, (3, len(segment))) * [[1], [0.5], [30]]
    planes = YieldPlanes(state.segments, segment, bending, axial, segment, rise)
    places = np.linspace(state.segments.start, state.segments.end, 401)[:, None, segment]
    sampled = evaluate(planes.actions(state), places).max(axis=0)
    assert planes.peaks(state)[0] == pytest.approx(sampled, abs=0.01)
