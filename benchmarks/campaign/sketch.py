"""A deck being drawn at random, with the rules of thumb that size its members."""

import math
import random
from collections import defaultdict

from .structure import Deck

METHODS = ("limit", "limit", "rigid-plastic", "shakedown", "elastic")


def rounded(size: float, least: int) -> int:
    """From m to a whole number of 25 mm."""
    return max(least, 25 * math.ceil(size * 40))


class Sketch:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.fck = self.random.choice((20, 25, 30, 30, 35, 40, 50, 60))
        self.deck: Deck = {
            "method": self.random.choice(METHODS),
            "materials": {"concrete": self.fck, "steel": self.random.choice((400, 500, 500, 600))},
            "sections": {},
            "nodes": {},
            "members": {},
            "supports": {},
        }
        self.loads: dict[str, list[Deck | str]] = defaultdict(list, dead=["self_weight"])
        # Light dead load lets moments change their sign; heavy dead load brings creep.
        self.dead_share = self.random.choice((0.1, 0.3, 0.5, 0.7, 0.85))

    def finish(self) -> Deck:
        return self.deck | {"loads": dict(self.loads), "combinations": "auto"}

    def between(self, low: float, high: float) -> float:
        return round(self.random.uniform(low, high), 2)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def base(self) -> str:
        return self.random.choice(("fixed", "pinned"))

    def grid(self, count: int, low: float, high: float) -> list[float]:
        lines = [0.0]
        for _ in range(count):
            lines.append(round(lines[-1] + self.between(low, high), 2))
        return lines

    def node(self, name: str, x: float, y: float, support: str | list[str] | None = None) -> str:
        self.deck["nodes"][name] = [round(x, 3), round(y, 3)]
        if support:
            self.deck["supports"][name] = support
        return name

    def member(self, name: str, start: str, end: str, section: str, release: str = "") -> str:
        """Three in ten are drawn backward, which must change nothing."""
        if self.chance(0.3):
            start, end = end, start
            release = {"start": "end", "end": "start"}.get(release, release)
        member = {"from": start, "to": end, "section": section}
        self.deck["members"][name] = member | ({"release": release} if release else {})
        return name

    def section(self, width: int, depth: int, **more: float) -> str:
        name = f"s{len(self.deck['sections']) + 1}"
        self.deck["sections"][name] = {"width": width, "depth": depth, "cover": 30, **more}
        return name

    def beam(self, span: float, flanged: float = 0.3) -> str:
        depth = rounded(span / self.between(9, 14), 350)
        width = rounded(depth / 1e3 * self.between(0.45, 0.65), 250)
        if self.chance(flanged):
            flange = width + self.random.choice((400, 800, 1200))
            return self.section(width, depth, flange_width=flange, flange_depth=120)
        return self.section(width, depth)

    def column(self, force: float, low: float, high: float, least: float = 0.25) -> str:
        """A square column whose force is between these shares of b h fcd."""
        side = math.sqrt(force / (self.between(low, high) * self.fck / 1.5e-3))
        size = rounded(max(side, least), 200)
        return self.section(size, size)

    def size(self, section: str) -> tuple[float, float]:
        block = self.deck["sections"][section]
        return block["width"] / 1e3, block["depth"] / 1e3

    def moment(self, section: str, low: float = 0.05, high: float = 0.12) -> float:
        """A design moment between these shares of b d2 fck, where the bars for it still fit."""
        width, depth = self.size(section)
        return self.between(low, high) * width * (depth - 0.06) ** 2 * 1e3 * min(self.fck, 40)

    def euler(self, section: str, length: float) -> float:
        """The buckling load of a cracked column, with a quarter of its gross stiffness."""
        width, depth = self.size(section)
        return math.pi**2 * 0.25 * 30e6 * width * depth**3 / 12 / length**2

    def squash(self, section: str) -> float:
        return math.prod(self.size(section)) * self.fck / 1.5e-3

    def load(self, case: str, **entry: float | str | list[str]) -> None:
        self.loads[case].append(
            {key: round(v, 3) if isinstance(v, float) else v for key, v in entry.items()}
        )

    def gravity(self, key: str, size: float, variable: str = "live", **where: float | str) -> None:
        """Shares a design load between the dead load and a variable one."""
        self.load("dead", **where, **{key: size * self.dead_share / 1.35})
        self.load(variable, **where, **{key: size * (1 - self.dead_share) / 1.5})
