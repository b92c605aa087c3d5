"""What the page, the tables and the drawing all need to find in a result."""

import hashlib

from rcopt.results.base import Check, CheckResult, Design, DesignResult, Result


def own_design(result: Result) -> Design | None:
    """The design that was asked for, if it exists, and not those that it is compared with."""
    first = result.designs[0] if isinstance(result, DesignResult) else None
    return first if isinstance(first, Design) else None


def own_check(result: Result) -> Check | None:
    judged = result if isinstance(result, CheckResult) else own_design(result)
    return judged.check if judged else None


def is_judged(result: Result) -> bool:
    """Whether anything has been checked."""
    if isinstance(result, DesignResult):
        return len(result.refusals) < len(result.designs)
    return isinstance(result, CheckResult)


def verdict(result: Result) -> tuple[str, str]:
    """A headline, and the sentence under it."""
    if isinstance(result, CheckResult):
        if result.passed:
            return "Check passed", "What the deck gives meets every rule that was checked."
        count = len(result.failures)
        return "Check failed", f"{count} {'rule is' if count == 1 else 'rules are'} broken."
    if not isinstance(result, DesignResult):
        return "Analysis only", "Forces and displacements are found. No strength is checked."
    refused, count = len(result.refusals), len(result.designs)
    if not is_judged(result):
        return "No design", "Nothing in this report may be built."
    if refused:
        return f"No design for {refused} of {count}", "The others passed their check."
    return "Check passed", "The design was checked independently of the optimiser."


def deck_digest(result: Result) -> str:
    return hashlib.sha256(result.model.source.text.encode()).hexdigest()
