"""`combinations: auto`, against the EN 1990 set written out."""

import itertools

import pytest

import rcopt
from tests.frames.structures import INPUTS, beam, case, chain, frame


def hogging_and_sagging(result, members):
    states = result.to_dict()["combinations"]
    ultimate = [states[name]["members"] for name in result.model.combinations]
    return [
        extreme(state[member][key] for state in ultimate)
        for member in members
        for extreme, key in ((min, "moment_end"), (max, "moment_max"))
    ]


def test_the_patterns_give_the_envelope_of_every_arrangement_on_three_spans(load):
    members = ["B1", "B2", "B3"]
    dead = {"dead": [{"member": "beams", "udl": 20}]}
    live = {"live": [{"member": "beams", "udl": 30}]}
    automatic = beam((6, 7, 5), loads=dead | live, combinations="auto")
    every = {
        f"{weight} {on}": {"dead": weight}
        | {name: 1.5 * k for name, k in zip(members, on, strict=True)}
        for weight in (1.0, 1.35)
        for on in itertools.product((0, 1), repeat=3)
    }
    by_span = {name: [{"member": name, "udl": 30}] for name in members}
    written = beam((6, 7, 5), loads=dead | by_span, combinations=every)
    found, expected = (
        hogging_and_sagging(rcopt.analyse(load(d)), members) for d in (automatic, written)
    )
    assert found == pytest.approx(expected, abs=1e-9)


UPLIFT = {"live": [{"member": "all", "udl": 30}], "live lift": [{"member": "AB", "udl": -25}]}


@pytest.mark.parametrize(
    ("points", "supports", "hinged", "live"),
    [
        ([(0, 0), (7, 0), (8.5, 0), (14, 0)], "ABD", "BC", {"live": UPLIFT["live"]}),
        ([(0, 0), (7, 0), (14, 0.15)], "ABC", "", {"live": UPLIFT["live"]}),
        ([(0, 0), (7, 0), (9, 0)], "AB", "", {"live": [{"member": "BC", "udl": 30}]}),
        ([(0, 0), (7, 0), (13, 0)], "ABC", "", UPLIFT),
    ],
    ids=["drop-in span", "ramp", "overhang", "relieving case"],
)
def test_irregular_beams_get_the_envelope_of_every_arrangement(
    load, points, supports, hinged, live
):
    deck = chain(points, supports, loads={"dead": [{"member": "all", "udl": 20}]})
    members = list(deck["members"])
    if hinged:
        deck["members"][hinged]["release"] = "end"
    parts = {
        f"{case} {member}": [entry | {"member": member}]
        for case, (entry,) in live.items()
        for member in members
        if entry["member"] in ("all", member)
    }
    every = {
        f"{weight} {on}": {"dead": weight} | dict(zip(parts, on, strict=True))
        for weight in (1.0, 1.35)
        for on in itertools.product((0, 1.5), repeat=len(parts))
    }
    found, expected = (
        hogging_and_sagging(rcopt.analyse(load(deck | more)), members)
        for more in (
            {"loads": deck["loads"] | live, "combinations": "auto"},
            {"loads": deck["loads"] | parts, "combinations": every},
        )
    )
    assert found == pytest.approx(expected, abs=0.03 * max(map(abs, expected)))


def test_a_frame_gets_wind_both_ways_and_favourable_dead_load():
    model = rcopt.load(INPUTS / "office.yaml")
    ultimate, service = (
        list(each.values()) for each in (model.combinations, model.service_combinations)
    )
    for sign in (1, -1):
        assert {"dead": 1.35, "live": 1.5, "wind": sign * 0.9} in ultimate
        assert {"dead": 1.35, "live": 1.05, "wind": sign * 1.5} in ultimate
        assert {"dead": 1.0, "wind": sign * 1.5} in ultimate
        assert {"dead": 1.0, "live": 0.7, "wind": sign} in service
    assert {"dead": 1.0, "live": 0.3} in service


@pytest.mark.parametrize("name", ["all", "self storage", "deadline", "windows", "G", "selfish"])
def test_no_action_is_guessed_from_another_name(load, name):
    with pytest.raises(rcopt.DeckError, match=f"cannot tell what '{name}' is"):
        load(beam(loads={name: [{"member": "B1", "udl": 1}]}, combinations="auto"))


def as_set(combinations):
    return {frozenset((c, round(f, 6)) for c, f in each.items() if f) for each in combinations}


def one_span(*names, **more):
    loads = {name: [{"member": "B1", "udl": 1 + rank}] for rank, name in enumerate(names)}
    return beam(loads=loads, combinations="auto") | more


def test_auto_is_all_of_eqs_6_10_6_14b_and_6_16b(load):
    deck = one_span("dead", "live", "snow", code={"name": "ec2", "psi2_snow": 0.2})
    deck["loads"] |= {"settlement": [{"node": "N2", "settlement": 0.01}]}
    model, psi0 = load(deck), {"live": 0.7, "snow": 0.5}

    def each_leading(permanent, gamma):
        found = list(permanent)
        for always, leader, with_other in itertools.product(permanent, psi0, (0, 1)):
            found.append(
                always | {n: gamma * (1 if n == leader else with_other * psi0[n]) for n in psi0}
            )
        return as_set(found)

    factored = [{"dead": g, "settlement": s} for g in (1, 1.35) for s in (0, 1.35)]
    assert as_set(model.combinations.values()) == each_leading(factored, 1.5)
    unfactored = [{"dead": 1, "settlement": s} for s in (0, 1)]
    assert as_set(model.strength.characteristic.values()) == each_leading(unfactored, 1)
    lasting = [each | {"live": on, "snow": 0.2} for each in unfactored for on in (0, 0.3)]
    assert as_set(model.strength.quasi_permanent.values()) == as_set(lasting)
    assert model.combinations["snow + live all, light, unsettled"] == {
        "dead": 1,
        "snow": 1.5,
        "live": 1.05,
    }
    assert model.combinations["dead, unsettled"] == {"dead": 1.35}
    assert model.strength.characteristic["char. snow"] == {"dead": 1, "settlement": 1, "snow": 1}


def test_a_settlement_among_the_dead_loads_is_also_absent(load):
    deck = case("settlement")
    deck["loads"]["dead"] += deck["loads"].pop("settlement")
    for each in (deck, case("settlement")):
        hogging = hogging_and_sagging(rcopt.analyse(load(each)), ["B1"])[0]
        assert hogging == pytest.approx(-(1.35 * 29.5 + 1.5 * 20) * 6**2 / 8)


def test_a_balcony_is_loaded_against_a_light_back_span(load):
    result = rcopt.analyse(load(case("balcony")))
    expected = {"dead": 1.0, "snow": 1.5, "live": 1.05}
    (name,) = (name for name, factors in result.model.combinations.items() if factors == expected)
    hogging = result.to_dict()["combinations"][name]["members"]["B1"]["moment_end"]
    assert hogging == pytest.approx(-(4.5 + 1.5 * 20 + 1.05 * 24) * 3**2 / 2)


def test_permanent_cases_that_oppose_each_other_get_their_own_factors(load):
    loads = {"dead": [{"member": "B1", "udl": 20}], "finishes": [{"member": "B2", "udl": 30}]}
    deck = beam((6, 2), loads=loads, combinations="auto")
    deck["beam"]["right"] = "free"
    expected = [{"dead": a, "finishes": b} for a in (1, 1.35) for b in (1, 1.35)]
    found = load(deck).combinations
    assert as_set(found.values()) == as_set(expected)
    assert list(found) == ["dead", "dead, light", "dead, mixed 1", "dead, mixed 2"]


@pytest.mark.parametrize(
    ("actions", "reversed_lift"), [({}, 60), ({"wind": "reversible_wind"}, -60)]
)
def test_a_reversed_wind_still_lifts_the_roof_unless_the_deck_says(load, actions, reversed_lift):
    loads = {"dead": [{"member": "B1", "udl": 20}]}
    loads["wind"] = [{"member": "B1", "udl": -10}, {"node": "N3", "right": 8}]
    result = rcopt.analyse(
        load(frame([]) | {"loads": loads, "combinations": "auto", "actions": actions})
    )
    for name, push, lift in (("wind", 8, 60), ("wind reversed", -8, reversed_lift)):
        reactions = result.to_dict()["combinations"][name]["reactions"].values()
        assert sum(each["x"] for each in reactions) == pytest.approx(-1.5 * push)
        assert sum(each["y"] for each in reactions) == pytest.approx(1.35 * 120 - 1.5 * lift)
    assert any("keep their direction" in each for each in result.warnings) != bool(actions)


def test_wind_cases_never_act_together_and_the_user_is_told(load):
    loads = {name: [{"node": "N3", "right": 8}] for name in ("wind 1", "wind 2")}
    model = load(frame([]) | {"loads": loads, "combinations": "auto"})
    assert as_set(model.combinations.values()) - {frozenset()} == as_set(
        {name: f} for name in loads for f in (1.5, -1.5)
    )
    assert any("never act together" in each for each in model.warnings)


def test_service_combinations_follow_from_a_decks_own(load):
    own = {"u": {"dead": 1.35, "live": 1.05, "snow": 1.8, "wind": -1.8, "other": 0.9}}
    concrete = load(one_span(*own["u"], combinations=own)).strength
    rare = {"dead": 1, "live": 0.7, "snow": 1, "wind": -1, "other": 0.9}
    assert concrete.characteristic == {"char. u": pytest.approx(rare)}
    assert concrete.quasi_permanent == {
        "q-p u": pytest.approx({"dead": 1, "live": 0.21, "other": 0.9})
    }


def test_beams_on_beams_are_patterned_span_by_span(load):
    deck = case("grillage_pattern")
    parts = {name: [{"member": name, "udl": 60}] for name in ("WX", "XE")}
    every = {
        f"{weight} {on}": {"dead": weight} | dict(zip(parts, on, strict=True))
        for weight in (1.0, 1.35)
        for on in itertools.product((0, 1.5), repeat=2)
    }
    written = deck | {"loads": {"dead": deck["loads"]["dead"]} | parts, "combinations": every}
    found, expected = (
        hogging_and_sagging(rcopt.analyse(load(d)), list(parts)) for d in (deck, written)
    )
    assert found == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("command", [rcopt.analyse, rcopt.design])
def test_uplift_at_a_support_gets_a_warning(load, command):
    (warning,) = command(load(case("uplift"))).warnings
    assert "held down at N1 by 45.0 kN" in warning  # 1.5 x 20 x 3^2 / 2 / 3
    assert not any("uplift" in each for each in command(load(beam())).warnings)


def test_snow_cases_act_each_alone_and_all_together(load):
    found = as_set(load(one_span("snow left", "snow right")).combinations.values()) - {frozenset()}
    left, right = {"snow left": 1.5}, {"snow right": 1.5}
    assert found == as_set([left, right, left | right])


def test_an_arch_gets_live_load_on_half_of_its_span(load):
    points = [(0, 0), (3, 1.5), (6, 2), (9, 1.5), (12, 0)]
    deck = chain(points, "AE", loads={"live": [{"member": "all", "udl": 20}]}, combinations="auto")
    deck["supports"]["E"] = "pinned"
    half = deck | {"loads": {"live": [{"member": ["AB", "BC"], "udl": 20}]}}
    half["combinations"] = {"half": {"live": 1.5}}
    found, expected = (hogging_and_sagging(rcopt.analyse(load(d)), ["AB"])[1] for d in (deck, half))
    assert found >= 0.97 * expected


def test_live_load_is_left_off_one_column_while_the_rest_is_loaded(load):
    live = [{"member": "B1", "udl": 10}, {"node": "N3", "down": 100}, {"node": "N4", "down": 200}]
    result = rcopt.analyse(load(frame([]) | {"loads": {"live": live}, "combinations": "auto"}))
    for node, expected in (("N3", [45, 345]), ("N4", [195, 45])):
        reactions = result.to_dict()["combinations"][f"live all but {node}"]["reactions"]
        assert [each["y"] for each in reactions.values()] == pytest.approx(expected, abs=0.1)


def test_the_names_of_the_combinations(load):
    loads = {"dead": [{"member": "B1", "udl": 9}], "live": [{"member": "B1", "udl": 5}]}
    loads["wind"] = [{"node": "N3", "right": 8}]
    model = load(frame([]) | {"loads": loads, "combinations": "auto"})
    names = ["live all", "live all + wind", "live all + wind reversed", "wind", "wind + live all"]
    names += ["wind reversed", "wind reversed + live all", "dead"]
    assert list(model.combinations) == names + [f"{name}, light" for name in names]
    assert list(model.strength.quasi_permanent) == ["q-p dead", "q-p live all"]
