"""Layered sections against thin strips, differences, and the closed-form ultimate resistance."""

from dataclasses import replace

import numpy as np
import pytest

from rcopt.classic.sections import classic_laws
from rcopt.sections.fibres import Fibres
from rcopt.sections.strain_limits import extreme_strains, resistance
from rcopt.sections.ultimate import Layer, Shape, ultimate

COUNT = 60
LEVELS, AREAS = np.array([0.25, 0.18, -0.26]), np.array([1500, 600, 800])


def tees(laws, hardening=1.0):
    """300 x 600 with a flange of 900 x 150, and three layers."""

    def each(values):
        return np.repeat(np.array(values, float)[..., None], COUNT, axis=-1)

    shape = each(0.3), each(0), each([0.3, 0.6]), each([0.3, -0.15])
    return Fibres(
        laws, hardening, *shape, each(LEVELS), each(AREAS / 1e6), each([0.25, -0.26]), each(1)
    )


def planes(seed):
    top, bottom = np.random.default_rng(seed).uniform(-0.0035, 0.006, (2, COUNT))
    return (top + bottom) / 2, (bottom - top) / 0.6


@pytest.mark.parametrize("exponent", [1, 1.6, 2])
def test_forces_agree_with_thin_strips(exponent):
    strain, curvature = planes(0)

    def concrete(e):
        return -20e3 * (1 - np.clip(1 + e / 0.002, 0, 1) ** exponent)

    levels = (np.arange(6000) + 0.5) / 1e4 - 0.3
    forces = concrete(strain[:, None] + curvature[:, None] * levels)
    forces *= np.where(levels < -0.15, 0.9, 0.3) / 1e4
    in_bars = strain[:, None] + curvature[:, None] * LEVELS
    steel = np.interp(in_bars, [-0.045, -0.002, 0.002, 0.045], [-440e3, -400e3, 400e3, 440e3])
    bars = (steel - concrete(in_bars)) * AREAS / 1e6

    found = tees(replace(classic_laws(20, 400), exponent=exponent), hardening=1.1).respond(
        strain, curvature
    )
    assert found.axial == pytest.approx(forces.sum(1) + bars.sum(1), abs=0.05)
    assert found.moment == pytest.approx(forces @ levels + bars @ LEVELS, abs=0.02)


@pytest.mark.parametrize("exponent", [1, 2])
def test_the_tangent_is_consistent(exponent):
    fibres, (strain, curvature), step = (
        tees(replace(classic_laws(20, 400), exponent=exponent), 1.1),
        planes(1),
        1e-9,
    )
    here = fibres.respond(strain, curvature)
    pulled, bent = (
        fibres.respond(strain + step, curvature),
        fibres.respond(strain, curvature + step),
    )
    for change, stiffness in (
        (pulled.axial - here.axial, here.axial_stiffness),
        (pulled.moment - here.moment, here.coupling),
        (bent.axial - here.axial, here.coupling),
        (bent.moment - here.moment, here.bending_stiffness),
    ):
        assert change / step == pytest.approx(stiffness, rel=1e-4, abs=1)


@pytest.mark.parametrize("sign", [1, -1])
def test_resistance_agrees_with_the_ultimate_section(sign):
    laws, axial = classic_laws(20, 400), np.linspace(-4000, -300, COUNT)
    layers = tuple(Layer(a, 300 + 1e3 * sign * z) for a, z in zip(AREAS, LEVELS, strict=True))
    if sign < 0:  # the closed form has its flange at the compressed face only
        axial = np.linspace(-2500, 300, COUNT)
    shape = Shape(300, 600, 600 * (sign > 0), 150)
    expected = ultimate(shape, layers, laws, axial).moment
    found = resistance(tees(laws), axial, np.full(COUNT, sign))
    assert sign * found.moment == pytest.approx(expected, abs=0.05)


def test_a_plane_is_within_the_limits_just_when_its_moment_is_resisted():
    fibres = tees(replace(classic_laws(20, 400), steel_strain_limit=0.01), hardening=1.05)
    for seed in range(5):
        strain, curvature = planes(seed)
        share = extreme_strains(fibres, strain, curvature).utilisation
        at_limit = fibres.respond(strain / share, curvature / share)
        found = resistance(fibres, at_limit.axial, np.sign(curvature))
        assert found.moment == pytest.approx(at_limit.moment, abs=1e-3)
