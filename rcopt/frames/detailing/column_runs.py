"""The cheapest run of layouts up a line of columns. Going up, the bars never grow thicker."""

from functools import cache

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.frames.detailing.column_layouts import ColumnLayout
from rcopt.frames.detailing.lifts import Lift, LiftBars
from rcopt.frames.detailing.like_lines import Priced
from rcopt.frames.detailing.rows import mass_of_bars
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.solver import NoDesignError

_BEST_OF_A_SIZE = 3  # layouts of each lift that are tried against those of the others
_NO_STARTERS = 1000.0  # kg: the charge that makes bars without starters a last resort


class ColumnRuns:
    """`lifts` are by line. Layouts are given by their rank in `layouts`."""

    def __init__(
        self,
        frame: ConcreteFrame,
        bars: LiftBars,
        lifts: dict[int, list[Lift]],
        layouts: list[ColumnLayout],
    ) -> None:
        self._frame, self._bars, self._lifts, self._layouts = frame, bars, lifts, layouts
        table = [(each.size, each.in_face, each.area) for each in layouts]
        self._size, self._in_face, self._area = np.reshape(table, (-1, 3)).T
        self._cost = cache(self._lift_costs)

    def _lift_costs(self, lift: Lift, layout: ColumnLayout) -> tuple[float, float]:
        """The mass of its bars and links, and the charge for its bars."""
        frame, lap = self._frame, self._bars.lap(lift, layout.size, 1.0)
        mass = mass_of_bars(layout.count, layout.size, lift.length + lap * (1 + lift.has_starters))
        detailing, is_dense = (
            frame.concrete.detailing,
            not layout.has_room_to_lap(frame, lift.section),
        )
        charge = detailing.bar_charge * layout.count + _NO_STARTERS * (
            is_dense and lift.has_starters
        )
        return mass + layout.link_cost(frame, lift.section, lift.length, lap), charge

    def best(self, line: int, needs: Floats, copies: int) -> Priced[list[int]]:
        """By dynamic programming, from the foot up."""
        lifts, charge = self._lifts[line], self._frame.concrete.detailing.mark_charge / copies
        tried: set[int] = set()
        for lift, need in zip(lifts, needs, strict=True):
            for size in np.unique(self._size[need <= 1]):
                own = np.flatnonzero((self._size == size) & (need <= 1))
                own = own[np.argsort(self._area[own], kind="stable")][
                    : 2 * _BEST_OF_A_SIZE
                ].tolist()
                tried |= set(
                    sorted(own, key=lambda each: sum(self._cost(lift, self._layouts[each])))[
                        :_BEST_OF_A_SIZE
                    ]
                )
        options = np.array(sorted(tried), np.intp)
        if not (needs[:, options] <= 1).any(axis=1).all():
            raise NoDesignError("no one layout serves these columns")
        costs = np.array(
            [
                [
                    self._cost(lift, self._layouts[each]) if need[each] <= 1 else (np.inf, 0.0)
                    for each in options
                ]
                for lift, need in zip(lifts, needs, strict=True)
            ]
        )
        total, steps, choices = costs[0].sum(axis=1), [], []
        for rank in range(1, len(lifts)):
            steps.append(self._steps(lifts[rank - 1], lifts[rank], options))
            through = total[:, None] + steps[-1][0] + charge * steps[-1][1] + steps[-1][2]
            total = through.min(axis=0) + costs[rank].sum(axis=1)
            choices.append(through.argmin(axis=0))
        run = [int(total.argmin())]
        for below in reversed(choices):
            run.insert(0, int(below[run[0]]))
        mass, fixing = costs[np.arange(len(lifts)), run].sum(axis=0)
        dowels, marks, _ = np.sum(
            [
                np.zeros(3),
                *(step[:, one, two] for step, one, two in zip(steps, run, run[1:], strict=False)),
            ],
            axis=0,
        )
        return Priced(
            options[run].tolist(),
            float(mass + dowels),
            float(fixing),
            int(marks) + min(len(lifts), 3) + 1,
        )

    def _steps(self, lower: Lift, upper: Lift, options: Ints) -> Floats:
        """From each layout to each above it: the dowels' mass, the new marks, and a penalty."""
        size, in_face, area = self._size[options], self._in_face[options], self._area[options]
        in_side = area / bar_area(size) / 2 - in_face
        more = 2 * sum(np.maximum(each - each[:, None], 0.0) for each in (in_face, in_side))
        passes = lower.fits_in(upper) & (size[:, None] >= size)
        dowels = np.where(passes, more, area / bar_area(size))
        laps = np.array([2 * self._bars.lap(upper, each, 1.0) for each in size.tolist()])
        mass = dowels * (
            laps * np.array([mass_of_bars(1, each, 1.0) for each in size.tolist()])
            + self._frame.concrete.detailing.bar_charge
        )
        most = np.maximum(in_face, in_face[:, None])
        width = (
            in_face[:, None] * size[:, None]
            + (most - in_face[:, None] + in_face) * size
            + (most - 1) * self._frame.code.detailing.lap_gap(size[:, None])
        )
        is_crowded = passes & (
            width
            > upper.section.width
            - 2 * upper.section.edge(0.0) * 1.0
            + size[:, None] * (upper.section.cover is None)
            + 1e-6
        )
        # The dowels of a wider column must fit in the narrower one too.
        in_lower = in_face * size + (in_face - 1) * self._frame.code.clear_spacing(size)
        is_crowded |= in_lower > lower.section.width - 2 * lower.section.edge(USUAL_BAR)
        # Only where no other run will do.
        penalty = 1e6 * ((size[:, None] < size) | is_crowded)
        return np.array([mass, 1.0 * (dowels > 0.5) + (size[:, None] != size), penalty])
