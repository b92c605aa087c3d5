"""Why a run has no solution, in the deck's own terms."""

from collections import defaultdict

import numpy as np

from rcopt.classic.design.problem import RunProblem
from rcopt.classic.design.sparse_form import SparseForm
from rcopt.phrases import some
from rcopt.solver import Conflict, InfeasibleError, solve_linear


def crossed_bounds(problem: RunProblem) -> list[str]:
    """The sections whose own two bounds conflict."""
    rules, sections = problem.rules, problem.sections
    found: dict[str, list[int]] = defaultdict(list)
    for section in np.flatnonzero((rules.lower > rules.upper) & (problem.parity != 0)):
        lower, upper = rules.lower[section], rules.upper[section]
        found[f"lower bound x >= {lower:.4g} and upper bound x <= {upper:.4g}"].append(int(section))
    for section in np.flatnonzero(sections.least_area > sections.most_area):
        found["a minimum steel above the maximum steel"].append(int(section))
    return ["these bounds conflict", *_lines(problem, found)] if found else []


def explain(problem: RunProblem, error: InfeasibleError) -> list[str]:
    """The limits that conflict: with equilibrium alone if any do, since that list is shorter."""
    heading = "these limits conflict with equilibrium and compatibility"
    try:
        solve_linear(SparseForm(problem, compatible=False).program)
    except InfeasibleError as simpler:
        heading, error = "these limits conflict with equilibrium", simpler
    index = {name: section for section, name in enumerate(problem.names)}
    found: dict[str, list[int]] = defaultdict(list)
    for conflict in error.conflicts:
        section = index.get(conflict.label)
        if section is not None and (limit := _limit(problem, conflict, section)):
            found[limit].append(section)
    return [heading, *_lines(problem, found)]


def _limit(problem: RunProblem, conflict: Conflict, section: int) -> str | None:
    rules = problem.rules
    match conflict.block:
        case "moment":
            elastic = problem.loaded.elastic.moment[section]
            if elastic != 0 and (conflict.side == "lower") == (elastic > 0):
                return f"lower bound x >= {rules.lower[section]:.4g}"
            return f"upper bound x <= {rules.upper[section]:.4g}"
        case "area" if conflict.side == "upper":
            most = problem.sections.most_area[section]
            return f"maximum steel of {most:.0f} mm2 (the section is too small)"
        case "area" if problem.sections.least_area[section] > 0:
            return "minimum steel"
        case "hinge" if conflict.side == "upper":
            return "no hinge allowed"
        case "ductility":
            return "rotation capacity"
        case "symmetry":
            return "the same steel as the mirrored section"
    return None


def _lines(problem: RunProblem, found: dict[str, list[int]]) -> list[str]:
    return [
        f"{limit} at {some((problem.names[each] for each in sorted(set(sections))), 12)}"
        for limit, sections in found.items()
    ]
