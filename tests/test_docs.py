"""The manual's commands run, its decks load, its links lead somewhere, and it lists every key."""

import re
import shlex
import shutil
from dataclasses import fields
from pathlib import Path

import pytest

import rcopt
from rcopt import limits
from rcopt.codes.ec2.national import NationalParameters
from rcopt.subjects import KIND_BY_BLOCK, reader

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@each_page
def test_the_examples_run(cli, deck, page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("rcopt "):
            command, _, target = line.partition(" > ")
            run = cli(*shlex.split(command, comments=True)[1:])
            assert run.status == 0 and run.stdout, f"{line}: {run.stderr}"
            if target:
                Path(target).write_text(run.stdout, "utf-8")
    for text in blocks(page, "yaml"):
        if text.startswith("rcopt: 1"):
            assert cli("design", deck(text)).status == 0
    for code in blocks(page, "python"):
        exec(code, {})


@each_page
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def keys_of(schema):
    inside = schema.values() if isinstance(schema, dict) else schema
    own = set(schema.get("properties", ())) if isinstance(schema, dict) else set()
    return own.union(*(keys_of(each) for each in inside if isinstance(each, dict | list)))


def test_every_key_and_limit_of_a_deck_is_in_the_manual():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    quoted = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", manual))))
    keys = keys_of([reader(kind).SCHEMA.json_schema() for kind in KIND_BY_BLOCK.values()])
    assert keys > {each.name for each in fields(NationalParameters)}
    assert keys - quoted == set()
    stated = (ROOT / "docs" / "decks.md").read_text("utf-8")
    for name, value in vars(limits).items():
        assert not name.isupper() or f"| {value:,} |" in stated or value == 1e15


def test_the_public_surface_is_what_the_manual_lists():
    listed = re.findall(r"(?m)^\| `(\w+)", (ROOT / "docs" / "python.md").read_text("utf-8"))
    assert {*listed, "__version__"} == set(rcopt.__all__)
