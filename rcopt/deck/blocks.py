"""Rules for a deck's lists and blocks. They report all the problems inside them together."""

import re
from dataclasses import KW_ONLY, dataclass, field
from itertools import pairwise
from typing import Any

from rcopt.deck.tree import Mapping, Node, Scalar, Sequence, keyword
from rcopt.deck.values import NAME, KeyRule, Number, nearest, suggestion
from rcopt.errors import DeckError, Place, Problems


class Record(dict[str, Any]):
    """A block's values by key, and the line of each."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        self.places: dict[str, Place] = {}

    def at(self, key: str) -> Place:
        return self.places.get(key, self.place)

    def error(self, key: str, message: str) -> DeckError:
        return DeckError.at(self.at(key), message)


@dataclass(frozen=True)
class KeyBlock(KeyRule):
    """A block with known keys, read as a `Record`. Absent keys stay absent."""

    required: dict[str, KeyRule] = field(default_factory=dict)
    optional: dict[str, KeyRule] = field(default_factory=dict)

    def read(self, node: Node, label: str, deck: Mapping) -> Record:
        rules = self.required | self.optional
        by_keyword = {keyword(key): key for key in rules}
        record, problems = Record(node.place), Problems()
        misspelt = set()
        for name, value in _pairs(node, label):
            key = by_keyword.get(keyword(name.text))
            if key is None:
                misspelt.add(nearest(name.text, rules))
                problems.add(name.place, _unknown_key(name, value, label, list(rules)))
            elif key in record.places:
                problems.add(name.place, _repeated(key, record))
            else:
                record.places[key] = name.place
                with problems.gathering():
                    record[key] = rules[key].read(value, key, deck)
        for key in self.required:
            if key not in record.places and key not in misspelt:
                problems.add(node.place, f"{label} has no '{key}'; add it")
        problems.raise_any()
        return record

    def json_schema(self) -> dict[str, Any]:
        rules = self.required | self.optional
        return {
            "type": "object",
            "properties": {key: rule.json_schema() for key, rule in rules.items()},
            "required": list(self.required),
            "additionalProperties": False,
        }


@dataclass(frozen=True)
class Named(KeyRule):
    """A block whose keys are names, read as a `Record`."""

    item: KeyRule
    _: KW_ONLY
    key: KeyRule = NAME
    most: int | None = None

    def read(self, node: Node, label: str, deck: Mapping) -> Record:
        pairs = _pairs(node, label)
        if self.most is not None and len(pairs) > self.most:
            raise DeckError.at(node.place, f"{label}: over the limit of {self.most:,}")
        record, problems = Record(node.place), Problems()
        for name, value in pairs:
            with problems.gathering():
                if _is_decimal_part(name, value):
                    raise DeckError.at(name.place, _decimal_comma(label, name))
                key = self.key.read(name, label, deck)
                if key in record.places:
                    raise DeckError.at(name.place, _repeated(key, record))
                record.places[key] = name.place
                record[key] = self.item.read(value, key, deck)
        problems.raise_any()
        return record

    def json_schema(self) -> dict[str, Any]:
        return {"type": "object", "additionalProperties": self.item.json_schema()}


@dataclass(frozen=True)
class ListOf(KeyRule):
    """A list, read as a tuple. With `single`, one item may stand without brackets."""

    item: KeyRule
    _: KW_ONLY
    least: int = 1
    most: int | None = None
    single: bool = False

    def read(self, node: Node, label: str, deck: Mapping) -> tuple[Any, ...]:
        if not isinstance(node, Sequence):
            if self.single:
                return (self.item.read(node, label, deck),)
            raise DeckError.at(
                node.place, f"{label} takes a list: [a, b], or lines that start '- '"
            )
        count = len(node.items)
        if isinstance(self.item, Number) and not self.least == self.most == count:
            _refuse_decimal_commas(node, label)
        if count < self.least or (self.most is not None and count > self.most):
            wanted = f"at least {self.least}" if count < self.least else f"at most {self.most}"
            wanted = str(self.least) if self.least == self.most else wanted
            raise DeckError.at(node.place, f"{label} has {count} entries; give {wanted}")
        items, problems = [], Problems()
        for item in node.items:
            with problems.gathering():
                items.append(self.item.read(item, label, deck))
        problems.raise_any()
        return tuple(items)

    def json_schema(self) -> dict[str, Any]:
        item = self.item.json_schema()
        schema = {"type": "array", "items": item, "minItems": self.least}
        if self.most is not None:
            schema["maxItems"] = self.most
        return {"anyOf": [schema, item]} if self.single else schema


def pair_of(item: KeyRule) -> ListOf:
    return ListOf(item, least=2, most=2)


@dataclass(frozen=True, kw_only=True)
class Either(KeyRule):
    """A different rule for a single value, a list and a block."""

    value: KeyRule | None = None
    items: KeyRule | None = None
    block: KeyRule | None = None

    def read(self, node: Node, label: str, deck: Mapping) -> Any:
        rule = {Scalar: self.value, Sequence: self.items, Mapping: self.block}[type(node)]
        return (rule or self._rules()[-1]).read(node, label, deck)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [rule.json_schema() for rule in self._rules()]}

    def _rules(self) -> list[KeyRule]:
        return [rule for rule in (self.value, self.items, self.block) if rule]


def _pairs(node: Node, label: str) -> list[tuple[Scalar, Node]]:
    if isinstance(node, Mapping):
        return node.pairs
    if isinstance(node, Scalar) and not node.text:
        return []
    raise DeckError.at(node.place, f"{label} takes a block of `key: value` pairs")


def _repeated(key: str, record: Record) -> str:
    return f"'{key}' is repeated (first on line {record.at(key).line}); keep one"


def _unknown_key(name: Scalar, value: Node, label: str, keys: list[str]) -> str:
    if _is_decimal_part(name, value):
        return _decimal_comma(label, name)
    if ":" in name.text:
        return f"'{name.text}' needs a blank after its colon"
    return f"unknown key '{name.text}' in {label}; {suggestion(name.text, keys)}"


def _is_decimal_part(name: Scalar, value: Node) -> bool:
    """YAML reads `{udl: 7,5}` as `udl: 7` and a key `5` with no value."""
    return name.glued and name.text[:1].isdigit() and isinstance(value, Scalar) and not value.text


def _decimal_comma(label: str, part: Scalar) -> str:
    return (
        f"{label}: ',{part.text}' may be a decimal comma; "
        "write decimals with a point, and put a blank after a comma that parts two values"
    )


def _refuse_decimal_commas(node: Sequence, label: str) -> None:
    """`[7,5, 6]` and `[7,5]` are ambiguous. `[6,6,6]` and `[7.5,6]` are not."""
    items = [item for item in node.items if isinstance(item, Scalar)]
    if len(items) > 2 and all(item.glued for item in items[1:]):
        return
    for whole, part in pairwise(items):
        if (
            part.glued
            and re.fullmatch(r"\D?\d+", whole.text)
            and re.match(r"\d+(?![.\d])", part.text)
        ):
            raise DeckError.at(part.place, _decimal_comma(label, part))
