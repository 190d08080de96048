"""Laminar layers: exact solutions, and each author's approximate method beside them."""

from ._crocco import CroccoFunctions, crocco, crocco_functions
from ._crocco_iteration import CroccoIteration, WorkSheet, crocco_edge_shear, crocco_iteration
from ._exact_plate import flat_plate
from ._plate import Plate, PlateLoads

__all__ = [
    "CroccoFunctions",
    "CroccoIteration",
    "Plate",
    "PlateLoads",
    "WorkSheet",
    "crocco",
    "crocco_edge_shear",
    "crocco_functions",
    "crocco_iteration",
    "flat_plate",
]
