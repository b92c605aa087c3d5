"""From the steel in the zones to the resistance of each patch (Eq. 2.5 and 4.3 of the paper).

A layer is one zone's bars at one angle. Arrays here are over [patch, layer] unless they say not.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes import code_for
from rcopt.sections.ultimate import Layer, Shape, StrainPlane, ultimate
from rcopt.slab.bars import amounts_of, diameters_of
from rcopt.slab.bounds.equilibrium import assembled
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.tensors import cross, direction, dyad
from rcopt.slab.model import FACES, Slab, SlabBars

WIDTH = 1000.0  # mm


@dataclass(frozen=True)
class Section:
    """The layers at the ultimate limit state. Without concrete, all strengths are 1."""

    strengths: Floats  # kNm/m for each unit of amount
    depths: Floats  # d, mm
    depth_ratios: Floats  # x/d


class SlabReinforcement:
    def __init__(self, slab: Slab, plate: Plate) -> None:
        self.slab, self.plan, mesh = slab, plate.features.plan, plate.mesh
        self.layers = [(zone, angle) for zone in slab.zones for angle in zone.angles]
        self.zones: Ints = np.repeat(range(len(slab.zones)), [len(z.angles) for z in slab.zones])
        self.present: Flags = plate.features.patch_zones[:, self.zones]
        self.faces: Ints = np.array([FACES.index(zone.face) for zone, _ in self.layers])
        self.areas: Floats = np.bincount(plate.patches, mesh.areas).astype(float) @ self.present
        largest_last = np.argsort(mesh.areas, kind="stable")
        self._inside = np.empty((len(self.present), 2))
        self._inside[plate.patches[largest_last]] = mesh.centroids[largest_last]

        units = direction(np.array([angle for _, angle in self.layers]))
        self.dyads = dyad(units, units)
        self.same_face: Flags = self.faces[:, None] == self.faces
        self.parallel: Flags = self.same_face & (abs(cross(units[:, None], units)) < 1e-9)
        # How much of one layer's force presses on the concrete of another. Taking the cosine, not
        # its square, is exact for bars at right angles and on the safe side for all others.
        self.projection: Floats = self.same_face * abs(units @ units.T).round(12)

    def name(self, layer: int) -> str:
        zone, angle = self.layers[layer]
        return f"{zone.name} at {angle:g} deg"

    def place(self, patch: int, layer: int) -> str:
        """A layer, and where in it if it crosses several patches."""
        if self.present[:, layer].sum() == 1:
            return self.name(layer)
        return f"{self.name(layer)}, near {self.plan.named(self._inside[patch])}"

    def by_zone(self, values: Floats) -> dict[str, tuple[float, ...]]:
        zones = enumerate(self.slab.zones)
        return {zone.name: tuple(values[self.zones == i].tolist()) for i, zone in zones}

    def section(self, amounts: Floats, diameters: Floats) -> Section:
        slab = self.slab
        if not (slab.materials and slab.depth):
            ones = self.present * 1.0
            return Section(ones, 0 * ones, 0 * ones)
        depths = self._depths(diameters)
        areas = np.maximum((self.present * amounts) @ self.projection, 1.0)[self.present]
        strip, bars = Shape(WIDTH, slab.depth), Layer(areas, depths[self.present])
        found = ultimate(strip, (bars,), code_for(slab.materials).laws, 0 * areas)
        strengths, ratios = np.zeros((2, *self.present.shape))
        strengths[self.present] = found.moment / areas
        ratios[self.present] = found.neutral_axis / depths[self.present]
        return Section(strengths, depths, ratios)

    def section_of(self, bars: list[SlabBars]) -> Section:
        return self.section(amounts_of(bars), diameters_of(self.slab, bars))

    def area_at_depth_ratio(self, section: Section, depth_ratio: float) -> Floats:
        """The tension steel, mm2/m summed by `projection`, that puts the neutral axis at an x/d."""
        slab = self.slab
        assert slab.materials and slab.depth
        laws = code_for(slab.materials).laws
        neutral_axis = depth_ratio * section.depths / slab.depth
        plane = StrainPlane(Shape(WIDTH, slab.depth), laws, neutral_axis)
        return plane.concrete()[0] * 1e3 / laws.steel_strength

    def resistance_matrix(self, section: Section) -> sparse.csr_array:
        """Maps the layers' amounts to [patch, face, tensor], end to end."""
        patches, layers = np.nonzero(self.present)
        rows = (2 * patches + self.faces[layers])[:, None] * 3 + np.arange(3)
        values = section.strengths[patches, layers, None] * self.dyads[layers]
        return assembled(rows, layers[:, None], values, (6 * len(self.present), len(self.layers)))

    def resistance(self, section: Section, amounts: Floats) -> Floats:
        resistance: Floats = self.resistance_matrix(section) @ amounts
        return resistance.reshape(-1, 2, 3)

    def _depths(self, diameters: Floats) -> Floats:
        """Effective depths, mm. The direction that the deck names first lies outermost.

        Parallel bars on a face share a level, as thick as the thickest of them anywhere.
        """
        assert self.slab.depth and self.slab.cover
        thickness = (self.parallel * diameters).max(axis=1)
        leaders, numbers = self.parallel.argmax(axis=1), np.arange(len(self.layers))
        # A level counts once, at the first of its layers, in the patches where it has bars.
        levels = (self.present @ self.parallel) * (leaders == numbers) * thickness
        outside = levels @ (self.same_face & (numbers[:, None] < leaders))
        depths: Floats = self.slab.depth - self.slab.cover - outside - thickness / 2
        return np.maximum(depths, 1.0)
