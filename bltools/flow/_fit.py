"""From values at stations to the curves of an OuterFlow."""

import numpy as np
from scipy.interpolate import PPoly

from .._core.checks import Array
from ..errors import InputError
from ._curve import curve, starting_power
from ._rounding import rounding, within_rounding


def _refuse_inner_zero(name: str, values: Array, cure: str) -> None:
    stopped = np.flatnonzero(values[1:-1] <= 0)
    if stopped.size or not values.any():
        raise InputError(f"{name} at station {stopped[0] + 1 if stopped.size else 1}; {cure}")


def refuse_too_steep(name: str, s: Array, values: Array) -> None:
    """No coordinate can change faster than the distance along the wall, give or take rounding."""
    for sign in (1, -1):
        lead = sign * values - s
        is_steep = lead - np.minimum.accumulate(lead) > 0.01 * s[-1]
        if is_steep.any():
            raise InputError(
                f"{name} changes faster than the distance along the wall at station {np.argmax(is_steep)}, "
                "which no wall can do; check that both are in metres, and that the distance follows the wall, "
                "not the axis"
            )


def fit_velocity(
    s: Array, velocity: Array, errors: tuple[Array, Array], greatest: float
) -> tuple[float, PPoly]:
    """The power of s with which the flow starts, and the curve. ``errors`` are the rounding of velocity and s."""
    fitted = within_rounding(s, velocity, *errors)
    if not (fitted[:-1] >= 0).all() or fitted.max() >= greatest:
        fitted = velocity
    _refuse_inner_zero("the flow is at rest", fitted, "only the first and last stations may stagnate")
    power = starting_power(s, fitted)
    if power in (0, 1):
        return power, curve(s, fitted, leaves_start=power == 1)
    factor = fitted[1:] / s[1:] ** power
    return power, curve(s, np.append(factor[0], factor))


def fit_radius(s: Array, radius: Array, s_error: Array) -> PPoly:
    _refuse_inner_zero("radius is 0", radius, "only the first and last stations may be on the axis")
    refuse_too_steep("radius", s, radius)
    return curve(s, within_rounding(s, radius, rounding(radius), s_error), leaves_start=radius[0] == 0)
