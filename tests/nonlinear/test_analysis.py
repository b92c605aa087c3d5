"""The nonlinear analysis and check against the paper and closed forms."""

import math

import numpy as np
import pytest

import rcopt
from tests.nonlinear.frames import INPUTS, member_deck, simple_beam

# Štěpánek and Laníková (2010), Table 5, MAX-EN: the moments at the upper beam's end and middle,
# the lower beam's, and the cantilever's root; the axial forces at the base and in the two beams.
TABLE_5 = {
    "LS1": ([-314.7, 327.6, -425.5, 215.3, -261.6], [-1811.3, -104.2, 100.6]),
    "LS2": ([-158.7, 145.3, -397.7, 243.3, -177.2], [-1473.8, -66.1, 42.7]),
    "LS3": ([-303.2, 339.0, -236.3, 67.4, -261.6], [-1586.3, -81.8, 105.9]),
}
# Uncracked, at the design modulus, with 1500 mm2 in each face: kN m2.
DESIGN_MODULUS = 20e3 / 0.00175
COLUMN_EI = DESIGN_MODULUS * 0.3 * 0.5**3 / 12 + (200e6 - DESIGN_MODULUS) * 3e-3 * 0.2**2
PINNED = {"a": "pinned", "b": ["x"]}
PERFECT = {"imperfections": False, "effective_creep": 0}


@pytest.mark.parametrize("name", TABLE_5)
def test_the_papers_frame(name):
    members = rcopt.analyse(rcopt.load(INPUTS / "frame.yaml")).combinations[name].members
    beams = members["upper_beam"], members["lower_beam"]
    moments = [beam[f"moment_{end}"] for beam in beams for end in ("start", "end")]
    assert [*moments, members["cantilever"]["moment_end"]] == pytest.approx(
        TABLE_5[name][0], abs=1.5
    )
    axial = [each["axial_start"] for each in (members["lower_column"], *beams)]
    assert axial == pytest.approx(TABLE_5[name][1], abs=0.5)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
def test_a_slender_column_follows_the_secant_formula(load, share):
    force, arm = share * math.pi**2 * COLUMN_EI / (2 * 10) ** 2, 0.01
    loads = [{"node": "b", "down": force, "moment": -force * arm}]
    state = rcopt.analyse(load(member_deck([0, 10], {"a": "fixed"}, loads))).combinations["u"]
    secant = 1 / math.cos(math.pi / 2 * share**0.5)
    assert state.displacements["b"]["x"] == pytest.approx(arm * (secant - 1), rel=1e-4)
    assert state.reactions["a"]["moment"] == pytest.approx(force * arm * secant, rel=1e-4)


def test_a_straight_column_loses_stability_at_eulers_load(load):
    euler = math.pi**2 * COLUMN_EI / 18**2
    deck = member_deck([0, 18], PINNED, [{"node": "b", "down": 1.6 * euler}], nonlinear=PERFECT)
    result = rcopt.check(load(deck))
    assert result.collapse_factor["u"] == pytest.approx(1 / 1.6, abs=0.002)
    assert "stable equilibrium is lost" in result.failures[0].rule


def test_the_check_bows_a_slender_column_and_lets_it_creep(load):
    """5.2(7): L / 400, times 2/3 for its height. The bow grows by 1 / (1 - N / Ncr)."""
    modulus = DESIGN_MODULUS / (1 + 2 / 1.35)
    euler = math.pi**2 * (modulus * 0.3 * 0.5**3 / 12 + (200e6 - modulus) * 1.2e-4) / 14**2
    deck = member_deck([0, 14], PINNED, [{"node": "b", "down": 800}])
    states = rcopt.check(load(deck)).check.behaviour.states
    expected = 800 * 14 / 600 / (1 - 800 / euler)
    assert states["u"].members["m"]["moment_max"] == pytest.approx(expected, rel=1e-4)
    assert states["u, leaning left"].members["m"]["moment_min"] == pytest.approx(
        -expected, rel=1e-4
    )


def test_the_check_leans_a_frame_that_can_sway(load):
    deck = member_deck([0, 3], {"a": "fixed"}, [{"node": "b", "down": 500}])
    deck["nonlinear"] = {"effective_creep": 0}
    states = rcopt.check(load(deck)).check.behaviour.states
    k = (500 / COLUMN_EI) ** 0.5
    assert states["u"].reactions["a"]["moment"] == pytest.approx(
        500 / 200 * math.tan(3 * k) / k, 1e-4
    )


def test_a_cracked_beam_deflects_with_its_service_stiffness_and_creeps(load):
    limit = {"member": "m", "span_ratio": 250, "creep": 1.5}
    result = rcopt.check(load(simple_beam(30, steel=(1500, 0), deflections=limit)))
    ratio = 200 / 30 * 1500 / (300 * 450)
    x = 0.45 * (math.sqrt(ratio**2 + 2 * ratio) - ratio)
    initial = 5 * 30 * 6**4 / 384 / (200e6 * 1500e-6 * (0.45 - x) * (0.45 - x / 3))
    (failure,) = result.failures
    assert (failure.value, failure.limit) == pytest.approx((2.5e3 * initial, 24), rel=1e-4)
    assert failure.place == "m at 3.00 m, in lasting"


def test_a_deflection_is_measured_from_supports_that_settle(load):
    limits = [{"member": "m", "limit": 0.1, "relative_to": each} for each in ("supports", "ground")]
    deck = simple_beam(10, deflections=limits)
    before = rcopt.analyse(load(deck)).behaviour.deflections[0].initial
    deck["loads"]["dead"].append({"node": ["a", "b"], "settlement": 0.01})
    found = [each.initial for each in rcopt.analyse(load(deck)).behaviour.deflections]
    assert found == pytest.approx([before, before + 0.01], rel=1e-6)


# 1500 mm2 at 400 N/mm2. The bilinear block has 3/4 of fcd, and acts at 7/18 of its depth.
RESISTANCE = 600 * (0.45 - 7 / 18 * 600 / (0.75 * 20e3 * 0.3))


def test_an_overloaded_beam_says_where_and_lists_no_forces(cli, deck):
    path = deck(
        simple_beam(80, steel=(1500, 0), service={"characteristic": {}, "quasi_permanent": {}})
    )
    run = cli("analyse", path, "--json")
    (failure,) = run.records[0]["failures"]
    assert run.status == 1 and run.records[0]["combinations"] == {}
    assert failure["place"] == "m at 3.00 m, in u" and "concrete" in failure["rule"]
    assert RESISTANCE / 360 - 0.003 < failure["value"] <= RESISTANCE / 360
    assert "MEMBER FORCES" not in cli("analyse", path).stdout


def test_a_peak_between_stations_is_checked(load):
    """A load that rises from one end peaks at L / sqrt(3), with w L^2 / (9 sqrt(3))."""
    exact = RESISTANCE * 9 * 3**0.5 / 36 / 50
    deck = simple_beam([0, 50], steel=(1500, 0), nonlinear={"element_length": 1.5})
    assert rcopt.check(load(deck)).collapse_factor["u"] == pytest.approx(exact, rel=0.003)


def test_longer_hinges_let_a_propped_beam_reach_its_plastic_load(load):
    def factor(length):
        supports, loads = {"a": "fixed", "b": "roller"}, [{"member": "m", "udl": 30}]
        settings = {"hinge_length": length}
        deck = member_deck([6, 0], supports, loads, steel=(1500, 1500), nonlinear=settings)
        return rcopt.check(load(deck)).collapse_factor["u"]

    simple = rcopt.check(load(simple_beam(30))).collapse_factor["u"]
    plastic = simple * 2 * (3 + 8**0.5) / 8
    assert simple < factor(0) < factor(0.5) <= plastic * 1.003
    assert factor(0.5) > 0.98 * plastic


def test_a_released_end_is_a_pin(load):
    loads = [{"member": "m", "udl": 30}, {"member": "m", "couple": 20, "at": 2}]
    pinned = member_deck([6, 0], {"a": "fixed", "b": "roller"}, loads)
    released = member_deck([6, 0], {"a": "fixed", "b": ["y", "rotation"]}, loads)
    released["members"]["m"]["release"] = "end"
    one, other = (rcopt.analyse(load(d)).combinations["u"].along["m"] for d in (pinned, released))
    assert other.moment == pytest.approx(one.moment, abs=1e-5)
    assert other.dy == pytest.approx(one.dy, abs=1e-9)


@pytest.mark.parametrize("end", [[0, 9], [5, 3], [-4, 3]])
def test_the_way_a_member_is_drawn_changes_nothing(load, end):
    loads = [
        {"member": "m", "udl": 4, "direction": "right"},
        {"node": "b", "down": 700, "right": 5},
    ]
    deck = member_deck(end, {"a": "fixed", "b": ["x"]}, loads, steel=(2000, 900))
    forward = rcopt.check(load(deck)).check.behaviour.states["u"].along["m"]
    deck["members"]["m"] |= {"from": "b", "to": "a"}
    backward = rcopt.check(load(deck)).check.behaviour.states["u"].along["m"]
    for field in ("moment", "shear", "axial", "dx", "dy"):
        expected = getattr(forward, field)
        assert getattr(backward, field)[::-1] == pytest.approx(
            expected, abs=1e-6 * abs(expected).max()
        )


def test_reactions_balance_the_loads():
    for name, state in rcopt.analyse(rcopt.load(INPUTS / "frame.yaml")).combinations.items():
        x, y = np.sum([(each["x"], each["y"]) for each in state.reactions.values()], axis=0)
        weights = {"dead": 925, "live_lower": 150, "live_upper": 225}
        down = sum(weights[case] * factor for case, factor in state.factors.items())
        assert (x, y) == pytest.approx((0, down), abs=1e-4), name
