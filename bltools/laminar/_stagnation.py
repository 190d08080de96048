"""Heating at the stagnation point of a cylinder or a sphere."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

from .._core import slips
from .._core.checks import Array, Values, broadcast, flag, number, numbers, plain
from .._core.fields import attachment, quantity, result_class
from .._core.validity import warn, warn_outside
from ..errors import InputError, NoSolutionError
from ..flow import Flight, newtonian_velocity_gradient
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, viscosity_at, warn_if_dissociating
from ..result import Result
from ._newton import Station, attached_domain, solve_from_scratch
from ._similar import resolved
from ._similar_path import SIZE


@result_class
class StagnationPoint(Result):
    """The layer at a stagnation point, made by ``stagnation_point``.

    K is the velocity gradient, and properties are the edge's, so Re = K x²/ν. ``heat_flux`` gives W/m².
    """

    wall_ratio: float = quantity("Tw/Te")
    edge_temperature: float = quantity("Te, which is the total temperature", "K")
    nusselt_sqrt_re: float = quantity("Nu/√Re = Pr q/[√(ρμK) (he − hw)]")
    cf_sqrt_re: float = quantity("local skin friction times √Re")
    height: Array = quantity("y √(K/ν)", profile=True)
    velocity: Array = quantity("u/ue", profile=True)
    temperature: Array = quantity("T/Te", profile=True)
    gas: Gas = attachment("the gas that it was computed for")

    def heat_flux(self, velocity_gradient: ArrayLike, pressure: ArrayLike) -> Values:
        """The heat flux at this stagnation point, for a given velocity gradient and pressure.

        Parameters
        ----------
        velocity_gradient : float or array
            K = due/dx at the stagnation point in 1/s, above 0; see ``bl.flow.newtonian_velocity_gradient``.
        pressure : float or array
            Stagnation pressure in Pa, above 0, behind any bow shock. It broadcasts with the gradient.

        Returns
        -------
        float or array
            Heat flux into the wall in W/m²; negative if the wall is hotter than the gas.

        Notes
        -----
        q = (Nu/sqrt(Re)) sqrt(rho_e mu_e K) cp (Te - Tw)/Pr, where Nu/sqrt(Re) is ``nusselt_sqrt_re``, and
        rho_e and mu_e are at this pressure and the total temperature Te.

        References
        ----------
        Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Stagnation Point Heating".
        """
        gradient, pressure = broadcast(
            velocity_gradient=numbers("velocity_gradient", velocity_gradient, above=0),
            pressure=numbers("pressure", pressure, above=0, slip=slips.PASCALS),
        )
        scale = _conductance(self.gas, self.edge_temperature, pressure, gradient)
        return plain(self.nusselt_sqrt_re * scale * self.edge_temperature * (1 - self.wall_ratio))


def _conductance(gas: Gas, temperature: Values, pressure: Values, gradient: Values) -> Values:
    """The heat-transfer coefficient in W/(m² K) if Nu/sqrt(Re) were 1."""
    density = pressure / (gas.gas_constant * temperature)
    return gas.cp / gas.prandtl * np.sqrt(density * viscosity_at(gas, temperature) * gradient)


def _solve(wall_ratio: float, edge_temperature: float, gas: Gas, axisymmetric: bool) -> StagnationPoint:
    beta = 0.5 if flag("axisymmetric", axisymmetric) else 1.0
    excess = wall_ratio - 1

    def eased(share: float) -> Station:
        scale = excess if share == 1 else wall_ratio**share - 1
        return Station(beta * share, gas.prandtl, 1.0, scale, gas=gas, edge_temperature=edge_temperature)

    station = eased(1.0)
    point = resolved(solve_from_scratch(attached_domain(SIZE, gas.prandtl), eased), station, roughness=1e-7)
    space, temperature = point.space, station.temperature(point.profiles)
    slopes = station.rho_mu(temperature[0]) * (point.profiles @ space.derivative[0]) / np.sqrt(beta)
    return StagnationPoint(
        wall_ratio=wall_ratio,
        edge_temperature=edge_temperature,
        nusselt_sqrt_re=-slopes[1],
        cf_sqrt_re=2 * slopes[0],
        height=np.sqrt(beta) * space.integral @ temperature,
        velocity=point.profiles[0],
        temperature=temperature,
        gas=gas,
    )


def stagnation_point(
    wall_ratio: float = 1.0, *, edge_temperature: float = 288.15, gas: Gas = AIR, axisymmetric: bool = True
) -> StagnationPoint:
    """The exact similar solution with variable rho mu at the stagnation point of a sphere or a cylinder.

    Parameters
    ----------
    wall_ratio : float
        Tw/Te, a ratio of absolute temperatures, above 0.
    edge_temperature : float
        Te in K, above 0. The gas is at rest here, so this is the total temperature, not the ambient one.
    gas : Gas
        The gas; air by default. Warns in air if Te or Tw passes 2500 K, as it would dissociate.
    axisymmetric : bool
        True for a sphere; False for a cylinder across the stream.

    Returns
    -------
    StagnationPoint
        Nu/sqrt(Re), cf sqrt(Re) and profiles, without units. Its ``heat_flux`` method gives W/m².

    Notes
    -----
    With f' = u/ue, g = T/Te, C = rho mu/(rho mu)_e and a prime for the derivative in the
    density-weighted height eta, Newton's method on Chebyshev points solves

        (C f'')' + f f'' + beta (g - f'^2) = 0,    (C g'/Pr)' + f g' = 0,

    where beta is 1/2 for a sphere and 1 for a cylinder. At the wall f = f' = 0 and g = Tw/Te; far from it
    f' = g = 1. Then, from the values at the wall and with Re = rho_e ue x/mu_e,

        Nu/sqrt(Re) = C g'/((1 - g) sqrt(beta)),    cf sqrt(Re) = 2 C f''/sqrt(beta).

    The grid is refined until the profiles are resolved, or NoSolutionError is raised.

    References
    ----------
    Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Stagnation Point
    Heating", which gives the cylinder's equations.

    Examples
    --------
    >>> import bltools as bl
    >>> round(stagnation_point(gas=bl.Gas(prandtl=0.7)).nusselt_sqrt_re, 3)
    0.665
    """
    wall_ratio, edge_temperature = (
        number("wall_ratio", wall_ratio, above=0, slip=slips.TEMPERATURE_RATIO),
        number("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN),
    )
    warn_if_dissociating(checked_gas(gas), edge_temperature * max(wall_ratio, 1))
    return _solve(wall_ratio, edge_temperature, gas, axisymmetric)


def stagnation_heat_flux(
    velocity_gradient: ArrayLike,
    wall_temperature: ArrayLike,
    *,
    stagnation_temperature: ArrayLike,
    stagnation_pressure: ArrayLike,
    gas: Gas = AIR,
    axisymmetric: bool = True,
) -> Values:
    """The heat flux at the stagnation point of a sphere or a cylinder, by the lecture notes' correlation.

    The four numerical arguments broadcast together.

    Parameters
    ----------
    velocity_gradient : float or array
        due/dx at the stagnation point in 1/s, above 0; see ``bl.flow.newtonian_velocity_gradient``.
    wall_temperature : float or array
        Tw in K, above 0. Warns for Tw/T0 outside 0.1 to 2.
    stagnation_temperature : float or array
        T0 in K, above 0. Warns if it or the wall is above 2500 K in air, which would dissociate.
    stagnation_pressure : float or array
        Pressure at the stagnation point in Pa, above 0, behind any bow shock.
    gas : Gas
        The gas; air by default. Warns for a Prandtl number outside 0.5 to 2.
    axisymmetric : bool
        True for a sphere; False for a cylinder across the stream.

    Returns
    -------
    float or array
        Heat flux into the wall in W/m²; negative if the wall is hotter than the gas.

    Notes
    -----
    With rho_e and mu_e at the stagnation temperature and pressure, and h_aw - h_w = cp (T0 - Tw),

        q = c Pr^-0.6 sqrt(rho_e mu_e due/dx) (h_aw - h_w).

    c is 0.763 for a sphere and 0.57 for a cylinder. It takes rho mu as constant across the layer, so on a
    cold wall it is a few per cent below the exact ``stagnation_point``.

    References
    ----------
    Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Stagnation Point
    Heating". In our copy the sphere's formula has Pr^-0.65 and lacks the root of rho_e mu_e; the form
    above is the one that agrees with the exact solution.

    Examples
    --------
    >>> round(stagnation_heat_flux(1e4, 500.0, stagnation_temperature=1500.0, stagnation_pressure=1e5), -3)
    326000.0
    """
    gradient, wall, total, pressure = broadcast(
        velocity_gradient=numbers("velocity_gradient", velocity_gradient, above=0),
        wall_temperature=numbers("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN),
        stagnation_temperature=numbers(
            "stagnation_temperature", stagnation_temperature, above=0, slip=slips.KELVIN
        ),
        stagnation_pressure=numbers(
            "stagnation_pressure", stagnation_pressure, above=0, slip=slips.STAGNATION_PASCALS
        ),
    )
    warn_outside("prandtl", checked_gas(gas).prandtl, 0.5, 2, "the stagnation-point correlation")
    warn_outside("Tw/T0", wall / total, 0.1, 2, "the stagnation-point correlation")
    warn_if_dissociating(gas, np.maximum(total, wall))
    nusselt = (0.763 if flag("axisymmetric", axisymmetric) else 0.57) * gas.prandtl**0.4
    return plain(nusselt * _conductance(gas, total, pressure, gradient) * (total - wall))


@result_class
class NoseHeating(Result):
    """The stagnation point of a round nose in flight, made by ``nose_heating``.

    Both heat fluxes are the convection at ``wall_temperature``, with no radiation taken off.
    """

    radius: float = quantity("nose radius", "m")
    wall_temperature: float = quantity("wall temperature", "K")
    emissivity: float = quantity("emissivity of the wall")
    velocity_gradient: float = quantity("du/dx from the Newtonian pressure", "1/s")
    heat_flux: float = quantity("exact heat flux into the wall", "W/m²")
    correlated_heat_flux: float = quantity("the same by the notes' correlation", "W/m²")
    equilibrium_temperature: float = quantity("wall temperature at which radiation carries it all away", "K")
    gas: Gas = attachment("the gas that it was computed for")


def warn_of_nose_limits(mach: float, reynolds: float) -> None:
    if mach < 2:
        warn(f"the Newtonian velocity gradient is poor below Mach 2, and this is Mach {mach:.2f}")
    if reynolds < 500:
        warn(
            f"the nose Reynolds number is only {reynolds:.3g}, so the layer is not thin beside the shock layer"
        )


def nose_heating(
    flight: Flight,
    radius: float,
    wall_temperature: float = 300.0,
    *,
    emissivity: float = 0.8,
    axisymmetric: bool = True,
) -> NoseHeating:
    """Heat flux and radiative-equilibrium temperature at the stagnation point of a round nose in flight.

    Parameters
    ----------
    flight : Flight
        One flight condition, from ``bl.flow.flight(altitude, speed)`` in m and m/s. Warns below Mach 2,
        and if its total temperature T0 passes 2500 K: air is a perfect gas here, but would dissociate.
    radius : float
        Nose radius R in m, above 0. Warns if the air is too thin for a boundary layer, which is when
        rho0 K R^2/mu0 is below 500 (see Notes).
    wall_temperature : float
        Tw in K, above 0, at which the heat flux is given. Warns for Tw/T0 outside 0.1 to 2, the range of
        ``correlated_heat_flux``.
    emissivity : float
        Emissivity of the wall, a fraction from 0 to 1. It affects only the equilibrium temperature.
    axisymmetric : bool
        True for a sphere; False for a cylinder across the stream.

    Returns
    -------
    NoseHeating
        The exact and the correlated heat flux into the wall in W/m², the equilibrium temperature in K,
        and the velocity gradient in 1/s.

    Notes
    -----
    With p0, rho0 and mu0 at the stagnation point, behind any bow shock, the Newtonian pressure gives the
    velocity gradient K, and ``stagnation_point`` gives the exact Nu/sqrt(Re):

        K = sqrt(2 (p0 - p_inf)/rho0)/R,    q(Tw) = (Nu/sqrt(Re)) sqrt(rho0 mu0 K) cp (T0 - Tw)/Pr.

    The wall radiates to surroundings at the ambient temperature T_inf, and conducts nothing inwards. With
    sigma the Stefan-Boltzmann constant, the equilibrium temperature T solves, to about 1 part in 1e4,

        q(T) = emissivity sigma (T^4 - T_inf^4).

    References
    ----------
    Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Stagnation Point
    Heating". The notes take p0 - p_inf as rho_inf u_inf^2, and do not treat radiation.

    Examples
    --------
    >>> import bltools as bl
    >>> round(nose_heating(bl.flow.flight(30e3, 1800.0), 0.1).equilibrium_temperature)
    1299
    """
    if not isinstance(flight, Flight) or np.ndim(flight.mach):
        raise InputError("flight must be a single flight condition, as from bl.flow.flight(altitude, speed)")
    radius, wall = (
        number("radius", radius, above=0, slip=slips.BORE),
        number("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN),
    )
    emissivity = number("emissivity", emissivity, at_least=0, at_most=1)
    total, pressure = flight.stagnation_temperature, flight.stagnation_pressure
    density = pressure / (AIR.gas_constant * total)
    with slips.without_slips():
        gradient = newtonian_velocity_gradient(radius, pressure, flight.pressure, density)
    warn_of_nose_limits(flight.mach, density * gradient * radius**2 / viscosity_at(AIR, total))
    scale = _conductance(AIR, total, pressure, gradient)

    def nusselt(temperature: float) -> float:
        return _solve(temperature / total, total, AIR, axisymmetric).nusselt_sqrt_re

    def balanced(number: float) -> float:
        def surplus(t: float) -> float:
            return number * scale * (total - t) - emissivity * Stefan_Boltzmann * (
                t**4 - flight.temperature**4
            )

        return float(brentq(surplus, flight.temperature, total))

    # The Nusselt number hardly changes with the wall temperature, so a few passes settle it.
    at_wall = nusselt(wall)
    equilibrium = balanced(at_wall)
    for _ in range(20):
        previous, equilibrium = equilibrium, balanced(nusselt(equilibrium))
        if abs(equilibrium - previous) < 1e-4 * equilibrium:
            break
    else:
        raise NoSolutionError("the radiative-equilibrium temperature did not converge")
    conditions: dict[str, Any] = {"stagnation_temperature": total, "stagnation_pressure": pressure}
    with slips.without_slips():
        correlated = stagnation_heat_flux(gradient, wall, axisymmetric=axisymmetric, **conditions)
    return NoseHeating(
        radius=radius,
        wall_temperature=wall,
        emissivity=emissivity,
        velocity_gradient=gradient,
        heat_flux=at_wall * scale * (total - wall),
        correlated_heat_flux=correlated,
        equilibrium_temperature=equilibrium,
        gas=AIR,
    )
