"""The result that every method gives for a layer along a wall."""

from ._layer import Layer

__all__ = ["Layer"]
