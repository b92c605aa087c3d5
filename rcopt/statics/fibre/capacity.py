"""Whether a frame carries its loads within the strain limits, and by what factor."""

import math
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.sections.strain_limits import extreme_strains, resistance
from rcopt.statics.fibre.equations import Equations, LayeredFrame
from rcopt.statics.fibre.newton import equilibrium, newton
from rcopt.statics.fibre.points import SectionPoints, peak_shares
from rcopt.statics.fibre.state import MeshLoads, State

_PRECISION = 2e-3  # of a load factor
_LEAST_FACTOR, _GREATEST_FACTOR = 1e-4, 1e4
_STRESSED = 0.7  # of the yield or the peak strain: below this, no section nearby is at a limit


@dataclass(frozen=True)
class Breach:
    """What stops the load from growing, and where."""

    element: int
    share: float
    cause: str  # concrete, steel, moment or stability


def strain_level(frame: LayeredFrame, state: State) -> Floats:
    """At each station, the greater of concrete strain / peak strain and steel / yield strain."""
    fibres = frame.fibres
    strains = extreme_strains(fibres, state.strain, state.curvature)
    in_steel = strains.steel / fibres.laws.yield_strain
    return (-strains.concrete / fibres.peak_strain).clip(min=in_steel)


def breaches(frame: LayeredFrame, actions: MeshLoads, state: State) -> list[Breach | None]:
    """For each state in equilibrium, its worst breach of the strain limits."""
    found: list[Breach | None] = [None] * len(state)
    strains = extreme_strains(frame.fibres, state.strain, state.curvature)
    utilisation = strains.utilisation
    broken = utilisation.max(axis=(1, 2)) > 1
    for row in np.flatnonzero(broken).tolist():
        station, element = np.unravel_index(utilisation[row].argmax(), utilisation[row].shape)
        in_steel = strains.steel[row, station, element] / strains.steel_limit
        cause = "steel" if in_steel >= utilisation[row, station, element] else "concrete"
        found[row] = Breach(int(element), int(station) / 2, cause)

    stressed = (strain_level(frame, state).max(axis=1) > _STRESSED) & ~broken[:, None]
    if stressed.any():
        for row, breach in _between_stations(Equations(frame, actions, state), stressed):
            found[row] = breach
    return found


def _between_stations(at: Equations, elements: Flags) -> list[tuple[int, Breach]]:
    """The moments between stations that pass their sections' resistance, the worst last."""
    shares = peak_shares(at.moment)
    row, element = np.nonzero(elements & (shares != 0.5))
    if not len(row):
        return []
    peaks = SectionPoints(row, element, shares[row, element])
    sign = np.where(at.state.curvature[row, 1, element] < 0, -1.0, 1.0)
    resisted = resistance(at.frame.fibres[element], peaks.values(at.axial), sign).moment
    excess = sign * (peaks.values(at.moment) - resisted)
    return [
        (int(row[each]), Breach(int(element[each]), float(peaks.share[each]), "moment"))
        for each in np.argsort(excess)[np.sort(excess) > 0]
    ]


class Capacity:
    """Each load state under its whole load; and, by bisection, the factor that it can take.

    `factor` is one at which a stable state within the limits was found. It is sought for the
    states that are not carried, and with `beyond` for the others too. `last` has the states there.
    """

    def __init__(self, frame: LayeredFrame, actions: MeshLoads, beyond: bool = False) -> None:
        self._frame, self._actions = frame, actions
        self.state, reached = equilibrium(frame, actions)
        stable = reached == 1
        self.breach: list[Breach | None] = [None] * len(actions)
        self.carried: Flags = self._check(np.arange(len(actions)), actions, self.state, stable)
        self.factor: Floats = self.carried.astype(float)
        self._bisect(beyond)

    def _check(self, rows: Ints, actions: MeshLoads, state: State, stable: Flags) -> Flags:
        passed = stable.copy()
        if stable.any():
            found = breaches(self._frame, actions[stable], state[stable])
            passed[stable] = [each is None for each in found]
            for row, breach in zip(rows[stable], found, strict=True):
                self.breach[row] = breach or self.breach[row]
        for row in rows[~stable]:
            self.breach[row] = Breach(-1, 0.0, "stability")
        return passed

    def _bisect(self, beyond: bool) -> None:
        frame, low = self._frame, self.factor
        high = np.where(self.carried, np.inf if beyond else 1.0, 1.0)
        unloaded = State.unloaded(frame.mesh, len(low))
        last, before = self.state.copy(), unloaded.copy()
        last[~self.carried] = unloaded[~self.carried]
        while True:
            within = (high > _LEAST_FACTOR) & (low < _GREATEST_FACTOR)
            rows = np.flatnonzero(within & (high > low * (1 + _PRECISION)))
            if not len(rows):
                break
            growing = low[rows] * np.clip(low[rows], 1.2, 4.0)
            target = np.where(np.isinf(high[rows]), growing, (low[rows] + high[rows]) / 2)
            actions = self._actions[rows].times(target)
            trial, stable = newton(frame, actions, last[rows])
            passed = self._check(rows, actions, trial, stable)
            before[rows[passed]] = last[rows[passed]]
            last[rows[passed]] = trial[passed]
            low[rows[passed]], high[rows[~passed]] = target[passed], target[~passed]
        low[low >= _GREATEST_FACTOR] = np.inf
        self.last = last
        # Over the last step that was carried.
        self.strain_growth: Floats = abs(last.strain - before.strain)
        self.strain_growth += abs(last.curvature - before.curvature) * frame.fibres.half_depth
        for row, breach in enumerate(self.breach):
            if breach and breach.cause == "stability":
                station, element = divmod(int(self.strain_growth[row].argmax()), len(frame.mesh))
                self.breach[row] = Breach(element, station / 2, "stability")


def rounded_down(factor: float) -> float:
    return math.floor(1e3 * factor + 1e-9) / 1e3
