"""The curve that parts the waves that grow from those that decay."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .._core.checks import Array, number
from .._core.fields import quantity, result_class
from .._core.progress import progress
from .._core.threads import on_one_thread
from .._core.validity import warn
from ..errors import NoSolutionError
from ..result import Result
from ._base_flow import Base, base_of, displacement_thickness, on_grid
from ._eigenvalues import (
    ALPHA,
    IN_TIME,
    OMEGA,
    REYNOLDS,
    SIZES,
    Eigen,
    corrected,
    followed,
    is_of_the_layer,
    regridded,
)
from ._families import checked_slant, families
from ._mode import checked_reynolds

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STRETCH = 2.0  # a step in ln alpha counts this much more than one in ln R
_LONGEST, _SHORTEST = 0.24, 0.001


@result_class
class NeutralCurve(Result):
    """The waves that neither grow nor decay, made by ``neutral_curve``. Those inside a loop grow.

    The points run in order round each loop. Lengths are over sqrt(nu_e x/ue).
    """

    angle: float = quantity("of the waves to the stream", "°")
    critical_reynolds: float = quantity("the least R = √Re_x at which a wave grows")
    critical_alpha: float = quantity("that wave's wavenumber")
    critical_omega: float = quantity("its frequency")
    delta_star: float = quantity("displacement thickness, which turns R and alpha into values on δ*")
    loop: Array = quantity("which loop a point is on, from 1")
    reynolds: Array = quantity("R = √Re_x")
    alpha: Array = quantity("wavenumber")
    omega: Array = quantity("angular frequency")
    frequency: Array = quantity("F = omega/R = 2πf νe/ue², which a wave keeps along a plate")

    def plot(self) -> "Figure":
        """Draw the curve in wavenumber and in frequency.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import neutral_figure

        return neutral_figure(self)


def _place(wave: Eigen) -> complex:
    return complex(wave.point[0].real, _STRETCH * wave.point[1].real)


def _neutral_near(guess: Eigen, way: complex, tolerance: float = 1e-4) -> Eigen | None:
    """Slide along ``way``, in the plane of ``_place``."""
    free = np.array([OMEGA, way.real * REYNOLDS + way.imag / _STRETCH * ALPHA])
    return corrected(guess._replace(point=guess.point.real + 0j), free, tolerance)


def _crossing(inside: Eigen) -> Eigen | None:
    """The neutral wave at the next higher wavenumber."""
    step = 0.06 if inside.flow.mach > 2 else 0.15
    for _ in range(80):
        outside = followed(inside, inside.point + step * ALPHA, IN_TIME)
        if outside and outside.speed.imag > 0:
            inside = outside
            continue
        if outside:
            share = inside.speed.imag / (inside.speed.imag - outside.speed.imag)
            guess = inside._replace(point=inside.point + share * (outside.point - inside.point))
            if (found := _neutral_near(guess, 1j)) and abs(found.point[1] - guess.point[1]) < step:
                return found
        if (step := step / 3) < _SHORTEST:
            break
    return None


def _traced(
    first: Eigen, way: int, limit: Callable[[list[Eigen]], float], report: Callable[[str], None]
) -> list[Eigen]:
    """Step along the curve until it passes the limit in ln R, closes, or is lost."""
    nudged = (first._replace(point=first.point + one * way * REYNOLDS) for one in (0.02, 0.003, 0.0004))
    second = next(filter(None, (_neutral_near(guess, 1j, 1e-5) for guess in nudged)), None)
    if second is None:
        return [first]
    waves, step = [first, second], 4 * abs(_place(second) - _place(first))
    while step > _SHORTEST and len(waves) < 400 and waves[-1].point[0].real < limit(waves):
        before, last = waves[-2:]
        chord = _place(last) - _place(before)
        ahead = (new + step / abs(chord) * (new - old) for old, new in zip(before[1:], last[1:], strict=True))
        found = _neutral_near(Eigen(last.flow, *ahead), 1j * chord / abs(chord), min(1e-4, step / 100))
        turn = np.pi if found is None else abs(np.angle((_place(found) - _place(last)) / chord))
        if found is None or turn > (0.3 if 4 * step > abs(chord) else 1.2):  # a long chord lags the curve
            step /= 2
            continue
        if len(waves) > 8 and abs(_place(found) - _place(first)) < step:
            return [*waves, found, first]
        if last.flow.mach > 1 and not is_of_the_layer(found):
            break
        waves.append(found)
        room = max(limit(waves) - found.point[0].real, 0) + 0.01 if chord.real > 0 else np.inf
        step = min(step * min(max(0.2 / max(turn, 0.01), 0.6), 1.6), _LONGEST, room)
        report(f"R = {found.numbers[0]:.0f}")
    return waves


def _with_its_nose(waves: list[Eigen], base: Base) -> list[Eigen]:
    """Add the point of least R, from parabolas through ever closer points."""
    i = int(np.argmin([wave.point[0].real for wave in waves]))
    if not 0 < i < len(waves) - 1:
        return waves
    nose, near = regridded(waves[i], base, 4 * len(waves[i].flow.y) // 3), waves[i - 1 : i + 2]
    for spread in ([-0.004, 0, 0.004], [0]):
        logs = np.array([wave.point[:2].real - nose.point[:2].real for wave in near])
        bend, slope, _ = np.polyfit(logs[:, 1], logs[:, 0], 2)
        points = (nose.point + (one - slope / (2 * bend)) * (ALPHA + OMEGA) for one in spread)
        found = [_neutral_near(nose._replace(point=point), 1, 1e-7) for point in points]
        if len(near := [wave for wave in found if wave]) < len(spread):
            return waves
    return [*waves[:i], near[0], *waves[i + 1 :]]


def _is_enclosed(wave: Eigen, loop: list[Eigen]) -> bool:
    places = np.array([_place(one) for one in loop]) - _place(wave)
    places = np.r_[places[0] + 10, places, places[-1] + 10]  # an open loop goes on to higher R
    return bool(abs(np.angle(np.roll(places, 1) / places).sum()) > np.pi)


def _unstable(base: Base, reynolds: float | None, slant: float, bulk_viscosity: float) -> list[Eigen]:
    scale = 4.9 / on_grid(base, SIZES[0]).thickness if base.is_incompressible else 2.0
    tried = [reynolds] if reynolds else scale * 1000 * 4.0 ** np.arange(5)
    for one in tried:
        if waves := [wave for wave in families(base, one, slant, bulk_viscosity) if wave.speed.imag > 0]:
            return waves
    raise NoSolutionError(f"no wave at this angle was found to grow, up to R = {reynolds or one:.3g}")


@on_one_thread
def neutral_curve(
    base: object, reynolds: float | None = None, *, angle: float = 0.0, bulk_viscosity: float = 0.0
) -> NeutralCurve:
    """The neutral curve of a laminar profile, with its critical Reynolds number.

    Parameters
    ----------
    base : Plate, Similar, Profile or pair of arrays
        As for ``mode``.
    reynolds : float, optional
        The R = sqrt(Re_x) at which the curve ends; by default, ten times the critical one or more.
    angle : float
        Of the waves to the stream in degrees, 0 to 85. Above Mach 1 the first mode grows soonest near 50 to 65.
    bulk_viscosity : float
        Over the shear viscosity, at least 0.

    Returns
    -------
    NeutralCurve
        NoSolutionError is raised if no wave grows.

    Notes
    -----
    A growing wave of the first mode, and at high speed of the second, is found near the end of the curve.
    From beside each, Newton's method follows

        Im omega(alpha, R) = 0

    round its loop. Third and higher modes are not sought, nor a loop that closes before that R.

    References
    ----------
    L. M. Mack, Boundary-Layer Linear Stability Theory, AGARD Report 709 (1984).

    Examples
    --------
    >>> import bltools as bl
    >>> curve = neutral_curve(bl.laminar.similar(0.0))
    >>> round(curve.critical_reynolds * curve.delta_star, 1)  # on the displacement thickness
    519.1
    """
    profile, slant = base_of(base), checked_slant(angle)
    end = None if reynolds is None else checked_reynolds(reynolds)
    loops = list[list[Eigen]]()
    with progress("Neutral curve") as report:
        seeds = _unstable(profile, end, slant, number("bulk_viscosity", bulk_viscosity, at_least=0))
        start = seeds[0].point[0].real

        def limit(waves: list[Eigen]) -> float:
            least = min(wave.point[0].real for loop in (*loops, waves) for wave in loop)
            return float(np.log(end) if end else max(least + np.log(10), start))

        for seed in seeds:
            if any(_is_enclosed(seed, loop) for loop in loops) or (first := _crossing(seed)) is None:
                continue
            loops.append(loop := _traced(first, -1, limit, report))
            if loop[-1] is not first and start < limit(loop):
                loop[:1] = _traced(first, 1, limit, report)[::-1]
            if loop[-1] is not first and loop[-1].point[0].real < limit(loop) - 0.02:
                warn(
                    f"the curve could not be followed past R = {loop[-1].numbers[0]:.0f}, so part of it is missing"
                )
    if not loops or any(min(loop, key=lambda wave: wave.point[0].real) is loop[-1] for loop in loops):
        raise NoSolutionError("waves grow, but their neutral curve could not be followed to its nose")
    points = np.array(
        [[i, *wave.numbers[:3]] for i, loop in enumerate(loops, 1) for wave in _with_its_nose(loop, profile)]
    )
    index, reynolds_numbers, alpha, omega = points.real.T
    least = np.argmin(reynolds_numbers)
    return NeutralCurve(
        angle=float(angle),
        critical_reynolds=reynolds_numbers[least],
        critical_alpha=alpha[least],
        critical_omega=omega[least],
        delta_star=displacement_thickness(profile),
        loop=index,
        reynolds=reynolds_numbers,
        alpha=alpha,
        omega=omega,
        frequency=omega / reynolds_numbers,
    )
