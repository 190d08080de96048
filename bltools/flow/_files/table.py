"""Reading a table of numbers into named columns."""

from collections.abc import Mapping, Sequence
from itertools import takewhile

import numpy as np

from ..._core.checks import Array, one_of
from ..._core.csv_writer import SIGNATURE, VERSION
from ...errors import InputError
from .._curve import rounding
from . import numerals, vocabulary
from .layout import Layout, find_layout, is_xfoil_dump
from .rows import MAX_ROWS, Row, Sheet, Source, label, read_sheet

_NOTES = ("note", "notes", "comment", "comments", "remark", "remarks")


class DataTable(dict[str, Array]):
    """Columns by name. ``units`` gives each one's unit as returned: SI wherever the unit was recognised.

    ``ignored`` lists the columns of text, ``lines`` the line of each row, and ``conditions`` what
    bltools wrote at the top of a file of its own.
    """

    units: dict[str, str]
    conditions: dict[str, float | str | None]
    ignored: list[str]
    lines: Array

    def __init__(self) -> None:
        super().__init__()
        self.units, self.conditions, self.ignored, self.lines = {}, {}, [], np.empty(0, int)
        self._rounding: dict[str, Array] = {}
        self._is_xfoil_dump = False


def _own_conditions(sheet: Sheet) -> dict[str, float | str | None] | None:
    signature = SIGNATURE.lstrip("# ")
    first = " ".join(sheet.comments[0].cells) if sheet.comments else ""
    if not first.startswith(signature):
        return None
    if first[len(signature) :] not in map(str, range(1, VERSION + 1)):
        raise InputError(f"is in the format {first!r}, which is newer than this release; upgrade bltools")
    conditions: dict[str, float | str | None] = {}
    for _, (name, *rest) in (row for row in sheet.comments[1:] if row.cells):
        text = rest[0] if rest else ""
        try:
            conditions[vocabulary.name_and_unit(name)[0]] = None if text == "none" else float(text)
        except ValueError:
            conditions[vocabulary.name_and_unit(name)[0]] = text
    return conditions


def _headings(layout: Layout, columns: Sequence[str | None] | None) -> list[str]:
    if columns is not None:
        if isinstance(columns, str) or not all(isinstance(name, str | None) for name in columns):
            raise InputError(f"columns is {columns!r}; it must be a list of names, such as ['x', 'u']")
        return [name or "" for name in columns]
    if layout.header is None:
        count = len(layout.data[0].cells)
        raise InputError(
            f"line {layout.data[0].line}: no header names the {count} columns; "
            "add one, or name them with columns=, such as ['x', 'u'] or ['x (mm)', 'r (mm)']"
        )
    return layout.header.cells


def _check_widths(rows: list[Row], headings: list[str], separator: str) -> None:
    """A stray separator would shift every later cell into the wrong column."""
    width = len(headings)
    for line, cells in rows:
        # Extra cells that are words, or that follow words, are a note.
        if len(cells) > width and all(
            numerals.is_number(cell) or not cell for cell in cells[width - 1 : width + 1]
        ):
            cure = (
                "if commas are also decimal marks, save with semicolons"
                if separator == ","
                else "name every column"
            )
            raise InputError(
                f"line {line}, column {width + 1}: there are {len(cells)} cells but {width} names; {cure}"
            )


def _holds_numbers(column: numerals.Column, name: str) -> bool:
    if vocabulary.role(name):
        return True
    if not name or name.lower() in _NOTES:
        return False
    filled = [cell for cell in column.cells[:2000] if cell] or [cell for cell in column.cells if cell]
    return 2 * sum(numerals.is_number(cell) or cell in ("inf", "-inf") for cell in filled) >= max(
        len(filled), 1
    )


def _written_units(
    layout: Layout, headings: list[str], units: Mapping[str, str] | Sequence[str] | None
) -> list[tuple[str, str]]:
    pairs = [vocabulary.name_and_unit(heading) for heading in headings]
    if layout.units is not None:
        below = [vocabulary.unbracketed(cell) for cell in layout.units.cells] + [""] * len(pairs)
        for (name, written), other in zip(pairs, below, strict=False):
            if written and other and vocabulary.unit(written) != vocabulary.unit(other):
                raise InputError(
                    f"line {layout.units.line}, column {name}: {other!r} contradicts {written!r} above it; keep one"
                )
        pairs = [(name, written or other) for (name, written), other in zip(pairs, below, strict=False)]
    if units is None:
        return pairs
    if not isinstance(units, Mapping):
        if isinstance(units, str) or len(units) != len(pairs):
            raise InputError(
                f"units is {units!r}; it must map names to units, or list one for each of {len(pairs)} columns"
            )
        units = {name: given for (name, _), given in zip(pairs, units, strict=True) if given}
    given = {str(name).lower(): str(unit) for name, unit in units.items()}
    for name, unit in given.items():
        if name not in [known.lower() for known, _ in pairs]:
            raise InputError(
                f"units names {name!r}, but the columns are {', '.join(known for known, _ in pairs)}"
            )
        if vocabulary.unit(unit) is None:
            raise InputError(f"units gives {unit!r} for {name}, which is not a unit that bltools knows")
    return [(name, given.get(name.lower(), written)) for name, written in pairs]


def _read(
    sheet: Sheet,
    columns: Sequence[str | None] | None,
    units: Mapping[str, str] | Sequence[str] | None,
    decimal: str | None,
) -> DataTable:
    table, conditions, layout = DataTable(), _own_conditions(sheet), find_layout(sheet)
    headings, rows = _headings(layout, columns), layout.data
    if not rows:
        raise InputError("has a header but no rows of numbers under it")
    if len(rows) > MAX_ROWS:
        raise InputError("has more than a million rows, which is the limit; keep fewer points")
    if is_xfoil_dump(layout.header) and len(rows[0].cells) >= 4:
        # Its header names more columns than there are, and the wake follows in rows of eight.
        table._is_xfoil_dump, width = True, len(rows[0].cells)
        wake = len(list(takewhile(lambda row: len(row.cells) == 8 < width, reversed(rows))))
        headings, rows = headings[:width], rows[: len(rows) - wake]
    _check_widths(rows, headings, sheet.separator)
    lines = [row.line for row in rows]
    found: dict[str, tuple[numerals.Column, str]] = {}
    for index, (name, written) in enumerate(_written_units(layout, headings, units)):
        cells = [row.cells[index] if index < len(row.cells) else "" for row in rows]
        column = numerals.Column(f"{index + 1} ({name})", cells, lines)
        if not _holds_numbers(column, name):
            table.ignored += [name] * bool(name)
        elif name in found:
            line = layout.header.line if layout.header else lines[0]
            raise InputError(
                f"line {line}, column {index + 1}: a second column is called {name!r}; rename one"
            )
        else:
            found[name] = column, written
    if not found:
        raise InputError(
            f"line {lines[0]}: no named column holds numbers; check the header, or give columns="
        )
    mark = decimal or numerals.decimal_mark([column for column, _ in found.values()], sheet.separator)
    for name, (column, written) in found.items():
        values = numerals.values(column, mark, conditions is not None)
        unit = vocabulary.unit(written) or vocabulary.Unit(written, 1.0)
        table[name] = values if unit[1:] == (1, 0) else values * unit.scale + unit.offset
        table.units[name] = unit.si
        if vocabulary.role(name) and np.isfinite(values).all():
            table._rounding[name] = unit.scale * rounding(values)
    table.lines, table.conditions = np.array(lines), conditions or {}
    return table


def read_table(
    path: Source,
    *,
    columns: Sequence[str | None] | None = None,
    units: Mapping[str, str] | Sequence[str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> DataTable:
    """Read a table of numbers into named columns.

    Parameters
    ----------
    path : path, bytes or open file
        CSV, tab- or space-separated text, or .xlsx, of up to 50 MB and a million rows.
    columns : list, optional
        Names for the columns in order, in place of any header, such as ``["x (mm)", None, "u"]``. None
        skips one.
    units : dict or list, optional
        Units that add to or override the file's, such as ``{"x": "mm"}``.
    decimal : "." or ",", optional
        The decimal mark, where the file leaves it open.
    encoding : str, optional
        The code page, if it is not UTF-8, UTF-16 or Windows-1252.
    sheet : str, optional
        The sheet of a workbook, if several hold numbers.

    Returns
    -------
    DataTable
        A float array for each column. A unit in the heading or in a row below it is taken off the name, and
        the values are converted to SI.

    Examples
    --------
    >>> read_table("x (mm);Tw (°C)\\n0;20\\n12,5;30\\n".encode())
    {'x': array([0.    , 0.0125]), 'Tw': array([293.15, 303.15])}
    """
    one_of("decimal", decimal, (None, ".", ","))
    try:
        return _read(read_sheet(path, encoding, sheet), columns, units, decimal)
    except InputError as error:
        raise InputError(f"{label(path)}: {error}") from None
