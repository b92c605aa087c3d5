"""The deck's keys for bars, links, supports' widths and detailing; and those of `--save-deck`."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rcopt.deck.blocks import Record
from rcopt.deck.members.names import Names
from rcopt.deck.values import suggestion
from rcopt.errors import Problems
from rcopt.model.reinforced import FACES, Bars, Bend, ConcreteSection, Detailing, Links
from rcopt.model.structure import Structure

_BEND_KEYS = {"start_bend": "from", "end_bend": "to"}
_LIGHTEST = Detailing(mark_charge=0.0, bar_charge=0.0, layer_charge=0.0, sharing=0.0)


def read_detailing(deck: Record) -> Detailing:
    given = dict(deck.get("detailing", {}))
    return replace(_LIGHTEST if given.pop("style", "") == "lightest" else Detailing(), **given)


def read_support_widths(deck: Record, structure: Structure) -> dict[int, float]:
    """In mm, by node."""
    supports = {node.name: index for index, node in enumerate(structure.nodes) if any(node.held)}
    widths = {}
    if given := deck.get("beam", {}).get("support_width"):
        if len(given) not in (1, len(supports)):
            raise deck["beam"].error(
                "support_width",
                f"support_width has {len(given)} widths; give one, or one for each of the "
                f"{len(supports)} supports",
            )
        widths = dict(zip(supports.values(), given * (len(supports) // len(given)), strict=True))
    for name, width in deck.get("support_widths", {}).items():
        if name not in supports:
            raise deck["support_widths"].error(
                name,
                f"support_widths: there is no support at '{name}'; {suggestion(name, supports)}",
            )
        widths[supports[name]] = width
    for member in structure.members:
        taken = (widths.get(member.start, 0.0) + widths.get(member.end, 0.0)) / 2e3
        if taken > 0.8 * structure.length(member):
            block, key = (deck["beam"], "support_width") if given else (deck, "support_widths")
            raise block.error(
                key, f"these supports leave {member.name} hardly any span; they are in mm"
            )
    return widths


def read_bars(deck: Record, names: Names, sections: list[ConcreteSection]) -> tuple[Bars, ...]:
    bars: list[Bars] = []
    problems = Problems()
    for name, entries in deck.get("bars", {}).items():
        with problems.gathering():
            for member in names.members((name,), deck["bars"].at(name)):
                length = names.structure.length(names.structure.members[member])
                for entry in entries:
                    bars += _bars(entry, name, member, length, sections[member])
    problems.raise_any()
    return tuple(bars)


def _bars(
    entry: Record, name: str, member: int, length: float, section: ConcreteSection
) -> Iterator[Bars]:
    """Without `from` or `to`, a bar is taken as anchored at that end of its member, and counts
    only within it: or else two members' bars would add up over the support between them."""
    start, end = entry.get("from", 0.0), entry.get("to", length)
    if end <= start or end <= 0 or start >= length:
        raise entry.error(
            "to",
            f"these bars miss {name}, which runs from 0 to {length:g}; 'to' must be beyond 'from'",
        )
    bars = Bars(
        *(member, "side", entry["count"], entry["diameter"], start, end),
        *(entry.get("layer", 1), entry.place),
        assumed=("from" not in entry, "to" not in entry),
        bends=(_bend(entry, "start_bend"), _bend(entry, "end_bend")),
    )
    if entry["face"] == "side":
        yield from (replace(bars, count=2, level=each) for each in _levels(entry, section))
    elif "level" in entry:
        raise entry.error("level", "only side bars have a 'level'; give these a 'layer'")
    yield from (replace(bars, face=face) for face in FACES if entry["face"] in (face, "both"))


def _bend(entry: Record, key: str) -> Bend | None:
    if key not in entry:
        return None
    if _BEND_KEYS[key] not in entry:
        raise entry.error(key, f"{key} needs '{_BEND_KEYS[key]}', which is where its corner is")
    bend = Bend(**entry[key]) if isinstance(entry[key], dict) else Bend(entry[key])
    if abs(bend.angle) < 0.1 or (bend.hook and abs(bend.angle) != 90):
        raise entry.error(key, f"{key} needs an angle other than 0, and with a hook one of 90")
    return bend


def _levels(entry: Record, section: ConcreteSection) -> list[float]:
    """Side bars are in pairs, which are spread evenly between the top and the bottom bars."""
    pairs, odd = divmod(entry["count"], 2)
    if odd or "layer" in entry or ("level" in entry and pairs > 1):
        raise entry.error(
            "count", "side bars have an even count, or with a 'level' a count of 2; and no 'layer'"
        )
    if entry.get("level", 0) >= section.depth:
        raise entry.error("level", f"this level is outside a section {section.depth:g} mm deep")
    return [entry["level"]] if "level" in entry else section.side_levels(pairs, entry["diameter"])


def read_links(deck: Record, names: Names) -> tuple[Links, ...]:
    by_member: dict[int, list[Links]] = defaultdict(list)
    problems = Problems()
    for name, entries in deck.get("links", {}).items():
        with problems.gathering():
            for member in names.members((name,), deck["links"].at(name)):
                for entry in entries:
                    start, end = names.stretch(entry, member)
                    if any(min(end, o.end) > max(start, o.start) for o in by_member[member]):
                        raise entry.error(
                            "from", f"these links overlap others on {name}; shorten one"
                        )
                    sizes = entry["diameter"], entry.get("legs", 2), entry["spacing"]
                    more = entry.place, entry.get("side_ties", 0)
                    by_member[member].append(Links(member, *sizes, start, end, *more))
    problems.raise_any()
    return tuple(links for each in by_member.values() for links in each)


def bar_blocks(
    structure: Structure, bars: tuple[Bars, ...], links: tuple[Links, ...]
) -> dict[str, Any]:
    blocks: dict[str, Any] = {"bars": defaultdict(list), "links": defaultdict(list)}
    for each in bars:
        entry: dict[str, Any] = {"face": each.face, "count": each.count, "diameter": each.diameter}
        entry |= {"from": each.start, "to": each.end}
        entry |= _unusual(each, layer=1, level=None)
        for key, bend in zip(_BEND_KEYS, each.bends, strict=True):
            if bend and (more := _unusual(bend, angle=90, hook=0, mandrel=None)):
                entry[key] = {"leg": bend.leg} | more
            elif bend:
                entry[key] = bend.leg
        blocks["bars"][structure.members[each.member].name].append(entry)
    for run in links:
        entry = {"diameter": run.diameter, "legs": run.legs, "spacing": run.spacing}
        entry |= {"from": run.start, "to": run.end} | _unusual(run, side_ties=0)
        blocks["links"][structure.members[run.member].name].append(entry)
    return {key: dict(block) for key, block in blocks.items()}


def _unusual(item: object, **usual: object) -> dict[str, Any]:
    return {key: getattr(item, key) for key, value in usual.items() if getattr(item, key) != value}
