"""What a picture of the flow holds besides curves: colour fields, bodies, arrows and labels."""

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from .._core.checks import one_of
from ..errors import InputError
from .styles import SCALES


def _store_together(shape: Any, names: str, dimensions: int) -> None:
    """Replace the named fields by float arrays of one shape."""
    kind = type(shape).__name__
    try:
        arrays = np.broadcast_arrays(
            *(np.array(getattr(shape, name), float, ndmin=1) for name in names.split())
        )
    except (TypeError, ValueError):
        raise InputError(f"{kind} needs {', '.join(names.split())} to be numbers of one shape") from None
    if arrays[0].ndim != dimensions or (dimensions == 2 and min(arrays[0].shape) < 2):
        wanted = "a grid of at least 2 by 2" if dimensions == 2 else "one-dimensional"
        raise InputError(f"{kind} has shape {arrays[0].shape}; it must be {wanted}")
    for name, array in zip(names.split(), arrays, strict=True):
        object.__setattr__(shape, name, array)


@dataclass(frozen=True, eq=False)
class Field:
    """A quantity in bands of colour, over a grid that may be curved.

    Parameters
    ----------
    x, y, values : array
        Two-dimensional, or broadcasting to that, in the units of the axes. NaN leaves a hole.
    label : str
        The quantity and its unit, for the colour bar.
    levels : array, optional
        The increasing values at which the colour changes. Give them to hold the scale still.
    colours : "heat" or "speed"
        The scale. In "speed" the bands below zero stand out, to show reversed flow.
    """

    x: Any
    y: Any
    values: Any
    label: str = ""
    _: KW_ONLY
    levels: Any = None
    colours: str = "heat"

    def __post_init__(self) -> None:
        _store_together(self, "x y values", 2)
        one_of("colours", self.colours, SCALES)
        if self.levels is not None:
            _store_together(self, "levels", 1)
            if self.levels.size < 2 or not np.all(np.diff(self.levels) > 0):
                raise InputError("levels must be two or more increasing numbers")


@dataclass(frozen=True, eq=False)
class Body:
    """A solid, drawn in grey.

    Parameters
    ----------
    x, y : array
        Its outline, in the units of the axes. NaN starts another piece.
    """

    x: Any
    y: Any

    def __post_init__(self) -> None:
        _store_together(self, "x y", 1)


@dataclass(frozen=True, eq=False)
class Arrows:
    """One or more arrows.

    Parameters
    ----------
    x, y : float or array
        Their tails, in the units of the axes.
    dx, dy : float or array
        From tail to head, in the same units.
    both : bool
        Whether there is a head at each end, as on a dimension.
    """

    x: Any
    y: Any
    dx: Any
    dy: Any
    _: KW_ONLY
    both: bool = False

    def __post_init__(self) -> None:
        _store_together(self, "x y dx dy", 1)


@dataclass(frozen=True, eq=False)
class Label:
    """A few words, as plain text.

    Parameters
    ----------
    x, y : float
        Where they stand, in the units of the axes.
    text : str
        What they say.
    align : "left", "centre" or "right"
        Which part of the text is at x.
    """

    x: float
    y: float
    text: str
    _: KW_ONLY
    align: str = "centre"

    def __post_init__(self) -> None:
        one_of("align", self.align, ("left", "centre", "right"))


Shape = Field | Body | Arrows | Label
