"""Combinations of actions for buildings: EN 1990:2002, 6.4.3.2, 6.5.3 and Annex A1."""

from collections.abc import Iterable, Iterator
from itertools import product

from rcopt.codes.ec2.national import NationalParameters, national_parameters
from rcopt.codes.inputs import LoadActions
from rcopt.model.loads import Combinations
from rcopt.model.materials import Materials
from rcopt.phrases import unused_name

_Factors = dict[str, float]
_ABSENT: dict[str, _Factors] = {"": {}}


def permanent_factors(national: NationalParameters, is_settlement: bool) -> tuple[float, float]:
    """Table A1.2(B): favourable, and unfavourable. A support may not have settled yet."""
    return 0.0 if is_settlement else national.gamma_g_favourable, national.gamma_g


def code_combinations(
    actions: LoadActions, national: NationalParameters
) -> tuple[Combinations, Combinations, Combinations]:
    """The ultimate (Eq. 6.10), characteristic (6.14b) and quasi-permanent (6.16b) combinations."""
    variable = _alternatives(actions)
    psi0 = {
        "imposed": national.psi0_imposed,
        "snow": national.psi0_snow,
        "wind": national.psi0_wind,
    }
    snow = dict.fromkeys(actions.snow, national.psi2_snow)
    ultimate, characteristic, quasi_permanent = [], [], []
    for suffix, unfavourable in _permanent_ways(actions).items():
        factored = {
            case: permanent_factors(national, case in actions.settlements)[case in unfavourable]
            for case in actions.dead + actions.settlements
        }
        ultimate += [
            (name + suffix, factored | factors)
            for name, factors in _each_leading(variable, psi0, national.gamma_q)
        ]
        in_service = {case: 1.0 for case, factor in factored.items() if factor}
        characteristic += [
            (f"char. {name}{suffix}", in_service | factors)
            for name, factors in _each_leading(variable, psi0, 1.0)
        ]
        quasi_permanent += [
            (f"q-p {name or 'dead'}{suffix}", in_service | _times(on, national.psi2_imposed) | snow)
            for name, on in (_ABSENT | variable.get("imposed", {})).items()
        ]
    return _distinct(ultimate), _distinct(characteristic), _distinct(quasi_permanent)


def service_counterparts(
    ultimate: Combinations, actions: dict[str, str | None], national: NationalParameters
) -> tuple[Combinations, Combinations]:
    """Characteristic and quasi-permanent combinations that go with a deck's own ultimate ones.

    A case of unknown kind counts as permanent. If no factor is above 1 the loads are taken as
    already factored, by the smaller of the partial factors.
    """
    prefactored = all(abs(f) <= 1 for factors in ultimate.values() for f in factors.values())
    psi2 = {"imposed": national.psi2_imposed, "snow": national.psi2_snow, "wind": 0.0}
    characteristic, quasi_permanent = {}, {}
    for name, factors in ultimate.items():
        rare, lasting = {}, {}
        for case, factor in factors.items():
            share = psi2.get(actions[case] or "")
            if prefactored:
                rare[case] = factor / national.gamma_g
            else:
                rare[case] = _within_one(factor / (1.0 if share is None else national.gamma_q))
            lasting[case] = rare[case] * (1.0 if share is None else share)
        characteristic[f"char. {name}"] = _times(rare, 1.0)
        quasi_permanent[f"q-p {name}"] = _times(lasting, 1.0)
    return _distinct(characteristic.items()), _distinct(quasi_permanent.items())


def _permanent_ways(actions: LoadActions) -> dict[str, list[str]]:
    """By the end of a combination's name, the permanent cases that are unfavourable in it."""
    ways = {"": actions.dead + actions.settlements, ", light": actions.settlements}
    if actions.settlements:
        ways |= {", unsettled": actions.dead, ", light, unsettled": []}
    return ways | {f", mixed {number}": cases for number, cases in enumerate(actions.mixed, 1)}


def _alternatives(actions: LoadActions) -> dict[str, dict[str, _Factors]]:
    """For each variable action that there is, the ways in which it can act."""
    found = {
        "imposed": {
            f"live {name}": dict.fromkeys(cases, 1.0) for name, cases in actions.imposed.items()
        },
        "snow": _snow(actions.snow),
        "wind": actions.wind,
    }
    return {action: ways for action, ways in found.items() if ways}


def _snow(cases: list[str]) -> dict[str, _Factors]:
    """Several cases may be parts of one fall of snow, or its alternative drifts."""
    together = {"snow": dict.fromkeys(cases, 1.0)} if cases else {}
    return together | {f"{case} alone": {case: 1.0} for case in cases if len(cases) > 1}


def _each_leading(
    variable: dict[str, dict[str, _Factors]], psi0: dict[str, float], gamma: float
) -> Iterator[tuple[str, _Factors]]:
    """Each action leads in turn, with each way of the others, or without them. The leader comes
    first in the name, and the permanent load alone comes last.

    An action that also acts in exact reverse is never left out, since its two ways envelop its
    absence. Only each leader's first combination goes without, for a reader looks for that one.
    """
    for leader, ways in variable.items():
        others = {action: each for action, each in variable.items() if action != leader}
        choices = [each if _has_a_reverse(each) else _ABSENT | each for each in others.values()]
        for rank, (name, factors) in enumerate(ways.items()):
            if rank == 0:
                yield name, _times(factors, gamma)
            for chosen in product(*(choice.items() for choice in choices)):
                combined = _times(factors, gamma)
                for action, (_, extra) in zip(others, chosen, strict=True):
                    combined |= _times(extra, gamma * psi0[action])
                yield " + ".join(filter(None, [name, *(way for way, _ in chosen)])), combined
    yield "dead", {}


def _has_a_reverse(ways: dict[str, _Factors]) -> bool:
    return any(_times(factors, -1.0) in ways.values() for factors in ways.values())


def _within_one(factor: float) -> float:
    return max(-1.0, min(1.0, factor))


def _times(factors: _Factors, scale: float) -> _Factors:
    return {case: round(factor * scale, 9) for case, factor in factors.items()}


def _distinct(combinations: Iterable[tuple[str, _Factors]]) -> Combinations:
    """Of equal combinations the first is kept. Unequal ones never share a name."""
    found: Combinations = {}
    seen = set()
    for name, factors in combinations:
        acting = {case: factor for case, factor in factors.items() if factor}
        if (key := frozenset(acting.items())) not in seen:
            seen.add(key)
            found[unused_name(name, found)] = acting
    return found


class Combining:
    """Answers `rcopt.codes.protocol.CombinationRules`."""

    def __init__(self, materials: Materials | None) -> None:
        self._national = national = national_parameters(materials)
        self.variable_factor = national.gamma_q

    def permanent_factors(self, is_settlement: bool) -> tuple[float, float]:
        return permanent_factors(self._national, is_settlement)

    def combinations(self, actions: LoadActions) -> tuple[Combinations, Combinations, Combinations]:
        return code_combinations(actions, self._national)

    def service_counterparts(
        self, ultimate: Combinations, actions: dict[str, str | None]
    ) -> tuple[Combinations, Combinations]:
        return service_counterparts(ultimate, actions, self._national)
