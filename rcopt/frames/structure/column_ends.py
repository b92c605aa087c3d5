"""The ends at which a column's bars stop, and are anchored for no more than those ends need."""

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.frames.structure.columns import Columns
from rcopt.statics.forces import Forces


class ColumnEnds:
    """`moment` and `axial` are by loading and end. They are 0 where no bar need be anchored: at a
    free end whose load bears on its bars, and stretches none."""

    def __init__(self, columns: Columns, states: list[Forces]) -> None:
        frame, bays = columns.frame, columns.frame.bays
        found = [
            (end, bays.anchors[side, bay])
            for bay in np.flatnonzero(bays.is_column)
            for side, end in enumerate(bays.ends[bay])
            if end.stops and (end.is_free or end.is_joint)
        ]
        self.junctions = [end for end, _ in found]
        self.member: Ints = np.array([end.member for end in self.junctions], np.intp)
        self.position: Floats = frame.chainage.local(self.member, np.array([at for _, at in found]))
        at_node = frame.matrices.ends[self.member, 1] == [end.node for end in self.junctions]
        moment, axial = columns.at_ends(
            states, self.member, frame.matrices.lengths[self.member] * at_node
        )
        is_stretched = moment + axial * frame.sections.depth[self.member] / 3e3 > 0
        self.is_free: Flags = np.array([end.is_free for end in self.junctions], bool)
        self.names = tuple(name for state in states for name in state.loading.names)
        counts = is_stretched | ~self.is_free
        self.moment: Floats = moment * counts
        self.axial: Floats = axial * counts

    @property
    def pulled(self) -> Ints:
        """The members with a free end at which a load stretches bars."""
        return self.member[self.is_free & (self.moment.any(axis=0) | self.axial.any(axis=0))]
