"""A flight as speed and altitude against time: checking it, choosing its steps, and the air that it meets."""

from typing import Any

import numpy as np
from scipy.integrate import cumulative_trapezoid

from .._core import slips
from .._core.checks import Array, broadcast, number, numbers
from .._core.validity import warn
from ..errors import InputError
from ..flow._files.coordinates import is_file
from ..flow._files.trajectory import Flown, read_flight
from ..flow._flight import ambient_air
from ..gas import AIR
from ..gas._in_solvers import sound_speed

_TOP, _SCALE_HEIGHT = 81e3, 5.8e3  # above the standard atmosphere, the air thins at a fixed temperature


def air_at(altitude: Array) -> tuple[Array, Array]:
    temperature, pressure = ambient_air(np.minimum(altitude, _TOP), 0.0)
    return temperature, pressure * np.exp(-np.clip(altitude - _TOP, 0, 3e5) / _SCALE_HEIGHT)


def _given_flight(flight: Any) -> Flown:
    if is_file(flight):
        return read_flight(flight)
    if isinstance(flight, tuple | list | np.ndarray) and np.iterable(flight):
        if len(flight) != 3 and {np.size(row) for row in flight} == {3}:
            flight = numbers("flight", flight).T
        if len(flight) == 3:
            named = zip(("time", "speed", "altitude"), flight, strict=True)
            time, speed, altitude = broadcast(**{name: numbers(name, values) for name, values in named})
            return Flown(time, speed, altitude)
    raise InputError("flight must be a file, or (time, speed, altitude) as arrays in s, m/s and m")


def _warn_of_slips(time: Array, speed: Array, altitude: Array) -> None:
    """Speed and altitude tell of the same motion, so a wrong unit in one of them shows."""
    distance, top = cumulative_trapezoid(speed, time, initial=0), int(np.argmax(altitude))
    # Altitudes given as speeds go on rising after the supposed top of the climb.
    far = max(top, int(np.argmax(speed)))
    climb = np.abs(np.diff(altitude[: far + 1])).sum()
    advice = "check that the flight is in s, m/s and m, in the order time, speed, altitude"
    if np.ptp(altitude) > 1.5 * distance[-1] + 10:
        warn(
            f"the flight spans {np.ptp(altitude):.4g} m of altitude, but its speeds cover only {distance[-1]:.4g} m; "
            + advice,
            slips.SlipWarning,
        )
    elif speed.max() > 100 and 0 < altitude[top] <= 150:
        slips.Slip(0, np.inf, "looks like kilometres; it is taken in metres").check("altitude", altitude[top])
    elif speed[0] < 0.02 * speed.max() and distance[far] > 3 * climb > 0:
        warn(
            f"the flight covers {distance[far]:.4g} m in rising or falling only {climb:.4g} m; "
            f"unless it is so shallow, {advice}",
            slips.SlipWarning,
        )
    elif altitude.min() > 5000:
        slips.FLIGHT_SPEED.check("speed", speed.max())


def flight_history(flight: Any, launch_altitude: float | None) -> tuple[Array, Array, Array]:
    flown = _given_flight(flight)
    if flown.is_above_sea and launch_altitude:
        raise InputError("the file's altitude is above sea level already; leave out launch_altitude")
    time = flown.time
    ground = flown.ground if launch_altitude is None else number("launch_altitude", launch_altitude)
    order = "" if is_file(flight) else "; give all the times, then all the speeds, then all the altitudes"
    if time.ndim != 1 or len(time) < 2 or not np.ptp(time):
        raise InputError(f"the flight needs two or more different times{order}")
    if (falls := np.diff(time) < 0).any():
        raise InputError(
            f"the flight's time falls back after {time[np.argmax(falls)]:g} s, and must be in order{order}"
        )
    altitude = numbers("altitude", flown.altitude + ground, at_least=-5000, item="row")
    speed = numbers("speed", np.abs(flown.speed), at_most=2e4, item="row")
    speed = speed * sound_speed(AIR, air_at(altitude)[0]) if flown.is_mach else speed
    if flown.speed.min() < 0:
        warn("the flight has negative speeds; their size is used, with the nose pointing into the wind")
        # The speed passes through zero wherever the sign changes.
        turns = np.flatnonzero(flown.speed[:-1] * flown.speed[1:] < 0)
        stops = time[turns] + np.diff(time)[turns] * speed[turns] / (speed[turns] + speed[turns + 1])
        altitude = np.insert(altitude, turns + 1, np.interp(stops, time, altitude))
        time, speed = np.insert(time, turns + 1, stops), np.insert(speed, turns + 1, 0)
    _warn_of_slips(time, speed, altitude - ground)
    return time, speed, altitude


def step_times(time: Array, speed: Array, altitude: Array, steps: int) -> Array:
    """Steps crowd where the speed changes and where the heating is strong, so a long descent takes few."""
    fine = np.union1d(time, np.linspace(time[0], time[-1], 4 * steps))
    speeds, heights = np.interp(fine, time, speed), np.interp(fine, time, altitude)
    heating = np.exp(-np.minimum(heights, 2e5) / 9e3) * speeds**3
    parts = (
        np.diff(fine),
        np.abs(np.diff(speeds)),
        np.diff(fine) * (heating[1:] + heating[:-1]),
        np.abs(np.diff(heating**0.5)),
    )
    early = np.diff(np.log(fine - fine[0] + 0.02 * np.ptp(fine)))  # the skin may start far from its balance
    measure = np.append(0.0, np.cumsum(sum(part / (part.sum() or 1) for part in (*parts, early))))
    chosen = np.interp(np.linspace(0, measure[-1], steps + 1), measure, fine)
    return np.union1d(chosen, time if len(time) < steps else time[np.argmax(speed)])
