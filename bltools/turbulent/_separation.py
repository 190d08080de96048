"""The turbulent layer at separation, with heating and Mach number (sections 5.1, 5.2, 5.6 and 5.8)."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import roots_sh_jacobi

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
    """The layer at separation, as the Reynolds number tends to infinity."""

    psi: Values = quantity("Tw/Te")
    psi_star: Values = quantity("Taw/Te")
    f: Values = quantity("form parameter, (θ/ue) due/dx")
    shape_factor: Values = quantity("H")
    theta_over_delta: Values = quantity("momentum thickness over thickness")
    delta_star_over_delta: Values = quantity("displacement thickness over thickness")


def _checked(psi: ArrayLike, psi_star: ArrayLike, **others: Array) -> tuple[Array, ...]:
    return broadcast(
        psi=numbers("psi", psi, above=0), psi_star=numbers("psi_star", psi_star, at_least=1), **others
    )


def _velocity(share: Array, psi: Array, psi_star: Array) -> Array:
    """The u at which the integral of du/sqrt(T) is ``share`` of its total: eqs. 5.58 and 5.59 in one."""
    reach, root = share * np.sqrt(similar_law(psi, psi_star)), np.sqrt(np.maximum(psi_star - 1, 1e-200))
    half = np.sin(root * reach / 2) / root
    return half * (2 * np.sqrt(psi) * np.cos(root * reach / 2) - (psi - psi_star) * half)


def separation_profile(
    xi: ArrayLike, psi: ArrayLike = 1.0, psi_star: ArrayLike = 1.0, *, form: str = "power"
) -> Values:
    """u/ue at separation against ``xi`` = y/delta, for Tw/Te = ``psi`` and Taw/Te = ``psi_star``.

    The isothermal profile behind it is the "power" xi^0.43 (eq. 5.14) or the "log" of eq. 5.11.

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
    """The form parameter and thicknesses at separation (eqs. 5.13 and 5.56, Figures 36 to 40).

    >>> found = critical_parameters()
    >>> round(found.f, 4), round(found.shape_factor, 2)
    (-0.0098, 1.86)
    """
    return critical(*_checked(psi, psi_star))


def separation_stanton_ratio(re_theta: ArrayLike, equation: int = 48) -> Values:
    """St at separation over a flat plate's, at Pr = 1: by eq. 5.48, or by 5.46 with the sublayer of 5.18.

    >>> round(separation_stanton_ratio(1e4), 2)
    1.06
    """
    re_theta = checked_re_theta(re_theta)
    if one_of("equation", equation, (46, 48)) == 48:
        return plain(3.5 / (re_theta**0.02 + 0.7 * re_theta**0.12))
    sublayer = 2.84 * re_theta**-0.637
    stanton = 0.0295 * sublayer**_POWER / (1 + 0.0295 / 0.16 * sublayer ** (1 + _POWER) * re_theta)
    return plain(stanton / (B / 2 * re_theta**-M))
