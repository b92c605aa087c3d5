"""What a beam or a column meets at a node: a joint, a support, a foundation, or nothing."""

from dataclasses import dataclass, replace

import numpy as np

from rcopt.model.lines import is_upright, members_at
from rcopt.model.reinforced import Reinforced
from rcopt.model.spans import is_built_into_support
from rcopt.statics.matrices import Matrices

# Where a deck gives no width, in m and in depths of the beam; the greater of each pair counts.
_BEARING, _BUILT_IN = (0.3, 0.5), (0.6, 1.5)
_LOAD_BEARING = 0.1  # m from a free end, over which a load there enters the bars
_CROSSES = 0.5  # the sine of the least angle at which members form a joint


@dataclass(frozen=True)
class Junction:
    """One end of a bay. Distances are in m from the node into the bay, except `reach`."""

    node: int
    member: int
    face: float = 0.0  # of the support or the joint
    anchor: float = 0.0  # the place from which anchorage counts
    critical: float = 0.0  # the section at which a beam's moment is taken
    reach: float = 0.0  # how far the beam goes on over a support, beyond the node
    is_support: bool = False  # of a span; for a column, a foundation
    is_joint: bool = False  # with a column, or built in: the beam's links stop at its face
    is_direct: bool = False  # whether it bears the beam from below, over a known width
    is_free: bool = False  # a free end, or a hinge with no joint
    stops: bool = False  # whether a column ends there, or changes its section
    assumed: float = 0.0  # the width of a support for which the deck gives none

    @property
    def clear(self) -> float:
        """Where a beam's links start."""
        return self.face * self.is_joint


class Junctions:
    def __init__(
        self, matrices: Matrices, concrete: Reinforced, is_tie: list[bool], rounded_peak: float
    ) -> None:
        self._matrices, self._concrete, self._is_tie = matrices, concrete, is_tie
        self._structure, self._rounded_peak = matrices.structure, rounded_peak
        self._meeting = members_at(self._structure)

    def of_beam(self, member: int, node: int, ends_span: bool, is_last: bool) -> Junction:
        """`is_last` says that the line of bars stops here."""
        own, structure = self._structure.members[member], self._structure
        found = Junction(node, member, is_support=ends_span)
        if structure.nodes[node].held[not self._matrices.is_grillage] or is_built_into_support(
            structure, member, node
        ):
            return self._on_support(found, is_last)
        if not (crossing := self._crossing(member, node)):
            return self._without_joint(found) if is_last else found
        if self._matrices.is_grillage:
            half = max(self._concrete.sections[each].width for each in crossing) / 2e3
            return replace(found, face=half, anchor=half * is_last, reach=half)
        below = [each for each in crossing if self._is_column_below(each, node)]
        face = min(self._face(member, node, each) for each in below or crossing)
        found = replace(found, face=face, anchor=face * is_last)
        if not (below and ends_span):
            return found
        is_monolithic = any(structure.members[each].is_joined(node) for each in below)
        critical = face * (1.0 if is_monolithic else 2 * self._rounded_peak) * own.is_joined(node)
        return replace(found, critical=critical, is_joint=is_monolithic, is_direct=True)

    def of_column(self, member: int, node: int, is_last: bool) -> Junction:
        held, along = self._structure.nodes[node].held, abs(self._matrices.tangents[member])
        if is_last and (along @ held[:2] > _CROSSES or held[2]):
            return Junction(node, member, is_support=True)
        if not (crossing := self._crossing(member, node)):
            return (
                self._without_joint(Junction(node, member)) if is_last else Junction(node, member)
            )
        face = max(self._face(member, node, each) for each in crossing)
        return Junction(node, member, face, face, is_joint=True)

    def _on_support(self, found: Junction, is_last: bool) -> Junction:
        node, depth = found.node, self._concrete.sections[found.member].depth / 1e3
        is_built_in = is_built_into_support(self._structure, found.member, node)
        if half := self._concrete.support_widths.get(node, 0.0) / 2e3:
            critical = half * (1.0 if is_built_in else 2 * self._rounded_peak * (not is_last))
            found = replace(found, critical=critical, is_joint=is_built_in, is_direct=True)
            return replace(found, face=half, anchor=half * is_last, reach=half)
        least, depths = _BUILT_IN if is_built_in and is_last else _BEARING
        width = round(max(least, depths * depth) * 20) / 20
        if is_built_in and is_last:
            return replace(found, reach=width, assumed=width)
        # At a step, the greater section goes on over the support.
        is_step = len({self._concrete.sections[each] for each in self._meeting[node]}) > 1
        face = min(width / 2, self._matrices.lengths[found.member] / 4) * is_last
        return replace(
            found, face=face, anchor=face, reach=width / 2, assumed=width * (is_last or is_step)
        )

    def _without_joint(self, found: Junction) -> Junction:
        """The bars run on round a kink or into another kind of member; or else they stop."""
        if self._has_moment(found.member, found.node):
            return replace(found, is_support=False)
        bearing = min(_LOAD_BEARING, self._matrices.lengths[found.member] / 4)
        return replace(found, anchor=bearing, is_support=False, is_free=True)

    def _has_moment(self, member: int, node: int) -> bool:
        joined = [m for m in self._meeting[node] if self._structure.members[m].is_joined(node)]
        return member in joined and len(joined) > 1

    def _crossing(self, member: int, node: int) -> list[int]:
        (cos, sin), tangents = self._matrices.tangents[member], self._matrices.tangents
        return [m for m in self._meeting[node] if abs(tangents[m] @ (-sin, cos)) > _CROSSES]

    def _is_column_below(self, member: int, node: int) -> bool:
        heights = self._matrices.points[self._matrices.ends[member], 1]
        is_below = heights.min() < self._matrices.points[node, 1]
        return bool(is_below and is_upright(self._structure, member) and not self._is_tie[member])

    def _face(self, member: int, node: int, other: int) -> float:
        """Where the first fibre of a member leaves another, which crosses it."""
        matrices, sections = self._matrices, self._concrete.sections
        inward = matrices.tangents[member] * (1 if matrices.ends[member, 0] == node else -1)
        rise = float(inward @ matrices.across[other, :2] * matrices.sense[other])
        crossed = (
            sections[other].centroid
            if rise > 0
            else sections[other].depth - sections[other].centroid
        )
        skew = sections[member].depth / 2 * np.sqrt(max(1 - rise**2, 0.0))
        face = max(crossed - skew, 0.0) / abs(rise) / 1e3
        return round(float(min(face, 0.4 * matrices.lengths[member])), 6)
