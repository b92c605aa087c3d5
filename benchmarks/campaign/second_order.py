"""Raises the load on a fibre model until stability is lost or a strain limit is reached."""

import openseespy.opensees as ops

from .fibre_model import FibreModel, Problem

FIRST_STEP = 0.35
LEAST_STEP = 0.002
IMBALANCE = 2e-4
ALGORITHMS = ((("Newton",), 15), (("NewtonLineSearch", "-type", "Bisection"), 25))
LAST_RESORT = (("KrylovNewton",), 100)
UNSTABLE = "stability is lost"
UNCONFIRMED = "the solver stalls, with no peak confirmed"

Algorithm = tuple[tuple[str, ...], int]


def load_to(problem: Problem, ceiling: float) -> tuple[float, str | None]:
    """The factor reached, and why it is short of the ceiling if it is.

    The model stays in OpenSees, to be read.
    """
    factor, step, limit = 0.0, FIRST_STEP, ceiling
    model, cause = _start(problem), None
    before = model.translations()
    while factor < limit - 1e-9:
        step = min(step, limit - factor)
        now = model.translations()
        converged = _step(step, thorough=step <= LEAST_STEP)
        if converged and model.imbalance() > IMBALANCE:
            # Near a peak the displacements can settle while the sections have not.
            converged, model = False, _start(problem)
            if not _reload(model, factor):
                return factor, UNCONFIRMED
        if converged:
            used, place = model.strain_utilisation()
            if used <= 1:
                factor, before = factor + step, now
                continue
            if step <= LEAST_STEP:
                return factor, place
            # A step cannot be taken back, so come up again, to halve it.
            limit, cause = factor + step, place
            model = _start(problem)
            if not _reload(model, factor):
                return factor, UNCONFIRMED
        elif step <= LEAST_STEP:
            stall = _push(model, before, factor)
            if stall is not None:
                return factor, stall
            factor, step, before = min(ops.getLoadFactor(1), limit), FIRST_STEP / 4, now
            continue
        step /= 2
    return limit, cause


def _start(problem: Problem) -> FibreModel:
    model = FibreModel(problem)
    ops.constraints("Plain")
    ops.numberer("RCM")
    # Cholesky's method fails unless the stiffness is positive definite, so that no step can end
    # in an unstable equilibrium.
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-7, 15)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    return model


def _solve(algorithms: tuple[Algorithm, ...]) -> bool:
    for algorithm, iterations in algorithms:
        ops.test("NormDispIncr", 1e-7, iterations)
        ops.algorithm(*algorithm)
        if ops.analyze(1) == 0:
            return True
    return False


def _step(size: float, thorough: bool) -> bool:
    ops.integrator("LoadControl", size)
    return _solve((*ALGORITHMS, LAST_RESORT) if thorough else ALGORITHMS[:1])


def _reload(model: FibreModel, target: float) -> bool:
    factor, step = 0.0, FIRST_STEP
    while factor < target - 1e-9 and step > LEAST_STEP / 4:
        step = min(step, target - factor)
        if _step(step, thorough=step <= LEAST_STEP):
            factor += step
        else:
            step /= 2
    return factor >= target - 1e-9 and model.imbalance() <= IMBALANCE


def _push(model: FibreModel, before: dict[tuple[int, int], float], factor: float) -> str | None:
    """Tells a collapse from a stalled solver, by driving the freedom that was moving fastest.

    None means that the load rose again, in stable equilibrium.
    """
    now = model.translations()
    node, way = max(now, key=lambda key: abs(now[key] - before[key]))
    moved = now[node, way] - before[node, way]
    if not moved:  # with no way known to be forward, a falling load would prove nothing
        return UNCONFIRMED
    size = max(abs(now[node, way]), 1e-3) / 200 * (1 if moved > 0 else -1)
    ops.system("BandGeneral")
    peak = factor
    for _ in range(200):
        ops.integrator("DisplacementControl", node, way, size)
        if not _solve((*ALGORITHMS, LAST_RESORT)):
            size /= 3
            if abs(size) < 1e-7:
                break
            continue
        if model.imbalance() > IMBALANCE:
            break
        reached = ops.getLoadFactor(1)
        used, place = model.strain_utilisation()
        if reached > factor + 2 * LEAST_STEP and used <= 1:
            ops.system("BandSPD")
            return None if _step(0.0, thorough=False) else UNSTABLE
        if reached < peak:
            return UNSTABLE
        if used > 1:
            return place if reached < factor + 5 * LEAST_STEP else UNCONFIRMED
        peak, size = reached, 1.3 * size
    return UNCONFIRMED
