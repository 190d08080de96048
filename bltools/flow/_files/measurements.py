"""A student's own measurements, for laying over a graph."""

import re

from ..._core.checks import Array
from ...errors import InputError
from . import vocabulary
from .data_table import DataTable
from .rows import Source, label
from .table import read_table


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


def for_axis(table: DataTable, name: str, axis_label: str) -> Array:
    """A column in the unit that the axis names. If either has no unit that is known, it is as written."""
    written, wanted = table._written_units[name], vocabulary.name_and_unit(axis_label)[1]
    own, other = vocabulary.unit(written), vocabulary.unit(wanted)
    if own and other and own.si and other.si and own.si != other.si:
        raise InputError(
            f"column {name} is in {written}, but that axis is in {wanted}; choose another column or panel"
        )
    unit = other if own and other and own.si == other.si else own
    values = table[name] if unit is None else (table[name] - unit.offset) / unit.scale
    prefixes = {"": 1.0, "k": 1e3, "M": 1e6}
    watts = [re.fullmatch(r"([kM]?)W/m(?:²|\^?2)", text) for text in (written, wanted)]
    return values * prefixes[watts[0][1]] / prefixes[watts[1][1]] if watts[0] and watts[1] else values
