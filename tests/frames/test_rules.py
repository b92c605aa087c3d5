"""Every rule of the check has a deck that breaks it."""

import pytest

from rcopt.codes.rules import Rule
from tests.frames.structures import bars, beam, column, frame, pulled, reinforced


def with_bars(deck, *entries):
    return deck | {"bars": {"C": list(entries)}}


def lapped(count, size):
    return [bars("bottom", count, size, to=2.2), bars("bottom", count, size, **{"from": 1})]


KNEE = frame([{"member": "beams", "udl": 40}])
KNEE["bars"]["columns"] = [bars("both", 3, 20, to=3.85)]
SLIPPING = reinforced(top=[bars("top", 3, 20, **{"from": -0.3, "to": 5.9})], udl=35)
SLIPPING["beam"]["left"] = "fixed"
WIDE_SUPPORT = reinforced(top=[bars("top", 2, 12)])
WIDE_SUPPORT["beam"] |= {"left": "fixed", "right": "fixed", "support_width": 1000}
FLANGED = reinforced(top=[bars("top", 2, 16)], spans=(6, 6), udl=10)
FLANGED["sections"]["beam"] |= {"flange_width": 2000, "flange_depth": 200}
WIDE = reinforced(udl=10)
WIDE["sections"]["beam"]["width"] = 600
HINGED = {"top": [bars("top", 3, 20)], "spans": (6, 6), "udl": 45}
OVER_REINFORCED = beam(loads={"all": [{"node": "N2", "settlement": 0.08}]}, method="rigid-plastic")
OVER_REINFORCED["beam"]["left"] = "fixed"
OVER_REINFORCED["sections"]["beam"]["steel"] = {"top": 2800, "bottom": 200}
SWAYING = column(4, 900, top=(), base="fixed", side=5)
BREAKING = {
    Rule.BENDING: reinforced(udl=60),
    Rule.COLUMN: column(2, 100, moment=150),
    Rule.OUT_OF_PLANE: column(2, 1200, out_of_plane_length=9),
    Rule.BIAXIAL: column(2, 1000, moment=100, out_of_plane_length=5),
    Rule.BUCKLING: column(6, 1500, count=2),
    Rule.AXIAL: pulled(reinforced(), 1200),
    Rule.REDISTRIBUTION: reinforced(top=[bars("top", 2, 16)], spans=(6, 6)),
    Rule.ROTATION: reinforced(**HINGED, rotation_capacity=[[0, 0.0008], [0.45, 0.0008]]),
    Rule.HINGE_DEPTH: OVER_REINFORCED,
    Rule.SWAY: SWAYING,
    Rule.LOAD_FACTOR: SWAYING,
    Rule.DEEP_BEAM: reinforced(spans=(0.9,), udl=600),
    Rule.CORNER_BARS: column(2, 100, count=1),
    Rule.BAR_SIZE: with_bars(column(2, 100), bars("both", 5, 6)),
    Rule.MIN_STEEL: reinforced([bars("bottom", 2, 10)], udl=4),
    Rule.MIN_COLUMN_STEEL: with_bars(column(2, 1000), bars("both", 2, 8)),
    Rule.MIN_TIE_STEEL: with_bars(column(2, -50), bars("both", 2, 12)),
    Rule.MAX_STEEL: reinforced(top=[bars("top", 3, 40, layer=n) for n in (1, 2)]),
    Rule.SUPPORT_STEEL: reinforced([bars("bottom", 4, 20, to=6)], udl=10),
    Rule.SERVICE_STRESS: reinforced(top=[bars("top", 3, 16)], spans=(6, 6)),
    Rule.CRACKS: reinforced(code={"name": "ec2", "crack_width": 0.1}),
    Rule.SPAN_DEPTH: reinforced(spans=(9,), udl=7, depth=300),
    Rule.SHEAR: reinforced(links=None),
    Rule.CRUSHING: reinforced(spans=(1,), udl=1400),
    Rule.MIN_LINKS: reinforced(links={"diameter": 6, "spacing": 300}, udl=10),
    Rule.LINK_SPACING: reinforced(links={"diameter": 10, "spacing": 400}, udl=10),
    Rule.LEG_SPACING: WIDE,
    Rule.LINK_SIZE: column(2, 100) | {"links": {"C": {"diameter": 5, "spacing": 150}}},
    Rule.FIT: reinforced([bars("bottom", 8, 20)]),
    Rule.COLUMN_LAP: with_bars(
        column(3, 100), bars("both", 3, 20, to=1.6), bars("both", 3, 20, **{"from": 1.5})
    ),
    Rule.ANCHORAGE: KNEE,
    Rule.HINGE_ANCHORAGE: SLIPPING,
    Rule.COVER: reinforced([bars("bottom", 4, 20, to=6.9)]),
    Rule.BOND_COVER: reinforced([bars("bottom", 2, 32)]),
    Rule.MANDREL: reinforced([bars("bottom", 4, 20, to=6.1, end_bend={"leg": 300, "mandrel": 80})]),
    Rule.LAPPED_SHARE: reinforced([*lapped(3, 20), bars("bottom", 2, 12, layer=2)]),
    Rule.LAP_LINKS: reinforced(lapped(3, 20)),
    Rule.LARGE_BARS: reinforced(lapped(2, 40)),
    Rule.LARGE_BAR_LINKS: reinforced(
        [bars("bottom", 2, 20), bars("bottom", 1, 40, to=5)], links={"diameter": 8, "spacing": 250}
    ),
    Rule.END_FIXITY: reinforced(top=[bars("top", 2, 8)]),
    Rule.FACE_MOMENT: WIDE_SUPPORT,
    Rule.HELD_BARS: reinforced([bars("bottom", 4, 32)], [bars("top", 6, 12)], udl=100),
    Rule.TIES: column(2, 100, count=5, width=600),
    Rule.SKIN_STEEL: reinforced(depth=1100),
    Rule.FLANGE_STEEL: FLANGED,
}


def test_a_sound_beam_and_a_sound_column_pass(check):
    assert check(reinforced()).passed and check(column(3, 800, moment=30)).passed


# A strain that passes its limit is reported by the load factor at which it reaches it.
@pytest.mark.parametrize("rule", [each for each in Rule if each != Rule.STRAIN])
def test_each_rule_can_fail(check, rule):
    assert any(each.rule.startswith(f"{rule}, ") for each in check(BREAKING[rule]).failures)
