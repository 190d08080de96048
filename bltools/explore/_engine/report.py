"""An explorer's state as text: the readout under the picture, and the curves as CSV."""

from collections.abc import Sequence
from html import escape
from math import isfinite
from numbers import Real
from typing import Any

from ..._core.csv_writer import csv_text
from ..._drawing.plot import Plot

# The second rule hides the still picture that follows a live explorer in a cell's output.
STYLE = """<style>
.bltools-explorer .widget-html-content {line-height: 1.5; min-width: 0}
.jp-OutputArea-child:has(.bltools-explorer) + .jp-OutputArea-child:has(> .jp-RenderedImage) {display: none}
.bltools-explorer img {background: white; border-radius: 4px}
.bltools-explorer .bltools-stale {opacity: 0.45}
.bltools-explorer .widget-readout {min-width: 54px; max-width: 70px}
.bltools-readout span {display: inline-block; margin-right: 1.6em}
.bltools-note, .bltools-error {border-left: 4px solid #E69F00; padding-left: 0.6em; margin: 0.2em 0}
.bltools-error {border-color: #D55E00; font-weight: 600}
.bltools-call {font: 11px/1.4 var(--jp-code-font-family, monospace); opacity: 0.8; white-space: pre-wrap}
</style>"""


def _shown(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, int):
        return f"{value:,.0f}" if 1e4 <= abs(float(value)) < 1e6 else f"{float(value) + 0.0:.4g}"
    return str(value)


def readout_text(plot: Plot) -> str:
    return "; ".join(f"{name}: {_shown(value)}" for name, value in plot.readout.items())


def readout_html(plot: Plot | None, notes: Sequence[str], error: str | None, call: str) -> str:
    parts = []
    if error is not None:
        parts.append(f"<div class='bltools-error' role='alert'>{escape(error)}</div>")
    if plot is not None:
        items = (
            f"<span>{escape(str(k))}: <b>{escape(_shown(v))}</b></span>" for k, v in plot.readout.items()
        )
        parts.append(f"<div class='bltools-readout{' bltools-stale' * bool(error)}'>{''.join(items)}</div>")
    parts += [f"<div class='bltools-note'>{escape(note)}</div>" for note in notes]
    code = "\n".join(filter(None, [call, plot.code if plot and not error else ""]))
    parts.append(f"<div class='bltools-call'>{escape(code)}</div>")
    return "".join(parts)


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
