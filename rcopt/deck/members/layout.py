"""Nodes, members and supports as a deck lays them out, in full or by a shorthand."""

import math
from dataclasses import dataclass, field, replace
from itertools import accumulate, product

from rcopt import limits
from rcopt.deck.blocks import Record
from rcopt.deck.values import suggestion
from rcopt.errors import Problems
from rcopt.model.grid import Grid
from rcopt.model.structure import Member, Node, Post

_COINCIDENT = 1e-7  # of the structure's size
# The directions that a support restrains: x, y and rotation; in plan, z and the two rotations.
_HELD = {
    "fixed": (0, 1, 2),
    "pinned": (0, 1),
    "roller": (1,),
    "free": (),
    "x": (0,),
    "y": (1,),
    "rotation": (2,),
}
_HELD_IN_PLAN = {
    "fixed": (0, 1, 2),
    "pinned": (0,),
    "roller": (0,),
    "free": (),
    "z": (0,),
    "rotation": (1, 2),
    "rotation_x": (1,),
    "rotation_y": (2,),
}


@dataclass
class Layout:
    """The members have no stiffness yet. `sections` and `groups` have one entry for each."""

    nodes: list[Node]
    members: list[Member] = field(default_factory=list)
    sections: list[str] = field(default_factory=list)
    groups: list[str | None] = field(default_factory=list)
    floors: list[int] = field(default_factory=list)  # the leftmost node of each floor of a frame

    def add(self, member: Member, section: str, group: str | None = None) -> None:
        self.members.append(member)
        self.sections.append(section)
        self.groups.append(group)


def read_layout(deck: Record) -> Layout:
    if "nodes" in deck:
        layout = _in_full(deck)
    else:
        for key in ("members", "columns"):
            if key in deck:
                raise deck.error(key, f"'{key}' goes with 'nodes', not with a shorthand")
        if deck.get("type", "frame") != "frame":
            raise deck.error("type", f"give a {deck['type']} by its nodes and members")
        layout = _beam(deck["beam"]) if "beam" in deck else _frame(deck["frame"])
    _add_supports(deck, layout)
    _check_geometry(layout)
    return layout


def _restraints(words: tuple[str, ...], in_plan: bool = False) -> tuple[bool, bool, bool]:
    directions = {each for word in words for each in (_HELD_IN_PLAN if in_plan else _HELD)[word]}
    return 0 in directions, 1 in directions, 2 in directions


def _one_each(block: Record, key: str, count: int, what: str) -> tuple[str, ...]:
    sections: tuple[str, ...] = block[key]
    if len(sections) not in (1, count):
        raise block.error(key, f"{key} has {len(sections)} sections; give one, or one a {what}")
    return sections * (count // len(sections))


def _beam(beam: Record) -> Layout:
    spans = beam["spans"]
    inner = ["roller"] * (len(spans) - 1)
    supports = [beam.get("left", "roller"), *inner, beam.get("right", "roller")]
    if not {"fixed", "pinned"} & set(supports) and "roller" in supports:
        supports[supports.index("roller")] = "pinned"
    points = enumerate(zip(accumulate(spans, initial=0.0), supports, strict=True), start=1)
    layout = Layout([Node(f"N{n}", x, 0.0, _restraints((s,)), beam.place) for n, (x, s) in points])
    for index, section in enumerate(_one_each(beam, "section", len(spans), "span")):
        layout.add(Member(f"B{index + 1}", index, index + 1, None, place=beam.place), section)
    return layout


def _frame(frame: Record) -> Layout:
    bays, storeys = len(frame["bays"]), len(frame["storeys"])
    if storeys * (2 * bays + 1) > limits.MEMBERS:
        raise frame.error("storeys", f"over the limit of {limits.MEMBERS:,} members")
    grid = Grid(frame["bays"], frame["storeys"])
    nodes = grid.nodes(_restraints((frame.get("base", "fixed"),)))
    layout = Layout([replace(node, place=frame.place) for node in nodes])
    layout.floors = [grid.node(floor, 0) for floor in range(1, storeys + 1)]
    for node in layout.floors if frame.get("braced") else ():
        layout.nodes[node] = replace(layout.nodes[node], held=_restraints(("x",)))
    for key, members in (("beams", grid.beams()), ("columns", grid.columns())):
        sections = _one_each(frame, key, storeys, "storey")
        for index, (name, start, end) in enumerate(members):
            member = Member(name, start, end, None, place=frame.at(key))
            layout.add(member, sections[index * storeys // len(members)])
    return layout


def _in_full(deck: Record) -> Layout:
    if not deck.get("members"):
        raise deck.error("nodes", "there are nodes but no members; add 'members'")
    nodes, members, kind = deck["nodes"], deck["members"], deck.get("type", "frame")
    if not nodes:
        raise deck.error("nodes", "there are no nodes; give each as `name: [x, y]`")
    layout = Layout([Node(name, x, y, place=nodes.at(name)) for name, (x, y) in nodes.items()])
    number = {name: index for index, name in enumerate(nodes)}
    for name, given in members.items():
        release = "both" if kind == "truss" else given.get("release")
        released = release in ("start", "both"), release in ("end", "both")
        ends = number[given["from"]], number[given["to"]]
        member = Member(name, *ends, None, released=released, place=members.at(name))
        layout.add(member, given["section"], given.get("group"))
    if "columns" in deck and kind != "grillage":
        raise deck.error("columns", "'columns' stand under a grillage; in a frame they are members")
    for name, given in deck.get("columns", {}).items():
        node, released = number[given["node"]], (given.get("base") == "pinned", False)
        layout.nodes[node] = replace(layout.nodes[node], held=(True, False, False))
        for post in (Post(given["height"], "x"), Post(given["height"], "y")):
            member = Member(f"{name}.{post.plane}", node, node, None, None, None, released, post)
            layout.add(replace(member, place=given.place), given["section"], given.get("group"))
    return layout


def _add_supports(deck: Record, layout: Layout) -> None:
    in_plan = deck.get("type") == "grillage"
    known = _HELD_IN_PLAN if in_plan else _HELD
    number = {node.name: index for index, node in enumerate(layout.nodes)}
    on_columns = {member.end for member in layout.members if member.post}
    problems = Problems()
    for name, given in deck.get("supports", {}).items():
        words, place = given if isinstance(given, tuple) else (given,), deck["supports"].at(name)
        if name not in number:
            problems.add(place, f"supports: there is no node '{name}'; {suggestion(name, number)}")
        elif number[name] in on_columns:
            problems.add(place, f"node {name} stands on a column; remove its support")
        elif unknown := [word for word in words if word not in known]:
            problems.add(
                place, f"'{unknown[0]}' is not a support here; choose from {', '.join(known)}"
            )
        else:
            node = number[name]
            layout.nodes[node] = replace(layout.nodes[node], held=_restraints(words, in_plan))
    problems.raise_any()


def _check_geometry(layout: Layout) -> None:
    nodes, problems = layout.nodes, Problems()
    xs, ys = [node.x for node in nodes], [node.y for node in nodes]
    tolerance = _COINCIDENT * max(max(xs) - min(xs), max(ys) - min(ys), 1e-9)
    cells: dict[tuple[int, int], Node] = {}
    for node in nodes:
        column, row = math.floor(node.x / tolerance), math.floor(node.y / tolerance)
        near = product((column - 1, column, column + 1), (row - 1, row, row + 1))
        if other := next(filter(None, map(cells.get, near)), None):
            problems.add(
                node.place,
                f"nodes {other.name} and {node.name} coincide at [{node.x:g}, {node.y:g}]; "
                "use one node, with a release if a hinge is meant",
            )
        cells[column, row] = node
    between: dict[object, Member] = {}
    names: set[str] = set()
    for member in layout.members:
        ends = frozenset((member.start, member.end))
        first = between.setdefault((ends, member.post and member.post.plane), member)
        if len(ends) == 1 and not member.post:
            problems.add(
                member.place, f"member {member.name} has no length: it ends where it starts"
            )
        elif first is not member:
            problems.add(
                member.place,
                f"members {first.name} and {member.name} join the same nodes; keep one",
            )
        elif member.name in names:
            problems.add(member.place, f"two members are named {member.name}; rename one")
        names.add(member.name)
    problems.raise_any()
