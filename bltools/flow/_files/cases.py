"""Files that hold several data sets: runs one after another, or an aerofoil's surfaces apart."""

import numpy as np

from ..._core.checks import Array
from ...errors import InputError
from . import vocabulary
from .data_table import DataTable
from .reading import Reading
from .sheet import ZONE

_SURFACE_FLAGS = ("surface", "side", "face")


def _position(table: DataTable) -> Array | None:
    named = [name for role in ("x", "s", "axial") for name in table if vocabulary.role(name) == role]
    name = named[0] if named else vocabulary.fallback("x", table)
    return None if name is None else table[name]


def _parts_runs(labels: Array, position: Array | None) -> bool:
    """Whether a column holds still while the position covers the same ground again."""
    starts = np.flatnonzero(labels[1:] != labels[:-1]) + 1
    if position is None or not starts.size or np.diff([0, *starts, len(labels)]).min() < 2:
        return False
    return all(np.ptp(run) > 0.6 * np.ptp(position) for run in np.split(position, starts))


def case_labels(table: DataTable) -> tuple[str, Array | None]:
    """The name of what tells the data sets apart, and each row's label; None if there is only one."""
    if table._program and ZONE in table._labels:
        return "zones", np.array(table._labels[ZONE])
    position = _position(table)
    others = {name: values for name, values in table.items() if vocabulary.role(name) is None}
    for name, cells in (others | table._labels).items():
        is_text = name in table._labels
        if is_text and {vocabulary.side_of(cell) for cell in set(cells)} == {"upper", "lower"}:
            continue
        if name.lower() not in _SURFACE_FLAGS and _parts_runs(np.asarray(cells), position):
            return f"runs, told apart by {name}", np.array(
                [f"{name}={c}" if is_text else f"{name}={c:g}" for c in cells]
            )
    return "", None


def chosen_rows(kind: str, labels: Array | None, zone: int | str | None) -> tuple[Array | slice, str]:
    """The rows of the data set that is wanted, and its title."""
    if labels is None or zone == "all":
        if zone not in (None, 1, "1", "all"):
            raise InputError(f"zone is {zone!r}, but the file has only one data set")
        return slice(None), ""
    titles = list(dict.fromkeys(labels.tolist()))
    by_name = {"".join(title.lower().split()): title for title in titles}
    wanted = by_name.get("".join(str(zone).lower().split())) or dict(enumerate(titles, start=1)).get(
        int(zone) if isinstance(zone, int | str) and str(zone).isdecimal() else 0
    )
    if (same := next((title for title in titles if title.endswith(f"={zone}")), wanted)) != wanted:
        raise InputError(
            f"zone is {zone!r}, which could be a place or a value; for the value, give zone={same!r}"
        )
    if zone is None or wanted is None:
        listed = ", ".join(map(repr, titles[:12])) + ", …" * (len(titles) > 12)
        raise InputError(
            f"has {len(titles)} {kind}: {listed}; choose one by its title or its place, as with zone={titles[-1]!r}, "
            "or give zone='all' if they are parts of one body"
        )
    return np.flatnonzero(labels == wanted), wanted


def _stacked(table: DataTable) -> DataTable | None:
    """One surface's rows after the other's, from columns such as "Cp upper" and "Cp lower"."""
    names = {found: name for name in table if (found := vocabulary.sided(name))}
    plain = [name for name, side in names if side == "upper" and (name, "lower") in names]
    if not plain or any(vocabulary.role(name) in map(vocabulary.role, plain) for name in table):
        return None
    size = len(table.lines)
    both = table._take(np.tile(np.arange(size), 2))
    for name in plain:
        upper, lower = names[name, "upper"], names[name, "lower"]
        if table.units[upper] != table.units[lower]:
            raise InputError(f"columns {upper} and {lower} have different units; give both the same")
        for new, old in ((both, table), (both._rounding, table._rounding)):
            new[name] = np.append(old[upper], old[lower])
        both.units[name], both._written_units[name] = table.units[upper], table._written_units[upper]
        del both[upper], both[lower]
    both._is_upper = np.arange(2 * size) < size
    return both._take(np.flatnonzero(np.isfinite([both[name] for name in plain]).all(axis=0)))


def one_case(table: DataTable, zone: int | str | None, reading: Reading) -> DataTable:
    """The rows of one body, with its surfaces marked if the file names them."""
    kind, labels = case_labels(table)
    are_surfaces = labels is not None and sorted(map(str, map(vocabulary.side_of, set(labels)))) == [
        "lower",
        "upper",
    ]
    rows, title = chosen_rows(kind, labels, "all" if are_surfaces and zone is None else zone)
    if title:
        table = table._take(rows)
        reading.add("data set", title)
    if (stacked := _stacked(table)) is not None:
        reading.add("rows", "the two surfaces stand side by side")
        return stacked
    for cells in table._labels.values():
        sides = {cell: vocabulary.side_of(cell) for cell in set(cells)}
        if set(sides.values()) == {"upper", "lower"}:
            table._is_upper = np.array([sides[cell] == "upper" for cell in cells])
    return table
