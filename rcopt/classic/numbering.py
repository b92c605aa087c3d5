"""How the critical sections of a classic frame are named, grouped and ordered."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import TypeVar

import numpy as np

from rcopt.arrays import Ints

_Value = TypeVar("_Value", bound=Hashable)
_SHARE_OF_LENGTH = {"left": 0.0, "mid": 0.5, "right": 1.0, "bottom": 0.0, "top": 1.0}


class Numbering:
    """Sections run through the beams (left, mid, right) and then the columns (bottom, top)."""

    def __init__(self, storeys: int, bays: int) -> None:
        beams, columns = storeys * bays, storeys * (bays + 1)
        self.count = 3 * beams + 2 * columns
        # Section indices by storey, by bay or column line, and by position in the member.
        self.beams = np.arange(3 * beams).reshape(storeys, bays, 3)
        self.columns = np.arange(3 * beams, self.count).reshape(storeys, bays + 1, 2)
        self.position = np.array(["left", "mid", "right"] * beams + ["bottom", "top"] * columns)
        self.share_of_length = np.array([_SHARE_OF_LENGTH[each] for each in self.position])
        self.member = np.repeat(np.arange(beams + columns), [3] * beams + [2] * columns)
        self.is_column = self.member >= beams
        self.storey = np.where(
            self.is_column, (self.member - beams) // (bays + 1), self.member // bays
        )
        self.member_names = [f"B{n + 1}" for n in range(beams)]
        self.member_names += [f"C{n + 1}" for n in range(columns)]
        self.names = [
            f"{self.member_names[member]}.{position}"
            for member, position in zip(self.member.tolist(), self.position.tolist(), strict=True)
        ]
        self.mirror = np.r_[self.beams[:, ::-1, ::-1].ravel(), self.columns[:, ::-1].ravel()]
        self.groups: dict[str, Ints] = {
            "beam_ends": self.beams[:, :, ::2].ravel(),
            "beam_mids": self.beams[:, :, 1].ravel(),
            "columns": self.columns.ravel(),
        }

    def basic(self, system: str = "A") -> Ints:
        """The basic hinges of a release system, storey by storey: three for each bay.

        A releases both ends of each beam, and the bottom of each column but the first.
        B releases the right end of each beam, and both ends of each column but the last.
        """
        if system == "A":
            parts = self.beams[:, :, ::2], self.columns[:, 1:, :1]
        else:
            parts = self.beams[:, :, 2:], self.columns[:, :-1]
        return np.hstack([part.reshape(len(part), -1) for part in parts]).ravel()

    def non_basic(self, system: str = "A") -> Ints:
        order = np.argsort(self.storey, kind="stable")
        return order[~np.isin(order, self.basic(system))]

    def scopes(self) -> dict[str, Ints]:
        """Every name for a set of sections, the wider before the narrower."""
        members = [*self.beams.reshape(-1, 3), *self.columns.reshape(-1, 2)]
        return {
            "all": np.arange(self.count),
            **self.groups,
            **dict(zip(self.member_names, members, strict=True)),
            **dict(zip(self.names, np.arange(self.count)[:, None], strict=True)),
        }

    def by_name(self, values: Sequence[_Value], default: _Value) -> dict[str, _Value]:
        """The values by group name where most of a group agree, and otherwise by section name.

        None cannot be written, so a group that holds one is given section by section.
        """
        if len(set(values)) == 1:
            return {} if values[0] == default else {"all": values[0]}
        named = {}
        for group, sections in self.groups.items():
            counts = Counter(values[section] for section in sections)
            usual, times = counts.most_common(1)[0]
            if times == 1 or None in counts:
                usual = default
            if usual != default:
                named[group] = usual
            named |= {self.names[each]: values[each] for each in sections if values[each] != usual}
        return named
