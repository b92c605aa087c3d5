"""Widths of supports and changes of section, added to a finished deck.

They have a random stream of their own, so that a seed's other features do not depend on them.
"""

import random

from .joints import rests_on_support
from .structure import Deck, Member, Structure, read


def vary(deck: Deck, seed: int) -> Deck:
    stream, structure = random.Random(f"variations {seed}"), read(deck)
    for change, chance in ((_give_widths, 0.5), (_step_columns, 0.5), (_change_a_span, 0.4)):
        if stream.random() < chance:
            change(deck, structure, stream)
    return deck


def _give_widths(deck: Deck, structure: Structure, stream: random.Random) -> None:
    """To most supports, so that some decks have both kinds."""
    widths = {
        node: stream.choice((600, 900, 1200) if kind == "fixed" else (250, 300, 400, 600))
        for node, kind in deck["supports"].items()
        if rests_on_support(structure, node) and stream.random() < 0.85
    }
    if widths:
        deck["support_widths"] = widths


def _step_columns(deck: Deck, structure: Structure, stream: random.Random) -> None:
    """The lower storeys grow, since smaller upper ones would only be refused more often."""
    for line in structure.lines():
        if structure.is_column(line[0]) and len(line) > 1 and stream.random() < 0.7:
            deeper = stream.choice((25, 50, 100, 150))
            wider = stream.choice((0, deeper))
            for member in line[: stream.randrange(1, len(line))]:
                _enlarge(deck, member, wider, deeper)


def _change_a_span(deck: Deck, structure: Structure, stream: random.Random) -> None:
    def held(node: str) -> bool:
        below = (m for m in structure.meeting(node) if structure.is_column(m) and m.end == node)
        return structure.grillage or rests_on_support(structure, node) or any(below)

    spans = [
        member
        for line in structure.lines()
        if len(line) > 1 and not structure.is_column(line[0])
        for member in line
        if all(map(held, member.ends))
    ]
    if spans:
        wider, deeper = stream.choice((0, 0, 50)), stream.choice((50, 100, 200))
        _enlarge(deck, stream.choice(spans), wider, deeper)


def _enlarge(deck: Deck, member: Member, wider: int, deeper: int) -> None:
    block, name = deck["members"][member.name], f"s{len(deck['sections']) + 1}"
    old = deck["sections"][block["section"]]
    deck["sections"][name] = old | {"width": old["width"] + wider, "depth": old["depth"] + deeper}
    block["section"] = name
