"""Seeded slabs of odd shape."""

import numpy as np
import pytest

import rcopt
from rcopt.subjects import saved_deck
from tests.slab.decks import rectangle, star, zone

COARSE = {"accuracy": 0.25, "max_elements": 300}


def odd_slab(seed, turn=0.0, mirror=1, scale=1.0, shift=0.0, given=True):
    """The arguments of one slab, moved as a whole. Its collapse factor should not change."""
    random = np.random.default_rng(seed)
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))

    def moved(points):
        return (np.array(points) * [1, mirror] @ [[cos, sin], [-sin, cos]] * scale + shift).tolist()

    def bars(name, face, **keys):
        angles = [
            mirror * angle + turn for angle in (random.uniform(-30, 30), random.uniform(60, 120))
        ]
        amounts = {"given": random.uniform(5, 20, 2).tolist()} if given else {"min": 1}
        return zone(name, face, angles=angles, **amounts, **keys)

    outline = moved(star(random, 5))
    edges = ["simple", *random.choice(["free", "simple", "clamped"], 3).tolist(), "clamped"]
    start, end = moved([[-1.5, 1], [1, 1.3]])
    loads = [
        {"pressure": random.uniform(1, 3) / scale**2},
        {"line": random.uniform(-3, 3) / scale, "from": start, "to": end},
    ]
    zones = [bars("b", "bottom"), bars("t", "top"), bars("x", "top", region=moved(rectangle(9, 9)))]
    keys = {"zones": zones, "holes": [moved(rectangle(1, 0.8, -1, -1))], "mesh": 2.5 * scale}
    return (outline, edges, loads), keys | COARSE


@pytest.mark.parametrize("seed", range(3))
def test_moving_a_slab_with_its_bars_changes_the_answer_by_no_more_than_the_gap(collapse, seed):
    moves = [{}, {"turn": 37.0, "mirror": -1}, {"scale": 1e-3}, {"scale": 250.0, "shift": 5e7}]
    found = [collapse(*given, **keys) for given, keys in (odd_slab(seed, **move) for move in moves)]
    assert max(each.lower for each in found) <= min(each.upper for each in found)
    assert all(each.gap <= 0.25 for each in found)
    for each in found:
        assert all(step.lower <= step.upper for step in each.steps)


@pytest.mark.parametrize(("seed", "concrete"), [(10, None), (11, None), (12, 150)])
def test_a_designed_slab_checks_at_a_factor_of_one_or_more(slab, load, seed, concrete):
    given, keys = odd_slab(seed, given=False, scale=1.0)
    designed = rcopt.design(slab(*given, concrete=concrete, **keys))
    checked = rcopt.check(load(saved_deck(designed))).check
    assert checked.passed
    assert checked.collapses["q"].lower >= 1
    assert checked.to_dict() == designed.designs[0].check.to_dict()
