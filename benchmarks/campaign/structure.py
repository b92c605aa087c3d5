"""A structure and its loads, read from a `nodes` deck of the kind that the generator writes."""

import math
from dataclasses import dataclass, field
from typing import Any

from .materials import UNIT_WEIGHT, Materials
from .section import Section

Deck = dict[str, Any]

# In a grillage the second freedom is z, and the first and third are the slopes along x and y.
FREEDOMS = {"x": 0, "y": 1, "rotation": 2}
SUPPORTS = {"fixed": {0, 1, 2}, "pinned": {0, 1}, "roller": {1}}
ACTIONS = ("dead", "live", "snow", "wind", "settlement")
KEYS = {
    "deck": "rcopt title type method materials sections nodes members supports loads combinations"
    " support_widths",
    "section": "width depth cover flange_width flange_depth out_of_plane_length",
    "member": "from to section release",
    "node load": "node down right moment settlement",
    "member load": "member udl point at direction",
}


@dataclass(frozen=True)
class Member:
    """It runs rightward or else upward, so that its top is the deck's `top` however it is drawn."""

    name: str
    start: str
    end: str
    section: Section
    length: float
    cos: float
    sin: float
    released: tuple[bool, bool] = (False, False)
    drawn_backward: bool = False

    @property
    def upright(self) -> bool:
        return abs(self.sin) > math.sqrt(0.5)

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    def hinged_at(self, node: str) -> bool:
        return self.released[node == self.end]

    def outward(self, node: str) -> int:
        """The sense in which the member leaves the node."""
        return 1 if node == self.start else -1

    def position(self, as_drawn: float) -> float:
        return self.length - as_drawn if self.drawn_backward else as_drawn

    def resolve(self, right: float, down: float) -> tuple[float, float]:
        """A force in a plane frame, along the member and toward its top."""
        return right * self.cos - down * self.sin, -right * self.sin - down * self.cos

    def turn_to(self, other: "Member") -> float:
        """The sine of the angle from this member to the other."""
        return self.cos * other.sin - self.sin * other.cos

    def in_line_with(self, other: "Member") -> bool:
        return abs(self.turn_to(other)) < 1e-3


@dataclass(frozen=True)
class Load:
    """On a node, at a point of a member, or spread along a member if `at` is None."""

    node: str | None = None
    member: str | None = None
    at: float | None = None
    right: float = 0.0
    down: float = 0.0
    moment: float = 0.0
    settlement: float = 0.0


@dataclass(frozen=True)
class Structure:
    materials: Materials
    nodes: dict[str, tuple[float, float]]
    members: dict[str, Member]
    supports: dict[str, set[int]]
    cases: dict[str, list[Load]]
    grillage: bool = False
    support_widths: dict[str, float] = field(default_factory=dict)
    centre_lines: bool = False  # no moment is reduced by 5.3.2.2

    def meeting(self, node: str) -> list[Member]:
        return [each for each in self.members.values() if node in (each.start, each.end)]

    def lines(self, past_hinges: bool = True) -> list[list[Member]]:
        """The straight runs of members, each in order from its start."""
        lines: list[list[Member]] = []
        for member in sorted(self.members.values(), key=lambda each: self.nodes[each.start]):
            for line in lines:
                goes_on = past_hinges or not (line[-1].released[1] or member.released[0])
                if line[-1].end == member.start and line[-1].in_line_with(member) and goes_on:
                    line.append(member)
                    break
            else:
                lines.append([member])
        return lines

    def is_column(self, member: Member) -> bool:
        return member.upright and not self.grillage


def read(deck: Deck) -> Structure:
    """Refuses what it does not know, since a key passed over would judge another structure."""
    _expect(deck, "deck")
    if deck["combinations"] != "auto" or not set(deck["loads"]) <= set(ACTIONS):
        raise ValueError(f"the judge needs `combinations: auto`, and cases out of {ACTIONS}")
    grillage = deck.get("type") == "grillage"
    nodes = {name: (float(x), float(y)) for name, (x, y) in deck["nodes"].items()}
    sections = {name: _section(each) for name, each in deck["sections"].items()}
    members = {name: _member(name, each, nodes, sections) for name, each in deck["members"].items()}
    named = SUPPORTS | {"pinned": {1}} if grillage else SUPPORTS
    supports = {
        node: set(named[kind]) if isinstance(kind, str) else {FREEDOMS[each] for each in kind}
        for node, kind in deck["supports"].items()
    }
    cases = {
        name: [load for entry in entries for load in _loads(entry, members)]
        for name, entries in deck["loads"].items()
    }
    materials = Materials(float(deck["materials"]["concrete"]), float(deck["materials"]["steel"]))
    widths = {node: width / 1e3 for node, width in deck.get("support_widths", {}).items()}
    structure = Structure(materials, nodes, members, supports, cases, grillage, widths)
    if not grillage:
        _free_from_arching(structure)
    return structure


def _free_from_arching(structure: Structure) -> None:
    """A cracked beam lengthens, and would arch between rigid supports: only one may hold it."""
    for line in structure.lines():
        if line[0].sin == 0:
            nodes = [line[0].start, *(member.end for member in line)]
            for node in [each for each in nodes if 0 in structure.supports.get(each, ())][1:]:
                structure.supports[node].discard(0)


def _expect(block: Deck, kind: str) -> None:
    if unknown := set(block) - set(KEYS[kind].split()):
        raise ValueError(f"the judge does not read {sorted(unknown)} in a {kind}")


def _section(block: Deck) -> Section:
    _expect(block, "section")
    sizes = {key: value / 1e3 for key, value in block.items()}
    return Section(**sizes | {"out_of_plane_length": block.get("out_of_plane_length")})


def _member(
    name: str, block: Deck, nodes: dict[str, tuple[float, float]], sections: dict[str, Section]
) -> Member:
    _expect(block, "member")
    start, end = sorted((block["from"], block["to"]), key=nodes.__getitem__)
    backward = start != block["from"]
    hinges = [block.get("release") in (each, "both") for each in ("start", "end")]
    released = (hinges[backward], hinges[not backward])
    length = math.dist(nodes[start], nodes[end])
    cos, sin = ((b - a) / length for a, b in zip(nodes[start], nodes[end], strict=True))
    section = sections[block["section"]]
    return Member(name, start, end, section, length, cos, sin, released, backward)


def _loads(entry: Deck | str, members: dict[str, Member]) -> list[Load]:
    if isinstance(entry, str):
        if entry != "self_weight":
            raise ValueError(f"the judge does not read the load {entry}")
        return [Load(member=n, down=UNIT_WEIGHT * m.section.area) for n, m in members.items()]
    place = "node" if "node" in entry else "member"
    _expect(entry, f"{place} load")
    names = entry[place] if isinstance(entry[place], list) else [entry[place]]
    if place == "node":
        return [Load(**entry | {"node": name}) for name in names]
    size = {entry.get("direction", "down"): float(entry.get("udl", entry.get("point")))}
    if "udl" in entry:
        return [Load(member=name, **size) for name in names]
    return [Load(member=name, at=members[name].position(entry["at"]), **size) for name in names]
