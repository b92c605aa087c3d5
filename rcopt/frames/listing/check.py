"""The part of a listing that shows the check of the bars."""

from collections import defaultdict
from collections.abc import Iterable

from rcopt.codes.rules import Rule
from rcopt.frames.results import ConcreteCheck, Utilisation
from rcopt.phrases import some
from rcopt.report.collapse import print_factors
from rcopt.report.printer import Printer, decimals_for, fixed
from rcopt.results.collapse import Hinge

# Rules that a design meets by construction, and often exactly. They would hide the others.
_DETAILING = {Rule.LINK_SPACING, Rule.LEG_SPACING, Rule.FIT, Rule.COLUMN_LAP}
_DETAILING |= {Rule.BAR_SIZE, Rule.LINK_SIZE, Rule.CORNER_BARS, Rule.TIES}
_DETAILING |= {Rule.COVER, Rule.BOND_COVER, Rule.MANDREL, Rule.LAP_LINKS, Rule.LAPPED_SHARE}
_DETAILING |= {Rule.HINGE_ANCHORAGE, Rule.SKIN_STEEL}

_MANY_COMBINATIONS = 24


def print_check(printer: Printer, check: ConcreteCheck) -> None:
    printer.chapter(f"CHECK OF THE BARS TO {check.code}")
    if check.sway.inclination or check.sway.by_fibres:
        printer.facts(sway_facts(check))
    if check.column_lengths:
        printer.heading("EFFECTIVE LENGTHS OF COLUMNS")
        printer.paragraph(
            "In the plane, the length is that with both ends held, since sway is in the forces. "
            "Out of it, the length is the section's out_of_plane_length, if it has one."
        )
        printer.table(*length_table(check), text_columns=2)
    printer.heading("THE GREATEST UTILISATION OF EACH RULE")
    printer.table(*rule_table(check), text_columns=3)
    printer.heading("THE RULE THAT GOVERNS EACH MEMBER")
    printer.table(*member_table(check), text_columns=4)
    printer.pictures("columns", check)
    printer.heading("HINGES AT THE DESIGN LOAD")
    printer.pictures("hinges", check)
    headings, rows = hinge_table(check)
    printer.table(headings, rows, text_columns=2)
    if not rows:
        printer.paragraph("None.")
    _print_collapse(printer, check)
    printer.verdict(check)


def _print_collapse(printer: Printer, check: ConcreteCheck) -> None:
    is_slow = len(check.sway.amplification) > _MANY_COMBINATIONS and not check.has_factors
    if is_slow and check.passed:
        printer.heading("COLLAPSE")
        printer.paragraph(
            f"Each of the {len(check.sway.amplification)} combinations is carried within yield, so "
            "its collapse factor is at least 1. With --json or --out, rcopt also finds each factor "
            "and mechanism, and the shakedown factor."
        )
        printer.facts([("Factor at first yield", fixed(check.elastic_factor, 4))])
        return
    print_factors(printer, check, most_hinges=6)
    if check.columns:
        printer.paragraph(
            "These factors are of plastic collapse. They leave out the columns' own slenderness "
            "and least eccentricity, and any sway that hinges add, so they overstate the margin. "
            "The utilisations above include all three."
        )
    if check.shakedown_factor is not None and check.shakedown_factor < 1:
        printer.paragraph(
            "A shakedown factor below 1 means that hinges would go on turning if the ultimate "
            "loads came again and again. Only the method shakedown rules that out."
        )


def sway_facts(check: ConcreteCheck) -> list[tuple[str, str]]:
    sway = check.sway
    counted = f"added in {some(sway.counted, 4)}" if sway.counted else "small enough to ignore"
    amplification = f"amplification up to {fixed(max(sway.amplification.values()), 3)}"
    fibres = "in every ultimate combination, with creep and imperfections"
    facts = [
        (
            "Fibre analysis of the bars",
            fibres if sway.by_fibres else "not needed: braced, and not slender",
        )
    ]
    if sway.inclination:
        lean = f"the frame leans 1 in {fixed(1 / sway.inclination, 0)}"
        facts[:0] = [
            ("Imperfection", lean),
            ("Sway, with these bars", f"{amplification}; {counted}"),
        ]
    return facts


def length_table(check: ConcreteCheck) -> tuple[list[str], list[list[str]]]:
    """Columns with the same figures share a row."""
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for each in check.column_lengths:
        pairs = [(fixed(l0), fixed(ratio, 0)) for l0, ratio in (each.in_plane, each.out_of_plane)]
        alike["yes" if each.sways else "no", fixed(each.length), *pairs[0], *pairs[1]].append(
            each.member
        )
    headings = ["\ncolumns", "\nsways", "length\nm", "in plane\nl0, m", "\nslenderness"]
    rows = [[some(names, 4), *figures] for figures, names in alike.items()]
    return [*headings, "out of plane\nl0, m", "\nslenderness"], rows


def rule_table(check: ConcreteCheck) -> tuple[list[str], list[list[str]]]:
    return ["rule", "clause", "where", "value", "limit", "unit", "use"], [
        [each.rule, each.clause, each.place, *_figures(each), each.unit, _use(each)]
        for each in check.governing("rule").values()
    ]


def member_table(check: ConcreteCheck) -> tuple[list[str], list[list[str]]]:
    order = _member_order(check)
    governing: dict[str, Utilisation] = {}
    for each in check.utilisations:
        counts = each.ratio > 1 or each.rule not in _DETAILING
        if counts and each.ratio > governing.setdefault(each.member, each).ratio + 1e-9:
            governing[each.member] = each
    return ["member", "rule", "clause", "face", "at, m", "use"], [
        [each.member, each.rule, each.clause, each.face, fixed(each.position), _use(each)]
        for each in sorted(governing.values(), key=lambda each: order[each.member])
    ]


def greatest_hinges(check: ConcreteCheck) -> list[tuple[Hinge, str]]:
    """Each place that yields, with the combination in which it turns most."""
    order = _member_order(check)
    found: dict[tuple[int, float, bool], tuple[Hinge, str]] = {}
    for name, state in check.states.items():
        for hinge in state.hinges:
            key = order[hinge.member], round(hinge.position, 1), hinge.rotation > 0
            if abs(hinge.rotation) > abs(found.setdefault(key, (hinge, name))[0].rotation) + 1e-7:
                found[key] = hinge, name
    return [found[key] for key in sorted(found)]


def hinge_table(check: ConcreteCheck) -> tuple[list[str], list[list[str]]]:
    return [
        "\nmember",
        "\nturns most in",
        "at\nm",
        "rotation\nmrad",
        "capacity\nmrad",
        "used\n%",
    ], [
        [
            *(hinge.member, name, fixed(hinge.position), fixed(1e3 * hinge.rotation)),
            fixed(1e3 * (capacity := hinge.rotation_capacity or 0.0)),
            fixed(100 * abs(hinge.rotation) / capacity if capacity else None, 0),
        ]
        for hinge, name in greatest_hinges(check)
    ]


def _member_order(check: ConcreteCheck) -> dict[str, int]:
    members = check.elastic.matrices.structure.members
    return {member.name: index for index, member in enumerate(members)}


def _figures(each: Utilisation) -> Iterable[str]:
    size = max(abs(each.limit), 1e-9)
    decimals = decimals_for(size, (0,) if size >= 1000 else (1, 3, 5))
    return fixed(each.value, decimals), fixed(each.limit, decimals)


def _use(each: Utilisation) -> str:
    return fixed(each.ratio) + " !" * (each.ratio > 1)
