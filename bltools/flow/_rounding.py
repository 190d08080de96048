"""What the last printed digit of a table leaves uncertain, and the smooth values that it allows."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import CubicSpline, make_lsq_spline

from .._core.checks import Array


def rounding(values: Array) -> Array:
    """Half a unit in the last printed place of each value; zero if they carry full precision.

    Short values such as 1, 2, 3 are taken to be good to four figures, not to one.
    """
    size = np.abs(values)
    if not size.any():
        return size
    own_decade = 10.0 ** np.floor(np.log10(np.where(size > 0, size, size[size > 0].min())))
    own_decade = np.maximum(own_decade, 1e-300)  # or a unit in the last place would underflow to zero
    found = np.zeros_like(size)
    for decade in (np.full_like(size, own_decade.max()), own_decade):  # fixed decimals, then fixed figures
        for figures in range(4, 9):
            unit = decade * 10.0 ** (1 - figures)
            if np.abs(size / unit - np.rint(size / unit)).max() < 1e-6:
                found = np.maximum(found, unit / 2)
                break
    return found


def flow_rounding(values: Array) -> Array:
    """As ``rounding``, but a flow that goes in small, equal stairs has been rounded to their height."""
    steps = np.abs(np.diff(values))
    if steps.size and np.mean(steps == 0) > 0.1 and np.count_nonzero(steps) >= 4:
        stair = 10.0 ** np.rint(np.log10(max(steps[steps > 0].min(), 1e-300)))
        is_whole = stair < 0.02 * np.abs(values).max() < 1e7 * stair and np.allclose(
            values / stair, np.rint(values / stair), 0, 1e-6
        )
        if is_whole and np.sum(np.rint(steps / stair) == 1) >= 4:
            return np.maximum(rounding(values), stair / 2)
    return rounding(values)


def position_rounding(x: Array) -> Array:
    """As ``rounding``, except that evenly spaced positions are taken to be exact."""
    steps = np.diff(x)
    return np.zeros_like(x) if np.ptp(steps) <= 1e-9 * steps.max() else rounding(x)


def spread(function: Callable[[Array], Array], values: Array, error: Array) -> Array:
    """How far the rounding ``error`` of its argument can move a function."""
    return np.maximum(*(np.abs(function(values + side * error) - function(values)) for side in (-1, 1)))


def within_rounding(x: Array, values: Array, error: Array, x_error: Array) -> Array:
    """Values on the simplest spline that the rounded data allow.

    Differences of closely spaced rounded numbers are mostly noise. Where they are not, or no
    simpler curve fits, as at a corner, the values come back unchanged.
    """
    if len(x) < 12 or not error.any():
        return values
    slopes = np.abs(np.diff(values) / np.diff(x))
    nearby = np.convolve(slopes, np.ones(5) / 5, "same")
    error = error + x_error * np.append(nearby, nearby[-1])
    if np.mean(error[1:] / np.diff(x) > 2e-3 * np.median(nearby)) < 0.1:
        return values
    error = np.maximum(error, 1e-3 * np.median(error))
    if np.all(np.abs(CubicSpline(x[::2], values[::2])(x[1:-1:2]) - values[1:-1:2]) < 0.1 * error[1:-1:2]):
        return values  # short numbers, but exact ones: every other one predicts the rest
    weights = 1 / error
    weights[0] *= 1e4 if values[0] == 0 else 1  # a stagnation point or a tip stays one
    breaks = np.array([0, len(x) - 1])
    while len(breaks) < 2000:
        knots = np.concatenate([[x[0]] * 5, x[breaks], [x[-1]] * 5])
        try:
            fitted = make_lsq_spline(x, values, knots, k=5, w=weights)(x)
        except np.linalg.LinAlgError:  # older SciPy, on stations that are tightly bunched
            return values
        misfits = np.flatnonzero(np.abs(fitted - values) > 1.5 * error)
        if not misfits.size:
            return np.where((values == 0) & (x == x[0]), 0.0, fitted)
        spans = np.unique(np.minimum(np.searchsorted(breaks, misfits, "right"), len(breaks) - 1))
        spans = spans[breaks[spans] - breaks[spans - 1] >= 4]
        if not spans.size or len(breaks) + spans.size + 5 > len(x):
            break
        breaks = np.union1d(breaks, (breaks[spans] + breaks[spans - 1]) // 2)
    if len(misfits) > 0.1 * len(x):
        return values  # scatter, not rounding
    # A few stubborn points must not leave the rest rough, so take the stretches between them singly.
    smoothed = values.copy()
    for start, stop in zip(np.append(0, misfits + 1), np.append(misfits, len(x)), strict=True):
        part = slice(start, stop)
        smoothed[part] = within_rounding(x[part], values[part], error[part], np.zeros(stop - start))
    return smoothed
