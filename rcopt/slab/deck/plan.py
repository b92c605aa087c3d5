"""A slab's outline, holes and supports, each checked against the others."""

import math
import re
from itertools import combinations

import shapely

from rcopt.deck.blocks import Record
from rcopt.errors import DeckError, Place, Problems
from rcopt.slab.model import ColumnSupport, Point, Ring, Wall
from rcopt.slab.shapes import SlabPlan


def written(point: Point) -> str:
    return f"({point[0]:.12g}, {point[1]:.12g})"


def polygon(corners: Ring, label: str, place: Place) -> Ring:
    """The corners, less a last one that repeats the first."""
    corners = corners[:-1] if corners[0] == corners[-1] else corners
    plan = SlabPlan(corners)
    for corner, following in zip(corners, (*corners[1:], corners[0]), strict=True):
        if math.dist(corner, following) <= plan.tolerance:
            raise DeckError.at(place, f"{label} has the corner {written(corner)} twice; keep one")
    if len(corners) < 3 or plan.shape.convex_hull.area <= plan.tolerance * plan.size:
        raise DeckError.at(place, f"{label} has no area; its corners lie on one line")
    if not plan.shape.is_valid:
        x, y = re.findall(r"[-+.\de]+", shapely.is_valid_reason(plan.shape).split("[")[1])[:2]
        where = plan.named(plan.local((float(x), float(y))) + plan.origin)
        raise DeckError.at(
            place, f"{label} crosses itself at {where}; give its corners in order round it"
        )
    return corners


def read_plan(block: Record) -> tuple[Ring, tuple[str, ...], tuple[Ring, ...]]:
    """The outline, the condition of each edge, and the holes."""
    outline, problems = polygon(block["outline"], "the outline", block.at("outline")), Problems()
    edges = block["edges"] * len(outline) if len(block["edges"]) == 1 else block["edges"]
    if len(edges) != len(outline):
        problems.add(
            block.at("edges"),
            f"edges has {len(edges)} entries, but the outline has {len(outline)} edges; "
            "give one for each, starting with that from the first corner to the second",
        )
    plan, holes = SlabPlan(outline), {}
    inside = plan.shape.buffer(-2 * plan.tolerance)
    for number, corners in enumerate(block.get("holes", ()), 1):
        with problems.gathering():
            hole = polygon(corners, f"hole {number}", block.at("holes"))
            if not inside.contains(shape := shapely.Polygon(plan.local(hole))):
                raise block.error(
                    "holes",
                    f"hole {number}, from {written(hole[0])}, is not wholly inside the outline; "
                    "move it, or draw a notch as part of the outline",
                )
            holes[number] = hole, shape
    for (one, (_, first)), (other, (_, second)) in combinations(holes.items(), 2):
        if first.distance(second) <= 2 * plan.tolerance:
            problems.add(block.at("holes"), f"holes {one} and {other} meet; draw them as one")
    problems.raise_any()
    return outline, edges, tuple(hole for hole, _ in holes.values())


def require_point(plan: SlabPlan, at: Point, label: str, place: Place) -> None:
    point = shapely.Point(plan.local(at))
    if not plan.reach.contains(point):
        where = "in a hole" if shapely.Polygon(plan.outline).contains(point) else "outside the slab"
        raise DeckError.at(place, f"{label} at {written(at)} is {where}; move it")


def require_line(plan: SlabPlan, start: Point, end: Point, label: str, place: Place) -> None:
    name = f"{label} from {written(start)} to {written(end)}"
    if math.dist(start, end) <= 2 * plan.tolerance:
        raise DeckError.at(place, f"{name} has no length")
    off = shapely.LineString(plan.local((start, end))).difference(plan.reach)
    if not off.is_empty:
        where = plan.named(shapely.get_coordinates(off)[0])
        raise DeckError.at(
            place, f"{name} leaves the slab at {where}; shorten it, or cut it in two"
        )


def read_region(plan: SlabPlan, record: Record, label: str) -> Ring | None:
    """A region may overlap the outline and the holes, but not miss the slab."""
    if "region" not in record:
        return None
    region = polygon(record["region"], f"the region of {label}", record.at("region"))
    if not plan.clipped(plan.local(region)):
        raise record.error("region", f"the region of {label} lies off the slab; move it")
    return region


def read_supports(
    plan: SlabPlan, block: Record, problems: Problems
) -> tuple[tuple[ColumnSupport, ...], tuple[Wall, ...]]:
    columns, walls = [], []
    for number, record in enumerate(block.get("columns", ()), 1):
        with problems.gathering():
            columns.append(_column(plan, record, record.get("name", f"C{number}")))
    for number, record in enumerate(block.get("walls", ()), 1):
        name, ends = record.get("name", f"W{number}"), (record["from"], record["to"])
        with problems.gathering():
            require_line(plan, *ends, f"wall {name}", record.place)
            walls.append(Wall(name, *ends, record.get("clamped", False), record.place))

    names = {f"edge {number + 1}" for number in range(len(plan.outline))}
    supports: list[ColumnSupport | Wall] = [*columns, *walls]
    for support in supports:
        if support.name in names:
            problems.add(support.place, f"another support is named '{support.name}'; rename one")
        names.add(support.name)
    shapes = [
        shapely.Point(plan.local(column.at)) if corners is None else shapely.Polygon(corners)
        for column, corners in zip(columns, map(plan.footprint, columns), strict=True)
    ]
    if shapes:
        for one, other in shapely.STRtree(shapes).query(shapes, "dwithin", plan.tolerance).T:
            if one < other:
                pair = f"{columns[one].name} and {columns[other].name}"
                problems.add(columns[other].place, f"columns {pair} meet; move or remove one")
    return tuple(columns), tuple(walls)


def _column(plan: SlabPlan, record: Record, name: str) -> ColumnSupport:
    require_point(plan, record["at"], f"column {name}", record.place)
    size, diameter, clamped = record.get("size"), record.get("diameter"), record.get("clamped")
    if size and diameter:
        raise record.error("diameter", f"column {name} has a size and a diameter; keep one")
    if clamped and not (size or diameter):
        raise record.error("clamped", f"column {name} is a point, which cannot clamp; give a size")
    size = (size, size) if isinstance(size, float) else size
    angle = record.get("angle", 0.0)
    return ColumnSupport(name, record["at"], size, diameter, angle, bool(clamped), record.place)
