"""Recomputing the numbers that the lecture notes quote."""

from typing import Any

import numpy as np

from ..flow.inviscid import pitot_ratio
from ..gas import AIR, Gas
from ..laminar import flat_plate, similar, stagnation_point
from ._table import Table


def _prandtl_exponent(axisymmetric: bool) -> float:
    air, unit = (
        stagnation_point(gas=Gas(prandtl=pr), axisymmetric=axisymmetric).nusselt_sqrt_re for pr in (0.7, 1)
    )
    return float(np.log(air / unit) / np.log(0.7) - 1)


def table_numbers(table: Table) -> dict[str, Any]:
    blasius = flat_plate(0.0)
    hypersonic = flat_plate(20.0, edge_temperature=110.4 / 0.505, gas=Gas(prandtl=0.75))
    values = {
        "viscosity at 288.16 K [Pa s]": AIR.viscosity(288.16),
        "local friction cf √Re": blasius.cf_sqrt_re,
        "mean friction Cf √Re": 2 * blasius.theta_sqrt_re,
        "St √Re at Pr = 1": similar(0.0).wall_heat / np.sqrt(2),
        "thickness (δ/x) √Re": blasius.delta_99_sqrt_re,
        "T0/Te at Mach 20": hypersonic.wall_ratio / hypersonic.total_enthalpy[0],
        "Taw/Te at Mach 20": hypersonic.wall_ratio,
        "cylinder's constant": similar(1.0).wall_heat,
        "sphere's constant": np.sqrt(2) * similar(0.5).wall_heat,
        "cylinder's Prandtl exponent": _prandtl_exponent(False),
        "sphere's Prandtl exponent": _prandtl_exponent(True),
        "Newtonian Cp at the nose (γ → 1, M → ∞)": 2 * (pitot_ratio(30.0, 1.01) - 1) / (1.01 * 30.0**2),
    }
    return {"value": [values[row[0]] for row in table.rows]}
