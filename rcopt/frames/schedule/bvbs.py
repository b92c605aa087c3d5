"""The schedule for a bending machine: BVBS, a line of ASCII for each mark.

The fields are from second-hand sources, and the guideline's two sample lines are tests.
"""

import re
import unicodedata

from rcopt.frames.schedule.shapes import BentShape
from rcopt.frames.schedule.table import Schedule
from rcopt.frames.structure.sections import bar_area
from rcopt.model.materials import STEEL_DENSITY

_LONGEST_FIELD = 60


def bvbs_text(schedule: Schedule, project: str, drawing: str, grade: str) -> str:
    header = {"j": project, "r": drawing, "i": ""}
    return "".join(
        bvbs_line(header | {"p": str(mark.number)}, mark.shape, mark.count, grade) + "\r\n"
        for mark in schedule.marks.values()
    )


def bvbs_line(header: dict[str, str], shape: BentShape, count: int, grade: str) -> str:
    """Its length is the plain sum of the legs, from which the machine takes off the bends."""
    length = sum(shape.legs)
    fields = {key: _ascii(text) for key, text in header.items()} | {
        "l": f"{length:.0f}",
        "n": str(count),
        "e": f"{length / 1e3 * bar_area(shape.diameter) * STEEL_DENSITY:.3f}",
        "d": f"{shape.diameter:g}",
        "g": _ascii(grade),
        "s": f"{shape.mandrel:.0f}",
        "v": "",
    }
    legs = zip(shape.legs, (*shape.angles, 0.0), strict=True)
    line = "BF2D@H" + "".join(f"{key}{value}@" for key, value in fields.items())
    line += "G" + "".join(f"l{leg:.0f}@w{angle:g}@" for leg, angle in legs) + "C"
    return f"{line}{96 - sum(line.encode()) % 32}@"


def _ascii(text: str) -> str:
    """An @ would end the field."""
    plain = "".join(
        each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)
    )
    return re.sub(r"[^ -?A-~]", "?", plain)[:_LONGEST_FIELD]
