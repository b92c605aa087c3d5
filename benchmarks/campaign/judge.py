"""From a deck and its printed bars to the least load factor. Shear and service are not judged."""

from dataclasses import replace
from functools import cache

from .bars import Row
from .combinations import Loading
from .limit_analysis import LimitAnalysis
from .reinforcement import Reinforcement
from .shortlist import shortlist
from .statics import Statics
from .structure import Deck, read
from .verdict import CEILING, Verdict, governing


def _model(
    deck: Deck, bars: list[Row], centre_lines: bool = False
) -> tuple[Loading, Reinforcement]:
    structure = replace(read(deck), centre_lines=centre_lines)
    reinforcement = Reinforcement(structure, bars)
    return Loading(Statics(structure, reinforcement.weak_places)), reinforcement


def first_order(deck: Deck, bars: list[Row], ceiling: float = CEILING) -> Verdict:
    """By limit analysis alone, which needs no OpenSees."""
    return LimitAnalysis(*_model(deck, bars)).verdict(ceiling)


def judge(
    deck: Deck,
    bars: list[Row],
    ceiling: float = CEILING,
    every: bool = False,
    curve: str = "3.17",
    centre_lines: bool = False,
) -> Verdict:
    """The least of the limit analysis, the fibre model, and the columns about their other axis."""
    # Imported here, so that the limit analysis runs without OpenSees.
    from .fibre_model import Problem
    from .other_axis import struts
    from .second_order import UNCONFIRMED, load_to

    loading, reinforcement = _model(deck, bars, centre_lines)
    structure = reinforcement.structure
    analysis = LimitAnalysis(loading, reinforcement)
    verdicts = [analysis.verdict(ceiling)]
    if structure.grillage:
        return verdicts[0]
    problems = [
        (combination, f"{member.name} about its other axis: ", strut)
        for member in filter(structure.is_column, structure.members.values())
        for combination, strut in struts(loading, reinforcement, member)
    ]
    steel = cache(reinforcement.steel)
    for each in loading.combinations if every else shortlist(analysis):
        loads, creep, bows = loading.loads(each), loading.creep(each), loading.bows(each)
        problems.append((each, "", Problem(structure, steel, loads, creep, bows)))
    for combination, place, problem in problems:
        collapse = min(each.factor for each in verdicts if not each.stalled)
        factor, cause = load_to(replace(problem, curve=curve), collapse)
        if cause:
            verdicts.append(Verdict(factor, str(combination), place + cause, cause == UNCONFIRMED))
    return governing(verdicts)
