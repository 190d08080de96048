"""Stepping a turbulent layer downstream, on a grid that follows its thickness."""

import math
from typing import NamedTuple

import numpy as np

from .._core.checks import Array
from ..errors import NoSolutionError
from ..layer._marching import backward_difference, blend, distance_to_separation, extrapolation
from ._march_equations import N, S, Station, Terms, U, other_walls, size_of, solve, terms_of
from ._march_forcing import Forcing, Imposed
from ._march_grid import Heights
from ._march_start import BLOWN_OFF, FILLED, Start, filled, heated_shape, insulated_excess, resolving

TOLERANCE = 2e-3  # of a step's departure from its prediction, which is several times its error
_LEAST_STEP = 1e-6
_WALLS = (0.01, 50)  # Tw/T0, beyond which a given heat flux has run away


class Step(NamedTuple):
    s: float
    t: float
    imposed: Imposed
    log_mass: float  # of the flow through the grid
    log_wanted: float  # the same for a grid that just fits the layer
    profiles: Array  # the unknowns, then S over the two other walls
    terms: Terms
    conductance: float
    shear: float  # tau_w theta/(mu_e ue), which is constant in a similar layer
    lift: float  # j ue/tau_w
    is_weak: bool  # whether the friction is far below a plate's


class Marched(NamedTuple):
    grid: Heights
    steps: list[Step]
    separation: float | None = None
    is_blown_off: bool = False


def _finish(
    grid: Heights, station: Station, s: float, t: float, here: Imposed, log_mass: float, profiles: Array,
    terms: Terms, history: Array,
) -> Step:  # fmt: skip
    u, stress = profiles[U], float(terms.stress)
    others, conductance = other_walls(grid, station, u, terms, history)
    theta = grid.weights @ (u * np.abs(1 - u))
    wall = (1 + station.kinetic) * (1 + profiles[S, 0])
    plate = max(0.22, station.intermittency * 0.0129 * (station.reynolds * theta) ** 0.75)
    is_weak = stress * theta < 0.1 * plate / max(wall, 1 + station.kinetic / 4)
    return Step(
        s, t, here, log_mass, log_mass + math.log(filled(grid, profiles) / FILLED), np.concatenate([profiles, others]),
        terms, conductance, stress * theta, station.blowing / stress, is_weak,
    )  # fmt: skip


def _first_step(forcing: Forcing, s: float, start: Start) -> Step:
    grid, profiles, here = start.grid, start.profiles, forcing.at(s)
    station, pace = forcing.station(s, here, start.log_mass, start.growth)
    history = np.zeros((2, grid.size))
    if forcing.origin:  # nothing is known upstream, so hold the other walls' profiles to their usual shapes
        usual = insulated_excess(station, profiles[U]), heated_shape(profiles[U])
        station = station._replace(rate=1e3 * pace)
        history = -station.rate * np.array(usual)
    terms = terms_of(grid, station._replace(rate=0.0), profiles)
    return _finish(
        grid, station, s, math.log(forcing.distance(s)), here, start.log_mass, profiles, terms, history
    )


def _log_mass(steps: list[Step], first_growth: float, distance: float, width: float) -> float:
    """Carry on the layer's own growth, and make up some of any misfit. A jump would corrupt the solution."""
    last, growth = steps[-1], first_growth
    if len(steps) > 1:
        growth = (last.log_wanted - steps[-2].log_wanted) / (last.t - steps[-2].t)
    misfit = last.log_wanted - last.log_mass
    change = min(growth * width, 0.3 + first_growth * width) + misfit * min(
        0.3, width * (2 + 300 * misfit**2)
    )
    # Gas that has been in the layer stays on the grid, unless the wall sucks it away.
    sucked = min(last.imposed.mass_flux, 0.0) * last.imposed.radius * distance * math.exp(-last.log_mass)
    return last.log_mass + max(change, sucked * width, -0.3)


def _parted(grid: Heights, steps: list[Step], place: float, here: Imposed, distance: float) -> Marched:
    """It is blow-off if blowing adds more to the deficit than the pressure rise does."""
    rise = -here.acceleration * math.exp(steps[-1].log_mass) / 6  # δ* is about a sixth of the grid
    return Marched(grid, steps, place, here.mass_flux * here.radius * distance > max(rise, 0.0))


def _refuse_runaway(forcing: Forcing, last: Step) -> None:
    wall = 1 + last.profiles[S, 0]
    if forcing.heat_flux is not None and not _WALLS[0] < wall < _WALLS[1]:
        x = forcing.edge.x[0] + last.s
        trend = (
            "falls towards 0 K" if wall < 1 else f"passes {_WALLS[1]} times the stream's total temperature"
        )
        raise NoSolutionError(
            f"no wall temperature lets the layer carry this heat_flux at x = {x:.4g} m, where it {trend}", x
        )


def _stuck(forcing: Forcing, last: Step) -> NoSolutionError:
    x = forcing.edge.x[0] + last.s
    return NoSolutionError(
        f"marching cannot get past x = {x:.6g} m, where the edge or the wall changes too abruptly", x
    )


def take_steps(forcing: Forcing, s: float, start: Start, fineness: float) -> Marched:
    """March from ``s`` to the end of the edge, to separation or to blow-off."""
    marched = _march(forcing, s, start, fineness)
    if (lifted := _lifted_since(marched.steps)) is None:
        return marched
    # The stress dies away without changing sign, so blow-off is where it passed the threshold.
    steps = marched.steps[: lifted + 1]
    lifts, places = [math.log(max(one.lift, 1.0)) for one in steps[-2:]], [one.s for one in steps[-2:]]
    return Marched(marched.grid, steps, float(np.interp(-math.log(BLOWN_OFF), lifts, places)), True)


def _lifted_since(steps: list[Step]) -> int | None:
    """The step from which the stress has stayed below the threshold of blow-off, if it has."""
    i = len(steps)
    while i and steps[i - 1].lift > 1 / BLOWN_OFF:
        i -= 1
    return i if i < len(steps) else None


def _stays_lifted(steps: list[Step]) -> bool:
    """Where blowing starts suddenly the sublayer may lift for a moment, until the eddies respond."""
    last, lifted = steps[-1], _lifted_since(steps)
    height = math.exp(last.log_mass) / (last.imposed.stream * last.imposed.radius)
    return lifted is not None and (last.lift > 100 / BLOWN_OFF or last.s - steps[lifted].s > height)


def _march(forcing: Forcing, s: float, start: Start, fineness: float) -> Marched:
    grid, steps, unknowns = start.grid, [_first_step(forcing, s, start)], len(start.profiles)
    end, tolerance = float(forcing.mesh.s[-1]), TOLERANCE / fineness**3
    width = (0.02 if forcing.origin else 1.0) / fineness
    while (last := steps[-1]).s < end:
        distance, recent = forcing.distance(last.s), steps[-3:]
        _refuse_runaway(forcing, last)
        if len(steps) > 300 and last.t - steps[-300].t < 0.005:  # it would never arrive
            raise _stuck(forcing, last)
        if _stays_lifted(steps):
            break
        remaining = distance_to_separation([one.s for one in recent], [one.shear for one in recent])
        if last.is_weak and last.imposed.can_separate and remaining < 1e-3 / fineness * distance:
            return _parted(grid, steps, min(last.s + remaining, end), last.imposed, distance)
        width = max(min(width, math.log1p(0.5 * remaining / distance)), _LEAST_STEP)
        s = last.s + distance * math.expm1(width)
        s = end if s + 0.02 * (s - last.s) >= end else s
        t, here, can_shrink = math.log(forcing.distance(s)), forcing.at(s), width > 1.01 * _LEAST_STEP
        if width > 1e-4 and forcing.hides_a_feature(last.s, s, last.imposed, here, fineness):
            width /= 2
            continue

        known, log_mass = [one.t for one in recent], _log_mass(steps, start.growth, distance, t - last.t)
        rate, weights = backward_difference(known[-2:], t)
        growth, thinning = rate * np.array([log_mass, math.log(here.viscosity / here.density)]) + weights @ [
            (one.log_mass, math.log(one.imposed.viscosity / one.imposed.density)) for one in recent[-2:]
        ]
        station, pace = forcing.station(s, here, log_mass, growth)
        past = np.array([grid.carry(one.profiles) for one in recent])
        history = pace * blend(weights, past[-2:])
        station = station._replace(thinning=pace * thinning, rate=pace * rate, history=history[:unknowns])
        guess = blend(extrapolation(known, t), past[:, :unknowns])
        guess[N:] = np.maximum(guess[N:], 0.3 * past[-1, N:unknowns])
        solved = solve(grid, station, guess, 0.1 * tolerance)
        if solved is None and not can_shrink:
            solved = solve(grid, station, past[-1, :unknowns], 0.1 * tolerance, iterations=60)
        if solved is None or solved[1].stress <= 0:
            if can_shrink:
                width /= 3
                continue
            is_fading = remaining < 0.01 * distance or last.lift > 1 / BLOWN_OFF
            if here.can_separate and (solved is not None or is_fading):
                return _parted(grid, steps, min(s if solved else last.s + remaining, end), here, distance)
            raise _stuck(forcing, last)

        profiles, terms = solved
        error = size_of(grid, profiles - guess, profiles)
        # A given profile's misfit to the model is no error of the step.
        if forcing.origin and len(steps) < 4:
            error = min(error, tolerance / 2)
        factor = 0.9 * (tolerance / max(error, 1e-30)) ** (1 / len(recent))
        if error > 2.5 * tolerance and width > 1e-4 / fineness:
            width *= max(factor, 0.2)
            continue
        steps.append(_finish(grid, station, s, t, here, log_mass, profiles, terms, history[unknowns:]))
        grid = resolving(grid, station, profiles, fineness)
        width = min(
            (t - last.t) * min(max(factor, 0.5 if width > 2e-4 / fineness else 1.2), 2.0), 2 / fineness
        )
    return Marched(grid, steps)
