"""The outline of a nose cone, and the flow along it by the surface-pressure method."""

import os
import re
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import splev, splrep

from .._core import slips
from .._core.checks import Array, number
from .._core.validity import warn
from ..errors import InputError
from ._curve import curve
from ._files.coordinates import contour_of
from ._gas_dynamics import shock_loss, total_pressure_ratio

SHAPES = ("cone", "ogive", "von_karman")
_SPELLINGS = {"conical": "cone", "tangent_ogive": "ogive", "vonkarman": "von_karman"}
_STATIONS = 60
_BLUNT = np.pi / 4  # a wall steeper than this belongs to a blunt cap


class NoseShape(NamedTuple):
    """Stations behind the tip, in m."""

    s: Array
    axial: Array
    radius: Array
    angle: Array  # of the wall to the axis
    cap_radius: float  # 0 if the tip is sharp


def _standard(shape: str, length: float, base: float, share: Array) -> Array:
    if shape == "cone":
        return base * share
    if shape == "von_karman":
        angle = 2 * np.arcsin(np.sqrt(share))
        return np.asarray(base * np.sqrt(np.maximum(angle - np.sin(2 * angle) / 2, 0) / np.pi))
    if length < base:
        raise InputError(
            f"an ogive must be at least half as long as its diameter, and length is {length:g} m"
        )
    arc = (length**2 + base**2) / (2 * base)
    return np.asarray(np.sqrt(np.maximum(arc**2 - (length * (1 - share)) ** 2, 0)) - arc + base)


def _is_round(axial: Array, radius: Array) -> bool:
    """Whether r² rises in proportion to x at the tip. A cone with a corner behind it must not pass for that."""
    if len(axial) < 3 or not radius[1] or radius[2] / radius[1] > (axial[2] / axial[1]) ** 0.75:
        return False
    if radius[1] > axial[1]:
        return True
    return len(axial) > 3 and abs(np.polyfit(axial[1:4], (radius[1:4] / radius[1]) ** 2, 2)[-1]) < 0.2


def _rounding(radius: Array) -> float:
    """The unit of the last decimal place, in metres or in inches; 0 if there are many."""
    for unit in np.sort(np.outer([1, 2.54], 10.0 ** np.arange(-7, 1)), axis=None)[::-1]:
        if unit < radius.max() / 10 and np.abs(radius / unit - np.round(radius / unit)).max() < 1e-6:
            return float(unit)
    return 0.0


def _unrounded(axial: Array, radius: Array, rounding: float, power: int) -> Array:
    """Close, rounded points are a staircase, and pressure follows slope; so smooth them within their rounding."""
    if len(axial) < 15 or rounding < 0.005 * np.median(np.diff(axial)):
        return radius
    weights = 1 / (power * np.maximum(radius, rounding) ** (power - 1) * rounding)
    weights[0] *= 1e3
    # The mean square of a rounding error is 1/12, and this allows a little more.
    spline = splrep(axial, radius**power, weights, k=2, s=len(axial) / 9, full_output=True)[0]
    return np.append(0.0, np.maximum(splev(axial[1:], spline), 0) ** (1 / power))


def _own(shape: Any, length: float | None, diameter: float | None, share: Array) -> tuple[Array, Array]:
    if isinstance(shape, str) and re.fullmatch(r"[\w -]+", shape) and not os.path.exists(shape):
        raise InputError(f"shape is {shape!r}; it must be {', '.join(map(repr, SHAPES))}, a file or (x, r)")
    axial, radius = contour_of("shape", shape)
    if radius[-1] < radius[0]:  # the tip is at the greatest x
        axial, radius = -axial[::-1], radius[::-1]
    if radius[0] > 1e-3 * radius.max() or not radius.any():
        raise InputError(
            f"the shape begins at a radius of {radius[0]:.3g}; it must start on the axis, and then leave it"
        )
    scales = [
        None if size is None else size / own
        for size, own in ((length, np.ptp(axial)), (diameter, 2 * radius.max()))
    ]
    along, across = scales[0] or scales[1] or 1, scales[1] or scales[0] or 1
    rounding = across * _rounding(radius)
    axial, radius = (axial - axial[0]) * along, (radius - radius[0]) * across
    slips.NOSE_LENGTH.check("the shape's length", axial[-1])
    power = 2 if _is_round(axial, radius) else 1  # r² is smooth at a round tip
    radius = _unrounded(axial, radius, rounding, power)
    if not radius[1:].all():
        raise InputError("the shape touches the axis behind its tip; give only the wall, from tip to base")
    return axial[-1] * share, np.maximum(curve(axial, radius**power)(axial[-1] * share), 0) ** (1 / power)


def _blunted(wall: Array, nose_radius: float) -> Array:
    """The tip is cut back to the sphere that touches the wall."""
    angle = np.angle(np.gradient(wall))
    spheres = np.maximum.accumulate(wall.imag / np.maximum(np.cos(angle), 1e-9))
    if not nose_radius < 0.98 * wall.imag.max():
        raise InputError(
            f"nose_radius is {nose_radius:g} m; it must be below the base's radius, {wall.imag.max():.4g} m"
        )
    if (first := int(np.searchsorted(spheres, nose_radius))) < 2:
        return wall
    touch, slope = (np.interp(nose_radius, spheres, one) for one in (wall, angle))
    centre = touch.real + nose_radius * np.sin(slope)
    cap = centre - nose_radius * np.exp(-1j * np.linspace(0, np.pi / 2 - slope, 200))
    return np.concatenate([cap, wall[first + 1 :]]) - cap[0]


def nose_shape(shape: Any, length: float | None, diameter: float | None, nose_radius: float) -> NoseShape:
    length, diameter = (
        None if size is None else number(name, size, above=0, slip=slips.NOSE_LENGTH)
        for name, size in (("length", length), ("diameter", diameter))
    )
    share = np.linspace(0, 1, 1201) ** 2
    name = re.sub("[ -]", "_", shape.lower().replace("á", "a")) if isinstance(shape, str) else ""
    if (name := _SPELLINGS.get(name, name)) not in SHAPES:
        axial, radius = _own(shape, length, diameter, share)
    elif length is None or diameter is None:
        raise InputError(f"a {name} needs its length and its diameter, in m")
    else:
        axial, radius = length * share, _standard(name, length, diameter / 2, share)
    wall = axial + 1j * radius
    if tip := number("nose_radius", nose_radius, at_least=0):
        wall = _blunted(wall, tip)
    s, angle = np.append(0.0, np.cumsum(np.abs(np.diff(wall)))), np.angle(np.gradient(wall))
    if angle[1:].min() > np.radians(40):
        warn("the whole nose is steeper than 40°, where the surface-pressure method is poor")
    cap = wall.imag[np.argmax(angle < _BLUNT)] / np.cos(_BLUNT) if angle[0] > _BLUNT else 0.0
    cap = wall.imag.max() if angle.min() > _BLUNT else cap * (cap > 2e-3 * wall.imag.max())
    first = 0.03 * cap or 0.01 * s[-1]  # at a sharp tip itself the heating has no limit
    spread = np.log(s / first + 1e-300).clip(0) + 8 * (s - first).clip(0) / s[-1]
    is_behind = s > first
    places = np.interp(
        np.linspace(0, spread[-1], _STATIONS), np.append(0, spread[is_behind]), np.append(first, s[is_behind])
    )
    axial, radius, angle = (np.interp(places, s, one) for one in (wall.real, wall.imag, angle))
    return NoseShape(places, axial, radius, angle, float(cap))


def surface_flow(shape: NoseShape, mach: Array) -> tuple[Array, Array]:
    """p/p_inf and the edge's Mach number in air, with a row for each flight Mach number.

    A cap has Newton's pressure, and the rest that of the cone which touches it there, by Linnell and Bailey's formula.
    """
    mach, sine = mach[:, None], np.sin(shape.angle.clip(0))
    pitot = total_pressure_ratio(mach, 1.4) * shock_loss(mach, 1.4)
    greatest, turn = (pitot - 1) / (0.7 * mach**2), np.sqrt(np.maximum(mach**2, 1.44) - 1) * sine
    cone = np.minimum(4 * sine**2 * (2.5 + 8 * turn) / (1 + 16 * turn), 0.99 * greatest * sine)
    # In subsonic flow a slender nose hardly changes the pressure.
    cone = cone * np.clip((mach - 0.6) / 0.6, 0, 1)
    # A few radii behind a cap, the flow is taken to be a sharp nose's. The pressure does recover so soon. The slow
    # gas from the normal shock lasts longer, so this errs towards more heating.
    near_cap = (
        np.exp(-((np.maximum(shape.s / shape.cap_radius - 1.3, 0) / 4) ** 2))
        if shape.cap_radius
        else 0 * sine
    )
    pressure = 1 + 0.7 * mach**2 * (near_cap * greatest * sine**2 + (1 - near_cap) * cone)
    at_tip = 1 + 0.7 * mach**2 * cone[:, [np.argmax(near_cap < 0.5)]]
    oblique = total_pressure_ratio(mach, 1.4) * shock_loss(
        np.minimum(np.sqrt((6 * at_tip + 1) / 7), mach), 1.4
    )
    total = pitot**near_cap * oblique ** (1 - near_cap)
    return pressure, np.sqrt(5 * np.maximum((total / pressure) ** (1 / 3.5) - 1, 1e-16))
