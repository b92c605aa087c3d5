"""Rigid-plastic and shakedown design and checks, against the 1966 paper and closed forms."""

import numpy as np
import pytest
import yaml

import rcopt
from tests.members.structures import (
    INPUTS,
    line,
    moved,
    random_structure,
    renumbered,
    reversed_members,
    split,
)

TRUSS, TWO_SPAN, GRILLAGE, BRIDGE = (
    INPUTS / "plastic" / f"{name}.yaml" for name in ("truss", "two_span", "grillage", "skew_bridge")
)
METHODS = ("rigid-plastic", "shakedown", "elastic")
PROPPED, BUILT_IN = {"A": "fixed", "B": "roller"}, {"A": "fixed", "B": "fixed"}
UDL = [{"member": "AB", "udl": 12}]

# Anderheggen and Thürlimann (1966), Fig. 4.
FIG_4 = {
    "rigid-plastic": "2.07 1.28 .78 2.09 1.72 3.52 2.97 3.90 3.28 4.85 "
    "3.91 2.73 5.53 6.71 7.08 5.90 2.36 3.54 7.08 8.26",
    "shakedown": "2.22 1.39 .74 2.24 1.39 3.82 3.10 3.96 3.18 5.13 "
    "4.20 3.02 5.24 6.42 7.26 6.08 2.18 3.36 7.26 8.44",
}


def designed(model, method=None):
    result = rcopt.design(model, method=method)
    assert result.complaints == ()
    return result.designs[0]


def test_the_papers_truss_costs():
    rigid, shakedown, elastic = (designed(rcopt.load(TRUSS), method).cost for method in METHODS)
    assert rigid == pytest.approx(373.36, abs=0.005)
    assert (100 * shakedown / rigid, 100 * elastic / rigid) == pytest.approx(
        (101.18, 101.83), abs=0.005
    )


@pytest.mark.parametrize(("method", "bar_4"), [("rigid-plastic", 2.66), ("shakedown", 2.80)])
def test_the_papers_truss_areas(method, bar_4):
    """Its forces in bar 4 are 0.56 short of equilibrium: see docs/validation.md."""
    printed = np.array(FIG_4[method].split(), float)
    ours = np.array(list(designed(rcopt.load(TRUSS), method).resistances.values()))
    assert np.delete(ours, 3) == pytest.approx(np.delete(printed, 3), abs=0.02)
    assert ours[3] == pytest.approx(bar_4, abs=0.005)


@pytest.mark.parametrize(("method", "needed"), [*zip(METHODS, (200, 237.5, 243.75), strict=True)])
def test_two_spans_need(method, needed):
    design = designed(rcopt.load(TWO_SPAN), method)
    assert design.resistances == {"main": pytest.approx(needed)}
    assert (design.cost, design.elastic_cost) == pytest.approx((24 * needed, 24 * 243.75))


def test_two_spans_collapse_and_shake_down():
    result = rcopt.check(rcopt.load(TWO_SPAN))
    assert result.collapse_factor == pytest.approx(
        {"none": None, "left": 2.16, "right": 2.16, "both": 2.16}
    )
    assert result.shakedown_factor == pytest.approx(96 / 19 * 0.36)
    assert [hinge.rotation for hinge in result.check.mechanisms["left"].hinges] == pytest.approx(
        [1, -0.5]
    )


def test_the_span_hinge_is_where_it_belongs(load):
    text = TWO_SPAN.read_text().replace("{member: AB, point: 100, at: 6}", "{member: AB, udl: 20}")
    check = rcopt.check(load(text)).check
    assert check.collapse_factor["left"] == pytest.approx(
        (6 + 4 * 2**0.5) * 432 / (20 * 144), rel=1e-7
    )
    assert check.mechanisms["left"].hinges[0].position == pytest.approx(12 * (2**0.5 - 1), abs=1e-3)


def test_crossing_beams():
    model = rcopt.load(GRILLAGE)
    assert rcopt.check(model).collapse_factor["wheel"] == pytest.approx(1.28)
    assert designed(model).cost == pytest.approx(900)


def test_a_portal_collapses_by_its_combined_mechanism(load):
    deck = {
        "frame": {"bays": [8], "storeys": [4], "beams": "s", "columns": "s"},
        "sections": {"s": {"EI": 1e4, "resistance": 100}},
        "loads": {"both": [{"member": "B1", "point": 60, "at": 4}, {"floor": 1, "right": 50}]},
    }
    check = rcopt.check(load(deck)).check
    assert check.collapse_factor["both"] == pytest.approx(6 * 100 / (60 * 4 + 50 * 4))
    assert check.mechanisms["both"].movement[6] == pytest.approx(0.5 * 4)  # the roof's sway


def test_a_bent_cantilever_needs_resistance_to_torsion(load):
    deck = line([4, 3], {"A": "fixed"}, [{"node": "C", "down": 10}], GJ=1e4, resistance=80)
    deck |= {"type": "grillage", "nodes": {"A": [0, 0], "B": [4, 0], "C": [4, 3]}}
    needed = {"AB": 40, "AB.torsion": 30, "BC": 30, "BC.torsion": 0}
    assert designed(load(deck)).resistances == pytest.approx(needed)
    without = rcopt.check(load(deck))
    assert (without.collapse_factor["load"], "torsion" in without.warnings[0]) == (0, True)
    deck["sections"]["s"]["resistance"] = {"sagging": 80, "hogging": 80, "torsion": 45}
    assert rcopt.check(load(deck)).collapse_factor["load"] == pytest.approx(1.5)


# A built-in 10 m beam under 12 kN/m: sagging + hogging = 150.
@pytest.mark.parametrize(
    ("resistances", "expected", "cost"),
    [
        ({}, {"AB": 75}, 750),
        ({"AB": {"min": 90, "cost": 2}}, {"AB": 90}, 1800),
        ({"AB": {"separate": True, "max": 80}}, {"AB": {"sagging": 70, "hogging": 80}}, 1500),
        # Beyond 2 m from the ends, the hogging is 96 less than at them.
        (
            {
                "ends": {
                    "sense": "hogging",
                    "over": [{"member": "AB", "to": 2}, {"member": "AB", "from": 8}],
                }
            },
            {"AB": 27, "ends": 123},
            270 + 4 * 123,
        ),
    ],
)
def test_resistances_can_be_bounded_priced_split_and_curtailed(load, resistances, expected, cost):
    design = designed(load(line([10], BUILT_IN, UDL) | {"resistances": resistances}))
    assert design.cost == pytest.approx(cost)
    for name, value in expected.items():
        assert design.resistances[name] == pytest.approx(value)


def test_a_max_that_is_too_low_is_named(cli, deck):
    path = deck(line([10], BUILT_IN, UDL) | {"resistances": {"AB": {"max": 70}}})
    for method, phrase in (("rigid-plastic", "AB (max 70)"), ("elastic", "AB needs 100")):
        run = cli("design", path, "--method", method)
        assert (run.status, phrase in run.stderr) == (1, True)


def test_there_may_be_a_plastic_design_where_there_is_no_elastic_one(load):
    design = designed(load(line([10], BUILT_IN, UDL) | {"resistances": {"AB": {"max": 80}}}))
    assert (design.elastic_cost, design.economy_percent) == (None, None)


@pytest.mark.parametrize("resistance", [120, 150 * 8 / (6 + 4 * 2**0.5)])
def test_the_rotation_at_a_built_in_end_up_to_collapse(load, resistance):
    """The hinge turns by (w L^2 / 8 - M) L / 3 EI. The second case is on the point of collapse."""
    state = rcopt.check(load(line([10], PROPPED, UDL, resistance=resistance))).check.states["load"]
    assert state.hinges[0].rotation == pytest.approx(-(150 - resistance) * 10 / 3e4, rel=1e-3)
    assert sum(abs(hinge.rotation) for hinge in state.hinges[1:]) < 1e-5
    assert state.forces.basic[0, 1] == pytest.approx(-resistance, rel=1e-5)


def test_a_span_hinge_turns_where_the_moment_peaks(load):
    """With 40 in the span, the ends take 110, and the hinge turns by 10 L / EI."""
    deck = line([10], BUILT_IN, UDL, resistance={"sagging": 40, "hogging": 200})
    (hinge,) = rcopt.check(load(deck)).check.states["load"].hinges
    assert (hinge.position, hinge.rotation) == pytest.approx((5, 0.01), rel=1e-4)


@pytest.mark.parametrize(
    ("resistance", "broken"),
    [(199, METHODS), (237, METHODS[1:]), (243, METHODS[2:]), (244, ())],
)
def test_each_method_fails_by_its_own_rule(cli, deck, resistance, broken):
    path = deck(TWO_SPAN.read_text().replace("432", str(resistance)))
    assert tuple(m for m in METHODS if cli("check", path, "--method", m).status == 1) == broken


def factor_by_own_rule(cli, path):
    run = cli("check", path, "--json")
    assert run.status == 0, run.stderr
    record = run.records[0]
    collapse = min(factor for factor in record["collapse_factor"].values() if factor)
    return record.get(f"{record['method']}_factor", collapse)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("source", [TRUSS, TWO_SPAN, GRILLAGE, BRIDGE, 0, 1, 2, 3])
def test_a_saved_design_checks_at_a_factor_of_one(cli, deck, tmp_path, source, method):
    path = deck(random_structure(source)) if isinstance(source, int) else source
    saved = tmp_path / "saved.yaml"
    assert cli("design", path, "--method", method, "--save-deck", saved).status == 0
    assert factor_by_own_rule(cli, saved) == pytest.approx(1, abs=1e-6)
    assert rcopt.design(rcopt.load(saved)).designs[0].cost == pytest.approx(
        designed(rcopt.load(path), method).cost
    )


def test_a_saved_deck_keeps_its_comments(cli, tmp_path):
    cli("design", TWO_SPAN, "--save-deck", tmp_path / "saved.yaml")
    assert "# members of one group share one resistance" in (tmp_path / "saved.yaml").read_text()


@pytest.mark.parametrize("method", ["shakedown", "elastic"])
def test_a_truss_can_be_as_stiff_as_it_is_designed(cli, deck, load, tmp_path, method):
    data = yaml.safe_load(TRUSS.read_text("utf-8")) | {"iterate_stiffness": True, "method": method}
    design = designed(load(data))
    assert design.cost >= 373.36
    assert design.cost != pytest.approx(designed(rcopt.load(TRUSS), method).cost, rel=1e-4)
    # Written out bar by bar, with EA in proportion to the areas, the design is just enough.
    areas = design.resistances
    data["sections"] = {bar: {"EA": 1e4 * area, "resistance": area} for bar, area in areas.items()}
    data["members"] = {bar: each | {"section": str(bar)} for bar, each in data["members"].items()}
    assert factor_by_own_rule(cli, deck(data | {"iterate_stiffness": False})) == pytest.approx(
        1, abs=1e-5
    )


@pytest.mark.parametrize("seed", range(24))
def test_the_methods_are_in_order_and_agree_under_one_combination(load, seed):
    deck = random_structure(seed)
    design = rcopt.design(load(deck), compare=True).designs[0]
    rigid, shakedown, elastic = (each.cost for each in (design, *design.others))
    assert rigid <= shakedown * (1 + 1e-7) <= elastic * (1 + 2e-7)
    alone = load(deck | {"combinations": {"ab": deck["combinations"]["ab"]}})
    assert designed(alone, "shakedown").cost == pytest.approx(designed(alone).cost, rel=1e-6)


@pytest.mark.parametrize("redraw", [renumbered, reversed_members, split, moved])
@pytest.mark.parametrize("seed", range(8))
def test_redrawing_changes_no_cost(load, seed, redraw):
    deck, method = random_structure(seed), METHODS[seed // 4]
    assert designed(load(redraw(deck)), method).cost == pytest.approx(
        designed(load(deck), method).cost, rel=1e-6
    )


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_any_consistent_units_give_the_same_design(load, scale):
    deck = random_structure(0)
    scaled = {
        name: {case: f * scale / 2 for case, f in each.items()}
        for name, each in deck["combinations"].items()
    }
    assert designed(load(deck | {"combinations": scaled})).cost == pytest.approx(
        scale / 2 * designed(load(deck)).cost
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_state_at_the_design_load_obeys_yield_and_its_hinges_are_at_yield(load, seed):
    deck = random_structure(seed)
    needed = designed(load(deck)).resistances
    check = rcopt.check(
        load(deck | {"resistances": {n: 1.02 * r + 1 for n, r in needed.items()}})
    ).check
    assert any(state.hinges for state in check.states.values())
    for state in check.to_dict()["states"].values():
        for name, forces in state["members"].items():
            limit = 1.02 * needed["g" + name[1:]] + 1
            keys = ("axial_start",) if deck["type"] == "truss" else ("moment_max", "moment_min")
            assert max(abs(forces[key]) for key in keys) <= limit + 1e-4 * max(needed.values())
            for hinge in state["hinges"]:
                if hinge["member"] == name and hinge["kind"] != "torsion":
                    reached = max(np.sign(hinge["rotation"]) * forces[key] for key in keys)
                    assert reached == pytest.approx(limit, abs=1e-4 * max(needed.values()))


def test_compare_lists_the_methods_side_by_side(cli):
    lines = cli("design", TRUSS, "--compare").stdout.splitlines()
    assert [line.split()[-3:] for line in lines if line.startswith("COST, %")] == [
        ["100.00", "101.18", "101.83"]
    ]
