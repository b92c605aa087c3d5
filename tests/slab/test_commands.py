import highspy
import pytest
from pytest import approx

import rcopt
from tests.slab.decks import CANTILEVER, INPUTS, MATS, ONE_WAY, UNIT, rectangle, slab_deck


def test_the_flat_slab_from_design_to_check(cli, deck, tmp_path):
    # At a loose accuracy, to be quick; benchmarks/slab_speed.py runs the deck as it stands.
    text = (INPUTS / "flat_slab.yaml").read_text().replace("  depth:", "  accuracy: 0.15\n  depth:")
    saved = tmp_path / "saved.yaml"
    run = cli("design", deck(text), "--json", "--save-deck", saved)
    (design,) = run.records[0]["designs"]
    assert (run.status, design["method"], design["check"]["passed"]) == (0, "limit", True)
    areas = {"bottom mat": 208.5, "top mat": 208.5, "over A": 12.96, "over B": 12.96}
    assert design["volume_cm3"] == approx(
        sum(areas[z] * sum(a) for z, a in design["zones"].items())
    )
    assert design["least_volume_cm3"] < design["volume_cm3"] < design["elastic_volume_cm3"]
    assert design["combinations"]["full"]["load"] == approx(208.5 * (1.35 * 7.5 + 1.5 * 5))
    assert "# without a size, a point support" in saved.read_text()

    checked = cli("check", saved)
    assert checked.status == 0
    for words in ("punching", "deflection", "Yield pattern", "C2", "CHECK PASSED"):
        assert words in checked.stdout
    assert max(map(len, checked.stdout.splitlines())) <= 100


def test_a_deck_with_resistances_is_designed_with_proposed_zones(cli, deck, tmp_path):
    path, saved = (
        deck(slab_deck(rectangle(2, 1), CANTILEVER, resistance=UNIT, mesh=0.5)),
        tmp_path / "s.yaml",
    )
    run = cli("design", path, "--save-deck", saved)
    assert run.status == 0
    assert "these are proposed" in run.stdout
    assert cli("check", path).status == 1
    assert 1 <= cli("check", saved, "--json").records[0]["collapse_factor"]["q"] < 1.01
    assert [zone.name for zone in rcopt.load(saved).zones] == [
        "bottom mat",
        "top mat",
        "over edge 4",
    ]
    again = tmp_path / "again.yaml"
    assert cli("design", saved, "--save-deck", again).status == 0
    assert rcopt.load(again).steel == rcopt.load(saved).steel


@pytest.mark.parametrize("path", sorted(INPUTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_deck_can_be_analysed(cli, path):
    for state in cli("analyse", path, "--json").records[0]["combinations"].values():
        assert sum(each["z"] for each in state["reactions"].values()) == approx(state["load"])


def test_the_listing_rounds_the_steel_required_up(cli, deck):
    path = deck(slab_deck(rectangle(4, 1), ONE_WAY, 10.00011, zones=MATS, mesh=1, poisson=0))
    (row,) = (line for line in cli("design", path).stdout.splitlines() if "bottom        0" in line)
    assert row.split()[-2:] == ["20.001", "20.001"]


def test_the_starter_runs(cli, deck):
    text = cli("new", "slab").stdout.replace("  depth:", "  accuracy: 0.2\n  mesh: 2.5\n  depth:")
    assert "CHECK PASSED" in cli("design", deck(text)).stdout
    assert "Greatest deflection" in cli("analyse", deck(text)).stdout


def test_the_written_program_has_the_same_optimum(cli, deck, tmp_path):
    path = deck(slab_deck(rectangle(4, 1), ONE_WAY, 10, zones=MATS, element="RECT", mesh=1))
    assert cli("design", path, "--write-lp", tmp_path / "slab.lp").status == 0
    assert "steel.b_at_0_deg" in (tmp_path / "slab.lp").read_text()
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.readModel(str(tmp_path / "slab.lp"))
    highs.run()
    assert highs.getObjectiveValue() == approx(80, rel=1e-5)


def test_the_methods_can_be_compared(cli, deck):
    path = deck(slab_deck(rectangle(4, 1), ONE_WAY, 10, zones=MATS, concrete=200, mesh=1))
    designs = cli("design", path, "--compare", "--json").records[0]["designs"]
    assert [design["method"] for design in designs] == ["limit", "elastic", "rigid-plastic"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (["design", "--method", "shakedown"], "not for slabs"),
        (["check", "--method", "nonlinear"], "not for slabs"),
        (["analyse", "--method", "limit"], "analysis is elastic"),
        (["check"], "zone 'bottom mat' has no steel to check"),
    ],
)
def test_what_cannot_be_done_is_refused(cli, call, message):
    run = cli(*call, INPUTS / "flat_slab.yaml")
    assert run.status == 2
    assert message in run.stderr


def test_brittle_steel_is_refused_a_plastic_design(cli, deck):
    materials = {"materials": {"concrete": 30, "steel": {"strength": 500, "ductility": "A"}}}
    run = cli("design", deck(slab_deck(rectangle(2, 1), ONE_WAY, concrete=200, top=materials)))
    assert run.status == 2
    assert "more ductile steel, by 5.6.2(2)" in run.stderr


@pytest.mark.parametrize("command", ["design", "check"])
def test_a_solve_that_runs_out_of_time_is_no_answer(cli, command):
    run = cli(command, INPUTS / "clamped_slab.yaml", "--time-limit", "0.05", "--json")
    assert (run.status, run.records[0]["status"]) == (1, "stopped")


def test_each_rule_is_listed_with_its_utilisation(cli, deck):
    mat = {"name": "mat", "face": "bottom", "given": {"diameter": 10, "spacing": 200}}
    slab = {"outline": [[0, 0], [4, 0], [4, 4], [0, 4]], "edges": "simple", "zones": [mat]}
    content = {
        "materials": {"concrete": 30, "steel": 500},
        "slab": slab | {"depth": 200, "cover": 25},
        "loads": {"all": [{"pressure": 5}]},
    }
    rows = [" ".join(line.split()) for line in cli("check", deck(content)).stdout.splitlines()]
    # 392.7 mm2/m against 0.26 x 2.896 / 500 x 1000 x 170 = 256.0, and 200 mm against 400.
    assert any(row.startswith("least steel") and row.endswith("392.7 256 0.65") for row in rows)
    assert any(row.startswith("spacing") and row.endswith("200 400 0.50") for row in rows)
