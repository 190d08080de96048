"""The burnt gas of common rocket propellants, taken as a perfect gas with its chamber's composition."""

import numpy as np

from .._core.checks import one_of
from .._core.validity import warn_outside
from ._gas import Gas, PowerLaw

# T0, R, cp, viscosity and Prandtl number at 1 and at 10 MPa, as ``tools/chamber_gas.py`` prints them.
_CHAMBERS = {
    "LOX/RP-1": ((3364, 374.2, 2055, 0.0001044, 0.628), (3664, 364.1, 2074, 0.0001113, 0.6366)),
    "LOX/methane": ((3296, 393.3, 2309, 0.0001068, 0.6689), (3598, 381.9, 2335, 0.0001144, 0.6777)),
    "LOX/hydrogen": ((3260, 631.6, 3741, 0.000101, 0.698), (3524, 615.3, 3784, 0.0001067, 0.7087)),
    "LOX/ethanol": ((3167, 369, 2194, 0.0001034, 0.6679), (3408, 360.5, 2215, 0.0001096, 0.6735)),
    "N2O4/MMH": ((3152, 386.8, 2091, 9.888e-05, 0.6451), (3362, 379.8, 2107, 0.0001036, 0.6527)),
    "N2O/ethanol": ((2995, 338.8, 1767, 9.358e-05, 0.6579), (3131, 335, 1776, 9.665e-05, 0.6624)),
}
PROPELLANTS = tuple(_CHAMBERS)


def chamber_gas(propellant: str, pressure: float) -> tuple[Gas, float]:
    """The gas and its temperature, which are nearly linear in the logarithm of the pressure."""
    typed = "".join(str(propellant).lower().split())
    name = next((name for name in PROPELLANTS if name.lower() == typed), propellant)
    low, high = np.array(_CHAMBERS[one_of("propellant", name, PROPELLANTS)])
    warn_outside("chamber_pressure", pressure, 2e5, 3e7, "the propellants' data")
    temperature, constant, cp, viscosity, prandtl = low + (high - low) * np.log10(
        np.clip(pressure, 2e5, 3e7) / 1e6
    )
    return Gas(cp / (cp - constant), prandtl, constant, PowerLaw(0.7, viscosity, temperature)), float(
        temperature
    )
