"""YAML text to a tree."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from rcopt import limits
from rcopt.deck.tree import Mapping, Node, Scalar, Sequence
from rcopt.errors import DeckError, Place
from rcopt.model.source import Source

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TAB_WIDTHS = (2, 4, 8)
_TAB_INDENT = re.compile(r"^ *\t", re.MULTILINE)
_TOO_DEEP = f"nested deeper than the limit of {limits.NESTING} levels"


def parse_yaml(source: Source) -> Mapping:
    return _parse(source.file, without_tabs(source))


def without_tabs(source: Source) -> str:
    """The text with tabs as blanks, provided that a tab's width cannot change its meaning."""
    text = re.sub(r"(?<=[^\s])[ \t]*\t", " ", source.text)
    indent = _TAB_INDENT.search(text)
    if not indent:
        return text
    readings: list[tuple[Mapping, str]] = []
    for width in _TAB_WIDTHS:
        try:
            readings.append((_parse(source.file, text.expandtabs(width)), text.expandtabs(width)))
        except DeckError:
            continue
    if any(tree != readings[0][0] for tree, _ in readings):
        raise DeckError.at(
            Place(source.file, text.count("\n", 0, indent.start()) + 1),
            "the meaning depends on how wide a tab is; indent with spaces",
        )
    return readings[0][1] if readings else text.expandtabs(_TAB_WIDTHS[0])


def _parse(file: str, text: str) -> Mapping:
    try:
        documents = _YamlTree(file, text).documents()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(file, text, error) from None
    if len(documents) > 1:
        raise DeckError.at(documents[1].place, "a second YAML document; give each deck its file")
    if not documents:
        raise DeckError.at(Place(file, 1), "the deck is empty; `rcopt new classic` prints one")
    if not isinstance(documents[0], Mapping):
        raise DeckError.at(documents[0].place, "a deck is `key: value` lines, from `rcopt: 1` on")
    return documents[0]


def _syntax_error(file: str, text: str, error: yaml.MarkedYAMLError) -> DeckError:
    last_line = text.count("\n")
    line = min(error.problem_mark.line + 1, last_line) if error.problem_mark else 1
    if "nesting" in (error.problem or ""):  # libyaml reads ahead, and may meet its own limit first
        return DeckError.at(Place(file, line), _TOO_DEEP)
    fix = "check the indentation, and put text that holds a colon or a bracket in quotes"
    if error.context_mark and re.search("flow|quoted", error.context or ""):
        line = min(error.context_mark.line + 1, last_line)
        fix = "check the commas, and close the bracket or quote that opens here"
    return DeckError.at(Place(file, line), f"not valid YAML: {error.problem}; {fix}")


class _YamlTree:
    """Builds from the parser's events, so that a limit stops the reading at once."""

    def __init__(self, file: str, text: str) -> None:
        self.file, self.text = file, text
        self.events: Iterator[Any] = yaml.parse(text, Loader=_Loader)
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.values = 0

    def documents(self) -> list[Node]:
        found = [self._node(e, 0) for e in self.events if isinstance(e, yaml.NodeEvent)]
        return [node for node in found if not (isinstance(node, Scalar) and not node.text)]

    def _node(self, event: Any, depth: int) -> Node:
        mark = event.start_mark
        place = Place(self.file, mark.line + 1)
        if depth > limits.NESTING:
            raise DeckError.at(place, _TOO_DEEP)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise DeckError.at(place, f"*{event.anchor} has no finished &{event.anchor} above")
            node, size = self.anchors[event.anchor]
            self._count(size, place)
            return node
        before = self.values
        self._count(1, place)
        if isinstance(event, yaml.ScalarEvent):
            start = mark.index
            node = Scalar(event.value.strip(), place, self.text[start - 1 : start] == ",")
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Sequence(self._children(depth), place)
        else:
            node = _mapping(self._children(depth), place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - before
        return node

    def _children(self, depth: int) -> list[Node]:
        children = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            children.append(self._node(event, depth + 1))
        return children

    def _count(self, values: int, place: Place) -> None:
        self.values += values
        if self.values > limits.VALUES:
            raise DeckError.at(
                place, f"over the limit of {limits.VALUES:,} values, with aliases written out"
            )


def _mapping(children: list[Node], place: Place) -> Mapping:
    """Pair keys with values, and honour YAML's merge key."""
    pairs: list[tuple[Scalar, Node]] = []
    merged: list[Node] = []
    for key, value in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key, Scalar):
            raise DeckError.at(key.place, "a key must be a plain word, not a list or a block")
        if key.text == "<<":
            merged += value.items if isinstance(value, Sequence) else [value]
        else:
            pairs.append((key, value))
    for base in merged:
        if not isinstance(base, Mapping):
            raise DeckError.at(place, "`<<` takes a block of keys, such as `<<: *beam`")
        present = {key.text for key, _ in pairs}
        pairs += [pair for pair in base.pairs if pair[0].text not in present]
    return Mapping(pairs, place)
