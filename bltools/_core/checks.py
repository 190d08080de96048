"""Argument checks, so that every function refuses bad input in the same words."""

import reprlib
from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .slips import KELVIN, STREAM_KELVIN, Slip

Array: TypeAlias = NDArray[Any]
# A float when every input was a number, otherwise an array of the inputs' common shape.
Values: TypeAlias = Any


def numbers(
    name: str,
    value: object,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    item: str = "index",
    copy: bool = True,
    slip: Slip | tuple[Slip, ...] = (),
) -> Array:
    """Return ``value`` as an array of finite floats within the bounds, or raise InputError.

    It warns if the value looks like a ``slip``.
    """
    try:
        given = np.asarray(value)
        if given.dtype.kind not in "iufO" or value is None:
            raise TypeError
        array = given.astype(float, copy=copy)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"{name} must be a real number or an array of them, not {reprlib.repr(value)}"
        ) from None
    if not array.size:
        return array
    low, high = (array.min(), array.max()) if array.ndim else (float(array),) * 2
    if (
        (-np.inf if above is None else above) < low
        and high < (np.inf if below is None else below)
        and (at_least is None or low >= at_least)
        and (at_most is None or high <= at_most)
    ):
        for one in [slip] if isinstance(slip, Slip) else slip:
            if low < one.high and high > one.low:
                one.check(name, array)
        return array
    allowed = np.isfinite(array)
    wanted = ["finite"]
    for bound, holds, words in (
        (above, np.greater, "above"),
        (at_least, np.greater_equal, "at least"),
        (below, np.less, "below"),
        (at_most, np.less_equal, "at most"),
    ):
        if bound is not None:
            allowed = allowed & holds(array, bound)
            wanted.append(f"{words} {bound:.7g}")
    first = int(np.argmin(allowed))
    place = f" at {item} {first}" if array.ndim else ""
    unit = ", in kelvin" if slip in (KELVIN, STREAM_KELVIN) else ""
    raise InputError(f"{name} is {array.flat[first]:.7g}{place}; it must be {' and '.join(wanted)}{unit}")


def number(name: str, value: object, **bounds: Any) -> float:
    """As :func:`numbers`, for an argument that takes one value."""
    array = numbers(name, value, **bounds)
    if array.ndim:
        raise InputError(f"{name} must be a single number, not an array of shape {array.shape}")
    return float(array)


def count(name: str, value: object, *, at_least: int = 1, at_most: int = 10**7) -> int:
    """Return a whole number within the bounds, or raise InputError."""
    checked = number(name, value, at_least=at_least, at_most=at_most)
    if checked != int(checked):
        raise InputError(f"{name} is {checked:g}; it must be a whole number")
    return int(checked)


def one_of(name: str, value: Any, options: Collection[Any]) -> Any:
    """Return ``value`` if it is among the options, or raise InputError listing them."""
    if isinstance(value, np.ndarray) or value not in list(options):
        listed = ", ".join(repr(option) for option in options)
        raise InputError(f"{name} is {reprlib.repr(value)}; it must be one of {listed}")
    return value


def flag(name: str, value: object) -> bool:
    """True or false. Any text would count as true, "no" included, so text is refused."""
    if isinstance(value, str):
        raise InputError(f"{name} is {value!r}; it must be True or False")
    return bool(value)


def broadcast(**arrays: Array) -> tuple[Array, ...]:
    """Broadcast named arrays together, or raise InputError giving their shapes."""
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(array)}" for name, array in arrays.items())
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def plain(array: Any) -> Values:
    """Turn a zero-dimensional result into a float, and leave an array as it is."""
    return float(array) if np.ndim(array) == 0 else array
