"""The exact resistance of rectangular and flanged sections, by strain compatibility.

Depths are measured from the compressed face, and moments are about the shape's `axis`. Every field
may be an array, one entry for each section.

One number, the `state`, runs through all the ultimate strain planes of EN 1992-1-1:2004,
Figure 6.1. Up to 1 it is x/h, with the face at the crushing strain. From 1 to 2 the whole section
is compressed, and the plane turns about the depth that is at the peak strain until it is uniform.
"""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.sections.laws import Laws
from rcopt.sections.roots import rising_root

_FIRST_STATE, _LAST_STATE = 1e-12, 2.0
_CURVE_STATES = np.r_[np.linspace(0, 1, 121) ** 1.5, np.linspace(1, 2, 41)[1:]][:, None]


@dataclass(frozen=True)
class Shape:
    """A web, and the flange that overhangs it at the compressed face."""

    width: Values
    depth: Values
    overhang: Values = 0.0  # flange width less web width
    flange_depth: Values = 0.0
    offset: Values = 0.0  # of the axis from mid-depth, toward the compressed face

    @property
    def axis(self) -> Values:
        """The depth at which the axial force acts."""
        return self.depth / 2 - self.offset


@dataclass(frozen=True)
class Layer:
    area: Values
    depth: Values


@dataclass(frozen=True)
class Ultimate:
    moment: Floats
    neutral_axis: Floats


class StrainPlane:
    """An ultimate state of strain, and its forces, kN and kNm. Compression is positive."""

    def __init__(self, shape: Shape, laws: Laws, state: Values) -> None:
        self.shape, self.laws = shape, laws
        state = np.clip(state, _FIRST_STATE, _LAST_STATE)
        self.compressed_depth = np.minimum(state, 1.0) * shape.depth
        self.plateau = (1 - laws.peak_strain / laws.crushing_strain) * self.compressed_depth
        # The share of the peak strain that is lost for each mm below the plateau.
        self.fall = np.minimum(2.0 - state, 1.0) / (self.compressed_depth - self.plateau)

    @property
    def neutral_axis(self) -> Floats:
        depth: Floats = self.plateau + 1 / np.maximum(self.fall, 1e-12)
        return depth

    def concrete(self) -> tuple[Floats, Floats]:
        """The concrete's force and moment."""
        shape = self.shape
        force, moment = self._strip(shape.width, self.compressed_depth)
        if np.any(shape.overhang):
            reach = np.minimum(shape.flange_depth, self.compressed_depth)
            flange_force, flange_moment = self._strip(shape.overhang, reach)
            return force + flange_force, moment + flange_moment
        return force, moment

    def steel(self, depth: Values) -> tuple[Floats, Floats]:
        """The force and moment of 1 mm2 of steel, less those of the concrete that it displaces."""
        laws = self.laws
        lost = self.fall * (depth - self.plateau)
        elastic = laws.steel_modulus * laws.peak_strain * (1 - lost)
        stress = np.minimum(np.maximum(elastic, -laws.steel_strength), laws.steel_strength)
        displaced = 1 - np.minimum(np.maximum(lost, 0.0), 1.0) ** laws.exponent
        force = (stress - laws.concrete_strength * displaced) / 1e3
        return force, force * (self.shape.axis - depth) / 1e3

    def forces(self, layers: tuple[Layer, ...]) -> tuple[Floats, Floats]:
        force, moment = self.concrete()
        for layer in layers:
            unit_force, unit_moment = self.steel(layer.depth)
            force, moment = force + layer.area * unit_force, moment + layer.area * unit_moment
        return force, moment

    def _strip(self, width: Values, reach: Floats) -> tuple[Floats, Floats]:
        """A full rectangle of stress, less what the curve falls short of it below the plateau."""
        power = self.laws.exponent
        curved = np.maximum(reach - self.plateau, 0.0)
        shortfall = curved * (curved * self.fall) ** power / (power + 1)
        shortfall_depth = self.plateau + curved * (power + 1) / (power + 2)
        axis = self.shape.axis
        scale = width * self.laws.concrete_strength / 1e3
        moment = reach * (axis - reach / 2) - shortfall * (axis - shortfall_depth)
        return scale * (reach - shortfall), scale * moment / 1e3


def axial_range(shape: Shape, layers: tuple[Layer, ...], laws: Laws) -> tuple[Floats, Floats]:
    """The least and the greatest axial force that a section carries. Tension is positive."""
    squash, _ = StrainPlane(shape, laws, _LAST_STATE).forces(layers)
    pull, _ = StrainPlane(shape, laws, _FIRST_STATE).forces(layers)
    return -squash, -pull


def ultimate(shape: Shape, layers: tuple[Layer, ...], laws: Laws, axial: Floats) -> Ultimate:
    """The resistance under an axial force, tension positive, which must be in `axial_range`."""
    state = rising_root(
        lambda trial: StrainPlane(shape, laws, trial).forces(layers)[0] + axial,
        np.zeros(len(axial)),
        np.full(len(axial), _LAST_STATE),
    )
    plane = StrainPlane(shape, laws, state)
    return Ultimate(plane.forces(layers)[1], plane.neutral_axis)


class InteractionCurve:
    """Each section's curve, as so many chords that they lose under 0.5% of the moment.

    `layers` are for 1 mm2 of steel in all, so that one curve serves for any area.
    """

    def __init__(self, shape: Shape, layers: tuple[Layer, ...], laws: Laws) -> None:
        plane = StrainPlane(shape, laws, _CURVE_STATES)
        self._concrete = np.array(plane.concrete())
        self._steel = np.array(plane.forces(layers)) - self._concrete

    def moment(self, area: Floats, load: Floats) -> Floats:
        """The resistance under a compression, whose last axis runs over the sections. It is 0
        past the squash load."""
        forces, moments = self._concrete + area * self._steel
        found = np.empty_like(load)
        for each in range(len(area)):
            found[..., each] = np.interp(
                load[..., each], forces[:, each], moments[:, each], right=0
            )
        return found
