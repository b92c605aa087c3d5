"""EN 1990 Eq. 6.10, with arrangements of live load, both winds, settlement and the lean of 5.2."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from .materials import CREEP_COEFFICIENT, Array
from .statics import Statics
from .structure import Load, Member, Structure

GAMMA_G = (1.35, 1.0)
GAMMA_Q = 1.5
PSI_0 = {"live": 0.7, "snow": 0.5, "wind": 0.6}
PSI_2_LIVE = 0.3
FEW_SPANS = 6  # up to here, every subset is tried


@dataclass(frozen=True)
class Combination:
    dead: float
    live: float = 0.0
    snow: float = 0.0
    wind: float = 0.0  # negative when it is reversed
    settlement: float = 0.0
    loaded: tuple[str, ...] = ()
    lean: int = 0

    def __str__(self) -> str:
        terms = {
            "dead": self.dead,
            f"live on {' '.join(self.loaded)}": self.live,
            "snow": self.snow,
            "wind reversed" if self.wind < 0 else "wind": abs(self.wind),
            "settlement": self.settlement,
        }
        text = " + ".join(f"{factor:.3g} {name}" for name, factor in terms.items() if factor)
        return text + {0: "", 1: ", leaning right", -1: ", leaning left"}[self.lean]

    def factors(self) -> dict[str, float]:
        """Reversing the wind turns its horizontal forces only: uplift stays uplift."""
        named = {"dead": self.dead, "snow": self.snow, "settlement": self.settlement}
        wind = {"wind across": self.wind, "wind uplift": abs(self.wind)}
        return named | wind | {f"live {span}": self.live for span in self.loaded}

    def quasi_permanent(self) -> "Combination":
        settled = float(self.settlement > 0)
        return replace(self, dead=1.0, live=PSI_2_LIVE, snow=0.0, wind=0.0, settlement=settled)


def inclination(length: float, members: int = 1) -> float:
    """Eq. 5.1."""
    return min(1, max(2 / 3, 2 / math.sqrt(length))) * math.sqrt((1 + 1 / members) / 2) / 200


def eccentricity(length: float) -> float:
    """Eq. 5.2, for a pin-ended member."""
    return inclination(length) * length / 2


class Loading:
    """Every combination, and its first-order elastic state by superposition."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        structure = statics.structure
        self.lean = _lean(structure)
        self.parts = _parts(structure)
        leaning = [
            [
                replace(load, right=self.lean * load.down, down=0, moment=0, settlement=0)
                for load in p
            ]
            for p in self.parts.values()
        ]
        self.unit_states = np.array([statics.elastic(p) for p in (*self.parts.values(), *leaning)])
        self.combinations = list(dict.fromkeys(self._combine(self._arrangements())))
        self.weights = np.array([self._weights(each) for each in self.combinations])
        self.states = np.tensordot(self.weights, self.unit_states, 1)

    def _weights(self, combination: Combination) -> list[float]:
        factors = combination.factors()
        upright = [factors.get(name, 0.0) for name in self.parts]
        return upright + [combination.lean * factor for factor in upright]

    def state(self, combination: Combination) -> Array:
        return np.tensordot(self._weights(combination), self.unit_states, 1)

    def loads(self, combination: Combination) -> list[Load]:
        """The lean is given as transverse forces, by 5.2(8)."""
        return [
            replace(
                load,
                right=factor * (load.right + combination.lean * self.lean * load.down),
                down=factor * load.down,
                moment=factor * load.moment,
                settlement=factor * load.settlement,
            )
            for name, factor in combination.factors().items()
            for load in self.parts.get(name, [])
            if factor
        ]

    def creep(self, combination: Combination) -> dict[str, float]:
        """Eq. 5.19 for each member, from its greatest moments with the bow's: 5.8.4(3)."""
        design, lasting = self.state(combination), self.state(combination.quasi_permanent())

        def peak(state: Array, member: Member) -> float:
            axial, moment = state[:, self.statics.stations[member.name]]
            return np.abs(moment).max() + max(-axial.min(), 0) * eccentricity(member.length)

        return {
            name: CREEP_COEFFICIENT * min(1, peak(lasting, each) / max(peak(design, each), 1e-9))
            for name, each in self.statics.structure.members.items()
        }

    def bows(self, combination: Combination) -> dict[str, float]:
        """Each compressed member's bow toward its top, on the side to which it already bends."""
        state, bows = self.state(combination), {}
        for name, member in self.statics.structure.members.items():
            axial, moment = state[:, self.statics.stations[name]]
            if axial.mean() < 0:
                sagging = moment @ np.sin(np.pi * self.statics.positions[name] / member.length)
                bows[name] = -math.copysign(eccentricity(member.length), sagging)
        return bows

    def _arrangements(self) -> list[tuple[str, ...]]:
        """Beyond a few spans: one, all but one, all, and the worst for each end and middle."""
        live = [index for index, name in enumerate(self.parts) if name.startswith("live ")]
        spans = [name.removeprefix("live ") for name in self.parts if name.startswith("live ")]
        if len(spans) <= FEW_SPANS:
            choices = list(product((True, False), repeat=len(spans)))
        else:
            alone = np.eye(len(spans), dtype=bool)
            choices = [np.ones(len(spans), dtype=bool), *alone, *~alone]
            for each in self.statics.stations.values():
                for station in (each.start, (each.start + each.stop) // 2, each.stop - 1):
                    influence = self.unit_states[live, :, station].T
                    choices += [*(influence > 1e-9), *(influence < -1e-9)]
        chosen = (tuple(s for s, on in zip(spans, c, strict=True) if on) for c in choices)
        return [each for each in dict.fromkeys(chosen) if each]

    def _combine(self, arrangements: list[tuple[str, ...]]) -> Iterator[Combination]:
        cases = self.statics.structure.cases
        variable = [name for name in PSI_0 if cases.get(name)]
        sets: list[dict[str, float]] = [{}]
        for leading in variable:
            options = [(GAMMA_Q,) if n == leading else (GAMMA_Q * PSI_0[n], 0.0) for n in variable]
            sets += [dict(zip(variable, each, strict=True)) for each in product(*options)]
        for dead, factors in product(GAMMA_G, sets):
            live, snow, wind = (factors.get(name, 0.0) for name in PSI_0)
            for way, settlement, loaded, lean in product(
                (1, -1) if wind else (1,),
                (GAMMA_G[0], 0.0) if cases.get("settlement") else (0.0,),
                arrangements if live else [()],
                (1, -1) if self.lean else (0,),
            ):
                yield Combination(dead, live, snow, way * wind, settlement, loaded, lean)


def _lean(structure: Structure) -> float:
    """5.2(6) for a bracing system: the whole height, and every line of columns."""
    lines = [line for line in structure.lines() if structure.is_column(line[0])]
    if not lines:
        return 0.0
    levels = [y for _, y in structure.nodes.values()]
    return inclination(max(levels) - min(levels), len(lines))


def _parts(structure: Structure) -> dict[str, list[Load]]:
    """The loads that come and go together. Live load does so by member and by node."""
    parts = {name: structure.cases.get(name, []) for name in ("dead", "snow", "settlement")}
    wind = structure.cases.get("wind", [])
    parts["wind across"] = [replace(load, down=0.0) for load in wind]
    parts["wind uplift"] = [replace(load, right=0.0, moment=0.0) for load in wind]
    for load in structure.cases.get("live", []):
        parts.setdefault(f"live {load.member or load.node}", []).append(load)
    return {name: loads for name, loads in parts.items() if loads}
