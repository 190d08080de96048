"""Reading a flight: time, speed and altitude from a table, such as OpenRocket's export."""

import re
from typing import NamedTuple

import numpy as np

from ..._core.checks import Array
from ..._core.validity import warn
from ...errors import InputError
from . import vocabulary
from .numerals import Column, decimal_mark, is_number, values
from .rows import Source, label, read_sheet
from .sheet import Row, Sheet

# For each quantity, its names in order of preference, and its SI unit.
_NAMES = {
    "time": ("time t flighttime", "s"),
    "altitude": ("altitudeabovesealevel altitudeasl altitude alt height h z", "m"),
    "speed": ("totalvelocity airspeed speed velocity v u machnumber mach m verticalvelocity", "m/s"),
    "sideways": ("lateralvelocity", "m/s"),
    "pressure": ("airpressure", "Pa"),
}
_NEEDED = ("time", "altitude", "speed")
# Units that only flights use.
_SCALES = {
    "s": {"s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3, "min": 60.0},
    "m": {"yd": 0.9144, "mi": 1609.344, "nmi": 1852.0},
    "m/s": {"fps": 0.3048, "mach": 1.0},
}


class Flown(NamedTuple):
    time: Array
    speed: Array  # or the Mach number
    altitude: Array
    is_mach: bool = False
    ground: float = 0.0  # the launch site's altitude, if the file shows it
    is_above_sea: bool = False  # the file says so


def _name_and_unit(cell: str) -> tuple[str, str]:
    """Also splits "altitude_ft" and "speed_m_s"."""
    name, _, written = cell.partition("_")
    written = written.replace("_", "/")
    is_unit = vocabulary.unit(written) or any(written.lower() in known for known in _SCALES.values())
    return (name, written) if written and is_unit else vocabulary.name_and_unit(re.sub(r"\(\s*\)", "", cell))


def _headings(row: Row, separator: str) -> list[tuple[str, str]]:
    cells = [cell.replace("\u200b", "") for cell in row.cells]  # OpenRocket's unit for a pure number
    if separator == " " and "(" in "".join(cells):
        cells = re.findall(r"[^()]+(?:\([^()]*\)\s*)+", " ".join(cells))
    pairs = map(_name_and_unit, cells)
    return [(re.sub(r"[\W_]", "", name).lower(), unit) for name, unit in pairs]


def _places(headings: list[tuple[str, str]]) -> dict[str, int]:
    names = [name for name, _ in headings]
    found = {
        role: [names.index(one) for one in known.split() if one in names]
        for role, (known, _) in _NAMES.items()
    }
    if not found["speed"] or names[found["speed"][0]] != "verticalvelocity":
        del found["sideways"]
    return {role: places[0] for role, places in found.items() if places}


def _scale(role: str, written: str) -> float:
    unit, own = vocabulary.unit(written), _SCALES.get(_NAMES[role][1], {})
    if not written or written.lower() in own:
        return own.get(written.lower(), 1.0)
    if unit is None or unit.si not in (_NAMES[role][1], ""):
        raise InputError(f"gives the {role} in {written!r}, which is not a known unit for it")
    return unit.scale


def _finished(rows: list[Row], places: dict[str, int]) -> list[Row]:
    """OpenRocket writes NaN where it has no value, most often at the very start or end."""
    needed = [place for role, place in places.items() if role != "pressure"]
    kept: list[Row] = []
    gaps: list[Row] = []
    for row in rows:
        (gaps if any(row.cells[i].lower() == "nan" for i in needed) else kept).append(row)
    if len(kept) < 2:
        raise InputError("has fewer than two rows of numbers")
    if inner := [row.line for row in gaps if kept[0].line < row.line < kept[-1].line]:
        warn(
            f"the flight has NaN in {len(inner)} of its rows, first on line {inner[0]}; a straight line bridges them"
        )
    return kept


def _flown(sheet: Sheet) -> Flown:
    for header in sorted(sheet.comments + sheet.rows[:50]):
        places = _places(headings := _headings(header, sheet.separator))
        if places.keys() >= set(_NEEDED):
            break
    else:
        raise InputError(
            "needs columns headed Time, Altitude, and Speed, Total velocity or Mach number, each with any unit in "
            "brackets; from OpenRocket, export in English with the field descriptions"
        )
    rows = [row for row in sheet.rows if row.line > header.line]
    if rows and not any(map(is_number, rows[0].cells)):  # a row of units
        units = [cell.strip("()[]") for cell in rows.pop(0).cells]
        headings = [
            (name, unit or below)
            for (name, unit), below in zip(headings, units + [""] * len(headings), strict=False)
        ]
    if short := [
        row for row in rows if len(row.cells) != len(headings) and len(row.cells) <= max(places.values())
    ]:
        raise InputError(
            f"line {short[0].line} has only {len(short[0].cells)} of the {len(headings)} columns"
        )
    if rows and min(len(row.cells) for row in rows) > len(headings):
        raise InputError(
            "has more numbers in a row than headings; if commas are its decimals too, separate with semicolons"
        )
    rows = _finished(rows, places)
    columns = {
        role: Column(role, [row.cells[i] for row in rows], [row.line for row in rows])
        for role, i in places.items()
        if role != "pressure" or all(is_number(row.cells[i]) for row in rows)
    }
    try:
        mark = decimal_mark(list(columns.values()), sheet.separator)
    except InputError as error:
        raise InputError(
            f"{str(error).partition('; ')[0]}; write the first time as 0.0 or 0,0 to show which"
        ) from None
    found = {
        role: values(column, mark) * _scale(role, headings[places[role]][1])
        for role, column in columns.items()
    }
    (speed_name, speed_unit), ground = headings[places["speed"]], 0.0
    if speed_name == "verticalvelocity":
        if "sideways" not in found:
            warn("the file has only the vertical velocity, which is taken as the whole speed")
        found["speed"] = np.hypot(found["speed"], found.get("sideways", 0))
    is_above_sea = headings[places["altitude"]][0] in ("altitudeabovesealevel", "altitudeasl")
    if not is_above_sea and "pressure" in found and 5e4 < found["pressure"][0] < 1.1e5:
        ground = round(44330.8 * (1 - (found["pressure"][0] / 101325) ** 0.190263) - found["altitude"][0])
    is_mach = speed_name in ("machnumber", "mach", "m") or speed_unit.lower() == "mach"
    return Flown(found["time"], found["speed"], found["altitude"], is_mach, ground, is_above_sea)


def read_flight(source: Source) -> Flown:
    try:
        return _flown(read_sheet(source, None, None, None))
    except InputError as error:
        raise InputError(f"{label(source)}: {error}") from None
