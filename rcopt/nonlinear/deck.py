"""The blocks of the nonlinear method: reading them, and writing `steel_types` for `--save-deck`."""

from collections.abc import Iterator
from typing import Any

from rcopt.deck.blocks import Record
from rcopt.deck.members.combinations import CombinationSets
from rcopt.deck.members.names import Names
from rcopt.deck.members.schema import NONLINEAR_KEYS
from rcopt.deck.tree import keyword
from rcopt.deck.values import suggestion
from rcopt.errors import DeckError, Problems
from rcopt.model.materials import Materials
from rcopt.model.nonlinear import DeflectionLimit, NonlinearPlan, SteelLayer, SteelType
from rcopt.model.reinforced import ConcreteSection
from rcopt.model.structure import Structure

_SHORTEST_LAYER = 0.02  # m


def read_nonlinear(
    deck: Record,
    names: Names,
    sections: list[ConcreteSection],
    materials: Materials,
    sets: CombinationSets,
) -> NonlinearPlan:
    types, limits, problems = [], list[DeflectionLimit](), Problems()
    for name, given in deck.get("steel_types", {}).items():
        with problems.gathering():
            types.append(_steel_type(name, given, names, sections))
    for given in deck.get("deflections", ()):
        with problems.gathering():
            limits += _deflections(given, names, sets)
    problems.raise_any()

    settings = dict(deck.get("nonlinear", {}))
    weights = settings.pop("objective", {"cost": 1.0})
    if not any(weights.values()):
        raise deck["nonlinear"].error("objective", "give cost or carbon a weight above 0")
    own = [key for key in NONLINEAR_KEYS if key in deck]
    foreign = [key for key in ("links", "rotation_capacity") if deck.get(key)]
    foreign += [k for k in ("EI", "EA") if any(k in each for each in deck["sections"].values())]
    return NonlinearPlan(
        tuple(types),
        tuple(limits),
        cost_weight=weights.get("cost", 0.0),
        carbon_weight=weights.get("carbon", 0.0),
        own_keys=tuple(own + ["hardening"] * (materials.steel.hardening > 1)),
        foreign_keys=tuple(foreign + ["zones"] * ("zones" in deck and bool(types))),
        **settings,
    )


def _steel_type(
    name: str, given: Record, names: Names, sections: list[ConcreteSection]
) -> SteelType:
    if given.get("min", 0.0) > given.get("max", float("inf")):
        raise given.error("max", f"type {name}: max is below min; raise it")
    layers: list[SteelLayer] = []
    for entry in given["layers"]:
        axis_distance = entry.get("axis_distance")
        for member in names.members(entry["member"], entry.at("member")):
            layer = SteelLayer(member, entry["face"], *names.stretch(entry, member), axis_distance)
            if layer.end - layer.start < _SHORTEST_LAYER:
                raise entry.error("to", f"a layer is at least {_SHORTEST_LAYER:g} m long")
            if (axis_distance or 0) > sections[member].depth / 2:
                raise entry.error(
                    "axis_distance", "this layer is past mid-depth; measure from the other face"
                )
            if layer in layers:
                raise entry.error("member", f"type {name} has this layer twice; keep one")
            layers.append(layer)
    bounds = given.get("area"), given.get("min"), given.get("max")
    prices = given.get("cost", 1.0), given.get("carbon", 1.0)
    return SteelType(name, tuple(layers), *bounds, *prices, given.place)


def _deflections(given: Record, names: Names, sets: CombinationSets) -> Iterator[DeflectionLimit]:
    for one, other in (("node", "member"), ("limit", "span_ratio")):
        if (one in given) == (other in given):
            raise DeckError.at(given.place, f"a deflection takes either '{one}' or '{other}'")
    on_nodes = "node" in given
    if on_nodes and "span_ratio" in given:
        raise given.error("span_ratio", "a node has no span; give a limit, or name a member")
    if not on_nodes and "direction" in given:
        raise given.error("direction", "a member deflects across itself; remove 'direction'")

    base = _relative_to(given, names.structure)
    rule = given.get("limit"), given.get("span_ratio"), _service_names(given, sets), base
    horizontal, creep = given.get("direction") == "horizontal", given.get("creep")
    for node in names.nodes(given) if on_nodes else ():
        if node == base:
            raise given.error("relative_to", "a node cannot move relative to itself")
        yield DeflectionLimit(node, None, *rule, horizontal, creep)
    for member in () if on_nodes else names.members(given["member"], given.at("member")):
        yield DeflectionLimit(None, member, *rule, horizontal, creep)


def _relative_to(given: Record, structure: Structure) -> int | str:
    words = ("ground",) if "node" in given else ("ground", "supports")
    if "relative_to" not in given:
        return words[-1]
    name, nodes = given["relative_to"], [node.name for node in structure.nodes]
    if name in nodes:
        return nodes.index(name)
    if keyword(name) in words:
        return keyword(name)
    advice = suggestion(name, [*words, *nodes])
    raise given.error("relative_to", f"relative_to: '{name}' is not known here; {advice}")


def _service_names(given: Record, sets: CombinationSets) -> tuple[str, ...]:
    groups = {"characteristic": sets.characteristic, "quasi_permanent": sets.quasi_permanent}
    known, found = sets.characteristic | sets.quasi_permanent, []
    for name in given.get("combinations", ("quasi_permanent",)):
        if name not in known and keyword(name) not in groups:
            advice = suggestion(name, [*groups, *known])
            raise given.error("combinations", f"'{name}' is no service combination; {advice}")
        found += [name] if name in known else list(groups[keyword(name)])
    if not found:
        raise given.error("combinations", "this limit has no service combination; name one")
    return tuple(dict.fromkeys(found))


def type_block(structure: Structure, types: tuple[SteelType, ...]) -> dict[str, Any]:
    def layer_entry(layer: SteelLayer) -> dict[str, Any]:
        member = structure.members[layer.member]
        entry: dict[str, Any] = {"member": member.name, "face": layer.face}
        if layer.start > 0 or layer.end < structure.length(member):
            entry |= {"from": layer.start, "to": layer.end}
        return entry | ({"axis_distance": layer.axis_distance} if layer.axis_distance else {})

    def type_entry(each: SteelType) -> dict[str, Any]:
        areas = {"area": each.area, "min": each.least, "max": each.most}
        prices = {"cost": each.cost, "carbon": each.carbon}
        return (
            {key: area for key, area in areas.items() if area is not None}
            | {key: price for key, price in prices.items() if price != 1}
            | {"layers": [layer_entry(layer) for layer in each.layers]}
        )

    return {each.name: type_entry(each) for each in types}
