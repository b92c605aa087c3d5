"""The record of each rule's utilisation: its demand over its limit."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rcopt.arrays import Floats, Ints, Values, first_greatest
from rcopt.checks.failures import TOLERANCE
from rcopt.codes.rules import Rule
from rcopt.frames.results import Utilisation
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.reinforced import BAR_FACES

_NO_FACE = 3
GREATEST_RATIO = 999.0


class Utilisations:
    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame = frame
        self.greatest: list[Utilisation] = []  # for each member and rule
        self.broken: list[Utilisation] = []  # at every place

    def add(
        self,
        rule: Rule,
        member: Ints,
        position: Floats,
        value: Floats,
        limit: Values,
        unit: str = "",
        *,
        face: Ints | None = None,
        at_least: bool = False,
        noise: float = 0.0,
        combinations: tuple[Sequence[str], Ints] | None = None,
        causes: Sequence[str] | NDArray[np.str_] | None = None,
    ) -> None:
        """Each value must not pass its limit; or, if `at_least`, must reach it. `causes` are
        kept for those that are broken."""
        limit = np.broadcast_to(limit, value.shape)
        demand, supply = (limit, value) if at_least else (value, limit)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.where(supply > 0, demand / supply, np.inf)
            holds = demand <= supply + TOLERANCE * abs(supply) + noise
        ratio = np.where(holds, np.where(demand > noise, np.minimum(ratio, 1.0), 0.0), ratio)
        ratio = np.fmin(ratio, GREATEST_RATIO)  # and a NaN is broken too
        faces = np.full(len(member), _NO_FACE) if face is None else face

        def entry(index: int) -> Utilisation:
            return Utilisation(
                self.frame.names[member[index]],
                round(float(position[index]), 6),
                (*BAR_FACES, "")[faces[index]],
                rule.value,
                self.frame.code.clause(rule),
                float(value[index]),
                float(limit[index]),
                unit,
                float(ratio[index]),
                combinations[0][combinations[1][index]] if combinations else "",
                str(causes[index]) if causes is not None and ratio[index] > 1 else "",
            )

        self.greatest += map(entry, first_greatest(member, np.round(ratio, 7)).tolist())
        self.broken += map(entry, np.flatnonzero(ratio > 1).tolist())

    def extend(self, other: "Utilisations") -> None:
        """Add another record, keeping its greatest entry for each member and rule."""
        in_order = sorted(other.greatest, key=lambda each: round(each.ratio, 7))
        self.greatest += {(each.member, each.rule): each for each in in_order}.values()
        self.broken += other.broken

    def failures(self) -> list[Utilisation]:
        """The worst breach of each rule in each third of a member's face."""
        lengths = dict(zip(self.frame.names, self.frame.matrices.lengths, strict=True))
        worst: dict[object, Utilisation] = {}
        for each in sorted(self.broken, key=lambda each: -each.ratio):
            third = min(int(3 * each.position / lengths[each.member]), 2)
            worst.setdefault((each.member, each.rule, each.face, third), each)
        return list(worst.values())
