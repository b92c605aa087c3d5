"""The parameters that a National Annex may set."""

from dataclasses import asdict, dataclass

from rcopt.model.materials import Materials


@dataclass(frozen=True)
class NationalParameters:
    """At the values that EN 1990 and EN 1992-1-1 recommend."""

    gamma_c: float = 1.5  # 2.4.2.4
    gamma_s: float = 1.15
    alpha_cc: float = 1.0  # 3.1.6
    gamma_g: float = 1.35  # EN 1990, Table A1.2(B)
    gamma_g_favourable: float = 1.0
    gamma_q: float = 1.5
    psi0_imposed: float = 0.7  # EN 1990, Table A1.1: homes and offices, and sites below 1000 m
    psi2_imposed: float = 0.3
    psi0_snow: float = 0.5
    psi2_snow: float = 0.0
    psi0_wind: float = 0.6
    cover_deviation: float = 10.0  # 4.4.1.3(1): delta c dev, mm
    imperfection: float = 0.005  # 5.2(5): theta 0
    redistribution_k1: float = 0.44  # 5.5(4)
    redistribution_k2: float = 1.25  # before its factor for the crushing strain; k4 too
    redistribution_k3: float = 0.54
    redistribution_k5: float = 0.7
    redistribution_k6: float = 0.8
    gamma_ce: float = 1.2  # 5.8.6(3)
    shear_c: float = 0.18  # 6.2.2(1): CRd,c times gamma c
    cot_theta_max: float = 2.5  # 6.2.3(2)
    steel_stress_ratio: float = 0.8  # 7.2(5): k3
    crack_width: float = 0.3  # Table 7.1N, mm
    large_bar: float = 32.0  # 8.8(1), mm
    end_fixity: float = 0.15  # 9.2.1.2(1): beta 1
    support_steel_ratio: float = 0.25  # 9.2.1.4(1)
    min_link_factor: float = 0.08  # 9.2.2(5)
    min_column_ratio: float = 0.002  # 9.5.2(2)
    min_steel_factor: float = 0.26  # 9.2.1.1(1)
    min_steel_ratio: float = 0.0013
    max_steel_ratio: float = 0.04  # 9.2.1.1(3), 9.5.2(3)


def national_parameters(materials: Materials | None) -> NationalParameters:
    return NationalParameters(**dict(materials.parameters if materials else ()))


RECOMMENDED: dict[str, float] = asdict(NationalParameters())
# What a deck may give: within a factor of five of the recommended value, which catches 30 for 0.3.
RANGES = {
    name: (0, 1) if "psi" in name else (usual / 5, usual * 5) for name, usual in RECOMMENDED.items()
}
RANGES |= dict.fromkeys(("gamma_c", "gamma_s", "gamma_ce"), (1, 3))
RANGES |= dict.fromkeys(("alpha_cc", "steel_stress_ratio"), (0.5, 1))
RANGES |= dict.fromkeys(("redistribution_k5", "redistribution_k6"), (0.5, 1))
RANGES |= {"cot_theta_max": (1, 3), "support_steel_ratio": (0, 1), "end_fixity": (0, 1)}
RANGES |= {"cover_deviation": (0, 30)}
