"""The limits at one trial design, and their linearisation: Eqs. 19 and 20 of the paper.

A strain limit is written as a moment less the moment at which that limit is reached. The two hold
or fail together, but the strain leaps as the steel yields, and the moment is nearly linear.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints
from rcopt.frames.second_order.fibre_model import LimitState
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.sections.fibres import Fibres
from rcopt.sections.strain_limits import resistance
from rcopt.statics.fibre.capacity import strain_level
from rcopt.statics.fibre.equations import Equations
from rcopt.statics.fibre.points import checked_points
from rcopt.statics.fibre.sensitivity import Sensitivity, by_type

# The optimiser aims just inside the limits, so that its small errors do not pass them.
STRAIN_TARGET, DEFLECTION_TARGET = 0.995, 0.9995
STRAIN, NO_HINGE, BUCKLING, DEFLECTION = KINDS = range(4)
_ELASTIC_TARGET = 0.98  # of the yield strain
_STRESSED = 0.4  # of the yield or the peak strain
_LEAST_MOMENT = 0.005  # of the concrete's squash load times its depth
_NEGLIGIBLE = 3e-4  # of a row's greatest term
_ENTRIES_AT_ONCE = 4_000_000
_MM2 = 1e6  # in one m2


@dataclass(frozen=True)
class Rows:
    """`value + gradient @ change <= 0`, with the change in mm2."""

    value: Floats
    gradient: sparse.csr_array
    kind: Ints
    subject: Ints  # a deflection limit or a lower bound; or 2 * element, plus 1 for its top face
    state: Ints
    position: Floats

    @classmethod
    def joined(cls, parts: list["Rows"]) -> "Rows":
        if len(parts) == 1:
            return parts[0]
        value, gradient, *others = zip(*(vars(part).values() for part in parts), strict=True)
        gradients = sparse.vstack(gradient, format="csr")
        return cls(np.concatenate(value), gradients, *map(np.concatenate, others))


class MomentLimits:
    """Moments against their resistance, or for `NO_HINGE` against that at first yield.

    `wanted` is by face, state, station and element. A `value` is a share of its `size`.
    """

    def __init__(
        self, fibres: Fibres, wanted: Flags, forces: tuple[Floats, Floats], kind: int = STRAIN
    ) -> None:
        self.wanted, self.kind = wanted, kind
        state, face, *where = np.nonzero(wanted.swapaxes(0, 1))
        self.points = points = checked_points(forces[1], state, *where)
        self.sign = sign = 1.0 - 2 * face
        steel_limit = _ELASTIC_TARGET * fibres.laws.yield_strain if kind == NO_HINGE else None
        sections = fibres[points.element]
        axial, moment = (points.values(each) for each in forces)
        self.resistance = resistance(sections, axial, sign, STRAIN_TARGET, steel_limit)
        least = _LEAST_MOMENT * sections.squash_load * 2 * sections.half_depth
        self.size = np.maximum(abs(moment) + abs(axial) * sections.half_depth / 3, least)
        self.value: Floats = sign * (moment - self.resistance.moment) / self.size

    @classmethod
    def where_stressed(cls, at: Equations) -> "MomentLimits":
        """A section that is stretched or compressed throughout may fail at either face."""
        state, fibres = at.state, at.frame.fibres
        stressed = strain_level(at.frame, state) > _STRESSED
        stressed[:, 1] = stressed.any(axis=1)
        one_signed = (
            abs(state.strain + state.curvature * fibres.middle)
            > abs(state.curvature) * fibres.half_depth
        )
        faces = [stressed & (one_signed | (sign * state.curvature > 0)) for sign in (1, -1)]
        return cls(fibres, np.array(faces), (at.axial, at.moment))

    def rows(self, frame: NonlinearFrame, within: float, change: Sensitivity | None) -> Rows:
        """Without `change`, the forces do not depend on the steel."""
        types, count = own_types(frame), len(frame.types)
        parts = []
        near = np.flatnonzero(self.value > -within)
        at_once = max(_ENTRIES_AT_ONCE // max(count, len(frame.mesh.free)), 1)
        for first in range(0, len(near) or 1, at_once):
            some = near[first : first + at_once]
            points, weight = self.points[some], self.sign[some] / self.size[some]
            by_area = self.resistance.by_area[:, some] * weight
            gradient = -by_type(by_area, types[:, points.element], count)
            if change:
                gradient += change.of_forces(
                    points, -weight * self.resistance.by_axial[some], weight
                )
            parts.append(thinned(gradient / _MM2))
        points, mesh = self.points[near], frame.mesh
        return Rows(
            self.value[near],
            sparse.vstack(parts, format="csr") if parts[1:] else parts[0],
            np.full(len(near), self.kind),
            2 * points.element + (self.sign[near] < 0),
            points.state,
            mesh.start[points.element] + points.share * mesh.lengths[points.element],
        )


class DeflectionRatios:
    """Each limited deflection over its limit, by service state and point."""

    def __init__(self, frame: NonlinearFrame, service: LimitState, at: Equations) -> None:
        self._limits = limits = frame.deflection_limits
        self.ratios = [one.deflections(service.actions, at.state) / one.allowed for one in limits]
        self.greatest = max(float(abs(each).max()) for each in self.ratios)

    def rows(self, within: float, change: Sensitivity) -> Rows:
        parts, measures = [], []
        for number, (limit, ratios) in enumerate(zip(self._limits, self.ratios, strict=True)):
            row, point = np.nonzero(abs(ratios) > 1 - within)
            found = ratios[row, point]
            scale = np.sign(found) * (1 + limit.creep) / limit.allowed
            measures.append(sparse.diags_array(scale) @ limit.rows[point])
            group = np.full(len(row), number)
            positions = 0.0 * point if limit.positions is None else limit.positions[point]
            state = np.array(limit.states)[row]
            parts.append((abs(found) - DEFLECTION_TARGET, group, state, positions))
        value, groups, states, places = map(np.concatenate, zip(*parts, strict=True))
        terms = sparse.coo_array(sparse.vstack(measures))
        indices = terms.row.astype(np.intp), terms.col.astype(np.intp)
        gradient = change.of_displacements(states, (*indices, terms.data))
        kinds = np.full(len(value), DEFLECTION)
        return Rows(value, thinned(gradient / _MM2), kinds, groups, states, places)


def own_types(frame: NonlinearFrame) -> Ints:
    """Each layer's type, or -1 for steel that is not designed."""
    return np.where(frame.layers.types < len(frame.types), frame.layers.types, -1)


def thinned(gradient: Floats) -> sparse.csr_array:
    """Without its negligible terms, from distant steel, which only slow the linear program."""
    size = abs(gradient)
    return sparse.csr_array(gradient * (size > _NEGLIGIBLE * size.max(axis=1, keepdims=True)))
