"""Design codes: every clause, factor, combination rule and clause number.

`protocol` says what a code must answer. Nothing outside this package names a code.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rcopt.codes.ec2 import national
from rcopt.codes.ec2.code import Eurocode2
from rcopt.codes.ec2.combinations import Combining
from rcopt.codes.ec2.materials import STRENGTH_RANGE
from rcopt.codes.protocol import Code, CombinationRules
from rcopt.model.materials import Materials


class KnownCode(NamedTuple):
    clauses: Callable[[Materials], Code]
    combining: Callable[[Materials | None], CombinationRules]
    other_name: str
    strengths: tuple[float, float]  # the range of concrete that it covers, N/mm2
    parameters: Mapping[str, tuple[float, float]]  # that a deck may set, with their ranges


CODES = {"ec2": KnownCode(Eurocode2, Combining, "eurocode 2", STRENGTH_RANGE, national.RANGES)}
DEFAULT_CODE = "ec2"


def code_for(materials: Materials) -> Code:
    return CODES[materials.code or DEFAULT_CODE].clauses(materials)


def combination_rules(materials: Materials | None) -> CombinationRules:
    """A deck without concrete has those of the default code."""
    return CODES[(materials and materials.code) or DEFAULT_CODE].combining(materials)
