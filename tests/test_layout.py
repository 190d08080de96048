"""Imports run one way, and an underscore means "this package only"."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "bltools"
ORDER = [
    "errors", "_core", "gas", "result", "flow", "layer", "laminar", "turbulent", "stability",
    "_applied", "published", "_drawing", "explore", "exercises", "cli", "__main__",
]  # fmt: skip
NOT_OURS = {"_replace", "_asdict", "_fields", "_getframe"}
TREES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(PACKAGE.rglob("*.py"))}


def dotted(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


MODULES = {dotted(path): path for path in TREES}


def imports(path, tree):
    """(module, name) for everything taken from the package, in functions too. A whole module has no name.

    The one exception is that a result's ``plot`` method fetches its drawing when it is called.
    """
    methods = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef) and node.name == "plot"]
    excused = [
        node for one in methods for node in one.body if getattr(node, "module", "") == "_drawing.results"
    ]
    for node in ast.walk(tree):
        if node in excused:
            continue
        if isinstance(node, ast.Import):
            yield from ((alias.name, None) for alias in node.names if alias.name in MODULES)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), dotted(path.parent))
            for alias in node.names if module in MODULES else ():
                whole = f"{module}.{alias.name}"
                yield (whole, None) if whole in MODULES else (module, alias.name)


def is_private(name):
    return bool(name) and name.startswith("_") and not name.endswith("_") and name not in NOT_OURS


def backward_imports(path, tree):
    part = dotted(path).split(".")[1]
    parts = {module.split(".")[1] for module, _ in imports(path, tree) if "." in module}
    return {other for other in parts if ORDER.index(other) > ORDER.index(part)}


def defined_in(folder):
    for node in (node for path in TREES if path.parent == folder for node in ast.walk(TREES[path])):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
            yield getattr(node, "id", None) or node.attr


def borrowed_private_names(path, tree):
    imported = {name for module, name in imports(path, tree) if MODULES[module].parent != path.parent}
    used = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    return set(filter(is_private, imported | (used - set(defined_in(path.parent)))))


def test_a_part_uses_only_those_before_it():
    found = {name: backward_imports(path, TREES[path]) for name, path in MODULES.items() if "." in name}
    assert not {name: parts for name, parts in found.items() if parts}


def test_no_modules_import_each_other_in_a_circle():
    graph = {name: {module for module, _ in imports(path, TREES[path])} for name, path in MODULES.items()}
    graph["bltools"] = set()  # its lazy parts are named there for type checkers only
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)


def test_no_private_name_crosses_a_package():
    found = {name: borrowed_private_names(path, TREES[path]) for name, path in MODULES.items()}
    assert not {name: names for name, names in found.items() if names}


@pytest.mark.parametrize("folder", ["explore/_engine", "exercises/_marking"])
def test_the_machinery_knows_no_chapter(folder):
    inside = dotted(PACKAGE / folder)
    for path in (PACKAGE / folder).glob("*.py"):
        siblings = [module for module, _ in imports(path, TREES[path]) if inside.rpartition(".")[0] in module]
        assert all(module.startswith(inside) for module in siblings), path.name


def test_these_checks_see_a_breach():
    path = PACKAGE / "laminar" / "_thwaites.py"
    tree = ast.parse(
        "def f(edge):\n from ..explore import Plot\n from ..gas._gas import _store\n edge._outer_flow"
    )
    assert backward_imports(path, tree) == {"explore"}
    assert borrowed_private_names(path, tree) == {"_store", "_outer_flow"}
