"""Pictures of the flow that the chapters' explorers share, or that would crowd their figures' modules."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from .. import turbulent
from .._core.checks import Array
from .._core.validity import quiet
from .._drawing.layer_field import HEIGHTS, LayerField, crocco_busemann, layer_field, plate_field
from .._drawing.pictures import (
    EDGE,
    TEMPERATURE,
    drawn_thicker,
    in_a_duct,
    joined,
    magnification,
    over_a_wall,
    thickness_mark,
)
from .._drawing.plot import Curve, Panel
from .._drawing.shapes import Arrows, Body, Field, Label, Shape
from ..flow import bodies
from ..laminar import MarchedLayer, Plate
from ..layer import Layer
from ..turbulent._pipe_inlet import merged_blockage

HEAT = TEMPERATURE | {"levels": 200 * 2 ** (np.arange(17) / 4)}  # each band is 19% hotter than the last
kept_nozzle = lru_cache(maxsize=2)(bodies.conical_nozzle)  # several sliders leave the nozzle as it is


def plate_picture(
    plate: Plate, top: float, marks: Sequence[Shape] = (), curves: Sequence[Curve] = ()
) -> Panel:
    """A plate 1 m long at Re = 10^6, on which (δ/x) √Re is also δ in mm."""
    field = plate_field(plate, 1e6)
    labels = [
        Label(0.015, 0.93 * top, f"stream:  ue,  Te = {plate.edge_temperature:.0f} K", align="left"),
        Label(0.62, -0.04 * top, f"wall:  Tw = {plate.wall_ratio * plate.edge_temperature:.0f} K"),
    ]
    return over_a_wall(
        field,
        field.temperature,
        HEAT,
        top=top,
        profiles_at=(0.08, 0.38, 0.72),
        curves=curves,
        marks=[*labels, *thickness_mark(field, 0.95), *marks],
        caption="Arrows show the velocity. Re = 10⁶ on the length. Height, in mm, is greatly exaggerated.",
        wall=0.08,
    )


def _bow_shock(mach: float, is_sphere: bool) -> tuple[Array, Array]:
    """Billig's hyperbola (1967), in nose radii from the nose."""
    if is_sphere:
        standoff, curvature = 0.143 * np.exp(3.24 / mach**2), 1.143 * np.exp(0.54 / (mach - 1) ** 1.2)
    else:
        standoff, curvature = 0.386 * np.exp(4.67 / mach**2), 1.386 * np.exp(1.8 / (mach - 1) ** 0.75)
    y = np.linspace(0, 1, 50) ** 1.5 * 5
    return curvature * (mach**2 - 1) * (np.sqrt(1 + y**2 / (curvature**2 * (mach**2 - 1))) - 1) - standoff, y


def nose_picture(layer: Layer, mach: float, scale: dict[str, Any], *, largest: float | None = None) -> Panel:
    """A round nose in mm. Between its layer and the shock, the air is coloured as at the layer's edge.

    With the ``largest`` radius in mm, the frame and the layer's magnification hold still.
    """
    edge, field = layer.edge, layer_field(layer)
    radius = (edge.axial[-1] ** 2 + edge.height[-1] ** 2) / (2 * edge.axial[-1])  # type: ignore[index]
    shock_x, shock_y = _bow_shock(mach, edge.radius is not None)
    angle, size = field.x / radius, 1e3 * radius
    gap = np.interp(angle, np.arctan2(shock_y, 1 - shock_x), np.hypot(shock_y, 1 - shock_x) - 1)[:, None]
    frame, factor = largest or size, 10.0 if largest else magnification(field.thickness[0] / radius, 0.06)
    reach = 1 + np.c_[np.minimum(factor * field.y / radius, gap), gap]
    x, y, values = (
        1 - reach * np.cos(angle)[:, None],
        reach * np.sin(angle)[:, None],
        np.c_[field.temperature, field.temperature[:, -1]],
    )
    turn, top = np.linspace(-np.pi / 2, np.pi / 2, 61), int(np.argmax(HEIGHTS >= 1))

    def both(half: Array, sign: float = 1.0) -> Array:
        return np.concatenate([sign * half[:0:-1], half])

    ahead = shock_x[0] - 0.1
    shapes: list[Shape] = [
        Field(size * both(x), size * both(y, -1), both(values), **scale),
        Body(np.r_[size * (1 - np.cos(turn)), 1.3 * frame, 1.3 * frame], size * np.r_[np.sin(turn), 1, -1]),
        Arrows(size * ahead - 0.45 * frame, frame * np.array([-0.3, 0, 0.3]), 0.45 * frame, 0),
        Label(size * (ahead - 0.02), 0.55 * frame, f"Mach {mach:.1f}", align="right"),
        Arrows(size, 0, -size * np.cos(0.7), -size * np.sin(0.7)),
        Label(0.62 * size, -0.5 * size, " R" if largest else f" {size:.4g} mm", align="left"),
        Label(0.72 * frame, 0.15 * frame, f"Tw = {layer.wall_temperature[0]:.0f} K"),
    ]
    curves = [
        Curve(size * both(x[:, top]), size * both(y[:, top], -1), EDGE, line="edge"),
        Curve(
            size * both(shock_x),
            size * both(shock_y, -1),
            "bow shock (a sketch)",
            colour=5,
            line="solid",
            fit=False,
        ),
    ]
    return Panel(
        "along the axis [mm]",
        "across [mm]",
        curves,
        xlim=(frame * (-1.2 if largest else min(ahead - 0.75, -1.0)), 1.3 * frame),
        ylim=(-1.55 * frame, 1.55 * frame),
        shapes=shapes,
        caption=drawn_thicker(factor) + " Outside it, a sketch.",
        equal=True,
    )


def separating_picture(layer: MarchedLayer, top: float, marks: Sequence[Shape] = ()) -> Panel:
    """Howarth's flow, with a sketch of the reversed flow after separation, where no march can go."""
    field, length = layer_field(layer), float(layer.edge.x[-1])
    field = field._replace(edge_velocity=field.edge_velocity / field.edge_velocity[0])
    sketch: list[Curve] = []
    if layer.separation is not None:
        x = np.linspace(field.x[-1], length, 16)[1:]
        bubble = (
            3.2
            * field.thickness[-1]
            * (x - field.x[-1])
            / length
            * (1 - np.exp(-(x - field.x[-1]) / (0.1 * length)))
        )
        thickness = field.thickness[-1] + bubble
        y, under = thickness[:, None] * HEIGHTS, bubble[:, None]
        backwards = -0.9 * np.minimum(under / field.thickness[-1], 0.7) * y / under * (1 - y / under)
        velocity = np.where(y < under, backwards, np.interp(y - under, field.y[-1], field.velocity[-1]))
        behind = LayerField(
            x, thickness, velocity, np.zeros_like(y), np.full_like(x, field.edge_velocity[-1])
        )
        field = LayerField(*map(np.concatenate, zip(field, behind, strict=True)))
        sketch = [Curve(layer.separation, [0, top], "separation", colour=1, line="dotted")]
        marks = [*marks, Label(layer.separation, 0.93 * top, " from here on, a sketch", align="left")]
    scale = {"label": "speed  u/u0", "levels": np.linspace(-0.05, 1, 22).round(2) + 0.0, "colours": "speed"}
    places = length * np.array([0.05, 0.24, 0.43, 0.62, 0.84])
    return over_a_wall(
        field,
        field.speed,
        scale,
        top=top,
        length=length,
        profiles_at=list(places),
        curves=sketch,
        marks=marks,
    )


def inlet_picture(length: float, reynolds: float, psi: float, marks: Sequence[Shape] = ()) -> Panel:
    x = length * np.linspace(0, 1, 41)[1:] ** 2
    with quiet():
        return pipe_picture(x, turbulent.inlet_flow(x, reynolds, psi).core_velocity, psi, marks)


def pipe_picture(x: Array, core_velocity: Array, psi: Any, marks: Sequence[Shape] = ()) -> Panel:
    """A pipe's inlet, in diameters, with a 1/7 profile as thick as the core's speed needs."""
    velocity, length = np.minimum(HEIGHTS, 1) ** (1 / 7), x[-1]
    # The blockage goes as a d - b d^2, with d the thickness over the radius.
    deficit = 1 - velocity / crocco_busemann(velocity, max(np.mean(psi), 1.0), 1.0, 1.0)
    a, b = (np.trapezoid(deficit * HEIGHTS**power, HEIGHTS) for power in (0, 1))
    d, share = np.linspace(0, 1, 30), (1 - 1 / core_velocity) / merged_blockage(psi)
    thickness = np.interp(share, (a * d - b * d**2) / (a - b), d) / 2
    field = LayerField(x, thickness, np.tile(velocity, (len(x), 1)), np.zeros((len(x), 1)), core_velocity)
    is_open = thickness < 0.5
    if not is_open.all():
        marks = [
            *marks,
            Label(
                x[is_open.sum()],
                0.14,
                "the layers meet",
                align="right" if x[is_open.sum()] > 0.2 * length else "left",
            ),
        ]
    scale = {"label": "speed / inlet speed", "levels": np.linspace(0.4, 1.6, 25), "colours": "speed"}
    field = field.take(np.minimum(np.arange(len(x)), is_open.sum()))._replace(x=x)
    displaced = 0.5 / np.sqrt(field.edge_velocity)
    line = Curve(
        joined(x, x), joined(displaced, -displaced), "the wall, moved in by δ*", colour=4, line="solid"
    )
    return in_a_duct(
        np.array([0, length]),
        np.full(2, 0.5),
        field,
        field.speed,
        scale,
        ("distance  x/D", "r/D"),
        marks=marks,
        curves=[line],
        xlim=(0, length),
        ylim=(-0.62, 0.62),
        caption="The width is exaggerated, and the profile's shape is assumed. After the layers meet, a sketch.",
        wide=True,
    )
