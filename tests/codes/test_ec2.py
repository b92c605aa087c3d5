"""Eurocode 2 clauses against structuralcodes, published examples and the standard's own figures.

JRC is *Eurocode 2: Background and Applications, Worked Examples* (JRC 89037, 2014).
"""

import math
import random

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as peer

from rcopt.codes import code_for
from rcopt.codes.ec2 import bending, bond, columns, materials, service, shear
from rcopt.codes.ec2.national import NationalParameters
from rcopt.codes.inputs import (
    BarInBond,
    BarsInTension,
    BiaxialBending,
    ColumnUnderLoad,
    SpanInBending,
    Web,
)
from rcopt.model.materials import Concrete, Materials, Steel
from rcopt.sections.cracked import cracked, in_bending, under_axial_force
from rcopt.sections.ultimate import Layer, Shape

CLASSES = [12, 20, 30, 45, 50, 51, 55, 70, 90]
RECOMMENDED = NationalParameters()


def code(fck=30):
    return code_for(Materials(Concrete(fck), Steel(500)))


@pytest.mark.parametrize("fck", CLASSES)
def test_table_3_1(fck):
    ours = [materials.fctm, materials.eps_c2, materials.eps_c3, materials.eps_cu2]
    theirs = [peer.fctm, peer.eps_c2, peer.eps_c3, peer.eps_cu2]
    assert [each(fck) for each in ours] == pytest.approx([each(fck) for each in theirs])
    assert materials.ecm(fck) == pytest.approx(peer.Ecm(peer.fcm(fck)))
    assert materials.parabola_exponent(fck) == pytest.approx(peer.n_parabolic_rectangular(fck))


@pytest.mark.parametrize("seed", range(20))
def test_shear(seed):
    draw = random.Random(seed)
    fck, width, d = draw.choice(CLASSES), draw.uniform(200, 600), draw.uniform(150, 900)
    steel, load = draw.uniform(0.001, 0.03) * width * d, draw.uniform(-200, 3000)
    gross, fcd, cot = width * (d + 50), fck / 1.5, draw.uniform(1, 2.5)
    theta = math.degrees(math.atan(1 / cot))
    one = np.ones(1)
    web = Web(*(one * each for each in (width, d + 50, d, steel, load)), *[one < 0] * 3, one, one)

    plain = peer.VRdc(fck, d, steel, width, 1e3 * load, gross, fcd) / 1e3
    assert code(fck).shear_resistance(web, 0 * one) == pytest.approx(plain, abs=1e-9)
    by_links = peer.VRds(100, 200, 0.9 * d, theta, 500) / 1e3
    assert shear.vrd_s(100 / 200, 0.9 * d, 500 / 1.15, cot) == pytest.approx(by_links)
    by_struts = peer.VRdmax(width, 0.9 * d, fck, theta, 0, gross, fcd) / 1e3
    assert shear.vrd_max(width, 0.9 * d, fck, fcd, cot) == pytest.approx(by_struts)
    # The links that a force asks for carry just that force.
    if by_struts > plain:
        needed = code(fck).links_for(web, one * by_struts, one * by_struts)
        assert needed == pytest.approx(
            peer.Asw_s_required(1e3 * by_struts, 0.9 * d, theta, 500 / 1.15)
        )
        assert code(fck).shear_resistance(web, needed) == pytest.approx(by_struts)


@pytest.mark.parametrize("seed", range(20))
def test_crack_width(seed):
    draw = random.Random(seed)
    fck, width, depth = draw.choice(CLASSES), draw.uniform(200, 500), draw.uniform(300, 900)
    d, area, stress = depth - 50, draw.uniform(0.003, 0.02) * width * depth, draw.uniform(80, 350)
    modulus = peer.Ecm(peer.fcm(fck))
    n_rho = 3 * 200_000 / modulus * area / (width * d)  # with a creep coefficient of 2
    x = d * (math.sqrt(n_rho**2 + 2 * n_rho) - n_rho)
    moment = stress * area * (d - x / 3) / 1e6

    ratio = peer.rho_p_eff(area, 0, 0, width * peer.hc_eff(depth, d, x))
    strain = peer.eps_sm_eps_cm(stress, 200_000 / modulus, ratio, 0.4, peer.fctm(fck), 200_000)
    close = peer.sr_max_close(40, 20, ratio, 0.8, 0.5)
    bars = BarsInTension(Shape(width, depth), d, area, 20.0, 40.0, np.array([100.0, 300.0]))
    expected = [strain * close, strain * max(close, peer.sr_max_far(depth, x))]
    state = in_bending(bars.shape, Layer(area, d), code(fck).modular_ratio, moment)
    assert code(fck).crack_width(bars, state) == pytest.approx(expected)


def test_a_cracked_tee_with_its_axis_in_the_web():
    # 300 x^2 / 2 + 500 x 100 (x - 50) = 15 x 4000 (550 - x), so x = 242.2 mm.
    x = np.roots([150, 50_000 + 60_000, -50_000 * 50 - 60_000 * 550]).max()
    inertia = 100 * x**3 + 500 * 100**3 / 12 + 50_000 * (x - 50) ** 2 + 60_000 * (550 - x) ** 2
    state = cracked(Shape(300, 600, 500, 100), 550, 4000, 15)
    assert state.neutral_axis == pytest.approx(x)
    assert state.modulus == pytest.approx(inertia / (15 * (550 - x)) / 1e6)


def test_redistribution():
    def least(ratio, fck=30, ductility="B"):
        return bending.least_moment_ratio(ratio, fck, ductility, RECOMMENDED)

    assert [least(0.1), least(0.3), least(0.448)] == pytest.approx([0.7, 0.815, 1.0])
    assert least(0.1, ductility="A") == 0.8
    assert least(0.2, fck=90) == pytest.approx(0.54 + 1.25 * (0.6 + 0.0014 / 0.0026) * 0.2)


@pytest.mark.parametrize(("ratio", "basic"), [(0.015, 14), (0.005, 20)])
def test_table_7_4n(ratio, basic):
    # The table is for C30, and rounds the 20.5 of Eq. 7.16 down.
    assert math.floor(service.basic_span_ratio(30, ratio, 0)) == basic


def test_anchorage_and_laps():
    fbd = 2.25 * peer.fctd(peer.fctk_5(peer.fctm(30)), 1.0, 1.5)
    basic = 20 / 4 * 500 / 1.15 / fbd
    rules, crowded = code().detailing, BarInBond(20, 40, 25, 0, False, 25)
    assert rules.anchorage(crowded, is_bent=False) == pytest.approx(basic)
    assert rules.lap(crowded._replace(height=500), 1.0) == pytest.approx(1.5 * basic / 0.7)
    # Table 8.3 gives alpha 6 to two figures.
    shares = [rules.lap(crowded, each) / basic for each in (0.2, 0.33, 0.5, 1.0)]
    assert shares == pytest.approx([1, 1.15, 1.4, 1.5], abs=0.015)


@pytest.mark.parametrize(
    ("cover", "gap", "is_bent", "alphas"),
    [
        (40, 200, False, 0.85),
        (80, 60, False, 0.925),
        (90, 200, False, 0.7),
        (60, 200, True, 1.0),
        (80, 200, True, 0.7 * 0.85),
    ],
)
def test_the_alpha_factors_of_table_8_2(cover, gap, is_bent, alphas):
    rules, bar = code().detailing, BarInBond(20, cover, gap, 0, False, gap)
    in_compression = rules.anchorage(bar._replace(is_compressed=True), is_bent)
    assert in_compression == pytest.approx(36 * 20, rel=0.01)  # 36 diameters in C30
    assert rules.anchorage(bar, is_bent) == pytest.approx(alphas * in_compression)


def test_a_bend_carries_the_force_of_eq_8_1():
    rules, bar = code().detailing, BarInBond(20, 40, 200, 0, False, 200)
    force = 140 * 20 / (1 / 50 + 1 / 40)
    assert rules.bend_strength(bar, 140) == pytest.approx(force / (100 * math.pi * 500 / 1.15))
    assert [rules.least_mandrel(size) for size in (16, 20)] == [64, 140]


def test_effective_lengths_reach_the_ideal_cases():
    rigid, pinned = 1e-9, 1e9
    braced = [
        columns.braced_length_ratio(*k) for k in ((rigid,) * 2, (rigid, pinned), (pinned,) * 2)
    ]
    assert braced == pytest.approx([0.5, 0.5**0.5, 1.0])
    swaying = [columns.unbraced_length_ratio(rigid, other) for other in (rigid, pinned)]
    assert swaying == pytest.approx([1.0, 2.0])


def test_the_slenderness_limit_has_the_codes_usual_factors():
    # 5.8.3.1(1) offers A = 0.7, B = 1.1 and C = 0.7, for a creep of 2.14 and an omega of 0.105.
    limit = columns.slenderness_limit(0.25, 0.105, 15 / 7, 1.0)
    assert limit == pytest.approx(20 * 0.7 * 1.1 * 0.7 / 0.5)


def web(width, depth, d, steel=0.0, is_column=False, near_end=False, bars=(20.0, 20.0)):
    facts = width, depth, d, steel, 0.0, is_column, False, near_end, *bars
    return Web(*(np.array([each]) for each in facts))


def test_the_jrc_beam_in_shear():
    """JRC 3.2.1, axis 2."""
    rib, c25 = web(250, 400, 372, 565), code(25)
    assert c25.shear_resistance(rib, np.zeros(1)) == pytest.approx(47.90, abs=0.005)
    assert c25.links_for(rib, *np.full((2, 1), 115.52)) == pytest.approx(0.317, abs=5e-4)
    assert c25.links_for(rib, *np.full((2, 1), 47.8)) == 0
    assert shear.vrd_max(250, 0.9 * 372, 25, 25 / 1.5, 2.5) == pytest.approx(259.8, abs=0.05)
    crushing = peer.VRdmax(250, 0.9 * 372, 25, 45, 0, 1e5, 25 / 1.5) / 1e3
    assert c25.shear_resistance(rib, np.array([20.0])) == pytest.approx(crushing)


def test_the_jrc_span_over_depth():
    """JRC 3.3.1: an end span, with a steel stress of 310 and of 241; and with a wide flange."""

    def limit(ratio, provided=1.0, flange=1.0):
        return code(25).span_ratio_limit(
            SpanInBending(1, 1e5, flange, 1e5 * ratio, 0, 1e5 * ratio * provided)
        )

    assert limit(0.0044) == pytest.approx(26.4, abs=0.05)
    assert limit(0.0044, 310 / 241) == pytest.approx(33.9, abs=0.1)
    assert limit(0.0023, flange=3.01) == pytest.approx(49.6, abs=0.05)
    assert limit(0.0023, flange=3) == pytest.approx(49.6 / 0.8, abs=0.1)


def test_span_over_depth_with_compression_steel():
    root = 30**0.5
    expected = 11 + 1.5 * 30e-3 / (0.02 - 0.005) + root / 12 * (5 / root) ** 0.5  # Eq. 7.16b
    assert code().span_ratio_limit(SpanInBending(0, 1e5, 1, 2000, 500, 2000)) == pytest.approx(
        expected
    )
    assert service.stress_factor(400, 1000, 1100) == pytest.approx(500 / 400 * 1.1)


def test_the_jrc_column():
    """JRC 3.2.2.4, column B2. Its slenderness limit has A = 0.7, B = 1.1 and C = 0.7."""
    assert 4 * code().length_ratios(0.53, 0.53)[0] == pytest.approx(3.1, abs=0.05)
    assert code().min_column_steel(4384, 250_000) == pytest.approx(1008, abs=0.5)
    assert columns.slenderness_limit(4384 / 5000, 0.105, 15 / 7, 1) == pytest.approx(11.5, abs=0.05)


@pytest.mark.parametrize(
    ("moment", "ratio", "rm"), [(17, -1, -0.0101), (200, 0.5, 0.5385), (16, -1, 1), (0, 1, 1)]
)
def test_a_column_is_slender_just_past_eq_5_13n(moment, ratio, rm):
    """The imperfection is 16.66 kNm at l0 = 4.3 m. The depth is set to give each slenderness."""
    limit = 20 / (1 + 0.2 * 2 / 1.35) * (1 + 2 * 0.2) ** 0.5 * (1.7 - rm) / (1550 / 1800) ** 0.5
    depth = 4300 * 12**0.5 / limit / np.array([0.999, 1.001])
    steel, actions = 0.2 * 1.8e6 / (500 / 1.15), np.array([[1550.0], [moment], [ratio]])
    column = ColumnUnderLoad(90_000 / depth, depth, depth - 50, steel, 4300.0, *actions)
    assert code().is_slender(column).tolist() == [False, True]


@pytest.mark.parametrize(
    ("height", "count", "factor"), [(3, 1, 1), (6.25, 1, 0.8), (16, 8, 2 / 3 * 0.75)]
)
def test_the_lean_of_eq_5_1(height, count, factor):
    assert code().inclination(height, count) == pytest.approx(factor / 200)


def test_nominal_stiffness_and_curvature():
    assert columns.concrete_stiffness_factor(45, 0.34, 50) == pytest.approx(1.5 * 0.1)
    assert columns.concrete_stiffness_factor(45, np.array([-1, 1]), 50) == pytest.approx([0, 0.3])
    # Kr is 1 at n = 0.4, and 0 at the squash load. Creep counts no more past a slenderness of 75.
    found = columns.nominal_curvature(np.array([0.1, 0.8, 1.3]), 0.2, 90, 400, 30, 2, 0.0018)
    assert found == pytest.approx([1e-5, 0.5e-5, 0])
    assert columns.equivalent_moment(100, np.array([1, 0, -1])) == pytest.approx([100, 60, 40])


def test_bending_about_two_axes():
    alone = columns.bends_about_one_axis
    assert alone((20, 40), (1, 0.2)) and alone((40, 20), (0.2, 1))
    assert not alone((20, 41), (1, 0.2)) and not alone((20, 40), (1, 0.21))
    found = columns.biaxial_interaction((0.5, 0.25), np.array([0, 0.1, 0.4, 0.7, 0.85, 1]))
    assert found == pytest.approx([0.5**a + 0.25**a for a in (1, 1, 1.25, 1.5, 1.75, 2)])


@pytest.mark.parametrize(
    ("facts", "limits"),
    [
        (web(300, 1000, 950), (712.5, 600, 0)),
        (web(600, 700, 650, is_column=True, bars=(25.0, 32.0)), (400, np.inf, 8)),
        (web(250, 700, 650, is_column=True), (250, np.inf, 6)),
        (web(600, 700, 650, is_column=True, near_end=True, bars=(12.0, 16.0)), (144, np.inf, 6)),
    ],
)
def test_the_limits_on_links(facts, limits):
    assert np.ravel(code().link_limits(facts)) == pytest.approx(limits)
    assert (code().min_links(facts) == 0) == facts.is_column


def test_bond():
    assert [bond.has_poor_bond_on_top(depth) for depth in (250, 251)] == [False, True]
    at_c60 = 2.25 * peer.fctd(peer.fctk_5(peer.fctm(60)), 1.0, 1.5)
    assert bond.fbd(90, 1.5, 40, False) == pytest.approx(0.92 * at_c60)
    assert [bond.least_anchorage(size) for size in (8, 12)] == [100, 120]
    assert [bond.least_lap(size) for size in (12, 16)] == [200, 240]
    assert bond.clear_spacing(np.array([12, 32]), 10).tolist() == [20, 32]


@pytest.mark.parametrize("side", [200, 300, 550, 800, 1000])
def test_the_least_steel_in_a_tie(side):
    expected = peer.As_min(1e5, 500, peer.fctm(30), peer.k(side), 1.0)
    assert code().min_tie_steel(1e5, side) == pytest.approx(expected)


def test_an_eccentric_tie_cracks_by_eq_7_13():
    shape, layers = Shape(300, 400), (Layer(1000, 350), Layer(1000, 50))
    state = under_axial_force(shape, layers, 15, np.array([15.0]), np.array([400.0]))
    assert state.stress == pytest.approx(250)  # and 150 in the other layer, 300 mm away
    ratio = 1000 / (300 * 125)
    strain = peer.eps_sm_eps_cm(250, 2e5 / code().concrete_modulus, ratio, 0.4, peer.fctm(30), 2e5)
    k2 = peer.k2((150 - 50 / 3) / (250 + 50 / 3))
    found = code().crack_width(BarsInTension(shape, 350, 1000, 20, 40, 100), state)
    assert found == pytest.approx(strain * peer.sr_max_close(40, 20, ratio, 0.8, k2))
    assert service.effective_tension_depth(200, 150, 0) == 100


def test_limits_that_change_above_c50():
    assert [bending.plastic_depth_ratio(fck) for fck in (50, 51)] == [0.45, 0.35]
    assert [bending.free_plastic_depth_ratio(fck) for fck in (50, 51)] == [0.25, 0.15]
    assert [bending.redistribution_line(fck, RECOMMENDED)[0] for fck in (50, 51)] == [0.44, 0.54]
    assert code(20).min_beam_steel(300, 450) == pytest.approx(0.0013 * 300 * 450)
    allowed = [code().allows_redistribution(span, 4) for span in (1.99, 2, 8, 8.01)]
    assert allowed == [False, True, True, False]


@pytest.mark.parametrize("fck", [30, 70])
@pytest.mark.parametrize(("ductility", "limit"), [("A", 0.025), ("B", 0.05), ("C", 0.075)])
def test_the_design_laws(fck, ductility, limit):
    steel = Steel(500, ductility=ductility)
    found = code_for(Materials(Concrete(fck), steel, parameters=(("alpha_cc", 0.85),)))
    laws = found.laws
    assert laws.concrete_strength == pytest.approx(peer.fcd(fck, 0.85, 1.5))
    assert laws.steel_strength == pytest.approx(peer.fyd(500, 1.15))
    assert laws.steel_strain_limit == pytest.approx(0.9 * limit)
    ours = laws.peak_strain, laws.crushing_strain, laws.exponent
    assert ours == pytest.approx(
        (peer.eps_c2(fck), peer.eps_cu2(fck), peer.n_parabolic_rectangular(fck))
    )
    assert found.allows_plastic_analysis == (ductility != "A")
    assert found.least_moment_ratio(0) == (0.8 if ductility == "A" else 0.7)


@pytest.mark.parametrize(
    ("fyk", "weight", "words"),
    [
        (400, 25, None),
        (600, 22, None),
        (399, 25, "400 to 600"),
        (601, 25, "601"),
        (500, 21.9, "lightweight"),
    ],
)
def test_materials_outside_the_code_get_a_warning(fyk, weight, words):
    warnings = code_for(Materials(Concrete(30, unit_weight=weight), Steel(fyk))).warnings
    assert [words in each for each in warnings] == [True] * bool(words)


def test_the_clauses_for_slabs():
    for depth, spacings in ((100, [300, 350, 200]), (300, [400, 450, 250])):
        found = code().slab_limits(depth)
        assert [found.spacing, found.secondary_spacing, found.spacing_at_peaks] == spacings
    assert (found.plastic_depth_ratio, found.elastic_depth_ratio) == pytest.approx((0.25, 0.448))
    assert (found.secondary_share, found.moment_ratios) == (0.2, (0.5, 2))


def test_a_deck_may_give_its_own_laws():
    concrete = Concrete(30, design_strength=11, law="bilinear", strain_limit=0.003)
    steel = Steel(500, design_strength=400, modulus=210_000, strain_limit=0.01)
    laws = code_for(Materials(concrete, steel)).laws
    assert (laws.concrete_strength, laws.peak_strain, laws.crushing_strain) == (11, 0.00175, 0.003)
    assert (laws.steel_strength, laws.steel_modulus, laws.steel_strain_limit) == (400, 210e3, 0.01)
    own = code_for(Materials(Concrete(30, peak_strain=0.0022, modulus=25_000, creep=1), Steel(500)))
    assert (laws.exponent, own.laws.peak_strain, own.modular_ratio) == (1, 0.0022, 16)


def test_a_thin_webs_size_factor_is_at_most_2():
    plain = peer.VRdc(30, 120, 400, 300, 0, 45_000, 20) / 1e3
    assert code().shear_resistance(web(300, 150, 120, 400), np.zeros(1)) == pytest.approx(plain)


def test_bars_are_far_apart_past_five_times_their_axis_distance():
    found = service.far_crack_spacing(40, 20, np.array([250, 251]), 300)
    assert found == pytest.approx([0, peer.sr_max_far(500, 200)])


def test_columns_of_like_slenderness_may_be_checked_about_each_axis_alone():
    def ratio(lengths):
        return code().biaxial_ratio(
            BiaxialBending((50.0, 1.0), (100, 100), (300, 300), lengths, 0, 900)
        )

    assert ratio((4.0, 8.0)) == 0 and ratio((3.9, 8.0)) == pytest.approx(0.51)
