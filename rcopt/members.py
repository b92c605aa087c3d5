"""Reads a deck of members, which serves three subjects: `plastic`, `frames` and `nonlinear`."""

from dataclasses import replace

from rcopt import limits
from rcopt.codes import code_for
from rcopt.deck.blocks import Record
from rcopt.deck.document import Document
from rcopt.deck.materials import read_materials
from rcopt.deck.members.combinations import read_combinations
from rcopt.deck.members.layout import read_layout
from rcopt.deck.members.loads import read_cases
from rcopt.deck.members.names import Names
from rcopt.deck.members.schema import CONCRETE_KEYS, PLAIN_KEYS, SCHEMA, TRUSS_SCHEMA
from rcopt.deck.members.sections import read_structure
from rcopt.deck.tree import Scalar, keyword
from rcopt.errors import Problems
from rcopt.frames.deck import read_bars, read_detailing, read_links, read_support_widths
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.model.resistances import ResistancePlan
from rcopt.nonlinear.deck import read_nonlinear
from rcopt.plastic.deck import read_plan

_ZONES = 8  # of steel along a span, where the deck gives no `zones`


def read(document: Document) -> MemberModel:
    kind = document.tree.find("type")
    is_truss = isinstance(kind, Scalar) and keyword(kind.text) == "truss"
    deck = document.read(TRUSS_SCHEMA if is_truss else SCHEMA)
    materials = read_materials(deck)
    _refuse_misplaced_keys(deck, is_concrete=materials is not None)
    layout = read_layout(deck)
    structure, sections = read_structure(deck, layout, materials)
    names = Names(deck, layout, structure)
    weights = None  # kN/m
    if materials:
        weights = [each.area * materials.concrete.unit_weight / 1e6 for each in sections]

    problems = Problems()
    with problems.gathering():
        sets = read_combinations(deck, structure, read_cases(deck, names, weights), materials)
    strength: ResistancePlan | Reinforced
    with problems.gathering():
        if materials:
            bars = read_bars(deck, names, sections)
        else:
            strength = read_plan(deck, layout, names)
    with problems.gathering():
        links = read_links(deck, names)
    problems.raise_any()
    _refuse_over_limit(deck, len(structure.members), len(sets.ultimate), materials is not None)

    warnings = list(sets.warnings)
    if materials:
        service = sets.characteristic, sets.quasi_permanent
        zones, curve = deck.get("zones", _ZONES), tuple(sorted(deck.get("rotation_capacity", ())))
        strength = Reinforced(
            materials, tuple(sections), tuple(names.groups), *service, zones, bars, links, curve
        )
        strength = replace(
            strength,
            nonlinear=read_nonlinear(deck, names, sections, materials, sets),
            support_widths=read_support_widths(deck, structure),
            detailing=read_detailing(deck),
        )
        warnings += code_for(materials).warnings
        if not any("self_weight" in entries for entries in deck["loads"].values()):
            warnings.append("no load case has self_weight; add it unless the dead load includes it")
    return MemberModel(
        title=document.title(deck),
        source=document.source,
        structure=structure,
        cases=sets.cases,
        combinations=sets.ultimate,
        method=deck.get("method", "limit" if materials else "rigid-plastic"),
        strength=strength,
        warnings=tuple(warnings),
    )


def _refuse_over_limit(deck: Record, members: int, combinations: int, is_concrete: bool) -> None:
    most = limits.CONCRETE_MEMBER_STATES if is_concrete else limits.MEMBER_STATES
    if members * combinations > most:
        raise deck.error(
            "combinations",
            f"{members:,} members times {combinations} combinations is over the limit of {most:,}; "
            "list fewer combinations",
        )


def _refuse_misplaced_keys(deck: Record, is_concrete: bool) -> None:
    problems = Problems()
    for key in PLAIN_KEYS if is_concrete else CONCRETE_KEYS:
        if key in deck:
            kind = "without concrete" if is_concrete else "with concrete, and this has no materials"
            problems.add(deck.at(key), f"'{key}' is for a deck {kind}; remove it")
    if not is_concrete and "support_width" in deck.get("beam", {}):
        problems.add(deck["beam"].at("support_width"), "'support_width' is for concrete; remove it")
    if is_concrete and deck.get("type") == "truss":
        problems.add(deck.at("type"), "a concrete truss has rigid joints; use `type: frame`")
    if is_concrete and "columns" in deck:
        problems.add(
            deck.at("columns"),
            "concrete columns under a grillage would bend about two axes, which rcopt does not "
            "design; use supports, or sections with EI and a resistance",
        )
    problems.raise_any()
