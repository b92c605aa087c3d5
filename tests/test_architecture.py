"""Imports run one way, in the order of the table in docs/architecture.md."""

import ast
import re
from collections import Counter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "rcopt"
TABLE = (PACKAGE.parent / "docs" / "architecture.md").read_text("utf-8").split("\n## Inside")[0]
LAYERS = re.findall(r"(?m)^\| `(\w+)` \|", TABLE)
BENEATH = ["watch", "errors", "limits", "arrays", "phrases", "version"]
TREES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for path in PACKAGE.rglob("*.py")
}
# A standard's name, a clause such as 5.8.6 or 6.1(4), or one of its symbols.
CITATION = re.compile(
    r"(?i:EN ?199\d|eurocode|\bec2\b)|\b\d+\.\d+(\.\d+|\(\d+\))|\b(f[cy][kd]|Ecm|EQU|class [ABC])\b"
)


def imports_of(module):
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)
        elif isinstance(node, ast.Import):
            yield from (each.name for each in node.names)


def own_imports(module):
    names = (
        each.removeprefix("rcopt.") for each in imports_of(module) if each.startswith("rcopt.")
    )
    return {name if name in TREES else name.rpartition(".")[0] for name in names}


def package_of(module):
    return module.split(".")[0]


def test_the_table_has_every_package():
    assert set(map(package_of, TREES)) == {*LAYERS, *BENEATH, "__init__", "__main__"}


@pytest.mark.parametrize("name", LAYERS + BENEATH)
def test_a_package_imports_only_from_below(name):
    order, modules = LAYERS + BENEATH, [each for each in TREES if package_of(each) == name]
    ours = {package_of(each) for module in modules for each in own_imports(module)}
    others = {package_of(each) for module in modules for each in imports_of(module)}
    assert ours <= set(order[order.index(name) :])
    assert name == "solver" or not others & {"highspy", "clarabel"}
    assert name not in ("report", "deck") or not ours & {"checks", "solver"}
    assert name != "statics" or "codes" not in ours


@pytest.mark.parametrize("check", [each for each in TREES if re.search(r"\b(check|verify)", each)])
def test_a_check_never_imports_a_design_even_through_other_modules(check):
    reached, new = set(), {check}
    while new:
        reached |= new
        new = {each for module in new for each in own_imports(module)} - reached
    assert not [each for each in reached if re.match(r"\w+\.(design|detailing)\b", each)]


def texts_of(module):
    """Its strings, but not its docstrings, which may cite what they like."""
    nodes = list(ast.walk(TREES[module]))
    docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
    constants = (n for n in nodes if isinstance(n, ast.Constant) and id(n) not in docstrings)
    return [each.value for each in constants if isinstance(each.value, str)]


def test_only_codes_knows_which_code_it_has():
    assert any(map(CITATION.search, texts_of("codes.ec2.citations")))
    for module in (each for each in TREES if package_of(each) not in ("codes", "version")):
        assert not [each for each in own_imports(module) if each.startswith("codes.ec2")], module
        assert not list(filter(CITATION.search, texts_of(module))), module


def test_no_two_classes_share_a_name():
    names = Counter(
        n.name for tree in TREES.values() for n in tree.body if isinstance(n, ast.ClassDef)
    )
    assert not [name for name, count in names.items() if count > 1]
