"""The chapters as linked HTML pages that need neither Python nor a network."""

import json
import os
import re
from html import escape, unescape
from pathlib import Path
from typing import Any

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import markdown2html_mistune

from .._core.saving import make_folder, write_new
from ..errors import InputError
from ._course import chapters

_STYLE = """
:root { color-scheme: light dark; }
body { font: 17px/1.55 system-ui, sans-serif; max-width: 54rem; margin: 1rem auto; padding: 0 1rem; }
nav { font-size: 0.85rem; display: flex; flex-wrap: wrap; gap: 0 1rem; }
aside, figcaption { font-size: 0.85rem; opacity: 0.8; margin: 0.5rem 0; }
pre { font-size: 0.8rem; padding: 0.6rem; overflow-x: auto; }
pre.source, .highlight pre { background: #8881; border-radius: 4px; }
summary { cursor: pointer; }
figure { margin: 0; }
img { max-width: 100%; }
table { border-collapse: collapse; font-size: 0.9rem; margin: 0.8rem 0; }
td, th { border-bottom: 1px solid #8884; padding: 0.15rem 0.6rem; }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math; }
math { font-size: 1.1em; }
.equation { display: flex; align-items: center; gap: 1rem; margin: 0.8rem 0; padding: 0.3rem 0; overflow-x: auto; }
.equation math { flex: 1; }
menclose { border: 1px solid; padding: 0.4em; }
.anchor-link { display: none; }
"""
_NOTE = "The pictures here are still. For the sliders and the marking, open this chapter with <code>bltools lab</code>."


def _equation(match: re.Match[str]) -> str:
    """MathML, which browsers draw themselves. Code is matched only so that it is passed over."""
    if match["inline"]:
        return str(convert(unescape(match["inline"])))
    if not match["block"]:
        return match[0]
    latex, _, tag = unescape(match["block"]).partition(r"\tag{")
    number = f"({escape(tag.strip()[:-1])})" if tag else ""
    return f'<span class="equation">{convert(latex, display="block")}{number}</span>'


def _markdown(source: str) -> str:
    html = markdown2html_mistune(re.sub(r"(\]\(\d\d\w+)\.ipynb", r"\1.html", source))
    pattern = r"<(code|pre)\b.*?</\1>|\$\$(?P<block>.+?)\$\$|\$(?P<inline>.+?)\$"
    return re.sub(pattern, _equation, html, flags=re.DOTALL)


def _output(output: dict[str, Any]) -> str:
    forms = {kind: "".join(content) for kind, content in output.get("data", {}).items() if "json" not in kind}
    text = forms.get("text/plain") or "".join(output.get("text", ""))
    if "image/png" in forms:
        words = escape(output["metadata"].get("image/png", {}).get("alt", "Plot"))
        picture = f'<img alt="{words}" src="data:image/png;base64,{forms["image/png"]}">'
        return f"<figure>{picture}<figcaption>{escape(text)}</figcaption></figure>"
    if "bltools-caption" in forms.get("text/html", ""):  # the figure has its own
        return ""
    if "text/markdown" in forms:
        return _markdown(forms["text/markdown"])
    return forms.get("text/html") or ("" if text.startswith("Explorer: ") else f"<pre>{escape(text)}</pre>")


def _cell(cell: dict[str, Any]) -> str:
    source = "".join(cell["source"])
    if cell["cell_type"] != "code":
        return _markdown(source)
    code = escape(source.replace("# NBVAL_CHECK_OUTPUT\n", ""))
    return f'<pre class="source">{code}</pre>' + "".join(map(_output, cell["outputs"]))


def export_chapters(folder: Path, overwrite: bool) -> Path:
    """Write a page for each chapter, and return the first. Nothing is written if a page is in the way."""
    cells = {f"{chapter.stem}.html": json.loads(chapter.read_bytes())["cells"] for chapter in chapters()}
    titles = {
        name: escape("".join(page[0]["source"]).split("\n")[0].lstrip("# ")) for name, page in cells.items()
    }
    links = "".join(f'<a href="{name}">{title.partition(":")[0]}</a>' for name, title in titles.items())
    pages = {
        name: f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{titles[name]}</title>'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><style>{_STYLE}</style>\n'
        f"<nav>{links}</nav><aside>{_NOTE}</aside>\n<main>{''.join(map(_cell, page))}</main></html>\n"
        for name, page in cells.items()
    }
    pages["index.html"] = next(iter(pages.values()))
    if not overwrite and (taken := [name for name in pages if os.path.lexists(folder / name)]):
        raise InputError(f"{folder / taken[0]} exists already; choose another folder or pass --overwrite")
    make_folder(folder)
    for name, page in pages.items():
        write_new(folder / name, page.encode(), overwrite)
    return folder / "index.html"
