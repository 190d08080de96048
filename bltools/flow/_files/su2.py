"""SU2's surface CSV, old and new. Its rows come in the order of the mesh, not of the wall."""

import numpy as np

from ...errors import InputError
from ...gas import Gas
from .columns import Columns
from .stream import Conditions


def needs_pressure(columns: Columns) -> bool:
    """Old files have a Mach number to go by, unless the run was viscous."""
    is_old = "Global_Index" in columns.table
    return "PointID" in columns.table or (
        is_old and "mach" in columns and not columns.table[columns.name("mach")].any()
    )


def pressure_quantity(columns: Columns, conditions: Conditions, gas: Gas) -> tuple[str, Conditions]:
    """SU2's wall velocity is zero in a viscous run, and its units vary, so use pressure ratios alone."""
    table = columns.table
    if all(role in columns and np.ptp(columns[role]) > 0 for role in "yz"):
        raise InputError("is a three-dimensional surface; cut a section from it first")
    if "cp" in columns and "pressure" in columns and np.ptp(columns["cp"]) > 0:
        dynamic, static = np.polyfit(columns["cp"], table[columns.name("pressure")], 1)
        if static > 0 and dynamic > 0:  # an incompressible run writes gauge pressure
            mach = float(np.sqrt(2 * dynamic / (gas.gamma * static)))
            if conditions.velocity is not None or abs((conditions.mach or mach) / mach - 1) > 0.01:
                columns.reading.assume(
                    f"the file was computed at Mach {mach:.3f}, which is used in place of the speed given"
                )
            conditions = conditions._replace(mach=mach, velocity=None)
    if "cp" in columns:
        return "cp", conditions
    if "pressure" in columns:
        pressure = table[columns.name("pressure")]
    elif table.keys() >= {"Density", "Momentum_x", "Momentum_y", "Energy"} and table["Density"].min() > 0:
        pressure = table["Energy"] - (table["Momentum_x"] ** 2 + table["Momentum_y"] ** 2) / (
            2 * table["Density"]
        )
    else:
        raise InputError(
            "has neither Pressure_Coefficient, Pressure nor the conserved variables; add PRIMITIVE to SU2's output"
        )
    columns.reading.assume(
        "the file has no Pressure_Coefficient, so its greatest pressure is taken as the stagnation pressure"
    )
    table["p/p0"], table.units["p/p0"] = pressure / max(pressure.max(), 1e-300), ""
    columns.names["pressure_ratio"] = ["p/p0"]
    return "pressure_ratio", conditions
