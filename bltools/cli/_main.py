"""Choosing a command, and turning its failures into one line and an exit status."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from ..errors import InputError, NoSolutionError
from . import _answers, _export, _lab, _mark, _solve, _verify
from ._shell import as_options


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def _parser() -> _Parser:
    parser = _Parser(prog="bltools", description="Compressible boundary layers: chapters and solvers.")
    parser.add_argument("--version", action="version", version=f"bltools {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (_lab, _verify, _solve, _answers, _mark, _export):
        module.add_command(commands)
    return parser


def _parse(arguments: list[str]) -> argparse.Namespace:
    jupyter: list[str] = []
    if arguments[:1] == ["lab"]:
        ours, jupyter = _lab.split_arguments(arguments[1:])
        arguments = ["lab", *ours]
    if "--alpha" in arguments[:-1]:  # argparse would take -4:8:2 for an option
        i = arguments.index("--alpha")
        arguments[i : i + 2] = [f"--alpha={arguments[i + 1]}"]
    return _parser().parse_args(arguments, argparse.Namespace(jupyter=jupyter))


def _write_any_text() -> None:
    """A Windows pipe or a C locale cannot otherwise take θ, or a path with an accent."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and (stream is sys.stdout or stream.encoding == "ascii"):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")


def _fail(message: str) -> int:
    print("bltools:", *message.split(), file=sys.stderr)
    return 2


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the ``bltools`` command.

    Parameters
    ----------
    arguments : sequence of str, optional
        The words after ``bltools``; by default, the command line's.

    Returns
    -------
    int
        The exit status: 1 for a mismatch with a printed table, and 2 for bad input or a failure to write.
    """
    _write_any_text()
    try:
        try:
            options = _parse(list(sys.argv[1:] if arguments is None else arguments))
            return int(options.run(options))
        finally:
            print(end="", flush=True)  # so that a failure to write shows here, and not as Python exits
    except (InputError, NoSolutionError) as error:
        return _fail(as_options(str(error), ["overwrite", *_solve.ARGUMENTS]))
    except OSError as error:
        if error.filename is not None:
            return _fail(f"{error.filename}: {error.strerror}")
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python tries again as it exits
        if isinstance(error, BrokenPipeError):  # the reader, such as head, has all it wants
            return 0
        return _fail(f"cannot write to standard output: {error.strerror}")
