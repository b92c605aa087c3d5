"""The bars that a design chooses: they fit in the concrete, and a fixer would accept them."""

from collections import defaultdict

import pytest
import yaml

import rcopt
from benchmarks.campaign.cover import outside
from benchmarks.campaign.generator import generate
from rcopt.subjects import saved_deck
from tests.frames import by_hand as hand
from tests.frames.structures import INPUTS, LIGHTEST, beam, case, chain, column, frame


@pytest.fixture
def design(load):
    def run(deck, **options):
        result = rcopt.design(load(deck), **options)
        assert result.status == "ok", result.complaints
        return result.designs[0].to_dict()

    return run


def on_supports(width):
    deck = yaml.safe_load((INPUTS / "beam.yaml").read_text("utf-8"))
    deck["beam"]["support_width"] = width
    return deck


def rows(found, *faces, member=None):
    return [b for b in found["bars"] if b["face"] in faces and member in (None, b["member"])]


def marks(found):
    return len({each["mark"] for each in found["bars"]})


def cage(found, member):
    every = rows(found, "top", "bottom", "side", member=member)
    return sorted((each["face"], each["mark"], each["count"]) for each in every)


@pytest.mark.parametrize(
    ("content", "most_marks", "most_kg"),
    [(case("t_beam"), 14, 539), (case("braced_frame"), 25, 1800), (on_supports(300), 10, 486)],
)
def test_a_design_has_few_marks_and_little_steel(design, content, most_marks, most_kg):
    found = design(content)
    assert marks(found) <= most_marks and found["mass_kg"] <= most_kg


def test_the_lightest_style_gives_up_simplicity_for_mass(design):
    practical, lightest = design(on_supports(300)), design(on_supports(300) | LIGHTEST)
    assert lightest["mass_kg"] <= 440 and lightest["mass_kg"] < practical["mass_kg"]
    assert marks(lightest) > marks(practical)


@pytest.mark.parametrize("seed", range(600, 612))
def test_random_cages_fit_are_practical_and_pass_when_saved(load, seed):
    result = rcopt.design(load(deck := generate(seed)))
    if isinstance(result.designs[0], rcopt.Refusal):
        assert result.status == "infeasible" and result.designs[0].reasons
        return
    found = result.designs[0].to_dict()
    assert outside(deck, found["bars"]) == []
    assert all(round(1e3 * each["length"]) % 25 == 0 for each in found["bars"])
    assert all(each["layer"] <= 2 and each["length"] <= 12 for each in rows(found, "top", "bottom"))
    spacings = defaultdict(set)
    for each in rows(found, "links"):
        spacings[each["member"]].add(each["spacing_mm"])
    assert max(map(len, spacings.values())) <= 3
    assert rcopt.check(load(saved_deck(result))).passed


@pytest.mark.parametrize("udl", [20, 45, 70])
def test_a_symmetric_span_has_symmetric_bars_of_two_sizes_at_most(design, udl):
    found = design(beam((7,), udl=udl, depth=650))
    assert all(b["from"] + b["to"] == pytest.approx(7, abs=0.026) for b in rows(found, "bottom"))
    assert len({each["diameter_mm"] for each in rows(found, "bottom")}) <= 2
    assert {each["layer"] for each in rows(found, "top", "bottom")} == {1}
    for face in ("top", "bottom"):
        assert (
            sum(b["count"] for b in rows(found, face) if b["from"] < 0.15 and b["to"] > 6.85) >= 2
        )


def test_mirrored_members_and_like_floors_have_the_same_marks(design):
    found = design(case("braced_frame"))
    assert cage(found, "C1") == cage(found, "C4") and cage(found, "C2") == cage(found, "C3")
    one, other, above = (
        sorted((b["mark"], b["count"]) for b in rows(found, "bottom", member=name))
        for name in ("B1", "B3", "B4")
    )
    assert one == other == above


def test_a_group_is_mirrored_where_the_structure_is(design):
    steel = design(beam((6, 5, 6), groups={"ends": ["B1", "B3"]}))["steel"]
    one, other = ([zone["top_mm2"] for zone in steel[name]] for name in ("B1", "B3"))
    assert one == other[::-1] and one[0] < one[-1]


@pytest.mark.parametrize("spans", [(6,), (7, 5), (4, 6, 4)])
def test_a_longer_stock_list_is_never_worse(design, spans):
    def mass(*sizes):
        materials = {"concrete": 30, "steel": {"strength": 500, "bars": [8, *sizes]}}
        return design(beam(spans, materials=materials) | LIGHTEST, method="elastic")["mass_kg"]

    assert mass(12, 14, 16, 20, 25) <= mass(12, 16, 25) <= mass(16, 25)


def test_an_anchorage_that_cannot_fit_is_refused_with_the_width_that_it_needs(load, design):
    deck = beam((5,), udl=90)
    deck["beam"]["support_width"] = 100
    (refusal,) = rcopt.design(load(deck)).designs
    assert "cannot be anchored at N1, even as U-bars" in refusal.reasons[0]
    deck["beam"]["support_width"] = float(refusal.reasons[0].split(" mm wide")[0].split()[-1])
    assert design(deck)["check"]["passed"]


def test_a_deck_without_widths_is_told_the_bearing_that_was_assumed(cli, deck):
    run = cli("design", path := deck(beam()))
    assert "an assumed 300 mm at N1, N2" in " ".join(run.stdout.split())
    check = cli("design", path, "--json").records[0]["designs"][0]["check"]
    assert check["assumed_support_widths_mm"] == {"N1": 300, "N2": 300}


def test_links_hold_the_compression_bars_that_are_counted(design):
    found = design(case("compression_links"))
    thinnest = min(b["diameter_mm"] for b in rows(found, "top") if b["from"] < 4.5 < b["to"])
    (middle,) = (each for each in rows(found, "links") if each["from"] < 4.5 <= each["to"])
    assert middle["spacing_mm"] <= 15 * thinnest


def test_a_columns_links_are_close_along_a_lap_and_below_the_beam(design):
    steel = {"strength": 500, "bars": [8, 10, 16, 20, 25]}  # the rule is for bars over 14 mm
    found = design(case("column_laps") | {"materials": {"concrete": 30, "steel": steel}})
    lap = max(each["to"] for each in rows(found, "top", member="C1")) - 3.5
    for member, position in (("C3", lap - 0.05), ("C1", 3.5 - 0.4 - 0.45)):
        links = rows(found, "links", member=member)
        size = min(each["diameter_mm"] for each in rows(found, "top", member=member))
        (here,) = (each for each in links if each["from"] < position <= each["to"])
        assert lap > 0.4 and here["spacing_mm"] <= 0.6 * min(20 * size, 400)


def test_column_bars_go_round_all_four_faces_and_never_grow_thicker_going_up(design):
    deck = frame([{"member": "beams", "udl": 45}, {"floor": "all", "down": 500}], storeys=(3,) * 3)
    del deck["bars"], deck["links"]
    deck["sections"]["square"] |= {"width": 500, "depth": 500}
    deck["frame"]["braced"] = True
    found = design(deck, method="elastic")
    sizes = [max(b["diameter_mm"] for b in rows(found, "top", member=f"C{n}")) for n in (1, 3, 5)]
    assert sizes == sorted(sizes, reverse=True) and rows(found, "side") and rows(found, "ties")
    assert max(y for each in rows(found, "top", "bottom", "side") for _, y in each["path"]) < 9.22


def test_a_deep_web_gets_side_bars(design):
    sides = rows(design(beam((10,), udl=60, depth=1200)), "side")
    in_tension = sum(hand.area(b["count"], b["diameter_mm"]) for b in sides if b["level_mm"] >= 600)
    assert in_tension >= 0.4 * 0.5 * hand.FCTM * 300 * 600 / 500  # 7.3.3(3), with Eq. 7.1


def test_a_load_that_pulls_a_free_end_is_named_as_not_checked(design):
    assert "free end of H" in design(case("hanger"))["check"]["not_checked"][0]


@pytest.mark.parametrize(("span", "depth"), [(12, 800), (14, 1000)])
def test_a_span_that_is_longer_than_the_stock_has_staggered_laps(design, span, depth):
    deck = beam((span,), udl=58, depth=depth)
    deck["sections"]["beam"] = {"width": 400, "depth": depth, "cover": 30}
    found = design(deck)
    assert max(each["length"] for each in found["bars"]) <= 12
    rules = {each["rule"]: each["value"] for each in found["check"]["utilisations"]}
    assert rules.get("share of the bars lapped in one place", 0) <= 0.5


def test_hooks_in_one_layer_come_before_a_second_layer(design):
    deck = beam((1,), depth=600, loads={"all": [{"node": "N2", "down": 280}]})
    deck["beam"] |= {"left": "fixed", "right": "free"}
    assert design(deck)["mass_kg"] <= design(deck | {"detailing": {"max_layers": 1}})["mass_kg"]


def test_bottom_bars_keep_their_level_past_a_step_within_a_span(design):
    deck = chain([(0, 0), (2, 0), (5, 0), (7, 0)], "AD", combinations="auto")
    deck["loads"] = {"dead": [{"member": "beams", "udl": 16}]}
    deck["sections"] = {
        name: {"width": 300, "depth": depth, "cover": 30}
        for name, depth in (("beam", 550), ("deep", 700))
    }
    deck["members"]["BC"]["section"] = "deep"
    assert outside(deck, design(deck)["bars"]) == []


def test_a_hangers_bars_reach_the_top_of_its_beam(design):
    deck = chain([(0, 0), (3, 0), (6, 0)], "AC", loads={"all": [{"node": "D", "down": 160}]})
    deck["nodes"]["D"], deck["members"]["H"] = (3, -2), {"from": "B", "to": "D", "section": "beam"}
    found = design(deck)
    assert min(max(y for _, y in b["path"]) for b in rows(found, "top", "bottom", member="H")) > 0.1
    assert any("Suspension links" in each for each in found["check"]["not_checked"])


def test_a_column_with_no_room_for_laps_stands_in_its_foundation(design):
    deck = column(
        3, 100, top=(), base="fixed", side=45, width=250, depth=400, out_of_plane_length=0
    )
    deck["materials"]["steel"] = {"strength": 500, "bars": [8, 10, 20]}
    del deck["bars"], deck["links"]
    (bars,) = rows(design(deck), "top")
    assert bars["count"] > 2 and bars["from"] < -0.5 and bars["to"] > 2.9


@pytest.mark.parametrize("upper", [(300, 300), (450, 450), (400, 300), (300, 450)])
def test_dowels_at_a_step_lie_within_both_columns(design, upper):
    deck = frame([{"member": "beams", "udl": 40}], storeys=(3.5, 3.5))
    del deck["bars"], deck["links"]
    for name, (width, depth) in (("square", (350, 400)), ("upper", upper)):
        deck["sections"][name] = {"width": width, "depth": depth, "cover": 30}
    deck["frame"] |= {"columns": ["square", "upper"], "braced": True}
    bars = rows(design(deck, method="elastic"), "top", "bottom", "side")
    upright = [b["path"] for b in bars if b["member"] in ("C1", "C3")]
    through = [path[0][0] for path in upright if path[0][1] < 3.4 and path[-1][1] > 3.9]
    assert through and max(map(abs, through)) <= min(400, upper[1]) / 2e3 - 0.036


def test_a_symmetric_roof_is_mirrored_whichever_arrangements_were_tried(design):
    deck = frame([], bays=(7, 6, 7), storeys=(3.5, 3), base="fixed", combinations="auto")
    del deck["bars"], deck["links"]
    deck["frame"]["braced"] = True
    deck["sections"] = {
        "beam": {"width": 250, "depth": 600, "cover": 30},
        "square": {"width": 350, "depth": 350, "cover": 30},
    }
    deck["loads"] = {
        "dead": ["self_weight", {"member": "beams", "udl": 26}],
        "live": [{"member": "beams", "udl": 15}],
    }
    found = design(deck, method="elastic")
    assert cage(found, "B4") == cage(found, "B6") and cage(found, "C5") == cage(found, "C8")
