"""How far joints and supports reach along each member, from the deck alone."""

from itertools import pairwise

from .structure import Member, Structure

LOADED_TIP = 0.2  # the least width of a load at a free end
STEEP = 0.5**0.5  # members that meet at less than 45 degrees make a kink, which has no face
# The note to 5.3.2.2(3), read as a limit on how much of the node's moment may be given up.
LEAST_SHARE = 0.65


def edges(structure: Structure, member: Member) -> tuple[float, float]:
    """The bottom and top faces, above the line of the nodes. Beams in line have flush tops, as far
    as a hinge."""
    top = member.section.top
    if not structure.is_column(member):
        line = next(each for each in structure.lines(past_hinges=False) if member in each)
        top = max(line, key=lambda each: (each.section.depth, each.section.top)).section.top
    return top - member.section.depth, top


def crossing(structure: Structure, member: Member, node: str) -> list[Member]:
    return [each for each in structure.meeting(node) if abs(member.turn_to(each)) > STEEP]


def rests_on_support(structure: Structure, node: str) -> bool:
    """Whether beams lie on a support of the deck here, with no column between."""
    columns = any(map(structure.is_column, structure.meeting(node)))
    return 1 in structure.supports.get(node, ()) and not columns


def is_built_in(structure: Structure, node: str) -> bool:
    return 2 in structure.supports.get(node, ())


def is_foot(structure: Structure, member: Member, node: str) -> bool:
    held = 1 in structure.supports.get(node, ())
    return held and structure.is_column(member) and node == member.start


def continues(structure: Structure, member: Member, node: str) -> bool:
    """Whether the moment passes on, to a member in line or round a kink."""
    unhinged = [each for each in structure.meeting(node) if not each.hinged_at(node)]
    return member in unhinged and any(
        abs(member.turn_to(each)) <= STEEP and member.outward(node) != each.outward(node)
        for each in unhinged
    )


def overhang(structure: Structure, member: Member, node: str) -> float:
    """How far a beam runs past the node of its support. Without a width, as rcopt documents."""
    if node in structure.support_widths:
        return structure.support_widths[node] / 2
    is_step = any(each.section != member.section for each in structure.meeting(node))
    if continues(structure, member, node) and not is_step:
        return 0.0
    depth = round(1e3 * member.section.depth)
    if is_built_in(structure, node):
        return 0.05 * round(max(600, 1.5 * depth) / 50)
    return 0.05 * round(max(300, depth / 2) / 50) / 2


def relieved(structure: Structure, member: Member, node: str) -> float:
    """The length from the node in which 5.3.2.2(3) or (4) lets a beam's moment be reduced."""
    if structure.is_column(member) or member.hinged_at(node):
        return 0.0
    if rests_on_support(structure, node):
        restrained = is_built_in(structure, node) or continues(structure, member, node)
        return structure.support_widths.get(node, 0.0) / 2 * restrained
    below = [
        each
        for each in crossing(structure, member, node)
        if structure.is_column(each) and each.end == node and not each.hinged_at(node)
    ]
    return max((_to_face(structure, member, node, each) for each in below), default=0.0)


def clear_span(structure: Structure, member: Member) -> tuple[float, float]:
    """Between these positions the moment counts in full."""
    if structure.centre_lines:
        return 0.0, member.length
    start, end = (relieved(structure, member, node) for node in (member.start, member.end))
    return start, member.length - end


def bearings(structure: Structure) -> list[tuple[Member, Member, float]]:
    """The beams on either side of each support to which 5.3.2.2(4) applies, and its width."""
    return [
        (left, right, structure.support_widths[left.end])
        for line in structure.lines()
        for left, right in pairwise(line)
        if rests_on_support(structure, left.end)
        and not is_built_in(structure, left.end)
        and clear_span(structure, left)[1] < left.length
    ]


def anchorage_face(structure: Structure, member: Member, node: str) -> float:
    """From the node to where the anchorage of a bar that ends there is measured: 9.2.1.4(3)."""
    others = crossing(structure, member, node)
    passes = continues(structure, member, node)
    if is_foot(structure, member, node):
        return 0.0
    if rests_on_support(structure, node):
        if is_built_in(structure, node):
            return relieved(structure, member, node)
        return 0.0 if passes else overhang(structure, member, node)
    if passes and not (structure.is_column(member) or structure.grillage):
        return relieved(structure, member, node)
    if len(structure.meeting(node)) == 1:
        return LOADED_TIP / 2
    return max((_to_face(structure, member, node, each) for each in others), default=0.0)


def _to_face(structure: Structure, member: Member, node: str, other: Member) -> float:
    """Along the member's axis, to where it leaves the other."""
    if structure.grillage:
        return other.section.width / 2
    rise = -member.outward(node) * member.turn_to(other)
    return max(edge / rise for edge in edges(structure, other))
