"""The design loop: optimise, choose bars and check them, adding steel until they pass."""

from dataclasses import dataclass

import numpy as np

from rcopt.codes.rules import Rule
from rcopt.frames.check.inspection import Inspection
from rcopt.frames.check.scope import check_scope, check_sway
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.optimise import FrameOptimum, LeastSteel
from rcopt.frames.design.repairs import needs_a_larger_section, refusal, repair_beam, repair_column
from rcopt.frames.design.sway import SwayEstimate
from rcopt.frames.design.zones import Zones
from rcopt.frames.detailing.beam_bars import BeamBars, choose_beam_bars
from rcopt.frames.detailing.column_bars import ColumnBars, choose_column_bars
from rcopt.frames.detailing.links import choose_links, link_cuts
from rcopt.frames.results import MemberSteel, SteelZone, Utilisation
from rcopt.frames.schedule import schedule
from rcopt.frames.second_order.sway import Sway
from rcopt.frames.structure.columns import Columns
from rcopt.model.reinforced import Links
from rcopt.solver import NoDesignError
from rcopt.watch import progress

_ATTEMPTS = 20
# How often the estimate of sway may be raised, and by what factor the real sway must pass it.
_SWAY_UPDATES, _SWAY_ERROR = 2, 1.05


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
        self.beam_steel, self.column_steel = BeamSteel(zones), ColumnSteel(columns, *zones.service)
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
                    optimum = LeastSteel(self.beam_steel, self.column_steel, self.method).solve()
                beams = choose_beam_bars(self.beam_steel, optimum.moments)
                columns = choose_column_bars(
                    self.column_steel, self.zones.elastic, optimum.column_areas
                )
            except NoDesignError as error:
                if failures:  # there is no room for the steel that would mend them
                    raise NoDesignError(error.reasons[0], *refusal(failures).reasons[1:]) from None
                raise
            bars = tuple(sorted(beams.bars + columns.bars, key=lambda each: each.member))
            inspection = Inspection(
                self.column_steel.columns,
                bars,
                self.method,
                link_cuts(self.frame),
                earlier=inspection,
            )
            links = self._links(inspection)
            utilisations = inspection.utilisations(links)
            if not utilisations.broken:
                inspection.second_order.look_for_failure(utilisations, _risks(inspection))
            if not utilisations.broken:
                lengths = self.frame.matrices.lengths[self.frame.columns]
                chosen = MemberSteel(
                    self._zones(optimum, beams, columns),
                    float(beams.area @ self.zones.length + columns.area @ lengths),
                    schedule(self.frame, bars, links),
                )
                return Attempt(optimum, inspection, links, chosen, repairs)
            failures, breaches = utilisations.failures(), utilisations.broken
            # What is broken in a frame that is about to buckle says nothing of the stiffened one.
            if swaying := [each for each in failures if each.rule == Rule.SWAY]:
                failures = breaches = swaying
            elif repairs < _SWAY_UPDATES and self._take_greater_sway(inspection.sway):
                optimum = None
                continue
            if too_small_for := [
                each for each in failures if needs_a_larger_section(each, repairs)
            ]:
                raise refusal(too_small_for)
            for breach in breaches:
                if self.frame.is_column[member := self._number[breach.member]]:
                    repair_column(self.column_steel, columns, member, breach)
                else:
                    repair_beam(self.beam_steel, beams, member, breach)
        raise refusal(failures)

    def _estimate_sway(self) -> None:
        estimate, utilisations = (
            SwayEstimate(self.beam_steel, self.column_steel),
            Utilisations(self.frame),
        )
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
        """There are none if a web would crush, which the check then reports."""
        shear = inspection.shear
        if (shear.force > self.frame.code.crushing_shear(shear.web)).any():
            return ()
        return choose_links(self.frame, inspection.steel.segments, shear)

    def _zones(
        self, optimum: FrameOptimum, beams: BeamBars, columns: ColumnBars
    ) -> dict[str, tuple[SteelZone, ...]]:
        """The steel required, at the effective depths that the bars have."""
        frame, zones = self.frame, self.zones
        required = self.beam_steel.required(optimum.moments, beams.d).reshape(-1, 2).tolist()
        ends, lengths = zones.in_members(), frame.matrices.lengths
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


def _risks(inspection: Inspection) -> dict[str, float]:
    """By combination: how likely it is to fail the fibre analysis. Hinges add to the sway."""
    scores = inspection.sway.amplification * (1e-3 + inspection.hinge_rotations())
    return dict(sorted(zip(inspection.frame.lean.combinations, scores.tolist(), strict=True)))
