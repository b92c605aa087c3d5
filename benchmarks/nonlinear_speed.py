"""The speed of the nonlinear method, in CPU time, on one thread as the command line runs it:

    OPENBLAS_NUM_THREADS=1 python -m benchmarks.nonlinear_speed

With `--zones` the tall frame is also designed without steel types, which takes many minutes.
"""

import json
import os
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import openseespy.opensees as ops

import rcopt
from benchmarks.nonlinear_differences import ByDifferences
from benchmarks.nonlinear_opensees import FibreModel
from benchmarks.timing import ROOT, Cost, call, process, race, verdict
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.members import MemberModel
from rcopt.nonlinear.design.method import design_frame, optimise
from rcopt.nonlinear.design.trials import NonlinearTrial

LAYERS = 20  # of concrete, in the peer's sections


def tall_frame(folder: str, by_zones: bool = False) -> Path:
    """Ten storeys and three bays. A floor's beams share their steel, and so do its columns."""
    types = {}
    for floor in range(10):
        beams = [f"B{3 * floor + bay}" for bay in (1, 2, 3)]
        top = {"member": beams, "face": "top"}
        types[f"bottom {floor}"] = {"layers": {"member": beams, "face": "bottom"}}
        types[f"top {floor}"] = {"layers": top | {"from": 1.5, "to": 4.5}}
        types[f"left {floor}"] = {"layers": top | {"to": 1.5}}
        types[f"right {floor}"] = {"layers": top | {"from": 4.5}}
        for name, lines in (("outer", (1, 4)), ("inner", (2, 3))):
            columns = [f"C{4 * floor + line}" for line in lines]
            types[f"{name} {floor}"] = {"layers": {"member": columns, "face": "both"}}
    gravity = {"dead": 1.35, "live": 1.05}
    deck = {
        "method": "nonlinear",
        "materials": {"concrete": 35, "steel": 500},
        "sections": {
            "beam": {
                "width": 300,
                "depth": 650,
                "cover": 30,
                "flange_width": 1200,
                "flange_depth": 180,
            },
            "column": {"width": 550, "depth": 550, "cover": 35},
        },
        "frame": {"bays": [6] * 3, "storeys": [3.5] * 10, "beams": "beam", "columns": "column"},
        "loads": {
            "dead": ["self_weight", {"member": "beams", "udl": 25}],
            "live": [{"member": "beams", "udl": 18}],
            "wind": [{"floor": "all", "right": 18}],
        },
        "combinations": {
            "gravity": gravity | {"live": 1.5},
            "wind": gravity | {"wind": 1.5},
            "wind reversed": gravity | {"wind": -1.5},
        },
        "steel_types": {} if by_zones else types,
    }
    path = Path(folder, "tall.yaml")
    path.write_text(json.dumps(deck))
    return path


cpu = partial(call, clock=time.process_time)


def time_design(name: str, model: MemberModel, rounds: int) -> None:
    frame, found = design_frame(ConcreteFrame(model, model.strength)), {}

    def by(trials: type[NonlinearTrial]) -> Callable[[], Cost]:
        return cpu(lambda: found.update({trials.__name__: optimise(frame, trials)}))

    print(f"{name}: {len(frame.mesh)} elements, {len(frame.types)} types")
    costs = race(rounds, analytic=by(NonlinearTrial), differences=by(ByDifferences))
    for search in found.values():
        print(f"  {len(search.history)} trials, {frame.volume_cm3(search.best):,.0f} cm3")
    ratio = costs["differences"].seconds / costs["analytic"].seconds
    verdict(f"{name}: design by finite differences over analytic", ratio, least=10)


def time_analysis(name: str, model: MemberModel, rounds: int) -> None:
    """Each builds its model, solves every combination, and reads the forces and displacements.

    The peer has the fewest load steps with which it converges, found beforehand.
    """
    behaviour = rcopt.analyse(model).behaviour
    steps = {}
    for label, state in behaviour.states.items():
        steps[label] = next(
            each
            for each in (1, 2, 3, 5, 10, 20, 40, 80)
            if FibreModel(model, behaviour, state.limit_state, LAYERS).solve(state.factors, each)
        )

    def peer() -> None:
        for limit_state in ("ultimate", "service"):
            fibres = FibreModel(model, behaviour, limit_state, LAYERS)
            for label, state in behaviour.states.items():
                assert state.limit_state != limit_state or fibres.solve(state.factors, steps[label])

    print(f"{name}: {len(steps)} combinations; the peer's load steps: {list(steps.values())}")
    costs = race(rounds, rcopt=cpu(lambda: rcopt.analyse(model)), opensees=cpu(peer))
    verdict(
        f"{name}: analysis over OpenSeesPy's",
        costs["rcopt"].seconds / costs["opensees"].seconds,
        most=2,
    )


def main() -> None:
    ops.logFile(os.devnull, "-noEcho")
    with tempfile.TemporaryDirectory() as folder:
        paper, tall, saved = (
            ROOT / "inputs/nonlinear",
            tall_frame(folder),
            Path(folder, "saved.yaml"),
        )
        time_analysis("the paper's frame, MAX-EN", rcopt.load(paper / "frame.yaml"), 20)
        cost = race(1, whole=process("-m", "rcopt", "design", tall, "--save-deck", saved))["whole"]
        verdict("10 x 3: memory of `rcopt design`, GB", cost.megabytes / 1024, most=2)
        time_analysis("10 x 3, optimised", rcopt.load(saved), 3)
        time_design("the paper's frame, A-EN", rcopt.load(paper / "a_en.yaml"), 3)
        time_design("the paper's frame, B-EN", rcopt.load(paper / "b_en.yaml"), 3)
        time_design("10 x 3", rcopt.load(tall), 1)
        if "--zones" in sys.argv:
            time_design("10 x 3, by zones", rcopt.load(tall_frame(folder, by_zones=True)), 1)


if __name__ == "__main__":
    main()
