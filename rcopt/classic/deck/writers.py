"""A classic model as YAML or as cards. Reading either gives the same model again."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby, takewhile
from typing import Any

from rcopt.classic.deck.cards import CHART_CARDS, COMMENT, LIST_CARDS, MEMBER_CARDS, PHASE1_CARDS
from rcopt.classic.deck.members import free_moment
from rcopt.classic.model import Beam, ClassicFrame, Run
from rcopt.classic.numbering import Numbering
from rcopt.deck.yaml_writer import yaml_text
from rcopt.version import DECK_FORMAT

_Block = dict[str, Any]


def as_yaml(frame: ClassicFrame) -> str:
    phase1 = _phase1(frame)
    phase1["beams"] = _entries([_with_loads(_beam(beam)) for beam in frame.beams])
    phase1["columns"] = _entries(list(map(asdict, frame.columns)))
    blocks = {"rcopt": DECK_FORMAT, "title": frame.title, "phase1": phase1}
    if frame.runs:
        blocks["phase2"] = [_run(run, frame.numbering) for run in frame.runs]
    return "".join(f"{line}\n" for line in _opening_comment(frame)) + yaml_text(blocks)


def as_cards(frame: ClassicFrame) -> str:
    phase1 = _phase1(frame)
    lines = _opening_comment(frame)
    lines += [f"RCOPT {DECK_FORMAT}", f"TITLE {frame.title}", "", "PHASE I"]
    for name in ("FRAME", "STRENGTHS", "FACTORS"):
        lines += _cards(name, PHASE1_CARDS[name], [phase1])
    for name, layout in MEMBER_CARDS.items():
        lines += _cards(name, layout, phase1["columns" if name == "COLUMN" else "beams"])
    lines += ["# total shear in each storey, lowest first", *_list_card("WIND", frame.wind_shear)]
    for name in ("MINIMUM", "MAXIMUM"):
        if f"{name.lower()}_steel_percent" in phase1:
            lines += _cards(name, PHASE1_CARDS[name], [phase1])
    for scope, chart in phase1.get("charts", {}).items():
        for name, key in CHART_CARDS.items():
            if key in chart:
                lines += _list_card(f"{name} {scope}", [x for line in chart[key] for x in line])
    if frame.runs:
        lines += ["", "PHASE II", *_hinge_order(frame.numbering)]
    for run in frame.runs:
        lines += _run_cards(run, frame.numbering)
    return "\n".join(lines) + "\n"


def _opening_comment(frame: ClassicFrame) -> list[str]:
    lines = takewhile(lambda line: not line or COMMENT.match(line), frame.source.text.split("\n"))
    return ["#" + line.lstrip()[1:] for line in lines if line]


def _phase1(frame: ClassicFrame) -> _Block:
    charts: dict[str, _Block] = defaultdict(dict)
    for key, by_section in (("area", frame.area_charts), ("rotation", frame.rotation_charts)):
        for scope, lines in frame.numbering.by_name(by_section, None).items():
            charts[scope][key] = lines
    blocks = {
        "storeys": frame.storeys,
        "bays": frame.bays,
        "strengths": {"concrete": frame.concrete_strength, "steel": frame.steel_strength},
        "factors": _given(asdict(frame.factors)),
        "beams": [{"number": n, **_beam(beam)} for n, beam in enumerate(frame.beams, 1)],
        "columns": [{"number": n, **asdict(column)} for n, column in enumerate(frame.columns, 1)],
        "wind_shear": frame.wind_shear,
        "minimum_steel_percent": _given(asdict(frame.minimum_steel)),
        "maximum_steel_percent": _given(asdict(frame.maximum_steel)),
        "charts": dict(charts),
    }
    return _given(blocks)


def _given(block: _Block) -> _Block:
    return {key: value for key, value in block.items() if value not in (None, {})}


def _beam(beam: Beam) -> _Block:
    block = asdict(beam)
    lengths = {"end": block.pop("end_steel_length"), "mid": block.pop("mid_steel_length")}
    return block | {"steel_length": lengths}


def _with_loads(beam: _Block) -> _Block:
    """The beam with loads in kN/m for its free moments, where they give exactly those moments."""
    for case in ("dead", "live"):
        load = round(8 * beam[f"{case}_moment"] / beam["length"] ** 2, 6)
        if free_moment(load, beam["length"]) == beam[f"{case}_moment"] and load <= 1e5:
            del beam[f"{case}_moment"]
            beam[case] = load
    return beam


def _entries(members: list[_Block]) -> list[_Block]:
    """The commonest member for `all`, and then what differs in the others."""
    by_text = {repr(member): member for member in members}
    usual = by_text[Counter(map(repr, members)).most_common(1)[0][0]]
    return [{"number": "all", **usual}] + [
        {
            "number": [n for n, other in enumerate(members, 1) if other == member],
            **{key: value for key, value in member.items() if value != usual.get(key)},
        }
        for member in by_text.values()
        if member != usual
    ]


def _run(run: Run, numbering: Numbering) -> _Block:
    block: _Block = {"name": run.name, "loading": run.loading}
    block |= _given({"serviceability": run.serviceability, "symmetric": run.symmetric or None})
    for key, values in _lists(run):
        if isinstance(values, str):
            block[key] = values
        elif isinstance(values[0], bool):
            block[key] = numbering.by_name(list(map(int, values)), 0)
        else:
            block[key] = numbering.by_name(values, None)
    return block


def _lists(run: Run) -> Iterator[tuple[str, Any]]:
    """The lists by section that a run must have, and any others that are not blank."""
    for key in LIST_CARDS.values():
        values = getattr(run, key)
        needed = key == "hinges" or (key == "lower" and run.serviceability is None)
        if needed or any(value is not None and value is not False for value in values):
            yield key, values


def _run_cards(run: Run, numbering: Numbering) -> list[str]:
    lines = ["", f"RUN {run.name}", f"LOADING {run.loading}"]
    if run.serviceability is not None:
        lines.append(f"SERVICEABILITY {_field(run.serviceability)}")
    cards = {key: name for name, key in LIST_CARDS.items()}
    for key, values in _lists(run):
        if isinstance(values, str):
            lines.append(f"{cards[key]} {values.upper()}")
            continue
        for which, sections in (("BASIC", numbering.basic()), ("NON-BASIC", numbering.non_basic())):
            lines += _list_card(f"{cards[key]} {which}", [values[each] for each in sections])
    return [*lines, "SYMMETRIC YES"] if run.symmetric else lines


def _hinge_order(numbering: Numbering) -> list[str]:
    lines = []
    for label, sections in (("basic", numbering.basic()), ("non-basic", numbering.non_basic())):
        text = f"{label} hinges: " + " ".join(numbering.names[each] for each in sections)
        lines += textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent="#   ")
    return lines


def _cards(name: str, layout: str, blocks: list[_Block]) -> list[str]:
    paths = layout.split()
    rows = [[_field(_at(block, path)) for path in paths] for block in blocks]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    legend = " ".join(path if "steel_length" in path else path.split(".")[-1] for path in paths)
    cards = [" ".join([name, *map(str.rjust, row, widths)]) for row in rows]
    return [*textwrap.wrap(legend, 100, initial_indent="# ", subsequent_indent="#   "), *cards]


def _at(block: Any, path: str) -> Any:
    for key in path.split("."):
        block = block.get(key)
    return block


def _list_card(name: str, values: Sequence[Any]) -> list[str]:
    fields = []
    for field, same in groupby(map(_field, values)):
        times = len(list(same))
        fields += [f"{times}*{field}"] if times > 3 else [field] * times
    text = " ".join([name, *fields])
    return textwrap.wrap(text, 100, subsequent_indent="    ", break_on_hyphens=False)


def _field(value: float | None) -> str:
    return "-" if value is None else repr(float(value)).removesuffix(".0")
