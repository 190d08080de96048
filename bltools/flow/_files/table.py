"""Reading a table of numbers into named columns."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..._core.checks import one_of
from ..._core.csv_writer import SIGNATURE, VERSION
from ...errors import InputError
from .._rounding import flow_rounding, rounding
from . import numerals, vocabulary, xfoil
from .cases import case_labels, chosen_rows
from .data_table import DataTable
from .layout import Layout, find_layout
from .rows import MAX_ROWS, Source, label, read_sheet
from .sheet import ZONE, Row, Sheet

_NOTES = ("note", "notes", "comment", "comments", "remark", "remarks")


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
            f"add one, or name them, as with columns={['x', 'u', *[None] * (count - 2)]}"
            + ". An aerofoil's bare coordinates are for bl.aerofoil, or bltools solve with --alpha"
            * (count == 2)
        )
    return layout.header.cells


def _check_widths(rows: list[Row], headings: list[str], separator: str) -> None:
    """A stray separator would shift every later cell into the wrong column."""
    width, filled = len(headings), max(len(row.cells) for row in rows)
    if separator == " " and filled < width:
        is_known = [bool(vocabulary.role(vocabulary.name_and_unit(name)[0])) for name in headings]
        if is_known != sorted(is_known, reverse=True):  # a name of two words may stand before a known one
            raise InputError(
                f"line {rows[0].line}: there are {width} names over {filled} columns; write each name as one word, "
                f"or name the columns, as with columns={[None] * (filled - 2) + ['x', 'u']}"
            )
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
        if vocabulary.unit(unit) is None and vocabulary.gauge_scale("", unit) is None and unit != "%":
            raise InputError(f"units gives {unit!r} for {name}, which is not a unit that bltools knows")
    return [(name, given.get(name.lower(), written)) for name, written in pairs]


def table_of(
    sheet: Sheet,
    columns: Sequence[str | None] | None,
    units: Mapping[str, str] | Sequence[str] | None,
    decimal: str | None,
    for_edge: bool = False,
) -> DataTable:
    """``for_edge`` finds the rounding too, and lets one surface's columns end before the other's, in NaN."""
    table, conditions, layout = DataTable(), _own_conditions(sheet), find_layout(sheet)
    headings, rows = _headings(layout, columns), layout.data
    if not rows:
        raise InputError("has a header but no rows of numbers under it")
    if len(rows) > MAX_ROWS:
        raise InputError("has more than a million rows, which is the limit; keep fewer points")
    is_comment = layout.header is not None and layout.header.line in (row.line for row in sheet.comments)
    table._program = sheet.program or xfoil.program_with(
        layout.header.cells if layout.header else [], is_comment
    )
    if table._program == xfoil.DUMP and not sheet.program:  # as a spreadsheet saves it
        headings, rows = xfoil.without_wake(headings, rows)
    if (
        sheet.program
        and columns is not None
        and layout.header is not None
        and layout.header.cells[-1] == ZONE
    ):
        headings = [*headings, ZONE][: len(layout.header.cells)]
    _check_widths(rows, headings, sheet.separator)
    lines = [row.line for row in rows]
    found: dict[str, tuple[numerals.Column, str]] = {}
    pairs = _written_units(layout, headings, units)
    for index, (name, written) in enumerate(pairs):
        if vocabulary.side_of(written) and [other for other, _ in pairs].count(name) > 1:  # "Cp (upper)"
            name, written = f"{name} {written}", ""
        cells = [row.cells[index] if index < len(row.cells) else "" for row in rows]
        column = numerals.Column(f"{index + 1} ({name})", cells, lines)
        if not _holds_numbers(column, name):
            table.ignored += [name] * bool(name)
            table._labels[name] = cells
        elif name in found:
            line = layout.header.line if layout.header else lines[0]
            raise InputError(
                f"line {line}, column {index + 1}: a second column is called {name!r}; rename one"
            )
        else:
            found[name] = column, written
    if not found:
        raise InputError(
            f"line {lines[0]}: no named column holds numbers; check the header, or give columns=['x', 'u']"
        )
    mark = decimal or numerals.decimal_mark([column for column, _ in found.values()], sheet.separator)
    for name, (column, written) in found.items():
        size = len(lines)
        while for_edge and vocabulary.sided(name) and not column.cells[size - 1]:
            size -= 1
        values = numerals.values(column._replace(cells=column.cells[:size]), mark, conditions is not None)
        error = np.zeros(size)
        if np.isfinite(values).all() and for_edge:
            is_length = vocabulary.SI_UNIT.get(vocabulary.role(name) or "") == "m"
            error = rounding(values) if is_length else flow_rounding(values)
        values, error = (
            np.pad(one, (0, len(lines) - size), constant_values=np.nan) for one in (values, error)
        )
        unit = vocabulary.unit(written) or vocabulary.Unit(written, 1.0)
        table[name] = values if unit[1:] == (1, 0) else values * unit.scale + unit.offset
        table.units[name], table._written_units[name] = unit.si, written
        table._rounding[name] = unit.scale * error
    table._headings = headings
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
    zone: int | str | None = None,
) -> DataTable:
    """Read a table of numbers into named columns.

    Parameters
    ----------
    path : path, bytes or open file
        CSV, tab- or space-separated text, .xlsx, Tecplot or Fluent .xy, of up to 50 MB and a million rows.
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
    zone : int or str, optional
        The data set to read, if the file has several: its title, its place from 1, or "all".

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
        table = table_of(read_sheet(path, encoding, sheet, decimal), columns, units, decimal)
        is_zoned = table._program and ZONE in table._labels
        return (
            table._take(chosen_rows(*case_labels(table), zone)[0]) if is_zoned or zone is not None else table
        )
    except InputError as error:
        raise InputError(f"{label(path)}: {error}") from None
