"""The slabs that the slab benchmarks share."""

import json
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

import rcopt
from rcopt.slab.model import Slab

FOX = 42.851  # p l^2 / m of the clamped square
UNIT = {"bottom": 1, "top": 1}
UNIT_TENSORS = np.array([[[1.0, 1.0, 0.0]] * 2])


def square(side: float) -> list[list[float]]:
    return [[0, 0], [side, 0], [side, side], [0, side]]


def slab(outline: list[list[float]], edges: str | list[str], **keys: Any) -> Slab:
    """A slab under a pressure of 1."""
    block = {"outline": outline, "edges": edges, **keys}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "slab.yaml")
        path.write_text(json.dumps({"rcopt": 1, "slab": block, "loads": {"p": [{"pressure": 1}]}}))
        model = rcopt.load(path)
    assert isinstance(model, Slab)
    return model


def clamped_quarter(**keys: Any) -> Slab:
    """Of the clamped square of side 1."""
    edges = ["clamped", "symmetry", "symmetry", "clamped"]
    return slab(square(0.5), edges, resistance=UNIT, **keys)
