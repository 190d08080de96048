"""Recomputing the tables of Young's paper."""

from typing import Any

import numpy as np

from ..flow import bodies
from ..gas import Gas, PowerLaw
from ..laminar import flat_plate, young, young_skin_friction
from ._table import Table


def _ratios(table: Table, walls: Any, equation: int) -> dict[str, Any]:
    rows = []
    for mach, exponent, wall in zip(table["M"], table["ω"], walls, strict=True):
        gas = Gas(prandtl=0.725, viscosity=PowerLaw(exponent))
        exact = flat_plate(mach, wall, gas=gas).cf_sqrt_re / flat_plate(0).cf_sqrt_re
        rows.append([exact, young_skin_friction(mach, wall, gas=gas, equation=equation) / 0.664])
    return dict(zip(table.tolerances, np.transpose(rows), strict=True))


def table_1(table: Table) -> dict[str, Any]:
    return _ratios(table, table["Tw/Te"], 36)


def table_2(table: Table) -> dict[str, Any]:
    return _ratios(table, [None] * len(table.rows), 37)


def table_separation(table: Table) -> dict[str, Any]:
    gas = Gas(prandtl=1.0, viscosity=PowerLaw(1.0))
    return {"Young": [young(bodies.howarth(max(mach, 1e-4), gas=gas)).separation for mach in table["M"]]}
