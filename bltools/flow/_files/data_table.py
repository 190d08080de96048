"""Named columns of numbers, and where they came from."""

import numpy as np

from ..._core.checks import Array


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
        self._labels: dict[str, list[str]] = {}  # the cells of the columns of text
        self._headings: list[str] = []
        self._written_units: dict[str, str] = {}
        self._program = ""
        self._is_upper: Array | None = None  # where the file says which surface a row is on

    def _take(self, rows: Array | slice) -> "DataTable":
        rows = np.arange(len(self.lines))[rows]
        part = DataTable()
        vars(part).update(vars(self), units=dict(self.units), lines=self.lines[rows])
        part.update({name: values[rows] for name, values in self.items()})
        part._rounding = {name: error[rows] for name, error in self._rounding.items()}
        part._labels = {name: [cells[row] for row in rows] for name, cells in self._labels.items()}
        part._is_upper = None if self._is_upper is None else self._is_upper[rows]
        return part
