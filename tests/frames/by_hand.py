"""Sections of C30 and B500 worked from the standard, with nothing of rcopt. In N and mm, but for
forces in kN and moments in kNm."""

import math

import numpy as np
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as peer

FCD, FYD, ES = 20.0, 500 / 1.15, 200_000
ECM, FCTM = peer.Ecm(peer.fcm(30)), peer.fctm(30)
MODULAR_RATIO = (1 + 2) * ES / ECM  # with a creep coefficient of 2
CREEP = 2 / 1.35  # effective, Eq. 5.19
SWAY_MODULUS = ECM / 1.2 / (1 + CREEP)  # Eqs. 5.20 and 5.27
ANCHORAGE = FYD / 4 / (2.25 * 0.7 * FCTM / 1.5)  # in diameters, with good bond


def area(count, diameter):
    return count * math.pi * diameter**2 / 4


def ultimate(width, depth, layers, load=0.0):
    """MRd about mid-depth, and x, by thin strips. `layers` are (area, depth)."""
    levels = (np.arange(4000) + 0.5) * depth / 4000
    areas, depths = np.array(layers).T

    def concrete(strain):
        return FCD * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2)

    def forces(x):
        slope = 0.0035 / x if x <= depth else 0.002 / (x - 3 / 7 * depth)
        strips = concrete(slope * (x - levels)) * width * depth / 4000
        strain = slope * (x - depths)
        bars = areas * (np.clip(ES * strain, -FYD, FYD) - concrete(strain))
        moment = strips @ (depth / 2 - levels) + bars @ (depth / 2 - depths)
        return (strips.sum() + bars.sum()) / 1e3, moment / 1e6

    x = brentq(lambda x: forces(x)[0] - load, 1e-3, 100 * depth)
    return forces(x)[1], x


def steel_for(moment, width=300, d=450):
    """Tension steel alone, under the parabola-rectangle block."""

    def resistance(steel):
        return steel * FYD * (d - 99 / 238 * steel * FYD / (17 / 21 * FCD * width)) / 1e6

    return brentq(lambda steel: resistance(steel) - moment, 0, 0.03 * width * d)


def cracked_depth(width, d, steel, ratio=MODULAR_RATIO):
    n_rho = ratio * steel / (width * d)
    return d * (math.sqrt(n_rho**2 + 2 * n_rho) - n_rho)


def in_service(width, depth, d, steel, moment, load=0.0):
    """The steel's stress, and x, under a compression at mid-depth."""
    about_steel = 1e6 * moment + 1e3 * load * (d - depth / 2)

    def stress(x):
        return MODULAR_RATIO * about_steel / (width * x / 2 * (d - x / 3)) * (d - x) / x

    x = brentq(lambda x: about_steel / (d - x / 3) - steel * stress(x) - 1e3 * load, 1e-3, d)
    return stress(x), x


def crack_width(width, depth, d, steel, stress, x, diameter=20, k2=0.5):
    around = peer.hc_eff(depth, d, x) if x else min(2.5 * (depth - d), depth / 2)
    ratio = steel / (width * around)
    strain = peer.eps_sm_eps_cm(stress, ES / ECM, ratio, 0.4, FCTM, ES)
    return strain * peer.sr_max_close(depth - d - diameter / 2, diameter, ratio, 0.8, k2)


def span_over_depth(required, provided, width=300, d=450):
    """Eqs. 7.16 and 7.17, with K at 1."""
    root = math.sqrt(30)
    share = root / 1000 / (required / (width * d))
    basic = 11 + 1.5 * root * share + 3.2 * root * max(share - 1, 0) ** 1.5
    return basic * min(provided / required, 1.5)


def second_order_moment(load, length, width, depth, d, steel):
    """M2 of 5.8.8.2(3). The length is in m."""
    n, omega = 1e3 * load / (width * depth * FCD), steel * FYD / (width * depth * FCD)
    for_load = min((1 + omega - n) / (1 + omega - 0.4), 1)
    for_creep = max(1 + (0.35 + 30 / 200 - 1e3 * length * 12**0.5 / depth / 150) * CREEP, 1)
    return load * for_load * for_creep * FYD / ES / (0.45 * d) * 1e3 * length**2 / 10


def column_rigidity(load, length, width, depth, d, steel):
    """Eq. 5.21, in kNm2."""
    k2 = min(1e3 * load / (width * depth * FCD) * 1e3 * length * 12**0.5 / depth / 170, 0.2)
    concrete = math.sqrt(30 / 20) * k2 * SWAY_MODULUS * width * depth**3 / 12
    return (concrete + ES * steel * (d - depth / 2) ** 2) / 1e9


def beam_rigidity(width, d, steel):
    """Fully cracked, in kNm2."""
    x = cracked_depth(width, d, steel, ES / SWAY_MODULUS)
    return ES * steel * (d - x) * (d - x / 3) / 1e9
