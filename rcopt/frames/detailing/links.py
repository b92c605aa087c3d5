"""Choosing links: one size and number of legs a member, at spacings that follow the shear."""

from itertools import groupby, product

import numpy as np

from rcopt.codes.rules import Rule
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.frames.structure.webs import Shear
from rcopt.model.reinforced import Links
from rcopt.solver import NoDesignError
from rcopt.statics.segments import Segments

# In mm: the steps of spacing, the closest links and legs, and the thinnest link.
_STEP, _CLOSEST, _LEG_ROOM, _THINNEST = 25.0, 75.0, 60.0, 6.0


def link_cuts(frame: ConcreteFrame) -> list[tuple[int, float]]:
    """A beam's links may change at its quarter points."""
    beams, lengths = np.flatnonzero(~frame.is_column).tolist(), frame.matrices.lengths
    return [
        (beam, round(float(share * lengths[beam]), 2)) for beam in beams for share in (0.25, 0.75)
    ]


def choose_links(frame: ConcreteFrame, segments: Segments, shear: Shear) -> tuple[Links, ...]:
    code, member, web = frame.code, segments.member, shear.web
    first = shear.segment.searchsorted(np.arange(len(segments)))
    needed = np.maximum(code.links_for(web, shear.force), code.min_links(web))
    along, across, least_diameter = code.link_limits(web)
    needed, least_diameter = (np.maximum.reduceat(each, first) for each in (needed, least_diameter))
    along, across = (np.minimum.reduceat(each, first) for each in (along, across))
    # Each member has three parts: its two ends, and its middle.
    share = (segments.start + segments.end) / 2 / segments.lengths[member]
    part = np.where(web.near_end[first], 2 * (share > 0.5), 1) * frame.is_column[member]
    for beam, position in link_cuts(frame):
        part[segments.first[beam] : segments.last[beam] + 1] += (
            segments.start[segments.first[beam] : segments.last[beam] + 1] >= position - 1e-9
        )
    starts = np.flatnonzero(np.diff(3 * member + part, prepend=-1))
    lengths, owner = np.add.reduceat(segments.end - segments.start, starts), member[starts]
    needed, along = np.maximum.reduceat(needed, starts), np.minimum.reduceat(along, starts)
    across = np.minimum.reduceat(across, starts)
    least_diameter = np.maximum.reduceat(least_diameter, starts)

    sections = frame.sections
    inside = sections.width[owner] - 2 * sections.edge(owner, USUAL_BAR)
    sizes = {
        size
        for size in frame.concrete.materials.steel.bars
        if _THINNEST <= size <= sections.link.max()
    }
    # Every size and number of legs, at the widest spacing that serves each part.
    leg_counts = range(2, 3 + int(inside.max() / _LEG_ROOM))
    options = np.array(list(product(sorted(sizes | set(sections.link)), leg_counts)))
    diameter, legs = options.T[:, :, None]
    area = legs * bar_area(diameter)
    spacing = np.floor(np.minimum(area / np.maximum(needed, 1e-9), along) / _STEP) * _STEP
    allowed = (spacing >= np.minimum(_CLOSEST, along - _STEP)) & (spacing > 0)
    allowed &= (diameter <= sections.link[owner]) & (diameter >= least_diameter)
    allowed &= ((inside + diameter) / (legs - 1) <= across) & (
        (legs == 2) | (inside / (legs - 1) >= _LEG_ROOM)
    )
    steel = np.where(allowed, area * lengths / np.maximum(spacing, 1.0), np.inf)
    by_member = np.add.reduceat(steel, np.flatnonzero(np.diff(owner, prepend=-1)), axis=1)
    if (stuck := np.isinf(by_member.min(axis=0))).any():
        raise NoDesignError(
            f"{frame.names[stuck.argmax()]} is too small for its shear: links of the section's "
            f"`link` size would be closer than {_CLOSEST:g} mm ({code.clause(Rule.SHEAR)}); "
            "enlarge it, or its links"
        )
    # The lightest for each member. Neighbouring parts with the same spacing are one run.
    best = by_member.argmin(axis=0)[owner]
    chosen = zip(
        owner.tolist(),
        *options[best].T.tolist(),
        spacing[best, np.arange(len(best))].tolist(),
        strict=True,
    )
    ends = np.maximum.reduceat(segments.end, starts)
    links = []
    for (beam, size, count, pitch), run in groupby(enumerate(chosen), key=lambda pair: pair[1]):
        parts = [index for index, _ in run]
        start, end = float(segments.start[starts[parts[0]]]), float(ends[parts[-1]])
        links.append(Links(beam, size, int(count), pitch, round(start, 6), round(end, 6)))
    return tuple(links)
