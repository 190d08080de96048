"""Explorers: figures that sliders recompute. One engine, and one module of figures per chapter."""

from importlib import import_module as _import_module

from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Arrows, Body, Field, Label
from ._engine.controls import Choice, Slider, Text, Toggle
from ._engine.definition import ExplorerDefinition, explorer
from ._engine.live import Explorer

_CHAPTERS = (
    "start",
    "lecture_notes",
    "van_driest",
    "young",
    "cohen_reshotko",
    "turbulent_plate",
    "transpiration",
    "curved_surfaces",
    "pipes",
    "own_body",
    "hot_air",
    "transition",
    "wing_section",
    "rocket_nozzle",
    "nose_cone",
)
__all__ = [
    "Arrows",
    "Body",
    "Choice",
    "Curve",
    "Explorer",
    "ExplorerDefinition",
    "Field",
    "Label",
    "Panel",
    "Plot",
    "Slider",
    "Text",
    "Toggle",
    "catalogue",
    "explorer",
]
__all__ += _CHAPTERS


def catalogue() -> dict[str, ExplorerDefinition]:
    """List every explorer of every chapter.

    Returns
    -------
    dict
        Each ExplorerDefinition, under a name such as "van_driest.profiles".
    """
    modules = {chapter: _import_module(f".{chapter}", __name__) for chapter in _CHAPTERS}
    return {
        f"{chapter}.{name}": getattr(module, name)
        for chapter, module in modules.items()
        for name in module.__all__
        if isinstance(getattr(module, name), ExplorerDefinition)
    }


def __getattr__(name: str) -> object:
    if name in _CHAPTERS:
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
