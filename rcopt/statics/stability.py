"""The test for a mechanism, whose message names the node and the direction that move."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rcopt.errors import DeckError, Problems
from rcopt.model.loads import LoadCases, NodeLoad
from rcopt.phrases import some
from rcopt.statics.matrices import Matrices

# A unit movement that strains the members by less than this is a mechanism. A cantilever in
# 10,000 pieces still strains by 1e-8.
_UNSTRAINED = 1e-9
_SHIFT = 1e-11  # on the diagonal, so that the matrix of a mechanism can be factorised


def require_stable(matrices: Matrices, cases: LoadCases) -> None:
    _refuse_mechanisms(matrices)
    _refuse_couples_on_pins(matrices, cases)


def _refuse_mechanisms(matrices: Matrices) -> None:
    """Inverse iteration finds the movement that strains least. Stiffness plays no part, so a
    soft member is never mistaken for a missing one."""
    equilibrium = matrices.equilibrium * matrices.force_scale / matrices.load_scale[:, None]
    freedoms, forces = equilibrium.shape
    if not freedoms:
        return
    shifts = sparse.diags_array(np.r_[np.full(freedoms, -_SHIFT), np.full(forces, _SHIFT)])
    system = sparse.block_array([[None, equilibrium], [equilibrium.T, None]]) + shifts
    factors = splu(sparse.csc_array(system))
    movement = np.random.default_rng(0).uniform(0.5, 1.5, freedoms)
    for _ in range(3):
        movement = factors.solve(np.r_[movement, np.zeros(forces)])[:freedoms]
        movement /= np.linalg.norm(movement)
    if np.linalg.norm(movement @ equilibrium) > _UNSTRAINED:
        return

    structure = matrices.structure
    moves = abs(movement @ matrices.freedoms).reshape(-1, 3)
    slides = moves[:, : 1 if matrices.is_grillage else 2]
    moves = slides if slides.max() > 1e-6 else moves
    index, direction = np.unravel_index(np.round(moves / moves.max(), 6).argmax(), moves.shape)
    node = structure.nodes[index]
    moving = np.flatnonzero(moves.max(axis=1) > 1e-6 * moves.max())
    others = [structure.nodes[each].name for each in moving if each != index]
    along = f", and {some(others, 5)} with it" if others else ""
    if not matrices.held.any():
        fix = "there are no supports; add some"
    elif index not in matrices.ends:
        fix = "no member meets it; join it, or remove it"
    else:
        fix = "add a support or a member, or remove a release"
    raise DeckError.at(
        node.place,
        f"the structure is a mechanism: node {node.name} can move freely in "
        f"{structure.directions[direction]}{along}; {fix}",
    )


def _refuse_couples_on_pins(matrices: Matrices, cases: LoadCases) -> None:
    resisted = sparse.csr_array(matrices.freedoms.T @ matrices.freedoms)
    problems = Problems()
    for load in (load for loads in cases.values() for load in loads):
        if isinstance(load, NodeLoad) and any(load.components[1 if matrices.is_grillage else 2 :]):
            here = slice(3 * load.node, 3 * load.node + 3)
            acting = np.array(load.components) * ~matrices.held[here]
            lost = abs(acting - resisted[here, here] @ acting)
            if lost.max() > 1e-9 * abs(acting).max():
                structure = matrices.structure
                problems.add(
                    load.place,
                    f"node {structure.nodes[load.node].name} can move freely in "
                    f"{structure.directions[lost.argmax()]}, so nothing carries this moment; "
                    "put it on a member as a couple, or remove a release",
                )
    problems.raise_any()
