"""Columns from one restraint to the next, and their effective lengths."""

import math
from dataclasses import dataclass
from itertools import pairwise

from rcopt.codes.protocol import Code
from rcopt.model.lines import find_lines, members_at
from rcopt.model.spans import SLIGHT_KINK, Span, supporting_members
from rcopt.model.structure import Structure

# At the root of a post that stands on a bracket, or runs on past a prop.
_UNKNOWN_FLEXIBILITY = 1.0


@dataclass(frozen=True)
class UnrestrainedLength:
    """Lengths are in m."""

    members: tuple[int, ...]
    length: float
    braced: float  # effective, with its ends held in place
    unbraced: float  # effective, if it is free to sway; 0 with hinges at both ends, for it leans
    has_free_end: bool


def unrestrained_lengths(
    structure: Structure, is_column: list[bool], spans: list[Span], code: Code
) -> list[UnrestrainedLength]:
    """The effective lengths follow from each end's k, in which a cracked beam gives 2 EI / L."""
    members, meeting, bearers = (
        structure.members,
        members_at(structure),
        supporting_members(structure),
    )
    span_length = {m: span.length for span in spans if not span.is_cantilever for m in span.members}

    def restraints(node: int, line: tuple[int, ...]) -> list[int]:
        return [each for each in bearers[node] if each not in line]

    def flexibility(node: int, member: int, length: float, line: tuple[int, ...]) -> float:
        if not members[member].is_joined(node):
            return math.inf
        if structure.nodes[node].held[2]:
            return 0.0
        beams = sum(
            2 * (members[each].EI or 0.0) / span_length[each]
            for each in restraints(node, line)
            if each in span_length and members[each].is_joined(node)
        )
        sharing = sum(each in line for each in meeting[node])
        return sharing * (members[member].EI or 0.0) / length / beams if beams else math.inf

    found = []
    for line in find_lines(structure, is_column, SLIGHT_KINK):
        if not is_column[line.members[0]]:
            continue
        across = _across(structure, line.members[0])
        held = {
            rank
            for rank, node in enumerate(line.nodes)
            if any(structure.nodes[node].held[each] for each in across)
            or restraints(node, line.members)
        }
        for start, end in pairwise(sorted({0, *held, len(line.members)})):
            length, part = line.offsets[end] - line.offsets[start], line.members[start:end]
            ends = (
                flexibility(line.nodes[start], part[0], length, line.members),
                flexibility(line.nodes[end], part[-1], length, line.members),
            )
            braced, free = code.length_ratios(*ends)
            is_free = not {start, end} <= held
            if min(ends) == math.inf:
                free = code.length_ratios(_UNKNOWN_FLEXIBILITY, math.inf)[1] if is_free else 0.0
            unbraced = free * length
            found.append(UnrestrainedLength(part, length, braced * length, unbraced, is_free))
    return found


def _across(structure: Structure, index: int) -> list[int]:
    """The directions in which a support holds the member sideways, and not only along itself."""
    member = structure.members[index]
    start, end = structure.nodes[member.start], structure.nodes[member.end]
    sideways = abs(end.y - start.y), abs(end.x - start.x)
    return [each for each in (0, 1) if sideways[each] > 0.1 * structure.length(member)]
