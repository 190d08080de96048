"""Compressible boundary layers: exact solvers, and the classical methods beside them.

SI units and kelvin throughout. ``explore``, ``exercises`` and ``published`` load on first use.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from . import flow, laminar, stability, turbulent
from ._applied.aerofoil import Aerofoil, Polar, aerofoil
from ._applied.nose_cone import NoseCone, nose_cone
from ._applied.rocket_nozzle import NozzleHeating, RocketNozzle, rocket_nozzle
from ._applied.solve import MethodComparison, solve, solve_all
from ._applied.transition import TransitionalLayer
from .errors import InputError, NoSolutionError, ValidityWarning
from .flow import Edge, read_edge, read_table
from .gas import AIR, Gas, PowerLaw, Sutherland
from .layer import Layer
from .result import Result

if TYPE_CHECKING:
    from . import exercises, explore, published

__version__ = "0.1.0"
__all__ = [
    "AIR",
    "Aerofoil",
    "Edge",
    "Gas",
    "InputError",
    "Layer",
    "MethodComparison",
    "NoSolutionError",
    "NoseCone",
    "NozzleHeating",
    "Polar",
    "PowerLaw",
    "Result",
    "RocketNozzle",
    "Sutherland",
    "TransitionalLayer",
    "ValidityWarning",
    "aerofoil",
    "exercises",
    "explore",
    "flow",
    "laminar",
    "nose_cone",
    "published",
    "read_edge",
    "read_table",
    "rocket_nozzle",
    "solve",
    "solve_all",
    "stability",
    "turbulent",
]


def __getattr__(name: str) -> object:
    if name in __all__:
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module 'bltools' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
