"""Section 3: materials. Stresses are in N/mm2."""

import math

from rcopt.codes.ec2.national import national_parameters
from rcopt.model.materials import Materials
from rcopt.sections.laws import Laws

_STRAIN_AT_GREATEST_FORCE = {"A": 0.025, "B": 0.05, "C": 0.075}  # Table C.1
STRENGTH_RANGE = 12, 90  # of fck: the classes of Table 3.1
_LIGHTWEIGHT = 22.0  # kN/m3


def fctm(fck: float) -> float:
    """Table 3.1: mean tensile strength."""
    return 0.3 * math.pow(fck, 2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


def ecm(fck: float) -> float:
    """Table 3.1: secant modulus."""
    return 22_000 * math.pow((fck + 8) / 10, 0.3)


def eps_c2(fck: float) -> float:
    """Table 3.1: the strain at the top of the parabola."""
    return 0.002 if fck <= 50 else (2 + 0.085 * math.pow(fck - 50, 0.53)) / 1000


def eps_c3(fck: float) -> float:
    """Table 3.1: the strain at the knee of the bilinear law."""
    return 0.00175 if fck <= 50 else (1.75 + 0.55 * (fck - 50) / 40) / 1000


def eps_cu2(fck: float) -> float:
    """Table 3.1: the crushing strain, of the bilinear law too."""
    return 0.0035 if fck <= 50 else (2.6 + 35 * ((90 - fck) / 100) ** 4) / 1000


def parabola_exponent(fck: float) -> float:
    """Table 3.1: the n of Eq. 3.17."""
    return 2.0 if fck <= 50 else 1.4 + 23.4 * ((90 - fck) / 100) ** 4


def fcd(fck: float, alpha_cc: float, gamma_c: float) -> float:
    """3.1.6, Eq. 3.15: design compressive strength."""
    return alpha_cc * fck / gamma_c


def fyd(fyk: float, gamma_s: float) -> float:
    """3.2.7(2): design yield strength."""
    return fyk / gamma_s


def eps_ud(ductility: str) -> float:
    """3.2.7(2), Note 1: the design limit on the steel's strain."""
    return 0.9 * _STRAIN_AT_GREATEST_FORCE[ductility]


def design_laws(materials: Materials) -> Laws:
    """The laws of 3.1.7 and 3.2.7, except where the deck gives its own values."""
    concrete, steel, national = materials.concrete, materials.steel, national_parameters(materials)
    fck = concrete.strength
    bilinear = concrete.law == "bilinear"
    crushing = concrete.strain_limit or eps_cu2(fck)
    peak = concrete.peak_strain or (eps_c3(fck) if bilinear else eps_c2(fck))
    return Laws(
        concrete_strength=concrete.design_strength or fcd(fck, national.alpha_cc, national.gamma_c),
        steel_strength=steel.design_strength or fyd(steel.strength, national.gamma_s),
        peak_strain=min(peak, crushing),
        crushing_strain=crushing,
        exponent=1.0 if bilinear else parabola_exponent(fck),
        steel_modulus=steel.modulus,
        steel_strain_limit=steel.strain_limit or eps_ud(steel.ductility),
    )


def range_warnings(materials: Materials) -> list[str]:
    """3.2.2(3) and 11.1.1: the materials for which the rules do not hold."""
    warnings, fyk = [], materials.steel.strength
    if not 400 <= fyk <= 600:
        warnings.append(
            f"the rules of EN 1992-1-1 hold for steel with fyk of 400 to 600 N/mm2 (3.2.2(3)), "
            f"and this has {fyk:g}"
        )
    if (weight := materials.concrete.unit_weight) < _LIGHTWEIGHT:
        warnings.append(
            f"concrete of {weight:g} kN/m3 is lightweight, and the lower strengths and stiffness "
            "of EN 1992-1-1, Section 11, are not applied"
        )
    return warnings
