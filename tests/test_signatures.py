"""Released calls keep working. After adding to them, record it: python -m tests.test_signatures

A line of the record is ``path(signature)``, ``path = the same thing's first path``, or ``path: names``.
"""

import argparse
import ast
import inspect
import re
import sys
from pathlib import Path

import pytest

import bltools as bl
from bltools.cli import _main
from tests.surface import members, surface

RECORD = Path(__file__).with_name("signatures.txt")
KIND = inspect.Parameter
BASES = {
    "Result",
    "Layer",
    "ValueError",
    "RuntimeError",
    "AssertionError",
    "UserWarning",
    "Mapping",
    "dict",
    "tuple",
}


def written(value):
    text = repr(value).replace(repr(bl.AIR), "AIR").replace(repr(bl.Sutherland()), "Sutherland()")
    return text.replace("<factory>", "{}")


class Written(str):
    __repr__ = str.__str__


def signature(value):
    if isinstance(value, bl.explore.ExplorerDefinition):
        defaults = ", ".join(f"{name}={written(default)}" for name, default in value._defaults.items())
        return f"(preset=None, /, *, {defaults})"
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:  # an exception that takes what the built-in ones take
        return "(*args)"
    kept = [
        KIND(p.name, p.kind, default=p.default if p.default is p.empty else Written(written(p.default)))
        for p in parameters
        if not p.name.startswith("_")
    ]
    return str(inspect.Signature(kept))


def allowed(control):
    if isinstance(control, bl.explore.Slider):
        return f"{control.low:g} to {control.high:g}"
    return " | ".join(map(str, getattr(control, "options", ())))


def library_lines():
    first_path, aliases = {}, []
    for path, value in surface().items():
        if inspect.ismodule(value):
            yield f"{path}: {' | '.join(sorted(value.__all__))}"
        elif any(path.startswith(f"{alias}.") for alias in aliases):
            continue
        elif inspect.isclass(value) and first_path.setdefault(value, path) != path:
            aliases.append(path)
            yield f"{path} = {first_path[value]}"
        elif callable(value):
            yield path + signature(value)
            if inspect.isclass(value):
                bases = [f"is {base.__name__}" for base in value.__mro__[1:] if base.__name__ in BASES]
                yield f"{path}: {' | '.join(members(value) + bases)}".strip()
            elif isinstance(value, bl.explore.ExplorerDefinition):
                yield f"{path}: {' | '.join(value.presets)}"
                yield from (f"{path}.{n}: {allowed(c)}" for n, c in value.controls.items() if allowed(c))


def command_lines():
    commands = next(a for a in _main._parser()._actions if isinstance(a, argparse._SubParsersAction))
    for name, parser in commands.choices.items():
        words = [
            f"{flag}{'' if action.default in (None, False, argparse.SUPPRESS) else f'={action.default}'}"
            for action in parser._actions
            for flag in action.option_strings or [action.metavar]
        ]
        words += [f"{a.option_strings[0]} {choice}" for a in parser._actions for choice in a.choices or ()]
        yield f"bltools {name}: {' | '.join(words)}"


def present():
    return [*library_lines(), *command_lines()]


def parsed(lines):
    """{(path, mark): the rest}, where the mark is "(", ":" or "="."""
    return {
        (match[1], match[2].strip()): match[3]
        for match in map(re.compile(r"(.*?)(\(|:| =)(.*)").match, lines)
    }


def arguments(text):
    """{name: (place or None, is it positional only, default or None)}."""
    found = ast.parse(f"def f({text}: pass").body[0].args
    positional = found.posonlyargs + found.args
    defaults = [None] * (len(positional) - len(found.defaults)) + found.defaults + found.kw_defaults
    return {
        one.arg: (
            place if one in positional else None,
            one in found.posonlyargs,
            default and ast.unparse(default),
        )
        for place, (one, default) in enumerate(zip(positional + found.kwonlyargs, defaults, strict=True))
    } | {star: (None, False, "()") for star, one in (("*", found.vararg), ("**", found.kwarg)) if one}


def honours(mark, old, new):
    """Whether everything that the old line allowed is allowed by the new one, and means the same."""
    if mark == "(":
        before, after = arguments(old), arguments(new)
        return all(name in before or default for name, (_, _, default) in after.items()) and all(
            name in after
            and place in (None, after[name][0])
            and only >= after[name][1]
            and default in (None, after[name][2])
            for name, (place, only, default) in before.items()
        )
    ranges = [re.fullmatch(r" ([-+.\de]+) to ([-+.\de]+)", text) for text in (old, new)]
    if all(ranges):
        return float(ranges[1][1]) <= float(ranges[0][1]) and float(ranges[0][2]) <= float(ranges[1][2])
    return set(old.strip().split(" | ")) - {""} <= set(new.strip().split(" | "))


def recorded():
    return RECORD.read_text(encoding="utf-8").splitlines()


def broken(old_lines, new_lines):
    new = parsed(new_lines)
    return [
        "".join((*key, old))
        for key, old in parsed(old_lines).items()
        if key not in new or not honours(key[1], old, new[key])
    ]


def test_nothing_released_has_gone_or_changed():
    assert not broken(recorded(), present())


def test_nothing_is_public_by_accident():
    assert not set(present()) - set(recorded())


@pytest.mark.parametrize(
    ("new", "is_break"),
    [
        ("f(x, y, z=0, *, log=False, more=1)", False),
        ("f(x, y=1, log=False)", False),
        ("f(y, x, *, log=False)", True),
        ("f(x, y, *, log=True)", True),
        ("f(x, y, *, log)", True),
        ("f(x, y, z, *, log=False)", True),
        ("f(x, *, y, log=False)", True),
        ("f(x, y, /, *, log=False)", True),
        ("g(x, y, *, log=False)", True),
    ],
)
def test_the_check_tells_a_break_from_an_addition(new, is_break):
    assert bool(broken(["f(x, y, *, log=False)"], [new])) == is_break


def test_a_lost_name_or_a_narrower_slider_is_a_break():
    old = ["a: x | y", "a.x: 0 to 5"]
    assert broken(old, ["a: x | z", "a.x: 1 to 9"]) == old
    assert not broken(old, ["a: z | y | x", "a.x: -1 to 9"])


if __name__ == "__main__":
    if lost := broken(recorded(), present()):
        sys.exit("Nothing is recorded, because these would stop working:\n" + "\n".join(lost))
    RECORD.write_text("\n".join(present()) + "\n", encoding="utf-8")
