"""Numbers as people and programs write them, with no guessing where a comma could mean two things."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._core.checks import Array
from ...errors import InputError

_EXPONENT = r"(?:[eEdD][-+]?\d{1,3})?"
_WRITTEN = {
    mark: re.compile(
        rf"[-+]?(?:\d+(?:\{mark}\d*)?|\{mark}\d+|[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+(?:\{mark}\d*)?){_EXPONENT}",
        re.ASCII,
    )
    for mark, other in ((".", ","), (",", "."))
}
_ORDINARY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_PLAIN = {mark: re.compile(rf"[-+{mark}\deE ]*", re.ASCII) for mark in ".,"}
_CLEANED = {
    mark: str.maketrans({other: None, " ": None, "'": None, "’": None, mark: ".", "d": "e", "D": "e"})
    for mark, other in ((".", ","), (",", "."))
}


class Column(NamedTuple):
    name: str
    cells: Sequence[str]
    lines: Sequence[int]

    def error(self, index: int, fault: str) -> InputError:
        return InputError(f"line {self.lines[index]}, column {self.name}: {fault}")


def _marks(cell: str) -> str:
    """The decimal marks under which the cell is a number."""
    cell = cell[:400].translate(_ORDINARY)
    return "".join(mark for mark, pattern in _WRITTEN.items() if pattern.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(_marks(cell))


def decimal_mark(columns: Sequence[Column], separator: str) -> str:
    """The file's decimal mark. 1,234 may be a thousand or not, so it needs other cells to vouch for it."""
    if separator != ";" and not any("," in "".join(column.cells) for column in columns):
        return "."
    sure: dict[str, tuple[Column, int]] = {}
    doubtful: dict[str, tuple[Column, int]] = {}
    is_grouped = False
    only_commas = not any("." in "".join(column.cells) for column in columns)
    for column in columns:
        for index, cell in enumerate(column.cells):
            if only_commas and "," in sure:
                return ","
            if "," in cell or "." in cell:
                marks = _marks(cell)
                if len(marks) == 1:
                    sure.setdefault(marks, (column, index))
                    is_grouped = is_grouped or {",": ".", ".": ","}[marks] in cell
                elif marks:
                    doubtful.setdefault("," if "," in cell else ".", (column, index))
    if len(sure) == 2:
        (first, i), (second, j) = sorted(sure.values(), key=lambda place: place[0].lines[place[1]])
        fault = (
            f"{second.cells[j]!r} and {first.cells[i]!r} on line {first.lines[i]} use different decimal marks"
        )
        raise second.error(j, f"{fault}; write them all one way")
    for mark, (column, index) in doubtful.items():
        if mark not in sure and not is_grouped:
            fault = f"in {column.cells[index]!r} the {mark!r} may mark decimals or thousands"
            raise column.error(
                index, f"{fault}; say which is the decimal mark, with decimal=',' or decimal='.'"
            )
    return next(iter(sure), ".")


def values(column: Column, mark: str, allow_infinite: bool = False) -> Array:
    """The column as floats, or InputError at the first cell that is not one."""
    if _PLAIN[mark].fullmatch(joined := " ".join(column.cells)) and joined.count(" ") < len(column.cells):
        try:
            quick = np.array(joined.replace(mark, ".").split(" "), float)
        except ValueError:
            pass
        else:
            if np.isfinite(quick).all():
                return quick
    result = np.empty(len(column.cells))
    for index, cell in enumerate(column.cells):
        text = cell.translate(_ORDINARY)
        if allow_infinite and cell in ("inf", "-inf", "nan"):
            result[index] = float(cell)
        elif not cell:
            raise column.error(index, "the cell is empty; fill it in or delete the row")
        elif (
            len(text) < 400
            and _WRITTEN[mark].fullmatch(text)
            and np.isfinite(value := float(text.translate(_CLEANED[mark])))
        ):
            result[index] = value
        else:
            raise column.error(
                index,
                f"{cell[:40]!r} is not a finite number; correct it, or start the line with # to skip it",
            )
    return result
