"""What kind of action each load case is, and the load arrangements that `auto` makes of it."""

import re
from dataclasses import replace

import numpy as np

from rcopt.codes.inputs import LoadActions
from rcopt.codes.protocol import CombinationRules
from rcopt.deck.blocks import Record
from rcopt.model.lines import is_upright
from rcopt.model.loads import Couple, Load, LoadCases, NodeLoad, PointLoad, Settlement, SpreadLoad
from rcopt.model.structure import Structure
from rcopt.phrases import some, unused_name
from rcopt.statics.patterns import ALL_SPANS, arrangements, mixed_factors

REVERSIBLE_WIND = "reversible_wind"
# The words with which a case's name may start. The deck reference lists every one.
ACTION_BY_NAME = {
    **dict.fromkeys(("dead", "permanent", "self weight", "finishes", "settlement"), "permanent"),
    **dict.fromkeys(("live", "imposed"), "imposed"),
    "snow": "snow",
    "wind": "wind",
}


def action_of(deck: Record, case: str) -> str | None:
    """The kind of action: as given under `actions`, or else by the start of the case's name."""
    words = " ".join(re.split(r"[\W\d_]+", case.lower())) + " "
    named = [action for start, action in ACTION_BY_NAME.items() if words.startswith(f"{start} ")]
    action: str | None = deck.get("actions", {}).get(case, named[0] if named else None)
    return action


class LoadArrangements:
    """`actions` sorts the load cases for the code. `cases` has the deck's and those made here."""

    def __init__(
        self,
        structure: Structure,
        cases: LoadCases,
        kinds: dict[str, str | None],
        rules: CombinationRules,
    ) -> None:
        self.structure, self.cases, self._kinds = structure, dict(cases), kinds
        self.warnings: list[str] = []
        dead, settlements = self._permanent()
        mixed = self._mixed(dead, settlements, rules)
        imposed = self._imposed(dead, rules)
        self.actions = LoadActions(
            dead, settlements, mixed, imposed, self._of("snow"), self._wind()
        )

    def _of(self, *kinds: str) -> list[str]:
        return [case for case, kind in self._kinds.items() if kind in kinds]

    def _new_case(self, name: str, loads: tuple[Load, ...]) -> str:
        name = unused_name(name, self.cases)
        self.cases[name] = loads
        return name

    def _permanent(self) -> tuple[list[str], list[str]]:
        """The dead loads and the settlements. A case that has both is split."""
        dead, settlements = [], []
        for case in self._of("permanent"):
            settling = tuple(load for load in self.cases[case] if isinstance(load, Settlement))
            forces = tuple(load for load in self.cases[case] if not isinstance(load, Settlement))
            if settling and not forces:
                settlements.append(case)
                continue
            dead.append(case)
            if settling:
                self.cases[case] = forces
                settlements.append(self._new_case(f"{case}, settlement", settling))
        return dead, settlements

    def _mixed(
        self, dead: list[str], settlements: list[str], rules: CombinationRules
    ) -> list[list[str]]:
        """Sets of permanent cases to take at their upper factor, with the rest at their lower."""
        if len(dead) < 2 and len(settlements) < 2:
            return []
        names = dead + settlements
        ranges = np.array([rules.permanent_factors(name in settlements) for name in names])
        usual = [tuple(name in high for name in names) for high in (names, dead, settlements)]
        found = mixed_factors(self.structure, {n: self.cases[n] for n in names}, ranges, usual)
        return [[name for name, high in zip(names, each, strict=True) if high] for each in found]

    def _imposed(self, dead: list[str], rules: CombinationRules) -> dict[str, list[str]]:
        imposed = {case: self.cases[case] for case in self._of("imposed")}
        permanent = tuple(load for case in dead for load in self.cases[case])
        low, high = (each / rules.variable_factor for each in rules.permanent_factors(False))
        arranged, warnings = arrangements(self.structure, imposed, permanent, (high, low))
        self.warnings += warnings
        return ({ALL_SPANS: list(imposed)} if imposed else {}) | {
            name: [self._new_case(f"live {name}", loads)]
            for name, loads in arranged.items()
            if name != ALL_SPANS
        }

    def _wind(self) -> dict[str, dict[str, float]]:
        """The factors for each wind direction. Reversed wind keeps its uplift on a roof."""
        directions: dict[str, dict[str, float]] = {}
        cases = self._of("wind", REVERSIBLE_WIND)
        for case in cases:
            directions[unused_name(case, directions)] = {case: 1.0}
            loads, reverse = (
                self.cases[case],
                unused_name(f"{case} reversed", {*directions, *cases}),
            )
            if self._kinds[case] == REVERSIBLE_WIND or not any(map(self._is_vertical, loads)):
                directions[reverse] = {case: -1.0}
                continue
            if (mirrored := tuple(map(self._from_the_other_side, loads))) != loads:
                directions[reverse] = {self._new_case(reverse, mirrored): 1.0}
            self.warnings.append(
                f"the vertical loads of the wind case '{case}' keep their direction when the wind "
                "is reversed; give other directions as cases of their own, or reverse it whole "
                f"with `actions: {{{case}: {REVERSIBLE_WIND}}}`"
            )
        if len(cases) > 1:
            self.warnings.append(
                f"the wind cases {some(cases)} never act together; put loads that do in one case"
            )
        return directions

    def _is_vertical(self, load: Load) -> bool:
        """Whether it has a force that is not horizontal. One on a wall counts as horizontal."""
        if isinstance(load, Couple | Settlement):
            return False
        if self.structure.type == "grillage":
            return not isinstance(load, NodeLoad) or load.components[0] != 0
        if isinstance(load, NodeLoad):
            return load.components[1] != 0
        member = self.structure.members[load.member]
        is_level = self.structure.nodes[member.start].y == self.structure.nodes[member.end].y
        horizontal = {
            "right": True,
            "down": False,
            "normal": is_upright(self.structure, load.member),
            "axial": is_level,
        }
        return not horizontal[load.direction]

    def _from_the_other_side(self, load: Load) -> Load:
        """Horizontal forces are reversed, and all else is kept."""
        if isinstance(load, NodeLoad) and self.structure.type != "grillage":
            right, up, moment = load.components
            return replace(load, components=(-right, up, moment))
        if isinstance(load, PointLoad) and not self._is_vertical(load):
            return replace(load, force=-load.force)
        if isinstance(load, SpreadLoad) and not self._is_vertical(load):
            first, last = -load.start_intensity, -load.end_intensity
            return replace(load, start_intensity=first, end_intensity=last)
        return load
