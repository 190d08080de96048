"""An aerofoil in a table: its rows in order, its chord, and one surface from the stagnation point."""

from typing import NamedTuple

import numpy as np

from ..._core.checks import Array
from ...errors import InputError
from . import aerofoil, xfoil
from .columns import Columns
from .speeds import PRESSURES


class Section(NamedTuple):
    """Points from the upper trailing edge, round the nose, to the lower one."""

    rows: Array
    x: Array
    y: Array | None
    front: float
    chord: float


class Stations(NamedTuple):
    """The wall that the layer follows. A stagnation point takes its neighbour's row."""

    rows: Array
    s: Array
    error: Array  # the rounding of s
    axial: Array | None
    x_over_c: Array | None
    is_from_rest: bool = False


def _heights(columns: Columns) -> Array | None:
    """y, or z if y is the span."""
    for role in "yz":
        if role in columns and np.ptp(heights := columns[role]) > 1e-4 * np.ptp(columns["x"]):
            return heights
        columns.used.pop(role, None)
    return None


def _ordered_rows(columns: Columns, x: Array, y: Array | None) -> tuple[Array | None, int]:
    """The rows of the body in order, and how many are left out as its wake."""
    table, body, nose = columns.table, len(x), int(np.argmin(x))
    if table._program == xfoil.DUMP:
        body = xfoil.rows_on_the_body(columns["s"], x)
    elif table._is_upper is None:
        goes_round = nose > 3 and np.all(np.diff(x[: nose + 1]) <= 0) and np.all(np.diff(x[nose:]) >= 0)
        if goes_round and x[-1] - x[0] > 0.1 * (x[0] - x[nose]):
            body = nose + int(np.searchsorted(x[nose:], x[0], "right"))
    rows = np.arange(body)
    tail = int(np.argmax(x))
    if table._is_upper is None and 1 < tail < body - 2 and 1 < nose < body - 2:
        rolled = np.roll(rows, -tail)  # a loop may start part of the way along a surface
        turn = int(np.argmin(x[rolled]))
        rows = (
            rolled
            if np.all(np.diff(x[rolled[:turn]]) <= 0) and np.all(np.diff(x[rolled[turn:]]) >= 0)
            else rows
        )
    order = aerofoil.surface_order(x[rows], None if y is None else y[rows], table._is_upper)
    return None if order is None else rows[order], len(x) - body


def _chord(columns: Columns, x: Array) -> tuple[float, float]:
    """The x of the leading edge, and the chord. Pressure taps often stop short of both ends."""
    front = 0.0 if 0 <= x.min() < 0.1 * np.ptp(x) else float(x.min())
    measured, given = float(x.max()) - front, columns.chord
    has_unit = columns.table.units[columns.name("x")] == "m"
    if columns.is_over_chord or 0.85 < measured / given < 1.03:
        return (0.0 if abs(front) < 0.01 * given else front), given
    if has_unit and given != 1:
        columns.reading.assume(f"chord is given as {given:g} m, though the aerofoil is {measured:.4g} m long")
        return front, given
    return front, measured


def _listed_first(columns: Columns, rows: Array, x: Array, speed: Array, first_surface: str | None) -> Array:
    """Without heights or labels, only the order of the rows tells the surfaces apart."""
    if first_surface is not None or columns.table._program in xfoil.PROGRAMS:
        return rows[::-1] if first_surface == "lower" else rows
    nose, probes = int(np.argmin(x[rows])), x[rows].min() + np.ptp(x[rows]) * np.linspace(0.05, 0.9, 18)
    upper, lower = (np.interp(probes, x[side], speed[side]).mean() for side in (rows[nose::-1], rows[nose:]))
    if lower - upper > 0.01 * np.ptp(speed[rows]):
        columns.reading.assume(
            "the first surface listed is taken as the upper one, though it is the pressure side; if the lift is "
            "upward, give first_surface='lower', and otherwise first_surface='upper'"
        )
    return rows


def find_section(columns: Columns, role: str, first_surface: str | None) -> Section | None:
    """The aerofoil, if x goes there and back."""
    if "x" not in columns or (
        "s" in columns and columns.table._is_upper is None and np.all(np.diff(columns["x"]) >= 0)
    ):
        return None
    x, y = columns["x"], _heights(columns)
    rows, wake = _ordered_rows(columns, x, y)
    if rows is None or not np.ptp(x):
        columns.used.pop("z", None)
        return None
    speed = -columns[role] if role in PRESSURES else np.abs(columns[role])
    if aerofoil.points_backwards(x[rows], None if y is None else y[rows], speed[rows]):
        columns.reading.assume(
            "the stagnation point is at the greatest x, so the flow is taken to run towards the least"
        )
        ends = [end for end in (0.0, columns.chord) if abs(x.max() - end) < 0.02 * np.ptp(x)]
        x = (ends[0] if ends else x.max()) - x
        mirrored, wake = _ordered_rows(columns, x, y)
        rows = rows if mirrored is None else mirrored
    if wake and columns.table._program != xfoil.DUMP:
        columns.reading.assume(f"the {wake} rows behind the trailing edge are taken as a wake, and left out")
    if y is None and columns.table._is_upper is None:
        rows = _listed_first(columns, rows, x, speed, first_surface)
    return Section(rows, x[rows], None if y is None else y[rows], *_chord(columns, x[rows]))


def _has_a_slow_nose(columns: Columns, section: Section, speed: Array, sonic: float) -> bool:
    """Whether the data show a stagnation point. If not, say what is done about it."""
    slowest = speed[section.x < section.x.min() + 0.3 * np.ptp(section.x)].min()
    if slowest < min(0.8 * np.median(speed), sonic):
        return True
    if slowest < sonic:
        cure = "if these are two separate walls, give body='wall', and choose one with surface="
        if columns.table._is_upper is not None and section.y is None and not columns.is_over_chord:
            raise InputError(f"has an upper and a lower surface, but no stagnation point; {cure}")
        columns.reading.assume(
            "no point near the nose is slow, so the stagnation point is put at the leading edge; check the columns"
        )
    return False


def one_surface(
    columns: Columns, section: Section, velocity: Array, sonic: float, surface: str, thickness: float
) -> Stations:
    """From the stagnation point, or from the leading edge if the flow there is supersonic."""
    rows, x, y = section[:3]
    if y is None:
        y = aerofoil.assumed_heights(x, thickness)
        if "s" not in columns:
            columns.reading.assume(
                f"the file has no y, so distance round the nose is that of a section {thickness:.0%} thick; "
                "for another, give its thickness, as with thickness=0.15"
            )
    s = np.abs(columns["s"][rows] - columns["s"][rows[0]]) if "s" in columns else aerofoil.arc_length(x, y)
    if np.any(np.diff(s) < 0):
        s = aerofoil.arc_length(x, y)
    distinct = np.append(True, np.diff(s) > 0)  # both surfaces may list the leading edge
    rows, s, x = rows[distinct], s[distinct], x[distinct]
    if _has_a_slow_nose(columns, section, np.abs(velocity[section.rows]), sonic):
        start, points = aerofoil.one_surface(s, x, velocity[rows], surface)
    else:
        front = np.flatnonzero(x == x.min())
        start = float(s[front].mean())
        points = np.flatnonzero(s < start)[::-1] if surface == "upper" else np.flatnonzero(s > start)
        if np.abs(velocity[rows[front]]).min() >= sonic:
            points = np.arange(front[0], -1, -1) if surface == "upper" else np.arange(front[-1], len(s))
            used = rows[points]
            used[0] = used[1] if len(front) == 1 else used[0]  # shared by both sides
            columns.reading.add("surface", f"{surface}, from the sharp leading edge")
            shares = (x[points] - section.front) / section.chord
            return Stations(
                used, np.abs(s[points] - s[points[0]]), columns.rounding("x")[used], x[points], shares
            )
    points = points[np.argmax(velocity[rows[points]] != 0) :] if points.size else points  # Cp rounded to 1
    if len(points) < 2:
        raise InputError(f"has fewer than two points on the {surface} surface")
    used, axial = rows[np.append(points[0], points)], np.append(np.interp(start, s, x), x[points])
    x_over_c = (axial - section.front) / section.chord
    columns.reading.add("surface", f"{surface}, from the stagnation point at x/c = {x_over_c[0]:.4f}")
    return Stations(
        used, np.append(0.0, np.abs(s[points] - start)), columns.rounding("x")[used], axial, x_over_c, True
    )
