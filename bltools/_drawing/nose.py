"""Panels for a nose cone in flight."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._applied.nose_cone import NoseCone
from .pictures import joined
from .plot import Curve, Panel
from .shapes import Body, Field, Shape

TIME = "time [s]"


def nose_picture(nose: NoseCone, row: int, levels: Any = None, **axes: Any) -> Panel:
    """The skin at one of its times, drawn far too thick, round a grey inside."""
    wall = 1e3 * np.append(0.0, nose.axial + 1j * nose.radius)
    along = np.gradient(wall)
    outside = wall + 1j * along / np.abs(along) * 0.035 * wall.real[-1]
    outside[0] = -0.035 * wall.real[-1] * abs(along[0].imag / abs(along[0]))
    band = np.column_stack([wall, outside])
    band = np.concatenate([band[::-1], band.conj()])
    values = np.append(nose.temperature[row, 0], nose.temperature[row])
    whole = np.concatenate([wall[::-1], wall.conj()])
    turbulent = np.where(np.append(0, nose.turbulent_share[row]) >= 0.5, outside, np.nan)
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
    caption = f"At {nose.time[row]:.3g} s and Mach {nose.mach[row]:.2f}. The skin is drawn far too thick."
    panel = Panel(
        "from the tip [mm]", "[mm]", [marked], shapes=shapes, caption=caption, equal=True, wide=True
    )
    return replace(panel, **axes)


def history_panel(nose: NoseCone, **axes: Any) -> Panel:
    """The first station, one halfway and the last, under the recovery temperature."""
    columns = {"front": 0, "middle": int(np.searchsorted(nose.axial, nose.axial[-1] / 2)), "base": -1}
    curves = [
        Curve(nose.time, nose.temperature[:, i], name, colour=colour)
        for colour, (name, i) in zip((1, 0, 3), columns.items(), strict=True)
    ]
    driving = Curve(
        nose.time,
        nose.recovery_temperature[:, columns["middle"]],
        "recovery, at the middle",
        colour=7,
        line="dotted",
    )
    return Panel(TIME, "temperature [K]", [driving, *curves], **axes)
