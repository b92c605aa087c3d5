"""Arrangements of imposed load on spans.

The usual arrangements of codes suit regular beams and frames. They are compared with the envelope
of every possible arrangement, and wherever they fall short, the one that governs there is added.
"""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.lines import is_upright
from rcopt.model.loads import Load, LoadCases, NodeLoad, Settlement
from rcopt.model.spans import Span
from rcopt.model.structure import Structure
from rcopt.statics.elastic import elastic_state
from rcopt.statics.segments import evaluate
from rcopt.statics.spans import find_spans

ALL_SPANS = "all"
_FORCES = ("moment", "shear", "axial force")
# Up to so many parts of the load: the shortfall allowed, as a share of the greatest such force in
# a member or in those that it meets, and how many arrangements may be added to mend it. A large
# frame would need one for each member, so it gets only the code's, and a warning.
_TOLERANCES = {8: (0.03, 12), 40: (0.1, 8), math.inf: (0.1, 0)}
_MIXED_SHORTFALL = 0.02  # the same, for the factors on permanent cases
# Places along a segment. Mixed factors need many: they matter most near contraflexure.
_FEW_PLACES, _MANY_PLACES = (np.linspace(0, 1, count)[:, None] for count in (3, 21))
_FLAT_RISE = 0.02  # of a span
_MOST_EFFECTS = 2_000_000  # parts of the load times members

# By the span's rank along its line, from 0. Two spans on and one off loads each pair of adjacent
# spans in turn, with three arrangements however many spans there are.
_ALONG_A_FLOOR: dict[str, Callable[[int], bool]] = {
    "odd": lambda span: span % 2 == 0,
    "even": lambda span: span % 2 == 1,
    "1+2": lambda span: span % 3 != 2,
    "2+3": lambda span: span % 3 != 0,
    "3+4": lambda span: span % 3 != 1,
}


@dataclass(frozen=True)
class _LoadPart:
    """The loads of one case that come and go together: those on a span, or on one other place."""

    loads: list[Load]
    position: tuple[int, int] | None  # the level and the rank, on a span


def arrangements(
    structure: Structure,
    imposed: LoadCases,
    permanent: tuple[Load, ...],
    dead_factors: tuple[float, float],
) -> tuple[dict[str, tuple[Load, ...]], list[str]]:
    """The distinct arrangements by name, and warnings. The empty one is not among them.

    `dead_factors` are those on dead load where it adds and where it relieves, over that on live.
    """
    parts = _parts(structure, imposed)
    named = _usual([part.position for part in parts])
    for present, name in _off_one_column(structure, parts).items():
        named.setdefault(present, name)
    warnings = []
    if len(parts) * len(structure.members) > _MOST_EFFECTS:
        warnings.append("this structure is too large to try every arrangement of live load")
    elif len(parts) > 1:
        loads = [*(tuple(part.loads) for part in parts), permanent]
        effects = _Effects(structure, loads, _FEW_PLACES)
        dead = effects.values[-1] * np.where(effects.values[-1] > 0, *dead_factors)
        warnings += _complete(named, _Envelope(effects, effects.values[:-1], dead))
    return {
        name: tuple(
            load for part, is_on in zip(parts, present, strict=True) if is_on for load in part.loads
        )
        for present, name in named.items()
    }, warnings


def mixed_factors(
    structure: Structure, cases: LoadCases, ranges: Floats, usual: list[tuple[bool, ...]]
) -> list[tuple[bool, ...]]:
    """Each case takes the low or the high factor of its row of `ranges`. Returns the choices that
    the envelope needs beyond the `usual` ones, as whether each case is high."""
    effects = _Effects(structure, list(cases.values()), _MANY_PLACES)
    low, high = ranges.T[:, :, None, None, None]
    envelope = _Envelope(effects, (high - low) * effects.values, (low * effects.values).sum(axis=0))
    choices = list(usual)
    while worst := envelope.worst_missing(choices, _MIXED_SHORTFALL):
        choices.append(worst.present)
    return choices[len(usual) :]


def _usual(positions: list[tuple[int, int] | None]) -> dict[tuple[bool, ...], str]:
    """A floor bends most when those above and below have the opposite arrangement, so in a frame
    each comes twice: A has it on the first floor and the third, and B on the second. Columns bend
    most when all the floors are alike."""
    has_floors = any(position and position[0] for position in positions)
    named = {(True,) * len(positions): ALL_SPANS}
    for name, is_loaded in _ALONG_A_FLOOR.items():
        ways = {name: (True, True)} if name in ("odd", "even") or not has_floors else {}
        if has_floors:
            ways |= {f"{name} A": (True, False), f"{name} B": (False, True)}
        for way, by_floor in ways.items():
            on = tuple(at is None or is_loaded(at[1]) == by_floor[at[0] % 2] for at in positions)
            if any(on):
                named.setdefault(on, way)
    return named


def _off_one_column(structure: Structure, parts: list[_LoadPart]) -> dict[tuple[bool, ...], str]:
    """Everything but the loads on the joints of one line of columns. The frame then sways nearly
    as much, and those columns lose compression that would have added to their resistance."""
    joints = {
        index: structure.nodes[load.node]
        for index, part in enumerate(parts)
        if part.position is None and isinstance(load := part.loads[0], NodeLoad)
    }
    feet = {
        round(structure.nodes[m.start].x, 3)
        for i, m in enumerate(structure.members)
        if is_upright(structure, i)
    }
    found = {}
    for node in joints.values():
        off = [index for index, other in joints.items() if round(other.x - node.x, 3) == 0]
        if round(node.x, 3) in feet and len(off) < len(parts):
            found[tuple(index not in off for index in range(len(parts)))] = f"all but {node.name}"
    return found


def _parts(structure: Structure, imposed: LoadCases) -> list[_LoadPart]:
    lines = find_spans(structure)
    heights = [round(structure.nodes[spans[0].nodes[0]].y, 3) for spans in lines]
    levels = {height: level for level, height in enumerate(sorted(set(heights)))}
    on_span: dict[tuple[str, int], tuple[Hashable, tuple[int, int]]] = {}
    for spans, height in zip(lines, heights, strict=True):
        for rank, span in enumerate(spans):
            within = span.nodes[1:-1] + (() if span.tip is None else (span.tip,))
            places = [*(("member", m) for m in span.members), *(("node", n) for n in within)]
            # An arch bends most with only a part of it loaded.
            owners = places if _is_arched(structure, span) else [span.members] * len(places)
            for place, owner in zip(places, owners, strict=True):
                on_span[place] = owner, (levels[height], rank)
    parts: dict[Hashable, _LoadPart] = {}
    for case, loads in imposed.items():
        for load in loads:
            if isinstance(load, NodeLoad | Settlement):
                place = "node", load.node
            else:
                place = "member", load.member
            whole, position = on_span.get(place, (place, None))
            parts.setdefault((case, whole), _LoadPart([], position)).loads.append(load)
    return list(parts.values())


def _is_arched(structure: Structure, span: Span) -> bool:
    if structure.type != "frame" or span.is_cantilever:
        return False
    points = np.array([(structure.nodes[node].x, structure.nodes[node].y) for node in span.nodes])
    (x, y), (across, up) = (points - points[0]).T, points[-1] - points[0]
    return bool(abs(y * across - x * up).max() > _FLAT_RISE * (across**2 + up**2))


class _Effects:
    """Moment, shear and axial force, of either sign, at some `places` along each segment.

    `values` are by set of loads, force, place and segment.
    """

    def __init__(self, structure: Structure, loads: list[tuple[Load, ...]], places: Floats) -> None:
        cases = {str(index): each for index, each in enumerate(loads)}
        state = elastic_state(structure, cases, {name: {name: 1.0} for name in cases})
        segments = state.segments
        along = segments.start + places * (segments.end - segments.start)
        cubics = np.stack([state.moment, state.shear, state.axial], axis=1)
        values = evaluate(cubics[:, :, None], along)
        self.values: Floats = np.concatenate([values, -values], axis=2)
        self.names = [structure.members[member].name for member in segments.member]
        self.ends = state.matrices.ends[segments.member]


@dataclass(frozen=True)
class _Missing:
    """The arrangement that governs where the envelope falls shortest."""

    present: tuple[bool, ...]
    shortfall: float
    force: str
    member: str


class _Envelope:
    """Of the effects `always`, with any choice of the `optional` ones."""

    def __init__(self, effects: _Effects, optional: Floats, always: Floats) -> None:
        self.names, self.optional, self.always = effects.names, optional, always
        self.exact = np.maximum(always + optional.clip(0).sum(axis=0), 0.0)
        at_nodes = np.zeros((effects.ends.max() + 1, 3))
        for node in effects.ends.T:
            np.maximum.at(at_nodes, node, self.exact.max(axis=1).T)
        nearby = at_nodes[effects.ends].max(axis=1).T[:, None]
        self.scale = np.maximum(nearby, max(0.02 * self.exact.max(), 1e-200))

    def worst_missing(self, choices: list[tuple[bool, ...]], allowed: float) -> _Missing | None:
        """The empty choice is always among the `choices`."""
        added = np.tensordot(np.array(choices, float), self.optional, 1).max(axis=0).clip(0)
        short = ((self.exact - (self.always + added).clip(0)) / self.scale).round(9)
        if short.max() <= allowed:
            return None
        force, place, segment = np.unravel_index(short.argmax(), short.shape)
        effects = self.optional[:, force, place, segment]
        present = tuple((effects > 1e-9 * effects.max()).tolist())
        return _Missing(present, float(short.max()), _FORCES[force], self.names[segment])


def _complete(named: dict[tuple[bool, ...], str], envelope: _Envelope) -> list[str]:
    allowed, most = next(
        each for parts, each in _TOLERANCES.items() if len(envelope.optional) <= parts
    )
    added = 0
    while (worst := envelope.worst_missing(list(named), allowed)) and added < most:
        added += 1
        named[worst.present] = f"extra {added}, for {worst.member}"
    if worst is None:
        return []
    return [
        "`auto` has the code's simplified arrangements of live load; the worst possible one would "
        f"add {worst.shortfall:.0%} to the {worst.force} at {worst.member}"
    ]
