"""From a column of pressures, Mach numbers or ratios to the speed at each row."""

from typing import NamedTuple

import numpy as np

from ..._core.checks import Array, number
from ...errors import InputError
from .._gas_dynamics import Totals
from .._nose import at_rest_within_rounding
from .._rounding import spread
from .columns import Columns
from .stream import Conditions, Stream

PRESSURES = ("pressure", "pressure_ratio", "cp")
_ATMOSPHERE = 101325.0


class Speeds(NamedTuple):
    velocity: Array
    error: Array  # from rounding
    totals: Totals


def _looks_gauge(columns: Columns, values: Array, conditions: Conditions, stream: Stream) -> bool:
    """Absolute pressures are positive, and in a subsonic stream are never far below its own."""
    name = columns.name("pressure")
    if values.min() <= 0:
        return True
    if conditions.stagnation_pressure is not None or values.max() > 0.1 * stream.pressure or stream.mach > 1:
        return False
    is_kilopascals = not columns.table.units[name] and np.all(
        np.abs(1e3 * values / stream.pressure - 1) < 0.1
    )
    if conditions.has_speed and values.max() < 1.3 * stream.dynamic_pressure and not is_kilopascals:
        return True
    raise InputError(
        f"column {name} reaches only {values.max():.4g} Pa, against {stream.pressure:.6g} Pa outside. If it is a gauge "
        f"pressure, give gauge=True; if it is in kPa, units={ {name: 'kPa'} }; if it is right, gauge=False"
    )


def datum(columns: Columns, gauge: bool | float | None, conditions: Conditions, stream: Stream) -> float:
    """What a column of pressures is measured from, in Pa: 0 if it is absolute."""
    name, is_guess = columns.name("pressure"), gauge is None and not columns.gauge_scale()
    if gauge is None:
        gauge = not is_guess or _looks_gauge(columns, columns["pressure"], conditions, stream)
    if gauge is False:
        share = columns["pressure"].max() / stream.totals.pressure
        static = stream.totals.temperature * max(share, 0) ** (1 - 1 / stream.totals.gas.gamma)
        if (
            is_guess
            and share < 0.02
            and (conditions.stagnation_temperature is None or static < 45)
            and stream.mach < 3
        ):
            columns.reading.assume(
                f"column {name} is at most {share:.2g} of the stagnation pressure, which means Mach 3 or more; "
                f"if it is a gauge pressure, give gauge=True; if in kPa, units={ {name: 'kPa'} }; "
                "if it is right, gauge=False"
            )
        if conditions.stagnation_pressure is None and conditions.pressure is None:
            columns.reading.assume(
                f"no stagnation_pressure was given, "
                f"so the pressures are measured against {stream.totals.pressure:.6g} Pa"
            )
        return 0.0
    if not conditions.has_speed and conditions.stagnation_pressure is None:
        raise InputError(
            f"column {name} is a gauge pressure, so it needs the free stream's velocity= or mach=, "
            "or else an absolute stagnation_pressure="
        )
    is_stream = conditions.stagnation_pressure is None
    level = (
        number("gauge", gauge, above=0)
        if gauge is not True
        else stream.pressure
        if is_stream
        else _ATMOSPHERE
    )
    text = f"column {name} is taken as a gauge pressure, above {level:.6g} Pa"
    if is_guess or (gauge is True and not is_stream):
        other = f"; if it is absolute, give its unit, as with units={ {name: 'kPa'} }"
        is_bare = not columns.table.units[name] and bool(columns["pressure"].min() > 0)
        columns.reading.assume(
            f"{text}; to say so, or to change that level, give gauge={level:.6g}{other * is_bare}"
        )
    else:
        columns.reading.add("pressure", text)
    return float(level)


def _below_stagnation(
    columns: Columns, role: str, ratio: Array, rows: Array, stream: Stream, is_round: bool
) -> Array:
    """A measured or computed peak may pass the stagnation pressure by a little. Ease it down to that."""
    top, highest = ratio[rows].max(), 1.0
    if role == "cp" and stream.mach < 1:  # what Kármán and Tsien's rule, as in XFOIL, makes of Cp = 1
        cp = 2 / (1 + np.sqrt(1 - stream.mach**2))
        highest = (stream.pressure + cp * stream.dynamic_pressure) / stream.totals.pressure
    slack = (
        0.02 * max(np.ptp(ratio[rows]), 3 * stream.dynamic_pressure / stream.totals.pressure * (role == "cp"))
        + 1e-12
    )
    cure = f"is above the stagnation pressure, {stream.totals.pressure:.6g} Pa; check stagnation_pressure or mach"
    cure += ", and whether the column is minus Cp" * (role == "cp")
    columns.require(role, ratio <= max(highest, 1) + slack, cure, rows)
    if top <= 1 + 1e-14:
        return ratio
    if top > 1 + 0.05 * slack:
        columns.reading.assume(
            f"column {columns.name(role)} slightly exceeds its stagnation value, and is eased down to it"
        )
    excess = (max(top, highest) if is_round else top) - 1
    return ratio - excess * np.clip((ratio - 1 + 10 * excess) / (11 * excess), 0, 1) ** 2


def speeds(
    columns: Columns, role: str, stream: Stream, level: float, rows: Array, wall: tuple[Array, bool] | None
) -> Speeds:
    """Speeds in every row, after checking the ``rows`` that are used. Gauge pressures are above ``level``.

    ``wall`` is the distance to each of those rows, and whether the nose is blunt. It is None on an aerofoil.
    """
    values, error = columns[role], columns.rounding(role)
    if role not in PRESSURES:
        scale = stream.speed if role == "velocity_ratio" else 1.0
        convert = stream.totals.at_mach if role == "mach" else lambda given: given * scale
        too_fast = f"is more than gas from {stream.totals.temperature:.5g} K can reach; check the unit and T0"
        columns.require(role, np.abs(convert(values)) < stream.totals.greatest_speed, too_fast, rows)
        return Speeds(convert(values), spread(convert, values, error), stream.totals)

    scale, level = {"cp": (stream.dynamic_pressure, stream.pressure), "pressure": (1.0, level)}.get(
        role, (stream.totals.pressure, 0.0)
    )
    if role == "cp" and wall is not None and stream.mach < 1 and abs(values[rows[0]] - 1) < 5e-3:
        # A first Cp of 1 means rest, although in a compressible stream that is a little more.
        at_rest = (stream.totals.pressure - stream.pressure) / stream.dynamic_pressure
        values = values + (at_rest - values[rows[0]]) * np.clip(values / values[rows[0]], 0, 1) ** 2
    pressure, shocked = level + scale * values, stream.behind_bow_shock()
    columns.require(
        role, pressure > 0, "is a vacuum or less at these conditions; check the units and the speed", rows
    )
    if stream.mach > 1 and role != "pressure_ratio":
        peak = (pressure[rows].max() if wall is None else pressure[rows[0]]) / shocked.totals.pressure
        if abs(peak - 1) < (0.3 if wall is None else 0.03):
            stream = shocked
            columns.reading.add("shock", f"behind a normal one, p0 is {stream.totals.pressure:.6g} Pa")
        else:
            columns.reading.add(
                "shock", "none is allowed for; behind one, give the lower stagnation_pressure"
            )
    totals = stream.totals
    ratio, error = pressure / totals.pressure, error * scale / totals.pressure
    if wall is not None:
        total_error = totals.pressure_error if role == "pressure" else 0.0
        ratio[rows], error[rows] = at_rest_within_rounding(
            wall[0], ratio[rows], error[rows], total_error, wall[1]
        )
    ratio = _below_stagnation(columns, role, ratio, rows, stream, wall is None)
    return Speeds(totals.at_pressure(ratio), spread(totals.at_pressure, ratio, error), totals)
