"""The keys and the ranges that every kind of deck shares."""

from rcopt import limits
from rcopt.deck import units
from rcopt.deck.blocks import Named, pair_of
from rcopt.deck.values import Choice, Integer, KeyRule, Number, Reference, Text
from rcopt.version import DECK_FORMAT


class _Format(Integer):
    def parse(self, text: str) -> int:
        try:
            return super().parse(text)
        except ValueError:
            raise ValueError(
                f"this rcopt reads format {DECK_FORMAT}, not '{text}'; upgrade it, or correct this"
            ) from None


METHODS = ("elastic", "limit", "rigid-plastic", "shakedown", "nonlinear")
METHOD = Choice(METHODS)
HEADER: dict[str, KeyRule] = {"rcopt": _Format(1, DECK_FORMAT), "title": Text()}

# The ranges are wide, yet catch a slip of units: a depth of 0.6, a strength of 30000.
SECTION_SIZE = Number(units.SIZE, least=20, most=20_000)
COVER = Number(units.SIZE, least=5, most=300)
CONCRETE_STRENGTH = Number(units.STRENGTH, least=2, most=120)
STEEL_STRENGTH = Number(units.STRENGTH, least=100, most=1000)
LOAD_FACTOR = Number(least=-1e6, most=1e6)
POINT = pair_of(Number(units.LENGTH, least=-1e8, most=1e8))
COMBINATIONS = Named(Named(LOAD_FACTOR, key=Reference(block="loads")), most=limits.COMBINATIONS)
