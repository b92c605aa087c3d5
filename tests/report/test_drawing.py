"""The drawing and the tables hold the bars of the JSON, to scale."""

import math
from collections import Counter
from itertools import pairwise

import pytest
import shapely

from tests.report import decks
from tests.report.outputs import INPUTS


def corners(entity):
    if entity.dxftype() == "LINE":
        return [tuple(entity.dxf.start.vec2), tuple(entity.dxf.end.vec2)]
    return list(entity.vertices())


def length(entity):
    return sum(math.dist(*pair) for pair in pairwise(corners(entity)))


@pytest.mark.parametrize("content", [decks.portal(), INPUTS / "concrete" / "beam.yaml"])
def test_every_scheduled_bar_is_drawn_at_its_length(out, content):
    folder = out("design", content)
    (design,), drawing = folder.record["designs"], folder.drawing
    model = drawing.modelspace()
    assert drawing.header["$INSUNITS"] == 4  # mm

    # A cut length is rounded up to 25 mm, and takes nothing off for a bend that is not square.
    bars = [each for each in design["bars"] if each["face"] in ("top", "bottom")]
    drawn = [length(each) for each in model.query('LINE LWPOLYLINE[layer ? "BARS.*"]')]
    for cut, size in ((1e3 * each["length"], each["diameter_mm"]) for each in bars):
        assert sum(cut - 25 - 2 * size < each < cut + 5 for each in drawn) >= 2, cut
    links = sum(len(each.block()) for each in model.query('INSERT[layer == "LINKS"]'))
    assert links == sum(each["count"] for each in design["bars"] if each["face"] == "links")

    labels = Counter(tuple(text.dxf.text.split()[:3]) for text in model.query("TEXT"))
    marks = Counter(
        (f"({b['mark']})", str(b["count"]), f"Ø{b['diameter_mm']:g}") for b in design["bars"]
    )
    assert marks <= labels

    assert sum(row["mass_kg"] for row in folder.table("bars")) == pytest.approx(design["mass_kg"])
    volume = sum(
        (row["to_m"] - row["from_m"]) * (row["top_mm2"] + row["bottom_mm2"])
        for row in folder.table("steel")
    )
    assert volume == pytest.approx(design["volume_cm3"])


def test_bars_in_a_section_keep_their_cover_and_lie_apart(out):
    blocks = out("design", decks.portal()).drawing.blocks
    sections = [block for block in blocks if block.name.startswith("SECTION")]
    assert len(sections) > 2
    for block in sections:
        concrete = shapely.Polygon(corners(block.query('*[layer == "CONCRETE"]')[0]))
        bars = [
            shapely.Point(*each.dxf.center.vec2).buffer(each.dxf.radius)
            for each in block.query("CIRCLE")
        ]
        assert len(bars) >= 4 and all(concrete.buffer(-30).contains(bar) for bar in bars)
        assert shapely.union_all(bars).area == pytest.approx(sum(bar.area for bar in bars))


def test_a_cantilever_drawn_backward_has_its_steel_on_top_at_its_root(out):
    content = decks.span(length=3.0, load=60.0, reverse=True) | {
        "supports": {"A": "fixed"},
        "materials": {"concrete": 30, "steel": 500},
        "sections": {"section": {"width": 300, "depth": 600, "cover": 30}},
    }
    model = out("design", content).drawing.modelspace()
    tops = [corners(each) for each in model.query('LINE LWPOLYLINE[layer == "BARS-TOP"]')]
    root = min(x for bar in tops for x, _ in bar)
    assert all(min(x for x, _ in bar) < root + 300 for bar in tops)
    reaches = [max(x for x, _ in bar) for bar in tops]
    assert min(reaches) < max(reaches) - 300


def test_a_slabs_bars_cover_their_zone_at_their_spacing(out):
    folder = out("design", decks.slab())
    model = folder.drawing.modelspace()
    for zone in folder.record["designs"][0]["check"]["steel"].values():
        bars = model.query(f'LINE[layer == "BARS-{zone["face"].upper()}"]')
        for layer in zone["layers"]:
            angles = [(bar.dxf.end - bar.dxf.start).angle_deg % 180 for bar in bars]
            own = [b for b, a in zip(bars, angles, strict=True) if abs(a - layer["angle_deg"]) < 1]
            # Give or take one bar across the slab.
            expected = 1e6 * zone["area"] / layer["spacing_mm"]
            assert sum(map(length, own)) == pytest.approx(expected, abs=6000)


def test_the_table_of_forces_has_the_numbers_of_statics(out):
    folder = out("analyse", decks.span())
    (row,) = folder.table("forces")
    assert (row["moment_max_kNm"], row["moment_max_at_m"], row["shear_end_kN"]) == (80, 4, -40)
    assert [row["y_kN"] for row in folder.table("reactions")] == [40, 40]


def test_a_deep_section_is_drawn_with_its_side_bars(out):
    content = decks.span(length=9.0, load=40.0) | {
        "materials": {"concrete": 30, "steel": 500},
        "sections": {"section": {"width": 300, "depth": 1100, "cover": 30}},
    }
    assert out("design", content).drawing.modelspace().query('*[layer == "BARS-SIDE"]')
