"""The API reference, from the docstrings."""

import inspect
import re
from collections.abc import Iterator
from html import escape
from importlib import import_module
from types import ModuleType
from typing import Any

from ... import explore

_MODULES = (
    "",
    "flow",
    "flow.bodies",
    "flow.inviscid",
    "laminar",
    "turbulent",
    "stability",
    "explore",
    "exercises",
    "published",
)
_LISTS = ("Parameters", "Returns", "Attributes")


def _inline(text: str) -> str:
    return re.sub(r"``(.+?)``", r"<code>\1</code>", escape(text), flags=re.DOTALL)


def _with_items(text: str) -> str:
    return re.sub(r"\n +- ", "<br>• ", _inline(text))


def _paragraphs(text: str) -> str:
    def block(lines: str) -> str:
        if re.match(r" *(>>>|    )", lines):
            return f"<pre>{escape(inspect.cleandoc(chr(10) + lines))}</pre>"
        steps = re.split(r"^(?=\d+\. |- )", lines, flags=re.MULTILINE)
        return "".join(f"<p>{_inline(step)}</p>" for step in steps if step)

    return "".join(block(lines) for lines in re.split(r"\n\n+", text.strip("\n")) if lines.strip())


def _docstring(docstring: str) -> str:
    first, *parts = re.split(r"^(\w[\w ]+)\n-{3,}\n", docstring, flags=re.MULTILINE)
    html = _paragraphs(first)
    for title, text in zip(parts[::2], parts[1::2], strict=True):
        entries = (
            re.findall(r"^(\S.*)\n?((?:    .*\n?)*)", text, flags=re.MULTILINE) if title in _LISTS else []
        )
        listed = "".join(
            f"<dt><code>{escape(name)}</code></dt><dd>{_with_items(words)}</dd>" for name, words in entries
        )
        html += f"<h4>{escape(title)}</h4>" + (f"<dl>{listed}</dl>" if entries else _paragraphs(text))
    return html


def _signature(value: Any) -> str:
    if inspect.isclass(value):
        return ""
    signature = inspect.signature(value)
    kept = [one.replace(annotation=one.empty) for one in signature.parameters.values() if one.name != "self"]
    text = str(signature.replace(parameters=kept, return_annotation=signature.empty))
    return re.sub(r"Gas\(gamma.*?\)\)", "AIR", text)


def _entry(path: str, value: Any) -> str:
    summary, _, rest = (inspect.getdoc(value) or "").partition("\n\n")
    body = f"<pre>{escape(path + _signature(value))}</pre>" * (not inspect.isclass(value)) + _docstring(rest)
    if inspect.isclass(value):
        ours = {
            name for base in value.__mro__ if base.__module__.startswith("bltools") for name in vars(base)
        }
        methods = {name: getattr(value, name, None) for name in sorted(ours) if not name.startswith("_")}
        body += "".join(
            _entry(f"{path}.{name}", one) for name, one in methods.items() if inspect.isroutine(one)
        )
    return f'<details id="{path}"><summary><code>{path}</code> {_inline(summary)}</summary>{body}</details>'


def _section(path: str, module: ModuleType) -> Iterator[str]:
    yield f'<h2 id="{path}"><code>{path}</code></h2>{_docstring(inspect.getdoc(module) or "")}'
    members = {name: getattr(module, name) for name in module.__all__}
    if module is explore:  # each chapter's explorers, without a section for each
        chapters = {name: one for name, one in members.items() if inspect.ismodule(one)}
        members |= {
            f"{name}.{key}": getattr(one, key) for name, one in chapters.items() for key in one.__all__
        }
    for name, value in sorted(members.items(), key=lambda item: ("." in item[0], inspect.isclass(item[1]))):
        if callable(value):
            yield _entry(f"{path}.{name}", value)


def reference() -> str:
    modules = {f"bl.{name}".rstrip("."): import_module(f"bltools.{name}".rstrip(".")) for name in _MODULES}
    links = " · ".join(f'<a href="#{path}"><code>{path}</code></a>' for path in modules)
    sections = "".join(part for path, module in modules.items() for part in _section(path, module))
    heading = "<h1>API reference</h1><p>After <code>import bltools as bl</code>.</p>"
    return f'{heading}<p>{links}</p><div class="api">{sections}</div>'
