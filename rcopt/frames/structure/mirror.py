"""The members of a group that are mirror images of others in it."""

import numpy as np

from rcopt.arrays import Flags
from rcopt.frames.structure.frame import ConcreteFrame


def mirrored_in_groups(frame: ConcreteFrame) -> Flags:
    """By member: whether its group's steel runs backward along it. That is so in the right half of
    a symmetric structure, or the upper half of a plan, if the member's image is in its group."""
    groups, flags = frame.concrete.groups, np.zeros(len(frame.names), bool)
    if len(set(groups)) == len(groups):
        return flags
    points, ends = frame.matrices.points, frame.matrices.ends
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    # A roller on one side may face a pin on the other.
    held = frame.matrices.held.reshape(-1, 3)[:, 0 if frame.matrices.is_grillage else 1 :]

    def keys(sign: np.ndarray) -> list[object]:
        places = (((points - middle) * sign).round(3) + 0.0).tolist()
        nodes = [(*place, *each) for place, each in zip(places, held.tolist(), strict=True)]
        return [
            (frozenset((nodes[start], nodes[end])), section.width, section.depth)
            for (start, end), section in zip(ends.tolist(), frame.concrete.sections, strict=True)
        ]

    number = {key: member for member, key in enumerate(keys(np.ones(2)))}
    for axis in range(1 + frame.matrices.is_grillage):
        images = [number.get(key, -1) for key in keys(1 - 2 * np.eye(2)[axis])]
        if min(images) >= 0:
            is_beyond = points[ends, axis].mean(axis=1) > middle[axis] + 1e-3
            is_along = abs(frame.matrices.tangents[:, axis]) > 0.5
            flags |= is_beyond & is_along & [groups[m] == groups[i] for m, i in enumerate(images)]
    return flags
