"""Choosing the bars of columns: one size, and the same number in two faces."""

import math
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, greatest_in
from rcopt.codes.rules import Rule
from rcopt.frames.design.beam_steel import main_bars
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.lower_bounds import Limit
from rcopt.frames.detailing.cages import Cage
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import bars_in_tension
from rcopt.model.reinforced import FACES, Bars
from rcopt.phrases import some, too_small
from rcopt.solver import NoDesignError
from rcopt.statics.forces import Forces


@dataclass(frozen=True)
class ColumnBars:
    bars: tuple[Bars, ...]
    area: Floats
    d: Floats
    required: Floats


def choose_column_bars(steel: ColumnSteel, elastic: Forces, at_least: Floats) -> ColumnBars:
    """The bars set the effective depths, and those the steel required, so this iterates."""
    frame, members = steel.columns.frame, steel.columns.members
    sizes = np.array(main_bars(frame.concrete.materials.steel.bars), float)[:, None]
    every, forces = Cage(frame, members, sizes, sizes), steel.columns.forces(elastic)
    required = np.maximum(steel.required(forces, steel.usual_d), at_least)
    least = _for_crack_width(steel, every, np.tile(required, (len(sizes), 1)))
    for _ in range(4 * len(sizes)):
        others = every.others_for(least / 2)
        area = 2 * every.area(others)
        allowed = every.fits(others) & (area <= steel.most)
        if (stuck := np.asarray(~allowed.any(axis=0))).any():
            raise _no_room(steel, steel.lower_bounds(forces, steel.usual_d), stuck)
        cost = every.cost(others)
        best = np.where(allowed, cost, np.inf).argmin(axis=0), np.arange(len(members))
        cage = every.picked(*best)
        bars, d = _laid(frame, cage, others[best]), cage.d(others[best])
        required = np.maximum(steel.required(forces, d, bars), at_least)
        if (area[best] >= required * (1 - 1e-9)).all():
            break
        least[best] = np.maximum(least[best], required)
    return ColumnBars(bars, area[best], d, required)


def _no_room(steel: ColumnSteel, lower_bounds: dict[Limit, Floats], stuck: Flags) -> NoDesignError:
    frame = steel.columns.frame
    governing = np.argmax(list(lower_bounds.values()), axis=0)[stuck]
    reasons = [[*lower_bounds][each].name for each in governing] + ["the limit on cracks"] * int(
        steel.is_cracked[stuck].any()
    )
    names = too_small(frame.names[member] for member in steel.columns.members[stuck])
    return NoDesignError(
        f"{names}: no bars that fit in two faces, within the maximum steel "
        f"({frame.code.clause(Rule.MAX_STEEL)}), are enough for {some(dict.fromkeys(reasons))}"
    )


def _for_crack_width(steel: ColumnSteel, cage: Cage, least: Floats) -> Floats:
    """By size of bar and column: the area, from `least` up, that limits the crack width."""
    frame, others = cage.frame, cage.others_for(least / 2)
    too_wide = steel.is_cracked & cage.fits(others)
    while too_wide.any():
        area, d = cage.area(others), cage.d(others)
        layout = d, area, cage.diameter(others), cage.outer_bars(others)
        bars = bars_in_tension(frame, cage.member, 0 * cage.member + 1, *layout)
        width = frame.code.crack_width(bars, steel.in_service(steel.quasi_permanent, 2 * area, d))
        too_wide &= (width.max(axis=0) > frame.code.crack_limit) & cage.fits(others)
        others = others + too_wide
    return np.array([greatest_in(steel.shared, each) for each in 2 * cage.area(others)])


def _laid(frame: ConcreteFrame, cage: Cage, others: Floats) -> tuple[Bars, ...]:
    """A column's bars pass up into the next by a lap. At other ends they are anchored."""
    size_of = dict(zip(cage.member.tolist(), cage.other.tolist(), strict=True))
    outer, inner = (each.astype(int).tolist() for each in cage.room())
    bars = []
    for index, (member, size) in enumerate(size_of.items()):
        ends = frame.structure.members[member].start, frame.structure.members[member].end
        overruns = []
        for end, node in enumerate(ends):
            is_upper_end = (frame.chainage.direction[member] > 0) == (end == 1)
            if (other := frame.beyond.get((member, node))) is None:
                overruns.append(frame.anchorage(member, 1, size))
            else:
                overruns.append(frame.lap(member, 1, max(size, size_of[other])) * is_upper_end)
        start = -math.ceil(overruns[0] * 20) / 20 + 0.0
        stop = math.ceil(round(float(frame.matrices.lengths[member] + overruns[1]) * 20, 9)) / 20
        left, layer, room = int(others[index]) + 2, 1, outer[index] + 2
        while left:
            bars += [
                Bars(member, face, min(left, room), size, start, stop, layer) for face in FACES
            ]
            left, layer, room = max(left - room, 0), layer + 1, inner[index]
    return tuple(bars)
