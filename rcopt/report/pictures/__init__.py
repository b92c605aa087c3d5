"""Pictures as SVG, drawn from result objects.

They are written directly and not through a plotting library, which takes about 35 ms for each pair
of axes: four seconds for the columns of a 20-storey frame.
"""

from collections.abc import Callable, Iterable

from rcopt.classic import pictures as classic
from rcopt.nonlinear import pictures as nonlinear
from rcopt.report.blocks import Topic
from rcopt.report.pictures import loads, members
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.structure import overview
from rcopt.report.subjects import structure_of
from rcopt.results.base import Result
from rcopt.slab import pictures as slab
from rcopt.slab.model import Slab

__all__ = ["TOPICS", "Picture", "first_picture"]

# Each takes the subject that a listing gave to `Printer.pictures`.
TOPICS: dict[Topic, Callable[..., Iterable[Picture]]] = {
    "loads": loads.load_pictures,
    "analysis": members.analysis_pictures,
    "forces": members.force_pictures,
    "hinges": members.check_hinge_pictures,
    "mechanisms": members.mechanism_pictures,
    "columns": members.check_column_pictures,
    "classic loads": classic.classic_load_pictures,
    "classic run": classic.run_pictures,
    "classic hinges": classic.run_hinge_pictures,
    "nonlinear": nonlinear.behaviour_pictures,
    "iterations": nonlinear.iteration_pictures,
    "slab loads": slab.slab_load_pictures,
    "slab analysis": slab.slab_analysis_pictures,
    "slab steel": slab.zone_pictures,
    "slab collapse": slab.collapse_pictures,
}


def first_picture(result: Result) -> Picture:
    model = result.model
    return slab.slab_overview(model) if isinstance(model, Slab) else overview(structure_of(model))
