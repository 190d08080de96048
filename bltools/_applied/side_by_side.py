"""Several methods' results for one job, as a mapping that shows as a table and saves as one file."""

import os
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any, TypeVar

import numpy as np

from .._core.csv_writer import csv_text, heading
from .._core.fields import quantities
from .._core.saving import saved_or_text
from ..result import Result

_One = TypeVar("_One", bound=Result)


class SideBySide(Mapping[str, _One]):
    skipped: dict[str, str]
    _ABSENT = "none"  # shown for a headline that a method lacks

    def __init__(self, results: Mapping[str, _One], skipped: Mapping[str, str]) -> None:
        self._results, self.skipped = dict(results), dict(skipped)

    def __getitem__(self, method: str) -> _One:
        return self._results[method]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @abstractmethod
    def _columns(self) -> list[str]:
        """The fields that are saved."""

    @abstractmethod
    def _conditions(self) -> dict[str, Any]:
        """What is saved above them."""

    @abstractmethod
    def _headlines(self) -> dict[str, tuple[str, float]]:
        """The fields that are shown, each with its heading and the factor that gives that unit."""

    def to_dict(self) -> dict[str, Any]:
        """The methods' stations one after another, ready for ``pandas.DataFrame``.

        Returns
        -------
        dict of arrays
            The fields that the methods share, and a ``method`` column.
        """
        tables = [result.to_dict() for result in self.values()]
        shared = [name for name in self._columns() if name in tables[0]]
        methods = np.repeat(list(self), [len(table[shared[0]]) for table in tables])
        return {"method": methods} | {
            name: np.concatenate([table[name] for table in tables]) for name in shared
        }

    def to_csv(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> str | None:
        """Save ``to_dict`` with its units and conditions.

        Parameters
        ----------
        path : path, optional
            The file to write. Without one, the text is returned.
        overwrite : bool
            Whether a file that exists may be replaced.

        Returns
        -------
        str or None
            The text, if there is no path.
        """
        units = {one.name: one.unit for one in quantities(next(iter(self.values())))}
        columns = {
            heading(name, units.get(name, "")): values.tolist() for name, values in self.to_dict().items()
        }
        return saved_or_text(
            csv_text({"result": type(self).__name__} | self._conditions(), columns), path, overwrite
        )

    def _summary(self) -> list[list[str]]:
        shown = self._headlines()
        rows = [["method", *(title for title, _ in shown.values())]]
        for name, result in self.items():
            values = ((getattr(result, field, None), factor) for field, (_, factor) in shown.items())
            rows.append(
                [
                    name,
                    *(
                        self._ABSENT if value is None else f"{factor * value + 0.0:.4g}"
                        for value, factor in values
                    ),
                ]
            )
        return rows

    def __repr__(self) -> str:
        rows = self._summary()
        widths = [max(17, len(title) + 2) for title in rows[0][1:]]
        lines = [f"{name:20}" + "".join(map(str.rjust, cells, widths)) for name, *cells in rows]
        return "\n".join(lines + [f"{name}: {reason}" for name, reason in self.skipped.items()])

    def _repr_html_(self) -> str:
        header, *rows = self._summary()
        body = "".join("<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>" for row in rows)
        reasons = "".join(f"<br>Left out: {escape(reason)}." for reason in self.skipped.values())
        return f"<table><tr>{''.join(f'<th>{cell}</th>' for cell in header)}</tr>{body}</table><small>{reasons}</small>"
