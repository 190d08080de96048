"""What a table's columns mean, and which of them gives the edge."""

import numpy as np

from ..._core.checks import Array, warn
from ...errors import InputError
from ...gas import Gas
from . import vocabulary
from .stream import Conditions
from .table import DataTable

_QUANTITIES = ("velocity", "velocity_ratio", "mach", "pressure", "pressure_ratio", "cp")


class Columns:
    """A table's columns by their meaning, in SI units."""

    def __init__(self, table: DataTable, chord: float) -> None:
        self.table, self._chord = table, chord
        self.names: dict[str, list[str]] = {}
        for name in table:
            if role := vocabulary.role(name):
                self.names.setdefault(role, []).append(name)

    def __contains__(self, role: str) -> bool:
        return role in self.names

    def name(self, role: str) -> str:
        first, *others = self.names[role]
        if others:
            raise InputError(
                f"columns {first} and {others[0]} could both be the {role}; rename one, or skip it with columns="
            )
        return first

    def _scale(self, role: str) -> float:
        name, wanted = self.name(role), vocabulary.SI_UNIT.get(role, "")
        if (unit := self.table.units[name]) not in ("", wanted):
            known = f"a unit that converts to {wanted}" if wanted else "no unit"
            cure = "; gauge pressures must be made absolute" if role == "pressure" else ""
            options = "units=" if unit.isascii() else "encoding= or units="
            raise InputError(
                f"column {name} is in {unit!r}, but the {role} needs {known}{cure}; correct it, or give {options}"
            )
        return self._chord if wanted == "m" and not unit else 1.0

    def __getitem__(self, role: str) -> Array:
        return self.table[self.name(role)] * self._scale(role)

    def optional(self, role: str) -> Array | None:
        return self[role] if role in self.names else None

    def rounding(self, role: str) -> Array:
        return self.table._rounding.get(self.name(role), np.zeros(len(self.table.lines))) * self._scale(role)

    def require(self, role: str, allowed: Array, cure: str) -> None:
        if not allowed.all():
            row, name = int(np.argmin(allowed)), self.name(role)
            value = f"{self.table[name][row]:.7g} {self.table.units[name]}".strip()
            raise InputError(f"line {self.table.lines[row]}, column {name}: {value} {cure}")

    def require_increasing(self, role: str, distances: Array) -> None:
        cure = "does not increase; sort the rows, and remove repeats"
        self.require(role, np.append(True, np.diff(distances) > 0), cure)


def su2_quantity(columns: Columns, conditions: Conditions, gas: Gas) -> tuple[str, Conditions]:
    """SU2's wall velocity is zero in a viscous run, and its units vary, so use pressure ratios alone."""
    table = columns.table
    if "z" in table and np.ptp(table["z"]) > 0:
        raise InputError("is a three-dimensional surface; cut a section from it first")
    if "cp" in columns and "pressure" in columns and np.ptp(columns["cp"]) > 0:
        dynamic, static = np.polyfit(columns["cp"], table[columns.name("pressure")], 1)
        if static > 0 and dynamic > 0:  # an incompressible run writes gauge pressure
            mach = float(np.sqrt(2 * dynamic / (gas.gamma * static)))
            if conditions.velocity is not None or abs((conditions.mach or mach) / mach - 1) > 0.01:
                warn(f"the file was computed at Mach {mach:.3f}, which is used in place of the speed given")
            conditions = conditions._replace(mach=mach, velocity=None)
    if "cp" in columns:
        return "cp", conditions
    if "pressure" in columns:
        pressure = table[columns.name("pressure")]
    elif table.keys() >= {"Density", "Momentum_x", "Momentum_y", "Energy"} and table["Density"].min() > 0:
        pressure = table["Energy"] - (table["Momentum_x"] ** 2 + table["Momentum_y"] ** 2) / (
            2 * table["Density"]
        )
    else:
        raise InputError(
            "has neither Pressure_Coefficient, Pressure nor the conserved variables; add PRIMITIVE to SU2's output"
        )
    warn("the file has no Pressure_Coefficient, so its greatest pressure is taken as the stagnation pressure")
    table["p/p0"], table.units["p/p0"] = pressure / max(pressure.max(), 1e-300), ""
    columns.names["pressure_ratio"] = ["p/p0"]
    return "pressure_ratio", conditions


def chosen_quantity(columns: Columns, wanted: str | None) -> str | None:
    present = [role for role in _QUANTITIES if role in columns]
    if wanted is None and columns.table._is_xfoil_dump:
        return "velocity_ratio"  # its columns m and P are integrals of the layer
    if wanted is not None:
        role = vocabulary.role(str(wanted))
        if role not in present:
            raise InputError(
                f"quantity is {wanted!r}; the file has {', '.join(map(columns.name, present)) or 'none'}"
            )
        return role
    if len(present) > 1 and not columns.table.conditions:
        first, *others = map(columns.name, present)
        warn(
            f"the edge is taken from column {first}, and not from {' or '.join(others)}; choose with quantity="
        )
    return present[0] if present else None
