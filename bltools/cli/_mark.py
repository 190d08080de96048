"""``bltools mark``: handed-in notebooks, marked afresh into one CSV."""

import argparse
import os
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from .._core.csv_writer import csv_text
from .._core.progress import each
from .._core.validity import quiet
from ..errors import InputError
from ..exercises import Exercise, Sheet
from ..exercises._marking.exercise import key_of
from ..exercises._marking.programming import Programming
from ._handed_in import UNKNOWN, Answer, read_work
from ._shell import add_output, tell, write_output

Row = dict[str, Any]
_COLUMNS = (
    "file",
    "seed",
    "chapter",
    "exercise",
    "title",
    "answer",
    "expected",
    "unit",
    "result",
    "mark",
    "note",
)
_TOTALS = ("file", "seed", "chapter", "right", "out_of", "unverified", "note")
_CAVEAT = (
    "a mark shows that an answer is right for its seed, and not who found it or how; functions are not run"
)
_sheet = lru_cache(maxsize=8)(Sheet)


def _marked(exercise: Exercise, answer: Answer) -> Row:
    if isinstance(exercise, Programming):
        claim = f" The notebook shows '{answer.shown}'" * bool(answer.shown)
        claim += ", which is easily forged." if answer.shown == "right" else "." * bool(claim)
        return {"result": "unverified", "note": f"A function is not run; read it yourself.{claim}"}
    expected, unit = key_of(exercise)
    row: Row = {"expected": expected, "unit": unit}
    if answer.value is UNKNOWN:
        return row | {
            "result": "unverified",
            "note": "The answer is computed by code, and its value was not saved.",
        }
    if answer.value is None:
        return row | {"result": "unanswered", "mark": "0"}
    verdict, is_number = exercise.check(answer.value), type(answer.value) is float
    return row | {
        "answer": answer.value if is_number else _as_text(answer.value),
        "result": verdict.status,
        "mark": str(int(bool(verdict))),
        "note": f"{answer.note} {'' if verdict else verdict.message}",
    }


def _as_text(value: Any) -> Any:
    if type(value) is int:
        return float(value) if abs(value) < 1e300 else "(too large)"
    return str(value)[:80] if isinstance(value, str) else f"({type(value).__name__})"


def _rows(path: Path, name: str) -> list[Row]:
    try:
        work = read_work(path)
    except InputError as error:
        return [{"file": name, "result": "damaged", "note": f"Not marked: {error}."}]
    rows = []
    for chapter, (seed, answers) in work.items():
        whose = {"file": name, "seed": seed, "chapter": chapter}
        if seed is None:
            rows.append(
                whose
                | {"result": "no seed", "note": "Not marked: its seed cannot be told without running it."}
            )
            continue
        with quiet():
            for number, exercise in _sheet(chapter, seed).items():
                which = {"exercise": str(number), "title": exercise.title}
                rows.append(whose | which | _marked(exercise, answers.get(number, Answer(None))))
    return rows or [
        {"file": name, "result": "no exercises", "note": "Not marked: it has no sheet of exercises."}
    ]


def _note_shared_seeds(rows: list[Row]) -> None:
    users = Counter(
        (chapter, seed) for _, chapter, seed in {(r["file"], r.get("chapter"), r.get("seed")) for r in rows}
    )
    for row in (row for row in rows if row.get("exercise") == "1"):
        if row["seed"] == "0":
            row["of_seed"] = "The seed was left at 0."
        elif (count := users[row["chapter"], row["seed"]]) > 1:
            row["of_seed"] = f"{count} notebooks have this seed."
        row["note"] = f"{row.get('of_seed', '')} {row.get('note', '')}"


def _totals(rows: list[Row]) -> Iterator[Row]:
    sheets: dict[Any, list[Row]] = {}
    for row in rows:
        sheets.setdefault((row["file"], row.get("chapter")), []).append(row)
    for first, *rest in sheets.values():
        results = Counter(row["result"] for row in (first, *rest))
        counts = {
            "right": results["right"],
            "out_of": results.total(),  # the same for all, so that clearing an output gains nothing
            "unverified": results["unverified"],
        }
        yield (
            first | {name: str(count) for name, count in counts.items()} | {"note": first.get("of_seed")}
            if rest
            else first
        )


def _notebooks(folder: Path) -> list[Path]:
    """With those in subfolders, as course sites deliver them; but not Jupyter's or macOS's hidden copies."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder; put the notebooks in one, and unpack any archive")
    found, others = [], 0
    for parent, folders, names in os.walk(
        folder, onerror=lambda error: tell("note", f"{error.filename}: {error.strerror}")
    ):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        visible = [name for name in names if not name.startswith(".")]
        found += (notebooks := [Path(parent, name) for name in visible if ".ipynb" in name.lower()])
        others += len(visible) - len(notebooks)
    if not found:
        raise InputError(f"{folder} holds no .ipynb files")
    if others:
        tell("note", f"files that are not notebooks were passed over: {others}")
    return sorted(found)


def _run(options: argparse.Namespace) -> int:
    folder = Path(options.folder).expanduser()
    marked = each(
        "Marking", lambda path: _rows(path, path.relative_to(folder).as_posix()), _notebooks(folder)
    )
    rows = [row for notebook in marked for row in notebook]
    _note_shared_seeds(rows)
    table, names = (list(_totals(rows)), _TOTALS) if options.totals else (rows, _COLUMNS)
    text = csv_text({"result": "marks"}, {name: [row.get(name) for row in table] for name in names})
    write_output(text.encode(errors="backslashreplace").decode(), options)  # a file's name may not be Unicode
    if unmarked := sum("exercise" not in row for row in rows):
        tell("note", f"{unmarked} of {len(marked)} notebooks could not be marked; their rows say why")
    tell("note", _CAVEAT)
    return 0


def add_command(commands: Any) -> None:
    parser = commands.add_parser(
        "mark",
        help="mark a folder of handed-in notebooks, and write CSV",
        description=f"No code in the notebooks is run. Note that {_CAVEAT}.",
    )
    parser.add_argument("folder", metavar="FOLDER", help="of notebooks; its subfolders are read too")
    parser.add_argument(
        "--totals", action="store_true", help="a row for each notebook, and not each exercise"
    )
    add_output(parser)
    parser.set_defaults(run=_run)
