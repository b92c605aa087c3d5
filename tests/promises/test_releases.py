"""The two promises: what a release saved still opens, and what it offered is still there.

Each `release_*` folder has decks as that release's `--save-deck` wrote them. Its `keys.json` has,
for each deck, the key paths of the three commands' JSON and the names of the combinations.
"""

import inspect
import json
from pathlib import Path

import pytest
import yaml

import rcopt
from tests.promises.keys import key_paths

SAVED = {
    folder / name: stored
    for folder in sorted(Path(__file__).parent.glob("release_*"))
    for name, stored in json.loads((folder / "keys.json").read_text("utf-8")).items()
}


def each_of(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parent.name}/{p.name}")


@each_of(SAVED)
@pytest.mark.parametrize("command", ["analyse", "check", "design"])
def test_a_saved_deck_runs_and_its_json_keeps_every_key(cli, path, command):
    (record,) = cli(command, path, "--json").records
    found, stored = key_paths(record), SAVED[path]
    # An empty list may have gained entries, and a design with other bars may need no hinges.
    unhinged = tuple(each for each in found if each.endswith(".hinges") and command == "design")
    kept = [old for old in stored[command] if not old.startswith(unhinged)]
    lost = [old for old in kept if not any(new.startswith(old) for new in found)]
    assert record["status"] != "error" and not lost
    if command == "analyse":
        assert set(stored.get("combinations", ())) <= set(record.get("combinations", ()))


@each_of([path for path in SAVED if "\nbars:" in path.read_text("utf-8")])
def test_saved_bars_are_read_whole(path):
    written = yaml.safe_load(path.read_text("utf-8"))
    found = rcopt.check(rcopt.load(path)).check
    for key, read in (("bars", found.bars), ("links", found.links)):
        entries = [entry for entries in written[key].values() for entry in entries]
        assert [(e["diameter"], e["from"], e["to"]) for e in entries] == [
            (each.diameter, each.start, each.end) for each in read
        ]


def test_the_python_surface_of_release_2c0f67a():
    arguments = {
        "load": ["path", "phase2"],
        "design": ["model", "method", "compare", "matrices", "time_limit"],
        "analyse": ["model", "method", "time_limit"],
        "check": ["model", "method", "time_limit"],
    }
    for name, expected in arguments.items():
        assert list(inspect.signature(getattr(rcopt, name)).parameters)[: len(expected)] == expected
    attributes = {
        "Model": "title",
        "Result": "title status warnings to_dict",
        "DesignResult": "designs",
        "Design": "name method economy_percent notes check to_dict",
        "Refusal": "name method status reasons to_dict",
        "CheckResult": "passed failures",
        "Failure": "place rule value limit unit",
    }
    for name, expected in attributes.items():
        kind = getattr(rcopt, name)
        assert set(expected.split()) <= {*dir(kind), *kind.__dataclass_fields__}
    assert issubclass(rcopt.DeckError, rcopt.RcoptError)
    assert issubclass(rcopt.SolverError, rcopt.RcoptError)
