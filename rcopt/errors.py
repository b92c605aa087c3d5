"""The errors that rcopt raises, and the places in a deck that they name."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True, order=True, slots=True)
class Place:
    """A line of a deck. Line 0 stands for the whole file."""

    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with a deck, and the likely fix."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place.file else self.message


class RcoptError(Exception):
    """The base of every error that rcopt raises on purpose."""


class DeckError(RcoptError):
    """The deck or the call is wrong. An unstable structure is a wrong deck."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def at(cls, place: Place, message: str) -> DeckError:
        return cls(Problem(place, message))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SolverError(RcoptError):
    """A solver stopped before it had an answer, so nothing is known either way."""


class Problems:
    """Gathers a deck's problems, so that they are reported together."""

    def __init__(self) -> None:
        self._found: list[Problem] = []

    def add(self, place: Place, message: str) -> None:
        self._found.append(Problem(place, message))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Note a `DeckError` raised in the block, and go on after it."""
        try:
            yield
        except DeckError as error:
            self._found.extend(error.problems)

    def raise_any(self) -> None:
        if self._found:
            distinct = dict.fromkeys(self._found)
            raise DeckError(*sorted(distinct, key=lambda problem: problem.place))
