"""The fibre model of a frame, with the service states and deflection limits of this method."""

from dataclasses import replace

import numpy as np

from rcopt.frames.second_order.fibre_model import FibreFrame, LimitState
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.nonlinear import SteelType
from rcopt.nonlinear.deflections import measured_limits
from rcopt.statics.fibre.state import MeshLoads

_MOST_ELEMENT_STATES = 400_000


class NonlinearFrame(FibreFrame):
    def __init__(
        self, linear: ConcreteFrame, types: tuple[SteelType, ...], with_code_effects: bool
    ) -> None:
        super().__init__(linear, types, with_code_effects)
        limits = self.plan.deflections
        names = list(dict.fromkeys(name for each in limits for name in each.combinations))
        self.deflection_states = names
        self.deflection_limits = measured_limits(self.mesh, limits, names, self.code.creep)

    def service(self, for_deflections: bool = False) -> LimitState | None:
        """The `deflection_states`, and unless `for_deflections` the other service states after
        them. Both materials are linear up to their characteristic strengths."""
        factors = self.model.service_combinations
        names = list(
            dict.fromkeys([*self.deflection_states, *(() if for_deflections else factors)])
        )
        if not names:
            return None
        materials, design = self.concrete.materials, self.code.laws
        peak = materials.concrete.strength / self.code.concrete_modulus
        laws = replace(
            design,
            concrete_strength=materials.concrete.strength,
            steel_strength=materials.steel.strength,
            peak_strain=peak,
            crushing_strain=max(design.crushing_strain, peak),
            exponent=1.0,
        )
        actions = MeshLoads.on(self.mesh, self._cases.combined({n: factors[n] for n in names}))
        stretch = np.ones(len(self.mesh))
        return LimitState("service", names, names, factors, actions, laws, 1.0, stretch)

    def _refuse_excess(self, elements: float) -> None:
        states = len(self.model.combinations) + len(self.model.service_combinations)
        if elements * states > _MOST_ELEMENT_STATES:
            raise self.model.error(
                f"about {elements:,.0f} elements in {states} combinations pass the nonlinear "
                f"method's limit of {_MOST_ELEMENT_STATES:,} for their product; raise "
                "element_length, or list fewer combinations"
            )
