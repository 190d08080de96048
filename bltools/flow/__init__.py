"""The flow outside the layer: edges, standard bodies and inviscid relations."""

from . import bodies, inviscid
from ._edge import Edge
from ._files.data_table import DataTable
from ._files.edge import read_edge
from ._files.table import read_table
from ._flight import Flight, flight, newtonian_velocity_gradient
from ._formula import formula
from ._hot_air import HotAir, HotShock, hot_air, hot_shock

__all__ = [
    "DataTable",
    "Edge",
    "Flight",
    "HotAir",
    "HotShock",
    "bodies",
    "flight",
    "formula",
    "hot_air",
    "hot_shock",
    "inviscid",
    "newtonian_velocity_gradient",
    "read_edge",
    "read_table",
]
