"""Trial designs: their analysis, whether they are feasible, and their linearised limits."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.frames.second_order.fibre_model import LimitState
from rcopt.nonlinear.design.limits import NO_HINGE, DeflectionRatios, MomentLimits, Rows, own_types
from rcopt.nonlinear.design.stability import StabilityConstraints, StabilityLoss
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.statics.fibre.capacity import breaches
from rcopt.statics.fibre.equations import Equations, Tangent
from rcopt.statics.fibre.newton import equilibrium
from rcopt.statics.fibre.sensitivity import Sensitivity
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate


@dataclass(frozen=True)
class Unstable:
    """A trial without stable equilibrium."""

    has_new_constraints: bool


@dataclass
class NonlinearTrial:
    """One set of areas, in mm2, with the frame's equilibrium under each group of load states."""

    frame: NonlinearFrame
    groups: list[LimitState]  # the ultimate states, then any with deflection limits
    stability: StabilityConstraints  # shared by all the trials of a search
    areas: Floats
    found: list[Equations]

    @classmethod
    def first(cls, frame: NonlinearFrame, areas: Floats) -> "NonlinearTrial | Unstable":
        groups = list(filter(None, (frame.ultimate, frame.service(for_deflections=True))))
        return cls(frame, groups, StabilityConstraints(frame), areas, []).moved_to(areas)

    def moved_to(self, areas: Floats) -> "NonlinearTrial | Unstable":
        trial = replace(self, areas=areas, found=[])
        for rank, group in enumerate(self.groups):
            layered = self.frame.layered(group, areas)
            start = self.found[rank].state if self.found else None
            state, reached = equilibrium(layered, group.actions, start)
            if len(lost := np.flatnonzero(reached < 1)):
                last = Equations(layered, group.actions[lost], state[lost])
                loss = StabilityLoss(areas, lost, reached[lost], last)
                if start is None or group is not self.frame.ultimate:
                    return Unstable(has_new_constraints=False)
                return Unstable(self.stability.add(loss, self.areas, start))
            trial.found.append(Equations(layered, group.actions, state))
        return trial

    @cached_property
    def bending(self) -> MomentLimits:
        return MomentLimits.where_stressed(self.found[0])

    @cached_property
    def deflections(self) -> DeflectionRatios | None:
        if not self.frame.deflection_limits:
            return None
        return DeflectionRatios(self.frame, self.groups[1], self.found[1])

    @property
    def excess(self) -> float:
        """The greatest share by which a limit is passed."""
        in_deflection = self.deflections.greatest - 1 if self.deflections else -1.0
        return float(self.bending.value.max(initial=in_deflection))

    @cached_property
    def is_feasible(self) -> bool:
        if self.excess > 0.01 or (self.deflections and self.deflections.greatest > 1 - 1e-7):
            return False
        # Without an excess, the ultimate states are known to be within their limits.
        doubtful = self.found[self.excess <= 0 :]
        return not any(any(breaches(at.frame, at.actions, at.state)) for at in doubtful)

    @property
    def bending_limits(self) -> list[MomentLimits]:
        kept_elastic, at = self.stability.kept_elastic, self.found[0]
        if not kept_elastic.any():
            return [self.bending]
        first_yield = MomentLimits(at.frame.fibres, kept_elastic, (at.axial, at.moment), NO_HINGE)
        return [self.bending, first_yield]

    def rows(self, within: float) -> Rows:
        """The limits that are within that share of being reached."""
        change = self.sensitivity(self.found[0])
        parts = [each.rows(self.frame, within, change) for each in self.bending_limits]
        if self.deflections and self.deflections.greatest > 1 - within:
            parts.append(self.deflections.rows(within, self.sensitivity(self.found[1])))
        return Rows.joined(parts + self.stability.rows(self.areas))

    def sensitivity(self, at: Equations) -> Sensitivity:
        response = at.frame.fibres.respond(at.state.strain, at.state.curvature)
        return Sensitivity(Tangent(at, response), own_types(self.frame), len(self.areas))


class ElasticTrial:
    """The same sections under the forces of the linear analysis, for comparison."""

    def __init__(
        self, frame: NonlinearFrame, forces: tuple[Floats, Floats], wanted: Flags, areas: Floats
    ) -> None:
        self.frame, self._forces, self._wanted, self.areas = frame, forces, wanted, areas
        self._bending = MomentLimits(frame.layered(frame.ultimate, areas).fibres, wanted, forces)
        self.excess = float(self._bending.value.max(initial=-1.0))
        self.is_feasible = self.excess < 1e-4

    @classmethod
    def first(cls, frame: NonlinearFrame, elastic: Forces, areas: Floats) -> "ElasticTrial":
        mesh = frame.mesh
        segment = elastic.segments.at(mesh.member, mesh.positions[1]).segment
        axial, moment = (
            evaluate(each[:, None, segment], mesh.positions)
            for each in (elastic.axial, elastic.moment)
        )
        # Only a state that is outermost among a station's (N, M) can govern there.
        half_depth = frame.layered(frame.ultimate, areas).fibres.half_depth
        arms = np.linspace(-1.0, 1.0, 9)[:, None] * half_depth
        wanted = np.zeros((2, *moment.shape), bool)
        for face, sign in enumerate((1, -1)):
            for arm in arms:
                outermost = (sign * moment + arm * axial).argmax(axis=0)
                np.put_along_axis(wanted[face], outermost[None], True, axis=0)
        return cls(frame, (axial, moment), wanted, areas)

    def moved_to(self, areas: Floats) -> "ElasticTrial":
        return ElasticTrial(self.frame, self._forces, self._wanted, areas)

    def rows(self, within: float) -> Rows:
        return self._bending.rows(self.frame, within, None)


Trial = NonlinearTrial | ElasticTrial
