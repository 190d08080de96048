"""Air that is too hot to be a perfect gas: its state, and the normal shock in it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from .._core import slips
from .._core.checks import Array, Values, number, numbers, one_of
from .._core.fields import quantity, result_class
from ..errors import InputError, NoSolutionError
from ..gas._air_table import MODELS, Isobar, isobar
from ..result import Result

_FIELDS = {
    "n2": "N2", "o2": "O2", "ar": "Ar", "no": "NO", "n": "N", "o": "O", "ions": "ions", "electrons": "e-",
}  # fmt: skip


@result_class
class HotAir(Result):
    """The state of air, made by ``hot_air``. Each species is given as a mole fraction."""

    model: str = quantity("the model of air")
    pressure: float = quantity("pressure", "Pa")
    temperature: Values = quantity("temperature", "K")
    enthalpy: Values = quantity("enthalpy, chemical energy included; cp T in cold air", "J/kg")
    density: Values = quantity("density", "kg/m³")
    compressibility: Values = quantity("Z = p/(ρRT) on cold air's R: particles for each cold molecule")
    specific_heat: Values = quantity("dh/dT at this pressure", "J/(kg K)")
    viscosity: Values = quantity("viscosity", "Pa s")
    conductivity: Values = quantity("conductivity, with the energy that diffusing atoms carry", "W/(m K)")
    prandtl: Values = quantity("Prandtl number on those three")
    n2: Values = quantity("nitrogen molecules")
    o2: Values = quantity("oxygen molecules")
    ar: Values = quantity("argon")
    no: Values = quantity("nitric oxide")
    n: Values = quantity("nitrogen atoms")
    o: Values = quantity("oxygen atoms")
    ions: Values = quantity("positive ions")
    electrons: Values = quantity("free electrons")


def air_with(model: str, pressure: float, enthalpy: Array) -> HotAir:
    air = isobar(model, pressure)
    state, specific_heat = air.at(enthalpy), air.specific_heat(enthalpy)
    fractions = air.mole_fractions(state.temperature)
    return HotAir(
        model=model,
        pressure=pressure,
        temperature=state.temperature,
        enthalpy=enthalpy,
        density=pressure / (state.gas_constant * state.temperature),
        compressibility=state.gas_constant / air.at(0.0).gas_constant,
        specific_heat=specific_heat,
        viscosity=state.viscosity,
        conductivity=state.viscosity * specific_heat / state.prandtl,
        prandtl=state.prandtl,
        **{field: fractions[name] for field, name in _FIELDS.items()},
    )


def checked_enthalpy(air: Isobar, name: str, temperature: Any, slip: slips.Slip) -> Array:
    kelvin = numbers(name, temperature, above=0, slip=slip)
    low, high = air.temperature_range
    if (beyond := (kelvin < (1 - 1e-9) * low) | (kelvin > (1 + 1e-9) * high)).any():
        raise InputError(
            f"{name} is {kelvin[beyond].flat[0]:g} K; the table of air covers {low:.0f} to {high:,.0f} K"
        )
    return air.enthalpy(kelvin)


def checked_velocity(velocity: float) -> float:
    return number("velocity", velocity, at_least=0.1, at_most=1e5, slip=slips.FLIGHT_SPEED)


def hot_air(temperature: ArrayLike, pressure: float = 101325.0, *, model: str = "equilibrium") -> HotAir:
    """The properties and composition of air up to 15,000 K.

    Parameters
    ----------
    temperature : float or array
        In K, from 20 to 15,000.
    pressure : float
        In Pa; for equilibrium air, from 1 to 1e7.
    model : str
        "equilibrium": the air dissociates and ionises as far as it can. "thermally_perfect": its molecules
        vibrate, but stay whole. "perfect": ``bl.AIR``, with constant cp and Pr and Sutherland's viscosity.

    Returns
    -------
    HotAir
        In SI units.

    Notes
    -----
    The values are interpolated in a table made with NASA's CEA, for 78.08% N2, 20.95% O2 and 0.97% Ar.
    Below 200 K, cp and Pr are held, and the viscosity follows Sutherland's law. With R = 287 J/(kg K),

        p = Z rho R T,    Pr = mu cp/k.

    In equilibrium both cp and k include the heat of reaction. Published viscosities and conductivities
    differ by some 10% in dissociated air, and by more once it ionises.

    References
    ----------
    S. Gordon and B. J. McBride, NASA RP-1311 (1994), by way of the package ``cea``.

    Examples
    --------
    >>> air = hot_air(4000.0)
    >>> round(air.compressibility, 3), round(air.o, 2)
    (1.151, 0.26)
    """
    pressure = number("pressure", pressure, above=0, slip=slips.PASCALS)
    air = isobar(one_of("model", model, MODELS), pressure)
    return air_with(model, pressure, checked_enthalpy(air, "temperature", temperature, slips.STREAM_KELVIN))


@result_class
class HotShock(Result):
    """A normal shock, and the gas behind it brought to rest. Made by ``hot_shock``."""

    model: str = quantity("the model of air")
    mach: float = quantity("Mach number ahead")
    density_ratio: float = quantity("density behind over density ahead")
    velocity: float = quantity("speed behind the shock", "m/s")
    temperature: float = quantity("temperature behind the shock", "K")
    pressure: float = quantity("pressure behind the shock", "Pa")
    total_enthalpy: float = quantity("h + u²/2, which the shock leaves alone", "J/kg")
    stagnation_temperature: float = quantity("temperature at rest behind the shock", "K")
    stagnation_pressure: float = quantity("pressure there", "Pa")


def _state(model: str, enthalpy: float, pressure: float) -> tuple[float, float]:
    """T and p/rho. A trial pressure beyond the table takes its end."""
    state = isobar(model, min(max(pressure, 1.0), 1e7)).at(enthalpy)
    return float(state.temperature), float(state.gas_constant * state.temperature)


def hot_shock(
    velocity: float, temperature: float, pressure: float, *, model: str = "equilibrium"
) -> HotShock:
    """The normal shock in hot air, and the stagnation point behind it.

    Parameters
    ----------
    velocity : float
        Speed ahead of the shock in m/s, from 0.1. Below the speed of sound there is no shock.
    temperature : float
        Temperature ahead in K, from 20.
    pressure : float
        Pressure ahead in Pa, above 0.
    model : str
        "equilibrium", "thermally_perfect" or "perfect"; see ``hot_air``.

    Returns
    -------
    HotShock
        In SI units. InputError is raised if the gas behind is beyond the table.

    Notes
    -----
    With e = rho1/rho2, the balances of momentum and energy are

        p2 = p1 + rho1 V^2 (1 - e),    h2 = h1 + V^2 (1 - e^2)/2.

    Given G = h2 rho2/p2, they make a quadratic in e; the table gives a better G, until it settles.
    The gas then comes to rest without loss, along dp = rho dh.

    References
    ----------
    J. D. Anderson, Hypersonic and High-Temperature Gas Dynamics.

    Examples
    --------
    >>> shock = hot_shock(6000.0, 250.0, 100.0)
    >>> round(shock.temperature, -1), round(shock.density_ratio, 1)
    (6140.0, 13.5)
    """
    velocity, ambient = checked_velocity(velocity), number("pressure", pressure, above=0, slip=slips.PASCALS)
    air = isobar(one_of("model", model, MODELS), min(max(ambient, 1.0), 1e7))
    ahead = float(
        checked_enthalpy(air, "temperature", number("temperature", temperature), slips.STREAM_KELVIN)
    )
    first, second = _state(model, ahead, ambient)[1], _state(model, 1.001 * ahead, ambient)[1]
    total, momentum = ahead + velocity**2 / 2, ambient / first * velocity**2
    mach = velocity * np.sqrt((1 - (second - first) / (0.001 * ahead)) / first)  # frozen in pressure
    ratio, enthalpy, behind, slope = 1.0, ahead, ambient, ahead / first
    for _ in range(60):
        if mach > 1.02:  # a weaker shock loses under 1e-5 of the total pressure
            half = slope * (first / velocity**2 + 1) / (2 * slope - 1)
            ratio = half - np.sqrt(max(half**2 - 2 * total / velocity**2 / (2 * slope - 1), 0.0))
            enthalpy, behind = total - (ratio * velocity) ** 2 / 2, ambient + momentum * (1 - ratio)
        hot, second = _state(model, enthalpy, behind)
        previous, slope = slope, enthalpy / second
        if abs(slope / previous - 1) < 3e-6:
            break
    else:
        raise NoSolutionError("the shock's density ratio did not converge")
    at_rest = behind * np.exp((total - enthalpy) / second)
    for _ in range(2):  # p/rho is nearly linear in h, so its logarithmic mean gives the integral
        hottest, third = _state(model, total, at_rest)
        at_rest = behind * np.exp((total - enthalpy) / (second * exprel(np.log(third / second))))
    isobar(model, at_rest, "the stagnation pressure").require(total, "the gas behind the shock")
    return HotShock(
        model=model,
        mach=mach,
        density_ratio=1 / ratio,
        velocity=ratio * velocity,
        temperature=hot,
        pressure=behind,
        total_enthalpy=total,
        stagnation_temperature=hottest,
        stagnation_pressure=at_rest,
    )
