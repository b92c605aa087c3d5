"""The one way out for a design: it has passed its check, or it becomes a refusal."""

from collections.abc import Callable
from typing import TypeVar

from rcopt.errors import SolverError
from rcopt.results.base import Design, Refusal
from rcopt.solver import NoDesignError

_Design = TypeVar("_Design", bound=Design)


def checked(name: str, method: str, make: Callable[[], _Design]) -> _Design | Refusal:
    try:
        design = make()
    except NoDesignError as error:
        return Refusal(
            name=name,
            method=method,
            status="infeasible",
            reasons=error.reasons,
            program=error.program,
        )
    except SolverError as error:
        return Refusal(name=name, method=method, status="stopped", reasons=(str(error),))
    if design.check.passed:
        return design
    reasons = ("the optimiser's result failed the check", *map(str, design.check.failures))
    return Refusal(
        name=name, method=method, status="failed", reasons=reasons, program=design.program
    )
