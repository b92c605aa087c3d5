"""A concrete structure with its code: which members are columns, and the loadings to design for."""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcopt.arrays import Flags, Floats, Values
from rcopt.codes import code_for
from rcopt.frames.second_order.lean import find_lean
from rcopt.frames.structure.bays import Bays
from rcopt.frames.structure.chainage import Chainage
from rcopt.frames.structure.outline import Outlines
from rcopt.frames.structure.restraints import unrestrained_lengths
from rcopt.frames.structure.sections import Sections
from rcopt.frames.structure.supports import Junction, Junctions
from rcopt.model.lines import find_lines, is_upright
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.model.spans import Span
from rcopt.statics.elastic import ElasticState, ElasticSystem
from rcopt.statics.loading import case_loading
from rcopt.statics.matrices import Matrices
from rcopt.statics.segments import evaluate
from rcopt.statics.spans import find_spans
from rcopt.statics.stability import require_stable

# As shares of b h fcd. A member with more elastic compression than the first is a column, whatever
# its slope. A beam may reach the second as moments redistribute.
_STRUT, _BEAM_COMPRESSION = 0.08, 0.1
_NO_FORCE = 1e-6  # kN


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
        self.span_lines = find_spans(self.structure)
        self.spans: list[Span] = [span for spans in self.span_lines for span in spans]
        self.cantilevers = {m for span in self.spans if span.is_cantilever for m in span.members}

        def greatest(cubics: Floats) -> Floats:
            values: Floats = first.segments.member_peaks(cubics)[0].max(axis=0)
            return values

        self.greatest_moment = np.maximum(greatest(first.moment), greatest(-first.moment))
        across = abs(first.loading.free_moment).max(axis=(0, 2))
        self.is_loaded_across: Flags = np.maximum.reduceat(across, first.segments.first) > 1e-9
        axial = first.axial * (not matrices.is_grillage)  # there it holds the torque
        compression, tension = greatest(-axial), greatest(axial)
        squash = sections.width * sections.depth * self.code.laws.concrete_strength / 1e3
        self.beam_compression: Floats = _BEAM_COMPRESSION * squash
        is_strut = self.upright | (compression > _STRUT * squash)
        self.is_tie = self._ties(is_strut, tension, compression)
        self.is_column: Flags = is_strut | self.is_tie
        self.columns = np.flatnonzero(self.is_column)
        self.chainage = Chainage(
            find_lines(self.structure, self.is_column.tolist()), matrices.lengths
        )
        self.bays = self._bays(first)
        self.outlines = Outlines(matrices, concrete.sections, self.chainage, self.bays)
        # By member, in m: the greatest that any links could give.
        self.shift: Floats = self.code.shift(sections.greatest_d, np.inf, 0.0) / 1e3

        lengths = unrestrained_lengths(
            self.structure, self.is_column.tolist(), self.spans, self.code
        )
        self.lean = find_lean(self._system, first, self.is_column, lengths, self.code)
        table = np.zeros((4, len(self.names)))
        for each in lengths:
            row = each.length, each.braced, each.unbraced, each.has_free_end
            table[:, each.members] = np.array(row)[:, None]
        # By member, in m; 0 in beams.
        self.unrestrained_length, self.braced_length, self.unbraced_length = table[:3]
        self.has_free_end: Flags = table[3] > 0
        self.effective_length = np.maximum(
            self.braced_length, self.unbraced_length * self.lean.sways
        )

    def _ties(self, is_strut: Flags, tension: Floats, compression: Floats) -> Flags:
        """A tie is mostly pulled, from within the middle third of its depth. It is reinforced as a
        column is, unless it is part of a line of beams, whose bars run on through it."""
        within_core = self.greatest_moment <= tension * self.sections.depth / 6e3
        is_tie: Flags = within_core & (tension > np.maximum(compression, _NO_FORCE))
        for line in find_lines(self.structure, is_strut.tolist()):
            if not is_strut[line.members[0]]:
                is_tie[list(line.members)] = is_tie[list(line.members)].all()
        return is_tie

    def _bays(self, first: ElasticState) -> Bays:
        concrete, peak = self.concrete, self.code.detailing.rounded_peak
        junctions = Junctions(self.matrices, concrete, self.is_tie.tolist(), peak)
        bays = Bays(
            self.structure, self.chainage, concrete.sections, self.is_column, self.spans, junctions
        )

        def is_unloaded(end: Junction) -> bool:
            is_far = self.matrices.ends[end.member, 1] == end.node
            segment = (first.segments.last if is_far else first.segments.first)[end.member]
            shear = evaluate(first.shear[:, segment], self.matrices.lengths[end.member] * is_far)
            return bool(abs(shear).max() < _NO_FORCE)

        bays.free_unloaded_tips(is_unloaded, self.sections.depth)
        return bays

    def ultimate_state(self, cuts: list[tuple[int, float]], sway: Values = 0.0) -> ElasticState:
        """The elastic state of each loading, with its lean and the forces of its `sway`."""
        lean, given = self.lean, self.model.combinations
        loading = case_loading(self.matrices, self.model.cases, cuts).combined(
            {
                name: given[parent]
                for name, parent in zip(lean.names, lean.combinations, strict=True)
            }
        )
        node_loads = loading.node_loads + lean.forces + sway
        return self._system.solve(replace(loading, node_loads=node_loads))

    @cached_property
    def first_order(self) -> ElasticState:
        """The elastic state of each loading, with its lean but no sway. No steel changes it."""
        return self.ultimate_state([])

    def service_states(self, cuts: list[tuple[int, float]]) -> tuple[ElasticState, ElasticState]:
        """The elastic states in the characteristic and in the quasi-permanent combinations."""
        cases, concrete = case_loading(self.matrices, self.model.cases, cuts), self.concrete
        characteristic, quasi_permanent = (
            self._system.solve(cases.combined(each or {"none": {}}))
            for each in (concrete.characteristic, concrete.quasi_permanent)
        )
        return characteristic, quasi_permanent

    def may_redistribute(self) -> Flags:
        """By member: whether the spans beside its own are near enough in length."""
        allowed = np.ones(len(self.names), bool)
        for spans in self.span_lines:
            for one, other in pairwise(span for span in spans if not span.is_cantilever):
                if not self.code.allows_redistribution(one.length, other.length):
                    allowed[[*one.members, *other.members]] = False
        return allowed
