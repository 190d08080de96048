"""A scene as an ordinary matplotlib figure, for stills and reports."""

import io
import math
import textwrap
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import LogLocator, NullLocator
from PIL import Image

from .plot import Plot
from .scene import Mark, Scene, Stage
from .styles import INK

WIDTH = 8.6  # inches; shown at 100 CSS pixels each
DPI = 200  # so two device pixels to a CSS pixel
_POINTS = 0.72  # to a pixel
_HALO = [withStroke(linewidth=2.2, foreground="white", alpha=0.7)]
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _ShownFigure(Figure):
    """Jupyter shows it without pyplot, which would keep every figure alive."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return png(self), {"width": round(100 * self.get_figwidth())}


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


def _line_style(mark: Mark) -> dict[str, Any]:
    style = {"color": "black" if mark["colour"] == INK else mark["colour"], "alpha": mark.get("opacity")}
    if mark["kind"] == "line":
        dashes = (0, [length / mark["width"] for length in mark["dash"]]) if mark["dash"] else "-"
        return style | {
            "linewidth": _POINTS * mark["width"],
            "linestyle": dashes,
            "path_effects": _HALO if mark.get("halo") else None,
        }
    markers: dict[str, dict[str, Any]] = {
        "points": {"marker": "o", "markersize": 4.5, "markerfacecolor": "none"},
        "marker": {"marker": "s", "markersize": 4} if "shape" in mark else {"marker": "D", "markersize": 6},
        "fill": {"marker": "s", "markersize": 10, "markeredgewidth": 0},
    }
    return style | {"linestyle": "none"} | markers[mark["kind"]]


def _draw_mark(axes: Any, mark: Mark, order: int) -> None:
    xy = mark["xy"]
    if mark["kind"] == "text":
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "boxstyle": "round,pad=0.15"}
        align = mark["align"].replace("centre", "center")
        style = {"ha": align, "va": "center", "size": 9, "bbox": box, "parse_math": False, "clip_on": True}
        axes.text(*xy[0], mark["text"], zorder=order, **style).set_in_layout(False)
    elif mark["kind"] == "arrows":
        style = {"color": mark["colour"], "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 6}
        style |= {"arrowstyle": "<|-|>" if mark["both"] else "-|>", "path_effects": _HALO}
        for tail, head in xy.reshape(-1, 2, 2):
            if np.isfinite([tail, head]).all() and np.any(tail != head):
                axes.annotate("", head, tail, arrowprops=style, zorder=order).set_in_layout(False)
    elif mark["kind"] == "fill":
        kept = np.isfinite(xy).all(axis=1)
        codes = np.where(np.append(True, ~kept[:-1]), Path.MOVETO, Path.LINETO)
        if kept.any():
            colour = _line_style(mark)["color"]
            style = {"edgecolor": mark.get("outline", "none"), "linewidth": 0.6, "alpha": mark.get("opacity")}
            axes.add_artist(PathPatch(Path(xy[kept], codes[kept]), facecolor=colour, zorder=order, **style))
    else:
        axes.add_line(Line2D(*xy.T, label=mark.get("label"), zorder=order, **_line_style(mark)))


def _equal_limits(panel: dict[str, Any], width: float, height: float) -> list[tuple[float, float]]:
    """Widen one axis about its middle until both have the same scale."""
    ends, sizes = np.array([panel["xlim"], panel["ylim"]]), np.array([width, height])
    halves = sizes * np.max(np.ptp(ends, axis=1) / sizes) / 2
    return [(middle - half, middle + half) for middle, half in zip(ends.mean(axis=1), halves, strict=True)]


def _draw_panel(figure: Figure, panel: dict[str, Any], cell: tuple[float, float, float, float]) -> None:
    """``cell`` is left, bottom, width and height in inches."""
    scale = np.tile(figure.get_size_inches(), 2)
    left, bottom = cell[0] + 0.68, cell[1] + 0.48
    caption = textwrap.wrap(str(panel["caption"]), int((cell[2] - 0.7) / 0.063))
    width, height = cell[2] - 0.8 - 0.75 * bool(panel["bar"]), cell[3] - 0.62 - 0.13 * len(caption)
    axes: Any = figure.add_axes(tuple(np.array([left, bottom, width, height]) / scale))
    axes.set_xlabel(panel["xlabel"], parse_math=False, labelpad=2, size=10 if width > 1.8 else 8.5)
    axes.set_ylabel(panel["ylabel"], parse_math=False, labelpad=3, size=10 if height > 1.8 else 8.5)
    axes.set_title("\n".join(caption), parse_math=False, size=8.5, loc="left", pad=3)
    for name, length in (("x", width), ("y", height)):
        if panel[f"{name}log"]:
            axes.set(**{f"{name}scale": "log"})
            getattr(axes, f"{name}axis").set(
                major_locator=_LogTicks(), major_formatter=_log_label, minor_locator=NullLocator()
            )
        else:
            axes.locator_params(axis=name, nbins=int(np.clip(2.6 * length, 4, 10)), steps=(1, 2, 5))
            axes.ticklabel_format(axis=name, scilimits=(-3, 5), useOffset=False)
    limits = _equal_limits(panel, width, height) if panel["equal"] else (panel["xlim"], panel["ylim"])
    axes.set(xlim=limits[0], ylim=limits[1])
    axes.tick_params(labelsize=9)
    if bar := panel["bar"]:
        bands = np.arange(len(bar["colours"]) + 1)
        colours = ScalarMappable(BoundaryNorm(bands, len(bands) - 1), ListedColormap(bar["colours"]))
        scale_axes = figure.add_axes(tuple(np.array([left + width + 0.08, bottom, 0.12, height]) / scale))
        drawn = figure.colorbar(colours, scale_axes)
        drawn.set_ticks(
            [edge for edge, _ in bar["ticks"]], labels=[text for _, text in bar["ticks"]], size=8.5
        )
        drawn.minorticks_off()
        drawn.set_label(bar["label"], parse_math=False, size=9, labelpad=2)
    else:
        axes.grid(color="#E4E4E4", linewidth=0.6)
    for order, mark in enumerate(panel["marks"]):
        _draw_mark(axes, mark, 3 + order)


def drawn(scene: Scene) -> Figure:
    """Wide panels take a row each, the others share rows, and the legend is underneath."""
    wide = [[panel] for panel in scene["panels"] if panel["wide"]]
    others = [panel for panel in scene["panels"] if not panel["wide"]]
    columns = 2 if len(others) == 4 else 3
    rows = wide + [others[start : start + columns] for start in range(0, len(others), columns)]
    keys = scene["legend"]
    per_row = max(1, int(WIDTH / (0.7 + 0.072 * max((len(str(key["label"])) for key in keys), default=0))))
    legend_rows = math.ceil(len(keys) / per_row)
    row_height, legend_height = 3.2 if len(rows) == 1 else 2.25, 0.22 * legend_rows + 0.06
    figure = _ShownFigure(
        (WIDTH, round(len(rows) * row_height + legend_height, 2)), dpi=100, facecolor="white"
    )
    figure.set_layout_engine("none")
    for index, row in enumerate(rows):
        bottom = legend_height + (len(rows) - 1 - index) * row_height
        shares = np.array([1.35 if panel["bar"] else 1.0 for panel in row])
        widths = (WIDTH - 0.05) * shares / shares.sum()
        for panel, right, width in zip(row, np.cumsum(widths), widths, strict=True):
            _draw_panel(figure, panel, (right - width, bottom, width, row_height))
    if keys:
        legend = figure.legend(
            [Line2D([], [], **_line_style(key)) for key in keys],
            ["entry"] * len(keys),  # a label that starts with an underscore would be dropped
            loc="lower center",
            ncols=math.ceil(len(keys) / legend_rows),
            frameon=False,
            fontsize=9.5,
            handlelength=3,
            columnspacing=1.3,
            borderaxespad=0.1,
        )
        for text, key in zip(legend.get_texts(), keys, strict=True):
            text.set(text=key["label"], parse_math=False)
    return figure


def figure_of(plot: Plot) -> Figure:
    return drawn(Stage().scene(plot))


def saved(figure: Figure, kind: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=DPI)
    return stream.getvalue()


def png(figure: Figure) -> bytes:
    """With a palette, which makes it a third of the size in a notebook."""
    picture, stream = Image.open(io.BytesIO(saved(figure, "tiff"))).convert("RGB"), io.BytesIO()
    indexed = picture.quantize(method=Image.Quantize.FASTOCTREE)
    indexed.putpalette(
        [255 if level > 251 else level for level in indexed.getpalette() or ()]
    )  # white stays white
    indexed.save(stream, "png")
    return stream.getvalue()
