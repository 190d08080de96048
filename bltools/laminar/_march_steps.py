"""Stepping the boundary-layer equations downstream with backward differences."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv

from .._core.checks import Array
from ..errors import NoSolutionError
from ..flow._edge import Edge, outer_flow
from ..flow._mesh import GAUSS_NODES, GAUSS_WEIGHTS
from ..layer._marching import Sampled, backward_difference, blend, distance_to_separation, extrapolation
from ._newton import Domain, Point, Station, attached_domain, solve, solve_from_scratch

_SIZES = (24, 36, 48, 72, 108, 162)
_ORDER = 4  # of the backward differences, once there are steps to draw on
_GREATEST_GROWTH = 1.6
_LEAST_STEP = 1e-6  # of the distance from the start


class Step(NamedTuple):
    s: float
    space: Domain
    profiles: Array  # u, S, and the response to a small uniform excess in wall temperature
    shear: float  # u'(0)


class Forcing:
    """What the edge and the wall impose at each distance s."""

    def __init__(self, edge: Edge, wall: Callable[[Array], Array] | None) -> None:
        self.edge, self._outer, self._wall = edge, outer_flow(edge), wall
        mesh = self._outer.mesh
        growth = self.growth(mesh.points)
        self._nodes, self._xi = np.append(0.0, mesh.s), np.append(0.0, mesh.integral(growth))
        self._sampled = Sampled(mesh, 0.0, self._coefficients)

    def growth(self, s: Array) -> Array:
        state = self._outer.at(s)
        return state.density * state.viscosity * state.velocity * state.radius**2

    def _coefficients(self, s: Array) -> tuple[Array, ...]:
        """beta, S at the wall, xi, the length 2 xi/(dxi/ds), k and Te."""
        node = np.searchsorted(self._nodes, s) - 1
        width = (s - self._nodes[node])[:, None]
        state = self._outer.at(self._nodes[node, None] + width * np.append(GAUSS_NODES, 1.0))
        growth = state.density * state.viscosity * state.velocity * state.radius**2
        xi = self._xi[node] + (width * growth[:, :-1]) @ GAUSS_WEIGHTS
        length = 2 * xi / growth[:, -1]
        wall = (
            np.zeros_like(s) if self._wall is None else self._wall(s) / self.edge.stagnation_temperature - 1
        )
        beta = length * state.gradient[:, -1] / state.velocity[:, -1]
        return beta, wall, xi, length, state.kinetic[:, -1], state.temperature[:, -1]

    def xi(self, s: Array) -> Array:
        return self._coefficients(s)[2]

    def station(self, s: float) -> tuple[Station, float]:
        beta, wall, _, length, kinetic, temperature = self._sampled.at(s)
        gas = self.edge.gas
        return Station(
            beta, gas.prandtl, None if self._wall is None else wall, 1.0, kinetic, gas, temperature
        ), length

    def hides_a_feature(self, start: float, end: float, before: Station, after: Station) -> bool:
        """Whether a step would jump over a bump in the pressure gradient or the wall temperature."""
        beta, wall = self._sampled.bumps(
            start, end, *((one.beta, one.wall or 0.0) for one in (before, after))
        )
        return bool(beta > 0.01 * (1 / (1 + after.kinetic) + abs(after.beta)) or wall > 1e-3)


def _finish(s: float, space: Domain, station: Station, profiles: Array, history: Array | float) -> Step:
    """Add the response to a small excess in wall temperature, which gives an insulated wall's Stanton number."""
    u, d = profiles[0], space.derivative
    f = space.integral @ ((1 + station.rate) * u + (0.0 if station.history is None else station.history[0]))
    matrix = (d * (station.rho_mu(station.temperature(profiles)) / station.prandtl)) @ d + f[:, None] * d
    matrix.flat[:: len(u) + 1] -= station.rate * u
    matrix[0] = matrix[-1] = 0.0
    matrix[0, 0] = matrix[-1, -1] = 1.0
    side = u * history
    side[0], side[-1] = 1.0, 0.0
    return Step(s, space, np.concatenate([profiles, dgesv(matrix, side)[2][None]]), float(d[0] @ u))


def _is_resolved(space: Domain, station: Station, profiles: Array, tolerance: float) -> bool:
    if len(space.eta) == _SIZES[-1]:
        return True
    return bool(
        space.grid.roughness(np.array([profiles[0], station.temperature(profiles)])).max() < 0.02 * tolerance
    )


def _finer(space: Domain, prandtl: float) -> Domain:
    return attached_domain(_SIZES[_SIZES.index(len(space.eta)) + 1], prandtl)


def _first_step(forcing: Forcing, s: float, tolerance: float) -> tuple[Step, Station]:
    station = forcing.station(s)[0]
    point = starting_profiles(station, tolerance)
    return _finish(s, point.space, station, point.profiles, 0.0), station


def starting_profiles(station: Station, tolerance: float) -> Point:
    """The similar solution with which a layer begins."""

    def eased(share: float) -> Station:
        wall = None if station.wall is None else (1 + station.wall) ** share - 1
        return replace(
            station, beta=share * station.beta, kinetic=(1 + station.kinetic) ** share - 1, wall=wall
        )

    for size in _SIZES[tolerance < 1e-3 :]:
        space = attached_domain(size, station.prandtl)
        point = solve_from_scratch(space, eased)
        if point is not None and _is_resolved(space, station, point.profiles, tolerance):
            return point
    raise NoSolutionError("the layer's starting profile could not be found")


def take_steps(
    forcing: Forcing, tolerance: float, fixed_steps: int | None
) -> tuple[list[Step], float | None]:
    """March to the end of the edge or to separation, and return the steps and that distance."""
    edge = forcing.edge
    outer = outer_flow(edge)
    end = float(outer.s[-1])
    first, last_station = _first_step(forcing, float(outer.mesh.s[outer.mesh.first]), tolerance)
    steps, space = [first], first.space
    is_starting = True  # near the start a low order will do, and it lets the steps grow faster
    width = end / fixed_steps - first.s if fixed_steps else first.s * max(300, 1e7 * tolerance)
    # The extrapolation is right to a tenth of its reach, and so to within the tolerance.
    near_separation = 3e-5 if fixed_steps else min(max(5 * tolerance, 3e-5), 3e-3)
    while steps[-1].s < end:
        here = steps[-1].s
        order = 2 if fixed_steps or is_starting else _ORDER
        remaining = distance_to_separation([one.s for one in steps[-2:]], [one.shear for one in steps[-2:]])
        is_low = steps[-1].shear < 0.2 * first.shear
        if remaining < near_separation * here and is_low:
            return steps, here + remaining
        if not fixed_steps:
            width = max(min(width, 0.5 * remaining), _LEAST_STEP * here)
        s = end if here + 1.01 * width >= end else here + width
        can_shrink = not fixed_steps and width > 1.01 * _LEAST_STEP * here
        station, length = forcing.station(s)
        if can_shrink and forcing.hides_a_feature(here, s, last_station, station):
            width /= 2
            continue

        recent = steps[-1 - order :]
        known, new = [step.s for step in recent], s
        if can_shrink and remaining < 2 * here:
            # The profiles go as the square root of the distance left, so differences in that are better.
            *known, new = (-((here + remaining - one) ** 0.5) for one in (*known, new))
            length /= -2 * new
        past = np.array([step.space.carry(step.profiles, space) for step in recent])
        rate, weights = backward_difference(known[-order:], new)
        history = length * blend(weights, past[-order:])
        station = replace(station, rate=length * rate, history=history[:2])
        guess = blend(extrapolation(known, new), past[:, :2])
        point = solve(space, station, guess, tolerance=1e-7 if fixed_steps else 3 * tolerance, iterations=8)
        shear = -1.0 if point is None else space.derivative[0] @ point.profiles[0]
        if point is None or shear <= 0:
            if can_shrink:
                width /= 3
                continue
            if remaining < (3 * width if fixed_steps else 1e-3 * here):
                return steps, min(here + remaining, end)
            if not fixed_steps and is_low and station.beta < min(last_station.beta, 0):
                return steps, s  # a corner into a steeper pressure rise finishes a weak layer at once
            raise NoSolutionError(
                f"marching cannot get past x = {edge.x[0] + here:.6g} m, where the edge changes too abruptly"
                + " for so few steps" * bool(fixed_steps),
                edge.x[0] + here,
            )
        if not _is_resolved(space, station, point.profiles, tolerance):
            space = _finer(space, station.prandtl)
            continue

        # The corrector's departure from the predictor measures the truncation error.
        miss = point.profiles - guess
        error = max(
            np.abs(miss[0]).max(),
            np.abs(miss[1]).max() / (np.abs(point.profiles[1]).max() + 1e-6),
            abs(space.derivative[0] @ miss[0]) / max(2 * shear, first.shear),
        )
        factor = 0.85 * (tolerance / max(error, 1e-30)) ** (1 / (order + 1))
        if can_shrink and error > 2 * tolerance:
            width *= max(factor, 0.2)
            continue
        steps.append(_finish(s, space, station, point.profiles, history[2]))
        last_station, is_starting = station, len(steps) < 6 or (is_starting and factor > 2)
        width = (
            end / fixed_steps
            if fixed_steps
            else (s - here) * min(max(factor, 0.5), 4.0 if is_starting else _GREATEST_GROWTH)
        )
    return steps, None
