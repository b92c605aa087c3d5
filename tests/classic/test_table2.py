"""The six calibrated frames against Table 2 of Krishnamoorthy and Munro (1973)."""

import csv
from pathlib import Path

import pytest

import rcopt
from benchmarks.calibrate_table2 import paper, search
from benchmarks.calibrate_table2.decks import deck_text
from benchmarks.calibrate_table2.frames import Choices, Dimensions

ROOT = Path(__file__).parents[2]
NUMBERS = range(1, 7)
with (ROOT / "reference_outputs" / "table2.csv").open(encoding="utf-8", newline="") as file:
    PUBLISHED = {(int(row["example"]), row["run"]): row for row in csv.DictReader(file)}

VOLUME_AIM = 3.0  # per cent
ECONOMY_AIM = {"yes": 1.5, "no": 3.0}  # points, by whether the row was fitted

# The rows outside their aims, with how far off they are.
VOLUME_MISSES = {(1, "I"): -3.20, (3, "II"): -4.00, (6, "II"): -4.70}
ECONOMY_MISSES = {
    (1, "I-2"): +4.02,
    (1, "I-3"): +5.92,
    (1, "II-1"): +2.00,
    (2, "I-2"): +4.30,
    (2, "I-3"): +4.20,
    (3, "II-1"): -2.96,
    (6, "I-1"): -1.71,
}

every_row = pytest.mark.parametrize(("number", "run"), PUBLISHED)
every_example = pytest.mark.parametrize("number", NUMBERS)


def deck_path(number):
    return ROOT / "inputs" / "table2" / f"example{number}.yaml"


@pytest.fixture(scope="module")
def designs():
    return {
        (number, design.name): design
        for number in NUMBERS
        for design in rcopt.design(rcopt.load(deck_path(number))).designs
    }


def assert_within_aim_or_the_known_miss(error, aim, miss):
    if miss is None:
        assert abs(error) <= aim
    else:
        assert abs(error) > aim, "no longer a miss: take it off the list"
        assert error == pytest.approx(miss, abs=0.01)


def test_each_of_the_27_rows_has_a_checked_design(designs):
    assert len(PUBLISHED) == 27
    assert list(designs) == list(PUBLISHED)
    assert all(isinstance(each, rcopt.Design) and each.check.passed for each in designs.values())


@every_row
def test_elastic_volume(designs, number, run):
    published = float(PUBLISHED[number, run]["elastic_cm3"])
    error = 100 * (designs[number, run].elastic_volume_cm3 / published - 1)
    loading = run.partition("-")[0]
    assert_within_aim_or_the_known_miss(error, VOLUME_AIM, VOLUME_MISSES.get((number, loading)))


@every_row
def test_economy(designs, number, run):
    row = PUBLISHED[number, run]
    error = designs[number, run].economy_percent - float(row["economy_percent"])
    aim = ECONOMY_AIM[row["fitted"]]
    assert_within_aim_or_the_known_miss(error, aim, ECONOMY_MISSES.get((number, run)))


@every_row
def test_more_hinges_never_need_more_steel(designs, number, run):
    loading, case = run.split("-")
    design = designs[number, run]
    with_fewer_hinges = (
        design.elastic_volume_cm3
        if case == "1"
        else designs[number, f"{loading}-{int(case) - 1}"].volume_cm3
    )
    assert design.volume_cm3 <= with_fewer_hinges * (1 + 1e-9)


@every_example
def test_listing_is_the_stored_one(cli, number):
    stored = (ROOT / "reference_outputs" / f"example{number}.txt").read_text("utf-8")
    run = cli("design", deck_path(number))
    assert (run.status, run.stdout) == (0, stored)


@every_row
def test_docs_show_the_row_as_it_comes_out(designs, number, run):
    lines = (ROOT / "docs" / "table2.md").read_text("utf-8").splitlines()
    (line,) = (line for line in lines if line.startswith(f"| {number} | {run} |"))
    design = designs[number, run]
    assert f"| {design.elastic_volume_cm3:,.0f} |" in line
    assert f"| {design.volume_cm3:,.0f} |" in line
    assert f"| {design.economy_percent:.2f} |" in line
    row = PUBLISHED[number, run]
    volume_error = 100 * (design.elastic_volume_cm3 / float(row["elastic_cm3"]) - 1)
    economy_error = design.economy_percent - float(row["economy_percent"])
    assert f"| {volume_error:+.2f} |" in line
    assert line.endswith(f"| {economy_error:+.2f} |")


def test_published_volumes_give_the_published_economies():
    for row in PUBLISHED.values():
        economy = 100 * (1 - float(row["optimal_cm3"]) / float(row["elastic_cm3"]))
        assert economy == pytest.approx(float(row["economy_percent"]), abs=0.01)


@every_example
def test_deck_follows_the_common_conventions(number):
    example, model = paper.EXAMPLES[number - 1], rcopt.load(deck_path(number))
    beam, column = model.beams[0], model.columns[0]
    lengths = 1000 * beam.length, 1000 * column.height
    sections = beam.width, beam.effective_depth + beam.axis_distance, column.breadth, column.depth
    frame = Dimensions(model.storeys, model.bays, *map(round, lengths + sections))
    assert frame in Choices(example)
    assert deck_path(number).read_text("utf-8") == deck_text(example, frame, example.runs)


def test_search_is_repeatable_and_blind_to_cases_2_and_3(tmp_path, monkeypatch):
    blanked = tmp_path / "table2.csv"
    with blanked.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(PUBLISHED[1, "I-1"]))
        writer.writeheader()
        for (number, run), row in PUBLISHED.items():
            unread = {"example": number, "run": run, "fitted": row["fitted"]}
            writer.writerow(row if run.endswith("-1") else unread)
    for example in paper.EXAMPLES:
        assert paper.targets(example, blanked) == paper.targets(example)

    hinges, design = set(), rcopt.design

    def watched(model):
        hinges.update(run.hinges for run in model.runs)
        return design(model)

    monkeypatch.setattr(rcopt, "design", watched)
    example = paper.EXAMPLES[3]
    first, second = (search.calibrate(example, paper.targets(example), trials=30) for _ in range(2))
    assert first == second
    assert hinges == {"case1"}
