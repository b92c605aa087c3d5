"""The check must catch each kind of wrong design, and a refusal must say why."""

from dataclasses import replace

import numpy as np
import pytest
import yaml

import rcopt
from rcopt.classic.check import Proposal, judge
from rcopt.classic.design.optimise import Optimiser
from rcopt.classic.statics import LoadedFrame, SectionForces
from tests.classic.frames import CLASSIC, LINEAR, shipped


def rules_broken(path, section, quantity, change, **frame_changes):
    frame = rcopt.load(path)
    found = rcopt.design(frame).designs[0].sections
    values = {
        key: np.array([getattr(each, key) for each in found.values()])
        for key in ("area_mm2", "moment", "axial", "rotation")
    }
    index = list(found).index(section)
    values[quantity][index] = change(values[quantity][index])
    actions = SectionForces(values["moment"], values["axial"])
    proposal = Proposal(values["area_mm2"], actions, values["rotation"])
    frame = replace(frame, **frame_changes)
    verdict = judge(frame, frame.runs[0], LoadedFrame(frame, "I").elastic, proposal)
    return {(failure.place, failure.rule) for failure in verdict.check.failures}


@pytest.mark.parametrize(
    ("section", "quantity", "change", "place", "rule"),
    [
        ("B1.right", "area_mm2", lambda a: a * 0.99, "B1.right", "moment resistance"),
        ("C6.top", "area_mm2", lambda a: a * 0.98, "C6.top", "moment resistance"),
        ("B1.right", "area_mm2", lambda a: a * 9, "B1.right", "maximum steel"),
        ("B1.mid", "area_mm2", lambda a: a + 9, "B2.mid", "the steel of the mirrored section"),
        ("B1.mid", "moment", lambda m: m - 0.01, "B1.mid", "equilibrium of the beam"),
        ("C4.top", "moment", lambda m: m + 0.01, "C4.top", "equilibrium of the joint"),
        ("C1.bottom", "moment", lambda m: m + 0.01, "storey 1", "equilibrium with the wind"),
        ("C2.top", "axial", lambda n: n + 0.1, "C2.top", "vertical equilibrium"),
        ("C2.top", "axial", lambda n: -3000, "C2.top", "axial resistance"),
        ("B3.left", "moment", lambda m: m * 0.99, "B3.left", "lower bound"),
        ("B1.right", "rotation", lambda r: r * 0.99, "B1.right", "compatibility with the joint"),
        ("C2.bottom", "rotation", lambda r: -1e-6, "C2.top", "compatibility of sway"),
        ("B1.right", "rotation", lambda r: -0.003, "B1.right", "rotation capacity"),
        ("B1.right", "rotation", lambda r: -r, "B1.right", "parity rule"),
        ("B1.mid", "rotation", lambda r: 1e-4, "B1.mid", "rotation where no hinge is allowed"),
        ("B1.mid", "moment", lambda m: np.nan, "B1.mid", "moment resistance"),
    ],
)
def test_each_fault_is_caught_where_it_is(section, quantity, change, place, rule):
    assert (place, rule) in rules_broken(CLASSIC, section, quantity, change)


def test_the_decks_own_chart_is_the_judge_of_its_steel():
    assert rules_broken(LINEAR, "B1.mid", "area_mm2", lambda a: a) == set()
    broken = rules_broken(LINEAR, "B1.mid", "area_mm2", lambda a: a - 1)
    assert broken == {("B1.mid", "steel by the deck's chart")}


def test_a_result_that_fails_is_not_printed_as_a_design(cli, monkeypatch):
    solve = Optimiser.solve

    def stingy(*arguments):
        optimum = solve(*arguments)
        return replace(optimum, area=optimum.area * 0.9)

    monkeypatch.setattr(Optimiser, "solve", stingy)
    run = cli("design", CLASSIC)
    assert run.status == 1
    assert "moment resistance" in run.stderr
    assert "VOLUME OF STEEL" not in run.stdout
    record = cli("design", CLASSIC, "--json").records[0]
    assert record["status"] == "failed"
    assert not {"sections", "volume_cm3"} & set(record["designs"][0])


@pytest.mark.parametrize(
    ("run", "phase1", "phrases"),
    [
        ({"lower": {"all": 0.9}, "upper": {"B2.mid": 0.8}}, {}, ["x >= 0.9", "x <= 0.8 at B2.mid"]),
        (
            {"lower": {"all": 0}, "upper": {"B1": 0.9}, "hinges": "case3"},
            {},
            ["with equilibrium\n", "upper bound x <= 0.9 at B1.left, B1.mid, B1.right"],
        ),
        (
            {"lower": {"all": 0}, "upper": {"B1.right": 0.8}, "hinges": {"all": 0}},
            {},
            ["compatibility", "upper bound x <= 0.8 at B1.right", "no hinge allowed at B1.right"],
        ),
        (
            {"lower": {"all": 0}, "upper": {"B1.right": 0.5}, "hinges": {"B1.right": 1}},
            {"charts": {"all": {"rotation": [0.0001, 0]}}},
            ["rotation capacity at B1.right"],
        ),
        ({"lower": {"all": 0.9}}, {"maximum_steel_percent": {"beams": 0.5}}, ["maximum steel of"]),
    ],
)
def test_an_infeasible_run_names_what_conflicts(cli, deck, run, phase1, phrases):
    data = shipped(CLASSIC, {"loading": "II", "name": "tight", **run})
    data["phase1"] |= phase1
    data["phase2"].append({"name": "easy", "loading": "II", "lower": {"all": 0}})
    outcome = cli("design", deck(data), "--json")
    assert outcome.status == 1
    for phrase in phrases:
        assert phrase in outcome.stderr
    tight, easy = outcome.records[0]["designs"]
    assert tight["status"] == "infeasible"
    assert easy["status"] == ("infeasible" if "maximum_steel_percent" in phase1 else "ok")


def test_a_time_limit_is_never_an_optimum(cli):
    run = cli("design", CLASSIC, "--json", "--time-limit", "1e-9")
    assert run.status == 1
    assert {design["status"] for design in run.records[0]["designs"]} == {"stopped"}


@pytest.mark.parametrize("path", [CLASSIC, LINEAR])
def test_saved_steel_passes_until_it_is_cut(cli, deck, tmp_path, path):
    saved = tmp_path / "saved.yaml"
    assert cli("design", path, "--save-deck", saved).status == 0
    assert cli("check", saved).status == 0
    data = yaml.safe_load(saved.read_text())
    data["phase2"][0]["steel"]["B1.right"] = 700
    run = cli("check", deck(data), "--json")
    assert run.status == 1
    assert run.records[0]["failures"][0]["place"] == "I-1 B1.right"


def test_check_needs_steel(cli):
    run = cli("check", CLASSIC)
    assert (run.status, "--save-deck" in run.stderr) == (2, True)
