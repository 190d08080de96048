"""Friction in a rising pressure: the book's system 5.30, solved instead of read off its Figure 28."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers, one_of, plain
from .._core.fields import quantity, result_class
from .._core.numerics import root
from ..result import Result
from ._isothermal import SUBLAYER, checked_re_theta, log_law_root

CRITICAL_SHAPE = 1.87
LEAST_RE_THETA = 500.0  # below this the sublayer is too thick for the system to mean much


@result_class
class DiffuserLaw(Result):
    """An isothermal layer part of the way to separation.

    ``diffuser_law`` makes it.
    """

    f_ratio: Values = quantity("f/f_cr: 0 on a plate, 1 at separation")
    re_theta: Values = quantity("Reynolds number on the momentum thickness")
    friction_ratio: Values = quantity("Ψ = cf/cf0")
    f_critical: Values = quantity("form parameter at separation")
    gamma_critical: Values = quantity("2 f_cr/cf0, Buri's parameter")
    shape_factor: Values = quantity("H")
    theta_over_delta: Values = quantity("momentum thickness over thickness")
    sublayer_height: Values = quantity("ξ₁, the sublayer's thickness over the layer's")
    sublayer_velocity: Values = quantity("ω₁, u/ue at the top of the sublayer")


def interpolated_shape(f_ratio: Values, s: Values) -> Values:
    excess = 5 * s / (1 - 5 * s)
    return 1 + excess * ((CRITICAL_SHAPE - 1) / excess) ** f_ratio


def shape_factor(f_ratio: ArrayLike, re_theta: ArrayLike) -> Values:
    """The shape factor H of an isothermal turbulent layer in a pressure gradient.

    Parameters
    ----------
    f_ratio : float or array
        f/f_cr, where f = (theta/ue) due/dx and f_cr, about -0.01, is its value at separation. At most 1;
        it is 0 on a plate, and negative in accelerating flow.
    re_theta : float or array
        Reynolds number on the momentum thickness, rho_e ue theta/mu_e; at least 50, and warns below 300.

    Returns
    -------
    float or array
        H = delta*/theta, dimensionless.

    Notes
    -----
    With cf0 from the log law (eq. 3.7)::

        H - 1 = (H0 - 1) [0.87/(H0 - 1)]^f_ratio        (eq. 5.24)
        H0 = 1/[1 - 5 sqrt(cf0/2)]                      (eq. 5.25)

    This interpolates between 1 in a strong acceleration, H0 on a plate, and 1.87 at separation. It takes no
    account of the layer's history.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 5.3, eqs. 5.23 to 5.25.

    Examples
    --------
    >>> round(shape_factor(1.0, 1e4), 2)
    1.87
    """
    f_ratio, re_theta = broadcast(
        f_ratio=numbers("f_ratio", f_ratio, at_most=1, slip=slips.F_RATIO),
        re_theta=checked_re_theta(re_theta),
    )
    return plain(interpolated_shape(f_ratio, log_law_root(re_theta)))


def _velocity_excess(height: Array, wall: Array, gradient: Array, re_delta: Array) -> tuple[Array, Array]:
    """The edge velocity minus 1, and the sublayer's, for the stress ``wall`` + ``gradient`` xi/(2 xi + 1)."""
    inner, outer = np.sqrt(wall), np.sqrt(wall + gradient / 2)

    def primitive(xi: Values) -> Array:  # of sqrt(stress)/xi
        stress_root = np.sqrt(wall + gradient * xi / (2 * xi + 1))
        near = inner * np.log(xi / (2 * xi + 1) / (stress_root + inner) ** 2)
        return near + outer * np.log((outer + stress_root) ** 2 * (2 * xi + 1))

    sublayer = re_delta * height * (wall + gradient * height / 2)
    return sublayer + 2.5 * (primitive(1.0) - primitive(height)) - 1, sublayer


def _solve(re_delta: Array, gradient: Array | None, stability: Values) -> tuple[Array, Array, Array, Array]:
    """Find the sublayer's height. With no ``gradient``, find the one that leaves no wall stress."""

    def stresses(log_height: Array) -> tuple[Array, Array, Array]:
        height = np.exp(log_height)
        at_top = (stability / (re_delta * height)) ** 2  # the sublayer ends at a fixed local Reynolds number
        if gradient is None:
            return height, np.zeros_like(height), at_top / height
        return height, np.maximum(at_top - gradient * height, 0.0), gradient

    def excess(log_height: Array) -> Array:
        return np.log1p(_velocity_excess(*stresses(log_height), re_delta)[0])

    # The stress can exceed neither 0.01 at the wall nor 0.1 in gradient, nor fall below zero.
    if gradient is None:
        low, high = (np.log((stability / re_delta) ** 2 / bound) / 3 for bound in (0.2, 0.01))
    else:
        low = np.log(stability / (0.1 * re_delta))
        high = np.minimum(np.log((stability / re_delta) ** 2 / np.maximum(gradient, 1e-100)) / 3, -0.1)
    height, wall, found = stresses(root(excess, low, high))
    return height, wall, found, _velocity_excess(height, wall, found, re_delta)[1]


def solve_system(f_ratio: Array, re_theta: Array, stability_drop: float = 3.9) -> DiffuserLaw:
    s = log_law_root(re_theta)
    shape = interpolated_shape(f_ratio, s)
    ratio, critical_ratio = (h * (h + 1) / (h - 1) for h in (shape, CRITICAL_SHAPE))  # delta/theta
    f_critical = -_solve(critical_ratio * re_theta, None, SUBLAYER - stability_drop)[2] / critical_ratio
    height, wall, _, velocity = _solve(
        ratio * re_theta, -ratio * f_critical * f_ratio, SUBLAYER - stability_drop * f_ratio
    )
    return DiffuserLaw(
        f_ratio=f_ratio,
        re_theta=re_theta,
        friction_ratio=np.where(f_ratio < 1, wall / s**2, 0.0),
        f_critical=f_critical,
        gamma_critical=f_critical / s**2,
        shape_factor=shape,
        theta_over_delta=1 / ratio,
        sublayer_height=height,
        sublayer_velocity=velocity,
    )


def diffuser_law(f_ratio: ArrayLike, re_theta: ArrayLike, *, sublayer: str = "falling") -> DiffuserLaw:
    """The friction of an isothermal turbulent layer in a rising pressure, from a plate to separation.

    Parameters
    ----------
    f_ratio : float or array
        f/f_cr, where f = (theta/ue) due/dx and f_cr, about -0.01, is its value at separation; 0 to 1.
    re_theta : float or array
        Reynolds number on the momentum thickness, rho_e ue theta/mu_e; at least 500.
    sublayer : str
        The y+, on the local stress, at which the sublayer ends: "falling" from 11.6 on a plate to 7.7 at
        separation, or "constant" at 11.6.

    Returns
    -------
    DiffuserLaw
        Psi = cf/cf0 as ``friction_ratio``, with f_cr, H and the state of the sublayer; all dimensionless.

    Notes
    -----
    It solves the book's system 5.30, which its Figure 28 plots, for Psi and for xi1 and u1, the values of
    xi = y/delta and u/ue at the top of the sublayer::

        1 - u1 = 2.5 integral of sqrt[S + G xi/(2 xi + 1)] dxi/xi from xi1 to 1
        u1 = D Re_theta (S xi1 + G xi1^2/2)
        eta = D Re_theta xi1 sqrt(S + G xi1)

    Here S = Psi cf0/2, G = -D f and D = delta/theta = H (H + 1)/(H - 1). eta is the y+ at which the sublayer
    ends, 11.6 - 3.9 f_ratio or 11.6. cf0 is from the log law (eq. 3.7), and H from ``shape_factor``.
    f_cr is found first, from the same system with Psi = 0 and H = 1.87.

    The system is a first approximation, so on a flat plate it gives a Psi up to 4% off 1.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 5.4, eq. 5.30, Table 5.1 and Figures 28 to 30.

    Examples
    --------
    >>> round(diffuser_law(0.5, 1e4).friction_ratio, 3)
    0.275
    """
    f_ratio, re_theta = broadcast(
        f_ratio=numbers("f_ratio", f_ratio, at_least=0, at_most=1),
        re_theta=numbers("re_theta", re_theta, at_least=LEAST_RE_THETA, slip=slips.RE_THETA),
    )
    return solve_system(
        f_ratio, re_theta, 3.9 if one_of("sublayer", sublayer, ("falling", "constant")) == "falling" else 0
    )


def relative_friction(f_ratio: Array, re_theta: Array) -> Array:
    """The integral method's factor for the pressure gradient: 1 unless it is adverse, and exactly 1 at f = 0."""
    result, adverse = np.ones_like(f_ratio), f_ratio > 0
    if adverse.any():
        shares = np.minimum(f_ratio[adverse], 1) * [[1.0], [0.0]]
        own, plate = solve_system(shares, np.maximum(re_theta[adverse], LEAST_RE_THETA)).friction_ratio
        result[adverse] = own / plate
    return result
