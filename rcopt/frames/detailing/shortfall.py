"""Why no bars serve a stretch: too little room in its section, or at one of its ends."""

from collections.abc import Callable
from dataclasses import replace

from rcopt.codes.rules import Rule, Topic
from rcopt.frames.detailing.ladder import want_of_cover
from rcopt.frames.detailing.rows import round_up
from rcopt.frames.detailing.stretches import Stretch
from rcopt.model.reinforced import FACES
from rcopt.solver import NoDesignError

MORE_ROOM = range(50, 3001, 50)  # mm, in looking for the width that an end needs
_AMPLE = MORE_ROOM[-1]


def shortfall(stretch: Stretch, worst: int, is_served: Callable[[Stretch], bool]) -> NoDesignError:
    """`worst` is the member with the greatest moment."""

    def serves(low: float, high: float) -> bool:
        return is_served(
            replace(
                stretch, berths=(stretch.berths[0].widened(low), stretch.berths[1].widened(high))
            )
        )

    if not serves(_AMPLE, _AMPLE):
        return _too_small(stretch, worst)
    end = int(serves(0.0, _AMPLE))
    more = next(each for each in MORE_ROOM if serves(*(each, _AMPLE)[:: 1 - 2 * end]))
    return _no_anchorage(stretch, end, more)


def _too_small(stretch: Stretch, member: int) -> NoDesignError:
    frame, detailing = stretch.frame, stretch.frame.concrete.detailing
    layers, is_lapped = detailing.max_layers, stretch.nodes[-1] > 950 * detailing.stock_length
    return NoDesignError(
        f"{frame.names[member]} is too small: no bars that are strong enough and limit the "
        f"cracks fit in {layers} layer{'s' * (layers > 1)} of its {FACES[stretch.face]}, with "
        f"their laps ({frame.code.clause(Rule.FIT)}); make it wider or deeper, or raise "
        f"detailing.max_layers{' or stock_length' * bool(is_lapped)}{want_of_cover(frame, member)}"
    )


def _no_anchorage(stretch: Stretch, end: int, more: float) -> NoDesignError:
    frame, member = stretch.frame, stretch.part[-end]
    junction = frame.bays.ends[frame.bays.of_member[member]][end]
    node = frame.matrices.ends[member, int((frame.chainage.direction[member] > 0) == end)]
    needs = f"{more:g} mm more concrete beyond it"
    if width := 1e3 * (junction.assumed or 2 * junction.face) * (junction.member == member):
        given = f"the {width:.0f} that was assumed" if junction.assumed else f"{width:.0f}"
        needs = f"a support or a column {round_up(width + more):g} mm wide, and not {given}"
    return NoDesignError(
        f"the {FACES[stretch.face]} bars of {frame.names[member]} cannot be anchored at "
        f"{frame.structure.nodes[node].name}, even as U-bars "
        f"({frame.code.clause(Topic.ANCHORAGE)}): they need {needs}"
    )
