"""The design loop: optimise, choose bars and check them, adding steel until they pass."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, first_greatest
from rcopt.codes.rules import Rule
from rcopt.frames.check.inspection import Inspection, inspect
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.optimise import FrameOptimum, LeastSteel
from rcopt.frames.design.repairs import (
    CROWDING,
    needs_a_larger_section,
    refusal,
    repair_beam,
    repair_column,
)
from rcopt.frames.design.states import TOLERANCE
from rcopt.frames.design.sway import EstimatedSway
from rcopt.frames.design.zones import Zones
from rcopt.frames.detailing.cages import Cages, Detailer
from rcopt.frames.detailing.stations import LineStations
from rcopt.frames.results import MemberSteel, SteelZone, Utilisation
from rcopt.frames.schedule.lines import schedule
from rcopt.frames.second_order.sway import Sway
from rcopt.frames.structure.columns import Columns
from rcopt.model.reinforced import BAR_FACES
from rcopt.solver import NoDesignError
from rcopt.statics.forces import Forces
from rcopt.statics.plastic import PlasticAnalysis
from rcopt.watch import progress

_ATTEMPTS = 20
# How often the estimate of sway may be raised, and by what factor the real sway must pass it.
_SWAY_UPDATES, _SWAY_ERROR = 2, 1.05


@dataclass(frozen=True)
class Attempt:
    """Bars that meet every rule of the check."""

    optimum: FrameOptimum
    inspection: Inspection
    reinforcement: MemberSteel
    repairs: int


class Designer:
    def __init__(self, columns: Columns, method: str) -> None:
        self.frame, self.method = columns.frame, method
        self.zones = zones = Zones(self.frame)
        self.beam_steel, self.column_steel = BeamSteel(zones), ColumnSteel(columns, *zones.service)
        self.detailer = Detailer(self.column_steel, LineStations(self.frame), method)
        self._number = {name: index for index, name in enumerate(self.frame.names)}

    def design(self, sway: EstimatedSway) -> Attempt:
        self.zones.take_sway(sway.forces)
        self.column_steel.stiffening = sway.stiffening
        governing: list[int] = []
        inspection: Inspection | None = None
        failures: list[Utilisation] = []
        for repairs in range(_ATTEMPTS):
            progress(f"{self.method} design" + f", repair {repairs}" * (repairs > 0))
            try:
                optimum = LeastSteel(self.beam_steel, self.column_steel, self.method).solve(
                    governing
                )
                governing = optimum.governing
                elastic = self._uncut(self.zones.elastic)
                cages = self.detailer.detail(elastic, self._redistributed(optimum) or elastic)
            except NoDesignError as error:
                if failures:  # there is no room for the steel that would mend them
                    raise NoDesignError(error.reasons[0], *refusal(failures).reasons[1:]) from None
                raise
            inspection = inspect(
                self.column_steel.columns, cages.provision, cages.links, self.method, inspection
            )
            utilisations = inspection.utilisations()
            if not utilisations.broken:
                inspection.second_order.look_for_failure(utilisations, _risks(inspection))
            if not utilisations.broken:
                return Attempt(optimum, inspection, self._steel(optimum, cages), repairs)
            failures, breaches = utilisations.failures(), utilisations.broken
            # What is broken in a frame that is about to buckle says nothing of the stiffened one.
            if swaying := [each for each in failures if each.rule == Rule.SWAY]:
                failures = breaches = swaying
            elif repairs < _SWAY_UPDATES and self._take_greater_sway(inspection.sway):
                continue
            if too_small_for := [
                each for each in failures if needs_a_larger_section(each, repairs)
            ]:
                raise refusal(too_small_for)
            if self.method != "elastic":
                self.detailer.true_states[:] = [self._uncut(inspection.forces)]
            before = self.detailer.repairs.copy()
            for breach in (each for each in breaches if each.rule != Rule.SHEAR):
                member = self._number[breach.member]
                if breach.rule in CROWDING:
                    self.detailer.avoid(cages.provision, member, BAR_FACES.index(breach.face))
                elif self.frame.is_column[member]:
                    repair_column(self.column_steel, cages.columns, member, breach)
                else:
                    repair_beam(self.beam_steel, self.detailer, inspection, before, member, breach)
        raise refusal(failures)

    def _take_greater_sway(self, real: Sway) -> bool:
        """In the loadings where the bars sway more than was estimated. False if there are none."""
        estimated = self.zones.sway_forces
        greater = abs(real.forces).sum(axis=1) > _SWAY_ERROR * abs(estimated).sum(axis=1)
        if greater.any():
            self.zones.take_sway(np.where(greater[:, None], real.forces, estimated))
        return bool(greater.any())

    def _uncut(self, state: Forces) -> Forces:
        return Forces(state.matrices, self.frame.first_order.loading, state.basic)

    def _redistributed(self, optimum: FrameOptimum) -> Forces | None:
        """The true states with the optimum's resistances. The program's own would do for the zones,
        but in a combination that does not govern they may wander anywhere within them."""
        zones = self.zones
        if self.method == "elastic" or not len(zones):
            return None
        if self.method == "shakedown":
            return self._uncut(optimum.forces)
        analysis = PlasticAnalysis(zones.elastic, zones.planes, optimum.resistances[zones.owner])
        return self._uncut(analysis.at_design_loads(TOLERANCE)[0])

    def _steel(self, optimum: FrameOptimum, cages: Cages) -> MemberSteel:
        """Each zone is taken at its strongest section."""
        zones, stations, lengths = self.zones, self.detailer.stations, self.frame.matrices.lengths
        in_beams = np.flatnonzero(~self.frame.is_column[stations.member])
        members, positions = stations.member[in_beams], stations.position[in_beams]
        steel = cages.provision.at(members, positions)
        strongest = first_greatest(zones.at(members, positions).ravel(), steel.area.ravel())
        area, d = steel.area.ravel()[strongest], steel.d.ravel()[strongest]
        provided = float(area @ zones.length + cages.columns.area @ lengths[self.frame.columns])
        required = self._zones(self.beam_steel.required(optimum.moments, d), cages.columns.required)
        return MemberSteel(required, provided, schedule(cages.provision, cages.links))

    def _zones(self, in_beams: Floats, in_columns: Floats) -> dict[str, tuple[SteelZone, ...]]:
        frame, zones, required = self.frame, self.zones, in_beams.reshape(-1, 2).tolist()
        ends, lengths = zones.in_members(), frame.matrices.lengths
        ends = np.where(
            abs(ends - lengths[zones.member]) < 1e-6, lengths[zones.member], np.round(ends, 6) + 0.0
        )
        found: list[list[SteelZone]] = [[] for _ in frame.names]
        for member, (start, end), (bottom, top) in zip(
            zones.member[::2], ends.T[::2].tolist(), required, strict=True
        ):
            found[member].append(SteelZone(start, end, top, bottom))
        for member, area in zip(frame.columns, in_columns.tolist(), strict=True):
            found[member].append(SteelZone(0.0, float(lengths[member]), area / 2, area / 2))
        return {
            name: tuple(sorted(each, key=lambda zone: zone.start))
            for name, each in zip(frame.names, found, strict=True)
        }


def _risks(inspection: Inspection) -> dict[str, float]:
    """By combination: how likely it is to fail the fibre analysis. Hinges add to the sway."""
    scores = inspection.sway.amplification * (1e-3 + inspection.hinge_rotations())
    return dict(sorted(zip(inspection.frame.lean.combinations, scores.tolist(), strict=True)))
