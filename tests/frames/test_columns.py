"""Each rule for columns and ties, against the standard worked by hand."""

import copy

import numpy as np
import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as peer

from rcopt.frames.structure.frame import ConcreteFrame
from tests.frames import by_hand as hand
from tests.frames.structures import bars, case, chain, column, expect, frame

FACE, STEEL = hand.area(3, 20), hand.area(6, 20)
LAYERS = [(FACE, 250), (FACE, 50)]
ACROSS = [(STEEL / 3, depth) for depth in (50, 150, 250)]
D_ACROSS = 150 + 100 * (2 / 3) ** 0.5  # Eq. 5.35
BENDING, OTHER_AXIS = "column moment resistance", "column moment out of the plane"
BOTH_AXES = "column bending about both axes"


@pytest.fixture
def uses(uses):
    """A lone column gets a different neighbour and a lighter combination, which must not matter."""

    def find(deck, member=None):
        if "head" not in deck.get("nodes", ()):
            return uses(deck, member)
        deck = copy.deepcopy(deck) | {"combinations": {"light": {"all": 0.5}, "all": {"all": 1}}}
        deck["nodes"] |= {"a": [9, 0], "b": [9, 5]}
        deck["sections"]["other"] = {"width": 350, "depth": 240, "axis_distance": 40}
        deck["members"] = {"A": {"from": "a", "to": "b", "section": "other"}} | deck["members"]
        deck["supports"] |= {"a": "pinned", "b": ["x"]}
        deck["loads"]["all"].append({"node": "b", "down": 300, "moment": 45})
        deck["bars"] = deck.get("bars", {}) | {"A": [bars("both", 4, 25)]}
        return uses(deck, "C")

    return find


def resistance(load, layers=LAYERS):
    return hand.ultimate(300, 300, layers, load)[0]


def test_a_stocky_column(uses):
    found, middle = uses(column(1, 1000)), {"member": "C", "position": 0.5}
    expect(found[BENDING], 1000 * 0.02, resistance(1000), "kNm", combination="all", **middle)
    squash = (90_000 - STEEL) * 20 + STEEL * 400  # at a strain of 0.002
    expect(found["axial resistance"], 1000, squash / 1e3, "kN", combination="all", **middle)
    least = 0.1e6 / hand.FYD
    expect(found["minimum column steel"], STEEL, least, "mm2", "9.5.2", True, **middle)
    expect(found["maximum steel"], STEEL, 0.04 * 90_000, "mm2", **middle)
    expect(found["number of bars in a face"], 3, 2, "", "8.5(1), 9.5.2(4)", True)
    expect(found["size of column bars"], 20, 8, "mm", "9.5.2(1)", True)
    expect(found["size of links"], 8, 6, "mm", "9.5.3(1)", True)
    expect(found["spacing of links"], 150, 0.6 * 0.75 * 400, "mm")
    unused = {"minimum steel in a tie", "crack width", "buckling out of the plane"}
    assert not unused & set(found)
    assert uses(column(1, 100))["minimum column steel"].limit == pytest.approx(0.002 * 90_000)


def test_a_deep_columns_least_eccentricity_is_a_thirtieth_of_it(uses):
    assert uses(column(1, 1000, depth=900))[BENDING].value == pytest.approx(30)


def test_unequal_faces_each_have_their_own_resistance(uses):
    deck = column(1, 300, moment=60)
    deck["bars"]["C"] = [bars("bottom", 3, 20), bars("top", 2, 12)]
    found = uses(deck)
    strong, weak = FACE, hand.area(2, 12)
    moment = 60 + 300 / 400
    expect(found[BENDING], moment, resistance(300, [(strong, 250), (weak, 50)]), "kNm")
    expect(found["number of bars in a face"], 2, 2, at_least=True)
    expect(found["size of column bars"], 12, 8, "mm", at_least=True)
    expect(found["spacing of links"], 150, 0.6 * 20 * 12, "mm")
    deck["loads"]["all"][0]["moment"] = -60
    expect(uses(deck)[BENDING], moment, resistance(300, [(weak, 250), (strong, 50)]), "kNm")


def test_a_slender_pinned_column_by_nominal_curvature(uses):
    moment = 1000 * 6 / 400 + hand.second_order_moment(1000, 6, 300, 300, 250, STEEL)
    expect(
        uses(column(6, 1000))[BENDING], moment, resistance(1000), "kNm", "6.1, 5.8.8", position=3
    )


@pytest.mark.parametrize("foot", [30, 0, -20])
def test_end_moments_give_an_equivalent_moment(uses, foot):
    deck, added = column(8, 800, moment=40), 800 * 8 / 400
    deck["loads"]["all"].append({"node": "foot", "moment": -foot})
    equivalent = 0.6 * (40 + added) + 0.4 * (foot + added)  # Eq. 5.32
    second = hand.second_order_moment(800, 8, 300, 300, 250, STEEL)
    assert uses(deck)[BENDING].value == pytest.approx(equivalent + second)


@pytest.mark.parametrize("way", [1, -1])
def test_a_load_across_a_column_leaves_it_its_whole_moment(uses, way):
    deck = column(6, 800, moment=-10 * way)
    deck["loads"]["all"].append({"member": "C", "point": 20 * way, "at": 3, "direction": "right"})
    second = hand.second_order_moment(800, 6, 300, 300, 250, STEEL)
    assert uses(deck)[BENDING].value == pytest.approx(25 + 800 * 6 / 400 + second)


def test_the_ratio_of_the_end_moments_includes_the_imperfection(uses):
    deck = case("rm_imperfection") | {"bars": {"C1": [bars("both", 2, 12)]}}
    deck["sections"]["col"]["link"] = 10
    second = hand.second_order_moment(1550, 4.3, 300, 300, 254, hand.area(4, 12))
    added = 1550 * 4.3 / 400
    expected = 0.6 * (17 + added) + 0.4 * (added - 17) + second
    assert uses(deck)[BENDING].value == pytest.approx(expected)


def test_a_stocky_column_has_its_imperfection_at_its_ends(uses):
    use = uses(column(2, 500, moment=50))[BENDING]
    expect(use, 50 + 500 * 2 / 400, resistance(500), "kNm", position=2)


def test_a_column_in_tension(check, uses):
    found = uses(column(2, -400, moment=30))
    expect(found[BENDING], 30, resistance(-400), "kNm")
    expect(found["axial resistance"], 400, STEEL * hand.FYD / 1e3, "kN")
    assert OTHER_AXIS not in found
    for load in (-900, 2700):
        rules = check(column(1, load)).governing("rule")
        assert rules["axial resistance"].ratio > 1 and rules[BENDING].ratio > 1
        assert rules[BENDING].limit < 0


def test_a_columns_collapse_and_its_diagram(check):
    found = check(column(1, 0, moment=50))
    assert found.collapse_factor["all"] == pytest.approx(resistance(0) / 50, rel=0.005)
    found = check(column(1, 700, moment=-80))
    factor = found.collapse_factor["all"]
    assert 80 * factor == pytest.approx(resistance(700 * factor), rel=0.005)
    curve, points = vars(found.columns["C"]).values()
    assert points.tolist() == [pytest.approx([-700, -80 - 700 / 400])]
    for axial, moment in curve[[20, 30, -21, -31]]:
        assert abs(moment) == pytest.approx(resistance(-axial), rel=1e-4)
    assert curve[20, 1] > 0 > curve[-21, 1]


@pytest.mark.parametrize(("given", "length"), [({}, 6), ({"out_of_plane_length": 4.5}, 4.5)])
def test_a_column_about_its_other_axis(uses, given, length):
    moment = 1000 * length / 400 + hand.second_order_moment(1000, length, 300, 300, D_ACROSS, STEEL)
    use = uses(column(6, 1000, **given))[OTHER_AXIS]
    place = {"position": 3, "combination": "all"}
    expect(use, moment, resistance(1000, ACROSS), "kNm", "5.8.9(2)", rel=0.005, **place)
    assert use.value == pytest.approx(moment)


def test_a_column_may_be_held_throughout_or_stand_free(uses):
    assert not {OTHER_AXIS, BOTH_AXES} & set(uses(column(6, 1000, out_of_plane_length=0)))
    length = 2 * (1 + 0.1 / 1.1) * 2  # Eq. 5.16, with k1 = 0.1 and a free end
    moment = 900 * length / 400 + hand.second_order_moment(900, length, 300, 300, D_ACROSS, STEEL)
    use = uses(column(2, 900, top=(), base="fixed"))[OTHER_AXIS]
    assert use.value == pytest.approx(moment)


def test_a_blade_column_fails_about_its_thin_side(uses):
    deck = case("blade_column") | {"bars": {"C1": [bars("both", 2, 14)]}}
    expect(uses(deck)[OTHER_AXIS], 54.6, 31.8, "kNm", rel=0.02)


@pytest.mark.parametrize(("length", "at_ends"), [(5, 0.0), (8, 1.0), (3.75, 0.5)])
def test_bending_about_both_axes(uses, length, at_ends):
    # In its plane the column is stocky, in double curvature. Out of it, it bows as a sine wave.
    deck = column(5, 600, moment=90, out_of_plane_length=length)
    deck["loads"]["all"].append({"node": "foot", "moment": 90})
    exponent = np.interp(600e3 / (90_000 * 20 + STEEL * hand.FYD), (0.1, 0.7), (1, 1.5))
    second = hand.second_order_moment(600, length, 300, 300, D_ACROSS, STEEL)
    along, across = 600 * 5 / 400, 600 * length / 400
    midway = 0.4 * (90 + along) - along
    pairs = [(90 + along, at_ends * second), (90, at_ends * second + across)]
    pairs += [(midway + along, second), (midway, second + across)]
    expected = max(
        (my / resistance(600)) ** exponent + (mz / resistance(600, ACROSS)) ** exponent
        for my, mz in pairs
        if min(my, mz) > 0.2 * max(my, mz)  # Eq. 5.38b
    )
    use = uses(deck)[BOTH_AXES]
    expect(use, expected, 1, "", "5.8.9(4)", rel=0.005, position=2.5, combination="all")


def test_steel_given_as_areas_is_spread_across_the_width(uses):
    deck = column(1, 1000, steel={"top": 900, "bottom": 900})
    del deck["bars"]
    found = uses(deck)
    spread = [(300, depth) for depth in np.linspace(50, 250, 6)]
    expect(found[OTHER_AXIS], 20, resistance(1000, spread), "kNm", rel=0.005)
    assert "size of column bars" not in found and found["number of bars in a face"].ratio == 1
    deck["sections"]["square"]["steel"]["top"] = 0
    assert uses(deck)["number of bars in a face"].value == 0


def test_a_column_in_service(uses):
    found = uses(column(2, 135, moment=81))
    stress, x = hand.in_service(300, 300, 250, FACE, 60, 100)
    place = {"position": 2, "face": "bottom"}
    expect(
        found["service stress in the steel"], stress, 400, "N/mm2", combination="char. all", **place
    )
    width = hand.crack_width(300, 300, 250, FACE, stress, x)
    expect(found["crack width"], width, 0.3, "mm", combination="q-p all", **place)


def test_a_columns_shear_resistance_gains_from_its_load(uses):
    deck = column(2, 300, moment=80)
    del deck["links"]
    # The greatest shear is taken with the least load of any combination.
    expect(uses(deck)["shear"], 40, peer.VRdc(30, 250, FACE, 300, 150e3, 90_000, 20) / 1e3, "kN")


def test_a_tie(check):
    found = check(case("tie"))
    rules, steel = found.governing("rule"), hand.area(4, 25)
    expect(rules["service stress in the steel"], 224.09, 400, "N/mm2")
    width = hand.crack_width(400, 800, 747.5, steel, 224.09, 0, 25, k2=1)
    assert width == pytest.approx(0.338, abs=5e-4)
    expect(rules["crack width"], width, 0.3, "mm")
    least = peer.As_min(400 * 800, 500, hand.FCTM, peer.k(400), 1.0)
    expect(rules["minimum steel in a tie"], 2 * steel, least, "mm2", "7.3.2", True, position=3)
    assert min(found.collapse_factor.values()) == pytest.approx(1.437, rel=1e-3)


def test_a_starter_counts_as_far_as_it_is_anchored(uses):
    deck = column(3, 100)
    deck["bars"]["C"] = [bars("both", 3, 20, **{"from": -0.5, "to": 2.95})]
    working = STEEL * 0.5 / (hand.ANCHORAGE * 0.02)
    expect(uses(deck)["lap of column bars"], working, 180, "mm2", "8.4, 8.7", True)


def test_effective_lengths_in_a_frame(load):
    model = load(frame([{"member": "beams", "udl": 10}], (6, 4), (4, 3), "fixed"))
    found = ConcreteFrame(model, model.strength)
    # k is the columns' EI / l over the cracked beams' 2 EI / l; I goes as the depth cubed.
    for name, length, spans, (below, above) in (
        ("C1", 4, [6], (None, 2)),
        ("C2", 4, [6, 4], (None, 2)),
        ("C6", 3, [4], (2, 1)),
    ):
        beams = sum(2 * 5**3 / span for span in spans)
        k1, k2 = (
            max(count * 3**3 / length / beams, 0.1) if count else 0.1 for count in (below, above)
        )
        braced = 0.5 * ((1 + k1 / (0.45 + k1)) * (1 + k2 / (0.45 + k2))) ** 0.5
        unbraced = max(
            (1 + 10 * k1 * k2 / (k1 + k2)) ** 0.5, (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2))
        )
        at = found.names.index(name)
        assert found.braced_length[at] == pytest.approx(braced * length)
        assert found.effective_length[at] == pytest.approx(unbraced * length)


def test_a_strut_carries_the_eccentricity_that_its_deflection_curve_gives(uses):
    """The curve is integrated from midheight, with the moment and curvature of thin strips."""
    load, peak, levels = 1200, 0.002 * (1 + hand.CREEP), np.linspace(-149.5, 149.5, 300)
    at_bars, curvatures = np.array([-100, 0, 100]), np.linspace(0, 3e-5, 61)

    def stresses(strain, curvature):
        def concrete(at):
            return 20 * (1 - (1 - np.clip((strain + curvature * at) / peak, 0, 1)) ** 2)

        steel = np.clip(2e5 * (strain + curvature * at_bars), -hand.FYD, hand.FYD)
        return np.r_[300 * concrete(levels), STEEL / 3 * (steel - concrete(at_bars))] / 1e3

    def arm(curvature):
        strain = brentq(lambda strain: stresses(strain, curvature).sum() - load, -0.01, 0.01)
        return stresses(strain, curvature) @ np.r_[levels, at_bars] / load

    arms = [arm(each) for each in curvatures]
    offset, slope = np.array(arms), 0
    for _ in range(300):
        slope -= 5 * np.interp(offset, arms, curvatures)
        offset = offset + 10 * slope
        slope -= 5 * np.interp(offset, arms, curvatures)
    use = uses(column(6, load))["buckling out of the plane"]
    exact = load * offset.max() / 1e3
    assert 0.9 * exact < use.limit < 1.02 * exact
    expect(use, load * 6 / 400, use.limit, "kNm", "5.8.6", position=3, combination="all")


def test_a_post_that_runs_on_past_a_prop_is_a_cantilever_about_both_axes(check):
    deck = column(3, 100, width=400) | {"nodes": {"foot": [0, 0], "prop": [0, 3], "head": [0, 5]}}
    deck["members"] = {
        "C": {"from": "foot", "to": "prop", "section": "square"},
        "D": {"from": "prop", "to": "head", "section": "square"},
    }
    deck |= {"supports": {"foot": "pinned", "prop": ["x"]}, "bars": {"all": deck["bars"]["C"]}}
    below, above = check(deck).column_lengths
    assert (below.member, below.length, below.sways, above.sways) == ("C", 3, False, True)
    assert below.in_plane == pytest.approx((3, 3000 / (300 / 12**0.5)))
    assert below.out_of_plane == pytest.approx((3, 3000 / (400 / 12**0.5)))
    assert above.out_of_plane[0] == pytest.approx(2 * 11**0.5, rel=1e-4)  # Eq. 5.16, with k = 1


def test_a_tie_of_two_members_is_still_a_tie(uses):
    deck = chain([(0, 0), (2, 0), (4, 0)], "AC", loads={"all": [{"node": "C", "right": 100}]})
    deck["members"]["BC"] |= {"from": "C", "to": "B"}
    found = uses(deck | {"bars": {"all": [bars("both", 2, 12)]}})
    least = peer.As_min(300 * 500, 500, hand.FCTM, 1.0, 1.0)
    assert found["minimum steel in a tie"].limit == pytest.approx(least)


def test_column_bars_that_stop_short_add_nothing_to_its_weakest_section(uses):
    deck = column(3, 100, moment=30)
    deck["bars"]["C"].append(bars("top", 2, 12, to=2))
    assert uses(deck)[BENDING].limit == pytest.approx(resistance(100), rel=1e-4)


def test_a_load_along_a_column_gives_it_two_axial_forces(uses):
    deck = column(6, 300, moment=80)
    deck["loads"]["all"].append({"member": "C", "point": 900, "at": 3})
    found = uses(deck)
    across = 1200 * 6 / 400 + hand.second_order_moment(1200, 6, 300, 300, D_ACROSS, STEEL)
    expect(found[OTHER_AXIS], across, resistance(1200, ACROSS), "kNm", rel=0.005)
    assert found["buckling out of the plane"].value == pytest.approx(1200 * 6 / 400)
    assert found["minimum column steel"].limit == pytest.approx(0.1 * 1200e3 / hand.FYD)
    stress, _ = hand.in_service(300, 300, 250, FACE, 80 / 1.35, 300 / 1.35)
    assert found["service stress in the steel"].value == pytest.approx(stress, rel=1e-4)


def test_a_column_that_does_not_crack_is_not_checked_in_service(uses):
    assert "service stress in the steel" not in uses(column(2, 1000, moment=10))


def test_a_stocky_strut_is_limited_by_the_strain_of_its_concrete(uses):
    # With so little deflection, it carries nearly the moment of its section.
    use = uses(column(2, 1500, out_of_plane_length=1.9))["buckling out of the plane"]
    assert 0.75 * resistance(1500, ACROSS) < use.limit < resistance(1500, ACROSS)


def interaction(load, *pairs):
    """Eq. 5.39, at its worst."""
    exponent = np.interp(1e3 * load / (90_000 * 20 + STEEL * hand.FYD), (0.1, 0.7), (1, 1.5))
    shares = np.array(pairs) / [resistance(load), resistance(load, ACROSS)]
    return (shares**exponent).sum(axis=1).max()


def test_a_column_that_is_slender_about_both_axes(uses):
    deck = column(6, 700, moment=15)
    deck["loads"]["all"] += [
        {"node": "foot", "moment": -15},
        {"member": "C", "point": 100, "at": 3},
    ]
    my, mz = (hand.second_order_moment(800, 6, 300, 300, d, STEEL) for d in (250, D_ACROSS))
    expected = interaction(800, (15 + my + 12, mz), (15 + my, mz + 12))
    assert uses(deck)[BOTH_AXES].value == pytest.approx(expected, rel=0.005)


def test_a_column_that_sways_has_its_lean_for_its_imperfection(check):
    rules = check(column(1.2, 500, top=(), base="fixed", side=60)).governing("rule")
    moment, length = (60 + 500 / 200) * 1.2, 1.2 * 2 * (1 + 0.1 / 1.1)
    expect(rules[BENDING], moment, resistance(500), "kNm", position=0)
    across = hand.second_order_moment(500, length, 300, 300, D_ACROSS, STEEL) + 500 * length / 400
    assert rules[OTHER_AXIS].value == pytest.approx(across)


def test_the_other_axis_counts_the_bars_where_they_lie(uses):
    deck = column(1, 1000)
    deck["bars"]["C"] = [bars("both", 2, 20), bars("both", 1, 20), bars("both", 1, 20, layer=2)]
    layers = [(STEEL / 3, 50), (2 * STEEL / 3, 150), (STEEL / 3, 250)]
    assert uses(deck)[OTHER_AXIS].limit == pytest.approx(resistance(1000, layers), rel=0.005)


def test_the_diagram_of_a_column_with_unequal_faces(check):
    deck = column(1, 700, moment=80)
    deck["bars"]["C"] = [bars("bottom", 3, 20), bars("top", 2, 12)]
    curve, points = vars(check(deck).columns["C"]).values()
    assert points.tolist() == [pytest.approx([-700, 80 + 700 / 400])]
    for (axial, moment), sign, depths in ((curve[20], 1, (250, 50)), (curve[-21], -1, (50, 250))):
        layers = list(zip((FACE, hand.area(2, 12)), depths, strict=True))
        assert moment == pytest.approx(sign * resistance(-axial, layers), rel=1e-4)
        assert hand.ultimate(300, 300, layers, -axial)[1] == pytest.approx(150, rel=1e-3)


def test_a_flanged_column_has_its_flange_on_one_side_only(check):
    deck = column(1, 0, moment=50, flange_width=900, flange_depth=100)
    wide = hand.ultimate(900, 300, LAYERS)[0]
    assert check(deck).collapse_factor["all"] == pytest.approx(wide / 50, rel=0.02)
    deck["loads"]["all"][0]["moment"] = -50
    assert check(deck).collapse_factor["all"] == pytest.approx(resistance(0) / 50, rel=0.005)


@pytest.mark.parametrize(("lap", "share"), [(0.6, 0.6 / 1.5), (1.1, 1), (0.2, 0)])
def test_a_short_lap_is_worth_its_share_and_one_under_the_least_is_worth_nothing(uses, lap, share):
    deck = frame([{"member": "beams", "udl": 10}], storeys=(3, 3), base="fixed")
    reach = {"C1": (-1, 4 + lap), "C3": (1, 3.2), "C2": (-1, 4), "C4": (-1, 3.2)}
    deck["bars"] = {"beams": deck["bars"]["beams"]} | {
        name: [bars("both", 3, 20, **{"from": a, "to": b})] for name, (a, b) in reach.items()
    }
    worth = 1 if share == 1 else share / (hand.ANCHORAGE * 0.02)
    assert uses(deck, "C3")["lap of column bars"].value == pytest.approx(STEEL * worth, abs=1)


def test_a_hinge_gives_a_column_no_restraint(check):
    points = [(5, 2), (5, 6), (11, 6), (11, 2)]
    deck = chain(points, "AD", bars={"all": [bars("both", 4, 20)]})
    deck |= {"supports": {"A": "fixed", "D": "fixed", "C": ["x"]}}
    deck["members"]["BC"]["release"] = "start"
    deck["members"]["CD"]["release"] = "start"
    deck["loads"] = {"all": [{"member": "BC", "udl": 5}]}
    propped = 4 * 0.5 * ((1 + 0.1 / 0.55) * 2) ** 0.5  # Eq. 5.15, with k = 0.1 and a pin
    lengths = [each.in_plane[0] for each in check(deck).column_lengths]
    assert lengths == pytest.approx([propped] * 2, rel=1e-4)
