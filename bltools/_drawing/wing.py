"""Panels for a wing section."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._applied.aerofoil import STALL, Aerofoil, Polar
from .._applied.transition import TransitionalLayer
from .layer_field import HEIGHTS, layer_field
from .pictures import EDGE, along_normals, drawn_thicker, joined
from .plot import Curve, Panel
from .shapes import Arrows, Body, Field, Label, Shape

CHORD = "x/c"


def _layers(wing: Aerofoil) -> dict[str, TransitionalLayer]:
    return {side: layer for side in ("upper", "lower") if (layer := getattr(wing, side)) is not None}


def wing_picture(wing: Aerofoil, factor: float = 3.0) -> Panel:
    """The section at its angle, with layers drawn ``factor`` times too thick."""

    def turned(x: Any, y: Any) -> Any:
        return 0.5 + (x - 0.5 + 1j * y) * np.exp(-1j * np.radians(wing.alpha))

    outline, top = turned(wing.x, wing.y), int(np.argmax(HEIGHTS >= 1))
    shapes: list[Shape] = []
    edges, heights = [], [outline.imag.min() - 0.02, outline.imag.max() + 0.02]
    marks: list[Shape] = [Arrows(-0.22, 0.0, 0.14, 0), Label(-0.15, 0.03, "stream")]
    for side, layer in _layers(wing).items():
        field, sign = layer_field(layer), 1 if side == "upper" else -1
        points = turned(*along_normals(layer.edge, field.x, sign * factor * field.y[:, : top + 1]))
        scale: dict[str, Any] = {"levels": np.linspace(0, 1, 11), "colours": "speed"}
        shapes.append(Field(points.real, points.imag, field.velocity[:, : top + 1], "speed  u/ue", **scale))
        edges.append(points[:, -1])
        events = {"transition": layer.transition}
        if wing.void and layer.separation is not None and (layer.separation_x_over_c or 0) < STALL:
            is_crowded = layer.separation - (layer.transition or 0) < 0.3
            events = ({} if is_crowded else events) | {"separation": layer.separation}
        for name, place in events.items():
            if place is not None:
                foot = turned(*along_normals(layer.edge, np.array([place]), np.zeros(1))).item()
                marks += [
                    Arrows(foot.real, foot.imag + sign * 0.05, 0, -sign * 0.045),
                    Label(foot.real, foot.imag + sign * 0.07, name),
                ]
                heights.append(foot.imag + sign * 0.095)
    edge = joined(*edges, [])
    return Panel(
        "along the stream, over the chord",
        "across",
        [Curve(edge.real, edge.imag, EDGE, line="edge")],
        xlim=(-0.25, 1.1),
        ylim=(min(-0.2, *heights), max(0.23, *heights)),  # steady, unless the section would not fit
        shapes=[*shapes, Body(outline.real, outline.imag), *marks],
        caption=drawn_thicker(factor),
        equal=True,
        wide=True,
    )


def pressure_panel(wing: Aerofoil, **axes: Any) -> Panel:
    nose = int(np.argmin(wing.x))
    parts = {"upper": slice(nose + 1), "lower": slice(nose, None)}
    curves = [
        Curve(wing.x[part], -wing.cp[part], side, colour=i) for i, (side, part) in enumerate(parts.items())
    ]
    return Panel(CHORD, "suction  −Cp", curves, xlim=(0, 1), **axes)


def along_the_chord(
    wing: Aerofoil, label: str, value: Callable[[TransitionalLayer], Any], **axes: Any
) -> Panel:
    curves = [
        Curve(layer.x_over_c, value(layer), side, colour=i, fit=np.asarray(layer.x_over_c) > 0.03)
        for i, (side, layer) in enumerate(_layers(wing).items())
    ]
    return Panel(CHORD, label, curves, xlim=(0, 1), ylim=(0, None), **axes)


def polar_panels(polar: Polar) -> list[Panel]:
    order = np.argsort(polar.alpha)

    def points(x: Any, y: Any, label: str = "", colour: int = 7) -> list[Curve]:
        y = np.where(polar.is_void, np.nan, y)
        return [Curve(x[order], y[order], label, colour=colour, line=line) for line in ("solid", "points")]

    drag, angle = "drag  1000 cd", "angle of attack [°]"
    places = points(polar.alpha, polar.transition_upper, "upper", 0) + points(
        polar.alpha, polar.transition_lower, "lower", 1
    )
    parts = points(polar.alpha, 1e3 * polar.cd, "all") + points(
        polar.alpha, 1e3 * polar.cd_friction, "friction", 2
    )
    return [
        Panel(
            drag,
            "lift in potential flow  cl",
            points(1e3 * polar.cd, polar.cl),
            xlim=(0, None),
            caption=polar.section,
        ),
        Panel(angle, drag, parts, ylim=(0, None), caption=f"Re = {polar.reynolds / 1e6:.3g} million"),
        Panel(angle, "transition  x/c", places, ylim=(0, 1.05), caption=f"Mach {polar.mach:.3g}"),
    ]
