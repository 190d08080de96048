"""Printed cells against computed ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ._table import Table, _value

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = {"agrees": "", "erratum": "background:#E69F0055", "mismatch": "background:#D55E0088"}
_MARKS = {"agrees": "", "erratum": " †", "mismatch": " ✗"}


class MismatchError(AssertionError):
    """A cell is outside its tolerance, or a listed erratum in fact agrees."""


class Cell(NamedTuple):
    """One printed value beside the computed one.

    Parameters
    ----------
    row : int
        Counted from 1.
    column : str
        Its heading.
    printed : str
        The cell as printed.
    computed : float
        The computed value, in the table's units.
    status : str
        "agrees", "erratum" or "mismatch".
    """

    row: int
    column: str
    printed: str
    computed: float
    status: str

    @property
    def shown(self) -> str:
        """The computed value to one more place than was printed."""
        places = 1 - int(Decimal(self.printed).as_tuple().exponent)
        places = 4 if self.printed in ("0", "1") else places
        # Rounding twice keeps a tie from falling differently on another machine.
        value = round(float(f"{self.computed:.9g}"), places) + 0.0
        return f"{value:.{max(places, 0)}f}" if "e" not in self.printed else f"{self.computed:.4e}"


@dataclass(frozen=True, repr=False)
class Comparison:
    """Every compared cell of one table, from ``compare``. Jupyter shows printed over computed.

    Parameters
    ----------
    table : Table
        What was printed.
    cells : tuple of Cell
        The outcome for each cell.
    """

    table: Table
    cells: tuple[Cell, ...]

    def count(self, status: str) -> int:
        """Count the cells that have one status.

        Parameters
        ----------
        status : str
            "agrees", "erratum" or "mismatch".

        Returns
        -------
        int
            How many there are.
        """
        return sum(cell.status == status for cell in self.cells)

    @property
    def tally(self) -> str:
        return (
            f"{len(self.cells)} cells: {self.count('agrees')} agree, "
            f"{self.count('erratum')} errata, {self.count('mismatch')} mismatches"
        )

    def describe(self, cell: Cell) -> str:
        """Put one cell into words.

        Parameters
        ----------
        cell : Cell
            One of ``cells``.

        Returns
        -------
        str
            A line that places it, gives both values and says what is known of the difference.
        """
        table = self.table
        row = dict(zip(table.columns, table.rows[cell.row - 1], strict=True))
        place = ", ".join(
            f"{name} = {row[name]}" for name in (row[n] if n == "given" else n for n in table.inputs)
        )
        evidence = table.errata.get((cell.row, cell.column))
        if cell.status == "mismatch":
            evidence = "Listed as an erratum, but it agrees." if evidence else "Outside the tolerance."
        return f"{cell.column} at {place}: printed {cell.printed}, computed {cell.shown}. {evidence or ''}".strip()

    def __repr__(self) -> str:
        lines = [f"  {self.describe(cell)}" for cell in self.cells if cell.status != "agrees"]
        return "\n".join([f"{self.table.title}. {self.tally}", *lines])

    def _repr_html_(self) -> str:
        table = self.table
        compared = {(cell.row, cell.column): cell for cell in self.cells}

        def entry(row: int, column: str, printed: str) -> str:
            cell = compared.get((row, column))
            if cell is None:
                return (
                    f"<th>{escape(printed)}</th>" if column in table.inputs else f"<td>{escape(printed)}</td>"
                )
            opening = f"<td style='{_COLOURS[cell.status]}'>" if _COLOURS[cell.status] else "<td>"
            return f"{opening}{escape(printed)}{_MARKS[cell.status]}<br><i>{cell.shown}</i></td>"

        header = "".join(f"<th>{escape(c)}{' (quoted)' * (c in table.quoted)}</th>" for c in table.columns)
        body = "".join(
            "<tr>" + "".join(entry(number, *pair) for pair in zip(table.columns, row, strict=True)) + "</tr>"
            for number, row in enumerate(table.rows, start=1)
        )
        grid = f"<div style='overflow-x:auto'><table><tr>{header}</tr>{body}</table></div>"
        odd = "".join(f"<li>{escape(self.describe(c))}</li>" for c in self.cells if c.status != "agrees")
        return (
            f"<p><b>{escape(table.title)}.</b> {self.tally}.<br>{escape(table.tolerance_reason)}</p>"
            f"<details{' open' * (len(table.rows) <= 10)}><summary>Every cell: printed, with <i>computed</i> below"
            f"</summary>{grid}<p>{escape(table.citation)}</p></details>"
            + (f"<details><summary>Errata (†) in our copy</summary><ul>{odd}</ul></details>" if odd else "")
        )

    def plot(self) -> "Figure":
        """Draw each printed cell's departure from the computed value.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import table_figure

        return table_figure(self)


def match(table: Table, computed: Mapping[str, ArrayLike]) -> Comparison:
    """Judge every printed cell. A value that is missing or NaN is a mismatch, never a skip."""
    cells = []
    for column, tolerance in table.tolerances.items():
        if column not in computed or np.shape(computed[column]) != (len(table.rows),):
            raise InputError(f"computed needs {len(table.rows)} values for column {column!r} of {table.name}")
        index = table.columns.index(column)
        values = np.asarray(computed[column], float).tolist()
        for number, (row, value) in enumerate(zip(table.rows, values, strict=True), start=1):
            if not table._is_compared(number, column):
                continue
            agrees = np.isfinite(value) and tolerance.admits(_value(row[index]), value)
            if (number, column) in table.errata:
                status = "mismatch" if agrees or not np.isfinite(value) else "erratum"
            else:
                status = "agrees" if agrees else "mismatch"
            cells.append(Cell(number, column, row[index], value, status))
    return Comparison(table, tuple(cells))
