"""From an optimum with assumed lever arms to amounts and bars that are shown to be safe."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.errors import SolverError
from rcopt.slab import rules
from rcopt.slab.bars import amounts_of, chosen_bars, diameters_for, diameters_of
from rcopt.slab.bounds.fields import Field, verified_field
from rcopt.slab.bounds.solve import rigorous_bound
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.design.constraints import DesignConstraints
from rcopt.slab.design.optimum import SlabOptimum
from rcopt.slab.model import SlabBars
from rcopt.solver import Program

Solver = Callable[[DesignConstraints, Statics], SlabOptimum]

_ATTEMPTS = 10
_FIGURES = 6
# RECT is solved again with yield imposed everywhere, if verifying it loses more than this share.
_GREATEST_SCALING = 0.1
_RESERVE_STEP = 0.015  # of the limit on x/d, each time that the bars exceed it
_SPACING_STEPS = (10.0, 5.0, 1.0)  # mm


@dataclass(frozen=True, eq=False)
class SizedSteel:
    """Amounts that carry `fields` at their own lever arms, and the bars that provide them."""

    constraints: DesignConstraints
    amounts: Floats
    bars: list[SlabBars]
    fields: list[Field]
    program: Program

    @property
    def total(self) -> float:
        return float(self.amounts @ self.constraints.steel.areas)

    @property
    def provided_total(self) -> float:
        return float(self.constraints.steel.areas @ amounts_of(self.bars))


def with_lever_arms(constraints: DesignConstraints, amounts: Floats) -> DesignConstraints:
    diameters = diameters_for(constraints.slab, amounts)
    return replace(constraints, section=constraints.steel.section(amounts, diameters))


def sized(
    constraints: DesignConstraints,
    statics: Statics,
    solver: Solver,
    first: SlabOptimum | None = None,
) -> SizedSteel:
    """Scales the optimum up until it is safe, and solves again if that breaks a limit."""
    steel = constraints.steel
    # Diameters only grow from here on, so that they cannot flip to and fro.
    diameters: Floats = np.zeros(len(steel.layers))
    for attempt in range(_ATTEMPTS):
        optimum = first if first and not attempt else solver(constraints, statics)
        fields = [verified_field(statics, *each) for each in enumerate(optimum.unknowns)]
        found = _rounded_up(optimum.amounts, constraints)
        resistance = steel.resistance(constraints.section, found)
        fields = _with_loads_in_place(fields, resistance)
        assumed = _factor(constraints, fields, resistance)
        if assumed < 1 - _GREATEST_SCALING and not statics.element.safe_between_checks:
            statics = statics.checked_everywhere()
            continue
        amounts, diameters, factor = _scaled(constraints, fields, found, diameters)
        actual = replace(constraints, section=steel.section(amounts, diameters))
        if factor >= 1 and actual.allows(amounts):
            bars, ductile = _bars(constraints, amounts, diameters)
            if ductile or attempt >= _ATTEMPTS // 2:
                return SizedSteel(constraints, amounts, bars, fields, optimum.program)
            constraints = replace(constraints, reserve=constraints.reserve + _RESERVE_STEP)
        # Make up what the verified factor lacked, with a margin that doubles each time.
        overload = constraints.overload * (1 + 1e-4 * 2**attempt) / min(max(assumed, 0.8), 1)
        section = steel.section(found, diameters)
        constraints = replace(constraints, section=section, overload=overload)
    raise SolverError("the steel and its lever arms did not converge")


def with_more_bars(found: SizedSteel, factor: float) -> SizedSteel:
    """The design with `factor` times the steel provided, as far as the bounds allow."""
    amounts = _rounded_up(amounts_of(found.bars) * factor * (1 + 1e-5), found.constraints)
    diameters = diameters_of(found.constraints.slab, found.bars)
    return replace(found, bars=_bars(found.constraints, amounts, diameters)[0])


def _scaled(
    constraints: DesignConstraints, fields: list[Field], amounts: Floats, diameters: Floats
) -> tuple[Floats, Floats, float]:
    """Amounts in proportion that carry the fields, their diameters, and the factor reached."""
    steel, slab = constraints.steel, constraints.slab
    for remaining in reversed(range(_ATTEMPTS)):
        diameters = np.maximum(diameters * (amounts > 0), diameters_for(slab, amounts))
        section = steel.section(amounts, diameters)
        factor = _factor(constraints, fields, steel.resistance(section, amounts))
        if not (remaining and 0.5 < factor < 1):
            break
        # Lever arms shrink as the steel grows, so it has to grow by a little more.
        amounts = _rounded_up(amounts / factor ** (1.2 if slab.materials else 1), constraints)
    return amounts, diameters, factor


def _bars(
    constraints: DesignConstraints, amounts: Floats, diameters: Floats
) -> tuple[list[SlabBars], bool]:
    """Bars at the roundest spacings that keep x/d within its limit, and whether they do."""
    steel, slab = constraints.steel, constraints.slab
    limit = rules.depth_ratio_limit(slab, constraints.method)[0] if slab.materials else 1.0
    steps = np.zeros(len(amounts))
    too_deep: Flags = np.ones(len(amounts), bool)
    for step in _SPACING_STEPS:
        steps[too_deep] = step
        bars = chosen_bars(slab, amounts, diameters, steps)
        deep = (steel.section_of(bars).depth_ratios > limit) @ (steel.projection > 0)
        too_deep = np.asarray((deep & steel.present).any(axis=0))
    return bars, not too_deep.any()


def _with_loads_in_place(fields: list[Field], resistance: Floats) -> list[Field]:
    """The fields, solved again where the element has moved loads and so proves nothing."""
    return [
        field
        if field.exact or not (resistance.any() and field.moments.any())
        else rigorous_bound(field.plate, index, resistance)[1]
        for index, field in enumerate(fields)
    ]


def _factor(constraints: DesignConstraints, fields: list[Field], resistance: Floats) -> float:
    return min(field.factor(resistance, constraints.scale) for field in fields)


def _rounded_up(amounts: Floats, constraints: DesignConstraints) -> Floats:
    """Amounts to six figures of the greatest, within the bounds. One step or less is zero."""
    decimals = _FIGURES - 1 - math.floor(math.log10(max(amounts.max(), constraints.typical_amount)))
    steps = np.ceil(amounts * 10.0**decimals - 0.01)
    rounded = np.array([float(f"{step}e{-decimals}") for step in steps * (steps > 1)])
    bounded: Floats = np.clip(rounded, *constraints.bounds) + 0.0
    return bounded
