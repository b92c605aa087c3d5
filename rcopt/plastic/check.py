"""The check of given plastic resistances: collapse, shakedown and first yield."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.collapse import Collapses, factor_failures, hinges_of
from rcopt.checks.equilibrium import equilibrium_failures
from rcopt.checks.failures import TOLERANCE
from rcopt.errors import DeckError
from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.phrases import some
from rcopt.plastic.problem import PlasticProblem
from rcopt.results.base import number
from rcopt.results.collapse import MembersCheckResult, PlasticCheck, PlasticState
from rcopt.statics.balance import arching
from rcopt.statics.plastic import PlasticAnalysis


def check_resistances(model: MemberModel, plan: ResistancePlan, method: str) -> MembersCheckResult:
    members = model.structure.members
    lacking = [stretch for stretch in plan.stretches if stretch.given is None]
    given = np.array([stretch.given or 0.0 for stretch in plan.stretches])
    problem = PlasticProblem(model, plan, given if plan.iterate_stiffness else None)
    if unknown := [members[each.member] for each in lacking if each.sense != "torsion"]:
        names = some(dict.fromkeys(member.name for member in unknown))
        raise DeckError.at(
            unknown[0].place,
            f"there is no resistance to check, in one sense or both, for {names}; "
            "give the section a `resistance`, or use `rcopt design --save-deck FILE`",
        )
    warnings = [*model.warnings, *arching(problem.elastic)]
    if lacking:
        names = some(members[stretch.member].name for stretch in lacking)
        warnings.append(
            f"no resistance to torsion is given for {names}, "
            "so 0 is taken; add `torsion` to the section's resistance"
        )
    check = judge(problem, given, method, with_states=True)
    return MembersCheckResult(model=model, warnings=tuple(warnings), check=check, method=method)


def judge(problem: PlasticProblem, values: Floats, method: str, with_states: bool) -> PlasticCheck:
    """The load factors with `values`, a resistance for each stretch. Every collapse factor must
    reach 1, and so must the shakedown factor or that at first yield, if that is the method."""
    model = problem.model
    analysis = PlasticAnalysis(problem.elastic, problem.planes, values[problem.stretch_of_plane])
    collapses = Collapses(analysis, names := problem.elastic.loading.names)
    factors, shakedown = collapses.every(), collapses.shakedown()
    first_yield, plane = analysis.first_yield()
    failures = collapses.failures(range(len(names)))
    failures += equilibrium_failures(problem.elastic, model.cases, model.combinations)
    if method == "shakedown":
        failures += factor_failures("shakedown factor", "the structure", shakedown)
    if method == "elastic":
        member = model.structure.members[problem.planes.member[plane]]
        failures += factor_failures("factor at first yield", member.name, first_yield)
    states = {}
    if with_states:
        state, flows = analysis.at_design_loads()
        for row, factor in enumerate(collapses.of(range(len(names)))):
            if factor >= 1 - TOLERANCE:
                hinges = hinges_of(analysis, flows[row])
                states[names[row]] = PlasticState(hinges, state.rows([row]))
    return PlasticCheck(
        failures=tuple(failures),
        find_factors=lambda: factors,
        elastic_factor=number(first_yield),
        states=states,
        elastic=problem.elastic,
    )
