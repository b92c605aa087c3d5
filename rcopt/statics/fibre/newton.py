"""Stable equilibrium by Newton's method, for all load states at once.

The materials have no memory, so a state does not depend on the path by which it is reached.
"""

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.sections.fibres import Response
from rcopt.statics.fibre.equations import Equations, LayeredFrame, Tangent
from rcopt.statics.fibre.mesh import SIMPSON
from rcopt.statics.fibre.state import MeshLoads, State
from rcopt.watch import seconds_left

_TOLERANCE = 1e-8
_MOST_ITERATIONS = 60
_FREE_ITERATIONS, _MOST_BUCKLED = 6, 4  # after these, so many unstable iterates are a failure
_MOST_TRIALS = 12
_FLAT_ENOUGH = 0.5  # of the energy's first slope along a step
_DIVERGED_STRAIN = 10.0
_LEAST_LOAD_STEP = 0.04
_STATIONS_AT_ONCE = 20_000  # more would leave the processor's cache


def equilibrium(
    frame: LayeredFrame, actions: MeshLoads, start: State | None = None
) -> tuple[State, Floats]:
    """Stable states, and the share of the load that each is under: 1 if all is well.

    Where the whole load at once fails, the load is put on in steps for as long as they succeed.
    """
    unloaded = State.unloaded(frame.mesh, len(actions))
    state, found = newton(frame, actions, unloaded if start is None else start)
    state[~found] = unloaded[~found]
    reached, failed = found.astype(float), np.ones(len(actions))
    open_ = np.flatnonzero(~found)
    while len(open_):
        # Halfway to the load that failed; and from close by, that load once more.
        is_close = failed[open_] - reached[open_] < _LEAST_LOAD_STEP
        target = np.where(is_close, failed[open_], (reached[open_] + failed[open_]) / 2)
        trial, found = newton(frame, actions[open_].times(target), state[open_])
        state[open_[found]], reached[open_[found]] = trial[found], target[found]
        failed[open_] = np.where(found, np.where(is_close, 1.0, failed[open_]), target)
        open_ = open_[(reached[open_] < 1) & (found | ~is_close)]
    return state, reached


def newton(frame: LayeredFrame, actions: MeshLoads, start: State) -> tuple[State, Flags]:
    """The last iterates, and which of them are in stable equilibrium."""
    state, found = start.copy(), np.zeros(len(start), bool)
    batches = -(-start.strain.size // _STATIONS_AT_ONCE)
    for batch in np.array_split(np.arange(len(start)), min(batches, len(start)) or 1):
        if len(batch):
            with np.errstate(all="ignore"):  # an iterate that runs away is dropped
                state[batch], found[batch] = _iterate(frame, actions[batch], start[batch])
    return state, found


def _iterate(frame: LayeredFrame, actions: MeshLoads, state: State) -> tuple[State, Flags]:
    last, found = state.copy(), np.zeros(len(state), bool)
    open_, buckled = np.arange(len(state)), np.zeros(len(state), np.intp)
    response = frame.fibres.respond(state.strain, state.curvature)
    for count in range(_MOST_ITERATIONS):
        seconds_left()
        equations = Equations(frame, actions, state)
        tangent = Tangent(equations, response)
        converged = equations.misfit(response) < _TOLERANCE
        if converged.any():
            last[open_[converged]] = state[converged]
            found[open_[converged]] = tangent.is_stable[converged]
        if converged.all():
            break
        if count >= _FREE_ITERATIONS:
            buckled[open_] += ~tangent.is_stable
        step, axial, moment = tangent.step()
        state, response = _line_search(frame, state, response, step, (axial, moment), converged)
        going = ~converged & (abs(state.strain).max(axis=(1, 2)) < _DIVERGED_STRAIN)
        going &= buckled[open_] < _MOST_BUCKLED
        if not going.all():
            open_, actions, state = open_[going], actions[going], state[going]
            response = Response(*(each[going] for each in response))
        if not len(open_):
            break
    return last, found


def _line_search(
    frame: LayeredFrame,
    state: State,
    response: Response,
    step: State,
    forces: tuple[Floats, Floats],
    converged: Flags,
) -> tuple[State, Response]:
    """Go along the step until the sections' energy, less the work of `forces`, stops falling."""
    weights = SIMPSON * frame.mesh.lengths

    def slope(found: Response, which: Flags | slice) -> Floats:
        work = (found.axial - forces[0][which]) * step.strain[which]
        work += (found.moment - forces[1][which]) * step.curvature[which]
        total: Floats = (work * weights).sum(axis=(1, 2))
        return total

    first = slope(response, slice(None))
    response = frame.fibres.respond(state.strain + step.strain, state.curvature + step.curvature)
    share, now = np.ones(len(state)), slope(response, slice(None))
    low, high, at_low, at_high = 0 * share, share.copy(), first, now
    open_ = ~converged & (now > -_FLAT_ENOUGH * first)
    for trial in range(_MOST_TRIALS):
        if not open_.any():
            break
        secant = np.clip(at_low / (at_low - at_high), 0.1, 0.9) if trial % 3 < 2 else 0.5
        share = np.where(open_, low + secant * (high - low), share)
        moved = state[open_].moved(step[open_], share[open_])
        found = frame.fibres.respond(moved.strain, moved.curvature)
        for whole, part in zip(response, found, strict=True):
            whole[open_] = part
        now = now.copy()
        now[open_] = slope(found, open_)
        low, at_low = np.where(now < 0, share, low), np.where(now < 0, now, at_low)
        high, at_high = np.where(now < 0, high, share), np.where(now < 0, at_high, now)
        open_ &= abs(now) > -_FLAT_ENOUGH * first
    return state.moved(step, share), response
