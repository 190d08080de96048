"""A student's measurements, laid over an explorer's panels."""

from contextlib import suppress
from typing import Any

from ..._core.checks import count, one_of
from ..._drawing.plot import Curve, Plot
from ..._drawing.scene import axes_key
from ...errors import InputError
from ...flow._files.measurements import for_axis, read_measurements
from ...flow._files.rows import Source, label


class Measurements:
    """One file's columns, and the two of them that are on a panel."""

    def __init__(self, source: Source) -> None:
        self.name, self.table = label(source), read_measurements(source)
        self.axes: tuple[Any, ...] = ()
        self.curve = Curve([], [])

    def likely_panel(self, plot: Plot) -> int:
        """The first whose units suit the first two columns, with graphs before pictures."""
        for index, panel in sorted(enumerate(plot.panels), key=lambda pair: bool(pair[1].shapes)):
            with suppress(InputError):
                for name, axis in zip(self.table, (panel.xlabel, panel.ylabel), strict=False):
                    for_axis(self.table, name, axis)
                return index
        return 0

    def place(self, plot: Plot, panel: int, x: str | None, y: str | None) -> None:
        chosen = plot.panels[count("panel", panel, at_most=len(plot.panels)) - 1]
        names = list(self.table)
        x = one_of("x", names[0] if x is None else x, names)
        y = one_of("y", next(name for name in names if name != x) if y is None else y, names)
        self.curve = Curve(
            for_axis(self.table, x, chosen.xlabel),
            for_axis(self.table, y, chosen.ylabel),
            f"{y}, from {self.name}",
        )
        self.axes = axes_key(chosen)
