"""Families of decks made of beams."""

from itertools import pairwise

from .sketch import Sketch


def _continuous(s: Sketch, xs: list[float], on_columns: bool = False) -> tuple[str, float]:
    """Draws a loaded beam, and returns its section and its longest span."""
    span = max(b - a for a, b in pairwise(xs))
    beam = s.beam(span)
    udl = 8 * s.moment(beam, 0.07, 0.17) / span**2
    column = s.column(udl * span, 0.15, 0.35, max(0.3, span / 20)) if on_columns else ""
    for i, x in enumerate(xs):
        if on_columns:
            s.member(f"C{i}", s.node(f"F{i}", x, -3.2, "fixed"), s.node(f"N{i}", x, 0), column)
        else:
            s.node(f"N{i}", x, 0, "roller" if i else s.base())
        if i:
            name, length = s.member(f"B{i}", f"N{i - 1}", f"N{i}", beam), x - xs[i - 1]
            if s.chance(0.25):
                s.gravity("point", udl * length / 2, member=name, at=length * s.between(0.2, 0.8))
            else:
                s.gravity("udl", udl * s.between(0.6, 1), member=name)
    return beam, span


def light(s: Sketch) -> None:
    """Unequal spans with hardly any dead load, so that the arrangement of live load governs."""
    s.dead_share = s.between(0, 0.15)
    _continuous(s, s.grid(s.random.randint(2, 7), 3.5, 8))


def balcony(s: Sketch) -> None:
    """A cantilever with live load and snow, which the back spans hold down."""
    xs = s.grid(s.random.randint(1, 2), 5, 8)
    beam, _ = _continuous(s, xs, on_columns=s.chance(0.3))
    reach = s.size(beam)[1] * s.between(3, 5)
    s.member("K", f"N{len(xs) - 1}", s.node("T", xs[-1] + reach, 0), beam)
    udl = 2 * s.moment(beam, 0.05, 0.11) / reach**2 / 1.5
    share = s.between(0.3, 0.7)
    s.load("live", member="K", udl=udl * share)
    s.load("snow", member="K", udl=udl * (1 - share))
    if s.chance(0.4):  # a parapet
        s.load("dead", node="T", down=udl * reach * s.between(0.05, 0.15))
    if s.chance(0.3):
        s.load("wind", member="K", udl=-udl * s.between(0.3, 0.7))


def settlement(s: Sketch) -> None:
    """One support sinks, which relieves some sections and burdens others."""
    xs, on_columns = s.grid(s.random.randint(2, 3), 5, 8), s.chance(0.4)
    _, span = _continuous(s, xs, on_columns)
    node = f"{'F' if on_columns else 'N'}{s.random.randrange(len(xs))}"
    s.load("settlement", node=node, settlement=span / s.between(500, 2000))


def grillage(s: Sketch) -> None:
    """Continuous beams that are carried by girders."""
    s.deck["type"] = "grillage"
    xs, ys = s.grid(s.random.randint(2, 3), 4, 6.5), s.grid(s.random.randint(2, 3), 2, 3.2)
    span = max(b - a for a, b in pairwise(xs))
    beam = s.beam(span)
    udl = 8 * s.moment(beam, 0.06, 0.13) / span**2
    moment = udl * span * ys[-1] * (len(ys) - 1) / 8
    depth = (moment / (s.between(0.06, 0.11) * 500 * min(s.fck, 40))) ** (1 / 3)
    girder = s.beam(11.5 * max(min(depth, ys[-1] / 4), ys[-1] / 12), flanged=0)
    for i, x in enumerate(xs):
        edge = i in (0, len(xs) - 1)
        for j, y in enumerate(ys):
            outer = j in (0, len(ys) - 1)
            if not (edge and outer):
                s.node(f"N{i}{j}", x, y, "pinned" if edge or outer else None)
            if j and not edge:
                s.member(f"G{i}{j}", f"N{i}{j - 1}", f"N{i}{j}", girder)
            if i and not outer:
                name = s.member(f"B{i}{j}", f"N{i - 1}{j}", f"N{i}{j}", beam)
                s.gravity("udl", udl, member=name)
