"""The reference-temperature method: Blasius' results with the gas's properties at one mean temperature."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers, one_of
from .._core.fields import quantity, result_class
from .._core.validity import warn_outside
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, hottest, viscosity_at, warn_if_dissociating
from ._plate import PlateCoefficients

BLASIUS = 0.664


@result_class
class ReferencePlate(PlateCoefficients):
    """A plate by a reference temperature, made by ``reference_temperature``.

    Its coefficients are on edge conditions, like the exact ones. ``_sqrt_re`` means times sqrt(Re_x),
    with Re_x = rho_e ue x/mu_e. ``dimensional`` gives the loads in SI units.
    """

    reference_ratio: Values = quantity("T*/Te")


def plate_inputs(
    mach: ArrayLike, wall_ratio: ArrayLike | None, edge_temperature: ArrayLike, gas: Gas
) -> tuple[Array, Array, Array, Array]:
    """Checked Mach number, Tw/Te, Te and Taw/Te in one shape, with sqrt(Pr) for the recovery factor."""
    mach, wall, edge = broadcast(
        mach=numbers("mach", mach, at_least=0, slip=slips.MACH),
        wall_ratio=numbers(
            "wall_ratio", 1.0 if wall_ratio is None else wall_ratio, above=0, slip=slips.TEMPERATURE_RATIO
        ),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN),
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
    """Friction and heat transfer on a plate, from Blasius' results at one mean temperature T*.

    ``mach``, ``wall_ratio`` and ``edge_temperature`` broadcast together.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, at least 0. Warns above 10.
    wall_ratio : float or array or None
        Tw/Te, a ratio of absolute temperatures, above 0. None makes the wall insulated.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. Warns for a Prandtl number outside 0.5 to 2, and in air if T* or Tw
        passes 2500 K, as it would dissociate.
    coefficients : {"notes", "eckert", "young"}
        Which formula gives T*/Te; see Notes. "notes" is for air, and warns for gamma outside 1.38 to 1.42.

    Returns
    -------
    ReferencePlate
        cf sqrt(Re), St sqrt(Re) and T*/Te, without units. cf, St and Re are on edge conditions, not on T*.

    Notes
    -----
    With rho* and mu* the density and viscosity at T*,

        cf sqrt(Re) = 0.664 sqrt(rho* mu*/(rho mu)_e),    St = cf/(2 Pr^(2/3)).

    An insulated wall reaches Taw/Te = 1 + sqrt(Pr) (gamma - 1) M^2/2, and T*/Te is

    - "notes": 1 + 0.032 M^2 + 0.58 (Tw/Te - 1);
    - "eckert": 1 + 0.5 (Tw/Te - 1) + 0.22 (Taw/Te - 1);
    - "young": 1 + 0.55 (Tw/Te - 1) + 0.18 (Taw/Te - 1), which is Young's eq. 36.

    Up to Mach 10 the friction is within about 1% of ``flat_plate`` on a cooled wall (4% by "eckert").
    On an insulated wall it is about 4% low at Mach 10, and 6% at Mach 20.

    References
    ----------
    Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Reference Temperature Method".

    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, eqs. 36 and 38.

    E. R. G. Eckert (1955), for the "eckert" coefficients.

    Examples
    --------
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
    warn_if_dissociating(gas, edge * hottest(wall, 1.0, adiabatic))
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
