"""The pages, from the stored notebooks. Each holds all that it needs, so it opens from a plain folder."""

import json
import os
import re
from collections.abc import Callable
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from ..._core.progress import progress
from ..._core.saving import make_folder, write_new
from ...errors import InputError
from ...exercises._marking.seeds import normalised
from .._course import chapters
from .explorers import call_in, frames_script, placeholder, record
from .prose import markdown
from .questions import Questions
from .reference import reference

_LARGEST_PAGE = 4_800_000
_REFERENCE = "api.html"
_RUN = re.escape("Choose **Run ▸ Run All Cells**")
_NOTE = (
    "Presets, each figure's main slider, predictions and most exercises work on this page. To run or change the code, "
    "open the notebook with <code>bltools lab</code>."
)


def _asset(package: str, name: str) -> str:
    return files(package).joinpath(name).read_text(encoding="utf-8")


def _output(output: dict[str, Any]) -> str:
    forms = {kind: "".join(content) for kind, content in output.get("data", {}).items() if "json" not in kind}
    text = forms.get("text/plain") or "".join(output.get("text", ""))
    if "image/png" in forms:
        words = escape(output["metadata"].get("image/png", {}).get("alt", "Plot"))
        caption = f"<figcaption>{escape(text)}</figcaption>" * (not text.startswith("<Figure"))
        return (
            f'<figure><img alt="{words}" src="data:image/png;base64,{forms["image/png"]}">{caption}</figure>'
        )
    if "bltools-caption" in forms.get("text/html", ""):  # the figure has its own
        return ""
    if "text/markdown" in forms:
        return markdown(forms["text/markdown"])
    return forms.get("text/html") or f"<pre>{escape(text)}</pre>" * bool(
        text and not text.startswith("Explorer: ")
    )


def _without_running(source: str) -> str:
    """A page has no Run menu, and is live already."""
    source = re.sub(rf"{_RUN}, then (\w)", lambda match: match[1].upper(), source)
    return re.sub(rf"{_RUN} (to|for) [^.]*\.", "", source)


def _chapter(cells: list[dict[str, Any]], seed: str, report: Callable[[str], None], place: str) -> str:
    parts, recordings, questions = [], list[dict[str, Any]](), Questions(seed)
    for cell in cells:
        source = "".join(cell["source"])
        if (form := questions.instead_of(cell)) is not None:
            parts.append(form)
        elif cell["cell_type"] != "code":
            parts.append(markdown(_without_running(source)))
        else:
            outputs = "".join(map(_output, cell["outputs"]))
            if call := call_in(cell):
                report(f"{place}, {call[0]}")
                recordings.append(record(*call))
                outputs = placeholder(len(recordings) - 1, recordings[-1], outputs)
            elif any(
                "bltools-caption" in "".join(one.get("data", {}).get("text/html", ""))
                for one in cell["outputs"]
            ):
                outputs += "<aside>This picture is still. You need the notebook for its controls.</aside>"
            code = escape(source.replace("# NBVAL_CHECK_OUTPUT\n", ""))
            parts.append(f'<pre class="source">{code}</pre>{outputs}')
    body = f"<aside>{_NOTE}</aside>\n<main>{''.join(parts)}</main>"
    view = _asset("bltools.explore._engine", "picture.js").replace("export default { render };", "")
    script = f'<script type="module">{view}{_asset(__package__, "site.js")}</script>'
    return body + frames_script(recordings, _LARGEST_PAGE - len((body + script).encode())) + script


def _page(title: str, links: str, body: str) -> str:
    style = _asset("bltools.explore._engine", "explorer.css") + _asset(__package__, "site.css")
    return (
        f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><style>{style}</style>\n'
        f"<details><summary>bltools: contents</summary><nav>{links}</nav></details>{body}</html>\n"
    )


def export_chapters(folder: Path, overwrite: bool, seed: int | str = 0) -> Path:
    """Write a page for each chapter, and return the first. Nothing is written if a page is in the way."""
    seed = normalised(seed)
    cells = {f"{chapter.stem}.html": json.loads(chapter.read_bytes())["cells"] for chapter in chapters()}
    if not overwrite and (
        taken := [name for name in (*cells, _REFERENCE, "index.html") if os.path.lexists(folder / name)]
    ):
        raise InputError(f"{folder / taken[0]} exists already; choose another folder or pass --overwrite")
    make_folder(folder)
    titles = {
        name: escape("".join(page[0]["source"]).split("\n")[0].lstrip("# ")) for name, page in cells.items()
    }
    titles[_REFERENCE] = "API reference"
    links = "".join(f'<a href="{name}">{title}</a>' for name, title in titles.items())
    bodies = {_REFERENCE: f"<main>{reference()}</main>"}
    with progress("Exporting") as report:
        for done, name in enumerate(cells, start=1):
            bodies[name] = _chapter(cells[name], seed, report, f"page {done} of {len(cells)}")
    pages = {name: _page(titles[name], links, body) for name, body in bodies.items()}
    for name, page in (pages | {"index.html": pages[next(iter(cells))]}).items():
        write_new(folder / name, page.encode(), overwrite)
    return folder / "index.html"
