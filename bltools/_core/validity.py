"""Warnings about legal input that a method cannot be trusted with."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any

import numpy as np

from ..errors import ValidityWarning, listening

_muted: ContextVar[tuple[type[Warning], ...]] = ContextVar("muted", default=())


@contextmanager
def quiet(kind: type[Warning] = ValidityWarning) -> Iterator[None]:
    """Drop our own warnings about values that are not the user's. Unlike a filter, it is safe with threads."""
    token = _muted.set((*_muted.get(), kind))
    try:
        yield
    finally:
        _muted.reset(token)


@contextmanager
def collected() -> Iterator[list[Warning]]:
    """Gather validity warnings in a list, and do not print our own."""
    token = listening.set(heard := list[Warning]())
    try:
        yield heard
    finally:
        listening.reset(token)


def warn(message: str, kind: type[Warning] = ValidityWarning) -> None:
    """Issue a ValidityWarning that points at the caller's line outside the package."""
    if issubclass(kind, _muted.get()):
        return
    if listening.get() is not None:
        kind(message)  # making it is enough to be heard
        return
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in (
        "bltools",
        "contextlib",
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, kind, stacklevel=level)


def warn_outside(name: str, values: Any, low: float, high: float, method: str) -> None:
    """Warn if any value lies outside the range that ``method`` was made for."""
    array = np.asarray(values)
    outside = (array < low - 1e-9 * abs(low)) | (array > high + 1e-9 * abs(high))
    if outside.any():
        warn(f"{name} = {array[outside].flat[0]:.4g} is outside {low:g} to {high:g}, the range of {method}")


def warn_if_not_thin(reynolds: float) -> None:
    if reynolds < 100:
        warn(
            f"the Reynolds number is only {reynolds:.3g}, too low for a thin boundary layer; "
            "check that lengths are in metres and pressures in Pa"
        )
