"""The design: a search from one or more starting points, and the check of its best trial."""

from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.materials import STEEL_DENSITY
from rcopt.model.reinforced import FACES
from rcopt.nonlinear.check import check_frame
from rcopt.nonlinear.design.limits import BUCKLING, DEFLECTION, STRAIN
from rcopt.nonlinear.design.search import Search
from rcopt.nonlinear.design.trials import ElasticTrial, NonlinearTrial, Unstable
from rcopt.nonlinear.design.types import with_bounds, zone_types
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.nonlinear.results import ChosenType, NonlinearDesign
from rcopt.solver import NoDesignError

_LOCAL = "This optimum is local: another start, given by the types' `area`, may lead to less steel."
_MOST_REASONS, _MOST_CHECKS = 10, 5


def least_steel(linear: ConcreteFrame) -> NonlinearDesign:
    frame = design_frame(linear)
    search = optimise(frame)
    if (elastic := _elastic_areas(linear, frame, search)) is not None:
        search = _better_from(frame, search, elastic)
    assert search.last
    # At the very edge of stability, an analysis from no load may not find what the search found.
    for chosen in search.ranked[:_MOST_CHECKS]:
        areas = search.feasible[chosen]
        if (check := check_frame(frame, areas)).passed:
            break
    objective = search.history[chosen].objective
    notes = [_LOCAL, *(f"{remark[0].upper()}{remark[1:]}." for remark in check.remarks)]
    if not search.settled or search.history[-1].objective < 0.99 * objective:
        notes.append("The search did not settle; this is the best feasible trial that it met.")
    return NonlinearDesign(
        name="nonlinear",
        method="nonlinear",
        check=check,
        notes=tuple(notes),
        program=search.last[1].program,
        types=tuple(
            ChosenType(replace(each, area=area), _governing(frame, search, index, area))
            for index, (each, area) in enumerate(zip(frame.types, areas.tolist(), strict=True))
        ),
        iterations=tuple(search.history),
        chosen_iteration=chosen,
        objective=objective,
        elastic_volume_cm3=None if elastic is None else frame.volume_cm3(elastic),
    )


def design_frame(linear: ConcreteFrame) -> NonlinearFrame:
    types = with_bounds(linear, linear.concrete.nonlinear.types or zone_types(linear))
    return NonlinearFrame(linear, types, with_code_effects=True)


def optimise(frame: NonlinearFrame, trials: type[NonlinearTrial] = NonlinearTrial) -> Search:
    """Starts from the types' areas, then 1.5 times those, then their greatest, as in the paper."""
    plan = frame.plan
    rates = [
        plan.cost_weight * each.cost + plan.carbon_weight * each.carbon for each in frame.types
    ]
    prices = STEEL_DENSITY * np.array([each.length for each in frame.types]) * rates
    search = Search(frame.types, prices, "nonlinear design")
    given = np.array([each.area for each in frame.types], float)
    start = search.within_bounds(np.where(np.isnan(given), search.most, given))
    nearest = search.most
    for areas in dict.fromkeys(map(tuple, (start, search.within_bounds(1.5 * start), search.most))):
        first = trials.first(frame, np.array(areas))
        if not isinstance(first, Unstable):
            nearest = search.run(first).areas
            if search.feasible:
                return search
    raise _refusal(frame, nearest)


def _governing(frame: NonlinearFrame, search: Search, index: int, area: float) -> str:
    """The limit that costs this type most, by the dual values of the last linear program."""
    assert search.last
    rows, step = search.last
    if area <= search.least[index]:
        return "its min"
    if (row := step.governing[index]) < 0:
        was_unstable = any(each.excess is None for each in search.history)
        return "stability" if was_unstable else "no one limit"
    at_most = "; at its max" * bool(area >= search.most[index])
    if rows.kind[row] == DEFLECTION:
        place = frame.deflection_limits[rows.subject[row]].place
        return f"deflection of {place}, in {frame.deflection_states[rows.state[row]]}{at_most}"
    if rows.kind[row] == BUCKLING:
        return f"stability, in {frame.ultimate.states[rows.state[row]]}{at_most}"
    element, face = divmod(int(rows.subject[row]), 2)
    limit = "strain" if rows.kind[row] == STRAIN else "no hinge, for stability"
    place = f"{frame.names[frame.mesh.member[element]]} at {rows.position[row]:.2f} m"
    return f"{limit}, {place}, {FACES[face]}, in {frame.ultimate.states[rows.state[row]]}{at_most}"


def _elastic_areas(linear: ConcreteFrame, frame: NonlinearFrame, found: Search) -> Floats | None:
    """Areas for the linear elastic forces, mm2. None with deflection limits or slender members."""
    if frame.deflection_limits or (frame.imperfections and frame.imperfections.bowed):
        return None
    search = Search(frame.types, found.prices, "elastic design")
    search.run(ElasticTrial.first(frame, linear.first_order, found.best))
    return search.best if search.feasible else None


def _better_from(frame: NonlinearFrame, search: Search, areas: Floats) -> Search:
    """A second search, if these areas suggest that the first has ended in a poor optimum."""
    prices = search.prices
    if prices @ areas < 0.995 * (prices @ search.best):
        other = Search(frame.types, prices, "nonlinear design")
        first = NonlinearTrial.first(frame, areas)
        if not isinstance(first, Unstable):
            other.run(first)
            if other.feasible and prices @ other.best < prices @ search.best:
                return other
    return search


def _refusal(frame: NonlinearFrame, nearest: Floats) -> NoDesignError:
    failures = [str(failure) for failure in check_frame(frame, nearest).failures]
    return NoDesignError(
        "the search found no steel within the types' bounds that meets the limits; "
        "its last trial fails as follows",
        *failures[:_MOST_REASONS],
    )
