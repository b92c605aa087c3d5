"""The rules for columns."""

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.out_of_plane_buckling import check_struts
from rcopt.frames.check.utilisations import GREATEST_RATIO, Utilisations
from rcopt.frames.results import ColumnLengths
from rcopt.frames.structure.columns import ColumnActions, ColumnForces, Columns
from rcopt.frames.structure.out_of_plane import OutOfPlane, effective_lengths
from rcopt.frames.structure.provision import Provision, SegmentSteel
from rcopt.model.reinforced import Bars
from rcopt.sections.charts import ColumnDiagram, interaction_lines
from rcopt.sections.ultimate import StrainPlane
from rcopt.statics.forces import Forces
from rcopt.statics.yield_planes import YieldPlanes

_DIAGRAM_STATES = np.r_[np.linspace(0, 1, 41), np.linspace(1.1, 2, 6)][:, None]


def check_columns(
    utilisations: Utilisations,
    columns: Columns,
    steel: SegmentSteel,
    bars: tuple[Bars, ...],
    states: list[Forces],
) -> dict[str, ColumnDiagram]:
    """Each column's exact resistance, at the axial force that goes with each moment."""
    frame, members, forces = columns.frame, columns.members, columns.forces(*states)
    segment, middle = steel.segments.first[members], frame.matrices.lengths[members] / 2
    area = steel.area[segment].sum(axis=1)
    actions = columns.actions(forces, area, steel.d[segment].min(axis=1))

    face, _, loading, column = np.indices(actions.moments.shape).reshape(4, -1)
    axial = np.broadcast_to(actions.axial, actions.moments.shape).ravel()
    squash, pull = (each[column] for each in steel.axial_range(segment))
    carried = np.clip(axial, squash, pull)
    # Past its axial range a section has less than no resistance.
    resistance = steel.ultimate(segment[column], face, carried).moment
    resistance -= abs(axial - carried) * columns.depth[column] / 1e3
    where, under = (members[column], middle[column]), (forces.names, loading)
    moments = members[column], actions.positions.ravel(), actions.moments.ravel()
    utilisations.add(Rule.COLUMN, *moments, resistance, "kNm", noise=1e-6, combinations=under)
    axial_limit = np.where(axial < 0, -squash, pull)
    utilisations.add(
        Rule.AXIAL, *where, abs(axial), axial_limit, "kN", noise=1e-6, combinations=under
    )

    in_plane = resistance.reshape(actions.moments.shape)[:, 0]
    _check_other_axis(utilisations, OutOfPlane(columns, bars), forces, actions, in_plane, area)
    _check_areas(utilisations, columns, area, -actions.axial.min(axis=(0, 1)))
    _check_bars(utilisations, columns, steel)
    return _diagrams(columns, steel, actions)


def _check_other_axis(
    utilisations: Utilisations,
    across: OutOfPlane,
    forces: ColumnForces,
    actions: ColumnActions,
    in_plane: Floats,
    area: Floats,
) -> None:
    use, columns = across.use(forces, actions, in_plane, area), across.columns
    at = np.nonzero(use.moment > 0)
    member, under = columns.members[at[1]], (forces.names, at[0])
    where = member, columns.frame.matrices.lengths[member] / 2
    moments = use.moment[at], use.resistance[at]
    utilisations.add(Rule.OUT_OF_PLANE, *where, *moments, "kNm", combinations=under)
    utilisations.add(
        Rule.BIAXIAL, *where, np.minimum(use.biaxial[at], GREATEST_RATIO), 1.0, combinations=under
    )
    check_struts(utilisations, across, forces, area)


def _check_areas(utilisations: Utilisations, columns: Columns, area: Floats, load: Floats) -> None:
    frame, members, gross = columns.frame, columns.members, columns.width * columns.depth
    code, middle = frame.code, frame.matrices.lengths[members] / 2
    least = code.min_column_steel(load, gross)
    utilisations.add(Rule.MIN_COLUMN_STEEL, members, middle, area, least, "mm2", at_least=True)
    utilisations.add(Rule.MAX_STEEL, members, middle, area, code.max_steel_ratio * gross, "mm2")
    at = frame.is_tie[members]
    least = code.min_tie_steel(gross, np.minimum(columns.width, columns.depth))[at]
    utilisations.add(
        Rule.MIN_TIE_STEEL, members[at], middle[at], area[at], least, "mm2", at_least=True
    )


def check_columns_in_service(
    utilisations: Utilisations,
    columns: Columns,
    steel: SegmentSteel,
    characteristic: Forces,
    quasi_permanent: Forces,
) -> None:
    """Each face has its greatest moment with the column's least compression."""
    frame, code, forces = (
        columns.frame,
        columns.frame.code,
        columns.forces(characteristic, quasi_permanent),
    )
    axial = np.broadcast_to(forces.axial[1], forces.moments.shape)
    cracks = frame.sections.is_cracked(
        columns.members, code.tensile_strength, forces.moments, axial
    )
    area = steel.area[steel.segments.first[columns.members]].T
    at = np.nonzero(np.broadcast_to((cracks.any(axis=1) & (area > 0))[:, None], axial.shape))
    face, loading, member = at[0], at[1], columns.members[at[2]]
    segment, position = steel.segments.first[member], forces.positions[at]
    state = steel.in_service(segment, face, forces.moments[at], axial[at])
    bars = steel.in_tension(segment, face)
    is_quasi_permanent = loading >= len(characteristic.basic)
    for rule, value, limit, unit, kept in (
        (Rule.SERVICE_STRESS, state.stress, code.service_stress, "N/mm2", ~is_quasi_permanent),
        (
            Rule.CRACKS,
            code.crack_width(bars, state),
            code.crack_limit,
            "mm",
            is_quasi_permanent & ~np.isnan(bars.diameter),
        ),
    ):
        where, under = (member[kept], position[kept]), (forces.names, loading[kept])
        utilisations.add(
            rule, *where, value[kept], limit, unit, face=face[kept], combinations=under
        )


def _check_bars(utilisations: Utilisations, columns: Columns, steel: SegmentSteel) -> None:
    segment = steel.segments.first[columns.members]
    members, has_bars = columns.members, ~np.isnan(steel.outer_bars[segment, 0])
    # A face whose steel is given as an area is taken to have a bar in each corner.
    count = np.where(has_bars[:, None], steel.outer_bars[segment], 2.0 * (steel.area[segment] > 0))
    utilisations.add(Rule.CORNER_BARS, members, 0.0 * members, count.min(axis=1), 2, at_least=True)
    member, least = members[has_bars], columns.frame.code.least_column_bar
    thinnest = np.minimum(steel.thinnest, steel.thickest)[segment[has_bars]].min(axis=1)
    utilisations.add(Rule.BAR_SIZE, member, 0.0 * member, thinnest, least, "mm", at_least=True)


def _diagrams(
    columns: Columns, steel: SegmentSteel, actions: ColumnActions
) -> dict[str, ColumnDiagram]:
    frame, members = columns.frame, columns.members
    segment = steel.segments.first[members]
    halves = []
    for face in (0, 1):
        plane = StrainPlane(frame.sections.shape(members, face), frame.code.laws, _DIAGRAM_STATES)
        halves.append(np.array(plane.forces(steel.layers(segment, 0 * segment + face))))
    curves = np.concatenate([halves[0] * [[[-1]], [[1]]], -halves[1][:, ::-1]], axis=1)
    sagging, hogging = actions.moments[:, 0]
    points = np.array([actions.axial[0], np.where(sagging >= hogging, sagging, -hogging)])
    return {
        frame.names[member]: ColumnDiagram(curves[:, :, index].T, points[:, :, index].T)
        for index, member in enumerate(members)
    }


def column_lengths(columns: Columns) -> tuple[ColumnLengths, ...]:
    frame, members = columns.frame, columns.members
    lengths = np.array([frame.braced_length[members], effective_lengths(columns)])
    ratios = 1e3 * lengths * 12**0.5 / [columns.depth, columns.width]
    return tuple(
        ColumnLengths(
            frame.names[member],
            float(columns.length[at]),
            bool(columns.leans[at]),
            (float(lengths[0, at]), float(ratios[0, at])),
            (float(lengths[1, at]), float(ratios[1, at])),
        )
        for at, member in enumerate(members)
        if not frame.is_tie[member]
    )


def column_planes(columns: Columns, steel: SegmentSteel) -> tuple[YieldPlanes, Floats]:
    """The interaction curves as yield planes, for the collapse load, and their capacities."""
    frame, segments = columns.frame, steel.segments
    in_columns = np.flatnonzero(frame.is_column[segments.member])
    segment, face = np.repeat(in_columns, 2), np.tile([0, 1], len(in_columns))
    member = segments.member[segment]
    slopes, capacity = interaction_lines(
        frame.sections.shape(member, face), *steel.layers(segment, face), frame.code.laws
    )
    entry: Ints = np.tile(np.arange(len(face)), len(slopes))
    planes = YieldPlanes(
        segments, segment[entry], 1.0 - 2 * face[entry], slopes.ravel(), (2 * member + face)[entry]
    )
    return planes, capacity.ravel()


def check_column_laps(utilisations: Utilisations, provision: Provision) -> None:
    """At each end, a column's bars are anchored, or they lap with those of the next column."""
    frame = provision.frame
    members, lengths, beyond = frame.structure.members, frame.matrices.lengths, frame.beyond
    overruns: dict[tuple[int, int], float] = {}
    ends = []
    for bars, face in zip(provision.bars, provision.face.tolist(), strict=True):
        if frame.is_column[bars.member]:
            member, length = members[bars.member], lengths[bars.member]
            for node, position, overrun in (
                (member.start, 0.0, -bars.start),
                (member.end, length, bars.end - length),
            ):
                if overrun > -1e-6:
                    overruns[bars.member, node] = min(
                        overruns.get((bars.member, node), np.inf), overrun
                    )
                    ends.append((bars, face, node, position, overrun))
    rows = []
    for bars, face, node, position, overrun in ends:
        anchored = overrun / frame.anchorage(bars.member, face, bars.diameter)
        other = overruns.get((beyond.get((bars.member, node), -1), node))
        lap = frame.lap(bars.member, face, bars.diameter)
        if other is not None and (overrun + other) / lap > anchored:
            rows.append((bars.member, position, overrun + other, lap))
        else:
            rows.append(
                (bars.member, position, overrun, frame.anchorage(bars.member, face, bars.diameter))
            )
    index, positions, found, needed = np.array(rows).reshape(-1, 4).T
    utilisations.add(
        Rule.COLUMN_LAP, index.astype(np.intp), positions, found, needed, "m", at_least=True
    )
