"""What the page, the tables and the drawing all need to find in a result."""

import hashlib

from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import ClassicCheck, ClassicDesign, Verdict
from rcopt.classic.statics import structure_and_loads
from rcopt.model.members import MemberModel
from rcopt.model.source import Model
from rcopt.model.structure import Structure
from rcopt.nonlinear.results import Behaviour, NonlinearAnalysis, NonlinearCheck
from rcopt.results.base import Check, CheckResult, Design, DesignResult, Result


def structure_of(model: Model) -> Structure:
    if isinstance(model, ClassicFrame):
        return structure_and_loads(model)[0]
    assert isinstance(model, MemberModel)
    return model.structure


def own_design(result: Result) -> Design | None:
    """The design that was asked for, if it exists, and not those that it is compared with."""
    first = result.designs[0] if isinstance(result, DesignResult) else None
    return first if isinstance(first, Design) else None


def own_check(result: Result) -> Check | None:
    judged = result if isinstance(result, CheckResult) else own_design(result)
    return judged.check if judged else None


def classic_verdicts(result: Result) -> list[Verdict]:
    if isinstance(result, DesignResult):
        return [each.verdict for each in result.designs if isinstance(each, ClassicDesign)]
    return list(result.verdicts) if isinstance(result, ClassicCheck) else []


def behaviour_of(result: Result) -> Behaviour | None:
    """Of a result by the nonlinear method, unless it is a refusal."""
    holder = own_check(result) or result
    return holder.behaviour if isinstance(holder, NonlinearCheck | NonlinearAnalysis) else None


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
    if isinstance(result, NonlinearAnalysis):
        if result.behaviour.failures:
            return "Not carried", "The structure fails under some combinations, which are left out."
        return "Analysis only", "Every combination is carried. No rule of a code is checked."
    if not isinstance(result, DesignResult):
        return "Analysis only", "Forces and displacements are found. No strength is checked."
    refused, count = len(result.refusals), len(result.designs)
    if not is_judged(result):
        return "No design", "Nothing in this report may be built."
    if refused:
        return f"No design for {refused} of {count}", "The others passed their check."
    if isinstance(result.model, ClassicFrame):
        return "Check passed", "Each run carries its one loading. No run is a frame to build."
    return "Check passed", "The design was checked independently of the optimiser."


def deck_digest(result: Result) -> str:
    return hashlib.sha256(result.model.source.text.encode()).hexdigest()
