"""The bar schedule: BS 8666's cut lengths, the BVBS guideline's lines, and their totals."""

import pytest

from rcopt.frames.schedule.bvbs import bvbs_line
from rcopt.frames.schedule.shapes import BentShape, closed_link, main_bar
from tests.report import decks

HEADER = {"j": "TestPDF", "r": "417", "i": "a", "p": "1"}
START = "BF2D@HjTestPDF@r417@ia@p1@"


@pytest.mark.parametrize(
    ("legs", "angles", "line"),
    [
        ((400, 600), (90,), "l1000@n10@e0.888@d12@gB500A@s48@v@Gl400@w90@l600@w0@C72@"),
        (
            (100, 300, 424, 300, 100),
            (90, 45, -45, -90),
            "l1224@n10@e1.087@d12@gB500A@s48@v@Gl100@w90@l300@w45@l424@w-45@l300@w-90@l100@w0@C82@",
        ),
    ],
)
def test_the_sample_lines_of_the_bvbs_guideline(legs, angles, line):
    shape = BentShape(12, "99", legs, sum(legs), legs, angles, 48)
    assert bvbs_line(HEADER, shape, 10, "B500A") == START + line


def test_a_title_cannot_break_a_bvbs_line():
    line = bvbs_line({"j": "Süd@n99\r\n梁"}, main_bar(12, [1000], [], 0), 1, "B500B")
    assert line.startswith("BF2D@HjSud?n99???@l1000@n1@")


@pytest.mark.parametrize(
    ("legs", "angles", "mandrel", "code", "exact"),
    [
        ([3010], [], 0, "00", 3010),
        ([390, 2990], [90], 140, "11", 400 + 3000 - 0.5 * 70 - 20),
        ([390, 2990], [90], 400, "12", 400 + 3000 - 0.43 * 200 - 1.2 * 20),
        ([390, 2980, 490], [90, 90], 140, "21", 400 + 3000 + 500 - 70 - 2 * 20),
        ([390, 2980, 490], [90, -90], 140, "23", 400 + 3000 + 500 - 70 - 2 * 20),
        ([290, 380, 2980, 490], [90] * 3, 140, "31", 4200 - 1.5 * 70 - 3 * 20),
    ],
)
def test_cut_lengths_by_bs_8666(legs, angles, mandrel, code, exact):
    shape = main_bar(20, legs, angles, mandrel)
    assert shape.code == code and exact <= shape.length < exact + 25 and shape.length % 25 == 0
    assert main_bar(20, legs[::-1], [-each for each in angles[::-1]], mandrel) == shape


def test_a_closed_link():
    link = closed_link(10, 240, 540)
    assert (link.code, link.dimensions, link.mandrel) == ("51", (240, 540, 130), 40)
    assert link.length == 1725  # 2 (A + B + C) - 2.5 r - 5 d = 1720


def test_the_schedule_and_the_machine_file_hold_every_bar_once(out):
    folder = out("design", decks.portal())
    (design,), table = folder.record["designs"], folder.table("schedule")
    assert [row["mark"] for row in table] == sorted({each["mark"] for each in design["bars"]})
    assert sum(row["mass_kg"] for row in table) == pytest.approx(design["mass_kg"])
    lines = (folder.path / "bars.abs").read_bytes().decode("ascii").split("\r\n")[:-1]
    for row, line in zip(table, lines, strict=True):
        count = sum(each["count"] for each in design["bars"] if each["mark"] == row["mark"])
        assert f"@p{row['mark']:.0f}@" in line and f"@n{count}@" in line
        body, checksum = line.rsplit("C", 1)
        assert checksum == f"{96 - sum(f'{body}C'.encode()) % 32}@"
