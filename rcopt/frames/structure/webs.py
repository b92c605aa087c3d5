"""The shear at cross-sections, and the web that carries it."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.inputs import Web
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate

_JUMP = 1e-6  # kN


@dataclass(frozen=True)
class Shear:
    """An entry for each face of some places that is ever in tension there, in the places' order."""

    place: Ints
    web: Web
    force: Floats  # to design the links for
    greatest: Floats  # the same, without the credit beside a support


def close_links(frame: ConcreteFrame) -> Floats:
    """By end and bay: the chainages that bound a column's closer links, 9.5.3(4)(i)."""
    sections, bays = frame.sections, frame.bays
    side = frame.code.detailing.column_end_length(sections.width, sections.depth)[bays.member]
    limits: Floats = bays.faces + side / 1e3 * [[1], [-1]]
    return limits


def shear_in_webs(
    steel: SectionSteel, along: Floats, greatest: Floats, load: Floats, states: list[Forces]
) -> Shear:
    """`along` has the two ends of each place. `greatest` is the shear by place and face, or -1
    where that face is never in tension, and `load` is the least compression."""
    frame, bays = steel.frame, steel.frame.bays
    middle = along.mean(axis=0)
    is_web = bays.contain(bays.clear, steel.member, middle)[:, None]
    # Where nothing bends a member, it has no shear either, but it still has links.
    place, face = np.nonzero(is_web & ((greatest >= 0) | (greatest < 0).all(axis=1, keepdims=True)))
    member, d = steel.member[place], steel.d[place, face]
    is_near = bays.contain(bays.faces, steel.member, middle)
    is_near &= ~bays.contain(close_links(frame), steel.member, middle)
    web = Web(
        width=frame.sections.width[member],
        depth=frame.sections.depth[member],
        d=d,
        tension_steel=steel.area[place, face],
        load=load[place],
        is_column=(frame.is_column & ~frame.is_tie)[member],
        is_tie=frame.is_tie[member],
        near_end=is_near[place] & frame.is_column[member],
        thinnest_bar=steel.thinnest.min(axis=1)[place],
        thickest_bar=steel.thickest.max(axis=1)[place],
    )
    force = np.maximum(greatest[place, face], 0.0)
    least = np.min(
        [_beside_supports(frame, member, along[:, place], d, each, states) for each in (0, 1)],
        axis=0,
    )
    return Shear(place, web, np.minimum(force, least), force)


def _beside_supports(
    frame: ConcreteFrame, member: Ints, along: Floats, d: Floats, end: int, states: list[Forces]
) -> Floats:
    """6.2.1(8): within d of a direct support's face, links need only carry the shear at d. That
    holds for spread loads that press on the support. Elsewhere the limit is infinite."""
    bays, chainage, way = frame.bays, frame.chainage, 1 - 2 * end
    bay = bays.of_member[member]
    is_direct = np.array([ends[end].is_direct for ends in bays.ends])
    edge = np.clip(
        bays.faces[end, bay] + way * d / 1e3,
        *np.sort([bays.nodes[end], bays.nodes.mean(axis=0)], axis=0)[:, bay],
    )
    at = np.flatnonzero(is_direct[bay] & (way * (edge - along[end]) > 0))
    at = at[~_has_point_load(frame, bays.nodes[end, bay[at]], edge[at])]
    limit = np.full(len(member), np.inf)
    far = way * np.maximum(way * edge[at], way * along[1 - end, at])
    limit[at] = 0.0
    for state in states:
        shears = []
        for place in (edge[at], far - way * 1e-5, along[end, at] + way * 1e-5):
            members = chainage.member_at(place)
            shears.append(
                state.segments.at(members, chainage.local(members, place)).values(state.shear)
            )
        needed = np.max(
            [abs(shears[0]), abs(shears[1]), -way * shears[2]], axis=(0, 1), initial=0.0
        )
        limit[at] = np.maximum(limit[at], needed)
    return limit


def _has_point_load(frame: ConcreteFrame, one: Floats, other: Floats) -> Flags:
    """Whether the shear jumps anywhere between two chainages."""
    state = frame.first_order
    segments = state.segments
    along = frame.chainage.along(segments.member, np.array([segments.start, segments.end]))
    shear = np.array([evaluate(state.shear, each) for each in (segments.start, segments.end)])
    order = np.argsort(along.mean(axis=0))
    is_reversed = along[0] > along[1]
    low, high = np.where(is_reversed, shear[::-1], shear)[:, :, order]
    jumps = along.max(axis=0)[order][:-1][abs(low[:, 1:] - high[:, :-1]).max(axis=0) > _JUMP]
    first, last = np.sort([one, other], axis=0)
    found: Flags = jumps.searchsorted(last - 1e-5) > jumps.searchsorted(first + 1e-5)
    return found
