"""The check sums the loads by a path of its own, so it notices an analysis that loses some."""

from dataclasses import replace

import numpy as np
import pytest

import rcopt
from rcopt.frames.second_order import fibre_model as nonlinear_frame
from rcopt.frames.structure import frame as concrete_frame
from rcopt.statics.load_totals import load_totals
from tests.frames.structures import beam, chain, column, frame, reinforced


@pytest.fixture
def spoil(monkeypatch):
    def apply(change, module=concrete_frame):
        sound = module.case_loading
        monkeypatch.setattr(module, "case_loading", lambda *given: change(sound(*given)))

    return apply


def test_loads_that_are_scaled_down_do_not_balance(check, load, spoil):
    spoil(lambda loading: loading.times(0.7))
    found = {(each.rule, each.place): each for each in check(reinforced()).failures}
    for name, total in (("uls", 240), ("char. uls", 240 / 1.35), ("q-p uls", 240 / 1.35)):
        place = f"the structure, in {name}"
        assert found["loads less reactions, y", place].value == pytest.approx(0.3 * total)
        assert found["loads less reactions, rotation", place].value == pytest.approx(0.9 * total)
    (refusal,) = rcopt.design(load(beam())).designs
    assert refusal.status == "failed" and "loads less reactions" in refusal.reasons[1]


def test_a_member_that_does_not_bend_under_its_load_is_noticed(check, spoil):
    spoil(lambda loading: replace(loading, free_moment=0.999 * loading.free_moment))
    failure = check(reinforced()).failures[0]
    assert (failure.place, failure.unit) == ("B1, in uls", "kNm")
    assert failure.rule == "mean moment less that of its loads"
    assert failure.limit == pytest.approx(1e-6 * 40 * 6**2 / 12, rel=1e-3)
    assert failure.value == pytest.approx(0.001 * 40 * 6**2 / 12)


def test_the_nonlinear_check_balances_its_forces(check, spoil):
    assert check(column(2, 500), "nonlinear").passed
    spoil(lambda loading: loading.times(0.99), nonlinear_frame)
    failure = check(column(2, 500), "nonlinear").failures[0]
    assert (failure.place, failure.rule, failure.unit) == (
        "the structure, in all",
        "loads less reactions",
        "kN",
    )
    assert failure.value == pytest.approx(5)


@pytest.mark.parametrize("drawn_back", [False, True])
@pytest.mark.parametrize(
    ("entry", "total", "area"),
    [
        ({"udl": 2}, (0, -10, -20), 2 * 0.8 * 5**3 / 12),
        ({"udl": 2, "direction": "right"}, (10, 0, -15), 2 * 0.6 * 5**3 / 12),
        ({"udl": 2, "direction": "normal"}, (6, -8, -25), 2 * 5**3 / 12),
        ({"point": 10, "at": 2.5}, (0, -10, -20), 8 * 5**2 / 8),
    ],
)
def test_load_totals_on_a_sloping_member(load, entry, total, area, drawn_back):
    deck = chain([(1, 1), (5, 4)], "AB", loads={"all": [{"member": "AB"} | entry]})
    if drawn_back:
        deck["members"]["AB"] |= {"from": "B", "to": "A"}
    model = load(deck)
    found = load_totals(model.structure, model.cases, {"twice": {"all": 2}})
    assert np.hstack(found)[0] == pytest.approx(2 * np.array([*total, area]))


@pytest.mark.parametrize(
    ("entry", "total", "area"),
    [
        ({"udl": [0, 6]}, (0, -18, -72), 6 * 6**3 / 24),
        ({"udl": 3, "from": 2, "to": 4}, (0, -6, -18), 3 * (6 * 12 / 2 - 56 / 3) / 2),
        ({"couple": 12, "at": 1}, (0, 0, 12), (2 * 1 - 10 * 5) / 2),
        ({"couple": 12, "at": 6}, (0, 0, 12), 0),
        ({"point": 5, "at": 1, "direction": "axial"}, (5, 0, 0), 0),
    ],
)
def test_load_totals_on_a_level_member(load, entry, total, area):
    model = load(beam(loads={"all": [{"member": "B1"} | entry]}))
    found = load_totals(model.structure, model.cases, model.combinations)
    assert np.hstack(found)[0] == pytest.approx([*total, area])


def test_load_totals_on_a_grillage(load):
    loads = [{"member": "AB", "udl": 2}, {"member": "AB", "couple": 5, "at": 1}]
    deck = chain([(1, 1), (5, 4)], "AB", type="grillage", loads={"all": loads})
    model = load(deck | {"supports": {"A": "fixed"}})
    found = load_totals(model.structure, model.cases, model.combinations)
    expected = [-10, -10 * 1.5 + 5 * 0.6, 10 * 2 - 5 * 0.8, 2 * 5**3 / 12 + 5 * (1 - 2.5)]
    assert np.hstack(found)[0] == pytest.approx(expected)


def test_a_frame_with_every_kind_of_load_balances_with_its_lean_and_sway(check):
    loads = [{"member": "B1", "udl": [10, 30], "from": 1}, {"member": "B1", "couple": 20, "at": 0}]
    loads += [{"member": "C1", "udl": 4, "direction": "right"}, {"node": ["N3", "N4"], "down": 200}]
    found = check(frame(loads, base="fixed", method="elastic"))
    assert found.sway.counted and not [each for each in found.failures if "less" in each.rule]
    assert found.elastic.unbalanced[0, [1, 4]].sum() == pytest.approx(100 + 400)
