"""The linear program as the paper writes it: Eqs. 22 to 32, which expand to Appendix I."""

import numpy as np

from rcopt.classic.design.problem import RunProblem
from rcopt.classic.releases import ReleaseSystem
from rcopt.solver import Program


def appendix_program(problem: RunProblem, system: ReleaseSystem) -> Program:
    """Columns `y` and `slack` are the paper's y(j) and y(c+r), basic hinges first."""
    program, rules, elastic = Program(), problem.rules, problem.loaded.elastic.moment
    basic = system.basic
    non_basic = np.setdiff1d(np.arange(len(elastic)), basic)
    order = np.r_[basic, non_basic]

    # Eq. 27. Where there is no elastic moment x does not exist, and y is the moment itself.
    exists = elastic != 0
    L = rules.lower * exists
    U = np.where(np.isfinite(rules.upper) & (rules.upper > L), rules.upper - L, 1.0)
    most = np.where(exists | np.isinf(rules.upper), (rules.upper - L) / U, 0.0)  # Eq. 31
    least = np.where(problem.parity != 0, 0.0, np.where(exists, -np.inf, -most))  # Eq. 32
    y = program.variables(
        "y", len(order), problem.labels(order), lower=least[order], upper=most[order]
    )
    moment = np.where(exists, elastic, 1.0) * (L + U * y[np.argsort(order)])
    redundants = moment[basic]
    axial = redundants.mapped(system.HN) + system.n0

    area = problem.minimise_steel(program, moment, axial)  # Eq. 22
    (hinges, permitted), *further_pieces = problem.capacities(moment, area, axial)
    in_order = np.argsort(np.argsort(order)[hinges])
    hinges, permitted = hinges[in_order], permitted[in_order]
    slack = program.variables("slack", len(hinges), problem.labels(hinges), lower=0.0, scale=1e-3)
    rotation = (permitted - slack).summed(hinges, len(elastic))  # Eq. 11

    opening = (
        redundants.mapped(system.G) + system.v0 + (problem.parity * rotation).mapped(system.H.T)
    )
    program.equal("compatibility", opening, 0.0, problem.labels(basic))  # Eq. 23, with k = h
    balanced = redundants.mapped(system.H[non_basic]) + system.m0[non_basic]
    program.equal("equilibrium", balanced, moment[non_basic], problem.labels(non_basic))  # Eq. 25
    program.at_most("parity", slack, permitted, problem.labels(hinges))  # Eq. 24
    problem.limit_ductility(program, rotation, further_pieces)
    return program
