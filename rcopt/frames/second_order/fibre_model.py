"""A concrete frame with its mesh, its layers of steel and its load states."""

from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.second_order.fibre_steel import Layers, given_steel
from rcopt.frames.second_order.imperfections import Imperfections
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import Sections
from rcopt.model.loads import Combinations
from rcopt.model.nonlinear import NonlinearPlan, SteelType
from rcopt.model.reinforced import Bars
from rcopt.sections.laws import Laws
from rcopt.statics.fibre.equations import LayeredFrame
from rcopt.statics.fibre.hinges import extra_weights
from rcopt.statics.fibre.mesh import ElementMesh
from rcopt.statics.fibre.state import MeshLoads
from rcopt.statics.loading import case_loading

_FEWEST_ELEMENTS = 4  # to a member
_HINGE = 0.45  # of the depth: about the 0.5 d of Mattock's hinge length


@dataclass(frozen=True)
class LimitState:
    """Load states that share their materials."""

    name: str  # ultimate or service
    states: list[str]
    combinations: list[str]
    factors: Combinations
    actions: MeshLoads
    laws: Laws
    hardening: float
    stretch: Floats


class FibreFrame:
    """A frame as fibre elements. Its areas are the `types`, and then the deck's other steel.

    With `with_code_effects`, imperfections and creep are added unless the deck says otherwise.
    """

    def __init__(
        self, linear: ConcreteFrame, types: tuple[SteelType, ...], with_code_effects: bool
    ) -> None:
        self.types = types
        self.model, self.concrete = model, concrete = linear.model, linear.concrete
        self.structure, self.plan = model.structure, concrete.nonlinear
        self.names, self.code = linear.names, linear.code

        matrices, sections = linear.matrices, linear.sections
        self._cases = cases = case_loading(matrices, model.cases)
        cuts = list(zip(cases.segments.member.tolist(), cases.segments.start.tolist(), strict=True))
        layers = [layer for each in types for layer in each.layers]
        cuts += [(layer.member, end) for layer in layers for end in (layer.start, layer.end)]
        cuts += linear.chainage.cuts(linear.bays.critical.ravel()) if concrete.bars else []
        wanted = self.plan.element_length or sections.depth / 1e3
        lengths = np.minimum(wanted, matrices.lengths / _FEWEST_ELEMENTS)
        self._refuse_excess((matrices.lengths / lengths).sum() + len(set(cuts)))
        self.mesh = ElementMesh(matrices, cuts, lengths)
        given = given_steel(linear, types, self.mesh)
        self._given_areas = np.array([each.area for each in given], float)
        # Bars are judged about the axis of the code's design; areas about that of the 2010 paper.
        self.axis = "the centroid" if concrete.bars else "mid-depth"
        above_middle = sections.above_middle * bool(concrete.bars)
        self.layers = Layers(self.mesh, sections, [*types, *given], above_middle)
        self.hinge_lengths = self._hinge_lengths(given, sections)
        # Where two types meet their areas differ, whatever the optimiser makes of them.
        unlike = self.layers.by_face(self.all_areas(np.sqrt(2.0 + np.arange(len(types)))))
        self._hinges = extra_weights(self.mesh, self.hinge_lengths, unlike)

        self.imperfections: Imperfections | None = None
        self.effective_creep = np.full(len(self.names), self.plan.effective_creep or 0.0)
        if with_code_effects or self.plan.imperfections:
            found = Imperfections(linear)
            if self.plan.imperfections is not False:
                self.imperfections = found
            if with_code_effects and found.matter and self.plan.effective_creep is None:
                self.effective_creep[:] = self.code.effective_creep
        self.ultimate = self._ultimate()

    @classmethod
    def of_bars(cls, linear: ConcreteFrame, bars: tuple[Bars, ...]) -> "FibreFrame":
        """With the code's assumptions, whatever the deck says to the nonlinear method."""
        reinforced = copy(linear)
        plan = NonlinearPlan(effective_creep=linear.code.effective_creep)
        reinforced.concrete = replace(linear.concrete, bars=bars, nonlinear=plan)
        return cls(reinforced, (), with_code_effects=True)

    def all_areas(self, areas: Floats) -> Floats:
        return np.concatenate([areas, self._given_areas])

    def volume_cm3(self, areas: Floats) -> float:
        return float(self.layers.areas(self.all_areas(areas)).sum(axis=0) @ self.mesh.lengths)

    def layered(self, state: LimitState, areas: Floats) -> LayeredFrame:
        """With these areas, in mm2, for the `types`."""
        fibres = self.layers.fibres(
            self.all_areas(areas), state.laws, state.hardening, state.stretch
        )
        return LayeredFrame(self.mesh, fibres, self.plan.second_order, self._hinges)

    def place(self, element: int, share: float) -> tuple[str, float]:
        mesh = self.mesh
        position = mesh.start[element] + share * mesh.lengths[element]
        return self.names[mesh.member[element]], float(position)

    def _ultimate(self) -> LimitState:
        factors = self.model.combinations
        combinations = [n for n, _ in self.imperfections.ways] if self.imperfections else [*factors]
        taken, states = set(factors) | set(self.model.service_combinations), list[str]()
        for combination in combinations:
            name = combination
            if name in states:
                name += ", leaning left"
                while name in taken:
                    name += "'"
            states.append(name)
        named = {state: factors[name] for state, name in zip(states, combinations, strict=True)}
        actions = MeshLoads.on(self.mesh, self._cases.combined(named))
        if self.imperfections:
            self.imperfections.put_into(actions, self.mesh)
        steel, stretch = self.concrete.materials.steel, 1 + self.effective_creep[self.mesh.member]
        laws = self.code.laws, steel.hardening, stretch
        return LimitState("ultimate", states, combinations, factors, actions, *laws)

    def _hinge_lengths(self, given: list[SteelType], sections: Sections) -> Floats:
        """In m, by member. Unless the deck gives it, it is 0 in members without bars."""
        if self.plan.hinge_length is not None:
            return np.minimum(self.plan.hinge_length, self.mesh.matrices.lengths / 4)
        detailed = [each.layers[0].member for each in given if each.layers[0].axis_distance]
        lengths = np.zeros(len(self.names))
        lengths[detailed] = _HINGE * sections.depth[detailed] / 1e3
        return np.minimum(lengths, self.mesh.matrices.lengths / 4)

    def _refuse_excess(self, elements: float) -> None:
        """Before the mesh is made. The code's check has limits of its own, on the deck."""
