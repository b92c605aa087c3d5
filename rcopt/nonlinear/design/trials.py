"""Trial designs: their analysis, whether they are feasible, and their linearised limits."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.frames.second_order.fibre_model import LimitState
from rcopt.nonlinear.design.limits import NO_HINGE, Bending, Deflecting, Rows, joined, own_types
from rcopt.nonlinear.design.stability import Loss, StabilityConstraints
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

    has_new_limits: bool


class Trial(Protocol):
    """All that the optimiser asks."""

    areas: Floats

    @property
    def excess(self) -> float:
        """The greatest share by which a limit is passed."""

    @property
    def is_feasible(self) -> bool: ...

    def rows(self, within: float) -> Rows:
        """The limits that are within that share of being reached."""

    def moved_to(self, areas: Floats) -> "Trial | Unstable": ...


@dataclass
class NonlinearTrial:
    """`groups` are the ultimate states and any service states in use. All the trials of a search
    share their `lessons`."""

    frame: NonlinearFrame
    groups: list[LimitState]
    lessons: StabilityConstraints
    areas: Floats
    found: list[Equations]

    @classmethod
    def first(cls, frame: NonlinearFrame, areas: Floats) -> "NonlinearTrial | Unstable":
        groups = list(filter(None, (frame.ultimate, frame.service(only_gauged=True))))
        return cls(frame, groups, StabilityConstraints(frame), areas, []).moved_to(areas)

    def moved_to(self, areas: Floats) -> "NonlinearTrial | Unstable":
        trial = replace(self, areas=areas, found=[])
        for rank, group in enumerate(self.groups):
            layered = self.frame.layered(group, areas)
            start = self.found[rank].state if self.found else None
            state, reached = equilibrium(layered, group.actions, start)
            if len(lost := np.flatnonzero(reached < 1)):
                last = Equations(layered, group.actions[lost], state[lost])
                loss = Loss(areas, lost, reached[lost], last)
                if start is None or group is not self.frame.ultimate:
                    return Unstable(has_new_limits=False)
                return Unstable(self.lessons.learn(loss, self.areas, start))
            trial.found.append(Equations(layered, group.actions, state))
        return trial

    @cached_property
    def bending(self) -> Bending:
        return Bending.where_stressed(self.found[0])

    @cached_property
    def deflecting(self) -> Deflecting | None:
        return Deflecting(self.frame, self.groups[1], self.found[1]) if self.frame.gauges else None

    @property
    def excess(self) -> float:
        sagging = self.deflecting.greatest - 1 if self.deflecting else -1.0
        return float(self.bending.value.max(initial=sagging))

    @cached_property
    def is_feasible(self) -> bool:
        if self.excess > 0.01 or (self.deflecting and self.deflecting.greatest > 1 - 1e-7):
            return False
        # Without an excess, the ultimate states are known to be within their limits.
        doubtful = self.found[self.excess <= 0 :]
        return not any(any(breaches(at.frame, at.actions, at.state)) for at in doubtful)

    @property
    def bending_limits(self) -> list[Bending]:
        if not self.lessons.kept_elastic.any():
            return [self.bending]
        at = self.found[0]
        forces = at.axial, at.moment
        return [self.bending, Bending(at.frame.fibres, self.lessons.kept_elastic, forces, NO_HINGE)]

    def rows(self, within: float) -> Rows:
        change = self.sensitivity(self.found[0])
        parts = [each.rows(self.frame, within, change) for each in self.bending_limits]
        if self.deflecting and self.deflecting.greatest > 1 - within:
            parts.append(self.deflecting.rows(within, self.sensitivity(self.found[1])))
        return joined(parts + self.lessons.floors(self.areas))

    def sensitivity(self, at: Equations) -> Sensitivity:
        response = at.frame.fibres.respond(at.state.strain, at.state.curvature)
        return Sensitivity(Tangent(at, response), own_types(self.frame), len(self.areas))


class ElasticTrial:
    """The same sections under the forces of the linear analysis, for comparison."""

    def __init__(
        self, frame: NonlinearFrame, forces: tuple[Floats, Floats], wanted: Flags, areas: Floats
    ) -> None:
        self.frame, self._forces, self._wanted, self.areas = frame, forces, wanted, areas
        self._bending = Bending(frame.layered(frame.ultimate, areas).fibres, wanted, forces)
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
        arms = (
            np.linspace(-1.0, 1.0, 9)[:, None]
            * frame.layered(frame.ultimate, areas).fibres.half_depth
        )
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
