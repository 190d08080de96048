"""Axis limits that move seldom and in round steps, because axes that follow the data hide its change."""

import math

import numpy as np

from .._core.checks import Array

Limits = tuple[float, float]
_SMALL = 0.25  # refit once the curves fill less of the axis than this


def round_step(span: float) -> float:
    power = 10.0 ** math.floor(math.log10(span / 6))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= span / 6.001)


def steady_limits(
    values: Array,
    fixed: tuple[float | None, float | None],
    log: bool,
    current: Limits | None,
    shrink: bool = True,
) -> Limits:
    """Keep ``current`` while the values fit it well; otherwise choose round limits with room to grow."""
    if fixed[0] is not None and fixed[1] is not None:
        return float(fixed[0]), float(fixed[1])
    values = values[np.isfinite(values) & (values > 0 if log else True)]
    if not values.size and current is not None:
        return current
    scale = math.log10 if log else float
    low, high = (scale(values.min()), scale(values.max())) if values.size else (0.0, 1.0)
    if fixed[0] is not None:
        low = scale(fixed[0])
        high = max(high, low)
    if fixed[1] is not None:
        high = scale(fixed[1])
        low = min(low, high)
    if high - low <= 1e-3 * max(abs(low), abs(high)) + 1e-11:  # a constant, give or take round-off
        pad = 0.1 * abs(high) if abs(high) > 1e-10 else 1.0
        low, high = low - pad * (fixed[0] is None), high + pad * (fixed[1] is None)
    span = high - low
    room = 0.03 * span
    if current is not None:
        old_low, old_high = map(scale, current)
        fits = old_low <= low + 1e-6 * span and high <= old_high + 1e-6 * span
        if fits and (not shrink or span + 0.8 * log >= _SMALL * (old_high - old_low)):
            return current
        if not fits:
            room = 0.3 * span
    step = 1.0 if log else round_step(span + room)
    bottom = math.floor((low - room * (not log)) / step) * step
    top = math.ceil((high + room * (not log)) / step) * step
    if not log:  # room to grow never crosses zero
        bottom = max(bottom, 0.0) if low >= -1e-6 * span else bottom
        top = min(top, 0.0) if high <= 0 else top
    if log:
        bottom, top = 10.0**bottom, 10.0**top
    return (bottom if fixed[0] is None else fixed[0]), (top if fixed[1] is None else fixed[1])


def round_levels(values: Array) -> Array:
    """Up to 20 equal bands with round edges, which cover the values."""
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if values.size else (0.0, 1.0)
    step = round_step(max(high - low, 1e-3 * abs(high), 1e-12) / 3)
    first = math.floor(low / step + 1e-6)
    return step * np.arange(first, max(math.ceil(high / step - 1e-6), first + 1) + 1)
