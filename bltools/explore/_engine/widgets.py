"""The two widgets of our own. Each has a small view in plain JavaScript beside this file."""

import base64
import json
import math
from pathlib import Path
from typing import Any

import numpy as np
from anywidget import AnyWidget
from ipywidgets import ValueWidget
from traitlets import Bool, CFloat, Unicode, validate


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


class SliderWidget(AnyWidget, ValueWidget):
    """A number from ``low`` to ``high``, which need not lie on a notch. With ``log``, ``step`` is in decades."""

    _esm = _read("slider.js")
    # Echoing each move back to the browser would put one more message ahead of the picture.
    value = CFloat().tag(sync=True, echo_update=False)
    low, high, step = (CFloat().tag(sync=True) for _ in range(3))
    log, play, disabled = (Bool().tag(sync=True) for _ in range(3))
    description = Unicode().tag(sync=True)

    @validate("value")
    def _within_range(self, proposal: Any) -> float:
        """Only Python can ask for more, and there the usual sliders stop at their ends too."""
        return float(min(max(proposal["value"], self.low), self.high))

    @property
    def min(self) -> float:
        """As on the usual sliders, where a logarithmic one gives the exponent."""
        return math.log10(self.low) if self.log else self.low

    @property
    def max(self) -> float:
        return math.log10(self.high) if self.log else self.high


def _packed(value: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value.item() if isinstance(value, np.generic) else str(value)
    with np.errstate(over="ignore"):
        return base64.b64encode(value.astype("<f4").tobytes()).decode()


class PictureWidget(AnyWidget):
    """The scene, readout and notes, which go to the browser as one message."""

    _esm, _css = _read("picture.js"), _read("explorer.css")
    frame = Unicode().tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self.on_msg(lambda *_: self.send("here"))  # the view asks when a move brings no picture

    def show(self, frame: dict[str, Any]) -> None:
        self.frame = json.dumps(frame, default=_packed, separators=(",", ":"))
