"""The whole check of a set of bars: their elastic-plastic states, and every rule."""

from functools import cached_property

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.checks.collapse import hinges_of
from rcopt.checks.failures import TOLERANCE
from rcopt.frames.check import beams as beam_rules
from rcopt.frames.check import columns as column_rules
from rcopt.frames.check.geometry import check_geometry, check_skin_steel
from rcopt.frames.check.hinges import capacities, check_hinges
from rcopt.frames.check.links import (
    SegmentLinks,
    check_confinement,
    check_held_bars,
    check_links,
    shear_by_face,
    shifts_by_bay,
)
from rcopt.frames.check.resistance import Beams
from rcopt.frames.check.scope import check_scope, check_sway
from rcopt.frames.check.second_order import SecondOrder
from rcopt.frames.check.service import check_beams_in_service
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.second_order.sway import SwayAnalysis
from rcopt.frames.structure.beams import compression_planes
from rcopt.frames.structure.column_ends import ColumnEnds
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.frames.structure.webs import close_links
from rcopt.model.reinforced import Links
from rcopt.results.collapse import PlasticState
from rcopt.sections.charts import ColumnDiagram
from rcopt.statics.elastic import ElasticState
from rcopt.statics.forces import Forces
from rcopt.statics.plastic import Flow, PlasticAnalysis

# Of the mean resistance: how far the analysis's slight hardening lets a hinge's moment pass it.
_HARDENING = 1e-4
_STRUT_ROUNDS, _STRUT_MARGIN = 3, 1.02


def inspect(
    columns: Columns,
    provision: Provision,
    links: tuple[Links, ...],
    method: str,
    earlier: "Inspection | None" = None,
) -> "Inspection":
    """The shift follows from the shear, to which redistribution may add, so this iterates."""
    found = Inspection(columns, provision, links, method, earlier)
    for _ in range(_STRUT_ROUNDS):
        needed = shifts_by_bay(columns.frame, found.segment_links, [found.forces])
        if (needed <= found.shifts + 1e-3).all():
            return found
        least = np.maximum(found.shifts, _STRUT_MARGIN * needed)
        found = Inspection(columns, provision, links, method, found, least)
    return Inspection(columns, provision, links, method, found, np.inf)


class Inspection:
    """No bay's shift is less than `least_shifts`.

    What an `earlier` inspection found is kept, where it rests on nothing that has changed.
    """

    def __init__(
        self,
        columns: Columns,
        provision: Provision,
        links: tuple[Links, ...],
        method: str,
        earlier: "Inspection | None" = None,
        least_shifts: Values = 0.0,
    ) -> None:
        self.frame: ConcreteFrame = columns.frame
        self.columns, self.provision, self.links, self.method = columns, provision, links, method
        frame, bays, self.bars = self.frame, self.frame.bays, provision.bars
        analysis = SwayAnalysis(frame)
        steel = provision.at(analysis.member.ravel(), analysis.position.ravel())
        shape = *analysis.member.shape, 2
        self.sway = analysis.with_steel(steel.area.reshape(shape), steel.d.reshape(shape))

        cuts = [(each.member, end) for each in links for end in (each.start, each.end)]
        limits = np.r_[
            bays.critical,
            bays.clear,
            bays.nodes.mean(axis=0, keepdims=True) * [[end.is_direct for end, _ in bays.ends]],
            close_links(frame) * bays.is_column,
            bays.faces * bays.is_column,
        ]
        cuts += frame.chainage.cuts(limits.ravel())
        coarse = frame.ultimate_state(cuts, self.sway.forces)
        shifts = shifts_by_bay(frame, SegmentLinks.on(coarse.segments, links), [coarse])
        greatest = [frame.shift[list(members)].max() for members in bays.members]
        self.shifts: Floats = np.clip(least_shifts, shifts, greatest) * ~bays.is_column
        in_service = frame.chainage.cuts(np.r_[provision.kinks(), bays.critical.ravel()])
        self.characteristic, self.quasi_permanent = frame.service_states(
            _in_beams(frame, in_service)
        )
        cuts += _in_beams(frame, frame.chainage.cuts(provision.kinks(self.shifts)))
        self.elastic = frame.ultimate_state(cuts, self.sway.forces)
        self.segment_links = SegmentLinks.on(self.elastic.segments, links)
        self.beams = Beams(provision, self.shifts, self.elastic, self.segment_links.spacing)
        self.column_steel = column_rules.weakest_sections(provision)
        self.diagrams: dict[str, ColumnDiagram] = {}
        if earlier and earlier.bars == self.bars:
            self.second_order = earlier.second_order

    @cached_property
    def second_order(self) -> SecondOrder:
        return SecondOrder(self.frame, self.bars, self.sway)

    def unproven(self) -> list[int]:
        """The loadings whose state is not within yield everywhere. By the static theorem, every
        other one has a collapse factor of at least 1."""
        analysis = self.collapse_analysis
        excess = analysis.planes.peaks(self.forces)[0] - analysis.capacity
        excess -= TOLERANCE * (abs(analysis.capacity) + analysis.size)
        return [int(row) for row in np.flatnonzero(excess.max(axis=1) > 0)]

    def leave_out(self, collapsing: list[int]) -> None:
        """Loadings that are not carried have no elastic-plastic state."""
        if collapsing:
            state, flows = self._plastic
            basic, moved = state.basic.copy(), state.displacements
            basic[collapsing] = self.elastic.basic[collapsing]
            flows = {row: flow for row, flow in flows.items() if row not in collapsing}
            self._plastic = ElasticState(state.matrices, state.loading, basic, moved), flows

    def hinge_rotations(self) -> Floats:
        """The sum of the hinges' rotations in rad, in each loading that is carried."""
        return np.array([flow.amount.sum() for flow in self._plastic[1].values()])

    @cached_property
    def collapse_analysis(self) -> PlasticAnalysis:
        """Beams and columns may all yield: for the collapse and the shakedown factors."""
        planes, capacity = self.beams.planes, self.beams.capacity
        for more, limits in (
            compression_planes(self.frame, self.elastic.segments),
            column_rules.column_planes(self.columns, self.column_steel, self.elastic.segments),
        ):
            planes, capacity = planes + more, np.r_[capacity, limits]
        return PlasticAnalysis(self.elastic, planes, capacity)

    @cached_property
    def _in_beams(self) -> PlasticAnalysis:
        """Only beams yield. That the columns do not is then checked."""
        return PlasticAnalysis(self.elastic, self.beams.planes, self.beams.capacity)

    @cached_property
    def _plastic(self) -> tuple[ElasticState, dict[int, Flow]]:
        if self.method == "elastic" or not len(self.beams.face):
            return self.elastic, dict.fromkeys(range(len(self.elastic.basic)), Flow.none())
        state, flows = self._in_beams.at_design_loads()
        return state, dict(enumerate(flows))

    @property
    def forces(self) -> ElasticState:
        """The elastic-plastic state of each loading; or the elastic one, if it collapses."""
        return self._plastic[0]

    @cached_property
    def column_ends(self) -> ColumnEnds:
        return ColumnEnds(self.columns, self._both_states)

    def _segment_steel(self) -> SectionSteel:
        """The weaker end of each segment."""
        segments = self.elastic.segments
        inset = np.minimum(1e-5, (segments.end - segments.start) / 2)
        ends, segment = (
            np.c_[segments.start + inset, segments.end - inset],
            np.arange(len(segments)).repeat(2),
        )
        return self.provision.at(segments.member[segment], ends.ravel(), self.shifts).weakest(
            segment
        )

    @property
    def _both_states(self) -> list[Forces]:
        """Hinges may form later than assumed, so the elastic forces count too."""
        redistributed = any(len(flow.plane) for flow in self._plastic[1].values())
        return [self.elastic, self.forces] if redistributed else [self.elastic]

    @property
    def _each_state(self) -> list[tuple[ElasticState, Flow]]:
        return [(self.forces.rows([row]), flow) for row, flow in self._plastic[1].items()]

    def states(self) -> dict[str, PlasticState]:
        found = {}
        for state, flow in self._each_state:
            hinges = (
                hinges_of(self._in_beams, flow, capacities(self.beams, state, flow))
                if len(flow.plane)
                else ()
            )
            found[state.loading.names[0]] = PlasticState(hinges, state)
        return found

    def utilisations(self) -> Utilisations:
        """Every rule but those of `second_order`, which take far longer."""
        utilisations, columns, steel = Utilisations(self.frame), self.columns, self.column_steel
        if len(self.beams.face):
            self._check_beams(utilisations)
        if len(columns.members):
            states, service = self._both_states, (self.characteristic, self.quasi_permanent)
            self.diagrams = column_rules.check_columns(
                utilisations, columns, self.provision, steel, states
            )
            column_rules.check_ends(utilisations, self.provision, self.column_ends)
            column_rules.check_columns_in_service(utilisations, columns, steel, *service)
        check_scope(utilisations, self.frame)
        check_sway(utilisations, self.sway)
        links, by_segment = self.segment_links, self._segment_steel()
        shear = shear_by_face(by_segment, self._both_states)
        check_links(utilisations, shear, links)
        check_confinement(utilisations, self.provision, shear, links)
        check_held_bars(utilisations, self.provision, by_segment, links)
        check_geometry(utilisations, self.provision)
        check_skin_steel(utilisations, self.provision)
        return utilisations

    def _check_beams(self, utilisations: Utilisations) -> None:
        beams, demand = self.beams, self.beams.demand(self.forces)
        noise = 1e-6 if self.method == "elastic" else _HARDENING * float(beams.resistance.mean())
        beam_rules.check_bending(utilisations, beams, demand, noise)
        elastic = beams.demand(self.elastic)
        beam_rules.check_compression_bars(utilisations, beams, elastic)
        if self.method == "limit":
            beam_rules.check_redistribution(utilisations, beams, elastic)
        check_hinges(utilisations, beams, self._each_state, self.method)
        check_beams_in_service(
            utilisations, self.provision, self.characteristic, self.quasi_permanent
        )
        greatest = beams.demand(self.forces, tilt=0.0)
        moment = beams.demand(self.elastic, tilt=0.0).equivalent
        in_tension = np.maximum(greatest.equivalent, moment) > noise
        beam_rules.check_steel_limits(utilisations, beams, moment, in_tension)
        beam_rules.check_support_moments(utilisations, beams, self.elastic)
        beam_rules.check_support_steel(utilisations, beams, greatest)
        beam_rules.check_span_ratios(utilisations, beams, greatest)
        beam_rules.check_axial_force(utilisations, beams, self.forces)


def _in_beams(frame: ConcreteFrame, cuts: list[tuple[int, float]]) -> list[tuple[int, float]]:
    return [cut for cut in cuts if not frame.is_column[cut[0]]]
