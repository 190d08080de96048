"""Potential flow round an aerofoil, by panels whose vorticity varies linearly.

The stream function is the same at every node, so the inside is at rest and the vorticity is the surface speed.
"""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from .._core.checks import Array
from ..gas import AIR
from ._gas_dynamics import total_pressure_ratio


def _logarithm(place: Array) -> Array:
    return np.log(np.where(np.abs(place) < 1e-14, 1, place))  # it is always multiplied by the place


def _through_the_base(nodes: Array) -> Array:
    """The stream function of a unit flow that leaves a blunt trailing edge along its bisector."""
    leaving = sum(one / abs(one) for one in (nodes[0] - nodes[1], nodes[-1] - nodes[-2]))
    leaving, base = leaving / abs(leaving), (nodes[0] - nodes[-1]) / abs(nodes[0] - nodes[-1])
    lower, upper = (
        (end - nodes) / leaving for end in (nodes[-1], nodes[0])
    )  # the logarithm's cut lies in the wake
    integral = leaving / base * (upper * (_logarithm(upper) - 1) - lower * (_logarithm(lower) - 1))
    return np.asarray((np.conj(1j * leaving / base) * integral).imag / (2 * np.pi))


def unit_speeds(nodes: Array) -> Array:
    """Surface speeds, positive rearwards on top, in a unit stream along x and in one along y: two columns."""
    size, sides = len(nodes), np.diff(nodes)
    lengths = np.abs(sides)
    start = (nodes[:, None] - nodes[:-1]) * lengths / sides  # each node, seen from each panel
    start = start.real + 1j * np.abs(start.imag)
    end = start - lengths
    at_start, at_end = start * _logarithm(start), end * _logarithm(end)
    uniform = at_start - at_end - lengths  # the integral of ln r along the panel
    rising = (
        start * uniform - (start * at_start - end * at_end) / 2 + (start**2 - end**2) / 4
    ).real / lengths

    matrix, stream = np.zeros((size + 1, size + 1)), np.zeros((size + 1, 2))
    matrix[:size, : size - 1] += (uniform.real - rising) / (2 * np.pi)
    matrix[:size, 1:size] += rising / (2 * np.pi)
    matrix[:size, size] = -1  # the body's own stream function is unknown too
    stream[:size] = np.column_stack([-nodes.imag, nodes.real])
    matrix[size, [0, size - 1]] = 1  # Kutta's condition
    if abs(nodes[0] - nodes[-1]) < 1e-4:  # two nodes coincide, so extrapolate the mean speed to them instead
        matrix[size - 1], stream[size - 1] = 0, 0
        matrix[size - 1, :3], matrix[size - 1, size - 3 : size] = (1, -2, 1), (-1, 2, -1)
    else:
        matrix[:size, [0, size - 1]] += _through_the_base(nodes)[:, None] * [0.5, -0.5]
    return np.linalg.solve(matrix, stream)[:size]


def karman_tsien(speed: Array, mach: float) -> tuple[Array, Array]:
    """The speed and the pressure coefficient at a subsonic Mach number. Far past sonic, they are only capped."""
    beta = np.sqrt(1 - mach**2)
    weight, cp = (mach / (1 + beta)) ** 2, 1 - speed**2
    return (
        speed * (1 - weight) / np.maximum(1 - weight * speed**2, 0.05),
        cp / np.maximum(beta + mach**2 / (1 + beta) * cp / 2, 0.05),
    )


def lift_and_moment(nodes: Array, cp: Array, alpha: float) -> tuple[float, float]:
    """From the pressure, with alpha in radians. The moment is about the quarter chord, and positive nose up."""
    closed, cp = np.append(nodes, nodes[0]), np.append(cp, cp[0])
    forces = 1j * (cp[1:] + cp[:-1]) / 2 * np.diff(closed)
    arms = (closed[1:] + closed[:-1]) / 2 - 0.25
    return float((forces.sum() * np.exp(-1j * alpha)).imag), float(-(arms.conj() * forces).imag.sum())


def sonic_cp(mach: Any) -> Any:
    ratio = total_pressure_ratio(mach, AIR.gamma) / total_pressure_ratio(1.0, AIR.gamma)
    return 2 * (ratio - 1) / (AIR.gamma * mach**2)


def critical_mach_of(fastest: Any) -> float:
    """The Mach number at which a point turns sonic, from its speed over the stream's in slow flow."""
    return float(brentq(lambda mach: karman_tsien(fastest, mach)[1] - sonic_cp(mach), 0.05, 0.95))
