"""The `bars` and `links` blocks: reading them, and writing them for `--save-deck`."""

from collections import defaultdict
from typing import Any

from rcopt.codes import code_for
from rcopt.deck.blocks import Record
from rcopt.deck.members.names import Names
from rcopt.errors import Problems
from rcopt.model.materials import Materials
from rcopt.model.reinforced import FACES, Bars, ConcreteSection, Links
from rcopt.model.structure import Structure


def read_bars(
    deck: Record, names: Names, sections: list[ConcreteSection], materials: Materials
) -> tuple[Bars, ...]:
    """Without `from` or `to`, a bar is anchored beyond that end of its member, but counts only
    within it: or else two members' bars would add up over the support between them."""
    code, structure = code_for(materials), names.structure
    bars, problems = [], Problems()
    for name, entries in deck.get("bars", {}).items():
        with problems.gathering():
            for member in names.members((name,), deck["bars"].at(name)):
                length, depth = structure.length(structure.members[member]), sections[member].depth
                for entry in entries:
                    diameter = entry["diameter"]
                    beyond = (code.lap(diameter, poor_bond=True) + code.shift(depth)) / 1e3
                    start, end = entry.get("from", -beyond), entry.get("to", length + beyond)
                    if end <= start or end <= 0 or start >= length:
                        raise entry.error(
                            "to",
                            f"these bars miss {name}, which runs from 0 to {length:g}; "
                            "'to' must be beyond 'from'",
                        )
                    bars += [
                        Bars(
                            member,
                            face,
                            entry["count"],
                            diameter,
                            start,
                            end,
                            entry.get("layer", 1),
                            entry.place,
                            ("from" not in entry, "to" not in entry),
                        )
                        for face in FACES
                        if entry["face"] in (face, "both")
                    ]
    problems.raise_any()
    return tuple(bars)


def read_links(deck: Record, names: Names) -> tuple[Links, ...]:
    by_member: dict[int, list[Links]] = defaultdict(list)
    problems = Problems()
    for name, entries in deck.get("links", {}).items():
        with problems.gathering():
            for member in names.members((name,), deck["links"].at(name)):
                for entry in entries:
                    start, end = names.stretch(entry, member)
                    if any(min(end, o.end) > max(start, o.start) for o in by_member[member]):
                        raise entry.error(
                            "from", f"these links overlap others on {name}; shorten one"
                        )
                    sizes = entry["diameter"], entry.get("legs", 2), entry["spacing"]
                    by_member[member].append(Links(member, *sizes, start, end, entry.place))
    problems.raise_any()
    return tuple(links for each in by_member.values() for links in each)


def bar_blocks(
    structure: Structure, bars: tuple[Bars, ...], links: tuple[Links, ...]
) -> dict[str, Any]:
    blocks: dict[str, Any] = {"bars": defaultdict(list), "links": defaultdict(list)}
    for each in bars:
        entry = {"face": each.face, "count": each.count, "diameter": each.diameter}
        entry |= {"from": each.start, "to": each.end} | (
            {"layer": each.layer} if each.layer > 1 else {}
        )
        blocks["bars"][structure.members[each.member].name].append(entry)
    for run in links:
        entry = {"diameter": run.diameter, "legs": run.legs, "spacing": run.spacing}
        blocks["links"][structure.members[run.member].name].append(
            entry | {"from": run.start, "to": run.end}
        )
    return {key: dict(block) for key, block in blocks.items()}
