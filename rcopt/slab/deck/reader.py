"""Reads a slab deck into a `Slab`, and writes a designed one back."""

from collections.abc import Iterator
from typing import Any

from rcopt import limits
from rcopt.codes import code_for
from rcopt.deck.blocks import Record
from rcopt.deck.document import Document
from rcopt.deck.materials import read_materials
from rcopt.deck.yaml_reader import parse_yaml
from rcopt.deck.yaml_writer import with_blocks
from rcopt.errors import DeckError, Place, Problems
from rcopt.model.materials import Materials
from rcopt.slab.deck import plan as slab_plan
from rcopt.slab.deck.schema import SCHEMA
from rcopt.slab.deck.steel import read_steel, read_zones
from rcopt.slab.model import (
    FACES,
    LineLoad,
    Load,
    Pressure,
    Settings,
    Slab,
    SlabBars,
    SlabPointLoad,
)
from rcopt.slab.shapes import SlabPlan

# For each kind of load, the keys that it needs and those that it may have.
_LOAD_KEYS = {"pressure": ((), ("region",)), "line": (("from", "to"), ()), "point": (("at",), ())}


def read(document: Document) -> Slab:
    deck = document.read(SCHEMA)
    block, problems = deck["slab"], Problems()
    with problems.gathering():
        outline, edges, holes = slab_plan.read_plan(block)
    with problems.gathering():
        materials = _materials(deck)
    problems.raise_any()

    plan = SlabPlan(outline, holes)
    columns, walls = slab_plan.read_supports(plan, block, problems)
    with problems.gathering():
        zones, ratios = read_zones(plan, deck)
        steel = read_steel(deck, zones)
        if "resistance" in block and (steel or any(zone.given for zone in zones)):
            raise block.error(
                "resistance", "the zones have steel of their own; keep one of the two"
            )
    loads = _loads(plan, deck, materials, problems)
    with problems.gathering():
        combinations = _combinations(deck)
    problems.raise_any()
    return Slab(
        title=document.title(deck),
        source=document.source,
        outline=outline,
        edges=edges,
        holes=holes,
        columns=columns,
        walls=walls,
        zones=zones,
        ratios=ratios,
        steel=steel,
        resistance=_resistance(block),
        loads=loads,
        combinations=combinations,
        materials=materials,
        method=deck.get("method"),
        settings=_settings(block),
        warnings=(
            *_warnings(deck, combinations),
            *(code_for(materials).warnings if materials else ()),
        ),
        place=block.at("outline"),
        **{key: block[key] for key in ("depth", "cover", "stiffness", "poisson") if key in block},
    )


def designed_deck(slab: Slab, method: str) -> str:
    """The slab's own deck, with its steel. Its `slab` block is written anew only if it must be."""
    block = _plain(Document(slab.source, parse_yaml(slab.source)).read(SCHEMA)["slab"])
    blocks: dict[str, Any] = {"method": method}
    if block.pop("resistance", None) is not None or not block.get("zones"):
        proposed = [
            {"name": zone.name, "face": zone.face, "angles": zone.angles}
            | ({"region": zone.region} if zone.region else {})
            for zone in slab.zones
        ]
        blocks["slab"] = block | {"zones": block.get("zones") or proposed}
    chosen = (zone.name for zone in slab.zones if not zone.given)
    blocks["steel"] = {name: list(map(_written, slab.steel[name])) for name in chosen}
    return with_blocks(slab.source, blocks)


def _written(bars: SlabBars) -> Any:
    return {"diameter": bars.diameter, "spacing": bars.spacing} if bars.spacing else bars.amount


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return list(map(_plain, value)) if isinstance(value, tuple) else value


def _materials(deck: Record) -> Materials | None:
    materials, block = read_materials(deck), deck["slab"]
    for key in ("depth", "cover"):
        if materials and key not in block:
            raise block.error("outline", f"a slab of concrete needs a `{key}`, in mm")
        if key in block and not materials:
            raise block.error(key, f"a {key} needs `materials: {{concrete: 30, steel: 500}}`")
    if materials and block["depth"] < 2 * (block["cover"] + min(materials.steel.bars)):
        raise block.error("cover", "the cover leaves no room for bars; deepen the slab")
    return materials


def _resistance(block: Record) -> dict[str, tuple[float, float]] | None:
    if "resistance" not in block:
        return None
    values = {face: block["resistance"].get(face, 0.0) for face in FACES}
    return {face: (v, v) if isinstance(v, float) else v for face, v in values.items()}


def _settings(block: Record) -> Settings:
    usual = Settings()
    element = block.get("element", usual.element)
    return Settings(
        element,
        block.get("yield", usual.condition if element == usual.element else "planes"),
        block.get("loadings", usual.loadings),
        block.get("accuracy", usual.accuracy),
        block.get("mesh"),
        block.get("max_elements", usual.max_elements),
    )


def _loads(
    plan: SlabPlan, deck: Record, materials: Materials | None, problems: Problems
) -> dict[str, tuple[Load, ...]]:
    cases = {}
    for case, items in deck["loads"].items():
        loads: list[Load] = []
        for item in items:
            with problems.gathering():
                if isinstance(item, Record):
                    loads.append(_load(plan, item))
                else:
                    loads.append(_self_weight(deck["slab"], materials, deck["loads"].at(case)))
        cases[case] = tuple(loads)
    return cases


def _self_weight(block: Record, materials: Materials | None, place: Place) -> Pressure:
    if materials is None:
        raise DeckError.at(place, "self_weight needs `materials` and a `depth`; or give a pressure")
    return Pressure(materials.concrete.unit_weight * block["depth"] / 1000, None, place)


def _load(plan: SlabPlan, record: Record) -> Load:
    kinds = [kind for kind in _LOAD_KEYS if kind in record]
    if len(kinds) != 1:
        raise DeckError.at(record.place, "a load takes just one of pressure, line and point")
    kind, (needed, optional) = kinds[0], _LOAD_KEYS[kinds[0]]
    for key in (*record, *needed):
        if key not in record:
            raise DeckError.at(record.place, f"a {kind} load needs '{key}'; add it")
        if key not in (kind, *needed, *optional):
            raise record.error(key, f"a {kind} load takes no '{key}'; remove it")
    if kind == "point":
        slab_plan.require_point(plan, record["at"], "the point load", record.place)
        return SlabPointLoad(record[kind], record["at"], record.place)
    if kind == "line":
        slab_plan.require_line(plan, record["from"], record["to"], "the line load", record.place)
        return LineLoad(record[kind], record["from"], record["to"], record.place)
    return Pressure(record[kind], slab_plan.read_region(plan, record, "a pressure"), record.place)


def _combinations(deck: Record) -> dict[str, dict[str, float]]:
    """The factors on the load cases. If the deck gives none, each case stands alone."""
    given = deck.get("combinations") or {case: {case: 1.0} for case in deck["loads"]}
    if not given:
        raise deck.error("loads", "loads is empty; give a case such as `live: [{pressure: 5}]`")
    if len(given) > limits.COMBINATIONS:
        raise deck.error("loads", f"combinations: over the limit of {limits.COMBINATIONS}")
    return {name: dict(factors) for name, factors in given.items()}


def _warnings(deck: Record, combinations: dict[str, dict[str, float]]) -> Iterator[str]:
    cases = deck["loads"]
    if not deck.get("combinations") and (len(cases) > 1 or "materials" in deck):
        yield "there are no combinations, so each load case acts alone and unfactored"
    for case in cases:
        if not any(case in factors for factors in combinations.values()):
            yield f"load case '{case}' is in no combination"
    if "materials" in deck and not any("self_weight" in items for items in cases.values()):
        yield "no load case has self_weight, so the slab's own weight is not added"
