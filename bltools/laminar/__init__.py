"""Laminar layers: exact solutions, and each author's approximate method beside them."""

from ._cohen_reshotko import CohenReshotkoLayer, cohen_reshotko, matching_line
from ._correlations import Correlation, correlation
from ._crocco import CroccoFunctions, crocco, crocco_functions
from ._crocco_iteration import CroccoIteration, WorkSheet, crocco_edge_shear, crocco_iteration
from ._exact_plate import flat_plate
from ._hot_nose import HotNose, hot_nose
from ._hot_plate import HotPlate, hot_plate
from ._march import MarchedLayer, Profile, march
from ._plate import Plate, PlateLoads
from ._reference_temperature import ReferencePlate, reference_temperature
from ._similar import Similar, similar, similar_fold, similar_separation
from ._stagnation import NoseHeating, StagnationPoint, nose_heating, stagnation_heat_flux, stagnation_point
from ._thwaites import CorrelatedLayer, thwaites
from ._young import YoungLayer, young
from ._young_plate import (
    EnergyBalance,
    energy_balance,
    hantzsche_wendt_shear,
    heating_mach,
    radiation_number,
    thermometer,
    young_skin_friction,
)

__all__ = [
    "CohenReshotkoLayer",
    "CorrelatedLayer",
    "Correlation",
    "CroccoFunctions",
    "CroccoIteration",
    "EnergyBalance",
    "HotNose",
    "HotPlate",
    "MarchedLayer",
    "NoseHeating",
    "Plate",
    "PlateLoads",
    "Profile",
    "ReferencePlate",
    "Similar",
    "StagnationPoint",
    "WorkSheet",
    "YoungLayer",
    "cohen_reshotko",
    "correlation",
    "crocco",
    "crocco_edge_shear",
    "crocco_functions",
    "crocco_iteration",
    "energy_balance",
    "flat_plate",
    "hantzsche_wendt_shear",
    "heating_mach",
    "hot_nose",
    "hot_plate",
    "march",
    "matching_line",
    "nose_heating",
    "radiation_number",
    "reference_temperature",
    "similar",
    "similar_fold",
    "similar_separation",
    "stagnation_heat_flux",
    "stagnation_point",
    "thermometer",
    "thwaites",
    "young",
    "young_skin_friction",
]
