"""The live explorer: it keeps the state, and redraws when a control moves."""

import asyncio
import base64
import itertools
import os
from collections import OrderedDict
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from IPython.display import display

from ..._core.saving import write_new
from ..._drawing.canvas import Canvas
from ..._drawing.figure import WIDTH
from ..._drawing.plot import Plot
from ...errors import InputError, NoSolutionError
from .controls import Slider, Upload
from .recipe import Recipe
from .report import curves_csv, readout_html, readout_text
from .view import View

_REST_SECONDS = 0.3
# Widgets are never collected, so a cell run many times would keep a 16 MB canvas from each run.
_MAX_CANVASES = 6
_canvases: OrderedDict["Explorer", Canvas] = OrderedDict()


def _running_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


class Explorer:
    """Controls, picture and readout. Whatever the buttons do can also be done from Python.

    Get one by calling a figure, such as ``bl.explore.van_driest.plate()``. ``plot`` and ``png`` are the
    last good result, ``notes`` its warnings, and ``error`` the message on show, if any. ``controls`` maps
    argument names to ipywidgets, and ``widget`` holds them all.

    Parameters
    ----------
    definition : ExplorerDefinition
        The figure.
    state : mapping
        The starting value of every control.
    preset : str or None
        The preset to show as chosen.
    """

    controls: dict[str, Any]
    widget: Any
    plot: Plot | None
    notes: list[str]
    error: str | None

    def __init__(self, definition: Recipe, state: Mapping[str, Any], preset: str | None) -> None:
        self._definition, self._start, self._state = definition, dict(state), dict(state)
        self._view = view = View(definition, state, preset)
        self._pins: list[Plot] = []
        self._png = b""
        self._is_setting = False
        self._refused: dict[str, Any] = {}
        self._pending: asyncio.TimerHandle | None = None
        self.widget, self.controls = view.box, view.controls
        self.plot, self.notes, self.error = None, [], None
        for name, widget in view.controls.items():
            widget.observe(partial(self._on_control, name), "value")
        view.presets.observe(self._on_preset, "value")
        actions: list[Any] = [self.pin, self.unpin, self.reset, self.save_picture, self.save_curves]
        for button, action in zip(view.buttons.values(), actions, strict=True):
            button.on_click(partial(self._on_button, action))
        self._redraw(refit=True)

    @property
    def state(self) -> dict[str, Any]:
        """The value of every control."""
        return dict(self._state)

    @property
    def png(self) -> bytes:
        """The picture on show."""
        return self._png

    @property
    def call(self) -> str:
        """Python that opens this explorer in its present state."""
        return self._definition._call(self._state)

    def set(self, **values: Any) -> None:
        """Move several controls, then redraw once.

        Parameters
        ----------
        **values : any
            A value for any of the controls, by name.
        """
        changes = self._definition._checked(values)
        if not self._retries_upload(changes):
            self._move_to(self._state | changes, None)

    def apply_preset(self, name: str) -> None:
        """Go to a preset.

        Parameters
        ----------
        name : str
            A preset's name, in full or up to its colon.
        """
        state = self._definition._state(name, {})
        self._move_to(state, name if name in self._definition.presets else None)

    def reset(self) -> None:
        """Return to the starting values, with nothing pinned."""
        self._pins.clear()
        self._view.say("")
        self._move_to(self._start, None)

    def pin(self) -> None:
        """Keep the present curves, drawn pale, behind those that follow."""
        self._pins.append(self._finished_plot())
        self._view.say(f"Pin {len(self._pins)}: {self._drawn_call}")
        self._redraw()

    def unpin(self) -> None:
        """Remove all pinned curves."""
        self._pins.clear()
        self._view.say("")
        self._redraw(refit=True)

    def save_picture(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> Path:
        """Save the picture as PNG.

        Parameters
        ----------
        path : path, optional
            The file to write; by default, a new name in the working folder.
        overwrite : bool
            Whether a file that exists may be replaced.

        Returns
        -------
        Path
            The file that was written.
        """
        self._finished_plot()
        return self._save(path, ".png", self.png, overwrite)

    def save_curves(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> Path:
        """Save the curves, pinned ones too, as CSV.

        Parameters
        ----------
        path : path, optional
            The file to write; by default, a new name in the working folder.
        overwrite : bool
            Whether a file that exists may be replaced.

        Returns
        -------
        Path
            The file that was written.
        """
        text = curves_csv(self._finished_plot(), self._pins, self._drawn_call)
        return self._save(path, ".csv", text.encode("utf-8-sig"), overwrite)

    def __repr__(self) -> str:
        return f"Explorer: {self._definition.title} (run this cell in JupyterLab for the sliders)"

    def _ipython_display_(self) -> None:
        # Two outputs: a saved notebook then keeps its picture after the widget's model is gone.
        display(self.widget._repr_mimebundle_() | {"text/plain": repr(self)}, raw=True)
        if self.plot is not None:
            caption = f"{self._definition.title}. {readout_text(self.plot)}".strip()
            still = {"image/png": base64.b64encode(self.png).decode(), "text/plain": caption}
            display(still, raw=True, metadata={"image/png": {"width": round(100 * WIDTH)}})

    def _finished_plot(self) -> Plot:
        if self._pending is not None:
            self._redraw()
        if self.plot is None:
            raise InputError("nothing has been drawn yet")
        return self.plot

    def _save(
        self, path: str | os.PathLike[str] | None, suffix: str, content: bytes, overwrite: bool
    ) -> Path:
        if path is None:
            stem = self._definition._name.strip("<>")
            names = (Path(f"{stem}-{number}{suffix}") for number in itertools.count(1))
            path = next(name for name in names if not os.path.lexists(name))
        write_new(path, content, overwrite)
        self._view.say(f"Saved {Path(path).resolve()}")
        return Path(path)

    def _move_to(self, state: Mapping[str, Any], preset: str | None) -> None:
        self._is_setting = True
        try:
            for name, value in state.items():
                self._definition.controls[name]._show(self.controls[name], value)
            self._view.presets.value = preset or ""
        finally:
            self._is_setting = False
        self._state, self._refused = dict(state), {}
        self._redraw(refit=True)

    def _on_button(self, action: Callable[[], object], _: object) -> None:
        try:
            action()
        except InputError as error:
            self._view.say(str(error))

    def _on_preset(self, change: Any) -> None:
        if not self._is_setting and change.new:
            self.apply_preset(change.new)

    def _on_control(self, name: str, change: Any) -> None:
        if self._is_setting:
            return
        control = self._definition.controls[name]
        if isinstance(control, Upload):
            if (file := control._checked(name, change.new)) is not None:
                self._try_upload({name: file, **control.sets}, {})
            return
        if isinstance(control, Slider) and control._is_only_snapped(change.owner, self._state[name]):
            return
        if self._retries_upload({name: control._checked(name, change.new)}):
            return
        self._state[name], self._refused = control._checked(name, change.new), {}
        self._view.presets.value = ""
        is_drag = isinstance(control, Slider)
        loop = _running_loop() if is_drag and self._definition._has_draft else None
        self._redraw(refit=not is_drag, draft=loop is not None)
        if loop is not None:
            self._pending = loop.call_later(_REST_SECONDS, self._redraw)

    def _try_upload(self, upload: Mapping[str, Any], changes: Mapping[str, Any]) -> None:
        """A file that fails leaves the last case on show. It is kept, and tried again after each change."""
        before = {**self._state, **changes}
        self._move_to({**before, **upload}, None)
        if (message := self.error) is not None:
            self._move_to(before, None)
            self._refused, self.error = dict(upload), message
            notes = ["The picture is still of the case before this upload.", *self.notes]
            self._view.readout.value = readout_html(self.plot, notes, message, self.call)

    def _retries_upload(self, changes: Mapping[str, Any]) -> bool:
        if not self._refused or changes.keys() & self._refused.keys():
            return False
        self._try_upload(self._refused, changes)
        return True

    def _canvas(self) -> Canvas:
        _canvases[self] = canvas = _canvases.pop(self, None) or Canvas()
        while len(_canvases) > _MAX_CANVASES:
            _canvases.popitem(last=False)
        return canvas

    def _redraw(self, *, refit: bool = False, draft: bool = False) -> None:
        if self._pending is not None:
            self._pending.cancel()
            self._pending = None
        view, call = self._view, self.call
        try:
            self.plot, self.notes = self._definition._evaluate(self._state, draft=draft)
        except (InputError, NoSolutionError) as error:  # any other exception is a bug, and must be seen
            self.error, self.notes = str(error), []
            view.image.add_class("bltools-stale")
        else:
            self.error, self._drawn_call = None, call
            self._png = self._canvas().render(self.plot, self._pins, refit=refit, draft=draft)
            view.show(self._png)
            view.image.remove_class("bltools-stale")
        view.readout.value = readout_html(self.plot, self.notes, self.error, call)
        for name, control in self._definition.controls.items():
            self.controls[name].layout.display = None if control._is_relevant(self._state) else "none"
