"""Optimise, detail and check; and where the check fails, add steel and do it all again."""

from dataclasses import dataclass

import numpy as np

from rcopt.codes.rules import Rule
from rcopt.frames.check.inspection import Inspection
from rcopt.frames.check.scope import check_scope, check_sway
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.design.beam_steel import BeamNeeds
from rcopt.frames.design.column_steel import ColumnNeeds
from rcopt.frames.design.optimise import FrameOptimum, LeastSteel
from rcopt.frames.design.sway import SwayEstimate
from rcopt.frames.design.zones import Zones
from rcopt.frames.detailing.beam_bars import BeamBars, choose_beam_bars
from rcopt.frames.detailing.column_bars import ColumnBars, choose_column_bars
from rcopt.frames.detailing.links import choose_links, link_cuts
from rcopt.frames.results import MemberSteel, SteelZone, Utilisation
from rcopt.frames.schedule import schedule
from rcopt.frames.second_order.sway import Sway
from rcopt.frames.structure.columns import Columns
from rcopt.model.reinforced import FACES, Links
from rcopt.phrases import some, too_small
from rcopt.solver import NoDesignError
from rcopt.watch import progress

_ATTEMPTS = 20
_LEAST_GROWTH = 1.01
_SWAY_UPDATES, _SWAY_ERROR = (
    2,
    1.05,
)  # how often the estimate of sway is raised, and past what error
_DUCTILITY = (Rule.REDISTRIBUTION, Rule.ROTATION, Rule.HINGE_DEPTH)
_STABILITY = (Rule.SWAY, Rule.LOAD_FACTOR)
_NEEDS_A_LARGER_SECTION = (Rule.CRUSHING, Rule.MAX_STEEL, Rule.FIT, Rule.BAR_SIZE)


@dataclass(frozen=True)
class Attempt:
    """Bars that meet every rule of the check."""

    optimum: FrameOptimum
    inspection: Inspection
    links: tuple[Links, ...]
    reinforcement: MemberSteel
    repairs: int


class Designer:
    def __init__(self, columns: Columns, method: str) -> None:
        self.frame, self.method = columns.frame, method
        self.zones = zones = Zones(self.frame)
        self.beams, self.columns = BeamNeeds(zones), ColumnNeeds(columns, *zones.service)
        self._number = {name: index for index, name in enumerate(self.frame.names)}

    def design(self) -> Attempt:
        self._estimate_sway()
        optimum: FrameOptimum | None = None
        inspection: Inspection | None = None
        failures: list[Utilisation] = []
        for repairs in range(_ATTEMPTS):
            progress(f"{self.method} design" + f", repair {repairs}" * (repairs > 0))
            try:
                # In a large structure, what a repair could save elsewhere is not worth a new solve.
                if optimum is None or not optimum.is_large:
                    optimum = LeastSteel(self.beams, self.columns, self.method).solve()
                beams = choose_beam_bars(self.beams, optimum.moments)
                columns = choose_column_bars(self.columns, self.zones.elastic, optimum.column_areas)
            except NoDesignError:
                if failures:  # there is no room for the steel that would mend them
                    raise refusal(failures) from None
                raise
            bars = tuple(sorted(beams.bars + columns.bars, key=lambda each: each.member))
            inspection = Inspection(
                self.columns.columns, bars, self.method, link_cuts(self.frame), earlier=inspection
            )
            links = self._links(inspection)
            utilisations = inspection.utilisations(links)
            if not utilisations.broken:
                inspection.second_order.look_for_failure(utilisations, _suspicion(inspection))
            if not utilisations.broken:
                lengths = self.frame.matrices.lengths[self.frame.columns]
                chosen = MemberSteel(
                    self._zones(optimum, beams, columns),
                    float(beams.area @ self.zones.length + columns.area @ lengths),
                    schedule(self.frame, bars, links),
                )
                return Attempt(optimum, inspection, links, chosen, repairs)
            failures = utilisations.failures()
            # What is broken in a frame that is about to buckle says nothing of the stiffened one.
            if swaying := [each for each in failures if each.rule == Rule.SWAY]:
                failures = utilisations.broken = swaying
            elif repairs < _SWAY_UPDATES and self._take_greater_sway(inspection.sway):
                optimum = None
                continue
            if hopeless := [each for each in failures if self._is_hopeless(each, repairs)]:
                raise refusal(hopeless)
            for breach in utilisations.broken:
                self._repair(breach, beams, columns)
        raise refusal(failures)

    def _estimate_sway(self) -> None:
        estimate, utilisations = SwayEstimate(self.beams, self.columns), Utilisations(self.frame)
        check_scope(utilisations, self.frame)
        check_sway(utilisations, estimate.at_most_steel())
        if utilisations.broken:
            raise refusal(utilisations.broken)
        estimate.settle()

    def _take_greater_sway(self, real: Sway) -> bool:
        """In the loadings where the bars sway more than was estimated. False if there are none."""
        estimated = self.zones.sway_forces
        greater = abs(real.forces).sum(axis=1) > _SWAY_ERROR * abs(estimated).sum(axis=1)
        if greater.any():
            self.zones.take_sway(np.where(greater[:, None], real.forces, estimated))
        return bool(greater.any())

    def _links(self, inspection: Inspection) -> tuple[Links, ...]:
        """None where a web would crush: the check then names it."""
        shear = inspection.shear
        if (shear.force > self.frame.code.crushing_shear(shear.web)).any():
            return ()
        return choose_links(self.frame, inspection.steel.segments, shear)

    def _is_hopeless(self, breach: Utilisation, repairs: int) -> bool:
        # More steel lowers the stress, which helps a shallow span only so far.
        too_shallow = breach.rule == Rule.SPAN_DEPTH and (breach.ratio > 1.5 or repairs >= 5)
        return too_shallow or breach.rule in _NEEDS_A_LARGER_SECTION

    def _repair(self, breach: Utilisation, beams: BeamBars, columns: ColumnBars) -> None:
        """Ask for more steel than there is now, in every zone that answers for the place."""
        member, zones = self._number[breach.member], self.zones
        growth = np.clip(breach.ratio, _LEAST_GROWTH, 1.3 if breach.rule in _STABILITY else 2.0)
        if self.frame.is_column[member]:
            index = np.searchsorted(self.frame.columns, member)
            self.columns.repairs[index] = max(
                self.columns.repairs[index], columns.area[index] * min(growth, 1.2)
            )
            return
        if breach.rule == Rule.SWAY:
            stiffer = beams.area * growth * (zones.member == member)
            self.beams.repairs = np.maximum(self.beams.repairs, stiffer)
            return
        along = self.frame.axis.along(member, breach.position)
        here = (zones.reach[0] <= along + 1e-3) & (along - 1e-3 <= zones.reach[1])
        here &= zones.face == FACES.index(breach.face) if breach.face else True
        least = beams.area[here].min()
        if breach.rule in _DUCTILITY:
            # Go part of the way to the elastic design, where nothing turns.
            weakest = np.flatnonzero(here)[beams.area[here].argmin()]
            elastic = self.beams.in_tension(zones.elastic_moment, beams.d, beams.d[zones.opposite])[
                0
            ][weakest]
            share = min(1.1 - 1 / breach.ratio, 1.0) if breach.rule == Rule.ROTATION else 0.5
            growth = max(1 + share * (elastic / least - 1), _LEAST_GROWTH)
        self.beams.repairs[here] = np.maximum(self.beams.repairs[here], least * growth)

    def _zones(
        self, optimum: FrameOptimum, beams: BeamBars, columns: ColumnBars
    ) -> dict[str, tuple[SteelZone, ...]]:
        """The steel required, at the effective depths that the bars have."""
        frame, zones = self.frame, self.zones
        required = self.beams.required(optimum.moments, beams.d).reshape(-1, 2).tolist()
        ends = np.sort(
            [frame.axis.local(zones.member, end) for end in (zones.low, zones.high)], axis=0
        )
        lengths = frame.matrices.lengths
        ends = np.where(
            abs(ends - lengths[zones.member]) < 1e-6, lengths[zones.member], np.round(ends, 6) + 0.0
        )
        found: list[list[SteelZone]] = [[] for _ in frame.names]
        for member, (start, end), (bottom, top) in zip(
            zones.member[::2], ends.T[::2].tolist(), required, strict=True
        ):
            found[member].append(SteelZone(start, end, top, bottom))
        for member, area in zip(frame.columns, columns.required.tolist(), strict=True):
            found[member].append(SteelZone(0.0, float(lengths[member]), area / 2, area / 2))
        return {
            name: tuple(sorted(each, key=lambda zone: zone.start))
            for name, each in zip(frame.names, found, strict=True)
        }


def _suspicion(inspection: Inspection) -> dict[str, float]:
    """By combination: how likely it is to fail the fibre analysis. Hinges add to the sway."""
    scores = inspection.sway.amplification * (1e-3 + inspection.hinge_rotations())
    return dict(sorted(zip(inspection.frame.lean.parents, scores.tolist(), strict=True)))


def refusal(breaches: list[Utilisation]) -> NoDesignError:
    worst = {
        (each.member, each.rule): each for each in sorted(breaches, key=lambda each: each.ratio)
    }
    lines = [str(each.failure()) for each in sorted(worst.values(), key=lambda each: -each.ratio)]
    if deep := [each.member for each in breaches if each.rule == Rule.DEEP_BEAM]:
        return NoDesignError(f"too deep for beam theory: {some(deep)}; use struts and ties", *lines)
    rules = some(dict.fromkeys(each.rule for each in breaches))
    return NoDesignError(f"{too_small(each.member for each in breaches)} for: {rules}", *lines[:20])
