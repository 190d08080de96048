"""Cohen and Reshotko's correlations, computed from our own similar solutions at Prandtl number 1."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev
from scipy.interpolate import CubicSpline

from .._core.checks import Array, number
from .._core.fields import quantity, result_class
from ..errors import NoSolutionError
from ..result import Result
from ._newton import Station, solve
from ._similar import favourable, integrals, wall_shear_of

COLDEST, HOTTEST = -1.0, 2.0
_GREATEST_BETA = 2.0  # where the report's solutions end
_POINTS = 401


@result_class
class Correlation(Result):
    """The similar solutions for one wall, from separation to beta = 2, made by ``correlation``.

    They are the curves of Figures 2 to 8 of Cohen and Reshotko's NACA Report 1294.
    """

    s_w: float = quantity("Tw/T0 − 1")
    beta: Array = quantity("pressure-gradient parameter")
    n: Array = quantity("correlation number")
    l: Array = quantity("shear parameter")
    momentum_parameter: Array = quantity("N")
    heat: Array = quantity("2l over the analogy parameter; finite at separation")
    analogy: Array = quantity("Cf Re/Nu")
    h_tr: Array = quantity("transformed shape factor")
    thickness_ratio: Array = quantity("transformed 99.5% thickness over θ")


@cache
def _series() -> Array:
    """Chebyshev coefficients in S_w and in wall shear, which passes smoothly through the fold."""
    walls, shares = chebyshev.chebpts2(17), chebyshev.chebpts2(25)[::-1]
    table = np.empty((len(walls), len(shares), 6))
    for row, s_w in zip(table, COLDEST + (HOTTEST - COLDEST) * (walls + 1) / 2, strict=True):
        station = Station(_GREATEST_BETA, 1.0, 1.0, s_w)
        point = favourable(station)
        assert point is not None
        greatest = shear = wall_shear_of(point)
        point = point._replace(tangent=0 * point.tangent, beta_tangent=0.0)
        for entry, wanted in zip(row, greatest * (shares + 1) / 2, strict=True):
            step, shear = wanted - shear, wanted
            near = replace(station, beta=point.beta + step * point.beta_tangent)
            point = solve(
                point.space,
                near,
                point.profiles + step * point.tangent,
                (point.space.derivative[0], shear),
                1e-4,
            )
            if point is None:
                raise NoSolutionError("the similar solutions behind the correlations did not converge")
            entry[:] = point.beta, *integrals(point, s_w)
    to_wall, to_share = (np.linalg.inv(chebyshev.chebvander(x, len(x) - 1)) for x in (walls, shares))
    dense = chebyshev.chebvander(np.linspace(-1, 1, _POINTS), len(shares) - 1) @ to_share
    return np.einsum("iw,wsq,ps->iqp", to_wall, table, dense, optimize=True)


def correlation(s_w: float) -> Correlation:
    """Cohen and Reshotko's correlation curves for one wall temperature.

    Parameters
    ----------
    s_w : float
        S_w = Tw/T0 - 1, from -1 to 2: negative on a cooled wall, 0 on an insulated one. No unit.

    Returns
    -------
    Correlation
        Arrays without units, from separation to beta = 2. Above an ``s_w`` of about 1.3 they end sooner,
        because the velocity overshoot drives the momentum thickness towards zero.

    Notes
    -----
    The curves are interpolated from our own solutions, at Pr = 1, of the equations of ``similar``:

        f''' + f f'' + beta (1 + S - f'^2) = 0,    S'' + f S' = 0,

    where f' = u/ue, S is the total enthalpy over its edge value minus 1, and beta is the pressure-gradient
    parameter. With t = int f'(1 - f') d(eta), the momentum thickness in the scaled height eta,

        n = -beta t^2,    l = t f''(0),    H_tr = int (1 - f' + S) d(eta)/t,
        N = 2 [n (H_tr + 2) + l],    heat = -t S'(0)/S_w,    analogy = Cf Re/Nu = 2 l/heat.

    The curves are not single-valued in n near separation on a cooled wall, nor in a strong acceleration
    on a heated one. The report's own go no hotter than S_w = 1.

    References
    ----------
    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), eqs. 21, 22, 29 and 30, Table II and
    Figures 2 to 8.

    Examples
    --------
    >>> round(float(correlation(0.0).n[0]), 4)  # separation
    0.0681
    """
    s_w = number("s_w", s_w, at_least=COLDEST, at_most=HOTTEST)
    place = 2 * (s_w - COLDEST) / (HOTTEST - COLDEST) - 1
    beta, shear, heat, theta, delta_star, delta = np.array(chebyshev.chebval(place, _series()))
    shear = np.maximum(shear, 0.0)
    # Over a very hot wall the overshoot drives theta through zero, and the parameters lose their meaning.
    kept = theta > 0.02
    columns = {
        "beta": beta,
        "n": -beta * theta**2,
        "l": theta * shear,
        "momentum_parameter": 2 * theta * (shear - beta * (delta_star + 2 * theta)),
        "heat": theta * heat,
        "analogy": 2 * shear / heat,
        "h_tr": delta_star / theta,
        "thickness_ratio": delta / theta,
    }
    return Correlation(s_w=s_w, **{name: column[kept] for name, column in columns.items()})


class Lookup:
    """One wall's correlation as functions of n, over the range in which they are single-valued.

    ``at`` gives l, heat, H, the thickness ratio and N along the first axis.
    """

    def __init__(self, s_w: float) -> None:
        curves = correlation(s_w)
        n, beta = curves.n, curves.beta
        columns = np.array(
            [curves.l, curves.heat, curves.h_tr, curves.thickness_ratio, curves.momentum_parameter]
        )
        adverse, favourable = int(np.argmax(n)), int(np.argmin(n))
        if favourable < len(n) - 1:  # n turns back, so stop before its functions become infinitely steep
            favourable = int(np.argmax(beta > 0.75 * beta[favourable]))
        self.greatest, self.least, self.reversal_beta = (
            float(n[adverse]),
            float(n[favourable]),
            float(beta[favourable]),
        )
        span = slice(adverse, favourable + 1)
        self._n, self._columns = n[span][::-1], columns[:, span][:, ::-1]
        rising = slice(int(np.argmin(beta)) + 20, None)
        self.at_beta = CubicSpline(beta[rising], np.vstack([columns, n])[:, rising], axis=1)
        # Past the most favourable solution, carry on along the chord of the last half of the range.
        self._extension = (self._columns[:, 0] - self._inside(np.array([self.least / 2]))[:, 0]) / (
            self.least / 2
        )
        # The shape ratios level off, except that H goes on falling in proportion to the cooling.
        self._extension[2:4] *= max(-s_w, 0.0), 0.0

    def _inside(self, n: Array) -> Array:
        return np.array([np.interp(n, self._n, column) for column in self._columns])

    def at(self, n: Array) -> Array:
        return self._inside(n) + self._extension[:, None] * np.minimum(n - self.least, 0)

    def tangent(self, beta: float) -> tuple[float, float]:
        """A and B of the line N = A + B n that touches the curve at ``beta``."""
        (momentum, n), (d_momentum, d_n) = self.at_beta(beta)[-2:], self.at_beta(beta, 1)[-2:]
        return float(momentum - d_momentum / d_n * n), float(d_momentum / d_n)

    def adverse_slope(self) -> float:
        """B of the least-squares line from the flat plate's N over all adverse gradients."""
        n = np.linspace(0, self.greatest, 101)
        momentum = self._inside(n)[-1]
        return float(n @ (momentum - momentum[0]) / (n @ n))


lookup = lru_cache(maxsize=256)(Lookup)


class WallLookup:
    """Lookups for a wall temperature that changes from node to node, blended between a few levels."""

    def __init__(self, s_w: Array) -> None:
        levels = np.linspace(s_w.min(), s_w.max(), 1 + int(np.ceil(np.ptp(s_w) / 0.1 - 1e-9)))
        self._lookups = [lookup(float(level)) for level in levels]
        spacing = levels[1] - levels[0] if len(levels) > 1 else np.inf
        self._shares = np.maximum(1 - np.abs(s_w - levels[:, None]) / spacing, 0)
        self.greatest = np.array([one.greatest for one in self._lookups]) @ self._shares
        self.least = np.array([one.least for one in self._lookups]) @ self._shares

    def at(self, n: Array) -> Array:
        result = np.zeros((5, len(n)))
        for one, shares in zip(self._lookups, self._shares, strict=True):
            used = np.flatnonzero(shares)
            # Scale adverse values, so that every level reaches separation together.
            scaled = np.where(n[used] > 0, n[used] * one.greatest / self.greatest[used], n[used])
            result[:, used] += shares[used] * one.at(scaled)
        return result
