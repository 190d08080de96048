"""The isothermal turbulent plate, against which every relative law is measured (sections 3.1 and 3.2)."""

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Values, broadcast, number, numbers, one_of, plain, warn_outside
from .._core.fields import quantity, result_class
from .._core.numerics import root
from ..errors import InputError
from ..result import Result

# cf0 = B Re_theta^-m, the law that the book integrates.
B, M = 0.0258, 0.25
SUBLAYER = 11.6  # y+ at which the linear and logarithmic profiles meet
LEAST_RE_THETA = 50.0  # the sublayer would fill the layer at about half of this
# Nikuradze's measured A in u+ = A y+^n, for 1/n = 7 to 10.
_PROFILE_CONSTANTS = {7: 8.74, 8: 9.71, 9: 10.6, 10: 11.5}


def wall_law(y_plus: ArrayLike) -> Values:
    """u+ in the two-layer model: y+ in the sublayer, and 5.5 + 2.5 ln y+ beyond it (eqs. 3.1, 3.2).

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
    checked = numbers(name, re_theta, at_least=LEAST_RE_THETA)
    warn_outside(name, checked, 300, np.inf, "a turbulent layer")
    return checked


def isothermal_friction(re_theta: ArrayLike, law: str = "karman") -> Values:
    """cf0 of a low-speed plate. ``law`` is one of:

    "karman", 2/(2.5 ln Re + 3.8)^2 (eq. 3.8); "log", the implicit eq. 3.7 behind it; "power",
    0.0258 Re^-1/4, up to 1e4; "falkner", 0.0131 Re^-1/6 (eq. 3.24), for 1e4 to 1e6; or "karman_schoenherr".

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
    """St0 = 0.0129 Pr^-0.75 Re^-0.25, with Re on the thermal (energy-loss) thickness (eq. 3.35).

    >>> round(isothermal_stanton(1e4, 1.0), 5)
    0.00129
    """
    re_thermal, prandtl = broadcast(
        re_thermal=checked_re_theta(re_thermal, "re_thermal"), prandtl=numbers("prandtl", prandtl, above=0)
    )
    warn_outside("prandtl", prandtl, 0.5, 2, "the book's heat-transfer law")
    return plain(B / 2 * prandtl**-0.75 * re_thermal**-M)


@result_class
class LogProfile(Result):
    """A layer whose velocity is logarithmic right to its edge (eqs. 3.6 to 3.10 and 5.25)."""

    re_theta: Values = quantity("Reynolds number on the momentum thickness")
    cf: Values = quantity("skin-friction coefficient")
    theta_over_delta: Values = quantity("momentum thickness over thickness")
    shape_factor: Values = quantity("H")
    delta_plus: Values = quantity("thickness in wall units")
    sublayer_height: Values = quantity("sublayer's thickness over the layer's, ξ₁")
    sublayer_velocity: Values = quantity("u/ue at the top of the sublayer, ω₁")


def log_profile(re_theta: ArrayLike) -> LogProfile:
    """Everything that follows from the log law at one Reynolds number.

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
    """The profile u+ = a y+^n and the friction laws that it implies (eqs. 3.11 to 3.23)."""

    n: float = quantity("exponent of the profile")
    a: float = quantity("its constant")
    theta_over_delta: float = quantity("momentum thickness over thickness")
    shape_factor: float = quantity("H")
    b: float = quantity("B in cf0 = B Re_θ^−m")
    m: float = quantity("its exponent")
    b1: float = quantity("B₁ in cf0 = B₁ Re_x^−m₁")
    m1: float = quantity("its exponent")

    def sublayer_height(self, cf: ArrayLike) -> Values:
        """The sublayer's thickness over the layer's, at a given friction coefficient (eq. 3.17)."""
        return plain(SUBLAYER * (self.a * np.sqrt(numbers("cf", cf, above=0) / 2)) ** (1 / self.n))


def power_profile(n: float = 1 / 7, a: float | None = None) -> PowerProfile:
    """The power-law profile. ``a`` may be left out for n = 1/7, 1/8, 1/9 or 1/10.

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
    """A plate at a given Reynolds number on its length."""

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
    """Integrate dRe_theta/dRe_x = ``factor`` cf0/2 (eqs. 3.20 and 3.81). ``factor`` is a relative law, Psi.

    The layer is Blasius' up to Re_x = ``transition``. ``law`` is "power", "falkner" or "karman".

    >>> round(plate_growth(1e6).mean_cf, 5)
    0.00465
    """
    re_x, factor, transition = broadcast(
        re_x=numbers("re_x", re_x, above=0),
        factor=numbers("factor", factor, above=0),
        transition=numbers("transition", transition, at_least=0),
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
    is_laminar, prandtl = re_x <= transition, number("prandtl", prandtl, above=0)
    warn_outside("re_theta", re_theta[~is_laminar], 0, 1e4 if law == "power" else np.inf, "the power law")
    cf = np.where(is_laminar, 0.664 / np.sqrt(re_x), factor * turbulent)
    stanton = cf / 2 * prandtl ** np.where(is_laminar, -2 / 3, -0.6)
    return PlateGrowth(re_x=re_x, re_theta=re_theta, cf=cf, mean_cf=2 * re_theta / re_x, stanton=stanton)


def mean_friction(re_length: ArrayLike, factor: ArrayLike = 1.0) -> Values:
    """Mean cf of a plate turbulent from its edge: 0.455 (log Re)^-2.58 times ``factor``^0.8 (I.7, I.8).

    ``factor`` is a relative law at equal Re_theta; the exponent converts it to equal Re_x (eq. 3.83).

    >>> round(mean_friction(1e7), 5)
    0.003
    """
    re_length, factor = broadcast(
        re_length=numbers("re_length", re_length, above=10), factor=numbers("factor", factor, at_least=0)
    )
    warn_outside("re_length", re_length, 1e5, 1e10, "Prandtl and Schlichting's formula")
    return plain(0.455 * np.log10(re_length) ** -2.58 * factor ** (1 / (1 + M)))
