"""Turbulent layers by Kutateladze and Leont'ev's relative laws, with later methods beside them.

Equation numbers are those of their Turbulent Boundary Layer of a Compressible Gas (1962).
"""

from ._bartz import bartz
from ._blowing import blowing_at_equal_re_x, blowing_law, coolant_blowing, critical_blowing
from ._compressible_inlet import CompressibleInlet, compressible_inlet
from ._developed_pipe import DevelopedPipe, NearCriticalPipe, developed_pipe, near_critical_pipe
from ._integral_method import TurbulentLayer, kutateladze_leontev, transpiration_cooling
from ._isothermal import (
    LogProfile,
    PlateGrowth,
    PowerProfile,
    isothermal_friction,
    isothermal_stanton,
    log_profile,
    mean_friction,
    plate_growth,
    power_profile,
    wall_law,
)
from ._limiting import UnheatedStart, limiting_heat_law, limiting_law, unheated_start
from ._march import march
from ._marched_layer import MarchedTurbulentLayer, TurbulentProfile
from ._pipe_inlet import InletFlow, InletHeating, inlet_flow, inlet_heating
from ._plate_methods import TurbulentPlate, hasan, skin_friction
from ._pressure_gradient import DiffuserLaw, diffuser_law, shape_factor
from ._separation import CriticalParameters, critical_parameters, separation_profile, separation_stanton_ratio

__all__ = [
    "CompressibleInlet",
    "CriticalParameters",
    "DevelopedPipe",
    "DiffuserLaw",
    "InletFlow",
    "InletHeating",
    "LogProfile",
    "MarchedTurbulentLayer",
    "NearCriticalPipe",
    "PlateGrowth",
    "PowerProfile",
    "TurbulentLayer",
    "TurbulentPlate",
    "TurbulentProfile",
    "UnheatedStart",
    "bartz",
    "blowing_at_equal_re_x",
    "blowing_law",
    "compressible_inlet",
    "coolant_blowing",
    "critical_blowing",
    "critical_parameters",
    "developed_pipe",
    "diffuser_law",
    "hasan",
    "inlet_flow",
    "inlet_heating",
    "isothermal_friction",
    "isothermal_stanton",
    "kutateladze_leontev",
    "limiting_heat_law",
    "limiting_law",
    "log_profile",
    "march",
    "mean_friction",
    "near_critical_pipe",
    "plate_growth",
    "power_profile",
    "separation_profile",
    "separation_stanton_ratio",
    "shape_factor",
    "skin_friction",
    "transpiration_cooling",
    "unheated_start",
    "wall_law",
]
