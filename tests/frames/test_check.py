"""The check of given bars: it fails where it should."""

import copy

import pytest
import yaml

import rcopt
from rcopt.subjects import saved_deck
from tests.frames.structures import INPUTS, reinforced


@pytest.fixture(scope="module")
def designed_beam():
    return yaml.safe_load(saved_deck(rcopt.design(rcopt.load(INPUTS / "beam.yaml"))))


@pytest.mark.parametrize(
    ("member", "face", "position"),
    [("B1", "bottom", 3.2), ("B1", "top", 7.5), ("B3", "bottom", 4.3), ("B3", "top", 0.0)],
)
def test_halving_the_bars_at_a_critical_section_fails_there(
    load, designed_beam, member, face, position
):
    deck, origins = copy.deepcopy(designed_beam), {"B1": 0, "B2": 7.5, "B3": 13.5}
    along = origins[member] + position
    for name, entries in deck["bars"].items():
        for entry in entries:
            if entry["face"] == face and entry["from"] < along - origins[name] < entry["to"]:
                entry["diameter"] /= 2**0.5
    found = rcopt.check(load(deck)).check
    broken = [each for each in found.utilisations if each.ratio > 1 and each.face == face]
    assert not found.passed and min(found.collapse_factor.values()) < 1
    assert any(each.member == member and abs(each.position - position) < 1.5 for each in broken)


def test_bars_without_ends_do_not_add_up_over_a_support(load):
    found = rcopt.check(load(reinforced(spans=(6, 6)))).check
    assert found.passed and len(set(found.resistance[..., 1].round(6).ravel())) == 1
