"""The whole check of a set of bars: their elastic-plastic states, and every rule."""

from functools import cached_property

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.collapse import hinges_of
from rcopt.frames.check import beams as beam_rules
from rcopt.frames.check import columns as column_rules
from rcopt.frames.check.detailing import check_fit, check_links
from rcopt.frames.check.hinges import capacities, check_hinges
from rcopt.frames.check.resistance import Beams
from rcopt.frames.check.scope import check_scope, check_sway
from rcopt.frames.check.second_order import SecondOrder
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.second_order.sway import SwayAnalysis
from rcopt.frames.structure.beams import compression_planes
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.webs import Shear, column_ends, shear_by_face
from rcopt.model.reinforced import Bars, Links
from rcopt.results.collapse import PlasticState
from rcopt.sections.charts import ColumnDiagram
from rcopt.statics.elastic import ElasticState
from rcopt.statics.forces import Forces
from rcopt.statics.plastic import Flow, PlasticAnalysis
from rcopt.watch import parallel_map

# Of the mean resistance: how far the analysis's slight hardening lets a hinge's moment pass it.
_HARDENING = 1e-4


class Inspection:
    """`cuts` are where the links change. The loadings in `collapsing` are not carried.

    What an `earlier` inspection found is kept, where it rests on nothing that has changed.
    """

    def __init__(
        self,
        columns: Columns,
        bars: tuple[Bars, ...],
        method: str,
        cuts: list[tuple[int, float]],
        earlier: "Inspection | None" = None,
    ) -> None:
        self.frame: ConcreteFrame = columns.frame
        self.columns, self.bars, self.method = columns, bars, method
        frame = self.frame
        self.provision = Provision(frame, bars)
        reach, lengths = column_ends(frame), frame.matrices.lengths
        near_ends = [
            (int(m), float(at)) for m in frame.columns for at in (reach[m], lengths[m] - reach[m])
        ]
        cuts = [*self.provision.cuts(), *near_ends, *cuts]
        self.characteristic, self.quasi_permanent = frame.service_states(cuts)
        self.steel = steel = self.provision.steel(self.characteristic.segments)
        analysis = SwayAnalysis(frame)
        at = steel.segments.at(analysis.member, analysis.position).segment
        self.sway = analysis.with_steel(steel.area[at], steel.d[at])
        self.elastic = frame.ultimate_state(cuts, self.sway.forces)
        self.beams = Beams(steel, self.elastic)
        self.collapsing: set[int] = set()
        self.diagrams: dict[str, ColumnDiagram] = {}
        self._beam_bars = [each for each in bars if not frame.is_column[each.member]]
        if earlier and earlier._beam_bars == self._beam_bars:
            if earlier.method == method and np.array_equal(earlier.sway.forces, self.sway.forces):
                self._plastic_states = earlier._plastic_states
            if earlier.bars == bars:
                self.second_order = earlier.second_order

    @cached_property
    def second_order(self) -> SecondOrder:
        return SecondOrder(self.frame, self.bars, self.sway)

    def hinge_rotations(self) -> Floats:
        """The sum of the hinges' rotations in rad, in each loading that is carried."""
        return np.array([flow.amount.sum() for _, flow in self._plastic_states.values()])

    @cached_property
    def collapse_analysis(self) -> PlasticAnalysis:
        """Beams and columns may all yield: for the collapse and the shakedown factors."""
        planes, capacity = self.beams.planes, self.beams.capacity
        for more, limits in (
            compression_planes(self.frame, self.elastic.segments),
            column_rules.column_planes(self.columns, self.steel),
        ):
            planes, capacity = planes + more, np.r_[capacity, limits]
        return PlasticAnalysis(self.elastic, planes, capacity)

    @cached_property
    def _in_beams(self) -> PlasticAnalysis:
        """Only beams yield. That the columns do not is then checked."""
        return PlasticAnalysis(self.elastic, self.beams.planes, self.beams.capacity)

    @cached_property
    def _plastic_states(self) -> dict[int, tuple[ElasticState, Flow]]:
        rows = [row for row in range(len(self.elastic.basic)) if row not in self.collapsing]
        if self.method == "elastic" or not len(self.beams.face):
            return {row: (self.elastic.rows([row]), Flow.none()) for row in rows}
        return dict(zip(rows, parallel_map(self._in_beams.at_design_load, rows), strict=True))

    @cached_property
    def forces(self) -> Forces:
        """The elastic-plastic state of each loading; or the elastic one, if it collapses."""
        basic = self.elastic.basic.copy()
        for row, (state, _) in self._plastic_states.items():
            basic[row] = state.basic[0]
        return Forces(self.frame.matrices, self.elastic.loading, basic)

    @cached_property
    def shear(self) -> Shear:
        """Hinges may form later than assumed, so the elastic shears count too."""
        return shear_by_face(self.frame, self.steel, self._both_states)

    @property
    def _both_states(self) -> list[Forces]:
        redistributed = any(len(flow.plane) for _, flow in self._plastic_states.values())
        return [self.elastic, self.forces] if redistributed else [self.elastic]

    def states(self) -> dict[str, PlasticState]:
        found = {}
        for row, (state, flow) in self._plastic_states.items():
            hinges = (
                hinges_of(self._in_beams, flow, capacities(self.beams, state, flow))
                if len(flow.plane)
                else ()
            )
            found[self.elastic.loading.names[row]] = PlasticState(hinges, state)
        return found

    def utilisations(self, links: tuple[Links, ...]) -> Utilisations:
        """Every rule but those of `second_order`, which take far longer."""
        utilisations, columns, steel = Utilisations(self.frame), self.columns, self.steel
        if len(self.beams.face):
            self._check_beams(utilisations)
        if len(columns.members):
            states, service = self._both_states, (self.characteristic, self.quasi_permanent)
            self.diagrams = column_rules.check_columns(
                utilisations, columns, steel, self.bars, states
            )
            column_rules.check_columns_in_service(utilisations, columns, steel, *service)
            column_rules.check_column_laps(utilisations, self.provision)
        check_scope(utilisations, self.frame)
        check_sway(utilisations, self.sway)
        check_links(utilisations, steel, self.shear, links)
        check_fit(utilisations, self.provision)
        return utilisations

    def _check_beams(self, utilisations: Utilisations) -> None:
        beams, demand = self.beams, self.beams.demand(self.forces)
        noise = 1e-6 if self.method == "elastic" else _HARDENING * float(beams.resistance.mean())
        beam_rules.check_bending(utilisations, beams, demand, noise)
        if self.method == "limit":
            beam_rules.check_redistribution(utilisations, beams, self.elastic)
        check_hinges(utilisations, beams, list(self._plastic_states.values()), self.method)
        beam_rules.check_service(utilisations, beams, self.characteristic, self.quasi_permanent)
        in_tension = np.maximum(demand.equivalent, beams.demand(self.elastic).equivalent) > noise
        beam_rules.check_least_steel(utilisations, beams, in_tension)
        beam_rules.check_support_steel(utilisations, beams, demand, self.provision)
        beam_rules.check_span_ratios(utilisations, beams, demand)
        beam_rules.check_axial_force(utilisations, beams, self.forces)
