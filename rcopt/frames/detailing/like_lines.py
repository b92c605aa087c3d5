"""Lines of the same shape share one cage, and a symmetric line mirrors its own, if that costs
little."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.reinforced import Detailing
from rcopt.solver import NoDesignError

_Bars = TypeVar("_Bars")


@dataclass(frozen=True)
class Priced(Generic[_Bars]):
    """The bars of one line, in kg."""

    bars: _Bars
    mass: float
    fixing: float
    marks: int


@dataclass(frozen=True)
class LineShape:
    """`forward` and `backward` are equal for two lines of one shape, as seen from each end. The
    last axis of `demands` runs along the line. One that may not be turned has no `backward`."""

    line: int
    forward: Hashable
    backward: Hashable | None
    demands: Floats


@dataclass(frozen=True)
class Family(Generic[_Bars]):
    """Lines with one cage. Each has a flag if it runs the other way from the first. A mirrored
    line is there both ways."""

    lines: list[tuple[int, bool]]
    demands: Floats
    cage: Priced[_Bars]
    own_mass: float  # if each line had its own cage

    @property
    def count(self) -> int:
        return len({line for line, _ in self.lines})

    def cost(self, detailing: Detailing) -> float:
        return (
            self.count * (self.cage.mass + self.cage.fixing)
            + detailing.mark_charge * self.cage.marks
        )


def families(
    shapes: list[LineShape],
    choose: Callable[[int, Floats, int], Priced[_Bars]],
    detailing: Detailing,
) -> list[Family[_Bars]]:
    """`choose` takes a line, its demands, and the number of times that each of its marks is
    used."""

    def joined(
        parts: list[Family[_Bars]], lines: list[tuple[int, bool]], demands: Floats
    ) -> Family[_Bars] | None:
        """Worth while if it saves marks that are worth its steel, or adds next to no steel."""
        own_mass = sum(each.own_mass for each in parts)
        cost, count = sum(each.cost(detailing) for each in parts), sum(each.count for each in parts)
        heaviest = count * max(each.cage.mass for each in parts)
        if heaviest > max(cost, (1 + detailing.sharing) * own_mass) * 1.02:
            return None
        try:
            is_served = len(parts) > 1 and (demands <= parts[0].demands).all()
            cage = parts[0].cage if is_served else choose(lines[0][0], demands, len(lines))
            found = Family(lines, demands, cage, own_mass)
        except NoDesignError:
            return None
        is_light = count * found.cage.mass <= (1 + detailing.sharing) * own_mass + 1e-9
        return found if is_light or found.cost(detailing) <= cost else None

    def alone(shape: LineShape) -> Family[_Bars]:
        line, demands = shape.line, shape.demands
        both, mirrored = [(line, False), (line, True)], np.maximum(demands, demands[..., ::-1])
        is_symmetric = shape.forward == shape.backward
        if is_symmetric and np.allclose(demands, mirrored, rtol=1e-4, atol=1e-6):
            cage = choose(line, mirrored, 2)
            return Family(both, mirrored, cage, cage.mass)
        cage = choose(line, demands, 1)
        own = Family(both[:1], demands, cage, cage.mass)
        return (is_symmetric and joined([own], both, mirrored)) or own

    found: dict[Hashable, list[Family[_Bars]]] = {}
    for shape in shapes:
        own, is_turned = alone(shape), shape.forward not in found and shape.backward in found
        like = found.setdefault(shape.backward if is_turned else shape.forward, [])
        for rank, family in reversed(list(enumerate(like))):
            is_opposed = is_turned != family.lines[0][1]
            lines = [*family.lines, *((line, flag != is_turned) for line, flag in own.lines)]
            demands = np.maximum(family.demands, own.demands[..., :: -1 if is_opposed else 1])
            if len(lines) > len({line for line, _ in lines}):
                lines = [(line, flag) for line in dict(lines) for flag in (False, True)]
                demands = np.maximum(demands, demands[..., ::-1])
            if merged := joined([family, own], lines, demands):
                like[rank] = merged
                break
        else:
            like.append(
                Family(
                    [(line, flag != is_turned) for line, flag in own.lines],
                    own.demands,
                    own.cage,
                    own.own_mass,
                )
            )
    return [
        Family(
            [(line, flag != each.lines[0][1]) for line, flag in each.lines],
            each.demands,
            each.cage,
            each.own_mass,
        )
        for like in found.values()
        for each in like
    ]
