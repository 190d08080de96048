"""The isothermal turbulent plate, against which every relative law is measured (sections 3.1 and 3.2)."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Values, broadcast, number, numbers, one_of, plain
from .._core.fields import quantity, result_class
from .._core.numerics import root
from .._core.validity import warn_outside
from ..errors import InputError
from ..result import Result

# cf0 = B Re_theta^-m, the law that the book integrates.
B, M = 0.0258, 0.25
SUBLAYER = 11.6  # y+ at which the linear and logarithmic profiles meet
LEAST_RE_THETA = 50.0  # the sublayer would fill the layer at about half of this
# Nikuradze's measured A in u+ = A y+^n, for 1/n = 7 to 10.
_PROFILE_CONSTANTS = {7: 8.74, 8: 9.71, 9: 10.6, 10: 11.5}


def wall_law(y_plus: ArrayLike) -> Values:
    """The velocity u+ of the two-layer model: linear in the sublayer, and logarithmic beyond it.

    Parameters
    ----------
    y_plus : float or array
        Height in wall units, y u_tau/nu; dimensionless, at least 0.

    Returns
    -------
    float or array
        u+ = u/u_tau, dimensionless, where u_tau = sqrt(wall shear/density).

    Notes
    -----
    The two layers are::

        u+ = y+                  in the sublayer, up to y+ = 11.6   (eq. 3.2)
        u+ = 5.5 + 2.5 ln y+     beyond it                          (eq. 3.1)

    It is for a smooth, isothermal wall. There is no buffer layer and no wake: the book finds the logarithm
    confirmed in the inner 40% of the layer.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.1, eqs. 3.1 and 3.2.

    Examples
    --------
    >>> round(wall_law(100.0), 2)
    17.01
    """
    y_plus = numbers("y_plus", y_plus, at_least=0)
    return plain(np.minimum(y_plus, 5.5 + 2.5 * np.log(np.maximum(y_plus, 1.0))))


def karman_friction(re_theta: Values) -> Values:
    return 2 / (2.5 * np.log(re_theta) + 3.8) ** 2


def log_law_root(re_theta: Values) -> Values:
    """s = sqrt(cf0/2) by eq. 3.7."""
    s = np.sqrt(karman_friction(re_theta) / 2)
    for _ in range(40):
        previous, s = s, 1 / (5.5 + 2.5 * np.log(re_theta / (2.5 - 12.5 * s)))
        if np.all(np.abs(s - previous) < 1e-15):
            break
    return s


def karman_schoenherr_friction(re_theta: Values) -> Values:
    decades = np.log10(re_theta)
    return 1 / (17.08 * decades**2 + 25.11 * decades + 6.012)


def checked_re_theta(re_theta: ArrayLike, name: str = "re_theta") -> Values:
    checked = numbers(name, re_theta, at_least=LEAST_RE_THETA, slip=slips.RE_THETA)
    warn_outside(name, checked, 300, np.inf, "a turbulent layer")
    return checked


def isothermal_friction(re_theta: ArrayLike, law: str = "karman") -> Values:
    """The local skin friction cf0 of a low-speed, isothermal turbulent plate.

    Parameters
    ----------
    re_theta : float or array
        Reynolds number on the momentum thickness, rho_e ue theta/mu_e; at least 50, and warns below 300.
    law : str
        "karman", "log", "power", "falkner" or "karman_schoenherr". "power" warns above Re_theta = 1e4,
        and "falkner" outside 1e4 to 1e6.

    Returns
    -------
    float or array
        cf0, the wall shear over rho_e ue^2/2; dimensionless.

    Notes
    -----
    With Re = Re_theta, s = sqrt(cf0/2) and L = log10(Re)::

        "karman"              cf0 = 2/(2.5 ln Re + 3.8)^2               (eq. 3.8)
        "log"                 1/s = 5.5 + 2.5 ln[Re/(2.5 - 12.5 s)]     (eq. 3.7)
        "power"               cf0 = 0.0258 Re^(-1/4)                    (eq. 3.14)
        "falkner"             cf0 = 0.0131 Re^(-1/6)                    (eq. 3.24)
        "karman_schoenherr"   cf0 = 1/(17.08 L^2 + 25.11 L + 6.012)

    "karman" is the explicit form of the implicit "log" law, and is within 1.5% of it from Re = 1e3 to 1e6.
    The Karman-Schoenherr law is not in the book; it is the one that goes with Van Driest II.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.1, eqs. 3.7, 3.8, 3.14 and 3.24; the constant 0.0258 is from
    section 5.5.

    Examples
    --------
    >>> round(isothermal_friction(1e4), 5)
    0.00278
    """
    laws = {
        "karman": karman_friction,
        "log": lambda re: 2 * log_law_root(re) ** 2,
        "power": lambda re: B * re**-M,
        "falkner": lambda re: 0.0131 * re ** (-1 / 6),
        "karman_schoenherr": karman_schoenherr_friction,
    }
    re_theta = checked_re_theta(re_theta)
    low, high = {"power": (0, 1e4), "falkner": (1e4, 1e6)}.get(one_of("law", law, laws), (0, np.inf))
    warn_outside("re_theta", re_theta, low, high, f"the {law} law")
    return plain(laws[law](re_theta))


def isothermal_stanton(re_thermal: ArrayLike, prandtl: ArrayLike = 0.72) -> Values:
    """The Stanton number St0 of a low-speed turbulent plate with a small temperature difference.

    Parameters
    ----------
    re_thermal : float or array
        Reynolds number on the thermal (energy-loss) thickness, not on x; at least 50, and warns below 300.
    prandtl : float or array
        Prandtl number; above 0, and warns outside 0.5 to 2.

    Returns
    -------
    float or array
        St0 = q/(rho_e ue cp (Taw - Tw)), with q the heat flux into the wall; dimensionless.

    Notes
    -----
    With Re = ``re_thermal``::

        St0 = 0.0129 Pr^-0.75 Re^-0.25

    It rests on the 1/7 power profile, which holds up to Re of about 1e4. Beyond that it is low.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.2, eq. 3.35.

    Examples
    --------
    >>> round(isothermal_stanton(1e4, 1.0), 5)
    0.00129
    """
    re_thermal, prandtl = broadcast(
        re_thermal=checked_re_theta(re_thermal, "re_thermal"),
        prandtl=numbers("prandtl", prandtl, above=0, slip=slips.PRANDTL),
    )
    warn_outside("prandtl", prandtl, 0.5, 2, "the book's heat-transfer law")
    warn_outside("re_thermal", re_thermal, 0, 1e5, "the book's heat-transfer law")
    return plain(B / 2 * prandtl**-0.75 * re_thermal**-M)


@result_class
class LogProfile(Result):
    """A layer whose velocity is logarithmic right to its edge (eqs. 3.6 to 3.10 and 5.25).

    ``log_profile`` makes it.
    """

    re_theta: Values = quantity("Reynolds number on the momentum thickness")
    cf: Values = quantity("skin-friction coefficient")
    theta_over_delta: Values = quantity("momentum thickness over thickness")
    shape_factor: Values = quantity("H")
    delta_plus: Values = quantity("thickness in wall units")
    sublayer_height: Values = quantity("sublayer's thickness over the layer's, ξ₁")
    sublayer_velocity: Values = quantity("u/ue at the top of the sublayer, ω₁")


def log_profile(re_theta: ArrayLike) -> LogProfile:
    """Everything that follows from the log law at one Reynolds number.

    Parameters
    ----------
    re_theta : float or array
        Reynolds number on the momentum thickness, rho_e ue theta/mu_e; at least 50, and warns below 300.

    Returns
    -------
    LogProfile
        The friction, the shape factor, and the thicknesses of the layer and its sublayer; all dimensionless.

    Notes
    -----
    The profile u+ = 5.5 + 2.5 ln y+ is taken right to the edge of an isothermal layer, of thickness delta.
    With s = sqrt(cf/2)::

        1/s = 5.5 + 2.5 ln[Re_theta/(2.5 - 12.5 s)]     (eq. 3.7, solved for s)
        theta/delta = 2.5 s - 12.5 s^2                  (eq. 3.6)
        H = 1/(1 - 5 s)                                 (eq. 5.25)
        delta+ = exp[(1/s - 5.5)/2.5]                   (eq. 3.9)

    The sublayer ends at y/delta = 11.6/delta+, where u/ue = 11.6 s. The profile has no wake.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.1, eqs. 3.3 and 3.6 to 3.10; section 5.3, eq. 5.25.

    Examples
    --------
    >>> round(log_profile(1e4).shape_factor, 2)
    1.23
    """
    re_theta = checked_re_theta(re_theta)
    s = log_law_root(re_theta)
    delta_plus = np.exp((1 / s - 5.5) / 2.5)
    return LogProfile(
        re_theta=re_theta,
        cf=2 * s**2,
        theta_over_delta=2.5 * s - 12.5 * s**2,
        shape_factor=1 / (1 - 5 * s),
        delta_plus=delta_plus,
        sublayer_height=SUBLAYER / delta_plus,
        sublayer_velocity=SUBLAYER * s,
    )


@result_class
class PowerProfile(Result):
    """The profile u+ = a y+^n and the friction laws that it implies (eqs. 3.11 to 3.23).

    ``power_profile`` makes it.
    """

    n: float = quantity("exponent of the profile")
    a: float = quantity("its constant")
    theta_over_delta: float = quantity("momentum thickness over thickness")
    shape_factor: float = quantity("H")
    b: float = quantity("B in cf0 = B Re_θ^−m")
    m: float = quantity("its exponent")
    b1: float = quantity("B₁ in cf0 = B₁ Re_x^−m₁")
    m1: float = quantity("its exponent")

    def sublayer_height(self, cf: ArrayLike) -> Values:
        """The sublayer's thickness over the layer's, at a given friction coefficient.

        Parameters
        ----------
        cf : float or array
            Local skin-friction coefficient, such as 0.003 (not cf/2); dimensionless, above 0.

        Returns
        -------
        float or array
            y/delta at the top of the sublayer; dimensionless. A value near 1 or above has no meaning.

        Notes
        -----
        The sublayer ends at y+ = 11.6, and the profile u+ = a y+^n reaches ue at y = delta, so::

            y/delta = 11.6 [a sqrt(cf/2)]^(1/n)

        References
        ----------
        S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
        translation FTD-MT-64-164), section 3.1, eqs. 3.16 and 3.17.
        """
        return plain(
            SUBLAYER * (self.a * np.sqrt(numbers("cf", cf, above=0, slip=slips.FRICTION) / 2)) ** (1 / self.n)
        )


def power_profile(n: float = 1 / 7, a: float | None = None) -> PowerProfile:
    """The power-law profile u+ = a y+^n, with its thicknesses and friction laws.

    Parameters
    ----------
    n : float
        The exponent, such as 1/7; above 0 and at most 1.
    a : float, optional
        The profile's constant; dimensionless, above 0. It may be left out only for n = 1/7, 1/8, 1/9 or
        1/10, where it is 8.74, 9.71, 10.6 or 11.5.

    Returns
    -------
    PowerProfile
        The shape factor, theta/delta and the constants of the friction laws; all dimensionless.

    Notes
    -----
    For an isothermal plate that is turbulent from its edge::

        theta/delta = n/[(1 + n)(1 + 2 n)],   H = 1 + 2 n
        cf0 = B Re_theta^-m,   m = 2 n/(1 + n),   B = 2 a^(-2/(1 + n)) (theta/delta)^m
        cf0 = B1 Re_x^-m1,     m1 = m/(1 + m),    B1 = B [(1 + m) B/2]^-m1

    The 1/7 profile holds up to Re_theta of about 1e4. It gives B = 0.0251, whereas the book's integral
    method, and the other functions here, use 0.0258.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.1, eqs. 3.11 to 3.23 and Table 3.1.

    Examples
    --------
    >>> round(power_profile(1 / 7).b1, 4)
    0.0577
    """
    n = number("n", n, above=0, at_most=1)
    if a is None and (abs(1 / n - round(1 / n)) > 1e-3 or round(1 / n) not in _PROFILE_CONSTANTS):
        raise InputError(f"n is {n:g}; give a as well, unless n is 1/7, 1/8, 1/9 or 1/10")
    a = number("a", _PROFILE_CONSTANTS[round(1 / n)] if a is None else a, above=0)
    m, theta = 2 * n / (1 + n), n / ((1 + n) * (1 + 2 * n))
    b, m1 = 2 * a ** (-2 / (1 + n)) * theta**m, m / (1 + m)
    return PowerProfile(
        n=n,
        a=a,
        theta_over_delta=theta,
        shape_factor=1 + 2 * n,
        b=b,
        m=m,
        b1=b * ((1 + m) * b / 2) ** -m1,
        m1=m1,
    )


@result_class
class PlateGrowth(Result):
    """A plate at a given Reynolds number on its length.

    ``plate_growth`` makes it.
    """

    re_x: Values = quantity("Reynolds number on x")
    re_theta: Values = quantity("Reynolds number on the momentum thickness")
    cf: Values = quantity("local skin friction")
    mean_cf: Values = quantity("mean skin friction up to x")
    stanton: Values = quantity("local Stanton number, eq. 3.31")


def plate_growth(
    re_x: ArrayLike,
    factor: ArrayLike = 1.0,
    *,
    transition: ArrayLike = 0.0,
    prandtl: float = 0.72,
    law: str = "power",
) -> PlateGrowth:
    """The momentum thickness, friction and heat transfer of a plate, against the Reynolds number on x.

    Parameters
    ----------
    re_x : float or array
        Reynolds number on the distance from the leading edge, rho_e ue x/mu_e; above 0.
    factor : float or array
        A relative law, Psi = cf/cf0 at equal Re_theta, as from ``limiting_law``; above 0.
    transition : float or array
        The Re_x (not the distance) up to which the layer is Blasius'; at least 0.
    prandtl : float
        Prandtl number, for the Stanton number only; above 0. The law is for gases.
    law : str
        The law for cf0: "power", "falkner" or "karman". "power" warns if a turbulent Re_theta passes 1e4.

    Returns
    -------
    PlateGrowth
        Re_theta, the local and the mean cf, and the local Stanton number; all dimensionless.

    Notes
    -----
    Up to transition Re_theta = 0.664 sqrt(Re_x), whatever ``factor`` is. From there it integrates::

        dRe_theta/dRe_x = cf/2 = Psi cf0/2

        "power"     cf0 = 0.0258 Re_theta^(-1/4)          for Re_theta up to 1e4
        "falkner"   cf0 = 0.0131 Re_theta^(-1/6)          for 1e4 to 1e6
        "karman"    cf0 = 2/(2.5 ln Re_theta + 3.8)^2

    The mean cf is 2 Re_theta/Re_x. St = (cf/2) Pr^-0.6, or (cf/2) Pr^(-2/3) while the layer is laminar.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), sections 3.1, 3.2 and 3.8, eqs. 3.20, 3.31 and 3.81.

    Examples
    --------
    >>> round(plate_growth(1e6).mean_cf, 5)
    0.00465
    """
    re_x, factor, transition = broadcast(
        re_x=numbers("re_x", re_x, above=0),
        factor=numbers("factor", factor, above=0, slip=slips.FACTOR),
        transition=numbers("transition", transition, at_least=0, slip=slips.TRANSITION_RE_X),
    )
    laminar, run = 0.664 * np.sqrt(np.minimum(re_x, transition)), factor * np.maximum(re_x - transition, 0)
    if one_of("law", law, ("power", "falkner", "karman")) == "karman":

        def length(re_theta: Values) -> Values:  # the integral of 2/cf0
            inverse = 2.5 * np.log(np.maximum(re_theta, 1e-300)) + 3.8
            return re_theta * ((inverse - 2.5) ** 2 + 6.25)

        re_theta = root(lambda re: length(re) - length(laminar) - run, laminar, laminar + run / 2 + 1)
        turbulent = karman_friction(np.maximum(re_theta, 1.0))
    else:
        b, m = (B, M) if law == "power" else (0.0131, 1 / 6)
        re_theta = (laminar ** (1 + m) + (1 + m) * b / 2 * run) ** (1 / (1 + m))
        turbulent = b * re_theta**-m
    is_laminar, prandtl = re_x <= transition, number("prandtl", prandtl, above=0, slip=slips.PRANDTL)
    warn_outside("re_theta", re_theta[~is_laminar], 0, 1e4 if law == "power" else np.inf, "the power law")
    warn_outside("prandtl", prandtl, 0.5, 2, "the book's heat-transfer law")
    slips.TURBULENT_RE_X.check("re_x", re_x[~is_laminar])
    cf = np.where(is_laminar, 0.664 / np.sqrt(re_x), factor * turbulent)
    stanton = cf / 2 * prandtl ** np.where(is_laminar, -2 / 3, -0.6)
    return PlateGrowth(re_x=re_x, re_theta=re_theta, cf=cf, mean_cf=2 * re_theta / re_x, stanton=stanton)


def mean_friction(re_length: ArrayLike, factor: ArrayLike = 1.0) -> Values:
    """The mean skin friction of a plate that is turbulent from its edge, by Prandtl and Schlichting.

    Parameters
    ----------
    re_length : float or array
        Reynolds number on the plate's length; above 10, and warns outside 1e5 to 1e10.
    factor : float or array
        A relative law, Psi = cf/cf0 at equal Re_theta, as from ``limiting_law``; at least 0.

    Returns
    -------
    float or array
        The drag of one side over its area and rho_e ue^2/2; dimensionless.

    Notes
    -----
    With Re = ``re_length``::

        mean cf = 0.455 (log10 Re)^-2.58 Psi^0.8

    The exponent 0.8 converts Psi from equal Re_theta to equal Re_x. It takes Psi as the same all along the
    plate, and cf0 as proportional to Re_theta^(-1/4).

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 3.8, eq. 3.83; appendix I, eqs. I.7 and I.8.

    Examples
    --------
    >>> round(mean_friction(1e7), 5)
    0.003
    """
    re_length, factor = broadcast(
        re_length=numbers("re_length", re_length, above=10),
        factor=numbers("factor", factor, at_least=0, slip=slips.FACTOR),
    )
    warn_outside("re_length", re_length, 1e5, 1e10, "Prandtl and Schlichting's formula")
    return plain(0.455 * np.log10(re_length) ** -2.58 * factor ** (1 / (1 + M)))
