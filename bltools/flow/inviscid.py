"""Inviscid perfect-gas relations that set the flow outside a layer. Angles are in degrees."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from .._core import slips
from .._core.checks import Array, Values, broadcast, number, numbers, plain
from ..errors import NoSolutionError
from ._gas_dynamics import shock_loss, total_over_static, total_pressure_ratio

__all__ = ["area_ratio", "cone_surface", "mach_from_area", "pitot_ratio", "wedge_surface"]


def _log_area(mach: Array, gamma: float) -> Array:
    return (gamma + 1) / (2 * gamma - 2) * np.log1p((gamma - 1) / (gamma + 1) * (mach**2 - 1)) - np.log(mach)


def area_ratio(mach: ArrayLike, gamma: float = 1.4) -> Values:
    """The area of an isentropic stream tube over its sonic area.

    Parameters
    ----------
    mach : float or array
        Mach number, above 0.
    gamma : float
        Ratio of specific heats, above 1.

    Returns
    -------
    float or array
        A/A*.

    Notes
    -----
        A/A* = (1/M) [(2 + (gamma - 1) M^2)/(gamma + 1)]^((gamma + 1)/(2 gamma - 2))

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).

    Examples
    --------
    >>> round(area_ratio(2.0), 4)
    1.6875
    """
    return plain(
        np.exp(
            _log_area(
                numbers("mach", mach, above=0, slip=slips.MACH),
                number("gamma", gamma, above=1, slip=slips.GAMMA),
            )
        )
    )


def mach_from_area(ratio: ArrayLike, supersonic: ArrayLike, gamma: float = 1.4) -> Values:
    """The subsonic or supersonic Mach number in a stream tube of a given area.

    Parameters
    ----------
    ratio : float or array
        A/A*, the area over the sonic area, at least 1. It is the square of a ratio of radii.
    supersonic : bool or array
        Which of the two solutions to give.
    gamma : float
        Ratio of specific heats, above 1.

    Returns
    -------
    float or array
        M.

    Notes
    -----
    Newton's method on

        A/A* = (1/M) [(2 + (gamma - 1) M^2)/(gamma + 1)]^((gamma + 1)/(2 gamma - 2))

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).

    Examples
    --------
    >>> round(mach_from_area(1.6875, True), 6)
    2.0
    """
    gamma = number("gamma", gamma, above=1, slip=slips.GAMMA)
    target, upper = broadcast(
        ratio=np.log(numbers("ratio", ratio, at_least=1)), supersonic=np.asarray(supersonic, bool)
    )
    # ln(A/A*) is convex in ln M, so Newton's method converges from either side's own start.
    log_mach = np.where(upper, 1, -1) * np.sqrt((gamma + 1) / 2 * target)
    for _ in range(50):
        mach = np.exp(log_mach)
        slope = (mach**2 - 1) / total_over_static(mach, gamma)
        step = np.divide(
            _log_area(mach, gamma) - target, slope, out=np.zeros_like(mach), where=target > 1e-13
        )
        log_mach = log_mach - step
        if np.all(np.abs(step) < 1e-9):
            break
    return plain(np.exp(log_mach))


def pitot_ratio(mach: ArrayLike, gamma: float = 1.4) -> Values:
    """The pressure at a stagnation point, behind a normal shock if there is one.

    Parameters
    ----------
    mach : float or array
        Free-stream Mach number, at least 0.
    gamma : float
        Ratio of specific heats, above 1.

    Returns
    -------
    float or array
        That pressure over the free stream's static pressure.

    Notes
    -----
    With g for gamma, it is isentropic up to Mach 1, and then Rayleigh's formula:

        p0/p = [1 + (g - 1) M^2/2]^(g/(g - 1))
        p0/p = [(g + 1) M^2/2]^(g/(g - 1)) [(g + 1)/(2 g M^2 - g + 1)]^(1/(g - 1))

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).

    Examples
    --------
    >>> round(pitot_ratio(2.0), 3)
    5.64
    """
    mach, gamma = (
        numbers("mach", mach, at_least=0, slip=slips.MACH),
        number("gamma", gamma, above=1, slip=slips.GAMMA),
    )
    return plain(total_pressure_ratio(mach, gamma) * shock_loss(mach, gamma))


def _behind_shock(mach: float, shock: float, gamma: float) -> tuple[float, float]:
    """Deflection in radians and Mach number behind an oblique shock."""
    normal = (mach * np.sin(shock)) ** 2
    turn = np.arctan(2 * (normal - 1) / np.tan(shock) / (mach**2 * (gamma + np.cos(2 * shock)) + 2))
    return turn, np.sqrt(((gamma - 1) * normal + 2) / (2 * gamma * normal - gamma + 1)) / np.sin(shock - turn)


def _on_cone(mach: float, shock: float, gamma: float) -> tuple[float, float]:
    """Half-angle and surface Mach number of the cone under a conical shock (Taylor and Maccoll)."""
    turn, behind = _behind_shock(mach, shock, gamma)
    speed = np.sqrt(1 - 1 / total_over_static(behind, gamma))  # over the greatest speed

    def slopes(angle: float, v: Array) -> list[float]:
        sound = (gamma - 1) / 2 * (1 - v @ v)
        return [v[1], (v[0] * v[1] ** 2 - sound * (2 * v[0] + v[1] / np.tan(angle))) / (sound - v[1] ** 2)]

    def at_surface(_: float, v: Array) -> float:
        return float(v[1])

    at_surface.terminal = True  # type: ignore[attr-defined]
    start = speed * np.array([np.cos(shock - turn), -np.sin(shock - turn)])
    path = solve_ivp(slopes, (shock, 1e-6), start, "DOP853", events=at_surface, rtol=1e-9, atol=1e-11)
    surface = path.y[0, -1]
    return path.t[-1], np.sqrt(2 / (gamma - 1) * surface**2 / (1 - surface**2))


def _surface(body: str, mach: float, half_angle: float, gamma: float) -> tuple[float, float]:
    mach, gamma = (
        number("mach", mach, above=1, slip=slips.MACH),
        number("gamma", gamma, above=1, slip=slips.GAMMA),
    )
    wanted = np.radians(number("half_angle", half_angle, at_least=0, below=90, slip=slips.HALF_ANGLE))
    flow = _on_cone if body == "cone" else _behind_shock
    weakest = np.arcsin(1 / mach) + 1e-7
    if mach < 1 + 1e-6 and wanted > 0:  # the limit is below what the integration resolves
        raise NoSolutionError(f"at mach {mach:.16g} the shock detaches from any {body}", 0.0)
    if not wanted or wanted <= flow(mach, weakest, gamma)[0]:
        return mach, 1.0
    strongest = max(np.radians(60), weakest)  # the weak branch always reaches this far
    if flow(mach, strongest, gamma)[0] < wanted:
        peak = minimize_scalar(lambda shock: -flow(mach, shock, gamma)[0], bounds=(weakest, np.pi / 2 - 1e-6))
        strongest, limit = peak.x, float(np.degrees(-peak.fun))
        if -peak.fun < wanted:
            raise NoSolutionError(
                f"at mach {mach:g} the shock detaches from a {body} beyond {limit:.2f}°", limit
            )
    shock = brentq(lambda shock: flow(mach, shock, gamma)[0] - wanted, weakest, strongest, xtol=1e-10)
    return float(flow(mach, shock, gamma)[1]), float(shock_loss(mach * np.sin(shock), gamma))


def wedge_surface(mach: float, half_angle: float, gamma: float = 1.4) -> tuple[float, float]:
    """The flow on a wedge, behind its attached shock.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 1.
    half_angle : float
        Angle between the surface and the stream in degrees, from 0 until the shock detaches. Beyond that,
        NoSolutionError has the greatest angle as its ``limit``.
    gamma : float
        Ratio of specific heats, above 1.

    Returns
    -------
    (float, float)
        The Mach number on the surface, and its total pressure over the free stream's.

    Notes
    -----
    The weak shock, at an angle b to the stream, that turns it through the half-angle d:

        tan d = 2 cot b (M^2 sin^2 b - 1)/[M^2 (gamma + cos 2b) + 2]

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).

    Examples
    --------
    >>> [round(value, 3) for value in wedge_surface(2.0, 10.0)]
    [1.641, 0.985]
    """
    return _surface("wedge", mach, half_angle, gamma)


def cone_surface(mach: float, half_angle: float, gamma: float = 1.4) -> tuple[float, float]:
    """The flow on a pointed cone at zero incidence.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 1.
    half_angle : float
        Angle between the surface and the stream in degrees, from 0 until the shock detaches. Beyond that,
        NoSolutionError has the greatest angle as its ``limit``.
    gamma : float
        Ratio of specific heats, above 1.

    Returns
    -------
    (float, float)
        The Mach number on the surface, and its total pressure over the free stream's.

    Notes
    -----
    Taylor and Maccoll's equation is integrated from a conical shock to the surface, where v = 0. Here u and
    v = du/dt are the speeds along and across a ray at angle t, and a is the speed of sound:

        (a^2 - v^2) dv/dt = u v^2 - a^2 (2u + v cot t)

    References
    ----------
    G. I. Taylor and J. W. Maccoll, The Air Pressure on a Cone Moving at High Speeds (1933).

    Examples
    --------
    >>> [round(value, 3) for value in cone_surface(2.0, 20.0)]
    [1.568, 0.99]
    """
    return _surface("cone", mach, half_angle, gamma)
