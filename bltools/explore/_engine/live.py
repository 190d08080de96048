"""The live explorer: it keeps the state, and redraws when a control moves."""

import asyncio
import itertools
import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import matplotlib.style
from IPython.display import display
from matplotlib.figure import Figure

from ..._core.saving import write_new
from ..._drawing.figure import drawn, png, saved
from ..._drawing.plot import Curve, Plot
from ..._drawing.scene import Pin, Scene, Stage
from ...errors import InputError, NoSolutionError
from ...flow._files.rows import Source
from .controls import Slider, Upload
from .overlay import Measurements
from .recipe import Recipe
from .report import curves_csv, failure, pin_labels, readout_items, still_caption
from .still import Still
from .view import View

_REST_SECONDS = 0.3
_STILL_SECONDS = 1.5  # the still takes matplotlib a moment, so it waits for a longer rest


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
        self._stage, self._still = Stage(), Still()
        self._scene: Scene | None = None
        self._pins: list[tuple[Plot, dict[str, Any]]] = []
        self._measured: list[Measurements] = []
        self._png: bytes | None = None
        self._said = "said", ""
        self._still_timer: asyncio.TimerHandle | None = None
        self._is_setting = False
        self._refused: dict[str, Any] = {}
        self._pending: asyncio.TimerHandle | None = None
        self.widget, self.controls = view.box, view.controls
        self.plot, self.notes, self.error = None, [], None
        for name, widget in view.controls.items():
            widget.observe(partial(self._on_control, name), "value")
        view.presets.observe(self._on_preset, "value")
        actions: list[Any] = [self.pin, self.unpin, self.reset, self.save_picture, self.save_curves]
        actions += [partial(self._save_picture, None, suffix, False) for suffix in (".svg", ".pdf")]
        for button, action in zip(view.buttons.values(), actions, strict=True):
            button.on_click(partial(self._on_button, action))
        view.measurements.observe(partial(self._on_button, self._take_measurements), "value")
        for menu in view.placing.values():
            menu.observe(partial(self._on_button, self._place_measurements), "value")
        self._redraw(refit=True)

    @property
    def state(self) -> dict[str, Any]:
        """The value of every control."""
        return dict(self._state)

    @property
    def png(self) -> bytes:
        """The picture on show."""
        if self._png is None and self._scene is not None:
            with matplotlib.style.context("default"):  # a user's own style is for their own figures
                self._png = png(drawn(self._scene))
        return self._png or b""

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
        """Return to the starting values, with nothing pinned or laid over."""
        self._pins.clear()
        self._measured.clear()
        for menu in self._view.placing.values():
            menu.layout.display = "none"
        self._move_to(self._start, None)

    def pin(self) -> None:
        """Keep the present curves, drawn pale, behind those that follow."""
        self._pins.append((self._finished_plot(), self._drawn_state))
        self._redraw()

    def unpin(self) -> None:
        """Remove all pinned curves."""
        self._pins.clear()
        self._redraw(refit=True)

    def figure(self) -> Figure:
        """Draw the present state, with its pins and measurements, for a report.

        Returns
        -------
        matplotlib.figure.Figure
            A new figure, to change or to ``savefig`` as any other.
        """
        self._finished_plot()
        assert self._scene is not None
        return drawn(self._scene)

    def overlay(self, path: Source, panel: int = 1, *, x: str | None = None, y: str | None = None) -> None:
        """Lay your own measurements over a panel, as points. ``reset`` takes them away.

        Parameters
        ----------
        path : path, bytes or open file
            A table that ``read_table`` can read. A column with a unit in its heading is converted to the
            axis's unit, or refused if it cannot be; other numbers are taken as written.
        panel : int
            Which of ``plot.panels``, counted from 1.
        x, y : str, optional
            The columns' names; by default the first two.
        """
        measurements = Measurements(path)
        measurements.place(self._finished_plot(), panel, x, y)
        self._measured.append(measurements)
        self._redraw(refit=True)

    def save_picture(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> Path:
        """Save the picture: as vector graphics if the name ends in .svg or .pdf, and otherwise as PNG.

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
        return self._save_picture(path, Path(path or "").suffix.lower() or ".png", overwrite)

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
        text = curves_csv(
            self._finished_plot(), [plot for plot, _ in self._pins], self._definition._call(self._drawn_state)
        )
        return self._save(path, ".csv", text.encode("utf-8-sig"), overwrite)

    def __repr__(self) -> str:
        return f"Explorer: {self._definition.title} (run this cell in JupyterLab for the sliders)"

    def _ipython_display_(self) -> None:
        display(self.widget._repr_mimebundle_() | {"text/plain": repr(self)}, raw=True)
        self._show_still(is_update=False)

    def _show_still(self, *, is_update: bool) -> None:
        if self.plot is not None and self._scene is not None:
            caption, call = (
                still_caption(self._definition.title, self.plot),
                self._definition._call(self._drawn_state),
            )
            self._still.show(self.png, caption, self._scene["description"], call, is_update=is_update)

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
        self._say(f"Saved {Path(path).resolve()}")
        return Path(path)

    def _save_picture(self, path: str | os.PathLike[str] | None, suffix: str, overwrite: bool) -> Path:
        self._finished_plot()
        content = saved(self.figure(), suffix[1:]) if suffix in (".svg", ".pdf") else self.png
        return self._save(path, suffix, content, overwrite)

    def _take_measurements(self) -> None:
        if (file := Upload("")._checked("measurements", self._view.measurements.value)) is None:
            return
        self._view.measurements.value = ()
        self._measured.append(measurements := Measurements(file.open()))
        panels = [
            (f"{one.ylabel} against {one.xlabel}", i)
            for i, one in enumerate(self._finished_plot().panels, start=1)
        ]
        names, menus = list(measurements.table), self._view.placing
        self._is_setting = True
        chosen = (measurements.likely_panel(self._finished_plot()), 0, 1)
        for menu, options, index in zip(menus.values(), (panels, names, names), chosen, strict=True):
            menu.options, menu.layout.display = options, None
            menu.index = index
        self._is_setting = False
        self._place_measurements()

    def _place_measurements(self) -> None:
        if self._measured and not self._is_setting:
            self._measured[-1].place(
                self._finished_plot(), *(menu.value for menu in self._view.placing.values())
            )
            self._redraw(refit=True)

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
            self._say(str(error), "error")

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
            self._view.more.value = True  # the controls that the message names are there
            self._say("The picture is still of the case before this upload.")

    def _retries_upload(self, changes: Mapping[str, Any]) -> bool:
        if not self._refused or changes.keys() & self._refused.keys():
            return False
        self._try_upload(self._refused, changes)
        return True

    def _say(self, message: str, kind: str = "said") -> None:
        self._said = kind, message
        self._send()

    def _send(self) -> None:
        code = "\n".join(filter(None, [self.plot.code if self.plot and not self.error else "", self.call]))
        notes = [
            ("error", self.error),
            self._said,
            *(("note", note) for note in self.notes),
            ("code", code),
        ]
        self._view.picture.show(
            {
                "scene": self._scene,
                "isStale": self.error is not None and not self._refused,
                "readout": readout_items(self.plot),
                "notes": [(kind, str(text)) for kind, text in notes if text],
            }
        )

    def _compose(self, refit: bool, draft: bool) -> None:
        plot, notes = self._definition._evaluate(self._state, draft=draft)
        labels = pin_labels([state for _, state in self._pins], self._state, self._definition.controls)
        pins = [Pin(old, label) for (old, _), label in zip(self._pins, labels, strict=True)]
        measured: dict[Any, list[Curve]] = {}
        for one in self._measured:
            measured.setdefault(one.axes, []).append(one.curve)
        self._scene, self._png = self._stage.scene(plot, pins, measured, refit=refit, draft=draft), None
        self.plot, self.notes, self.error, self._drawn_state = plot, notes, None, self.state

    def _redraw(self, *, refit: bool = False, draft: bool = False) -> None:
        for timer in filter(None, (self._pending, self._still_timer)):
            timer.cancel()
        self._pending, self._said = None, ("said", "")
        try:
            self._compose(refit, draft)
        except (InputError, NoSolutionError) as error:
            self.error, self.notes = str(error), []
        except Exception as error:  # a bug: in a callback its traceback would reach only the log console
            self.error, self.notes = failure(error), []
            raise
        finally:
            self._send()
            for name, control in self._definition.controls.items():
                self.controls[name].layout.display = None if control._is_relevant(self._state) else "none"
        if self._still.is_shown and (loop := _running_loop()):
            self._still_timer = loop.call_later(_STILL_SECONDS, partial(self._show_still, is_update=True))
