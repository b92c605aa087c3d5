"""From the names in a deck to the nodes and members that they stand for."""

from collections import defaultdict

from rcopt.deck.blocks import Record
from rcopt.deck.members.layout import Layout
from rcopt.deck.tree import keyword
from rcopt.deck.values import suggestion
from rcopt.errors import DeckError, Place, Problems
from rcopt.model.lines import is_upright
from rcopt.model.structure import Structure

# A position may pass a member's end by this share of its length, as a rounded one does.
_OVERRUN = 1e-3


class Names:
    """A member's own name comes before a group's, and a group's before `beams` or `columns`."""

    def __init__(self, deck: Record, layout: Layout, structure: Structure) -> None:
        self.structure = structure
        self._floors = layout.floors
        self._nodes = {node.name: index for index, node in enumerate(structure.nodes)}
        self._members = {member.name: [index] for index, member in enumerate(structure.members)}
        every = range(len(structure.members))
        upright = [is_upright(structure, index) for index in every]
        self._classes = {
            "all": [index for index in every if not structure.members[index].post],
            "beams": [index for index in every if not upright[index]],
            "columns": [index for index in every if upright[index]],
        }
        self.groups = self._read_groups(deck, layout)
        grouped = defaultdict(list)
        for index, group in enumerate(self.groups):
            grouped[group].append(index)
        self._members = grouped | self._members

    def nodes(self, block: Record) -> list[int]:
        """The nodes listed under `node`, or the leftmost of each floor listed under `floor`."""
        if "node" in block:
            for name in block["node"]:
                if name not in self._nodes:
                    advice = suggestion(name, self._nodes)
                    raise block.error("node", f"there is no node '{name}'; {advice}")
            return [self._nodes[name] for name in block["node"]]
        if not self._floors:
            raise block.error("floor", "only a `frame` has floors; name the nodes")
        floors = {str(number): [node] for number, node in enumerate(self._floors, start=1)}
        floors |= {"all": self._floors, "roof": self._floors[-1:]}
        for name in block["floor"]:
            if keyword(name) not in floors:
                raise block.error(
                    "floor", f"no floor '{name}'; give 1 to {len(self._floors)}, or all"
                )
        return [node for name in block["floor"] for node in floors[keyword(name)]]

    def members(self, names: tuple[str, ...], place: Place) -> list[int]:
        found = []
        for name in names:
            members = self._members.get(name) or self._classes.get(keyword(name))
            if not members:
                known = [*self._members, *(key for key, each in self._classes.items() if each)]
                raise DeckError.at(place, f"there is no member '{name}'; {suggestion(name, known)}")
            found += members
        return found

    def position(self, block: Record, key: str, index: int, default: float = 0.0) -> float:
        member = self.structure.members[index]
        length, position = self.structure.length(member), float(block.get(key, default))
        if not -_OVERRUN * length <= position <= (1 + _OVERRUN) * length:
            raise block.error(
                key,
                f"{key}: {position:g} is beyond member {member.name}, "
                f"which runs from 0 to {length:g}",
            )
        return min(max(position, 0.0), length)

    def stretch(self, block: Record, index: int) -> tuple[float, float]:
        """`from` and `to`, in m along the member. They default to its ends."""
        member = self.structure.members[index]
        length = self.structure.length(member)
        start, end = self.position(block, "from", index), self.position(block, "to", index, length)
        if end - start < 1e-6 * length:
            raise block.error("to", f"on member {member.name}, 'to' must be beyond 'from'")
        return start, end

    def _read_groups(self, deck: Record, layout: Layout) -> list[str]:
        members, groups, problems = self.structure.members, list(layout.groups), Problems()
        for group, listed in deck.get("groups", {}).items():
            place = deck["groups"].at(group)
            with problems.gathering():
                for index in self.members(listed, place):
                    if groups[index] not in (None, group):
                        name = members[index].name
                        raise DeckError.at(place, f"{name} is already in the group {groups[index]}")
                    groups[index] = group
        used = set(groups)
        for member, group in zip(members, groups, strict=True):
            if group != member.name and member.name in used:
                problems.add(
                    member.place, f"a group has the name of member {member.name}; rename one"
                )
        problems.raise_any()
        return [group or member.name for member, group in zip(members, groups, strict=True)]
