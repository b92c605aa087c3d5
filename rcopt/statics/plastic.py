"""Plastic analysis of given resistances: collapse, shakedown, and the state at the design load."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats, Ints
from rcopt.solver import Affine, Algorithm, Program, Solution, solve_conic, solve_linear, stack
from rcopt.statics.admissible import AdmissibleStates, YieldPoints
from rcopt.statics.elastic import ElasticState, ElasticSystem
from rcopt.statics.forces import Forces
from rcopt.statics.yield_planes import YieldPlanes
from rcopt.statics.yielding import Yielding
from rcopt.watch import parallel_map

# Times the factor that would bring the greatest elastic action to the greatest resistance.
_NEVER_COLLAPSES = 1e4
# A hinge is this many times as flexible as its member. So little hardening changes no figure
# that is printed, but makes the rotations unique, and the least, on the very point of collapse.
_HINGE_SOFTNESS = 1e6
_MANY_ROWS = 20_000  # up to which the primal simplex, from the elastic state, is quickest
_MANY_MEMBERS = 1500  # up to which the influence of each on every other is held in memory
_NEGLIGIBLE_FLOW = 1e-4  # of the greatest


@dataclass(frozen=True)
class Flow:
    """Plastic deformation on some planes: a rotation, or in a truss a change of length."""

    plane: Ints
    position: Floats
    amount: Floats

    @classmethod
    def none(cls) -> "Flow":
        return cls(np.empty(0, np.intp), np.empty(0), np.empty(0))


@dataclass(frozen=True)
class Collapse:
    factor: float  # infinite where no load factor brings collapse
    flow: Flow  # of the mechanism, with the greatest 1
    movement: Floats  # of the mechanism, in every node direction


class PlasticAnalysis:
    """`capacity` has an entry for each plane. Loadings are given by their row in `elastic`."""

    def __init__(self, elastic: ElasticState, planes: YieldPlanes, capacity: Floats) -> None:
        self.elastic, self.planes, self.capacity = elastic, planes, capacity
        self.actions, self.positions = planes.peaks(elastic)
        self.size = float(np.mean(capacity)) or float(abs(self.actions).max()) or 1.0

    def first_yield(self) -> tuple[float, int]:
        """The factor on the loads up to which all stays elastic, and the plane that yields then."""
        worst = self.actions.argmax(axis=0), np.arange(len(self.planes))
        gain = self.planes.gain(slice(None), self.positions[worst])
        greatest, capacity = self.actions[worst] + gain, self.capacity + gain
        loaded = greatest > 1e-9 * self.size
        factors = np.divide(capacity, greatest, out=np.full(len(loaded), np.inf), where=loaded)
        return float(factors.min()), int(factors.argmin())

    def collapse(self, row: int) -> Collapse:
        """By the static theorem. The mechanism is the dual solution."""
        return self._greatest_factor([row])

    def shakedown(self) -> Collapse:
        """The same for loads that vary in any order between the loadings, by Melan's theorem."""
        return self._greatest_factor(list(range(len(self.actions))))

    def at_design_loads(self, tolerance: float = 1e-6) -> tuple[ElasticState, list[Flow]]:
        """Each loading's state of least complementary energy within yield (Haar and von Karman),
        which is the true one if no hinge unloads on the way; and its hinge rotations. Between
        the hinges, yield is passed by no more than the `tolerance`, a share of the usual
        capacity."""
        elastic, planes, count = self.elastic, self.planes, len(self.actions)
        if (self.actions - self.capacity).max(initial=0.0) <= 1e-7 * self.size:
            return elastic, [Flow.none()] * count
        diagonal = elastic.matrices.flexibility.diagonal().reshape(-1, 3)
        own = diagonal[planes.member, (planes.per_moment != 0) * 1]
        softness = _HINGE_SOFTNESS * np.where(own > 0, own, own.max())
        if len(diagonal) <= _MANY_MEMBERS:
            yielding = Yielding(elastic, planes, self.capacity, softness)
            yielding.settle(self.actions, self.positions, tolerance * self.size)
            found = list(map(Flow, yielding.plane, yielding.position, yielding.amount))
        else:
            found = parallel_map(partial(self._least_energy, softness), range(count))
        imposed = np.array([f.amount @ planes.matrix(f.plane, f.position) for f in found])
        least = _NEGLIGIBLE_FLOW * self.size * float(np.median(own[own > 0]))
        flows = [self._merged(replace(f, amount=f.amount * (f.amount > least))) for f in found]
        return ElasticSystem(elastic.matrices).solve(elastic.loading, imposed), flows

    def _least_energy(self, softness: Floats, row: int) -> Flow:
        """As the duals of a sparse program."""
        excess, program = self.actions[[row]] - self.capacity, Program()
        if excess.max() <= 1e-7 * self.size:
            return Flow.none()
        states = _HardeningStates(program, self.elastic.rows([row]), self, softness)
        states.require_worst(excess, self.positions[[row]], above=-0.3 * self.size)
        solution = solve_conic(
            program, tolerance=1e-10, reduced_accuracy=True, refine=states.refine
        )
        return _flow_of(states, solution)

    def _greatest_factor(self, rows: list[int]) -> Collapse:
        elastic = self.elastic.rows(rows)
        actions = self.actions[rows] + self.planes.gain(slice(None), self.positions[rows])
        never = Collapse(np.inf, Flow.none(), 0 * elastic.displacements[0])
        if actions.max() <= 1e-10 * abs(elastic.basic).max():
            return never
        usual = self.size / actions.max()
        ceiling = _NEVER_COLLAPSES * max(self.capacity.max(), self.size) / actions.max()
        program = Program()
        factor = program.variables("factor", 1, lower=0.0, upper=ceiling, scale=usual)
        program.minimise(-factor)
        capacity, one = Affine.fixed(self.capacity), np.zeros(len(rows), np.intp)
        states = AdmissibleStates(
            program, elastic, self.planes, capacity, residual=one, factor=factor, size=self.size
        )
        states.require_everywhere(-self.capacity)
        algorithm: Algorithm = "primal" if program.height < _MANY_ROWS else "ipm"
        solution = solve_linear(program, algorithm, refine=states.refine)
        if -solution.objective >= 0.999 * ceiling:
            return never
        flow = self._merged(_flow_of(states, solution))
        scale = flow.amount.max(initial=0.0) or 1.0
        movement = solution.dual(states.equilibrium) @ elastic.matrices.freedoms / scale
        return Collapse(
            -solution.objective + 0.0, replace(flow, amount=flow.amount / scale), movement
        )

    def _merged(self, points: Flow) -> Flow:
        """Points that the refinement set side by side are one hinge."""
        planes, lengths, amounts = self.planes, self.planes.segments.lengths, points.amount
        kept = np.flatnonzero(amounts > _NEGLIGIBLE_FLOW * amounts.max(initial=0.0))
        plane, position, amount = points.plane[kept], points.position[kept], amounts[kept]
        bending, axial = np.sign(planes.per_moment[plane]), np.sign(planes.per_axial[plane])
        # One number for each member and sense: -1 or 1 in bending, -2 or 2 in axial force.
        kind = 5 * planes.member[plane] + np.where(bending != 0, bending, 2 * axial)
        order = np.lexsort((position, kind))
        plane, position, amount, kind = plane[order], position[order], amount[order], kind[order]
        apart = np.diff(position, prepend=-np.inf) > 0.02 * lengths[planes.member[plane]]
        starts = np.flatnonzero(apart | (np.diff(kind, prepend=-np.inf) != 0))
        if not len(starts):
            return Flow.none()
        total = np.add.reduceat(amount, starts)
        return Flow(plane[starts], np.add.reduceat(amount * position, starts) / total, total)


def _flow_of(states: AdmissibleStates, solution: Solution) -> Flow:
    points, amounts = states.flow(solution)
    return Flow(points.plane, points.position, amounts)


class _HardeningStates(AdmissibleStates):
    """A residual state that brings one elastic state within yield, at the least energy."""

    def __init__(
        self, program: Program, elastic: Forces, analysis: PlasticAnalysis, softness: Floats
    ) -> None:
        fixed, one, size = Affine.fixed(analysis.capacity), np.zeros(1, np.intp), analysis.size
        planes, self._softness = analysis.planes, softness
        super().__init__(program, elastic, planes, fixed, residual=one, size=size, tolerance=1e-6)
        self._energy = [self.basic.mapped(_square_root(elastic.matrices.flexibility))]
        self._hardening: list[tuple[YieldPoints, Affine]] = []

    def limit(self, points: YieldPoints) -> Affine:
        softness = self._softness[points.plane]
        scale = self.size / _HINGE_SOFTNESS**0.5
        hardening = self.program.variables("hardening", len(softness), scale=scale)
        self._hardening.append((points, hardening))
        self._energy.append(hardening * softness**0.5)
        self.program.minimise(stack([]), squares=stack(self._energy))
        return super().limit(points) + hardening

    def refine(self, solution: Solution) -> bool:
        actions, positions = self.planes.peaks(self.forces(solution))
        hardened = np.zeros(len(self.planes))
        for points, hardening in self._hardening:
            np.maximum.at(hardened, points.plane, solution.value(hardening))
        excess = actions - solution.value(self.capacity) - hardened
        return self.require_worst(excess, positions, above=self.tolerance * self.size)


def _square_root(flexibility: sparse.csr_array) -> sparse.csr_array:
    """R with R'R the flexibility, whose bending blocks are f [[1, 1/2], [1/2, 1]]."""
    axial, bending, _ = np.sqrt(flexibility.diagonal().reshape(-1, 3).T)
    first = 3 * np.arange(len(axial))
    rows = np.r_[first, first + 1, first + 1, first + 2]
    columns = np.r_[first, first + 1, first + 2, first + 2]
    values = np.r_[axial, bending, bending / 2, bending * 0.75**0.5]
    return sparse.csr_array((values, (rows, columns)), shape=flexibility.shape)
