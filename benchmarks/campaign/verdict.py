"""What a judge finds."""

from dataclasses import dataclass

CEILING = 1.05  # no factor is followed beyond this
PASS_MARK = 0.97


@dataclass(frozen=True)
class Verdict:
    """If the solver stalled, the factor was carried but no collapse was seen: a lower bound."""

    factor: float
    combination: str = ""
    cause: str = "stands"
    stalled: bool = False

    @property
    def kind(self) -> str:
        if self.factor >= PASS_MARK:
            return "safe" if self.factor >= 1 else "marginal"
        return "unjudged" if self.stalled else "unsafe"

    def __str__(self) -> str:
        return f"{self.factor:.3f}  {self.cause}; {self.combination}".removesuffix("; ")


def governing(verdicts: list[Verdict]) -> Verdict:
    """The least, except that a stall never hides a collapse below the pass mark."""
    unsafe = [each for each in verdicts if each.kind == "unsafe"]
    return min(unsafe or verdicts, key=lambda each: each.factor)
