"""The 1973 program against the exact optimum, closed forms, PyNite and its own other form."""

from dataclasses import replace

import highspy
import numpy as np
import pytest

import rcopt
from rcopt.classic.design import optimise
from rcopt.classic.releases import ReleaseSystem
from rcopt.classic.statics import LoadedFrame, structure_and_loads
from rcopt.solver import solve_linear
from tests.classic.frames import CLASSIC, LINEAR, random_frame, shipped
from tests.oracles import pynite_model, pynite_moment


def designs(model, **options):
    result = rcopt.design(model, **options)
    assert result.complaints == ()
    return {design.name: design for design in result.designs}


# Found independently by the force method; the elastic moments were confirmed with PyNite.
@pytest.mark.parametrize(
    ("run", "elastic", "optimal", "moments"),
    [
        ("I-1", 54_062.6, 52_926.1, (-120.07, 144.46, -280.08)),
        ("I-2", 54_062.6, 51_426.9, (-120.07, 144.46, -280.08)),
        ("I-3", 54_062.6, 51_426.9, (-120.07, 144.46, -280.08)),
        ("II-1", 55_723.1, 49_754.9, (-193.60, 166.68, -293.79)),
    ],
)
def test_the_exact_optimum_with_straight_charts(run, elastic, optimal, moments):
    design = designs(rcopt.load(LINEAR))[run]
    assert design.elastic_volume_cm3 == pytest.approx(elastic, rel=1e-5)
    assert design.volume_cm3 == pytest.approx(optimal, rel=1e-5)
    found = [design.sections[f"B1.{part}"].elastic_moment for part in ("left", "mid", "right")]
    assert found == pytest.approx(moments, abs=0.005)


def test_the_exact_optimum_with_unlimited_rotations(load):
    deck = shipped(LINEAR)
    for chart in deck["phase1"]["charts"].values():
        chart["rotation"] = [1, 0]
    assert designs(load(deck))["II-1"].volume_cm3 == pytest.approx(49_061.8, rel=1e-5)


def portal(capacity, **run):
    """Span 6, height 4, equal EI, factored load 30: the elastic end moment is 90 x 3/4 = 67.5."""
    deck = shipped(LINEAR, {"name": "a", "loading": "II", "lower": {"all": 0.7}, **run})
    deck["phase1"] |= {
        "storeys": 1,
        "bays": 1,
        "wind_shear": [0],
        "factors": {"dead": 1, "live": 1},
    }
    deck["phase1"]["beams"] = deck["phase1"]["beams"][0] | {"length": 6, "EI": 4e4, "live": 5}
    deck["phase1"]["charts"]["all"] = {"rotation": [capacity, 0]}
    for group in ("beam_ends", "beam_mids", "columns"):
        del deck["phase1"]["charts"][group]["rotation"]
    return deck


# Relieving both ends by dM turns each hinge by dM (L/2EI + h/4EI) = dM / 10,000.
@pytest.mark.parametrize(("capacity", "relief"), [(0.01, 0.3 * 67.5), (0.001, 10), (0, 0)])
def test_a_portal_redistributes_until_a_bound_or_its_ductility_stops_it(load, capacity, relief):
    sections = designs(load(portal(capacity)))["a"].sections
    assert sections["B1.left"].moment == pytest.approx(-67.5 + relief)
    assert sections["B1.mid"].moment == pytest.approx(67.5 + relief)
    assert sections["B1.right"].rotation == pytest.approx(-relief / 1e4)
    assert sections["C1.top"].axial == pytest.approx(-90)


def test_an_upper_bound_holds(load):
    sections = designs(load(portal(0.01, upper={"B1.mid": 1.1})))["a"].sections
    assert sections["B1.mid"].x == pytest.approx(1.1)


def test_the_serviceability_bound_uses_the_whole_frames_load_factor(load):
    # Dead 4 x 25 and live 2 x 20 + 2 x 7.5, on equal spans.
    run = {"name": "a", "loading": "II", "serviceability": 1.1}
    sections = designs(load(shipped(CLASSIC, run)))["a"].sections
    least = min(each.x for each in sections.values() if each.x is not None)
    assert least == pytest.approx(1.1 * 155 / (1.4 * 100 + 1.6 * 55))
    assert sections["C2.top"].x is None


@pytest.mark.parametrize(("wind", "leeward"), [(1, "right"), (-1, "left")])
def test_case_1_hinges_are_leeward(load, wind, leeward):
    deck = shipped(CLASSIC)
    deck["phase1"]["wind_shear"] = [30 * wind, 10 * wind]
    sections = designs(load(deck))["I-1"].sections
    assert {name.split(".")[1] for name, each in sections.items() if each.rotation} == {leeward}


def test_a_moment_changes_sign_only_where_its_indicator_allows(load):
    """A wind of 30 adds 24 at each beam end: -43.5 and -91.5. With no moment at the bases the
    two ends must differ by 30 x 4, so that the windward one sags by 120 - 91.5."""
    upper = {"C1.bottom": 0, "C2.bottom": 0, "B1.right": 1}
    deck = portal(1, loading="I", lower={"all": 0}, upper=upper, hinges="case3")
    deck["phase1"] |= {"wind_shear": [30], "factors": {"dead": 1, "live": 1, "combined": 1}}
    assert rcopt.design(load(deck)).status == "infeasible"
    deck["phase2"][0]["moment_change"] = {"B1.left": 1, "C1.top": 1}
    windward = designs(load(deck))["a"].sections["B1.left"]
    assert (windward.elastic_moment, windward.moment) == pytest.approx((-43.5, 28.5))
    assert windward.rotation == 0


def test_symmetric_steel_is_mirrored_in_both_designs():
    design = designs(rcopt.load(CLASSIC))["I-2"]
    for one, other in [("B1.left", "B2.right"), ("B3.mid", "B4.mid"), ("C4.top", "C6.top")]:
        assert design.sections[one].area_mm2 == pytest.approx(design.sections[other].area_mm2)
        assert design.elastic_areas[one] == design.elastic_areas[other]


def test_the_elastic_method_saves_nothing():
    for design in designs(rcopt.load(CLASSIC), method="elastic").values():
        assert design.economy_percent == pytest.approx(0, abs=0.05)


def test_a_sagging_peak_beside_midspan_is_reported():
    design = designs(rcopt.load(CLASSIC))["I-1"]
    left, right = design.sections["B1.left"].moment, design.sections["B1.right"].moment
    shear = 56.25 * 3 + (right - left) / 6
    peak = design.verdict.span_peaks[0]
    assert (peak.position, peak.moment) == pytest.approx((shear / 56.25, left + shear**2 / 112.5))
    assert "peaks elsewhere" in design.notes[0]


@pytest.mark.parametrize("seed", range(4))
def test_elastic_moments_agree_with_pynite(load, seed):
    frame = load(random_frame(seed))
    structure, cases = structure_and_loads(frame)
    # PyNite's members shorten; this much EA leaves under 1e-6 of that.
    stiff = tuple(replace(member, EA=1e13) for member in structure.members)
    peer = pynite_model(replace(structure, members=stiff), cases, frame.combinations)
    peer.analyze_linear(check_stability=False)
    shares = {"left": 0, "mid": 0.5, "right": 1, "bottom": 0, "top": 1}
    for loading in ("I", "II"):
        ours = LoadedFrame(frame, loading).elastic
        for name, moment, axial in zip(frame.numbering.names, ours.moment, ours.axial, strict=True):
            member, part = name.split(".")
            bar = peer.members[member]
            theirs = pynite_moment(peer, member, shares[part] * bar.L(), loading)
            assert moment == pytest.approx(theirs, abs=1e-5 * abs(ours.moment).max())
            assert axial == pytest.approx(-bar.axial(0, loading), abs=1e-5 * abs(ours.axial).max())


@pytest.mark.parametrize("linear", [True, False])
@pytest.mark.parametrize("seed", range(8))
def test_both_release_systems_reach_the_sparse_optimum(load, seed, linear):
    for design in designs(load(random_frame(seed, linear)), matrices=True).values():
        assert design.algebra.optima == pytest.approx(
            dict.fromkeys("AB", design.volume_cm3), rel=1e-7
        )


@pytest.mark.parametrize("seed", range(5))
def test_the_change_of_basis_gives_the_other_systems_own_matrices(load, seed):
    frame = load(random_frame(seed))
    loaded, a, b = LoadedFrame(frame, "I"), frame.numbering.basic("A"), frame.numbering.basic("B")
    changed, direct = ReleaseSystem.of(loaded, a).changed_to(b), ReleaseSystem.of(loaded, b)
    for key in ("G", "v0", "H", "m0"):
        expected = getattr(direct, key)
        assert getattr(changed, key) == pytest.approx(expected, abs=1e-10 * abs(expected).max())
    redundants = np.linalg.solve(direct.G, -direct.v0)
    assert direct.H @ redundants + direct.m0 == pytest.approx(loaded.elastic.moment)


def test_the_coefficients_are_those_of_appendix_1():
    frame = rcopt.load(LINEAR)
    design = designs(frame, matrices=True)["I-3"]
    algebra, names = design.algebra, frame.numbering.names
    system, rows = algebra.systems["A"], {row.name: row for row in algebra.rows}
    Mu = np.array([each.elastic_moment for each in design.sections.values()])
    B1, B2 = np.array([lines[0] for lines in frame.rotation_charts]).T
    L, U, delta, basic = 0.84, 1.0, np.sign(Mu), system.basic
    i, j, q = basic[0], basic[1], names.index("B1.mid")

    first = rows[f"compatibility[{names[i]}]"]
    assert first.terms[f"y[{names[j]}]"] == pytest.approx(system.G[0, 1] * Mu[j] * U)
    a_ii = system.G[0, 0] * Mu[i] * U + delta[i] * B2[i] * abs(Mu[i]) * U
    assert first.terms[f"y[{names[i]}]"] == pytest.approx(a_ii)
    assert first.terms["y[B1.mid]"] == pytest.approx(
        system.H[q, 0] * delta[q] * B2[q] * abs(Mu[q]) * U
    )
    assert first.terms[f"slack[{names[i]}]"] == pytest.approx(-delta[i])
    b_i = (
        -system.v0[0]
        - system.G[0] @ Mu[basic] * L
        - system.H[:, 0] @ (delta * (B1 + B2 * abs(Mu) * L))
    )
    assert first.right_side == pytest.approx(b_i)

    balance = rows["equilibrium[B1.mid]"]
    assert balance.terms["y[B1.mid]"] == pytest.approx(-Mu[q] * U)
    assert balance.right_side == pytest.approx(
        Mu[q] * L - system.m0[q] - system.H[q] @ Mu[basic] * L
    )
    assert rows["parity[B1.mid]"].right_side == pytest.approx(B1[q] + B2[q] * abs(Mu[q]) * L)
    assert algebra.objective.terms["y[B1.mid]"] == pytest.approx(5.6 * 4.0 * Mu[q] * U)


@pytest.mark.parametrize("seed", range(20))
def test_more_hinges_never_cost_steel_and_the_charts_are_close(load, seed):
    found = designs(load(random_frame(seed)))
    for loading in ("I", "II"):
        volumes = [found[f"{loading}-{case}"].volume_cm3 for case in (3, 2, 1)]
        volumes.append(found[f"{loading}-1"].elastic_volume_cm3)
        assert all(np.diff(volumes) >= -1e-7 * volumes[-1])
    for design in found.values():
        assert not any("over 1%" in note for note in design.notes)


def test_equal_optima_give_one_listing(cli, deck, monkeypatch):
    """Here end steel costs just what the mid steel saves, so every redistribution is optimal."""
    tied = portal(0.01)
    tied["phase1"]["beams"]["steel_length"] = {"end": 2, "mid": 4}
    tied["phase1"]["charts"] |= {"beam_mids": {"area": [0, 6.4]}, "columns": {"area": [200, 0]}}
    run = highspy.Highs.run
    listings = set()
    for seed, algorithm in enumerate(["simplex", "ipm"] * 3):

        def seeded(highs, seed=seed):
            highs.setOptionValue("random_seed", seed)
            highs.setOptionValue("presolve", "off" if seed > 1 else "on")
            return run(highs)

        monkeypatch.setattr(highspy.Highs, "run", seeded)
        monkeypatch.setattr(
            optimise, "solve_linear", lambda p, *_, a=algorithm, **__: solve_linear(p, a)
        )
        listings.add(cli("design", deck(tied), CLASSIC).stdout)
    assert len(listings) == 1
    assert "None: the frame stays elastic" in listings.pop()
