"""Files as people save and type them give the same model as clean ones, or name their fault."""

import re
from dataclasses import fields, is_dataclass
from itertools import pairwise

import pytest

import rcopt
from tests.deck.samples import SAMPLES

KEY = re.compile(r"\b(title|materials|phase1|members|udl|depth|strength|steel|fixed|case1)\b")
SAVED_AS = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "tabs to indent": lambda text: re.sub(r"(?m)^( {2})+", lambda m: "\t" * (len(m[0]) // 2), text),
    "tabs between": lambda text: re.sub(r"(?<=[:\d]) (?=\d)", "\t", text),
    "blanks": lambda text: "\n\n" + text.replace("\n", "  \n\n"),
    "no last line end": str.rstrip,
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "minus signs": lambda text: re.sub(r"(?<= )-(?=\d)", "\u2212", text),
    "letter case": lambda text: KEY.sub(lambda m: m[0].upper(), text).replace("BEAM 1", "Beam 1"),
    "quoted numbers": lambda text: re.sub(r"(?<=[a-z]: )(\d[\d.]*)(?=[,}\n]| +#)", r'"\1"', text),
    "exponents": lambda text: re.sub(r"(?<= )([1-9])0000\b", r"\1.0D4", text),
}


def meaning(value):
    """All of a model but where it came from."""
    if is_dataclass(value):
        kept = [each.name for each in fields(value) if each.compare and each.name != "source"]
        return {name: meaning(getattr(value, name)) for name in kept}
    return value


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("kind", SAMPLES)
def test_the_model_does_not_depend_on_how_the_file_was_saved(tmp_path, kind, way):
    clean = re.sub(r"(?mi)^(title:?) .*", r"\1 Café à Zürich", SAMPLES[kind].read_text("utf-8"))
    changed = SAVED_AS[way](clean)
    models = []
    for content in (clean, changed):
        path = tmp_path / SAMPLES[kind].name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        models.append(rcopt.load(path))
    assert models[1].title == "Café à Zürich"
    assert meaning(models[1]) == meaning(models[0])


BEAM = """materials: {concrete: 30, steel: 500}
sections: {s: {width: 300, depth: 600, cover: 30}}
beam: {spans: [7.5, 6], section: s}
loads: {dead: [{member: beams, udl: 20}]}
"""


@pytest.mark.parametrize(
    "title", ["Балка".encode("cp1251"), "连续梁".encode("gbk"), "é".encode() + b" \xe9"]
)
def test_another_code_page_is_refused_and_not_misread(tmp_path, title):
    (path := tmp_path / "deck.yaml").write_bytes(BEAM.encode() + b"title: " + title)
    with pytest.raises(rcopt.DeckError, match=r":5: .*save it as UTF-8"):
        rcopt.load(path)


def test_numbers_may_carry_units(load):
    with_units = BEAM.replace("600", "0.6 m").replace("7.5", "7500 mm").replace("500}", "0.5 GPa}")
    assert meaning(load(with_units.replace("20}", "20 N/mm}"))) == meaning(load(BEAM))
    assert load(BEAM.replace("7.5", "24 ft")).structure.nodes[1].x == pytest.approx(7.3152)


def test_names_that_yaml_would_take_for_something_else_are_kept(load):
    names = ["1", "010", "N", "no", "1.10", "1.1", "null", "2024-01-02", "Ünï"]
    nodes = ", ".join(f"{name}: [{x}, 0]" for x, name in enumerate(names))
    members = ", ".join(
        f"{name}: {{from: {before}, to: {name}, section: on}}" for before, name in pairwise(names)
    )
    model = load(
        f"nodes: {{{nodes}}}\nmembers: {{{members}}}\nsupports: {{1: fixed}}\n"
        "sections: {on: {EI: 1}}\nloads: {yes: [{node: 1.10, down: 1}]}"
    )
    state = rcopt.analyse(model).to_dict()["combinations"]["yes"]
    assert list(state["displacements"]) == names
    assert state["reactions"]["1"]["moment"] == pytest.approx(4)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("[7.5, 6]", "[7,5, 6]", 3, "decimal comma"),
        ("udl: 20", "udl: 20,5", 4, "decimal comma"),
        ("udl: 20", 'udl: "20,5"', 4, "write decimals with a point"),
        ("600", "0.6", 2, "a plain number here is in mm"),
        ("concrete: 30", "concrete: 30000", 1, "in N/mm2"),
        ("600", "600 kN", 2, "no unit that fits"),
        ("udl: 20", "udl: .nan", 4, "not a number"),
        ("udl: 20", "udl: inf", 4, "not a number"),
        ("udl: 20", "udl: 1e999", 4, "outside"),
        ("7.5", "1e30", 3, "outside"),
        ("depth", "dpeth", 2, "did you mean 'depth'"),
    ],
)
def test_what_is_ambiguous_or_absurd_is_named_with_its_line(load, old, new, line, cause):
    with pytest.raises(rcopt.DeckError, match=rf"deck.yaml:{line}: .*{cause}"):
        load(BEAM.replace(old, new))


def test_all_the_errors_come_together(load):
    with pytest.raises(rcopt.DeckError) as raised:
        load(BEAM.replace("30,", "300,").replace("600", "0.6").replace("spans", "span"))
    assert [problem.place.line for problem in raised.value.problems] == [1, 2, 3]
