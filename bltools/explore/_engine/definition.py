"""The decorator that turns a function into an explorer, and the help that Jupyter shows for one."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from .controls import Control
from .live import Explorer
from .recipe import Presets, Recipe


class ExplorerDefinition(Recipe):
    """A figure with its controls. Call it, with a preset or any starting values, to get a live Explorer.

    The ``explorer`` decorator makes one. In Jupyter, Shift-Tab lists its controls, and ``??`` shows
    the function that makes its figure.

    Parameters
    ----------
    function : callable
        Takes each control's value by name, and returns a Plot, a Panel, a Curve or ``(x, y)``.
    title : str
        Shown above the controls.
    controls : mapping
        A Slider, Choice, Toggle or Text for each argument of ``function``.
    presets : mapping
        For each preset's name, the values that differ from the defaults.
    """

    def __init__(
        self, function: Callable[..., Any], title: str, controls: Mapping[str, Control], presets: Presets
    ) -> None:
        super().__init__(function, title, controls, presets)
        self.__wrapped__ = function  # where ?? looks for source
        self.__signature__, self.__doc__ = self._signature(), self._help()

    def __call__(self, preset: str | None = None, /, **values: Any) -> Explorer:
        return Explorer(self, self._state(preset, values), None if values else preset)

    def __repr__(self) -> str:
        return f"{self._path}: {self.title}. Call it to open the explorer."

    def _signature(self) -> inspect.Signature:
        kind = inspect.Parameter
        preset = kind("preset_", kind.POSITIONAL_ONLY, default=None)
        preset = preset if "preset" in self.controls else preset.replace(name="preset")
        values = (kind(name, kind.KEYWORD_ONLY, default=value) for name, value in self._defaults.items())
        return inspect.Signature([preset, *values])

    def _help(self) -> str:
        lines = [f"{self.title}.", "", inspect.getdoc(self._function) or "", "", "Parameters", "----------"]
        if self.presets:
            lines += ["preset : str, optional", "    One of these, or the part before its colon:"]
            lines += [f"    - {name}" for name in self.presets]
        for name, control in self.controls.items():
            needs = " and ".join(f"{other} is {wanted!r}" for other, wanted in control.when.items())
            lines += [
                f"{name} : {control._takes()}",
                f"    {control.label}.{f' Used when {needs}.' * bool(needs)}",
            ]
        lines += [
            "",
            "Returns",
            "-------",
            "Explorer",
            "    The live figure. For the curves alone, use ``.plot(...)``.",
        ]
        return "\n".join(lines)


def explorer(
    title: str, /, *, presets: Presets | None = None, **controls: Control
) -> Callable[[Callable[..., Any]], ExplorerDefinition]:
    """Decorator that gives a function sliders.

    The function returns a Plot, a Panel, a Curve or ``(x, y)``. If it is slow, give it an argument
    ``draft``: that is True during a drag, and a call with False follows when the slider rests.

    Parameters
    ----------
    title : str
        Shown above the controls.
    presets : mapping, optional
        For each preset's name, the values that differ from the defaults.
    **controls : Slider, Choice, Toggle or Text
        One for each argument of the function, under its name.

    Returns
    -------
    callable
        It turns the function into an ExplorerDefinition.

    Examples
    --------
    >>> import numpy as np
    >>> from bltools.explore import Slider
    >>> @explorer("A wave", k=Slider("Wavenumber", 1, 10, 2, unit="1/m"))
    ... def wave(k):
    ...     x = np.linspace(0, 1, 200)
    ...     return x, np.sin(k * x)
    >>> wave(k=3).call
    'wave(k=3.0)'
    """
    return lambda function: ExplorerDefinition(function, title, controls, presets or {})
