"""A student's own measurements, for laying over a graph."""

import math
import re

from ..._core.checks import Array
from ...errors import InputError
from . import vocabulary
from .data_table import DataTable
from .rows import Source, label
from .table import read_table

_PREFIXES = {"": 1.0, "k": 1e3, "M": 1e6, "c": 1e-2, "m": 1e-3}
_ANGLES = {"°": 1.0, "deg": 1.0, "degree": 1.0, "degrees": 1.0, "rad": math.degrees(1)}


def read_measurements(source: Source) -> DataTable:
    """A table of at least two columns, which needs no header if it has just two."""
    try:
        table = read_table(source)
    except InputError as error:
        if "no header names the 2 columns" not in str(error):
            raise
        getattr(source, "seek", int)(0)
        table = read_table(source, columns=["first", "second"])
    if len(table) < 2:
        raise InputError(f"{label(source)}: has one column of numbers; measurements need two")
    return table


def _unit(text: str) -> vocabulary.Unit | None:
    """The units of an edge's columns, and also those of angle and heat flux."""
    if flux := re.fullmatch(r"([kM]?)W ?/ ?([cm]?)m(?:²|\^?2)", text):
        return vocabulary.Unit("W/m²", _PREFIXES[flux[1]] / _PREFIXES[flux[2]] ** 2)
    if text.lower() in _ANGLES:
        return vocabulary.Unit("°", _ANGLES[text.lower()])
    return vocabulary.unit(text) if text else None


def for_axis(table: DataTable, name: str, axis_label: str) -> Array:
    """A column in the unit that the axis has in brackets. If either has no unit, it is as written."""
    written = table._written_units[name].strip()
    wanted = "".join(re.findall(r"\[(.*?)\]", axis_label)[:1])
    read = vocabulary.unit(written)
    as_written = table[name] if read is None else (table[name] - read.offset) / read.scale
    own, other = _unit(written), _unit(wanted)
    if not written or not wanted or written == wanted:
        return as_written
    if not (own and other and own.si == other.si):
        raise InputError(
            f"column {name} is in {written}, but that axis is in {wanted}; choose another column or panel, "
            "or convert it"
        )
    return (as_written * own.scale + own.offset - other.offset) / other.scale
