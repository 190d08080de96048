"""What every result shares: frozen fields with units, a table in Jupyter, a dict and a CSV form."""

import os
from html import escape
from typing import Any

import numpy as np

from ._core.csv_writer import csv_text, heading
from ._core.fields import conditions, quantities, result_class
from ._core.saving import saved_or_text

__all__ = ["Result"]
_FROM_NUMPY = (np.ndarray, np.generic)


def _summary(value: Any) -> str:
    if not isinstance(value, np.ndarray):
        return f"{value + 0.0:.6g}" if isinstance(value, float) else str(value)
    if value.dtype == bool:
        return f"{value.sum()} of {value.size}"
    size = "×".join(map(str, value.shape))
    if not value.size:
        return f"({size} values)"
    # Round-off differs between machines, and a stored output should not.
    value = np.where(np.abs(value) < 1e-9 * np.median(np.abs(value)), 0.0, value)
    if value.ndim == 1 and value.size <= 6:
        return ", ".join(f"{item:.5g}" for item in value)
    return f"{value.flat[0]:.4g} … {value.flat[-1]:.4g} ({size} values)"


@result_class
class Result:
    """Base of every result. Fields are read-only; ``to_dict`` and ``to_csv`` take them elsewhere."""

    def __post_init__(self) -> None:
        values = vars(self)
        for name, value in values.items():
            if isinstance(value, _FROM_NUMPY):
                if value.ndim == 0:
                    values[name] = value.item()
                else:
                    value.setflags(write=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        Result.__post_init__(self)

    def to_dict(self) -> dict[str, Any]:
        """Every numeric field as a column of one length, ready for ``pandas.DataFrame``.

        Returns
        -------
        dict of arrays
            A row for each station or profile point; values that hold for many rows repeat.
        """
        numeric = [
            one for one in quantities(self) if one.value is not None and not isinstance(one.value, str)
        ]
        has_profiles = any(one.is_profile for one in numeric)
        columns = np.broadcast_arrays(
            *(
                np.asarray(one.value)[..., None] if has_profiles and not one.is_profile else one.value
                for one in numeric
            )
        )
        return {one.name: column.flatten() for one, column in zip(numeric, columns, strict=True)}

    def to_csv(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> str | None:
        """Save ``to_dict`` with its units and conditions, in a form that ``read_table`` reads back.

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
        table = self.to_dict()
        single: dict[str, Any] = {"result": type(self).__name__}
        columns = {}
        for one in quantities(self):
            if not isinstance(one.value, np.ndarray):
                single[heading(one.name, one.unit)] = "none" if one.value is None else one.value
            if one.name in table:
                columns[heading(one.name, one.unit)] = table[one.name].tolist()
        return saved_or_text(csv_text(single | conditions(self), columns), path, overwrite)

    def __repr__(self) -> str:
        lines = [
            f"  {one.name} = {_summary(one.value)} {one.unit * (one.value is not None)}".rstrip()
            for one in quantities(self)
        ]
        return "\n".join([type(self).__name__, *lines])

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td style='text-align:left'><code>{one.name}</code></td>"
            f"<td>{escape(_summary(one.value))}</td>"
            f"<td style='text-align:left'>{escape(one.unit)}</td>"
            f"<td style='text-align:left'>{escape(one.meaning)}</td></tr>"
            for one in quantities(self)
        )
        title = f"<tr><th colspan='4' style='text-align:left'>{escape(type(self).__name__)}</th></tr>"
        return f"<table><thead>{title}</thead><tbody>{rows}</tbody></table>"
