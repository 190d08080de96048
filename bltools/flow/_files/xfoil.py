"""XFOIL's DUMP and CPWR files, and XFLR5's copy of the second. All list the upper surface first."""

import re
from itertools import takewhile

import numpy as np

from ..._core.checks import Array
from .numerals import is_number
from .sheet import Row, Sheet

DUMP = "XFOIL DUMP"
PROGRAMS = (DUMP, "XFOIL CPWR", "XFLR5")
_RUN_TOGETHER = re.compile(r"(\.\d{5})(?=-?\d+\.\d)")  # a field of ten places, filled by a large chord


def read(lines: list[str]) -> Sheet | None:
    """A DUMP. The other two need only the general rules."""
    heads = [line.lstrip("# \t").split() for line in lines[:20]]
    start = next((i for i, head in enumerate(heads) if " ".join(head[:4]).lower() == "s x y ue/vinf"), None)
    if start is None:
        return None
    numbered = enumerate(lines[start + 1 :], start=start + 2)
    rows = [
        Row(number, _RUN_TOGETHER.sub(r"\1 ", line.partition("#")[0]).split()) for number, line in numbered
    ]
    rows = [row for row in rows if row.cells]
    if not rows or len(rows[0].cells) < 4 or not all(map(is_number, rows[0].cells)):
        return None
    headings, rows = without_wake(heads[start], rows)
    return Sheet([Row(start + 1, headings), *rows], [], " ", DUMP)


def without_wake(headings: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    """A DUMP's header names more columns than there are, and its wake follows in rows of eight."""
    width = len(rows[0].cells)
    wake = len(list(takewhile(lambda row: len(row.cells) == 8 < width, reversed(rows))))
    return headings[:width], rows[: len(rows) - wake]


def program_with(headings: list[str], is_comment: bool) -> str:
    """The program that writes these headings, if it is one of ours."""
    if [name.lower() for name in headings[:4]] == ["s", "x", "y", "ue/vinf"]:
        return DUMP
    if is_comment and headings in (["x", "Cp"], ["x", "y", "Cp"]):
        return PROGRAMS[1]
    return PROGRAMS[2] * ({"Cpi", "Qi"} <= set(headings))


def rows_on_the_body(s: Array, x: Array) -> int:
    """In a DUMP the wake starts again from the trailing edge's s, or lies behind it."""
    behind = (np.diff(s) <= 0) | (x[1:] > x[0] + 1e-2 * np.ptp(x))
    return int(np.argmax(np.append(behind, True))) + 1
