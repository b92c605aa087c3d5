"""Sections, and the stiffness that they give their members."""

from dataclasses import replace
from typing import Any

from rcopt.codes import code_for
from rcopt.deck.blocks import Record
from rcopt.deck.members.layout import Layout
from rcopt.deck.members.schema import CONCRETE_SECTION_KEYS, PLAIN_SECTION_KEYS
from rcopt.errors import DeckError, Problems
from rcopt.model.materials import Materials
from rcopt.model.reinforced import ConcreteSection
from rcopt.model.structure import Structure

_LINK = 10.0  # mm, the diameter where a section gives none


def read_structure(
    deck: Record, layout: Layout, materials: Materials | None
) -> tuple[Structure, list[ConcreteSection]]:
    """The structure, and each member's concrete section if the deck has materials."""
    kind, problems = deck.get("type", "frame"), Problems()
    stiffness: dict[str, dict[str, Any]] = {}
    concrete = {}
    for name in dict.fromkeys(layout.sections):
        if name not in deck["sections"]:
            raise deck.error("sections", f"there is no section '{name}'; add it")
        given = deck["sections"][name]
        with problems.gathering():
            if materials:
                concrete[name] = section = _concrete(name, given)
                modulus = code_for(materials).concrete_modulus
                gross = {"EI": modulus * section.inertia / 1e9, "EA": modulus * section.area / 1e3}
                stiffness[name] = gross | {key: given[key] for key in gross if key in given}
            else:
                stiffness[name] = _given_stiffness(name, given, kind)
    problems.raise_any()
    no_torsion: dict[str, Any] = {"GJ": None}
    members = tuple(
        replace(member, **(stiffness[name] | no_torsion if member.post else stiffness[name]))
        for member, name in zip(layout.members, layout.sections, strict=True)
    )
    sections = [concrete[name] for name in layout.sections] if materials else []
    return Structure(kind, tuple(layout.nodes), members), sections


def _given_stiffness(name: str, given: Record, kind: str) -> dict[str, float]:
    for key in CONCRETE_SECTION_KEYS:
        if key in given:
            raise given.error(
                key, f"section {name} is of concrete; add `materials: {{concrete: 30, steel: 500}}`"
            )
    needed = "EA" if kind == "truss" else "EI"
    if needed not in given:
        raise DeckError.at(given.place, f"section {name} has no '{needed}'; a {kind} needs it")
    used = {"frame": ("EI", "EA"), "truss": ("EA",), "grillage": ("EI", "GJ")}[kind]
    return {key: given[key] for key in used if given.get(key)}


def _concrete(name: str, given: Record) -> ConcreteSection:
    for key in PLAIN_SECTION_KEYS:
        if key in given:
            raise given.error(
                key, f"a concrete section takes no '{key}'; remove it, or the materials"
            )
    missing = [f"'{key}'" for key in ("width", "depth") if key not in given]
    if "cover" not in given and "axis_distance" not in given:
        missing.append("'cover'")
    if ("flange_width" in given) != ("flange_depth" in given):
        missing.append("'flange_depth'" if "flange_width" in given else "'flange_width'")
    if missing:
        raise DeckError.at(given.place, f"section {name} has no {' or '.join(missing)}; add it")
    if "cover" in given and "axis_distance" in given:
        raise given.error("axis_distance", "give 'cover' or 'axis_distance', not both")
    width, depth, link = given["width"], given["depth"], given.get("link", _LINK)
    if given.get("flange_width", width) < width:
        raise given.error("flange_width", "flange_width is less than width; give the whole flange")
    if given.get("flange_depth", 0) >= depth:
        raise given.error("flange_depth", "flange_depth must be less than depth")
    key = "cover" if "cover" in given else "axis_distance"
    if given[key] + link * (key == "cover") > min(0.3 * depth, 0.4 * width):
        raise given.error(key, f"this {key} leaves no room for bars in {width:g} x {depth:g} mm")
    steel = given.get("steel")
    return ConcreteSection(
        name,
        width,
        depth,
        given.get("flange_width", width),
        given.get("flange_depth", 0.0),
        given.get("cover"),
        given.get("axis_distance"),
        link,
        (steel["bottom"], steel["top"]) if steel else None,
        given.get("out_of_plane_length"),
        given.place,
    )
