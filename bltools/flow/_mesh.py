"""A fine mesh along the wall, so that integrals do not depend on how the user sampled the edge."""

from typing import NamedTuple

import numpy as np

from .._core.checks import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
GAUSS_NODES, GAUSS_WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


class Mesh(NamedTuple):
    """Nodes ``s`` just past the start, and the Gauss points of the interval that ends at each.

    Integrands are often infinite or 0/0 at the start, so it is never a node. ``s[first]`` stands in
    for it; the nodes before that only lead the integrals up to it.
    """

    s: Array
    points: Array
    weights: Array
    first: int

    def integral(self, at_points: Array) -> Array:
        """The integral from the start to each node."""
        return np.cumsum((at_points * self.weights).sum(axis=1))

    def log_integral(self, log_at_points: Array) -> Array:
        """The same in logarithms, for high powers of a velocity that starts from nothing."""
        largest = log_at_points.max(axis=1)
        pieces = (np.exp(log_at_points - largest[:, None]) * self.weights).sum(axis=1)
        return np.logaddexp.accumulate(np.log(pieces) + largest)

    def between(self, at_nodes: Array) -> Array:
        """Values at the Gauss points, by linear interpolation."""
        return np.interp(self.points, self.s, at_nodes)


def mesh(stations: Array, start: float = 0.0) -> Mesh:
    """Nodes that include every station after ``start``, and crowd towards it."""
    stations = stations[stations > start]
    length = stations[-1] - start
    stand_in = 1e-7 * min(length, 100 * (stations[0] - start))
    stand_in = max(stand_in, 1e-11 * start)
    first = 20
    graded = stand_in * 1.25 ** np.arange(-first, np.log(0.03 * length / stand_in) / np.log(1.25))
    extra = start + np.concatenate([graded, np.linspace(0, length, 201)[6:-1]])
    # A node almost on top of a station would add nothing but round-off to differences.
    after = np.minimum(np.searchsorted(stations, extra), len(stations) - 1)
    gaps = np.minimum(np.abs(stations[after] - extra), np.abs(extra - stations[np.maximum(after - 1, 0)]))
    s = np.union1d(stations, extra[gaps > 1e-3 * np.minimum(extra - start, 0.03 * length)])
    widths = np.diff(s, prepend=start)[:, None]
    return Mesh(s, s[:, None] - widths * (1 - GAUSS_NODES), widths * GAUSS_WEIGHTS, first)


def first_crossing(s: Array, excess: Array) -> tuple[int, float | None]:
    """How many nodes come before ``excess`` turns positive, and where it does, if it does."""
    passed = ~(excess < 0)
    if not passed.any():
        return len(s), None
    after = int(np.argmax(passed))
    if after == 0 or not np.isfinite(excess[after]):
        return after, float(s[after])
    near = slice(max(after - 2, 0), after + 1)
    where = float(np.interp(0, excess[after - 1 : after + 1], s[after - 1 : after + 1]))
    if after > 1 and np.all(np.diff(excess[near]) > 0):  # inverse quadratic interpolation
        (a, b, c), (p, q, r) = excess[near], s[near]
        where = p * b * c / (a - b) / (a - c) + q * a * c / (b - a) / (b - c) + r * a * b / (c - a) / (c - b)
    return after, float(np.clip(where, s[after - 1], s[after]))


def attached(nodes: Mesh, fine: dict[str, Array], excess: Array) -> tuple[dict[str, Array], float | None]:
    """Cut values at the nodes down to the layer proper, which separates where ``excess`` turns positive."""
    size, separation = first_crossing(nodes.s[nodes.first :], excess[nodes.first :])
    return {
        name: values[nodes.first : nodes.first + max(size, 1)] for name, values in fine.items()
    }, separation
