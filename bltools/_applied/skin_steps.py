"""Stepping a skin's temperature through time."""

from typing import Any

import numpy as np
from scipy.constants import Stefan_Boltzmann
from scipy.linalg import solve_banded
from scipy.special import exprel

from .._core.checks import Array
from .._core.progress import progress
from ..flow._nose_shape import NoseShape
from .skin_heating import Stream, convection
from .skin_material import Material


def radiated(emissivity: float, wall: Array, ambient: Any) -> Array:
    return np.asarray(emissivity * Stefan_Boltzmann * (wall**4 - ambient**4))


def _chain(links: Array, own: Array, source: Array) -> Array:
    """The temperatures of a row of nodes, each with its ``own`` conductance and ``links`` to its neighbours."""
    bands = [np.append(0, -links), own + np.convolve(links, [1, 1]), np.append(-links, 0)]
    return np.asarray(solve_banded((1, 1), bands, source))


def _conducted(shape: NoseShape, wall: Array, spread: Array) -> Array:
    """An implicit step of conduction between rings of skin. ``spread`` is diffusivity times time, in m²."""
    gaps, girths = np.diff(shape.s), (shape.radius[1:] + shape.radius[:-1]) / 2
    links, held = girths / gaps, np.convolve(girths * gaps, [0.5, 0.5]) / spread
    return _chain(links, held, held * wall)


def skin_temperatures(
    shape: NoseShape,
    stream: Stream,
    ambient: Array,
    widths: Array,
    start: float,
    capacity: float,
    emissivity: float,
    diffusivity: float,
) -> Array:
    """Exponential steps, exact for heating that is linear in time and in temperature; so any step is stable."""

    def heating(i: int, wall: Array) -> tuple[Array, Array]:
        """dT/dt, and how fast it falls as the skin warms."""
        coefficient, recovery = convection(shape, stream.at(i), wall)
        net = coefficient * (recovery - wall) - radiated(emissivity, wall, ambient[i])
        return net / capacity, (coefficient + 4 * emissivity * Stefan_Boltzmann * wall**3) / capacity

    rows = [np.full_like(shape.s, start)]
    rate = heating(0, rows[0])[0]
    with progress("Flight") as report:
        for i, width in enumerate(widths, start=1):
            report(f"step {i} of {len(widths)}")
            wall = found = rows[-1]
            for _ in range(2):
                guess = found
                final, stiffness = heating(i, guess)
                steps = np.maximum(stiffness * width, 1e-5)  # in time constants
                mean = exprel(-steps)
                found = wall + width * (
                    mean * rate + (1 - mean) / steps * (final + stiffness * (guess - wall) - rate)
                )
                if diffusivity:
                    found = _conducted(shape, found, diffusivity * width * mean)
            rows.append(found)
            rate = final - stiffness * (found - guess)
    return np.array(rows)


def face_temperatures(
    skin: Material,
    thickness: float,
    emissivity: float,
    start: float,
    time: Array,
    coefficient: Array,
    recovery: Array,
    ambient: Array,
) -> Array:
    """The outer and the inner face at each time, by implicit steps of conduction through one patch of skin."""
    gaps = np.diff(thickness * np.linspace(0, 1, 31) ** 3)  # close near the outside, where the heat piles up
    links, held = skin.conductivity / gaps, skin.density * skin.specific_heat * np.convolve(gaps, [0.5, 0.5])
    rows = [np.full_like(held, start)]
    for i, width in enumerate(np.diff(time), start=1):
        face = rows[-1][0]
        radiative = emissivity * Stefan_Boltzmann * (face**2 + ambient[i] ** 2) * (face + ambient[i])
        own, stored = held / width, held / width * rows[-1]
        own[0] += coefficient[i] + radiative
        stored[0] += coefficient[i] * recovery[i] + radiative * ambient[i]
        rows.append(_chain(links, own, stored))
    return np.array(rows)[:, [0, -1]]
