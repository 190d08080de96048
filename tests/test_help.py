"""What Shift-Tab and ?? show. Docstrings are in NumPy style, and leave nothing out."""

import inspect
import re
from importlib import import_module

import pytest
from IPython.core.interactiveshell import InteractiveShell

import bltools as bl
from tests.surface import surface

SURFACE = surface()
CALLABLES = {
    getattr(value, "__func__", value): path
    for path, value in reversed(SURFACE.items())
    if inspect.isroutine(value) or inspect.isclass(value)
}
PHYSICS = (
    "bl.laminar",
    "bl.turbulent",
    "bl.stability",
    "bl.flow.hot",
    "bl.flow.bodies",
    "bl.flow.inviscid",
    "bl.flow.flight",
    "bl.flow.newt",
)


def sections(value):
    parts = re.split(r"^(\w[\w ]+)\n-{3,}\n", inspect.getdoc(value) or "", flags=re.MULTILINE)
    return {"": parts[0]} | dict(zip(parts[1::2], parts[2::2], strict=True))


def described(section):
    """The names that head an entry with some words under it."""
    heads = re.findall(r"^([*\w, ]+?)(?: : .*)?\n    \S", section, flags=re.MULTILINE)
    return [name.strip("* ") for head in heads for name in head.split(",")]


@pytest.mark.parametrize(("value", "path"), CALLABLES.items(), ids=CALLABLES.values())
def test_a_docstring_describes_every_argument_and_the_result(value, path):
    found = sections(value)
    assert found[""].strip()
    try:
        signature = inspect.signature(value)
    except ValueError:  # an exception with no arguments of its own
        return
    names = [name for name in signature.parameters if name not in ("self", "cls") and name[0] != "_"]
    if inspect.isclass(value) and issubclass(value, bl.Result):
        assert described(found.get("Attributes", "")) == names
    else:
        assert described(found.get("Parameters", "")) == names
    if not inspect.isclass(value) and signature.return_annotation is not None:
        assert "Returns" in found
    if inspect.isfunction(value) and path.startswith(PHYSICS) and "." not in value.__qualname__:
        assert "=" in found["Notes"], "its equation belongs under Notes"
        assert found["References"].strip()


def shown_by_jupyter(name, detail):
    return InteractiveShell.instance().inspector._get_info(SURFACE[name], name, detail_level=detail)[
        "text/plain"
    ]


@pytest.mark.parametrize("name", bl.explore.catalogue())
def test_an_explorer_shows_its_controls_and_its_source(name):
    definition = SURFACE[f"bl.explore.{name}"]
    brief, full = (
        re.sub(r"\x1b\[[\d;]*m", "", shown_by_jupyter(f"bl.explore.{name}", level)) for level in (0, 1)
    )
    assert all(f"{key}=" in brief and control.label in brief for key, control in definition.controls.items())
    assert all(preset in brief for preset in definition.presets)
    assert f"def {name.partition('.')[2]}(" in full and "class ExplorerDefinition" not in full


@pytest.mark.parametrize("solver", [bl.laminar.flat_plate, bl.laminar.march, bl.turbulent.march])
def test_the_full_solvers_name_the_modules_that_hold_their_algorithm(solver):
    modules = set(re.findall(r"bltools(?:\.\w+)*\._\w+(?:\.\w+)?(?=``)", solver.__doc__))
    assert len(modules) >= 3
    assert all(import_module(module).__doc__ for module in modules)
