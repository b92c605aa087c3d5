"""The spans and cantilevers of beams, and the members that carry load to the supports."""

from dataclasses import dataclass, replace
from itertools import pairwise

from rcopt.model.lines import Line, find_lines, is_upright, members_at
from rcopt.model.structure import Structure

# In rad. A member that turns by less than this is not held up by its own kink.
SLIGHT_KINK = 0.5
_GROUND = -1


@dataclass(frozen=True)
class Span:
    members: tuple[int, ...]
    nodes: tuple[int, ...]
    length: float
    tip: int | None  # a cantilever's free end

    @property
    def is_cantilever(self) -> bool:
        return self.tip is not None


def supporting_members(structure: Structure) -> dict[int, list[int]]:
    """At each node, the members that lead on to a support. A bracket or a parapet does not."""
    cut_nodes = _cut_nodes(structure)
    meeting = members_at(structure)
    return {node: [m for m in members if cut_nodes[m] != node] for node, members in meeting.items()}


def _cut_nodes(structure: Structure) -> list[int]:
    """For each member, the last node on all its paths from the ground (Tarjan's cut vertices)."""
    links: dict[int, list[int]] = {node: [] for node in (_GROUND, *range(len(structure.nodes)))}
    held = [(_GROUND, index) for index, node in enumerate(structure.nodes) if any(node.held)]
    for one, other in [*held, *((member.start, member.end) for member in structure.members)]:
        links[one].append(other)
        links[other].append(one)
    order, lowest, parent = {_GROUND: 0}, {_GROUND: 0}, {_GROUND: _GROUND}
    path = [(_GROUND, iter(links[_GROUND]))]
    while path:
        node, onward = path[-1]
        if (ahead := next(onward, None)) is None:
            path.pop()
            lowest[parent[node]] = min(lowest[parent[node]], lowest[node])
        elif ahead in order:
            lowest[node] = min(lowest[node], order[ahead])
        else:
            order[ahead] = lowest[ahead] = len(order)
            parent[ahead] = node
            path.append((ahead, iter(links[ahead])))
    head = {_GROUND: _GROUND}
    for node in list(order)[1:]:
        above = parent[node]
        head[node] = above if lowest[node] >= order[above] else head[above]
    return [
        head.get(max(member.start, member.end, key=lambda node: order.get(node, 0)), _GROUND)
        for member in structure.members
    ]


def beam_lines(structure: Structure) -> list[Line]:
    upright = [is_upright(structure, index) for index in range(len(structure.members))]
    lines = find_lines(structure, upright, SLIGHT_KINK)
    return [line for line in lines if not upright[line.members[0]]]


def is_built_into_support(structure: Structure, member: int, node: int) -> bool:
    """Whether a support stops the member's end from turning in its plane of bending."""
    own, held = structure.members[member], structure.nodes[node].held
    if structure.type != "grillage":
        return own.is_joined(node) and held[2]
    start, end = structure.nodes[own.start], structure.nodes[own.end]
    aligned = 0.01 * structure.length(own)
    about_x, about_y = abs(end.y - start.y) > aligned, abs(end.x - start.x) > aligned
    return own.is_joined(node) and (held[1] or not about_x) and (held[2] or not about_y)


def spans_of(
    structure: Structure, lines: list[Line], supported: list[dict[int, bool]]
) -> list[list[Span]]:
    """Each line cut at its supports.

    `supported` says, by line and node, whether the line is held up there. An end that it does not
    name rests on whatever leads from there to the ground.
    """
    bearers = supporting_members(structure)

    def span(line: Line, held: dict[int, bool], start: int, end: int) -> Span:
        length, own = line.offsets[end] - line.offsets[start], line.members[start:end]
        ends = {line.nodes[start]: own[0], line.nodes[end]: own[-1]}
        tips = [node for node in ends if not held.get(node)]
        # An end that is held against turning but not held up lies on an axis of symmetry.
        halved = any(is_built_into_support(structure, ends[node], node) for node in tips)
        free = [n for n in tips if (n in held or set(bearers[n]) <= set(own)) and not halved]
        between = line.nodes[start : end + 1]
        return Span(own, between, length * (1 + halved), free[0] if free else None)

    found = []
    for line, held in zip(lines, supported, strict=True):
        inner = [rank for rank, node in enumerate(line.nodes) if held.get(node)]
        stops = sorted({0, *inner, len(line.members)})
        found.append([span(line, held, start, end) for start, end in pairwise(stops)])
    borne = {node for held in supported for node in held if held[node]}
    arms = _arms_to_hinges(structure, [span for line in found for span in line], borne, bearers)
    return [[replace(span, tip=arms.get(span, span.tip)) for span in line] for line in found]


def _arms_to_hinges(
    structure: Structure, spans: list[Span], borne: set[int], bearers: dict[int, list[int]]
) -> dict[Span, int]:
    """Of two spans that meet at an unsupported hinge, the built-in one carries the other.
    If both are, the shorter does. Returns each such arm's tip."""

    def is_built_in(span: Span, end: int) -> bool:
        node = span.nodes[end]
        joined = [member for member in bearers[node] if structure.members[member].is_joined(node)]
        is_continuous = span.members[end] in joined and len(joined) > 1
        return is_continuous or is_built_into_support(structure, span.members[end], node)

    at_hinge: dict[int, list[tuple[float, Span]]] = {}
    for span in spans:
        for end, far in ((0, -1), (-1, 0)):
            node = span.nodes[end]
            is_hinge = len(bearers[node]) == 2 and not is_built_in(span, end)
            if is_hinge and node not in borne and is_built_in(span, far):
                at_hinge.setdefault(node, []).append((span.length, span))
    return {
        span: node
        for node, arms in at_hinge.items()
        for length, span in arms
        if length <= min(each for each, _ in arms)
    }
