"""The yield condition as rows of a program: Nielsen's two cones, or Wolfensberger's eight planes.

With M the resistance of the bottom steel and M' that of the top, the cones (Eq. 4.1) say that
M - m and M' + m have no negative principal value. The planes (Eq. 4.2) lie within them.
"""

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.slab.bounds.tensors import IDENTITY, as_matrix, dyad, principal
from rcopt.slab.model import FACES
from rcopt.solver import Affine, Program

# Where a face has no steel in some direction, no field is strictly within the yield condition,
# and rounding alone would break it. So every face resists at least this share of a reference.
MIN_RESISTANCE = 1e-5
# An optimiser is given less, which leaves room for its tolerance.
SOLVER_MIN_RESISTANCE = MIN_RESISTANCE / 4
# The reference is the greatest resistance, but for a lower bound no more than so many times the
# typical moment at collapse. Otherwise one very strong zone would lend strength to all the others.
REFERENCE_LIMIT = 50.0

# Each plane's weights on the spare resistance (xx, yy, xy).
_PLANES = {"x.plus": (1, 0, 1), "x.minus": (1, 0, -1), "y.plus": (0, 1, 1), "y.minus": (0, 1, -1)}


def greatest(resistance: Floats) -> float:
    return float(principal(resistance)[1].max())


def with_minimum(resistance: Floats, least: float | None = None) -> Floats:
    least = MIN_RESISTANCE * greatest(resistance) if least is None else least
    lacking = np.maximum(least - principal(resistance)[0], 0.0)
    raised: Floats = resistance + lacking[..., None] * IDENTITY
    return raised


def with_maximum(resistance: Floats, most: float) -> Floats:
    values, axes = np.linalg.eigh(as_matrix(resistance))
    ways = np.swapaxes(axes, -1, -2)
    excess = np.maximum(values - most, 0.0)[..., None] * dyad(ways, ways)
    lowered: Floats = resistance - excess.sum(axis=-2)
    return lowered


def face_of(resistance: Affine, patches: Ints, face: int) -> Affine:
    """One face's tensors in some patches, out of a flattened [patch, face, tensor]."""
    return resistance[((2 * patches + face)[:, None] * 3 + np.arange(3)).ravel()]


def require_yield(
    program: Program,
    name: str,
    moments: Affine,
    resistance: Affine,
    patches: Ints,
    condition: str,
    scale: float,
    offsets: Floats | None = None,
) -> None:
    """Keep the moments at some points within the resistance of the patch that each is in.

    With `offsets`, [loading, point, tensor], that must hold with each of them added.
    """
    offsets = np.zeros((1, len(patches), 3)) if offsets is None else offsets
    for face, sign in enumerate((1.0, -1.0)):
        spare = face_of(resistance, patches, face) - sign * moments
        xx, yy, xy = spare[0::3], spare[1::3], spare[2::3]
        if condition == "planes":
            for label, (a, b, c) in _PLANES.items():
                # Eq. 5.4: rows that differ only in their constants become one.
                worst = (sign * offsets @ np.array([a, b, c], float)).max(axis=0)
                plane = (xx if a else yy) + float(c) * xy
                program.require(f"yield.{name}.{FACES[face]}.{label}", plane, lower=worst)
            continue
        for offset in sign * offsets:
            x, y, twist = xx - offset[:, 0], yy - offset[:, 1], xy - offset[:, 2]
            program.cone((x + y) * (0.5 / scale), (x - y) * (0.5 / scale), twist * (1 / scale))
