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
    "pressure": ("airpressure", "Pa"),
}
_SECONDS = {"s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3, "min": 60.0}


class Flown(NamedTuple):
    time: Array
    speed: Array  # or the Mach number
    altitude: Array
    is_mach: bool = False
    ground: float = 0.0  # the launch site's altitude, if the file shows it


def _headings(row: Row, separator: str) -> list[tuple[str, str]]:
    cells = [cell.replace("\u200b", "") for cell in row.cells]  # OpenRocket's unit for a pure number
    if separator == " " and "(" in "".join(cells):
        cells = re.findall(r"[^()]+(?:\([^()]*\)\s*)+", " ".join(cells))
    pairs = (vocabulary.name_and_unit(re.sub(r"\(\s*\)", "", cell)) for cell in cells)
    return [(re.sub(r"[\W_]", "", name).lower(), unit) for name, unit in pairs]


def _places(headings: list[tuple[str, str]]) -> dict[str, int]:
    names = [name for name, _ in headings]
    found = {
        role: [names.index(one) for one in known.split() if one in names]
        for role, (known, _) in _NAMES.items()
    }
    return {role: places[0] for role, places in found.items() if places}


def _scale(role: str, written: str) -> float:
    unit = vocabulary.unit(written)
    if not written or (role == "time" and written.lower() in _SECONDS):
        return _SECONDS.get(written.lower(), 1.0)
    if unit is None or unit.si not in (_NAMES[role][1], ""):
        raise InputError(f"gives the {role} in {written!r}, which is not a known unit for it")
    return unit.scale


def _flown(sheet: Sheet) -> Flown:
    for header in sorted(sheet.comments + sheet.rows[:50]):
        places = _places(headings := _headings(header, sheet.separator))
        if places.keys() >= {"time", "altitude", "speed"}:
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
    rows = [
        row
        for row in rows
        if all(row.cells[places[role]].lower() != "nan" for role in ("time", "altitude", "speed"))
    ]
    if len(rows) < 2:
        raise InputError("has fewer than two rows of numbers")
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
    speed_name, ground = headings[places["speed"]][0], 0.0
    if speed_name == "verticalvelocity":
        warn("the file has only the vertical velocity, which is taken as the whole speed")
        found["speed"] = np.abs(found["speed"])
    if "pressure" in found and 5e4 < found["pressure"][0] < 1.1e5:  # its altitude is above the launch site
        ground = round(44330.8 * (1 - (found["pressure"][0] / 101325) ** 0.190263) - found["altitude"][0])
    return Flown(
        found["time"], found["speed"], found["altitude"], speed_name in ("machnumber", "mach", "m"), ground
    )


def read_flight(source: Source) -> Flown:
    try:
        return _flown(read_sheet(source, None, None, None))
    except InputError as error:
        raise InputError(f"{label(source)}: {error}") from None
