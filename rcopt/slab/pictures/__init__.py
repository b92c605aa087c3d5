"""The pictures of a slab."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rcopt.arrays import Floats
from rcopt.report.pictures.canvas import AROUND, Picture
from rcopt.report.pictures.styles import (
    BLUE,
    GREY,
    LIGHT_BLUE,
    LIGHT_VERMILION,
    VERMILION,
    Style,
    tint,
)
from rcopt.report.printer import plain
from rcopt.slab.listing.tables import formatter, layer_text
from rcopt.slab.model import FACES, LineLoad, Slab, SlabPointLoad
from rcopt.slab.pictures.contours import Sampler, draw_field
from rcopt.slab.pictures.plan import EDGES, PlanView
from rcopt.slab.results import MomentField, SlabAnalysis, SlabCheck, SlabMesh, YieldPattern

_MOST_DRAWN = 4  # load cases, or combinations
_CENTRE = [(0.0, 0.0), *AROUND]
_SHADES = 5


def overview(slab: Slab) -> Picture:
    plan = PlanView(slab, 520)
    plan.concrete()
    plan.supports()
    plan.name_supports()
    plan.key((f"{kind} edge", style) for kind, style in EDGES.items() if kind in slab.edges)
    width, height = np.ptp(slab.outline, axis=0)
    return plan.picture("structure", f"The slab in plan, {width:.5g} x {height:.5g} m")


def load_pictures(slab: Slab) -> Iterator[Picture]:
    whole = shapely.Polygon(slab.outline, slab.holes)
    for case, loads in list(slab.loads.items())[: 2 * _MOST_DRAWN]:
        plan, labels = PlanView(slab), []
        plan.concrete()
        pressures: dict[BaseGeometry, float] = {}
        for load in loads:
            if not isinstance(load, SlabPointLoad | LineLoad):
                region = whole & shapely.Polygon(load.region) if load.region else whole
                pressures[region] = pressures.get(region, 0.0) + load.value
        for region, value in sorted(pressures.items(), key=lambda pair: -shapely.area(pair[0])):
            rings = shapely.get_rings(shapely.get_parts(region))
            outlines = (plan.place(shapely.get_coordinates(ring)) for ring in rings)
            plan.lines(outlines, Style(VERMILION, 0.8, fill=LIGHT_VERMILION))
            for middle in shapely.get_coordinates(shapely.point_on_surface(region)):
                labels.append((middle, f"{value:.4g} kN/m2", _CENTRE))
        plan.supports()
        for load in loads:
            if isinstance(load, SlabPointLoad):
                plan.discs([plan.place(load.at)], 3.5, Style(fill=VERMILION))
                labels.append((np.array(load.at), f"{plain(load.value)} kN", list(AROUND)))
            elif isinstance(load, LineLoad):
                plan.regions([(load.start, load.end)], Style(VERMILION, 2.5))
                middle = np.mean([load.start, load.end], axis=0)
                labels.append((middle, f"{plain(load.value)} kN/m", list(AROUND)))
        for point, text, ways in labels:
            plan.label(plan.place(point), text, ways, gap=6)
        yield plan.picture(f"loads-{case}", f"Load case {case}")


def zone_pictures(slab: Slab, check: SlabCheck) -> Iterator[Picture]:
    for face in FACES:
        zones = sorted(
            (z for z in check.zones if z.face == face and z.polygons), key=lambda zone: -zone.area
        )
        if not zones:
            continue
        plan = PlanView(slab, 440 if len(zones) > 1 else None)
        plan.concrete()
        rings = [[ring for polygon in zone.polygons for ring in polygon] for zone in zones]
        for rank, own in enumerate(rings):
            plan.regions(own, Style(fill=LIGHT_BLUE if rank else tint(BLUE, 0.07)))
        plan.regions(((*ring, ring[0]) for own in rings for ring in own), Style(BLUE, 0.9))
        plan.supports()
        shapes = [
            shapely.union_all([shapely.Polygon(p[0], p[1:]) for p in z.polygons]) for z in zones
        ]
        supports = [shapely.Point(column.at) for column in slab.columns]
        walls = [shapely.LineString([wall.start, wall.end]) for wall in slab.walls]
        taken = shapely.union_all([*supports, *walls]).buffer(1 / plan.scale)
        for zone, shape in zip(zones, shapes, strict=True):
            # The name goes where it can be taken for no other zone's, if there is such a place.
            others = [each for each in shapes if (shape - each).area > 1e-6 * shape.area]
            free = shape - shapely.union_all([taken, *others])
            free = shape if free.area < 1e-3 * shape.area else free
            middle = shapely.get_coordinates(shapely.maximum_inscribed_circle([free]))[0]
            plan.label(plan.place(middle), zone.name, _CENTRE, gap=6)
        for zone in (each for each in check.zones if each.face == face):
            bars = "; ".join(layer_text(layer) for layer in zone.layers)
            plan.note(f"{zone.name}: {bars}")
        yield plan.picture(f"steel-{face}", f"{face.capitalize()} steel")


def analysis_pictures(slab: Slab, result: SlabAnalysis, name: str) -> Iterator[Picture]:
    rank, state = list(result.combinations).index(name), result.combinations[name]
    if rank == 0:
        yield _mesh_picture(slab, state.field.mesh, "mesh")
    if rank < _MOST_DRAWN and state.field.moments.any():
        sampler = Sampler(state.field.mesh)
        yield from _moment_pictures(slab, sampler, state.field, name)
        if state.deflections is not None and (peak := state.greatest_deflection):
            plan = PlanView(slab)
            draw_field(plan, sampler, 1e3 * state.deflections)
            title = f"Deflection in {name}, downward: greatest {1e3 * peak.value:.4g} mm"
            yield plan.picture(f"deflection-{name}", title)


def collapse_pictures(slab: Slab, check: SlabCheck, name: str) -> Iterator[Picture]:
    """The yield pattern, mesh and moments of a combination, if it is among the weakest."""
    collapse = check.collapses[name]
    weakest = sorted(check.collapses, key=lambda each: check.collapses[each].lower)
    if name in weakest[:_MOST_DRAWN] and collapse.pattern:
        yield _pattern_picture(slab, collapse.field.mesh, collapse.pattern, name)
        yield _mesh_picture(slab, collapse.field.mesh, f"mesh-{name}")
        yield from _moment_pictures(slab, Sampler(collapse.field.mesh), collapse.field, name)


def _mesh_picture(slab: Slab, mesh: SlabMesh, name: str) -> Picture:
    plan = PlanView(slab)
    sides = np.stack([mesh.triangles, np.roll(mesh.triangles, -1, axis=1)], axis=2).reshape(-1, 2)
    plan.lines(plan.place(mesh.points)[np.unique(np.sort(sides), axis=0)], Style(GREY, 0.35))
    plan.supports()
    return plan.picture(name, f"Mesh of {len(mesh.triangles):,} triangles")


def _moment_pictures(
    slab: Slab, sampler: Sampler, field: MomentField, name: str
) -> Iterator[Picture]:
    text = formatter(peak.value for peak in field.peaks.values())
    noise = 1e-6 * abs(field.moments).max()
    for index, moment in enumerate(("mx", "my", "mxy")):
        plan, values = PlanView(slab), field.moments[..., index]
        draw_field(plan, sampler, values * (abs(values) > noise))
        least, most = (text(field.peaks[f"{moment}_{end}"].value) for end in ("min", "max"))
        yield plan.picture(f"{moment}-{name}", f"{moment} in {name}: {least} to {most} kNm/m")


def _pattern_picture(slab: Slab, mesh: SlabMesh, pattern: YieldPattern, name: str) -> Picture:
    plan = PlanView(slab)
    plan.concrete()
    corners = plan.place(mesh.points)[mesh.triangles]
    turning = pattern.bending.max(axis=1)
    areas = shapely.area(shapely.polygons(corners))
    lengths = plan.scale * np.hypot(*np.diff(pattern.lines, axis=1)[:, 0].T)
    # Both as rotation over a pixel, taking a line to be two pixels wide.
    spread, sharp = turning * plan.scale / areas, abs(pattern.rotations) / 2
    totals = np.r_[turning * plan.scale, abs(pattern.rotations) * lengths]
    shades = _grades(spread, np.r_[spread, sharp], totals, 0.35)
    weights = _grades(sharp, sharp, totals[len(spread) :], 0.6)
    senses = (BLUE, "", 0), (VERMILION, "5 2", 1)
    for colour, _, sense in senses:
        for shade in range(1, _SHADES + 1):
            chosen = (shades == shade) & (pattern.bending.argmax(axis=1) == sense)
            fill = tint(colour, 0.85 * shade / _SHADES)
            plan.lines(corners[chosen], Style(fill, 0.3, fill=fill))
    plan.supports()
    for colour, dash, sense in senses:
        for weight in range(1, _SHADES + 1):
            chosen = (weights == weight) & ((pattern.rotations < 0) == sense)
            plan.lines(plan.place(pattern.lines[chosen]), Style(colour, 0.4 * weight, dash))
    plan.key([("sagging", Style(BLUE, 2)), ("hogging", Style(VERMILION, 2, "5 2"))])
    caption = "Heavier yield lines rotate more, and darker shades have more plastic curvature."
    return plan.picture(f"yield-{name}", f"Yield pattern in {name}", caption)


def _grades(values: Floats, among: Floats, totals: Floats, share: float) -> Floats:
    """From 0 to the last shade, which starts at the value below which `share` of the total lies."""
    if not len(values) or not totals.any():
        return 0 * values
    order = np.argsort(among)
    full = among[order][np.searchsorted(totals[order].cumsum(), share * totals.sum())]
    grades: Floats = np.round(_SHADES * np.minimum(values / full, 1.0) ** 0.7)
    return grades
