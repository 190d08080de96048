"""Young's formulas for the flat plate (sections 2 and 3 of his paper). Equation numbers are his.

He writes them for mu ~ T^omega. Each bracket is a mean temperature, so they serve any viscosity law.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.constants import Stefan_Boltzmann

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers, one_of, plain
from .._core.fields import quantity, result_class
from .._core.numerics import root
from .._core.validity import quiet, warn_outside
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, hottest, sound_speed, viscosity_at, warn_if_dissociating
from ..result import Result
from ._exact_plate import flat_plate
from ._reference_temperature import BLASIUS, friction_factor, plate_inputs

_METHODS = ("young", "exact")


def _warn_outside_range(mach: Values, wall_ratio: Values, edge_temperature: Values, gas: Gas) -> None:
    with slips.without_slips():
        mach, wall, edge, adiabatic = plate_inputs(mach, wall_ratio, edge_temperature, gas)
    warn_if_dissociating(gas, edge * hottest(wall, 1.0, adiabatic))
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
    """The local skin friction of a laminar flat plate, by one of Young's formulas.

    For his heat transfer and total friction (eqs. 38 to 40), use
    ``reference_temperature(..., coefficients="young").dimensional(x, pressure)``.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, at least 0. Warns above 10.
    wall_ratio : float or array or None
        Tw/Te, a ratio of absolute temperatures, above 0. None makes the wall insulated.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. Warns for a Prandtl number outside 0.5 to 2.
    equation : {31, 35, 36, 37}
        Young's number for the formula. 31 and 37 are for an insulated wall, and refuse a ``wall_ratio``.

    Returns
    -------
    float or array
        cf sqrt(Re) on edge conditions, without unit, in the broadcast shape of the first three arguments.

    Notes
    -----
    For mu ~ T^omega, cf sqrt(Re) = 0.664 B^((omega - 1)/2), with h = (gamma - 1) M^2 sqrt(Pr) and B by
    ``equation``:

        31: 1 + 0.3 h (insulated)        35: 0.553 + 0.447 Tw/Te + 0.096 h
        37: 1 + 0.365 h (insulated)      36: 0.45 + 0.55 Tw/Te + 0.09 h

    An insulated wall has Tw/Te = 1 + h/2. B is a mean temperature over Te, so for any other viscosity law
    cf sqrt(Re) = 0.664 sqrt(rho mu/(rho mu)_e), with rho mu at the temperature B Te.

    Young claims 1% up to Mach 10 for 36 and 37. In air that holds on a cooled wall, but on an insulated
    one they are 3% low at Mach 10.
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, sections 2.5 and 2.6.
    Eq. 35 is printed for Pr = 1, and the text after it adds the factor sqrt(Pr).

    Examples
    --------
    >>> import bltools as bl
    >>> round(young_skin_friction(5.0, gas=bl.Gas(prandtl=0.725, viscosity=bl.PowerLaw(0.75))) / 0.664, 3)
    0.838
    """
    if one_of("equation", equation, (31, 35, 36, 37)) in (31, 37) and wall_ratio is not None:
        raise InputError(f"equation {equation} is for an insulated wall; use 35 or 36 with a wall_ratio")
    mach, wall, edge, adiabatic = plate_inputs(mach, wall_ratio, edge_temperature, gas)
    _warn_outside_range(mach, wall, edge, gas)
    return plain(_friction(gas, edge, wall, adiabatic, equation))


def hantzsche_wendt_shear(
    mach: ArrayLike, *, edge_temperature: ArrayLike = 288.15, gas: Gas = AIR, method: str = "young"
) -> Values:
    """G(0): cf sqrt(Re) of an insulated plate on the wall's rho mu, which varies little with Mach number.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, at least 0. The "young" method warns above 10.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. The "young" method warns for a Prandtl number outside 0.5 to 2.
    method : {"young", "exact"}
        Young's fit, or the full equations by ``flat_plate``.

    Returns
    -------
    float or array
        G(0), without unit, in the broadcast shape of ``mach`` and ``edge_temperature``.

    Notes
    -----
    With cf and Re on edge conditions, G(0) = cf sqrt(Re) sqrt((rho mu)_e/(rho mu)_w) (eq. 20). Young's fit
    takes cf from his eq. 31. With h = (gamma - 1) M^2 sqrt(Pr), and for mu ~ T^omega, it is

        G(0) = 0.664 [(1 + 0.5 h)/(1 + 0.3 h)]^((1 - omega)/2).

    Any other viscosity law is evaluated at the temperatures (1 + 0.5 h) Te and (1 + 0.3 h) Te.
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, sections 2.3 and 2.5,
    eqs. 20, 30 and 31, and Figure 1. He takes G from Hantzsche and Wendt.

    Examples
    --------
    >>> hantzsche_wendt_shear(0.0)
    0.664
    """
    mach, wall, edge, adiabatic = plate_inputs(mach, None, edge_temperature, gas)
    if one_of("method", method, _METHODS) == "young":
        _warn_outside_range(mach, wall, edge, gas)
        friction = _friction(gas, edge, wall, adiabatic, 31)
    else:
        plate = flat_plate(mach, edge_temperature=edge, gas=gas, points=3)
        friction, wall = plate.cf_sqrt_re, plate.wall_ratio
    return plain(friction / friction_factor(gas, edge, wall))


@result_class
class EnergyBalance(Result):
    """Rates for one side of a plate of length L, per unit span, over mu_e cp Te sqrt(Re_L).

    Made by ``energy_balance``. Equation numbers are Young's.
    """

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
    """Dissipation against cooling on a plate: whether the layer heats the gas or cools it.

    ``mach``, ``wall_ratio`` and ``edge_temperature`` broadcast together.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, at least 0. The "young" method warns above 10.
    wall_ratio : float or array or None
        Tw/Te, a ratio of absolute temperatures, above 0. None makes the wall insulated.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. The "young" method warns for a Prandtl number outside 0.5 to 2.
    method : {"young", "exact"}
        Young's elliptic shear, or the full equations by ``flat_plate``.

    Returns
    -------
    EnergyBalance
        Dissipation, cooling and their difference for one side of a plate of length L. They have no unit:
        multiply by mu_e cp Te sqrt(Re_L) for W per metre of span.

    Notes
    -----
    With u for u/ue, F(u) = 2 tau sqrt(Re)/(rho_e ue^2) the shear function, and Taw the temperature of an
    insulated wall,

        dissipation = (gamma - 1) M^2 int from 0 to 1 of F du    (eq. 41)
        cooling = 2 St sqrt(Re) (Taw - Tw)/Te                    (eq. 42)

    Young takes F = F(0) sqrt(1 - u^2), whose integral is pi F(0)/4, with F(0) = cf sqrt(Re) from his
    eq. 36, St = cf/(2 Pr^(2/3)), and a recovery factor of sqrt(Pr).
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, section 3.2, eqs. 41
    to 43, and Figure 3.

    Examples
    --------
    >>> energy_balance(5.0, 0.25).net_heating > 0
    True
    """
    balance = _balance(mach, wall_ratio, edge_temperature, gas, one_of("method", method, _METHODS))
    if method == "young":
        _warn_outside_range(mach, wall_ratio, edge_temperature, gas)
    return balance


def heating_mach(
    wall_ratio: ArrayLike, *, edge_temperature: ArrayLike = 288.15, gas: Gas = AIR, method: str = "young"
) -> Values:
    """The Mach number above which friction heats the gas faster than a cold wall cools it.

    Parameters
    ----------
    wall_ratio : float or array
        Tw/Te, a ratio of absolute temperatures, above 0 and at most 1.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0. It affects only the "exact" method.
    gas : Gas
        The gas; air by default. Its Prandtl number must be at least 0.1, and "young" warns outside 0.5 to 2.
    method : {"young", "exact"}
        "young" is eq. 44, and warns if the answer is above Mach 10. "exact" solves the full equations.

    Returns
    -------
    float or array
        The edge Mach number, in the broadcast shape of ``wall_ratio`` and ``edge_temperature``.

    Notes
    -----
    It is where the ``net_heating`` of ``energy_balance`` is zero. Young's elliptic shear gives

        M^2 = 2 (1 - Tw/Te)/[(gamma - 1)(Pr^(2/3) pi/2 - Pr^(1/2))]    (eq. 44)

    whatever the viscosity law. In air at Tw/Te = 1/4 it is 0.7% above the exact value.
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, section 3.2, eqs. 43
    and 44. In our copy eq. 44 has pi/4, but his eq. 43 and his Mach 2.56 both need pi/2.

    Examples
    --------
    >>> import bltools as bl
    >>> round(heating_mach(0.25, gas=bl.Gas(prandtl=1)), 2)
    2.56
    """
    wall, edge = broadcast(
        wall_ratio=numbers("wall_ratio", wall_ratio, above=0, at_most=1),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN),
    )
    prandtl = numbers("prandtl", checked_gas(gas).prandtl, at_least=0.1)
    square = np.asarray(
        2 * (1 - wall) / ((gas.gamma - 1) * (prandtl ** (2 / 3) * np.pi / 2 - np.sqrt(prandtl)))
    )
    if one_of("method", method, _METHODS) == "young":
        _warn_outside_range(np.sqrt(square), wall, edge, gas)
    else:
        square = root(
            lambda m2: _balance(np.sqrt(m2), wall, edge, gas, method).net_heating, square / 4, 2 * square
        )
        _balance(np.sqrt(square), wall, edge, gas, method)  # for the warnings of the answer itself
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
    """Young's K_R, which measures radiation over convection on a plate. ``thermometer`` takes it.

    The five numerical arguments broadcast together.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, above 0.
    length : float or array
        Length L of the plate in m, above 0.
    temperature : float or array
        Te, the static temperature of the stream, in K, above 0.
    pressure : float or array
        Static pressure in Pa, above 0.
    emissivity : float or array
        Emissivity of the plate, a fraction from 0 to 1.
    gas : Gas
        The gas; air by default.

    Returns
    -------
    float or array
        K_R, without unit.

    Notes
    -----
    With sigma the Stefan-Boltzmann constant and Re_L = rho_e ue L/mu_e,

        K_R = emissivity sigma Te^3 L/(cp mu_e sqrt(Re_L))    (eq. 45)

    It presumes a laminar layer, and does not check Re_L.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, section 3.3, eq. 45.

    Examples
    --------
    >>> round(radiation_number(3.0, 0.1, temperature=220.0, pressure=1000.0), 4)
    0.0133
    """
    mach, length, temperature, pressure, emissivity = broadcast(
        mach=numbers("mach", mach, above=0, slip=slips.MACH),
        length=numbers("length", length, above=0, slip=slips.LENGTH),
        temperature=numbers("temperature", temperature, above=0, slip=slips.STREAM_KELVIN),
        pressure=numbers("pressure", pressure, above=0, slip=slips.PASCALS),
        emissivity=numbers("emissivity", emissivity, at_least=0, at_most=1),
    )
    mass_flux = (
        pressure / (checked_gas(gas).gas_constant * temperature) * mach * sound_speed(gas, temperature)
    )
    warn_if_dissociating(gas, temperature)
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
    """Tw/Te of a plate, at one temperature all over, that radiates all the heat it receives.

    ``mach``, ``k_r`` and ``edge_temperature`` broadcast together.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, at least 0. The "young" method warns above 10.
    k_r : float or array
        K_R from ``radiation_number``, at least 0. No unit; 0 means no radiation.
    edge_temperature : float or array
        Te, the static temperature of the stream, in K, above 0. The plate radiates to surroundings at Te.
    gas : Gas
        The gas; air by default. The "young" method warns for a Prandtl number outside 0.5 to 2.
    method : {"young", "exact"}
        Young's eq. 46, or its counterpart with the heat transfer of ``flat_plate``.

    Returns
    -------
    float or array
        The ratio Tw/Te. It falls from Taw/Te, that of an insulated wall, towards 1 as K_R grows.

    Notes
    -----
    It solves

        K_R [(Tw/Te)^4 - 1] = F(0) (Taw - Tw)/(Te Pr^(2/3))    (eq. 46)

    where F(0) = cf sqrt(Re) is from Young's eq. 36 at that Tw, and Taw/Te = 1 + sqrt(Pr) (gamma - 1) M^2/2.
    "exact" puts 2 St sqrt(Re) for F(0)/Pr^(2/3), and takes St and Taw from the exact plate.
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, section 3.3, eqs. 45
    and 46.

    Examples
    --------
    >>> round(thermometer(3.0, 0.0134), 3)
    2.159
    """
    machs, k_r, edge = broadcast(
        mach=numbers("mach", mach, at_least=0, slip=slips.MACH),
        k_r=numbers("k_r", k_r, at_least=0),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN),
    )
    with quiet():  # a wall that radiates may be far cooler than the insulated one
        if one_of("method", method, _METHODS) == "young":
            adiabatic = plate_inputs(machs, None, edge, gas)[3]
        else:
            adiabatic = flat_plate(machs, edge_temperature=edge, gas=gas, points=3).wall_ratio

    def excess(wall: Array) -> Array:
        return _balance(machs, wall, edge, gas, method).cooling - k_r * (wall**4 - 1)

    wall = root(excess, np.ones_like(machs), np.asarray(adiabatic, float))
    if method == "young":
        _warn_outside_range(machs, wall, edge, gas)
    else:
        warn_if_dissociating(gas, edge * hottest(wall, 1.0, adiabatic))
    return plain(wall)
