"""The collapse factors and mechanisms of a check, in a listing."""

from rcopt.report.printer import Printer, fixed
from rcopt.results.collapse import Hinge, PlasticCheck

_MOST_HINGES = 60


def print_factors(printer: Printer, check: PlasticCheck, most_hinges: int = _MOST_HINGES) -> None:
    printer.heading("COLLAPSE")
    printer.pictures("mechanisms", check)
    rows = []
    for name, factor in check.collapse_factor.items():
        mechanism = check.mechanisms.get(name)
        text = "none" if mechanism is None else _mechanism_text(mechanism.hinges, most_hinges)
        rows.append([name, text, fixed(factor, 4)])
    headings = ["combination", "mechanism: what yields, and its relative movement", "factor"]
    printer.table(headings, rows, text_columns=2)
    printer.facts(
        [
            ("Factor at first yield", fixed(check.elastic_factor, 4)),
            ("Shakedown factor", fixed(check.shakedown_factor, 4)),
        ]
    )


def _mechanism_text(hinges: tuple[Hinge, ...], most: int) -> str:
    def place(hinge: Hinge) -> str:
        if hinge.kind == "bending":
            return f"{hinge.member} at {fixed(hinge.position, 3)} m"
        return hinge.member + " twists" * (hinge.kind == "torsion")

    more = f"; and {len(hinges) - most} more" if len(hinges) > most else ""
    return "; ".join(f"{place(hinge)}: {hinge.rotation:+.3f}" for hinge in hinges[:most]) + more
