"""One kept Agg figure that redraws only its lines while its axes stay the same."""

from collections.abc import Sequence
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .figure import DPI, lay_out, legend_entries, line, styles
from .limits import Limits, steady_limits
from .plot import Curve, Panel, Plot
from .png import Encoder

_PINNED: dict[str, Any] = {"alpha": 0.3, "linewidth": 3.0}


def _axes_key(panel: Panel) -> tuple[Any, ...]:
    return panel.xlabel, panel.ylabel, panel.xlog, panel.ylog


def _pinned_curves(panel: Panel, pins: Sequence[Plot]) -> list[tuple[Curve, dict[str, Any]]]:
    """Pinned curves that were drawn on the same quantities as this panel."""
    return [
        pair
        for pin in pins
        for old, old_styles in zip(pin.panels, styles(pin), strict=True)
        if _axes_key(old) == _axes_key(panel)
        for pair in zip(old.curves, old_styles, strict=True)
        if pair[0].line not in ("guide", "shade")
    ]


def _shown(curves: Sequence[Curve], axis: str) -> np.ndarray:
    parts = [getattr(c, axis)[np.isfinite(c.x) & np.isfinite(c.y) & c.fit] for c in curves]
    return np.concatenate([np.empty(0), *parts])


class Canvas:
    """Turns Plots into PNG bytes. ``full_draws`` counts the slow path."""

    def __init__(self) -> None:
        self.full_draws = 0
        self._agg = FigureCanvasAgg(Figure(dpi=DPI, facecolor="white"))
        self._layout: object = None
        self._limits: dict[Any, tuple[Limits, Limits]] = {}
        self._lines: list[list[Line2D]] = []
        self._still: list[Line2D] = []
        self._still_frame = self._background = np.empty(0, np.uint32)

    def render(
        self, plot: Plot, pins: Sequence[Plot] = (), *, refit: bool = False, draft: bool = False
    ) -> bytes:
        """``refit`` forgets the old limits. A ``draft`` lacks some curves, so its axes never shrink."""
        limits = {}
        for index, panel in enumerate(plot.panels):
            key = (index, _axes_key(panel), panel.xlim, panel.ylim)
            old_x, old_y = (None, None) if refit else self._limits.get(key, (None, None))
            curves = [*panel.curves, *(curve for curve, _ in _pinned_curves(panel, pins))]
            limits[key] = (
                steady_limits(_shown(curves, "x"), panel.xlim, panel.xlog, old_x, shrink=not draft),
                steady_limits(_shown(curves, "y"), panel.ylim, panel.ylog, old_y, shrink=not draft),
            )
        layout = (
            [(_axes_key(p), [(c.label, c.colour, c.line) for c in p.curves]) for p in plot.panels],
            [*pins],
        )
        if layout != self._layout or limits != self._limits:
            with matplotlib.style.context("default"):  # a user's own style must not break the palette
                if layout != self._layout:
                    self._layout = None
                    self._build(plot, pins)
                self._draw_background(list(limits.values()))
            self._layout, self._limits = layout, limits
        return self._encoder.encode(self._draw_lines(plot))

    def _draw_lines(self, plot: Plot) -> np.ndarray:
        """Each panel's first lines are often reference curves. While they stay put, their pixels are kept."""
        still: list[Line2D] = []
        moving: list[Line2D] = []
        for panel, lines, (_, ylim) in zip(plot.panels, self._lines, self._limits.values(), strict=True):
            group = still
            for curve, artist in zip(panel.curves, lines, strict=True):
                y = np.array(ylim) if curve.y.size == 2 and np.isinf(curve.y).all() else curve.y
                if [np.asarray(old).tobytes() for old in artist.get_data()] != [
                    curve.x.tobytes(),
                    y.tobytes(),
                ]:
                    artist.set_data(curve.x, y)
                    group = moving
                group.append(artist)
        frame, renderer = self._frame(), self._agg.get_renderer()
        if still == self._still:
            frame[:] = self._still_frame
        else:
            frame[:] = self._background
            for artist in still:
                artist.draw(renderer)
            self._still, self._still_frame = still, frame.copy()
        for artist in moving:
            artist.draw(renderer)
        return frame

    def _frame(self) -> np.ndarray:
        return np.asarray(self._agg.buffer_rgba()).view("<u4")[..., 0]

    def _build(self, plot: Plot, pins: Sequence[Plot]) -> None:
        figure = Figure(dpi=DPI, facecolor="white")
        self._agg = FigureCanvasAgg(figure)
        legend = legend_entries(plot)
        if any(_pinned_curves(panel, pins) for panel in plot.panels):
            legend["pinned (pale)"] = {"color": "black", **_PINNED}
        lay_out(figure, plot, legend)
        self._lines = []
        for axes, panel, panel_styles in zip(figure.axes, plot.panels, styles(plot), strict=True):
            for curve, style in _pinned_curves(panel, pins):
                axes.add_line(line(curve, style, **_PINNED))
            pairs = zip(panel.curves, panel_styles, strict=True)
            self._lines.append([axes.add_line(line(*pair, animated=True)) for pair in pairs])

    def _draw_background(self, limits: list[tuple[Limits, Limits]]) -> None:
        for axes, (xlim, ylim) in zip(self._agg.figure.axes, limits, strict=True):
            axes.set_xlim(xlim)
            axes.set_ylim(ylim)
        self._agg.draw()
        self._background = self._still_frame = self._frame().copy()
        self._still = []
        self._encoder = Encoder(self._background)
        self.full_draws += 1
