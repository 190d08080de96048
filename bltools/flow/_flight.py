"""Flight conditions from the standard atmosphere."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Values, broadcast, numbers, plain
from .._core.fields import quantity, result_class
from ..errors import InputError
from ..gas import AIR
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


def flight(altitude: ArrayLike, speed: ArrayLike) -> Flight:
    """Conditions at an altitude in m (-5 to 81 km, ICAO 1993, from ``ambiance``) and a speed in m/s.

    >>> round(flight(20e3, 1500.0).mach, 2)
    5.08
    """
    from ambiance import Atmosphere

    altitude, speed = broadcast(
        altitude=numbers("altitude", altitude, at_least=-5000, at_most=81000),
        speed=numbers("speed", speed, above=0),
    )
    air: Any = Atmosphere(altitude.ravel())
    temperature, pressure = air.temperature.reshape(speed.shape), air.pressure.reshape(speed.shape)
    mach, density = speed / AIR.speed_of_sound(temperature), pressure / (AIR.gas_constant * temperature)
    return Flight(
        altitude=altitude,
        speed=speed,
        mach=mach,
        temperature=temperature,
        pressure=pressure,
        density=density,
        unit_reynolds=density * speed / AIR.viscosity(temperature),
        stagnation_temperature=temperature * total_over_static(mach, AIR.gamma),
        stagnation_pressure=pressure * pitot_ratio(mach),
    )


def newtonian_velocity_gradient(
    radius: ArrayLike,
    stagnation_pressure: ArrayLike,
    ambient_pressure: ArrayLike,
    stagnation_density: ArrayLike,
) -> Values:
    """du/dx in 1/s at the stagnation point of a round nose: sqrt(2 (p0 - p_inf)/rho0)/R.

    It follows from a pressure that falls as the square of the cosine, which is fair above Mach 2.

    >>> newtonian_velocity_gradient(0.5, 2100.0, 100.0, 0.1)
    400.0
    """
    radius, total, ambient, density = broadcast(
        radius=numbers("radius", radius, above=0),
        stagnation_pressure=numbers("stagnation_pressure", stagnation_pressure, above=0),
        ambient_pressure=numbers("ambient_pressure", ambient_pressure, at_least=0),
        stagnation_density=numbers("stagnation_density", stagnation_density, above=0),
    )
    if (total <= ambient).any():
        raise InputError(
            f"stagnation_pressure is {total[total <= ambient].flat[0]:g}; it must exceed ambient_pressure"
        )
    return plain(np.sqrt(2 * (total - ambient) / density) / radius)
