"""A perfect gas with constant specific heats and Prandtl number, and its viscosity laws."""

from ._gas import AIR, Gas, PowerLaw, Sutherland

__all__ = ["AIR", "Gas", "PowerLaw", "Sutherland"]
