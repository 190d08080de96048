"""An aerofoil's outline, from a NACA number or from points, as the nodes of its panels."""

import os
import re
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.interpolate import Akima1DInterpolator, make_interp_spline
from scipy.optimize import minimize_scalar

from .._core.checks import Array
from .._core.validity import warn
from ..errors import InputError
from ._files.aerofoil import naca_half_thickness, surface_order
from ._files.coordinates import given_points, in_order, is_file, read_outline
from ._files.rows import label

_ANGLES = np.linspace(np.pi, -np.pi, 201)  # x/c = sin²(angle/2), which crowds both ends
_X = np.sin(_ANGLES / 2) ** 2
# The five-digit mean lines 210 to 250: where the cubic ends, and its factor (NACA Report 824).
_MEAN_LINES = {
    "1": (0.058, 361.4),
    "2": (0.126, 51.64),
    "3": (0.2025, 15.957),
    "4": (0.29, 6.643),
    "5": (0.391, 3.23),
}


class Section(NamedTuple):
    name: str
    nodes: Array  # x + iy over the chord, from the upper trailing edge round the nose


def _naca(digits: str) -> Section:
    if re.fullmatch(r"(0\d|\d[1-9])\d\d", digits):
        camber, place = int(digits[0]) / 100, int(digits[1]) / 10 or 0.5
        reach = np.where(place > _X, place, 1 - place) ** 2
        line, slope = camber * (1 - (_X - place) ** 2 / reach), -2 * camber * (_X - place) / reach
    elif re.fullmatch(r"[1-5][1-5]0\d\d", digits):
        end, factor = _MEAN_LINES[digits[1]]
        factor, ahead = factor * int(digits[0]) / 12, np.maximum(end - _X, 0)
        line, slope = factor * (end**3 * (1 - _X) - ahead**3), factor * (3 * ahead**2 - end**3)
    else:
        raise InputError(
            f"NACA {digits} is no four-digit section such as 2412, nor a five-digit one such as 23012; "
            "for any other, give its coordinate file"
        )
    half = np.sign(_ANGLES) * naca_half_thickness(_X, int(digits[-2:]) / 100)
    return Section(f"NACA {digits}", _X + 1j * line + 1j * half * np.exp(1j * np.arctan(slope)))


def _last_place(values: Array) -> float:
    """The unit of the last printed decimal; 0 if there is none."""
    units = 10.0 ** -np.arange(9)
    return next((unit for unit in units if np.abs(values / unit - np.rint(values / unit)).max() < 1e-6), 0.0)


def _waves(angles: Array) -> Array:
    """Cosines for the camber and sines for the thickness, all level at the trailing edge. Short ones count less."""
    halves = np.arange(120)
    phases = angles[:, None] * halves / 2
    return np.where(halves % 2, np.sin(phases), np.cos(phases)) / (4 + halves) ** 4


def _places(x: Array, y: Array) -> Array:
    """Each point's angle, against which a round nose is smooth. The true nose may lie between two points."""
    nose, ends = int(np.argmin(x)), np.where(np.arange(len(x)) < np.argmin(x), x[0], x[-1])

    def angles(at_nose: float) -> Array:
        front = x[nose] - np.sin(at_nose / 2) ** 2
        sizes = 2 * np.arcsin(np.sqrt(np.clip((x - front) / (ends - front), 0, 1)))
        return np.where(np.arange(len(x)) == nose, at_nose, np.sign(np.arange(len(x)) - nose) * sizes)

    def bending(at_nose: float) -> float:
        near = slice(max(nose - 4, 0), nose + 5)
        places = angles(at_nose)[near]
        return float(
            np.sum(make_interp_spline(places, y[near])(np.linspace(places[0], places[-1], 40), 2) ** 2)
        )

    reach = 1.5 * np.abs(angles(0.0)[[nose - 1, nose + 1]]).min()
    return angles(minimize_scalar(bending, bounds=(-reach, reach), method="bounded").x)


def _leverage(places: Array, y: Array) -> Array:
    """The error in y for a unit error in both coordinates: that in x counts where the outline is steep."""
    return np.hypot(1, np.minimum(np.abs(np.gradient(y, places)) / (np.abs(np.sin(places)) / 2 + 1e-9), 10))


def _scatter(places: Array, y: Array, leverage: Array) -> Array:
    """For each run of seven points, a sixth difference that is scaled to the size of their errors."""
    runs, heights, sizes = (sliding_window_view(one, 7) for one in (places, y, leverage))
    weights = 1 / (runs[:, :, None] - runs[:, None, :] + np.eye(7)).prod(axis=2)
    return np.asarray(np.abs((weights * heights).sum(axis=1)) / np.linalg.norm(weights * sizes, axis=1))


def _stray(places: Array, y: Array, leverage: Array) -> int | None:
    """A point without which the outline is far smoother, as after a slip in typing."""
    scatter = _scatter(places, y, leverage)
    worst = int(np.argmax(scatter))

    def without(point: int) -> float:
        rest = _scatter(*(np.delete(one, point) for one in (places, y, leverage)))
        return float(rest[max(worst - 6, 0) : worst + 7].max())

    point = min(range(worst, worst + 7), key=without)
    return point if scatter[worst] > max(3e-4, 6 * without(point)) else None


def _in_the_gaps(places: Array, y: Array) -> tuple[Array, Array, Array]:
    """Places far from any point, their heights by local interpolation, and how far out those may be."""
    gaps = _ANGLES[np.abs(_ANGLES[:, None] - places).min(axis=1) > np.pi / 200]
    # A round nose is smooth against the angle, but a tail is smooth against x.
    known, wanted = (np.sign(one) * np.sin(one / 2) ** 2 for one in (places, gaps))
    by_x, by_angle = Akima1DInterpolator(known, y)(wanted), Akima1DInterpolator(places, y)(gaps)
    is_tail = np.abs(wanted) > 0.5
    heights = np.where(is_tail, by_x, by_angle)
    straight = np.where(is_tail, np.interp(wanted, known, y), np.interp(gaps, places, y))
    return gaps, heights, np.where(is_tail, 1, 3) * np.abs(heights - straight)


def _heights(places: Array, y: Array, errors: Array) -> Array:
    """The smoothest outline within the errors, each of which is the width of an even spread."""
    allowed, errors = 0.8 * len(y), errors.copy()
    errors[[0, -1]] = np.minimum(errors[[0, -1]], 1e-4)  # the lift hangs on the trailing edge
    # Where points are far apart, a close fit to the rest could swing wildly.
    gaps, guesses, doubts = _in_the_gaps(places, y)
    weights = 12**0.5 / np.append(errors, doubts + 3 * np.interp(gaps, places, errors))
    places, y = np.append(places, gaps), np.append(y, guesses)
    left, sizes, right = np.linalg.svd(weights[:, None] * _waves(places), full_matrices=False)
    parts = left.T @ (weights * y)
    dampings = np.geomspace(1e-12, 1e-2, 61)[:, None] * sizes[0]
    kept = sizes**2 / (sizes**2 + dampings**2)
    smoothest = np.flatnonzero((((1 - kept) * parts) ** 2).sum(axis=1) <= allowed).max(initial=0)
    return np.asarray(_waves(-_ANGLES) @ right.T @ (kept[smoothest] * parts / sizes))


def _from_points(name: str, x: Array, y: Array) -> Section:
    chord, nose = np.ptp(x), int(np.argmin(x))
    probes = x.min() + chord * np.array([0.1, 0.9])
    front, rear = np.interp(probes, x[nose::-1], y[nose::-1]) - np.interp(probes, x[nose:], y[nose:])
    if rear > 1.3 * front > 0 and (order := surface_order(-x, y)) is not None:
        warn(f"{name} is blunter at its greatest x, so it is turned round to face the stream")
        return _from_points(name, -x[order], y[order])
    error, x, y = _last_place(y) / chord, (x - x.min()) / chord, (y - (y[0] + y[-1]) / 2) / chord
    # Points on a blunt base, and a nose that both surfaces list, share an x with their neighbour.
    is_kept = np.r_[np.diff(x[: nose + 1]) != 0, True, np.diff(x[nose:]) != 0]
    if len(level := np.flatnonzero(x == 0)) > 1:
        y[nose] = y[level].mean()
    x, y = x[is_kept], y[is_kept]
    if min(x[0], x[-1]) < 0.97 or len(x) < 9 or not 2 < np.argmin(x) < len(x) - 3:
        raise InputError(
            f"{name} needs five or more points on each surface, from the nose to the trailing edge; its "
            f"surfaces have {np.argmin(x) + 1} and {len(x) - np.argmin(x)}, and end at x/c = {x[0]:.2f} and {x[-1]:.2f}"
        )
    places = _places(x, y)
    leverage, spread = _leverage(places, y), 0.0
    if len(x) >= 25:  # with fewer, scatter cannot be told from shape
        # Measured or rescaled points are rougher than their decimals say. An even spread is 5.1 medians
        # wide; the rest is a margin, since too little smoothing brings false transition.
        if (spread := 7.5 * float(np.median(_scatter(places, y, leverage)))) > 2.5 * error:
            error = max(error, min(spread, 6e-7 * len(x) ** 2))  # between few points it may be true shape
        if (stray := _stray(places, y, leverage)) is not None:
            side = "upper" if places[stray] < 0 else "lower"
            warn(
                f"in {name}, the {side} point at x/c = {x[stray]:.3f} is out of line with the rest; check it"
            )
    if len(x) < 25 or error > 5e-4 or spread > 1.5e-3:
        warn(
            f"{name} has few points, few decimals or much scatter, so its pressure, transition and drag are "
            "only rough"
        )
    heights = _heights(places, y, max(error, 2e-5) * leverage)
    overlap = np.maximum(0.002 * (1 - _X) - np.sign(_ANGLES) * (heights - heights[::-1]) / 2, 0)
    heights += np.sign(_ANGLES) * overlap * (_X > 0.95)  # rounding can cross the two sides of a cusp
    if abs(tilt := np.degrees(np.arctan(heights[len(heights) // 2]))) > 1.5:
        warn(f"the chord of {name} is at {tilt:.1f}° to its x axis, from which alpha is measured")
    return Section(name, _X + 1j * heights)


def naca_digits(section: Any) -> str | None:
    """The number, if that is what it is. A file of that name comes first."""
    if isinstance(section, Integral) and not isinstance(section, bool):
        return f"{section:04d}"
    if not isinstance(section, str) or os.path.isfile(section):
        return None
    named = re.fullmatch(r"\s*(?:naca[\s_-]*(\w[-\w()]*)|(\d[-\d]+))\s*", section, re.IGNORECASE)
    return named[1] or named[2] if named else None


def section_of(section: Any) -> Section:
    if isinstance(section, str) and "\n" in section.strip():  # a file's text, and not its name
        section = section.encode()
    if isinstance(section, float):
        raise InputError(f'section is {section:g}; give a NACA number in quotes, such as "2412", or a file')
    if digits := naca_digits(section):
        found = _naca(digits)
    elif is_file(section):
        found = _from_points(label(section), *read_outline(section))
    else:
        if (points := in_order(given_points("section", section))) is None:
            raise InputError(
                "section's points must go once round the aerofoil, or along each surface in turn"
            )
        found = _from_points("the section", *points)
    thickness = (found.nodes - found.nodes[::-1]).imag[: len(_X) // 2]
    if not 0.01 <= thickness.max() <= 0.45 or thickness[12:-3].min() <= 0:
        raise InputError(
            f"{found.name} is {thickness.max():.1%} thick at most, and {thickness[12:-3].min():.1%} at least; "
            "the panel method needs two separate surfaces, 1 to 45% of the chord apart"
        )
    if thickness[0] > 0.01:
        warn(f"the trailing edge is {thickness[0]:.1%} of the chord thick, and its base drag is left out")
    elif thickness[9] > max(0.2 * thickness.max(), 0.02):  # at x/c = 0.98
        warn(f"the tail of {found.name} is round, so nothing fixes its lift, and its base drag is left out")
    return found
