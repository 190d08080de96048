"""A curve through tabulated values: a spline where they are smooth, with a corner where they turn sharply.

A plain spline swings wide of coarse data. That would be a pressure rise or a throat which is not there.
"""

import numpy as np
from scipy.interpolate import CubicSpline, PPoly
from scipy.linalg import solve_banded

from .._core.checks import Array


def _around(bends: Array, reach: int) -> Array:
    """Each point's bend with those of its neighbours, and NaN beyond the ends."""
    padded = np.concatenate([[np.nan] * reach, bends, [np.nan] * reach])
    return np.array([padded[i : i + len(bends)] for i in range(2 * reach + 1)]).T


def _alike(bends: Array, ratio: float, least: int) -> Array:
    """Whether a row holds at least ``least`` bends, all one way, and within ``ratio`` of each other."""
    low, high = np.fmin.reduce(bends, axis=1), np.fmax.reduce(bends, axis=1)
    is_even = np.where(low > 0, high <= ratio * low, (high < 0) & (low >= ratio * high))
    return is_even & (np.isfinite(bends).sum(axis=1) >= least)


def _classify(widths: Array, secants: Array, spread: float) -> tuple[Array, Array]:
    """Which inner points are corners, and which are the top of a peak that the data resolve."""
    left, right, span = secants[:-1], secants[1:], widths[:-1] + widths[1:]
    bends = 2 * (right - left) / span
    near = _around(bends, 1)
    is_straight = np.abs(right - left) <= 1e-9 * np.abs(secants).max()
    # Beside an end there is one neighbour to compare with, and it may just be an inflection.
    contrast = np.where(np.isnan(near).any(axis=1), 100, 8)
    is_kink = np.abs(bends) > contrast * np.fmax(np.abs(near[:, 0]), np.abs(near[:, 2]))
    is_gentle = (left * right > 0) & (np.abs(right - left) <= np.minimum(np.abs(left), np.abs(right)))
    is_extreme = left * right <= 0
    # A peak may lie between two points, but only on good evidence that the data follow a parabola there.
    slope = (left * widths[1:] + right * widths[:-1]) / span
    is_slight = slope**2 <= 0.01 * spread * np.abs(bends)
    is_peak = is_extreme & _alike(near, 2, 3) & (is_slight | _alike(_around(bends, 2), 2.5, 4))
    is_smooth = is_peak | (is_gentle & ~is_kink) | (~is_extreme & _alike(near, 2, 2))
    return ~(is_straight | is_smooth), is_peak


def _slopes_between_corners(widths: Array, secants: Array, is_corner: Array) -> tuple[Array, Array]:
    """Slopes at the start and end of each interval, for a spline on each stretch that ends as a parabola."""
    opens, closes = np.append(True, is_corner), np.append(is_corner, True)
    first = np.arange(len(widths)) + np.cumsum(opens) - 1  # a corner has two slopes, and other points one
    bands, sides = np.zeros((3, first[-1] + 2)), np.zeros(first[-1] + 2)
    above, diagonal, below = bands[0, 1:], bands[1], bands[2]
    is_line = opens & closes
    for ends, rows in ((opens, first), (closes, first + 1)):
        diagonal[rows[ends]], sides[rows[ends]] = 1.0, np.where(is_line, 1, 2)[ends] * secants[ends]
    above[first[opens & ~is_line]] = below[first[closes & ~is_line]] = 1.0
    after = np.flatnonzero(~opens)  # the curvature is continuous at the start of these intervals
    share, rows = widths[after] / (widths[after - 1] + widths[after]), first[after]
    below[rows - 1], diagonal[rows], above[rows] = share, 2.0, 1 - share
    sides[rows] = 3 * (share * secants[after - 1] + (1 - share) * secants[after])
    slopes = solve_banded((1, 1), bands, sides)
    return slopes[first], slopes[first + 1]


def _monotone(slopes: Array, secants: Array) -> Array:
    """Hyman's limit: a cubic with slopes of 0 to 3 times its secant stays between its ends."""
    return np.clip(slopes, np.minimum(3 * secants, 0), np.maximum(3 * secants, 0))


def curve(x: Array, values: Array, *, leaves_start: bool = False) -> PPoly:
    """Cubics that stay between neighbouring values, except over a smooth peak.

    With ``leaves_start`` the first slope is kept from vanishing, as it must be at a stagnation point.
    """
    widths = np.diff(x)
    secants = np.diff(values) / widths
    starts, ends = secants.copy(), secants.copy()
    if len(x) > 2:
        is_corner, is_peak = _classify(widths, secants, float(np.ptp(values)))
        if is_corner.any():
            starts, ends = _slopes_between_corners(widths, secants, is_corner)
        else:
            slopes = CubicSpline(x, values)(x, 1)
            starts, ends = slopes[:-1], slopes[1:]
        left, right = secants[:-1], secants[1:]
        over_peak = np.clip(ends[:-1], np.minimum(left, right), np.maximum(left, right))
        beside_peak = np.convolve(is_peak, np.ones(3), "full")[1:-1] > 0
        shared = np.where(beside_peak, over_peak, _monotone(_monotone(ends[:-1], left), right))
        starts, ends = _monotone(starts, secants), _monotone(ends, secants)
        ends[:-1][~is_corner] = starts[1:][~is_corner] = shared[~is_corner]
    if leaves_start:
        starts[0] = max(starts[0], secants[0] / 4)
    twist = (starts + ends - 2 * secants) / widths
    return PPoly(np.array([twist / widths, (secants - starts) / widths - twist, starts, values[:-1]]), x)


def starting_power(s: Array, velocity: Array) -> float:
    """m in u ~ s^m at the start: 0 at a sharp edge, 1 at a stagnation point, or a wedge flow's own."""
    if velocity[0] > 0:
        return 0.0
    if len(s) < 6:
        return 1.0
    powers = np.diff(np.log(velocity[1:5])) / np.diff(np.log(s[1:5]))
    departure = abs(powers[0] - 1)
    is_wedge = powers[0] > 0 and departure > 0.01 and np.ptp(powers) < 0.05 * min(departure, 4 * powers[0])
    return float(powers[0]) if is_wedge else 1.0
