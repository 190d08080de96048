"""An explorer's presets and main slider, worked out beforehand for a page with no Python behind it."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._drawing.scene import Stage
from ...errors import InputError, NoSolutionError
from .controls import Slider
from .recipe import Recipe
from .report import readout_items

Frame = dict[str, Any]


def _notches(slider: Slider, start: float, most: int) -> list[float]:
    """Round values from end to end, with the starting one in place of its nearest."""
    scaled = math.log10 if slider.log else float
    low, high, step = scaled(slider.low), scaled(slider.high), slider._notch()
    notches = math.ceil((high - low) / step - 1e-6)
    strides = (digit * 10**power for power in range(9) for digit in (1, 2, 5))
    stride = next(one for one in strides if notches / one <= most)
    places = np.arange(0, notches - stride / 3, stride) * step + low
    values = [float(f"{10**place:.3g}") if slider.log else round(float(place), 10) for place in places[1:]]
    values = [value for value in values if abs(scaled(value) - scaled(start)) > 0.4 * stride * step]
    return sorted({slider.low, *values, start, slider.high})


def _frame(
    definition: Recipe, state: Mapping[str, Any], stage: Stage, fallback: Frame | None = None
) -> Frame:
    try:
        plot, notes = definition._evaluate(state, draft=False)
    except (InputError, NoSolutionError) as error:
        if fallback is None:
            raise
        return fallback | {"isStale": True, "notes": [("error", str(error))]}
    code = "\n".join(filter(None, [plot.code, definition._call(state)]))
    said = [*(("note", note) for note in notes), ("code", code)]
    return {"scene": stage.scene(plot), "isStale": False, "readout": readout_items(plot), "notes": said}


def recording(definition: Recipe, values: Mapping[str, Any], most: int) -> dict[str, Any]:
    """The first slider in up to about ``most`` steps from the state ``values``, and each preset."""
    start = definition._state(None, values)
    relevant = {name: one for name, one in definition.controls.items() if one._is_relevant(start)}
    main = next((name for name, one in relevant.items() if isinstance(one, Slider)), None)
    stage, slider = Stage(), relevant.get(main or "")
    first = _frame(definition, start, stage)
    recorded: dict[str, Any] = {"title": definition.title, "frames": [first], "start": 0, "slider": None}
    if main is not None and isinstance(slider, Slider):
        notches, frames = _notches(slider, start[main], most), {start[main]: first}
        for side in ([v for v in notches if v > start[main]], [v for v in notches[::-1] if v < start[main]]):
            stage, last = Stage(), first
            _frame(definition, start, stage)  # so that the axes hold still, as in a drag from there
            for value in side:
                frames[value] = last = _frame(definition, start | {main: value}, stage, last)
        label = slider.label + f" [{slider.unit}]" * bool(slider.unit)
        recorded |= {"frames": [frames[value] for value in notches], "start": notches.index(start[main])}
        recorded["slider"] = {"label": label, "values": notches}
    states = {name: definition._state(name, {}) for name in definition.presets}
    recorded["presets"] = [
        {
            "name": name,
            "value": state.get(main or ""),
            "frame": first if state == start else _frame(definition, state, Stage(), first),
        }
        for name, state in states.items()
    ]
    recorded["others"] = [one.label for name, one in definition.controls.items() if name != main]
    return recorded
