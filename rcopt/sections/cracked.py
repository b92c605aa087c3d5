"""A cracked, elastic section. Compression steel is left out, on the safe side."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.sections.roots import rising_root
from rcopt.sections.ultimate import Layer, Shape


@dataclass(frozen=True)
class Cracked:
    neutral_axis: Floats
    modulus: Floats  # kNm for each N/mm2 in the steel


def cracked(shape: Shape, d: Values, area: Values, modular_ratio: float) -> Cracked:
    steel = modular_ratio * np.maximum(area, 1e-9)

    def balance(width: Values, extra_area: Values, extra_moment: Values) -> Floats:
        """The x at which width x^2 / 2 + extra_area x - extra_moment = steel (d - x)."""
        linear, constant = steel + extra_area, steel * d + extra_moment
        root: Floats = 2 * constant / (linear + np.sqrt(linear**2 + 2 * width * constant))
        return root

    flange = shape.overhang * shape.flange_depth
    in_flange = balance(shape.width + shape.overhang, 0.0, 0.0)
    in_web = balance(shape.width, flange, flange * shape.flange_depth / 2)
    x = np.where(in_flange <= shape.flange_depth, in_flange, in_web)
    below_flange = np.maximum(x - shape.flange_depth, 0.0)
    concrete = (shape.width * x**3 + shape.overhang * (x**3 - below_flange**3)) / 3
    return Cracked(x, (concrete + steel * (d - x) ** 2) / (modular_ratio * (d - x)) / 1e6)


def area_for_stress(
    shape: Shape, d: Floats, moment: Floats, stress: float, modular_ratio: float
) -> Floats:
    """The area, mm2, whose stress under `moment` is `stress`. The lever arm is from 2/3 d to d."""
    at_full_lever = moment * 1e6 / (stress * d)
    return rising_root(
        lambda area: cracked(shape, d, area, modular_ratio).modulus * stress - moment,
        at_full_lever,
        1.5 * at_full_lever,
    )


@dataclass(frozen=True)
class CrackedState:
    stress: Floats  # in the steel of the face in tension
    neutral_axis: Floats  # 0 where the whole section is in tension
    strain_ratio: Floats  # of the other face's tensile strain to this one's


def in_bending(shape: Shape, steel: Layer, modular_ratio: float, moment: Floats) -> CrackedState:
    state = cracked(shape, steel.depth, steel.area, modular_ratio)
    return CrackedState(moment / state.modulus, state.neutral_axis, 0 * moment)


def under_axial_force(
    shape: Shape, layers: tuple[Layer, Layer], modular_ratio: float, moment: Floats, axial: Floats
) -> CrackedState:
    """`layers` are the steel of the face in tension, and of the other face. Tension is positive."""
    d, near = layers[0].depth, layers[1].depth
    area, other = (np.maximum(layer.area, 1e-9) for layer in layers)
    axial = 1e3 * axial
    # A moment the other way only relieves this face of a compressed member.
    moment = 1e6 * np.where(axial <= 0, np.maximum(moment, 0.0), moment)
    about_steel = moment - axial * (d - shape.axis)

    def forces(x: Floats) -> tuple[Floats, Floats]:
        """The force, and the moment about the steel, where its stress rises by 1 for each mm."""
        below = np.maximum(x - shape.flange_depth, 0.0)
        push = (shape.width * x**2 + shape.overhang * (x**2 - below**2)) / 2 / modular_ratio
        about_axis = (shape.width * x**3 + shape.overhang * (x**3 - below**3)) / 3 / modular_ratio
        pull = other * np.maximum(near - x, 0.0)
        return area * (d - x) + pull - push, about_axis + push * (d - x) - pull * (d - near)

    def misfit(x: Floats) -> Floats:
        force, couple = forces(x)
        return axial * couple - about_steel * force

    whole = np.broadcast_to(d, np.broadcast(about_steel, area).shape)
    x = rising_root(misfit, 0.0 * whole, whole)
    force, couple = forces(x)
    slope = (axial * force * d**2 + about_steel * couple) / ((force * d) ** 2 + couple**2)

    # With no concrete in compression, the two layers share the force by the lever rule.
    in_other = -about_steel / (d - near)
    own, theirs = (axial - in_other) / area, in_other / other
    gradient = (own - theirs) / (d - near)
    at_far_face, at_face = own - gradient * d, own + gradient * (shape.depth - d)
    is_tie = (axial > 0) & (at_far_face >= 0)
    return CrackedState(
        np.maximum(np.where(is_tie, own, slope * (d - x)), 0.0),
        np.where(is_tie, 0.0, x),
        np.where(is_tie, np.minimum(at_far_face / np.maximum(at_face, 1e-9), 1.0), 0.0),
    )
