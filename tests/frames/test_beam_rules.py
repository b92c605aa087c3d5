"""Each rule for beams: the figures that the check gives, against the standard worked by hand."""

import math

import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as peer

from tests.frames import by_hand as hand
from tests.frames.structures import bars, beam, case, chain, expect, pulled, reinforced

STEEL, TOP = hand.area(4, 20), hand.area(3, 20)
LAYERS = [(STEEL, 450), (STEEL, 50)]
TWO_SPANS = reinforced(top=[bars("top", 3, 20)], spans=(6, 6), udl=45)
HOGGING, DEPTH_AT_SUPPORT = hand.ultimate(300, 500, [(TOP, 450), (STEEL, 50)])
MIDSPAN = {"member": "B1", "position": 3, "face": "bottom"}


def test_a_simple_span_in_bending(uses):
    found = uses(reinforced())
    resistance = hand.ultimate(300, 500, LAYERS)[0]
    expect(found["moment resistance"], 180, resistance, "kNm", "6.1", combination="uls", **MIDSPAN)
    stress, x = hand.in_service(300, 500, 450, STEEL, 180 / 1.35)
    use = found["service stress in the steel"]
    expect(use, stress, 400, "N/mm2", "7.2(5)", combination="char. uls", **MIDSPAN)
    width = hand.crack_width(300, 500, 450, STEEL, stress, x)
    expect(found["crack width"], width, 0.3, "mm", "7.3.4", combination="q-p uls", **MIDSPAN)
    limit = hand.span_over_depth(hand.steel_for(180), STEEL)
    expect(found["span over depth"], 6000 / 450, limit, "", "7.4.2", **MIDSPAN)
    assert not {"redistribution", "rotation capacity", "sway amplification"} & set(found)


def test_the_least_and_the_most_steel(uses):
    found = uses(reinforced(top=[bars("top", 2, 10)]))
    least = 0.26 * hand.FCTM / 500 * 300 * 450
    use = found["minimum steel"]
    expect(use, STEEL, least, "mm2", "9.2.1.1(1)", at_least=True, face="bottom")
    expect(found["maximum steel"], STEEL, 0.04 * 300 * 500, "mm2", face="bottom")
    expect(found["least span over depth of a beam"], 12, 2, "", "5.3.1(3)", True, position=0)


@pytest.mark.parametrize(("short", "position"), [({"from": 0.2}, 0.15), ({"to": 5.8}, 5.85)])
def test_bottom_steel_that_reaches_the_supports(uses, short, position):
    deck = reinforced([bars("bottom", 2, 20), bars("bottom", 2, 20, **short)])
    use = uses(deck)["bottom steel at supports"]
    expect(use, STEEL / 2, STEEL / 4, "mm2", at_least=True, position=position, face="bottom")


def test_shear_and_links(uses):
    found, links = uses(reinforced()), hand.area(2, 8)
    flattest = math.degrees(math.atan(1 / 2.5))
    expect(found["shear"], 120, peer.VRds(links, 200, 405, flattest, 500) / 1e3, "kN", "6.2")
    crushing = peer.VRdmax(300, 405, 30, 45, 0, 150_000, 20) / 1e3
    expect(found["crushing of the web"], 120, crushing, "kN", "6.2.3(3)")
    least = 0.08 * 30**0.5 / 500 * 300e3
    expect(found["minimum links"], links / 0.2, least, "mm2/m", "9.2.2(5)", True)
    expect(found["spacing of links"], 200, 0.75 * 450, "mm")
    expect(found["spacing of link legs"], 300 - 2 * 36, 0.75 * 450, "mm", "9.2.2(8)")
    three_legs = reinforced(links={"diameter": 8, "spacing": 200, "legs": 3})
    expect(uses(three_legs)["spacing of link legs"], 114, 0.75 * 450, "mm")
    assert "size of links" not in found


def test_each_stretch_of_links_is_judged_by_its_own_shear(uses):
    deck = reinforced()
    ends = [{"diameter": 8, "spacing": 100} | each for each in ({"to": 1.5}, {"from": 4})]
    deck["links"]["beams"] = ends
    plain = peer.VRdc(30, 450, STEEL, 300, 0, 150_000, 20) / 1e3
    found = uses(deck)
    expect(found["shear"], 60, plain, "kN", position=2.75)
    assert found["minimum links"].value == 0 and found["spacing of links"].value == 100


def test_shear_without_links_rests_on_the_face_in_tension(uses):
    expect(uses(case("cantilever_shear"))["shear"], 60, 74.425, "kN")


def test_room_for_the_bars(uses):
    # Clear gaps are the greater of the bar, and the aggregate of 20 mm plus 5.
    mixed = [bars("bottom", 2, 32), bars("bottom", 2, 20)]
    expect(uses(reinforced())["room for the bars"], 80 + 3 * 25, 220, "mm", "8.2", face="bottom")
    expect(uses(reinforced(mixed))["room for the bars"], 104 + 3 * 32, 300 - 2 * 34, "mm")
    stack = reinforced(top=[bars("top", 2, 20, layer=5)], depth=400)
    expect(uses(stack)["room for the bars"], 50 + 4 * 45 + 10, 200, "mm", face="top")
    thick = reinforced(links={"diameter": 12, "spacing": 200})
    thick["sections"]["beam"] = {"width": 300, "depth": 500, "cover": 30, "link": 10}
    expect(uses(thick)["room for the bars"], 12, 10, "mm")


@pytest.mark.parametrize(("face", "bond", "sign"), [("bottom", 1, 1), ("top", 0.7, -1)])
@pytest.mark.parametrize("spacing", [200, 75])
def test_a_bars_force_builds_up_a_shift_from_its_end(check, face, bond, sign, spacing):
    half = {face: [bars(face, 2, 20), bars(face, 2, 20, to=5)]}
    found = check(reinforced(**half, udl=sign * 30, links={"diameter": 8, "spacing": spacing}))
    cot_theta = max(90e3 / (hand.area(2, 8) / spacing * 405 * hand.FYD), 1)
    shift, anchorage = 0.405 * cot_theta / 2, hand.ANCHORAGE * 0.02 / bond
    anchorage *= 1 - 0.15 * (140 / 3 / 2 - 20) / 20  # alpha 2, for half of the clear gap
    segments, resistance = found.elastic.segments, found.resistance[..., int(face == "top")]
    for share in (0, 1):
        at = segments.start.searchsorted(5 - shift - share * anchorage - 1e-3)
        expected = hand.ultimate(300, 500, [(STEEL * (1 + share) / 2, 450), (STEEL, 50)])[0]
        assert segments.start[at] == pytest.approx(5 - shift - share * anchorage, abs=1e-3)
        assert resistance[0, at] == pytest.approx(expected, rel=1e-3)


def test_redistribution_and_the_rotation_that_it_takes(uses):
    found, elastic = uses(TWO_SPANS, "B1"), 45 * 6**2 / 8
    at_support = {"position": 6, "face": "top", "combination": "uls"}
    expect(found["redistribution"], HOGGING / elastic, 0.7, "", "5.5(4)", True, **at_support)
    rotation = (elastic - HOGGING) * 6 / (3 * hand.ECM * 0.3 * 0.5**3 / 12 * 1e3)
    use = found["rotation capacity"]
    expect(use, rotation, use.limit, "rad", "5.6.3", rel=1e-3, **at_support)
    assert "x/d at a hinge" not in found
    plastic = uses(TWO_SPANS, "B1", "rigid-plastic")
    expect(plastic["x/d at a hinge"], DEPTH_AT_SUPPORT / 450, 0.45, "", "5.6.3(2)", **at_support)
    assert "redistribution" not in plastic
    expect(uses(TWO_SPANS, "B1", "elastic")["moment resistance"], elastic, HOGGING, "kNm")


def test_a_deep_neutral_axis_or_unequal_spans_allow_less_redistribution(uses):
    x = hand.ultimate(300, 500, [(2000, 450), (200, 50)])[1]
    deck = beam((3,), udl=75)
    deck["beam"] |= {"left": "fixed", "right": "free"}
    deck["sections"]["beam"]["steel"] = {"top": 2000, "bottom": 200}
    assert uses(deck)["redistribution"].limit == pytest.approx(0.44 + 1.25 * x / 450, 1e-4)
    deck = reinforced(top=[bars("top", 2, 20)], spans=(6, 2.9), udl=40)
    assert uses(deck)["redistribution"].limit == 1


def test_a_decks_rotation_capacity_is_shared_and_scaled_by_the_shear_slenderness(uses):
    # The curve is for both sides of the support, at a shear span of 3 d. Here that is M / V.
    shear_span, curve = HOGGING / (45 * 3 + HOGGING / 6), [[0, 0.02], [0.5, 0.01]]
    whole = (0.02 - 0.02 * DEPTH_AT_SUPPORT / 450) * math.sqrt(shear_span / 0.45 / 3)
    use = uses(TWO_SPANS | {"rotation_capacity": curve})["rotation capacity"]
    assert use.limit == pytest.approx(whole / 2, rel=1e-3)
    beyond = uses(TWO_SPANS | {"rotation_capacity": [[0, 0.02], [0.05, 0.02]]})
    assert beyond["rotation capacity"].limit == 0


def test_a_hinge_within_a_span_has_the_shear_span_to_its_nearest_zero_moment(check):
    deck = reinforced([bars("bottom", 2, 12)], udl=37, rotation_capacity=[[0, 0.02], [1, 0.02]])
    deck["beam"] |= {"left": "fixed", "right": "fixed"}
    sagging = hand.ultimate(300, 500, [(hand.area(2, 12), 450), (STEEL, 50)])[0]
    (hinge,) = check(deck).states["uls"].hinges
    expected = 0.02 * math.sqrt(math.sqrt(2 * sagging / 37) / 0.45 / 3)
    assert hinge.position == pytest.approx(3, abs=0.01)
    assert hinge.rotation_capacity == pytest.approx(expected, rel=0.02)


def test_the_collapse_and_first_yield_of_two_spans(check):
    found, sagging = check(TWO_SPANS), hand.ultimate(300, 500, [(STEEL, 450), (TOP, 50)])[0]
    collapse = 2 * (sagging**0.5 + (sagging + HOGGING) ** 0.5) ** 2 / 6**2 / 45
    assert found.collapse_factor == pytest.approx({"uls": collapse}, rel=1e-4)
    assert found.shakedown_factor == pytest.approx(collapse, rel=1e-4)
    assert found.elastic_factor == pytest.approx(HOGGING / 202.5, rel=1e-4)
    assert list(found.resistance[0, 0]) == pytest.approx([sagging, HOGGING], rel=1e-4)
    assert {hinge.member for hinge in found.mechanisms["uls"].hinges} <= {
        "B1",
        "B2",
    }


def test_only_the_shakedown_method_asks_for_shakedown(check):
    loads = {name: [{"member": name, "udl": 66}] for name in ("B1", "B2")}
    combinations = {"left": {"B1": 1}, "right": {"B2": 1}, "both": {"B1": 1, "B2": 1}}
    deck = TWO_SPANS | {"loads": loads, "combinations": combinations}
    sagging = hand.ultimate(300, 500, [(STEEL, 450), (TOP, 50)])[0]
    # With r = w L^2 / 8 - Mh at the support, the loaded span peaks at (7 w L / 16 + r / L)^2 / 2 w.
    load = brentq(
        lambda w: (7 * w * 6 / 16 + (4.5 * w - HOGGING) / 6) ** 2 / (2 * w) - sagging, 40, 90
    )
    failures = {each.rule: each for each in check(deck, "shakedown").failures}
    assert failures["shakedown factor"].value == pytest.approx(load / 66, rel=1e-4)
    assert failures["shakedown factor"].place == "the structure"
    assert "shakedown factor" not in [each.rule for each in check(deck).failures]


@pytest.mark.parametrize(
    ("ends", "spans", "member", "moment", "factor"),
    [
        ({}, (6, 6), "B1", 9 / 128 * 36, 1.3),
        ({}, (6, 6, 6), "B2", 0.025 * 36, 1.5),
        ({"left": "fixed"}, (6,), "B1", 9 / 128 * 36, 1.3),
        ({"left": "fixed", "right": "fixed"}, (6,), "B1", 36 / 24, 1.5),
        ({"right": "free"}, (6, 2), "B1", (3 - 2 / 6) ** 2 / 2, 1.0),
        ({"right": "free"}, (6, 2), "B2", 2, 0.4),
    ],
)
def test_span_over_depth_by_table_7_4n(uses, ends, spans, member, moment, factor):
    deck = reinforced(spans=spans)
    deck["beam"] |= ends
    limit = factor * hand.span_over_depth(hand.steel_for(40 * moment), STEEL)
    length = spans[int(member[1]) - 1]
    expect(uses(deck, member)["span over depth"], 1e3 * length / 450, limit, rel=1e-3)


def test_span_over_depth_under_a_wide_flange_and_beside_a_hinge(uses):
    deck = reinforced()
    deck["sections"]["beam"] |= {"flange_width": 1000, "flange_depth": 150}
    required = hand.steel_for(180, width=1000)
    limit = 0.8 * hand.span_over_depth(required, STEEL, width=(135_000 + 700 * 150) / 450)
    expect(uses(deck)["span over depth"], 6000 / 450, limit)
    hinged = chain([(0, 0), (6, 0), (12, 0)], "ABC", bars={"all": [bars("both", 4, 20)]})
    hinged["members"]["AB"]["release"] = "end"
    simple = hand.span_over_depth(hand.steel_for(180), STEEL)
    for member in ("AB", "BC"):
        expect(uses(hinged, member)["span over depth"], 6000 / 450, simple)


@pytest.mark.parametrize("tension", [100, 400])
def test_tension_lowers_a_beams_resistance_and_raises_its_stress(uses, tension):
    found = uses(pulled(reinforced(udl=20), tension))
    resistance = hand.ultimate(300, 500, LAYERS, -tension)[0]
    expect(found["moment resistance"], 90, resistance, "kNm", **MIDSPAN)
    use = found["axial resistance"]
    expect(use, tension, 2 * STEEL * hand.FYD / 1e3, "kN", "6.1", combination="uls")
    stress, x = hand.in_service(300, 500, 450, STEEL, 90 / 1.35, -tension / 1.35)
    # With 400 kN the neutral axis rises above the top bars, which then help a little.
    assert found["service stress in the steel"].value == pytest.approx(
        stress, rel=1e-4 if x > 50 else 0.02
    )


def test_a_beam_gets_no_credit_for_compression_and_may_not_have_much(uses):
    found = uses(pulled(reinforced(), -200))
    expect(found["moment resistance"], 180, hand.ultimate(300, 500, LAYERS)[0], "kNm")
    expect(found["axial resistance"], 200, 0.1 * 300 * 500 * 20 / 1e3, "kN")


def test_a_tee_in_tension_is_judged_about_its_centroid(uses):
    expect(uses(case("tee_in_tension"))["moment resistance"], 90, 61.9, "kNm", rel=1e-3, face="top")


def test_a_section_that_fails_without_any_moment_is_not_shown_as_ample(check):
    deck = pulled(reinforced(top=[bars("top", 2, 10)], udl=20), 400)
    use = check(deck).governing("rule")["moment resistance"]
    # The bottom bars would have to act 200 mm below the force.
    resistance = hand.ultimate(300, 500, [(hand.area(2, 10), 450), (STEEL, 50)], -400)[0]
    assert resistance < 0 and use.limit == pytest.approx(resistance, rel=1e-3)
    assert use.face == "top" and use.ratio > 1


def test_a_beam_that_never_cracks_has_no_crack_width(uses):
    cracking = hand.FCTM * 300 * 500**2 / 6e6 * 1.35 * 8 / 36
    assert "crack width" not in uses(reinforced(udl=0.99 * cracking))
    assert "crack width" in uses(reinforced(udl=1.01 * cracking))


def test_the_worst_combination_is_named(check):
    deck = reinforced(
        combinations={"light": {"all": 1}, "heavy": {"all": 1.5}, "mid": {"all": 1.2}}
    )
    found = check(deck)
    factor = hand.ultimate(300, 500, LAYERS)[0] / 180
    expected = {"light": factor, "heavy": factor / 1.5, "mid": factor / 1.2}
    assert found.collapse_factor == pytest.approx(expected, rel=1e-4)
    assert set(found.states) == {"light", "mid"}
    failures = {each.rule: each.place for each in found.failures}
    assert failures["moment resistance, 6.1"] == "B1 at 3.00 m, bottom, in heavy"
    assert failures["collapse factor"] == "B1 in heavy"


def test_steel_given_as_areas_is_checked_and_its_detailing_is_not(check):
    deck = beam()
    deck["sections"]["beam"]["steel"] = {"top": 0, "bottom": 1200}
    found = check(deck)
    resistance = hand.ultimate(300, 500, [(1200, 450)])[0]
    assert found.collapse_factor["uls"] == pytest.approx(resistance / 180, rel=1e-4)
    assert found.passed and "B1, whose steel is given as areas" in found.not_checked[0]
    assert not {"shear", "crack width", "room for the bars"} & set(found.governing("rule"))
    expect(found.governing("rule")["maximum steel"], 1200, 6000, "mm2", face="bottom")


def test_deep_beams(check):
    # 5.3.1(3): the span of a beam is at least three depths.
    assert check(reinforced(spans=(1.4,), udl=200)).not_checked[1].startswith("B1 as a deep beam")
    assert check(reinforced(spans=(1.5,), udl=200)).not_checked[1].startswith("Fire")
    assert check(reinforced(spans=(0.9,), udl=100)).passed
    bracket = reinforced(spans=(0.4,), udl=400)
    bracket["beam"] |= {"left": "fixed", "right": "free"}
    use = check(bracket).governing("rule")["least span over depth of a beam"]
    expect(use, 2 * 0.4 / 0.5, 2, at_least=True)


def test_each_span_is_judged_in_its_own_worst_combination(uses):
    loads = {"left": [{"member": "AB", "udl": 40}], "right": [{"member": "BC", "udl": 4}]}
    deck = chain([(0, 0), (6, 0), (12, 0)], "ABC", bars={"all": [bars("both", 4, 20)]}, loads=loads)
    deck["combinations"] = {name: {name: 1} for name in loads}
    deck["members"]["AB"]["release"] = "end"
    resistance = hand.ultimate(300, 500, LAYERS[:1])[0]  # no links hold the top bars
    for member, name, moment in (("AB", "left", 180), ("BC", "right", 18)):
        found = uses(deck, member)
        expect(found["moment resistance"], moment, resistance, "kNm", combination=name)
        assert found["service stress in the steel"].combination == f"char. {name}"
        assert ("crack width" in found) == (moment > 50)


def test_tension_with_a_smaller_moment_may_govern(uses):
    deck = reinforced(udl=20, combinations={"bent": {"all": 1}, "pulled": {"all": 0.8, "pull": 1}})
    deck["loads"]["pull"] = [{"node": "N2", "right": 200}]
    found, resistance = uses(deck), hand.ultimate(300, 500, LAYERS, -200)[0]
    expect(found["moment resistance"], 72, resistance, "kNm", combination="pulled", **MIDSPAN)
    stress, _ = hand.in_service(300, 500, 450, STEEL, 72 / 1.35, -200 / 1.35)
    expect(found["service stress in the steel"], stress, 400, "N/mm2", combination="char. pulled")


def test_a_short_gap_between_links_has_none(uses):
    deck = reinforced(udl=10)
    deck["links"]["beams"] = [
        {"diameter": 8, "spacing": 200} | each for each in ({"to": 3}, {"from": 3.3})
    ]
    found = uses(deck)
    assert found["minimum links"].value == 0 and found["spacing of link legs"].value == 228


def test_a_flange_of_three_webs_is_not_yet_wide(uses):
    deck = reinforced()
    deck["sections"]["beam"] |= {"flange_width": 900, "flange_depth": 150}
    limit = hand.span_over_depth(hand.steel_for(180, width=900), STEEL, width=500)
    expect(uses(deck)["span over depth"], 6000 / 450, limit)


def test_a_face_without_steel_has_no_resistance_and_no_stress(uses):
    deck = beam()
    deck["sections"]["beam"]["steel"] = {"top": 1200, "bottom": 0}
    found = uses(deck)
    assert found["moment resistance"].limit == 0 and found["minimum steel"].value == 0
    assert "service stress in the steel" not in found
