"""The turbulent layer's equations at one station, as finite differences, solved by Newton's method.

The height is eta = int (rho/rho_e) dy/L, from 0 to 1, and a prime is d/d(eta). The unknowns are the stream
function f, the height y/L, the velocity u/ue, the total enthalpy's excess S, and Spalart and Allmaras' n.
With T the temperature, C = mu/T and E = mu_t/T, each over its edge value, and d/dX = (ue L^2/nu_e) d/dx,

    f' = u,    y' = T,    T = (1 + k)(1 + S) - k u^2
    ((C + E) u')' + V u' + beta (T - u^2)             = u du/dX
    (K S' + 2k/(1 + k) (C + E - K) u u')' + V S'      = u dS/dX,    K = C/Pr + E/Prt

where V = df/dX + growth f - blowing is the flow across the grid, towards the wall.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs, dgtsv

from .._core.checks import Array
from . import _eddy_viscosity as eddy
from ._march_grid import Heights, between, first_reaching, rises

F, Y, U, S, N = range(5)  # rows of the profiles; Cebeci and Smith's model has no N
_LEAST_NUDGES = np.array([[1e-4], [1e-9], [1e-4], [1e-2], [1e-2]])


class Station(NamedTuple):
    """The coefficients at one place. d/dX of the profiles is ``rate`` times them plus ``history``."""

    prandtl: float
    rho_mu: Callable[[Array], Array]  # C as a function of T
    kinetic: float  # k = (gamma - 1) M^2/2
    reynolds: float  # ue L/nu_e
    beta: float  # d(ln ue)/dX
    growth: float  # d(ln rho_e ue R L)/dX
    blowing: float  # j L/mu_e
    wall: float | None  # S at the wall, or None if the heat flux is given
    heat: float  # q L/(mu_e cp T0)
    intermittency: float
    thinning: float = 0.0  # d(ln nu_e)/dX
    rate: float = 0.0
    history: Array | None = None

    def temperature(self, profiles: Array) -> Array:
        return (1 + self.kinetic) * (1 + profiles[S]) - self.kinetic * profiles[U] ** 2


class Frozen(NamedTuple):
    """The part of Cebeci and Smith's model that each iteration takes from the one before."""

    layer: eddy.WholeLayer
    is_outer: Array


class Terms(NamedTuple):
    """Parts of the balances. The first three are at the wall, and the others between the nodes."""

    stress: Array  # (mu du/dy) L/(mu_e ue)
    heat: Array
    inflow: Array  # V at the nodes
    eddy_ratio: Array  # mu_t/mu
    conduction: Array  # K
    work: Array


def _steadied(diffusivity: Array, convection: Array) -> Array:
    """Raised where convection outruns it, outside the layer, or the profiles would wiggle there."""
    squared = diffusivity * diffusivity
    return np.sqrt(np.sqrt(squared * squared + convection))


def _mixing(
    layer: eddy.WholeLayer, station: Station, profiles: Array, slope: Array, t: Array, c: Array
) -> tuple[Array, Array]:
    return layer.inner_and_outer(station.reynolds * np.abs(slope) / t, between(profiles[Y]), t, c * t)


def _freeze(grid: Heights, station: Station, profiles: Array, is_outer: Array | None) -> Frozen:
    u, y, t = profiles[U], profiles[Y], station.temperature(profiles)
    c, slope = station.rho_mu(t), rises(u) / grid.gaps
    drive = station.beta * t[0]
    stress = 0.5 * ((c[0] + c[1]) * slope[0] + drive * grid.gaps[0] - station.blowing * u[1])
    layer = eddy.WholeLayer.of(
        stress, station.blowing, station.beta, t[0], c[0] * t[0], station.reynolds,
        thickness=first_reaching(0.995, u[None], y[None])[0],
        deficit=abs(grid.weights @ (t * (1 - u))),
        theta=grid.weights @ (u * (1 - u)),
    )  # fmt: skip
    if is_outer is None:
        # The lesser value holds round the crossover, so that it may shift without a jump.
        inner, outer = _mixing(layer, station, profiles, slope, between(t), between(c))
        is_outer = np.cumsum(inner > outer) > 2
    return Frozen(layer, is_outer)


def _residuals(
    grid: Heights, station: Station, profiles: Array, frozen: Frozen | None
) -> tuple[Array, Terms]:
    """What is left of each equation at each node. A middle axis of ``profiles`` holds several trials."""
    f, y, u, s = profiles[:N]
    k, widths = station.kinetic, grid.weights[1:-1]
    t = station.temperature(profiles)
    c = station.rho_mu(t)
    t_between, c_between, u_between = between(t), between(c), between(u)
    rise = rises(profiles)
    slopes = rise[U:] / grid.gaps
    changes = station.rate * profiles
    if station.history is not None:
        changes += station.history[:, None]
    inflow = changes[F] + station.growth * f - station.blowing
    convection = (between(inflow) * (0.5 * grid.gaps)) ** 2
    convection *= convection

    if frozen is None:
        n, nu = profiles[N], c * t * t
        chi = n / nu
        eddy_ratio = station.intermittency * eddy.damped(between(chi))
    else:
        inner, outer = _mixing(frozen.layer, station, profiles, slopes[0], t_between, c_between)
        nu_t = np.where(frozen.is_outer, outer, np.minimum(inner, outer))
        eddy_ratio = station.intermittency * nu_t / (c_between * t_between * t_between)
    viscous = c_between * (1 + eddy_ratio)
    conduction = c_between * (1 / station.prandtl + eddy_ratio / eddy.TURBULENT_PRANDTL)
    work = (2 * k / (1 + k)) * (viscous - conduction) * u_between * slopes[0]
    conduction = _steadied(conduction, convection)
    stress, heat = _steadied(viscous, convection) * slopes[0], conduction * slopes[1] + work

    left = np.empty_like(profiles)
    inside = left[U:, :, 1:-1]
    inside[...] = inflow[:, 1:-1] * between(rise[U:]) - (widths * u[:, 1:-1]) * changes[U:, :, 1:-1]
    drive = station.beta * (t - u * u)
    inside[0] += rises(stress) + widths * drive[:, 1:-1]
    inside[1] += rises(heat)
    if frozen is None:
        n_y, n_inside, chi = slopes[2] / t_between, n[:, 1:-1], chi[:, 1:-1]
        diffusivity = between(nu + (1 + eddy.CB2) * n) / (eddy.SIGMA * t_between * t_between)
        diffusion = rises(_steadied(diffusivity, convection) * t_between * slopes[2])
        diffusion -= (eddy.CB2 / eddy.SIGMA) * n_inside * rises(n_y)
        ratio = eddy.damped(chi)
        # The stress varies far more slowly than the slope, so it gives the better vorticity at a node.
        vorticity = station.reynolds * np.abs(between(viscous * slopes[0]))
        vorticity /= (c * t)[:, 1:-1] * (1 + station.intermittency * ratio)
        source = eddy.net_production(n_inside, chi, ratio, vorticity, y[:, 1:-1])
        inside[2] += diffusion / t[:, 1:-1] + widths * (source - station.thinning * u[:, 1:-1] * n_inside)

    # The half cell next to the wall carries the fluxes down to it.
    wall_stress = stress[:, 0] + 0.5 * (drive[:, 0] * grid.gaps[0] - station.blowing * rise[U, :, 0])
    wall_heat = heat[:, 0] - 0.5 * station.blowing * rise[S, :, 0]
    left[F, :, 1:], left[Y, :, 1:] = rise[F] - u_between * grid.gaps, rise[Y] - t_between * grid.gaps
    left[:, :, 0], left[U:, :, -1] = profiles[:, :, 0], profiles[U:, :, -1]
    left[S, :, 0] = wall_heat - station.heat if station.wall is None else s[:, 0] - station.wall
    left[U, :, -1] -= 1.0
    left[N:, :, -1] -= eddy.OUTSIDE
    return left, Terms(wall_stress, wall_heat, inflow, eddy_ratio, conduction, work)


@lru_cache(maxsize=64)
def _band_places(unknowns: int, size: int) -> tuple[Array, Array, Array]:
    """For each entry of the banded Jacobian: its place among the trials' residuals, its own, and its nudge's."""
    equation, unknown, node, shift = np.meshgrid(
        *map(range, (unknowns, unknowns, size)), (-1, 0, 1), indexing="ij"
    )
    other, band = node + shift, unknowns + 2
    row, column = node * unknowns + equation, other * unknowns + unknown
    is_kept = (other >= 0) & (other < size) & (np.abs(row - column) <= band)
    places = (
        (equation * 3 * unknowns + 3 * unknown + other % 3) * size + node,
        column * (3 * band + 1) + 2 * band + row - column,
        unknown * size + other,
    )
    return places[0][is_kept], places[1][is_kept], places[2][is_kept]


def _factorised(
    grid: Heights, station: Station, profiles: Array, frozen: Frozen | None
) -> tuple[Array, Terms, Array, Array]:
    """The residuals and the Jacobian's LU. An equation sees only three nodes, so every third is nudged at once."""
    unknowns, band = len(profiles), len(profiles) + 2
    nudges = 1e-7 * (np.abs(profiles) + _LEAST_NUDGES[:unknowns])
    trials = np.repeat(profiles[:, None], 1 + 3 * unknowns, axis=1)
    for i in range(unknowns):
        trials[i, 1 + 3 * i : 4 + 3 * i] += grid.every_third * nudges[i]
    left, terms = _residuals(grid, station, trials, frozen)
    among_trials, in_band, nudge = _band_places(unknowns, grid.size)
    bands = np.zeros((profiles.size, 3 * band + 1))
    bands.ravel()[in_band] = (left[:, 1:] - left[:, :1]).take(among_trials) / nudges.take(nudge)
    factors, pivots, _ = dgbtrf(bands.T, band, band, overwrite_ab=True)
    return left, terms, factors, pivots


def size_of(grid: Heights, change: Array, profiles: Array) -> float:
    """How much a change in the profiles matters to the thicknesses, and to the wall's stress and heat flux."""
    u, s = profiles[U], profiles[S]
    moved, scales = np.abs(change[U:N]) @ grid.weights, np.abs([1 - u, s]) @ grid.weights
    spread = np.abs(s).max() + 1e-6
    least_slope = 0.06 * grid.eta[1] / scales[0]  # or separation would take endless steps
    wall_slope = abs(s[1] - s[0]) + 0.3 * spread * u[1] + 1e-12
    return max(
        moved[0] / scales[0],
        moved[1] / (scales[1] + 0.3 * spread * scales[0]),
        abs(change[U, 1]) / max(abs(u[1]), least_slope),
        abs(change[S, 1] - change[S, 0]) / wall_slope,
        abs(change[S, 0]) / spread,
    )


class _Secant:
    """Anderson's speed-up, for the slow convergence that comes of lagging the wall's stress."""

    def __init__(self) -> None:
        self._last: tuple[Array, Array] | None = None

    def __call__(self, profiles: Array, change: Array) -> Array:
        relative = change[U, 1:] / (np.abs(profiles[U, 1:]) + 1e-9)
        last, self._last = self._last, (profiles, relative)
        if last is None:
            return profiles
        turn = relative - last[1]
        return profiles - np.clip(relative @ turn / (turn @ turn + 1e-100), -5, 1) * (profiles - last[0])


def solve(
    grid: Heights, station: Station, guess: Array, tolerance: float, iterations: int = 12
) -> tuple[Array, Terms] | None:
    """Iterate until a correction is below ``tolerance``. None on failure."""
    profiles, frozen, band = guess, None, len(guess) + 2
    size, is_stale, hasten = np.inf, True, _Secant()
    for _ in range(iterations):
        if not station.temperature(profiles).min() > 0:
            return None
        if len(profiles) == N:
            frozen = _freeze(grid, station, profiles, frozen and frozen.is_outer)
        if is_stale:
            left, _, factors, pivots = _factorised(grid, station, profiles, frozen)
        else:
            left, _ = _residuals(grid, station, profiles[:, None], frozen)
        change = dgbtrs(factors, band, band, left[:, 0].T.ravel(), pivots)[0].reshape(grid.size, -1).T
        size, before = size_of(grid, change, profiles - change), size
        if len(profiles) > N:
            size = max(size, 0.3 * np.abs(change[N]).max() / profiles[N].max())
            change[N] = np.minimum(change[N], 0.8 * profiles[N])  # or it could turn negative
        if not size < 1e3:
            return None
        profiles = profiles - change
        if frozen is not None and size < 0.1:
            profiles = hasten(profiles, change)
        if size < tolerance and station.temperature(profiles).min() > 0:
            return profiles, terms_of(grid, station, profiles, frozen)
        is_stale = size > 0.03 or size > 0.5 * before
    return None


def terms_of(grid: Heights, station: Station, profiles: Array, frozen: Frozen | None = None) -> Terms:
    if frozen is None and len(profiles) == N:
        frozen = _freeze(grid, station, profiles, None)
    return Terms(*(term[0] for term in _residuals(grid, station, profiles[:, None], frozen)[1]))


def other_walls(
    grid: Heights, station: Station, u: Array, terms: Terms, history: Array
) -> tuple[Array, float]:
    """S in the same flow over two other walls, whose d/dX has this ``history``; and the second's wall flux.

    The first is insulated, and so gives the recovery temperature. The second is warmer by 1, with no friction.
    """
    conductance, carried = terms.conduction / grid.gaps, 0.5 * terms.inflow[1:-1]
    held = grid.weights * u
    below, above = np.append(conductance[:-1] - carried, 0.0), np.append(0.0, conductance[1:] + carried)
    diagonal, sides = np.ones(grid.size), np.zeros((3, grid.size))
    diagonal[1:-1] = -below[:-1] - above[1:] - station.rate * held[1:-1]
    sides[:2] = held * history
    sides[0, 1:-1] -= rises(terms.work)
    sides[:, 0], sides[:, -1] = (0.0, 1.0, 1.0), 0.0
    solved = dgtsv(below, diagonal, above, sides.T)[3].T
    fluxes = (conductance[0] - 0.5 * station.blowing) * (solved[:, 1] - solved[:, 0])
    if fluxes[2] < 0:  # under strong blowing no heat reaches the wall, and any temperature is adiabatic
        solved[0] -= (fluxes[0] + terms.work[0]) / fluxes[2] * solved[2]
    return solved[:2], float(-fluxes[1])
