"""The pictures show what the results hold, on the right side and in the right place."""

import re

import numpy as np
import pytest

import rcopt
from benchmarks import tower
from rcopt.report.pictures.movement import mechanism_shape
from rcopt.report.pictures.styles import DESIGN, RESISTANCE
from rcopt.report.pictures.view import HEIGHT, WIDTH, sheets, whole
from rcopt.slab.pictures.contours import Sampler
from rcopt.slab.results import SlabMesh
from tests.report import decks
from tests.report.outputs import INPUTS, SVG

SECTIONS = {name: {"EI": 1e5, "resistance": 300} for name in ("beam", "column")}


def first_path(picture, attribute, value):
    path = next(each for each in picture.iter(f"{SVG}path") if each.get(attribute) == value)
    return np.array(re.findall(r"[-\d.]+", path.get("d")), float).reshape(-1, 2)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_sagging_moment_hangs_under_its_beam(out, reverse):
    folder = out("analyse", decks.span(reverse=reverse))
    down = first_path(folder.pictures["moment"], "fill", DESIGN.fill)[:, 1]
    assert down.min() == 0 and down.max() > 50
    assert "80.0" in folder.labels("moment")  # w L^2 / 8


@pytest.mark.parametrize("reverse", [False, True])
def test_a_post_pushed_to_the_right_has_its_moment_on_the_left(out, reverse):
    post = decks.span(reverse=reverse) | {
        "nodes": {"A": [0, 0], "B": [0, 3]},
        "supports": {"A": "fixed"},
        "loads": {"case": [{"node": "B", "right": 10}]},
    }
    folder = out("analyse", post)
    outline = first_path(folder.pictures["moment"], "fill", DESIGN.fill)
    assert outline[:, 0].max() == 0
    assert outline[outline[:, 0].argmin(), 1] == 0  # at the foot
    assert "4.5 mm" in folder.labels("deflection-case")  # P L^3 / 3 EI


def test_the_deflected_shape_has_the_sag_between_the_nodes(out):
    labels = out("analyse", decks.span()).labels("deflection-case")
    (sag,) = (float(label.split()[0]) for label in labels if label.endswith(" mm"))
    assert sag == pytest.approx(5 * 10 * 8**4 / 384 / 20, abs=0.05)  # to the label's last figure


def test_moments_and_resistances_share_one_scale(out):
    picture = out("check", decks.span()).pictures["moment"]
    moment = first_path(picture, "fill", DESIGN.fill)[:, 1].max()
    resistance = first_path(picture, "stroke", RESISTANCE.stroke)[:, 1].max()
    assert moment / resistance == pytest.approx(80 / 100, abs=2e-3)


def test_each_hinge_is_labelled_with_its_share_of_capacity(out):
    folder = out("design", decks.classic())
    sections = folder.record["designs"][0]["sections"].values()
    shares = [abs(s["rotation"]) / s["rotation_capacity"] for s in sections if s["rotation"]]
    expected = sorted("<1%" if share < 0.005 else f"{share:.0%}" for share in shares)
    assert expected and sorted(x for x in folder.labels("run-hinges") if "%" in x) == expected


@pytest.mark.parametrize("seed", range(4))
def test_a_mechanism_is_drawn_so_that_the_loads_do_the_work_that_the_hinges_absorb(load, seed):
    rng = np.random.default_rng(seed)
    push, weight, at = rng.uniform(20, 90), rng.uniform(50, 200), rng.uniform(1, 5)
    ends = {name: name[:: rng.choice([1, -1])] for name in ("AB", "BC", "CD")}
    model = load(
        {
            "rcopt": 1,
            "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
            "supports": {"A": "fixed", "D": "fixed"},
            "sections": SECTIONS,
            "members": {n: {"from": e[0], "to": e[1], "section": "beam"} for n, e in ends.items()},
            "loads": {
                "case": [{"node": "B", "right": push}, {"member": "BC", "point": weight, "at": at}]
            },
        }
    )
    check = rcopt.check(model).check
    mechanism, view = check.mechanisms["case"], whole(model.structure)
    points, moves = mechanism_shape(model.structure, mechanism).along(view, 1)
    order = np.argsort(points[:, 0])
    sag = np.interp(view.at(1, at)[0], points[order, 0], moves[order, 1])
    work = check.collapse_factor["case"] * (push * moves[0, 0] + weight * sag)
    assert work == pytest.approx(300 * sum(abs(hinge.rotation) for hinge in mechanism.hinges), 1e-5)


@pytest.mark.parametrize(("storeys", "bays"), [(20, 5), (40, 10), (1, 30)])
def test_a_large_frame_is_cut_into_sheets_that_fit_a_page(load, storeys, bays):
    structure = load({"rcopt": 1, "sections": SECTIONS, **tower.deck(storeys, bays)}).structure
    views = sheets(structure)
    assert sorted(m for view in views for m in view.members) == list(range(len(structure.members)))
    for view in views:
        bay, storey = view.scale * tower.SPAN, view.scale * tower.HEIGHT
        assert bay >= 70
        assert (
            np.ptp(view.ends[view.members], axis=(0, 1)) <= (WIDTH + bay, HEIGHT + storey)
        ).all()


def test_every_member_and_node_of_twenty_storeys_is_named(out):
    folder = out("analyse", {"sections": SECTIONS, **tower.deck(20, 5)})
    named = {x for name in ("names", "names-2") for x in folder.labels(name)}
    found = folder.record["combinations"]["full"]
    assert {*found["members"], *found["displacements"]} <= named


def test_a_truss_bar_is_labelled_with_its_force(out):
    folder = out("analyse", INPUTS / "plastic" / "truss.yaml")
    (name,) = (name for name in folder.pictures if name.startswith("axial"))
    least = folder.record["envelope"]["20"]["axial_min"]["value"]
    assert f"{least:.2f}" in folder.labels(name)


def test_contours_sample_a_quadratic_field_exactly():
    points = np.array([(0.0, 0.0), (4, 0), (4, 3), (0, 3), (1, 2)])
    mesh = SlabMesh(points, np.array([(0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)]))
    corners = points[mesh.triangles]
    six = np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2], axis=1)

    def field(x, y):
        return 1 + x * x - 3 * x * y + 2 * y

    sampler = Sampler(mesh)
    sampled = sampler.sample(field(six[..., 0], six[..., 1]))
    np.testing.assert_allclose(sampled, field(sampler.x, sampler.y), atol=1e-9)
