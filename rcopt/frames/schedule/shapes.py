"""The shapes of bent bars and their cut lengths, by BS 8666:2020. Sizes are in mm.

The formulas are from a second-hand source. Dimensions are to the outside of the bar.
"""

import math
from dataclasses import dataclass

LENGTH_STEP = 25.0
_DIMENSION_STEP = 5.0
# By the number of right angles that all turn one way: the code, and what they take off, in r and d.
_SQUARE = {
    0: ("00", 0.0, 0.0),
    1: ("11", 0.5, 1.0),
    2: ("21", 1.0, 2.0),
    3: ("31", 1.5, 3.0),
    4: ("41", 2.0, 4.0),
}


@dataclass(frozen=True)
class BentShape:
    """Bars of one shape share a mark. `angles` are those between the `legs`, in degrees."""

    diameter: float
    code: str
    dimensions: tuple[float, ...]  # A, B and so on
    length: float  # to cut
    legs: tuple[float, ...]
    angles: tuple[float, ...]
    mandrel: float

    @property
    def lettered(self) -> dict[str, float]:
        return dict(zip("ABCDE", self.dimensions, strict=False))


def scheduling_radius(diameter: float) -> float:
    return diameter * (2.0 if diameter < 20 else 3.5)


def end_projection(diameter: float, radius: float, diameters: float = 5.0) -> float:
    """The least outside length of a leg at a bar's end. A link needs ten diameters of straight."""
    return max(diameters * diameter, 90.0) + diameter + radius


def main_bar(diameter: float, legs: list[float], angles: list[float], mandrel: float) -> BentShape:
    """From its centre line. It is turned so that a bar and its mirror image are the same."""
    outside = [0.0, *(diameter / 2 * math.tan(math.radians(abs(each)) / 2) for each in angles), 0.0]
    sizes = [_rounded(leg + outside[rank] + outside[rank + 1]) for rank, leg in enumerate(legs)]
    if sizes[::-1] < sizes:
        sizes, angles = sizes[::-1], angles[::-1]
    turns = tuple(each * math.copysign(1, angles[0]) for each in angles)
    radius, dimensions = mandrel / 2, sizes
    is_usual = math.isclose(radius, scheduling_radius(diameter)) or not turns
    if is_usual and (set(turns) <= {90.0} or turns == (90.0, -90.0)):
        code, per_radius, per_diameter = _SQUARE[len(turns)]
        code, saved = "23" if -90 in turns else code, per_radius * radius + per_diameter * diameter
    elif turns == (90.0,):
        code, saved = "12", 0.43 * radius + 1.2 * diameter
    elif is_usual and len(turns) == 1:
        code, saved = "15", 0.0
        dimensions = [sizes[0], _rounded(sizes[0] * math.sin(math.radians(turns[0]))), sizes[1]]
    else:
        angles = [math.radians(abs(each)) for each in turns]
        code = "99"
        saved = sum(
            2 * (radius + diameter) * math.tan(each / 2) - (radius + diameter / 2) * each
            for each in angles
        )
    length = _cut(sum(sizes) - saved)
    return BentShape(
        diameter, code, tuple(dimensions), length, tuple(sizes), turns, mandrel * bool(turns)
    )


def closed_link(diameter: float, width: float, depth: float) -> BentShape:
    radius, (width, depth) = scheduling_radius(diameter), map(_rounded_down, (width, depth))
    end = _link_end(diameter)
    length = _cut(2 * (width + depth + end) - 2.5 * radius - 5 * diameter)
    legs = end, width, depth, width, depth, end
    return BentShape(diameter, "51", (width, depth, end), length, legs, (90.0,) * 5, 2 * radius)


def tie(diameter: float, length: float) -> BentShape:
    """A single leg, with a bend round a main bar at each end."""
    legs = [_link_end(diameter) - diameter / 2, _rounded_down(length) - diameter]
    return main_bar(diameter, [*legs, legs[0]], [90.0, 90.0], 2 * scheduling_radius(diameter))


def _link_end(diameter: float) -> float:
    return _DIMENSION_STEP * math.ceil(
        end_projection(diameter, scheduling_radius(diameter), 10) / _DIMENSION_STEP
    )


def _rounded(size: float) -> float:
    return _DIMENSION_STEP * round(round(size, 2) / _DIMENSION_STEP)


def _rounded_down(size: float) -> float:
    return _DIMENSION_STEP * math.floor(round(size, 2) / _DIMENSION_STEP)


def _cut(length: float) -> float:
    return LENGTH_STEP * math.ceil(round(length, 2) / LENGTH_STEP)
