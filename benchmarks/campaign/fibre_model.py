"""A plane frame in OpenSees: force-based elements with fibre sections, and P-Delta."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

from .joints import LEAST_SHARE, clear_span
from .materials import STEEL_MODULUS, STEEL_STRAIN_LIMIT, Array
from .section import Section, Steel
from .statics import point_loads
from .structure import Load, Member, Structure

ELEMENTS = 16  # with P-Delta alone, a pin-ended strut then buckles 0.3% above Euler's load
LAYERS = 10  # of two fibres each
HINGE = 0.6  # depths on each side of a section, 5.6.3(1)
HARDENING = 5e-5  # keeps a yielded section regular, and adds 0.1% at the strain limit
SPRING = 1e9  # under a support that settles


@dataclass(frozen=True)
class Problem:
    """One combination on one frame. Creep ratios and bows are by member."""

    structure: Structure
    steel: Callable[[Member, float], Steel]
    loads: list[Load]
    creep: dict[str, float] = field(default_factory=dict)
    bows: dict[str, float] = field(default_factory=dict)
    elements: int = ELEMENTS
    curve: str = "3.17"


@dataclass(frozen=True)
class Mesh:
    positions: Array
    nodes: list[int]
    elements: list[int]
    clear: tuple[float, float]


class FibreModel:
    """Builds the problem in OpenSees, which holds one model at a time."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.structure = problem, problem.structure
        self.tags = count(1)
        self.steels: dict[tuple[float, float], int] = {}
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("PDelta", 1)
        self.joints = {name: self._joint(name) for name in self.structure.nodes}
        self.meshes = {name: self._mesh(each) for name, each in self.structure.members.items()}
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for load in problem.loads:
            self._apply(load)

    def _node(self, x: float, y: float) -> int:
        tag = next(self.tags)
        ops.node(tag, float(x), float(y))
        return tag

    def _joint(self, name: str) -> int:
        place, held = self.structure.nodes[name], set(self.structure.supports.get(name, ()))
        tag = self._node(*place)
        if all(each.released[each.end == name] for each in self.structure.meeting(name)):
            held.add(2)
        if any(load.node == name and load.settlement for load in self.problem.loads):
            held.discard(1)
            ground = self._node(*place)
            ops.fix(ground, 1, 1, 1)
            ops.uniaxialMaterial("Elastic", ground, SPRING)
            ops.element("zeroLength", ground, ground, tag, "-mat", ground, "-dir", 2)
        if held:
            ops.fix(tag, *(int(freedom in held) for freedom in range(3)))
        return tag

    def _end(self, name: str, released: bool) -> int:
        if not released:
            return self.joints[name]
        tag = self._node(*self.structure.nodes[name])
        ops.equalDOF(self.joints[name], tag, 1, 2)
        return tag

    def _steel(self, pull: float, push: float) -> int:
        """It yields, or slips, at these shares of fyd."""
        if (pull, push) not in self.steels:
            tag = self.steels[pull, push] = next(self.tags)
            high, low = (max(each, 1e-3) * self.structure.materials.fyd for each in (pull, push))
            strains = [-1, -low / STEEL_MODULUS, high / STEEL_MODULUS, 1]
            gain = HARDENING * STEEL_MODULUS
            _law(tag, strains, [-low - gain, -low, high, high + gain])
        return self.steels[pull, push]

    def _concrete(self, member: Member, strength: float) -> int:
        """Creep stretches every strain: 5.8.6(4). The tails are all but flat."""
        materials, tag = self.structure.materials, next(self.tags)
        shares = np.linspace(1, 0, 30, endpoint=False) ** 1.5
        strains, stresses = materials.rising_branch(self.problem.curve, shares)
        strains *= strength * (1 + self.problem.creep.get(member.name, 0.0))
        stresses *= strength
        uncracked = 1e-10 * stresses[-1] / strains[-1]  # so that the first tangent is uncracked
        _law(tag, [-1, *strains, 1e-10, 1], [1.001 * stresses[0], *stresses, uncracked, 10.0])
        return tag

    def _mesh(self, member: Member) -> Mesh:
        """Over a support a beam is stronger, by 5.3.2.2, but no stiffer.

        Over a bearing that leaves the peak of Eq. 5.9 to the limit analysis.
        """
        clear = clear_span(self.structure, member)
        breaks = [*point_loads(self.structure, member), *clear]
        positions = _divide(member, breaks, self.problem.elements)
        bow = self.problem.bows.get(member.name, 0.0) * np.sin(np.pi * positions / member.length)
        x, y = self.structure.nodes[member.start]
        inner = [
            self._node(x + at * member.cos - up * member.sin, y + at * member.sin + up * member.cos)
            for at, up in zip(positions[1:-1], bow[1:-1], strict=True)
        ]
        first, last = map(self._end, (member.start, member.end), member.released)
        nodes, elements = [first, *inner, last], []
        concrete = {each: self._concrete(member, each) for each in (1.0, 1 / LEAST_SHARE)}
        sections: dict[tuple[Steel, float], int] = {}
        layers = np.transpose(member.section.layers(LAYERS)).tolist()
        for (low, high), ends in zip(pairwise(positions.tolist()), pairwise(nodes), strict=True):
            middle = (low + high) / 2
            strength = 1.0 if clear[0] < middle < clear[1] else 1 / LEAST_SHARE
            steels = [(self.problem.steel(member, at), strength) for at in (low, middle, high)]
            for key in steels:
                if key not in sections:
                    sections[key] = self._section(layers, concrete[strength], *key)
            tag = next(self.tags)
            simpson = (0.0, 0.5, 1.0, 1 / 6, 2 / 3, 1 / 6)
            ops.beamIntegration("UserDefined", tag, 3, *map(sections.get, steels), *simpson)
            # One pass in the element leaves its iteration to the structure's. Its own falls back
            # on the initial tangent, and then accepts sections that are out of balance.
            ops.element("forceBeamColumn", tag, *ends, 1, tag, "-iter", 1, 1e30)
            elements.append(tag)
        return Mesh(positions, nodes, elements, clear)

    def _section(
        self, layers: list[list[float]], concrete: int, steel: Steel, strength: float
    ) -> int:
        laws = [self._steel(strength * each.pull, strength * each.push) for each in steel]
        tag = next(self.tags)
        ops.section("Fiber", tag, "-noCentroid")
        for height, area in layers:
            ops.fiber(height, 0.0, area, concrete)
        for each, law in zip(steel, laws, strict=True):
            ops.fiber(each.height, 0.0, each.area, law)
        return tag

    def _apply(self, load: Load) -> None:
        if load.node is not None:
            down = load.down + SPRING * load.settlement
            ops.load(self.joints[load.node], float(load.right), -float(down), float(load.moment))
            return
        mesh = self.meshes[load.member]
        if load.at is None:
            along, across = self.structure.members[load.member].resolve(load.right, load.down)
            ops.eleLoad("-ele", *mesh.elements, "-type", "-beamUniform", across, along)
        else:
            node = mesh.nodes[np.abs(mesh.positions - load.at).argmin()]
            ops.load(node, float(load.right), -float(load.down), 0.0)

    def translations(self) -> dict[tuple[int, int], float]:
        """Of the nodes within members, by node and freedom."""
        nodes = (node for mesh in self.meshes.values() for node in mesh.nodes[1:-1])
        return {(node, way): ops.nodeDisp(node, way) for node in nodes for way in (1, 2)}

    def imbalance(self) -> float:
        """The worst gap between a section's forces and its element's, over Ac fcd or Ac fcd h."""
        worst = 0.0
        for name, mesh in self.meshes.items():
            section = self.structure.members[name].section
            squash = section.area * self.structure.materials.fcd
            for tag in mesh.elements:
                ends = ops.eleResponse(tag, "localForce")
                for point, axial in enumerate((-ends[0], (ends[3] - ends[0]) / 2, ends[3]), 1):
                    worst = max(worst, abs(ops.sectionForce(tag, point, 1) - axial) / squash)
                for point, moment in ((1, -ends[2]), (3, ends[5])):
                    gap = abs(ops.sectionForce(tag, point, 2) - moment)
                    worst = max(worst, gap / squash / section.depth)
        return worst

    def strain_utilisation(self) -> tuple[float, str]:
        """The greatest strain over its limit, and where.

        A hinge gathers its rotation at one integration point, so the strain there grows as the
        mesh is refined. Its mean over the hinge's length does not.
        """
        materials, worst = self.structure.materials, (0.0, "")
        for name, member in self.structure.members.items():
            section = member.section
            centres, axial, curvature = _mean_strains(self.meshes[name], section)
            top, bottom = axial - section.top * curvature, axial - section.bottom * curvature
            crushing = materials.crushing_strain * (1 + self.problem.creep.get(name, 0.0))
            bars = section.cover * np.abs(curvature)  # they lie at least this far inside
            for cause, used in (
                ("concrete crushes", -np.minimum(top, bottom) / crushing),
                ("bars break", (np.maximum(top, bottom) - bars) / STEEL_STRAIN_LIMIT),
            ):
                if used.max() > worst[0]:
                    at = member.position(centres[used.argmax()])
                    worst = (float(used.max()), f"{cause} in {name} at {at:.2f} m")
        return worst


def _law(tag: int, strains: list[float], stresses: list[float]) -> None:
    """Unloading retraces the curve, so the state does not depend on the steps taken."""
    points = ["-strain", *map(float, strains), "-stress", *map(float, stresses)]
    ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, *points)


def _divide(member: Member, points: list[float], elements: int) -> Array:
    breaks = sorted(
        {0.0, member.length, *(round(at, 6) for at in points if 0 < at < member.length)}
    )
    pieces = [
        np.linspace(low, high, max(1, round(elements * (high - low) / member.length)) + 1)[1:]
        for low, high in pairwise(breaks)
    ]
    return np.concatenate([[0.0], *pieces])


def _mean_strains(mesh: Mesh, section: Section) -> tuple[Array, Array, Array]:
    """Positions, with the axial strain and the curvature averaged over a hinge at each."""
    strains = [
        ops.sectionDeformation(tag, point)[:2] for tag in mesh.elements for point in (1, 2, 3)
    ]
    lengths = np.outer(np.diff(mesh.positions), [1 / 6, 2 / 3, 1 / 6]).ravel()
    edges = np.concatenate([[0.0], lengths.cumsum()])
    centres = np.union1d(mesh.positions, (mesh.positions[1:] + mesh.positions[:-1]) / 2)
    centres = np.clip(centres, *mesh.clear)
    low = np.maximum(centres - HINGE * section.depth, mesh.clear[0])
    high = np.minimum(centres + HINGE * section.depth, mesh.clear[1])
    sums = [np.concatenate([[0.0], (each * lengths).cumsum()]) for each in np.transpose(strains)]
    axial, curvature = (
        (np.interp(high, edges, each) - np.interp(low, edges, each)) / (high - low) for each in sums
    )
    return centres, axial, curvature
