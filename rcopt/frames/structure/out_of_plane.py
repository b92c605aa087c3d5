"""Columns about their other axis, alone and with the bending in the plane: EN 1992-1-1, 5.8.9.

A plane structure has no first-order moment out of its plane but that of the imperfection.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.codes.inputs import BiaxialBending, ColumnMoments, ColumnUnderLoad
from rcopt.frames.structure.columns import ColumnActions, ColumnForces, Columns
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.sections.ultimate import InteractionCurve, Layer, Shape

# Steel that is given as an area is taken as this many bars in each face, which is on the safe side.
_BARS_IN_AN_AREA = 6
# The diameters in each row of bars across a column's width. A pair of side bars is such a row.
ColumnLayers = list[list[float]]


@dataclass(frozen=True)
class OutOfPlaneUtilisation:
    """By loading and column. All are 0 in a column that is held throughout."""

    moment: Floats
    resistance: Floats
    biaxial: Floats  # at most 1

    @property
    def ratio(self) -> Floats:
        ratio: Floats = np.maximum(self.moment / np.maximum(self.resistance, 1e-9), self.biaxial)
        return ratio


class OutOfPlane:
    """For one arrangement of the columns' bars, whose area may then be scaled."""

    def __init__(self, columns: Columns, bars: list[ColumnLayers]) -> None:
        self.columns, frame = columns, columns.frame
        self.length = effective_lengths(columns)
        # A sine wave over the effective length is this great at the column's ends.
        waves = columns.length / np.maximum(self.length, 1e-9)
        self._at_ends = np.where((waves > 0.999) & (waves < 2), abs(np.cos(np.pi / 2 * waves)), 1.0)
        self.shares, self.places = shares, places = _across_the_width(columns, bars)
        radius_of_gyration = np.sqrt((shares * places**2).sum(axis=0))
        self._d = frame.code.spread_effective_depth(columns.width, radius_of_gyration)
        layers = tuple(map(Layer, shares, columns.width / 2 + places))
        self._curve = InteractionCurve(Shape(columns.depth, columns.width), layers, frame.code.laws)

    def moments(self, forces: ColumnForces, steel: Floats) -> ColumnMoments:
        columns, load = self.columns, self._load(forces)
        sizes = columns.depth, columns.width, self._d, steel, 1e3 * self.length
        turned = ColumnUnderLoad(*sizes, load, 0 * load, np.ones_like(load))
        return columns.frame.code.column_moments(turned)

    def _load(self, forces: ColumnForces) -> Floats:
        load: Floats = np.maximum(-forces.axial[0], 0.0) * (self.length > 0)
        return load

    def use(
        self, forces: ColumnForces, actions: ColumnActions, resistances: Floats, steel: Floats
    ) -> OutOfPlaneUtilisation:
        """Under the greatest compression. `resistances` are those in the plane, by face.

        The ends and the middle are each judged twice, with the imperfection in either plane.
        """
        columns, code = self.columns, self.columns.frame.code
        load = self._load(forces)
        across, resistance = self.moments(forces, steel), self._curve.moment(steel, load)

        along, peak = actions.parts, forces.moments.max(axis=0)
        at_ends = forces.moments, along.imperfection[0] * ~columns.leans, self._at_ends
        midway = along.equivalent[0] + along.second_order[0] - peak + forces.moments
        biaxial = 0 * load
        for moments, imperfection, share in (at_ends, (midway, along.imperfection[0], 1.0)):
            for in_plane, out_of_plane in ((imperfection, 0.0), (0.0, across.imperfection)):
                bending = BiaxialBending(
                    (np.maximum(moments + in_plane, 0), share * across.second_order + out_of_plane),
                    (resistances, resistance),
                    (columns.depth, columns.width),
                    (columns.frame.effective_length[columns.members], self.length),
                    load,
                    steel,
                )
                biaxial = np.maximum(biaxial, code.biaxial_ratio(bending).max(axis=0))
        moment = np.maximum(across.imperfection + across.second_order, across.least)
        return OutOfPlaneUtilisation(moment, resistance, biaxial * (load > 0))


def effective_lengths(columns: Columns) -> Floats:
    """In m: the section's, or else the length between restraints. A column that nothing holds at
    one end is as free there out of the plane as in it."""
    frame, members = columns.frame, columns.members
    given = np.array([frame.concrete.sections[m].out_of_plane_length for m in members], float)
    standing_free = frame.unbraced_length[members] * frame.has_free_end[members]
    return np.where(np.isnan(given), np.maximum(columns.length, standing_free), given)


def _across_the_width(columns: Columns, bars: list[ColumnLayers]) -> tuple[Floats, Floats]:
    """By place and column: the shares of its steel, and their distances from its middle, in mm.

    The steel of each layer is spread evenly from one corner to the other.
    """
    found: list[dict[float, float]] = []
    for member, layers in zip(columns.members.tolist(), bars, strict=True):
        found.append(defaultdict(float))
        section = columns.frame.concrete.sections[member]
        for sizes in layers or [[USUAL_BAR] * _BARS_IN_AN_AREA]:
            reach = section.width / 2 - section.edge(max(sizes)) - max(sizes) / 2
            for rank in range(len(sizes)):
                place = reach * (2 * rank / (len(sizes) - 1) - 1) if sizes[1:] else 0.0
                found[-1][round(place, 6)] += sum(map(bar_area, sizes)) / len(sizes)
    areas, places = np.zeros((2, max(map(len, found), default=1), len(found)))
    for column, steel in enumerate(found):
        places[: len(steel), column], areas[: len(steel), column] = [*steel], [*steel.values()]
    return areas / areas.sum(axis=0), places
