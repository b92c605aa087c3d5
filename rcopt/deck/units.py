"""Numbers as people write them, with or without a unit."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import product

_POUND = 4.4482216152605e-3  # kN
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_FORCES = {
    "kn": 1.0,
    "n": 1e-3,
    "mn": 1e3,
    "kip": 1e3 * _POUND,
    "kips": 1e3 * _POUND,
    "lb": _POUND,
    "lbf": _POUND,
}
_NUMBER = re.compile(
    r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?)\s*(.*)", re.IGNORECASE | re.ASCII
)
_PLAIN = str.maketrans("\u2212\u2013\u2012\u2010\u2011\u00b2\u00b3", "-----23")


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of number: the unit that a plain number has, and the size of each other unit."""

    unit: str
    sizes: dict[str, float]


def _spelling(unit: str) -> str:
    return re.sub(r"[\s.*^\u00b7\u22c5-]", "", unit.lower())


def _quantity(unit: str, pattern: str, power: int, **others: float) -> Quantity:
    """Every pairing of a force and a length in `pattern`, where the length has that power.

    A spelling with two meanings is left out: `mmN` could be mm N or m MN.
    """
    meanings = defaultdict(set, {name: {size} for name, size in others.items()})
    for (force, kilonewtons), (length, metres) in product(_FORCES.items(), _LENGTHS.items()):
        size = (kilonewtons if "{F}" in pattern else 1.0) * metres**power
        for form in pattern.split():
            meanings[form.format(F=force, L=length)].add(size)
    sizes = {name: each.pop() for name, each in meanings.items() if len(each) == 1}
    return Quantity(unit, {name: size / sizes[_spelling(unit)] for name, size in sizes.items()})


_PSI, _PSF = _POUND / 0.0254**2, _POUND / 0.3048**2
_STRESSES = {"pa": 1e-3, "kpa": 1.0, "mpa": 1e3, "gpa": 1e6}
_STRESSES |= {"psi": _PSI, "ksi": 1e3 * _PSI, "psf": _PSF, "ksf": 1e3 * _PSF}

PURE = Quantity("", {})
RATIO = Quantity("", {"%": 0.01, "\u2030": 0.001})
PERCENT = Quantity("%", {"%": 1.0})
LENGTH = _quantity("m", "{L}", 1)
SIZE = _quantity("mm", "{L}", 1)
AREA = _quantity("mm2", "{L}2", 2)
AREA_PER_WIDTH = Quantity("mm2/m", {"mm2/m": 1.0, "cm2/m": 100.0, "in2/ft": 25.4**2 / 0.3048})
FORCE = _quantity("kN", "{F}", 0)
MOMENT = _quantity("kNm", "{F}{L} {L}{F}", 1)
MOMENT_PER_WIDTH = _quantity("kNm/m", "{F}{L}/{L}", 0)
LINE_LOAD = _quantity("kN/m", "{F}/{L}", -1, plf=_POUND / 0.3048, klf=1e3 * _POUND / 0.3048)
PRESSURE = _quantity("kN/m2", "{F}/{L}2", -2, **_STRESSES)
STRENGTH = _quantity("N/mm2", "{F}/{L}2", -2, **_STRESSES)
UNIT_WEIGHT = _quantity("kN/m3", "{F}/{L}3", -3, pcf=_POUND / 0.3048**3)
RIGIDITY = _quantity("kN m2", "{F}{L}2", 2)
ROTATION = Quantity("rad", {"rad": 1.0, "mrad": 1e-3, "deg": math.pi / 180, "\xb0": math.pi / 180})
ANGLE = Quantity("deg", {"deg": 1.0, "\xb0": 1.0, "rad": 180 / math.pi})


def is_unit(word: str) -> bool:
    """Whether a word on a card is the unit of the number before it."""
    on_cards = PERCENT, LENGTH, AREA, FORCE, MOMENT, STRENGTH, RIGIDITY, ROTATION
    return any(_spelling(word.translate(_PLAIN)) in quantity.sizes for quantity in on_cards)


def parse_number(text: str, quantity: Quantity) -> float:
    """The number in the quantity's own unit. Raises `ValueError` with the cause and the fix."""
    if re.search(r"\d,\d", text):
        raise ValueError(
            f"'{text}' has a comma; write decimals with a point, and thousands with no mark"
        )
    match = _NUMBER.fullmatch(text.translate(_PLAIN))
    if not match or (match[2] and not quantity.sizes):
        raise ValueError(f"'{text}' is not a number")
    value = float(match[1].lower().replace("d", "e"))
    if not match[2]:
        return value
    spelling = _spelling(match[2])
    # Only the space tells the force MN from the moment m N.
    is_mistaken = spelling == "mn" and (len(match[2]) == 2) != (quantity is FORCE)
    if is_mistaken or (size := quantity.sizes.get(spelling)) is None:
        wanted = f"a number of {quantity.unit}" if quantity.unit else "a plain number"
        raise ValueError(f"'{text}' has no unit that fits here; give {wanted}")
    # Twelve figures hide the binary noise of the conversion: 0.6 m is exactly 600 mm.
    return float(f"{value * size:.12g}")
