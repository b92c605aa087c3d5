"""Kinks, brackets, steps and hinges must not hide a span or shorten a column."""

import pytest

import rcopt
from tests.frames.structures import beam, chain, column


def bending(found):
    return found.governing("rule")["column moment resistance"]


def with_member(deck, start, end, point):
    section = next(iter(deck["sections"]))
    member = {start + end: {"from": start, "to": end, "section": section}}
    return deck | {"nodes": deck["nodes"] | {end: point}, "members": deck["members"] | member}


@pytest.fixture
def span_ratio(load):
    """Of one member, with 20 mm bars in one layer: its value and its limit."""

    def find(deck, member):
        bars = {"all": {"face": "both", "count": 4, "diameter": 20}}
        found = rcopt.check(load(deck | {"bars": bars})).check.utilisations
        (use,) = (each for each in found if (each.member, each.rule) == (member, "span over depth"))
        return use.value, use.limit

    return find


def test_a_span_runs_through_a_kink_and_past_a_hanger(span_ratio):
    cambered = chain([(0, 0), (4, 0.06), (7, 0)], "AC")
    hung = with_member(chain([(0, 0), (4, 0), (7, 0)], "AC"), "B", "H", (4, -1))
    for deck in (cambered, hung):
        assert span_ratio(deck, "AB")[0] == pytest.approx(7000 / 450, rel=1e-3)


def test_a_cantilever_stays_one_under_a_parapet_or_a_drop_in_span(span_ratio):
    plain = chain([(0, 0), (6, 0), (8, 0)], "AB")
    _, limit = span_ratio(plain, "BC")
    assert span_ratio(with_member(plain, "C", "P", (8, 1)), "BC")[1] == pytest.approx(limit)
    suspended = chain([(0, 0), (6, 0), (8, 0), (12, 0)], "ABD")
    suspended["members"]["BC"]["release"] = "end"
    assert span_ratio(suspended, "BC")[1] < limit


def test_a_parapet_is_no_support_to_measure_a_deflection_from(load):
    deck = with_member(chain([(0, 0), (6, 0), (8, 0)], "AB"), "C", "P", (8, 1))
    deck["sections"]["beam"]["steel"] = {"top": 1200, "bottom": 1200}
    deck |= {"method": "nonlinear", "deflections": [{"member": "BC", "span_ratio": 125}]}
    (found, *_) = rcopt.analyse(load(deck)).to_dict()["deflections"]
    assert found["relative_to"] == "B"


def test_a_bracket_or_a_kink_does_not_restrain_a_column(load):
    straight = column(6, 1000)
    halves = straight | {
        "nodes": straight["nodes"] | {"mid": [0, 3]},
        "members": {
            "C": {"from": "foot", "to": "mid", "section": "square"},
            "D": {"from": "mid", "to": "head", "section": "square"},
        },
        "bars": {"all": straight["bars"]["C"]},
    }
    bracket = with_member(with_member(halves, "mid", "tip", (0.6, 3)), "tip", "post", (0.6, 3.5))
    kinked = halves | {"nodes": halves["nodes"] | {"mid": [0.03, 3]}}
    alone, braced, bent = (
        bending(rcopt.check(load(deck)).check).value for deck in (straight, bracket, kinked)
    )
    assert braced == pytest.approx(alone, rel=1e-3) and bent > alone
    alone, braced = (
        rcopt.check(load(deck), method="nonlinear").to_dict()["collapse_factor"]["all"]
        for deck in (straight, bracket)
    )
    assert braced == pytest.approx(alone, rel=0.01)


@pytest.mark.parametrize("change", [{}, {"flange_width": 900, "flange_depth": 150}, {"depth": 600}])
def test_top_bars_cross_the_support_between_two_sections(load, change):
    deck = beam((6, 6))
    deck["sections"]["other"] = deck["sections"]["beam"] | change
    deck["beam"]["section"] = ["beam", "other"]
    bars = rcopt.design(load(deck)).designs[0].to_dict()["bars"]
    origins = {"B1": 0, "B2": 6}
    for bar in (each for each in bars if each["face"] == "top"):
        start, end = (origins[bar["member"]] + bar[key] for key in ("from", "to"))
        assert not 5.5 < start < 6.5 and not 5.5 < end < 6.5
        assert not any(4 < x < 8 for x, _ in bar["path"][1:-1])


def test_a_deep_beam_is_refused_and_a_short_one_is_named(load):
    (refusal,) = rcopt.design(load(beam((2,), udl=900, depth=2000))).designs
    assert refusal.reasons[0].startswith("too deep for beam theory: B1")
    (design,) = rcopt.design(load(beam((2.5,), udl=200, depth=1000))).designs
    assert design.check.not_checked[0].startswith("B1 as a deep beam")
