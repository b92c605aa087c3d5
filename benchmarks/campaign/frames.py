"""Families of decks with columns."""

import math
from itertools import pairwise

from .sketch import Sketch, rounded


def leaning(s: Sketch) -> None:
    """A cantilever column, often lightly loaded, steadies pin-ended ones."""
    height, xs = s.between(3, 6), s.grid(s.random.randint(1, 3), 4, 7)
    size = rounded(height / s.between(8, 13), 300)
    post, link = s.section(size, size), s.beam(6, flanged=0)
    total = s.euler(post, 2 * height) * s.between(0.15, 0.7)
    own, steady = s.between(0.03, 0.4), s.random.randrange(len(xs))
    for i, x in enumerate(xs):
        force = total * (own if i == steady else (1 - own) / (len(xs) - 1))
        foot = s.node(f"F{i}", x, 0, "fixed" if i == steady else "pinned")
        section = post if i == steady else s.column(force, 0.2, 0.5, height / 18)
        s.member(f"C{i}", foot, s.node(f"H{i}", x, height), section)
        s.gravity("down", force, node=f"H{i}")
        if i:
            s.member(f"B{i}", f"H{i - 1}", f"H{i}", link, "both")
    if s.chance(0.8):
        s.load("wind", node="H0", right=s.moment(post, 0.01, 0.07) / height / 1.5)


def flagpole(s: Sketch) -> None:
    """A slender free-standing column, often with an arm."""
    height = s.between(3, 7)
    size = rounded(height / s.between(8, 15), 300)
    post = s.section(size, size)
    s.member("C1", s.node("F", 0, 0, "fixed"), s.node("H", 0, height), post)
    force = min(s.euler(post, 2 * height) * s.between(0.25, 0.8), 0.7 * s.squash(post))
    s.gravity("down", force, node="H")
    if s.chance(0.6):
        reach = s.between(1.2, 2.5)
        tip = s.node("T", s.random.choice((-1, 1)) * reach, height)
        s.member("B1", "H", tip, s.section(size, size))
        s.gravity("down", s.moment(post, 0.02, 0.07) / reach, "snow", node=tip)
    wind = s.moment(post, 0.01, 0.06) * 2 / height**2 / 1.5
    s.load("wind", member="C1", udl=wind, direction="right")


def portal(s: Sketch) -> None:
    """Slender legs of unequal length, mostly pinned, under heavy loads at the knees."""
    span, height = s.between(5, 9), s.between(3.5, 6)
    beam, size = s.beam(span), rounded(height / s.between(9, 13), 300)
    leg = s.section(size, size)
    for side, x, y in (("L", 0, 0), ("R", span, s.random.choice((0, 0, 1.0)))):
        foot = s.node(f"F{side}", x, y, "pinned" if s.chance(0.75) else "fixed")
        s.member(f"C{side}", foot, s.node(side, x, height), leg)
        force = min(s.euler(leg, 2.3 * height) * s.between(0.15, 0.7), 0.6 * s.squash(leg))
        s.gravity("down", force, node=side)
    s.member("B1", "L", "R", beam)
    moment = min(s.moment(beam, 0.05, 0.12), 2.5 * s.moment(leg))
    if s.chance(0.4):
        s.gravity("point", 4 * moment / span, member="B1", at=span * s.between(0.25, 0.5))
    else:
        s.gravity("udl", 8 * moment / span**2, member="B1")
    s.load("wind", node="L", right=min(s.moment(leg, 0.02, 0.08), moment) / height)


def _storeys(s: Sketch, bays: int, storeys: int, braced: bool) -> tuple[list[float], float]:
    """Draws a regular frame, and returns its levels and the design load on one floor."""
    xs, ys = s.grid(bays, 4.5, 7), s.grid(storeys, *((3.5, 6) if braced else (2.8, 4)))
    span, height = (max(b - a for a, b in pairwise(each)) for each in (xs, ys))
    beam, base = s.beam(span, flanged=0.7), s.base()
    udl = 8 * s.moment(beam, 0.08, 0.17) / span**2
    least = height / (s.between(15, 22) if braced else s.between(10, 14))
    column = s.column(udl * span * storeys * bays / 2, 0.3, 0.7, max(least, span / 22))
    for j, y in enumerate(ys):
        for i, x in enumerate(xs):
            s.node(f"N{j}{i}", x, y, base if j == 0 else ["x"] if braced and i == 0 else None)
            if j:
                s.member(f"C{j}{i}", f"N{j - 1}{i}", f"N{j}{i}", column)
            if j and i:
                name = s.member(f"B{j}{i}", f"N{j}{i - 1}", f"N{j}{i}", beam)
                s.gravity("udl", udl, member=name)
    if braced:  # the floors above
        force = min(s.euler(column, height), s.squash(column) * 0.7) * s.between(0.5, 1)
        s.load("dead", node=[f"N{storeys}{i}" for i in range(bays + 1)], down=force / 1.35)
    return ys, udl * xs[-1]


def sway(s: Sketch) -> None:
    """Two to four storeys on small columns, mostly with T-beams."""
    bays, storeys = s.random.choice(((1, 2), (1, 2), (1, 3), (1, 4), (2, 2), (2, 2)))
    levels, floor = _storeys(s, bays, storeys, braced=False)
    if s.chance(0.85):
        floors = [f"N{j}0" for j in range(1, len(levels))]
        s.load("wind", node=floors, right=floor * s.between(0.01, 0.07))


def braced(s: Sketch) -> None:
    """Every floor is held, and the columns are slender."""
    _storeys(s, *s.random.choice(((1, 1), (1, 2), (2, 1), (2, 2))), braced=True)


def blade(s: Sketch) -> None:
    """Columns that are thin about one axis, which may be either."""
    span, height = s.between(5, 8), s.between(3, 5)
    thin = rounded(height / s.between(14, 22), 200)
    wide = 25 * round(thin * s.between(2, 3.5) / 25)
    more = {"out_of_plane_length": round(height * s.between(0.7, 1.2), 2)} if s.chance(0.3) else {}
    column = s.section(thin, wide, **more) if s.chance(0.7) else s.section(wide, thin)
    beam, base = s.beam(span), s.base()
    for side, x, held in (("L", 0, ["x"]), ("R", span, None)):
        s.member(f"C{side}", s.node(f"F{side}", x, 0, base), s.node(side, x, height, held), column)
        s.gravity("down", s.squash(column) * s.between(0.4, 0.95), node=side)
    s.member("B1", "L", "R", beam)
    s.gravity("udl", 8 * s.moment(beam, 0.05, 0.12) / span**2, member="B1")


def _pitched(s: Sketch, span: float, rise: float) -> tuple[float, str]:
    """Draws legs and rafters, and returns the height of the eaves and the rafters' section."""
    height, base = s.between(3, 5), s.base()
    rafter = s.beam(span * 0.6, flanged=0)
    width, depth = (round(1e3 * each) for each in s.size(rafter))
    leg = s.section(width, depth)
    s.node("A", span / 2, height + rise)
    for side, x in (("L", 0), ("R", span)):
        s.member(f"C{side}", s.node(f"F{side}", x, 0, base), s.node(side, x, height), leg)
        s.member(f"R{side}", side, "A", rafter)
    wind = s.moment(leg, 0.01, 0.05) * 2 / height**2 / 1.5
    s.load("wind", member="CL", udl=wind, direction="right")
    return height, rafter


def tied(s: Sketch) -> None:
    """A pitched portal with a tie, which often hangs from the ridge and carries a floor."""
    span = s.between(8, 13)
    height, rafter = _pitched(s, span, span * s.between(0.15, 0.3))
    udl = 10 * s.moment(rafter, 0.04, 0.1) / (span / 2) ** 2
    for name in ("RL", "RR"):
        s.gravity("udl", udl, "snow", member=name)
    tie, hinged = s.beam(span * 0.6, flanged=0.2), s.chance(0.5)
    if s.chance(0.3):
        s.member("T", "L", "R", s.beam(span * 0.8, flanged=0), "both" if hinged else "")
        return
    s.member("H", s.node("M", span / 2, height), "A", s.section(250, 250), "both")
    for side in "LR":
        s.member(f"T{side}", side, "M", tie, "start" if hinged else "")
        s.gravity("udl", 8 * s.moment(tie, 0.02, 0.05) / (span / 2) ** 2, member=f"T{side}")


def uplift(s: Sketch) -> None:
    """A light roof that the wind lifts, more on one slope than on the other."""
    span = s.between(7, 12)
    _, rafter = _pitched(s, span, span * s.between(0.05, 0.3))
    udl = 12 * s.moment(rafter, 0.05, 0.1) / span**2
    weight = 25 * math.prod(s.size(rafter))
    s.load("snow", member=["RL", "RR"], udl=udl * s.between(0.2, 0.6))
    for name in ("RL", "RR"):
        s.load("wind", member=name, udl=-weight / 1.5 - udl * s.between(0.2, 0.7))


def transfer(s: Sketch) -> None:
    """An upper column stands on a beam."""
    span, low, high = s.between(7, 10), s.between(3.2, 4.5), s.between(2.8, 3.5)
    xs = (0, span * s.between(0.35, 0.65), span)
    girder, roof = s.beam(span * 1.15), s.beam(span * 0.6)
    force = 4 * s.moment(girder, 0.05, 0.11) / span
    lower, upper = s.column(force, 0.1, 0.2, span / 20), s.column(force, 0.1, 0.3, 0.3)
    base, held = s.base(), ["x"] if s.chance(0.3) else None
    for i, x in enumerate(xs):
        s.node(f"M{i}", x, low, None if i else held)
        s.member(f"U{i}", f"M{i}", s.node(f"T{i}", x, low + high, None if i else held), upper)
        if i != 1:
            s.member(f"C{i}", s.node(f"F{i}", x, 0, base), f"M{i}", lower)
        if i:
            s.member(f"G{i}", f"M{i - 1}", f"M{i}", girder)
            s.member(f"B{i}", f"T{i - 1}", f"T{i}", roof)
            s.gravity("udl", force / span / 2, member=f"G{i}")
            s.gravity("udl", force / span / 2, member=f"B{i}")
    s.gravity("down", force * 0.6, node="T1")
    if not held:
        s.load("wind", node=["M0", "T0"], right=force * s.between(0.01, 0.05))
