"""The limits of the method, and the list of what it does not check."""

from collections.abc import Iterable

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.second_order.sway import GREATEST_AMPLIFICATION, Sway
from rcopt.frames.structure.column_ends import ColumnEnds
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.paths import Path
from rcopt.frames.structure.provision import Provision
from rcopt.phrases import some

# Span over depth. Below this the lever arm is well short of that of plane sections.
_SHORTEST_BEAM = 2.0


def check_scope(utilisations: Utilisations, frame: ConcreteFrame) -> None:
    """A beam must be long enough for plane sections to stay plane."""
    member, ratio = np.nonzero(ratios := _span_ratios(frame))[0], ratios[ratios > 0]
    utilisations.add(Rule.DEEP_BEAM, member, 0.0 * member, ratio, _SHORTEST_BEAM, at_least=True)


def check_sway(utilisations: Utilisations, sway: Sway) -> None:
    """The greatest amplification, recorded for the members that bend most in buckling."""
    row = int(sway.amplification.argmax())
    if sway.amplification[row] > 1:
        member = sway.most_strained(row)
        found, under = np.full(len(member), sway.amplification[row]), 0 * member + row
        named = utilisations.frame.lean.names, under
        utilisations.add(
            Rule.SWAY, member, 0.0 * member, found, GREATEST_AMPLIFICATION, combinations=named
        )


def not_checked(provision: Provision, ends: ColumnEnds) -> tuple[str, ...]:
    frame, ratios = provision.frame, _span_ratios(provision.frame)

    def with_bars(paths: Iterable[Path]) -> Flags:
        return np.isin(np.arange(len(ratios)), [path.bars.member for path in paths])

    stock = frame.concrete.detailing.stock_length
    particular = {
        "Cracks, anchorage and links in {}, whose steel is given as areas.": provision.is_by_area,
        "The anchorage of the bars in {} that have no `from` or `to`. It is taken as full, and "
        "is not in their mass.": with_bars(path for path in provision.paths if any(path.assumed)),
        f"Any laps in the bars of {{}} that are longer than {stock:g} m.": with_bars(
            path for path in provision.paths if path.ends[1] - path.ends[0] > 1e3 * stock + 1
        ),
        "How the pull or the moment at the free end of {} enters its bars. Anchor them fully in "
        "whatever applies it.": np.isin(np.arange(len(ratios)), ends.pulled),
        "{} as a deep beam: the span is only a few depths, so check it by struts and ties.": (
            (ratios > 0) & (ratios < frame.code.deep_beam_ratio - 1e-9)
        ),
        "The deflection of {}, which is designed as a column, but is loaded across "
        "its length as a beam is.": frame.is_column & frame.is_loaded_across,
    }
    named = [
        sentence.format(some(frame.names[member] for member in np.flatnonzero(members)))
        for sentence, members in particular.items()
        if members.any()
    ]
    return (*named, *frame.code.not_checked)


def _span_ratios(frame: ConcreteFrame) -> Floats:
    """By member: span over depth, with a cantilever at twice its length. It is 0 in a column,
    and where the moment is under half of that which cracks the web."""
    ratios, members = np.zeros(len(frame.names)), np.arange(len(frame.names))
    for span in frame.spans:
        at = list(span.members)
        ratios[at] = 1e3 * span.length * (1 + span.is_cantilever) / frame.sections.depth[at]
    cracking = frame.sections.cracking_moment(members, frame.code.tensile_strength)
    return np.where(~frame.is_column & (frame.greatest_moment > cracking / 2), ratios, 0.0)
