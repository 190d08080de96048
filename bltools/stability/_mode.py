"""The least stable wave of one wavenumber or one frequency."""

import itertools
import math
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

import numpy as np
from scipy.interpolate import make_interp_spline

from .._core import slips
from .._core.checks import Array, number
from .._core.fields import attachment, quantity, result_class
from .._core.progress import progress
from .._core.threads import on_one_thread
from .._core.validity import warn
from ..errors import InputError, NoSolutionError
from ..result import Result
from ._base_flow import Base, Flow, base_of, mesh_of, on_grid
from ._eigenvalues import (
    ALPHA,
    IN_SPACE,
    IN_TIME,
    SIZES,
    Eigen,
    followed,
    is_of_the_layer,
    point_of,
    reach,
    regridded,
    resolved,
    roughness,
    spectrum,
)
from ._equations import disturbances
from ._families import families

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TOLERANCE = 1e-6
_NO_WAVE = "the layer has no wave of its own there, or none that can be resolved; the stream's own all decay"


@result_class
class Wave(Result):
    """A small wave exp i(alpha x + beta z - omega t), made by ``mode``.

    Lengths are over sqrt(nu_e x/ue) and speeds over ue. Its shapes are scaled so that the greatest u is 1.
    """

    equations: str = quantity("Orr–Sommerfeld or compressible")
    reynolds: float = quantity("R = √Re_x")
    wavenumber: float = quantity("real part of alpha")
    beta: float = quantity("wavenumber across the stream")
    frequency: float = quantity("real part of omega")
    phase_speed: float = quantity("their ratio, c/ue")
    growth_rate: float = quantity("Im omega if alpha was given, else −Im alpha; positive if it grows")
    y: Array = quantity("height above the wall", profile=True)
    velocity: Array = quantity("the steady u/ue", profile=True)
    u_amplitude: Array = quantity("|u|", profile=True)
    v_amplitude: Array = quantity("|v|", profile=True)
    temperature_amplitude: Array = quantity("|temperature|", profile=True)
    alpha: complex = attachment("wavenumber along the stream")
    omega: complex = attachment("angular frequency")
    u: Array = attachment("complex velocity along the wave's own direction, at the heights y")
    v: Array = attachment("complex velocity away from the wall")
    temperature: Array = attachment("complex temperature, over Te")
    _eigen: Eigen
    _base: Base

    @on_one_thread
    def follow(
        self,
        reynolds: float | None = None,
        *,
        alpha: float | None = None,
        omega: float | None = None,
        beta: float | None = None,
    ) -> "Wave":
        """The same wave in other conditions. It is much quicker than ``mode``, but need not stay the least stable.

        Parameters
        ----------
        reynolds, alpha, omega, beta : float, optional
            As for ``mode``. What is not given is held.

        Returns
        -------
        Wave
            NoSolutionError is raised if it merges with the stream's own disturbances on the way.
        """
        if alpha is None and omega is None:
            alpha, omega = (None, self.frequency) if self.alpha.imag else (self.wavenumber, None)
        point, free = _asked(
            self.reynolds if reynolds is None else reynolds, alpha, omega, self.beta if beta is None else beta
        )
        found = followed(self._eigen, point, free)
        if found and roughness(found) >= 2e-5:  # the phase speed may be out by ten times as much
            found = (resolved(found, self._base, free, _TOLERANCE) or [None])[0]
        if found is None or not is_of_the_layer(found):
            raise NoSolutionError(
                "the wave cannot be followed that far; ask mode for the least stable one there"
            )
        return _wave_of(found, self._base, free)

    def plot(self) -> "Figure":
        """Draw the size of the wave across the layer.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import wave_figure

        return wave_figure(self)


def _wave_of(wave: Eigen, base: Base, free: Array) -> Wave:
    flow, (reynolds, alpha, omega, beta) = wave.flow, wave.numbers
    is_channel = base.is_channel
    mesh = mesh_of(len(flow.y), is_channel)
    last = 1.0 if is_channel else np.interp((1.6 if flow.mach > 1 else 3) * flow.thickness, flow.y, mesh.z)
    z = last * np.linspace(0, 1, 161) ** (1 if is_channel else 1.5)
    shown = mesh.interpolation(z)
    u, v, temperature = np.array(disturbances(flow, wave.shape, alpha, beta)) @ shown.T
    scale = 1 / u[np.argmax(np.abs(u))]
    return Wave(
        equations="compressible" if flow.is_compressible else "Orr–Sommerfeld",
        reynolds=reynolds,
        wavenumber=alpha.real,
        beta=beta,
        frequency=omega.real,
        phase_speed=omega.real / alpha.real,
        growth_rate=omega.imag if free is IN_TIME else -alpha.imag,
        y=make_interp_spline(mesh.z, flow.y - flow.y[0], k=5)(z),
        velocity=shown @ flow.u[0],
        u_amplitude=np.abs(scale * u),
        v_amplitude=np.abs(scale * v),
        temperature_amplitude=np.abs(scale * temperature),
        alpha=alpha,
        omega=omega,
        u=scale * u,
        v=scale * v,
        temperature=scale * temperature,
        _eigen=wave,
        _base=base,
    )


def checked_reynolds(reynolds: float) -> float:
    return number("reynolds", reynolds, at_least=1, at_most=1e12, slip=slips.ROOT_RE_X)


def _asked(reynolds: float, alpha: float | None, omega: float | None, beta: float) -> tuple[Array, Array]:
    """The point, with a stand-in for its unknown, and what is free."""
    if (alpha is None) == (omega is None):
        raise InputError("give either alpha, for growth in time, or omega, for growth along the wall")
    reynolds, beta = checked_reynolds(reynolds), number("beta", beta, at_least=-1e6, at_most=1e6)
    if omega is None:
        return point_of(
            reynolds, number("alpha", alpha, at_least=1e-9, at_most=1e6, slip=slips.WAVENUMBER), 1, beta
        ), IN_TIME
    return point_of(
        reynolds, 1, number("omega", omega, at_least=1e-9, at_most=1e6, slip=slips.WAVE_FREQUENCY), beta
    ), IN_SPACE


def _in_space(flow: Flow, point: Array) -> list[Eigen]:
    """Waves are found in time and then followed, which makes sure that they run downstream."""
    typical = 0.35 + 0.6 * flow.mach**2 / (4 + flow.mach**2)
    moved = []
    for speed in (typical,) if flow.mach > 1 else (0.5 * typical, typical, 1.4 * typical):
        waves = spectrum(flow, point + (point[2] - math.log(speed) - point[1]) * ALPHA)
        likely = list(itertools.islice((wave for wave in waves if wave.speed.real < 2.3 * typical), 4))
        least = min([0.0, *(wave.speed.imag for wave in likely[:1])]) - (0.07 if flow.mach > 1 else 0.15)
        moved += [followed(wave, point, IN_SPACE) for wave in likely if wave.speed.imag > least]
    return list(filter(None, moved))


def _least_stable(
    base: Base, point: Array, free: Array, bulk_viscosity: float, report: Callable[[str], None]
) -> tuple[Eigen, float] | None:
    """Search ever finer grids, until one leaves no less stable wave unresolved."""

    def decay(wave: Eigen) -> float:
        return -wave.numbers[2].imag if free is IN_TIME else wave.numbers[1].imag

    known, best = list[Eigen](), None
    if free is IN_SPACE:  # each family, followed from where it grows best
        seeds = families(base, math.exp(point[0].real), 0.0, bulk_viscosity)
        seeds = [regridded(seed, base, max(len(seed.flow.y), SIZES[2])) for seed in seeds]
        known = list(filter(None, (followed(seed, point, free, halvings=7) for seed in seeds)))
    for size in SIZES[1:-1]:
        report(f"on {size} points")
        flow, is_sure = on_grid(base, size, bulk_viscosity), False
        waves: Iterable[Eigen] = spectrum(flow, point)
        if free is IN_SPACE:
            downstream = (wave for wave in known + _in_space(flow, point) if abs(wave.point[1].imag) < 1.2)
            waves, known = sorted(filter(is_of_the_layer, downstream), key=decay), []
        passed_over = list[float]()
        for wave in waves:
            if found := resolved(wave, base, free, _TOLERANCE):
                best = found if best is None or decay(found[0]) < decay(best[0]) else best
                is_sure = len(found[0].flow.y) < 1.5 * size and min(passed_over, default=1) > 0.85
                break
            passed_over.append(wave.speed.real)  # those near the stream's speed are the grid's own
        if is_sure:
            break
    return best


@on_one_thread
def mode(
    base: object,
    reynolds: float,
    *,
    alpha: float | None = None,
    omega: float | None = None,
    beta: float = 0.0,
    bulk_viscosity: float = 0.0,
) -> Wave:
    """The least stable small wave on a laminar profile. It needs no guess.

    Lengths are over sqrt(nu_e x/ue), speeds over ue, and times over their ratio.

    Parameters
    ----------
    base : Plate, Similar, Profile or pair of arrays
        The result of ``flat_plate``, of ``similar`` (taken as a low-speed flow), or of
        ``laminar.march(...).profile(x)``. Or your own low-speed ``(y, u)``, with u/ue from 0 at the wall to 1;
        if it returns to 0, it is a channel. Its unit of y is then the unit of length.
    reynolds : float
        R = sqrt(Re_x), which is the Reynolds number on that length; at least 1.
    alpha : float, optional
        A real wavenumber, above 0. Then omega is complex, and the wave grows in time if Im omega > 0.
    omega : float, optional
        A real angular frequency instead, above 0. Then the wave grows along the wall if Im alpha < 0.
    beta : float
        Wavenumber across the stream, for an oblique wave.
    bulk_viscosity : float
        Over the shear viscosity, at least 0. The default is Stokes' hypothesis; 0.8 lowers the second
        mode's growth by about a tenth.

    Returns
    -------
    Wave
        With complex ``alpha`` and ``omega``, and its shape. NoSolutionError is raised if there is none.

    Notes
    -----
    The layer is taken as parallel, and disturbed by exp i(alpha x + beta z - omega t). Below Mach 0.15, with T
    uniform to 0.5%, the velocity v from the wall obeys Orr and Sommerfeld's equation,

        (alpha U - omega)(v'' - k^2 v) - alpha U'' v = (v'''' - 2 k^2 v'' + k^4 v)/(i R),

    with k^2 = alpha^2 + beta^2. Otherwise the full compressible equations are linearised, with a viscosity
    that depends on temperature (``bltools.stability._equations``). The wave's velocity and temperature
    vanish at the wall.

    All waves of one real alpha are found on Chebyshev points, and the stream's own sound and vorticity are
    set aside, with waves faster than the stream, which never grow. Newton's method then refines the rest
    until the phase speed is right to 1e-6 (``bltools.stability._eigenvalues``). Given omega, the least
    stable of a few alphas are followed to it.

    References
    ----------
    L. M. Mack, Boundary-Layer Linear Stability Theory, AGARD Report 709 (1984).

    M. R. Malik, Numerical Methods for Hypersonic Boundary Layer Stability (1990).

    Examples
    --------
    >>> import bltools as bl
    >>> wave = mode(bl.laminar.flat_plate(0.0), 580.0, omega=0.0652)
    >>> print(f"{wave.alpha:.4f}")
    0.1793-0.0033j
    """
    profile, (point, free) = base_of(base), _asked(reynolds, alpha, omega, beta)
    with progress("Finding the wave") as report:
        found = _least_stable(
            profile, point, free, number("bulk_viscosity", bulk_viscosity, at_least=0), report
        )
    if found is None:
        raise NoSolutionError(_NO_WAVE)
    wave, error = found
    if error > 2e-5:
        warn(f"the finest grid leaves an error of about {error:.0e} in the wave's complex phase speed")
    elif not profile.is_channel and reach(wave) > 0.2:
        warn("the wave reaches hundreds of thicknesses into the stream, beyond the grid, so it is only rough")
    return _wave_of(wave, profile, free)
