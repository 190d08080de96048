"""N-factors: how much a wave of fixed frequency has grown since it first became unstable."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._core.checks import Array, number
from .._core.fields import attachment, quantity, result_class
from .._core.progress import progress
from .._core.threads import on_one_thread
from .._core.validity import warn
from ..errors import InputError
from ..flow._edge import outer_flow
from ..flow._mesh import first_crossing
from ..laminar import MarchedLayer, Plate, Similar
from ..layer import Layer
from ..layer._more_stations import filled_in
from ..layer._onset import checked_critical_n, envelope_factor, warn_outside_envelope
from ..result import Result
from ._base_flow import Base, Flow, base_of, on_grid
from ._eigenvalues import IN_SPACE, Eigen, followed, is_of_the_layer, regridded
from ._families import checked_slant, families
from ._mode import checked_reynolds

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STATIONS = 48
_SPACING = 0.1  # between frequencies, in their logarithm


@result_class
class Amplification(Result):
    """N = ln(A/A0) along a layer, made by ``n_factors`` or ``envelope``."""

    method: str = quantity("how it was found")
    x: Array | None = quantity("distance along the wall", "m", optional=True)
    reynolds: Array = quantity("R = √Re_x")
    envelope: Array = quantity("the greatest N of any frequency")
    frequencies: Array = attachment("in Hz along a body; on a similar layer, F = 2πf νe/ue² at its end")
    n: Array = attachment("N with a row for each frequency; 0 before a wave grows, and once it has died away")

    def transition(self, critical_n: float = 9.0) -> float | None:
        """Where the envelope first reaches a given N.

        Parameters
        ----------
        critical_n : float
            Above 0: about 9 for a quiet stream, and 4 for a rough tunnel.

        Returns
        -------
        float or None
            x in m along a body, or R = sqrt(Re_x) on a similar layer. None if N is never reached.
        """
        place = self.reynolds if self.x is None else self.x
        return first_crossing(place, self.envelope / checked_critical_n(critical_n) - 1)[1]

    def plot(self) -> "Figure":
        """Draw each frequency's N, and their envelope.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import amplification_figure

        return amplification_figure(self)


class _Course(NamedTuple):
    """The stations that a wave passes. L is the unit of length at each."""

    bases: list[Base]
    reynolds: Array
    pace: Array  # omega over the frequency
    steps: Array  # x, in any unit
    lengths: Array  # L in that unit


def _similar_course(base: Plate | Similar, reynolds: float) -> _Course:
    beta, share = getattr(base, "beta", 0.0), np.linspace(0, 1, _STATIONS + 1)[1:] ** 1.3
    pace = reynolds * share ** (1 - 2 * beta)
    return _Course(
        [base_of(base)] * _STATIONS, reynolds * share, pace, reynolds * share, 1 / (2 - beta) + 0 * share
    )


def _marched_course(layer: MarchedLayer) -> _Course:
    run = layer.x - layer.edge.x[0]
    rows = np.unique(np.searchsorted(run, run[-1] * np.linspace(0, 1, _STATIONS + 13)[1:] ** 1.5))
    profiles = [layer.profile(x) for x in layer.x[rows]]
    lengths, re_x = np.transpose([(one.viscous_length, one.re_x) for one in profiles])
    pace = 2 * np.pi * lengths / layer.edge.velocity[rows]
    return _Course(list(map(base_of, profiles)), np.sqrt(re_x), pace, layer.x[rows], lengths)


def _growth_rates(
    course: _Course, slant: float, bulk: float, report: Callable[[str], None]
) -> dict[int, Array]:
    """-Im alpha at each station, by frequency; NaN where it is not needed.

    From a few waves that grow, it spreads to the neighbours in place and frequency of every wave that does.
    """
    last = len(course.bases) - 1
    sought = [last, last // 3, last // 8] if course.bases[0] is course.bases[-1] else range(last, 2, -6)
    seeds = [(i, wave) for i in sought for wave in families(course.bases[i], course.reynolds[i], slant, bulk)]
    size = max((len(wave.flow.y) for _, wave in seeds if wave.speed.imag > 0), default=0)
    flows, waves = dict[int, Flow](), dict[tuple[int, int], Eigen | None]()

    def visit(i: int, k: int, near: Eigen) -> Eigen | None:
        if (i, k) not in waves:
            report(f"{len(waves)} waves")
            if (key := id(course.bases[i])) not in flows:
                flows[key] = on_grid(course.bases[i], size, bulk)
            point = near.point.copy()
            point[0], point[2] = np.log(course.reynolds[i]), _SPACING * k + np.log(course.pace[i])
            found = followed(near, point, IN_SPACE, flows[key], halvings=4)
            waves[i, k] = found = found if found and is_of_the_layer(found) else None
            if found and found.speed.imag > 0:
                growing.append((i, k, found))
        return waves[i, k]

    growing = list[tuple[int, int, Eigen]]()
    for i, seed in seeds:
        if seed.speed.imag > 0:
            k = round((seed.point[2].real - np.log(course.pace[i])) / _SPACING)
            visit(i, k, regridded(seed, course.bases[i], size))
    for i, k, wave in growing:  # the list grows as it is read
        for j, m in ((i - 1, k), (i + 1, k), (i, k - 1), (i, k + 1)):
            if 0 <= j <= last:
                visit(j, m, wave)
    rates = {}
    for k in sorted({k for _, k, _ in growing}):
        rates[k], total, near = np.full(last + 1, np.nan), 0.0, None
        for i in range(last + 1):  # a wave that has grown is followed until it has died away
            if near := visit(i, k, near) if near and total > 0 else waves.get((i, k)):
                rates[k][i] = -near.numbers[1].imag
                total = max(total + rates[k][i] * np.gradient(course.steps)[i] / course.lengths[i], 0)
    return rates


def _integrated(steps: Array, rate: Array) -> Array:
    """N from its slope, starting afresh wherever growth begins."""
    n = np.zeros_like(rate)
    for i, (width, before, after) in enumerate(zip(np.diff(steps), rate, rate[1:], strict=False), start=1):
        if n[i - 1] == 0 and before < 0 < after:
            n[i] = width * after**2 / (2 * (after - before))
        elif not np.isnan(after):
            n[i] = max(n[i - 1] + width * (np.nan_to_num(before) + after) / 2, 0)
    return n


def _greatest(n: Array) -> Array:
    """The best frequency lies between two rows, so take the top of a parabola."""
    padded = np.pad(n, ((1, 2), (0, 0)))
    best, stations = np.argmax(padded[1:-1], axis=0) + 1, np.arange(n.shape[1])
    below, top, above = (padded[best + shift, stations] for shift in (-1, 0, 1))
    bend = np.maximum(2 * top - below - above, 1e-9)
    return top + (below > 0) * (above > 0) * (above - below) ** 2 / (8 * bend)


def _laminar(layer: Layer) -> Layer:
    layer = getattr(layer, "laminar", layer)
    if hasattr(layer, "intermittency") or hasattr(layer, "f_ratio"):
        raise InputError(f"this layer, by {layer.method}, is turbulent; waves grow in a laminar one")
    return layer


@on_one_thread
def n_factors(
    base: object, reynolds: float | None = None, *, angle: float = 0.0, bulk_viscosity: float = 0.0
) -> Amplification:
    """The growth of waves of every frequency along a layer, by the full stability equations.

    It takes a fraction of a second at low speed, and 3 to 15 s above Mach 0.15.

    Parameters
    ----------
    base : Plate, Similar or MarchedLayer
        The result of ``flat_plate``, ``similar`` or ``laminar.march``.
    reynolds : float, optional
        For a plate or a similar solution, the R = sqrt(Re_x) at which to stop. A marched layer has its own.
    angle : float
        Of the waves to the stream in degrees, 0 to 85. It is held along the wall.
    bulk_viscosity : float
        Over the shear viscosity, at least 0.

    Returns
    -------
    Amplification
        Each frequency's N, and their envelope; ``transition(9)`` says where that reaches 9.

    Notes
    -----
    A wave keeps its frequency in Hz as the layer thickens. With alpha from ``mode`` at each place,

        N = ln(A/A0) = -int Im(alpha) dx/sqrt(nu_e x/ue),

    from where it starts to grow. There are some 50 stations, and the frequencies are 10% apart. The growth of
    the layer, the curvature of the wall and crossflow are left out.

    References
    ----------
    A. M. O. Smith and N. Gamberoni (1956), and J. L. van Ingen (1956).

    Examples
    --------
    >>> import bltools as bl
    >>> round(n_factors(bl.laminar.similar(0.0), 2000.0).transition(9) ** 2, -5)  # Re_x
    3200000.0
    """
    slant, bulk = checked_slant(angle), number("bulk_viscosity", bulk_viscosity, at_least=0)
    base = _laminar(base) if isinstance(base, Layer) else base
    if isinstance(base, MarchedLayer) and reynolds is None:
        course = _marched_course(filled_in(base))
    elif isinstance(base, Plate | Similar) and reynolds is not None:
        course = _similar_course(base, checked_reynolds(reynolds))
    else:
        raise InputError(
            "give a plate or a similar solution with the reynolds at which to stop, or a layer from laminar.march alone"
        )
    with progress("N-factors") as report:
        rates = _growth_rates(course, slant, bulk, report)
    n = np.reshape(
        [_integrated(course.steps, rate / course.lengths) for rate in rates.values()], (-1, len(course.steps))
    )
    if (ahead := np.count_nonzero(np.maximum.accumulate(_greatest(n)) < 9)) < min(12, len(course.steps)):
        warn(
            f"N passes 9 within the first {ahead + 1} stations, so its place is rough; stop at about "
            + (
                f"reynolds={2 * course.reynolds[ahead]:.0f}"
                if reynolds
                else f"x = {3 * course.steps[ahead]:.2g} m"
            )
        )
    return Amplification(
        method="stability equations",
        x=None if reynolds else course.steps,
        reynolds=course.reynolds,
        envelope=_greatest(n),
        frequencies=np.exp(_SPACING * np.array(list(rates))),
        n=n,
    )


def envelope(layer: Layer) -> Amplification:
    """Drela and Giles' estimate of the envelope of N, from a laminar layer's thickness and shape factor alone.

    ``bl.solve(edge, transition="envelope")`` uses it.

    Parameters
    ----------
    layer : Layer
        By any laminar method. Warns above Mach 0.8, on a wall more than 3% from its recovery temperature, and
        for the methods whose shape factor is rough.

    Returns
    -------
    Amplification
        On the solver's own fine mesh, with no single frequencies.

    Notes
    -----
    It is a fit to Orr and Sommerfeld's equation on similar profiles. With k = 1/(H - 1), waves grow once

        log10 Re_theta > (1.415 k - 0.489) tanh(20 k - 12.9) + 3.295 k + 0.44,

    and then

        theta dN/dx = 0.005 sqrt([2.4 H - 3.7 + 2.5 tanh(1.5 H - 4.65)]^2 + 0.25)
                      [(6.54 H - 14.07)/H^2 + 0.058 k (H - 4)^2 - 0.068].

    H is the shape factor of the velocity alone, which Whitfield gives as (delta*/theta - 0.29 M^2)/(1 + 0.113 M^2).
    Where H rises along the wall, the full equations give more growth than this.

    References
    ----------
    M. Drela and M. B. Giles, Viscous-Inviscid Analysis of Transonic and Low Reynolds Number Airfoils (1987).

    Examples
    --------
    >>> import bltools as bl
    >>> round(envelope(bl.laminar.march(bl.flow.bodies.plate(0.2))).transition(9), 1)
    0.6
    """
    if not isinstance(layer, Layer):
        raise InputError(
            f"layer is a {type(layer).__name__}; it must be a Layer, as from bl.laminar.march(edge)"
        )
    layer = _laminar(layer)
    s, n = envelope_factor(layer)
    warn_outside_envelope(layer, len(s))
    state = outer_flow(layer.edge).at(s)
    return Amplification(
        method="Drela and Giles",
        x=layer.edge.x[0] + s,
        reynolds=np.sqrt(state.density * state.velocity * s / state.viscosity),
        envelope=n,
        frequencies=np.empty(0),
        n=np.empty((0, len(s))),
    )
