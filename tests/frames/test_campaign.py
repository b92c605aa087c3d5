"""A few decks of the campaign in benchmarks/, judged by its limit analysis without OpenSees."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks import campaign
from benchmarks.campaign import __main__ as command
from benchmarks.campaign.combinations import Loading
from benchmarks.campaign.cover import outside
from benchmarks.campaign.designs import keep
from benchmarks.campaign.examples import (
    FCD,
    FYD,
    area,
    beam,
    closed_forms,
    frame,
    resistance,
    row,
    with_bars_removed,
)
from benchmarks.campaign.generator import FAMILIES, generate
from benchmarks.campaign.judge import first_order
from benchmarks.campaign.known_faults import FACTORS, balcony, known_fault
from benchmarks.campaign.limit_analysis import LimitAnalysis
from benchmarks.campaign.reinforcement import Reinforcement
from benchmarks.campaign.statics import Statics
from benchmarks.campaign.structure import read
from benchmarks.campaign.verdict import PASS_MARK, Verdict, governing

PACKAGE = Path(campaign.__file__).parent
SEED = 1
# The first grillage has too soft a girder, and is refused. Release 2c0f67a fails this one.
SEEDS = dict.fromkeys(FAMILIES, SEED) | {"grillage": 13}


@pytest.fixture
def bars_for(cli, deck):
    def design(content):
        run = cli("design", deck(content), "--json")
        assert run.status == 0, run.stdout
        return run.records[0]["designs"][0]["bars"]

    return design


@pytest.mark.parametrize("family", FAMILIES)
def test_the_printed_bars_carry_the_judges_combinations(family, bars_for):
    content = generate(SEEDS[family], family)
    verdict = first_order(content, bars := bars_for(content))
    assert verdict.factor >= PASS_MARK, str(verdict)
    assert outside(content, bars) == []


@pytest.mark.parametrize("family", ["balcony", "grillage", "transfer"])
def test_the_judge_fails_a_design_when_bars_are_removed(family, bars_for):
    content = generate(SEEDS[family], family)
    assert first_order(content, with_bars_removed(bars_for(content))).factor < PASS_MARK


@pytest.mark.parametrize("name", closed_forms())
def test_the_judge_agrees_with_a_closed_form(name):
    content, bars, expected = closed_forms()[name]
    assert first_order(content, bars).factor == pytest.approx(expected, rel=0.005)


def test_the_judge_finds_the_pattern_that_an_earlier_release_left_out():
    verdict = first_order(*known_fault("grillage_pattern"))
    assert verdict.factor == pytest.approx(FACTORS["grillage_pattern"], rel=0.015)
    assert verdict.combination in ("1.35 dead + 1.5 live on WX", "1.35 dead + 1.5 live on XE")


def test_the_judge_combines_light_dead_load_with_snow_and_live_load():
    for name, expected, found in balcony():
        assert found == pytest.approx(expected, rel=0.015), name


@pytest.mark.parametrize(
    ("stall", "collapse", "kind"),
    [(0.5, 1.05, "unjudged"), (0.5, 0.8, "unsafe"), (0.98, 1.05, "marginal"), (1.01, 1.05, "safe")],
)
def test_a_stalled_solver_proves_only_the_load_that_it_reached(stall, collapse, kind):
    assert governing([Verdict(stall, stalled=True), Verdict(collapse)]).kind == kind


def test_a_short_lap_carries_only_what_bond_builds_up():
    # By Eq. 8.3 a bar of 16 in C30 needs 572 mm. The lapped pairs are 30.7 mm apart, so alpha2
    # is 1, and with alpha6 a lap of 429 mm passes on half of the force.
    bars = [row("AB", "bottom", 4, 16, -2, 3.2145), row("AB", "bottom", 4, 16, 2.7855, 8)]
    links = row("AB", "links", 60, 10, 0, 6) | {"spacing_mm": 100, "legs": 2}
    factor = first_order(beam("pinned", "roller", 40), [*bars, links]).factor
    assert factor == pytest.approx(8 * resistance(2, 16) / 36 / 40, rel=0.01)


@pytest.mark.parametrize(
    ("embedded", "lap", "share"), [(0.6, 0.9, 1), (0.6, 0.429, 0.5), (0.3, 0.9, 0.3 / 0.572)]
)
def test_a_short_starter_weakens_a_column(embedded, lap, share):
    loads = {"dead": [{"member": "AB", "point": -1000, "at": 2}]}
    hanger = frame({"A": [0, 0], "B": [0, 4]}, ["AB"], {"A": "fixed"}, loads)
    bars = [
        row("AB", face, 7, 16, *ends)
        for face in ("top", "bottom")
        for ends in ((-embedded, lap), (0, 4))
    ]
    steel = Reinforcement(structure := read(hanger), bars).steel(structure.members["AB"], 0)
    assert sum(each.area * each.push for each in steel) == pytest.approx(
        share * area(14, 16), rel=0.01
    )
    assert first_order(hanger, bars, 10).factor <= share * area(14, 16) * FYD / 1350 * 1.01


def test_a_gap_between_bars_carries_next_to_nothing():
    bars = [row("AB", "bottom", 4, 16, -2, 2.5), row("AB", "bottom", 4, 16, 3.5, 8)]
    assert first_order(beam("pinned", "roller", 40), bars).factor < 0.01


def test_a_tight_bend_holds_what_the_concrete_inside_it_can_bear():
    # Eq. 8.1, with ab = 40 + 12.5 mm. The section is at the start of the bend.
    bar = row("AB", "bottom", 2, 25, -1.5, 8) | {"bends": [2.5, 0], "mandrel_mm": 175}
    structure = read(beam("pinned", "roller", 40))
    (layer,) = Reinforcement(structure, [bar]).steel(structure.members["AB"], 1.1)
    force = 0.175 * FCD / (1 / 0.0525 + 1 / 0.05)
    assert layer.pull == pytest.approx(force / area(1, 25) / FYD, abs=0.002)


def test_the_printed_level_sets_the_lever_arm():
    bars = [row("AB", "bottom", 3, 16, -2, 8) | {"level_mm": 352}]
    moment = resistance(3, 16) - 0.1 * area(3, 16) * FYD
    factor = first_order(beam("pinned", "roller", 30), bars).factor
    assert factor == pytest.approx(8 * moment / 36 / 30, rel=0.005)


KNEE = frame(
    {"A": [0, 0], "B": [0, 3], "C": [6, 3]}, ["AB", "BC"], {"A": "fixed", "C": "roller"}, {}
)
STARTER = row("AB", "top", 2, 16, -0.5, 0.8) | {
    "level_mm": 48,
    "path": [[-0.202, -0.5], [-0.202, 0.8]],
}
TOP_BAR = row("BC", "top", 2, 16, -0.602, 6.12) | {
    "level_mm": 48,
    "mandrel_mm": 64,
    "path": [[-0.202, 2.802], [-0.202, 3.202], [6.12, 3.202]],
}


def test_bars_within_their_cover_are_not_outside():
    assert outside(KNEE, [STARTER, TOP_BAR]) == []


@pytest.mark.parametrize(
    ("bar", "right", "up", "fault"),
    [
        (TOP_BAR, 0, 0.1, "leave the concrete"),
        (TOP_BAR, 0, 0.02, "have 20 mm of cover"),
        (TOP_BAR, 0.01, 0, "have 20 mm of cover"),
        (TOP_BAR, 0, -0.05, "are drawn 50 mm from their place"),
        (STARTER, -0.1, 0, "leave the concrete"),
    ],
)
def test_a_moved_path_is_outside(bar, right, up, fault):
    moved = bar | {"path": [[x + right, y + up] for x, y in bar["path"]]}
    (found,) = outside(KNEE, [moved])
    assert fault in found


def test_a_bar_outside_fails_the_run(tmp_path, monkeypatch, capsys):
    moved = TOP_BAR | {"path": [[x, y + 0.1] for x, y in TOP_BAR["path"]]}
    (path := tmp_path / "knee.yaml").write_text(json.dumps(KNEE))
    keep(path, {"status": "ok", "designs": [{"bars": [moved]}]})
    monkeypatch.setattr(command, "judge", lambda *_, **__: Verdict(1.05))
    monkeypatch.setattr(sys, "argv", ["campaign", "--again", str(path)])
    assert command.main() == 1
    assert capsys.readouterr().out.split()[:2] == ["knee", "outside"]


def test_reversed_wind_still_lifts():
    loading = Loading(Statics(read(generate(SEED, "uplift"))))
    upright = [each for each in loading.combinations if each.lean == 1]
    one, other = (next(each for each in upright if each.wind == way) for way in (1.5, -1.5))
    down = [sum(load.down for load in loading.loads(each)) for each in (one, other)]
    assert down[0] == pytest.approx(down[1])


def test_passing_over_combinations_changes_nothing(bars_for):
    content = generate(SEED, "portal")
    structure = read(content)
    loading = Loading(Statics(structure))
    analysis = LimitAnalysis(loading, Reinforcement(structure, bars_for(content)))
    least = min(analysis.collapse(state, 10)[0] for state in loading.states)
    assert analysis.verdict(10).factor == pytest.approx(least, rel=1e-4)


def test_the_campaign_imports_nothing_of_rcopt():
    for path in PACKAGE.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 1 or (node.level == 0 and is_outside(node.module)), path
            elif isinstance(node, ast.Import):
                assert all(is_outside(each.name) for each in node.names), path


def is_outside(module):
    """The other benchmarks and the tests import rcopt."""
    return module.split(".")[0] not in ("rcopt", "benchmarks", "tests")


def test_the_judge_loads_neither_rcopt_nor_opensees():
    code = "import sys, benchmarks.campaign.__main__; print(*sys.modules)"
    python = [sys.executable, "-c", code]
    done = subprocess.run(python, cwd=PACKAGE.parents[1], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert not {"rcopt", "openseespy"} & set(done.stdout.split())
