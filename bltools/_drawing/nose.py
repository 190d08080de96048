"""Panels for a nose cone in flight."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._applied.nose_cone import NoseCone
from .marks import BLACK
from .pictures import joined
from .plot import Curve, Panel
from .shapes import Body, Field, Shape

TIME = "time [s]"


def nose_picture(nose: NoseCone, row: int, levels: Any = None, **axes: Any) -> Panel:
    """The skin at one of its times. It is thickened inwards, so that the outline stays true."""
    wall = 1e3 * np.append(0.0, nose.axial + 1j * nose.radius)
    along = np.gradient(wall)
    inwards = -1j * along / np.abs(along)
    to_axis = wall.imag / np.maximum(-inwards.imag, 1e-9)
    inside = wall + inwards * np.minimum(to_axis, min(0.035 * wall.real[-1], 0.4 * wall.imag.max()))
    inside[0] = inside[1].real
    band = np.column_stack([wall, np.minimum(inside.real, wall.real[-1]) + 1j * inside.imag])
    band = np.concatenate([band[::-1], band.conj()])
    values = np.append(nose.temperature[row, 0], nose.temperature[row])
    whole = np.concatenate([wall[::-1], wall.conj()])
    turbulent = np.where(np.append(0, nose.turbulent_share[row]) >= 0.5, wall, np.nan)
    shapes: list[Shape] = [
        Body(whole.real, whole.imag),
        Field(band.real, band.imag, np.append(values[::-1], values)[:, None], "skin [K]", levels=levels),
    ]
    marked = Curve(
        joined(turbulent.real, turbulent.real),
        joined(turbulent.imag, -turbulent.imag),
        "turbulent",
        colour=2,
        line="solid",
    )
    panel = Panel("from the tip [mm]", "[mm]", [marked], shapes=shapes, equal=True, wide=True)
    return replace(panel, **axes)


def hottest_picture(nose: NoseCone) -> Panel:
    peak = (
        f"Peak: {nose.peak_temperature:.0f} K at {nose.peak_time:.3g} s and {1e3 * nose.peak_position:.0f} mm"
    )
    if nose.tip_temperature > nose.peak_temperature:
        peak += f"; the point, up to {nose.tip_temperature:.0f} K"
    caption = f"{peak}. The skin is drawn far too thick."
    row, length = int(np.argmax(nose.temperature.max(axis=1))), 1e3 * nose.axial[-1]
    return nose_picture(nose, row, caption=caption, xlim=(-0.04 * length, 1.04 * length))


def heated_span(nose: NoseCone) -> tuple[float, float]:
    """The flight's times, short of a long fall under a parachute, which would squeeze the heating into a corner."""
    start, fast = nose.time[0], nose.time[nose.speed >= 0.15 * nose.speed.max()][-1]
    return start, min(nose.time[-1], start + 2 * (max(fast, nose.peak_time, nose.time[1]) - start))


def history_panel(nose: NoseCone, **axes: Any) -> Panel:
    """The hottest station, the first, one halfway and the last, under the recovery temperature."""
    middle = int(np.searchsorted(nose.axial, nose.axial[-1] / 2))
    stations = (
        ("hottest place", int(np.argmax(nose.temperature.max(axis=0))), 1, "solid"),
        ("front", 0, 5, "dashed"),
        ("middle", middle, 0, "solid"),
        ("base", -1, 3, "dashdot"),
    )
    recovery = nose.recovery_temperature[:, middle]
    curves = [Curve(nose.time, recovery, "recovery, at the middle", colour=BLACK, line="dotted")] + [
        Curve(nose.time, nose.temperature[:, i], name, colour=colour, line=line)
        for name, i, colour, line in stations
    ]
    return Panel(TIME, "temperature [K]", curves, xlim=heated_span(nose), **axes)
