"""The exact steel that a moment needs in a beam."""

from collections.abc import Callable

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.sections.laws import Laws
from rcopt.sections.roots import rising_root
from rcopt.sections.ultimate import Shape, StrainPlane


class BeamBending:
    """Sections whose tension steel yields. Past an x/d of `limit_ratio` they take compression
    steel, at the depth `near`, which holds the neutral axis where it is."""

    def __init__(
        self, shape: Shape, d: Floats, near: Values, laws: Laws, limit_ratio: float
    ) -> None:
        self.shape, self.d, self.laws, self.limit_ratio = shape, d, laws, limit_ratio
        self.limit_moment = self.moment(limit_ratio)
        stress = self._plane(limit_ratio).steel(near)[0]
        self._couple_arm = (d - near) / 1e3
        # mm2 of compression steel for each kNm past the limit; steel too near the axis is no help.
        self.compression_per_moment: Floats = 1 / np.maximum(stress * self._couple_arm, 1e-9)

    def moment(self, depth_ratio: Values) -> Floats:
        """The concrete's moment about the tension steel at this x/d, kNm."""
        force, moment = self._plane(depth_ratio).concrete()
        return moment + force * (self.d - self.shape.axis) / 1e3

    def depth_ratio(self, moment: Callable[[Floats], Floats]) -> Floats:
        """The x/d, up to the limit, at which the concrete meets a moment that may depend on it."""
        low = np.zeros(len(self.d))
        return rising_root(lambda x: self.moment(x) - moment(x), low, low + self.limit_ratio)

    def steel(self, moment: Floats) -> tuple[Floats, Floats]:
        """The areas of tension steel and of compression steel, mm2."""
        beyond = np.maximum(moment - self.limit_moment, 0.0)
        force = self._plane(self.depth_ratio(lambda _: moment)).concrete()[0] * (moment > 0)
        tension = (force + beyond / self._couple_arm) * 1e3 / self.laws.steel_strength
        return tension, beyond * self.compression_per_moment

    def _plane(self, depth_ratio: Values) -> StrainPlane:
        return StrainPlane(self.shape, self.laws, depth_ratio * self.d / self.shape.depth)
