"""Solutions that take too long to follow a drag."""

import itertools
import math
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import numpy as np

from .._core.validity import collected, quiet, warn
from .._drawing.layer_field import LayerField

_Value = TypeVar("_Value")


class Slow(Generic[_Value]):
    """Decorates a function, to remember its results and silence its warnings."""

    def __init__(self, function: Callable[..., _Value]) -> None:
        self._function, self._results = function, OrderedDict[Any, _Value]()

    def __call__(self, *arguments: Any) -> _Value:
        if arguments not in self._results:
            with quiet():
                self._results[arguments] = self._function(*arguments)
            if len(self._results) > 24:
                self._results.popitem(last=False)
        self._results.move_to_end(arguments)
        return self._results[arguments]

    def unless(self, draft: bool, *arguments: Any) -> _Value | None:
        """None during a drag, if it would have to be computed."""
        return None if draft and arguments not in self._results else self(*arguments)


class Remembered:
    """Results with their warnings, which are given again each time, so that the notes stay while a slider moves."""

    def __init__(self, size: int, reworded: Callable[[str], str] = str) -> None:
        self._size, self._reworded = size, reworded
        self._results = OrderedDict[Any, tuple[Any, list[Warning]]]()

    def __contains__(self, key: Any) -> bool:
        return key in self._results

    def __call__(self, key: Any, compute: Callable[[], _Value]) -> _Value:
        if key not in self._results:
            with collected() as heard:
                self._results[key] = compute(), heard
        self._results.move_to_end(key)
        if len(self._results) > self._size:
            self._results.popitem(last=False)
        value, heard = self._results[key]
        for warning in heard:
            warn(self._reworded(str(warning)), type(warning))
        return value


def blended(field_at: Callable[..., LayerField], *values_and_spacings: tuple[float, float]) -> LayerField:
    """A field interpolated between those at round values, which are few enough to be remembered."""
    brackets = []
    for value, spacing in values_and_spacings:
        below, share = divmod(round(value / spacing, 9), 1)
        ends = ((below, 1 - share), (below + 1, share))
        brackets.append([(round(place * spacing, 9), weight) for place, weight in ends if weight])
    corners = [tuple(zip(*corner, strict=True)) for corner in itertools.product(*brackets)]
    fields, weights = [field_at(*places) for places, _ in corners], [math.prod(parts) for _, parts in corners]
    return LayerField(*(np.average(arrays, axis=0, weights=weights) for arrays in zip(*fields, strict=True)))
