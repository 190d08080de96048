"""Reading an Edge from a table."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..._core.checks import Array, number, one_of, warn
from ...errors import InputError
from ...gas import AIR, Gas
from ...gas._in_solvers import checked_gas
from .._edge import Edge, build_edge
from . import aerofoil
from .columns import Columns, chosen_quantity, su2_quantity
from .rows import Source, label
from .stream import Conditions, Stream, behind_bow_shock
from .table import DataTable, read_table


def _velocities(columns: Columns, role: str, stream: Stream, rows: Array) -> tuple[Array, Array]:
    """Velocity in every row and its rounding error, after checking the ``rows`` that will be used."""
    values, unused = columns[role], np.ones(len(columns.table.lines), bool)
    unused[rows] = False
    if role in ("pressure", "pressure_ratio", "cp"):
        ratio = stream.pressure_ratio(role, values)
        columns.require(
            role,
            (ratio > 0) | unused,
            "is a vacuum or less at these conditions; check the units and the speed",
        )
        # A measured or computed peak may pass the stagnation pressure by a little.
        slack = 0.02 * np.ptp(ratio[rows]) + 1e-12
        cure = f"is above the stagnation pressure, {stream.total_pressure:.6g} Pa; check stagnation_pressure or mach"
        columns.require(role, (ratio <= 1 + slack) | unused, cure)
        if (ratio[rows] > 1 + 0.05 * slack).any():
            warn(
                f"column {columns.name(role)} slightly exceeds its stagnation value, and is taken as that value there"
            )
    velocity, error = stream.velocity(role, values), columns.rounding(role)
    too_fast = f"is more than gas from {stream.total_temperature:.5g} K can reach; check the unit and the temperature"
    columns.require(role, (np.abs(velocity) < stream.greatest_speed) | unused, too_fast)
    return velocity, np.maximum(
        *(np.abs(stream.velocity(role, values + side * error) - velocity) for side in (-1, 1))
    )


def _aerofoil_rows(columns: Columns) -> Array | None:
    if "x" not in columns or ("s" in columns and np.all(np.diff(columns["x"]) >= 0)):
        return None
    x, y = columns["x"], columns.optional("y")
    body = len(x)
    if columns.table._is_xfoil_dump:  # the wake starts again from the trailing edge's s, or lies behind it
        behind = (np.diff(columns["s"]) <= 0) | (x[1:] > x[0] + 1e-2 * np.ptp(x))
        body = int(np.argmax(np.append(behind, True))) + 1
    else:
        nose = int(np.argmin(x))
        goes_round = nose > 3 and np.all(np.diff(x[: nose + 1]) <= 0) and np.all(np.diff(x[nose:]) >= 0)
        if goes_round and x[-1] - x[0] > 0.1 * (x[0] - x[nose]):
            body = nose + int(np.searchsorted(x[nose:], x[0], "right"))
            warn(f"the {len(x) - body} rows behind the trailing edge are taken as a wake, and left out")
    return aerofoil.surface_order(x[:body], None if y is None else y[:body])


def _stations(
    columns: Columns, role: str, stream: Stream, surface: str, thickness: float
) -> tuple[Array, dict[str, Any]]:
    """The rows used, and what ``build_edge`` needs at each. A stagnation point takes its neighbour's row."""
    rows = _aerofoil_rows(columns)
    if rows is None:
        rows = np.arange(len(columns.table.lines))
        velocity, error = _velocities(columns, role, stream, rows)
        columns.require(
            role,
            velocity >= 0,
            "is negative; give the speed along one surface, or x and y for a whole aerofoil",
        )
        position = "s" if "s" in columns else "x" if "x" in columns else "axial"
        s, x_error, axial = (
            columns[position],
            columns.rounding(position),
            columns.optional("x" if position == "s" else "axial"),
        )
        if (position != "s" and "y" in columns) or (position == "axial" and "radius" in columns):
            columns.require(
                position, np.append(True, np.diff(s) >= 0), "is out of order; sort the rows along the wall"
            )
            s, axial = aerofoil.arc_length(s, columns["y" if "y" in columns else "radius"]), s
        columns.require_increasing(position, s)
        x_error = x_error * (np.ptp(np.diff(s)) > 1e-9 * np.ptp(s))
        return rows, {"x": s, "given": velocity, "axial": axial, "errors": (error, x_error)}

    velocity, error = _velocities(columns, role, behind_bow_shock(stream) if role == "cp" else stream, rows)
    x = columns["x"][rows]
    if "y" not in columns and "s" not in columns:
        warn(
            f"the file has no y, so distance round the nose is that of a section {thickness:.0%} thick; set thickness="
        )
    y = columns["y"][rows] if "y" in columns else aerofoil.assumed_heights(x, thickness)
    s = np.abs(columns["s"][rows] - columns["s"][rows[0]]) if "s" in columns else aerofoil.arc_length(x, y)
    if np.any(np.diff(s) < 0):
        s = aerofoil.arc_length(x, y)
    distinct = np.append(True, np.diff(s) > 0)  # both surfaces may list the leading edge
    rows, s, x = rows[distinct], s[distinct], x[distinct]
    start, points = aerofoil.one_surface(s, x, velocity[rows], surface)
    if len(points) < 2:
        raise InputError(f"has fewer than two points on the {surface} surface")
    used = rows[np.append(points[0], points)]
    return used, {
        "x": np.append(0.0, np.abs(s[points] - start)),
        "given": np.append(0.0, np.abs(velocity[used[1:]])),
        "axial": np.append(np.interp(start, s, x), x[points]),
        "errors": (error[used], columns.rounding("x")[used]),
    }


def _edge(
    table: DataTable,
    conditions: Conditions,
    gas: Gas,
    chord: float,
    quantity: str | None,
    surface: str,
    thickness: float,
) -> Edge:
    columns = Columns(table, chord)
    if "PointID" in table and quantity is None:
        role: str | None
        role, conditions = su2_quantity(columns, conditions, gas)
    else:
        role = chosen_quantity(columns, quantity)
    if not any(name in columns for name in ("s", "x", "axial")) or (role is None and "radius" not in columns):
        raise InputError(
            f"has columns {', '.join(table)}; it needs s or x, with one of u, M, p or Cp, or with r for a nozzle. "
            "Rename them, or name them with columns="
        )
    if len(table.lines) < 2:
        raise InputError("has only one row of numbers; it needs at least two")
    stream = conditions.stream(gas, chord, role in ("velocity_ratio", "cp"))
    if role == "pressure" and conditions.stagnation_pressure is None and conditions.pressure is None:
        warn(
            f"no stagnation_pressure was given, so the pressures are measured against {stream.total_pressure:.6g} Pa"
        )
    if "wall_temperature" in columns:
        columns.require(
            "wall_temperature",
            columns["wall_temperature"] > 0,
            "is not above 0 K; put its unit in the header",
        )
    totals: dict[str, Any] = {
        "stagnation_temperature": stream.total_temperature,
        "stagnation_pressure": stream.total_pressure,
    }
    rows = np.arange(len(table.lines))
    try:
        if role is None:
            if "x" not in columns and "axial" not in columns:
                raise InputError("has s and r only; a nozzle needs its axial position, in a column x")
            position = "axial" if "axial" in columns else "x"
            columns.require_increasing(position, columns[position])
            edge = Edge.nozzle(columns[position], columns["radius"], gas=gas, **totals)
        else:
            rows, stations = _stations(columns, role, stream, surface, thickness)
            if role == "cp" and stations["given"][0] == 0:
                totals["stagnation_pressure"] = behind_bow_shock(stream).total_pressure
            radius = columns["radius"][rows] if "radius" in columns else None
            edge = build_edge(speed=lambda u, _: u, radius=radius, gas=gas, **totals, **stations)
    except InputError as error:
        raise InputError(
            re.sub(
                r"at station (\d+)", lambda match: f"on line {table.lines[rows[int(match[1])]]}", str(error)
            )
        ) from None
    return (
        replace(edge, wall_temperature=columns["wall_temperature"][rows])
        if "wall_temperature" in columns
        else edge
    )


def read_edge(
    path: Source,
    *,
    stagnation_temperature: float | None = None,
    stagnation_pressure: float | None = None,
    mach: float | None = None,
    velocity: float | None = None,
    temperature: float | None = None,
    pressure: float | None = None,
    reynolds: float | None = None,
    chord: float = 1.0,
    gas: Gas | None = None,
    surface: str = "upper",
    quantity: str | None = None,
    smooth: float | None = None,
    thickness: float = 0.12,
    columns: Sequence[str | None] | None = None,
    units: Mapping[str, str] | Sequence[str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Edge:
    """An Edge from a table of velocity, Mach number, pressure or Cp, a nozzle's x and r, or XFOIL or SU2
    output.

    Give stagnation conditions, or a free stream. What is left out is as at sea level.

    Parameters
    ----------
    path : path, bytes or open file
        CSV, tab- or space-separated text, or .xlsx, of up to 50 MB and a million rows.
    stagnation_temperature : float, optional
        T0 in K, above 0.
    stagnation_pressure : float, optional
        p0 in Pa, above 0.
    mach : float, optional
        Free-stream Mach number, above 0.
    velocity : float, optional
        Free-stream speed in m/s, above 0, in place of ``mach``.
    temperature : float, optional
        Static temperature of the free stream in K, above 0.
    pressure : float, optional
        Static pressure of the free stream in Pa, above 0.
    reynolds : float, optional
        Reynolds number on the chord, above 0, in place of a pressure.
    chord : float
        A length in m, above 0, that multiplies lengths with no unit.
    gas : Gas, optional
        By default air, or the gas of a file that bltools wrote.
    surface : "upper" or "lower"
        The side of an aerofoil to follow from its stagnation point.
    quantity : str, optional
        The column that gives the edge, if several could.
    smooth : float, optional
        Scatter to remove: its rms as a fraction of the greatest velocity, at most 0.2.
    thickness : float
        Thickness over chord, above 0 and at most 1, that is assumed for an aerofoil without y.
    columns : list, optional
        Names for the columns in order, in place of any header, such as ``["x (mm)", None, "u"]``. None
        skips one.
    units : dict or list, optional
        Units that add to or override the file's, such as ``{"x": "mm"}``.
    decimal : "." or ",", optional
        The decimal mark, where the file leaves it open.
    encoding : str, optional
        The code page, if it is not UTF-8, UTF-16 or Windows-1252.
    sheet : str, optional
        The sheet of a workbook, if several hold numbers.

    Returns
    -------
    Edge
        A column of wall temperatures becomes its ``wall_temperature``, which ``solve`` uses.

    Examples
    --------
    >>> read_edge(b"s (mm), u (m/s)\\n0, 30\\n100, 28\\n").x
    array([0. , 0.1])
    """
    one_of("surface", surface, ("upper", "lower"))
    chord, thickness = number("chord", chord, above=0), number("thickness", thickness, above=0, at_most=1)
    table = read_table(path, columns=columns, units=units, decimal=decimal, encoding=encoding, sheet=sheet)
    conditions = Conditions(
        mach, velocity, temperature, pressure, stagnation_temperature, stagnation_pressure, reynolds
    )
    saved: dict[str, Any] = table.conditions  # an Edge that bltools wrote brings its own
    if temperature is None and stagnation_temperature is None:
        conditions = conditions._replace(stagnation_temperature=saved.get("stagnation_temperature"))
    if pressure is None and stagnation_pressure is None and reynolds is None:
        conditions = conditions._replace(stagnation_pressure=saved.get("stagnation_pressure"))
    if gas is None:
        gas = Gas(**{name: saved[name] for name in ("gamma", "prandtl", "gas_constant") if name in saved})
        if saved.get("viscosity_law", repr(AIR.viscosity)) != repr(AIR.viscosity):
            warn(
                f"the file's viscosity law was {saved['viscosity_law']}, but air's is used; pass gas= to restore it"
            )
    try:
        with np.errstate(all="ignore"):  # absurd magnitudes end in one of the checks
            edge = _edge(table, conditions, checked_gas(gas), chord, quantity, surface, thickness)
    except InputError as error:
        raise InputError(f"{label(path)}: {error}") from None
    return edge if smooth is None else edge.smoothed(smooth)
