"""A steady profile, carried onto the grid on which its waves are found.

The grid is laid in eta = int dy/T, which crowds the cold outer part of a hypersonic layer, where its waves
are steepest. Half of the points lie inside the layer, and the rest reach far into the stream. In supersonic
flow the height turns complex out there, which absorbs the sound that a wave radiates instead of sending it back.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

from .._core.checks import Array, numbers
from .._core.spectral import Grid, grid
from .._core.validity import quiet, warn
from ..errors import InputError
from ..gas import AIR, Gas, PowerLaw
from ..gas._in_solvers import viscosity_at
from ..laminar import Plate, Profile, Similar, crocco, flat_plate

_TOP = 300.0  # the grid's height, over that of its middle point
_CLEAR = 3.6  # thicknesses, beyond which the height turns complex
_LOW_MACH, _UNIFORM = 0.15, 0.005  # below both, in Mach number and T/Te - 1, the density is taken as constant


class Base(NamedTuple):
    """A profile as it was given."""

    y: Array
    velocity: Array
    temperature: Array
    mach: float = 0.0
    edge_temperature: float = 288.15
    gas: Gas = AIR

    @property
    def is_channel(self) -> bool:
        return bool(abs(self.velocity[-1]) < 1e-3)

    @property
    def is_incompressible(self) -> bool:
        return bool(self.mach <= _LOW_MACH and np.abs(self.temperature - 1).max() <= _UNIFORM)


class Flow(NamedTuple):
    """A profile on the grid. ``u``, ``t`` and ``mu`` hold the values and two derivatives in y."""

    y: Array
    thickness: float
    d: Array  # d/dy and d²/dy²; at constant density, the matrices for v, v'', v'''' and v' of a clamped v
    u: Array
    t: Array
    mu: Array
    mu_t: Array  # d(mu)/dT, and its derivative in y
    mach: float
    gamma: float
    prandtl: float
    bulk_viscosity: float

    @property
    def is_compressible(self) -> bool:
        return len(self.d) == 2


@lru_cache(maxsize=8)
def _of_plate(plate: Plate) -> Base:
    if np.ndim(plate.mach):
        raise InputError(f"base holds {np.size(plate.mach)} plates; give one at a time")
    solver: Any = flat_plate if plate.method == "exact" else crocco
    with quiet():  # it is solved again, since its own points may be few
        fine = solver(
            plate.mach, plate.wall_ratio, edge_temperature=plate.edge_temperature, gas=plate.gas, points=257
        )
    return Base(
        fine.y_sqrt_re, fine.velocity, fine.temperature, plate.mach, plate.edge_temperature, plate.gas
    )


def _of_similar(similar: Similar) -> Base:
    if similar.beta >= 2 or similar.s_w < -0.99:
        raise InputError(
            "a similar solution needs beta below 2, and a wall above absolute zero, to have waves"
        )
    temperature = 1 + similar.enthalpy
    y = make_interp_spline(similar.eta, temperature, k=5).antiderivative()(similar.eta)
    gas = Gas(prandtl=similar.prandtl, viscosity=PowerLaw(1.0))
    return Base(np.sqrt(2 - similar.beta) * (y - y[0]), similar.velocity, temperature, gas=gas)


def _of_pair(y: Any, velocity: Any) -> Base:
    y, velocity = numbers("y", y), numbers("u", velocity)
    if y.ndim != 1 or y.shape != velocity.shape or len(y) < 12 or not (np.diff(y) > 0).all():
        raise InputError("a profile (y, u) needs 12 or more rising heights, and a speed for each")
    if abs(velocity[0]) > 1e-3 or not 0.98 < velocity.max() < 1.6:
        raise InputError(
            f"u runs from {velocity[0]:g} up to {velocity.max():g}; it must be u/ue, from 0 at the wall up to 1"
        )
    size = max(np.flatnonzero(velocity != velocity[-1])[-1] + 2, 12)  # a uniform stream is added anyway
    y, velocity = y[:size], velocity[:size]
    base = Base(y - y[0], velocity, np.ones_like(y))
    if not base.is_channel and abs(velocity[-1] - 1) > 2e-3:
        raise InputError(f"u ends at {velocity[-1]:g}; carry it on until it is 1, or to 0 at a second wall")
    whole, half = (make_interp_spline(y[::step], velocity[::step], k=5)(y[:-1], 2) for step in (1, 2))
    if np.abs(whole - half).max() > 0.1 * np.abs(whole).max():
        warn(
            "the profile's points are too few or too rounded to fix its curvature, on which stability hangs, "
            "so the answer may be far out; fit a smooth formula to them, and give that"
        )
    return base


def base_of(base: object) -> Base:
    if isinstance(base, Plate):
        return _of_plate(base)
    if isinstance(base, Similar):
        return _of_similar(base)
    if isinstance(base, Profile) and not hasattr(base, "eddy_viscosity"):
        if not base.re_x or not base.y[-1]:
            raise InputError("this profile is at the very start of its layer; take one further along")
        y = base.y / base.viscous_length
        return Base(y, base.velocity, base.temperature, base.mach, base.edge_temperature, base.gas)  # type: ignore[arg-type]
    if isinstance(base, tuple | list | np.ndarray) and len(base) == 2:
        return _of_pair(*base)
    raise InputError(
        f"base is a {type(base).__name__}; it must be a laminar layer of perfect gas: the result of flat_plate, "
        "similar or laminar.march(...).profile(x), or a pair of arrays (y, u)"
    )


def mesh_of(size: int, is_channel: bool = False) -> Grid:
    return grid(size, 1e9 if is_channel else 1 / (_TOP - 2))


@lru_cache(maxsize=16)
def _clamped(mesh: Grid) -> Array:
    """v, v'', v'''' and v' from the inner values, the outer two at each end being set by v = v' = 0."""
    inner = np.eye(mesh.size)[:, 2:-2]
    ends = mesh.derivative[[0, -1]]
    inner[[1, -2]] = -np.linalg.solve(ends[:, [1, -2]], ends[:, 2:-2])
    second = mesh.second_derivative @ inner
    return np.array([inner, second, mesh.second_derivative @ second, mesh.derivative @ inner])


def on_grid(base: Base, size: int, bulk_viscosity: float = 0.0) -> Flow:
    is_flat = base.is_incompressible
    temperature = np.ones_like(base.y) if is_flat else base.temperature
    eta = base.y if is_flat else make_interp_spline(base.y, 1 / temperature, k=5).antiderivative()(base.y)
    spline = make_interp_spline(eta, np.column_stack([base.velocity, temperature, base.y]), k=5)
    edge = np.flatnonzero(np.abs(base.velocity - 1) > 0.01)[-1]
    share = 1 if base.is_channel else np.interp(0.01, np.abs(base.velocity[[edge + 1, edge]] - 1), [1, 0])
    middle, thickness = (np.interp(edge + share, np.arange(len(eta)), one) for one in (eta, base.y))
    mesh, top = mesh_of(size, base.is_channel), eta[-1] if base.is_channel else _TOP * 0.75 * middle
    inside = np.minimum(top * mesh.z, eta[-1])
    (u, t, y), *slopes = (spline(inside, order).T for order in range(3))
    # The curvature may jump where the profile ends, so the node beside that takes its cell's share of it.
    cells = top * np.convolve(np.r_[0, mesh.z, 1], [0.5, 0.5], "valid")
    within = np.clip((eta[-1] - cells[:-1]) / np.diff(cells), 0, 1)
    first, second = slopes[0][:2] * (top * mesh.z <= eta[-1]), slopes[1][:2] * within
    profiles = np.array([[u, t], first / t, (second - first * first[1] / t) / t**2]).swapaxes(0, 1)
    if is_flat:
        d = _clamped(mesh) / top ** np.array([0, 2, 4, 1])[:, None, None]
    else:
        absorbing = np.exp(-((_CLEAR * middle / np.maximum(top * mesh.z, 1e-9)) ** 3))
        d = mesh.derivative / (top * (t - 0.6j * absorbing if base.mach > 1 else t))[:, None]
        d = np.array([d, d @ d])
    temperatures = base.edge_temperature * (t * np.array([[1 - 1e-4], [1], [1 + 1e-4]]))
    below, mu, above = viscosity_at(base.gas, temperatures) / viscosity_at(base.gas, base.edge_temperature)
    mu_t, mu_tt = (above - below) / (2e-4 * t), (above - 2 * mu + below) / (1e-4 * t) ** 2
    _, t1, t2 = profiles[1]
    return Flow(
        y=y + top * mesh.z - inside,
        thickness=float(thickness),
        d=d,
        u=profiles[0],
        t=profiles[1],
        mu=np.array([mu, mu_t * t1, mu_t * t2 + mu_tt * t1**2]),
        mu_t=np.array([mu_t, mu_tt * t1]),
        mach=0.0 if is_flat else base.mach,
        gamma=base.gas.gamma,
        prandtl=base.gas.prandtl,
        bulk_viscosity=bulk_viscosity,
    )


def displacement_thickness(base: Base) -> float:
    return float(
        make_interp_spline(base.y, 1 - base.velocity / base.temperature, k=5).integrate(0, base.y[-1])
    )
