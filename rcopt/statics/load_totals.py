"""The totals of a deck's loads, summed from the model alone.

The analysis turns loads into node forces and cubics by other code. These sums share none of it,
so that a load which is lost or scaled on the way is noticed.
"""

import math
from collections.abc import Iterator

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.model.loads import (
    Combinations,
    Couple,
    Load,
    LoadCases,
    MemberLoad,
    NodeLoad,
    PointLoad,
    SpreadLoad,
)
from rcopt.model.structure import SAME_POSITION, Structure

_GAUSS = 0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)  # exact for cubics


def load_totals(
    structure: Structure, cases: LoadCases, combinations: Combinations
) -> tuple[Floats, Floats]:
    """By combination: the resultant about the first node; and for each member, the area under
    the moment diagram that its own loads give it when it is simply supported."""
    by_case = {name: _totals(structure, loads) for name, loads in cases.items()}
    sums = np.zeros((len(combinations), 3 + len(structure.members)))
    for total, factors in zip(sums, combinations.values(), strict=True):
        for name, factor in factors.items():
            total += factor * by_case[name]
    return sums[:, :3], sums[:, 3:]


def resultant(structure: Structure, on_nodes: Floats) -> Floats:
    """Of actions on all the nodes, about the first. The last axis runs over node directions."""
    x, y = np.array([(node.x, node.y) for node in structure.nodes]).T
    actions = np.moveaxis(on_nodes.reshape(*on_nodes.shape[:-1], -1, 3), -1, 0)
    resultant: Floats = np.moveaxis(_moved(structure, x, y, actions).sum(axis=-1), 0, -1)
    return resultant


def _moved(structure: Structure, x: Values, y: Values, action: Floats) -> Floats:
    """An action at (x, y), as one at the first node."""
    x, y = x - structure.nodes[0].x, y - structure.nodes[0].y
    first, second, third = action
    if structure.type == "grillage":
        return np.array([first, second + first * y, third - first * x])
    return np.array([first, second, third + second * x - first * y])


def _totals(structure: Structure, loads: tuple[Load, ...]) -> Floats:
    total, areas = np.zeros(3), np.zeros(len(structure.members))
    for load in loads:
        if isinstance(load, NodeLoad):
            node = structure.nodes[load.node]
            total += _moved(structure, node.x, node.y, np.array(load.components))
        elif isinstance(load, Couple | PointLoad | SpreadLoad):
            for action, area in _on_member(structure, load):
                total += action
                areas[load.member] += area
    totals: Floats = np.r_[total, areas]
    return totals


def _on_member(structure: Structure, load: MemberLoad) -> Iterator[tuple[Floats, float]]:
    member, is_grillage = structure.members[load.member], structure.type == "grillage"
    start, end, length = (
        structure.nodes[member.start],
        structure.nodes[member.end],
        structure.length(member),
    )
    cos, sin = (end.x - start.x) / length, (end.y - start.y) / length
    # -1 in a member that is drawn to the left, or straight down.
    sense = 1.0 if is_grillage or (cos if abs(cos) > 1e-9 else sin) > 0 else -1.0
    if isinstance(load, Couple):
        axis = (0.0, sin, -cos) if is_grillage else (0.0, 0.0, 1.0)
        at_ends = (abs(load.at / length - each) <= SAME_POSITION for each in (0, 1))
        on_joint = any(at and not free for at, free in zip(at_ends, member.released, strict=True))
        yield (
            load.moment * np.array(axis),
            sense * load.moment * (load.at - length / 2) * (not on_joint),
        )
        return
    underside = np.array([-1.0, 0.0, 0.0] if is_grillage else [sense * sin, -sense * cos, 0.0])
    ways = {"down": (0.0, -1.0, 0.0), "right": (1.0, 0.0, 0.0), "axial": (cos, sin, 0.0)}
    unit = underside if is_grillage else np.array(ways.get(load.direction, underside))
    for at, force in _as_points(load):
        action = _moved(structure, start.x + at * cos, start.y + at * sin, force * unit)
        yield action, force * float(unit @ underside) * at * (length - at) / 2


def _as_points(load: PointLoad | SpreadLoad) -> list[tuple[float, float]]:
    if isinstance(load, PointLoad):
        return [(load.at, load.force)]
    length, rise = load.end - load.start, load.end_intensity - load.start_intensity
    return [
        (load.start + share * length, (load.start_intensity + share * rise) * length / 2)
        for share in _GAUSS
    ]
