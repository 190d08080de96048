"""Everything that a user's program may name, found by walking each ``__all__``."""

import inspect

import bltools as bl
from bltools import cli


def members(cls):
    """A class's public names, with those that it inherits from our own classes."""
    ours = [base for base in cls.__mro__ if base.__module__.startswith("bltools")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if not name.startswith("_"))


def _walk(path, value):
    yield path, value
    if inspect.ismodule(value):
        for name in value.__all__:
            yield from _walk(f"{path}.{name}", getattr(value, name))
    elif inspect.isclass(value):
        methods = {name: getattr(value, name, None) for name in members(value)}
        yield from (
            (f"{path}.{name}", method) for name, method in methods.items() if inspect.isroutine(method)
        )


def surface():
    """Modules, classes, functions, methods, explorers and constants, by their paths."""
    modules = {name: getattr(bl, name) for name in ("errors", "gas", "result", "layer")} | {"cli": cli}
    found = dict(_walk("bl", bl))
    for name, module in modules.items():
        found |= _walk(f"bl.{name}", module)
    return found
