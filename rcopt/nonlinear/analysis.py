"""The nonlinear analysis of a frame whose steel is known."""

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.errors import Problems
from rcopt.frames.second_order.fibre_model import LimitState
from rcopt.model.reinforced import Reinforced
from rcopt.nonlinear.assumptions import assumptions
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.nonlinear.records import load_states
from rcopt.nonlinear.results import Behaviour, Deflection, LoadState
from rcopt.results.base import Failure
from rcopt.statics.balance import uplift_warning
from rcopt.statics.fibre.capacity import Breach, Capacity, rounded_down
from rcopt.statics.fibre.state import State
from rcopt.watch import progress

_CAUSES = {
    "concrete": "the concrete reaches its strain limit",
    "steel": "the steel reaches its strain limit",
    "moment": "the section reaches its strain limits",
    "stability": "stable equilibrium is lost",
}


def uplift_in(behaviour: Behaviour) -> tuple[str, ...]:
    if not (states := behaviour.states):
        return ()
    reactions = np.array(
        [[each["y"] for each in state.reactions.values()] for state in states.values()]
    )
    return uplift_warning([*next(iter(states.values())).reactions], [*states], reactions)


def deck_areas(concrete: Reinforced) -> Floats:
    problems = Problems()
    if unknown := [each for each in concrete.nonlinear.types if each.area is None]:
        others = f" (nor have {len(unknown) - 1} more)" * (len(unknown) > 1)
        problems.add(
            unknown[0].place,
            f"type {unknown[0].name} has no area{others}; give one, or use "
            "`rcopt design --save-deck FILE`",
        )
    problems.raise_any()
    return np.array([each.area for each in concrete.nonlinear.types], float)


def analyse_frame(
    frame: NonlinearFrame, areas: Floats, beyond: bool = False
) -> tuple[Behaviour, Capacity]:
    """Every load state, from no load. With `beyond`, ultimate load factors above 1 are sought."""
    states: dict[str, LoadState] = {}
    failures, capacities, deflections = list[Failure](), [], list[Deflection]()
    for group in filter(None, (frame.ultimate, frame.service())):
        progress(f"nonlinear analysis of the {group.name} states")
        layered = frame.layered(group, areas)
        capacity = Capacity(layered, group.actions, beyond and group is frame.ultimate)
        capacities.append(capacity)
        states |= load_states(layered, group, capacity.state, capacity.carried)
        for row in np.flatnonzero(~capacity.carried):
            place, cause = describe(frame, capacity.breach[row])
            factor = rounded_down(capacity.factor[row])
            rule = f"load factor at which {cause}"
            failures.append(Failure(f"{place}, in {group.states[row]}", rule, factor, 1.0))
        if group is not frame.ultimate:
            deflections = _deflections(frame, group, capacity.state, capacity.carried)
    steel = dict(zip(frame.names, frame.layers.zones(frame.all_areas(areas)), strict=True))
    found = Behaviour(states, tuple(failures), tuple(deflections), steel, assumptions(frame))
    return found, capacities[0]


def describe(frame: NonlinearFrame, breach: Breach | None) -> tuple[str, str]:
    """The place and the cause of a failure, in words."""
    assert breach is not None
    member, position = frame.place(breach.element, breach.share)
    return f"{member} at {position:.2f} m", _CAUSES[breach.cause]


def _deflections(
    frame: NonlinearFrame, service: LimitState, state: State, carried: Flags
) -> list[Deflection]:
    found = []
    for limit in frame.deflection_limits:
        if carried[limit.states].all():
            deflections = limit.deflections(service.actions, state)
            row, point = np.unravel_index(abs(deflections).argmax(), deflections.shape)
            position = None if limit.positions is None else float(limit.positions[point])
            combination = service.states[limit.states[row]]
            initial = float(deflections[row, point]) / (1 + limit.creep)
            where = limit.place, position, limit.relative_to, combination
            found.append(Deflection(*where, initial, limit.creep, limit.allowed))
    return found
