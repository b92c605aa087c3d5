"""Adaptive against uniform refinement, and the time and memory of the slab decks.

python -m benchmarks.slab_speed
"""

import time
from collections.abc import Iterator

import numpy as np

from benchmarks.slab_decks import UNIT_TENSORS, clamped_quarter
from benchmarks.timing import process, race, verdict
from rcopt.slab.bounds.collapse import refined_bounds
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.solve import lower_bound
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.meshing.first_mesh import first_plate

TARGET = 42.83
JUST_ENOUGH = 30  # squares along a side, of the coarsest even mesh that reaches the target
MODEL = clamped_quarter(accuracy=1e-4, max_elements=20_000)

Steps = Iterator[tuple[Plate, float]]


def adaptive() -> Steps:
    for step in refined_bounds(first_plate(MODEL), 0, UNIT_TENSORS, MODEL.settings):
        yield step.field.plate, step.lower


def uniform() -> Steps:
    """From the same first mesh, with every triangle cut in four each time."""
    plate = first_plate(MODEL)
    while True:
        yield plate, lower_alone(plate)
        plate = plate.refined(np.ones(len(plate.mesh), bool))


def foreseen() -> Steps:
    plate = first_plate(clamped_quarter(mesh=0.5 / JUST_ENOUGH))
    yield plate, lower_alone(plate)


def lower_alone(plate: Plate) -> float:
    return lower_bound(Statics(plate, element_named("quadratic")), 0, UNIT_TENSORS, "cones")[0]


def cpu_to_target(name: str, steps: Steps) -> float:
    start, wall = time.process_time(), time.perf_counter()
    plate, lower = next(step for step in steps if step[1] >= TARGET)
    cpu, wall = time.process_time() - start, time.perf_counter() - wall
    print(f"  {name}: {lower:.4f} on {len(plate.mesh):,} triangles, {cpu:.1f} s CPU, {wall:.1f} s")
    return cpu


def main() -> None:
    # These come first, since a child's peak memory is never less than its parent's.
    print("The decks, as whole processes")
    costs = race(
        1,
        clamped_slab=process("-m", "rcopt", "check", "inputs/slabs/clamped_slab.yaml"),
        flat_slab=process("-m", "rcopt", "design", "inputs/slabs/flat_slab.yaml"),
    )
    verdict("flat_slab, seconds", costs["flat_slab"].seconds, most=60)
    verdict("flat_slab, GB", costs["flat_slab"].megabytes / 1024, most=2)

    next(adaptive())  # loads the solver
    print(f"A quarter of the clamped square, to a lower bound of {TARGET}")
    ours = cpu_to_target("adaptive, both bounds", adaptive())
    theirs = cpu_to_target("uniform, lower bound alone", uniform())
    verdict("uniform over adaptive, CPU", theirs / ours, least=3)
    theirs = cpu_to_target("one even mesh, known in advance", foreseen())
    print(f"that mesh over adaptive, CPU: {theirs / ours:.2f}")


if __name__ == "__main__":
    main()
