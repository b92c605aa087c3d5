"""The code's rules on a slab's steel, judged from the bars themselves."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.codes.ec2 import slabs
from rcopt.codes.ec2.bending import free_plastic_depth_ratio, min_tension_ratio
from rcopt.codes.ec2.bond import clear_spacing
from rcopt.codes.ec2.materials import design_laws
from rcopt.model.materials import Materials
from rcopt.phrases import some
from rcopt.results.base import Failure
from rcopt.slab.model import Bars
from rcopt.slab.reinforcement import WIDTH, Reinforcement, Section
from rcopt.slab.results import RuleUse

_ROUNDING = 1e-6


def depth_ratio_limit(materials: Materials, method: str) -> tuple[float, str]:
    """The greatest x/d, and the name of its rule."""
    fck, balanced = materials.concrete.strength, design_laws(materials).balanced_depth_ratio
    if method == "limit":
        return min(free_plastic_depth_ratio(fck), balanced), "x/d for plastic analysis, 5.6.2(2)"
    if method == "elastic":
        limit = slabs.elastic_depth_ratio(fck, materials.national)
        return min(limit, balanced), "x/d for elastic analysis, 5.5(4)"
    return balanced, "x/d at which the steel yields"


def least_areas(materials: Materials, section: Section) -> Floats:
    ratio = min_tension_ratio(
        materials.concrete.strength, materials.steel.strength, materials.national
    )
    return ratio * WIDTH * section.depths


def has_transverse_rule(steel: Reinforcement, used: Flags) -> Flags:
    """Bottom layers where the bars that are `used` run in just two directions."""
    return _bottom_layers(steel, used, directions=2)


def rule_names(materials: Materials, method: str) -> tuple[str, ...]:
    limit, name = depth_ratio_limit(materials, method)
    return (
        f"{name}: at most {limit:.3g}",
        "least and greatest steel, 9.3.1.1(1), in each direction that has bars",
        "transverse bottom steel, 9.3.1.1(2)",
        "spacing of bars, 8.2(2) and 9.3.1.1(3), where it is known",
    )


class _Measure(NamedTuple):
    """One rule, by patch and layer. `sign` is 1 where the limit is the most allowed, else -1."""

    rule: str
    values: Floats
    limits: Floats | float
    sign: int
    where: Flags
    unit: str = ""


def broken_rules(
    steel: Reinforcement, bars: list[Bars], section: Section, method: str
) -> Iterator[Failure]:
    """For each rule and each layer that breaks it, the worst place."""
    for rule, values, limits, sign, where, unit in _measures(steel, bars, section, method):
        bounds = np.broadcast_to(limits, values.shape)
        excess = np.where(where, sign * (values - bounds) - _ROUNDING * bounds, 0.0)
        for layer in np.flatnonzero((excess > 0).any(axis=0)).tolist():
            patch = int(excess[:, layer].argmax())
            value, bound = float(values[patch, layer]), float(bounds[patch, layer])
            yield Failure(steel.place(patch, layer), rule, value, bound, unit)


def greatest_uses(
    steel: Reinforcement, bars: list[Bars], section: Section, method: str
) -> Iterator[RuleUse]:
    """For each rule that applies, the place that comes nearest to breaking it."""
    for rule, values, limits, sign, where, unit in _measures(steel, bars, section, method):
        if where.any():
            bounds = np.broadcast_to(limits, values.shape)
            demand, supply = (values, bounds)[::sign]
            ratios = np.where(where, demand / np.maximum(supply, demand / 999 + 1e-12), -1.0)
            at = divmod(int(ratios.round(9).argmax()), values.shape[1])
            figures = (float(each[at]) for each in (values, bounds, ratios))
            yield RuleUse(rule, steel.place(*at), unit, *figures)


def _measures(
    steel: Reinforcement, bars: list[Bars], section: Section, method: str
) -> Iterator[_Measure]:
    materials, depth = steel.slab.materials, steel.slab.depth
    if materials is None or depth is None:
        return
    amounts = np.array([each.amount for each in bars])
    used = steel.present & (amounts > 0)
    along, on_face = (used * amounts) @ steel.parallel, (used * amounts) @ steel.same_face

    limit, name = depth_ratio_limit(materials, method)
    yield _Measure(name, section.depth_ratios, limit, 1, used)
    least = least_areas(materials, section)
    most = materials.national.max_steel_ratio * WIDTH * depth
    yield _Measure("least steel, 9.3.1.1(1)", along, least, -1, used, "mm2/m")
    yield _Measure("greatest steel, 9.3.1.1(1)", along, most, 1, used, "mm2/m")
    share = slabs.SECONDARY_SHARE * (on_face - along)
    # A direction that is drawn but has no bars counts too.
    two_way = has_transverse_rule(steel, amounts > 0) | has_transverse_rule(steel, amounts >= 0)
    yield _Measure("transverse steel, 9.3.1.1(2)", along, share, -1, two_way, "mm2/m")

    counts, spacing, known = _spacing(steel, bars)
    diameters = np.array([each.diameter or 0.0 for each in bars])
    widest = np.where(
        2 * along < on_face, slabs.max_secondary_spacing(depth), slabs.max_spacing(depth)
    )
    yield _Measure("spacing, 9.3.1.1(3)", spacing, widest, 1, known, "mm")
    clear = spacing * (1 - (counts * diameters) @ steel.parallel / WIDTH)
    room = clear_spacing(diameters, materials.concrete.aggregate)
    yield _Measure("clear distance between bars, 8.2(2)", clear, room, -1, known, "mm")


def cautions(steel: Reinforcement, bars: list[Bars]) -> Iterator[str]:
    """Rules that the bars may break, though the deck does not say enough to be sure."""
    if steel.slab.depth is None:
        return

    def names(where: Flags) -> str:
        return some(map(steel.name, np.flatnonzero(where.any(axis=0)).tolist()))

    used = np.array([each.amount > 0 for each in bars])
    if alone := names(_bottom_layers(steel, used, directions=1)):
        yield f"{alone}: bottom bars run one way only; 9.3.1.1(2) asks for a fifth as much across"
    _, spacing, known = _spacing(steel, bars)
    closer = slabs.max_spacing_at_peaks(steel.slab.depth)
    if wide := names(known & (spacing > closer * (1 + _ROUNDING))):
        yield (
            f"{wide}: bars are over {closer:g} mm apart, which 9.3.1.1(3) does not allow of "
            "principal bars at the greatest moments or under concentrated loads"
        )


def _bottom_layers(steel: Reinforcement, used: Flags, directions: int) -> Flags:
    bottom = steel.present & used & (steel.faces == 0)
    count = (bottom / np.maximum((bottom * 1.0) @ steel.parallel, 1)).sum(axis=1).round()
    flags: Flags = bottom & (count == directions)[:, None]
    return flags


def _spacing(steel: Reinforcement, bars: list[Bars]) -> tuple[Floats, Floats, Flags]:
    """Each layer's bars in a metre; the mean spacing of all parallel bars; where that is known."""
    used = steel.present & np.array([each.amount > 0 for each in bars])
    counts = used * np.array([WIDTH / each.spacing if each.spacing else 0.0 for each in bars])
    known = used & ~((used & (counts == 0)) @ steel.parallel)
    return counts, WIDTH / np.maximum(counts @ steel.parallel, 1e-9), known
