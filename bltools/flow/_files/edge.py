"""Reading an Edge from a table."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..._core import slips
from ..._core.checks import Array, number, one_of
from ...errors import InputError
from ...gas import AIR, Gas
from ...gas._in_solvers import checked_gas
from .._edge import Edge, build_edge
from .._nose import is_blunt
from . import aerofoil, su2, wall
from .cases import one_case
from .columns import Columns, chosen_quantity
from .data_table import DataTable
from .reading import Reading
from .rows import Source, label, read_sheet
from .section import Section, Stations, find_section, one_surface
from .speeds import datum, speeds
from .stream import Conditions, Stream
from .table import table_of


class _Choices(NamedTuple):
    """What the caller said of the body."""

    body: str | None
    quantity: str | None
    surface: str
    first_surface: str | None
    thickness: float
    gauge: bool | float | None


def _refuse_without_a_flow(columns: Columns) -> None:
    values = list(columns.table.values())
    if len(values) == 2 and (
        columns.names.keys() == {"x", "y"} or aerofoil.surface_order(*values) is not None
    ):
        raise InputError(
            "holds geometry only. An edge needs a pressure or velocity too, such as from XFOIL's CPWR or DUMP; "
            "bl.aerofoil finds those for an aerofoil. For a nozzle's contour, give columns=['x', 'r']"
        )
    raise InputError(
        f"has columns {', '.join(columns.table)}; it needs s or x, with one of u, M, p or Cp, or with r for a "
        "nozzle. Rename them, or name each in its place, skipping the others, in the form columns=['x', None, 'u']"
    )


def _stream(
    columns: Columns, role: str | None, conditions: Conditions, gas: Gas, section: Section | None
) -> Stream:
    length = columns.chord if section is None else section.chord
    stream = conditions.stream(gas, length, role in ("velocity_ratio", "cp"), columns.reading)
    columns.reading.add("stream", str(stream))
    if section is not None:
        columns.reading.add("chord", f"{length:.4g} m")
    elif conditions.reynolds is not None:
        extent = np.ptp(columns[next(role for role in ("s", "x", "axial") if role in columns)])
        if not 0.7 < extent / length < 1.3 and not columns.is_over_chord:
            columns.reading.assume(
                f"reynolds is taken on {length:g} m, though the wall is {extent:.4g} m long; "
                f"for that length, put the unit in the header and give chord={extent:.4g}"
            )
    return stream


def _wall_temperature(columns: Columns) -> Array | None:
    values = columns.optional("wall_temperature")
    if values is not None:
        name = columns.name("wall_temperature")
        columns.require("wall_temperature", values > 0, "is not above 0 K; put its unit in the header")
        if not columns.table.units[name] and values.min() < 200:
            columns.reading.assume(
                f"{name} has no unit, and is taken as {values.min():g} K; "
                f"if it is in Celsius, give units={ {name: 'C'} }"
            )
    return values


def _height(columns: Columns, section: Section | None, stations: Stations, choices: _Choices) -> Array | None:
    """The wall's shape, with a lower surface turned over so that its layer is on top."""
    if section is None:
        return columns["y"] if "y" in columns.used and stations.axial is not None else None
    y = aerofoil.assumed_heights(section.x, choices.thickness) if section.y is None else section.y
    order = np.argsort(section.rows)
    height = y[order[np.searchsorted(section.rows[order], stations.rows)]]
    if stations.is_from_rest:  # the stagnation point lies back along the first segment
        height[0] = height[1] - (height[2] - height[1]) * stations.s[1] / (stations.s[2] - stations.s[1])
    return height if choices.surface == "upper" else -height


def _edge(columns: Columns, conditions: Conditions, gas: Gas, choices: _Choices) -> Edge:
    role, reading = None, columns.reading
    if choices.quantity is None and su2.needs_pressure(columns):
        role, conditions = su2.pressure_quantity(columns, conditions, gas)
    elif choices.body != "nozzle":
        role = chosen_quantity(columns, choices.quantity)
    if not any(name in columns for name in ("s", "x", "axial")) or (role is None and "radius" not in columns):
        _refuse_without_a_flow(columns)
    section = find_section(columns, role, choices.first_surface) if role and choices.body is None else None
    if section is None:
        if (is_upper := columns.table._is_upper) is not None:
            columns.table = columns.table._take(np.flatnonzero(is_upper == (choices.surface == "upper")))
            reading.add("surface", f"{choices.surface}, as a wall of its own")
        elif choices.surface != "upper":
            reading.assume("surface has no effect, since the file holds one wall, and not a whole aerofoil")
        columns.table = columns.table._take(wall.rows_along_the_wall(columns))
    if len(columns.table.lines) < 2:
        raise InputError("has only one row of numbers; it needs at least two")
    stream, rows = _stream(columns, role, conditions, gas, section), np.arange(len(columns.table.lines))
    try:
        if role is None:
            totals: dict[str, Any] = {
                "stagnation_temperature": stream.totals.temperature,
                "stagnation_pressure": stream.totals.pressure,
            }
            edge = Edge.nozzle(
                *wall.contour(columns, conditions, choices.body == "nozzle"), gas=gas, **totals
            )
            reading.add("body", f"a choked nozzle, from Mach {edge.mach[0]:.3g} to {edge.mach[-1]:.3g}")
            return replace(edge, wall_temperature=_wall_temperature(columns))
        level = datum(columns, choices.gauge, conditions, stream) if role == "pressure" else 0.0
        radius = columns.optional("radius")
        if section is None:
            stations = wall.single_wall(columns)
            s = stations.s - stations.s[0]
            velocity, error, total = speeds(columns, role, stream, level, rows, (s, is_blunt(s, radius)))
            cure = "is negative; give the speed along one surface, or x and y for a whole aerofoil"
            columns.require(role, velocity >= 0, cure)
            if columns.is_over_chord and not velocity[0] and not {"s", "y", "radius"} & columns.names.keys():
                reading.assume(
                    "with no y, x/c is taken as distance along the wall, which it is not round a nose"
                )
            if choices.body is None and aerofoil.is_interleaved(velocity):
                raise InputError(
                    f"the values zigzag, so {wall.INTERLEAVED}; if it is one wall, give body='wall'"
                )
        else:
            velocity, error, total = speeds(columns, role, stream, level, section.rows, None)
            stations = one_surface(
                columns,
                section,
                velocity,
                float(total.at_mach(np.ones(1))[0]),
                choices.surface,
                choices.thickness,
            )
            rows = stations.rows
            velocity, error = np.abs(velocity[rows]), error[rows]
            velocity[0] *= not stations.is_from_rest
        if role == "cp":
            is_moving = np.ones(len(columns.table.lines), bool)
            is_moving[rows[1:-1]] = velocity[1:-1] > 0
            columns.require(
                role, is_moving, "means rest, away from the nose; if the column is minus Cp, call it -Cp"
            )
        edge = build_edge(
            stations.s,
            velocity,
            error,
            total,
            None if radius is None else radius[rows],
            stations.axial,
            stations.error,
        )
    except InputError as fault:
        lines = columns.table.lines[rows]
        raise InputError(
            re.sub(r"at station (\d+)", lambda at: f"on line {lines[int(at[1])]}", str(fault))
        ) from None
    kind = "an aerofoil" if section else "a planar wall" if radius is None else "a body of revolution"
    reading.add("body", f"{kind}; the layer starts at a {edge.start}, and runs {np.ptp(edge.x):.4g} m")
    temperature = _wall_temperature(columns)
    return replace(
        edge,
        x_over_c=stations.x_over_c,
        height=_height(columns, section, stations, choices),
        is_duct=radius is not None and bool(radius.min() > 0 and edge.mach[-1] > 1 >= edge.mach[0] > 0),
        wall_temperature=None if temperature is None else temperature[rows],
    )


def _with_saved(
    table: DataTable, conditions: Conditions, gas: Gas | None, reading: Reading
) -> tuple[Conditions, Gas]:
    """An Edge that bltools wrote brings its own conditions and gas."""
    saved: dict[str, Any] = table.conditions
    if conditions.temperature is None and conditions.stagnation_temperature is None:
        conditions = conditions._replace(stagnation_temperature=saved.get("stagnation_temperature"))
    if conditions.pressure is None and conditions.stagnation_pressure is None and conditions.reynolds is None:
        conditions = conditions._replace(stagnation_pressure=saved.get("stagnation_pressure"))
    if gas is None:
        gas = Gas(**{name: saved[name] for name in ("gamma", "prandtl", "gas_constant") if name in saved})
        if saved.get("viscosity_law", repr(AIR.viscosity)) != repr(AIR.viscosity):
            reading.assume(
                f"the file's viscosity law was {saved['viscosity_law']}, but air's is used; "
                "in Python, pass gas= to restore it"
            )
    return conditions, checked_gas(gas)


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
    zone: int | str | None = None,
    gauge: bool | float | None = None,
    body: str | None = None,
    first_surface: str | None = None,
) -> Edge:
    """An Edge from a table of velocity, Mach number, pressure or Cp, a nozzle's x and r, or the output of
    XFOIL, XFLR5, SU2, Fluent or Tecplot.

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
        Reynolds number on an aerofoil's own chord, or else on ``chord``; above 0. In place of a pressure.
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
    zone : int or str, optional
        The data set to read, if the file has several zones or runs: its title, its place from 1, or "all".
    gauge : bool or float, optional
        Whether the pressures are gauge, or the level in Pa that they are measured from. True takes the free
        stream's pressure, or one atmosphere with ``stagnation_pressure``. By default the unit or values tell.
    body : "nozzle" or "wall", optional
        What the file holds, where that is in doubt: a nozzle's contour, or one wall and no aerofoil.
    first_surface : "upper" or "lower", optional
        Which side of an aerofoil is listed first, if it has no y. By default the upper.

    Returns
    -------
    Edge
        A column of wall temperatures becomes its ``wall_temperature``, which ``solve`` uses. Its
        ``reading`` says what was understood and assumed, and on an aerofoil it has ``x_over_c``.

    Examples
    --------
    >>> read_edge(b"s (mm), u (m/s)\\n0, 30\\n100, 28\\n").x
    array([0. , 0.1])
    """
    choices = _Choices(
        one_of("body", body, (None, "nozzle", "wall")),
        quantity,
        one_of("surface", surface, ("upper", "lower")),
        one_of("first_surface", first_surface, (None, "upper", "lower")),
        number("thickness", thickness, above=0, at_most=1),
        bool(gauge) if isinstance(gauge, np.bool_) else gauge,
    )
    chord, reading = number("chord", chord, above=0, slip=slips.LENGTH), Reading()
    one_of("decimal", decimal, (None, ".", ","))
    conditions = Conditions(
        mach, velocity, temperature, pressure, stagnation_temperature, stagnation_pressure, reynolds
    )
    try:
        table = table_of(read_sheet(path, encoding, sheet, decimal), columns, units, decimal, for_edge=True)
        conditions, gas = _with_saved(table, conditions, gas, reading)
        with np.errstate(all="ignore"):  # absurd magnitudes end in one of the checks
            named = Columns(one_case(table, zone, reading), chord, reading)
            edge = _edge(named, conditions, gas, choices)
    except InputError as error:
        raise InputError(f"{label(path)}: {error}") from None
    if (
        np.ptp(edge.x) > 20
        and not table._written_units.get(named.used.get("s") or named.used.get("x", ""))
        and chord == 1
    ):
        reading.assume(
            f"lengths have no unit, so the wall is taken as {np.ptp(edge.x):.4g} m long; for mm, give chord=0.001"
        )
    file = label(path) + f", as {table._program} writes it" * bool(table._program)
    edge = replace(
        edge, reading={"file": file, "body": reading["body"], "columns": named.description()} | reading
    )
    return edge if smooth is None else edge.smoothed(smooth)
