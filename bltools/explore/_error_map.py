"""Contours of a formula's error against the exact plate, over Mach number and wall temperature."""

from functools import lru_cache
from typing import Any, cast

import numpy as np
from contourpy import contour_generator
from scipy.interpolate import RectBivariateSpline

from .._core.validity import quiet
from .._drawing.marks import here
from .._drawing.plot import Curve, Panel
from ..gas import Gas
from ..laminar import flat_plate, reference_temperature


def _wall_range(top_mach: float) -> tuple[float, float]:
    return 0.2, 0.2 * top_mach**2  # far enough to hold the insulated wall


@lru_cache(maxsize=32)
def _errors(
    gas: Gas, edge_temperature: float, coefficients: str, field: str, top_mach: float
) -> tuple[Any, ...]:
    """The error is smooth, so a few exact solutions and a spline give the whole map."""
    mach, log_wall = top_mach * np.linspace(0, 1, 8) ** 1.4, np.log(np.geomspace(*_wall_range(top_mach), 7))
    case: dict[str, Any] = {"edge_temperature": edge_temperature, "gas": gas}
    with quiet():
        exact = flat_plate(mach[:, None], np.exp(log_wall), points=3, **case)
        formula = reference_temperature(mach[:, None], np.exp(log_wall), coefficients=coefficients, **case)
    percent = 100 * (getattr(formula, field) / getattr(exact, field) - 1)
    fine_mach, fine_wall = np.linspace(0, top_mach, 61), np.log(np.geomspace(*_wall_range(top_mach), 37))
    return fine_mach, np.exp(fine_wall), RectBivariateSpline(mach, log_wall, percent)(fine_mach, fine_wall).T


def error_map(
    gas: Gas,
    edge_temperature: float,
    coefficients: str,
    field: str,
    top_mach: float,
    mach: float,
    wall_ratio: float,
) -> Panel:
    machs, walls, percent = _errors(gas, edge_temperature, coefficients, field, top_mach)
    contours = contour_generator(
        machs, walls, percent, line_type="ChunkCombinedNan", fill_type="ChunkCombinedOffset"
    )
    (points,), (starts,) = cast(Any, contours.filled(-1, 1))
    outline = np.empty((0, 2)) if points is None else np.insert(points, starts[1:], np.nan, axis=0)
    curves = [Curve(outline[:, 0], outline[:, 1], "within 1%", colour=2, line="shade")]
    for level, colour, line in (
        (-6, 5, "dotted"), (-4, 0, "dotted"), (-2, 0, "dashed"), (-1, 0, "solid"),
        (1, 1, "dashdot"), (2, 1, "dashed"), (4, 1, "dotted")
    ):  # fmt: skip
        points = contours.lines(level)[0][0]
        if points is not None:
            curves.append(
                Curve(
                    points[:, 0],
                    points[:, 1],
                    f"error {level:+d}%".replace("-", "−"),
                    colour=colour,
                    line=line,
                )
            )
    adiabatic = 1 + np.sqrt(gas.prandtl) * (gas.gamma - 1) / 2 * machs**2
    curves.append(Curve(machs, adiabatic, "insulated wall", line="guide"))
    curves.append(here(mach, wall_ratio))
    return Panel(
        "Mach number",
        "wall temperature  Tw/Te",
        curves,
        xlim=(0, top_mach),
        ylim=_wall_range(top_mach),
        ylog=True,
    )
