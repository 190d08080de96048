"""The widgets of one explorer, and how they are arranged."""

import base64
from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from ..._drawing.figure import WIDTH
from .recipe import Recipe
from .report import STYLE

_BUTTONS = {
    "Pin": "Keep the present curves for comparison",
    "Unpin": "Remove the pinned curves",
    "Reset": "Go back to the starting values",
    "Save PNG": "Save the picture beside the notebook",
    "Save CSV": "Save the curves beside the notebook",
}


class View:
    def __init__(self, definition: Recipe, state: Mapping[str, Any], preset: str | None) -> None:
        self.controls = {
            name: control._widget(
                value=state[name],
                description=control.label,
                style={"description_width": "165px"},
                layout={"width": "auto", "margin": "0 4px 0 0"},
            )
            for name, control in definition.controls.items()
        }
        self.presets = widgets.Dropdown(
            options=[("Choose a preset…", ""), *((name, name) for name in definition.presets)],
            value=next((name for name in definition.presets if preset in (name, name.partition(":")[0])), ""),
            tooltip="Presets",
            layout={"flex": "1 1 260px", "display": None if definition.presets else "none"},
        )
        self.buttons = {
            name: widgets.Button(description=name, tooltip=tip, layout={"width": "auto"})
            for name, tip in _BUTTONS.items()
        }
        self.image = widgets.Image(format="url", layout={"width": "100%", "margin": "4px 0"})
        self.readout = widgets.HTML()
        self.status = widgets.HTML(layout={"display": "none"})
        self.box = widgets.VBox(
            [
                widgets.HTML(f"{STYLE}<b>{escape(definition.title)}</b>"),
                widgets.HBox([self.presets, *self.buttons.values()], layout={"flex_flow": "row wrap"}),
                widgets.GridBox(
                    list(self.controls.values()),
                    layout={"grid_template_columns": "repeat(auto-fill, minmax(360px, 1fr))"},
                ),
                self.image,
                self.readout,
                self.status,
            ],
            layout={"max_width": f"{100 * WIDTH:.0f}px"},
        )
        self.box.add_class("bltools-explorer")

    def show(self, png: bytes) -> None:
        # As a data address. Given raw bytes, the widget makes a blob, which the browser is slow to fetch.
        self.image.value = b"data:image/png;base64," + base64.b64encode(png)

    def say(self, message: str) -> None:
        self.status.value = escape(message)
        self.status.layout.display = None if message else "none"
