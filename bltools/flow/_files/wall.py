"""A single wall in a table, or a nozzle's contour."""

import numpy as np

from ..._core.checks import Array
from ...errors import InputError
from . import aerofoil
from .columns import Columns
from .section import Stations
from .stream import Conditions

_NODE_NUMBERS = ("pointid", "global_index", "nodenumber", "cellnumber")
INTERLEAVED = (
    "two surfaces seem to be interleaved; list one after the other, or add a column y, "
    "or a column that says upper or lower"
)


def rows_along_the_wall(columns: Columns) -> Array:
    """The rows without repeats. Those of a flow solver, which come in the order of its mesh, are sorted."""
    table, rows = columns.table, np.arange(len(columns.table.lines))
    position = table[columns.name(next(role for role in ("s", "x", "axial") if role in columns))]
    is_from_mesh = table._program in ("Fluent", "Tecplot") or any(
        name.lower() in _NODE_NUMBERS for name in table
    )
    if is_from_mesh and np.any(np.diff(position) < 0):
        rows = np.argsort(position, kind="stable")
        columns.reading.add("rows", "sorted by position")
    values = np.array([table[name][rows] for names in columns.names.values() for name in names])
    is_new = np.append(True, np.any(values[:, 1:] != values[:, :-1], axis=0))
    if not is_new.all():
        columns.reading.add("rows", f"{np.sum(~is_new)} that repeat the one before are left out")
    return rows[is_new]


def _x_is_axial(columns: Columns) -> bool:
    """With a radius, x is along the axis, unless the radius leaves the axis as fast as x grows."""
    if "radius" not in columns or "axial" in columns or columns.table.conditions:
        return False
    x, radius = columns["x"], columns["radius"]
    with np.errstate(all="ignore"):
        slopes = np.abs(np.diff(radius) / np.diff(x))
    if radius[0] == 0 and 0.9 < slopes[0] < 1.05 and slopes.max() < 1.05 and slopes[-1] < 0.9 * slopes[0]:
        return False
    if aerofoil.arc_length(x, radius)[-1] > 1.01 * np.ptp(x):
        name = columns.name("x")
        columns.reading.assume(f"{name} is taken along the axis; if it is along the wall, call that column s")
    return True


def single_wall(columns: Columns) -> Stations:
    position = "s" if "s" in columns else "x" if "x" in columns else "axial"
    s, axial = columns[position], columns.optional("x" if position == "s" else "axial")
    height = None
    if position != "s" and "y" in columns:
        is_flat = not np.ptp(columns["y"])
        height = "z" if is_flat and "z" in columns and np.ptp(columns.table[columns.name("z")]) else "y"
    elif (position == "axial" and "radius" in columns) or (position == "x" and _x_is_axial(columns)):
        height = "radius"
    if height is not None:
        columns.require(
            position, np.append(True, np.diff(s) >= 0), "is out of order; sort the rows along the wall"
        )
        s, axial = aerofoil.arc_length(s, columns[height]), s
    if np.mean(np.diff(s) == 0) > 0.3:
        columns.require(position, np.append(True, np.diff(s) > 0), f"is there twice: {INTERLEAVED}")
    columns.require_increasing(position, s)
    x_over_c = columns.optional("x_over_c")
    if x_over_c is None and columns.is_over_chord and "x" in columns:
        x_over_c = columns["x"] / columns.chord
    error = columns.rounding(position) * (np.ptp(np.diff(s)) > 1e-9 * np.ptp(s))
    return Stations(np.arange(len(s)), s, error, axial, x_over_c)


def contour(columns: Columns, conditions: Conditions, is_declared: bool) -> tuple[Array, Array]:
    """A nozzle's axial positions and radii. With no throat between its ends, it may be a nose instead."""
    if "x" not in columns and "axial" not in columns:
        raise InputError("has s and r only; a nozzle needs its axial position, in a column x")
    position = "axial" if "axial" in columns else "x"
    axial, radius = columns[position], columns["radius"]
    columns.require_increasing(position, axial)
    if not is_declared and radius.min() == min(radius[0], radius[-1]):
        is_in_flight = conditions.has_speed and conditions.stagnation_pressure is None
        choice = "for a nozzle, give body='nozzle'; a nose needs a column of pressure, Cp, Mach number or velocity too"
        if is_in_flight or radius.min() <= 0:
            raise InputError(f"has only x and r, with no throat, so it could be a nose or a nozzle; {choice}")
        if radius.max() > 10 * radius.min() or radius.max() > max(radius[0], radius[-1]) * 1.1:
            columns.reading.assume(f"this is taken as a nozzle, though it has the look of a nose; {choice}")
    return axial, radius
