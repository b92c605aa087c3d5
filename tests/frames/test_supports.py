"""Supports that have width, and bars that are given with their ends: by hand, through `check`."""

from pathlib import Path

import pytest

import rcopt
from tests.frames import by_hand as hand
from tests.frames.structures import bars, case, reinforced


def on(width, deck, **ends):
    deck["beam"] |= {"support_width": width, **ends}
    return deck


def test_a_built_in_end_has_its_moment_at_the_face(uses):
    use = uses(on(400, reinforced(), left="fixed", right="fixed"), method="elastic")
    at_face = 40 * 6**2 / 12 - 120 * 0.2 + 40 * 0.2**2 / 2
    assert use["moment resistance"].value == pytest.approx(at_face, rel=1e-4)


def test_a_bearing_rounds_off_the_peak_by_no_more_than_eq_5_9(uses):
    moment = uses(on(400, reinforced(spans=(6, 6))), method="elastic")["moment resistance"].value
    reaction = 1.25 * 40 * 6
    assert 180 - reaction * 0.4 / 8 <= moment <= 180 - 0.98 * reaction * 0.4 / 8


def test_without_a_width_a_support_gives_no_credit(uses):
    found = uses(reinforced(spans=(6, 6)), method="elastic")
    assert (found["moment resistance"].value, found["shear"].value) == pytest.approx((180, 150))


def test_links_carry_the_shear_at_d_from_the_face_and_the_struts_that_at_the_support(uses):
    found = uses(on(400, reinforced()))
    assert found["shear"].value == pytest.approx(40 * (3 - 0.2 - 0.45), rel=1e-4)
    assert found["crushing of the web"].value >= 40 * (3 - 0.2)


def test_a_point_load_near_a_support_takes_that_credit_away(uses):
    deck = on(400, reinforced(udl=10))
    deck["loads"]["all"].append({"member": "B1", "point": 100, "at": 0.5})
    assert uses(deck)["shear"].value >= 10 * (3 - 0.2) + 100 * 5.5 / 6


def test_the_cover_is_measured_from_a_bars_path(uses):
    def cover(**end):
        entry = bars("bottom", 4, 20, **end)
        return uses(on(300, reinforced([entry])))["cover to the bars"]

    assert cover(to=6.12).value == pytest.approx(150 - 120 - 10, abs=0.1)
    too_long = cover(to=6.08 + 0.5, end_bend=500)
    assert too_long.value == 0 and "outside the concrete" in too_long.cause


def test_the_two_bars_of_a_lap_need_room_side_by_side(uses):
    halves = [bars("bottom", 4, 20, to=2.2), bars("bottom", 4, 20, **{"from": 1})]
    assert uses(reinforced(halves))["room for the bars"].value == 8 * 20 + 3 * 40  # 8.7.2(3)


def test_bars_for_bond_need_their_diameter_and_ten_of_cover(uses):
    use = uses(reinforced([bars("bottom", 2, 32)]))["cover for bond"]
    assert (use.value, use.limit) == (50 - 16, 42)


def test_a_simple_end_needs_top_steel_for_partial_fixity(uses):
    use = uses(reinforced(top=[bars("top", 2, 12)]))["top steel for partial fixity"]
    resistance = hand.ultimate(300, 500, [(hand.area(2, 12), 450), (hand.area(4, 20), 50)])[0]
    assert (use.value, use.limit) == pytest.approx((0.15 * 180, resistance), rel=1e-3)


def test_a_bar_that_stops_serves_in_part_and_is_named_where_it_governs(check):
    found = check(case("existing_beam"))
    assert found.governing("rule")["service stress in the steel"].value < 500
    deck = case("existing_beam")
    deck["bars"]["B1"][2] |= {"from": 5.2, "to": 6.8}
    assert any("where bars stop short" in each.place for each in check(deck).failures)


def test_the_bars_of_the_first_release_are_reported_where_they_do_not_fit():
    saved = Path(__file__).parents[1] / "promises" / "release_2c0f67a" / "frame.yaml"
    failures = rcopt.check(rcopt.load(saved)).check.failures
    assert any("outside the concrete" in each.place for each in failures)


def test_a_leg_must_be_long_enough_for_its_bends(uses):
    hooked = bars("bottom", 2, 25, to=6.65, end_bend={"leg": 100, "hook": 500})
    use = uses(reinforced([hooked]))["room for the bars"]
    assert (use.value, use.limit) == pytest.approx((175 + 25, 100))
