"""Designs of structures with a weak place, held to what a separate calculation requires."""

import pytest
import yaml

import rcopt
from rcopt.frames.check.verdict import verdict
from rcopt.frames.design.methods import CodeDesigns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.subjects import saved_deck
from tests.frames import by_hand as hand
from tests.frames.structures import INPUTS, LIGHTEST, case, column


@pytest.fixture
def design(load):
    def run(deck):
        result = rcopt.design(load(deck))
        assert result.status == "ok", result.complaints
        return result

    return run


def area_in(result, member, face, position):
    return sum(
        hand.area(each["count"], each["diameter_mm"])
        for each in result.designs[0].to_dict()["bars"]
        if (each["member"], each["face"]) == (member, face) and each["from"] < position < each["to"]
    )


@pytest.mark.parametrize(
    "name", ["leaning_column", "leaning_lightly", "sway_portal", "rm_imperfection"]
)
def test_a_slender_structure_gets_steel_enough_for_the_fibre_analysis(design, load, name):
    saved = load(saved_deck(design(case(name))))
    assert min(rcopt.check(saved, method="nonlinear").check.collapse_factor.values()) >= 1


def test_a_post_that_steadies_a_leaning_column_is_stiff_enough_not_to_buckle(design):
    steel = 2 * area_in(design(case("leaning_column")), "C1", "top", 0)
    rigidity = hand.column_rigidity(67.5, 11, 400, 400, 350, steel)
    assert 3 * rigidity / 5**2 > 1.35 * 650 * 4 / 3


def test_a_column_that_sways_gives_its_moment_to_the_beam(design):
    found = design(case("sway_portal") | {"method": "elastic"}).designs[0].check
    moments = {
        each.member: each.value for each in found.utilisations if "moment resistance" in each.rule
    }
    knees = abs(found.elastic.basic.reshape(len(found.states), -1, 3)[:, 0, 1:]).max()
    assert max(moments["C1"], moments["C2"]) == pytest.approx(knees)
    assert found.sway.counted and knees > 1.1 * 123.1  # the first-order moment, and 5.8.2(6)


def test_a_frame_that_sways_may_still_be_redistributed(load):
    deck = yaml.safe_load((INPUTS / "office.yaml").read_text("utf-8")) | LIGHTEST
    deck["frame"]["storeys"] = [5]
    deck["sections"]["column"] |= {"width": 350, "depth": 350}
    model = load(deck)
    found = verdict(CodeDesigns(ConcreteFrame(model, model.strength)).attempt("limit").inspection)
    assert found.passed and found.sway.counted
    assert any(state.hinges for state in found.states.values())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (column(6, 900, top=(), base="fixed", side=1), "C is too small for: sway amplification"),
        (case("blade_column"), "out_of_plane_length"),
    ],
)
def test_a_column_that_no_steel_would_save_is_named(load, content, words):
    (refusal,) = rcopt.design(load(content)).designs
    assert words in refusal.reasons[0] and refusal.reasons[0].startswith("C")


def test_a_blade_column_that_is_held_sideways_needs_only_the_least_steel(design):
    deck = case("blade_column")
    deck["sections"]["col"]["out_of_plane_length"] = 0
    (zone,) = design(deck).designs[0].steel["C1"]
    assert 2 * zone.top_mm2 == pytest.approx(0.1e3 * (1.35 * 1012 + 1.5 * 550) / hand.FYD)


def test_a_ties_cracks_are_limited_hanging_or_lying(design):
    hanging = case("hanger")
    lying = hanging | {
        "nodes": {"A": [0, 0], "B": [3, 0]},
        "loads": {"dead": [{"node": "B", "right": 400}]},
    }
    for result in map(design, (hanging, lying)):
        steel = area_in(result, "H", "top", 2.5)
        whole = 2 * steel + area_in(result, "H", "side", 2.5)
        size = result.designs[0].check.bars[0].diameter
        assert (
            hand.crack_width(300, 300, 260 - size / 2, steel, 400e3 / whole, 0, size, k2=1) <= 0.3
        )


@pytest.mark.parametrize(
    ("name", "position", "moment"), [("balcony", 6.62, 137.8), ("settlement", 5.99, 0.7 * 314)]
)
def test_the_top_steel_serves_a_combination_with_less_load(design, name, position, moment):
    found = design(case(name)).designs[0].check
    assert found.resistance[:, found.elastic.segments.at(0, position).segment, 1].max() > moment


def test_beams_on_stiff_girders_have_three_spans(design):
    found = design(case("grillage_span_refused")).designs[0].check.utilisations
    ratios = {each.member: each.value for each in found if each.rule == "span over depth"}
    assert [ratios[name] for name in ("S01", "S21")] == pytest.approx(
        [7 / 0.45, 5 / 0.45], rel=0.05
    )


def test_the_lighter_bars_are_chosen_and_their_mass_leads(cli, deck):
    path = deck(case("heavier_than_elastic"))
    (found,) = cli("design", path, "--json").records[0]["designs"]
    assert found["mass_kg"] <= found["elastic_mass_kg"]
    saving = 100 * (1 - found["mass_kg"] / found["elastic_mass_kg"])
    assert found["mass_economy_percent"] == pytest.approx(saving)
