"""Recomputing the tables of Kutateladze and Leont'ev's book, in its own units."""

from typing import Any

import numpy as np

from .. import turbulent
from ..flow import Edge
from ..gas import Gas, PowerLaw
from ._table import Table

_KCAL = 4186.8  # J
_ENDLESS = 1e12  # stands in for a row printed at infinity


def _named(table: Table, *columns: Any) -> dict[str, Any]:
    return dict(zip(table.tolerances, columns, strict=True))


def _gas(cp: float, prandtl: float, viscosity: float) -> Gas:
    return Gas(prandtl=prandtl, gas_constant=cp * _KCAL / 3.5, viscosity=PowerLaw(0.0, viscosity))


def table_3_1(table: Table) -> dict[str, Any]:
    laws = [turbulent.power_profile(n, a) for n, a in zip(table["n"], table["A"], strict=True)]
    fields = ("theta_over_delta", "shape_factor", "m", "b", "m1", "b1")
    return _named(table, *([getattr(law, field) for law in laws] for field in fields))


def table_3_2(table: Table) -> dict[str, Any]:
    walls = [float(column.split()[-1]) for column in table.columns[2:]]
    laws = (turbulent.limiting_law(psi, epsilon=np.minimum(table["ε"], _ENDLESS)) for psi in walls)
    return _named(table, table["δ/δt"] ** (1 / 7), *laws)


def table_3_4(table: Table) -> dict[str, Any]:
    return _named(table, turbulent.unheated_start(np.minimum(table["x/x0"], _ENDLESS)).stanton_ratio)


def table_4_1(table: Table) -> dict[str, Any]:
    critical = turbulent.critical_blowing(table["ψ"])
    return _named(table, critical, table["ψ"] * critical)


def table_5_1(table: Table) -> dict[str, Any]:
    law = turbulent.diffuser_law(1.0, table["Re_θ"])
    return _named(
        table,
        law.sublayer_velocity,
        law.sublayer_height,
        law.theta_over_delta,
        -law.f_critical,
        -law.gamma_critical,
    )


def table_b(table: Table) -> dict[str, Any]:
    """Air at 2273 K, 0.15 kg/m³, 50 m/s and nu = 455e-6 m²/s; the wall at 773 K and the coolant at 303 K."""
    gas = _gas(0.24, 1.0, 0.15 * 455e-6)
    totals = {"stagnation_temperature": 2273.0, "stagnation_pressure": 0.15 * gas.gas_constant * 2273}
    edge = Edge.from_velocity(np.append(0, table["x [m]"]), 50.0, gas=gas, **totals)
    layer = turbulent.transpiration_cooling(edge, 773.0, 303.0, friction_law=(0.0256, 0.25))
    return _named(table, layer.mass_flux[1:], 1e3 * layer.cf[1:], layer.heat_flux[1:] * 3600 / _KCAL / 1e4)


def example_c(peclet: Any) -> tuple[Any, Any]:
    """x/D and the heat flux in kcal/(m² h): 22.7 kg/h of air at 297.5 K in an 11 mm pipe at 372.5 K."""
    distance = np.geomspace(1, 60, 400)
    gas = _gas(0.24, 0.725, 1.83e-6 * 9.81)
    inlet = turbulent.inlet_heating(0.011 * distance, 0.011, 22.7 / 3600, 372.5, temperature=297.5, gas=gas)
    return np.interp(peclet, inlet.peclet, distance), np.interp(
        peclet, inlet.peclet, -inlet.heat_flux
    ) * 3600 / _KCAL


def table_c(table: Table) -> dict[str, Any]:
    distance, flux = example_c(table["Pe"])
    return _named(table, distance, flux / 1e4, flux / 1e3)
