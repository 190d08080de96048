"""The boundary-layer equations at one station in Levy-Lees variables, solved by Newton's method.

With u = f' the velocity ratio, S the total enthalpy's excess over its edge value, k = (gamma-1) M^2/2,
T = (1 + k)(1 + S) - k u^2 and C = rho mu/(rho mu)_e,

    (C u')' + f u' + beta (T - u^2)            = 2 xi (u du/dxi - u' df/dxi)
    (C S'/Pr + e C u u')' + f S'               = 2 xi (u dS/dxi - S' df/dxi)

where e = 2k (1 - 1/Pr)/(1 + k). A similar solution has nothing on the right.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv

from .._core.checks import Array
from .._core.spectral import Grid, grid
from ..gas import Gas
from ..gas._in_solvers import rho_mu_law

_NUDGES = np.array([[1.0], [1 + 1e-7]])  # for the slope of rho mu


class Domain(NamedTuple):
    """The shared grid, stretched over 0 <= eta <= ``length``."""

    grid: Grid
    length: float
    eta: Array
    derivative: Array
    second_derivative: Array
    integral: Array
    weights: Array

    def carry(self, profiles: Array, other: "Domain") -> Array:
        """Profiles on another domain; beyond this one they keep their edge values."""
        if other is self:
            return profiles
        return profiles @ self.grid.interpolation(np.minimum(other.eta / self.length, 1.0)).T


@lru_cache(maxsize=32)
def domain(size: int, length: float, spread: float) -> Domain:
    mesh = grid(size, spread)
    derivative = mesh.derivative / length
    return Domain(
        mesh,
        length,
        mesh.z * length,
        derivative,
        derivative @ derivative,
        mesh.integral * length,
        mesh.weights * length,
    )


def attached_domain(size: int, prandtl: float) -> Domain:
    """Long enough for any attached layer, with half of the points below eta = 3."""
    length = float(np.ceil(10 / np.sqrt(min(prandtl, 1.0))))
    return domain(size, length, 3 / (length - 6))


@dataclass(frozen=True)
class Station:
    """The coefficients of the equations at one place.

    The unknown is S/``scale``, and ``wall`` is its value there, or None if insulated. Without a
    ``gas``, C = 1. The term 2 xi d/dxi of the profiles is ``rate`` times them plus ``history``.
    """

    beta: float
    prandtl: float
    wall: float | None
    scale: float = 1.0
    kinetic: float = 0.0
    gas: Gas | None = None
    edge_temperature: float = 1.0
    rate: float = 0.0
    history: Array | None = None

    def temperature(self, profiles: Array) -> Array:
        return (1 + self.kinetic) * (1 + self.scale * profiles[1]) - self.kinetic * profiles[0] ** 2

    def rho_mu(self, temperature: Array) -> Array:
        assert self.gas is not None
        return rho_mu_law(self.gas, self.edge_temperature)(temperature)


def linearise(space: Domain, station: Station, profiles: Array) -> tuple[Array, Array]:
    """Residuals and their Jacobian, with one spare row and column; the column is d/d(beta)."""
    size, d, k, rate = len(space.eta), space.derivative, station.kinetic, station.rate
    u, s = profiles
    du, ds = slopes = profiles @ d.T
    temperature = station.temperature(profiles)
    t_u, t_s = -2 * k * u, (1 + k) * station.scale
    changes = rate * profiles if station.history is None else rate * profiles + station.history
    f = space.integral @ (u + changes[0])

    jacobian = np.zeros((2 * size + 1, 2 * size + 1), order="F")
    uu, us, su, ss = (jacobian[i : i + size, j : j + size] for i in (0, size) for j in (0, size))
    convection = f[:, None] * d
    np.multiply(((1 + rate) * du)[:, None], space.integral, out=uu)
    np.multiply(((1 + rate) * ds)[:, None], space.integral, out=su)
    if station.gas is None:
        diffusion = space.second_derivative
        fluxes = slopes / [[1.0], [station.prandtl]]
    else:
        c, nudged = station.rho_mu(temperature * _NUDGES)
        c_t = (nudged - c) / (1e-7 * temperature)
        work = 2 * k / (1 + k) * (1 - 1 / station.prandtl)
        energy = ds / station.prandtl + work * u * du
        fluxes = np.array([c * du, c * energy])
        diffusion = (d * c) @ d
        uu += d * (c_t * t_u * du)
        us += d * (c_t * t_s * du)
        su += (d * (work * c * u)) @ d + d * (c_t * t_u * energy + work * c * du)
        ss += d * (c_t * t_s * energy)
    uu += diffusion + convection
    ss += diffusion / station.prandtl + convection
    diagonals = [np.einsum("ii->i", block) for block in (uu, us, su, ss)]  # views, so quick to write to
    diagonals[0] += station.beta * (t_u - 2 * u) - changes[0] - rate * u
    diagonals[1] += station.beta * t_s
    diagonals[2] -= changes[1]
    diagonals[3] -= rate * u
    jacobian[:size, -1] = drive = temperature - u * u

    residual = np.zeros(2 * size + 1)
    residual[:-1] = (fluxes @ d.T + f * slopes - u * changes).ravel()
    residual[:size] += station.beta * drive
    for row, miss in (
        (0, u[0]),
        (size - 1, u[-1] - 1),
        (size, s[0] - (station.wall or 0.0)),
        (2 * size - 1, s[-1]),
    ):
        jacobian[row] = 0.0
        jacobian[row, row], residual[row] = 1.0, miss
    if station.wall is None:
        ss[0], residual[size] = d[0], ds[0]
    return residual, jacobian


class Point(NamedTuple):
    """A converged solution, and its rate of change with whatever was held fixed."""

    space: Domain
    profiles: Array
    beta: float
    tangent: Array
    beta_tangent: float

    @property
    def displacement(self) -> float:
        return float(self.space.weights @ (1 - self.profiles[0]))


def solve(
    space: Domain,
    station: Station,
    guess: Array,
    constraint: tuple[Array, float] | None = None,
    tolerance: float = 1e-6,
    iterations: int = 12,
) -> Point | None:
    """Iterate until a correction is below ``tolerance``, whose square is then the error. None on failure.

    A ``constraint`` (weights, value) holds weights @ u at the value, and makes beta an unknown.
    """
    profiles, size = guess, len(space.eta)
    sides = np.zeros((2 * size + 1, 2), order="F")
    sides[-1, 1] = 1.0
    for _ in range(iterations):
        if station.gas is not None and not station.temperature(profiles).min() > 0:
            return None
        sides[:, 0], jacobian = linearise(space, station, profiles)
        if constraint is None:
            jacobian[-1, -1] = 1.0
        else:
            jacobian[-1, :size], sides[-1, 0] = constraint[0], constraint[0] @ profiles[0] - constraint[1]
        *_, solution, singular = dgesv(jacobian, sides, overwrite_a=True)
        correction = np.abs(solution[:, 0]).max()
        if singular or not correction < 10 * (1 + np.abs(profiles).max()):
            return None
        profiles = profiles - solution[:-1, 0].reshape(2, size)
        if constraint is not None:
            station = replace(station, beta=station.beta - solution[-1, 0])
        if correction < tolerance:
            return Point(space, profiles, station.beta, solution[:-1, 1].reshape(2, size), solution[-1, 1])
    return None


def first_guess(space: Domain, station: Station) -> Array:
    """Profiles of about the right thickness for a flat or favourable pressure gradient."""
    wall = station.wall or 0.0
    drive = max(station.beta, 0.0) * max(1 + 0.75 * station.scale * wall, 0.2)
    shear = np.sqrt(0.22 + 1.3 * drive)
    thermal = 0.47 * station.prandtl ** (1 / 3) * space.eta
    velocity = 1 - np.exp(-shear * space.eta - 0.2 * space.eta**2)
    conduction = (
        1 - velocity if station.kinetic else np.exp(-thermal - thermal**2 * min(1, station.prandtl**0.3))
    )
    return np.array([velocity, wall * conduction])


def solve_from_scratch(space: Domain, station_at: Callable[[float], Station]) -> Point | None:
    """Solve ``station_at(1)``, if need be by way of easier stations: ``station_at(0)`` is like Blasius."""
    point = solve(space, station_at(1.0), first_guess(space, station_at(1.0)), iterations=8)
    if point is not None and point.profiles[0, 1:].min() > 0 and point.profiles[0, -6:].min() > 0.999:
        return point
    point = solve(space, station_at(0.0), first_guess(space, station_at(0.0)))
    reached, step = 0.0, 0.125
    while point is not None and reached < 1:
        attempt = solve(space, station_at(min(reached + step, 1.0)), point.profiles, iterations=6)
        if attempt is not None:
            point, reached, step = attempt, reached + step, 1.5 * step
        elif (step := step / 3) < 1e-5:
            return None
    return point
