"""The rules for columns."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import GREATEST_RATIO, Utilisations
from rcopt.frames.results import ColumnLengths
from rcopt.frames.structure.column_ends import ColumnEnds
from rcopt.frames.structure.columns import ColumnActions, ColumnForces, Columns
from rcopt.frames.structure.out_of_plane import ColumnLayers, OutOfPlane, effective_lengths
from rcopt.frames.structure.out_of_plane_buckling import struts
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.model.reinforced import SIDE
from rcopt.sections.charts import ColumnDiagram, interaction_lines
from rcopt.sections.ultimate import StrainPlane
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Segments
from rcopt.statics.yield_planes import YieldPlanes

_BESIDE = 1e-5  # m
_DIAGRAM_STATES = np.r_[np.linspace(0, 1, 41), np.linspace(1.1, 2, 6)][:, None]


def weakest_sections(provision: Provision) -> SectionSteel:
    """For each column: the least steel that works anywhere along it, with its laps."""
    frame, chainage = provision.frame, provision.frame.chainage
    along = np.add.outer(provision.kinks(), [-_BESIDE, _BESIDE]).ravel()
    members = chainage.member_at(along)
    positions = np.r_[chainage.local(members, along), chainage.lengths / 2]
    members = np.r_[members, np.arange(len(frame.names))]
    order = np.argsort(members, kind="stable")
    order = order[frame.is_column[members[order]]]
    return (
        provision.with_tips(provision.tips_in_joints)
        .at(members[order], positions[order])
        .weakest(members[order])
    )


def check_columns(
    utilisations: Utilisations,
    columns: Columns,
    provision: Provision,
    steel: SectionSteel,
    states: list[Forces],
) -> dict[str, ColumnDiagram]:
    """Each column's exact resistance, at the axial force that goes with each moment."""
    frame, members, forces = columns.frame, columns.members, columns.forces(*states)
    every, middle = np.arange(len(members)), frame.matrices.lengths[members] / 2
    area, (layers, present) = (
        steel.area.sum(axis=1) + steel.side,
        _at_mid_height(provision, members),
    )
    actions = columns.actions(forces, area, _effective_depth(columns, steel))
    causes = np.where(area < 0.98 * present, "where its bars are not fully lapped or anchored", "")

    face, _, loading, column = np.indices(actions.moments.shape).reshape(4, -1)
    axial = np.broadcast_to(actions.axial, actions.moments.shape).ravel()
    squash, pull = (each[column] for each in steel.axial_range(every))
    resistance = _resistance(steel, column, face, axial)
    where, under = (members[column], middle[column]), (forces.names, loading)
    moments = members[column], actions.positions.ravel(), actions.moments.ravel()
    utilisations.add(
        Rule.COLUMN,
        *moments,
        resistance,
        "kNm",
        noise=1e-6,
        combinations=under,
        causes=causes[column],
    )
    axial_limit = np.where(axial < 0, -squash, pull)
    utilisations.add(
        Rule.AXIAL,
        *where,
        abs(axial),
        axial_limit,
        "kN",
        noise=1e-6,
        combinations=under,
        causes=causes[column],
    )

    in_plane = resistance.reshape(actions.moments.shape)[:, 0]
    _check_other_axis(utilisations, OutOfPlane(columns, layers), forces, actions, in_plane, area)
    _check_areas(utilisations, columns, area, present, -actions.axial.min(axis=(0, 1)))
    has_bars = ~np.isnan(steel.thinnest[:, 0])
    thinnest = np.minimum(steel.thinnest, steel.thickest)[has_bars].min(axis=1)
    where, least = (members[has_bars], middle[has_bars]), frame.code.least_column_bar
    utilisations.add(Rule.BAR_SIZE, *where, thinnest, least, "mm", at_least=True)
    return _diagrams(columns, steel, actions)


def _at_mid_height(provision: Provision, members: Ints) -> tuple[list[ColumnLayers], Floats]:
    """Each column's rows of bars across its width, and its whole area of steel."""
    bar, point = provision.crossing(members, provision.frame.matrices.lengths[members] / 2)
    rows: list[dict[object, list[float]]] = [defaultdict(list) for _ in members]
    for each, column in zip(bar.tolist(), point.tolist(), strict=True):
        level = provision.path[each] if provision.face[each] == SIDE else provision.layer[each]
        rows[column][provision.face[each], level].append(float(provision.diameter[each]))
    given = np.nan_to_num(provision.given_areas[members].sum(axis=1))
    return [list(each.values()) for each in rows], given + np.bincount(
        point, provision.area[bar], len(members)
    )


def _effective_depth(columns: Columns, steel: SectionSteel) -> Floats:
    area = steel.area.sum(axis=1)
    return columns.spread_depth(
        steel.d.min(axis=1), steel.side / np.maximum(area + steel.side, 1e-9)
    )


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
    slender = struts(across, forces, area)
    member, under = columns.members[slender.column], (forces.names, slender.loading)
    where, moments = (
        (member, columns.frame.matrices.lengths[member] / 2),
        (slender.moment, slender.resistance),
    )
    utilisations.add(Rule.BUCKLING, *where, *moments, "kNm", combinations=under)


def _check_areas(
    utilisations: Utilisations, columns: Columns, lapped: Floats, area: Floats, load: Floats
) -> None:
    frame, members, gross = columns.frame, columns.members, columns.width * columns.depth
    code, middle = frame.code, frame.matrices.lengths[members] / 2
    least = code.min_column_steel(load, gross)
    utilisations.add(Rule.MIN_COLUMN_STEEL, members, middle, area, least, "mm2", at_least=True)
    utilisations.add(
        Rule.COLUMN_LAP, members, middle, lapped, np.minimum(least, area), "mm2", at_least=True
    )
    utilisations.add(Rule.MAX_STEEL, members, middle, area, code.max_steel_ratio * gross, "mm2")
    at = frame.is_tie[members]
    least = code.min_tie_steel(gross, np.minimum(columns.width, columns.depth))[at]
    utilisations.add(
        Rule.MIN_TIE_STEEL, members[at], middle[at], area[at], least, "mm2", at_least=True
    )


def check_columns_in_service(
    utilisations: Utilisations,
    columns: Columns,
    steel: SectionSteel,
    characteristic: Forces,
    quasi_permanent: Forces,
) -> None:
    """Each face has its greatest moment with the column's least compression. Laps that
    carry the ultimate loads carry these, so every bar counts in full."""
    steel = replace(steel, area=steel.present)
    frame, code, forces = (
        columns.frame,
        columns.frame.code,
        columns.forces(characteristic, quasi_permanent),
    )
    axial = np.broadcast_to(forces.axial[1], forces.moments.shape)
    cracks = frame.sections.is_cracked(
        columns.members, code.tensile_strength, forces.moments, axial
    )
    area = steel.area.T
    at = np.nonzero(np.broadcast_to((cracks.any(axis=1) & (area > 0))[:, None], axial.shape))
    face, loading, member = at[0], at[1], columns.members[at[2]]
    position, bars = forces.positions[at], steel.in_tension(at[2], face)
    state = steel.in_service(at[2], face, forces.moments[at], axial[at])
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


def check_ends(utilisations: Utilisations, provision: Provision, ends: ColumnEnds) -> None:
    """Where a column's bars stop in a joint, its end has only the steel that is anchored there."""
    if ends.is_free.all():
        return
    steel = provision.at(ends.member, ends.position)
    face, loading, end = np.nonzero(np.broadcast_to(~ends.is_free, (2, *ends.moment.shape)))
    resistance = _resistance(steel, end, face, ends.axial[loading, end])
    where, moment = (ends.member[end], ends.position[end]), ends.moment[loading, end]
    under = ends.names, loading
    utilisations.add(
        Rule.ANCHORAGE, *where, moment, resistance, "kNm", noise=1e-6, combinations=under
    )


def _resistance(steel: SectionSteel, at: Ints, face: Ints, axial: Floats) -> Floats:
    """Past its axial range a section has less than no resistance."""
    carried = np.clip(
        axial, *(each[at] for each in steel.axial_range(np.arange(len(steel.member))))
    )
    depth = steel.frame.sections.depth[steel.member[at]]
    resistance: Floats = (
        steel.ultimate(at, face, carried).moment - abs(axial - carried) * depth / 1e3
    )
    return resistance


def _diagrams(
    columns: Columns, steel: SectionSteel, actions: ColumnActions
) -> dict[str, ColumnDiagram]:
    frame, members = columns.frame, columns.members
    every = np.arange(len(members))
    halves = []
    for face in (0, 1):
        plane = StrainPlane(frame.sections.shape(members, face), frame.code.laws, _DIAGRAM_STATES)
        halves.append(np.array(plane.forces(steel.all_layers(every, 0 * every + face))))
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


def column_planes(
    columns: Columns, steel: SectionSteel, segments: Segments
) -> tuple[YieldPlanes, Floats]:
    """The interaction curves as yield planes, for the collapse load, and their capacities."""
    frame = columns.frame
    in_columns = np.flatnonzero(frame.is_column[segments.member])
    segment, face = np.repeat(in_columns, 2), np.tile([0, 1], len(in_columns))
    member = segments.member[segment]
    own = np.repeat(np.arange(len(columns.members)), 2), np.tile([0, 1], len(columns.members))
    shape = frame.sections.shape(columns.members[own[0]], own[1])
    lines = interaction_lines(shape, steel.all_layers(*own), frame.code.laws)
    slopes, capacity = (each[:, 2 * columns.members.searchsorted(member) + face] for each in lines)
    entry: Ints = np.tile(np.arange(len(face)), len(slopes))
    planes = YieldPlanes(
        segments, segment[entry], 1.0 - 2 * face[entry], slopes.ravel(), (2 * member + face)[entry]
    )
    return planes, capacity.ravel()
