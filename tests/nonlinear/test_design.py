"""Nonlinear design: its sensitivities, known optima, the paper's variants, and saved decks."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import rcopt
from benchmarks.nonlinear_differences import ByDifferences
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.nonlinear.design.limits import DEFLECTION
from rcopt.nonlinear.design.method import design_frame, optimise
from rcopt.nonlinear.design.trials import NonlinearTrial
from tests.frames import by_hand as hand
from tests.nonlinear.frames import INPUTS, member_deck, random_frame, simple_beam

BOTTOM = {"bottom": {"layers": {"member": "m", "face": "bottom"}}}


@cache
def variant(name):
    return rcopt.design(rcopt.load(INPUTS / f"{name}.yaml")).designs[0]


def areas(design):
    return {each.steel.name: each.steel.area for each in design.types}


@pytest.mark.parametrize(("seed", "hinge"), [(8, 0.0), (14, 0.3)])
def test_sensitivities_agree_with_finite_differences(load, seed, hinge):
    model = load(random_frame(seed) | {"nonlinear": {"hinge_length": hinge}})
    frame = design_frame(ConcreteFrame(model, model.strength))
    near_limits = 1.02 * optimise(frame).best
    analytic, differences = (
        trials.first(frame, near_limits).rows(0.95) for trials in (NonlinearTrial, ByDifferences)
    )
    ours, theirs = analytic.gradient.toarray(), differences.gradient.toarray()
    assert len(ours) > 50 and (DEFLECTION in analytic.kind) == bool(frame.deflection_limits)
    assert (abs(ours - theirs).max(axis=1) <= 1e-3 * abs(theirs).max(axis=1)).all()


def test_a_simple_beam_gets_the_steel_of_the_closed_form(load):
    """225 kNm = T (d - 7/18 x), with x = T / (0.75 fcd b)."""
    tension = min(np.roots([-7 / 18 / 4500, 0.45, -225]))
    design = rcopt.design(load(simple_beam(50, steel_types=BOTTOM))).designs[0]
    assert tension / 0.4 <= areas(design)["bottom"] <= 1.001 * tension / 0.4
    assert design.types[0].governed_by == "strain, m at 3.00 m, bottom, in u"
    assert design.economy_percent == pytest.approx(0, abs=0.05)
    assert any("local" in note for note in design.notes)


@pytest.mark.parametrize(
    ("objective", "winner"), [({"cost": 1}, "cheap"), ({"carbon": 1}, "green")]
)
def test_the_objective_chooses_between_types(load, objective, winner):
    layers = BOTTOM["bottom"] | {"min": 0}
    types = {"cheap": layers | {"carbon": 2}, "green": layers | {"cost": 2}}
    deck = simple_beam(50, steel_types=types, nonlinear={"objective": objective})
    found = areas(rcopt.design(load(deck)).designs[0])
    assert found[winner] > 0.99 * sum(found.values())


def test_a_slender_column_is_designed_to_the_edge_of_stability(load):
    types = {"faces": {"layers": {"member": "m", "face": "both"}}}
    loads = [{"node": "b", "down": 900, "right": 15}]
    deck = member_deck([0, 7], {"a": "fixed"}, loads, steel_types=types)
    design = rcopt.design(load(deck)).designs[0]
    assert 1 <= design.check.collapse_factor["u"] < 1.03
    assert "stable equilibrium" in design.check.collapse_cause["u"]


def test_no_steel_within_the_bounds_is_a_refusal_that_says_why(load):
    types = {"bottom": BOTTOM["bottom"] | {"max": 800}}
    result = rcopt.design(load(simple_beam(50, steel_types=types)))
    assert result.status == "infeasible" and "m at 3.00 m, in u" in result.designs[0].reasons[1]


def test_variant_a_against_table_2():
    found = areas(variant("a_en"))
    assert [found[name] for name in ("t10", "t19", "t9")] == pytest.approx(
        [2720, 2874, 1490], rel=0.1
    )


@pytest.mark.parametrize(("code", "paper"), [("en", 38_660), ("csn", 37_100)])
def test_variant_b_meets_its_deflection_limits(code, paper):
    design = variant(f"b_{code}")
    for found, limit in zip(design.check.behaviour.deflections, (6e-3, 4e-3, 2e-3), strict=True):
        assert 0.99 * limit < found.final <= limit
    assert design.volume_cm3 == pytest.approx(paper, rel=0.05)


@pytest.mark.parametrize("code", ["en", "csn"])
def test_coarser_types_need_more_steel(code):
    a, c1, c2 = (variant(f"{name}_{code}").volume_cm3 for name in ("a", "c1", "c2"))
    assert a <= c1 <= c2


@pytest.mark.parametrize("seed", [0, 3, 17, 22, 24])
def test_a_saved_design_passes_its_check_and_less_steel_does_not(cli, deck, tmp_path, seed):
    saved = tmp_path / "saved.yaml"
    run = cli("design", deck(random_frame(seed)), "--json", "--save-deck", saved)
    design = run.records[0]["designs"][0]
    assert design["iterations"][design["chosen_iteration"]]["feasible"]
    model = rcopt.load(saved)
    checked = rcopt.check(model)
    assert checked.passed and checked.collapse_factor == design["check"]["collapse_factor"]

    plan = model.strength.nonlinear
    thinner = tuple(replace(each, area=0.9 * each.area, least=0) for each in plan.types)
    strength = replace(model.strength, nonlinear=replace(plan, types=thinner))
    assert not rcopt.check(replace(model, strength=strength)).passed


def test_a_code_design_gets_a_second_opinion(cli, deck, tmp_path):
    """Determinate, so both checks are held to the resistance at midspan."""
    beam, saved = simple_beam(40) | {"method": "limit"}, tmp_path / "saved.yaml"
    beam["materials"] = {"concrete": 30, "steel": 500}
    del beam["sections"]["s"]["steel"]
    assert cli("design", deck(beam), "--save-deck", saved).status == 0
    linear, second = (rcopt.check(rcopt.load(saved), method=m) for m in ("limit", "nonlinear"))
    assert second.passed
    rows = [each for each in linear.check.bars if each.start < 3 < each.end]
    layers = [(hand.area(b.count, b.diameter), 450 if b.face == "bottom" else 50) for b in rows]
    factor = hand.ultimate(300, 500, layers)[0] / (40 * 6**2 / 8)
    assert second.collapse_factor["u"] == pytest.approx(factor, rel=0.004)
    assert linear.collapse_factor["u"] <= factor
