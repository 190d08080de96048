"""An explorer's state as text: the readout under the picture, and the curves as CSV."""

import traceback
from collections.abc import Mapping, Sequence
from html import escape
from math import isfinite
from numbers import Real
from typing import Any

from ..._core.csv_writer import csv_text
from ..._drawing.plot import Plot

# In a notebook that is opened again, the live explorer two outputs above is only an error message.
_DEAD_WIDGET = ".jp-OutputArea-child:has(+ * + * .bltools-caption):not(:has(.bltools-explorer))"


def _shown(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, int):
        return f"{value:,.0f}" if 1e4 <= abs(float(value)) < 1e6 else f"{float(value) + 0.0:.4g}"
    return str(value)


def readout_items(plot: Plot | None) -> list[tuple[str, str]]:
    return [(str(name), _shown(value)) for name, value in (plot.readout if plot else {}).items()]


def still_caption(title: str, plot: Plot) -> str:
    return f"{title}. {'; '.join(map(': '.join, readout_items(plot)))}".strip()


def caption_html(caption: str, description: str, call: str) -> str:
    """The description is here too, since JupyterLab drops an image's alt text."""
    return (
        f"<style>{_DEAD_WIDGET} {{display: none}}</style>"
        f"<p class='bltools-caption mathjax_ignore tex2jax_ignore' title='{escape(description)}'>"
        f"<small>{escape(caption)}<br>"
        f"A still of <code>{escape(call)}</code>. Run this cell for the sliders.</small></p>"
    )


def failure(error: Exception) -> str:
    """An unexpected exception, with the line that raised it."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__}: {error} (in {place.name}, line {place.lineno}: {place.line})"


def pin_labels(
    states: Sequence[Mapping[str, Any]], present: Mapping[str, Any], controls: Mapping[str, Any]
) -> list[str]:
    """Each pinned state by the values in which it differs from another, or from the present one."""
    differing = [name for name in present if any(state[name] != present[name] for state in states)]

    def value(state: Mapping[str, Any], name: str) -> str:
        text = f"{state[name]:g}" if isinstance(state[name], float) else state[name]
        return f"{controls[name].label} {text} {getattr(controls[name], 'unit', '')}".strip()

    return [
        ", ".join(value(state, name) for name in differing if controls[name]._is_relevant(state)) or "as now"
        for state in states
    ]


def curves_csv(plot: Plot, pins: Sequence[Plot], call: str) -> str:
    """One row for each point of each curve, with the curve's name and axes beside it."""
    rows = [
        (number, panel.xlabel, panel.ylabel, curve.label, x, y)
        for number, drawn in enumerate([plot, *pins])
        for panel in drawn.panels
        for curve in panel.curves
        if curve.line != "guide"
        for x, y in zip(curve.x.tolist(), curve.y.tolist(), strict=True)
        if isfinite(x) and isfinite(y)  # gaps are not points
    ]
    names = ("pin", "x_quantity", "y_quantity", "curve", "x", "y")
    return csv_text(
        {"result": "curves", "call": call}, {n: [row[i] for row in rows] for i, n in enumerate(names)}
    )
