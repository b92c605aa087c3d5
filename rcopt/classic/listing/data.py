"""The data of a classic deck, echoed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import astuple
from itertools import groupby
from typing import Any

from rcopt.classic.model import Beam, ClassicColumn, ClassicFrame, Lines, Run, SteelPercent
from rcopt.classic.sections import MOST_STEEL
from rcopt.report.printer import Printer, fixed, plain

_CASES = {
    ("case1", "I"): "case 1, at the leeward ends of beams",
    ("case1", "II"): "case 1, at the ends of beams",
    "case2": "case 2, at the ends of beams and in columns",
    "case3": "case 3, anywhere",
}


def print_phase1(printer: Printer, frame: ClassicFrame) -> None:
    printer.chapter("PHASE I: FRAME AND MEMBER PROPERTIES")
    factors = frame.factors
    combined = f"{plain(factors.combined)} x (dead + live + wind)" if factors.combined else "none"
    default_most = MOST_STEEL if None in frame.area_charts else SteelPercent()
    facts = [
        ("Storeys, bays", f"{frame.storeys}, {frame.bays}; fixed bases"),
        ("Design strength of concrete", f"{plain(frame.concrete_strength)} N/mm2"),
        ("Design strength of steel", f"{plain(frame.steel_strength)} N/mm2"),
        ("Loading I", combined),
        ("Loading II", f"{plain(factors.dead)} x dead + {plain(factors.live)} x live"),
        ("Wind shear, lowest storey first", ", ".join(map(plain, frame.wind_shear)) + " kN"),
        ("Minimum steel", _percentages(frame.minimum_steel, SteelPercent())),
        ("Maximum steel", _percentages(frame.maximum_steel, default_most)),
        ("Steel charts, mm2 for M in kNm", _charts(frame, frame.area_charts, "greatest")),
        ("Rotation capacity, rad", _charts(frame, frame.rotation_charts, "least")),
    ]
    printer.facts(facts)
    printer.heading("BEAMS")
    beams = _alike("B", frame.beams)
    printer.table(
        [
            *("\n\nbeam", "\nlength\nm", "\nwidth\nmm", "effective\ndepth\nmm"),
            *("flange\nwidth\nmm", "flange\ndepth\nmm", "axis\ndistance\nmm", "\nEI\nkN m2"),
        ],
        ([names, *map(plain, astuple(beam)[:7])] for beam, names in beams),
    )
    printer.table(
        [
            *("\nbeam", "end steel\nlength, m", "mid steel\nlength, m"),
            *("dead\nkN/m", "live\nkN/m", "dead WL/8\nkNm", "live WL/8\nkNm"),
        ],
        ([names, *_steel_lengths_and_loads(beam)] for beam, names in beams),
    )
    printer.heading("COLUMNS")
    printer.table(
        [
            *("\ncolumn", "height\nm", "breadth\nmm", "depth\nmm"),
            *("effective\ndepth, mm", "EI\nkN m2", "steel\nlength, m"),
        ],
        ([names, *map(plain, astuple(column))] for column, names in _alike("C", frame.columns)),
    )


def print_phase2(printer: Printer, frame: ClassicFrame, run: Run) -> None:
    rules, numbering = frame.rules(run), frame.numbering

    def bounds(values: Sequence[float]) -> str:
        named = numbering.by_name(values, float("inf"))
        return "; ".join(f"{name} {fixed(value, 3)}" for name, value in named.items()) or "none"

    def marked(flags: Sequence[bool]) -> str:
        named = numbering.by_name(flags, False)
        return "; ".join(name if on else f"not {name}" for name, on in named.items()) or "none"

    facts = []
    if run.serviceability is not None:
        ratio = f"{plain(run.serviceability)} / {fixed(frame.ultimate_factor(run.loading), 3)}"
        facts.append(("Serviceability / ultimate factor", ratio))
    hinges = _CASES.get((str(run.hinges), run.loading)) or _CASES.get(str(run.hinges))
    facts += [
        ("Lower bound on x = M / elastic M", bounds(rules.lower.tolist())),
        ("Upper bound on x", bounds(rules.upper.tolist())),
        ("Plastic hinges allowed", hinges or marked(rules.may_hinge.tolist())),
        ("Change of sign allowed", marked(run.moment_change)),
        ("Symmetric steel", "yes" if run.symmetric else "no"),
    ]
    printer.facts(facts)


def _steel_lengths_and_loads(beam: Beam) -> list[str]:
    moments = beam.dead_moment, beam.live_moment
    loads = [8 * moment / beam.length**2 for moment in moments]
    lengths = beam.end_steel_length, beam.mid_steel_length
    return [*map(plain, lengths), *map(fixed, loads), *map(fixed, moments)]


def _percentages(given: SteelPercent, default: SteelPercent) -> str:
    beams = default.beams if given.beams is None else given.beams
    columns = default.columns if given.columns is None else given.columns
    parts = [f"{plain(beams)}% of b d in beams"] if beams is not None else []
    parts += [f"{plain(columns)}% of b h in columns"] if columns is not None else []
    return ", ".join(parts) or "none"


def _charts(frame: ClassicFrame, charts: Sequence[Lines | None], governing: str) -> str:
    parts = []
    for name, lines in frame.numbering.by_name(charts, None).items():
        terms = [f"{plain(a)} {'-' if b < 0 else '+'} {plain(abs(b))} |M|" for a, b in lines or ()]
        choice = f"the {governing} of " if len(terms) > 1 else ""
        parts.append(f"{name}: {choice}{', '.join(terms)}")
    if None in charts:
        parts.append(f"{'elsewhere ' if parts else ''}from the sections")
    return "; ".join(parts)


def _alike(prefix: str, members: Sequence[Any]) -> list[tuple[Any, str]]:
    """Each distinct member, and the names of all like it: `B1-B4, B7`."""
    numbers: dict[Beam | ClassicColumn, list[int]] = defaultdict(list)
    for number, member in enumerate(members, start=1):
        numbers[member].append(number)
    return [(member, _ranges(prefix, each)) for member, each in numbers.items()]


def _ranges(prefix: str, numbers: list[int]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0])]
    return ", ".join(f"{prefix}{r[0]}" + (f"-{prefix}{r[-1]}" if len(r) > 1 else "") for r in runs)
