"""What the laminar and turbulent marches share: differences between steps, and the edge as they see it."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.interpolate import CubicHermiteSpline, CubicSpline

from .._core.checks import Array
from .._core.validity import warn
from ..flow._mesh import GAUSS_NODES, Mesh

_TO_CUBIC = np.linalg.inv(np.vander(GAUSS_NODES, increasing=True))


class Sampled:
    """Several functions of s, as a cubic through each interval's four Gauss points.

    That spares every step a visit to the edge.
    """

    def __init__(self, mesh: Mesh, start: float, functions: Callable[[Array], Sequence[Array]]) -> None:
        self._nodes, self._probes = np.append(start, mesh.s), mesh.points.ravel()
        self._probed = np.array(functions(self._probes))
        self._cubics = _TO_CUBIC @ self._probed.T.reshape(len(mesh.s), len(GAUSS_NODES), -1)

    def at(self, s: float) -> list[float]:
        node = self._nodes.searchsorted(s) - 1
        start, end = self._nodes[node : node + 2].tolist()
        t = (s - start) / (end - start)
        return np.dot((1.0, t, t * t, t**3), self._cubics[node]).tolist()

    def bumps(self, start: float, end: float, first: Sequence[float], last: Sequence[float]) -> Array:
        """How far the leading functions stray from straight lines between their values at the ends of a step."""
        inside = slice(self._probes.searchsorted(start), self._probes.searchsorted(end))
        share = (self._probes[inside] - start) / (end - start)
        before, after = np.array([first, last])[..., None]
        return np.abs(self._probed[: len(first), inside] - (after - before) * share - before).max(
            axis=1, initial=0
        )


def extrapolation(known: list[float], s: float) -> Array:
    """Weights of the known values in the value at ``s``."""
    weights = [1.0] * len(known)
    for i, a in enumerate(known):
        for b in known:
            if b != a:
                weights[i] *= (s - b) / (a - b)
    return np.array(weights)


def backward_difference(known: list[float], s: float) -> tuple[float, Array]:
    """Weights of the new value and of the known ones in the derivative at ``s``."""
    return sum(1 / (s - a) for a in known), extrapolation(known, s) / (np.array(known) - s)


def blend(weights: Array, profiles: Array) -> Array:
    """A weighted sum over the steps, which lie along the first axis."""
    return weights @ profiles.swapaxes(0, 1)


def distance_to_separation(s: Sequence[float], shear: Sequence[float]) -> float:
    """The square of the shear falls linearly into separation (Goldstein), so extrapolate its last two values."""
    if len(s) < 2 or shear[-1] >= shear[-2]:
        return np.inf
    return (s[-1] - s[-2]) * shear[-1] ** 2 / (shear[-2] ** 2 - shear[-1] ** 2)


def between_steps(places: Sequence[float], values: Array) -> Callable[[Array], Array]:
    """A curve through ``values``, which have a row for each step."""
    if len(places) == 1:
        return lambda s: np.repeat(values, len(s), axis=0)
    s = np.array(places)
    slopes = CubicSpline(s, values)(s, 1)
    if len(s) > 2:
        # Behind a corner in the edge the steps are tiny and steep, and a spline would ring far upstream.
        widths = np.diff(s)
        local, secants = (
            np.gradient(values, s, axis=0, edge_order=2),
            np.abs(np.diff(values, axis=0)) / widths[:, None],
        )
        slopes = np.where(np.abs(slopes - local) <= 0.1 * np.abs(local), slopes, local)
        sudden = np.flatnonzero(widths[1:] < 0.45 * widths[:-1])
        slopes[sudden + 1] = np.clip(slopes[sudden + 1], -2 * secants[sudden], 2 * secants[sudden])
    return CubicHermiteSpline(s, values, slopes)


def temperature_ratio(u: Array, excess: Array, kinetic: Array) -> Array:
    """T/Te from u/ue and the total enthalpy's excess, with a row for each value of (gamma - 1) M^2/2."""
    return (1 + kinetic[:, None]) * (1 + excess) - kinetic[:, None] * u**2


def stanton_number(
    x: Array, flux: Array, driving: Array, edge_temperature: Array, rise: Array, uniform: Array
) -> Array:
    """``flux`` is q/(rho_e ue cp), ``driving`` is Taw - Tw and ``rise`` is T0 - Te, all in kelvin.

    Where Tw is Taw, the answer is ``uniform``: that of a slight, uniform change in wall temperature.
    """
    is_clear = np.abs(driving) > 1e-4 * rise + 1e-8 * (edge_temperature + rise)
    stanton = np.divide(flux, driving, out=uniform.copy(), where=is_clear)
    is_misleading = (np.abs(driving) < 0.25 * rise) & (np.abs(stanton - uniform) > 0.5 * uniform)
    if is_misleading.any():
        warn(
            f"the wall is near its recovery temperature at x = {x[is_misleading][0]:.3g} m, where the "
            "Stanton number, a ratio of two small quantities, means little; the heat flux is unaffected"
        )
    return stanton
