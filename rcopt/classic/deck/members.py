"""Phase I's beams and columns. A later entry overrides an earlier one."""

from collections import defaultdict
from collections.abc import Callable
from typing import TypeVar

from rcopt.classic.model import Beam, ClassicColumn
from rcopt.deck.blocks import Record
from rcopt.errors import DeckError, Place, Problem, Problems
from rcopt.phrases import some

_Member = TypeVar("_Member")

_ALTERNATIVE_KEY = {"dead": "dead_moment", "live": "live_moment"}
_ALTERNATIVE_KEY |= {moment: load for load, moment in _ALTERNATIVE_KEY.items()}


def read_beams(phase1: Record) -> tuple[Beam, ...]:
    bays = phase1["bays"]
    beams = _merged_entries(phase1, "beams", phase1["storeys"] * bays)
    peers = [index % bays for index in range(len(beams))]
    return _build("B", beams, _beam, "length", peers, "the beams of a bay have one length")


def read_columns(phase1: Record) -> tuple[ClassicColumn, ...]:
    lines = phase1["bays"] + 1
    columns = _merged_entries(phase1, "columns", phase1["storeys"] * lines)
    peers = [index - index % lines for index in range(len(columns))]
    return _build("C", columns, _column, "height", peers, "the columns of a storey have one height")


def _merged_entries(phase1: Record, key: str, count: int) -> list[Record]:
    """The values of each member, from all the entries that give its number."""
    members = [Record(phase1.at(key)) for _ in range(count)]
    problems = Problems()
    for entry in phase1[key]:
        numbers = entry["number"] or range(1, count + 1)
        if max(numbers) > count:
            problems.add(entry.at("number"), f"number {max(numbers)}: the frame has {count} {key}")
            continue
        values = {name: (value, entry.at(name)) for name, value in entry.items()}
        if isinstance(entry.get("steel_length"), Record):
            lengths, place = values.pop("steel_length")
            values |= {f"steel_length: {part}": (length, place) for part, length in lengths.items()}
        for load in ("dead", "live"):
            if load in entry and f"{load}_moment" in entry:
                problems.add(entry.at(load), f"'{load}' and '{load}_moment' are one load; keep one")
        for member in (members[number - 1] for number in numbers):
            member.place = member.place if member else entry.place
            for name, (value, place) in values.items():
                member.pop(_ALTERNATIVE_KEY.get(name, ""), None)
                member[name], member.places[name] = value, place
    problems.raise_any()
    return members


def _build(
    prefix: str,
    members: list[Record],
    make: Callable[[Record], _Member],
    shared: str,
    peers: list[int],
    why_shared: str,
) -> tuple[_Member, ...]:
    """The members. Each must agree with its peer in `shared`. A mistake is reported once."""
    built = []
    affected: dict[tuple[Place, str], list[str]] = defaultdict(list)
    for index, (member, peer) in enumerate(zip(members, peers, strict=True)):
        try:
            built.append(make(member))
            if member[shared] != members[peer].get(shared, member[shared]):
                place = max(member.at(shared), members[peer].at(shared))
                raise DeckError.at(
                    place, f"{shared} differs from {prefix}{peer + 1}'s; {why_shared}"
                )
        except DeckError as error:
            for problem in error.problems:
                affected[problem.place, problem.message].append(f"{prefix}{index + 1}")
    if affected:
        raise DeckError(
            *(Problem(at, f"{some(who)}: {what}") for (at, what), who in affected.items())
        )
    return tuple(built)


def _require(member: Record, *keys: str) -> None:
    missing = [
        f"'{key}'" for key in keys if key not in member and _ALTERNATIVE_KEY.get(key) not in member
    ]
    if missing:
        raise DeckError.at(member.place, f"{', '.join(missing)} is missing; add it")


def _beam(beam: Record) -> Beam:
    steel_lengths = "steel_length: end", "steel_length: mid"
    _require(beam, "length", "width", "effective_depth", "EI", *steel_lengths, "dead", "live")
    length, depth = beam["length"], beam["effective_depth"]
    flange_width = beam.get("flange_width", beam["width"])
    # The paper's data have neither of these two. The defaults are a thin flange and usual cover.
    flange_depth = beam.get("flange_depth", depth / 5)
    axis_distance = beam.get("axis_distance", min(50.0, depth / 5))
    if flange_width < beam["width"]:
        raise beam.error("flange_width", "flange_width is less than width; give the whole flange")
    if flange_depth > depth:
        raise beam.error("flange_depth", "flange_depth is more than effective_depth; reduce it")
    if axis_distance > 0.3 * depth:
        raise beam.error("axis_distance", "axis_distance is over 0.3 effective_depth; reduce it")
    for key in steel_lengths:
        if beam[key] > length:
            raise beam.error(key, f"{key} is longer than the beam; shorten it")
    return Beam(
        length,
        beam["width"],
        depth,
        flange_width,
        flange_depth,
        axis_distance,
        beam["EI"],
        beam[steel_lengths[0]],
        beam[steel_lengths[1]],
        *(
            free_moment(beam[load], length) if load in beam else beam[f"{load}_moment"]
            for load in ("dead", "live")
        ),
    )


def free_moment(load: float, length: float) -> float:
    """w L^2 / 8, kNm, rounded so that it prints cleanly on a card."""
    return float(f"{load * length**2 / 8:.14g}")


def _column(column: Record) -> ClassicColumn:
    _require(column, "height", "breadth", "depth", "effective_depth", "EI")
    depth, height = column["depth"], column["height"]
    if not 0.6 * depth <= column["effective_depth"] < depth:
        raise column.error(
            "effective_depth",
            f"effective_depth must be from 0.6 to under 1 times depth ({depth:g})",
        )
    if column.get("steel_length", 0) > height:
        raise column.error("steel_length", "steel_length is longer than the column; shorten it")
    steel_length = column.get("steel_length", height / 2)
    return ClassicColumn(
        height, column["breadth"], depth, column["effective_depth"], column["EI"], steel_length
    )
