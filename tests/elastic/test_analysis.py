"""Elastic analysis against closed forms and PyNite."""

import numpy as np
import pytest

import rcopt
from tests.classic.frames import LINEAR
from tests.members.structures import (
    INPUTS,
    line,
    moved,
    random_structure,
    renumbered,
    reversed_members,
    split,
)
from tests.oracles import pynite_model, pynite_moment

SIMPLE, BUILT_IN = {"A": "pinned", "B": "roller"}, {"A": "fixed", "B": "fixed"}


@pytest.fixture
def analysed(load):
    return lambda deck: next(iter(rcopt.analyse(load(deck)).combinations.values()))


def lift(result):
    return [reaction["y"] for reaction in result.reactions.values()]


@pytest.mark.parametrize("releases", [{"AB": "end"}, {"BC": "start"}, {"AB": "end", "BC": "start"}])
def test_a_central_hinge_makes_two_cantilevers(analysed, releases):
    result = analysed(
        line([5, 5], {"A": "fixed", "C": "fixed"}, [{"member": "all", "udl": 9}], releases)
    )
    assert result.members["AB"]["moment_start"] == pytest.approx(-112.5)
    assert result.members["BC"]["moment_end"] == pytest.approx(-112.5)
    assert result.displacements["B"]["y"] == pytest.approx(-9 * 5**4 / 8e4)


def test_a_member_released_at_both_ends(analysed):
    result = analysed(
        line([10], BUILT_IN, [{"member": "AB", "point": 100, "at": 2}], {"AB": "both"})
    )
    assert lift(result) == pytest.approx([80, 20])
    assert result.members["AB"]["moment_max"] == pytest.approx(160)


@pytest.mark.parametrize(
    ("at", "expected"), [(0, [50, 0, 0]), (5, [0, 50, 0]), (5.0001, [0, 50, 0])]
)
def test_a_point_load_at_the_very_end_counts_once(analysed, at, expected):
    supports = SIMPLE | {"C": "roller"}
    assert lift(
        analysed(line([5, 5], supports, [{"member": "AB", "point": 50, "at": at}]))
    ) == pytest.approx(expected)


@pytest.mark.parametrize("releases", [{}, {"AB": "both"}])
@pytest.mark.parametrize("at", [0, 2, 5])
def test_a_couple_in_a_simple_span(analysed, at, releases):
    result = analysed(line([5], SIMPLE, [{"member": "AB", "couple": 10, "at": at}], releases))
    assert lift(result) == pytest.approx([2, -2])
    assert result.members["AB"]["moment_max"] == pytest.approx(2 * at)
    assert result.members["AB"]["moment_min"] == pytest.approx(2 * at - 10)


@pytest.mark.parametrize("stiffness", [{}, {"EA": 1e6}])
def test_a_load_along_a_member_reaches_both_supports(analysed, stiffness):
    loads = [{"member": "AB", "point": 100, "at": 2, "direction": "axial"}]
    result = analysed(line([4, 6], {"A": "pinned", "C": "pinned"}, loads, **stiffness))
    assert [each["x"] for each in result.reactions.values()] == pytest.approx([-80, -20])
    assert (
        result.members["AB"]["axial_start"],
        result.members["AB"]["axial_end"],
    ) == pytest.approx((80, -20))


def test_a_triangular_load_peaks_at_zero_shear(analysed):
    member = analysed(line([9], SIMPLE, [{"member": "AB", "udl": [0, 12]}])).members["AB"]
    assert member["moment_max"] == pytest.approx(12 * 81 / (9 * 3**0.5), rel=1e-12)
    assert member["moment_max_at"] == pytest.approx(9 / 3**0.5, rel=1e-12)


def test_settlement_of_a_built_in_end(analysed):
    result = analysed(line([5], BUILT_IN, [{"node": "B", "settlement": "10 mm"}]))
    assert result.members["AB"]["moment_start"] == pytest.approx(-6 * 1e4 * 0.01 / 25)
    assert result.displacements["B"]["y"] == -0.01


@pytest.mark.parametrize("ends", [("A", "B"), ("B", "A")])
def test_a_moment_is_positive_on_the_right_face_whichever_way_it_is_drawn(analysed, ends):
    deck = line([4], {"A": "fixed"}, [{"node": "B", "right": -10}])
    deck["nodes"]["B"] = [0, 4]
    deck["members"]["AB"] |= dict(zip(("from", "to"), ends, strict=True))
    member = analysed(deck).members["AB"]
    assert (member["moment_max"], member["shear_start"]) == pytest.approx((40, -10))


def test_a_grillage_column_restrains_its_beam(analysed):
    """The beam's 3EI/L = 5,000 and the column's 4EI/h = 10,000 share w L^2 / 8 = 45."""
    deck = line([6], {"A": "pinned"}, [{"member": "AB", "udl": 10}]) | {"type": "grillage"}
    result = analysed(deck | {"columns": {"P": {"node": "B", "height": 4, "section": "s"}}})
    assert result.members["AB"]["moment_end"] == pytest.approx(-30)
    column = result.members["P.x"]
    assert (column["moment_start"], column["moment_end"]) == pytest.approx((-15, 30))
    assert result.reactions["B"]["z"] == pytest.approx(35)


def test_a_skew_beam_with_rounded_coordinates_has_no_hinge(analysed):
    deck = line([1, 1], {"A": "pinned", "C": "pinned"}, [{"node": "B", "down": 9}]) | {
        "type": "grillage"
    }
    deck["nodes"] = {"A": [0, 0], "B": [3.333, 1.667], "C": [10, 5]}
    assert analysed(deck).members["AB"]["moment_end"] == pytest.approx(2 * 125**0.5, rel=1e-3)


def test_crossing_beams_share_a_load_by_their_stiffness():
    result = rcopt.analyse(rcopt.load(INPUTS / "plastic" / "grillage.yaml")).combinations["wheel"]
    assert result.reactions["S"]["z"] == pytest.approx(50 * 10**3 / (10**3 + 6**3))


def test_the_envelope_names_its_combinations():
    envelope = rcopt.analyse(rcopt.load(INPUTS / "plastic" / "two_span.yaml")).envelope["AB"]
    assert vars(envelope["moment_max"]) == {
        "value": pytest.approx(243.75),
        "position": 6,
        "combination": "left",
    }
    assert vars(envelope["moment_min"]) == {
        "value": pytest.approx(-225),
        "position": 12,
        "combination": "both",
    }


def test_a_classic_deck_and_a_frame_deck_are_one_structure(load):
    deck = {
        "frame": {"bays": [7, 5], "storeys": [4, 4], "beams": "b", "columns": "c"},
        "sections": {"b": {"EI": 8e4}, "c": {"EI": 4e4}},
        "loads": {
            "all": [
                {"member": "beams", "udl": 45},
                {"floor": 1, "right": 40},
                {"floor": 2, "right": 20},
            ]
        },
        "combinations": {"I": {"all": 1.25}},
    }
    ours, classic = (
        rcopt.analyse(each).combinations["I"] for each in (load(deck), rcopt.load(LINEAR))
    )
    assert classic.members["B1"]["moment_start"] == pytest.approx(-120.07, abs=0.005)
    for name, forces in classic.members.items():
        assert ours.members[name] == pytest.approx(forces)


@pytest.mark.parametrize("seed", range(24))
def test_random_structures_agree_with_pynite(load, seed):
    deck = random_structure(seed)
    if seed % 3 == 0:  # PyNite settles a support in every combination, at a factor of 1
        deck["loads"]["sinking"] = [{"node": "n00", "settlement": 0.004}]
        deck["combinations"] = {
            name: each | {"sinking": 1} for name, each in deck["combinations"].items()
        }
    model = load(deck)
    peer = pynite_model(model.structure, model.cases, model.combinations)
    peer.analyze(check_stability=False)
    in_plan = deck["type"] == "grillage"
    axes = (
        {"z": "Y", "moment_x": "MX", "moment_y": "-MZ"}
        if in_plan
        else {"x": "X", "y": "Y", "moment": "MZ"}
    )
    for name, ours in rcopt.analyse(model).combinations.items():
        pairs = {"reactions": [], "displacements": [], "members": []}
        for key, axis in axes.items():
            sign, axis = (-1, axis[1:]) if axis[0] == "-" else (1, axis)
            force, move = (axis, "R" + axis[1]) if "M" in axis else ("F" + axis, "D" + axis)
            for node, found in ours.reactions.items():
                pairs["reactions"].append(
                    (found[key], sign * getattr(peer.nodes[node], f"Rxn{force}")[name])
                )
            for node, found in ours.displacements.items():
                theirs = sign * getattr(peer.nodes[node], move)[name]
                pairs["displacements"].append((found[key.replace("moment", "rotation")], theirs))
        for member, found in ours.members.items():
            length = peer.members[member].L()
            if not in_plan:
                pairs["members"].append(
                    (found["axial_end"], -peer.members[member].axial(length, name))
                )
            # A peak lies on one side or the other of any couple there.
            for key, pick in (("moment_max", max), ("moment_min", min)):
                near = np.clip(found[f"{key}_at"] + np.array([-1e-8, 1e-8]), 0, length)
                sampled = [
                    pynite_moment(peer, member, x, name)
                    for x in (*near, *np.linspace(0, length, 7))
                ]
                pairs["members"].append((found[key], pick(sampled)))
        for kind, both in pairs.items():
            mine, theirs = np.array(both).T
            assert mine == pytest.approx(theirs, abs=1e-6 * abs(theirs).max()), kind


@pytest.mark.parametrize("redraw", [renumbered, reversed_members, split, moved])
@pytest.mark.parametrize("seed", range(8))
def test_redrawing_changes_no_reaction(load, seed, redraw):
    deck = random_structure(seed)
    if seed % 2 == 0 and deck["type"] == "frame":
        deck["sections"] = {name: {"EI": each["EI"]} for name, each in deck["sections"].items()}
    before, after = (rcopt.analyse(load(each)).combinations["ab"] for each in (deck, redraw(deck)))
    for node, reaction in before.reactions.items():
        assert after.reactions[node] == pytest.approx(reaction, abs=1e-6)


def test_a_flat_arch_of_rigid_members_gets_a_warning(load):
    deck = line([5, 5], {"A": "pinned", "C": "pinned"}, [{"node": "B", "down": 10}])
    deck["nodes"]["B"][1] = 0.01
    assert "give its section an EA" in rcopt.analyse(load(deck)).warnings[0]


def test_a_long_cantilever_with_a_soft_root_is_no_mechanism(load):
    deck = {
        "beam": {"spans": [0.1] * 300, "section": ["soft"] + ["stiff"] * 299},
        "supports": {"N1": "fixed"} | {f"N{n}": "free" for n in range(2, 302)},
        "sections": {"soft": {"EI": 1}, "stiff": {"EI": 1e9}},
        "loads": {"tip": [{"node": "N301", "down": 1}]},
    }
    assert rcopt.analyse(load(deck)).combinations["tip"].reactions["N1"]["moment"] == pytest.approx(
        30
    )
