"""The flat-plate equations, solved by iterating their closed-form integrals.

With C = rho mu/(rho mu)_e and the coordinate s given by ds = d(eta)/C, the equations are

    f' = C u,    u'' + f u' = 0,    T'' + Pr f T' + 2 Pr k u'^2 = 0,    k = (gamma - 1) M^2/2.

Given F = integral of f, the last two integrate exactly, and C enters only through F. Each pass
rescales s = L z so that F ends at a fixed value. The domain then fits the layer by itself, and the
oscillation that Crocco damped with a geometric mean is removed. Rows of every array are cases.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._core.checks import Array
from .._core.spectral import Grid
from ..errors import NoSolutionError
from ..gas import Gas
from ..gas._in_solvers import rho_mu_law

SPREAD = 1.0
_DECAY = 27.0  # shear and heat flux fall by exp(-_DECAY) across the domain
_MAX_PASSES = 300


class Heating(NamedTuple):
    """T/Te = 1 + k friction + (Tw - Tr)/Te conduction, with Tr/Te = 1 + k friction(0)."""

    friction: Array
    conduction: Array
    conduction_slope: Array  # minus d(conduction)/dz at the wall


class Solution(NamedTuple):
    length: Array  # L
    velocity: Array
    slope: Array  # du/dz
    temperature: Array
    rho_mu: Array  # C
    heating: Heating


def heating(grid: Grid, prandtl: float, exponent: Array, decays: Array, wall_slope: Array) -> Heating:
    """The two temperature shapes for F = ``exponent``. ``decays`` are exp(-F), exp(-Pr F) and exp((Pr - 2) F)."""
    if prandtl <= 2:
        source = decays[1] * np.dot(decays[2], grid.from_wall)
    else:
        # The integrating factor would grow and swamp the wall values, so collocate instead.
        rate = prandtl * exponent @ grid.derivative.T
        matrices = np.eye(grid.size) + grid.integral * rate[:, None, :]
        source = np.linalg.solve(matrices, (decays[0] ** 2 @ grid.from_wall)[..., None])[..., 0]
    conduction = np.dot(decays[1], grid.to_edge)
    scale = np.reciprocal(conduction[:, :1])
    return Heating(
        np.dot(source, grid.to_edge) * (2 * prandtl * wall_slope * wall_slope), conduction * scale, scale
    )


@lru_cache(maxsize=32)
def _first_exponent(grid: Grid, final_exponent: float) -> Array:
    """F for a velocity that rises like Blasius'."""
    moments = np.tanh(np.sqrt(0.6 * final_exponent) * grid.z)[None, :] @ grid.twice_from_wall
    return np.asarray(moments * (final_exponent / moments[0, -1]))


def solve(
    grid: Grid,
    gas: Gas,
    edge_temperature: Array,
    temperature_of: Callable[[Array, Heating], Array],
    tolerance: float = 1e-9,
) -> Solution:
    """Iterate to convergence. ``temperature_of(u, heating)`` applies the wall condition."""
    final_exponent = _DECAY / min(gas.prandtl, 1.0)
    rho_mu_at = rho_mu_law(gas, edge_temperature)
    rates = np.array([-1.0, -gas.prandtl, min(gas.prandtl - 2, 0.0)])[:, None, None]
    exponent = _first_exponent(grid, final_exponent).repeat(len(edge_temperature), axis=0)
    relaxation, previous_change = 1.12, np.inf  # errors mostly keep their sign, so overshoot a little
    for _ in range(_MAX_PASSES):
        decays = np.exp(rates * exponent)
        velocity = np.dot(decays[0], grid.from_wall)
        wall_slope = np.reciprocal(velocity[:, -1:])
        velocity *= wall_slope
        shapes = heating(grid, gas.prandtl, exponent, decays, wall_slope)
        temperature = temperature_of(velocity, shapes)
        rho_mu = rho_mu_at(temperature)
        moments = np.dot(rho_mu * velocity, grid.twice_from_wall)
        length_squared = final_exponent / moments[:, -1:]
        step = moments * length_squared - exponent
        change = np.abs(step).max()
        if not change >= tolerance * final_exponent / _DECAY:
            if not (change >= 0 and temperature.min() > 0):
                break
            return Solution(
                np.sqrt(length_squared), velocity, decays[0] * wall_slope, temperature, rho_mu, shapes
            )
        if change > 0.9 * previous_change:
            relaxation = max(0.7 * relaxation, 0.3)
        exponent += relaxation * step
        previous_change = change
    raise NoSolutionError("the flat-plate iteration did not converge")
