"""A unit is read as what it is, or refused."""

from itertools import permutations

import pytest

from rcopt.deck import units

USUAL = {
    "LENGTH": ["m", "mm", "cm", "ft", "in"],
    "AREA": ["mm2", "cm2", "m2", "in2"],
    "FORCE": ["N", "kN", "MN", "kip", "kips", "lb", "lbf"],
    "MOMENT": ["Nm", "Nmm", "kNm", "MNm", "kip ft", "ft-kips", "m kN", "m N"],
    "LINE_LOAD": ["kN/m", "N/mm", "MN/m", "klf"],
    "STRENGTH": ["N/mm2", "MPa", "MN/m2", "ksi"],
    "RIGIDITY": ["kN m2", "N mm2", "MN m2"],
}


@pytest.mark.parametrize(("given", "wanted"), list(permutations(USUAL, 2)))
def test_the_unit_of_another_quantity_is_refused(given, wanted):
    for unit in USUAL[given]:
        with pytest.raises(ValueError, match="no unit that fits"):
            units.parse_number(f"2 {unit}", getattr(units, wanted))


@pytest.mark.parametrize(
    ("text", "moment"), [("2 MNm", 2000), ("2 MN m", 2000), ("2 m N", 0.002), ("2e6 Nmm", 2)]
)
def test_moments(text, moment):
    assert units.parse_number(text, units.MOMENT) == pytest.approx(moment)


def test_a_spelling_with_two_meanings_is_refused():
    with pytest.raises(ValueError, match="no unit that fits"):
        units.parse_number("2 mmN", units.MOMENT)
