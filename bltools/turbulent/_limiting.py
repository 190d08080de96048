"""The limiting laws of friction and heat transfer on a solid plate (sections 3.3 to 3.7).

The book's arcsine formulas are 0/0 at low speed. All of them are cases of one identity that is not:
if T is quadratic in u with leading coefficient -a, then

    int du/sqrt(T) = (2/sqrt a) atan[ sqrt(a) (u1 - u0)/(sqrt(T0) + sqrt(T1)) ].
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import hyp2f1

from .._core.checks import Array, Values, broadcast, number, numbers, plain
from .._core.fields import quantity, result_class
from ..errors import InputError
from ..gas import Gas
from ..result import Result
from ._isothermal import checked_re_theta, karman_friction

_CHUNK = 16384  # points that stay in cache
_UNHEATED_EXPONENT = 0.2 - 0.8 / 7


def book_recovery_factor(gas: Gas) -> float:
    """Pr^(1/3) to two figures, which gives the book's 0.9 for air."""
    return round(gas.prandtl ** (1 / 3), 2)


def stretch(curvature: Values, width: Values, start: Values, end: Values) -> Values:
    """The integral of 1/sqrt(T) over ``width``, from T = ``start`` to T = ``end``."""
    root = np.sqrt(np.maximum(curvature, 1e-200))
    return 2 * np.arctan2(root * width, np.sqrt(start) + np.sqrt(end)) / root


def similar_law(psi: Values, psi_star: Values) -> Values:
    """Eq. 3.48."""
    return stretch(psi_star - 1, 1.0, psi, 1.0) ** 2


def _checked(
    psi: ArrayLike, psi_star: ArrayLike, epsilon: Array, re_theta: ArrayLike | None
) -> tuple[Array, ...]:
    psi, psi_star, epsilon, sublayer = broadcast(
        psi=numbers("psi", psi, at_least=0, copy=False),
        psi_star=numbers("psi_star", psi_star, at_least=1, copy=False),
        epsilon=epsilon,
        re_theta=np.zeros(())
        if re_theta is None
        else 8.2 * np.sqrt(karman_friction(checked_re_theta(re_theta))),
    )
    return psi, psi_star, epsilon, sublayer


def _edge_temperature(psi: Array, psi_star: Array, epsilon: Array) -> Array:
    """T/T0 at the edge of the velocity layer, which a thicker thermal layer reaches beyond."""
    temperature = 1 + (psi - psi_star) * np.maximum(1 - epsilon, 0)
    if (temperature <= 0).any():
        i = np.argmin(temperature)
        raise InputError(
            f"epsilon is {epsilon.flat[i]:g}, which with psi = {psi.flat[i]:g} and psi_star = {psi_star.flat[i]:g} "
            f"needs a negative temperature; it must be above {1 - 1 / (psi_star.flat[i] - psi.flat[i]):.4g}"
        )
    return temperature


def limiting_law(
    psi: ArrayLike, psi_star: ArrayLike = 1.0, *, epsilon: ArrayLike = 1.0, re_theta: ArrayLike | None = None
) -> Values:
    """Psi = cf/cf0 at equal Re_theta: the square of the mean of sqrt(rho/rho_e) over the velocity.

    ``psi`` is Tw/Te, ``psi_star`` is Taw/Te, and ``epsilon`` = (delta/delta_t)^n measures how unlike the
    thermal and velocity layers are (eqs. 3.42 to 3.48). With ``re_theta`` the mean leaves out the
    viscous sublayer (eq. 3.58); without it, the Reynolds number is infinite.

    >>> round(limiting_law(0.25), 4)
    1.7778
    >>> round(limiting_law(5.5, 5.5), 4)  # insulated, near Mach 5
    0.2839
    """
    ratio = numbers("epsilon", epsilon, at_least=0)
    psi, psi_star, epsilon, sublayer = _checked(psi, psi_star, ratio, re_theta)
    if re_theta is None and np.all(ratio == 1):
        if psi.size <= _CHUNK:
            return plain(similar_law(psi, psi_star))
        result, walls, adiabatic = np.empty(psi.size), psi.reshape(-1), psi_star.reshape(-1)
        for start in range(0, psi.size, _CHUNK):
            part = slice(start, start + _CHUNK)
            root = np.sqrt(np.maximum(adiabatic[part] - 1, 1e-200))
            np.square(2 * np.arctan(root / (np.sqrt(walls[part]) + 1)) / root, out=result[part])
        return result.reshape(psi.shape)
    curvature, edge = psi_star - 1, _edge_temperature(psi, psi_star, epsilon)
    thermal_edge = np.maximum(
        1 / np.maximum(epsilon, 1), sublayer
    )  # the velocity at which heat transfer ends
    inner, middle = (
        psi - (psi - psi_star) * np.minimum(epsilon * u, 1) - curvature * u**2
        for u in (sublayer, thermal_edge)
    )
    total = stretch(curvature, thermal_edge - sublayer, inner, middle) + stretch(
        curvature, 1 - thermal_edge, middle, edge
    )
    return plain((total / (1 - sublayer)) ** 2)


def limiting_heat_law(
    psi: ArrayLike, psi_star: ArrayLike = 1.0, *, epsilon: ArrayLike = 1.0, re_theta: ArrayLike | None = None
) -> Values:
    """Psi_s = St/St0 at equal thermal Reynolds number (eqs. 3.53 to 3.55, 5.61); see ``limiting_law``.

    >>> round(limiting_heat_law(0.25, epsilon=0.8), 4)  # at low speed epsilon drops out
    1.7778
    """
    psi, psi_star, epsilon, sublayer = _checked(psi, psi_star, numbers("epsilon", epsilon, above=0), re_theta)
    _edge_temperature(psi, psi_star, epsilon)
    curvature = psi_star - 1
    velocity_edge = np.maximum(np.minimum(epsilon, 1), sublayer)  # the temperature at which friction ends
    inner, middle, edge = (
        psi - (psi - psi_star) * t - curvature * np.minimum(t / epsilon, 1) ** 2
        for t in (sublayer, velocity_edge, 1.0)
    )
    total = stretch(curvature / epsilon**2, velocity_edge - sublayer, inner, middle)
    return plain(((total + stretch(0.0, 1 - velocity_edge, middle, edge)) / (1 - sublayer)) ** 2)


@result_class
class UnheatedStart(Result):
    """A plate that is heated only from x0 on, compared with one heated from its edge."""

    x_over_x0: Values = quantity("distance over the unheated length")
    thickness_ratio: Values = quantity("thermal over velocity thickness at Pr = 1, eq. 3.69")
    analogy: Values = quantity("2 St/cf at Pr = 1, eq. 3.70")
    stanton_ratio: Values = quantity("St/St0 at equal thermal Reynolds number, eq. 3.72")
    phi: Values = quantity("Nu over 0.0288 Pr^0.4 Re^0.8, both on x − x0, eq. 3.78")
    epsilon: Values = quantity("non-similarity coefficient, eq. 3.73")


def unheated_start(x_over_x0: ArrayLike, prandtl: float = 0.72) -> UnheatedStart:
    """Heat transfer behind an unheated starting length, with z = (x - x0)/x and a 1/7 profile.

    At x = x0 the thermal layer has no thickness, so ``analogy`` and ``epsilon`` are infinite.

    >>> round(unheated_start(2.0).phi, 3)
    0.965
    """
    ratio, power = numbers("x_over_x0", x_over_x0, at_least=1), _UNHEATED_EXPONENT
    z = (ratio - 1) / ratio
    mean_over_local = hyp2f1(power, 1, power + 2, np.minimum(z, 1 - 1e-16)) / (
        1 + power
    )  # of z^power over x0..x
    with np.errstate(divide="ignore"):
        return UnheatedStart(
            x_over_x0=ratio,
            thickness_ratio=z**0.8,
            analogy=z ** (-0.8 / 7),
            stanton_ratio=z**power,
            phi=z ** (0.8 * power) * mean_over_local**-0.2,
            epsilon=(number("prandtl", prandtl, above=0) ** 0.6 * z**-0.8) ** (1 / 7),
        )
