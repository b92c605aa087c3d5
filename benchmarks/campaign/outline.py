"""The elevation of a plane structure's concrete, from the deck alone."""

from itertools import combinations

from shapely import Polygon, unary_union
from shapely.geometry.base import BaseGeometry

from .joints import STEEP, edges, is_foot, overhang, rests_on_support
from .structure import Member, Structure

FOUNDATION = 10.0  # deeper than any starter
SEAM = 1e-6  # closes the hairlines between pieces


def outline(structure: Structure) -> BaseGeometry:
    pieces: list[BaseGeometry] = []
    for member in structure.members.values():
        start, end = (
            overhang(structure, member, node) if rests_on_support(structure, node) else 0.0
            for node in member.ends
        )
        pieces.append(_strip(structure, member, -start, member.length + end))
    for node in structure.nodes:
        for pair in combinations(structure.meeting(node), 2):
            if _corner(*pair, node):
                # Each runs on to the far face of the other, which mitres a corner of any angle.
                one, other = (
                    _strip(structure, each, -each.length, 2 * each.length) for each in pair
                )
                pieces.append(one & other)
    return unary_union([each.buffer(SEAM, join_style="mitre") for each in pieces])


def foundations(structure: Structure) -> BaseGeometry:
    """Each column, carried on below its foot."""
    feet = (each for each in structure.members.values() if is_foot(structure, each, each.start))
    return unary_union([_strip(structure, each, -FOUNDATION, SEAM) for each in feet])


def _corner(one: Member, other: Member, node: str) -> bool:
    """Members that close to a sharp wedge, as a rafter and its tie do, add nothing behind it."""
    cosine = (one.cos * other.cos + one.sin * other.sin) * one.outward(node) * other.outward(node)
    return not one.in_line_with(other) and cosine < STEEP


def _strip(structure: Structure, member: Member, start: float, end: float) -> Polygon:
    bottom, top = edges(structure, member)
    origin, axis = complex(*structure.nodes[member.start]), complex(member.cos, member.sin)
    corners = ((start, bottom), (end, bottom), (end, top), (start, top))
    points = (origin + axis * complex(*each) for each in corners)
    return Polygon([(each.real, each.imag) for each in points])
