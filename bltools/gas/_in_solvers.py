"""What every solver asks of its gas."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._core.validity import warn
from ..errors import InputError
from ._gas import AIR, Gas, PowerLaw, Sutherland

# Oxygen starts to dissociate about here at one atmosphere, and sooner at altitude.
_DISSOCIATION_TEMPERATURE = 2500.0


def viscosity_at(gas: Gas, temperature: Any) -> Any:
    """Viscosity inside a solver: unchecked for our laws, guarded for a user's."""
    law = gas.viscosity
    if type(law) is Sutherland or type(law) is PowerLaw:
        return law._evaluate(temperature)
    try:
        values = np.broadcast_to(np.asarray(law(temperature), float), np.shape(temperature))
    except (TypeError, ValueError):  # a law written for one number at a time
        values = np.vectorize(law, otypes=[float])(temperature)
    allowed = np.isfinite(values) & (values > 0)
    if not allowed.all():
        first = np.argmin(allowed)
        raise InputError(
            f"viscosity gives {values.flat[first]:g} at {np.ravel(temperature)[first]:.6g} K; "
            "it must be positive and finite"
        )
    return values


def rho_mu_law(gas: Gas, edge_temperature: Any) -> Callable[[Any], Any]:
    """rho mu over its edge value, as a function of T/Te. Our own laws need no dimensions for that."""
    law = gas.viscosity
    if type(law) is Sutherland:
        constant = law.constant / edge_temperature
        above = 1 + constant
        return lambda ratio: np.sqrt(ratio) * above / (ratio + constant)
    if type(law) is PowerLaw:
        return lambda ratio: ratio ** (law.exponent - 1)
    at_edge = viscosity_at(gas, edge_temperature)
    return lambda ratio: (
        viscosity_at(gas, edge_temperature * np.abs(ratio)) / (at_edge * np.where(ratio > 0, ratio, np.nan))
    )


def sound_speed(gas: Gas, temperature: Any) -> Any:
    return np.sqrt(gas.gamma * gas.gas_constant * temperature)


def checked_gas(gas: object) -> Gas:
    if not isinstance(gas, Gas):
        raise InputError(f"gas is {gas!r}; it must be a Gas, such as bl.AIR or bl.Gas(prandtl=1)")
    return gas


def hottest(wall: Any, edge: Any, recovery: Any) -> Any:
    """The greatest temperature across a layer, on Crocco and Busemann's parabola in the velocity."""
    rise = np.maximum(recovery - edge, 1e-300)
    u = np.clip(recovery - wall, 0, 2 * rise) / (2 * rise)
    return wall + (recovery - wall) * u - rise * u**2


def warn_if_dissociating(gas: Gas, temperatures: Any) -> None:
    peak_temperature = np.asarray(temperatures).max(initial=0)
    is_air = abs(gas.gas_constant - AIR.gas_constant) < 3 and abs(gas.gamma - AIR.gamma) < 0.02
    if is_air and peak_temperature > _DISSOCIATION_TEMPERATURE:
        warn(
            f"the gas reaches {peak_temperature:.0f} K; real air dissociates above about "
            f"{_DISSOCIATION_TEMPERATURE:.0f} K, so the perfect-gas answer no longer holds; see chapter 10, "
            "and bl.laminar.hot_plate and hot_nose in Python"
        )
