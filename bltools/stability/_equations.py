"""The equations of a small wave exp i(alpha x + beta z - omega t) on a parallel layer, as one matrix."""

import numpy as np

from .._core.checks import Array
from ._base_flow import Flow

U, V, T, P, W = range(5)  # the compressible unknowns; a wave with no beta has no W


def orr_sommerfeld(flow: Flow, reynolds: float, alpha: complex, omega: complex, beta: float) -> Array:
    """(alpha U - omega)(v'' - k² v) - alpha U'' v = (v'''' - 2 k² v'' + k⁴ v)/(i R)."""
    squared, viscous = alpha * alpha + beta * beta, 1j / reynolds
    drift = alpha * flow.u[0, 2:-2] - omega - squared * viscous
    matrix = (drift - squared * viscous)[:, None] * flow.d[1, 2:-2] + viscous * flow.d[2, 2:-2]
    matrix.ravel()[:: len(matrix) + 1] -= squared * drift + alpha * flow.u[2, 2:-2]
    return matrix


def compressible(flow: Flow, reynolds: float, alpha: complex, omega: complex, beta: float) -> Array:
    """Momentum, energy and continuity. The pressure is over rho_e ue², and rho = 1/T in the steady layer."""
    (u, u1, u2), (t, t1, _), mu_t = flow.u, flow.t, flow.mu_t / reynolds
    mu, mu1, mu2 = flow.mu / reynolds
    a, b, drift = 1j * alpha, 1j * beta, 1j * (alpha * u - omega)
    across, second = a * a + b * b, flow.bulk_viscosity - 2 / 3  # the second viscosity, over mu
    swell, work = (1 + second) * mu, (flow.gamma - 1) * flow.mach**2
    carried = drift / t - mu * across
    # For each equation and unknown, the factors of its value and of its derivatives in y.
    terms = {
        (U, U): (carried - swell * a * a, -mu1, -mu),
        (U, V): (u1 / t - mu1 * a, -swell * a),
        (U, T): (-mu_t[0] * u2 - mu_t[1] * u1, -mu_t[0] * u1),
        (U, P): (a,),
        (V, U): (-second * mu1 * a, -swell * a),
        (V, V): (carried, -(2 + second) * mu1, -mu - swell),
        (V, T): (-a * mu_t[0] * u1,),
        (V, P): (0, np.ones_like(u)),
        (T, U): (0, -2 * work * mu * u1),
        (T, V): (t1 / t - 2 * work * mu * u1 * a,),
        (T, T): (
            drift / t - (mu * across + mu2) / flow.prandtl - work * mu_t[0] * u1**2,
            -2 * mu1 / flow.prandtl,
            -mu / flow.prandtl,
        ),
        (T, P): (-work * drift,),
        (P, U): (a,),
        (P, V): (-t1 / t, np.ones_like(u)),
        (P, T): (-drift / t,),
        (P, P): (flow.gamma * flow.mach**2 * drift,),
    }
    if beta:
        terms |= {
            (U, W): (-swell * a * b,),
            (V, W): (-second * mu1 * b, -swell * b),
            (P, W): (b,),
            (W, U): (-swell * a * b,),
            (W, V): (-mu1 * b, -swell * b),
            (W, P): (b,),
            (W, W): (carried - swell * b * b, -mu1, -mu),
        }
    size, unknowns = len(u), 5 if beta else 4
    matrix, points = np.zeros((unknowns, size, unknowns, size), complex), np.arange(size)
    for (row, column), (value, *slopes) in terms.items():
        block = matrix[row, :, column]
        if slopes:
            block[:] = sum(factor[:, None] * d for factor, d in zip(slopes, flow.d, strict=False))
        block[points, points] += value
    for unknown in {*range(unknowns)} - {P}:  # all but the pressure vanish at both ends
        matrix[unknown, [0, -1]] = 0
        matrix[unknown, [0, -1], unknown, [0, -1]] = 1
    return matrix.reshape(unknowns * size, -1)


def disturbances(flow: Flow, shape: Array, alpha: complex, beta: float) -> tuple[Array, Array, Array]:
    """Speed along the wave's direction, speed from the wall, and temperature, from a null vector."""
    length = np.sqrt(alpha * alpha + beta * beta)
    if flow.is_compressible:
        parts = shape.reshape(-1, len(flow.y))
        return (alpha * parts[U] + (beta * parts[W] if beta else 0)) / length, parts[V], parts[T]
    v = flow.d[0] @ shape
    return 1j * (flow.d[3] @ shape) / length, v, 0 * v


def vorticity_and_entropy(flow: Flow, shape: Array, alpha: complex, beta: float) -> Array:
    """What a wave of the layer cannot have in the stream."""
    squared = alpha * alpha + beta * beta
    if not flow.is_compressible:
        return (flow.d[1] @ shape - squared * (flow.d[0] @ shape))[None]
    u, v, t, p, *w = shape.reshape(-1, len(flow.y))
    spin = [flow.d[0] @ u - 1j * alpha * v, *(alpha * one - beta * u for one in w)]
    return np.array([*spin, (t / flow.t[0] - (flow.gamma - 1) * flow.mach**2 * p) / flow.thickness])
