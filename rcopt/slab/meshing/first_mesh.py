"""From a slab to its first mesh, which follows its outline, supports, zones and loads."""

import math

import numpy as np
import shapely

from rcopt.arrays import Flags, Floats, Ints
from rcopt.errors import DeckError, Place
from rcopt.slab.bounds.plate import Features, Plate, Support
from rcopt.slab.meshing.linework import Linework
from rcopt.slab.meshing.mesh import TriangleMesh
from rcopt.slab.meshing.triangulation import MeshError, delaunay, grid, refuse_excess
from rcopt.slab.model import LineLoad, Load, Ring, Slab, SlabPointLoad
from rcopt.slab.shapes import RE_ENTRANT, SlabPlan, rings_of

_WIDEST_FAN = math.radians(30)  # a triangle's angle at a concentrated force
_LONGEST_NECK = 2.0  # mesh sizes
# Into how many squares a slab is cut, where its mesh is refined from there and where it is not.
_FIRST_SQUARES = 48
_SQUARES_A_COLUMN = 12
_FIXED_SQUARES = {"quadratic": 64, "TRIC": 144, "TRIL": 64, "RECT": 256}


def first_plate(slab: Slab) -> Plate:
    """The mesh on which a limit analysis or design starts."""
    settings = slab.settings
    squares = _FIRST_SQUARES if settings.adaptive else _FIXED_SQUARES[settings.element]
    squares = max(squares, _SQUARES_A_COLUMN * len(slab.columns))
    return mesh_slab(slab, size_for(slab, squares), rectangles=settings.element == "RECT")


def mesh_slab(slab: Slab, size: float, *, rectangles: bool = False) -> Plate:
    """Raises `DeckError` for a slab that cannot be meshed, or that nothing holds up."""
    plan = SlabPlan.of(slab)
    try:
        drawing = _PlanGraph(slab, plan, 0.0 if rectangles else _LONGEST_NECK * size)
        mesh = drawing.mesh(size, rectangles)
        refuse_excess(len(mesh))
        features = drawing.features(mesh)
        if not rectangles:
            mesh = mesh.fanned(features.fan_centres, _WIDEST_FAN)
        refuse_excess(len(mesh))
    except MeshError as error:
        where = "" if error.at is None else f"near {plan.named(error.at)}: "
        raise DeckError.at(slab.place, f"{where}{error}") from None
    plate = Plate(mesh, features)
    if plate.free_motions():
        held = plate.held_nodes.any() or plate.bearings
        trouble = "the slab can tip over its supports" if held else "nothing holds the slab up"
        raise DeckError.at(
            slab.place,
            f"{trouble}; it needs a clamped edge, or edges, walls or columns that are not in line",
        )
    return plate


def size_for(slab: Slab, squares: float) -> float:
    """The deck's mesh size, or else the one that cuts the slab into about so many squares."""
    return slab.settings.mesh_size or math.sqrt(SlabPlan.of(slab).shape.area / squares)


class _PlanGraph:
    """All of a slab's features in one planar graph, and where each is to be found in it."""

    def __init__(self, slab: Slab, plan: SlabPlan, longest_neck: float) -> None:
        self.slab, self.plan = slab, plan
        self.work = work = Linework(plan.tolerance)
        self.boundary = [work.ring(ring) for ring in (plan.outline, *plan.holes)]
        self.walls = [work.line(plan.local(w.start), plan.local(w.end)) for w in slab.walls]
        self.columns: list[int | list[list[int]]] = []
        for column in slab.columns:
            footprint = plan.footprint(column)
            at = plan.local(column.at)
            self.columns.append(work.point(at) if footprint is None else self._area(footprint))
        self.zones = [self._region(zone.region) for zone in slab.zones]
        used = [c for c in slab.loads if any(f.get(c) for f in slab.combinations.values())]
        self.loads = [(case, load, self._load(load)) for case in used for load in slab.loads[case]]
        for neck in plan.necks(longest_neck) if longest_neck else ():
            work.line(*neck)
        work.join()

    def _area(self, corners: Floats) -> list[list[int]]:
        return [self.work.ring(ring) for ring in rings_of(self.plan.clipped(corners))]

    def _region(self, region: Ring | None) -> list[list[int]]:
        return self.boundary if region is None else self._area(self.plan.local(region))

    def _load(self, load: Load) -> int | list[list[int]]:
        if isinstance(load, SlabPointLoad):
            return self.work.point(self.plan.local(load.at))
        if isinstance(load, LineLoad):
            return self.work.line(self.plan.local(load.start), self.plan.local(load.end))
        return self._region(load.region)

    def mesh(self, size: float, rectangles: bool) -> TriangleMesh:
        work, plan = self.work, self.plan
        if rectangles:
            points, triangles = grid(work.points, work.segments, size, plan.tolerance)
        else:
            points, triangles = delaunay(work.points, work.segments, plan.shape, size, plan.angle)
        triangles = triangles[work.encloses(self.boundary, points[triangles].mean(axis=1))]
        self.kept, renumbered = np.unique(triangles, return_inverse=True)
        points, triangles = points[self.kept], renumbered.reshape(-1, 3)
        middles = (points[triangles] + points[np.roll(triangles, -1, axis=1)]).reshape(-1, 2) / 2
        tree = shapely.STRtree(np.array(shapely.linestrings(work.points[work.segments])))
        sides, found = tree.query(shapely.points(middles), "dwithin", plan.tolerance * 2e-3)
        segments = np.full(len(middles), -1)
        segments[sides] = found
        return TriangleMesh(points, triangles, np.arange(len(triangles)), segments.reshape(-1, 3))

    def features(self, mesh: TriangleMesh) -> Features:
        slab, work = self.slab, self.work
        supports: list[Support] = []
        on_segments = np.full(len(work.segments) + 1, -1)
        restrained = np.zeros(len(on_segments), bool)
        lines = [
            (line, f"edge {number}", "edge", edge)
            for number, (line, edge) in enumerate(zip(self.boundary[0], slab.edges, strict=True), 1)
        ] + [
            (line, wall.name, "wall", "clamped" if wall.clamped else "simple")
            for line, wall in zip(self.walls, slab.walls, strict=True)
        ]
        for line, name, kind, condition in lines:
            segments = work.segments_of(line)
            restrained[segments] |= condition in ("clamped", "symmetry")
            if condition in ("clamped", "simple"):
                on_segments[segments] = len(supports)
                supports.append(Support(name, kind, work.points[list(work.lines[line])].mean(0)))

        on_nodes = np.full(len(mesh.points), -1)
        clamping, pinning = np.full((2, len(mesh)), -1)
        for column, drawn in zip(slab.columns, self.columns, strict=True):
            if isinstance(drawn, int):
                on_nodes[self._node(drawn, column.place)] = len(supports)
            else:
                cells = self._cells(drawn, mesh, column.place)
                (clamping if column.clamped else pinning)[cells] = len(supports)
            supports.append(Support(column.name, "column", self.plan.local(column.at)))

        in_zones = np.zeros((len(mesh), len(slab.zones)), bool)
        for index, (zone, rings) in enumerate(zip(slab.zones, self.zones, strict=True)):
            in_zones[:, index] = self._cells(rings, mesh, zone.place)
        patch_zones, patches = np.unique(in_zones, axis=0, return_inverse=True)
        forces, line_loads, pressures = self._loads(mesh)
        support_ends, re_entrant = _corners(mesh, on_segments, restrained)
        fan_centres = (on_nodes >= 0) | forces.any(axis=0) | support_ends
        return Features(
            self.plan,
            tuple(supports),
            on_nodes,
            on_segments,
            restrained,
            clamping,
            pinning,
            patches.ravel(),
            patch_zones,
            forces,
            line_loads,
            pressures,
            np.flatnonzero(fan_centres),
            np.flatnonzero(fan_centres | re_entrant),
        )

    def _loads(self, mesh: TriangleMesh) -> tuple[Floats, Floats, Floats]:
        combinations = self.slab.combinations.values()
        forces = np.zeros((len(combinations), len(mesh.points)))
        line_loads = np.zeros((len(combinations), len(self.work.segments) + 1))
        pressures = np.zeros((len(combinations), len(mesh)))
        for case, load, drawn in self.loads:
            values = np.array([[load.value * factors.get(case, 0.0)] for factors in combinations])
            if not isinstance(drawn, int):
                pressures[:, self._cells(drawn, mesh, load.place)] += values
            elif isinstance(load, SlabPointLoad):
                forces[:, [self._node(drawn, load.place)]] += values
            else:
                segments = self.work.segments_of(drawn)
                if not segments or not np.isin(segments, mesh.segments).all():
                    raise _too_small(load.place)
                line_loads[:, segments] += values
        return forces, line_loads, pressures

    def _node(self, drawn: int, place: Place) -> int:
        if drawn not in self.kept:
            raise _too_small(place)
        return int(np.searchsorted(self.kept, drawn))

    def _cells(self, rings: list[list[int]], mesh: TriangleMesh, place: Place) -> Flags:
        cells = self.work.encloses(rings, mesh.centroids)
        if not cells.any():
            raise _too_small(place)
        return cells


def _too_small(place: Place) -> DeckError:
    return DeckError.at(place, "this is too small beside the slab, or too near its edge, to mesh")


def _corners(mesh: TriangleMesh, segment_supports: Ints, restrained: Flags) -> tuple[Flags, Flags]:
    """The nodes at which a support ends or turns inward; and all the re-entrant corners."""
    count = len(mesh.points)

    def meeting(edges: Flags) -> Ints:
        return np.bincount(mesh.edges[edges].ravel(), minlength=count)

    angles = np.bincount(mesh.triangles.ravel(), mesh.angles.ravel(), count)
    re_entrant = (meeting(mesh.on_boundary) > 0) & (angles > RE_ENTRANT)
    held = segment_supports[mesh.edge_segments] >= 0
    mirrored = restrained[mesh.edge_segments] & ~held
    ends = (meeting(held) == 1) & (meeting(mirrored) == 0)
    return ends | (re_entrant & (meeting(held) > 0)), re_entrant
