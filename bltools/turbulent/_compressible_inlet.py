"""The inlet of a pipe at any Mach number, up to choking (eqs. 6.29 to 6.33)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import roots_sh_jacobi

from .._core import slips
from .._core.checks import Array, number
from .._core.fields import attachment, quantity, result_class
from .._core.numerics import root
from .._core.validity import warn_outside
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, hottest, viscosity_at, warn_if_dissociating
from ..result import Result
from ._isothermal import B, M
from ._limiting import book_recovery_factor, similar_law
from ._pipe_inlet import SHAPE, checked_distances, warn_if_merged


@result_class
class CompressibleInlet(Result):
    """The inlet at any Mach number, at the distances asked for up to choking.

    ``compressible_inlet`` makes it.
    """

    choking: float | None = quantity("x at which the core chokes", "m")
    x: Array = quantity("distance from the inlet", "m")
    mach: Array = quantity("Mach number of the core")
    pressure: Array = quantity("static pressure", "Pa")
    theta: Array = quantity("momentum thickness", "m")
    cf: Array = quantity("skin-friction coefficient, on the core")
    heat_flux: Array = quantity("heat flux into the wall, eq. 6.33", "W/m²")
    gas: Gas = attachment("the gas that it was computed for")


def compressible_inlet(
    x: ArrayLike,
    diameter: float,
    mach: float,
    wall_temperature: float | None = None,
    *,
    stagnation_temperature: float = 288.15,
    stagnation_pressure: float = 101325.0,
    gas: Gas = AIR,
) -> CompressibleInlet:
    """The turbulent layer in the shock-free inlet of a pipe, subsonic or supersonic, up to choking.

    The layer drives the core towards Mach 1 from either side, and choking is a result, not an error.

    Parameters
    ----------
    x : float or array
        Distance from the inlet in m, or an increasing list of them; above 0. It warns once the layers have
        met on the axis.
    diameter : float
        Inner diameter D in m; above 0.
    mach : float
        Mach number at the inlet; above 0, and not within 0.001 of 1. It warns above 3.
    wall_temperature : float, optional
        The uniform Tw in K; above 0. None is an insulated wall.
    stagnation_temperature : float
        T0 of the core in K; above 0.
    stagnation_pressure : float
        p0 of the core in Pa; above 0.
    gas : Gas
        The gas; air by default.

    Returns
    -------
    CompressibleInlet
        Arrays in SI units at those ``x`` that come before choking, which may be none. ``choking`` is in m,
        or None if the flow reaches the last ``x``.

    Notes
    -----
    Let U = ue/umax with umax = sqrt(2 cp T0), G = U (1 - U^2)^(1/(gamma - 1)), X = x/D,
    R = rho_e ue theta/mu0 and Re0 = rho0 umax D/mu0, where 0 marks stagnation conditions. It integrates
    continuity and momentum together::

        R = Re0 (G - G_inlet) (1 - U^2)/[4 (U^2 + Hs)]                            (eq. 6.30)
        dR/dX + R (1 + Hs)/[U (1 - U^2)] dU/dX = Re0 G cf/2                       (eq. 6.31)
        cf = 0.0258 Psi (R mu0/mu_e)^-0.25,   Hs = 1.3 [1 - (Taw - Tw)/T0]

    Psi is the ``limiting_law``. Taw - Tw is held at its inlet value in the shape factor Hs, as the book
    assumes. The heat flux into the wall is (cf/2) Pr^-0.6 rho_e ue cp (Taw - Tw), from eq. 6.33.

    The flow chokes at Mach 1, or short of it if x stops growing with U. There are no shocks, and the
    pressure gradient does not act on the friction law.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 6.3, eqs. 6.29 to 6.33.

    Examples
    --------
    >>> round(compressible_inlet(1.0, 0.05, 0.8).choking, 2)
    0.2
    """
    x, gas = np.atleast_1d(checked_distances(x)), checked_gas(gas)
    diameter, mach = (
        number("diameter", diameter, above=0, slip=slips.BORE),
        number("mach", mach, above=0, slip=slips.MACH),
    )
    total = number("stagnation_temperature", stagnation_temperature, above=0, slip=slips.KELVIN)
    pressure = number("stagnation_pressure", stagnation_pressure, above=0, slip=slips.STAGNATION_PASCALS)
    if abs(mach - 1) < 1e-3:
        raise InputError(f"mach is {mach:g}; a sonic inlet is choked already")
    warn_outside(
        "mach", mach, 0, 3, "the inlet theory, which neglects the rising pressure's effect on friction"
    )
    power, recovery = 1 / (gas.gamma - 1), book_recovery_factor(gas)
    first, sonic = (m / np.sqrt(2 * power + m**2) for m in (mach, 1.0))  # over the greatest speed
    greatest, density = np.sqrt(2 * gas.cp * total), pressure / (gas.gas_constant * total)
    reynolds = density * greatest * diameter / viscosity_at(gas, total)
    wall = (
        None
        if wall_temperature is None
        else number("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN) / total
    )
    kinematic = SHAPE * (1 if wall is None else wall + (1 - recovery) * first**2)

    def layer(t: Array) -> tuple[Array, ...]:
        """U, mass flux, R of eq. 6.30, Te/T0, Taw/Te and cf R^m. x starts as t^5, and t = 1 is sonic."""
        change = t**4 * np.log(sonic / first)
        u = first * np.exp(change)
        static = 1 - u**2
        flux, psi_star = u * static**power, 1 + recovery * u**2 / static
        law = similar_law(psi_star if wall is None else wall / static, psi_star)
        blockage = -np.expm1(-change - power * np.log1p(-(first**2) * np.expm1(2 * change) / (1 - first**2)))
        momentum = reynolds * flux * blockage * static / (4 * (u**2 + kinematic))
        return (
            u,
            flux,
            momentum,
            static,
            psi_star,
            B * law * (viscosity_at(gas, total * static) / viscosity_at(gas, total)) ** M,
        )

    def rate(t: Array) -> Array:
        """dx/dt over t^4, which is smooth and finite at the inlet."""
        u, flux, momentum, static, _, friction = layer(t)
        from_flux = reynolds * flux * (static - 2 * power * u**2) / (4 * (u**2 + kinematic))
        from_shape = -2 * momentum * u**2 * (1 / static + 1 / (u**2 + kinematic))
        growth = (from_flux + from_shape + momentum * (1 + kinematic) / static) * 4 * np.log(sonic / first)
        return 2 * diameter * growth * momentum**M / (friction * reynolds * flux * t)

    def distance(t: Array) -> Array:
        return t**5 * (rate(t[..., None] * shares) @ weights)

    shares, weights = roots_sh_jacobi(32, 5, 5)
    last = np.ones(1)
    if rate(last) < 0:  # the distance stops growing, and so the flow chokes, short of Mach 1
        last = root(rate, np.full(1, 0.01), last)
    reach = float(distance(last)[0])
    choking, x = reach if x[-1] > reach else None, x[x <= reach]
    found = root(lambda t: distance(t) ** 0.2 - x**0.2, 0.01 * last * (x / reach) ** 0.2, last, 1e-9)
    u, flux, momentum, static, psi_star, friction = layer(found)
    psi = psi_star if wall is None else wall / static
    warn_if_merged(1 - first * (1 - first**2) ** power / flux, psi)
    warn_if_dissociating(gas, total * static * hottest(psi, 1.0, psi_star))
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "the inlet theory")
    warn_outside("reynolds", reynolds * first * (1 - first**2) ** power, 5e3, np.inf, "turbulent pipe flow")
    cf = friction * momentum**-M
    driving = gas.cp * total * static * (psi_star - psi)
    return CompressibleInlet(
        choking=choking,
        x=x,
        mach=np.sqrt(2 * power / static) * u,
        pressure=pressure * static ** (power + 1),
        theta=momentum * diameter / (reynolds * flux),
        cf=cf,
        heat_flux=cf / 2 * gas.prandtl**-0.6 * density * greatest * flux * driving,
        gas=gas,
    )
