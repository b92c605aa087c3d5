"""Sequential linear programming with move limits. Every feasible trial is kept."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.nonlinear import SteelType
from rcopt.nonlinear.design.limits import Rows
from rcopt.nonlinear.design.step import LinearStep, best_step
from rcopt.nonlinear.design.trials import Trial, Unstable
from rcopt.nonlinear.results import Iteration
from rcopt.watch import progress

# Move limits are shares of an area, or of `_SMALL_AREA` if that is more.
_FIRST_MOVE, _LEAST_MOVE, _SMALL_AREA = 0.25, 1e-4, 100.0
_SHRINK, _GROW = 0.5, 1.2  # for a type that turns back, and for one that goes on
# After the first steps, all move limits shrink whenever a step moves much steel and saves little.
_FREE_STEPS, _CLOSING, _USEFUL_SAVING = 12, 0.88, 0.1
_MOST_STEPS, _MOST_REPAIRS = 70, 12
_CONVERGED = 2e-4  # of the objective
_TINY = 1e-9
_PENALTY = 1e3
_DECIMALS = 2  # of an area, so that a saved deck holds the very design that was analysed


class Search:
    def __init__(self, types: tuple[SteelType, ...], prices: Floats, label: str) -> None:
        self.names, self.prices, self._label = [each.name for each in types], prices, label
        self.least, self.most = np.array([(each.least, each.most) for each in types], float).T
        self._lengths = np.array([each.length for each in types])
        self.history: list[Iteration] = []
        self.feasible: dict[int, Floats] = {}  # the areas, by their place in the history
        self.settled = False
        self.last: tuple[Rows, LinearStep] | None = None

    @property
    def ranked(self) -> list[int]:
        """The feasible trials, the best first."""
        return sorted(self.feasible, key=lambda index: self.history[index].objective)

    @property
    def best(self) -> Floats:
        return self.feasible[self.ranked[0]]

    def run(self, start: Trial) -> Trial:
        """Returns the last trial, which need not be feasible."""
        self._record(start.areas, start, 0.0)
        return self._repair(self._descend(start))

    def _descend(self, trial: Trial) -> Trial:
        moves, previous = np.full(len(self.prices), _FIRST_MOVE), np.zeros(len(self.prices))
        widest, idle_steps = _FIRST_MOVE, 0
        for count in range(_MOST_STEPS):
            rows = trial.rows(_active_margin(moves))
            step = best_step(rows, self.names, self.prices, self._bounds(trial, moves), _PENALTY)
            self.last = rows, step
            found = self._try(trial, step.change)
            saving = -(self.prices @ step.change) / (self.prices @ trial.areas + _TINY)
            turnover = self.prices @ abs(step.change) / (self.prices @ trial.areas + _TINY)
            idle_steps = idle_steps + 1 if abs(saving) <= _CONVERGED else 0
            if isinstance(found, Unstable):
                moves *= _CLOSING if found.has_new_constraints else _SHRINK
            else:
                change = found.areas - trial.areas
                at_move_limit = abs(change) > 0.9 * moves * _sizes(trial)
                moves *= np.where(
                    change * previous < 0, _SHRINK, np.where(at_move_limit, _GROW, 1.0)
                )
                if count >= _FREE_STEPS and saving < _USEFUL_SAVING * turnover:
                    widest *= _CLOSING
                moves = moves.clip(_LEAST_MOVE, widest)
                trial, previous = found, np.where(change == 0, previous, change)
            if idle_steps > 2 or turnover <= _CONVERGED:
                self.settled = True
                break
        return trial

    def _repair(self, trial: Trial) -> Trial:
        """Small steps back inside the limits."""
        moves = np.full(len(self.prices), 0.03)
        for count in range(_MOST_REPAIRS):
            if trial.is_feasible:
                break
            rows, bounds = trial.rows(_active_margin(moves)), self._bounds(trial, moves)
            penalty = _PENALTY * 2**count
            step = best_step(rows, self.names, self.prices, bounds, penalty, 0.1 * 1.6**count)
            found = self._try(trial, step.change)
            if isinstance(found, Unstable):
                moves /= 3
            else:
                trial = found
        return trial

    def _bounds(self, trial: Trial, moves: Floats) -> tuple[Floats, Floats]:
        reach = moves * _sizes(trial)
        down, up = self.least - trial.areas, self.most - trial.areas
        return np.maximum(down, -reach), np.minimum(up, reach)

    def within_bounds(self, areas: Floats) -> Floats:
        rounded: Floats = np.ceil(areas * 10**_DECIMALS - 1e-3) / 10**_DECIMALS + 0.0
        return rounded.clip(self.least, self.most)

    def _try(self, trial: Trial, change: Floats) -> Trial | Unstable:
        progress(f"{self._label}, iteration {len(self.history)}")
        areas = self.within_bounds(trial.areas + change)
        found = trial.moved_to(areas)
        self._record(areas, found, float((abs(areas - trial.areas) / _sizes(trial)).max()))
        return found

    def _record(self, areas: Floats, trial: Trial | Unstable, move: float) -> None:
        objective, excess, feasible = float(self.prices @ areas), None, False
        if not isinstance(trial, Unstable):
            excess, feasible = max(trial.excess, 0.0), trial.is_feasible
        if feasible:
            self.feasible[len(self.history)] = areas
        volume = float(self._lengths @ areas)
        self.history.append(Iteration(volume, objective, excess, move, feasible))


def _sizes(trial: Trial) -> Floats:
    return np.maximum(trial.areas, _SMALL_AREA)


def _active_margin(moves: Floats) -> float:
    """How near a limit must be for a step to be able to pass it."""
    return 2 * float(moves.max()) + 0.03
