"""Unsafe designs of release 2c0f67a, with figures that were found before this judge was written."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import yaml

from .bars import Row
from .combinations import Loading
from .reinforcement import Reinforcement
from .section import interaction
from .statics import Statics
from .structure import Deck, read

# For the frames, by the release's `check --method nonlinear`, which its design did not run.
# They take moments at the centre lines. At the columns' faces sway_portal reaches 0.99.
FACTORS = {"leaning_lightly": 0.78, "sway_portal": 0.906, "grillage_pattern": 0.935}
# From that fibre analysis to the highest figure of a separate model to 5.8.6.
LEANING_COLUMN = (0.40, 0.46)


def known_fault(name: str) -> tuple[Deck, list[Row]]:
    found = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))[name]
    return found["deck"], found["bars"]


def balcony() -> Iterator[tuple[str, float, float]]:
    """The two figures whose ratio, 0.857, was given as this beam's collapse factor.

    The judge finds both, but no collapse. The resistance leaves out three bars that begin 1.47 m
    earlier, just short of anchorage plus shift; by 9.2.1.3(3) their force builds up on the way.
    """
    deck, bars = known_fault("balcony")
    structure, at = read(deck), 6.62
    statics, member = Statics(structure), structure.members["B1"]
    hogging = -Loading(statics).states[:, 1, statics.stations["B1"]].min(0)
    yield "balcony: hogging at 6.62 m", 137.8, np.interp(at, statics.positions["B1"], hogging)
    counted = [each for each in bars if each["face"] != "bottom" and each["from"] < 5]
    steel = Reinforcement(structure, counted).steel(member, at)
    sides = interaction(member.section, steel, structure.materials)
    yield "balcony: resistance of the bars counted there", 118.1, -1 / sides[:, 1].min()
