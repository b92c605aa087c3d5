"""The cheapest bars for one stretch, among all the pairs of sizes in stock."""

import math
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.detailing.anchorage import Bending
from rcopt.frames.detailing.curtailment import Areas, Curtailment, Terms
from rcopt.frames.detailing.demands import Need
from rcopt.frames.detailing.ladder import Capacities, Ladder, capacities, ladders
from rcopt.frames.detailing.laps import lapped
from rcopt.frames.detailing.least_cost import least_cost
from rcopt.frames.detailing.rows import BarRow
from rcopt.frames.detailing.stretches import Stretch
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import BOTTOM, ConcreteSection

_BEYOND_REACH = 1e9  # mm2, for a demand that no rung meets
_SPARE = (0, 0), (2, 0), (2, 2), (4, 4)  # places that are left for laps: see `ladders`
_ENDS = 2000.0  # mm: at most so much of a bar lies beyond the nodes
_Parts = list[tuple[slice, Capacities]]  # the stations of each section


@dataclass(frozen=True)
class FaceBars:
    rows: list[BarRow]
    d: Floats  # at each station


class Faces:
    def __init__(self, frame: ConcreteFrame, method: str) -> None:
        self._frame, self._method = frame, method
        self._stock: dict[object, list[tuple[Ladder, list[Capacities]]]] = {}
        self._chosen: dict[object, FaceBars | None] = {}
        self._avoided: set[tuple[ConcreteSection, int, frozenset[float]]] = set()

    def avoid(self, member: int, face: int, sizes: frozenset[float]) -> None:
        """From now on, that face of that member's section does not have just these sizes."""
        self._avoided.add((self._frame.concrete.sections[member], face, sizes))
        self._chosen.clear()

    def _is_avoided(self, stretch: Stretch, rows: list[BarRow]) -> bool:
        sizes, sections = frozenset(row.diameter for row in rows), self._frame.concrete.sections
        return any((sections[each], stretch.face, sizes) in self._avoided for each in stretch.part)

    def choose(self, stretch: Stretch, demands: Floats, copies: int) -> FaceBars | None:
        """None if no bars will do. Hooks are a last resort. Each mark is used `copies` times."""
        key = stretch.face, stretch.shape(1), demands.tobytes(), copies
        if key not in self._chosen:
            charge = self._frame.concrete.detailing.mark_charge / copies
            self._chosen[key] = self._cheapest(stretch, demands, charge)
        return self._chosen[key]

    def _cheapest(self, stretch: Stretch, demands: Floats, charge: float) -> FaceBars | None:
        """Each way is tried only if those before it give no bars, or none in one layer."""
        least, best = math.inf, None
        is_lapped = stretch.nodes[-1] > 1e3 * self._frame.concrete.detailing.stock_length - _ENDS
        for spare in _SPARE[: len(_SPARE) if is_lapped else 1]:
            options = self._options(stretch, demands, charge, spare)
            for bendings in ((Bending.USUAL, Bending.WIDE), (Bending.HOOKED,)):
                for bound, ladder, parts, areas in options:
                    for bending in bendings if bound < least else ():
                        terms = Terms(bending, self._method != "elastic", charge)
                        curtailment = Curtailment(stretch, ladder, areas, terms)
                        cost, rows = curtailment.rows()
                        more, pieces = lapped(curtailment, rows) if cost < least else (0.0, rows)
                        if cost + more < least - 1e-9 and not self._is_avoided(stretch, rows):
                            least, best = cost + more, (pieces, parts)
                        if cost < math.inf and not curtailment.is_limited:
                            break
                if best and all(row.layer == 1 for row in best[0]):
                    break
            if best:
                return FaceBars([row.to_length() for row in best[0]], _depths(stretch, *best))
        return None

    def _options(
        self, stretch: Stretch, demands: Floats, charge: float, spare: tuple[int, int]
    ) -> list[tuple[float, Ladder, _Parts, Areas]]:
        """Each pair of sizes that could serve, with a lower bound on its cost: the least first."""
        sections, members = self._frame.concrete.sections, stretch.members
        changes = np.flatnonzero(np.diff(members, prepend=-1)).tolist()
        starts = [next(run) for _, run in groupby(changes, key=lambda at: sections[members[at]])]
        options = []
        for ladder, found in self._ladders(
            members[starts].tolist(), stretch.face, stretch.corners, spare
        ):
            parts = list(zip(map(slice, starts, [*starts[1:], None]), found, strict=True))
            areas = _areas(stretch, ladder, parts, demands)
            if (bound := least_cost(stretch, ladder, areas, charge)) < math.inf:
                options.append((bound, ladder, parts, areas))
        return sorted(options, key=lambda option: option[0])

    def _ladders(
        self, members: list[int], face: int, corners: int, spare: tuple[int, int]
    ) -> list[tuple[Ladder, list[Capacities]]]:
        sections = [self._frame.concrete.sections[member] for member in members]
        if (key := (*sections, face, corners, spare)) not in self._stock:
            every = ladders(self._frame, sections, corners, spare)
            found = [
                capacities(self._frame, member, face, self._method, every)
                for member in members
                if every
            ]
            self._stock[key] = [
                (ladder, list(each)) for ladder, *each in zip(every, *found, strict=True)
            ]
        return self._stock[key]


def _areas(stretch: Stretch, ladder: Ladder, parts: _Parts, demands: Floats) -> Areas:
    """Between two rungs a section is taken to resist their chord, as it is in the check."""
    areas = np.append(0.0, ladder.area(np.arange(ladder.top + 1.0)))
    must, wanted = demands[Need.ANCHORED].copy(), np.zeros(demands.shape[1])
    for at, found in parts:
        for demand, moments in zip(demands[:, at], found.moments, strict=False):
            needed = np.interp(demand, np.append(0.0, moments), areas, right=_BEYOND_REACH)
            must[at] = np.maximum(must[at], needed)
        wanted[at] = np.interp(
            demands[Need.ELASTIC, at], np.append(0.0, found.moments[Need.DESIGN]), areas
        )
    present, frame, places = demands[Need.PRESENT].copy(), stretch.frame, stretch.places
    starts = np.flatnonzero(np.diff(stretch.bays, prepend=-1, append=-1)).tolist()
    # 9.2.1.4 and 9.2.1.5: a share of each span's bottom steel goes on into its supports.
    reach = frame.code.detailing.least_anchorage(ladder.other) + 1
    for first, beyond in pairwise(starts) if stretch.face == BOTTOM else ():
        if stretch.members[first] not in frame.cantilevers:
            rung = ladder.rung_for((must[first:beyond].max() - areas[1]) / bar_area(ladder.other))
            at = slice(*places.searchsorted([places[first] - reach, places[beyond - 1] + reach]))
            present[at] = np.maximum(
                present[at], frame.code.support_steel_ratio * ladder.area(rung)
            )
    return Areas(must, np.maximum(must, wanted), present)


def _depths(stretch: Stretch, rows: list[BarRow], parts: _Parts) -> Floats:
    places = stretch.places
    rung = np.max(
        [row.rungs[1] * ((row.ends[0] < places) & (places < row.ends[1])) for row in rows], axis=0
    )
    return np.concatenate([found.d[rung[at]] for at, found in parts])
