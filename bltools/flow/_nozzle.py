"""One-dimensional flow through a contour, between its stations as well as at them."""

from typing import NamedTuple

import numpy as np

from .._core.checks import Array
from ._curve import curve
from ._mesh import mesh
from ._rounding import position_rounding, rounding, within_rounding
from .inviscid import mach_from_area

_GREATEST_CHANGE = 0.04  # in ln M from one point to the next


class Duct(NamedTuple):
    """Points along the wall, of which those at ``stations`` are the given ones."""

    s: Array
    axial: Array
    radius: Array
    mach: Array
    stations: Array


def choked_flow(axial: Array, radius: Array, gamma: float) -> Duct:
    """The Mach number follows from the area at every point, since it is far from linear near a throat."""
    contour = curve(axial, within_rounding(axial, radius, rounding(radius), position_rounding(axial)))
    # The throat usually lies between two stations, and the Mach number near it is sensitive to that.
    turning = contour.derivative().roots(extrapolate=False)
    candidates = np.union1d(axial, turning[np.isfinite(turning)])
    throat = candidates[np.argmin(contour(candidates))]

    def mach_at(places: Array) -> Array:
        return np.asarray(
            mach_from_area(np.maximum(contour(places) / contour(throat), 1) ** 2, places > throat, gamma)
        )

    points, mach = axial, mach_at(axial)
    for _ in range(20):
        is_coarse = (np.abs(np.diff(np.log(mach))) > _GREATEST_CHANGE) & (
            np.diff(points) > 1e-6 * np.ptp(axial)
        )
        if not is_coarse.any():
            break
        points = np.union1d(points, (points[:-1] + np.diff(points) / 2)[is_coarse])
        mach = mach_at(points)
    fine = mesh(points - axial[0])
    arc = fine.integral(np.hypot(1, contour(fine.points + axial[0], 1)))
    s = np.append(0.0, np.interp(points[1:] - axial[0], fine.s, arc))
    return Duct(s, points, contour(points), mach, np.searchsorted(points, axial))
