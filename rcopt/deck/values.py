"""Rules for a deck's single values. Each reads a node, and describes itself as JSON Schema."""

import difflib
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from rcopt import limits
from rcopt.deck import units
from rcopt.deck.tree import Mapping, Node, Scalar, keyword
from rcopt.errors import DeckError

_NAME_LENGTH = 60
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class KeyRule(ABC):
    """What may stand at one place in a deck."""

    @abstractmethod
    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        """The node's value. `label` is its name in messages; `deck` is the whole tree."""

    @abstractmethod
    def json_schema(self) -> dict[str, Any]: ...


class ScalarRule(KeyRule):
    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        if not isinstance(node, Scalar):
            raise DeckError.at(node.place, f"{label} takes one value, not a list or a block")
        if not node.text:
            raise DeckError.at(node.place, f"{label} has no value; give one")
        try:
            return self.parse(node.text)
        except ValueError as error:
            raise DeckError.at(node.place, f"{label}: {error}") from None

    @abstractmethod
    def parse(self, text: str) -> Any:
        """Raises `ValueError` with the cause and the fix."""


@dataclass(frozen=True)
class Number(ScalarRule):
    quantity: units.Quantity = units.PURE
    _: KW_ONLY
    least: float = -limits.MAGNITUDE
    most: float = limits.MAGNITUDE
    positive: bool = False

    def parse(self, text: str) -> float:
        value = units.parse_number(text, self.quantity)
        unit = f" {self.quantity.unit}".rstrip()
        if value <= 0 and (self.positive or self.least > 0):
            raise ValueError(f"{text} is impossible; give a value above 0")
        if value < 0 and self.least == 0:
            raise ValueError(f"{text} is impossible; give 0 or more")
        if not self.least <= value <= self.most:
            least = 0 if self.positive else self.least
            hint = f"; a plain number here is in{unit}" if unit else ""
            raise ValueError(f"{text} is outside {least:g} to {self.most:g}{unit}{hint}")
        if 0 < abs(value) < 1 / limits.MAGNITUDE:
            if self.positive:
                raise ValueError(f"{text} is too close to 0 to be meant")
            return 0.0
        return value

    def json_schema(self) -> dict[str, Any]:
        least = {"exclusiveMinimum": 0} if self.positive else {"minimum": self.least}
        return {"type": ["number", "string"], **least, "maximum": self.most}


@dataclass(frozen=True)
class Integer(ScalarRule):
    least: int
    most: int

    def parse(self, text: str) -> int:
        value = units.parse_number(text, units.PURE)
        if not (self.least <= value <= self.most and value.is_integer()):
            raise ValueError(f"{text} is not a whole number from {self.least} to {self.most}")
        return int(value)

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["integer", "string"], "minimum": self.least, "maximum": self.most}


@dataclass(frozen=True)
class Text(ScalarRule):
    longest: int = 500

    def parse(self, text: str) -> str:
        text = " ".join(text.split())
        if _UNPRINTABLE.search(text):
            raise ValueError("holds a control character; remove it")
        if len(text) > self.longest:
            raise ValueError(f"is longer than {self.longest} characters; shorten it")
        return text

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"]}


NAME = Text(_NAME_LENGTH)


@dataclass(frozen=True)
class Reference(Text):
    """The name of something in one of the deck's top blocks, if the deck has that block."""

    _: KW_ONLY
    block: str

    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        name = super().read(node, label, deck)
        defined = deck.find(self.block)
        if isinstance(defined, Mapping) and name not in defined.names():
            advice = suggestion(name, defined.names())
            raise DeckError.at(node.place, f"{label}: '{name}' is not in {self.block}; {advice}")
        return name


@dataclass(frozen=True)
class Choice(ScalarRule):
    """One of a few keywords, in any letter case."""

    options: tuple[str, ...]
    synonyms: dict[str, str] = field(default_factory=dict)

    def parse(self, text: str) -> Any:
        for spelling, option in ({o: o for o in self.options} | self.synonyms).items():
            if keyword(spelling).replace("_", "") == keyword(text).replace("_", ""):
                return option
        raise ValueError(f"'{text}' is not known; {suggestion(text, self.options)}")

    def json_schema(self) -> dict[str, Any]:
        return {"enum": list(self.options)}


class Flag(ScalarRule):
    def parse(self, text: str) -> bool:
        if text.lower() in ("1", "true", "yes", "on"):
            return True
        if text.lower() in ("0", "false", "no", "off"):
            return False
        raise ValueError(f"'{text}' is not known; give 1 or true, or 0 or false")

    def json_schema(self) -> dict[str, Any]:
        return {"enum": [True, False, 0, 1]}


def nearest(word: str, options: Iterable[str]) -> str | None:
    by_keyword = {keyword(option): option for option in options}
    close = difflib.get_close_matches(keyword(word), by_keyword, n=1)
    return by_keyword[close[0]] if close else None


def suggestion(word: str, options: Iterable[str]) -> str:
    """The likely fix for a word that is none of the options."""
    options = list(options)
    if close := nearest(word, options):
        return f"did you mean '{close}'?"
    if not options:
        return "there are none"
    return f"choose from {', '.join(options[:14])}{', ...' if len(options) > 14 else ''}"
