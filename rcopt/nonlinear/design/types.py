"""The unknowns of a design: the deck's steel types, or the code design's zones."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from rcopt.errors import DeckError
from rcopt.frames.design.methods import CodeDesigns
from rcopt.frames.design.zones import Zones
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.model.nonlinear import SteelLayer, SteelType
from rcopt.model.reinforced import FACES
from rcopt.solver import NoDesignError

_CORNER_BARS = 2 * bar_area(12.0)  # mm2: no face has less than two 12 mm bars


def with_bounds(frame: ConcreteFrame, types: tuple[SteelType, ...]) -> tuple[SteelType, ...]:
    """Where the deck gives no bound, the code's least and greatest steel for one face."""
    sections, code = frame.sections, frame.code
    gross = sections.width * sections.depth
    d = sections.depth - sections.axis_distance(np.arange(len(gross)), USUAL_BAR)
    elastic = frame.first_order
    load = elastic.segments.member_peaks(-elastic.axial)[0].max(axis=0).clip(min=0)
    in_column = code.min_column_steel(load, gross) / 2
    in_beam = code.min_beam_steel(sections.width, d)
    least = np.maximum(np.where(frame.is_column, in_column, in_beam), _CORNER_BARS)
    most = code.max_steel_ratio * gross / np.where(frame.is_column, 2, 1)

    def bounded(each: SteelType) -> SteelType:
        members = [layer.member for layer in each.layers]
        low = math.ceil(least[members].max()) if each.least is None else each.least
        high = math.floor(most[members].min()) if each.most is None else each.most
        if low > high:
            raise DeckError.at(
                each.place,
                f"type {each.name} must have at least {low:g} mm2 and at most {high:g}; "
                "give both its min and its max",
            )
        return replace(each, least=float(low), most=float(high))

    return tuple(map(bounded, types))


def zone_types(frame: ConcreteFrame) -> tuple[SteelType, ...]:
    """A type for each face of each zone, and for each column. Groups share theirs.

    Their areas are those of the limit design, if there is one.
    """
    designs = CodeDesigns(frame)
    zones, lengths, groups = Zones(frame), frame.matrices.lengths, frame.concrete.groups
    ends = np.sort(
        [frame.chainage.local(zones.member, end) for end in (zones.low, zones.high)], axis=0
    )
    shared: dict[int, list[SteelLayer]] = defaultdict(list)
    for member, face, key, (start, end) in zip(
        zones.member.tolist(), zones.face, zones.shared.tolist(), ends.T.tolist(), strict=True
    ):
        length = frame.structure.length(frame.structure.members[member])
        end = length if end > length - 1e-4 else round(end, 4)
        shared[key].append(SteelLayer(member, FACES[face], round(start, 4) + 0.0, end))
    named: dict[str, list[SteelLayer]] = {}
    counts: dict[str, int] = defaultdict(int)
    for layers in sorted(
        shared.values(), key=lambda each: (each[0].member, each[0].face, each[0].start)
    ):
        counts[stem := f"{groups[layers[0].member][:45]} {layers[0].face}"] += 1
        named[f"{stem} {counts[stem]}"] = layers
    columns: dict[str, list[SteelLayer]] = defaultdict(list)
    for member in frame.columns.tolist():
        columns[groups[member]].append(SteelLayer(member, "both", 0.0, float(lengths[member])))
    for layers in columns.values():
        counts[stem := f"{groups[layers[0].member][:45]} faces"] += 1
        named[stem + f" {counts[stem]}" * (counts[stem] > 1)] = layers

    try:
        steel = designs.attempt("limit").reinforcement.steel
    except NoDesignError:
        return tuple(SteelType(name, tuple(layers)) for name, layers in named.items())

    def area(layer: SteelLayer) -> float:
        middle = (layer.start + layer.end) / 2
        zone = next(each for each in steel[frame.names[layer.member]] if each.end >= middle)
        return zone.top_mm2 if layer.face == "top" else zone.bottom_mm2

    return tuple(
        SteelType(name, tuple(layers), max(map(area, layers))) for name, layers in named.items()
    )
