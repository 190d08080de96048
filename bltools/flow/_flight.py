"""Flight conditions from the standard atmosphere."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers, plain
from .._core.fields import quantity, result_class
from ..errors import InputError
from ..gas import AIR
from ..gas._in_solvers import sound_speed, viscosity_at
from ..result import Result
from ._gas_dynamics import total_over_static
from .inviscid import pitot_ratio


@result_class
class Flight(Result):
    """The air met in flight, and its state at a stagnation point, as a perfect gas."""

    altitude: Values = quantity("geometric altitude", "m")
    speed: Values = quantity("flight speed", "m/s")
    mach: Values = quantity("flight Mach number")
    temperature: Values = quantity("ambient temperature", "K")
    pressure: Values = quantity("ambient pressure", "Pa")
    density: Values = quantity("ambient density", "kg/m³")
    unit_reynolds: Values = quantity("Reynolds number per metre", "1/m")
    stagnation_temperature: Values = quantity("total temperature", "K")
    stagnation_pressure: Values = quantity("pressure at the nose, behind any bow shock", "Pa")


def ambient_air(altitude: ArrayLike, speed: Values) -> tuple[Array, Array]:
    """Temperature and pressure in the standard atmosphere. The speed only helps to tell a slip."""
    from ambiance import Atmosphere

    heights = numbers("altitude", altitude, at_least=-5000, at_most=81000)
    if np.all((heights > 0) & (heights <= 100) & (speed > 600)):
        slips.Slip(0, np.inf, "looks like kilometres at that speed; it is taken in metres").check(
            "altitude", heights
        )
    air: Any = Atmosphere(heights.ravel())
    return air.temperature.reshape(heights.shape), air.pressure.reshape(heights.shape)


def flight(altitude: ArrayLike, speed: ArrayLike) -> Flight:
    """The air met in flight through the standard atmosphere.

    Parameters
    ----------
    altitude : float or array
        Geometric altitude in m, from -5,000 to 81,000.
    speed : float or array
        Flight speed in m/s, above 0.

    Returns
    -------
    Flight
        The ambient and stagnation conditions, in SI units.

    Notes
    -----
    Air is a perfect gas, and a normal shock stands ahead of the nose above Mach 1:

        T0 = T (1 + 0.2 M^2),    p0 = p pitot_ratio(M)

    References
    ----------
    Manual of the ICAO Standard Atmosphere (1993), by way of the package ``ambiance``.

    Examples
    --------
    >>> round(flight(20e3, 1500.0).mach, 2)
    5.08
    """
    altitude, speed = broadcast(
        altitude=numbers("altitude", altitude), speed=numbers("speed", speed, above=0)
    )
    temperature, pressure = ambient_air(altitude, speed)
    if np.all(altitude > 5000):
        slips.FLIGHT_SPEED.check("speed", speed)
    mach, density = speed / sound_speed(AIR, temperature), pressure / (AIR.gas_constant * temperature)
    return Flight(
        altitude=altitude,
        speed=speed,
        mach=mach,
        temperature=temperature,
        pressure=pressure,
        density=density,
        unit_reynolds=density * speed / viscosity_at(AIR, temperature),
        stagnation_temperature=temperature * total_over_static(mach, AIR.gamma),
        stagnation_pressure=pressure * pitot_ratio(mach),
    )


def newtonian_velocity_gradient(
    radius: ArrayLike,
    stagnation_pressure: ArrayLike,
    ambient_pressure: ArrayLike,
    stagnation_density: ArrayLike,
) -> Values:
    """The velocity gradient at the stagnation point of a round nose.

    Parameters
    ----------
    radius : float or array
        Nose radius R in m, above 0.
    stagnation_pressure : float or array
        p0 at the nose in Pa, behind the bow shock. It must exceed the ambient pressure.
    ambient_pressure : float or array
        p_inf in Pa, at least 0.
    stagnation_density : float or array
        rho0 at the nose in kg/m³, above 0.

    Returns
    -------
    float or array
        du/dx in 1/s.

    Notes
    -----
    It follows from a pressure that falls as the square of the cosine, which is fair above Mach 2:

        du/dx = sqrt(2 (p0 - p_inf)/rho0)/R

    References
    ----------
    J. D. Anderson, Hypersonic and High-Temperature Gas Dynamics.

    Examples
    --------
    >>> newtonian_velocity_gradient(0.5, 2100.0, 100.0, 0.1)
    400.0
    """
    radius, total, ambient, density = broadcast(
        radius=numbers("radius", radius, above=0, slip=slips.BORE),
        stagnation_pressure=numbers(
            "stagnation_pressure", stagnation_pressure, above=0, slip=slips.STAGNATION_PASCALS
        ),
        ambient_pressure=numbers("ambient_pressure", ambient_pressure, at_least=0, slip=slips.PASCALS),
        stagnation_density=numbers("stagnation_density", stagnation_density, above=0),
    )
    if (total <= ambient).any():
        raise InputError(
            f"stagnation_pressure is {total[total <= ambient].flat[0]:g}; it must exceed ambient_pressure"
        )
    return plain(np.sqrt(2 * (total - ambient) / density) / radius)
