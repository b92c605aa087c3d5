"""The balance of a whole structure: its loads, summed from the deck, against its reactions."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.errors import SolverError
from rcopt.model.loads import Combinations, LoadCases
from rcopt.phrases import some
from rcopt.statics.forces import Forces
from rcopt.statics.load_totals import load_totals, resultant

_BALANCED = 1e-7
# Times the loads. Members without EA that are almost in line act as an impossibly flat arch.
_ARCHING = 100.0
_LEAST_UPLIFT = 0.05  # kN


def resultants(
    state: Forces, cases: LoadCases, combinations: Combinations
) -> tuple[Floats, Floats]:
    """Of the loads and of the reactions, by combination. Raises `SolverError` if they differ."""
    applied = load_totals(state.matrices.structure, cases, combinations)[0]
    supporting, allowed = reaction_totals(state)
    if not (abs(applied + supporting) <= allowed).all():
        raise SolverError(
            "the loads and the reactions do not balance; the stiffnesses may differ too widely"
        )
    return applied, supporting


def reaction_totals(state: Forces) -> tuple[Floats, Floats]:
    """The resultant of the reactions in each loading, and the error that rounding may leave."""
    matrices = state.matrices
    supporting = resultant(matrices.structure, state.unbalanced * matrices.held)
    # A column under a grillage holds its node back by the moment at its top.
    supporting -= (state.basic[:, 2::3] * matrices.is_post) @ matrices.turning

    arm = np.ptp(matrices.points, axis=0).max() + matrices.lengths.max()
    size = np.maximum(
        abs(state.basic / matrices.force_scale), abs(state.loading.node_loads).max()
    ).max()
    scale = np.array([1, arm if matrices.is_grillage else 1, arm]) * max(size, 1e-12)
    # Torsion-free beams that are slightly out of line shed a little of their moment.
    return supporting, scale * (1e-2 if matrices.is_grillage else _BALANCED * len(matrices.lengths))


def uplift(*states: Forces) -> tuple[str, ...]:
    """A warning for the supports that must hold the structure down."""
    matrices = states[0].matrices
    vertical = slice(0 if matrices.is_grillage else 1, None, 3)
    reactions = np.vstack([(each.unbalanced * matrices.held)[:, vertical] for each in states])
    names = [name for each in states for name in each.loading.names]
    nodes = [node.name for node in matrices.structure.nodes]
    return uplift_warning(nodes, names, reactions)


def uplift_warning(nodes: list[str], loadings: list[str], reactions: Floats) -> tuple[str, ...]:
    """From the upward reactions, by loading and node."""
    pull = -reactions.min(axis=0, initial=0.0)
    lifting = [
        f"{nodes[node]} by {pull[node]:,.1f} kN in '{loadings[reactions[:, node].argmin()]}'"
        for node in np.argsort(-pull, kind="stable")
        if pull[node] > _LEAST_UPLIFT
    ]
    return (f"uplift: the structure must be held down at {some(lifting, 4)}",) * bool(lifting)


def arching(forces: Forces) -> tuple[str, ...]:
    """A warning where members without axial strain carry far more than the loads."""
    members = forces.matrices.structure.members
    if forces.matrices.is_grillage or forces.loading.settlements.any():
        return ()
    axial = abs(forces.basic[:, ::3]).max(axis=0) * [member.EA is None for member in members]
    loads = abs(forces.loading.node_loads).reshape(len(forces.basic), -1, 3)
    total = (loads / [1, 1, forces.matrices.lengths.min()]).sum(axis=(1, 2)).max()
    if axial.max() <= _ARCHING * total:
        return ()
    return (
        f"member {members[axial.argmax()].name} has no EA and carries {axial.max() / total:.0f} "
        "times the loads, as a very flat arch; if that is not meant, give its section an EA",
    )
