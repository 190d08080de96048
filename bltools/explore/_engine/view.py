"""The widgets of one explorer, and how they are arranged."""

from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from .recipe import Recipe
from .widgets import PictureWidget

_MAIN_CONTROLS = 6  # with the picture and readout, as many as a small laptop's screen holds
_BUTTONS = {
    "Pin": "Keep the present curves for comparison",
    "Unpin": "Remove the pinned curves",
    "Reset": "Go back to the starting values",
    "Save PNG": "Save the picture, without any zoom, beside the notebook",
    "Save CSV": "Save the curves beside the notebook",
    "Save SVG": "Save the picture, without any zoom, as vector graphics",
    "Save PDF": "Save the picture, without any zoom, as vector graphics",
}
_WRAPPED = {"flex_flow": "row wrap"}
_FITTED = {"width": "auto"}


def _grid(controls: list[Any]) -> Any:
    return widgets.GridBox(
        controls, layout={"grid_template_columns": "repeat(auto-fill, minmax(min(340px, 100%), 1fr))"}
    )


class View:
    def __init__(self, definition: Recipe, state: Mapping[str, Any], preset: str | None) -> None:
        self.controls = {
            name: control._widget(
                value=state[name], description=control.label, layout=_FITTED | {"margin": "0 4px 0 0"}
            )
            for name, control in definition.controls.items()
        }
        self.presets = widgets.Dropdown(
            options=[("Choose…", ""), *((name, name) for name in definition.presets)],
            value=next((name for name in definition.presets if preset in (name, name.partition(":")[0])), ""),
            description="Preset",
            layout={"flex": "1 1 220px", "display": None if definition.presets else "none"},
        ).add_class("bltools-presets")
        self.buttons = {
            name: widgets.Button(description=name, tooltip=tip, layout=_FITTED)
            for name, tip in _BUTTONS.items()
        }
        self.picture = PictureWidget()
        self.measurements = widgets.FileUpload(description="Add measurements", layout=_FITTED)
        self.placing = {
            name: widgets.Dropdown(description=label, layout=_FITTED | {"display": "none"})
            for name, label in (
                ("panel", "Measurements on"),
                ("x", "Their x column"),
                ("y", "Their y column"),
            )
        }

        relevant = [name for name, control in definition.controls.items() if control._is_relevant(state)]
        controls, buttons = list(self.controls.values()), list(self.buttons.values())
        cut = (
            list(self.controls).index(relevant[_MAIN_CONTROLS])
            if len(relevant) > _MAIN_CONTROLS
            else len(controls)
        )
        tools = widgets.HBox([*buttons[3:], self.measurements], layout=_WRAPPED)
        folded = widgets.VBox(
            [_grid(controls[cut:]), tools, _grid(list(self.placing.values()))], layout={"display": "none"}
        )
        self.more = widgets.ToggleButton(
            description="More controls" if controls[cut:] else "Save, or add data", layout=_FITTED
        )
        self.more.observe(
            lambda change: setattr(folded.layout, "display", None if change.new else "none"), "value"
        )
        title = widgets.HTML(f"<b class='mathjax_ignore'>{escape(definition.title)}</b>").add_class(
            "bltools-title"
        )
        self.box = widgets.VBox(
            [
                title,
                widgets.HBox([self.presets, *buttons[:3], self.more], layout=_WRAPPED),
                _grid(controls[:cut]),
                self.picture,
                folded,
            ]
        ).add_class("bltools-explorer")
