"""The heat that reaches a nose at one instant, by the reference temperature and an equivalent length of plate."""

from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from .._core.checks import Array
from ..flow._gas_dynamics import total_over_static
from ..flow._nose_shape import NoseShape, surface_flow
from ..gas import AIR
from ..gas._in_solvers import sound_speed, viscosity_at

_ANALOGY = 1.16  # 2 St/cf in a turbulent layer of air
_CRAWL = 0.5  # m/s; a slower flight takes its pressures from this speed


class Stream(NamedTuple):
    """The flow outside the layer, with a row for each instant and a column for each station."""

    velocity: Array
    temperature: Array
    pressure: Array
    total_temperature: Array
    acceleration: Array  # (T0/Te) d(ln ue)/ds
    turbulent_share: Array
    greatest_coefficient: Array

    def at(self, row: int) -> "Stream":
        return Stream(*(values[row] for values in self))


def stream_along(
    shape: NoseShape, speed: Array, temperature: Array, pressure: Array, transition: float
) -> Stream:
    flight_mach = np.maximum(speed, _CRAWL) / sound_speed(AIR, temperature)
    compression, mach = surface_flow(shape, flight_mach)
    total = (temperature * total_over_static(flight_mach, AIR.gamma))[:, None]
    static = total / total_over_static(mach, AIR.gamma)
    velocity = mach * sound_speed(AIR, static) * np.clip(speed / _CRAWL, 1e-30, 1)[:, None]
    local = pressure[:, None] * compression
    reynolds = local / (AIR.gas_constant * static) * velocity * shape.s / viscosity_at(AIR, static)
    share = np.clip(np.log2(np.maximum.accumulate(reynolds, axis=1) / max(transition, 1e-9) + 1e-300), 0, 1)
    # In very thin air, the wall can take no more than all the energy of the molecules that hit it.
    hitting = pressure / (AIR.gas_constant * temperature) * AIR.cp * (speed + sound_speed(AIR, temperature))
    acceleration = np.gradient(np.log(velocity), np.log(shape.s), axis=1) / shape.s * total / static
    return Stream(velocity, static, local, total, acceleration, share, hitting[:, None])


def _equivalent_length(s: Array, growth: Array) -> Array:
    """The integral of ``growth`` over its local value, taking it as a power of s between stations."""
    parts = np.log(growth * s)
    rises, widths = np.diff(parts), np.diff(np.log(s))
    first = np.exp(parts[..., :1]) / np.clip(rises[..., :1] / widths[0], 1, 5)
    return np.asarray(
        np.cumsum(np.concatenate([first, np.exp(parts[..., :-1]) * widths * exprel(rises)], axis=-1), axis=-1)
        / growth
    )


def _plate(
    shape: NoseShape, stream: Stream, wall: Array, is_turbulent: bool
) -> tuple[Array, Array, Array, Array]:
    """The recovery temperature, and at Eckert's reference temperature rho ue, the equivalent length and its Re."""
    edge, power = stream.temperature, 0.25 if is_turbulent else 1.0
    recovery = edge + AIR.prandtl ** (1 / (2 + is_turbulent)) * (stream.total_temperature - edge)
    reference = 0.28 * edge + 0.5 * wall + 0.22 * recovery
    flux, viscosity = (
        stream.pressure / (AIR.gas_constant * reference) * stream.velocity,
        viscosity_at(AIR, reference),
    )
    length = _equivalent_length(shape.s, flux * viscosity**power * shape.radius ** (1 + power))
    return recovery, flux, length, flux * length / viscosity


def convection(shape: NoseShape, stream: Stream, wall: Array) -> tuple[Array, Array]:
    """The heat-transfer coefficient, and the recovery temperature that it acts from."""
    recovery, flux, length, reynolds = _plate(shape, stream, wall, False)
    # The pressure gradient matters most at a stagnation point, where beta is 1/2.
    beta = np.clip(2 * length * stream.acceleration, 0, 2)
    quickening = 1 + (0.1 + 0.08 * np.minimum(wall / stream.total_temperature, 1)) * np.sqrt(beta)
    laminar = 0.332 * AIR.prandtl ** (-2 / 3) * quickening * flux * AIR.cp / np.sqrt(reynolds)

    turbulent_recovery, flux, _, reynolds = _plate(shape, stream, wall, True)
    friction = 0.370 / np.log10(np.maximum(reynolds, 1e3)) ** 2.584  # Schultz-Grunow's
    turbulent = np.maximum(_ANALOGY * friction / 2 * flux * AIR.cp, laminar)
    share = stream.turbulent_share
    coefficient = np.minimum(laminar + share * (turbulent - laminar), stream.greatest_coefficient)
    return coefficient, recovery + share * (turbulent_recovery - recovery)
