"""A function with its controls and presets: everything about an explorer except its widgets."""

import inspect
import re
from collections.abc import Callable, Mapping
from typing import Any

from ..._core.slips import SlipWarning
from ..._core.validity import collected
from ..._drawing.plot import Plot, as_plot
from ...errors import InputError
from .controls import Control

Presets = Mapping[str, Mapping[str, Any]]


def _gist(note: str) -> str:
    return re.sub(r"[-+.\de]*\d", "", note)


class Recipe:
    """What to draw, and for which values. An Explorer brings one to life."""

    title: str
    controls: dict[str, Control]
    presets: dict[str, Mapping[str, Any]]

    def __init__(
        self, function: Callable[..., Any], title: str, controls: Mapping[str, Control], presets: Presets
    ) -> None:
        self.title, self.controls, self.presets = title, dict(controls), dict(presets)
        self._function = function
        self._name = getattr(function, "__name__", "explorer")
        package, _, chapter = str(getattr(function, "__module__", "")).rpartition(".")
        self._is_ours = package == "bltools.explore" and not chapter.startswith("_")
        self._path = f"bl.explore.{chapter}.{self._name}" if self._is_ours else self._name
        for name, control in controls.items():
            if not isinstance(control, Control):
                raise InputError(f"{name} is {control!r}; it must be a Slider, Choice, Toggle or Text")
            if unknown := set(control.when) - set(controls):
                raise InputError(f"{name} depends on {unknown.pop()!r}, which is not a control")
        signature = inspect.signature(function)
        self._has_draft = "draft" in signature.parameters and "draft" not in controls
        try:
            signature.bind(**controls, **({"draft": False} if self._has_draft else {}))
        except TypeError as error:
            raise InputError(f"the controls do not match the arguments of {self._name}: {error}") from None
        self._defaults = {name: control._default() for name, control in controls.items()}
        for values in presets.values():
            self._checked(values)

    def plot(self, preset: str | None = None, /, **values: Any) -> Plot:
        """Compute the figure without any widgets.

        Parameters
        ----------
        preset : str, optional
            A preset's name, in full or up to its colon.
        **values : any
            A value for any of the controls, by name.

        Returns
        -------
        Plot
            Its curves and readout.
        """
        return self._evaluate(self._state(preset, values), draft=False)[0]

    def _checked(self, values: Mapping[str, Any]) -> dict[str, Any]:
        for name in values:
            if name not in self.controls:
                raise InputError(f"{self._name} has no control {name!r}; it has {', '.join(self.controls)}")
        return {name: self.controls[name]._checked(name, value) for name, value in values.items()}

    def _state(self, preset: str | None, values: Mapping[str, Any]) -> dict[str, Any]:
        chosen: Mapping[str, Any] = {}
        if preset is not None:
            # "Figure 3" is enough to name "Figure 3: mean friction".
            matches = [name for name in self.presets if preset in (name, name.partition(":")[0])]
            if not matches:
                raise InputError(
                    f"preset is {preset!r}; it must be one of {', '.join(map(repr, self.presets))}"
                )
            chosen = self.presets[matches[0]]
        return self._defaults | self._checked({**chosen, **values})

    def _evaluate(self, state: Mapping[str, Any], *, draft: bool) -> tuple[Plot, list[str]]:
        """The Plot, and its notes together with any validity warnings."""
        with collected() as heard:
            plot = as_plot(self._function(**state, **({"draft": draft} if self._has_draft else {})))
        notes = list(plot.notes)
        for warning in heard:
            if self._is_ours and isinstance(warning, SlipWarning):  # each of our controls shows its unit
                continue
            # Several solvers often give the same warning with slightly different numbers.
            text = str(warning)
            text = text[:1].upper() + text[1:] + "." if text.startswith("the ") else text + "."
            if not any(_gist(note) == _gist(text) for note in notes):
                notes.append(text)
        return plot, notes

    def _call(self, state: Mapping[str, Any]) -> str:
        shown = {name: value for name, value in state.items() if self.controls[name]._is_relevant(state)}
        return f"{self._path}({', '.join(f'{name}={value!r}' for name, value in shown.items())})"
