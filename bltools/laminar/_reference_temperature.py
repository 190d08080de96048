"""The reference-temperature method: Blasius' results with the gas's properties at one mean temperature."""

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array, Values, broadcast, numbers, one_of, warn_outside
from .._core.fields import quantity, result_class
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, viscosity_at, warn_if_dissociating
from ._plate import PlateCoefficients

BLASIUS = 0.664


@result_class
class ReferencePlate(PlateCoefficients):
    """A plate by a reference temperature. Its coefficients are on edge conditions, like the exact ones."""

    reference_ratio: Values = quantity("T*/Te")


def plate_inputs(
    mach: ArrayLike, wall_ratio: ArrayLike | None, edge_temperature: ArrayLike, gas: Gas
) -> tuple[Array, Array, Array, Array]:
    """Checked Mach number, Tw/Te, Te and Taw/Te in one shape, with sqrt(Pr) for the recovery factor."""
    mach, wall, edge = broadcast(
        mach=numbers("mach", mach, at_least=0),
        wall_ratio=numbers("wall_ratio", 1.0 if wall_ratio is None else wall_ratio, above=0),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0),
    )
    adiabatic = 1 + np.sqrt(checked_gas(gas).prandtl) * (gas.gamma - 1) / 2 * mach**2
    return mach, adiabatic if wall_ratio is None else wall, edge, adiabatic


def friction_factor(gas: Gas, edge_temperature: Array, reference_ratio: Array) -> Array:
    """sqrt(rho* mu*/(rho mu)_e), which is (T*/Te)^((omega - 1)/2) for a power law."""
    return np.sqrt(
        viscosity_at(gas, reference_ratio * edge_temperature)
        / (viscosity_at(gas, edge_temperature) * reference_ratio)
    )


def reference_temperature(
    mach: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    coefficients: str = "notes",
) -> ReferencePlate:
    """Friction and heat transfer on a plate: cf sqrt(Re) = 0.664 sqrt(rho* mu*/(rho mu)_e), St = cf/(2 Pr^(2/3)).

    Arguments are as for ``flat_plate``. ``coefficients`` chooses T*/Te:

    - "notes": 1 + 0.032 M^2 + 0.58 (Tw/Te - 1), which is for air;
    - "eckert": 1 + 0.5 (Tw/Te - 1) + 0.22 (Taw/Te - 1);
    - "young": 1 + 0.55 (Tw/Te - 1) + 0.18 (Taw/Te - 1), which is Young's eq. 36.

    It warns above Mach 10 and for Prandtl numbers outside 0.5 to 2.

    >>> round(reference_temperature(5.0, 1.0).cf_sqrt_re, 3)
    0.612
    """
    mach, wall, edge, adiabatic = plate_inputs(mach, wall_ratio, edge_temperature, gas)
    weights = {"notes": (0.58, 0.0, 0.032), "eckert": (0.5, 0.22, 0.0), "young": (0.55, 0.18, 0.0)}
    of_wall, of_recovery, of_mach = weights[one_of("coefficients", coefficients, weights)]
    reference = 1 + of_wall * (wall - 1) + of_recovery * (adiabatic - 1) + of_mach * mach**2
    warn_outside("mach", mach, 0, 10, "the reference-temperature method")
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "the reference-temperature method")
    if of_mach:
        warn_outside("gamma", gas.gamma, 1.38, 1.42, "the notes' coefficients, which are for air")
    warn_if_dissociating(gas, np.max(np.maximum(reference, wall) * edge, initial=0))
    friction = BLASIUS * friction_factor(gas, edge, reference)
    return ReferencePlate(
        method=f"reference temperature ({coefficients})",
        mach=mach,
        edge_temperature=edge,
        wall_ratio=wall,
        adiabatic_wall_ratio=adiabatic,
        recovery_factor=np.full_like(mach, np.sqrt(gas.prandtl)),
        cf_sqrt_re=friction,
        stanton_sqrt_re=friction / (2 * gas.prandtl ** (2 / 3)),
        reference_ratio=reference,
        gas=gas,
    )
