"""Whatever is done to a valid deck, the outcome is a checked result or a clear message."""

import random
import re

import pytest

from tests.deck.samples import SAMPLES

NUMBER, WORD = re.compile(r"(?<![\w.])\d[\d.]*"), re.compile(r"[A-Za-z_]\w*")
ODD_NUMBERS = ["0", "-1", "1e-9", "1e12", "nan", "", "x", "[]", "{}", "3,5", "0.001", "999"]


def mutated(text, draw):
    text = re.sub(r" *#.*", "", text)
    lines = [line for line in text.splitlines() if line]
    number, word = (draw.choice(list(each.finditer(text))) for each in (NUMBER, WORD))
    at, row = draw.randrange(len(text)), draw.randrange(len(lines))

    def swapped(match, new):
        return text[: match.start()] + new + text[match.end() :]

    scaled = f"{float(number[0]) * draw.choice([0.01, 0.1, 0.5, 2, 10, 100, -1]):g}"
    return draw.choice(
        [
            *[swapped(number, scaled)] * 4,
            *[swapped(number, draw.choice(ODD_NUMBERS))] * 3,
            *[swapped(word, draw.choice(WORD.findall(text)))] * 3,
            "\n".join(lines[:row] + lines[row + 1 :]),
            "\n".join(lines[: row + 1] + lines[row:]),
            text[:at] + draw.choice(["", *":,[]{}-'\n&*"]) + text[at + 1 :],
            text[:at],
        ]
    )


def assert_sound(run, path):
    (record,) = run.records
    if record["status"] == "error":
        assert run.status == 2
        assert all(each["file"] == str(path) and each["line"] for each in record["errors"])
    elif record["status"] == "ok":
        assert run.status == 0 and all(each["check"]["passed"] for each in record["designs"])
    else:
        assert run.status == 1 and ("no design for" in run.stderr or "time limit" in run.stderr)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", SAMPLES)
def test_a_mutated_deck(cli, deck, kind, seed):
    text = mutated(SAMPLES[kind].read_text("utf-8"), random.Random(f"{kind} {seed}"))
    path = deck(text, SAMPLES[kind].name)
    assert_sound(cli("design", path, "--json", "--time-limit", 2), path)
