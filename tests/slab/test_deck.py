import pytest
from pytest import approx

import rcopt
from rcopt import DeckError
from rcopt.slab.design.proposal import proposed_zones
from rcopt.slab.model import SlabBars
from tests.slab.decks import INPUTS, MATS, ONE_WAY, UNIT, rectangle, slab_deck, zone

SQUARE = rectangle(6, 6)
HOLE = rectangle(1, 1, 2, 2)
CROSSING = [
    {"line": 1, "from": [0, i / 15][::way], "to": [6, i / 15][::way]}
    for i in range(1, 80)
    for way in (1, -1)
]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            {"outline": [[10, 0], [16, 6], [16, 0], [10, 6]]},
            "the outline crosses itself at (13, 3)",
        ),
        ({"outline": [[0, 0], [1, 1], [2, 2]]}, "has no area"),
        ({"outline": [[0, 0], [0, 0], [0, 0]]}, "twice"),
        ({"outline": [[0, 0], [6, 0], [6, 0], [0, 6]]}, "the corner (6, 0) twice"),
        ({"edges": ["simple"] * 3}, "edges has 3 entries, but the outline has 4"),
        ({"edges": "simpel"}, "did you mean 'simple'"),
        ({"holes": [rectangle(1, 1, 5.5, 2)]}, "hole 1, from (5.5, 2), is not wholly inside"),
        ({"holes": [HOLE, rectangle(1, 1, 3, 3)]}, "holes 1 and 2 meet"),
        ({"columns": [{"at": [7, 3]}]}, "column C1 at (7, 3) is outside the slab"),
        ({"columns": [{"at": [2.5, 2.5]}], "holes": [HOLE]}, "is in a hole"),
        ({"columns": [{"at": [3, 3], "size": 0.4}]}, "a plain number here is in mm"),
        ({"columns": [{"at": [3, 3], "size": 400}, {"at": [3.1, 3]}]}, "columns C1 and C2 meet"),
        ({"columns": [{"at": [3, 3], "clamped": True}]}, "cannot clamp"),
        ({"columns": [{"at": [3, 3], "name": "edge 1"}]}, "another support is named"),
        ({"walls": [{"from": [3, 3], "to": [9, 3]}]}, "leaves the slab at (6"),
        ({"walls": [{"from": [3, 3], "to": [3, 3]}]}, "has no length"),
        ({"edges": "free"}, "nothing holds the slab up"),
        ({"edges": "symmetry"}, "nothing holds the slab up"),
        ({"edges": ["simple", "free", "free", "free"]}, "can tip over"),
        ({"edges": "free", "columns": [{"at": [x, x], "size": 300} for x in (1, 3, 5)]}, "can tip"),
        ({"loads": [{"point": 1, "at": [9, 9]}]}, "the point load at (9, 9) is outside"),
        ({"loads": [{"point": 1}]}, "a point load needs 'at'"),
        ({"loads": [{"pressure": 1, "at": [1, 1]}]}, "takes no 'at'"),
        ({"loads": [{"pressure": 1, "line": 1}]}, "just one of"),
        ({"loads": [{"pressure": 1, "region": rectangle(1, 1, 6, 0)}]}, "lies off the slab"),
        (
            {"loads": [{"line": 1, "from": [0, 2.5], "to": [6, 2.5]}], "holes": [HOLE]},
            "leaves the slab",
        ),
        ({"loads": ["self_weight"]}, "self_weight needs `materials`"),
        ({"loads": {}}, "loads is empty"),
        ({"zones": [zone("a", "top"), zone("a", "top")]}, "another zone is named 'a'"),
        ({"zones": [zone("a", "top", angles=[0, 180])]}, "one direction"),
        ({"zones": [zone("a", "top", min=[1, 2, 3])]}, "3 entries for 2 angles"),
        ({"zones": [zone("a", "top", min=2, max=1)]}, "min is above max"),
        ({"zones": [zone("a", "top", given=2)]}, "keep one of the two"),
        ({"zones": MATS, "ratios": [{"zone": "t", "to": "c", "min": 1}]}, "'c' is not in zones"),
        ({"zones": MATS, "ratios": [{"zone": "t", "to": "b"}]}, "takes `equals`"),
        (
            {"zones": MATS, "ratios": [{"zone": "t", "to": "b", "angle": 45, "min": 1}]},
            "no bars at 45",
        ),
        ({"top": {"steel": {"mat": 3}}}, "'mat' is not in zones"),
        ({"depth": 200}, "needs `materials"),
        ({"concrete": 60}, "no room for bars"),
        ({"loads": CROSSING}, "over 5,000 crossings"),
        ({"mesh": 0.001}, "over 20,000 elements"),
        ({"mesh": 1e-9, "element": "RECT"}, "over 20,000 elements"),
        ({"outline": [[0, 0], [6, 0], [0, 6]], "element": "RECT"}, "near (3, 3): element RECT"),
    ],
)
def test_a_wrong_deck_is_told_what_and_where(load, change, message):
    given = {"outline": SQUARE, "edges": "simple", "resistance": UNIT} | change
    with pytest.raises(DeckError) as refusal:
        rcopt.check(load(slab_deck(**given)))
    assert message in str(refusal.value)
    assert all(problem.place.line for problem in refusal.value.problems)


def test_problems_come_together_each_on_its_line(load):
    text = (INPUTS / "flat_slab.yaml").read_text()
    text = text.replace("at: [12, 6]", "at: [22, 6]").replace("name: over B", "name: over A")
    with pytest.raises(DeckError) as refusal:
        load(text)
    assert [problem.place.line for problem in refusal.value.problems] == [11, 18]


def test_units_short_forms_and_a_closed_outline(slab):
    zones = [zone("b", "bottom", given=["5 cm2/m", {"diameter": 10, "spacing": "0.2 m"}])]
    model = slab(
        [*SQUARE, SQUARE[0]],
        "Fixed",
        ["self weight", {"pressure": "2 kPa"}],
        concrete=200,
        zones=zones,
    )
    assert model.edges == ("clamped",) * 4
    assert [load.value for load in model.loads["q"]] == [5, 2]
    assert model.zones[0].given == (SlabBars(500), SlabBars(approx(392.7, abs=0.1), 10, 200))


def test_proposed_zones_follow_the_slab_and_its_supports(slab):
    turned = [[0, 0], [8, 6], [5, 10], [-3, 4]]
    zones = proposed_zones(slab(turned, ["clamped", *ONE_WAY[1:]], columns=[{"at": [2.5, 5]}]))
    assert [each.name for each in zones] == ["bottom mat", "top mat", "over C1", "over edge 1"]
    assert all(each.angles == approx((36.87, 126.87), abs=0.01) for each in zones)
