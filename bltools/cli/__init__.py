"""The ``bltools`` command, with a module for each subcommand."""

from ._main import main

__all__ = ["main"]
