"""The limiting law on a permeable plate at low speed (chapter IV).

Psi is the root of  int sqrt[(rho/rho_e)/(Psi + b u)] du = 1  (eq. 4.2), where b = 2 j/(rho_e u_e cf0) and
rho/rho_e = [q + (1 - q) u]/[psi + (1 - psi) u]; q is the molar mass at the wall over the stream's.
"""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers, one_of, plain
from .._core.numerics import UNIT_COMPLEMENTS, UNIT_NODES, UNIT_WEIGHTS, root
from .._core.validity import warn, warn_outside
from ..errors import InputError
from ._isothermal import M
from ._limiting import similar_law

_METHODS = ("exact", "approximate")
_CHUNK = 512


def _uniform_critical(psi: Array) -> Array:
    """Eqs. 4.28 and 4.29, which meet at psi = 1."""
    gap = np.sqrt(np.maximum(np.abs(1 - psi), 1e-200))
    angle = np.where(psi < 1, np.log1p(gap) - np.log(psi) / 2, np.arctan(gap))
    return (2 * np.where(psi == 1, 1.0, angle / gap)) ** 2


def _uniform_law(b: Array, psi: Array) -> Array:
    """Eqs. 4.26 and 4.27 solved for Psi: they say that sqrt(psi Psi) + sqrt(Psi + b) = k coth(k/2)."""
    square = (1 - psi) * b
    k = np.sqrt(np.maximum(np.abs(square), 1e-200))
    total = k / np.where(square > 0, np.tanh(k / 2), np.tan(k / 2))
    rest = k / np.where(square > 0, np.sinh(k / 2), np.sin(k / 2))
    return ((total**2 - b) / (total * np.sqrt(psi) + rest)) ** 2


def _master_integral(law: Array, b: Array, psi: Array, wall_molar_mass: Array) -> Array:
    law, b, psi, q = (array[..., None] for array in (law, b, psi, wall_molar_mass))
    density = (q * UNIT_COMPLEMENTS + UNIT_NODES) / (psi * UNIT_COMPLEMENTS + UNIT_NODES)
    return np.sqrt(density / np.maximum(law + b * UNIT_NODES, 1e-250)) @ UNIT_WEIGHTS


def critical(psi: Array, molar_mass: Array) -> Array:
    result = np.array(_uniform_critical(psi))
    foreign = np.flatnonzero(molar_mass != 1)
    for start in range(0, foreign.size, _CHUNK):
        rows = foreign[start : start + _CHUNK]
        result.flat[rows] = (
            _master_integral(np.zeros(1), np.ones(1), psi.flat[rows], molar_mass.flat[rows]) ** 2
        )
    return result


def _foreign_law(b: Array, psi: Array, molar_mass: Array, is_fixed: bool) -> Array:
    def excess(y: Array) -> Array:
        law = y**2
        # Unless evaporation fixes it, the coolant's mass fraction at the wall is b/(Psi + b) (eq. 4.44).
        at_wall = molar_mass if is_fixed else molar_mass * (law + b) / (molar_mass * law + b)
        return 1 / _master_integral(law, b, psi, at_wall) - 1

    return (
        root(
            excess, np.zeros_like(b), 1.01 * np.sqrt(similar_law(psi, 1.0) * np.maximum(molar_mass, 1)), 1e-13
        )
        ** 2
    )


def _checked(b: ArrayLike, psi: ArrayLike, ratio: ArrayLike, fraction: ArrayLike | None) -> tuple[Array, ...]:
    b, psi, ratio, fraction = broadcast(
        b=numbers("b", b, slip=slips.BLOWING),
        psi=numbers("psi", psi, above=0, slip=slips.TEMPERATURE_RATIO),
        molar_mass_ratio=numbers("molar_mass_ratio", ratio, above=0, slip=slips.MOLAR_MASS_RATIO),
        wall_mole_fraction=numbers(
            "wall_mole_fraction", 1.0 if fraction is None else fraction, at_least=0, at_most=1
        ),
    )
    return b, psi, 1 + (ratio - 1) * fraction  # eq. 4.50


def critical_blowing(
    psi: ArrayLike = 1.0,
    *,
    molar_mass_ratio: ArrayLike = 1.0,
    method: str = "exact",
    wall_mole_fraction: ArrayLike | None = None,
) -> Values:
    """The blowing parameter b_cr that lifts a low-speed turbulent layer off the wall.

    Parameters
    ----------
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; above 0.
    molar_mass_ratio : float or array
        The injected gas's molar mass over the stream's, such as 4/29 for helium into air; above 0.
    method : str
        "exact" or "approximate". The latter uses straight lines in q (the molar mass at the wall over the
        stream's), and warns if q is outside 0.07 to 10.
    wall_mole_fraction : float or array, optional
        Over an evaporating wall, the vapour's saturation pressure over the static pressure; 0 to 1.

    Returns
    -------
    float or array
        b_cr, the value of b = 2 j/(rho_e ue cf0) at which the friction vanishes; dimensionless. j is the
        mass flux out of the wall, and cf0 a solid, isothermal plate's friction at the same Re_theta.

    Notes
    -----
    With u the velocity over ue::

        b_cr = [ integral of sqrt(rho/(rho_e u)) du from 0 to 1 ]^2       (eq. 4.58)
        rho/rho_e = [q + (1 - q) u]/[psi + (1 - psi) u]

    At blow-off the wall is covered by the injected gas, so q = ``molar_mass_ratio``. Over an evaporating
    wall, q = 1 + (molar_mass_ratio - 1) wall_mole_fraction. For q = 1 the integral has closed forms
    (eqs. 4.28 and 4.29), and "approximate" multiplies those by::

        0.37 + 0.63 q   if q > 1   (eq. 4.59; the printed 0.67 would jump at q = 1)
        0.25 + 0.75 q   if q < 1   (eq. 4.60)

    The lines are within about 15% of the integral for psi from 0.2 to 2. The theory is for infinite
    Reynolds number.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), sections 4.5 to 4.7, eqs. 4.28, 4.29, 4.49 and 4.58 to 4.60.

    Examples
    --------
    >>> critical_blowing()
    4.0
    >>> round(critical_blowing(molar_mass_ratio=4 / 29), 3)  # helium into air
    1.549
    """
    _, psi, ratio = _checked(0.0, psi, molar_mass_ratio, wall_mole_fraction)
    if one_of("method", method, _METHODS) == "exact":
        return plain(critical(psi, ratio))
    warn_outside("molar_mass_ratio", ratio, 0.07, 10, "eqs. 4.59 and 4.60")
    return plain(_uniform_critical(psi) * (1 + np.where(ratio > 1, 0.63, 0.75) * (ratio - 1)))


def approximate_law(b: Values, solid: Values, limit: Values) -> Values:
    """Eq. 4.30, from the ``solid`` wall's law and b_cr. Suction stops the layer growing, and no more."""
    turning = np.minimum(limit * (1 - limit / (2 * solid)), 0)  # where Psi + b is least
    held = np.clip(b, turning, limit)
    return np.maximum(solid * (1 - held / limit) ** 2 + np.maximum(held - b, 0), -b)


def _suction_limit(psi: Array) -> Array:
    """The b at which Psi + b = 0, so that the momentum thickness no longer grows."""
    return -_uniform_critical(1 / psi) / psi


def _law(b: Array, psi: Array, ratio: Array, method: str, is_fixed: bool = False) -> Array:
    ratio = np.where(b > 0, ratio, ratio if is_fixed else 1.0)  # suction brings no foreign gas
    limit, least = critical(psi, ratio), _suction_limit(psi)
    is_blown_off = b >= limit * (1 - 1e-14)
    if (b < least).any():
        i = np.argmin(b - least)
        warn(f"b = {b.flat[i]:.4g} is beyond the suction limit, {least.flat[i]:.4g}, so Psi is taken as -b")
    if method == "approximate":
        return np.where(is_blown_off, 0.0, approximate_law(b, similar_law(psi, 1.0), limit))
    result = np.array(_uniform_law(np.clip(b, least, _uniform_critical(psi)), psi))
    foreign = np.flatnonzero((ratio != 1) & ~is_blown_off)
    for start in range(0, foreign.size, _CHUNK):
        rows = foreign[start : start + _CHUNK]
        result.flat[rows] = _foreign_law(b.flat[rows], psi.flat[rows], ratio.flat[rows], is_fixed)
    return np.where(is_blown_off, 0.0, np.where(b < least, -b, result))


def blowing_law(
    b: ArrayLike,
    psi: ArrayLike = 1.0,
    *,
    molar_mass_ratio: ArrayLike = 1.0,
    method: str = "exact",
    wall_mole_fraction: ArrayLike | None = None,
) -> Values:
    """The relative friction Psi = cf/cf0 at equal Re_theta, on a low-speed plate with blowing or suction.

    With the thermal b, which is cp_coolant j/(cp rho_e ue St0), it is also St/St0.

    Parameters
    ----------
    b : float or array
        2 j/(rho_e ue cf0), with j the mass flux out of the wall: dimensionless, and negative for suction.
        It warns beyond the suction at which the layer stops growing, which is b = -4 at psi = 1.
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; above 0.
    molar_mass_ratio : float or array
        The injected gas's molar mass over the stream's, such as 4/29 for helium into air; above 0.
    method : str
        "exact" solves the integral, and "approximate" is the parabola of eq. 4.30.
    wall_mole_fraction : float or array, optional
        Over an evaporating wall, the vapour's saturation pressure over the static pressure; 0 to 1. It
        then fixes the wall's density, and ``b`` must be at least 0.

    Returns
    -------
    float or array
        Psi, dimensionless. It is 0 from ``critical_blowing`` on, and -b beyond the suction limit.

    Notes
    -----
    cf0 is the friction of a solid, isothermal plate. With u the velocity over ue, Psi is the root of::

        integral of sqrt[(rho/rho_e)/(Psi + b u)] du from 0 to 1 = 1      (eq. 4.2)
        rho/rho_e = [q + (1 - q) u]/[psi + (1 - psi) u]                   (eq. 4.56)

    q is the molar mass at the wall over the stream's. It follows from the injected gas's mass fraction
    there, b/(Psi + b) (eq. 4.44), or from ``wall_mole_fraction`` (eq. 4.49); with suction it is 1.
    For psi = q = 1 the root is (1 - b/4)^2. "approximate" extends that, with the exact b_cr::

        Psi = 4 (1 - b/b_cr)^2/(sqrt(psi) + 1)^2                          (eq. 4.30)

    The parabola is poorest for a foreign gas: for helium into air at b = 1 it gives 0.126, against 0.101.
    The theory is for infinite Reynolds number, and overstates the effect at a real one.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), chapter IV, eqs. 4.2, 4.5, 4.26, 4.27, 4.30, 4.44, 4.49, 4.51 and 4.56.

    Examples
    --------
    >>> blowing_law([-2.0, 0.0, 2.0, 5.0]).round(6)
    array([2.25, 1.  , 0.25, 0.  ])
    """
    b, psi, ratio = _checked(b, psi, molar_mass_ratio, wall_mole_fraction)
    if wall_mole_fraction is not None:
        numbers("b of an evaporating wall", b, at_least=0)
    return plain(_law(b, psi, ratio, one_of("method", method, _METHODS), wall_mole_fraction is not None))


def blowing_at_equal_re_x(
    b: ArrayLike,
    psi: ArrayLike = 1.0,
    *,
    molar_mass_ratio: ArrayLike = 1.0,
    method: str = "exact",
    constant: str = "b",
) -> Values:
    """The relative friction cf/cf0 at equal Re_x, on a low-speed plate that is porous from its leading edge.

    Parameters
    ----------
    b : float or array
        The local 2 j/(rho_e ue cf0), with j the mass flux out of the wall and cf0 at the local Re_theta.
        Dimensionless. Suction (b < 0) that stops the layer growing is refused: b = -4 at psi = 1.
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; above 0.
    molar_mass_ratio : float or array
        The injected gas's molar mass over the stream's, such as 4/29 for helium into air; above 0.
    method : str
        How Psi(b) is found: "exact" solves eq. 4.2, and "approximate" is the parabola of eq. 4.30.
    constant : str
        What holds from the leading edge on: "b" or "mass_flux".

    Returns
    -------
    float or array
        cf over that of a solid, isothermal plate at the same Re_x; dimensionless, and 0 past blow-off.

    Notes
    -----
    Let Psi(b) be the ratio at equal Re_theta, from ``blowing_law``. With cf0 proportional to
    Re_theta^(-1/4), the momentum equation dRe_theta/dRe_x = (Psi + b) cf0/2 gives::

        "b"           cf/cf0 = Psi (Psi + b)^-0.2                         (eq. 4.11)
        "mass_flux"   cf/cf0 = Psi [5 integral of t^4/(Psi(b t) + b t) dt from 0 to 1]^0.2

    For constant mass flux this integrates exactly what eq. 4.14 fits; that fit is 3.6% low at b = 1.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 4.2, eqs. 4.10 to 4.14.

    Examples
    --------
    >>> round(blowing_at_equal_re_x(2.0), 4)
    0.2126
    """
    b, psi, ratio = _checked(b, psi, molar_mass_ratio, None)
    local = _law(b, psi, ratio, one_of("method", method, _METHODS))
    if (stalled := local + b <= 1e-12).any():
        raise InputError(
            f"b is {b[stalled].flat[0]:g}; with that much suction the layer cannot grow along the plate"
        )
    if one_of("constant", constant, ("b", "mass_flux")) == "b":
        return plain(local * (local + b) ** (-M / (1 + M)))
    nodes, weights = np.polynomial.legendre.leggauss(32)
    # Upstream, b was smaller by the share t; points crowd towards t = 1, where strong suction is singular.
    share, weights = 1 - ((1 - nodes) / 2) ** 2, weights * (1 - nodes) / 2
    earlier, walls, ratios = np.broadcast_arrays(b[..., None] * share, psi[..., None], ratio[..., None])
    mean = (1 + M) / M * (share ** (1 / M) / (_law(earlier, walls, ratios, method) + earlier)) @ weights
    return plain(local * mean ** (M / (1 + M)))


def balanced_blowing(capacity: Values, solid: Values, limit: Values) -> Values:
    """The root of solid (1 - b/limit)^2 = capacity b, in a form that does not cancel."""
    ratio = capacity * limit / (4 * solid)
    return limit / (np.sqrt(ratio) + np.sqrt(1 + ratio)) ** 2


def coolant_blowing(
    capacity: ArrayLike, psi: ArrayLike = 1.0, *, molar_mass_ratio: ArrayLike = 1.0
) -> Values:
    """The thermal b at which the coolant carries away just the heat that reaches the wall.

    Parameters
    ----------
    capacity : float or array
        The book's K: the heat that a kilogram of coolant takes up, latent heat included, over its specific
        heat times (Taw - Tw). Dimensionless, at least 0.
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the stream's static one; above 0.
    molar_mass_ratio : float or array
        The injected gas's molar mass over the stream's, such as 4/29 for helium into air; above 0.

    Returns
    -------
    float or array
        b = cp_coolant j/(cp rho_e ue St0), dimensionless. j is the coolant's mass flux, and St0 a solid,
        isothermal plate's Stanton number at the same thermal Reynolds number.

    Notes
    -----
    It is the root, between 0 and the blow-off value b_cr of ``critical_blowing``, of the heat balance::

        St/St0 = 4 (1 - b/b_cr)^2/(sqrt(psi) + 1)^2 = K b

    This uses the approximate law of blowing (eq. 4.30), and is for low speed.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 4.4, eq. 4.24; section 5.12, eqs. 5.91 and 5.92; appendix II,
    example B.

    Examples
    --------
    >>> round(coolant_blowing(470 / 1500, 773 / 2273), 3)  # Example B
    2.421
    """
    capacity, psi, ratio = _checked(numbers("capacity", capacity, at_least=0), psi, molar_mass_ratio, None)
    return plain(balanced_blowing(capacity, similar_law(psi, 1.0), critical(psi, ratio)))
