"""Reading an uploaded file with typed options, and putting the reader's words into a page's terms."""

import ast
import inspect
import re
from typing import Any

from ..errors import InputError
from ..flow import Edge, read_edge
from ._engine.controls import UploadedFile

_OPTIONS = [name for name in inspect.signature(read_edge).parameters if name not in ("path", "gas")]
_RIVALS = (
    {"mach", "velocity"},
    {"temperature", "stagnation_temperature"},
    {"pressure", "stagnation_pressure", "reynolds"},
)


def _typed(text: str) -> dict[str, Any]:
    """Keyword arguments as in Python. A bare word counts as text, and nothing is run."""
    try:
        call: Any = ast.parse(f"f({text[:500]})", mode="eval").body
        options = {
            word.arg: word.value.id if isinstance(word.value, ast.Name) else ast.literal_eval(word.value)
            for word in call.keywords
        }
        if call.args or not isinstance(call.func, ast.Name):
            raise ValueError
    except (SyntaxError, ValueError, TypeError, AttributeError, RecursionError):
        raise InputError("File options cannot be read; write them like this: zone=2, decimal=','") from None
    if unknown := [name for name in options if name not in _OPTIONS]:
        raise InputError(f"File options has no {unknown[0]!r}; it takes {', '.join(_OPTIONS)}")
    return options


def for_the_page(message: str) -> str:
    if re.search(rf"\b({'|'.join(_OPTIONS)})=", message):
        return f"{message} (type that into File options)"
    return message.replace("set reattach=True", "tick Reattach after laminar separation")


def with_typed(from_controls: dict[str, Any], options: str) -> dict[str, Any]:
    """What is typed takes the place of the control that says the same thing another way."""
    typed = _typed(options)
    overruled = {name for rivals in _RIVALS if rivals & typed.keys() for name in rivals}
    return {name: value for name, value in from_controls.items() if name not in overruled} | typed


def read_upload(file: UploadedFile, options: dict[str, Any]) -> Edge:
    try:
        return read_edge(file.open(), **options)
    except InputError as error:
        raise InputError(for_the_page(str(error))) from None


def understood(edge: Edge) -> list[str]:
    """What the reader made of a file. Its assumptions come separately, as warnings."""
    facts = [f"{topic}: {text}." for topic, text in (edge.reading or {}).items() if "assumption" not in topic]
    return [" ".join(fact[0].upper() + fact[1:] for fact in facts)] * bool(facts)
