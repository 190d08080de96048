"""What a table's columns mean, and which of them gives the edge."""

import numpy as np

from ..._core.checks import Array
from ...errors import InputError
from . import vocabulary
from .data_table import DataTable
from .reading import Reading
from .xfoil import DUMP

_MEANINGS = {
    "s": "distance along the wall",
    "x": "position",
    "y": "height",
    "z": "height",
    "axial": "axial position",
    "x_over_c": "share of the chord",
    "radius": "radius",
    "velocity": "edge velocity",
    "velocity_ratio": "velocity over the free stream's",
    "mach": "Mach number",
    "pressure": "pressure",
    "pressure_ratio": "pressure over the stagnation pressure",
    "cp": "pressure coefficient",
    "wall_temperature": "wall temperature",
}
_QUANTITIES = ("velocity", "velocity_ratio", "mach", "pressure", "pressure_ratio", "cp")


class Columns:
    """A table's columns by their meaning, in SI units."""

    def __init__(self, table: DataTable, chord: float, reading: Reading) -> None:
        self.table, self.chord, self.reading = table, chord, reading
        self.names: dict[str, list[str]] = {}
        self.used: dict[str, str] = {}
        for name in table:
            if role := vocabulary.role(name):
                self.names.setdefault(role, []).append(name)
        groups = (("s", "x", "axial"), ("y",), ("z",), ("x_over_c",), _QUANTITIES)
        for group in [group for group in groups if not self.names.keys() & set(group)]:
            self.names |= {role: [other] for role in group if (other := vocabulary.fallback(role, table))}
        position = next((self.names[role][0] for role in ("x", "s") if role in self.names), "")
        self.is_over_chord = position.lower().replace(" ", "").endswith(("/c", "/chord"))
        self._position = position
        self._in_per_cent = self.is_over_chord and (
            "%" in table.units[position]
            or (not table._written_units[position] and 50 < table[position].max() < 115)
        )
        if self._in_per_cent and not table.units[position]:
            reading.assume(
                f"{position} runs to {table[position].max():.4g}, so it is taken as per cent of the chord; "
                f"if it is not, give units={ {position: '-'} }"
            )
        for name in (self.names[role][0] for role in ("y", "z", "radius") if role in self.names):
            if self._borrowed_scale(name) not in (None, 1) and np.ptp(table[name]):
                reading.assume(
                    f"{name} has no unit, so it is taken in {table._written_units[position]}, as {position} is"
                )

    def _borrowed_scale(self, name: str) -> float | None:
        """Metres to the position's unit, for another coordinate that has none."""
        unit = vocabulary.unit(self.table._written_units.get(self._position, ""))
        is_bare = not self.table._written_units[name] and "/" not in name
        return unit.scale if is_bare and unit is not None and unit.si == "m" else None

    def __contains__(self, role: str) -> bool:
        return role in self.names

    def name(self, role: str) -> str:
        first, *others = self.names[role]
        if others:
            kept = [
                None if vocabulary.name_and_unit(name)[0] in others else name for name in self.table._headings
            ]
            raise InputError(
                f"columns {first} and {others[0]} could both be the {role}; rename one, "
                f"or give columns={kept}"
            )
        return first

    def gauge_scale(self) -> float | None:
        name = self.name("pressure")
        return vocabulary.gauge_scale(name, self.table.units[name])

    def _scale(self, role: str) -> float:
        name, wanted = self.name(role), vocabulary.SI_UNIT.get(role, "")
        unit = self.table.units[name]
        if role == "pressure" and (scale := self.gauge_scale()):
            return scale
        if wanted == "m" and unit in ("", "%", "%c", "% chord"):
            is_per_cent = unit or (self._in_per_cent and "/" in name and np.abs(self.table[name]).max() > 0.5)
            borrowed = self._borrowed_scale(name) if role in ("y", "z", "radius") else None
            return borrowed or self.chord / (100 if is_per_cent else 1)
        if unit not in ("", wanted):
            known = f"a unit that converts to {wanted}" if wanted else "no unit"
            cure = (
                f"units={ {name: wanted or '-'} }"
                if unit.isascii()
                else "its code page, such as encoding='cp1251'"
            )
            raise InputError(
                f"column {name} is in {unit!r}, but the {role} needs {known}; correct it, or give {cure}"
            )
        return -1.0 if name.startswith(("-", "−")) else 1.0

    def __getitem__(self, role: str) -> Array:
        self.used[role] = self.name(role)
        return self.table[self.name(role)] * self._scale(role)

    def description(self) -> str:
        """Each column that was used, with its meaning and the unit that it was taken in."""

        def unit(role: str, name: str) -> str:
            wanted = vocabulary.SI_UNIT.get(role, "")
            if written := self.table._written_units.get(name):
                return f" in {written}"
            if wanted == "m" and self._scale(role) != 1:
                return f" in units of {self._scale(role):g} m"
            return f", taken in {wanted}" * bool(wanted)

        return "; ".join(
            f"{name} is the {_MEANINGS[role]}{unit(role, name)}" for role, name in self.used.items()
        )

    def optional(self, role: str) -> Array | None:
        return self[role] if role in self.names else None

    def rounding(self, role: str) -> Array:
        return self.table._rounding.get(self.name(role), np.zeros(len(self.table.lines))) * abs(
            self._scale(role)
        )

    def require(self, role: str, allowed: Array, cure: str, rows: Array | None = None) -> None:
        """Refuse the first row, among ``rows`` if they are given, that is not ``allowed``."""
        rows = np.arange(len(allowed)) if rows is None else rows
        if not allowed[rows].all():
            row, name = rows[~allowed[rows]].min(), self.name(role)
            value = f"{self.table[name][row]:.7g} {self.table.units[name]}".strip()
            raise InputError(f"line {self.table.lines[row]}, column {name}: {value} {cure}")

    def require_increasing(self, role: str, distances: Array) -> None:
        cure = "does not increase; sort the rows, and remove repeats"
        self.require(role, np.append(True, np.diff(distances) > 0), cure)


def chosen_quantity(columns: Columns, wanted: str | None) -> str | None:
    present = [role for role in _QUANTITIES if role in columns]
    if wanted is None and columns.table._program == DUMP:
        return "velocity_ratio"  # its columns m and P are integrals of the layer
    if wanted is not None:
        role = vocabulary.role(str(wanted)) or next((r for r in present if columns.name(r) == wanted), None)
        if role not in present:
            raise InputError(
                f"quantity is {wanted!r}; the file has {', '.join(map(columns.name, present)) or 'none'}"
            )
        return role
    # A viscous solver gives the velocity at the wall itself, which is zero.
    present = [role for role in present if columns.table[columns.names[role][0]].any()] or present
    if len(present) > 1 and not columns.table.conditions:
        first, *others = map(columns.name, present)
        columns.reading.assume(
            f"the edge is taken from column {first}, and not from {' or '.join(others)}; "
            f"choose otherwise with quantity={others[0]!r}"
        )
    return present[0] if present else None
