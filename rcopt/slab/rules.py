"""The code's rules on a slab's steel, judged from the bars themselves."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.codes import code_for
from rcopt.codes.protocol import Code
from rcopt.codes.rules import SlabRule
from rcopt.phrases import some
from rcopt.results.base import Failure
from rcopt.slab.bars import amounts_of
from rcopt.slab.model import Slab, SlabBars
from rcopt.slab.reinforcement import WIDTH, Section, SlabReinforcement
from rcopt.slab.results import SlabUtilisation

_ROUNDING = 1e-6


def depth_ratio_limit(slab: Slab, method: str) -> tuple[float, str]:
    """The greatest x/d, and the name of its rule."""
    assert slab.materials and slab.depth
    code = code_for(slab.materials)
    limits, balanced = code.slab_limits(slab.depth), code.laws.balanced_depth_ratio
    if method == "limit":
        return min(limits.plastic_depth_ratio, balanced), _cited(code, SlabRule.PLASTIC_DEPTH)
    if method == "elastic":
        return min(limits.elastic_depth_ratio, balanced), _cited(code, SlabRule.ELASTIC_DEPTH)
    return balanced, "x/d at which the steel yields"


def least_areas(code: Code, section: Section) -> Floats:
    """The code's minimum steel, mm2/m."""
    return np.asarray(code.min_beam_steel(WIDTH, section.depths))


def _cited(code: Code, rule: SlabRule) -> str:
    return f"{rule}, {code.clause(rule)}"


def has_transverse_rule(steel: SlabReinforcement, used: Flags) -> Flags:
    """Bottom layers where the bars that are `used` run in just two directions."""
    return _bottom_layers(steel, used, directions=2)


def rule_names(slab: Slab, method: str) -> tuple[str, ...]:
    assert slab.materials
    (limit, name), clause = depth_ratio_limit(slab, method), code_for(slab.materials).clause
    spacing = f"{clause(SlabRule.CLEAR_SPACING)} and {clause(SlabRule.SPACING)}"
    return (
        f"{name}: at most {limit:.3g}",
        f"least and greatest steel, {clause(SlabRule.MIN_STEEL)}, in each direction that has bars",
        f"transverse bottom steel, {clause(SlabRule.TRANSVERSE_STEEL)}",
        f"spacing of bars, {spacing}, where it is known",
    )


class RuleValues(NamedTuple):
    """One rule, by patch and layer. `sign` is 1 where the limit is the most allowed, else -1."""

    rule: str
    values: Floats
    limits: Floats | float
    sign: int
    where: Flags
    unit: str = ""


def broken_rules(steel: SlabReinforcement, measured: list[RuleValues]) -> Iterator[Failure]:
    """For each rule and each layer that breaks it, the worst place."""
    for rule, values, limits, sign, where, unit in measured:
        bounds = np.broadcast_to(limits, values.shape)
        excess = np.where(where, sign * (values - bounds) - _ROUNDING * bounds, 0.0)
        for layer in np.flatnonzero((excess > 0).any(axis=0)).tolist():
            patch = int(excess[:, layer].argmax())
            value, bound = float(values[patch, layer]), float(bounds[patch, layer])
            yield Failure(steel.place(patch, layer), rule, value, bound, unit)


def utilisations(steel: SlabReinforcement, measured: list[RuleValues]) -> Iterator[SlabUtilisation]:
    """For each rule that applies, the place that comes nearest to breaking it."""
    for rule, values, limits, sign, where, unit in measured:
        if where.any():
            bounds = np.broadcast_to(limits, values.shape)
            demand, supply = (values, bounds)[::sign]
            # Where nothing is provided, the utilisation stops at 999.
            ratios = np.where(where, demand / np.maximum(supply, demand / 999 + 1e-12), -1.0)
            at = divmod(int(ratios.round(9).argmax()), values.shape[1])
            value, bound, ratio = (float(each[at]) for each in (values, bounds, ratios))
            yield SlabUtilisation(rule, steel.place(*at), unit, value, bound, ratio)


def measures(
    steel: SlabReinforcement, bars: list[SlabBars], section: Section, method: str
) -> Iterator[RuleValues]:
    materials, depth = steel.slab.materials, steel.slab.depth
    if materials is None or depth is None:
        return
    amounts = amounts_of(bars)
    used = steel.present & (amounts > 0)
    along, on_face = (used * amounts) @ steel.parallel, (used * amounts) @ steel.same_face

    code = code_for(materials)
    limits, (limit, name) = code.slab_limits(depth), depth_ratio_limit(steel.slab, method)
    yield RuleValues(name, section.depth_ratios, limit, 1, used)
    least = least_areas(code, section)
    most = code.max_steel_ratio * WIDTH * depth
    yield RuleValues(_cited(code, SlabRule.MIN_STEEL), along, least, -1, used, "mm2/m")
    yield RuleValues(_cited(code, SlabRule.MAX_STEEL), along, most, 1, used, "mm2/m")
    share = limits.secondary_share * (on_face - along)
    # A direction that is drawn but has no bars counts too.
    two_way = has_transverse_rule(steel, amounts > 0) | has_transverse_rule(steel, amounts >= 0)
    yield RuleValues(_cited(code, SlabRule.TRANSVERSE_STEEL), along, share, -1, two_way, "mm2/m")

    counts, spacing, known = _spacing(steel, bars)
    diameters = np.array([each.diameter or 0.0 for each in bars])
    widest = np.where(2 * along < on_face, limits.secondary_spacing, limits.spacing)
    yield RuleValues(_cited(code, SlabRule.SPACING), spacing, widest, 1, known, "mm")
    clear = spacing * (1 - (counts * diameters) @ steel.parallel / WIDTH)
    room = code.clear_spacing(diameters)
    yield RuleValues(_cited(code, SlabRule.CLEAR_SPACING), clear, room, -1, known, "mm")


def warnings(steel: SlabReinforcement, bars: list[SlabBars]) -> Iterator[str]:
    """Rules that the bars may break, though the deck does not say enough to be sure."""
    if steel.slab.materials is None or steel.slab.depth is None:
        return
    code = code_for(steel.slab.materials)
    limits = code.slab_limits(steel.slab.depth)

    def names(where: Flags) -> str:
        return some(map(steel.name, np.flatnonzero(where.any(axis=0)).tolist()))

    if alone := names(_bottom_layers(steel, amounts_of(bars) > 0, directions=1)):
        yield (
            f"{alone}: bottom bars run one way only; {code.clause(SlabRule.TRANSVERSE_STEEL)} "
            f"asks for {limits.secondary_share:.0%} as much across"
        )
    _, spacing, known = _spacing(steel, bars)
    closer = limits.spacing_at_peaks
    if wide := names(known & (spacing > closer * (1 + _ROUNDING))):
        yield (
            f"{wide}: bars are over {closer:g} mm apart, which {code.clause(SlabRule.SPACING)} "
            "does not allow of principal bars at the greatest moments or under concentrated loads"
        )


def _bottom_layers(steel: SlabReinforcement, used: Flags, directions: int) -> Flags:
    bottom = steel.present & used & (steel.faces == 0)
    count = (bottom / np.maximum((bottom * 1.0) @ steel.parallel, 1)).sum(axis=1).round()
    flags: Flags = bottom & (count == directions)[:, None]
    return flags


def _spacing(steel: SlabReinforcement, bars: list[SlabBars]) -> tuple[Floats, Floats, Flags]:
    """Each layer's bars in a metre; the mean spacing of all parallel bars; where that is known."""
    used = steel.present & (amounts_of(bars) > 0)
    counts = used * np.array([WIDTH / each.spacing if each.spacing else 0.0 for each in bars])
    known = used & ~((used & (counts == 0)) @ steel.parallel)
    return counts, WIDTH / np.maximum(counts @ steel.parallel, 1e-9), known
