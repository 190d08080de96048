"""The flow outside the layer: edges, standard bodies and inviscid relations."""

from . import bodies, inviscid
from ._edge import Edge
from ._flight import Flight, flight, newtonian_velocity_gradient

__all__ = ["Edge", "Flight", "bodies", "flight", "inviscid", "newtonian_velocity_gradient"]
