"""A concrete structure with its code: which members are columns, and the loadings to design for."""

from dataclasses import replace
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.concrete.codes import code_for
from rcopt.model.lines import find_lines, is_upright
from rcopt.model.loads import Combinations
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.model.spans import SLIGHT_KINK, Span
from rcopt.reinforced.axis import Axis
from rcopt.reinforced.sections import Sections
from rcopt.reinforced.sway import find_sway
from rcopt.statics.elastic import ElasticState, ElasticSystem
from rcopt.statics.loading import case_loading
from rcopt.statics.matrices import Matrices
from rcopt.statics.spans import find_spans
from rcopt.statics.stability import require_stable

# As shares of b h fcd. A member with more elastic compression than the first is a column, whatever
# its slope. A beam may reach the second as moments redistribute.
_STRUT, _BEAM_COMPRESSION = 0.08, 0.1


class ConcreteFrame:
    def __init__(self, model: MemberModel, concrete: Reinforced) -> None:
        self.model, self.concrete, self.structure = model, concrete, model.structure
        self.code = code_for(concrete.materials)
        self.sections = sections = Sections(concrete.sections)
        self.names = [member.name for member in self.structure.members]
        self.matrices = matrices = Matrices(self.structure)
        require_stable(matrices, model.cases)
        self._system = ElasticSystem(matrices)
        first = self._system.solve(case_loading(matrices, model.cases).combined(model.combinations))

        self.upright = np.array([is_upright(self.structure, i) for i in range(len(self.names))])
        squash = sections.width * sections.depth * self.code.laws.concrete_strength / 1e3
        compression = first.segments.member_peaks(-first.axial)[0].max(axis=0)
        self.is_column: Flags = self.upright | (compression > _STRUT * squash)
        self.columns = np.flatnonzero(self.is_column)
        self.beam_compression: Floats = _BEAM_COMPRESSION * squash
        self.sway = find_sway(self._system, first, self.upright, self.code)

        self.greatest_moment: Floats = np.maximum(
            *(first.segments.member_peaks(s * first.moment)[0].max(axis=0) for s in (1, -1))
        )
        across = abs(first.loading.free_moment).max(axis=(0, 2))
        self.is_loaded_across: Flags = np.maximum.reduceat(across, first.segments.first) > 1e-9

        # Bars run on along a beam of one web. Each column has its own.
        kinds = [
            i if self.is_column[i] else (s.width, s.depth, s.cover, s.axis_distance, s.link)
            for i, s in enumerate(concrete.sections)
        ]
        self.axis = Axis(find_lines(self.structure, kinds), matrices.lengths)
        self.span_lines = find_spans(self.structure)
        self.spans: list[Span] = [span for spans in self.span_lines for span in spans]
        self.cantilevers = {m for span in self.spans if span.is_cantilever for m in span.members}
        self._anchorage = cache(self.code.anchorage)
        self.shift: Floats = np.asarray(self.code.shift(sections.depth)) / 1e3

    def elastic_states(
        self, cuts: list[tuple[int, float]]
    ) -> tuple[ElasticState, ElasticState, ElasticState]:
        """Ultimate, with lean and sway; characteristic; and quasi-permanent."""
        cases, sway = case_loading(self.matrices, self.model.cases, cuts), self.sway
        given = self.model.combinations
        ultimate = cases.combined(
            {n: given[p] for n, p in zip(sway.names, sway.parents, strict=True)}
        )
        ultimate = replace(ultimate, node_loads=ultimate.node_loads + sway.forces)

        def service(combinations: Combinations) -> ElasticState:
            return self._system.solve(cases.combined(combinations or {"none": {}}))

        concrete = self.concrete
        return (
            self._system.solve(ultimate),
            service(concrete.characteristic),
            service(concrete.quasi_permanent),
        )

    @property
    def must_stay_elastic(self) -> Flags:
        """By loading. Where sway counts, hinges would add more that is not counted, so none may
        form. The rule is ours; the code has none."""
        return self.sway.counts

    def may_redistribute(self) -> Flags:
        """By member: whether the spans beside its own are near enough in length."""
        allowed = np.ones(len(self.names), bool)
        for spans in self.span_lines:
            for one, other in pairwise(span for span in spans if not span.is_cantilever):
                if not self.code.allows_redistribution(one.length, other.length):
                    allowed[[*one.members, *other.members]] = False
        return allowed

    @cached_property
    def beyond(self) -> dict[tuple[int, int], int]:
        """For a (member, node), the beam or column that goes on from it, straight or nearly so."""
        found = {}
        for line in find_lines(self.structure, self.is_column.tolist(), SLIGHT_KINK):
            for (one, other), node in zip(pairwise(line.members), line.nodes[1:], strict=False):
                found[one, node], found[other, node] = other, one
        return found

    def has_poor_bond(self, member: int, face: int) -> bool:
        on_top = face == 1 and not self.upright[member]
        return on_top and self.code.has_poor_bond_on_top(float(self.sections.depth[member]))

    def anchorage(self, member: int, face: int, diameter: float) -> float:
        """In m."""
        return self._anchorage(diameter, self.has_poor_bond(member, face)) / 1e3

    def lap(self, member: int, face: int, diameter: float) -> float:
        return self.code.lap(diameter, self.has_poor_bond(member, face)) / 1e3
