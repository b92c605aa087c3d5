"""The solver's states as `LoadState` results, by node and by member."""

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.frames.second_order.fibre_model import LimitState
from rcopt.nonlinear.results import LoadState, MemberState
from rcopt.results.analysis import by_name, without_noise
from rcopt.sections.strain_limits import extreme_strains
from rcopt.statics.fibre.equations import Equations, LayeredFrame
from rcopt.statics.fibre.mesh import ElementMesh
from rcopt.statics.fibre.points import parabola, peak_shares
from rcopt.statics.fibre.state import State

# The slope of a parabola at three stations, from its values there.
_SLOPES = np.array([[-3.0, 4.0, -1.0], [-1.0, 0.0, 1.0], [1.0, -4.0, 3.0]])


def load_states(
    frame: LayeredFrame, group: LimitState, state: State, carried: Flags
) -> dict[str, LoadState]:
    if not carried.any():
        return {}
    mesh, structure = frame.mesh, frame.mesh.matrices.structure
    at = Equations(frame, group.actions[carried], state[carried])
    moved = at.state.displacements + at.actions.settlements
    along = _along(at, moved)
    columns = _member_columns(mesh, along)
    held, count = mesh.matrices.held, len(moved)
    reactions = without_noise(at.unbalanced[:, : len(held)] * held).reshape(count, -1, 3)
    displacements = without_noise(moved[:, : len(held)]).reshape(count, -1, 3)

    nodes, members = ([each.name for each in of] for of in (structure.nodes, structure.members))
    supported = np.flatnonzero(held.reshape(-1, 3).any(axis=1))
    in_order = np.array([each.transpose(0, 2, 1).reshape(count, -1) for each in along.values()])
    found = {}
    for row, index in enumerate(np.flatnonzero(carried)):
        combination = group.combinations[index]
        by_member = np.split(in_order[:, row], 3 * mesh.first[1:], axis=1)
        found[group.states[index]] = LoadState(
            combination,
            group.name,
            group.factors[combination],
            by_name([nodes[i] for i in supported], ["x", "y", "moment"], reactions[row, supported]),
            by_name(nodes, list(structure.directions), displacements[row]),
            by_name(members, list(columns), np.array([each[row] for each in columns.values()]).T),
            {name: MemberState(*values) for name, values in zip(members, by_member, strict=True)},
        )
    return found


def _along(at: Equations, moved: Floats) -> dict[str, Floats]:
    """The fields of `MemberState`, by state, station and element."""
    mesh, fibres, shape = at.frame.mesh, at.frame.fibres, at.moment.shape
    strains = extreme_strains(fibres, at.state.strain, at.state.curvature)
    slope = at.actions.moment_slope + _SLOPES @ (at.moment - at.actions.moment) / mesh.lengths
    size = 1e2 * float(max(abs(at.moment).max(), abs(at.axial).max()))
    return {
        "position": np.broadcast_to(mesh.positions, shape),
        "dx": (mesh.station_movement(0) @ moved.T).T.reshape(shape),
        "dy": (mesh.station_movement(1) @ moved.T).T.reshape(shape),
        "axial": without_noise(at.axial, size),
        "shear": without_noise(slope * mesh.sense, size),
        "moment": without_noise(at.moment, size),
        "concrete_strain": strains.concrete,
        "steel_strain": strains.steel,
        "steel_stress": fibres.steel_law(strains.steel)[0] / 1e3,
        "utilisation": strains.utilisation,
    }


def _member_columns(mesh: ElementMesh, along: dict[str, Floats]) -> dict[str, Floats]:
    """End forces, and extremes with their positions, by state and member."""
    columns = {}
    for name in ("axial", "shear", "moment"):
        columns[f"{name}_start"] = along[name][:, 0, mesh.first]
        columns[f"{name}_end"] = along[name][:, 2, mesh.last]
    moment, positions = along["moment"].copy(), along["position"].copy()
    shares = peak_shares(moment)
    moment[:, 1] = (np.stack(parabola(shares), axis=1) * moment).sum(axis=1)
    positions[:, 1] = mesh.start + shares * mesh.lengths
    for key, values, places, sign in (
        ("moment_max", moment, positions, 1),
        ("moment_min", moment, positions, -1),
        ("concrete_strain", along["concrete_strain"], along["position"], -1),
        ("steel_strain", along["steel_strain"], along["position"], 1),
    ):
        greatest = np.maximum.reduceat((sign * values).max(axis=1), mesh.first, axis=1)
        reached = sign * values >= greatest[:, None, mesh.member]
        first = np.where(reached, places, np.inf).min(axis=1)
        columns[key] = sign * greatest + 0.0
        columns[f"{key}_at"] = np.minimum.reduceat(first, mesh.first, axis=1)
    return columns
