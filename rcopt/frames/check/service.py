"""Steel stress and crack width in beams. No inclined crack has formed, so there is no shift."""

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.resistance import CURTAILED
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.beams import tension_arm
from rcopt.frames.structure.provision import Provision
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate, peaks

# Of the arm to the compressed face. The worst loading has the greatest M + e N for some such e.
_ARMS = np.array([0.0, 0.5, 1.0])
_INSIDE = 1e-5  # m


def check_beams_in_service(
    utilisations: Utilisations,
    provision: Provision,
    characteristic: Forces,
    quasi_permanent: Forces,
) -> None:
    """The states' segments must be cut where the steel changes, and at the critical sections."""
    frame, code, segments = provision.frame, provision.frame.code, characteristic.segments
    along = frame.chainage.along(segments.member, (segments.start + segments.end) / 2)
    is_counted = frame.bays.contain(frame.bays.critical, segments.member, along)
    in_beams = np.flatnonzero(is_counted & ~frame.is_column[segments.member])
    is_cracked = np.zeros((len(segments), 2), bool)
    for rule, state in ((Rule.SERVICE_STRESS, characteristic), (Rule.CRACKS, quasi_permanent)):
        segment, face, row, position = _worst_places(provision, state, in_beams)
        member, at = segments.member[segment], (np.arange(len(face)), face)
        moment = evaluate(state.moment[row, segment], position) * (1 - 2 * face)
        tension = evaluate(state.axial[row, segment], position).clip(0.0) * (
            not frame.matrices.is_grillage
        )
        cracks = frame.sections.is_cracked(member, code.tensile_strength, moment, tension)
        is_cracked[segment[cracks], face[cracks]] = True

        steel = provision.at(member, position)
        found = steel.in_service(*at, moment, tension)
        kept = steel.area[at] > 0  # with none, it is the minimum steel that is broken
        value, limit, unit = found.stress, code.service_stress, "N/mm2"
        if rule == Rule.CRACKS:
            value, limit, unit = (
                code.crack_width(steel.in_tension(*at), found),
                code.crack_limit,
                "mm",
            )
            kept &= is_cracked[segment, face] & ~np.isnan(steel.diameter[at])
        causes = np.where(steel.area[at] < 0.98 * steel.present[at], CURTAILED, "")[kept]
        where, under = (member[kept], position[kept]), (state.loading.names, row[kept])
        utilisations.add(
            rule,
            *where,
            value[kept],
            limit,
            unit,
            face=face[kept],
            combinations=under,
            causes=causes,
        )


def _worst_places(
    provision: Provision, state: Forces, within: Ints
) -> tuple[Ints, Ints, Ints, Floats]:
    """Segments, faces, loadings and positions: each segment's ends, its middle and its peak."""
    segments, rows = state.segments, []
    inset = np.minimum(_INSIDE, (segments.end - segments.start) / 2)[within]
    start, end = segments.start[within] + inset, segments.end[within] - inset
    for face in (0, 1):
        arm = tension_arm(provision.frame, segments.member[within], 0 * within + face)
        for share in (
            _ARMS
            if (state.axial[:, within, 0] > 1e-6).any() or state.axial[:, within, 1:].any()
            else _ARMS[:1]
        ):
            cubics = (1 - 2 * face) * state.moment[:, within] + (share * arm)[
                :, None
            ] * state.axial[:, within]
            values, positions = peaks(cubics, start, end)
            peak = positions[values.argmax(axis=0), np.arange(len(within))]
            for position in (peak, start, (start + end) / 2, end):
                values = evaluate(cubics, position)
                row = (values >= values.max(axis=0) - 1e-6).argmax(axis=0)
                rows.append(
                    np.array([within, 0 * within + face, row, position])[:, values.max(axis=0) > 0]
                )
    table = np.unique(np.concatenate(rows, axis=1), axis=1)
    segment, faces, loading = table[:3].astype(np.intp)
    return segment, faces, loading, table[3]
