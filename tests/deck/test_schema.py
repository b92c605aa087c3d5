"""The JSON Schema for editors keeps in step with the reader."""

import json

import pytest
import yaml
from jsonschema import Draft7Validator

from tests.deck.samples import ROOT, STARTERS

SHIPPED = (ROOT / "rcopt" / "rcopt.schema.json").read_text()
VALIDATOR = Draft7Validator(json.loads(SHIPPED))
DECKS = [*sorted((ROOT / "inputs").glob("*/*.yaml")), *STARTERS.values()]


def as_an_editor_reads(text):
    return json.loads(json.dumps(yaml.safe_load(text)))


def test_the_shipped_file_is_what_the_reader_says(cli):
    assert cli("schema").stdout == SHIPPED, "run: rcopt schema > rcopt/rcopt.schema.json"
    Draft7Validator.check_schema(json.loads(SHIPPED))


@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_a_shipped_deck_is_valid_and_a_misspelt_one_is_not(path):
    deck = as_an_editor_reads(path.read_text("utf-8"))
    VALIDATOR.validate(deck)
    assert not VALIDATOR.is_valid(deck | {"titel": ""})


@pytest.mark.parametrize(("old", "new"), [("depth: 550", "depth: 0.55"), ("free ", "loose ")])
def test_ranges_and_keywords_are_in_the_schema(old, new):
    text = STARTERS["beam"].read_text().replace(old, new, 1)
    assert not VALIDATOR.is_valid(as_an_editor_reads(text))
