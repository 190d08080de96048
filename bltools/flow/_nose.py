"""Pressures near a stagnation point, where the speed hangs on their last digit."""

import numpy as np

from .._core.checks import Array


def _fit(s: Array, ratio: Array, error: Array) -> Array | None:
    """The simplest polynomial with a peak at the start that the values allow, if there is one."""
    for powers in ([0, 2], [0, 2, 4], [0, 2, 4, 6], [0, 2, 3, 4]):
        if len(powers) >= len(s):
            return None
        terms = (s[:, None] / s[-1]) ** powers
        factors = np.linalg.lstsq(terms / error[:, None], ratio / error)[0]
        fitted = terms @ factors
        if (
            factors[1] < 0
            and np.all(np.abs(fitted - ratio) <= 1.5 * error)
            and np.all(fitted[1:] < fitted[0])
        ):
            return np.asarray(fitted)
    return None


def at_rest_within_rounding(
    s: Array, ratio: Array, error: Array, total_error: float, is_blunt: bool
) -> tuple[Array, Array]:
    """p/p0 that starts from exactly 1 and falls smoothly, if only rounding keeps it from doing so; and its error.

    ``error`` is the rounding of each ratio, and ``total_error`` the relative rounding of p0. On a nose that
    ``is_blunt`` the flow must start from rest, so there p0 need only be near the first pressure.
    """
    fall, miss = ratio[0] - ratio, abs(ratio[0] - 1)
    allowed = 0.02 * fall.max() if is_blunt else min(total_error, 1e-3 * fall.max())
    if miss > allowed + error[0] or fall.max() < 20 * error[0] or fall.max() <= 0:
        return ratio, error
    is_noisy = np.cumprod(error > 1e-3 * np.abs(fall)) > 0
    size = min(max(int(is_noisy.sum()) + 1, 6), len(s))
    while error[0] > 0 and is_noisy[1] and size >= 4:
        fitted = _fit(s[:size], ratio[:size], np.maximum(error[:size], 1e-3 * error[0]))
        if fitted is not None:
            return np.append(fitted, ratio[size:]) / fitted[0], np.append(1e-3 * error[:size], error[size:])
        size = size * 3 // 4
    # At a sharp edge the pressure falls in proportion to s, and at a stagnation point to its square.
    is_square = len(s) > 2 and fall[2] > fall[1] * (s[2] / s[1]) ** 1.5 > 0
    is_at_rest = (is_blunt or is_square or miss <= error[0]) and fall[1:-1].min(initial=1) > 0
    return ratio / ratio[0] if is_at_rest else ratio, error


def is_blunt(s: Array, radius: Array | None) -> bool:
    """Whether the wall leaves the axis nearly at right angles."""
    return radius is not None and bool(radius[0] == 0 and radius[1] > 0.9 * s[1])
