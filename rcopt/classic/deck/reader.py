"""A classic deck's tree to its model."""

from typing import Any

from rcopt import limits
from rcopt.classic.deck.members import read_beams, read_columns
from rcopt.classic.deck.schema import SCHEMA
from rcopt.classic.model import ClassicFrame, Factors, Lines, Run, SteelPercent
from rcopt.classic.numbering import Numbering
from rcopt.deck.blocks import Record
from rcopt.deck.document import Document
from rcopt.deck.tree import keyword
from rcopt.deck.values import suggestion
from rcopt.errors import DeckError, Problems

_LISTS = {"basic": "basic", "non_basic": "non-basic"}


def read(document: Document) -> ClassicFrame:
    deck = document.read(SCHEMA)
    phase1 = deck["phase1"]
    storeys, bays = phase1["storeys"], phase1["bays"]
    if storeys * (2 * bays + 1) > limits.CLASSIC_MEMBERS:
        raise phase1.error("storeys", f"over the limit of {limits.CLASSIC_MEMBERS:,} members")
    sections = _Sections(Numbering(storeys, bays))
    problems = Problems()
    with problems.gathering():
        beams = read_beams(phase1)
    with problems.gathering():
        columns = read_columns(phase1)
    with problems.gathering():
        area_charts, rotation_charts = _charts(phase1, sections)
    wind_shear = phase1.get("wind_shear", (0.0,) * storeys)
    if len(wind_shear) != storeys:
        problems.add(
            phase1.at("wind_shear"),
            f"wind_shear has {len(wind_shear)} values; give {storeys}, one for each storey",
        )
    runs: dict[str, Run] = {}
    for number, entry in enumerate(deck.get("phase2", ()), start=1):
        with problems.gathering():
            run = _run(entry, f"run {number}", sections, phase1)
            if runs.setdefault(run.name, run) is not run:
                raise entry.error("name", f"the run name '{run.name}' is repeated; change one")
    problems.raise_any()
    return ClassicFrame(
        title=document.title(deck),
        source=document.source,
        storeys=storeys,
        bays=bays,
        concrete_strength=phase1["strengths"]["concrete"],
        steel_strength=phase1["strengths"]["steel"],
        factors=Factors(**phase1["factors"]),
        beams=beams,
        columns=columns,
        wind_shear=wind_shear,
        minimum_steel=_percent(phase1.get("minimum_steel_percent", {})),
        maximum_steel=_percent(phase1.get("maximum_steel_percent", {})),
        area_charts=area_charts,
        rotation_charts=rotation_charts,
        runs=tuple(runs.values()),
    )


class _Sections:
    """Spreads values that are given by name, or as lists, over the critical sections."""

    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self._scopes = numbering.scopes()
        self._names = {keyword(name): name for name in self._scopes}
        self._narrowness = {name: rank for rank, name in enumerate(self._scopes)}

    def named(self, given: Record, label: str) -> list[tuple[list[int], str]]:
        """The sections that each key stands for. The narrower come later, and so they win."""
        keys: dict[str, str] = {}
        problems = Problems()
        for key in given:
            name = self._names.get(keyword(key))
            if name is None:
                advice = suggestion(key, self._scopes)
                problems.add(given.at(key), f"{label}: this frame has no section '{key}'; {advice}")
            elif keys.setdefault(name, key) != key:
                problems.add(given.at(key), f"{label}: '{name}' is repeated; keep one")
        problems.raise_any()
        in_order = sorted(keys, key=self._narrowness.__getitem__)
        return [(self._scopes[name].tolist(), keys[name]) for name in in_order]

    def spread(self, run: Record, label: str) -> tuple[Any, ...]:
        given = run.get(label)
        if not isinstance(given, Record):
            return (given,) * self.numbering.count
        if any(keyword(key) in _LISTS for key in given):
            return self._from_lists(given, label)
        values = [None] * self.numbering.count
        for sections, key in self.named(given, label):
            if isinstance(given[key], tuple):
                raise given.error(key, f"{label}: {key} takes one value, not a list")
            for section in sections:
                values[section] = given[key]
        return tuple(values)

    def _from_lists(self, given: Record, label: str) -> tuple[Any, ...]:
        if sorted(map(keyword, given)) != sorted(_LISTS):
            raise DeckError.at(
                given.place,
                f"{label} takes one basic list and one non-basic list, and nothing beside them",
            )
        hinges = {"basic": self.numbering.basic(), "non_basic": self.numbering.non_basic()}
        keys = {keyword(key): key for key in given}
        values: dict[int, Any] = {}
        problems = Problems()
        for name, sections in hinges.items():
            entry = given[keys[name]]
            listed = entry if isinstance(entry, tuple) else (entry,)
            if len(listed) != len(sections):
                problems.add(
                    given.at(keys[name]),
                    f"{label} has {len(listed)} values for the {_LISTS[name]} hinges; "
                    f"give {len(sections)}, one for each",
                )
            values |= dict(zip(sections.tolist(), listed, strict=False))
        problems.raise_any()
        return tuple(values[section] for section in range(self.numbering.count))


def _run(entry: Record, default_name: str, sections: _Sections, phase1: Record) -> Run:
    problems = Problems()
    if entry["loading"] == "I" and "combined" not in phase1["factors"]:
        problems.add(entry.at("loading"), "loading I needs the 'combined' factor in Phase I")
    if "serviceability" not in entry and "lower" not in entry:
        problems.add(entry.place, "this run has no lower bounds; add 'serviceability' or 'lower'")
    spread = {}
    for label in ("lower", "upper", "hinges", "moment_change", "steel", "rotations"):
        with problems.gathering():
            spread[label] = sections.spread(entry, label)
    problems.raise_any()
    hinges = entry.get("hinges", "case1")
    return Run(
        entry.get("name", default_name),
        entry["loading"],
        entry.get("serviceability"),
        spread["lower"],
        spread["upper"],
        hinges if isinstance(hinges, str) else tuple(map(bool, spread["hinges"])),
        tuple(map(bool, spread["moment_change"])),
        entry.get("symmetric", False),
        spread["steel"],
        spread["rotations"],
        entry.place,
    )


def _charts(phase1: Record, sections: _Sections) -> list[tuple[Lines | None, ...]]:
    given = phase1.get("charts", Record(phase1.place))
    charts: dict[str, list[Lines | None]] = {
        kind: [None] * sections.numbering.count for kind in ("area", "rotation")
    }
    for indices, key in sections.named(given, "charts"):
        chart = given[key]
        if any(slope < 0 for _, slope in chart.get("area", ())):
            raise chart.error(
                "area", "this area falls as the moment grows; give a slope of 0 or more"
            )
        for kind, lines in chart.items():
            for section in indices:
                charts[kind][section] = lines
    return [tuple(each) for each in charts.values()]


def _percent(given: float | dict[str, float]) -> SteelPercent:
    return SteelPercent(**given) if isinstance(given, dict) else SteelPercent(given, given)
