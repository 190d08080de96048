"""Laying a Plot out on a matplotlib figure: axes, line styles and the legend outside them."""

import math
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.ticker import LogLocator
from matplotlib.transforms import IdentityTransform

from .plot import Curve, Plot
from .png import COLOURS

WIDTH = 8.6  # inches; shown at 100 CSS pixels each
DPI = 200  # so two device pixels to a CSS pixel
_DASHES: tuple[Any, ...] = ("-", (0, (5, 2)), (0, (6, 1.5, 1, 1.5)), (0, (1, 1.3)))
_DASHES += ((0, (10, 2)), (0, (4, 1.2, 1, 1.2, 1, 1.2)), (0, (2.5, 1.5)), "-")
_NAMED: dict[str, dict[str, Any]] = {
    "solid": {"linestyle": _DASHES[0]},
    "dashed": {"linestyle": _DASHES[1]},
    "dashdot": {"linestyle": _DASHES[2]},
    "dotted": {"linestyle": _DASHES[3]},
    "points": {"linestyle": "none", "marker": "o", "markersize": 4.5, "markerfacecolor": "none"},
    "marker": {"linestyle": "none", "marker": "D", "markersize": 6},
    "guide": {"linestyle": "-", "linewidth": 0.9, "color": "#777777"},
    "shade": {"linestyle": "none", "marker": "s", "markersize": 10, "markeredgewidth": 0, "alpha": 0.18},
}
_LEGEND_ROW = 0.22
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Shade(Line2D):
    """Fills its outline, so that a region can be blitted like any other curve. NaN separates rings."""

    def draw(self, renderer: Any) -> None:
        points = self.get_transform().transform(np.reshape(self.get_xydata(), (-1, 2)))
        kept = np.isfinite(points).all(axis=1)
        if kept.any() and self.axes is not None:
            codes = np.where(np.append(True, ~kept[:-1]), Path.MOVETO, Path.LINETO)
            context = renderer.new_gc()
            context.set_clip_rectangle(self.axes.bbox)
            context.set_linewidth(0)
            fill = to_rgba(self.get_color(), self.get_alpha())
            renderer.draw_path(context, Path(points[kept], codes[kept]), IdentityTransform(), fill)


def line(curve: Curve, style: dict[str, Any], **others: Any) -> Line2D:
    return (_Shade if curve.line == "shade" else Line2D)(curve.x, curve.y, **(style | others))


class _LogTicks(LogLocator):
    """Marks 1, 2 and 5 on a short axis, and only decades on a long one."""

    def tick_values(self, vmin: float, vmax: float) -> Any:
        self.set_params(subs=(1.0, 2.0, 5.0) if 0 < vmax < 500 * vmin else (1.0,), numticks=7)
        return super().tick_values(vmin, vmax)


def _log_label(value: float, _: object) -> str:
    if 1e-3 <= value < 1e4:
        return f"{value:g}"
    digit, exponent = f"{value:.0e}".split("e")
    return f"{digit}×" * (digit != "1") + "10" + str(int(exponent)).translate(_SUPERSCRIPTS)


def styles(plot: Plot) -> list[list[dict[str, Any]]]:
    """Line2D properties for each curve of each panel. Each new label takes the next colour and dash."""
    places: dict[str, int] = {}

    def style(curve: Curve) -> dict[str, Any]:
        place = curve.colour
        if place is None:
            place = 0 if curve.line == "guide" else places.setdefault(curve.label, len(places))
        place %= len(COLOURS)
        plain = {"color": COLOURS[place], "linestyle": _DASHES[place], "linewidth": 1.7}
        return plain | _NAMED.get(curve.line or "", {})

    return [[style(curve) for curve in panel.curves] for panel in plot.panels]


def legend_entries(plot: Plot) -> dict[str, dict[str, Any]]:
    entries: dict[str, dict[str, Any]] = {}
    for panel, panel_styles in zip(plot.panels, styles(plot), strict=True):
        for curve, style in zip(panel.curves, panel_styles, strict=True):
            if curve.label:
                entries.setdefault(curve.label, style)
    return entries


def lay_out(figure: Figure, plot: Plot, legend: dict[str, dict[str, Any]]) -> None:
    """Size an empty figure and add axes at fixed places, so that nothing shifts as numbers change."""
    count = len(plot.panels)
    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    entry_width = 0.7 + 0.072 * max(map(len, legend), default=0)
    beside = count == 1 and entry_width < WIDTH / 2 and len(legend) <= 12
    legend_rows = len(legend) if beside else math.ceil(len(legend) / max(1, int(WIDTH / entry_width)))
    legend_height = 0.05 if beside else legend_rows * _LEGEND_ROW + 0.06
    cell_width = (WIDTH - (entry_width + 0.2 if beside and legend else 0.1)) / columns
    cell_height = 3.2 if beside else 2.9 if rows == 1 else 2.15
    height = round(rows * cell_height + legend_height, 2)
    figure.set_size_inches(WIDTH, height)
    for index, panel in enumerate(plot.panels):
        row, column = divmod(index, columns)
        left, bottom = column * cell_width + 0.72, height - (row + 1) * cell_height + 0.48
        axes: Any = figure.add_axes(
            (left / WIDTH, bottom / height, (cell_width - 0.84) / WIDTH, (cell_height - 0.66) / height)
        )
        axes.set_xlabel(panel.xlabel, parse_math=False, labelpad=2)
        axes.set_ylabel(panel.ylabel, parse_math=False, labelpad=3)
        for name, is_log in (("x", panel.xlog), ("y", panel.ylog)):
            if is_log:
                axes.set(**{f"{name}scale": "log"})
                getattr(axes, f"{name}axis").set(major_locator=_LogTicks(), major_formatter=_log_label)
            else:
                axes.locator_params(
                    axis=name, nbins=6 if columns == 3 and name == "x" else 8, steps=(1, 2, 5)
                )
                axes.ticklabel_format(axis=name, scilimits=(-3, 5), useOffset=False)
        axes.minorticks_off()
        axes.tick_params(labelsize=9)
        axes.grid(color="#E4E4E4", linewidth=0.6)
    if legend:
        # Outside the axes, because blitted lines would paint over a legend inside them.
        drawn = figure.legend(
            [Line2D([], [], **style) for style in legend.values()],
            ["entry"] * len(legend),
            loc="center right" if beside else "lower center",
            ncols=math.ceil(len(legend) / legend_rows),
            frameon=False,
            fontsize=9.5,
            handlelength=3,
            columnspacing=1.3,
            borderaxespad=0.1,
        )
        for text, label in zip(drawn.get_texts(), legend, strict=True):
            text.set(text=label, parse_math=False)
