"""What every result shares: frozen fields with units, a table in Jupyter, a dict and a CSV form."""

import os
from collections.abc import Iterator
from dataclasses import Field, dataclass, field, fields
from html import escape
from typing import Any, dataclass_transform

import numpy as np

from ._csv_writer import csv_text, heading, saved_or_text

__all__ = ["Result"]


def _quantity(meaning: str, unit: str = "", *, profile: bool = False, optional: bool = False) -> Any:
    """Declare a field that is shown and exported.

    A profile has one more axis than the rest. An optional field is left out while it is None.
    """
    return field(metadata={"meaning": meaning, "unit": unit, "profile": profile, "optional": optional})


@dataclass_transform(frozen_default=True, kw_only_default=True)
def _result(cls: type[Any]) -> Any:
    return dataclass(frozen=True, eq=False, repr=False, kw_only=True)(cls)


def _summary(value: Any) -> str:
    if not isinstance(value, np.ndarray):
        return f"{value + 0.0:.6g}" if isinstance(value, float) else str(value)
    if value.dtype == bool:
        return f"{value.sum()} of {value.size}"
    if value.ndim == 1 and value.size <= 6:
        return ", ".join(f"{item:.5g}" for item in value)
    size = "×".join(map(str, value.shape))
    if not value.size:
        return f"({size} values)"
    first, last = (0.0 if abs(end) < 1e-9 * np.median(abs(value)) else end for end in value.flat[[0, -1]])
    return f"{first:.4g} … {last:.4g} ({size} values)"


@_result
class Result:
    """Base of every result. Fields are read-only; ``to_dict`` and ``to_csv`` take them elsewhere."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray | np.generic):
                if value.ndim == 0:
                    vars(self)[name] = value.item()
                else:
                    value.flags.writeable = False  # type: ignore[misc,unused-ignore]

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        Result.__post_init__(self)

    def _quantities(self) -> Iterator[tuple[Field[Any], Any]]:
        for declared in fields(self):  # type: ignore[arg-type,unused-ignore]
            value = getattr(self, declared.name)
            if "meaning" in declared.metadata and not (value is None and declared.metadata["optional"]):
                yield declared, value

    def _unit(self, declared: Field[Any]) -> str:
        return str(declared.metadata["unit"])

    def _conditions(self) -> dict[str, Any]:
        """What the result was computed for, beyond its own fields."""
        gas = getattr(self, "gas", None)
        if gas is None:
            return {}
        law = gas.viscosity
        return {
            "gamma": gas.gamma,
            "prandtl": gas.prandtl,
            "gas_constant [J/(kg K)]": gas.gas_constant,
            "viscosity_law": getattr(law, "__name__", None) or repr(law),
        }

    def to_dict(self) -> dict[str, Any]:
        """Every numeric field as a column of one length, ready for ``pandas.DataFrame``.

        There is a row for each station or profile point; values that hold for many rows repeat.
        """
        numeric = [(f, v) for f, v in self._quantities() if v is not None and not isinstance(v, str)]
        has_profiles = any(declared.metadata["profile"] for declared, _ in numeric)
        arrays = [
            np.asarray(value)[..., None] if has_profiles and not declared.metadata["profile"] else value
            for declared, value in numeric
        ]
        columns = np.broadcast_arrays(*arrays)
        return {
            declared.name: column.flatten() for (declared, _), column in zip(numeric, columns, strict=True)
        }

    def to_csv(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> str | None:
        """Save ``to_dict`` with units and conditions, or return that text when there is no path."""
        table = self.to_dict()
        conditions: dict[str, Any] = {"result": type(self).__name__}
        columns = {}
        for declared, value in self._quantities():
            name = heading(declared.name, self._unit(declared))
            if not isinstance(value, np.ndarray):
                conditions[name] = "none" if value is None else value
            if declared.name in table:
                columns[name] = table[declared.name].tolist()
        text = csv_text(conditions | self._conditions(), columns)
        return saved_or_text(text, path, overwrite)

    def __repr__(self) -> str:
        lines = [
            f"  {f.name} = {_summary(v)} {self._unit(f) * (v is not None)}".rstrip()
            for f, v in self._quantities()
        ]
        return "\n".join([type(self).__name__, *lines])

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td style='text-align:left'><code>{declared.name}</code></td>"
            f"<td>{escape(_summary(value))}</td>"
            f"<td style='text-align:left'>{escape(self._unit(declared))}</td>"
            f"<td style='text-align:left'>{escape(declared.metadata['meaning'])}</td></tr>"
            for declared, value in self._quantities()
        )
        title = f"<tr><th colspan='4' style='text-align:left'>{escape(type(self).__name__)}</th></tr>"
        return f"<table><thead>{title}</thead><tbody>{rows}</tbody></table>"
