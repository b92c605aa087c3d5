"""Which resistance covers which part of which member, in a deck without concrete."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rcopt.deck.blocks import Record
from rcopt.deck.members.layout import Layout
from rcopt.deck.members.names import Names
from rcopt.deck.tree import keyword
from rcopt.deck.values import suggestion
from rcopt.deck.yaml_reader import parse_yaml
from rcopt.deck.yaml_writer import plain_data
from rcopt.errors import DeckError, Problems
from rcopt.model.resistances import Resistance, ResistancePlan, ResistedPart, Sense
from rcopt.model.source import Source
from rcopt.model.structure import SAME_POSITION

_BENDING: tuple[Sense, Sense] = ("sagging", "hogging")
_SENSE: dict[str, Sense] = {
    "sagging": "sagging",
    "tension": "sagging",
    "torsion": "torsion",
    "hogging": "hogging",
    "compression": "hogging",
}


@dataclass(frozen=True)
class _MemberPart:
    name: str
    member: int
    start: float
    end: float
    sense: Sense


def read_plan(deck: Record, layout: Layout, names: Names) -> ResistancePlan:
    block = deck.get("resistances", Record(deck.place))
    entries = {name: _as_record(block, name) for name in block}
    section_values = [_by_sense(deck["sections"][name]) for name in layout.sections]
    parts = _parts(entries, names)
    _refuse_unused_entries(block, {part.name for part in parts})

    senses: dict[str, set[Sense]] = defaultdict(set)
    separate = {name for name, entry in entries.items() if _is_two_valued(entry)}
    for part in parts:
        senses[part.name].add(part.sense)
        if _is_two_valued(deck["sections"][layout.sections[part.member]]):
            separate.add(part.name)
    separate -= {name for name, entry in entries.items() if entry.get("separate") is False}
    separate |= {name for name, entry in entries.items() if entry.get("separate")}

    covered: dict[tuple[str, Sense | None], list[_MemberPart]] = defaultdict(list)
    for part in parts:
        apart = part.name in separate and len(senses[part.name]) > 1
        covered[part.name, part.sense if apart else None].append(part)
    resistances, stretches = [], []
    for index, ((name, only), its_parts) in enumerate(covered.items()):
        entry = entries.get(name, Record(deck.place))
        least, most = entry.get("min", 0.0), entry.get("max", math.inf)
        if least > most:
            raise entry.error("max", f"{name}: max is below min; change one")
        resistances.append(
            Resistance(name, only, _length(its_parts), entry.get("cost", 1.0), least, most)
        )
        own = _by_sense(entry)
        for part in its_parts:
            if part.sense == "torsion" and "sagging" in own:
                own["torsion"] = own["sagging"]
            given = own.get(part.sense, section_values[part.member].get(part.sense))
            stretches.append(
                ResistedPart(part.member, part.start, part.end, part.sense, index, given)
            )
    return ResistancePlan(
        tuple(resistances), tuple(stretches), deck.get("iterate_stiffness", False)
    )


def resistance_block(source: Source, values: Mapping[str, object]) -> dict[str, Any]:
    """The deck's `resistances`, with these values in it and all else as it was."""
    given = parse_yaml(source).find("resistances")
    entries: dict[str, Any] = (plain_data(given) if given else None) or {}
    for name, value in values.items():
        kept = entries[name] if isinstance(entries.get(name), dict) else {}
        kept = {key: each for key, each in kept.items() if keyword(key) != "resistance"}
        entries[name] = {**kept, "resistance": value} if kept or isinstance(value, dict) else value
    return entries


def _as_record(block: Record, name: str) -> Record:
    if isinstance(given := block[name], Record):
        return given
    entry = Record(block.at(name))
    entry["resistance"] = given
    return entry


def _by_sense(block: Record) -> dict[Sense, float]:
    given: Any = block.get("resistance", {})
    if not isinstance(given, dict):
        return dict.fromkeys(_BENDING, given)
    values = {_SENSE[key]: value for key, value in given.items()}
    if len(values) < len(given):
        raise block.error("resistance", "give sagging and hogging, or tension and compression")
    return values


def _is_two_valued(block: Record) -> bool:
    return isinstance(block.get("resistance"), dict)


def _parts(entries: dict[str, Record], names: Names) -> list[_MemberPart]:
    """Resistances with `over` take their parts, and each member's own takes what is left."""
    structure, problems = names.structure, Problems()
    taken: dict[tuple[int, Sense], list[_MemberPart]] = defaultdict(list)
    for name, entry in entries.items():
        if "sense" in entry and "over" not in entry:
            problems.add(entry.at("sense"), "'sense' goes with 'over'; add that, or use 'separate'")
        for over in entry.get("over", ()):
            with problems.gathering():
                for index in names.members(over["member"], over.at("member")):
                    for sense in [_SENSE[entry["sense"]]] if "sense" in entry else _BENDING:
                        part = _MemberPart(name, index, *names.stretch(over, index), sense)
                        _refuse_overlap(part, taken[index, sense], over, names)
                        taken[index, sense].append(part)
    problems.raise_any()

    parts = []
    for index, member in enumerate(structure.members):
        group, length = names.groups[index], structure.length(member)
        for sense in _BENDING:
            others = sorted(taken[index, sense], key=lambda part: part.start)
            starts, ends = [0.0, *(p.end for p in others)], [*(p.start for p in others), length]
            gaps = [
                (a, b) for a, b in zip(starts, ends, strict=True) if b - a > SAME_POSITION * length
            ]
            parts += [*(_MemberPart(group, index, *gap, sense) for gap in gaps), *others]
        if member.GJ:
            parts.append(_MemberPart(f"{group}.torsion", index, 0.0, length, "torsion"))
    return parts


def _refuse_overlap(
    part: _MemberPart, others: list[_MemberPart], over: Record, names: Names
) -> None:
    for other in others:
        if min(part.end, other.end) > max(part.start, other.start):
            member = names.structure.members[part.member].name
            raise DeckError.at(
                over.place, f"{part.name} overlaps {other.name} on {member}; shorten one"
            )


def _refuse_unused_entries(block: Record, used: set[str]) -> None:
    problems = Problems()
    for name in block:
        if name not in used:
            advice = suggestion(name, sorted(used))
            problems.add(
                block.at(name),
                f"resistances: '{name}' covers nothing: name a group or a member in no group, "
                f"or add 'over'; {advice}",
            )
    problems.raise_any()


def _length(parts: list[_MemberPart]) -> float:
    """The length of member, m, that the parts cover in either sense."""
    total, member, reached = 0.0, -1, 0.0
    for part in sorted(parts, key=lambda part: (part.member, part.start)):
        reached = reached if part.member == member else 0.0
        total += max(part.end - max(part.start, reached), 0.0)
        member, reached = part.member, max(reached, part.end)
    return total
