"""Reading an outline: an aerofoil's Selig or Lednicer file, or the contour of a nozzle or a nose."""

import os
import re
from collections import Counter
from typing import Any

import numpy as np

from ..._core.checks import Array, numbers
from ...errors import InputError
from . import vocabulary
from .aerofoil import surface_order
from .numerals import Column, is_number, values
from .rows import MAX_BYTES, Source, label, read_sheet
from .sheet import Row
from .table import table_of


def is_file(source: object) -> bool:
    return isinstance(source, str | bytes | os.PathLike) or hasattr(source, "read")


def given_points(name: str, points: Any) -> Array:
    """Two rows, from a pair of arrays or an array of pairs."""
    array = numbers(name, points)
    if array.ndim != 2 or 2 not in array.shape:
        raise InputError(f"{name} has shape {array.shape}; it must be a pair of arrays of one length")
    return array if len(array) == 2 else array.T


def _mark(rows: list[Row]) -> str:
    """No outline is so large that its numbers part their thousands."""
    return "," if any("," in cell and is_number(cell) for row in rows for cell in row.cells) else "."


def _numbers(rows: list[Row]) -> Array:
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    if odd := [row for row in rows[1:] if len(row.cells) != width]:  # the first may give a grid's limits
        raise InputError(f"line {odd[0].line} has {len(odd[0].cells)} numbers, and the others have {width}")
    rows = [row for row in rows if len(row.cells) == width]
    lines = [row.line for row in rows]
    columns = [Column(str(i + 1), [row.cells[i] for row in rows], lines) for i in range(width)]
    return np.array([values(column, _mark(rows)) for column in columns])


def _outline(table: Array) -> Array | None:
    counts = table[:2, 0]  # Lednicer's files begin with the number of points on each surface
    if (counts >= 2).all() and (counts % 1 == 0).all() and abs(counts.sum() - len(table[0]) + 1) < 3:
        table = table[:, 1:]
    if len(table) > 2 and np.array_equal(table[0], 1 + np.arange(len(table[0]))):  # numbered points
        table = table[1:]
    table = table[np.ptp(table, axis=1) > 0]  # a constant z, as for CAD
    if len(table) in (3, 4) and (np.diff(table[0]) > 0).all():  # perhaps a column for each surface
        if np.abs(table[1] - table[-1])[[0, -1]].max() > 0.03 * np.ptp(table[0]):
            return None
        table = np.hstack([table[:2], table[[0 if len(table) == 3 else 2, -1]]])
    return in_order(table) if len(table) == 2 else None


def _is_on_base(points: Array) -> bool:
    """Whether the last point lies straight above or below the one before, at the trailing edge."""
    run, rise = np.abs(points[:, -1] - points[:, -2])
    return bool(points[0, -1] >= points[0].max() - 2e-3 * np.ptp(points[0]) and rise >= 3 * run)


def _without_base(points: Array) -> Array:
    for _ in range(2):
        points = points[:, ::-1]
        while points.shape[1] > 8 and _is_on_base(points):
            points = points[:, :-1]
    return points


def _with_both_ends(points: Array) -> Array:
    """A loop lists its trailing edge once, so one surface may have the other's last point."""
    for _ in range(2):
        points, x = points[:, ::-1], points[0, ::-1]
        last_step = x[0] - x[x < x[0] - 2e-4 * np.ptp(x)].max(initial=x.min())
        is_misplaced = _is_on_base(points[:, ::-1]) and x[0] - x[-1] > 2e-4 * np.ptp(x)
        if is_misplaced or max(0.5 * last_step, 5e-3 * np.ptp(x)) < x[0] - x[-1] < 1.5 * last_step:
            points = np.hstack([points, points[:, :1]])
    return points


def in_order(points: Array) -> Array | None:
    """From the upper trailing edge round the nose, without any point that only closes a blunt base."""
    if points.shape[1] < 8:
        return None
    if (order := surface_order(*(points := _without_base(points)))) is None:
        return None
    return _without_base(_with_both_ends(points[:, order]))


def _blocks(rows: list[Row]) -> list[list[Row]]:
    """Runs of numbers, between titles."""
    blocks: list[list[Row]] = [[]]
    for row in rows:
        if len(row.cells) > 1 and all(map(is_number, row.cells)):
            blocks[-1].append(row)
        elif blocks[-1]:
            if is_number(row.cells[0]) and len(blocks[-1]) > 1:
                raise InputError(f"line {row.line} is {' '.join(row.cells)[:40]!r}, which is not two numbers")
            blocks.append([])
    return [block for block in blocks if len(block) > 1]


def read_outline(source: Source) -> Array:
    """An aerofoil's x and y, from the upper trailing edge round the nose."""
    try:
        sheet = read_sheet(source, None, None, None)
        roles = {vocabulary.role(name) for row in sheet.rows[:9] + sheet.comments for name in _names(row)}
        if sheet.program or (
            "x" in roles and roles & {"cp", "pressure", "velocity", "velocity_ratio", "mach"}
        ):
            raise InputError("holds a flow, and not only an outline; read it with read_edge")
        blocks = _blocks(sheet.rows)
        # A camber line may follow the outline, or each surface may have its own title.
        for rows in (blocks[0], [row for block in blocks[:2] for row in block]) if blocks else ():
            if (outline := _outline(_numbers(rows))) is not None:
                return outline
        raise InputError(
            "is no aerofoil: it needs x and y along both surfaces, as in a Selig or Lednicer file"
        )
    except InputError as error:
        raise InputError(f"{label(source)}: {error}") from None


def _contour_role(name: str) -> str | None:
    words = set(re.findall(r"[a-z]+", name.lower()))
    known = {
        "diameter": {"d", "dia", "diameter"},
        "radius": {"r", "y", "radius"},
        "axial": {"x", "z", "axial", "axis"},
    }
    return next((role for role, names in known.items() if words & names), None)


def _read_contour(source: Source) -> tuple[Array, Array]:
    """Position along the axis, and radius. Two columns under no heading, or only a title, are those."""
    content: Any = source.read(MAX_BYTES + 1) if hasattr(source, "read") else source
    try:
        sheet = read_sheet(content, None, None, None)
        words = [
            cell for row in sheet.rows[:50] + sheet.comments for cell in row.cells if not is_number(cell)
        ]
        is_headed = any(
            _contour_role(one) or vocabulary.unit(vocabulary.name_and_unit(one)[1] or one) for one in words
        )
        if not is_headed and len(blocks := _blocks(sheet.rows)) == 1 and len(blocks[0][0].cells) == 2:
            axial, radius = _numbers(blocks[0])
            return axial, radius
        table = table_of(sheet, None, None, _mark(sheet.rows))
        roles = {_contour_role(name): name for name in reversed(table)}
        across = roles.get("radius", roles.get("diameter"))
        if "axial" not in roles or across is None:
            raise InputError(
                f"has columns {', '.join(table)}; it needs x, and r or the diameter d, as in x (mm)"
            )
        if {table.units[roles["axial"]], table.units[across]} not in ({"m"}, {""}):
            raise InputError("give both columns a unit of length, as in x (mm), or neither")
    except InputError as error:
        raise InputError(f"{label(source)}: {error}") from None
    return table[roles["axial"]], table[across] / (1 if "radius" in roles else 2)


def _names(row: Row) -> list[str]:
    return [vocabulary.name_and_unit(cell)[0] for cell in row.cells]


def contour_of(name: str, source: Any) -> tuple[Array, Array]:
    """From a file or a pair of arrays: rising positions along the axis, and radii."""
    axial, radius = _read_contour(source) if is_file(source) else given_points(name, source)
    is_new = np.append(True, (np.diff(axial) != 0) | (np.diff(radius) != 0))  # arcs share their ends
    axial, radius = (
        axial[is_new],
        numbers(f"the radius of the {name}", radius[is_new], at_least=0, item="point"),
    )
    if len(axial) > 1 and axial[0] > axial[-1]:
        axial, radius = axial[::-1], radius[::-1]
    if len(axial) < 2 or (np.diff(axial) <= 0).any():
        raise InputError(
            f"the {name} needs two or more points in order along the axis, with one radius at each"
        )
    return axial, radius
