"""Heat transfer behind changes of wall temperature, as a sum of the book's unheated starts (eq. 3.70).

One thermal thickness cannot hold a warm outer layer over a cooled inner one, so the book's energy integral
fails where the wall swings back towards its recovery temperature. The energy equation is linear, though.
"""

import numpy as np

from .._core.checks import Array

_EXPONENT = 0.8 / 7  # behind a step at x0, St is (1 - x0/x)^-_EXPONENT times that of a uniform wall
_SOURCES, _CHUNK = 400, 4096


def swings_back(wall_temperature: Array, driving: Array) -> bool:
    """Whether the wall takes Taw - Tw to less than half of what it was, or past zero."""
    greatest = np.abs(driving).max()
    before = (np.maximum.accumulate(sign * driving) for sign in (1, -1))
    has_fallen = any(
        np.any((earlier > 0.1 * greatest) & (sign * driving < 0.5 * earlier))
        for sign, earlier in zip((1, -1), before, strict=True)
    )
    return bool(has_fallen and np.ptp(wall_temperature) > 0.25 * greatest)


def felt_difference(growth: Array, driving: Array) -> Array:
    """The uniform Taw - Tw that gives the same heat flux. ``growth`` is in proportion to x on a plate."""
    path = np.cumsum(
        np.abs(np.diff(driving, prepend=driving[0])) / (np.ptp(driving) or 1)
        + np.diff(growth, prepend=0) / growth[-1]
    )
    kept = np.searchsorted(path, np.linspace(path[0], path[-1], _SOURCES))
    kept = np.union1d(kept, np.maximum(kept - 1, 0)) if len(path) > 2 * _SOURCES else np.arange(len(path))
    kept = kept[np.diff(growth[kept], prepend=-1) > 0]
    slopes, felt = np.diff(driving[kept]) / np.diff(growth[kept]), np.empty_like(driving)
    for start in range(0, len(growth), _CHUNK):
        here = growth[start : start + _CHUNK, None]
        integral = here * np.maximum(1 - growth[kept] / here, 0) ** (1 - _EXPONENT) / (1 - _EXPONENT)
        felt[start : start + _CHUNK] = driving[0] - np.diff(integral) @ slopes
    return felt
