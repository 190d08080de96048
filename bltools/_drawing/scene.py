"""A Plot with everything decided: limits, colours, contours and legend.

The browser and matplotlib both draw from this, so they show the same thing. A mark is a dict whose ``kind`` is
"line", "points", "marker", "fill", "arrows" or "text", and whose ``xy`` is an array of points in axis units.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

import numpy as np
from contourpy import contour_generator

from .._core.checks import Array
from .limits import Limits, round_levels, steady_limits
from .plot import Curve, Panel, Plot
from .shapes import Arrows, Body, Field, Label
from .styles import COLOURS, DARK, DASHES, INK, LINES, band_colours

Mark = dict[str, Any]
Scene = dict[str, Any]
_NOT_PINNED = ("guide", "shade", "sketch")
_MEASURED: Mark = {"kind": "marker", "colour": COLOURS[3], "shape": "square"}


class Pin(NamedTuple):
    plot: Plot
    label: str  # the values that tell it from the others


def axes_key(panel: Panel) -> tuple[Any, ...]:
    return panel.xlabel, panel.ylabel, panel.xlog, panel.ylog


def _styles(plot: Plot) -> list[list[Mark]]:
    """Each new label takes the next colour and dash."""
    places: dict[str, int] = {}

    def style(curve: Curve) -> Mark:
        place = curve.colour
        if place is None:
            is_plain = "colour" in LINES.get(curve.line or "", {})
            place = 0 if is_plain else places.setdefault(curve.label, len(places))
        place %= len(COLOURS)
        mark = {
            "kind": "line",
            "colour": COLOURS[place],
            "dash": DASHES[place],
            "width": 2.2,
            "label": curve.label,
        }
        return mark | LINES.get(curve.line or "", {})

    return [[style(curve) for curve in panel.curves] for panel in plot.panels]


def _points(x: Array, y: Array) -> Array:
    return np.stack([x, y], axis=-1).reshape(-1, 2)


def _bar_ticks(levels: Array) -> list[tuple[int, str]]:
    """Three to six evenly spaced edges of bands, chosen to have the roundest values."""
    texts = [f"{float(f'{level:.4g}') + 0.0:g}".replace("-", "−") for level in levels.round(12)]
    least = max(1, -(-(len(levels) - 1) // 5))
    choices = [range(first, len(levels), step) for step in (least, least + 1) for first in range(step)]
    best = min(
        (one for one in choices if len(one) >= min(3, len(levels))),
        key=lambda one: np.mean([len(texts[i].strip("−0.").replace(".", "")) for i in one]),
    )
    return [(i, texts[i]) for i in best]


def _field(field: Field) -> tuple[list[Mark], dict[str, Any]]:
    """Its bands, and its colour bar. The end bands take whatever lies beyond the levels."""
    levels = round_levels(field.values) if field.levels is None else field.levels
    colours, bands = band_colours(field.colours, levels), []
    values = np.where(np.isfinite(field.x + field.y), field.values, np.nan)
    contours = contour_generator(
        field.x, field.y, np.ma.masked_invalid(values), fill_type="ChunkCombinedOffset"
    )
    edges = [-np.inf, *levels[1:-1], np.inf]
    for low, high, colour in zip(edges, edges[1:], colours, strict=False):
        (points,), (starts,) = cast(Any, contours.filled(low, high))
        if points is not None:
            rings = np.insert(points, starts[1:-1].astype(int), np.nan, axis=0)
            bands.append({"kind": "fill", "colour": colour, "outline": colour, "xy": rings})
    probes = {"ticks": _bar_ticks(levels), "xy": _points(field.x, field.y), "values": values.ravel()}
    return bands, {
        "label": field.label,
        "colours": colours,
        **probes,
    }


def _pinned(panel: Panel, pins: Sequence[Pin]) -> Iterator[tuple[int, Curve, Mark]]:
    """Pinned curves that were drawn on the same quantities, and that are not still there anyway."""

    def is_alike(old: Panel) -> bool:  # a caption gives the scale at which a layer is drawn
        return axes_key(old) == axes_key(panel) and (old.caption == panel.caption or not panel.shapes)

    for number, pin in enumerate(pins, start=1):
        for old, styles in zip(pin.plot.panels, _styles(pin.plot), strict=True):
            for curve, style in zip(old.curves, styles, strict=True) if is_alike(old) else ():
                if curve.line not in _NOT_PINNED and not any(
                    np.array_equal(curve.y, one.y, equal_nan=True)
                    and np.array_equal(curve.x, one.x, equal_nan=True)
                    for one in panel.curves
                ):
                    yield number, curve, style


def _well_inside(values: Array, limits: Limits, log: bool) -> Any:
    low, *_, high = sorted((np.geomspace if log else np.linspace)(*limits, 13)[1:-1])
    return (low <= values) & (values <= high)


def _pin_marks(
    panel: Panel, pinned: list[tuple[int, Curve, Mark]], pins: Sequence[Pin], box: tuple[Limits, Limits]
) -> list[Mark]:
    """Pale curves, with the pin's number on the first of each."""
    marks, tags = list[Mark](), dict[int, Mark]()
    for number, curve, style in pinned:
        label = f"{curve.label}, pin {number}: {pins[number - 1].label}".lstrip(", ")
        marks.append(
            style | {"opacity": 0.45, "halo": False, "label": label, "xy": _points(curve.x, curve.y)}
        )
        inside = (
            curve.fit & _well_inside(curve.x, box[0], panel.xlog) & _well_inside(curve.y, box[1], panel.ylog)
        )
        if number not in tags and inside.any():
            xy = marks[-1]["xy"][inside]
            tags[number] = {
                "kind": "text",
                "text": f"({number})",
                "align": "centre",
                "xy": xy[[len(xy) * (3 + number % 3) // 7]],
            }
    return [*marks, *tags.values()]


class Stage:
    """Turns Plots into scenes, and remembers the limits so that the axes hold still."""

    def __init__(self) -> None:
        self._limits: dict[Any, Limits] = {}

    def _axis(
        self, index: int, panel: Panel, axis: str, curves: list[Curve], refit: bool, draft: bool
    ) -> Limits:
        fixed, hold = getattr(panel, f"{axis}lim"), getattr(panel, f"{axis}hold")
        if None not in fixed:
            return float(fixed[0]), float(fixed[1])
        shown = [getattr(c, axis)[np.isfinite(c.x) & np.isfinite(c.y) & c.fit] for c in curves]
        shown += [getattr(shape, axis).ravel() for shape in panel.shapes if isinstance(shape, Field | Body)]
        key = (index, axis, axes_key(panel), tuple(fixed))
        current = (None if refit else self._limits.get(key)) or hold
        values = np.concatenate([np.array(hold or (), float), *shown])
        self._limits[key] = steady_limits(
            values, fixed, getattr(panel, f"{axis}log"), current, not (draft or hold)
        )
        return self._limits[key]

    def scene(
        self,
        plot: Plot,
        pins: Sequence[Pin] = (),
        measured: Mapping[tuple[Any, ...], Sequence[Curve]] | None = None,
        *,
        refit: bool = False,
        draft: bool = False,
    ) -> Scene:
        """``refit`` forgets the old limits. A ``draft`` lacks some curves, so its axes never shrink."""
        if refit:
            self._limits.clear()
        panels, legend = [], dict[str, Mark]()
        for index, (panel, styles) in enumerate(zip(plot.panels, _styles(plot), strict=True)):
            pinned, points = list(_pinned(panel, pins)), (measured or {}).get(axes_key(panel), ())
            curves = [*panel.curves, *points, *(curve for _, curve, _ in pinned)]
            xlim, ylim = (self._axis(index, panel, axis, curves, refit, draft) for axis in "xy")
            under, over, bar = _shape_marks(panel)
            own = [
                *zip(panel.curves, styles, strict=True),
                *((c, _MEASURED | {"label": c.label}) for c in points),
            ]
            for curve, style in own:
                legend.setdefault(curve.label, style)
            marks = [
                {"halo": bool(bar and curve.label)}
                | style
                | {"xy": _points(curve.x, _spanning(curve.y, ylim))}
                for curve, style in own
            ]
            names = ("xlabel", "ylabel", "xlog", "ylog", "caption", "wide", "equal")
            panels.append(
                {name: getattr(panel, name) for name in names}
                | {"xlim": xlim, "ylim": ylim, "bar": bar}
                | {"marks": [*under, *marks, *_pin_marks(panel, pinned, pins, (xlim, ylim)), *over]}
            )
        legend.pop("", None)
        pale = {"kind": "line", "colour": INK, "dash": (), "width": 2.2, "opacity": 0.45}
        keys = [
            *legend.values(),
            *(pale | {"label": f"({n}) {pin.label}"} for n, pin in enumerate(pins, start=1)),
        ]
        return {"panels": panels, "legend": keys, "description": described(plot)}


def _spanning(y: Array, limits: Limits) -> Array:
    """An upright line runs from minus to plus infinity, which here means across the panel."""
    return np.array(limits) if y.size == 2 and np.isinf(y).all() else y


def _shape_marks(panel: Panel) -> tuple[list[Mark], list[Mark], dict[str, Any] | None]:
    """Marks under the curves, marks over them, and the colour bar."""
    under, over = list[Mark](), list[Mark]()
    bar: dict[str, Any] | None = None
    for shape in panel.shapes:
        if isinstance(shape, Field):
            bands, latest = _field(shape)
            under += bands
            bar = latest | {
                name: np.concatenate([bar[name], latest[name]]) for name in ("xy", "values") if bar
            }
        elif isinstance(shape, Body):
            under.append(
                {"kind": "fill", "colour": "#a9afb6", "outline": "#4d555e", "xy": _points(shape.x, shape.y)}
            )
        elif isinstance(shape, Arrows):
            ends = np.stack([shape.x, shape.y, shape.x + shape.dx, shape.y + shape.dy], axis=-1).reshape(
                -1, 2
            )
            over.append({"kind": "arrows", "colour": DARK, "both": shape.both, "xy": ends})
        elif isinstance(shape, Label):
            over.append(
                {
                    "kind": "text",
                    "text": shape.text,
                    "align": shape.align,
                    "xy": np.array([[shape.x, shape.y]]),
                }
            )
    return under, over, bar


def described(plot: Plot) -> str:
    """The picture in words."""

    def words(panel: Panel) -> str:
        labels = ", ".join(dict.fromkeys(str(curve.label) for curve in panel.curves if curve.label))
        return f"{panel.ylabel} against {panel.xlabel}" + f", with {labels}" * bool(labels) + "."

    graphs = [words(panel) for panel in plot.panels if not (panel.shapes and plot.description)]
    return " ".join(" ".join([plot.description, *graphs]).split())
