"""The nonlinear optimiser's trials, with forward differences in place of analytic sensitivities."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from rcopt.nonlinear.design.limits import MomentLimits, Rows, thinned
from rcopt.nonlinear.design.trials import NonlinearTrial, Unstable

NUDGE = 0.01  # mm2: small against the curvature, large against the tolerance of an analysis


class _Insensitive:
    """Lets the rows be laid out without the cost of their gradients."""

    def __init__(self, count: int) -> None:
        self.count = count

    def of_forces(self, points, *_) -> np.ndarray:
        return np.zeros((len(points), self.count))

    of_displacements = of_forces


class ByDifferences(NonlinearTrial):
    """One more analysis for each type, started from this trial's own state."""

    def sensitivity(self, at):
        return _Insensitive(len(self.areas))

    def rows(self, within: float) -> Rows:
        limits = [(each, each.value > -within) for each in self.bending_limits]
        with_deflections = bool(self.deflections and self.deflections.greatest > 1 - within)
        base = self if with_deflections else replace(self, groups=self.groups[:1])

        def values(trial: NonlinearTrial) -> np.ndarray:
            at, parts = trial.found[0], []
            for each, near in limits:
                wanted = each.wanted.copy()
                by_state = wanted.swapaxes(0, 1)
                by_state[by_state] = near
                again = MomentLimits(at.frame.fibres, wanted, (at.axial, at.moment), each.kind)
                parts.append(again.value * again.size / each.size[near])
            if with_deflections:
                pairs = zip(self.deflections.ratios, trial.deflections.ratios, strict=True)
                parts += [abs(new)[abs(old) > 1 - within] for old, new in pairs]
            return np.concatenate(parts)

        rows, here = super().rows(within), values(self)
        if not len(here):
            return rows
        nudged = (base.moved_to(self.areas + each) for each in NUDGE * np.eye(len(self.areas)))
        there = np.array([here if isinstance(each, Unstable) else values(each) for each in nudged])
        lower_bounds = rows.gradient[len(here) :]  # these are linear in the areas
        gradient = sparse.vstack([thinned((there - here).T / NUDGE), lower_bounds], format="csr")
        return replace(rows, gradient=gradient)
