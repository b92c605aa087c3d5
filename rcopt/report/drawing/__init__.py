"""The DXF drawing of a result."""

from rcopt.classic.model import ClassicFrame
from rcopt.frames.drawing.elevations import NOTES, Elevations
from rcopt.frames.results import ConcreteCheck
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.report.drawing.arrangement import draw_arrangement, draw_run, draw_zones
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.subjects import (
    behaviour_of,
    classic_verdicts,
    deck_digest,
    own_check,
    structure_of,
    verdict,
)
from rcopt.results.base import Result
from rcopt.slab.drawing import draw_slab
from rcopt.slab.model import Slab
from rcopt.slab.results import SlabCheck
from rcopt.version import __version__


def drawing(result: Result) -> str:
    """A drawing may travel without its report, so it carries the verdict and the deck's hash."""
    model, check = result.model, own_check(result)
    headline, sentence = verdict(result)
    notes = [
        f"{headline.upper()}. {sentence} Read with report.html.",
        f"rcopt {__version__}, deck {deck_digest(result)[:12]}. Full size, in mm.",
        *(NOTES if isinstance(check, ConcreteCheck) else ()),
    ]
    sheet = Sheet(result.title, notes)
    if isinstance(model, Slab):
        draw_slab(sheet, model, check.zones if isinstance(check, SlabCheck) else ())
        return sheet.text()
    structure = structure_of(model)
    draw_arrangement(sheet, structure)
    if isinstance(model, ClassicFrame):
        for each in classic_verdicts(result):
            draw_run(sheet, model, structure, each)
    elif isinstance(model, MemberModel) and isinstance(concrete := model.strength, Reinforced):
        if isinstance(check, ConcreteCheck):
            Elevations(sheet, structure, concrete.sections, check).draw()
        elif behaviour := behaviour_of(result):
            draw_zones(sheet, structure, concrete, behaviour)
    return sheet.text()
