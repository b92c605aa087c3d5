"""Past each stated limit, a deck is refused before any work is done."""

import pytest

import rcopt
from rcopt import limits

PLAIN = "sections: {s: {EI: 1}}\nloads: {a: [{member: all, udl: 1}]}\n"
BEAM = PLAIN + "beam: {spans: [1], section: s}\n"
CONCRETE = "{width: 300, depth: 300, cover: 30}}\nmaterials: {concrete: 30, steel: 500}"
ALIASES = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))


def frame(count):
    return PLAIN + f"frame: {{bays: {[1] * count}, storeys: {[1] * count}, beams: s, columns: s}}"


def combinations(count):
    return "\ncombinations: " + str({f"c{n}": {} for n in range(count)})


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        (BEAM + "#" * limits.FILE_BYTES, limits.FILE_BYTES),
        (BEAM + "title: " + "[" * 10_000 + "]" * 10_000, limits.NESTING),
        (BEAM + ALIASES, limits.VALUES),
        ("FRAME 1 1\nWIND " + "99999*1 " * 100, limits.VALUES),
        (frame(5000), limits.MEMBERS),
        (frame(90).replace("a: [", "a: [" + "{member: all, udl: 1}, " * 40), limits.LOADS),
        (BEAM + combinations(999), limits.COMBINATIONS),
        (frame(90) + combinations(200), limits.MEMBER_STATES),
        (
            frame(23).replace("{EI: 1}}", CONCRETE) + combinations(200),
            limits.CONCRETE_MEMBER_STATES,
        ),
    ],
    ids=lambda value: str(value)[-12:],
)
def test_a_limit_is_named(load, content, limit):
    with pytest.raises(rcopt.DeckError, match=f"limit of {limit:,}"):
        load(content)
