"""What a check reports of columns, sway and its own limits, beside the figures of each rule."""

import math

import pytest

import rcopt
from rcopt.frames.check.inspection import Inspection
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from tests.frames import by_hand as hand
from tests.frames.structures import bars, column, expect, frame, pulled, reinforced

FACE = hand.area(3, 20)


def test_the_verdict_on_a_column(check):
    found = check(column(1, 0, moment=50))
    resistance = hand.ultimate(300, 300, [(FACE, 250), (FACE, 50)])[0]
    assert found.collapse_factor["all"] == pytest.approx(resistance / 50, rel=0.005)
    assert list(found.columns) == ["C"] and math.isnan(found.resistance[0, 0, 0])
    assert found.code == "EN 1992-1-1:2004"
    assert [path.height for path in found.provision.paths] == [-100, 100]
    assert [each.spacing for each in found.links] == [150]
    assert [each.member for each in found.column_lengths] == ["C"] and len(found.bars) == 2
    assert found.sway.amplification == {"all": 1} and not found.sway.by_fibres
    main = [line.mass_kg for line in found.schedule.lines if not line.spacing]
    assert main == pytest.approx([FACE * 7850e-6] * 2)
    rules = found.governing("rule")
    assert {"service stress in the steel", "lap of column bars"} <= set(rules)


def test_a_combination_that_leans_each_way_reports_the_worse(check):
    deck = column(2, 300, top=(), base="fixed", moment=20, out_of_plane_length=0)
    found = check(deck)
    factor = found.collapse_factor["all"]
    moment = abs(found.elastic.basic[:, 1]).max()
    assert len(found.states) == 2 and moment > 20 + 300 * 2 / 200
    resistance = hand.ultimate(300, 300, [(FACE, 250), (FACE, 50)], 300 * factor)[0]
    assert factor * moment == pytest.approx(resistance, rel=0.005)
    rigidity = hand.column_rigidity(300, 4.3636, 300, 300, 250, 2 * FACE)
    amplification = 1 / (1 - 300 * 4**2 / (math.pi**2 * rigidity))
    use = found.governing("rule")["sway amplification"]
    expect(use, amplification, 4, rel=1e-3, position=0, combination="all, leaning right")
    assert found.sway.amplification["all"] == use.value and found.sway.counted == ("all",)
    assert found.sway.by_fibres and found.sway.inclination == 1 / 200
    assert "strain in the second-order analysis" in found.governing("rule")


def test_links_are_closer_only_near_a_columns_ends(uses):
    deck = column(3, 100)
    close = [{"diameter": 8, "spacing": 100} | each for each in ({"to": 0.3}, {"from": 2.7})]
    deck["links"]["C"] = [*close, {"diameter": 8, "spacing": 180, "from": 0.3, "to": 2.7}]
    expect(uses(deck)["spacing of links"], 180, 0.75 * 250, "mm", position=1.5)


def test_columns_carry_the_moment_that_a_beam_sheds_to_them(uses):
    deck = frame([{"member": "beams", "udl": 30}], storeys=(2,), supports={"N3": ["x"]})
    deck["bars"]["beams"] = [bars("bottom", 2, 12), bars("top", 4, 20)]
    sagging = hand.ultimate(300, 500, [(hand.area(2, 12), 450), (hand.area(4, 20), 50)])[0]
    use = uses(deck)["column moment resistance"]
    # The beam's thrust is not counted, so its ends take the rest of w L^2 / 8.
    assert use.value - 90 * 2 / 400 == pytest.approx(135 - sagging, rel=0.005)


def test_a_beam_collapses_at_its_limit_on_compression(check):
    assert check(pulled(reinforced(udl=1), -200)).collapse_factor["uls"] == pytest.approx(1.5)


def test_the_worst_breach_in_each_third_of_a_member_is_listed(check):
    deck = reinforced(udl=100)
    deck["links"]["beams"] = [
        {"diameter": 8, "spacing": 300, "from": start, "to": start + 1} for start in range(6)
    ]
    failures = [each for each in check(deck).failures if each.rule == "shear, 6.2"]
    assert [float(each.place.split()[2]) // 1 for each in failures] == [0, 5]
    assert [each.value for each in failures] == pytest.approx([300, 300])


def test_a_rule_with_no_resistance_at_all_has_a_finite_utilisation(uses):
    use = uses(reinforced(links=None))["minimum links"]
    assert (use.value, use.ratio, use.face, use.combination) == (0, 999, "", "")


def test_a_column_that_is_loaded_across_is_named_as_not_checked(check):
    deck = column(3, 100)
    assert not any("The deflection of C" in each for each in check(deck).not_checked)
    deck["loads"]["all"].append({"member": "C", "udl": 2, "direction": "right"})
    assert check(deck).not_checked[1].startswith("The deflection of C, which is designed as a")


def test_a_check_warns_of_uplift(load):
    deck = reinforced(spans=(3, 3), loads={"all": [{"member": "B2", "udl": 10}]})
    deck["beam"]["right"] = "free"
    result = rcopt.check(load(deck), method="elastic")
    assert "N1 by 15.0 kN in 'uls'" in result.warnings[-1]
    assert result.method == "elastic" and result.title == "deck"


def test_members_without_bars_are_named(load):
    deck = reinforced(spans=(6, 6, 6))
    deck["bars"] = {"B1": [bars("both", 4, 20, to=5)]}
    with pytest.raises(
        rcopt.DeckError, match=r"deck\.yaml:1: there are no bars to check in B2, B3; add"
    ):
        rcopt.check(load(deck))


def test_a_moment_just_past_the_resistance_fails_even_by_the_elastic_method(check):
    resistance = hand.ultimate(300, 500, [(hand.area(4, 20), 450), (hand.area(4, 20), 50)])[0]
    for method in ("elastic", "limit"):
        rules = check(reinforced(udl=1.002 * resistance * 8 / 36), method).governing("rule")
        assert rules["moment resistance"].ratio == pytest.approx(1.002, abs=1e-4)


def test_nothing_of_an_earlier_inspection_is_kept_for_other_bars(load):
    def inspection(columns, beams, earlier=None):
        deck = frame([{"member": "beams", "udl": 30}, {"floor": 1, "down": 900, "right": 10}])
        deck["bars"] = {"columns": [bars("both", *columns)], "beams": [bars("both", *beams)]}
        model = load(deck)
        structure, given = ConcreteFrame(model, model.strength), model.strength
        steel = Provision(structure, given.bars)
        found = Inspection(Columns(structure), steel, given.links, "limit", earlier)
        utilisations = found.utilisations()
        found.second_order.check(utilisations)
        return found, {each.rule for each in utilisations.broken}

    strong, broken = inspection((4, 25), (4, 25))
    fibres = "load factor in the second-order analysis"
    assert fibres not in broken
    weak_columns, broken = inspection((2, 12), (4, 25), strong)
    assert fibres in broken and (weak_columns.forces.basic != strong.forces.basic).any()
    assert fibres in inspection((4, 25), (2, 10), strong)[1]


def test_a_failure_to_shake_down_is_listed_beside_the_others(check):
    rules = [each.rule for each in check(reinforced(udl=60), "shakedown").failures]
    assert {"moment resistance, 6.1", "collapse factor", "shakedown factor"} <= set(rules)


def test_many_combinations_are_proved_without_their_collapse_factors(cli, deck):
    factors = {f"c{n}": {"all": 1 - n / 100} for n in range(30)}
    path = deck(reinforced(combinations=factors))
    assert "Each of the 30 combinations is carried" in cli("check", path).stdout
    resistance = hand.ultimate(300, 500, [(hand.area(4, 20), 450), (hand.area(4, 20), 50)])[0]
    (record,) = cli("check", path, "--json").records
    assert record["collapse_factor"]["c29"] == pytest.approx(resistance / 180 / 0.71, rel=1e-4)
    failing = cli("check", deck(reinforced(combinations=factors | {"heavy": {"all": 1.3}})))
    assert failing.status == 1 and "B1 in heavy" in failing.stdout
