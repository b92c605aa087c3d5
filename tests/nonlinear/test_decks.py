"""The nonlinear method's deck keys, warnings and listings."""

import pytest

import rcopt
from rcopt.errors import DeckError
from tests.nonlinear.frames import simple_beam

LAYER = {"member": "m", "face": "bottom"}


def one_type(**keys):
    return {"steel_types": {"t": {"layers": LAYER} | keys}}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (one_type(min=900, max=800), "max is below min"),
        (one_type(layers=[LAYER, LAYER]), "twice"),
        (one_type(layers=LAYER | {"to": 7}), "beyond member m"),
        (one_type(layers=LAYER | {"member": "n"}), "no member 'n'"),
        (one_type(layers=LAYER | {"axis_distance": 450}), "past mid-depth"),
        (one_type(), "type t has no area"),
        ({"deflections": {"member": "m"}}, "either 'limit' or 'span_ratio'"),
        ({"deflections": {"limit": 0.01}}, "either 'node' or 'member'"),
        ({"deflections": {"member": "m", "limit": 20}}, "a plain number here is in m"),
        ({"deflections": {"node": "b", "span_ratio": 250}}, "a node has no span"),
        ({"deflections": {"member": "m", "limit": 0.01, "direction": "vertical"}}, "across itself"),
        ({"deflections": {"node": "b", "limit": 0.01, "relative_to": "supports"}}, "not known"),
        ({"deflections": {"node": "b", "limit": 0.01, "combinations": "u"}}, "no service comb"),
        (
            {"deflections": {"node": "b", "limit": 1e-2, "combinations": "characteristic"}},
            "name one",
        ),
        ({"nonlinear": {"objective": {"cost": 0}}}, "a weight above 0"),
        ({"sections": {"s": {"width": 300, "depth": 500, "cover": 30}}}, "no steel in m"),
        ({"type": "grillage", "supports": {"a": "fixed"}}, "plane frames"),
    ],
)
def test_a_wrong_deck_is_refused_with_its_line(load, keys, message):
    with pytest.raises(DeckError, match=message) as error:
        rcopt.check(load(simple_beam(10) | keys))
    assert error.value.problems[0].place.line == 1


def test_keys_that_a_method_leaves_aside_are_named(load):
    deck = simple_beam(10, deflections={"member": "m", "span_ratio": 250}, **one_type(area=900))
    deck["materials"]["steel"]["hardening"] = 1.05
    deck["sections"]["s"]["EI"] = 5e4
    model = load(deck)
    for command in (rcopt.analyse, rcopt.check, rcopt.design):
        warnings = command(model, method="limit").warnings
        assert "only method nonlinear makes use of steel_types, deflections, hardening" in warnings
        warnings = command(model).warnings
        assert "method nonlinear makes no use of EI" in warnings
        assert "steel_types replace the bars or the section's steel in m" in warnings


def test_layers_add_up_and_lie_where_the_deck_says(load):
    def factor(*distances):
        layers = [LAYER | {"axis_distance": each} for each in distances]
        deck = simple_beam(10, **one_type(area=1000 / len(distances), layers=layers))
        return rcopt.check(load(deck)).collapse_factor["u"]

    assert factor(50, 110) == pytest.approx(factor(80), rel=0.003)
    assert factor(50) - factor(110) == pytest.approx(400 * 0.06 / 45, abs=0.01)


def test_an_area_outside_its_bounds_fails_the_check(load):
    (failure,) = rcopt.check(load(simple_beam(10, **one_type(area=900, min=1000)))).failures
    assert (failure.place, failure.value, failure.limit) == ("type t", 900, 1000)


def test_a_combination_without_load_has_no_collapse_factor(load):
    result = rcopt.check(load(simple_beam(10, combinations={"u": {"dead": 0}})))
    assert result.passed and result.collapse_factor == {"u": None}


def test_the_starter_lists_its_iterations_and_what_governs(cli, deck):
    run = cli("design", deck(cli("new", "nonlinear").stdout))
    assert run.status == 0 and not run.stderr
    for words in ("feasible, chosen", "deflection of B1", "CHECK PASSED", "optimum is local"):
        assert words in run.stdout
    assert max(map(len, run.stdout.splitlines())) <= 100
