import numpy as np
import pytest
import shapely
from pytest import approx

from rcopt.slab.meshing.first_mesh import mesh_slab
from tests.slab.decks import rectangle, star, zone


@pytest.mark.parametrize("seed", range(12))
def test_the_mesh_follows_every_feature_through_refinement(slab, seed):
    random = np.random.default_rng(seed)
    outline, hole = star(random, 9)[:: random.choice([1, -1])], star(random, 5, 0.5)
    regions = [(np.array(star(random, 5, 2)) + random.uniform(-3, 3, 2)).tolist() for _ in range(3)]
    line = [[-1.5, random.uniform(0.8, 1.5)], [1.5, random.uniform(0.8, 1.5)]]
    loads = [{"pressure": 1, "region": regions[0]}, {"line": 2, "from": line[0], "to": line[1]}]
    zones = [zone(f"z{i}", "top", region=region) for i, region in enumerate(regions[1:])]
    plate = mesh_slab(
        slab(outline, "simple", loads, holes=[hole], zones=zones), random.uniform(0.7, 4)
    )
    shape = shapely.Polygon(outline, [hole])
    areas = [shape.intersection(shapely.Polygon(region)).area for region in regions]
    for _ in range(3):
        mesh = plate.mesh
        assert mesh.areas.min() > 0
        assert mesh.areas.sum() == approx(shape.area)
        # A node that hangs on a neighbour's side would add to the boundary.
        assert mesh.edge_lengths[mesh.on_boundary].sum() == approx(shape.length)
        assert mesh.edge_lengths[plate.edge_supports >= 0].sum() == approx(shape.exterior.length)
        assert plate.loads(0).edges.sum() == approx(2 * shapely.LineString(line).length, rel=1e-4)
        covered = [
            plate.loads(0).triangles.sum(),
            *(mesh.areas @ plate.features.patch_zones[plate.patches]),
        ]
        assert covered == approx(areas, abs=0.005)
        plate = plate.refined(random.random(len(mesh)) < 0.2)


def test_rounded_coordinates_snap_onto_a_skew_edge(slab):
    loads = [{"line": 3, "from": [7, 0], "to": [5.778, 0.962]}]
    plate = mesh_slab(
        slab([[0, 0], [7, 0], [3.333, 2.887]], ["simple", "free", "simple"], loads), 1
    )
    assert plate.mesh.on_boundary[plate.loads(0).edges > 0].all()
    assert np.degrees(plate.mesh.angles.min()) > 10


def test_a_point_load_gets_a_fan(slab):
    plate = mesh_slab(slab(rectangle(4, 4), "simple", [{"point": 1, "at": [1.3, 2.2]}]), 2)
    (pole,) = np.flatnonzero(plate.loads(0).nodes)
    assert np.degrees(plate.mesh.angles[plate.mesh.triangles == pole].max()) <= 30
