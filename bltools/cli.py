"""The ``bltools`` command."""

import argparse
import io
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from . import __version__, published
from ._course import START, copy_chapters
from .errors import InputError, NoSolutionError

__all__ = ["main"]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def _lab(options: argparse.Namespace) -> int:
    folder = Path(options.folder).expanduser().resolve()
    print("\n".join([*copy_chapters(folder), f"The chapters are in {folder}"]), flush=True)
    if options.copy_only:
        return 0
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder}"]
    command += [f"--LabApp.default_url=/lab/tree/{START}", *options.jupyter]
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for JupyterLab to handle
    return subprocess.run(command).returncode


def _verify(options: argparse.Namespace) -> int:
    comparisons = [published.compare(name, check=False) for name in options.tables or published.names()]
    for comparison in comparisons:
        print(f"{comparison.table.name:<24}{comparison.tally}")
        for cell in comparison.cells:
            if cell.status == "mismatch" or (options.errata and cell.status == "erratum"):
                print(f"    {comparison.describe(cell)}")
    agree, errata, wrong = (sum(c.count(s) for c in comparisons) for s in ("agrees", "erratum", "mismatch"))
    print(f"{'all':<24}{agree + errata + wrong} cells: {agree} agree, {errata} errata, {wrong} mismatches")
    return 1 if wrong else 0


def _parser() -> _Parser:
    parser = _Parser(prog="bltools", description="Compressible boundary layers: chapters and solvers.")
    parser.add_argument("--version", action="version", version=f"bltools {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab",
        help="copy the chapters to a folder and open them",
        description="No file is ever overwritten. Further options, written after DIR, go to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument(
        "folder", nargs="?", default="bltools-chapters", metavar="DIR", help="default: %(default)s"
    )
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.set_defaults(run=_lab)

    verify = commands.add_parser("verify", help="recompute the printed tables; exit 1 on a mismatch")
    verify.add_argument("tables", nargs="*", metavar="TABLE", help="default: all")
    verify.add_argument("--errata", action="store_true", help="list each erratum with its evidence")
    verify.set_defaults(run=_verify)
    return parser


def _parse(arguments: list[str]) -> argparse.Namespace:
    jupyter: list[str] = []
    if arguments[:1] == ["lab"]:
        # Split at the first foreign option, or the 9000 of "--port 9000" would be taken for DIR.
        ours = ("-h", "--help", "--copy-only")
        first = next(
            (i for i, a in enumerate(arguments) if a.startswith("-") and a not in ours), len(arguments)
        )
        jupyter = [argument for argument in arguments[first:] if argument not in ours]
        arguments = arguments[:first] + [argument for argument in arguments[first:] if argument in ours]
    return _parser().parse_args(arguments, argparse.Namespace(jupyter=jupyter))


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 1 for a mismatch, 2 for bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # a Windows pipe cannot otherwise take θ
    try:
        options = _parse(list(sys.argv[1:] if arguments is None else arguments))
        return int(options.run(options))
    except (InputError, NoSolutionError) as error:
        print("bltools:", *str(error).split(), file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as head, has all it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
