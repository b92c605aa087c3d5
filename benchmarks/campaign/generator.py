"""A seed gives a deck."""

from . import beams, frames
from .sketch import Sketch
from .structure import Deck
from .variations import vary

FAMILIES = {
    family.__name__: family
    for family in (
        frames.leaning,
        frames.flagpole,
        frames.portal,
        frames.sway,
        frames.braced,
        frames.blade,
        frames.tied,
        frames.uplift,
        frames.transfer,
        beams.light,
        beams.balcony,
        beams.settlement,
        beams.grillage,
    )
}


def family_of(seed: int) -> str:
    return list(FAMILIES)[seed % len(FAMILIES)]


def generate(seed: int, family: str | None = None) -> Deck:
    family, sketch = family or family_of(seed), Sketch(seed)
    FAMILIES[family](sketch)
    return vary({"title": f"{family}-{seed}"} | sketch.finish(), seed)
