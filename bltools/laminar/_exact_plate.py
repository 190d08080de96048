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
    slopes = np.concatenate([0 * slope, slope - 1])
    offsets = np.concatenate([0 * offset, offset])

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
    pairs = _solve_pairs(mesh, gas, cases, 1 + nudge, 0 * nudge)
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
    roughness = mesh.roughness(np.array(integrands)).reshape(6, size).max(axis=0)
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

    ``mach``, ``wall_ratio`` and ``edge_temperature`` broadcast together, so one call solves many plates.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, 0 to 1e6. Full accuracy holds up to 25.
    wall_ratio : float or array or None
        Tw/Te, a ratio of absolute temperatures, above 0. None makes the wall insulated.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. Warns if air passes 2500 K anywhere in the layer, as it would dissociate.
    points : int
        Length of each profile, 3 to 1025. It does not alter accuracy.

    Returns
    -------
    Plate
        Friction, heat transfer, thicknesses and profiles, without units; ``.dimensional(x, pressure)``
        gives them in SI. The recovery factor and the Stanton number refer to the temperature that the
        same plate would reach if it were insulated.

    Notes
    -----
    Write u for u/ue, T for T/Te, C = rho mu/(rho mu)_e and k = (gamma - 1) M^2/2. The layer is similar
    in eta = ue int rho dy/sqrt(2 rho_e mu_e ue x), with a stream function f. In the coordinate s given
    by ds = d(eta)/C, and with a prime for d/ds, the equations are

        f' = C u,    u'' + f u' = 0,    T'' + Pr f T' + 2 Pr k u'^2 = 0.

    At the wall f = u = 0, and T = Tw/Te or, if insulated, T' = 0. Far from it u = T = 1.

    1. Check the arguments, and lay 65 Chebyshev points across the layer, crowded towards the wall
       (``bltools.laminar._plate_batch``, with the grid of ``bltools._core.spectral``).
    2. Guess F = int f ds from a velocity like Blasius'. Steps 2 to 5 are in
       ``bltools.laminar._plate_quadrature``.
    3. Integrate the momentum equation: u' is proportional to exp(-F), and u = 1 at the edge scales it.
    4. Integrate the energy equation, which is linear in T. The answer is 1, plus k times a shape due to
       friction, plus as much of a shape due to conduction as the wall condition needs.
    5. Find C from T by the viscosity law, and integrate C u twice for a better F. Rescale s so that the
       grid just spans the layer. Repeat from step 3 until F changes by less than about 1e-9.
    6. Take every plate through steps 2 to 5 twice (``bltools.laminar._exact_plate``): insulated, for
       the adiabatic wall temperature Taw, and at its own Tw, for the Stanton number on Taw - Tw. An
       insulated plate takes its Stanton number from a wall very slightly warmer than Taw.
    7. If the profiles are not resolved, start again on a grid twice as fine, up to 1025 points. Then
       cf sqrt(Re) = sqrt(2) u'(0), and the thicknesses are integrals of the profiles
       (``bltools.laminar._plate_batch``).

    Right to 1e-7 for Mach 0 to 25, Tw/Te 0.05 to 100 and Pr 0.5 to 2. Beyond that the answer is
    right to 1e-5, or NoSolutionError is raised.

    References
    ----------
    Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Van Driest's Solution".

    E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
    Method, NACA TN 2597 (1952), eqs. 1 to 4.

    Examples
    --------
    >>> round(flat_plate(0.0).cf_sqrt_re, 5)  # Blasius
    0.66411
    >>> round(flat_plate(5.0, edge_temperature=220.0).wall_ratio, 3)
    5.195
    """
    return solve_plates("exact", _solve_exactly, mach, wall_ratio, edge_temperature, gas, points)
