"""Lean and sway against closed forms, and the fibre analysis against other programs."""

import math

import pytest

from rcopt.frames.check.inspection import Inspection
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from tests.frames import by_hand as hand
from tests.frames.structures import bars, case, column, expect, frame, pulled, reinforced

STEEL = hand.area(6, 20)
FREE = 2 * (1 + 0.1 / 1.1)  # l0 / l of a cantilever: Eq. 5.16, with k1 = 0.1
BOWING = 12 / math.pi**2  # Euler's load of a swaying column, below that of its chord
FACTOR = "load factor in the second-order analysis"
STRAIN = "strain in the second-order analysis"


def cantilever(load, side=10, height=3):
    return column(height, load, top=(), base="fixed", side=side)


def euler(load, height=3, steel=STEEL):
    return (
        math.pi**2
        * hand.column_rigidity(load, FREE * height, 300, 300, 250, steel)
        / (2 * height) ** 2
    )


def end_moments(found, member, row=0):
    names = [each.name for each in found.elastic.matrices.structure.members]
    return abs(found.elastic.basic[row].reshape(-1, 3)[names.index(member), 1:])


def test_a_cantilever_buckles_at_eulers_load_with_the_stiffness_of_its_bars(check):
    found, amplification = check(cantilever(400)), 1 / (1 - 400 / euler(400))
    assert found.sway.amplification == pytest.approx({"all": amplification}, rel=1e-3)
    assert found.sway.inclination == pytest.approx(1 / 200) and found.sway.counted == ("all",)
    push = 10 + 400 / 200
    drift = push * 3 * amplification / (BOWING * euler(400))
    moment = push * 3 + 400 * drift
    assert end_moments(found, "C")[0] == pytest.approx(moment, rel=1e-3)
    rules = found.governing("rule")
    assert rules["column moment resistance"].value == pytest.approx(moment, rel=1e-3)
    use = rules["sway amplification"]
    expect(
        use, amplification, 4, "", "5.8.7, H.2", rel=1e-3, member="C", position=0, combination="all"
    )


def test_sway_under_a_tenth_is_ignored_and_it_is_the_bars_that_say_so(check):
    found = check(cantilever(90))
    assert 1.09 < 1 / (1 - 90 / euler(90)) < 1.1 and found.sway.counted == ()
    assert end_moments(found, "C")[0] == pytest.approx((10 + 90 / 200) * 3)
    thin = cantilever(90)
    thin["bars"]["C"] = [bars("bottom", 3, 20), bars("top", 2, 20)]
    found, buckling = check(thin), euler(90, steel=hand.area(4, 20))
    assert found.sway.amplification["all"] == pytest.approx(1 / (1 - 90 / buckling), rel=1e-3)
    assert found.sway.counted == ("all",)


def test_a_frame_leans_with_its_horizontal_load_or_else_each_way(check):
    for side, names in ((-10, ["all"]), (0, ["all, leaning right", "all, leaning left"])):
        found = check(cantilever(60, side))
        assert list(found.states) == names and list(found.collapse_factor) == ["all"]
        pushes = [side - 0.3] if side else [0.3, -0.3]
        assert found.elastic.unbalanced[:, 2] / 3 == pytest.approx(pushes)


def test_the_lean_lessens_with_the_height_and_the_number_of_columns(check):
    found = check(frame([{"member": "beams", "udl": 5}], (6, 6), (3, 3), "fixed"))
    assert found.sway.inclination == pytest.approx(2 / 6**0.5 * (0.5 * (1 + 1 / 3)) ** 0.5 / 200)


def test_a_braced_frame_does_not_sway_or_need_a_fibre_analysis(check):
    deck = frame([{"member": "beams", "udl": 20}], storeys=(3,), supports={"N3": ["x"]})
    found = check(deck)
    assert list(found.states) == ["all"] and not found.sway.by_fibres and not found.sway.counted


@pytest.mark.parametrize(
    ("udl", "top", "settlement"), [(0, 4, 0), (4, 4, 0), (0, 2, 0), (0, 4, 0.03)]
)
def test_a_portal_sways_on_cracked_beams_and_its_knees_balance(check, udl, top, settlement):
    load, height, span = 150, 4, 6
    loads = [{"node": ["N3", "N4"], "down": load - 3 * udl}, {"node": "N3", "right": 10}]
    loads += [{"member": "beams", "udl": udl}, {"node": "N2", "settlement": settlement}]
    deck = frame(loads, method="elastic")
    deck["bars"]["beams"] = [bars("bottom", 4, 20), bars("top", top, 20)]
    found = check(deck)
    k = 3**3 / height / (2 * 5**3 / span)
    length = height * max((1 + 10 * k) ** 0.5, 2 * (1 + k / (1 + k)))
    leg = hand.column_rigidity(load, length, 300, 300, 250, STEEL)
    # One half of the beam sags, and the other hogs.
    halves = [1 / hand.beam_rigidity(300, 450, hand.area(count, 20)) for count in (4, top)]
    flexibility = height**3 / (6 * leg) + height**2 * span * sum(halves) / 24
    amplification = 1 / (1 - BOWING * 2 * load / height * flexibility)
    assert found.sway.amplification["all"] == pytest.approx(amplification, rel=0.005)
    push, tilt = 10 + 2 * load / 200 * (0.5 * (1 + 1 / 2)) ** 0.5, settlement / span
    drift = (push + BOWING * 2 * load * tilt) * flexibility * amplification + tilt * height
    knees = end_moments(found, "B1")
    assert knees.sum() == pytest.approx(push * height + 2 * load * drift, rel=0.005)
    assert knees == pytest.approx([end_moments(found, name)[1] for name in ("C1", "C2")])


def leaning(name, diameter=12):
    steel = {
        "C1": [bars("both", 2, diameter)],
        "C2": [bars("both", 2, 12)],
        "B1": [bars("both", 2, 12)],
    }
    return case(name) | {"bars": steel, "links": {"all": {"diameter": 8, "spacing": 125}}}


def test_a_leaning_column_counts_with_its_whole_load(check):
    deck = leaning("leaning_lightly", 20) | {"combinations": {"u": {"dead": 1.35, "wind": 1.5}}}
    rigidity = hand.column_rigidity(40.5, FREE * 5, 400, 400, 350, hand.area(4, 20))
    share = (BOWING * 40.5 + 189) * 5**2 / (3 * rigidity)
    found = check(deck)
    assert found.sway.amplification["u"] == pytest.approx(1 / (1 - share), rel=0.002)
    assert found.governing("rule")["sway amplification"].member == "C1"


def test_a_load_along_a_cantilever_sways_it_too(check):
    deck = cantilever(400, side=0)
    deck["loads"]["all"].append({"member": "C", "udl": 8, "direction": "right"})
    rigidity = euler(400) * 36 / math.pi**2
    drift = (8 * 3**4 / 8 + 2 * 3**3 / 3) / rigidity / (1 - 400 / euler(400))
    assert end_moments(check(deck), "C")[0] == pytest.approx(36 + 6 + 400 * drift, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "size", "factor"), [("leaning_column", 12, 0.42), ("leaning_lightly", 16, 0.78)]
)
def test_a_light_post_does_not_hold_up_a_leaning_column(check, name, size, factor):
    """The factors are those of other models of 5.8.6, which differ by a tenth among themselves."""
    found = check(leaning(name, size) | {"combinations": {"u": {"dead": 1.35, "wind": 1.5}}})
    use = found.governing("rule")[FACTOR]
    assert 0.9 * factor <= use.value <= factor and not found.passed and found.sway.by_fibres
    expect(
        use, use.value, 1, "", "5.8.6", True, member="C1", position=0, face="top", combination="u"
    )
    assert {each.member for each in found.utilisations if each.rule == FACTOR} == {"C1"}


def test_a_frame_that_would_buckle_fails_on_sway(check):
    found = check(cantilever(1313, side=1, height=4))
    assert euler(1313, 4) < 1313 and found.governing("rule")["sway amplification"].ratio > 1


def test_a_slender_braced_column_gets_a_fibre_analysis(check):
    # Uncracked and nearly straight: the stress is about N / A, on the parabola stretched by creep.
    use = check(column(6, 500)).governing("rule")[STRAIN]
    peak, strain = 0.002 * (1 + hand.CREEP), 0.0
    for _ in range(50):
        strain = 500e3 / (20 * (90_000 - STEEL) * (2 - strain / peak) / peak + 200_000 * STEEL)
    assert strain / (peak + 0.0015) < use.value < 2 * strain / peak
    expect(use, use.value, 1, "", "5.8.6", member="C", position=3)


def test_a_column_cut_in_two_sways_as_one(load):
    deck = cantilever(400) | {"nodes": {"foot": [0, 0], "mid": [0, 1], "head": [0, 3]}}
    deck["members"] = {
        "C": {"from": "foot", "to": "mid", "section": "square"},
        "D": {"from": "head", "to": "mid", "section": "square"},
    }
    model = load(deck)
    found = ConcreteFrame(model, model.strength)
    assert found.effective_length == pytest.approx([FREE * 3] * 2) and found.has_free_end.all()
    model = load(deck | {"supports": {"foot": "pinned", "head": ["x"]}})
    found = ConcreteFrame(model, model.strength)
    assert found.effective_length == pytest.approx([3, 3]) and not found.lean.sways.any()


@pytest.mark.parametrize("degrees", [25, 35, 90, -140])
def test_a_strut_sways_alike_at_any_slope(check, degrees):
    sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    deck = cantilever(400 * cos + 10 * sin, side=10 * cos - 400 * sin)
    deck["nodes"]["head"] = [3 * sin, 3 * cos]
    found, amplification = check(deck), 1 / (1 - 400 / euler(400))
    assert found.sway.amplification["all"] == pytest.approx(amplification, rel=1e-3)
    moment = 36 + 400 * 36 * amplification / (BOWING * euler(400))
    assert found.governing("rule")["column moment resistance"].value == pytest.approx(moment, 1e-3)
    assert found.sway.by_fibres


def test_a_lightly_compressed_beam_counts_in_the_sway_too(check):
    deck = pulled(reinforced(spans=(6,), udl=1), -200)
    deck["beam"] |= {"left": "fixed", "right": "free"}
    found, share = check(deck), 200 * 6**2 / (3 * hand.beam_rigidity(300, 450, hand.area(4, 20)))
    assert found.sway.amplification["uls"] == pytest.approx(1 / (1 - share), rel=1e-3)


def held_by_a_bar(load, push, slide=0.0):
    """A pin-ended column, whose head is held by a level bar 10 m long."""
    deck = column(3, load, top=(), side=push, out_of_plane_length=0)
    deck["nodes"]["wall"], deck["supports"]["wall"] = [-10, 3], "pinned"
    deck["members"]["H"] = {"from": "wall", "to": "head", "section": "square", "release": "both"}
    deck["bars"]["H"] = [bars("both", 2, 8)]
    if slide:
        deck["loads"]["all"].append({"node": "foot", "settlement": {"right": slide}})
    return deck


@pytest.mark.parametrize(("push", "concrete"), [(20, 0), (-200, 90_000)])
def test_a_tie_steadies_a_column_by_its_steel_alone_and_a_strut_by_its_concrete_too(
    check, push, concrete
):
    stiffness = (hand.ES * hand.area(4, 8) + hand.SWAY_MODULUS * concrete) / 1e3 / 10
    found = check(held_by_a_bar(900, push)).sway.amplification["all"]
    assert 1 - 1 / found == pytest.approx(900 / 3 / stiffness, rel=0.003)


def test_a_foot_that_slides_tilts_its_column(check):
    stiffness, softening = hand.ES * hand.area(4, 8) / 1e4, 1500 / 3
    lean = 1500 * check(held_by_a_bar(1500, 20)).sway.inclination
    pull = (20 + lean + softening * 0.03) / (1 - softening / stiffness)
    found = check(held_by_a_bar(1500, 20, slide=-0.03))
    assert found.elastic.basic[0, 3] == pytest.approx(pull, rel=0.001)


def test_a_frame_past_the_limit_on_sway_has_the_limits_moments(check):
    first = (1 + 1313 / 200) * 4
    moment = end_moments(check(cantilever(1313, side=1, height=4)), "C")[0]
    assert moment == pytest.approx(first + 4 * 1313 * first / (BOWING * euler(1313, 4)), rel=1e-3)


def test_each_combination_has_its_own_sway_and_its_own_fibre_analysis(check):
    factors = {"light": {"all": 0.1}, "heavy": {"all": 1}, "too heavy": {"all": 2.2}}
    found = check(cantilever(400) | {"combinations": factors})
    shares = {name: 1 - 1 / each for name, each in found.sway.amplification.items()}
    expected = {
        name: 400 * each["all"] / euler(400 * each["all"]) for name, each in factors.items()
    }
    assert shares == pytest.approx(expected, rel=1e-3)
    assert found.sway.counted == ("heavy", "too heavy")
    rules = found.governing("rule")
    assert (rules[STRAIN].combination, rules[FACTOR].combination) == ("heavy", "too heavy")


def test_a_design_looks_for_a_failure_in_the_likeliest_combinations_first(load):
    factors = {f"light {n}": {"all": 0.01 * n} for n in range(1, 13)} | {"heavy": {"all": 2.2}}
    model = load(cantilever(400) | {"combinations": factors})
    frame = ConcreteFrame(model, model.strength)
    analysis = Inspection(
        Columns(frame), Provision(frame, model.strength.bars), (), "limit"
    ).second_order
    found = Utilisations(frame)
    analysis.look_for_failure(found, {name: each["all"] for name, each in factors.items()})
    assert {each.combination for each in found.broken} == {"heavy"}
    assert [each.combination for each in found.greatest if each.rule == STRAIN] == ["light 12"]


def cut_in_two(deck):
    deck["nodes"]["mid"] = [0, 1]
    deck["members"]["D"] = deck["members"]["C"] | {"from": "mid"}
    deck["members"]["C"]["to"], deck["bars"]["D"] = "mid", deck["bars"]["C"]
    return deck


def test_each_part_of_a_column_leans(check):
    found = check(cut_in_two(cantilever(60, side=-10)))
    assert end_moments(found, "C") == pytest.approx([10.3 * 3, 10.3 * 2])


def test_a_braced_column_of_two_members_leans_on_its_brace_as_one(check):
    deck = cut_in_two(held_by_a_bar(900, -200))
    deck["bars"]["H"] = [bars("both", 4, 32)]
    deck["sections"]["brace"] = {"width": 900, "depth": 900, "axis_distance": 50}
    deck["members"]["H"]["section"] = "brace"
    found = check(deck)
    stiffness = (hand.ES * hand.area(8, 32) + hand.SWAY_MODULUS * 810_000) / 1e4
    assert not any(each.sways for each in found.column_lengths)
    assert 1 - 1 / found.sway.amplification["all"] == pytest.approx(300 / stiffness, rel=0.003)


def test_a_frame_leans_each_way_where_its_gravity_sway_opposes_the_wind(check):
    loads = [{"member": "B1", "point": 200, "at": 1}]
    combinations = {
        name: {"all": 1, "wind": f} for name, f in (("with", 1), ("against", -1), ("gale", -20))
    }
    deck = frame(loads, combinations=combinations, method="elastic")
    deck["loads"]["wind"] = [{"node": "N3", "right": 2}]
    found = check(deck)
    # A load near the left knee sways a portal to the right.
    assert found.elastic.loading.names == (
        "with",
        "against, leaning right",
        "against, leaning left",
        "gale",
    )


def test_a_beam_does_not_lean(check):
    found = check(reinforced())
    assert found.sway.inclination == 0 and found.sway.amplification == {"uls": 1}
    assert found.sway.counted == () and not found.sway.by_fibres
