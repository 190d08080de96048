"""A similar layer in a gas whose properties are any function of its enthalpy h.

As on the perfect-gas plate, ds = d(eta)/C with C = rho mu/(rho mu)_e. With q = h'/Pr,

    f' = C u,    u'' + f u' + beta C (rho_e/rho - u^2) = 0,    q' + Pr f q + ue^2 u'^2 = 0.

Given the properties, the last integrates exactly, and so does the second on a plate. Each pass takes the
properties from the last, and rescales s = L z so that the grid just spans the layer. Rows are cases.
"""

from typing import NamedTuple

import numpy as np

from .._core.checks import Array
from .._core.spectral import Grid, grid
from ..errors import NoSolutionError
from ..gas._air_table import Isobar, Properties

_DECAY = 22.0  # shear and heat flux fall by exp(-_DECAY) across the grid
_PLATE_SIZES, _NOSE_SIZES = (113, 225, 449), (57, 113, 225)


class HotLayer(NamedTuple):
    mesh: Grid
    velocity: Array
    enthalpy: Array
    air: Properties
    mass: Array  # d(eta)/dz
    volume: Array  # the same times rho_e/rho, which integrates to the height
    shear: Array  # du/ds
    heat: Array  # q at the wall
    recovery_factor: Array  # with this flow held fixed


class Wall(NamedTuple):
    """Columns for hw = share h_r + enthalpy, where h_r is what the wall would reach if insulated."""

    share: Array
    enthalpy: Array


def _at_nose(mesh: Grid, stream: Array, drive: Array, volume: Array, velocity: Array) -> Array:
    """One step of Newton's method on the momentum equation. ``drive`` is beta C L^2."""
    matrix = mesh.second_derivative + stream[:, None] * mesh.derivative
    matrix.flat[:: mesh.size + 1] -= 2 * drive * velocity
    found = np.linalg.solve(matrix[1:-1, 1:-1], (-drive * (volume + velocity**2) - matrix[:, -1])[1:-1])
    return np.concatenate([[0.0], found, [1.0]])


def _iterate(mesh: Grid, air: Isobar, edge: float, speed: float, beta: float, wall: Wall) -> HotLayer | None:
    outside = air.at(edge)
    at_edge = outside.gas_constant * outside.temperature
    velocity = np.tanh(4.2 * mesh.z)[None, :].repeat(len(wall.share), axis=0)
    enthalpy = wall.share * (edge + 0.42 * speed**2) + wall.enthalpy
    enthalpy = enthalpy + (edge - enthalpy) * velocity + 0.42 * speed**2 * velocity * (1 - velocity)
    relaxation, last_change = 1.0, np.inf
    for _ in range(200):
        state = air.at(enthalpy)
        volume = state.gas_constant * state.temperature / at_edge
        rho_mu = state.viscosity / (outside.viscosity * volume)
        stream = (rho_mu * velocity) @ mesh.from_wall  # f/L
        viscous, thermal = stream @ mesh.from_wall, (state.prandtl * stream) @ mesh.from_wall
        length_squared = _DECAY / np.minimum(viscous[:, -1:], thermal[:, -1:])
        viscous, thermal = viscous * length_squared, thermal * length_squared
        decay = np.exp(-thermal)
        conduction = (state.prandtl * decay) @ mesh.to_edge
        if beta:
            drive = beta * length_squared[0] * rho_mu[0]
            following = _at_nose(mesh, length_squared[0] * stream[0], drive, volume[0], velocity[0])[None]
            slope, friction = following @ mesh.derivative.T, 0 * conduction
        else:
            slope = np.exp(-viscous)
            scale = 1 / (slope @ mesh.weights)[:, None]
            slope *= scale
            following = slope @ mesh.from_wall
            source = decay * (np.exp(thermal - 2 * viscous) @ mesh.from_wall)
            friction = (state.prandtl * source) @ mesh.to_edge * scale**2
        recovery = edge + speed**2 * friction[:, :1]
        heat = (recovery * (1 - wall.share) - wall.enthalpy) / conduction[:, :1]
        step = edge + speed**2 * friction - heat * conduction - enthalpy
        change = max(np.abs(step / enthalpy).max(), np.abs(following - velocity).max())
        if change < 1e-6:
            length = np.sqrt(length_squared)
            mass = rho_mu * length
            ends = (heat / length)[:, 0], 2 * friction[:, 0]
            return HotLayer(mesh, following, enthalpy, state, mass, mass * volume, slope / length, *ends)
        if change > 0.9 * last_change:
            relaxation = max(0.7 * relaxation, 0.3)
        enthalpy, velocity = enthalpy + relaxation * step, velocity + relaxation * (following - velocity)
        last_change = change
    return None


def hot_layer(air: Isobar, edge: float, speed: float, beta: float, wall: Wall) -> HotLayer:
    """Solve on the coarsest grid that resolves the layer. ``edge`` is the enthalpy outside it."""
    for size in _NOSE_SIZES if beta else _PLATE_SIZES:
        mesh = grid(size, 0.25 if beta else 0.6)
        layer = _iterate(mesh, air, edge, speed, beta, wall)
        if layer is not None:
            air.require(layer.enthalpy.max(), "the gas in the layer")
            if mesh.roughness(np.array([layer.enthalpy, layer.mass * layer.velocity])).max() < 3e-4:
                return layer
    raise NoSolutionError("the layer in hot air cannot be resolved")
