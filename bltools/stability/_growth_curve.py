"""How fast each frequency grows at one place."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, number, numbers
from .._core.fields import quantity, result_class
from .._core.progress import progress
from .._core.threads import on_one_thread
from ..errors import InputError, NoSolutionError
from ..result import Result
from ._base_flow import Base, base_of
from ._eigenvalues import IN_SPACE, OMEGA, Eigen, followed, is_of_the_layer, resolved, roughness
from ._families import checked_slant, families
from ._mode import checked_reynolds

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@result_class
class GrowthCurve(Result):
    """Growth along the wall against frequency, made by ``growth_curve``. Lengths are over sqrt(nu_e x/ue)."""

    reynolds: float = quantity("R = √Re_x")
    angle: float = quantity("of the waves to the stream", "°")
    omega: Array = quantity("angular frequency")
    growth_rate: Array = quantity("−Im alpha; positive if the wave grows")
    wavenumber: Array = quantity("real part of alpha")
    phase_speed: Array = quantity("c/ue")

    def plot(self) -> "Figure":
        """Draw the growth rate against the frequency.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import growth_figure

        return growth_figure(self)


def _at_frequency(wave: Eigen, base: Base, log_omega: float) -> Eigen | None:
    found = followed(wave, wave.point + (log_omega - wave.point[2]) * OMEGA, IN_SPACE, halvings=5)
    # A decaying wave has finer detail than the growing one for which the grid was chosen.
    if found and roughness(found) > 5e-4:
        found = (resolved(found, base, IN_SPACE, 1e-4) or [None])[0]
    return found if found and is_of_the_layer(found) else None


@on_one_thread
def growth_curve(
    base: object,
    reynolds: float,
    omega: ArrayLike | None = None,
    *,
    angle: float = 0.0,
    bulk_viscosity: float = 0.0,
) -> GrowthCurve:
    """The growth along the wall of the first and second modes, over a range of frequencies.

    Parameters
    ----------
    base : Plate, Similar, Profile or pair of arrays
        As for ``mode``.
    reynolds : float
        R = sqrt(Re_x), at least 1.
    omega : array, optional
        Rising angular frequencies, above 0. By default they run a little past those that grow.
    angle : float
        Of the waves to the stream in degrees, 0 to 85.
    bulk_viscosity : float
        Over the shear viscosity, at least 0.

    Returns
    -------
    GrowthCurve
        Frequencies at which both modes are heavily damped, or have merged with the stream's own waves, are left out.

    Notes
    -----
    Each mode is followed both ways from its best frequency, with beta = Re(alpha) tan(angle), until it decays by
    a third in a wavelength. Where two meet, the less stable is kept. On a cold wall the second mode comes out of the
    stream's own waves while it still decays, so the curve may jump there.

    References
    ----------
    L. M. Mack, Boundary-Layer Linear Stability Theory, AGARD Report 709 (1984).

    Examples
    --------
    >>> import bltools as bl
    >>> curve = growth_curve(bl.laminar.similar(0.0), 1000.0)
    >>> round(float(curve.growth_rate.max()), 3)
    0.006
    """
    reynolds, slant = checked_reynolds(reynolds), checked_slant(angle)
    if omega is not None:
        omega = np.atleast_1d(numbers("omega", omega, above=0, slip=slips.WAVE_FREQUENCY))
        if omega.ndim > 1 or not omega.size or (np.diff(omega) <= 0).any():
            raise InputError("omega must be a row of rising frequencies")
    best = dict[int, complex]()
    with progress("Growth rates") as report:
        profile = base_of(base)
        seeds = families(profile, reynolds, slant, number("bulk_viscosity", bulk_viscosity, at_least=0))
        peaks = np.array([seed.numbers[2].real for seed in seeds])
        if omega is None:
            spans = [
                np.linspace(0.85, 1.2, 15) if i else np.linspace(0.5, 2.5, 37) ** 2 for i in range(len(seeds))
            ]
            bridge = np.linspace(0.1, 1.4, 14) * peaks.max(initial=0) * (len(seeds) > 1)
            omega = np.unique(np.concatenate([bridge, *map(np.multiply, peaks, spans)]))
            omega = omega[omega > 0]
        for seed, peak in zip(seeds, peaks, strict=True):
            middle = int(np.searchsorted(omega, peak))
            for indices in (range(middle, len(omega)), range(middle - 1, -1, -1)):
                wave: Eigen | None = seed
                for i in indices:
                    report(f"omega = {omega[i]:.3g}")
                    if wave is None or (wave := _at_frequency(wave, profile, np.log(omega[i]))) is None:
                        break
                    alpha, known = wave.numbers[1], best.get(i, np.inf * (1 + 1j))
                    if alpha.imag < known.imag:
                        best[i] = alpha
                    if abs(alpha - known) < 1e-3 * abs(alpha) or alpha.imag > 0.065 * alpha.real:
                        break
    if not best:
        raise NoSolutionError("every wave at these frequencies is heavily damped")
    frequencies, alphas = omega[sorted(best)], np.array([best[i] for i in sorted(best)])
    return GrowthCurve(
        reynolds=reynolds,
        angle=float(angle),
        omega=frequencies,
        growth_rate=-alphas.imag,
        wavenumber=alphas.real,
        phase_speed=frequencies / alphas.real,
    )
