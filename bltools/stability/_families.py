"""One wave of each family that a layer has, from which the curves are followed."""

import itertools
import math

import numpy as np

from .._core import slips
from .._core.checks import Array, number
from ._base_flow import Base, Flow, on_grid
from ._eigenvalues import (
    ALPHA,
    IN_TIME,
    SIZES,
    Eigen,
    followed,
    is_of_the_layer,
    point_of,
    resolved,
    spectrum,
)


def checked_slant(angle: float) -> float:
    return math.tan(math.radians(number("angle", angle, at_least=0, at_most=85, slip=slips.ANGLE)))


def _likely_wavenumbers(flow: Flow, slant: float) -> list[float]:
    """The first mode is some ten thicknesses long. The second is sound, trapped under the faster gas.

    Across the trap its phase turns by about 1.8 on an insulated wall, and 2.5 on a very cold one.
    """
    squeeze = 1 / math.hypot(1, slant)
    first = [(2.0 if flow.u[0, -1] < 0.5 else 0.7) * squeeze / flow.thickness]
    relative = (squeeze * flow.mach * (1 - flow.u[0])) ** 2 / flow.t[0]
    if relative[0] < 2:
        return first
    phase = np.trapezoid(np.sqrt(np.maximum(relative - 1, 0)), flow.y) / squeeze
    return [*first, (1.55 + 0.9 * max(1.25 - flow.t[0, 0] / (1 + 0.17 * flow.mach**2), 0)) / phase]


def _climbed(wave: Eigen, step: float) -> Eigen:
    """Towards the wavenumber of this family that grows best."""
    for way in (step, -step):
        start = wave
        for _ in range(12):
            higher = followed(wave, wave.point + way * ALPHA, IN_TIME, halvings=3)
            if higher is None or higher.speed.imag <= wave.speed.imag or not is_of_the_layer(higher):
                break
            wave = higher
        if wave is not start:
            break
    return wave


def _seed(base: Base, flow: Flow, point: Array, slowest: float) -> Eigen | None:
    waves = (wave for wave in spectrum(flow, point) if wave.speed.real > slowest)
    found = (resolved(wave, base, IN_TIME, 1e-4) for wave in itertools.islice(waves, 4))
    return next((one[0] for one in found if one), None)


def _best_near(base: Base, flow: Flow, point: Array, is_second: bool) -> Eigen | None:
    slowest = 0.6 * is_second
    seed = _seed(base, flow, point, slowest) or _seed(
        base, on_grid(base, SIZES[2], flow.bulk_viscosity), point, slowest
    )
    if seed is None:
        return None
    best = _climbed(seed, 0.05 if is_second else 0.2)
    for step in (0.06, 0.02):  # near its critical Reynolds number, a family grows only in a narrow band
        if -0.002 < best.speed.imag < 0 and (is_second or flow.mach < 1):
            best = _climbed(best, step / (3 if is_second else 1))
    best = best if is_second or best.speed.imag > 0 else seed
    return (resolved(best, base, IN_TIME, 3e-5) or [best])[0]


def families(base: Base, reynolds: float, slant: float, bulk_viscosity: float = 0.0) -> list[Eigen]:
    """The first mode and any second, in time, on grids that give four figures. Each grows if it can."""
    flow, found = on_grid(base, SIZES[0], bulk_viscosity), list[Eigen]()
    for is_second, alpha in enumerate(_likely_wavenumbers(flow, slant)):
        tried = list[Eigen]()
        # At low speed the first mode moves to longer waves as the Reynolds number rises.
        for share in (1, 0.45, 0.2) if flow.mach < 2 and not is_second else (1,):
            point = point_of(reynolds, share * alpha, alpha, 0.0, slant)
            tried += filter(None, [_best_near(base, flow, point, bool(is_second))])
            if tried and tried[-1].speed.imag > 0:
                break
        found += sorted(tried, key=lambda wave: wave.speed.imag)[-1:]
    return found
