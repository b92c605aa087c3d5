"""The keys of a classic deck."""

from dataclasses import dataclass
from typing import Any

from rcopt import limits
from rcopt.classic.model import HINGE_CASES
from rcopt.deck import units
from rcopt.deck.blocks import Either, KeyBlock, ListOf, Named, pair_of
from rcopt.deck.common import CONCRETE_STRENGTH, COVER, HEADER, SECTION_SIZE, STEEL_STRENGTH
from rcopt.deck.tree import Mapping, Node, Scalar, Sequence, keyword
from rcopt.deck.values import NAME, Choice, Flag, Integer, KeyRule, Number


@dataclass(frozen=True)
class _OrWord(KeyRule):
    """A rule, or else a word that reads as None."""

    word: str
    rule: KeyRule

    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        if isinstance(node, Scalar) and keyword(node.text) == keyword(self.word):
            return None
        return self.rule.read(node, label, deck)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [self.rule.json_schema(), {"const": self.word}]}


@dataclass(frozen=True)
class _Lines(KeyRule):
    """One line `[a, b]`, or a list of them."""

    line: KeyRule

    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        if isinstance(node, Sequence) and any(isinstance(item, Sequence) for item in node.items):
            return ListOf(self.line, most=100).read(node, label, deck)
        return (self.line.read(node, label, deck),)

    def json_schema(self) -> dict[str, Any]:
        return ListOf(self.line, single=True).json_schema()


def _by_section(rule: KeyRule, for_all: KeyRule | None = None) -> KeyRule:
    """Values by section or group name, or as the two lists `basic` and `non_basic`."""
    named = Named(Either(items=ListOf(_OrWord("-", rule)), value=rule))
    return Either(value=for_all or rule, block=named)


_LENGTH = Number(units.LENGTH, least=0.05, most=100)
_RIGIDITY = Number(units.RIGIDITY, least=1e-3, most=1e12)
_FACTOR = Number(least=0.1, most=10)
_PERCENT = Number(units.PERCENT, least=0, most=20)
_STEEL_PERCENT = Either(
    value=_PERCENT, block=KeyBlock(optional={"beams": _PERCENT, "columns": _PERCENT})
)
_MOMENT_RATIO = Number(units.RATIO, least=0, most=1000)
_NUMBER: dict[str, KeyRule] = {
    "number": _OrWord("all", ListOf(Integer(1, limits.CLASSIC_MEMBERS), single=True))
}

_BEAM = KeyBlock(
    _NUMBER,
    {
        "length": _LENGTH,
        "width": SECTION_SIZE,
        "effective_depth": SECTION_SIZE,
        "flange_width": SECTION_SIZE,
        "flange_depth": Number(units.SIZE, least=4, most=20_000),
        "axis_distance": Number(units.SIZE, least=4, most=COVER.most),
        "EI": _RIGIDITY,
        "steel_length": KeyBlock(optional={"end": _LENGTH, "mid": _LENGTH}),
        "dead": Number(units.LINE_LOAD, least=0, most=1e5),
        "live": Number(units.LINE_LOAD, least=0, most=1e5),
        "dead_moment": Number(units.MOMENT, least=0, most=2e8),
        "live_moment": Number(units.MOMENT, least=0, most=2e8),
    },
)
_COLUMN = KeyBlock(
    _NUMBER,
    {
        "height": Number(units.LENGTH, least=0.1, most=100),
        "breadth": SECTION_SIZE,
        "depth": SECTION_SIZE,
        "effective_depth": SECTION_SIZE,
        "EI": _RIGIDITY,
        "steel_length": _LENGTH,
    },
)
_CHART = KeyBlock(
    optional={
        "area": _Lines(pair_of(Number(least=-1e7, most=1e7))),
        "rotation": _Lines(pair_of(Number(least=-1000, most=1000))),
    }
)
_PHASE1 = KeyBlock(
    {
        "storeys": Integer(1, 200),
        "bays": Integer(1, 100),
        "strengths": KeyBlock({"concrete": CONCRETE_STRENGTH, "steel": STEEL_STRENGTH}),
        "factors": KeyBlock({"dead": _FACTOR, "live": _FACTOR}, {"combined": _FACTOR}),
        "beams": ListOf(_BEAM, single=True),
        "columns": ListOf(_COLUMN, single=True),
    },
    {
        "wind_shear": ListOf(Number(units.FORCE, least=-1e7, most=1e7), single=True),
        "minimum_steel_percent": _STEEL_PERCENT,
        "maximum_steel_percent": _STEEL_PERCENT,
        "charts": Named(_CHART),
    },
)
_RUN = KeyBlock(
    {"loading": Choice(("I", "II"), {"1": "I", "2": "II"})},
    {
        "name": NAME,
        "serviceability": Number(least=0, most=10),
        "lower": _by_section(_MOMENT_RATIO),
        "upper": _by_section(_MOMENT_RATIO),
        "hinges": _by_section(Flag(), Choice(HINGE_CASES)),
        "moment_change": _by_section(Flag()),
        "symmetric": Flag(),
        "steel": _by_section(Number(units.AREA, least=0, most=1e8)),
        "rotations": _by_section(Number(units.ROTATION, least=-1000, most=1000)),
    },
)
SCHEMA = KeyBlock(
    {"phase1": _PHASE1}, HEADER | {"phase2": ListOf(_RUN, most=limits.RUNS, single=True)}
)
