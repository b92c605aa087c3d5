"""The listings of a slab."""

import math
from collections.abc import Callable

from rcopt.codes import code_for
from rcopt.report.printer import Printer, decimals_for, fixed, plain
from rcopt.results.base import CheckResult, DesignResult, Refusal, Result
from rcopt.slab.listing import yield_map
from rcopt.slab.listing.tables import (
    bars_text,
    formatter,
    print_data,
    print_peaks,
    print_reactions,
    region_text,
)
from rcopt.slab.model import Slab
from rcopt.slab.results import SlabAnalysis, SlabCheck, SlabDesign, ZoneSteel

_CRITERIA = {"cones": "Nielsen's yield criterion", "planes": "the linearised yield criterion"}
_LOADINGS = {"together": "all at once", "envelope": "by their envelope", "successive": "in turn"}


def listing(result: Result) -> Printer:
    slab = result.model
    assert isinstance(slab, Slab)
    job = {DesignResult: "DESIGN", CheckResult: "CHECK"}.get(type(result), "ELASTIC ANALYSIS")
    printer = Printer(f"SLAB: {job}", result.title)
    print_data(printer, slab)
    printer.pictures("slab loads", slab)
    if isinstance(result, SlabAnalysis):
        _analysis(printer, result, slab)
    elif isinstance(result, CheckResult) and isinstance(result.check, SlabCheck):
        printer.chapter(f"CHECK, METHOD {result.check.method.upper()}")
        _steel(printer, result.check.zones)
        printer.pictures("slab steel", slab, result.check)
        _check(printer, result.check, slab)
    elif isinstance(result, DesignResult):
        for design in result.designs:
            printer.chapter(f"DESIGN, METHOD {design.method.upper()}")
            if isinstance(design, Refusal):
                printer.refusal(design)
            elif isinstance(design, SlabDesign):
                _design(printer, design)
    printer.notes("WARNINGS", result.warnings)
    return printer


def _analysis(printer: Printer, result: SlabAnalysis, slab: Slab) -> None:
    printer.chapter("ELASTIC MOMENTS AND REACTIONS")
    if result.stiffness is None:
        stiffness = "Deflections need a `stiffness`, or concrete."
    else:
        note = "" if slab.stiffness else ": uncracked and without creep, so the slab will sag more"
        stiffness = f"The stiffness is {_four_figures(result.stiffness)} kNm{note}."
    elements = len(next(iter(result.combinations.values())).field.mesh.triangles)
    printer.paragraph(
        f"A thin isotropic plate of {elements:,} elements, with a Poisson's ratio of "
        f"{plain(slab.poisson)}. Sagging is positive, and mx stresses bars along x. {stiffness}"
    )
    for name, state in result.combinations.items():
        printer.heading(f"Combination {name}")
        printer.pictures("slab analysis", slab, result, name)
        print_peaks(printer, state.field)
        print_reactions(printer, state.field)
        if peak := state.greatest_deflection:
            size, way = _four_figures(abs(peak.value) * 1000), "up" if peak.value < 0 else "down"
            at = ", ".join(f"{value:.8g}" for value in (round(each, 3) for each in peak.at))
            printer.paragraph(f"Greatest deflection: {size} mm {way}, at ({at}).")
    printer.notes("NOT CHECKED", ["strength, punching, and limits on deflection"])


def _design(printer: Printer, design: SlabDesign) -> None:
    slab, zones = design.slab, design.check.zones
    regions = [
        [zone.name, zone.face, region_text(zone.region), _four_figures(steel.area)]
        for zone, steel in zip(slab.zones, zones, strict=True)
    ]
    printer.table(["zone", "face", "region, m", "area\nm2"], regions, 3)
    _steel(printer, zones, design)
    printer.pictures("slab steel", slab, design.check)

    unit, name = ("cm3", "volume") if slab.materials else ("kNm m", "cost")
    text = formatter([design.total, design.elastic_total], 5)
    totals = [
        [f"{name} required", text(design.total), unit],
        [f"{name} for elastic moments, on the same mesh", text(design.elastic_total), unit],
        ["economy", fixed(design.economy_percent, 1), "%"],
    ]
    if design.least_total is not None:
        totals.insert(1, [f"least {name} on any mesh, estimated", text(design.least_total), unit])
    if slab.materials:
        mass = fixed(design.mass, 0)
        totals.append(["mass of the bars, without laps and anchorages", mass, "kg"])
    printer.table(["total", "", ""], totals)
    elements = len(next(iter(design.fields.values())).mesh.triangles)
    how = "elastically" if design.method == "elastic" else _LOADINGS[slab.settings.loadings]
    printer.paragraph(f"Designed on {elements:,} triangles, with the combinations taken {how}.")
    printer.notes("NOTES", design.notes)
    printer.chapter(f"CHECK OF THE {'BARS' if slab.materials else 'RESISTANCES'} CHOSEN")
    _check(printer, design.check, slab)


def _steel(
    printer: Printer, zones: tuple[ZoneSteel, ...], design: SlabDesign | None = None
) -> None:
    layers = [(zone, i, layer) for zone in zones for i, layer in enumerate(zone.layers)]
    concrete = any(layer.effective_depth is not None for _, _, layer in layers)
    unit = "mm2/m" if concrete else "kNm/m"
    provided = [layer.bars.amount for _, _, layer in layers]
    decimals = 0 if concrete else decimals_for(max(provided, default=0.0), range(13), 5)
    columns = {
        "zone": ["" if i else zone.name for zone, i, _ in layers],
        "face": ["" if i else zone.face for zone, i, _ in layers],
        "angle\ndeg": [plain(layer.angle) for _, _, layer in layers],
    }
    if design:
        for heading, found in (("elastic", design.elastic_required), ("required", design.required)):
            if found:
                # Rounded up, so that steel copied from the listing is enough.
                steps = [round(found[z.name][i] * 10**decimals, 6) for z, i, _ in layers]
                needed = [math.ceil(step) / 10**decimals for step in steps]
                columns[f"{heading}\n{unit}"] = [fixed(each, decimals) for each in needed]
        provided = list(map(max, provided, needed))
    if concrete:
        columns["bars\nmm"] = [bars_text(layer.bars) for _, _, layer in layers]
    columns[f"provided\n{unit}"] = [fixed(each, decimals) for each in provided]
    if concrete:
        columns["d\nmm"] = [fixed(layer.effective_depth, 0) for _, _, layer in layers]
        columns["x/d"] = [fixed(layer.depth_ratio, 3) for _, _, layer in layers]
    printer.table(list(columns), list(zip(*columns.values(), strict=True)), 2)
    if len({zone.face for zone in zones}) < len(zones):
        printer.paragraph("Where zones on a face overlap, their steel adds up.")


def _check(printer: Printer, check: SlabCheck, slab: Slab) -> None:
    settings, collapses = slab.settings, check.collapses
    printer.paragraph(
        f"Collapse factors on all the loads, by the {settings.element} element and "
        f"{_CRITERIA[settings.condition]}. The true factor lies between the bounds, which "
        "are verified from the moments and from the mechanism."
    )
    elastic = ["first yield"] if check.method == "elastic" else []
    rows = [
        [
            name,
            *(_factor(each.first_yield or 0.0, math.floor) for _ in elastic),
            _factor(each.lower, math.floor),
            _factor(each.upper, math.ceil),
            fixed(100 * each.gap),
            f"{each.steps[-1].elements:,}",
        ]
        for name, each in collapses.items()
    ]
    headings = ["combination", *elastic, "lower bound", "upper bound", "gap\n%", "triangles"]
    printer.table(headings, rows)
    for name, collapse in collapses.items():
        printer.heading(f"Combination {name}")
        printer.pictures("slab collapse", slab, check, name)
        print_reactions(printer, collapse.field)
        if collapse.pattern:
            key = f"Yield pattern: {yield_map.KEY}"
            printer.verbatim([key, "", *yield_map.yield_map(collapse)], is_sketch=True)
    printer.paragraph(
        "Reactions go with the lower bound's moments, at a load factor of 1. Other safe moments "
        "would share the load differently; `rcopt analyse` gives the elastic reactions."
    )
    if slab.materials:
        printer.notes(f"ALSO CHECKED, TO {code_for(slab.materials).title}", check.rules)
    if check.uses:
        printer.heading("THE GREATEST UTILISATION OF EACH RULE")
        rows = [
            [u.rule, u.place, u.unit, f"{u.value:.4g}", f"{u.limit:.4g}", fixed(u.ratio)]
            for u in check.uses
        ]
        printer.table(["rule", "where", "unit", "value", "limit", "use"], rows, text_columns=3)
    printer.notes("NOT CHECKED", check.not_checked)
    printer.verdict(check)


def _four_figures(value: float) -> str:
    return formatter([value])(value)


def _factor(value: float, rounding: Callable[[float], int]) -> str:
    """A load factor, rounded outward so that a printed bound is still a bound."""
    if not math.isfinite(value):
        return "unlimited"
    decimals = min(max(4 - math.floor(math.log10(value or 1.0)), 0), 8)
    return fixed(rounding(value * 10**decimals) / 10**decimals, decimals)
