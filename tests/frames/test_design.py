"""Design to the code: closed forms, the shipped decks, and refusals."""

import numpy as np
import pytest
from scipy.optimize import brentq

import rcopt
from rcopt.frames.design.attempts import Designer
from rcopt.frames.design.methods import CodeDesigns
from rcopt.frames.design.optimise import LeastSteel
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.solver import solve_linear
from rcopt.subjects import saved_deck
from tests.frames.structures import INPUTS, beam, column, frame, random_deck

FYD, BLOCK, ARM = 500 / 1.15, 17 / 21 * 20, 99 / 238  # the parabola-rectangle block of C30
MODULAR_RATIO = 3 * 200_000 / (22_000 * 3.8**0.3)
ONE_LAYER = {"concrete": 30, "steel": {"strength": 500, "bars": [8, 12, 20, 25]}}


def resistance(area, width=300, d=450):
    return area * FYD * (d - ARM * area * FYD / (BLOCK * width)) / 1e6


def area_for(moment, width=300, d=450):
    return brentq(lambda area: resistance(area, width, d) - moment, 0, 0.03 * width * d)


def service_area(moment, d=450):
    def stress(area):
        n_rho = MODULAR_RATIO * area / (300 * d)
        return moment * 1e6 / (area * d * (1 - (np.sqrt(n_rho**2 + 2 * n_rho) - n_rho) / 3))

    return brentq(lambda area: stress(area) - 400, 10, 1e4)


def span_moment(udl, span, at_support):
    return (udl * span / 2 - at_support / span) ** 2 / (2 * udl)


@pytest.fixture
def design(load):
    def run(deck, **options):
        result = rcopt.design(load(deck), **options)
        assert result.status == "ok", result.complaints
        return result.designs[0]

    return run


def test_the_worked_beam():
    """docs/worked-beam.md: the stress in service sets the top steel, and statics the bottom."""
    found = rcopt.design(rcopt.load(INPUTS / "worked_beam.yaml")).designs[0]
    top = service_area(40 * 6**2 / 8)
    bottom = area_for(span_moment(57, 6, resistance(top)))
    (zone,) = found.steel["B1"]
    # The chart's chords may ask for 0.4% more steel than the exact section.
    assert zone.top_mm2 == pytest.approx(top) and bottom <= zone.bottom_mm2 <= 1.004 * bottom
    elastic = area_for(57 * 6**2 / 8) + area_for(9 / 128 * 57 * 6**2)
    assert found.elastic_volume_cm3 == pytest.approx(12 * elastic)

    (hinge, _) = found.check.states["full"].hinges
    shed = 57 * 6**2 / 8 - np.nanmax(found.check.resistance[..., 1])
    rigidity = 22e6 * 3.8**0.3 * 0.3 * 0.5**3 / 12
    assert hinge.rotation == pytest.approx(-shed * 6 / (3 * rigidity), rel=1e-4)
    sagging, hogging = np.nanmax(found.check.resistance, axis=(0, 1))
    collapse = 2 * (sagging**0.5 + (sagging + hogging) ** 0.5) ** 2 / 6**2
    assert found.check.collapse_factor["full"] == pytest.approx(collapse / 57)


def test_the_codes_floor_on_redistribution_binds_when_service_does_not(load):
    def attempt(deck, method="limit"):
        model = load(deck)
        return CodeDesigns(ConcreteFrame(model, model.strength)).attempt(method)

    light_service = {key: {key: {"all": 0.2}} for key in ("characteristic", "quasi_permanent")}
    deck = beam((6, 6), zones=1, service=light_service, materials=ONE_LAYER)
    found = attempt(deck)
    steel, saving = found.reinforcement, found.optimum.savings[0]
    assert steel.steel["B1"][0].top_mm2 == pytest.approx(area_for(0.7 * 180), rel=0.004)
    assert saving.clause == "5.5(4)"
    assert attempt(deck, "rigid-plastic").reinforcement.volume_cm3 < 0.97 * steel.volume_cm3

    relaxed = attempt(deck | {"code": {"name": "ec2", "redistribution_k5": 0.63}})
    saved = steel.volume_cm3 - relaxed.reinforcement.volume_cm3
    assert saving.saving_cm3 == pytest.approx(saved, rel=0.1)  # a dual is a first slope


def test_zones_follow_the_shifted_moment_diagram(design):
    zones = design(beam(materials=ONE_LAYER)).steel["B1"]
    assert [zone.start for zone in zones] == pytest.approx(np.arange(8) * 0.75)
    reach = np.minimum(np.arange(1, 5) * 0.75 + 0.9 * 0.45 * 2.5 / 2, 3)
    areas = [area_for(20 * x * (6 - x)) for x in reach]
    assert [zone.bottom_mm2 for zone in zones] == pytest.approx(areas + areas[::-1])


def test_a_flange_counts_in_sagging_only(design):
    deck = beam((6, 6), zones=1, materials=ONE_LAYER, method="elastic")
    deck["sections"]["beam"] |= {"flange_width": 1200, "flange_depth": 150}
    deck["service"] = {key: {key: {"all": 0.2}} for key in ("characteristic", "quasi_permanent")}
    (zone,) = design(deck).steel["B1"]
    assert zone.top_mm2 == pytest.approx(area_for(180))
    assert zone.bottom_mm2 == pytest.approx(area_for(9 / 128 * 40 * 36, width=1200))


def test_spans_of_very_different_length_are_not_redistributed(design):
    assert design(beam((7, 3))).economy_percent == 0


def test_a_group_shares_its_steel(design):
    steel = design(beam((6, 5), groups={"both": ["B1", "B2"]})).steel
    one, other = ([(z.top_mm2, z.bottom_mm2) for z in steel[name]] for name in ("B1", "B2"))
    assert one == other


@pytest.mark.parametrize(("members", "count"), [(["B1", "C1"], 1), (["C1", "C2"], 0)])
def test_a_group_of_beams_and_columns_gets_a_warning(load, members, count):
    deck = frame([{"member": "beams", "udl": 20}], groups={"pair": members})
    warnings = rcopt.design(load(deck)).warnings
    assert sum("group pair has beams and columns" in each for each in warnings) == count


def test_national_parameters_are_used(design):
    usual, national = (
        design(beam(materials=ONE_LAYER, zones=1, code={"name": "ec2", "gamma_s": gamma}))
        for gamma in (1.15, 1.3)
    )
    ratio = national.steel["B1"][0].bottom_mm2 / usual.steel["B1"][0].bottom_mm2
    assert ratio == pytest.approx(1.3 / 1.15)


@pytest.mark.parametrize(("name", "least_economy"), [("beam", 5), ("office", 0)])
def test_the_shipped_decks(cli, tmp_path, name, least_economy):
    saved = tmp_path / "saved.yaml"
    run = cli("design", INPUTS / f"{name}.yaml", "--json", "--save-deck", saved)
    (found,) = run.records[0]["designs"]
    assert found["check"]["passed"] and found["economy_percent"] >= least_economy
    assert found["volume_cm3"] <= found["provided_volume_cm3"]
    assert found["mass_kg"] == pytest.approx(sum(line["mass_kg"] for line in found["bars"]))
    (again,) = cli("check", saved, "--json").records
    assert again["passed"] and min(again["collapse_factor"].values()) >= 1
    assert again["collapse_factor"] == pytest.approx(found["check"]["collapse_factor"])


def test_the_listing_compares_the_methods_and_ends_with_what_is_not_checked(cli):
    listing = cli("design", INPUTS / "beam.yaml", "--compare").stdout
    assert max(map(len, listing.splitlines())) <= 100
    economy, ending = listing.split("\nECONOMY\n")[1].split("\nNOT CHECKED\n")
    assert economy.index("all bars, kg") < economy.index("cm3")
    assert all(method in economy for method in ("elastic", "limit", "rigid-plastic", "shakedown"))
    assert "Fire, earthquake" in ending


@pytest.mark.parametrize("seed", [1, 2, 8, 9])
def test_the_few_loadings_that_govern_give_the_optimum_of_them_all(load, seed):
    model = load(random_deck(seed))
    designer = Designer(Columns(ConcreteFrame(model, model.strength)), "rigid-plastic")
    beams, columns, zones = designer.beam_steel, designer.column_steel, designer.zones
    every = list(range(len(zones.elastic.basic)))
    few, whole = (LeastSteel(beams, columns, "rigid-plastic").solve(each) for each in ([], every))
    one, other = (solve_linear(each.program).objective for each in (few, whole))
    assert one == pytest.approx(other, rel=1e-3) and len(few.governing) < len(every)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_design_is_safe_and_no_worse_than_the_elastic_one(load, seed):
    result = rcopt.design(load(random_deck(seed)))
    (found,) = result.designs
    if isinstance(found, rcopt.Refusal):
        assert found.status == "infeasible" and "too small" in found.reasons[0]
    else:
        assert found.mass_kg <= found.elastic_mass_kg
        assert rcopt.check(load(saved_deck(result))).passed


@pytest.mark.parametrize(
    ("content", "rule"),
    [
        (beam(udl=400), "maximum steel"),
        (beam((9,), udl=8, depth=300), "span over depth"),
        (beam((1.5,), udl=1000), "crushing of the web"),
        (
            beam(udl=95, materials={"concrete": 30, "steel": {"strength": 500, "bars": [8, 12]}}),
            "fit",
        ),
    ],
)
def test_a_member_that_is_too_small_is_named_with_the_rule(cli, deck, content, rule):
    run = cli("design", deck(content))
    assert run.status == 1 and "B1 is too small" in run.stderr and rule in run.stderr
    assert "BAR SCHEDULE" not in run.stdout


def test_brittle_steel_is_refused_for_plastic_analysis(load):
    deck = beam(materials={"concrete": 30, "steel": {"strength": 500, "ductility": "A"}})
    with pytest.raises(rcopt.DeckError, match="not ductile enough"):
        rcopt.design(load(deck), method="rigid-plastic")


def test_a_deck_without_self_weight_gets_a_warning(load):
    assert any("self_weight" in warning for warning in rcopt.design(load(beam())).warnings)


@pytest.mark.parametrize(("load_kn", "moment"), [(-300, 20), (0, 90), (700, 110), (1900, 40)])
def test_a_designed_column_is_fully_used_by_the_steel_that_it_requires(
    uses, design, load_kn, moment
):
    light_service = {key: {key: {"all": 0.2}} for key in ("characteristic", "quasi_permanent")}
    deck = column(1.5, load_kn, moment=moment, out_of_plane_length=0) | {"service": light_service}
    del deck["bars"], deck["links"]
    found = design(deck)
    (zone,), has_side_bars = found.steel["C"], any(each.face == "side" for each in found.check.bars)
    deck["sections"]["square"]["steel"] = {"top": zone.top_mm2, "bottom": zone.bottom_mm2}
    ratio = uses(deck)["column moment resistance"].ratio
    assert ratio <= 1 and (ratio >= 0.97 or has_side_bars)  # which are reported in the two faces
