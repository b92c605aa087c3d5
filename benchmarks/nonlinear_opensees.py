"""OpenSeesPy's fibre model of a deck's frame, with given steel, on rcopt's mesh.

Only the positions of the nodes and the areas of steel are taken from rcopt's result. The model has
force-based elements with three Lobatto points, and P-delta. It takes node loads and uniform loads.
"""

from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

from rcopt.codes import code_for
from rcopt.model.loads import NodeLoad
from rcopt.model.members import MemberModel
from rcopt.nonlinear.results import Behaviour

CONCRETE, STEEL = 1, 2


@dataclass(frozen=True)
class Answer:
    """By member, at its elements' ends."""

    moments: dict[str, np.ndarray]
    movements: dict[str, np.ndarray]


class FibreModel:
    def __init__(
        self, model: MemberModel, behaviour: Behaviour, limit_state: str, layers: int
    ) -> None:
        self.model, self._layers = model, layers
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        self._materials(limit_state)
        ops.geomTransf("PDelta", 1)
        structure = model.structure
        for tag, node in enumerate(structure.nodes):
            ops.node(tag, node.x, node.y)
            ops.fix(tag, *map(int, node.held))
        self._tags, self._sections = count(len(structure.nodes)), {}
        self.nodes, self.elements, self.tangents, self.senses = [], [], [], []
        along = next(iter(behaviour.states.values())).along
        for index, member in enumerate(structure.members):
            self._member(index, along[member.name].position, behaviour.steel[member.name])
        ops.timeSeries("Linear", 1)
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-9, 50)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def solve(self, factors: dict[str, float], steps: int) -> Answer | None:
        ops.remove("loadPattern", 1)
        ops.reset()
        ops.pattern("Plain", 1, 1)
        for case, factor in factors.items():
            for load in self.model.cases[case]:
                if isinstance(load, NodeLoad):
                    ops.load(load.node, *(factor * each for each in load.components))
                else:
                    assert load.direction == "down" and load.start_intensity == load.end_intensity
                    (cos, sin), size = self.tangents[load.member], -factor * load.end_intensity
                    elements = self.elements[load.member]
                    ops.eleLoad("-ele", *elements, "-type", "-beamUniform", size * cos, size * sin)
        ops.integrator("LoadControl", 1 / steps)
        if ops.analyze(steps):
            return None
        moments, movements = {}, {}
        for index, member in enumerate(self.model.structure.members):
            forces = np.array([ops.eleResponse(tag, "localForce") for tag in self.elements[index]])
            moments[member.name] = self.senses[index] * forces[:, [2, 5]] * [-1, 1]
            movements[member.name] = np.array([ops.nodeDisp(tag)[:2] for tag in self.nodes[index]])
        return Answer(moments, movements)

    def _materials(self, limit_state: str) -> None:
        """Piecewise linear, without memory. The bars' law is less the concrete they displace."""
        materials = self.model.strength.materials
        code = code_for(materials)
        laws, hardening = code.laws, materials.steel.hardening
        fc, fy, peak, power = (
            laws.concrete_strength,
            laws.steel_strength,
            laws.peak_strain,
            laws.exponent,
        )
        if limit_state == "service":
            fc, fy, hardening = materials.concrete.strength, materials.steel.strength, 1.0
            peak, power = fc / code.concrete_modulus, 1.0
        knee = fy / laws.steel_modulus
        rising = np.linspace(-peak, 0, 2 if power == 1 else 41)
        strains = np.unique(np.r_[-1, rising, -knee, knee, 1])
        # A trace of stiffness keeps a section that is cracked right through from being singular.
        concrete = (
            -fc * (1 - np.clip(1 + strains / peak, 0, 1) ** power) + 1e-6 * fc / peak * strains
        )
        rise = fy * (hardening - 1) / (laws.steel_strain_limit - knee)
        elastic = np.clip(strains, -knee, knee)
        steel = laws.steel_modulus * elastic + rise * (strains - elastic)
        strains += 1e-10  # so that the first tangent is that of uncracked concrete
        for tag, stresses in ((CONCRETE, concrete), (STEEL, steel - concrete)):
            points = "-strain", *strains.tolist(), "-stress", *(1e3 * stresses).tolist()
            ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, *points)

    def _member(self, index: int, positions: np.ndarray, zones: tuple) -> None:
        structure = self.model.structure
        member = structure.members[index]
        start, end = (
            np.array([structure.nodes[n].x, structure.nodes[n].y])
            for n in (member.start, member.end)
        )
        tangent = (end - start) / structure.length(member)
        sense = 1 if tuple(tangent) > (0, 0) else -1
        stops = np.r_[positions[::3], positions[-1]]
        nodes = [member.start, *(next(self._tags) for _ in stops[2:]), member.end]
        for tag, stop in zip(nodes[1:-1], stops[1:-1], strict=True):
            ops.node(tag, *(start + stop * tangent).tolist())
        elements = []
        for ends, middle in zip(pairwise(nodes), positions[1::3], strict=True):
            zone = next(each for each in zones if each.end > middle)
            key = self.model.strength.sections[index], sense, zone.top_mm2, zone.bottom_mm2
            if key not in self._sections:
                self._sections[key] = self._section(*key)
            elements.append(next(self._tags))
            ops.element(
                "forceBeamColumn", elements[-1], *ends, 1, self._sections[key], "-iter", 50, 1e-12
            )
        self.nodes.append(nodes)
        self.elements.append(elements)
        self.tangents.append(tangent.tolist())
        self.senses.append(sense)

    def _section(self, section, up: int, top: float, bottom: float) -> int:
        tag, half = next(self._tags), section.depth / 2e3
        ops.section("Fiber", tag, "-noCentroid")
        under = half - section.flange_depth / 1e3
        for low, high, width in (
            (-half, under, section.width),
            (under, half, section.flange_width),
        ):
            if layers := round(self._layers * (high - low) / (2 * half)):
                low, high = sorted((up * low, up * high))
                ops.patch("rect", CONCRETE, layers, 1, low, -width / 2e3, high, width / 2e3)
        level = half - (section.axis_distance or section.cover + section.link + 10) / 1e3
        ops.fiber(up * level, 0.0, top / 1e6, STEEL)
        ops.fiber(-up * level, 0.0, bottom / 1e6, STEEL)
        ops.beamIntegration("Lobatto", tag, tag, 3)
        return tag
