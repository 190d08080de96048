"""Heights across a turbulent layer, which crowd the wall more as its sublayer thins."""

from functools import cached_property, lru_cache

import numpy as np
from scipy.special import lambertw

from .._core.checks import Array

_CROWDING = 3.0  # how closely the outer part is spaced, where the turbulence ends abruptly


class Heights:
    """The wall, then ``size`` - 1 nodes evenly spaced in ln(eta) + 3 eta up to eta = 1.

    More nodes only split the interval next to the wall, where profiles are parabolas. So they can be
    added in mid-march without a jolt.
    """

    def __init__(self, size: int, spacing: float) -> None:
        self.size, self.spacing = size, spacing
        levels = _CROWDING - spacing * np.arange(size - 1)[::-1]
        self.eta: Array = np.append(0.0, lambertw(_CROWDING * np.exp(levels)).real / _CROWDING)
        self.gaps: Array = np.diff(self.eta)
        self.weights: Array = np.convolve(self.gaps, [0.5, 0.5])  # each node's share: the trapezoid rule

    def down_to(self, first: float) -> "Heights":
        """With enough nodes that the first is below ``first``."""
        return heights(
            max(self.size, 2 + int(np.ceil((_CROWDING - np.log(first)) / self.spacing))), self.spacing
        )

    def carry(self, profiles: Array) -> Array:
        """Profiles from fewer nodes."""
        added = self.size - profiles.shape[-1]
        if not added:
            return profiles
        new, (a, b) = self.eta[: added + 1], self.eta[added + 1 : added + 3]
        parabola = [
            (new - a) * (new - b) / (a * b),
            new * (new - b) / (a * (a - b)),
            new * (new - a) / (b * (b - a)),
        ]
        return np.concatenate([profiles[..., :3] @ parabola, profiles[..., 1:]], axis=-1)

    def integral(self, profiles: Array) -> Array:
        """From the wall to each node."""
        total = np.zeros_like(profiles)
        np.cumsum(between(profiles) * self.gaps, axis=-1, out=total[..., 1:])
        return total

    @cached_property
    def every_third(self) -> Array:
        """Three rows, which between them pick each node once."""
        return (np.arange(self.size) % 3 == np.arange(3)[:, None]).astype(float)


heights = lru_cache(maxsize=64)(Heights)


def between(values: Array) -> Array:
    """Halfway from each node to the next."""
    return 0.5 * (values[..., 1:] + values[..., :-1])


def rises(values: Array) -> Array:
    """From each node to the next. It is ``numpy.diff``, without the overhead."""
    return values[..., 1:] - values[..., :-1]


def first_reaching(level: float, profiles: Array, y: Array) -> Array:
    """The height at which each row first reaches a level, or its last height if it never does."""
    rows, has_reached = np.arange(len(profiles)), profiles >= level
    after = np.maximum(has_reached.argmax(axis=1), 1)
    low, high = profiles[rows, after - 1], profiles[rows, after]
    share = (level - low) / np.where(high > low, high - low, np.inf)
    found = y[rows, after - 1] + share * (y[rows, after] - y[rows, after - 1])
    return np.where(has_reached.any(axis=1), found, y[:, -1])
