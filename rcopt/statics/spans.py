"""The spans of beams, between the points that support them.

A support is one, and so is a column that stands on one. Where a beam meets another beam, a hanger,
a strut or a planted column, either may carry the other. Statics decides: with a uniform load on
all the beams, the junction is a support if it gives enough of the force that a rigid one would.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from rcopt.model.lines import Line, is_upright
from rcopt.model.loads import SpreadLoad
from rcopt.model.spans import Span, beam_lines, spans_of, supporting_members
from rcopt.model.structure import Structure
from rcopt.statics.elastic import elastic_state

# Shares of a rigid support's reaction. With less than the first, a beam of two equal spans sags
# over the junction. The second is for the ends of a beam, and for a column beneath it.
_INNER_SUPPORT, _PROP = 0.8, 0.5

_Junction = tuple[int, int]  # a line of beams, and a node on it


def find_spans(structure: Structure) -> list[list[Span]]:
    """For each line of beams, its spans."""
    lines, grounded = beam_lines(structure), _grounded(structure)
    supported = [{node: True for node in line.nodes if node in grounded} for line in lines]
    if shares := _doubtful(structure, lines, grounded):
        real = _reactions(structure, lines)
        rigid = _reactions(_propped(structure, {node for _, node in shares}), lines)
        for at, share in shares.items():
            supported[at[0]][at[1]] = rigid[at] - real[at] <= (1 - share) * abs(rigid[at])
    return spans_of(structure, lines, supported)


def _vertical(structure: Structure) -> int:
    return 0 if structure.type == "grillage" else 1


def _uprights(structure: Structure) -> dict[int, list[int]]:
    """Each upright member's foot and head."""
    return {
        index: sorted((member.start, member.end), key=lambda node: structure.nodes[node].y)
        for index, member in enumerate(structure.members)
        if is_upright(structure, index)
    }


def _grounded(structure: Structure) -> set[int]:
    """The nodes that rest on a support, directly or through columns."""
    nodes = structure.nodes
    found = {index for index, node in enumerate(nodes) if node.held[_vertical(structure)]}
    for foot, head in sorted(_uprights(structure).values(), key=lambda ends: nodes[ends[0]].y):
        if foot in found:
            found.add(head)
    return found


def _doubtful(
    structure: Structure, lines: list[Line], grounded: set[int]
) -> dict[_Junction, float]:
    """The junctions that may or may not be supports, and the share that each must give."""
    bearers, uprights, shares = supporting_members(structure), _uprights(structure), {}
    for number, line in enumerate(lines if structure.type != "truss" else ()):
        for node in set(line.nodes) - grounded:
            others = set(bearers[node]) - set(line.members)
            heads = [uprights[member][1] for member in others if member in uprights]
            if node not in (line.nodes[0], line.nodes[-1]):
                if others:
                    shares[number, node] = _PROP if node in heads else _INNER_SUPPORT
            # In a frame, beams that meet only at a ridge or a hinge lean on each other.
            elif heads or (others and structure.type == "grillage"):
                shares[number, node] = _PROP
    return shares


def _propped(structure: Structure, props: set[int]) -> Structure:
    nodes = list(structure.nodes)
    for index in props:
        held = list(nodes[index].held)
        held[_vertical(structure)] = True
        nodes[index] = replace(nodes[index], held=(held[0], held[1], held[2]))
    return replace(structure, nodes=tuple(nodes))


def _reactions(structure: Structure, lines: list[Line]) -> dict[_Junction, float]:
    """The upward force across each line at each of its nodes, under a unit load on every beam."""
    loads = tuple(
        SpreadLoad(member, 0.0, structure.length(structure.members[member]), 1.0, 1.0)
        for line in lines
        for member in line.members
    )
    state = elastic_state(structure, {"uniform": loads}, {"uniform": {"uniform": 1.0}})
    matrices = state.matrices
    in_plan = matrices.lengths * (1.0 if matrices.is_grillage else abs(matrices.tangents[:, 0]))
    from_moments = np.diff(state.basic.reshape(-1, 3)[:, 1:])[:, 0] / matrices.lengths
    found: dict[_Junction, float] = defaultdict(float)
    for number, line in enumerate(lines):
        for member in line.members:
            for node, sign in zip(matrices.ends[member].tolist(), (1, -1), strict=True):
                found[number, node] += float(in_plan[member] / 2 + sign * from_moments[member])
    return found
