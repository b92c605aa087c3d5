"""The results of the 1973 frame program."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from rcopt.arrays import Floats
from rcopt.classic.model import Run
from rcopt.phrases import some
from rcopt.results.base import Check, CheckResult, Design, Json, number

if TYPE_CHECKING:
    from rcopt.classic.releases import ReleaseSystem


@dataclass(frozen=True)
class SectionResult:
    elastic_moment: float
    moment: float
    elastic_axial: float
    axial: float
    area_mm2: float  # all the steel in the section
    compression_area_mm2: float  # the part of it in the compressed face
    resistance: float
    rotation: float
    rotation_capacity: float

    @property
    def x(self) -> float | None:
        """The paper's yield safety parameter, where there is an elastic moment."""
        return self.moment / self.elastic_moment if self.elastic_moment else None

    def to_dict(self) -> Json:
        return {key: number(value) for key, value in (vars(self) | {"x": self.x}).items()}


@dataclass(frozen=True)
class SpanPeak:
    """A sagging moment, away from midspan, that is above the resistance at midspan."""

    beam: str
    moment: float
    position: float
    resistance: float


@dataclass(frozen=True)
class Verdict:
    """What the check found in one run."""

    run: Run
    check: Check
    sections: dict[str, SectionResult]
    span_peaks: tuple[SpanPeak, ...]
    weaker_than_charted: tuple[str, ...]  # where the exact section falls short of the deck's chart

    @property
    def notes(self) -> tuple[str, ...]:
        notes = []
        if self.span_peaks:
            beams = some(peak.beam for peak in self.span_peaks)
            notes.append(
                f"The method designs a span at its middle only. In {beams} the sagging moment "
                "peaks elsewhere, above the resistance at midspan: add steel for it."
            )
        unyielded = [
            name
            for name, section in self.sections.items()
            if section.rotation and abs(section.moment) < 0.98 * section.resistance
        ]
        if unyielded:
            notes.append(
                f"The hinges at {some(unyielded)} have more steel than their moments need, so they "
                "would turn less than listed, and others may turn more."
            )
        if self.weaker_than_charted:
            notes.append(
                f"At {some(self.weaker_than_charted)} the deck's chart gives less steel than "
                "rcopt's own section analysis would. The check takes the chart as right."
            )
        return tuple(notes)

    def to_dict(self) -> Json:
        return {
            "loading": self.run.loading,
            "sections": {name: section.to_dict() for name, section in self.sections.items()},
            "span_peaks": [dict(vars(peak)) for peak in self.span_peaks],
        }


@dataclass(frozen=True)
class Equation:
    name: str
    terms: dict[str, float]
    relation: str
    right_side: float


@dataclass(frozen=True)
class Algebra:
    """The paper's own matrices in two release systems, and its program in the first."""

    systems: dict[str, ReleaseSystem]
    transformation: Floats
    objective: Equation  # its right side is the volume when every variable is 0
    rows: tuple[Equation, ...]
    bounds: dict[str, tuple[float, float]]
    optima: dict[str, float]

    def to_dict(self, names: list[str]) -> Json:
        return {
            "sections": names,
            "Q": self.transformation.tolist(),
            "systems": {
                name: {
                    "basic": [names[section] for section in system.basic],
                    **{key: getattr(system, key).tolist() for key in ("G", "v0", "H", "m0")},
                    "volume_cm3": self.optima[name],
                }
                for name, system in self.systems.items()
            },
        }


@dataclass(frozen=True, kw_only=True)
class ClassicDesign(Design):
    volume_cm3: float
    elastic_volume_cm3: float
    elastic_areas: dict[str, float] = field(repr=False)
    verdict: Verdict = field(repr=False)
    algebra: Algebra | None = field(default=None, repr=False)

    @property
    def sections(self) -> dict[str, SectionResult]:
        return self.verdict.sections

    @property
    def amounts(self) -> tuple[float, float]:
        return self.elastic_volume_cm3, self.volume_cm3

    @property
    def conditions(self) -> tuple[str, str]:
        run = self.verdict.run
        return run.loading, run.hinges[-1] if isinstance(run.hinges, str) else "own"

    def to_dict(self) -> Json:
        record = super().to_dict()
        record |= {"volume_cm3": self.volume_cm3, "elastic_volume_cm3": self.elastic_volume_cm3}
        record |= self.verdict.to_dict()
        for name, area in self.elastic_areas.items():
            record["sections"][name]["elastic_area_mm2"] = area
        if self.algebra:
            record["matrices"] = self.algebra.to_dict(list(self.sections))
        return record


@dataclass(frozen=True, kw_only=True)
class ClassicCheckResult(CheckResult):
    verdicts: tuple[Verdict, ...] = field(repr=False)

    def to_dict(self) -> Json:
        runs = {
            each.run.name: each.check.to_dict() | each.to_dict() | {"notes": list(each.notes)}
            for each in self.verdicts
        }
        return super().to_dict() | {"runs": runs}
