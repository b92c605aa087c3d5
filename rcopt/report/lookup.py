"""The design, the check and the deck's hash in a result of any subject."""

import hashlib

from rcopt.results.base import Check, CheckResult, Design, DesignResult, Result


def design_of(result: Result) -> Design | None:
    """The design that was asked for, if it exists, and not those that it is compared with."""
    first = result.designs[0] if isinstance(result, DesignResult) else None
    return first if isinstance(first, Design) else None


def check_of(result: Result) -> Check | None:
    judged = result if isinstance(result, CheckResult) else design_of(result)
    return judged.check if judged else None


def is_judged(result: Result) -> bool:
    """Whether anything has been checked."""
    if isinstance(result, DesignResult):
        return len(result.refusals) < len(result.designs)
    return isinstance(result, CheckResult)


def deck_digest(result: Result) -> str:
    return hashlib.sha256(result.model.source.text.encode()).hexdigest()
