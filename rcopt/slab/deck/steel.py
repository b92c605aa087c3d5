"""A slab's zones, the ratios between them, and the steel in them."""

import math
from itertools import combinations
from typing import Any

from rcopt.deck.blocks import Record
from rcopt.deck.values import suggestion
from rcopt.errors import Problems
from rcopt.slab.deck.plan import read_region
from rcopt.slab.model import Ratio, SlabBars, Zone
from rcopt.slab.shapes import SlabPlan


def read_zones(plan: SlabPlan, deck: Record) -> tuple[tuple[Zone, ...], tuple[Ratio, ...]]:
    zones: dict[str, Zone] = {}
    ratios, problems = [], Problems()
    for record in deck["slab"].get("zones", ()):
        with problems.gathering():
            if record["name"] in zones:
                raise record.error("name", f"another zone is named '{record['name']}'; rename one")
            if "diameter" in record and "materials" not in deck:
                raise record.error("diameter", "a diameter of bars needs `materials`")
            zone = zones[record["name"]] = _zone(plan, record)
            first, *others = ((zone.name, angle) for angle in zone.angles)
            ratios += [Ratio(other, first, 1.0, 1.0) for other in others if record.get("equal")]
    problems.raise_any()
    for record in deck["slab"].get("ratios", ()):
        with problems.gathering():
            ratios += _ratios(record, zones)
    problems.raise_any()
    return tuple(zones.values()), tuple(ratios)


def read_steel(deck: Record, zones: tuple[Zone, ...]) -> dict[str, tuple[SlabBars, ...]]:
    by_name, steel, problems = {zone.name: zone for zone in zones}, {}, Problems()
    for name in deck.get("steel", ()):
        with problems.gathering():
            zone = _named(deck["steel"], name, name, by_name)
            if zone.given:
                raise deck["steel"].error(name, f"zone '{name}' has `given` steel too; keep one")
            steel[name] = tuple(map(_bars, _by_angle(deck["steel"], name, zone.angles)))
    problems.raise_any()
    return steel


def _zone(plan: SlabPlan, record: Record) -> Zone:
    name, angles = record["name"], record.get("angles", (0.0, 90.0))
    for one, other in combinations(angles, 2):
        if abs(math.remainder(one - other, 180)) < 1e-6:
            raise record.error("angles", f"{one:g} and {other:g} are one direction; keep one")
    given, least, most = (_by_angle(record, key, angles) for key in ("given", "min", "max"))
    if given and (least or most):
        raise record.error("given", f"zone '{name}' is given, so it takes no min or max")
    if any(low > high for low, high in zip(least, most, strict=False)):
        raise record.error("min", f"zone '{name}': min is above max")
    return Zone(
        name,
        record["face"],
        angles,
        read_region(plan, record, f"zone '{name}'"),
        tuple(map(_bars, given)) or None,
        least or None,
        most or None,
        record.get("diameter"),
        record.place,
    )


def _by_angle(record: Record, key: str, angles: tuple[float, ...]) -> tuple[Any, ...]:
    """A value for each angle, or none. A single value in the deck stands for every angle."""
    values = tuple(record.get(key, ()))
    if len(values) not in (0, 1, len(angles)):
        raise record.error(
            key, f"{key} has {len(values)} entries for {len(angles)} angles; give one for each"
        )
    return values * len(angles) if len(values) == 1 else values


def _bars(value: Any) -> SlabBars:
    return SlabBars.spaced(**value) if isinstance(value, dict) else SlabBars(value)


def _named(record: Record, key: str, name: str, zones: dict[str, Zone]) -> Zone:
    if name not in zones:
        raise record.error(key, f"'{name}' is not in zones; {suggestion(name, zones)}")
    return zones[name]


def _ratios(record: Record, zones: dict[str, Zone]) -> list[Ratio]:
    """Without angles, a ratio pairs the two zones' first angles, their second, and so on."""
    if ("equals" in record) == ("min" in record or "max" in record):
        raise record.error("equals", "a ratio takes `equals`, or else `min` or `max` or both")
    least = record.get("equals", record.get("min", 0.0))
    most = record.get("equals", record.get("max", math.inf))
    if least > most:
        raise record.error("min", "a ratio's min is above its max")
    sides = []
    for key, angle_key in (("zone", "angle"), ("to", "to_angle")):
        zone = _named(record, key, record[key], zones)
        angle = record.get(angle_key, record.get("angle"))
        if angle is not None and angle not in zone.angles:
            raise record.error(angle_key, f"zone '{zone.name}' has no bars at {angle:g} degrees")
        sides.append([(zone.name, each) for each in zone.angles if angle in (None, each)])
    if len(sides[0]) != len(sides[1]) and len(sides[1]) > 1:
        raise record.error("to", "the zones differ in their angles; give `angle` and `to_angle`")
    pairs = zip(sides[0], sides[1] * len(sides[0]), strict=False)
    if not (ratios := [Ratio(of, to, least, most) for of, to in pairs if of != to]):
        raise record.error("to", "this is the ratio of some steel to itself; give `to_angle`")
    return ratios
