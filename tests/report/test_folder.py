"""What `--out` writes for each kind of deck, and what it leaves."""

import hashlib
import re
import subprocess
import sys

import pytest

from tests.report import decks
from tests.report.outputs import INPUTS, Page

PLASTIC = INPUTS / "plastic"
KINDS = {
    "span": (decks.span(), "moment mechanism-case", "forces resistances"),
    "truss": (PLASTIC / "truss.yaml", "axial-design_envelope mechanism-I", "forces resistances"),
    "grillage": (PLASTIC / "grillage.yaml", "moment mechanism-wheel", "forces resistances"),
    "concrete": (decks.portal(), "moment-beams interaction mechanism-both", "steel bars checks"),
    "classic": (decks.classic(), "run-moment-beams run-hinges run-interaction", "forces steel"),
    "slab": (decks.slab(), "steel-top yield-case mesh-case mx-case", "forces steel reactions"),
    "nonlinear": (decks.nonlinear(), "steel moment strain deflection-case", "forces steel"),
}


def assert_whole(folder):
    page, pictures = folder.page, folder.pictures
    assert page.tags.count("svg") == len(pictures) > 1
    assert "script" not in page.tags and not page.values("src")
    assert {link.removeprefix("#") for link in page.values("href")} <= set(page.values("id"))
    assert not any(re.search("nan|inf", path) for path in page.values("d"))
    assert not folder.drawing.audit().has_errors
    for line in (folder.path / "files.sha256").read_text("utf-8").splitlines():
        digest, name = line.split("  ")
        assert hashlib.sha256((folder.path / name).read_bytes()).hexdigest() == digest


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_reported_for_each_command(out, tmp_path, kind):
    content, pictures, tables = KINDS[kind]
    saved = tmp_path / "saved.yaml"
    for command, source, verdict, *options in (
        ("design", content, "Check passed", "--save-deck", saved),
        ("check", saved, "Check passed"),
        ("analyse", saved, "Analysis only"),
    ):
        folder = out(command, source, *options)
        assert_whole(folder)
        assert folder.status == 0 and verdict in folder.page.texts
        assert folder.table("forces")
        if command != "analyse":
            assert set(pictures.split()) <= set(folder.pictures)
        if command == "design":
            assert all(map(folder.table, tables.split()))


def test_the_first_screen_has_the_figures_of_the_json_and_the_decks_hash(out):
    path = INPUTS / "concrete" / "beam.yaml"
    folder = out("design", path)
    page, (design,) = folder.page, folder.record["designs"]
    assert page.after("Bars") == f"{design['mass_kg']:,.0f}"
    assert page.after("Economy") == f"{design['mass_economy_percent']:.2f}"
    assert page.after("SHA-256 of its text") == hashlib.sha256(path.read_bytes()).hexdigest()
    assert set(design["check"]["not_checked"]) <= set(page.texts)


def test_a_failed_check_says_so_on_the_page_and_on_the_drawing(out):
    folder = out("check", decks.span(load=25.0))  # 8 x 100 / 8^2 = 12.5 kN/m collapses it
    assert_whole(folder)
    assert folder.status == 1 and "Check passed" not in folder.page.texts
    assert folder.page.after("Collapse factor") == "0.500"
    assert any(
        "CHECK FAILED" in text.dxf.text for text in folder.drawing.modelspace().query("TEXT")
    )


def test_a_frame_that_a_nonlinear_analysis_cannot_carry_is_not_called_carried(out):
    content = decks.nonlinear() | {"loads": {"case": [{"member": "AB", "udl": 500}]}}
    folder = out("analyse", content)
    assert_whole(folder)
    assert folder.status == 1 and "Not carried" in folder.page.texts


@pytest.mark.parametrize("command", ["design", "check", "analyse"])
def test_a_structure_without_load_is_reported(out, command):
    assert_whole(out(command, decks.span() | {"combinations": {"nothing": {}}}))


def test_a_refusal_takes_away_the_last_designs_files_but_none_of_the_users(out):
    folder = out("design", decks.portal())
    (folder.path / "steel.csv").write_text("edited")
    (folder.path / "pictures" / "mine.svg").write_text("<svg/>")
    folder = out("design", decks.portal() | {"combinations": {"both": {"dead": 30, "odd": 1}}})
    assert "No design" in folder.page.texts
    assert [path.name for path in folder.path.glob("*.csv")] == ["steel.csv"]
    assert "mine" in folder.pictures and "moment-beams" not in folder.pictures
    assert not folder.drawing.modelspace().query('*[layer ? "BARS.*"]')


def test_a_batch_has_an_index_and_a_folder_for_each_deck(cli, deck, tmp_path):
    paths = []
    for place, content in (("a", decks.span()), ("b", decks.span(load=5)), ("c", {"beam": 1})):
        (tmp_path / place).mkdir()
        paths.append(deck({"rcopt": 1, **content}, f"{place}/same.yaml"))
    assert cli("design", *paths, "--out", tmp_path / "out").status == 2
    index = Page(tmp_path / "out" / "index.html")
    reports = [Page(tmp_path / "out" / link) for link in index.values("href")]
    assert [page.after("Cost") for page in reports] == ["640.00", "320.00"]  # L x w L^2 / 8
    assert "BAD DECK" in index.texts


def loaded_by(code):
    probe = f"import sys\ntry:\n {code}\nfinally:\n print(*sys.modules, file=sys.stderr)"
    ran = subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True)
    return set(ran.stderr.split())


def test_a_run_without_out_loads_nothing_that_draws():
    path = str(INPUTS / "concrete" / "beam.yaml")
    loaded = loaded_by(f"from rcopt.cli import main; main(['design', {path!r}])")
    assert "rcopt.frames.listing" in loaded
    assert not loaded & {"ezdxf", "jinja2", "contourpy", "matplotlib", "rcopt.report.pictures"}


def test_the_report_loads_no_solver():
    assert not loaded_by("import rcopt.report.folder") & {"rcopt.solver", "highspy", "clarabel"}
