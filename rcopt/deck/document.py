"""A deck parsed from YAML or cards, before its keys are read."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import PurePath

from rcopt.deck.blocks import KeyBlock, Record
from rcopt.deck.tree import Mapping, keyword
from rcopt.errors import DeckError
from rcopt.model.source import Source


@dataclass(frozen=True)
class Document:
    source: Source
    tree: Mapping

    def read(self, schema: KeyBlock) -> Record:
        return schema.read(self.tree, "the deck", self.tree)

    def title(self, deck: Record) -> str:
        stem = PurePath(self.source.file).stem
        return str(deck.get("title", "".join(c if c.isprintable() else "?" for c in stem)))

    def with_phase2(self, other: Document) -> Document:
        """This deck with the other's Phase II. The other's title and Phase I are not used."""
        if self.tree.find("phase1") is None:
            raise DeckError.at(self.tree.place, "--phase2 needs a classic deck, with a Phase I")
        if other.tree.find("phase2") is None:
            raise DeckError.at(other.tree.place, "there is no Phase II here; add `phase2:`")
        theirs = [p for p in other.tree.pairs if keyword(p[0].text) not in ("title", "phase1")]
        replaced = {keyword(key.text) for key, _ in theirs} & {"rcopt", "phase2"}
        own = [pair for pair in self.tree.pairs if keyword(pair[0].text) not in replaced]
        source = Source(self.source.file, self.source.text + other.source.text)
        return Document(source, Mapping(own + theirs, self.tree.place))
