"""The least steel for a slab: refine, size, check, and compare with an elastic design."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from rcopt import watch
from rcopt.arrays import Floats
from rcopt.errors import DeckError, SolverError
from rcopt.slab import limits, records
from rcopt.slab.analysis import SINGULAR
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.solve import MECHANISM_TOLERANCE, both
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.check import check
from rcopt.slab.design import optimum
from rcopt.slab.design.constraints import DesignConstraints
from rcopt.slab.design.optimum import SlabOptimum
from rcopt.slab.design.proposal import proposed_zones
from rcopt.slab.design.shortfall import Shortfall, require_consistent
from rcopt.slab.design.sizing import SizedSteel, Solver, sized, with_lever_arms, with_more_bars
from rcopt.slab.elastic import elastic_statics
from rcopt.slab.meshing.first_mesh import first_plate
from rcopt.slab.meshing.refinement import local_gaps, refined_where
from rcopt.slab.model import Slab
from rcopt.slab.reinforcement import SlabReinforcement
from rcopt.slab.results import RefinementStep, SlabCheck, SlabCostDesign, SlabDesign
from rcopt.solver import InfeasibleError, NoDesignError

_LEVER_TOLERANCE = 2e-3  # of the greatest lever arm
_PASSES = 4  # of each loop that corrects the lever arms, the mesh or the bars
_SOLVERS: dict[str, Solver] = {
    "together": optimum.together,
    "envelope": optimum.envelope,
    "successive": optimum.successive,
}


def design(slab: Slab, method: str) -> SlabDesign:
    notes = []
    if not slab.zones:
        notes.append("the deck has no zones, so these are proposed; edit them to suit")
    if slab.resistance or slab.steel:
        notes.append("the deck's `resistance` or `steel` is for `check`, and plays no part here")
    slab = replace(slab, zones=slab.zones or proposed_zones(slab), resistance=None, steel={})
    search = _MeshSearch(slab, method)
    try:
        search.run()
        found, built, verdict = search.checked()
    except InfeasibleError:
        raise search.refusal() from None

    baseline = found if method == "elastic" else search.elastic_design()
    if baseline is None:
        notes.append("there is no economy to give: these zones cannot cover the elastic moments")
    elif len(search.statics.plate.features.singular):
        notes.append(f"{SINGULAR}; so does the steel of the elastic design")
    steel, steps = found.constraints.steel, search.steps
    if search.fell_short:
        notes.append(
            f"at {steps[-1].elements:,} elements refinement had to stop; "
            f"a finer mesh might save {1 - steps[-1].lower / steps[-1].upper:.1%} of the steel"
        )
    fields = enumerate(zip(slab.combinations, found.fields, strict=True))
    return (SlabDesign if slab.materials else SlabCostDesign)(
        name=method,
        method=method,
        check=verdict,
        notes=tuple(notes),
        program=found.program,
        slab=built,
        required=steel.by_zone(found.amounts),
        elastic_required=steel.by_zone(baseline.amounts) if baseline else None,
        total=found.total,
        elastic_total=baseline.total if baseline else None,
        provided_total=found.provided_total,
        least_total=min(steps[-1].lower, found.total) if steps else None,
        fields={name: records.moment_field(field, index) for index, (name, field) in fields},
        steps=tuple(steps),
    )


class _MeshSearch:
    """The mesh and the lever arms, as they are improved together."""

    def __init__(self, slab: Slab, method: str) -> None:
        self.slab, self.method, settings = slab, method, slab.settings
        self.steps: list[RefinementStep] = []
        self.last: SlabOptimum | None = None
        self.fell_short = self.unproved = False
        self.infeasible_meshes = 0
        self.solved: tuple[Statics, DesignConstraints] | None = None
        self.solver: Solver = optimum.elastic
        if method == "elastic":
            self.statics = elastic_statics(slab)
        else:
            self.statics = Statics(first_plate(slab), element_named(settings.element))
            self.solver = _SOLVERS[settings.loadings]
        room = limits.ELEMENTS_IN_PROGRAM // len(slab.combinations)
        self.max_elements = min(settings.max_elements, room)
        if self.statics.count > room:
            raise DeckError.at(
                slab.place,
                f"{self.statics.count:,} elements in {len(slab.combinations)} combinations are "
                f"over the limit of {limits.ELEMENTS_IN_PROGRAM:,} in all; give a larger `mesh`, "
                "or fewer combinations",
            )
        steel = SlabReinforcement(slab, self.statics.plate)
        loaded = (self.statics.forces(index) for index in range(len(slab.combinations)))
        scale = max(map(self.statics.moment_scale, loaded)) or 1.0
        none = np.zeros(len(steel.layers))
        self.constraints = with_lever_arms(
            DesignConstraints(steel, steel.section(none, none), method, scale), none
        )

    def run(self) -> None:
        require_consistent(self.constraints)
        if self.method == "elastic" or not self.slab.settings.adaptive:
            self.last = self._converged(self.solver)
            return
        while self._refine():
            pass
        if self.solver is not optimum.together:
            self.last = None

    def checked(self) -> tuple[SizedSteel, Slab, SlabCheck]:
        """The bars and their check. They are increased if the check's own meshes need more.

        The amounts required stay as they are, since the design's own fields prove them.
        """
        found = sized(self.constraints, self.statics, self.solver, self.last)
        for attempt in range(_PASSES + 1):
            bars = iter(found.bars)
            steel = {z.name: tuple(next(bars) for _ in z.angles) for z in self.slab.zones}
            built = replace(self.slab, steel=steel)
            verdict = check(built, self.method, decide=attempt == _PASSES)
            least = min(collapse.lower for collapse in verdict.collapses.values())
            if attempt == _PASSES or not 0.5 < least < 1:
                break
            # Steel that is given or at its greatest cannot grow, so the rest may have to do more.
            found = with_more_bars(found, least ** -(2.0**attempt))
        return found, built, verdict

    def elastic_design(self) -> SizedSteel | None:
        watch.progress("the elastic design, for comparison")
        # It is only for comparison, so its one limit on x/d is that the steel yields.
        constraints = replace(self.constraints, method="rigid-plastic")
        try:
            if self.slab.materials:
                first = optimum.elastic(constraints, self.statics)
                constraints = with_lever_arms(constraints, first.amounts)
            return sized(constraints, self.statics, optimum.elastic)
        except SolverError:
            watch.seconds_left()
            return None

    def refusal(self) -> NoDesignError:
        if self.solver in (optimum.envelope, optimum.successive):
            with suppress(InfeasibleError):
                optimum.together(self.constraints, self.statics)
                return NoDesignError(
                    f"`loadings: {self.slab.settings.loadings}` finds no design in these zones",
                    "one exists with `loadings: together`",
                )
        reasons = Shortfall.find(self.constraints, self.statics).reasons()
        if self.unproved:
            reasons.append("no mechanism proves this, so a finer `mesh` may just find a design")
        return NoDesignError("the zones cannot carry the loads", *reasons)

    def _converged(self, solver: Solver) -> SlabOptimum:
        """An optimum whose lever arms are close to those that it assumed."""
        for remaining in reversed(range(_PASSES)):
            watch.progress(f"design: {self.statics.count:,} elements")
            found = solver(self.constraints, self.statics)
            better = with_lever_arms(self.constraints, found.amounts)
            change = abs(better.section.strengths - self.constraints.section.strengths).max()
            if not remaining or change <= _LEVER_TOLERANCE * better.section.strengths.max():
                break
            self.constraints = better
        return found

    def _both_bounds(self) -> tuple[SlabOptimum, tuple[float, list[Floats]]]:
        plate = self.statics.plate
        if not self.steps:
            return self._converged(optimum.together), optimum.by_mechanisms(self.constraints, plate)
        saving = 1 - self.steps[-1].lower / self.steps[-1].upper
        watch.progress(f"design: {len(plate.mesh):,} elements, within {saving:.1%} of the least")
        least, found = both(
            lambda: optimum.by_mechanisms(self.constraints, plate),
            lambda: optimum.together(self.constraints, self.statics),
        )
        return found, least

    def _refine(self) -> bool:
        """Solve on this mesh, and go on to a finer one if that could save enough steel."""
        statics, plate, steel = self.statics, self.statics.plate, self.constraints.steel
        try:
            found, (least, mechanisms) = self._both_bounds()
        except InfeasibleError:
            # Unless some mechanism proves it too, the fault may lie with the mesh.
            optimum.by_mechanisms(self.constraints, plate)
            self.infeasible_meshes += 1
            if self.infeasible_meshes > _PASSES or not self._move_to(
                Shortfall.find(self.constraints, statics).gaps
            ):
                self.unproved = True
                raise
            return True
        except SolverError:
            # The design on the last mesh stands, unless it was the time that ran out.
            watch.seconds_left()
            if self.solved is None:
                raise
            self.statics, self.constraints = self.solved
            self.fell_short = True
            return False
        self.solved = statics, self.constraints
        self.last, total = found, float(found.amounts @ steel.areas)
        self.steps.append(RefinementStep(len(plate.mesh), max(min(least, total), 0.0), total))
        noise = MECHANISM_TOLERANCE * steel.areas.max() * self.constraints.typical_amount
        wanted = least * self.slab.settings.accuracy + noise
        if total - least <= wanted:
            return False
        gaps = local_gaps(
            plate,
            mechanisms,
            [statics.deflection(multipliers) for multipliers in found.multipliers],
            [statics.field(unknowns) for unknowns in found.unknowns],
            steel.resistance(self.constraints.section, np.maximum(found.amounts, 0.0)),
        )
        if moved := self._move_to(gaps, wanted / (total - least)):
            self.constraints = with_lever_arms(self.constraints, found.amounts)
        self.fell_short = not moved
        return moved

    def _move_to(self, gaps: Floats, shrink: float = 0.1) -> bool:
        if plate := refined_where(self.statics.plate, gaps, self.max_elements, shrink):
            self.statics = Statics(plate, self.statics.element)
        return plate is not None
