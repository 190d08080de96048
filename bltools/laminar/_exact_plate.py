"""The exact flat plate: momentum and energy fully coupled."""

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array
from .._core.spectral import Grid
from ..gas import AIR, Gas
from ._plate import Plate
from ._plate_batch import DEFAULT_POINTS, Cases, Solved, solve_plates
from ._plate_quadrature import Heating, Solution, solve

_NUDGE = 5e-7  # relative step in Tw that gives dq/dTw at the adiabatic temperature
_NEAR_ADIABATIC = 0.02


def _solve_pairs(mesh: Grid, gas: Gas, cases: Cases, slope: Array, offset: Array) -> Solution:
    """Solve each case twice: first insulated, then with Tw/Te = slope Tr/Te + offset."""
    kinetic = np.concatenate([cases.kinetic, cases.kinetic])
    slopes = np.concatenate([np.zeros_like(slope), slope - 1])
    offsets = np.concatenate([np.zeros_like(offset), offset])

    def temperature_of(_: Array, shapes: Heating) -> Array:
        temperature = kinetic * shapes.friction
        temperature += 1
        temperature += (slopes * temperature[:, :1] + offsets) * shapes.conduction
        return temperature

    return solve(mesh, gas, np.concatenate([cases.edge_temperature, cases.edge_temperature]), temperature_of)


def _stanton(gas: Gas, cases: Cases, pairs: Solution, excess: Array) -> Array:
    """St sqrt(Re) on Taw - Tw for the second of each pair, whose wall is ``excess`` above its Tr.

    Tr is the recovery temperature with the flow held fixed. It drifts from Taw as the wall
    temperature changes rho mu, and the last factor allows for that.
    """
    size = len(excess)
    recovery = pairs.heating.friction[:, :1]
    drift = cases.kinetic * (recovery[size:] - recovery[:size])
    frozen = pairs.heating.conduction_slope[size:] / (np.sqrt(2) * gas.prandtl * pairs.length[size:])
    return (frozen * excess / (excess + drift))[:, 0]


def _nudged(mesh: Grid, gas: Gas, cases: Cases, nudge: Array) -> tuple[Solution, Array]:
    """Pairs a relative ``nudge`` apart. Their iteration errors are alike, and cancel in the drift."""
    pairs = _solve_pairs(mesh, gas, cases, 1 + nudge, np.zeros_like(nudge))
    recovery = 1 + cases.kinetic * pairs.heating.friction[len(nudge) :, :1]
    return pairs, _stanton(gas, cases, pairs, nudge * recovery)


def _solve_exactly(mesh: Grid, gas: Gas, cases: Cases) -> Solved:
    size = len(cases.kinetic)
    if cases.wall_ratio is None:
        pairs, stanton = _nudged(mesh, gas, cases, np.full((size, 1), _NUDGE))
        wanted = slice(0, size)
    else:
        pairs = _solve_pairs(mesh, gas, cases, np.zeros((size, 1)), cases.wall_ratio)
        wanted = slice(size, None)
        recovery = 1 + cases.kinetic * pairs.heating.friction[wanted, :1]
        nudge = cases.wall_ratio / recovery - 1
        nudge[np.abs(nudge) < _NUDGE] = _NUDGE
        stanton = _stanton(gas, cases, pairs, nudge * recovery)
        near = np.flatnonzero((np.abs(nudge) < _NEAR_ADIABATIC) & (cases.kinetic > 0))
        if near.size:
            stanton[near] = _nudged(mesh, gas, cases.take(near), nudge[near])[1]
    *profiles, shapes = pairs
    layer = Solution(*(p[wanted] for p in profiles), Heating(*(p[wanted] for p in shapes)))  # type: ignore[call-arg,arg-type]
    integrands = (pairs.rho_mu * pairs.velocity, pairs.rho_mu * pairs.temperature, shapes.conduction)
    roughness = mesh.roughness(np.stack(integrands)).reshape(6, size).max(axis=0)
    return Solved(layer, shapes.friction[:size, 0], stanton, roughness)


def flat_plate(
    mach: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    points: int = DEFAULT_POINTS,
) -> Plate:
    """Solve the laminar boundary-layer equations on a flat plate, with no further approximation.

    ``wall_ratio`` is Tw/Te, or None for an insulated wall; it broadcasts with ``mach`` and
    ``edge_temperature`` (K). ``points`` is the length of each profile, and does not alter accuracy.

    Right to 1e-7 for Mach 0 to 25, Tw/Te 0.05 to 100 and Pr 0.5 to 2. Beyond that the answer is
    right to 1e-5, or NoSolutionError is raised. The recovery factor and the Stanton number refer
    to the temperature that the same plate would reach if it were insulated.

    >>> round(flat_plate(0.0).cf_sqrt_re, 5)  # Blasius
    0.66411
    >>> round(flat_plate(5.0, edge_temperature=220.0).wall_ratio, 3)
    5.195
    """
    return solve_plates("exact", _solve_exactly, mach, wall_ratio, edge_temperature, gas, points)
