"""The result of an elastic analysis, and the tables of forces that other results share."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.loads import Combinations, LoadCases
from rcopt.model.structure import Structure
from rcopt.results.base import Json, Result
from rcopt.statics.elastic import ElasticState
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Stations

NamedValues = dict[str, dict[str, float]]
_NOISE = 1e-11  # of the greatest value of its kind


@dataclass(frozen=True)
class CombinationResult:
    """By node or member, and then by the JSON's key."""

    reactions: NamedValues
    displacements: NamedValues
    members: NamedValues


@dataclass(frozen=True)
class Extreme:
    value: float
    position: float
    combination: str


def without_noise(values: Floats, size: float | None = None) -> Floats:
    noise = _NOISE * (abs(values).max(initial=0.0) if size is None else size)
    return np.where(abs(values) > noise, values, 0.0)


def named_forces(forces: Forces) -> dict[str, Floats]:
    """Each force's cubics. A grillage has a torque where a frame has an axial force."""
    along = "torque" if forces.matrices.is_grillage else "axial"
    return {along: forces.axial, "shear": forces.shear, "moment": forces.moment}


def member_tables(forces: Forces) -> list[NamedValues]:
    """For each loading, the members' end forces and their greatest and least moments."""
    segments, size = forces.segments, float(abs(forces.basic).max())
    starts = Stations(segments.first, np.zeros(len(segments.first)))
    ends = Stations(segments.last, segments.lengths)
    columns: dict[str, Floats] = {}
    for name, cubics in ({"axial": 0 * forces.axial} | named_forces(forces)).items():
        columns |= {f"{name}_start": starts.values(cubics), f"{name}_end": ends.values(cubics)}
    for key, sign in (("moment_max", 1), ("moment_min", -1)):
        peak, columns[f"{key}_at"] = segments.member_peaks(sign * forces.moment)
        columns[key] = sign * peak
    cleaned = [v if key.endswith("_at") else without_noise(v, size) for key, v in columns.items()]
    names = [member.name for member in forces.matrices.structure.members]
    return [by_name(names, list(columns), rows) for rows in np.stack(cleaned, -1)]


def by_name(names: list[str], keys: list[str], rows: Floats) -> NamedValues:
    return {
        n: dict(zip(keys, row, strict=True)) for n, row in zip(names, rows.tolist(), strict=True)
    }


@dataclass(frozen=True, kw_only=True)
class Analysis(Result):
    subject: ClassVar[str] = "elastic"

    cases: LoadCases = field(repr=False)
    factors: Combinations = field(repr=False)
    ultimate: tuple[str, ...] = field(repr=False)  # the first of `factors`; the envelope is theirs
    state: ElasticState = field(repr=False)
    # The resultants of the loads and of the reactions about the first node, by combination.
    applied: Floats = field(repr=False)
    supporting: Floats = field(repr=False)

    @property
    def structure(self) -> Structure:
        return self.state.matrices.structure

    @property
    def reaction_keys(self) -> list[str]:
        return [each.replace("rotation", "moment") for each in self.structure.directions]

    @cached_property
    def combinations(self) -> dict[str, CombinationResult]:
        state, nodes = self.state, self.structure.nodes
        by_node = len(self.factors), len(nodes), 3
        supported = [index for index, node in enumerate(nodes) if any(node.held)]
        reactions = without_noise(state.unbalanced * state.matrices.held).reshape(by_node)
        displacements = without_noise(state.displacements).reshape(by_node)
        names = [node.name for node in nodes]
        supports, members = [names[index] for index in supported], member_tables(state)
        return {
            name: CombinationResult(
                by_name(supports, self.reaction_keys, reactions[row, supported]),
                by_name(names, list(self.structure.directions), displacements[row]),
                members[row],
            )
            for row, name in enumerate(self.factors)
        }

    @cached_property
    def envelope(self) -> dict[str, dict[str, Extreme]]:
        """Each member's extremes over the ultimate combinations."""
        forces, count = self.state, len(self.ultimate)
        members, names = self.structure.members, forces.loading.names
        size = float(abs(forces.basic).max())
        found: dict[str, dict[str, Extreme]] = {member.name: {} for member in members}
        for name, cubics in named_forces(forces).items():
            for key, sign in ((f"{name}_max", 1), (f"{name}_min", -1)):
                peaks, positions = forces.segments.member_peaks(sign * cubics[:count])
                first = (peaks >= peaks.max(axis=0) - _NOISE * size).argmax(axis=0)
                governing = first, np.arange(len(members))
                values = without_noise(sign * peaks[governing], size).tolist()
                rows = zip(members, values, positions[governing].tolist(), first, strict=True)
                for member, value, position, combination in rows:
                    found[member.name][key] = Extreme(value, position, names[combination])
        return found

    def to_dict(self) -> Json:
        keys = self.reaction_keys
        combinations = {
            name: {
                "factors": self.factors[name],
                "limit_state": "ultimate" if name in self.ultimate else "service",
                **vars(result),
                "statics": by_name(["loads", "reactions"], keys, np.array([applied, supporting])),
            }
            for (name, result), applied, supporting in zip(
                self.combinations.items(), self.applied, self.supporting, strict=True
            )
        }
        envelope = {
            member: {key: dict(vars(extreme)) for key, extreme in extremes.items()}
            for member, extremes in self.envelope.items()
        }
        return super().to_dict() | {"combinations": combinations, "envelope": envelope}
