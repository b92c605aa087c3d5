"""The load cases of a deck of members."""

from collections.abc import Iterator

from rcopt import limits
from rcopt.deck.blocks import Record
from rcopt.deck.members.names import Names
from rcopt.errors import DeckError, Problems
from rcopt.model.loads import Couple, Load, LoadCases, NodeLoad, PointLoad, Settlement, SpreadLoad

_ON_FRAME_NODE = {"right": (0, 1), "down": (1, -1), "moment": (2, 1)}  # direction and sign
_ON_NODE = {
    "frame": _ON_FRAME_NODE,
    "truss": {key: _ON_FRAME_NODE[key] for key in ("right", "down")},
    "grillage": {"down": (0, -1), "moment_x": (1, 1), "moment_y": (2, 1)},
}
_ON_MEMBER = {"udl": ("from", "to", "direction"), "point": ("at", "direction"), "couple": ("at",)}


def read_cases(deck: Record, names: Names, weights: list[float] | None) -> LoadCases:
    """`weights` are the members' self-weights, kN/m, if they are of concrete."""
    given, problems = deck["loads"], Problems()
    if not given:
        raise deck.error("loads", "there are no load cases; add one, such as `dead: [...]`")
    cases, count = {}, 0
    for case, entries in given.items():
        loads: list[Load] = []
        for entry in entries:
            with problems.gathering():
                if isinstance(entry, Record):
                    loads += _entry(entry, names)
                elif weights is None:
                    raise given.error(case, "self_weight needs concrete sections; give it as a udl")
                else:
                    loads += _self_weight(names, weights)
            if count + len(loads) > limits.LOADS:
                raise given.error(case, f"over the limit of {limits.LOADS:,} loads")
        cases[case] = tuple(loads)
        count += len(loads)
    problems.raise_any()
    return cases


def _self_weight(names: Names, weights: list[float]) -> Iterator[Load]:
    structure = names.structure
    for index, (member, weight) in enumerate(zip(structure.members, weights, strict=True)):
        yield SpreadLoad(index, 0.0, structure.length(member), weight, weight)


def _entry(entry: Record, names: Names) -> Iterator[Load]:
    targets = [key for key in ("node", "floor", "member") if key in entry]
    if len(targets) != 1:
        raise DeckError.at(entry.place, "a load needs just one of 'node', 'member' and 'floor'")
    if "member" in entry:
        kinds = [kind for kind in _ON_MEMBER if kind in entry]
        if len(kinds) != 1:
            raise DeckError.at(
                entry.place, "a load on a member is one of 'udl', 'point' and 'couple'"
            )
        kind = kinds[0]
        _refuse_other_keys(entry, ["member", kind, *_ON_MEMBER[kind]], f"a {kind} on a member")
        for member in names.members(entry["member"], entry.at("member")):
            yield _on_member(entry, kind, member, names)
        return
    forces = _ON_NODE[names.structure.type]
    what = f"a load on a node of a {names.structure.type}"
    _refuse_other_keys(entry, [*targets, *forces, "settlement"], what)
    if len(entry) == 1:
        raise DeckError.at(entry.place, f"this load has no size; add one of {', '.join(forces)}")
    for node in names.nodes(entry):
        if any(key in entry for key in forces):
            yield NodeLoad(node, _components(entry, forces), entry.place)
        if "settlement" in entry:
            yield _settlement(entry, node, names)


def _refuse_other_keys(entry: Record, allowed: list[str], what: str) -> None:
    if stray := [key for key in entry if key not in allowed]:
        raise entry.error(
            stray[0], f"'{stray[0]}' does not go with {what}, which takes {', '.join(allowed)}"
        )


def _components(
    given: dict[str, float], keys: dict[str, tuple[int, int]]
) -> tuple[float, float, float]:
    parts = [0.0, 0.0, 0.0]
    for key, (direction, sign) in keys.items():
        parts[direction] += sign * given.get(key, 0.0)
    return parts[0], parts[1], parts[2]


def _settlement(entry: Record, index: int, names: Names) -> Settlement:
    given, node = entry["settlement"], names.structure.nodes[index]
    moves = given if isinstance(given, dict) else {"down": given}
    forces = _ON_NODE[names.structure.type]
    keys = {key.replace("moment", "rotation"): way for key, way in forces.items()}
    for key in moves:
        if key not in keys or not node.held[keys[key][0]]:
            raise entry.error(
                "settlement", f"node {node.name} has no support that could settle '{key}'"
            )
    return Settlement(index, _components(moves, keys))


def _on_member(entry: Record, kind: str, index: int, names: Names) -> Load:
    structure, direction = names.structure, entry.get("direction", "down")
    member = structure.members[index]
    if member.post:
        raise entry.error(
            "member", f"{member.name} is a column under a grillage, and takes no load"
        )
    if structure.type == "truss" and (direction != "axial" or kind == "couple"):
        raise entry.error(
            kind,
            f"truss bar {member.name} carries no load across it; load its nodes, "
            "or use `type: frame` with `release: both`",
        )
    if structure.type == "grillage" and direction in ("right", "axial"):
        raise entry.error(
            "direction", "the loads on a grillage act down; use a negative one for up"
        )
    if kind == "udl":
        first, last = entry["udl"][0], entry["udl"][-1]
        return SpreadLoad(index, *names.stretch(entry, index), first, last, direction)
    if "at" not in entry:
        raise entry.error(
            kind, f"this {kind} has no 'at'; give its distance from the member's start"
        )
    at = names.position(entry, "at", index)
    if kind == "couple":
        return Couple(index, at, entry["couple"])
    return PointLoad(index, at, entry["point"], direction)
