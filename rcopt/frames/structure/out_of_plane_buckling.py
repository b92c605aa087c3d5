"""Slender columns out of the frame's plane, by the general method of EN 1992-1-1, 5.8.6.

Nominal curvature alone is unsafe in a heavily loaded column with little steel:
creep can make it buckle long before a section fails.
"""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.frames.structure.columns import ColumnForces
from rcopt.frames.structure.out_of_plane import OutOfPlane
from rcopt.sections.fibres import Fibres
from rcopt.sections.roots import rising_root
from rcopt.sections.strain_limits import extreme_strains

# The difference between the strains at two faces, over the crushing strain.
_CURVATURES = 3 * np.linspace(0, 1, 61)[1:, None] ** 2


@dataclass(frozen=True)
class Struts:
    """By slender column, in kNm."""

    column: Ints
    loading: Ints
    moment: Floats  # from its imperfection
    resistance: Floats


def struts(across: OutOfPlane, forces: ColumnForces, steel: Floats) -> Struts:
    """Each is pin-ended over its effective length, with its greatest load at the eccentricity of
    its imperfection. That moment is held against the greatest that the strut could carry."""
    moments = across.moments(forces, steel)
    at = np.flatnonzero(moments.second_order.any(axis=0))
    row = forces.axial[0].argmin(axis=0)[at]
    load, moment = -forces.axial[0, row, at], moments.imperfection[row, at]
    if not len(at):
        return Struts(at, row, moment, moment)
    return Struts(
        at,
        row,
        moment,
        first_order_resistance(_fibres(across, steel)[at], load, moment, across.length[at]),
    )


def first_order_resistance(fibres: Fibres, load: Floats, moment: Floats, length: Floats) -> Floats:
    """The greatest first-order moment in kNm: that at midheight, less N times the deflection.

    The curvature is uniform as far as `moment` causes it, and beyond that a sine wave.
    """
    curvature = _CURVATURES * fibres.crushing_strain / (2 * fibres.half_depth)
    reach = curvature * fibres.half_depth + 2 * fibres.crushing_strain
    strain = rising_root(lambda each: fibres.respond(each, curvature).axial + load, -reach, reach)
    resisted = fibres.respond(strain, curvature).moment
    uniform = curvature * np.minimum(moment / np.maximum(resisted, 1e-9), 1.0)
    deflection = length**2 * (uniform / 8 + (curvature - uniform) / np.pi**2)
    resisted *= extreme_strains(fibres, strain, curvature).utilisation <= 1
    greatest: Floats = (resisted - load * deflection).max(axis=0)
    return greatest


def _fibres(across: OutOfPlane, steel: Floats) -> Fibres:
    """The columns' sections, turned to bend about their other axis."""
    columns, code = across.columns, across.columns.frame.code
    half, levels = columns.width / 2e3, across.places / 1e3
    return Fibres(
        laws=code.laws,
        hardening=1.0,
        half_depth=half,
        middle=0 * half,
        widths=np.array([columns.depth / 1e3, 0 * half]),
        bottoms=np.array([half, half]),
        levels=levels,
        areas=across.shares * steel / 1e6,
        outermost=np.array([levels.max(axis=0), levels.min(axis=0)]),
        stretch=np.full(len(half), 1 + code.effective_creep),
    )
