"""Finding the header, the units and the data among a file's rows."""

import re
from collections import Counter
from typing import NamedTuple

from ...errors import InputError
from .numerals import is_number
from .sheet import Row, Sheet
from .vocabulary import name_and_unit, role, unbracketed, unit
from .xfoil import DUMP, program_with

_SAMPLE = 2000


class Layout(NamedTuple):
    header: Row | None
    units: Row | None
    data: list[Row]


def _numeric(row: Row) -> frozenset[int]:
    return frozenset(i for i, cell in enumerate(row.cells) if is_number(cell) or cell in ("inf", "-inf"))


def _known_names(row: Row) -> int:
    return sum(role(name_and_unit(cell)[0]) is not None for cell in row.cells)


def _is_units(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell]
    if all(cell != unbracketed(cell) for cell in cells):
        return True
    names_a_position = any(role(name_and_unit(cell)[0]) in ("x", "s") for cell in cells)
    words = [cell for cell in cells if not is_number(cell)]
    known = sum(
        cell != "M" and unit(unbracketed(cell)) is not None for cell in words
    )  # M is Mach, not metres
    return not names_a_position and 2 * known >= max(len(words), 1)


def _regrouped(row: Row, separator: str, width: int) -> Row:
    """Undo what splitting on white space did to headings such as "x (mm)" and "Mach number"."""
    if separator != " " or _is_units(row):
        return row
    cells: list[str] = []
    for token in row.cells:
        is_open = bool(cells) and cells[-1].count("(") + cells[-1].count("[") > len(
            re.findall(r"[])]", cells[-1])
        )
        is_suffix = token.lower() in ("no.", "upper", "lower") and len(row.cells) > width
        if cells and (
            token[:1] in "([" or is_open or is_suffix or (role(cells[-1] + token) and role(token) != "x")
        ):
            cells[-1] += " " + token
        else:
            cells.append(token)
    return Row(row.line, cells)


def find_layout(sheet: Sheet) -> Layout:
    """A faulty first row of data is kept as data, to be reported, and never mistaken for a title."""
    rows = sheet.rows
    if sheet.program:
        return Layout(rows[0], None, rows[1:])
    patterns = [_numeric(row) for row in rows[:_SAMPLE]]
    counted = Counter(pattern for pattern in reversed(patterns) if pattern)
    if not counted:
        raise InputError("has no rows of numbers; it needs columns such as x and u")
    usual = max(counted, key=lambda pattern: (counted[pattern] * len(pattern), len(pattern)))
    first = next(i for i, pattern in enumerate(patterns) if pattern >= usual)
    width = max(usual) + 1

    # Whatever stands above a row of known names is preamble, numbers or not.
    above = [_regrouped(row, sheet.separator, width) for row in rows[: min(first + 50, len(patterns))]]
    is_wordy = [not patterns[i] or (patterns[i] == {0} and not row.cells[0]) for i, row in enumerate(above)]
    named = [i for i, row in enumerate(above) if is_wordy[i] and _known_names(row) > 1 and not _is_units(row)]
    named = [i for i in named if i < first][-1:] or [
        i for i in named[:1] if i < 6 and first < 2 and i - first < 3
    ]
    if named:
        index = named[0]
    else:
        index = next((i for i in reversed(range(first)) if not patterns[i]), -1)
        if (
            index > 0
            and _is_units(above[index])
            and not patterns[index - 1]
            and len(above[index - 1].cells) >= width
        ):
            index -= 1
    if index >= 0 and len(above[index].cells) >= width and (named or not _is_units(above[index])):
        rest = rows[index + 1 :]
        has_units = (
            bool(rest) and _is_units(rest[0]) and not any(is_number(c) and c != "1" for c in rest[0].cells)
        )
        header = Layout(above[index], rest[0] if has_units else None, rest[has_units:])
        if named or not any(
            _known_names(_regrouped(row, sheet.separator, width)) > 1 for row in sheet.comments
        ):
            return header

    while first > index + 1 and (0 in patterns[first - 1] or len(rows[first - 1].cells) == width > 2):
        first -= 1
    comments = [
        _regrouped(row, sheet.separator, width)
        for row in sheet.comments
        if row.line < rows[first].line and row.cells
    ]
    fitting = [
        row
        for row in comments
        if not _numeric(row)
        and (len(row.cells) == len(rows[first].cells) or program_with(row.cells, True) == DUMP)
    ]
    units = [
        row for row in [*fitting[-1:], *above[first - 1 : first]] if _is_units(row) and not _numeric(row)
    ]
    fitting = [row for row in fitting if not _is_units(row)]
    known = [row for row in fitting if _known_names(row)]
    if not known and index >= 0 and _known_names(above[index]) and not _is_units(above[index]):
        return Layout(above[index], None, rows[index + 1 :])  # too short a header, which is reported later
    if not known and fitting and fitting[-1] is not comments[-1] and not units:
        fitting = []
    return Layout(next(reversed(known or fitting), None), units[0] if units else None, rows[first:])
