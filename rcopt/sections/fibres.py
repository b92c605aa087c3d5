"""The forces and the stiffness of layered sections under any plane of strain. In m and kN.

A level is measured from the member's axis toward the bottom face; the strain there is
`strain + curvature * level`. Tension is positive. The last axis of every array runs over sections.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.sections.laws import Laws

_KPA = 1e3  # in one N/mm2
_FLAT = 1e-30  # stands in for a curvature of 0
# Two springs at the faces, as shares of the concrete's stiffness. The first keeps the tangent
# regular. The second acts only far past the strain limits, so that an overloaded trial design
# still has an equilibrium from which the optimiser can find its way back.
_RESIDUAL, _GUARD, _GUARD_FROM = 1e-6, 0.01, 2.0


class Response(NamedTuple):
    """The forces, and their derivatives by strain and curvature."""

    axial: Floats
    moment: Floats
    axial_stiffness: Floats
    coupling: Floats
    bending_stiffness: Floats


@dataclass(frozen=True)
class Fibres:
    laws: Laws
    hardening: float  # the steel's stress at its strain limit, over its yield stress
    half_depth: Floats
    middle: Floats  # the level of mid-depth
    widths: Floats  # of two rectangles that hang from the top: the web, and the overhang
    bottoms: Floats  # their lower levels
    levels: Floats  # of each layer of steel
    areas: Floats
    outermost: Floats  # the levels at which the steel's strain is limited: bottom, top
    stretch: Floats  # 1 + effective creep: the factor on the concrete's peak strain

    def __getitem__(self, sections: Ints) -> Fibres:
        laws, hardening, *arrays = vars(self).values()
        return Fibres(laws, hardening, *(each[..., sections] for each in arrays))

    @property
    def peak_strain(self) -> Floats:
        return self.laws.peak_strain * self.stretch

    @property
    def crushing_strain(self) -> Floats:
        """Creep lengthens the rising branch, but is given no credit for a longer plateau."""
        stretched = self.laws.crushing_strain + self.laws.peak_strain * (self.stretch - 1)
        return stretched.clip(max=self.laws.steel_strain_limit)

    @property
    def squash_load(self) -> Floats:
        """Of the concrete alone, kN."""
        area: Floats = (self.widths * (self.bottoms - self.middle + self.half_depth)).sum(axis=0)
        return area * self.laws.concrete_strength * _KPA

    def respond(self, strain: Floats, curvature: Floats) -> Response:
        """The concrete is integrated between the levels at which its law changes."""
        strain = strain[..., None, :]
        curvature = np.where(abs(curvature) < _FLAT, _FLAT, curvature)[..., None, :]
        top, bottom = self.middle - self.half_depth, self.bottoms
        neutral = np.minimum(np.maximum(-strain / curvature, top), bottom)
        knee = np.minimum(np.maximum(-(strain + self.peak_strain) / curvature, top), bottom)

        face = np.where(curvature > 0, top, bottom)
        plateau = abs(knee - face) * self.widths * (-_KPA * self.laws.concrete_strength)
        sums = [plateau, plateau * (knee + face) / 2, *np.zeros((3, *plateau.shape))]
        curved = abs(knee - neutral) * self.widths
        for point, weight in _gauss_rule(self.laws.exponent):
            level = neutral + point * (knee - neutral)
            stress, modulus = self._rising(strain + curvature * level)
            _add(sums, level, stress * (weight * curved), modulus * (weight * curved))
        faces = self.middle + np.array([-self.half_depth, self.half_depth])
        _add(sums, faces, *self._springs(strain + curvature * faces))
        sums = [each[..., 0, :] + each[..., 1, :] for each in sums]

        for level, area in zip(self.levels, self.areas, strict=True):
            stress, modulus = self.in_steel(strain[..., 0, :] + curvature[..., 0, :] * level)
            _add(sums, level, stress * area, modulus * area)
        return Response(*sums)

    def in_steel(self, strain: Floats) -> tuple[Floats, Floats]:
        """A bar's stress and tangent modulus, less those of the concrete that it displaces."""
        stress, modulus = self.steel_law(strain)
        displaced, its_modulus = self._rising(strain)
        on_curve = (strain < 0) & (strain > -self.peak_strain)
        return stress - displaced, modulus - its_modulus * on_curve

    def steel_law(self, strain: Floats) -> tuple[Floats, Floats]:
        laws = self.laws
        modulus, knee = laws.steel_modulus * _KPA, laws.yield_strain
        rise = (self.hardening - 1) * knee / max(laws.steel_strain_limit - knee, knee) * modulus
        elastic = np.minimum(np.maximum(strain, -knee), knee)
        stress = (modulus - rise) * elastic + rise * strain
        return stress, np.where(elastic == strain, modulus, rise)

    def _rising(self, strain: Floats) -> tuple[Floats, Floats]:
        """The concrete's stress, and the modulus of its rising branch: EN 1992-1-1, Eq. 3.17."""
        strength, power = self.laws.concrete_strength * _KPA, self.laws.exponent
        left = np.minimum(np.maximum(1 + strain / self.peak_strain, 0.0), 1.0)
        slope = left ** (power - 1)
        return strength * (slope * left - 1), slope * (power * strength / self.peak_strain)

    def _springs(self, strain: Floats) -> tuple[Floats, Floats]:
        stiffness = self.squash_load / self.peak_strain / 2
        low, high = -_GUARD_FROM * self.crushing_strain, _GUARD_FROM * self.laws.steel_strain_limit
        beyond = strain - np.minimum(np.maximum(strain, low), high)
        force = stiffness * (_RESIDUAL * strain + _GUARD * beyond)
        return force, stiffness * (_RESIDUAL + _GUARD * (beyond != 0))


def _add(sums: list[Floats], level: Floats, force: Floats, stiffness: Floats) -> None:
    coupling = stiffness * level
    parts = force, force * level, stiffness, coupling, coupling * level
    for total, part in zip(sums, parts, strict=True):
        total += part


@cache
def _gauss_rule(exponent: float) -> list[tuple[float, float]]:
    """Two points are exact for a line or a parabola. Only concrete above C50 needs more."""
    points, weights = np.polynomial.legendre.leggauss(2 if exponent in (1, 2) else 8)
    return list(zip(((points + 1) / 2).tolist(), (weights / 2).tolist(), strict=True))
