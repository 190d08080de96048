"""Reading the answers in a handed-in notebook. None of its code is run: it is only parsed."""

import ast
import json
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError
from ..exercises import CHAPTERS
from ..exercises._marking.record import FORMAT
from ..exercises._marking.seeds import normalised
from ..flow import formula

_LARGEST = 100 * 10**6
UNKNOWN = object()  # what only running the code would tell


class Answer(NamedTuple):
    value: Any
    shown: str = ""  # the verdict that the notebook holds
    note: str = ""


class Work(NamedTuple):
    """One sheet in a notebook."""

    seed: str | None
    answers: dict[int, Answer]


def _cells(path: Path) -> list[dict[str, Any]]:
    try:
        if not path.is_file() or path.stat().st_size > _LARGEST:
            raise InputError("it is not an ordinary file of under 100 MB")
        notebook = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from None
    except InputError:
        raise
    except (ValueError, RecursionError):
        raise InputError(
            "it is not valid JSON: it may be empty, cut short, or another kind of file"
        ) from None
    cells = notebook.get("cells") if isinstance(notebook, dict) else None
    if not isinstance(cells, list) or not all(isinstance(cell, dict) for cell in cells):
        raise InputError("it has no list of cells, so it is not a notebook")
    return [cell for cell in cells if cell.get("cell_type") == "code"]


def _parsed(text: str) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # of the student's escapes and the like
            return ast.parse(text[:200_000])
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _statements(cell: dict[str, Any]) -> list[ast.stmt]:
    """Line by line if the whole will not parse, as with a magic or a slip elsewhere in the cell."""
    source = cell.get("source", "")
    source = "".join(map(str, source)) if isinstance(source, list) else str(source)
    lines = (line for line in source.splitlines()[:5000] if re.search(r"Sheet\(|\.check\(", line))
    trees = [tree] if (tree := _parsed(source)) else filter(None, map(_parsed, map(str.strip, lines)))
    return [statement for tree in trees for statement in tree.body]


def _literal(node: ast.expr) -> Any:
    try:
        return ast.literal_eval(node)
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError, OverflowError):
        return UNKNOWN


def _arithmetic(node: ast.expr) -> Any:
    """Such as 220 * (1 + 0.17 * 3**2), with no variable in it."""
    try:
        text = re.sub(r"\b(?:np|numpy|math)\.", "", ast.unparse(node))
        return UNKNOWN if re.search(r"\^|\b[xe]\b", text) else float(formula(text, 0.0))
    except (InputError, RecursionError, OverflowError, ValueError):
        return UNKNOWN


def _records(cell: dict[str, Any]) -> Iterator[dict[str, Any]]:
    for output in outputs if isinstance(outputs := cell.get("outputs"), list) else ():
        match output:
            case {"metadata": {"bltools": {"format": int(version)}}} if version > FORMAT:
                raise InputError("its answers were recorded by a newer bltools; upgrade to mark it")
            case {"metadata": {"bltools": {"chapter": str(), "seed": str(), "exercise": int()} as record}}:
                if record["chapter"] in CHAPTERS and record["seed"].strip():
                    yield record


def _sheet(call: ast.expr, constants: dict[str, Any]) -> tuple[str, str | None] | None:
    """The chapter and the seed, if this makes a Sheet."""
    match call:
        case ast.Call(func=ast.Attribute(attr="Sheet") | ast.Name(id="Sheet"), args=args, keywords=keywords):
            nodes = dict(zip(("chapter", "seed"), args, strict=False)) | {
                word.arg: word.value for word in keywords
            }
            given = {
                name: constants.get(getattr(node, "id", ""), _literal(node)) for name, node in nodes.items()
            }
            if given.get("chapter") in CHAPTERS:
                try:
                    return given["chapter"], normalised(given.get("seed", 0))
                except (InputError, ValueError):
                    return given["chapter"], None
    return None


def _checks(statement: ast.stmt, sheets: dict[str, str]) -> Iterator[tuple[str, int, list[ast.expr]]]:
    for node in ast.walk(statement):
        match node:
            case ast.Call(
                func=ast.Attribute(
                    attr="check",
                    value=ast.Subscript(value=ast.Name(id=name), slice=ast.Constant(value=int(number))),
                )
            ) if name in sheets:
                yield sheets[name], number, node.args or [word.value for word in node.keywords]


def _answer(arguments: list[ast.expr], record: dict[str, Any] | None) -> Answer:
    """What is typed counts. The record gives the value of anything else, as it was when the cell last ran."""
    typed = _literal(ast.Tuple(arguments) if len(arguments) > 1 else arguments[0]) if arguments else None
    if record is None:
        if typed is UNKNOWN and len(arguments) == 1:
            typed = _arithmetic(arguments[0])
        return Answer(None if typed is ... else typed)
    recorded, shown = record.get("answer"), str(record.get("shown", ""))[:20]
    if typed is UNKNOWN:
        return Answer(recorded, shown)
    typed = None if typed is ... else typed
    is_stale = typed != recorded and not isinstance(typed, tuple | list)
    return Answer(
        typed, shown, "The cell was changed after it last ran; what is typed was marked." * is_stale
    )


def read_work(path: Path) -> dict[str, Work]:
    """By chapter. Of several tries at an exercise, the lowest on the page counts."""
    sheets, constants = dict[str, str](), dict[str, Any]()
    stated, ran_with, answers = dict[str, str | None](), dict[str, set[str]](), dict[str, dict[int, Answer]]()
    for cell in _cells(path):
        records = {(one["chapter"], one["exercise"]): one for one in _records(cell)}
        found = {
            place: Answer(one.get("answer"), str(one.get("shown", ""))[:20]) for place, one in records.items()
        }
        for statement in _statements(cell):
            if isinstance(statement, ast.Assign) and isinstance(target := statement.targets[0], ast.Name):
                constants[target.id] = _literal(statement.value)
                if sheet := _sheet(statement.value, constants):
                    sheets[target.id], stated[sheet[0]] = sheet
            for chapter, number, arguments in _checks(statement, sheets):
                found[chapter, number] = _answer(arguments, records.get((chapter, number)))
        for (chapter, number), answer in found.items():
            if answer.value is not None or number not in answers.setdefault(chapter, {}):
                answers.setdefault(chapter, {})[number] = answer
            if answer.value is not None and (record := records.get((chapter, number))):
                ran_with.setdefault(chapter, set()).add(seed := normalised(record["seed"]))
                if stated.get(chapter) not in (None, seed):
                    note = f"It last ran with seed {seed[:40]}, but is marked for the seed that the notebook states."
                    answers[chapter][number] = answer._replace(note=note)
    work = {}
    for chapter in stated | answers:
        seeds = ran_with.get(chapter, set())
        work[chapter] = Work(
            stated.get(chapter) or (min(seeds) if len(seeds) == 1 else None), answers.get(chapter, {})
        )
    return work
