"""A deck's combinations: its own, or the code's."""

from collections import Counter
from dataclasses import dataclass, field

from rcopt import limits
from rcopt.codes import combination_rules
from rcopt.codes.protocol import CombinationRules
from rcopt.deck.blocks import Record
from rcopt.deck.members.actions import REVERSIBLE_WIND, LoadArrangements, action_of
from rcopt.errors import Problems
from rcopt.model.loads import Combinations, LoadCases, Settlement
from rcopt.model.materials import Materials
from rcopt.model.structure import Structure
from rcopt.phrases import some


@dataclass
class CombinationSets:
    cases: LoadCases  # the deck's, and the arrangements of them that the combinations use
    ultimate: Combinations
    characteristic: Combinations = field(default_factory=dict)
    quasi_permanent: Combinations = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def read_combinations(
    deck: Record, structure: Structure, cases: LoadCases, materials: Materials | None
) -> CombinationSets:
    rules = combination_rules(materials)
    actions = {case: action_of(deck, case) for case in cases}
    given = deck.get("combinations")
    if given == "auto":
        sets = _automatic(deck, structure, cases, actions, rules)
    elif given is None:
        sets = CombinationSets(cases, {case: {case: 1.0} for case in cases})
        if materials:
            sets.warnings.append(
                "there are no combinations, so each load case is taken alone, as already "
                "factored; `combinations: auto` makes the code's"
            )
    elif not given:
        raise deck.error("combinations", "there are no combinations; add one, or remove the key")
    else:
        sets = CombinationSets(cases, _copied(given))
        used = {case for factors in given.values() for case in factors}
        if unused := [case for case in cases if case not in used]:
            sets.warnings.append(f"no combination uses the load case {some(unused)}")
    if materials:
        if given != "auto":
            if settled := _settlements_in_all(cases, sets.ultimate):
                sets.warnings.append(
                    f"every combination has the settlement of {some(settled)}, which may relieve "
                    "the structure; add one without it"
                )
            kinds = {c: "wind" if kind == REVERSIBLE_WIND else kind for c, kind in actions.items()}
            sets.characteristic, sets.quasi_permanent = rules.service_counterparts(
                sets.ultimate, kinds
            )
        service = deck.get("service", {})
        sets.characteristic = _copied(service.get("characteristic", sets.characteristic))
        sets.quasi_permanent = _copied(service.get("quasi_permanent", sets.quasi_permanent))
        names = [*sets.ultimate, *sets.characteristic, *sets.quasi_permanent]
        if repeated := [name for name, count in Counter(names).items() if count > 1]:
            key = "service" if service else "combinations"
            raise deck.error(key, f"two combinations are named '{repeated[0]}'; rename one")
    return sets


def _copied(given: Combinations) -> Combinations:
    return {name: dict(factors) for name, factors in given.items()}


def _settlements_in_all(cases: LoadCases, combinations: Combinations) -> list[str]:
    settling = [c for c in cases if any(isinstance(load, Settlement) for load in cases[c])]
    return [c for c in settling if all(factors.get(c) for factors in combinations.values())]


def _automatic(
    deck: Record,
    structure: Structure,
    cases: LoadCases,
    actions: dict[str, str | None],
    rules: CombinationRules,
) -> CombinationSets:
    problems = Problems()
    for case, action in actions.items():
        if action is None:
            problems.add(
                deck["loads"].at(case),
                f"`combinations: auto` cannot tell what '{case}' is; start its name with the "
                "word dead, live, snow or wind, or say which under `actions`",
            )
    problems.raise_any()
    arranged = LoadArrangements(structure, cases, actions, rules)
    found = rules.combinations(arranged.actions)
    if len(found[0]) > limits.AUTO_COMBINATIONS:
        raise deck.error(
            "combinations", f"auto would make over {limits.AUTO_COMBINATIONS:,}; list your own"
        )
    return CombinationSets(arranged.cases, *found, arranged.warnings)
