"""First-order collapse by the lower-bound theorem, with the interaction of N and M."""

import numpy as np
from scipy.optimize import linprog

from .combinations import Loading
from .joints import LEAST_SHARE, bearings, clear_span
from .materials import Array
from .reinforcement import Reinforcement
from .section import interaction
from .structure import Member
from .verdict import Verdict

TOLERANCE = 1e-5


class LimitAnalysis:
    def __init__(self, loading: Loading, reinforcement: Reinforcement) -> None:
        self.loading, self.statics = loading, loading.statics
        structure = self.statics.structure
        self.places: list[tuple[Member, float]] = []
        self.bearings = bearings(structure)
        peaks = {index for each in self.bearings for index in self._over(*each[:2])}
        polygons: list[Array] = []
        for name, member in structure.members.items():
            positions = self.statics.positions[name]
            moments = loading.states[:, 1, self.statics.stations[name]]
            shears = np.abs(np.gradient(moments, positions, axis=1)).max(0)
            start, end = clear_span(structure, member)
            for at, shear in zip(positions.tolist(), shears.tolist(), strict=True):
                steel = reinforcement.steel(member, at, reinforcement.shift(member, at, shear))
                sides = interaction(member.section, steel, structure.materials)
                whole = start - 1e-6 < at < end + 1e-6 or len(polygons) in peaks
                polygons.append(sides if whole else sides * [1, LEAST_SHARE])  # 5.3.2.2(3)
                self.places.append((member, at))
        self.sides = np.zeros((len(polygons), max(map(len, polygons)), 2))
        for station, polygon in enumerate(polygons):
            self.sides[station, : len(polygon)] = polygon
        self.elastic_utilisations = self.utilisations(self.rounded(loading.states))

    def _over(self, left: Member, right: Member) -> tuple[int, int]:
        """The two stations at the node between them."""
        return self.statics.stations[left.name].stop - 1, self.statics.stations[right.name].start

    def rounded(self, states: Array) -> Array:
        """Eq. 5.9 at each bearing. The reaction is the step in the shear, so this is linear."""
        states = states.copy()
        moments = states[..., 1, :]
        for left, right, width in self.bearings:
            last, first = self._over(left, right)
            before = np.diff(self.statics.positions[left.name])[-1]
            after = self.statics.positions[right.name][1]
            reaction = (moments[..., last - 1] - moments[..., last]) / before
            reaction += (moments[..., first + 1] - moments[..., first]) / after
            for station in (last, first):
                moments[..., station] += reaction * width / 8
        return states

    def utilisations(self, states: Array) -> Array:
        """By state and station."""
        by_station = np.ascontiguousarray(states.transpose(2, 1, 0))
        return np.array([(a @ b).max(0) for a, b in zip(self.sides, by_station, strict=True)]).T

    def verdict(self, ceiling: float) -> Verdict:
        """The least factor of all the combinations.

        Passing one over is sound: its elastic state, alone or with the self-stress found for
        another, is in equilibrium and so gives a lower bound.
        """
        least = Verdict(ceiling)
        bounds = 1 / np.maximum(self.elastic_utilisations.max(1), 1e-12)
        while bounds.min() < least.factor:
            index = int(bounds.argmin())
            factor, self_stress, station = self.collapse(self.loading.states[index], 1.2 * ceiling)
            bounds[index] = np.inf
            if factor < least.factor - TOLERANCE:
                member, at = self.places[station]
                cause = f"mechanism, with a hinge in {member.name} at {member.position(at):.2f} m"
                least = Verdict(factor, str(self.loading.combinations[index]), cause)
            rest = np.flatnonzero(bounds < least.factor)
            worst = self.utilisations(self.rounded(self.loading.states[rest]) + self_stress).max(1)
            bounds[rest] = np.maximum(bounds[rest], (1 + TOLERANCE) / worst)
        return least

    def collapse(self, elastic: Array, most: float) -> tuple[float, Array, int]:
        """The factor, the self-stress for a factor of 1, and the station that does most work.

        Few sides of the polygons matter, so they join the program only when they are crossed.
        """
        elastic = self.rounded(elastic)
        self_stresses = self.rounded(self.statics.self_stresses.transpose(2, 0, 1))
        states = np.concatenate([elastic[..., None], self_stresses.transpose(1, 2, 0)], axis=-1)
        count, stations = states.shape[-1], np.arange(len(self.sides))
        bounds = [(0, most)] + [(None, None)] * (count - 1)
        chosen = np.zeros(self.sides.shape[:2], dtype=bool)
        for sense in (1, -1):  # to start with, the sides that the elastic axial force would meet
            room = 1 - self.sides[..., 0] * elastic[0, :, None]
            bending = sense * self.sides[..., 1]
            moments = np.where(bending > 0, room / np.maximum(bending, 1e-12), np.inf)
            chosen[stations[::4], moments.argmin(1)[::4]] = True
        while True:
            at, side = np.nonzero(chosen)
            rows = np.einsum("rk,krv->rv", self.sides[at, side], states[:, at])
            found = linprog(-np.eye(count)[0], A_ub=rows, b_ub=np.ones(len(rows)), bounds=bounds)
            if not found.success:
                raise RuntimeError(f"the limit analysis stopped: {found.message}")
            state = states @ found.x
            used = np.where(chosen, 0, np.einsum("sfk,ks->sf", self.sides, state))
            crossed = used.max(1) > 1 + TOLERANCE
            if not crossed.any():
                factor = float(found.x[0])
                hinge = int(at[found.ineqlin.marginals.argmin()])
                return factor, state / max(factor, 1e-12) - elastic, hinge
            chosen[stations[crossed], used.argmax(1)[crossed]] = True
