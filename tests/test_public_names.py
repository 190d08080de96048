"""Released names keep working. After adding one, record it: python -m tests.test_public_names"""

import argparse
import inspect
from pathlib import Path

import bltools as bl
from bltools import cli

RECORD = Path(__file__).with_name("public_names.txt")
ROOT = RECORD.parent.parent


def parameters(path, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        is_positional = parameter.kind is parameter.POSITIONAL_OR_KEYWORD
        yield f"{path}({parameter.name})" + f" at {place}" * is_positional


def surface(path, value):
    """One line for each thing that a user may have written."""
    yield path
    if inspect.ismodule(value):
        for name in value.__all__:
            yield from surface(f"{path}.{name}", getattr(value, name))
    elif isinstance(value, bl.explore.ExplorerDefinition):
        yield from (f"{path}({name})" for name in value.controls)
    elif inspect.isfunction(value) or inspect.ismethod(value):
        yield from parameters(path, value)
    elif inspect.isclass(value):
        ours = [base for base in value.__mro__ if base.__module__.startswith("bltools")]
        names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
        for name in sorted(name for name in names if not name.startswith("_")):
            member = getattr(value, name, None)
            yield from surface(f"{path}.{name}", member if inspect.isroutine(member) else None)


def options():
    commands = next(
        action for action in cli._parser()._actions if isinstance(action, argparse._SubParsersAction)
    )
    for name, parser in commands.choices.items():
        yield from (f"bltools {name} {flag}" for action in parser._actions for flag in action.option_strings)


def recorded():
    return set(RECORD.read_text(encoding="utf-8").splitlines())


def present():
    return {*surface("bl", bl), *options()}


def test_nothing_released_has_gone():
    assert not recorded() - present()


def test_nothing_is_public_by_accident():
    assert not present() - recorded()


def test_the_api_page_names_every_function():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    modules = (
        bl,
        bl.flow,
        bl.flow.bodies,
        bl.flow.inviscid,
        bl.laminar,
        bl.turbulent,
        bl.explore,
        bl.exercises,
    )
    names = {
        name for module in modules for name in module.__all__ if inspect.isfunction(getattr(module, name))
    }
    assert not {name for name in names if f"`{name}`" not in page and f"`{name}(" not in page}


if __name__ == "__main__":
    RECORD.write_text("\n".join(sorted(recorded() | present())) + "\n", encoding="utf-8")
