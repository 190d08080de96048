"""Heating at the stagnation point of a cylinder or a sphere."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

from .._core.checks import Array, Values, broadcast, number, numbers, plain, warn, warn_outside
from .._core.fields import attachment, quantity, result_class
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
    """The layer at a stagnation point. K is the velocity gradient, and properties are the edge's."""

    wall_ratio: float = quantity("Tw/Te")
    edge_temperature: float = quantity("Te, which is the total temperature", "K")
    nusselt_sqrt_re: float = quantity("Nu/√Re = Pr q/[√(ρμK) (he − hw)]")
    cf_sqrt_re: float = quantity("local skin friction times √Re")
    height: Array = quantity("y √(K/ν)", profile=True)
    velocity: Array = quantity("u/ue", profile=True)
    temperature: Array = quantity("T/Te", profile=True)
    gas: Gas = attachment("the gas that it was computed for")

    def heat_flux(self, velocity_gradient: ArrayLike, pressure: ArrayLike) -> Values:
        """Heat flux into the wall in W/m², for du/dx in 1/s and the stagnation pressure in Pa."""
        gradient, pressure = broadcast(
            velocity_gradient=numbers("velocity_gradient", velocity_gradient, above=0),
            pressure=numbers("pressure", pressure, above=0),
        )
        scale = _conductance(self.gas, self.edge_temperature, pressure, gradient)
        return plain(self.nusselt_sqrt_re * scale * self.edge_temperature * (1 - self.wall_ratio))


def _conductance(gas: Gas, temperature: Values, pressure: Values, gradient: Values) -> Values:
    """The heat-transfer coefficient in W/(m² K) if Nu/sqrt(Re) were 1."""
    density = pressure / (gas.gas_constant * temperature)
    return gas.cp / gas.prandtl * np.sqrt(density * viscosity_at(gas, temperature) * gradient)


def _solve(wall_ratio: float, edge_temperature: float, gas: Gas, axisymmetric: bool) -> StagnationPoint:
    beta = 0.5 if axisymmetric else 1.0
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
    """The exact similar solution with variable rho mu, on a sphere or, if not ``axisymmetric``, a cylinder.

    >>> import bltools as bl
    >>> round(stagnation_point(gas=bl.Gas(prandtl=0.7)).nusselt_sqrt_re, 3)
    0.665
    """
    wall_ratio, edge_temperature = (
        number("wall_ratio", wall_ratio, above=0),
        number("edge_temperature", edge_temperature, above=0),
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
    """The lecture notes' correlation, q = c Pr^-0.6 sqrt(rho_e mu_e du/dx) (h_aw - h_w), in W/m².

    c is 0.763 for a sphere and 0.57 for a cylinder. It takes rho mu as constant across the layer,
    and warns for Tw/T0 outside 0.1 to 2 and Prandtl numbers outside 0.5 to 2.

    >>> round(stagnation_heat_flux(1e4, 500.0, stagnation_temperature=1500.0, stagnation_pressure=1e5), -3)
    326000.0
    """
    gradient, wall, total, pressure = broadcast(
        velocity_gradient=numbers("velocity_gradient", velocity_gradient, above=0),
        wall_temperature=numbers("wall_temperature", wall_temperature, above=0),
        stagnation_temperature=numbers("stagnation_temperature", stagnation_temperature, above=0),
        stagnation_pressure=numbers("stagnation_pressure", stagnation_pressure, above=0),
    )
    warn_outside("prandtl", checked_gas(gas).prandtl, 0.5, 2, "the stagnation-point correlation")
    warn_outside("Tw/T0", wall / total, 0.1, 2, "the stagnation-point correlation")
    warn_if_dissociating(gas, np.max(total, initial=0))
    nusselt = (0.763 if axisymmetric else 0.57) * gas.prandtl**0.4
    return plain(nusselt * _conductance(gas, total, pressure, gradient) * (total - wall))


@result_class
class NoseHeating(Result):
    """The stagnation point of a round nose in flight."""

    radius: float = quantity("nose radius", "m")
    wall_temperature: float = quantity("wall temperature", "K")
    emissivity: float = quantity("emissivity of the wall")
    velocity_gradient: float = quantity("du/dx from the Newtonian pressure", "1/s")
    heat_flux: float = quantity("exact heat flux into the wall", "W/m²")
    correlated_heat_flux: float = quantity("the same by the notes' correlation", "W/m²")
    equilibrium_temperature: float = quantity("wall temperature at which radiation carries it all away", "K")
    gas: Gas = attachment("the gas that it was computed for")


def nose_heating(
    flight: Flight,
    radius: float,
    wall_temperature: float = 300.0,
    *,
    emissivity: float = 0.8,
    axisymmetric: bool = True,
) -> NoseHeating:
    """Heat flux and radiative-equilibrium temperature at the nose, for a ``bl.flow.flight``.

    The wall radiates to surroundings at the ambient temperature. Air is a perfect gas, so this warns
    when it would dissociate; also below Mach 2, and when the air is too thin for a boundary layer.

    >>> import bltools as bl
    >>> round(nose_heating(bl.flow.flight(30e3, 1800.0), 0.1).equilibrium_temperature)
    1299
    """
    if not isinstance(flight, Flight) or np.ndim(flight.mach):
        raise InputError("flight must be a single flight condition, as from bl.flow.flight(altitude, speed)")
    radius, wall = number("radius", radius, above=0), number("wall_temperature", wall_temperature, above=0)
    emissivity = number("emissivity", emissivity, at_least=0, at_most=1)
    total, pressure = flight.stagnation_temperature, flight.stagnation_pressure
    density = pressure / (AIR.gas_constant * total)
    gradient = newtonian_velocity_gradient(radius, pressure, flight.pressure, density)
    if flight.mach < 2:
        warn(f"the Newtonian velocity gradient is poor below Mach 2, and this is Mach {flight.mach:.2f}")
    if (reynolds := density * gradient * radius**2 / AIR.viscosity(total)) < 500:
        warn(
            f"the nose Reynolds number is only {reynolds:.3g}, so the layer is not thin beside the shock layer"
        )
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
    return NoseHeating(
        radius=radius,
        wall_temperature=wall,
        emissivity=emissivity,
        velocity_gradient=gradient,
        heat_flux=at_wall * scale * (total - wall),
        correlated_heat_flux=stagnation_heat_flux(gradient, wall, axisymmetric=axisymmetric, **conditions),
        equilibrium_temperature=equilibrium,
        gas=AIR,
    )
