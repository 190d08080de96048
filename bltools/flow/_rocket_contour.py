"""The wall of a rocket nozzle: a cone, a bell, or the user's own."""

import os
from typing import Any

import numpy as np

from .._core import slips
from .._core.checks import Array, number
from .._core.validity import warn
from ..errors import InputError
from ._curve import curve
from ._files.coordinates import contour_of

SHAPES = ("bell", "conical")
ENTRY_ARC = 1.5  # the wall's radius of curvature ahead of the throat, in throat radii
_EXIT_ARC, _CONVERGENT, _CONE = 0.382, np.radians(30), np.radians(15)
# Area ratio, and the wall's angle after the throat and at the exit: rough readings of Rao's chart for an 80% bell.
_BELLS = np.array([(4, 21.5, 14), (10, 26.3, 11), (20, 28.8, 9), (50, 31.5, 7.5), (100, 33.5, 7)]).T


def _arc(radius: float, angles: Array) -> Array:
    """Points x + ir on a circle that touches the throat."""
    return np.asarray(1j + radius * (np.sin(angles) + 1j * (1 - np.cos(angles))))


def _convergent(contraction: float) -> Array:
    """An arc out of the chamber, a cone, and an arc up to the throat; in throat radii."""
    rise, bend = np.sqrt(contraction) - 1, 1.0
    angle = min(_CONVERGENT, np.arccos(max(1 - 0.9 * rise / (ENTRY_ARC + bend), 0)))
    slant = (rise - (ENTRY_ARC + bend) * (1 - np.cos(angle))) / np.sin(angle)
    throat = _arc(ENTRY_ARC, np.linspace(-angle, 0, 25))
    cone = throat[0] - np.linspace(slant, 0, 12 if slant > 0.2 else 2)[:-1] * np.exp(-1j * angle)
    leaving = (_arc(bend, np.linspace(0, angle, 11))).conj()
    return np.concatenate([(leaving - leaving[-1] + cone[0])[:-1], cone, throat])


def _divergent(shape: str, expansion: float) -> Array:
    exit_radius, share = np.sqrt(expansion), np.linspace(0, 1, 61)[1:] ** 1.7
    cone_length = (exit_radius - 1 - _EXIT_ARC * (1 - np.cos(_CONE))) / np.tan(_CONE) + _EXIT_ARC * np.sin(
        _CONE
    )
    if shape == "conical":
        arc = _arc(_EXIT_ARC, np.linspace(0, _CONE, 7)[1:])
        return np.concatenate([arc, arc[-1] + share * (cone_length + 1j * exit_radius - arc[-1])])
    first, last = (np.radians(np.interp(np.log(expansion), np.log(_BELLS[0]), one)) for one in _BELLS[1:])
    arc, end = _arc(_EXIT_ARC, np.linspace(0, first, 11)[1:]), 0.8 * cone_length + 1j * exit_radius
    # The parabola's middle point is where its two tangents meet.
    middle = arc[-1] + np.exp(1j * first) * ((end - arc[-1]) * np.exp(-1j * last)).imag / np.sin(first - last)
    return np.concatenate(
        [arc, (1 - share) ** 2 * arc[-1] + 2 * share * (1 - share) * middle + share**2 * end]
    )


def _without_stairs(axial: Array, radius: Array) -> tuple[Array, Array]:
    """Close points with rounded radii make a staircase, which is longer than the wall. Keep each tread's middle."""
    rises = np.abs(np.diff(radius))
    ends = np.flatnonzero(rises)  # of every tread but the last
    if np.count_nonzero(np.diff(ends) > 1) < 8:
        return axial, radius
    is_least = rises[ends] < 1.5 * rises[ends].min()
    axial, keep = axial.copy(), np.ones(len(axial), dtype=bool)
    for i in np.flatnonzero(is_least[:-1] & is_least[1:]):
        first, last = ends[i] + 1, ends[i + 1]
        axial[first], keep[first + 1 : last + 1] = (axial[first] + axial[last]) / 2, False
    return axial[keep], radius[keep]


def _filled_in(axial: Array, radius: Array) -> tuple[Array, Array]:
    """The peak and the load need more stations than the shape does, most of all along a straight piece."""
    lengths = np.hypot(np.diff(axial), np.diff(radius))
    pieces = np.maximum(80 * lengths / lengths.sum(), np.abs(np.diff(np.log(radius))) / 0.03)
    counts = np.ceil(np.maximum(pieces, 80 / len(lengths))).astype(int)
    starts = np.append(0, np.cumsum(counts))
    finer = np.interp(np.arange(starts[-1] + 1), starts, axial)
    # A drawing program gives an arc many points, and a straight line only its ends.
    beside = np.pad(lengths, 1)
    is_line = np.append(np.repeat(lengths > 8 * np.maximum(beside[:-2], beside[2:]), counts), True)
    return finer, np.where(is_line, np.interp(finer, axial, radius), curve(axial, radius)(finer))


def _own_wall(contour: Any, throat_radius: float | None) -> tuple[Array, Array]:
    if isinstance(contour, str) and "." not in contour and not os.path.exists(contour):
        raise InputError(f"contour is {contour[:40]!r}; it must be 'bell', 'conical', a file, or (x, r)")
    axial, radius = contour_of("contour", contour)
    throat = radius.min()
    if throat <= 0:
        raise InputError("the contour touches the axis; give only the wall of the nozzle")
    if not 0.3 * np.ptp(radius) < np.ptp(axial) < 150 * throat:
        warn(
            f"the contour is {np.ptp(axial) / throat:.3g} throat radii long; are x and r in the same unit?",
            slips.SlipWarning,
        )
    if throat_radius is not None:
        scale = number("throat_radius", throat_radius, above=0, slip=slips.THROAT) / throat
        axial, radius = scale * axial, scale * radius
    elif throat >= 0.2:  # few engines have ever been larger
        warn(
            f"the throat's radius is {throat:.4g}, which looks like mm, inches or throat radii; it is taken in "
            "metres, unless throat_radius scales the contour",
            slips.SlipWarning,
        )
    axial, radius = _filled_in(*_without_stairs(axial, radius))
    return axial - axial[np.argmin(radius)], radius


def rocket_contour(
    contour: Any, throat_radius: float | None, expansion: float | None, contraction: float | None
) -> tuple[Array, Array]:
    """Positions along the axis from the throat, and radii, in m."""
    if (
        isinstance(contour, str)
        and (shape := {"cone": "conical"}.get(contour.lower(), contour.lower())) in SHAPES
    ):
        throat = number(
            "throat_radius", 0.05 if throat_radius is None else throat_radius, above=0, slip=slips.THROAT
        )
        ratio = number(
            "expansion",
            16 if expansion is None else expansion,
            at_least=3 if shape == "bell" else 1.1,
            at_most=500,
        )
        inlet = number("contraction", 4 if contraction is None else contraction, at_least=1.2, at_most=100)
        wall = throat * np.concatenate([_convergent(inlet), _divergent(shape, ratio)])
        return wall.real, wall.imag
    if expansion is not None:
        raise InputError("a contour of your own has its own expansion, so leave that out")
    axial, radius = _own_wall(contour, throat_radius)
    throat = radius.min()
    if radius[0] > 1.02 * throat:
        if contraction is not None:
            raise InputError("this contour has its own convergent part, so leave out contraction")
        if radius[-1] <= 1.02 * throat:
            warn("the contour ends at its throat, so the loads leave out any divergent part")
        return axial, radius
    warn("the contour begins at its throat, so a standard convergent part is put ahead of it")
    first = int(np.argmin(radius))
    ahead = (
        axial[first]
        + throat
        * _convergent(
            number("contraction", 4 if contraction is None else contraction, at_least=1.2, at_most=100)
        )[:-1]
    )
    return np.append(ahead.real, axial[first:]), np.append(ahead.imag, radius[first:])
