"""A printed table, read from its data file exactly as printed."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from .._core.checks import Array, one_of

_FOLDER = files(__package__) / "tables"
BLANK = "-"


class Tolerance(NamedTuple):
    """A cell agrees if it is within the larger of the two."""

    absolute: float = 0.0
    relative: float = 0.0

    def admits(self, printed: float, computed: float) -> bool:
        return bool(abs(printed - computed) <= max(self.absolute, self.relative * abs(computed)) * (1 + 1e-9))

    def __str__(self) -> str:
        parts = [f"{self.absolute:g}"] * bool(self.absolute) + [f"{100 * self.relative:g}%"] * bool(
            self.relative
        )
        return " or ".join(parts)


@dataclass(frozen=True)
class Table:
    """A printed table, from ``table``. Index it by a column's name for that column's numbers.

    Parameters
    ----------
    name : str
        As in ``names()``.
    title : str
        What it tabulates.
    citation : str
        Where it was printed.
    columns : tuple of str
        The headings.
    rows : tuple of tuples
        The cells as text, with "-" for a blank.
    inputs : tuple of str
        The columns that label the rows.
    quoted : tuple of str
        Columns that the source took from elsewhere, which are not recomputed.
    tolerances : dict
        The absolute and relative tolerance of each column that is compared.
    tolerance_reason : str
        Why they are what they are.
    errata : dict
        The evidence against each wrong cell, by its row (from 1) and column.
    """

    name: str
    title: str
    citation: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    inputs: tuple[str, ...]
    quoted: tuple[str, ...]
    tolerances: dict[str, Tolerance]
    tolerance_reason: str
    errata: dict[tuple[int, str], str]  # (row counted from 1, column) -> evidence

    def _is_compared(self, row: int, column: str) -> bool:
        """False for a blank, and for the cell that its row's "given" entry names as the input."""
        cells = dict(zip(self.columns, self.rows[row - 1], strict=True))
        return cells[column] not in (BLANK, "inf") and cells.get("given") != column

    def __getitem__(self, column: str) -> Array:
        """A column's printed numbers, with NaN where the print has none."""
        index = self.columns.index(one_of("column", column, self.columns))
        return np.array([np.nan if row[index] == BLANK else _value(row[index]) for row in self.rows])


def _value(cell: str) -> float:
    numerator, _, denominator = cell.partition("/")
    return float(numerator) / float(denominator or 1)


def names() -> list[str]:
    """List the printed tables.

    Returns
    -------
    list of str
        The name of each, for ``table`` and ``compare``.
    """
    return sorted(
        path.name.removesuffix(".toml") for path in _FOLDER.iterdir() if path.name.endswith(".toml")
    )


def table(name: str) -> Table:
    """One table, exactly as printed.

    Parameters
    ----------
    name : str
        One of ``names()``, such as "van_driest_1".

    Returns
    -------
    Table
        Its cells, tolerances and errata.
    """
    return _load(one_of("name", name, names()))


@cache
def _load(name: str) -> Table:
    data = tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    separator = "|" if "|" in data["cells"] else None
    header, *rows = (
        tuple(cell.strip() for cell in line.split(separator)) for line in data["cells"].strip().splitlines()
    )
    tolerance = dict(data["tolerance"])
    reason, special = tolerance.pop("reason"), tolerance.pop("columns", {})
    inputs, quoted = tuple(data["inputs"]), tuple(data.get("quoted", ()))
    return Table(
        name=name,
        title=data["title"],
        citation=data["citation"],
        columns=header,
        rows=tuple(rows),
        inputs=inputs,
        quoted=quoted,
        tolerances={c: Tolerance(**special.get(c, tolerance)) for c in header if c not in inputs + quoted},
        tolerance_reason=reason,
        errata={
            (row, column): erratum["evidence"]
            for erratum in data.get("errata", ())
            for row in erratum["rows"]
            for column in erratum["columns"]
        },
    )
