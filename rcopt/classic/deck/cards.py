"""Cards to the same tree that YAML gives. docs/cards.md describes them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rcopt import limits
from rcopt.deck import units
from rcopt.deck.tree import Mapping, Node, Scalar, Sequence, keyword
from rcopt.deck.values import suggestion
from rcopt.errors import DeckError, Place, Problems
from rcopt.model.source import Source

# Where each field of a card goes: `a.b` is the key b of the block a.
PHASE1_CARDS = {
    "FRAME": "storeys bays",
    "STRENGTHS": "strengths.concrete strengths.steel",
    "FACTORS": "factors.dead factors.live factors.combined",
    "MINIMUM": "minimum_steel_percent.beams minimum_steel_percent.columns",
    "MAXIMUM": "maximum_steel_percent.beams maximum_steel_percent.columns",
}
MEMBER_CARDS = {
    "BEAM": "number length effective_depth flange_width EI steel_length.mid steel_length.end "
    "width flange_depth axis_distance",
    "MOMENTS": "number dead_moment live_moment",
    "COLUMN": "number height breadth effective_depth depth EI steel_length",
}
CHART_CARDS = {"AREA-CHART": "area", "ROTATION-CHART": "rotation"}
RUN_CARDS = {"LOADING": "loading", "SERVICEABILITY": "serviceability", "SYMMETRIC": "symmetric"}
LIST_CARDS = {
    "LOWER": "lower",
    "UPPER": "upper",
    "HINGES": "hinges",
    "CHANGE": "moment_change",
    "STEEL": "steel",
    "ROTATIONS": "rotations",
}
_CARDS = ["RCOPT", "TITLE", "PHASE", "WIND", "RUN"]
_CARDS += [*PHASE1_CARDS, *MEMBER_CARDS, *CHART_CARDS, *RUN_CARDS, *LIST_CARDS]
_BY_KEYWORD = {keyword(name): name for name in _CARDS}

COMMENT = re.compile(r"\s*(?:[#*!]|[Cc](?:\s|$))")
_CONTINUATION = re.compile(r"\s*[-+.\d\u2212\u2013]")
_REPEAT = re.compile(r"(\d{1,5})\*(.+)")
_BLANK = ("-", "\u2013", "\u2212")


@dataclass
class _Card:
    name: str
    text: Scalar
    fields: list[Scalar]

    @property
    def place(self) -> Place:
        return self.text.place


def is_cards(source: Source) -> bool:
    """YAML starts with `key:` or a mark of its own; cards start with a bare word."""
    first = next((line for line in source.text.split("\n") if line and not COMMENT.match(line)), "")
    word = re.match(r"\s*([A-Za-z][\w-]*)(?:\s+[^\s:]|\s*$)", first)
    named_so = source.file.lower().endswith(".cards") and not re.match(r"\s*\w+\s*:", first)
    return named_so or bool(word and keyword(word[1]) in _BY_KEYWORD)


def parse_cards(source: Source) -> Mapping:
    builder, problems = _CardTree(Place(source.file, 1)), Problems()
    for card in _cards(source, problems):
        with problems.gathering():
            builder.add(card)
    problems.raise_any()
    return builder.finished()


def _cards(source: Source, problems: Problems) -> Iterator[_Card]:
    card, values = None, 0
    for number, line in enumerate(source.text.split("\n"), start=1):
        if not line or COMMENT.match(line):
            continue
        place = Place(source.file, number)
        if not (card and card.name not in ("TITLE", "RUN") and _CONTINUATION.match(line)):
            if card:
                yield card
            word, line, *_ = [*line.split(maxsplit=1), ""]
            card = _Card(_BY_KEYWORD.get(keyword(word), word), Scalar(line, place), [])
        if card.name not in ("TITLE", "RUN"):
            with problems.gathering():
                for field in _fields(line, place):
                    card.fields.append(field)
                    values += 1
                    if values > limits.VALUES:
                        break
        if values > limits.VALUES:
            raise DeckError.at(place, f"over the limit of {limits.VALUES:,} values")
    if card:
        yield card


def _fields(line: str, place: Place) -> Iterator[Scalar]:
    """The fields, between blanks or commas. A unit belongs to the number before it."""
    line = re.split("[#!]", line)[0].strip()
    if (comma := re.search(r"\S*\d,\d\S*", line)) and (
        re.search(r"\d,?\s+\d", line) or line.count(",") == 1
    ):
        raise DeckError.at(
            place, f"'{comma[0]}' may hold a decimal comma; write decimals with a point"
        )
    words: list[str] = []
    for word in re.findall(r"[^\s,]+", line):
        word = word.strip("'\"")
        if words and units.is_unit(word) and _CONTINUATION.match(words[-1]):
            words[-1] += f" {word}"
        else:
            words.append(word)
    for word in words:
        repeat = _REPEAT.fullmatch(word)
        times, text = (int(repeat[1]), repeat[2]) if repeat else (1, word)
        yield from [Scalar("-" if text in _BLANK else text, place)] * times


class _CardTree:
    def __init__(self, place: Place) -> None:
        self.deck = Mapping([], place)
        self.seen: dict[str, Place] = {}
        self.run: Mapping | None = None

    def add(self, card: _Card) -> None:
        name = card.name
        if name in ("RCOPT", "TITLE", "WIND", *PHASE1_CARDS):
            if name in self.seen:
                first = self.seen[name].line
                raise DeckError.at(
                    card.place, f"{name} is repeated (first on line {first}); keep one"
                )
            self.seen[name] = card.place
        if name == "RCOPT":
            _fill(self.deck, card, "rcopt")
        elif name == "TITLE":
            _put(self.deck, "title", card.text)
        elif name == "PHASE":
            _fill(Mapping([], card.place), card, "number")
        elif name in PHASE1_CARDS:
            _fill(_block(self.deck, "phase1", card.place), card, PHASE1_CARDS[name])
        elif name in MEMBER_CARDS:
            phase1 = _block(self.deck, "phase1", card.place)
            entry = _new_entry(phase1, "columns" if name == "COLUMN" else "beams", card.place)
            _fill(entry, card, MEMBER_CARDS[name])
        elif name == "WIND":
            _put(self.deck, "phase1.wind_shear", Sequence([*card.fields], card.place))
        elif name in CHART_CARDS:
            self._chart(card)
        elif name == "RUN":
            self.run = _new_entry(self.deck, "phase2", card.place)
            _put(self.run, "name", card.text)
        elif name in RUN_CARDS or name in LIST_CARDS:
            self._run_card(card)
        else:
            raise DeckError.at(card.place, f"unknown card '{name}'; {suggestion(name, _CARDS)}")

    def finished(self) -> Mapping:
        if (phase1 := self.deck.find("phase1")) is not None:
            for name in ("FRAME", "STRENGTHS", "FACTORS"):
                if name not in self.seen:
                    raise DeckError.at(phase1.place, f"Phase I has no {name} card; add it")
        return self.deck

    def _chart(self, card: _Card) -> None:
        if len(card.fields) < 3 or len(card.fields) % 2 == 0:
            raise DeckError.at(card.place, f"{card.name} takes a section or group, then pairs a b")
        scope, *numbers = card.fields
        lines = [Sequence([*numbers[i : i + 2]], card.place) for i in range(0, len(numbers), 2)]
        charts = _block(_block(self.deck, "phase1", card.place), "charts", card.place)
        chart = _block(charts, scope.text, card.place)
        _put(chart, CHART_CARDS[card.name], Sequence([*lines], card.place))

    def _run_card(self, card: _Card) -> None:
        if self.run is None:
            raise DeckError.at(
                card.place, f"{card.name} belongs to a run; put a RUN card before it"
            )
        if card.name in RUN_CARDS:
            _fill(self.run, card, RUN_CARDS[card.name])
            return
        key = LIST_CARDS[card.name]
        which = keyword(card.fields[0].text).replace("nonbasic", "non_basic") if card.fields else ""
        if which in ("basic", "non_basic"):
            _put(self.run, f"{key}.{which}", Sequence([*card.fields[1:]], card.place))
        elif len(card.fields) == 1:
            _put(self.run, key, card.fields[0])
        else:
            raise DeckError.at(
                card.place, f"{card.name} takes one value, or BASIC or NON-BASIC and then a list"
            )


def _fill(block: Mapping, card: _Card, layout: str) -> None:
    paths = layout.split()
    if len(card.fields) != len(paths):
        raise DeckError.at(
            card.place,
            f"{card.name} has {len(card.fields)} values; give {len(paths)}: {', '.join(paths)}",
        )
    for path, field in zip(paths, card.fields, strict=True):
        if field.text != "-":
            _put(block, path, field)


def _put(block: Mapping, path: str, value: Node) -> None:
    *outer, key = path.split(".")
    for name in outer:
        block = _block(block, name, value.place)
    block.pairs.append((Scalar(key, value.place), value))


def _block(parent: Mapping, key: str, place: Place) -> Mapping:
    found = parent.find(keyword(key))
    if not isinstance(found, Mapping):
        found = Mapping([], place)
        parent.pairs.append((Scalar(key, place), found))
    return found


def _new_entry(parent: Mapping, key: str, place: Place) -> Mapping:
    entries = parent.find(key)
    if not isinstance(entries, Sequence):
        entries = Sequence([], place)
        _put(parent, key, entries)
    entries.items.append(entry := Mapping([], place))
    return entry
