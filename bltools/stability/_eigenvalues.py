"""Finding a wave with no guess, and following it as its conditions change.

A wave's ``point`` is (ln R, ln alpha, ln omega, beta, slant), with a spanwise wavenumber of
beta + slant Re(alpha). Making the matrix singular is two real equations, so it leaves two real unknowns:
a complex omega, a complex alpha, or the two that lie on a neutral curve.
"""

import cmath
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import eig
from scipy.linalg.lapack import zgetrf, zgetrs

from .._core.checks import Array
from ._base_flow import Base, Flow, mesh_of, on_grid
from ._equations import compressible, disturbances, orr_sommerfeld, vorticity_and_entropy

REYNOLDS, ALPHA, OMEGA = np.eye(5, dtype=complex)[:3]
IN_TIME, IN_SPACE = np.array([OMEGA, 1j * OMEGA]), np.array([ALPHA, 1j * ALPHA])
SIZES = (44, 56, 72, 94, 122, 160)


def point_of(reynolds: float, alpha: complex, omega: complex, beta: float = 0.0, slant: float = 0.0) -> Array:
    return np.array([math.log(reynolds), cmath.log(alpha), cmath.log(omega), beta, slant])


def _numbers(point: Array) -> tuple[float, complex, complex, float]:
    reynolds, alpha, omega, beta, slant = point.tolist()
    alpha = cmath.exp(alpha)
    return math.exp(reynolds.real), alpha, cmath.exp(omega), (beta + slant * alpha.real).real


def _matrix(flow: Flow, point: Array) -> Array:
    return (compressible if flow.is_compressible else orr_sommerfeld)(flow, *_numbers(point))


class Eigen(NamedTuple):
    flow: Flow
    point: Array
    shape: Array

    @property
    def numbers(self) -> tuple[float, complex, complex, float]:
        """R, alpha, omega and beta."""
        return _numbers(self.point)

    @property
    def speed(self) -> complex:
        """omega/alpha. Its imaginary part is positive if the wave grows, in time or in space."""
        return cmath.exp(self.point[2] - self.point[1])


def corrected(guess: Eigen, free: Array, tolerance: float = 1e-5) -> Eigen | None:
    """Newton's method on the shape and the two ``free`` directions, with one factorisation while that will do."""
    flow, point, shape = guess
    if flow.is_compressible:  # a wave that turns oblique gains an unknown, or loses it
        shape = np.append(shape, 0 * flow.y)[: (5 if _numbers(point)[3] else 4) * len(flow.y)]
    gauge = shape.conj() / np.vdot(shape, shape)
    size, is_stale = np.inf, True
    for _ in range(12):
        matrix = _matrix(flow, point)
        residual = matrix @ shape
        if is_stale:
            factors = zgetrf(matrix.T, overwrite_a=True)[:2]
            slopes = [(_matrix(flow, point + 1e-5 * one) @ shape - residual) / 1e-5 for one in free]
            pulls = zgetrs(*factors, np.array(slopes).T, trans=1)[0]
            first, second = (gauge @ pulls).tolist()
        change = zgetrs(*factors, residual, trans=1)[0]
        miss, area = complex(gauge @ change), (first * second.conjugate()).imag or math.nan
        steps = np.array([-(miss * second.conjugate()).imag / area, (miss * first.conjugate()).imag / area])
        previous, size = size, math.hypot(*steps)
        if not size < 0.5:
            return None
        point, shape = point + steps @ free, shape - change - pulls @ steps
        if size < tolerance:
            return Eigen(flow, point, shape)
        is_stale = size > 0.25 * previous
    return None


def _mean(one: Any, other: Any) -> Flow:
    return Flow(*((a + b) / 2 for a, b in zip(one, other, strict=True)))


def followed(
    wave: Eigen, point: Array, free: Array, flow: Flow | None = None, halvings: int = 6
) -> Eigen | None:
    """The same wave at ``point``, or on another ``flow``. A step that changes it much is halved."""
    flow, point = flow or wave.flow, point.copy()
    unknown, known = (2, 1) if free is IN_TIME else (1, 2)
    point[unknown] = wave.point[unknown] + (point[known] - wave.point[known]).real
    found = corrected(guess := Eigen(flow, point, wave.shape), free)
    # At high speed two waves can run side by side, and a long step would cross from one to the other.
    if found and abs(found.speed - guess.speed) < (0.012 if flow.mach > 2 else 0.04):
        return found
    if not halvings:
        return None
    between = flow if flow is wave.flow else _mean(wave.flow, flow)
    halfway = followed(wave, (wave.point + point) / 2, free, between, halvings - 1)
    return halfway and followed(halfway, point, free, flow, halvings - 1)


def reach(wave: Eigen) -> float:
    """The wave's size in the upper part of the grid, over its greatest."""
    size = np.abs(disturbances(wave.flow, wave.shape, *wave.numbers[1::2])[1])
    return float(size[wave.flow.y > 0.3 * wave.flow.y[-1]].max() / size.max())


def roughness(wave: Eigen) -> float:
    """How much of the wave's shape is in the finest detail that its grid can hold."""
    along = disturbances(wave.flow, wave.shape, *wave.numbers[1::2])[0]
    return float(mesh_of(len(along)).roughness(along))


def is_of_the_layer(wave: Eigen) -> bool:
    """Slower than the stream, and none of its own disturbances: its vorticity, hot spots or sound."""
    flow, (reynolds, alpha, omega, beta) = wave.flow, wave.numbers
    if flow.u[0, -1] < 0.5:  # a channel has no stream
        return True
    carried = np.abs(vorticity_and_entropy(flow, wave.shape, alpha, beta))
    spin_decay, far = cmath.sqrt(alpha**2 + beta**2 + 1j * reynolds * (alpha - omega)), reach(wave)
    if (
        carried[:, flow.y > 3 * flow.thickness].max() > 0.02 * carried.max()
        or spin_decay.real < 0.15 * abs(spin_decay)
        or far > 0.9
        or wave.speed.real > 0.995
    ):
        return False
    length = math.hypot(alpha.real, beta)
    decay = cmath.sqrt(alpha**2 + beta**2 - (flow.mach * (alpha - omega)) ** 2)  # with height, in the stream
    fades = decay.real > min(2.5 / flow.y[-1], length / 2)
    # The stream's own sound begins just where the two parts are equal, hence the margin.
    return fades if decay.real > 1.1 * abs(decay.imag) else far < 1e-3


def spectrum(flow: Flow, point: Array) -> Iterator[Eigen]:
    """The layer's own waves of a real alpha, from the least stable on."""
    reynolds, alpha, _, beta = _numbers(point)
    equations = compressible if flow.is_compressible else orr_sommerfeld
    shift = alpha * (0.6 + 0.4j)  # the matrix is linear in omega; inverting it makes infinite roots harmless
    at_shift = equations(flow, reynolds, alpha, shift, beta)
    inverses, shapes = eig(
        np.linalg.solve(at_shift, at_shift - equations(flow, reynolds, alpha, shift + 1, beta))
    )
    omegas = shift + 1 / (inverses + 1e-30)
    for i in np.argsort(-omegas.imag):
        if abs(omegas[i] / alpha - 0.5) < 1:
            wave = Eigen(flow, point + (np.log(omegas[i]) - point[2]) * OMEGA, shapes[:, i])
            if is_of_the_layer(wave):
                yield wave


def regridded(wave: Eigen, base: Base, size: int) -> Eigen:
    old, new = (mesh_of(one, base.is_channel) for one in (len(wave.flow.y), size))
    carry = old.interpolation(new.z)
    if wave.flow.is_compressible:
        shape = (wave.shape.reshape(-1, old.size) @ carry.T).ravel()
    else:
        shape = (carry @ (wave.flow.d[0] @ wave.shape))[2:-2]
    return Eigen(on_grid(base, size, wave.flow.bulk_viscosity), wave.point, shape)


def resolved(wave: Eigen, base: Base, free: Array, tolerance: float) -> tuple[Eigen, float] | None:
    """The wave on the coarsest grid whose error is within the tolerance, and that error in the phase speed.

    None if the wave is only the grid's.
    """
    error = np.inf
    for size in (size for size in SIZES if size > len(wave.flow.y)):
        finer = corrected(regridded(wave, base, size), free, 0.1 * tolerance)
        slack = (
            0.06 if wave.speed.real < 0.7 and wave.flow.mach < 1 else 0.008
        )  # the stream's own waves drift
        if finer is None or not is_of_the_layer(finer) or (error := abs(finer.speed - wave.speed)) > slack:
            return None
        if error < tolerance:
            break
        wave = finer
    return (wave, error) if error < 2e-3 else None
