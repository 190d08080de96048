"""Pictures of a layer in space: over a flat wall, round a body, and inside a duct."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._core.checks import Array
from ..flow import Edge
from ..layer import Layer
from .layer_field import HEIGHTS, LayerField, is_assumed, layer_field
from .marks import upright
from .plot import Curve, Panel
from .shapes import Arrows, Body, Field, Label, Shape

EDGE = "edge of the layer"
STRETCHED = "Height is greatly exaggerated: compare the units of the two axes."
SPEED: dict[str, Any] = {"label": "speed  u/ue", "levels": np.linspace(0, 1, 21), "colours": "speed"}
TEMPERATURE: dict[str, Any] = {"label": "temperature [K]"}


def joined(*pieces: Any) -> Array:
    """One array, with NaN between the pieces."""
    return np.concatenate([np.append(piece, np.nan) for piece in pieces])


def velocity_profiles(
    field: LayerField, places: Sequence[float], heights: Array, width: float, scale: float = 1e3
) -> tuple[Curve, Arrows]:
    """Arrows at some ``heights`` and the line through their tips. The fastest stream's are ``width`` long."""
    rows = np.array([np.argmin(np.abs(field.x - place)) for place in places], int)
    x, lengths = field.x[rows, None], width * field.speed[rows] / field.edge_velocity.max()
    y = np.minimum(np.c_[scale * field.y[rows], np.full(len(rows), np.inf)], heights[-1])
    lengths = np.c_[lengths, lengths[:, -1]]
    arrows = np.reshape(
        [np.interp(heights, *pair) for pair in zip(y, lengths, strict=True)], (len(rows), len(heights))
    )
    outlines = [np.r_[place, place, np.nan, place + row] for place, row in zip(x[:, 0], lengths, strict=True)]
    line = Curve(
        joined(*outlines, []),
        joined(*(np.r_[heights[-1], 0, np.nan, row] for row in y), []),
        line="sketch",
        fit=False,
    )
    return line, Arrows(np.repeat(x, len(heights)), np.tile(heights, len(rows)), arrows.ravel(), 0)


def over_a_wall(
    field: LayerField,
    values: Array,
    scale: dict[str, Any],
    *,
    top: float,
    length: float = 1.0,
    profiles_at: Sequence[float] = (),
    curves: Sequence[Curve] = (),
    marks: Sequence[Shape] = (),
    caption: str = STRETCHED,
    wall: float = 0.07,
    xlabel: str = "distance along the wall  x [m]",
    wide: bool = True,
) -> Panel:
    """``values`` in colour up to a height of ``top`` mm. The ``wall`` is drawn that share of it thick."""
    y = np.c_[1e3 * field.y, np.maximum(top, 1.01e3 * field.y[:, -1])]
    line, arrows = velocity_profiles(field, profiles_at, top * np.linspace(0.06, 0.84, 10), 0.11 * length)
    shapes = [
        Field(field.x[:, None], y, np.c_[values, values[:, -1]], **scale),
        Body([0, length, length, 0.02 * length], [0, 0, -wall * top, -wall * top]),
        arrows,
        *marks,
    ]
    return Panel(
        xlabel,
        "height  y [mm]",
        [Curve(field.x, 1e3 * field.thickness, EDGE, line="edge"), line, *curves],
        xlim=(0, length),
        ylim=(-wall * top, top),
        shapes=shapes,
        caption=caption,
        wide=wide,
    )


def thickness_mark(field: LayerField, x: float, text: str = " δ") -> list[Shape]:
    height = 1e3 * float(np.interp(x, field.x, field.thickness))
    return [Arrows(x, 0, 0, height, both=True), Label(x, height / 2, text, align="left")]


def magnification(thickness: float, room: float) -> float:
    """1, 3, 10, 30 and so on: the most that keeps the layer within the room. Its wide steps let a change show."""
    steps = [digit * 10.0**power for power in range(7) for digit in (1, 3)]
    return max([1.0, *(step for step in steps if step * thickness <= room)]) if thickness > 0 else 1.0


def drawn_thicker(factor: float) -> str:
    return f"The layer is drawn {factor:g} times too thick." if factor > 1 else "To scale."


def in_a_duct(
    axial: Array,
    radius: Array,
    field: LayerField,
    values: Array,
    scale: dict[str, Any],
    labels: tuple[str, str],
    *,
    factor: float = 1.0,
    marks: Sequence[Shape] = (),
    curves: Sequence[Curve] = (),
    **panel: Any,
) -> Panel:
    """Both walls. ``field.x`` is axial here, and it, its thickness and the wall are in the units of the axes."""
    wall = np.interp(field.x, axial, radius)[:, None]
    r = np.maximum(wall - factor * field.y, 0)
    metal = 0.12 * radius.max()
    outline = np.r_[axial, axial[::-1]], np.r_[radius, radius[::-1] + metal]
    shapes = [
        Field(field.x[:, None], np.c_[r, -r[:, ::-1]], np.c_[values, values[:, ::-1]], **scale),
        Body(joined(outline[0], outline[0]), joined(outline[1], -outline[1])),
        *marks,
    ]
    core = np.maximum(wall[:, 0] - factor * field.thickness, 0)
    return Panel(
        *labels,
        [Curve(joined(field.x, field.x), joined(core, -core), EDGE, line="edge"), *curves],
        shapes=shapes,
        **panel,
    )


def wall_shape(edge: Edge) -> tuple[Array, Array]:
    """The wall's coordinates along and across the stream. A planar wall with no known shape is straight."""
    across = edge.radius if edge.radius is not None else edge.height
    if across is None:
        return edge.x, np.zeros_like(edge.x)
    if edge.axial is not None:
        return edge.axial, across
    return np.append(
        0.0, np.cumsum(np.sqrt(np.maximum(np.diff(edge.x) ** 2 - np.diff(across) ** 2, 0)))
    ), across


def along_normals(edge: Edge, x: Array, heights: Array) -> tuple[Array, Array]:
    """Points at ``heights`` above the wall, with a row for each x."""
    along, across = wall_shape(edge)
    angle = np.interp(
        x, edge.x, np.unwrap(np.arctan2(np.gradient(across, edge.x), np.gradient(along, edge.x)))
    )[:, None]
    foot = [np.interp(x, edge.x, one)[:, None] for one in (along, across)]
    return foot[0] - heights * np.sin(angle), foot[1] + heights * np.cos(angle)


def _profiles_on_body(
    edge: Edge, field: LayerField, factor: float, scale: float, events: Iterable[float]
) -> tuple[Curve, Arrows]:
    """Velocity profiles at up to three places, with their arrows along the wall."""
    places = field.x[0] + np.ptp(field.x) * np.array([0.35, 0.62, 0.88])
    for event in events:  # leave room for its label
        places = places[(places < event - 0.06 * np.ptp(field.x)) | (places > event + 0.13 * np.ptp(field.x))]
    rows = np.abs(field.x[:, None] - places).argmin(axis=0)
    feet, normals = (
        np.array(along_normals(edge, field.x[rows], one)) for one in (factor * field.y[rows], np.arange(2.0))
    )
    across = np.diff(normals)
    lengths = 0.06 * np.ptp(field.x) * field.speed[rows] / field.edge_velocity.max()
    tails, steps = scale * feet, scale * lengths * np.array([across[1], -across[0]])
    drawn = np.searchsorted(HEIGHTS, [0.3, 0.7, 1.1, 1.5])
    x, y = (joined(*one, *other) for one, other in zip(tails, tails + steps, strict=True))
    line = Curve(x, y, line="sketch", fit=False)
    return line, Arrows(*tails[..., drawn].reshape(2, -1), *steps[..., drawn].reshape(2, -1))


def _events(layer: Layer) -> dict[str, float]:
    places = {name: getattr(layer, name, None) for name in ("transition", "separation")}
    return {name: place for name, place in places.items() if place is not None}


def body_picture(
    edge: Edge,
    layer: Layer | None,
    *,
    caption: str = "",
    wide: bool = True,
    station: float | None = None,
    most: float = np.inf,
) -> Panel:
    """Any body with its layer, in temperature if that varies much and otherwise in speed.

    The layer is magnified to show well, but by ``most`` at most: a low limit holds the scale still.
    """
    along, across = wall_shape(edge)
    unit, scale = ("mm", 1e3) if np.ptp(edge.x) < (2 if edge.is_duct else 0.5) else ("m", 1.0)
    labels = (f"along the {'axis' if edge.radius is not None else 'stream'} [{unit}]", f"across [{unit}]")
    thin = np.unique(np.linspace(0, len(along) - 1, 150).astype(int))
    if layer is None or len(layer.x) < 2:
        wall = Curve(scale * along[thin], scale * across[thin], "wall", colour=7, line="solid")
        return Panel(*labels, [wall], equal=True, wide=wide)
    field = layer_field(layer)
    is_hot = np.ptp(field.temperature) > 0.05 * field.temperature.max()
    values, colours = (
        (field.temperature, TEMPERATURE)
        if is_hot
        else (field.speed, {"label": "speed [m/s]", "colours": "speed"})
    )
    room = max(0.09 * np.ptp(along), 0.25 * np.ptp(across))
    rooms = 0.45 * np.interp(field.x, edge.x, across) if edge.is_duct else room
    factor = min(magnification(float(np.max(field.thickness / rooms)), 1.0), most)
    caption += " The wall is drawn flat." * bool(not across.any() and np.ptp(edge.velocity))
    caption = " ".join(
        filter(
            None,
            [
                caption.strip(),
                drawn_thicker(factor),
                "An integral method's profiles are assumed." * is_assumed(layer),
            ],
        )
    )
    if edge.is_duct:
        places = {name: scale * np.interp(x, edge.x, along) for name, x in _events(layer).items()}
        marks = [
            Label(x, 0.25 * scale * across.min(), name, align="left" if x < scale * along.mean() else "right")
            for name, x in places.items()
        ]
        field = field._replace(x=scale * np.interp(field.x, edge.x, along), thickness=scale * field.thickness)
        reach = 1.15 * scale * across.max()  # a wide, low panel has room for only one half
        return in_a_duct(
            scale * along[thin], scale * across[thin], field, values, colours, labels,
            factor=factor, marks=marks, caption=caption, equal=True, wide=wide,
            curves=[] if station is None else [upright(scale * np.interp(station, edge.x, along))],
            xlim=(scale * along[0], scale * along[-1]), ylim=(0 if wide else -reach, reach),
        )  # fmt: skip
    x, y = (scale * one for one in along_normals(edge, field.x, factor * field.y))
    top = int(np.argmax(HEIGHTS >= 1))
    floor = 0.0 if across.mean() > 0.2 * np.ptp(across) else across.min() - 0.02 * np.ptp(along)
    shapes: list[Shape] = [
        Field(x[:, : top + 2], y[:, : top + 2], values[:, : top + 2], **colours),
        Body(scale * np.r_[along[thin], along[-1], along[0]], scale * np.r_[across[thin], floor, floor]),
    ]
    line, arrows = _profiles_on_body(edge, field, factor, scale, _events(layer).values())
    shapes.append(arrows)
    lines = [Curve(x[:, top], y[:, top], EDGE, line="edge"), line]
    if station is not None:
        ends = along_normals(edge, np.array([station]), np.array([0, 1.3 * room]))
        lines.append(Curve(*(scale * one[0] for one in ends), line="guide", fit=False))
    for name, place in _events(layer).items():
        reach = 1.5 * factor * np.interp(place, field.x, field.thickness) + 0.55 * room
        (tail_x, head_x), (tail_y, head_y) = (
            scale * one[0] for one in along_normals(edge, np.array([place]), np.array([reach, 0]))
        )
        side = "right" if tail_x > scale * (along.min() + 0.8 * np.ptp(along)) else "left"
        shapes += [
            Arrows(tail_x, tail_y, head_x - tail_x, head_y - tail_y),
            Label(tail_x, tail_y, f" {name} ", align=side),
        ]
    return Panel(
        *labels,
        lines,
        xlim=(
            x.min() - 0.02 * scale * np.ptp(along),
            max(x.max(), scale * along.max()) + 0.02 * scale * np.ptp(along),
        ),
        ylim=(
            min(y.min(), scale * min(floor, across.min())),
            max(y.max(), scale * across.max()) + 0.7 * scale * room,
        ),
        shapes=shapes,
        caption=caption,
        equal=True,
        wide=wide,
    )
