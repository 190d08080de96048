"""The first profiles of a marched turbulent layer: a similar laminar one, or one of a given thickness."""

from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

from .._core.checks import Array
from ..errors import InputError, NoSolutionError
from ..laminar import _newton as laminar
from ..laminar._march_steps import starting_profiles
from . import _eddy_viscosity as eddy
from ._march_equations import N, S, Station, U, solve
from ._march_forcing import Forcing
from ._march_grid import Heights

BLOWN_OFF = 0.01  # the wall's stress over j ue, the momentum that the blown gas takes
FILLED = 0.55  # the share of the grid that the layer is kept to
_WAKES = (-0.4, 12.0)  # from strong acceleration to the brink of separation


class Start(NamedTuple):
    grid: Heights
    profiles: Array
    log_mass: float
    growth: float


def filled(grid: Heights, profiles: Array) -> float:
    """About where the velocity and enthalpy are within 1% of the stream's. Unlike a crossing, it never jumps."""
    excess = np.abs(profiles[S])
    defect = np.abs(1 - profiles[U]) + excess / (excess.max() + 1e-6)
    return float(grid.weights @ (defect / (defect + 0.01)))


def resolving(grid: Heights, station: Station, profiles: Array, fineness: float) -> Heights:
    """A grid whose first node is well inside the sublayer, where the profiles are straight."""
    u, t = abs(profiles[U, 1]), station.temperature(profiles[:, :2])
    viscosity = t[0] * station.rho_mu(t)[0]
    y_plus = (grid.eta[1] * u * station.reynolds / viscosity) ** 0.5
    peclet = station.blowing * grid.eta[1] * t[0] / viscosity
    share = abs(profiles[S, 1] - profiles[S, 0]) / (np.abs(profiles[S]).max() + 1e-6)
    coarseness = fineness * max(y_plus, u / 0.04, share / 0.04, abs(t[1] / t[0] - 1) / 0.04, peclet / 0.3)
    return grid if coarseness < 1 or grid.eta[1] < 1e-10 else grid.down_to(0.7 * grid.eta[1] / coarseness)


def _complete(grid: Heights, station: Station, u: Array, s: Array, n: Array | None) -> Array:
    profiles = np.array([grid.integral(u), u, u, s, *([] if n is None else [n])])
    profiles[1] = grid.integral(station.temperature(profiles))
    return profiles


def similar_start(forcing: Forcing, s: float, grid: Heights, fineness: float, has_n: bool) -> Start:
    """The laminar march's first profiles, with any blowing or heat flux then eased in."""
    here, behind, distance = forcing.at(s), forcing.at(2 * s - forcing.start), forcing.distance(s)
    spread, later = (one.stream * one.viscosity * one.radius**2 for one in (here, behind))
    growth = (1 + np.log2(later / spread)) / 2
    unit = 0.5 * np.log(spread * distance / growth)  # the log of the flow in a unit of Levy and Lees' eta
    station = forcing.station(s, here, unit, growth)[0]
    similar = laminar.Station(
        station.beta, station.prandtl, station.wall, 1.0, station.kinetic, forcing.edge.gas, here.temperature
    )
    point = starting_profiles(similar, 1e-3)
    eta, (u, excess) = point.space.eta, point.profiles
    height, share, stride = 6.5 / min(station.prandtl, 1.0) ** 0.4, 0.0, 1.0
    if (suction := -station.blowing) > 3:  # then the asymptotic profile is the better guess
        eta, height = np.linspace(0, 20, 200) / suction, 8.4 / suction
        u = -np.expm1(-suction * eta)
        excess = (station.wall or 0.0) * (1 - u)
    grid = grid.down_to(0.01)
    for _ in range(60):
        station = forcing.station(s, here, unit + np.log(height), growth)[0]
        trial = min(share + stride, 1.0)
        station = station._replace(
            blowing=trial * station.blowing, heat=trial * station.heat, intermittency=0.0
        )
        guess_u, guess_s = (np.interp(height * grid.eta, eta, one) for one in (u, excess))
        guess = _complete(grid, station, guess_u, guess_s, None)
        solved = solve(grid, station, guess, 1e-5, iterations=25)
        if solved is None or solved[1].stress <= 0 or solved[0][U, 1:].min() <= 0:
            stride /= 3
            continue
        profiles, share, stride = solved[0], trial, 2 * stride
        eta, u, excess = height * grid.eta, profiles[U], profiles[S]
        finer, misfit = resolving(grid, station, profiles, fineness), filled(grid, profiles) / FILLED
        if share == 1 and finer is grid and abs(misfit - 1) < 0.05:
            if station.blowing * BLOWN_OFF > solved[1].stress:
                break
            profiles = _complete(grid, station, u, excess, eddy.OUTSIDE * u if has_n else None)
            return Start(grid, profiles, unit + np.log(height), growth)
        grid, height = finer, height * misfit
    cause = "the flow there changes too abruptly; give a later start"
    if here.mass_flux > 0:
        cause = "its mass_flux all but lifts the layer off the wall"
        cause += ", whose temperature is then undecided; give a wall_temperature" * (forcing.wall is None)
    elif station.heat:
        cause = "no wall temperature lets it carry this heat_flux"
    raise NoSolutionError(f"the layer cannot start at x = {forcing.edge.x[0] + forcing.start:.4g} m: {cause}")


def insulated_excess(station: Station, u: Any) -> Any:
    """S over an insulated wall, whose recovery factor is Pr^(1/3). Its deficit there is a surplus further out."""
    return (
        (station.prandtl ** (1 / 3) - 1)
        * station.kinetic
        / (1 + station.kinetic)
        * (1 - u * u)
        * (1 - 1.5 * u * u)
    )


def heated_shape(u: Any) -> Any:
    """What a wall that is warmer by 1 adds to S. Its slope there is the usual 2 St Pr/cf = 0.82."""
    return (1 - u) * (1 + 0.18 * u)


class _Coles:
    """Reichardt's law of the wall with Coles' wake, under Van Driest's transformation for the density.

    The station's length scale L must be the momentum thickness.
    """

    def __init__(self, station: Station, warmth: float = 0.0) -> None:
        self._station, self._warmth = station, warmth
        self._u = np.linspace(0, 1, 201)
        wall = self.temperature(0.0)
        self._transformed = cumulative_trapezoid(
            np.sqrt(wall / self.temperature(self._u)), self._u, initial=0
        )
        self.wall_nu = wall**2 * station.rho_mu(np.array([wall]))[0]
        self._heights = np.append(0, np.geomspace(1e-8, 1, 600) ** np.linspace(1, 0.2, 600))

    def temperature(self, u: Any) -> Any:
        """Crocco's relation, bent a little as on a turbulent plate, where an insulated layer loses no energy."""
        k, wall = self._station.kinetic, self._station.wall
        insulated = insulated_excess(self._station, u)
        heated = 0.0 if wall is None else (wall - insulated_excess(self._station, 0.0)) * heated_shape(u)
        usual = (1 + k) * (1 + insulated + heated) - k * u**2
        return usual + self._warmth * u**2 * np.minimum(np.abs(usual - 1), usual)

    def _shape(self, log_plus: float, wake: float) -> tuple[Array, Array, float]:
        """y/L, u/ue and u_tau/ue of a layer whose thickness in wall units is exp(``log_plus``)."""
        t, y_plus = self._heights, np.exp(log_plus) * self._heights
        u_plus = (
            np.log1p(eddy.KAPPA * y_plus) + 2 * wake * t * t * (3 - 2 * t) + t * t * (1 - t)
        ) / eddy.KAPPA
        u_plus += 7.2 * (1 - np.exp(-y_plus / 11) - y_plus / 11 * np.exp(-y_plus / 3))
        friction = self._transformed[-1] / u_plus[-1]
        u = np.interp(friction * u_plus, self._transformed, self._u)
        return y_plus * self.wall_nu / (friction * self._station.reynolds), u, friction

    def profile(self, wake: float) -> tuple[Array, Array, float]:
        def excess(log_plus: float) -> float:
            y, u, _ = self._shape(log_plus, wake)
            return np.trapezoid(u * (1 - u) / self.temperature(u), y) - 1

        return self._shape(brentq(excess, -25, 25, xtol=1e-7), wake)

    def shape_factor(self, wake: float) -> float:
        y, u, _ = self.profile(wake)
        return np.trapezoid(1 - u / self.temperature(u), y)


def _wall_for_heat(station: Station, wake: float, x: float) -> float:
    """The wall's S at which a layer with Coles' profile passes the given heat flux, by Reynolds' analogy."""

    def surplus(wall: float) -> float:
        coles = _Coles(station._replace(wall=wall))
        stress = coles.profile(wake)[2] ** 2 * station.reynolds / coles.temperature(0.0)
        return 0.82 / station.prandtl * stress * (insulated_excess(station, 0.0) - wall) - station.heat

    if surplus(-0.95) * surplus(50.0) > 0:
        raise NoSolutionError(f"no wall temperature lets the layer carry this heat_flux at x = {x:.4g} m", x)
    return brentq(surplus, -0.95, 50.0, xtol=1e-8)


def _with_shape(station: Station, usual_wake: float, shape_factor: float) -> tuple[_Coles, float]:
    """The wake sets H at low speed. At high speed H hangs on the temperature, so that gives a little too."""

    def family(wake: float) -> _Coles:
        return _Coles(station, np.clip(0.25 * (wake - usual_wake), -0.15, 0.1))

    def shape(wake: float) -> float:
        return family(wake).shape_factor(wake)

    low, high = sorted(map(shape, _WAKES))
    if not low <= shape_factor <= high:
        raise InputError(
            f"initial_shape_factor is {shape_factor:.4g}; an attached turbulent layer with this Re_theta "
            f"({station.reynolds:.3g}), Mach number and wall has δ*/θ from {low:.3g} to {high:.3g}"
        )
    wake = brentq(lambda one: shape(one) - shape_factor, *_WAKES, xtol=1e-5)
    return family(wake), wake


def given_start(
    forcing: Forcing,
    s: float,
    grid: Heights,
    fineness: float,
    has_n: bool,
    theta: float,
    shape_factor: float | None,
) -> Start:
    here = forcing.at(s)
    log_theta = np.log(here.stream * here.radius * theta)
    on_theta = forcing.station(s, here, log_theta, 0.0)[0]  # so that lengths are over theta
    wake = eddy.wake_strength(on_theta.reynolds)
    if on_theta.heat:
        on_theta = on_theta._replace(wall=_wall_for_heat(on_theta, wake, forcing.edge.x[0] + s))
    coles = _Coles(on_theta)
    if shape_factor is not None:
        coles, wake = _with_shape(on_theta, wake, shape_factor)
    y, velocity, friction = coles.profile(wake)
    eta = cumulative_trapezoid(1 / coles.temperature(velocity), y, initial=0)
    height = 0.9 * eta[-1] / FILLED
    station = forcing.station(s, here, log_theta + np.log(height), 0.0)[0]
    wall_unit = coles.wall_nu / (friction * station.reynolds * coles.temperature(0.0))
    grid = grid.down_to(min(0.01, 0.3 / fineness * wall_unit))
    u = np.interp(height * grid.eta, eta, velocity)
    t, k = coles.temperature(u), station.kinetic
    profiles = _complete(grid, station, u, (t + k * u * u) / (1 + k) - 1, u if has_n else None)
    if has_n:
        y_nodes, thickness = profiles[1], y[-1] / height
        outer = 0.0168 * (grid.weights @ (t * (1 - u))) / (1 + 5.5 * (y_nodes / thickness) ** 6)
        mixing = np.minimum(eddy.KAPPA * friction * y_nodes * np.sqrt(t / t[0]), outer)
        profiles[N] = np.maximum(station.reynolds * mixing, eddy.OUTSIDE * u)
    return Start(grid, profiles, log_theta + np.log(height), 0.0)
