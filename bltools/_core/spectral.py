"""The one grid that all exact solvers share: Chebyshev points on [0, 1], drawn towards the wall."""

from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from .checks import Array


class Grid:
    """Points ``z`` with the matrices that differentiate, integrate and interpolate on them.

    z = a t/(1 + a - t) for Chebyshev points t, so a small ``spread`` a crowds the wall.
    """

    def __init__(self, size: int, spread: float) -> None:
        self.size, self.spread = size, spread
        self._t = (1 - np.cos(np.pi * np.arange(size) / (size - 1))) / 2
        self.z = spread * self._t / (1 + spread - self._t)
        self.z[-1] = 1.0
        self._dz_dt = spread * (1 + spread) / (1 + spread - self._t) ** 2
        self._barycentric = (-1.0) ** np.arange(size)
        self._barycentric[[0, -1]] /= 2
        to_series = np.linalg.inv(chebyshev.chebvander(2 * self._t - 1, size - 1))
        self._to_tail = np.ascontiguousarray(to_series[-4:].T)
        primitives = chebyshev.chebvander(2 * self._t - 1, size) @ chebyshev.chebint(to_series, lbnd=-1)
        self.integral: Array = primitives * self._dz_dt / 2
        self.integral[0] = 0.0
        self.weights: Array = self.integral[-1].copy()

    @cached_property
    def derivative(self) -> Array:
        gaps = self._t[:, None] - self._t + np.eye(self.size)
        matrix = self._barycentric / self._barycentric[:, None] / gaps
        matrix -= np.diag(matrix.sum(axis=1))
        return matrix / self._dz_dt[:, None]

    @cached_property
    def second_derivative(self) -> Array:
        return self.derivative @ self.derivative

    # Transposed forms act on profiles stored along the last axis.
    @cached_property
    def from_wall(self) -> Array:
        return np.ascontiguousarray(self.integral.T)

    @cached_property
    def twice_from_wall(self) -> Array:
        return self.from_wall @ self.from_wall

    @cached_property
    def to_edge(self) -> Array:
        return self.weights[:, None] - self.from_wall

    def interpolation(self, z: Array) -> Array:
        """Rows of weights that give a profile's values at the points ``z``."""
        gaps = (z * (1 + self.spread) / (self.spread + z))[..., None] - self._t
        terms = self._barycentric / (gaps + 1e-100)  # which changes only a gap of zero
        return terms / np.add.reduce(terms, axis=-1, keepdims=True)

    def roughness(self, profiles: Array) -> Array:
        """The last Chebyshev coefficients over the profile's size: small when it is resolved."""
        return np.abs(profiles @ self._to_tail).max(axis=-1) / np.abs(profiles).max(axis=-1)

    def crossing(self, profiles: Array, slopes: Array, level: float | Array) -> Array:
        """Interpolation weights for the point where each row of ``profiles`` first reaches ``level``."""
        rows = np.arange(len(profiles))
        after = np.maximum((level <= profiles.T).argmax(axis=0), 1)
        before = after - 1
        low, high, left, right = profiles[rows, before], profiles[rows, after], self.z[before], self.z[after]
        z = left + (right - left) * (level - low) / (high - low)
        for _ in range(8):
            weights = self.interpolation(z)
            step = (np.vecdot(weights, profiles) - level) / np.vecdot(weights, slopes)
            z = np.minimum(np.maximum(z - step, left), right)
            if np.abs(step).max() < 1e-5:  # Newton's next error is the square of this
                break
        return self.interpolation(z)


@lru_cache(maxsize=32)
def grid(size: int, spread: float) -> Grid:
    return Grid(size, spread)
