"""The limiting laws of friction and heat transfer on a solid plate (sections 3.3 to 3.7).

The book's arcsine formulas are 0/0 at low speed. All of them are cases of one identity that is not:
if T is quadratic in u with leading coefficient -a, then

    int du/sqrt(T) = (2/sqrt a) atan[ sqrt(a) (u1 - u0)/(sqrt(T0) + sqrt(T1)) ].
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import hyp2f1

from .._core import slips
from .._core.checks import Array, Values, broadcast, number, numbers, plain
from .._core.fields import quantity, result_class
from .._core.validity import warn_outside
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
        psi=numbers("psi", psi, at_least=0, copy=False, slip=slips.TEMPERATURE_RATIO),
        psi_star=numbers("psi_star", psi_star, at_least=1, copy=False, slip=slips.TEMPERATURE_RATIO),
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
    """The relative friction Psi = cf/cf0 of a heated, cooled or high-speed plate, at equal Re_theta.

    It is the square of the mean of sqrt(rho/rho_e) over the velocity. cf0 is the friction of a low-speed,
    isothermal plate.

    Parameters
    ----------
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; at least 0.
    psi_star : float or array
        Taw/Te = 1 + r (gamma - 1) M^2/2, with r the recovery factor; at least 1, and 1 at low speed.
    epsilon : float or array
        (delta/delta_t)^n, with n about 1/7: how unlike the velocity and thermal layers are; at least 0.
        On a cooled wall, a value so small that the temperature at u = 1 is not positive is refused.
    re_theta : float or array, optional
        Reynolds number on the momentum thickness; at least 50, and warns below 300. With it the mean
        leaves out the viscous sublayer; without it, the Reynolds number is infinite.

    Returns
    -------
    float or array
        Psi, dimensionless.

    Notes
    -----
    With u the velocity over ue, and rho/rho_e = Te/T::

        Psi = [ (integral of sqrt(Te/T) du from u1 to 1)/(1 - u1) ]^2
        T/Te = psi - (psi - psi_star) min(epsilon u, 1) - (psi_star - 1) u^2

    The integral is taken in closed form. u1 is 0, or with ``re_theta`` the sublayer's velocity,
    8.2 sqrt(cf0), with cf0 = 2/(2.5 ln Re_theta + 3.8)^2. At low speed, with epsilon = 1 and u1 = 0,
    Psi = 4/(sqrt(psi) + 1)^2.

    The law is true only at infinite Reynolds number. With u1 = 0 its cf is 13% rms from 30 simulations of
    a plate, at Mach 2 to 13.6.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), sections 3.3 and 3.4, eqs. 3.39 to 3.48; section 3.6, eq. 3.58, for the
    sublayer.

    Examples
    --------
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
    """The relative heat transfer Psi_s = St/St0 of a plate, at equal thermal Reynolds number.

    It is the thermal twin of ``limiting_law``. St0 is the Stanton number of a low-speed, isothermal plate.

    Parameters
    ----------
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; at least 0.
    psi_star : float or array
        Taw/Te = 1 + r (gamma - 1) M^2/2, with r the recovery factor; at least 1, and 1 at low speed.
    epsilon : float or array
        (delta/delta_t)^n, with n about 1/7: how unlike the velocity and thermal layers are; above 0.
        On a cooled wall, a value so small that the temperature at u = ue is not positive is refused.
    re_theta : float or array, optional
        Reynolds number on the momentum thickness; at least 50, and warns below 300. With it the mean
        leaves out the viscous sublayer; without it, the Reynolds number is infinite.

    Returns
    -------
    float or array
        Psi_s, dimensionless.

    Notes
    -----
    Let t be the scaled recovery temperature, which runs from 0 at the wall to 1 at the edge of the thermal
    layer. Then::

        Psi_s = [ (integral of sqrt(Te/T) dt from t1 to 1)/(1 - t1) ]^2
        T/Te = psi - (psi - psi_star) t - (psi_star - 1) min(t/epsilon, 1)^2

    t1 is 0, or with ``re_theta`` it is 8.2 sqrt(cf0), with cf0 = 2/(2.5 ln Re_theta + 3.8)^2. At epsilon = 1
    this equals the law of friction. It is true only at infinite Reynolds number.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.5, eqs. 3.51 to 3.55; section 5.9, eq. 5.61, for the sublayer.

    Examples
    --------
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
    """A plate that is heated only from x0 on, compared with one heated from its edge.

    ``unheated_start`` makes it.
    """

    x_over_x0: Values = quantity("distance over the unheated length")
    thickness_ratio: Values = quantity("thermal over velocity thickness at Pr = 1, eq. 3.69")
    analogy: Values = quantity("2 St/cf at Pr = 1, eq. 3.70")
    stanton_ratio: Values = quantity("St/St0 at equal thermal Reynolds number, eq. 3.72")
    phi: Values = quantity("Nu over 0.0288 Pr^0.4 Re^0.8, both on x − x0, eq. 3.78")
    epsilon: Values = quantity("non-similarity coefficient, eq. 3.73")


def unheated_start(x_over_x0: ArrayLike, prandtl: float = 0.72) -> UnheatedStart:
    """Heat transfer behind an unheated starting length, on a plate that is turbulent from its edge.

    Parameters
    ----------
    x_over_x0 : float or array
        Distance from the leading edge over the unheated length x0; at least 1.
    prandtl : float
        Prandtl number, which enters only ``epsilon``; above 0.

    Returns
    -------
    UnheatedStart
        Ratios of thickness and of heat transfer; all dimensionless. At x = x0 the thermal layer has no
        thickness, so ``analogy`` and ``epsilon`` are infinite.

    Notes
    -----
    With z = (x - x0)/x, a 1/7 profile and a small temperature difference::

        delta_t/delta = z^0.8                                   (eq. 3.69)
        2 St/cf = z^(-0.8/7)                                    (eq. 3.70)
        St/St0 = z^k,   k = 0.2 - 0.8/7 = 0.086                 (eq. 3.72)
        epsilon = (Pr^0.6 z^-0.8)^(1/7)                         (eq. 3.73)
        phi = z^k (mean of z^k from x0 to x)^-0.2               (eq. 3.78)

    Then Nu = 0.0288 Pr^0.4 Re^0.8 phi, with Nu and Re on x - x0. The exponents and the leading z^k of phi
    are derived from the profile, and differ from those in our damaged copy of the book.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.7, eqs. 3.69 to 3.78.

    Examples
    --------
    >>> round(unheated_start(2.0).phi, 3)
    0.965
    """
    ratio, power = numbers("x_over_x0", x_over_x0, at_least=1), _UNHEATED_EXPONENT
    warn_outside("prandtl", number("prandtl", prandtl, above=0), 0.5, 2, "the book's heat-transfer law")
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
            epsilon=(prandtl**0.6 * z**-0.8) ** (1 / 7),
        )
