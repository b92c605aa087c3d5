"""`rcopt design` for concrete members: the design, beside the elastic one under the same rules."""

from dataclasses import replace
from functools import cached_property, partial

from rcopt.checks.gate import checked
from rcopt.frames.check.inspection import inspect
from rcopt.frames.check.verdict import uplift_in, verdict
from rcopt.frames.design.attempts import Attempt, Designer
from rcopt.frames.design.sway import EstimatedSway, estimate_sway
from rcopt.frames.results import ConcreteDesign
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.results.base import DesignResult
from rcopt.solver import NoDesignError
from rcopt.watch import parallel_map

METHODS = ("limit", "rigid-plastic", "shakedown", "elastic")


def design_concrete(
    model: MemberModel, concrete: Reinforced, method: str, compare: bool = False
) -> DesignResult:
    designs = CodeDesigns(ConcreteFrame(model, concrete))
    methods = [
        each
        for each in METHODS
        if compare and (each in ("limit", "elastic") or designs.frame.code.allows_plastic_analysis)
    ]
    design, *others = (
        checked(each, each, partial(designs.by, each)) for each in dict.fromkeys([method, *methods])
    )
    warnings = model.warnings + _mixed_groups(designs.frame)
    if isinstance(design, ConcreteDesign):
        design = replace(design, others=tuple(others))
        warnings += uplift_in(design.check)
    return DesignResult(model=model, warnings=warnings, designs=(design,))


def _mixed_groups(frame: ConcreteFrame) -> tuple[str, ...]:
    members = list(zip(frame.concrete.groups, frame.is_column, strict=True))
    with_beams = {group for group, is_column in members if not is_column}
    mixed = dict.fromkeys(
        group for group, is_column in members if is_column and group in with_beams
    )
    return tuple(
        f"group {group} has beams and columns, which cannot share steel with each other"
        for group in mixed
    )


class CodeDesigns:
    """The designs of one structure, which share their elastic baseline."""

    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame, self.columns = frame, Columns(frame)
        self._attempts: dict[str, Attempt | NoDesignError] = {}

    def attempt(self, method: str) -> Attempt:
        """Bars that meet the code's rules, without the collapse factors. Raises `NoDesignError`."""
        if isinstance(found := self._outcome(self._sway, method), NoDesignError):
            raise found
        return found

    def by(self, method: str) -> ConcreteDesign:
        methods, sway = list(dict.fromkeys([method, "elastic"])), self._sway
        outcomes = zip(methods, parallel_map(partial(self._outcome, sway), methods), strict=True)
        found = {each: outcome for each, outcome in outcomes if isinstance(outcome, Attempt)}
        if not found:
            self.attempt(method)  # which raises its refusal
        best = min(reversed(found), key=lambda each: found[each].reinforcement.schedule.mass_kg)
        attempt, elastic = found[best], found.get("elastic")
        notes, inspection = [], attempt.inspection
        if best != method:
            why = "gives no lighter bars" if method in found else "gives no design that passes"
            notes.append(f"Redistribution {why} here, so this is the elastic design.")
            inspection = inspect(
                self.columns, inspection.provision, inspection.links, method, inspection
            )
        if attempt.repairs:
            notes.append("Steel was added to the optimum where its bars did not meet every rule.")
        if elastic is None:
            reason = str(self._attempts["elastic"]).splitlines()[0]
            notes.append(f"There is no elastic design to compare with: {reason}.")
        return ConcreteDesign(
            name=method,
            method=method,
            check=verdict(inspection),
            notes=tuple(notes),
            program=attempt.optimum.program,
            chosen=attempt.reinforcement,
            elastic=elastic.reinforcement if elastic else None,
            forces=attempt.optimum.forces,
            savings=attempt.optimum.savings,
        )

    @cached_property
    def _sway(self) -> EstimatedSway:
        return estimate_sway(self.columns)

    def _outcome(self, sway: EstimatedSway, method: str) -> Attempt | NoDesignError:
        if method not in self._attempts:
            try:
                self._attempts[method] = Designer(self.columns, method).design(sway)
            except NoDesignError as error:
                self._attempts[method] = error
        return self._attempts[method]
