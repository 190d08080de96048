"""Putting an aerofoil's points in order, and cutting one surface from the stagnation point."""

import numpy as np

from ..._core.checks import Array
from ...errors import InputError

_LEAST_POINTS = 4  # on each surface


def _two_runs(x: Array) -> tuple[Array, Array] | None:
    """Both surfaces from front to back, if the rows go once round or along one and then the other."""
    index, steps = np.arange(len(x)), np.diff(x)
    for cut in {int(np.argmin(x)) + 1, int(np.argmax(x)) + 1, int(np.argmax(np.abs(steps))) + 1}:
        runs = [
            run if x[run[0]] < x[run[-1]] else run[::-1] for run in (index[:cut], index[cut:]) if len(run)
        ]
        if len(runs) == 2 and all(
            len(run) >= _LEAST_POINTS and np.all(np.diff(x[run]) >= 0) and np.ptp(x[run]) > 0.6 * np.ptp(x)
            for run in runs
        ):
            return runs[0], runs[1]
    return None


def _traced(x: Array, y: Array) -> tuple[Array, Array] | None:
    """Both surfaces of an unordered cloud: split it where it is thick, then follow each side to both ends."""
    if len(x) < 4 * _LEAST_POINTS:
        return None
    order = np.argsort(x, kind="stable")
    middle = int(np.clip(np.searchsorted(x[order], x.min() + 0.35 * np.ptp(x)), 4, len(x) - 4))
    seed = order[middle - 4 : middle + 4]
    height = (
        y[seed] - np.polyval(np.polyfit(x[seed] - x[seed[0]], y[seed], 1), x[seed] - x[seed[0]])
        if np.ptp(x[seed])
        else y[seed]
    )
    is_upper = height > (height.max() + height.min()) / 2
    if min(is_upper.sum(), (~is_upper).sum()) < 2 or np.ptp(height) < 1e-4 * np.ptp(x):
        return None
    if max(np.ptp(height[is_upper]), np.ptp(height[~is_upper])) > 0.45 * np.ptp(height):
        return None  # one curve, not two
    sides, xs, ys = [seed[is_upper].tolist(), seed[~is_upper].tolist()], x.tolist(), y.tolist()

    def miss(side: list[int], point: int) -> float:
        last, before = side[-1], side[-2]
        run, rise = xs[last] - xs[before], ys[last] - ys[before]
        return abs(ys[point] - ys[last] - (rise / run * (xs[point] - xs[last]) if run else 0.0))

    for points in (order[middle + 4 :], order[: middle - 4][::-1]):
        for point in points.tolist():
            min(sides, key=lambda side: miss(side, point)).append(point)
        sides = [side[::-1] for side in sides]
    upper, lower = (np.array(side) for side in sides)
    return (upper, lower) if min(np.ptp(x[upper]), np.ptp(x[lower])) > 0.6 * np.ptp(x) else None


def surface_order(x: Array, y: Array | None, is_upper: Array | None = None) -> Array | None:
    """Rows from the upper trailing edge round the nose to the lower, or None if this is no aerofoil."""
    if is_upper is not None:
        order = np.argsort(x, kind="stable")
        return np.concatenate([order[is_upper[order]][::-1], order[~is_upper[order]]])
    if np.all(np.diff(x) >= 0) and (y is None or len(x) < 4 * _LEAST_POINTS):
        return None
    sides = _two_runs(x) or (None if y is None else _traced(x, y))
    if sides is None:
        return None
    upper, lower = sides
    if y is not None:
        probe = x.min() + np.ptp(x) * np.array([0.25, 0.4, 0.55])
        if np.interp(probe, x[upper], y[upper]).sum() < np.interp(probe, x[lower], y[lower]).sum():
            upper, lower = lower, upper
    return np.concatenate([upper[::-1], lower])


def points_backwards(x: Array, y: Array | None, speed: Array) -> bool:
    """Whether the nose of these ordered points is at the greatest x. Only the order of ``speed`` matters."""
    share = (x - x.min()) / np.ptp(x)
    slower_behind = (speed[share < 0.15].min() - speed[share > 0.85].min()) / (np.ptp(speed) or 1)
    if y is None:
        return bool(slower_behind > 0.1 and share[np.argmax(speed)] > 0.7)
    nose = int(np.argmin(x))
    front, rear = np.abs(
        np.interp([0.15, 0.85], share[nose::-1], y[nose::-1])
        - np.interp([0.15, 0.85], share[nose:], y[nose:])
    )
    return bool(rear > 1.3 * front and slower_behind > 0)


def is_interleaved(speed: Array) -> bool:
    """Whether values zigzag between two curves, as two surfaces do when they are sorted together by x."""
    steps = np.diff(speed)
    is_large = np.abs(steps) > 0.03 * np.abs(speed).max()
    reversals = np.sum((steps[1:] * steps[:-1] < 0) & is_large[1:] & is_large[:-1])
    zigzag = np.abs(steps).sum() > 1.2 * np.abs(speed[2:] - speed[:-2]).sum()
    return bool(len(speed) >= 10 and reversals >= max(5, 0.25 * len(speed)) and zigzag)


def naca_half_thickness(x: Array, thickness: float) -> Array:
    return 5 * thickness * (0.2969 * np.sqrt(x) + np.polyval([-0.1015, 0.2843, -0.3516, -0.126, 0], x))


def assumed_heights(x: Array, thickness: float) -> Array:
    """Heights of a symmetric NACA four-digit section, for ordered points that came without any."""
    front = min(x.min(), 0.0) if x.min() < 0.02 * np.ptp(x) else x.min()
    chord = x.max() - front
    half = chord * naca_half_thickness((x - front) / chord, thickness)
    return np.where(np.arange(len(x)) <= np.argmin(x), half, -half)


def arc_length(x: Array, y: Array) -> Array:
    return np.append(0.0, np.cumsum(np.hypot(np.diff(x), np.diff(y))))


def one_surface(s: Array, x: Array, velocity: Array, surface: str) -> tuple[float, Array]:
    """Where the flow divides, and the points that follow it along the "upper" or "lower" surface."""
    speed = np.abs(velocity)
    near_nose = np.flatnonzero(x < x.min() + 0.3 * np.ptp(x))
    near_nose = near_nose[(near_nose > 0) & (near_nose < len(s) - 1)]
    if not near_nose.size:
        raise InputError("has no points round the nose, so the stagnation point cannot be found")
    slowest = near_nose[np.argmin(speed[near_nose])]
    before, after = slowest - 1, slowest + 1
    if velocity[slowest] * velocity[before] < 0 or velocity[slowest] * velocity[after] < 0:
        other = before if velocity[slowest] * velocity[before] < 0 else after
    elif 2 <= slowest < len(s) - 2:  # it lies on the side that makes the signed velocity smooth
        near = slice(slowest - 2, slowest + 3)
        signed = speed[near, None] * np.array([[-1, -1, 1, 1, 1], [-1, -1, -1, 1, 1]]).T
        scaled = (s[near] - s[slowest]) / np.ptp(s[near])
        fourth = np.abs(np.linalg.solve(np.vander(scaled), signed)[0])
        other = before if fourth[0] < fourth[1] else after
    else:  # it lies on the side towards which the speed falls
        gradients = [(speed[i] + speed[slowest]) / abs(s[i] - s[slowest]) for i in (before, after)]
        other = before if gradients[0] < gradients[1] else after
    total = speed[slowest] + speed[other]
    stagnation = s[slowest] + (s[other] - s[slowest]) * (speed[slowest] / total if total else 0.0)
    # A point almost at the stagnation point carries mostly rounding error.
    distance = (stagnation - s) * (1 if surface == "upper" else -1)
    points = np.flatnonzero(distance > 0.2 * abs(s[other] - s[slowest]))
    return float(stagnation), points[np.argsort(distance[points])]
