"""Young's formulas for the flat plate (sections 2 and 3 of his paper). Equation numbers are his.

He writes them for mu ~ T^omega. Each bracket is a mean temperature, so they serve any viscosity law.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.constants import Stefan_Boltzmann

from .._core.checks import Array, Values, broadcast, numbers, one_of, plain, warn_outside
from .._core.fields import quantity, result_class
from .._core.numerics import root
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, viscosity_at
from ..result import Result
from ._exact_plate import flat_plate
from ._reference_temperature import BLASIUS, friction_factor, plate_inputs

_METHODS = ("young", "exact")


def _warn_outside_range(mach: Values, gas: Gas) -> None:
    warn_outside("mach", mach, 0, 10, "Young's formulas")
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "Young's formulas")


def _friction(gas: Gas, edge: Array, wall: Array, adiabatic: Array, equation: int = 36) -> Array:
    of_wall, of_recovery = {31: (0.0, 0.6), 35: (0.447, 0.192), 36: (0.55, 0.18), 37: (0.0, 0.73)}[equation]
    return BLASIUS * friction_factor(gas, edge, 1 + of_wall * (wall - 1) + of_recovery * (adiabatic - 1))


def young_skin_friction(
    mach: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    equation: int = 36,
) -> Values:
    """cf sqrt(Re) = 0.664 B^((omega - 1)/2), with h = (gamma - 1) M^2 sqrt(Pr) and B by ``equation``:

    31: 1 + 0.3 h (insulated)        35: 0.553 + 0.447 Tw/Te + 0.096 h
    37: 1 + 0.365 h (insulated)      36: 0.45 + 0.55 Tw/Te + 0.09 h

    Young claims 1% up to Mach 10 for 36 and 37. For his heat transfer and total friction (38 to 40),
    use ``reference_temperature(..., coefficients="young").dimensional(x, pressure)``.

    >>> import bltools as bl
    >>> round(young_skin_friction(5.0, gas=bl.Gas(prandtl=0.725, viscosity=bl.PowerLaw(0.75))) / 0.664, 3)
    0.838
    """
    if one_of("equation", equation, (31, 35, 36, 37)) in (31, 37) and wall_ratio is not None:
        raise InputError(f"equation {equation} is for an insulated wall; use 35 or 36 with a wall_ratio")
    mach, wall, edge, adiabatic = plate_inputs(mach, wall_ratio, edge_temperature, gas)
    _warn_outside_range(mach, gas)
    return plain(_friction(gas, edge, wall, adiabatic, equation))


def hantzsche_wendt_shear(
    mach: ArrayLike, *, edge_temperature: ArrayLike = 288.15, gas: Gas = AIR, method: str = "young"
) -> Values:
    """G(0): cf sqrt(Re) of an insulated plate on the wall's rho mu, by Young's fit or "exact" (eq. 20).

    >>> hantzsche_wendt_shear(0.0)
    0.664
    """
    mach, wall, edge, adiabatic = plate_inputs(mach, None, edge_temperature, gas)
    if one_of("method", method, _METHODS) == "young":
        _warn_outside_range(mach, gas)
        friction = _friction(gas, edge, wall, adiabatic, 31)
    else:
        plate = flat_plate(mach, edge_temperature=edge, gas=gas, points=3)
        friction, wall = plate.cf_sqrt_re, plate.wall_ratio
    return plain(friction / friction_factor(gas, edge, wall))


@result_class
class EnergyBalance(Result):
    """Rates for one side of a plate of length L, per unit span, over mu_e cp Te sqrt(Re_L)."""

    dissipation: Values = quantity("mechanical energy turned to heat, eq. 41")
    cooling: Values = quantity("heat passed to the wall, eq. 42")
    net_heating: Values = quantity("dissipation minus cooling")


def _balance(mach: Values, wall_ratio: Values, edge: Values, gas: Gas, method: str) -> EnergyBalance:
    if method == "young":
        mach, wall, edge, adiabatic = plate_inputs(mach, wall_ratio, edge, gas)
        friction = _friction(gas, edge, wall, adiabatic)
        mean_shear, stanton = np.pi / 4 * friction, friction / (2 * gas.prandtl ** (2 / 3))
    else:
        plate = flat_plate(mach, wall_ratio, edge_temperature=edge, gas=gas, points=3)
        mach, wall, adiabatic = plate.mach, plate.wall_ratio, plate.adiabatic_wall_ratio
        mean_shear, stanton = plate.energy_thickness_sqrt_re / 2, plate.stanton_sqrt_re
    dissipation, cooling = (gas.gamma - 1) * mach**2 * mean_shear, 2 * stanton * (adiabatic - wall)
    return EnergyBalance(dissipation=dissipation, cooling=cooling, net_heating=dissipation - cooling)


def energy_balance(
    mach: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    method: str = "young",
) -> EnergyBalance:
    """Dissipation against cooling on a plate (Figure 3), with Young's elliptic shear or "exact".

    >>> energy_balance(5.0, 0.25).net_heating > 0
    True
    """
    balance = _balance(mach, wall_ratio, edge_temperature, gas, one_of("method", method, _METHODS))
    if method == "young":
        _warn_outside_range(mach, gas)
    return balance


def heating_mach(
    wall_ratio: ArrayLike, *, edge_temperature: ArrayLike = 288.15, gas: Gas = AIR, method: str = "young"
) -> Values:
    """The Mach number above which friction heats the gas faster than a cold wall cools it.

    Eq. 44 is M^2 = 2 (1 - Tw/Te)/[(gamma - 1)(Pr^(2/3) pi/2 - Pr^(1/2))]; "exact" solves the full equations.

    >>> import bltools as bl
    >>> round(heating_mach(0.25, gas=bl.Gas(prandtl=1)), 2)
    2.56
    """
    wall, edge = broadcast(
        wall_ratio=numbers("wall_ratio", wall_ratio, above=0, at_most=1),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0),
    )
    prandtl = numbers("prandtl", checked_gas(gas).prandtl, at_least=0.1)
    square = np.asarray(
        2 * (1 - wall) / ((gas.gamma - 1) * (prandtl ** (2 / 3) * np.pi / 2 - np.sqrt(prandtl)))
    )
    if one_of("method", method, _METHODS) == "young":
        _warn_outside_range(np.sqrt(square), gas)
    else:
        square = root(
            lambda m2: _balance(np.sqrt(m2), wall, edge, gas, method).net_heating, square / 4, 2 * square
        )
    return plain(np.sqrt(square))


def radiation_number(
    mach: ArrayLike,
    length: ArrayLike,
    *,
    temperature: ArrayLike,
    pressure: ArrayLike,
    emissivity: ArrayLike = 1.0,
    gas: Gas = AIR,
) -> Values:
    """K_R = emissivity sigma Te^3 L/(cp mu_e sqrt(Re_L)), radiation over convection (eq. 45). SI units.

    >>> round(radiation_number(3.0, 0.1, temperature=220.0, pressure=1000.0), 4)
    0.0133
    """
    mach, length, temperature, pressure, emissivity = broadcast(
        mach=numbers("mach", mach, above=0),
        length=numbers("length", length, above=0),
        temperature=numbers("temperature", temperature, above=0),
        pressure=numbers("pressure", pressure, above=0),
        emissivity=numbers("emissivity", emissivity, at_least=0, at_most=1),
    )
    mass_flux = (
        pressure / (checked_gas(gas).gas_constant * temperature) * mach * gas.speed_of_sound(temperature)
    )
    convection = gas.cp * np.sqrt(mass_flux * viscosity_at(gas, temperature) / length)
    return plain(emissivity * Stefan_Boltzmann * temperature**3 / convection)


def thermometer(
    mach: ArrayLike,
    k_r: ArrayLike,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    method: str = "young",
) -> Values:
    """Tw/Te of a plate, at one temperature all over, that radiates all the heat it receives (eq. 46).

    It solves K_R [(Tw/Te)^4 - 1] = F(0) (Taw - Tw)/(Te Pr^(2/3)), or the "exact" plate's counterpart.

    >>> round(thermometer(3.0, 0.0134), 3)
    2.159
    """
    machs, k_r, edge = broadcast(
        mach=numbers("mach", mach, at_least=0),
        k_r=numbers("k_r", k_r, at_least=0),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0),
    )
    if one_of("method", method, _METHODS) == "young":
        adiabatic = plate_inputs(machs, None, edge, gas)[3]
        _warn_outside_range(machs, gas)
    else:
        adiabatic = flat_plate(machs, edge_temperature=edge, gas=gas, points=3).wall_ratio

    def excess(wall: Array) -> Array:
        return _balance(machs, wall, edge, gas, method).cooling - k_r * (wall**4 - 1)

    return plain(root(excess, np.ones_like(machs), np.asarray(adiabatic, float)))
