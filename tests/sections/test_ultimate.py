"""Exact sections against concreteproperties, and the charts against the exact sections."""

import numpy as np
import pytest
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.geometry import Geometry
from shapely import box

from rcopt.classic.sections import classic_laws
from rcopt.sections.charts import ColumnCharts, beam_chart
from rcopt.sections.laws import Laws
from rcopt.sections.rotation import greatest_rotation, rotation_capacity, rotation_tangent
from rcopt.sections.ultimate import Layer, Shape, StrainPlane, axial_range, ultimate

LAWS = classic_laws(16, 415)


def peer_section(shape, layers, laws):
    curve = profiles.EurocodeParabolicUltimate(
        laws.concrete_strength, laws.peak_strain, laws.crushing_strain, laws.exponent, n_points=40
    )
    concrete = Concrete("c", 0, profiles.ConcreteLinear(3e4), "grey", curve, 0)
    flat_top = profiles.SteelElasticPlastic(laws.steel_strength, laws.steel_modulus, 1.0)
    half, wide = shape.width / 2, (shape.width + shape.overhang) / 2
    outline = box(-half, -shape.depth, half, 0)
    if shape.overhang:
        outline |= box(-wide, -shape.flange_depth, wide, 0)
    geometry = Geometry(outline, concrete)
    for layer in layers:
        for x in (-half / 2, half / 2):
            geometry = add_bar(
                geometry, layer.area / 2, SteelBar("s", 0, flat_top, "k"), x, -layer.depth
            )
    return ConcreteSection(geometry, moment_centroid=(0, -shape.depth / 2))


@pytest.mark.parametrize(
    ("shape", "layers", "laws", "axial"),
    [
        (Shape(250, 500), [(900, 450)], LAWS, 0),
        (Shape(250, 500), [(2400, 450), (700, 50)], LAWS, 0),
        (Shape(250, 500, 750, 90), [(1500, 450)], LAWS, 0),
        (Shape(250, 500, 500, 90), [(3200, 450)], LAWS, 0),
        (Shape(300, 400), [(800, 350), (800, 50)], LAWS, 300),
        (Shape(300, 400), [(800, 350), (800, 50)], LAWS, -600),
        (Shape(300, 400), [(800, 350), (800, 50)], LAWS, -1700),
        (
            Shape(450, 450),
            [(1500, 395), (1500, 55)],
            Laws(46.7, 435, 0.0024, 0.0027, 1.45, 2e5, 0.045),
            -2500,
        ),
    ],
)
def test_resistance_agrees_with_concreteproperties(shape, layers, laws, axial):
    layers = tuple(Layer(*layer) for layer in layers)
    theirs = peer_section(shape, layers, laws).ultimate_bending_capacity(n=-axial * 1e3)
    ours = ultimate(shape, layers, laws, np.array([axial]))
    # Their parabola is 40 chords, and their bars have a size.
    assert ours.moment[0] == pytest.approx(theirs.m_x / 1e6, rel=1e-3)
    assert ours.neutral_axis[0] == pytest.approx(theirs.d_n, rel=2e-3)


def test_a_singly_reinforced_rectangle_by_hand():
    # The parabola and rectangle fill 17/21 of b x fc, and act 99/238 of x from the face.
    x = 900 * 415 / (17 / 21 * 250 * 16)
    found = ultimate(Shape(250, 500), (Layer(900, 450),), LAWS, np.zeros(1))
    assert found.moment[0] == pytest.approx(900 * 415 * (450 - 99 / 238 * x) / 1e6, rel=1e-9)


def test_the_axial_range_by_hand():
    # At a uniform 0.002 the steel is at 400, less the 16 of the concrete that it displaces.
    squash, pull = axial_range(Shape(300, 400), (Layer(800, 350), Layer(800, 50)), LAWS)
    assert (squash, pull) == pytest.approx((-(1920 + 1.6 * 384), 1.6 * 415))


def test_rotation_capacity_by_hand():
    assert rotation_capacity(0.25, LAWS) == pytest.approx((0.0035 / 0.25 - 0.002075 / 0.75) / 2)
    assert rotation_capacity(0.7, LAWS) == pytest.approx(0, abs=1e-15)
    assert rotation_capacity(0.01, LAWS) == pytest.approx((0.045 - 0.002075) / 2)


def test_rotation_tangents_are_safe_in_every_beam():
    ratios = np.linspace(0, 0.45, 200)
    constant, slope = rotation_tangent(ratios, LAWS)
    lines = np.minimum(constant[:, None] + slope[:, None] * ratios, greatest_rotation(LAWS))
    assert (lines <= rotation_capacity(ratios, LAWS) + 1e-12).all()
    assert np.diag(lines) == pytest.approx(rotation_capacity(ratios, LAWS))


@pytest.mark.parametrize("seed", range(30))
def test_beam_charts_are_safe_and_within_one_percent(seed):
    rng = np.random.default_rng(seed)
    laws = classic_laws(rng.uniform(10, 40), rng.uniform(220, 520))
    depth = rng.uniform(250, 1000)
    flange = (rng.uniform(0, 2500), rng.uniform(0.05, 0.5) * depth) if seed % 3 else ()
    shape = Shape(rng.uniform(150, 500), depth + 50, *flange)
    lines = beam_chart(shape, depth, 0.45, laws)
    plane = StrainPlane(shape, laws, 0.45 * depth / shape.depth)
    exact = rng.uniform(0.002, 1, 400) ** 2 * plane.concrete()[0] * 1e3 / laws.steel_strength
    moments = ultimate(shape, (Layer(exact, depth),), laws, 0 * exact).moment
    charted = (lines[:, :1] + lines[:, 1:] * moments).max(axis=0)
    assert (charted >= exact * (1 - 1e-7)).all()
    assert (charted <= exact * 1.01).all()


@pytest.mark.parametrize("seed", range(30))
def test_column_charts_are_safe_everywhere_and_close_where_drawn(seed):
    rng = np.random.default_rng(seed)
    laws = classic_laws(rng.uniform(10, 40), rng.uniform(220, 520))
    width, depth, cover = rng.uniform(200, 800), rng.uniform(250, 900), rng.uniform(35, 70)
    charts = ColumnCharts(*np.array([[width], [depth], [depth - cover]]), laws)
    drawn_at = rng.uniform(0, 0.06) * width * depth
    planes = charts.drawn_at(np.array([drawn_at]))[0]

    def charted(area, scale=1.0):
        layers = Layer(area / 2, cover), Layer(area / 2, depth - cover)
        plane = StrainPlane(Shape(width, depth), laws, rng.uniform(0, 1.4, 2000) ** 2)
        force, moment = np.array(plane.forces(layers)) * scale
        return (planes @ [np.ones(2000), moment, -force]).max(axis=0)

    areas = rng.uniform(0, 0.06, 2000) * width * depth
    assert (charted(areas) >= areas - 1e-6 * width * depth * 0.01).all()
    assert (charted(drawn_at, 1 / 1.01) <= drawn_at).all()
