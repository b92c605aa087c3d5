"""The proofs of the bounds, on fields and mechanisms in closed form."""

import numpy as np
import pytest
from pytest import approx

from rcopt import SolverError
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.fields import verified_field
from rcopt.slab.bounds.kinematics import Kinematics
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.tensors import as_matrix, direction, dyad, projector
from rcopt.slab.elastic import ElasticPlate
from rcopt.slab.meshing.first_mesh import mesh_slab
from rcopt.slab.verify.field import Residuals, safe_factor, utilisation
from rcopt.slab.verify.mechanism import YieldMechanism
from tests.slab.decks import rectangle, star


def coefficients(function, degree, mesh):
    points = bernstein.lattice(degree) @ mesh.points[mesh.triangles]
    values = function(points[..., 0] - 1, points[..., 1] - 1)
    return np.einsum("cv,tv...->tc...", bernstein.from_values(degree), values)


def isotropic(mesh):
    return np.tile([1.0, 1.0, 0.0], (len(mesh), 2, 1))


@pytest.fixture
def square(slab):
    """Simply supported, of side 2, under the load at which unit resistances collapse."""
    return mesh_slab(slab(rectangle(2, 2), "simple", 6), 1.0)


def prager(x, y):
    return np.stack([1 - x**2, 1 - y**2, -x * y], axis=-1)


def pyramid(x, y):
    return 1 - np.maximum(abs(x), abs(y))


def test_the_exact_field_of_the_square_is_in_equilibrium(square):
    field = coefficients(prager, 2, square.mesh)
    balance = Residuals(field, square.mesh, square.loads(0))
    balance.require(square, 24)
    assert balance.reactions(square) == approx(np.tile([6, 0, 0], (4, 1)), abs=1e-12)
    factors = [safe_factor(field, isotropic(square.mesh), parts) for parts in (1, 4, 16)]
    assert factors == sorted(factors)
    assert 0.995 < factors[-1] <= 1


def test_any_wrong_coefficient_breaks_equilibrium(square):
    for index in np.ndindex(6, 3):
        field = coefficients(prager, 2, square.mesh)
        field[5][index] += 1e-4
        with pytest.raises(SolverError, match="out of equilibrium"):
            Residuals(field, square.mesh, square.loads(0)).require(square, 24)


def test_the_pyramid_gives_the_exact_load_of_the_square(square):
    mechanism = YieldMechanism(coefficients(pyramid, 4, square.mesh).round(13), square)
    assert mechanism.factor(square.loads(0), isotropic(square.mesh)) == approx(1)


@pytest.mark.parametrize("fault", ["torn", "lifted"])
def test_a_mechanism_must_be_whole_and_on_its_supports(square, fault):
    deflection = coefficients(pyramid, 4, square.mesh)
    deflection[3 if fault == "torn" else slice(None)] += 1e-6
    with pytest.raises(SolverError, match="does not fit"):
        YieldMechanism(deflection, square)


def test_no_point_or_direction_is_more_used_than_the_proof_says():
    random = np.random.default_rng(1)
    field = random.normal(size=(40, 6, 3))
    bars = direction(random.uniform(0, 180, (40, 2, 3)))
    resistance = dyad(bars, bars).sum(axis=2)
    cuts = direction(np.arange(0, 180, 0.25))
    across = projector(cuts, cuts).T
    moments = bernstein.basis(2, bernstein.lattice(16)) @ field @ across
    shares = moments[:, None] * np.array([1, -1])[:, None, None] / (resistance @ across)[:, :, None]
    sampled = shares.max(axis=(2, 3))
    assert (sampled <= utilisation(field, resistance) + 1e-12).all()
    assert utilisation(field, resistance, 16) == approx(sampled, rel=0.03, abs=0.03)


def test_dissipation_is_the_most_work_that_safe_moments_can_do(slab):
    # One curvature throughout, against the extreme points of the yield condition.
    plate = mesh_slab(
        slab(rectangle(2, 2), "free", columns=[{"at": [0, 1]}, {"at": [1, 0]}, {"at": [1, 1]}]), 2.0
    )
    mechanism = YieldMechanism(coefficients(lambda x, y: x * y, 4, plate.mesh), plate)
    bottom, top = np.array([3.0, 1.0, 0.8]), np.array([0.5, 2.0, -0.3])
    root = np.linalg.cholesky(as_matrix(bottom + top))
    ways = direction(np.arange(0, 180, 0.01)) @ root.T
    most = (-2 * (dyad(ways, ways) - top)[:, 2]).max()
    dissipated = mechanism.dissipation(np.tile([bottom, top], (len(plate.mesh), 1, 1)))
    assert dissipated.sum() == approx(4 * most)


@pytest.mark.parametrize("seed", range(4))
def test_virtual_work_holds_between_any_field_and_any_mechanism(slab, seed):
    random = np.random.default_rng(seed)
    loads = [
        {"pressure": 2, "region": rectangle(9, 9, -1, -1.5)},
        {"line": 3, "from": [-2, -1], "to": [1, -1.2]},
        {"point": -4, "at": [0.3, 1.4]},
    ]
    columns = [
        {"at": [1.5, 0]},
        {"at": [-1.5, 0.5], "size": 400},
        {"at": [1, 1], "diameter": 300, "clamped": True},
    ]
    model = slab(
        star(random, 7),
        random.choice(["free", "simple", "clamped", "symmetry"], 7).tolist(),
        loads,
        holes=[rectangle(0.6, 0.6, -0.3, -0.3)],
        walls=[{"from": [-1, -2], "to": [-0.8, 1], "clamped": bool(seed % 2)}],
        columns=columns,
    )
    plate = mesh_slab(model, 2.0)
    statics, kinematics = Statics(plate, element_named("quadratic")), Kinematics(plate)
    elastic = ElasticPlate(statics, 0.2).solve(0)[0]
    field = verified_field(statics, 0, elastic + random.normal(size=statics.matrix.shape[1]))
    mechanism = YieldMechanism(
        kinematics.mechanism(random.normal(size=len(kinematics.free))), plate
    )
    assert mechanism.field_work(field.moments).sum() == approx(
        mechanism.work(plate.loads(0)), abs=1e-6
    )
    assert field.reactions[:, 0].sum() == approx(plate.loads(0).total)
