"""What an explorer's function returns: curves in panels, and the numbers to read out."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from .._core.checks import one_of
from ..errors import InputError
from .shapes import Shape
from .styles import LINES


@dataclass(frozen=True, eq=False)
class Curve:
    """One line in a Panel.

    Parameters
    ----------
    x : float or array
        Abscissas.
    y : float or array
        Ordinates. NaN leaves a gap.
    label : str
        Curves with the same label share a style and a legend entry.
    colour : int, optional
        A place in the palette, from 0 to 7.
    line : str, optional
        "solid", "dashed", "dashdot", "dotted", "points", "marker" (one large point), "guide" (thin and
        grey) or "shade" (a pale, filled outline).
    fit : bool or array
        Which points the axes must show: all, none, or a mask.
    """

    x: Any
    y: Any
    label: str = ""
    _: KW_ONLY
    colour: int | None = None
    line: str | None = None
    fit: Any = True

    def __post_init__(self) -> None:
        try:
            x, y = np.broadcast_arrays(np.atleast_1d(np.asarray(self.x, float)), np.asarray(self.y, float))
        except (TypeError, ValueError):
            raise InputError(f"curve {self.label!r} needs x and y to be numbers of equal length") from None
        if x.ndim != 1:
            raise InputError(f"curve {self.label!r} has shape {x.shape}; it must be one-dimensional")
        one_of("line", self.line, (None, *LINES))
        object.__setattr__(self, "x", x)
        object.__setattr__(self, "y", y)


@dataclass(frozen=True, eq=False)
class Panel:
    """One pair of axes.

    Parameters
    ----------
    xlabel : str
        Under the horizontal axis.
    ylabel : str
        Beside the vertical axis.
    curves : sequence of Curve
        Drawn in order.
    xlim, ylim : pair
        The ends of that axis. One left as None follows the curves in round steps.
    xlog, ylog : bool
        Whether that axis is logarithmic.
    xhold, yhold : pair, optional
        A range that the axis always shows. It grows if it must, and does not shrink while a slider moves.
    shapes : sequence of Field, Body, Arrows or Label
        Drawn in order. Fields and bodies lie under the curves, and the others over them.
    caption : str
        A line above the axes, such as one that says what is exaggerated or only sketched.
    wide : bool
        Whether it takes a whole row, above the other panels.
    equal : bool
        Whether both axes have one scale, so that a shape keeps its proportions.
    """

    xlabel: str
    ylabel: str
    curves: Sequence[Curve]
    _: KW_ONLY
    xlim: tuple[float | None, float | None] = (None, None)
    ylim: tuple[float | None, float | None] = (None, None)
    xlog: bool = False
    ylog: bool = False
    xhold: tuple[float, float] | None = None
    yhold: tuple[float, float] | None = None
    shapes: Sequence[Shape] = ()
    caption: str = ""
    wide: bool = False
    equal: bool = False

    def __post_init__(self) -> None:
        if strays := [shape for shape in self.shapes if not isinstance(shape, Shape)]:
            raise InputError(
                f"shapes holds a {type(strays[0]).__name__}; it takes a Field, Body, Arrows or Label"
            )


@dataclass(frozen=True, eq=False)
class Plot:
    """What an explorer's function returns.

    Parameters
    ----------
    panels : sequence of Panel
        At least one.
    readout : mapping
        Key numbers by name, shown under the picture.
    notes : sequence of str
        Remarks on this case.
    code : str
        The solver call that gives those numbers.
    description : str
        What the picture shows, for a reader who cannot see it. By default, the axes and curves are named.
    """

    panels: Sequence[Panel]
    readout: Mapping[str, Any] = field(default_factory=dict)
    _: KW_ONLY
    notes: Sequence[str] = ()
    code: str = ""
    description: str = ""


def as_plot(returned: object) -> Plot:
    """Accept the shorter things that a user's function may return."""
    if isinstance(returned, tuple) and len(returned) == 2:
        returned = Curve(*returned)
    if isinstance(returned, Curve):
        returned = Panel("x", "y", [returned])
    if isinstance(returned, Panel):
        returned = Plot([returned])
    if not isinstance(returned, Plot) or not returned.panels:
        raise InputError("an explorer's function must return a Plot with panels, a Panel, a Curve or (x, y)")
    return returned
