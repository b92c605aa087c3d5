"""The pictures of the nonlinear method."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.structure import Structure
from rcopt.nonlinear.results import Behaviour, LoadState, NonlinearDesign
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.charts import series_picture
from rcopt.report.pictures.curves import Diagram, Envelope
from rcopt.report.pictures.diagrams import diagram_pictures
from rcopt.report.pictures.members import TENSION_SIDE
from rcopt.report.pictures.movement import deflected_picture
from rcopt.report.pictures.styles import BLUE, VERMILION, Style
from rcopt.report.pictures.view import View


@dataclass(frozen=True)
class _Deflected:
    state: LoadState

    def along(self, view: View, member: int) -> tuple[Floats, Floats]:
        own = self.state.along[view.structure.members[member].name]
        return view.at(member, own.position), np.c_[own.dx, -own.dy]

    @property
    def greatest(self) -> float:
        return max(float(np.hypot(each.dx, each.dy).max()) for each in self.state.along.values())


def behaviour_pictures(structure: Structure, behaviour: Behaviour) -> Iterator[Picture]:
    zones = [behaviour.steel[member.name] for member in structure.members]
    steel = {
        index: np.array([(at, z.bottom_mm2, -z.top_mm2) for z in own for at in (z.start, z.end)])
        for index, own in enumerate(zones)
    }
    yield from diagram_pictures(
        structure, Diagram("steel", "Steel", "mm2", steel, "on its own face", signed=False)
    )
    if ultimate := list(behaviour.states_of("ultimate").values()):
        carried = " that are carried" if behaviour.failures else ""
        name = f"envelope of the ultimate combinations{carried}"
        moments = _envelope(structure, ultimate, "moment", 1.0)
        yield from diagram_pictures(
            structure,
            Diagram("moment", "Bending moments", "kNm", moments, name, caption=TENSION_SIDE),
        )
        strains = _envelope(structure, ultimate, "utilisation", 100.0)
        yield from diagram_pictures(
            structure, Diagram("strain", "Strain utilisation", "%", strains, name, side=-1)
        )
    for limit_state in ("ultimate", "service"):
        shapes = {name: _Deflected(each) for name, each in behaviour.states_of(limit_state).items()}
        if shapes:
            name = max(shapes, key=lambda name: round(shapes[name].greatest, 9))
            yield deflected_picture(structure, shapes[name], name)


def iteration_pictures(design: NonlinearDesign) -> Iterator[Picture]:
    trials = list(enumerate(design.iterations))
    volumes = np.array([(index, each.volume_cm3) for index, each in trials], float)
    series = {
        "every trial": (volumes, Style(BLUE, 1.4)),
        "chosen": (volumes[[design.chosen_iteration]], Style(VERMILION, 4.4, "4.4 99")),
    }
    yield series_picture("iterations", "The types' steel, cm3", "trial", series)
    if excess := [(i, 100 * each.excess) for i, each in trials if each.excess is not None]:
        series = {"excess": (np.array(excess), Style(BLUE, 1.4))}
        yield series_picture("excess", "Excess over the limits, %", "trial", series)


def _envelope(structure: Structure, states: list[LoadState], key: str, factor: float) -> Envelope:
    found = {}
    for index, member in enumerate(structure.members):
        values = factor * np.array([getattr(state.along[member.name], key) for state in states])
        position = states[0].along[member.name].position
        found[index] = np.c_[position, values.max(axis=0), values.min(axis=0)]
    return found
