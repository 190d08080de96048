"""Descriptions of controls. Each checks its own values and builds its own widget."""

import io
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import ipywidgets as widgets

from ..._core.checks import number, one_of
from ...errors import InputError
from ...flow._files.rows import MAX_BYTES
from .widgets import SliderWidget


@dataclass(frozen=True)
class Control:
    """``when`` maps other controls to the values at which this one matters; otherwise it hides."""

    label: str
    _: KW_ONLY
    when: Mapping[str, Any] = field(default_factory=dict)

    def _is_relevant(self, state: Mapping[str, Any]) -> bool:
        return all(
            state[name] in (wanted if isinstance(wanted, tuple | list) else [wanted])
            for name, wanted in self.when.items()
        )

    def _checked(self, name: str, value: Any) -> Any:
        raise NotImplementedError

    def _takes(self) -> str:
        """The values that are allowed, in words."""
        raise NotImplementedError

    def _show(self, widget: Any, value: Any) -> None:
        widget.value = value

    def _default(self) -> Any:
        return self._checked(self.label, vars(self)["value"])

    def _widget(self, **common: Any) -> Any:
        raise NotImplementedError


@dataclass(frozen=True)
class Slider(Control):
    """A control for a number.

    Parameters
    ----------
    label : str
        Shown beside it.
    low : float
        The least value; above 0 with ``log``.
    high : float
        The greatest value.
    value : float
        The starting value.
    when : mapping
        Other controls, and the value or values of each at which this one matters. Otherwise it hides.
    step : float, optional
        The distance between notches; in decades with ``log``.
    unit : str
        Shown after the label.
    log : bool
        Whether the scale is logarithmic.
    play : bool
        Whether it has a Play button, which runs it from end to end.
    """

    low: float
    high: float
    value: float
    _: KW_ONLY
    step: float | None = None
    unit: str = ""
    log: bool = False
    play: bool = False

    def __post_init__(self) -> None:
        low = number(f"low end of {self.label}", self.low, above=0 if self.log else None)
        number(f"high end of {self.label}", self.high, above=low)
        if self.step is not None:
            number(f"step of {self.label}", self.step, above=0)
        self._default()

    def _checked(self, name: str, value: Any) -> float:
        return number(name, float(f"{number(name, value):.14g}"), at_least=self.low, at_most=self.high)

    def _takes(self) -> str:
        return f"float, {self.low:g} to {self.high:g} {self.unit}".strip()

    def _widget(self, **common: Any) -> Any:
        if self.unit:
            common["description"] += f" [{self.unit}]"
        return SliderWidget(
            low=self.low, high=self.high, step=self._notch(), log=self.log, play=self.play, **common
        )

    def _notch(self) -> float:
        span = math.log10(self.high) - math.log10(self.low) if self.log else self.high - self.low
        return self.step or 10.0 ** math.floor(math.log10(span / 50))


@dataclass(frozen=True)
class Choice(Control):
    """A control for one of several options.

    Parameters
    ----------
    label : str
        Shown beside it.
    options : sequence
        At least one.
    value : optional
        The starting option; by default the first.
    when : mapping
        Other controls, and the value or values of each at which this one matters. Otherwise it hides.
    """

    options: Sequence[Any]
    value: Any = None

    def __post_init__(self) -> None:
        if not self.options:
            raise InputError(f"{self.label} has no options; it needs at least one")
        object.__setattr__(self, "options", tuple(self.options))
        if self.value is None:
            object.__setattr__(self, "value", self.options[0])
        self._default()

    def _checked(self, name: str, value: Any) -> Any:
        return one_of(name, value, self.options)

    def _takes(self) -> str:
        return f"{{{', '.join(map(repr, self.options))}}}"

    def _widget(self, **common: Any) -> Any:
        return widgets.Dropdown(options=[(str(option), option) for option in self.options], **common)


@dataclass(frozen=True)
class Toggle(Control):
    """A tick box.

    Parameters
    ----------
    label : str
        Shown beside it.
    value : bool
        Whether it starts ticked.
    when : mapping
        Other controls, and the value or values of each at which this one matters. Otherwise it hides.
    """

    value: bool = False

    def _checked(self, name: str, value: Any) -> bool:
        return bool(one_of(name, value, (False, True)))

    def _takes(self) -> str:
        return "bool"

    def _widget(self, **common: Any) -> Any:
        return widgets.Checkbox(indent=False, **common)


@dataclass(frozen=True)
class Text(Control):
    """A line of text, read when the user presses Enter.

    Parameters
    ----------
    label : str
        Shown beside it.
    value : str
        The starting text.
    when : mapping
        Other controls, and the value or values of each at which this one matters. Otherwise it hides.
    """

    value: str = ""

    def _checked(self, name: str, value: Any) -> str:
        if not isinstance(value, str):
            raise InputError(f"{name} is {value!r}; it must be text")
        return value

    def _takes(self) -> str:
        return "str"

    def _widget(self, **common: Any) -> Any:
        return widgets.Text(continuous_update=False, **common)


@dataclass(frozen=True, eq=False, repr=False)
class UploadedFile:
    """A file held in memory. Its repr is its name, so an explorer's call reopens it from the working folder."""

    name: str
    content: bytes

    def open(self) -> io.BytesIO:
        stream = io.BytesIO(self.content)
        stream.name = self.name
        return stream

    def __repr__(self) -> str:
        return repr(self.name)


@dataclass(frozen=True)
class Upload(Control):
    """A file, or its path. An upload also ``sets`` other controls, and is undone if it brings an error."""

    sets: Mapping[str, Any] = field(default_factory=dict)
    value: None = None

    def _checked(self, name: str, value: Any) -> UploadedFile | None:
        if isinstance(value, tuple):  # from the widget
            return UploadedFile(value[-1]["name"], bytes(value[-1]["content"])) if value else None
        if isinstance(value, str | os.PathLike):
            try:
                with open(value, "rb") as file:
                    return UploadedFile(os.fspath(value), file.read(MAX_BYTES + 1))
            except OSError as error:
                raise InputError(f"{name} {value} cannot be read: {error.strerror}") from None
        if value is not None and not isinstance(value, UploadedFile):
            raise InputError(f"{name} is {value!r}; it must be the path of a file")
        return value

    def _takes(self) -> str:
        return "path"

    def _show(self, widget: Any, value: Any) -> None:
        widget.value = ()  # so that the same file can be sent again after it has been corrected

    def _widget(self, **common: Any) -> Any:
        return widgets.FileUpload(
            description=self.label, layout={"width": "auto", "margin": "0 4px 2px min(173px, 44%)"}
        )
