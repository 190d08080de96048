"""The turbulent layer at separation, with heating and Mach number (sections 5.1, 5.2, 5.6 and 5.8)."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import roots_sh_jacobi

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers, one_of, plain
from .._core.fields import quantity, result_class
from ..result import Result
from ._isothermal import B, M, checked_re_theta
from ._limiting import similar_law

_POWER = 0.43  # the isothermal profile at separation is close to xi^0.43 (eq. 5.14)
_LOG_SPAN = np.log(5 + 2 * np.sqrt(6))
_GRADIENT = 2 * 0.4**2 / _LOG_SPAN**2  # -f delta/theta, eq. 5.12


@result_class
class CriticalParameters(Result):
    """The layer at separation, as the Reynolds number tends to infinity.

    ``critical_parameters`` makes it.
    """

    psi: Values = quantity("Tw/Te")
    psi_star: Values = quantity("Taw/Te")
    f: Values = quantity("form parameter, (θ/ue) due/dx")
    shape_factor: Values = quantity("H")
    theta_over_delta: Values = quantity("momentum thickness over thickness")
    delta_star_over_delta: Values = quantity("displacement thickness over thickness")


def _checked(psi: ArrayLike, psi_star: ArrayLike, **others: Array) -> tuple[Array, ...]:
    return broadcast(
        psi=numbers("psi", psi, above=0, slip=slips.TEMPERATURE_RATIO),
        psi_star=numbers("psi_star", psi_star, at_least=1, slip=slips.TEMPERATURE_RATIO),
        **others,
    )


def _velocity(share: Array, psi: Array, psi_star: Array) -> Array:
    """The u at which the integral of du/sqrt(T) is ``share`` of its total: eqs. 5.58 and 5.59 in one."""
    reach, root = share * np.sqrt(similar_law(psi, psi_star)), np.sqrt(np.maximum(psi_star - 1, 1e-200))
    half = np.sin(root * reach / 2) / root
    return half * (2 * np.sqrt(psi) * np.cos(root * reach / 2) - (psi - psi_star) * half)


def separation_profile(
    xi: ArrayLike, psi: ArrayLike = 1.0, psi_star: ArrayLike = 1.0, *, form: str = "power"
) -> Values:
    """The velocity profile of a turbulent layer at separation, with heating and Mach number.

    Parameters
    ----------
    xi : float or array
        y/delta, the height over the layer's thickness; 0 to 1.
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; above 0.
    psi_star : float or array
        Taw/Te = 1 + r (gamma - 1) M^2/2, with r the recovery factor; at least 1, and 1 at low speed.
    form : str
        The isothermal profile behind it: "power" or "log".

    Returns
    -------
    float or array
        u/ue, from 0 to 1.

    Notes
    -----
    With u the velocity over ue, and z the isothermal profile, it solves in closed form::

        (integral of sqrt(Te/T) du from 0 to u) = z (the same from 0 to 1)        (eq. 5.57)
        T/Te = psi - (psi - psi_star) u - (psi_star - 1) u^2

        "power"   z = xi^0.43                                                     (eq. 5.14)
        "log"     z = ln[1 + 4 xi + 2 sqrt(2 xi + 4 xi^2)]/ln(5 + 2 sqrt(6))      (eq. 5.11)

    The two forms of z differ by less than 0.03. Both are for infinite Reynolds number, with no sublayer.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 5.1, eqs. 5.11 and 5.14; section 5.8, eqs. 5.57 to 5.59.

    Examples
    --------
    >>> round(separation_profile(0.5), 4)
    0.7423
    """
    psi, psi_star, xi = _checked(psi, psi_star, xi=numbers("xi", xi, at_least=0, at_most=1))
    is_power = one_of("form", form, ("power", "log")) == "power"
    share = xi**_POWER if is_power else 2 * np.arcsinh(np.sqrt(2 * xi)) / _LOG_SPAN
    return plain(_velocity(share, psi, psi_star))


@cache
def _quadrature() -> tuple[Array, Array]:
    """Nodes in xi^0.43, in which the profile is smooth, with weights for an integral over xi."""
    shares, weights = roots_sh_jacobi(32, 1 / _POWER, 1 / _POWER)
    return shares, weights / _POWER


def critical(psi: Array, psi_star: Array) -> CriticalParameters:
    shares, weights = _quadrature()
    wall, adiabatic = psi[..., None], psi_star[..., None]
    u = _velocity(shares, wall, adiabatic)
    mass_flux = u / (wall - (wall - adiabatic) * u - (adiabatic - 1) * u**2)
    theta, delta_star = (mass_flux * (1 - u)) @ weights, (1 - mass_flux) @ weights
    return CriticalParameters(
        psi=psi,
        psi_star=psi_star,
        f=-_GRADIENT * similar_law(psi, psi_star) * theta,
        shape_factor=delta_star / theta,
        theta_over_delta=theta,
        delta_star_over_delta=delta_star,
    )


def critical_parameters(psi: ArrayLike = 1.0, psi_star: ArrayLike = 1.0) -> CriticalParameters:
    """The form parameter and thicknesses of a turbulent layer at separation.

    Parameters
    ----------
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; above 0.
    psi_star : float or array
        Taw/Te = 1 + r (gamma - 1) M^2/2, with r the recovery factor; at least 1, and 1 at low speed.

    Returns
    -------
    CriticalParameters
        f = (theta/ue) due/dx, which is negative, with H, theta/delta and delta*/delta; all dimensionless.

    Notes
    -----
    Let u be the velocity over ue in the "power" form of ``separation_profile``, and xi = y/delta.
    With integrals from 0 to 1::

        T/Te = psi - (psi - psi_star) u - (psi_star - 1) u^2
        theta/delta = integral of (Te/T) u (1 - u) dxi
        delta*/delta = integral of [1 - (Te/T) u] dxi
        Psi = [integral of sqrt(Te/T) du]^2
        f = -0.0609 Psi theta/delta,   H = delta*/theta

    0.0609 is 2 [0.4/ln(5 + 2 sqrt(6))]^2, from eq. 5.12. The book's isothermal values are f = -0.010 and
    H = 1.87. All this is for infinite Reynolds number. H falls below 1 on a strongly cooled wall.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 5.1, eqs. 5.12 and 5.13; section 5.8, eq. 5.56 and Figures 36 to
    40.

    Examples
    --------
    >>> found = critical_parameters()
    >>> round(found.f, 4), round(found.shape_factor, 2)
    (-0.0098, 1.86)
    """
    return critical(*_checked(psi, psi_star))


def separation_stanton_ratio(re_theta: ArrayLike, equation: int = 48) -> Values:
    """The Stanton number at separation over a flat plate's, at Pr = 1 and equal Re_theta.

    Parameters
    ----------
    re_theta : float or array
        Reynolds number on the momentum thickness, rho_e ue theta/mu_e; at least 50, and warns below 300.
    equation : int
        48 for the book's eq. 5.48, or 46 for its eq. 5.46 with the sublayer of eq. 5.18.

    Returns
    -------
    float or array
        St/St0, dimensionless.

    Notes
    -----
    For a small temperature difference, with Re = Re_theta and xi1 the sublayer's share of the thickness::

        48:   St/St0 = 3.5/(Re^0.02 + 0.7 Re^0.12)
        46:   St = 0.0295 xi1^0.43/[1 + (0.0295/0.16) xi1^1.43 Re]
              xi1 = 2.84 Re^-0.637,   St0 = 0.0129 Re^-0.25

    The first is the book's reduction of the second, and is about 6% higher. Both are near 1 for Re of
    3e3 to 1e4, which is why the integral method lets the pressure gradient leave the heat-transfer law alone.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 5.2, eq. 5.18; section 5.6, eqs. 5.46 to 5.48.

    Examples
    --------
    >>> round(separation_stanton_ratio(1e4), 2)
    1.06
    """
    re_theta = checked_re_theta(re_theta)
    if one_of("equation", equation, (46, 48)) == 48:
        return plain(3.5 / (re_theta**0.02 + 0.7 * re_theta**0.12))
    sublayer = 2.84 * re_theta**-0.637
    stanton = 0.0295 * sublayer**_POWER / (1 + 0.0295 / 0.16 * sublayer ** (1 + _POWER) * re_theta)
    return plain(stanton / (B / 2 * re_theta**-M))
