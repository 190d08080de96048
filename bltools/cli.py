"""The ``bltools`` command."""

import argparse
import io
import os
import re
import signal
import subprocess
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from . import __version__, published
from ._course import START, copy_chapters
from ._csv_writer import saved_or_text
from ._solve import METHODS, solve, solve_all
from .errors import InputError, NoSolutionError, ValidityWarning
from .flow import read_edge
from .flow._files.rows import read_lines
from .gas import Gas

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


_READ_OPTIONS: dict[str, tuple[Any, str]] = {
    "stagnation_temperature": (float, "K"),
    "stagnation_pressure": (float, "Pa"),
    "mach": (float, "of the free stream"),
    "velocity": (float, "of the free stream, m/s"),
    "temperature": (float, "of the free stream, K"),
    "pressure": (float, "of the free stream, Pa"),
    "reynolds": (float, "on the chord, in place of --pressure"),
    "chord": (float, "m; multiplies lengths that have no unit"),
    "surface": (str, "upper or lower"),
    "quantity": (str, "the column that gives the edge, if there are several"),
    "smooth": (float, "rms scatter to remove, over the greatest velocity"),
    "thickness": (float, "assumed for an aerofoil without y"),
    "columns": (
        lambda text: [name.strip() for name in text.split(",")],
        "names in order, such as 'x (mm),r (mm)'",
    ),
    "units": (lambda text: [name.strip() for name in text.split(",")], "units in order, such as mm,kPa"),
    "decimal": (str, ". or ,"),
    "encoding": (str, "such as cp1251"),
    "sheet": (str, "of a workbook"),
}
_GAS_OPTIONS = ("gamma", "prandtl", "gas_constant")


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _solve(options: argparse.Namespace) -> int:
    given = {name: value for name, value in vars(options).items() if value is not None}
    reading = {name: given[name] for name in _READ_OPTIONS if name in given}
    if properties := {name: given[name] for name in _GAS_OPTIONS if name in given}:
        reading["gas"] = Gas(**properties)
    wall = None if options.insulated else given.get("wall_temperature", "from edge")
    settings = {"transition": options.transition, "reattach": options.reattach}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        edge = read_edge(sys.stdin.buffer if options.file == "-" else options.file, **reading)
        is_all = options.method == "all"
        result = (
            solve_all(edge, wall, **settings)
            if is_all
            else solve(edge, wall, method=options.method, **settings)
        )
    _write(result.to_csv() or "", options)
    notes = [*(str(warning.message) for warning in caught), *getattr(result, "skipped", {}).values()]
    for note in dict.fromkeys(notes):
        print(f"bltools: note: {note}", file=sys.stderr)
    return 0


def _add_solve(commands: Any) -> None:
    parser = commands.add_parser("solve", help="solve the layer on a body from a file, and write CSV")
    parser.add_argument("file", metavar="FILE", help="a table, XFOIL or SU2 output, or - for standard input")
    parser.add_argument("--method", default="march", choices=(*METHODS, "all"), help="default: %(default)s")
    parser.add_argument(
        "--transition", type=_number_or_word, metavar="X", help="in m, or michel (low speed only)"
    )
    parser.add_argument("--reattach", action="store_true", help="turn turbulent at laminar separation")
    wall = parser.add_mutually_exclusive_group()
    wall.add_argument(
        "--wall-temperature", type=float, metavar="K", help="default: the file's, else insulated"
    )
    wall.add_argument("--insulated", action="store_true", help="ignore the file's wall temperature")
    _add_output(parser)
    reading = parser.add_argument_group("conditions and reading")
    for name, (kind, meaning) in (
        _READ_OPTIONS | dict.fromkeys(_GAS_OPTIONS, (float, "default: air's"))
    ).items():
        reading.add_argument(f"--{name.replace('_', '-')}", type=kind, metavar="VALUE", help=meaning)
    parser.set_defaults(run=_solve)


def _answers(options: argparse.Namespace) -> int:
    from .exercises import CHAPTERS, answer_key

    seeds = [*options.seeds, *(read_lines(options.file) if options.file else ())]
    _write(answer_key(seeds, options.chapter or CHAPTERS), options)
    return 0


def _write(text: str, options: argparse.Namespace) -> None:
    print(saved_or_text(text, options.output, options.overwrite) or "", end="")


def _add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--overwrite", action="store_true", help="replace the output file")


def _export(options: argparse.Namespace) -> int:
    from ._export import export_chapters

    print(f"Open {export_chapters(Path(options.folder).expanduser(), options.overwrite).resolve()}")
    return 0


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
    _add_solve(commands)

    answers = commands.add_parser(
        "answers",
        help="write the exercises' answers for a list of seeds as CSV",
        description="Students can run this too: the exercises are practice, not a secure examination.",
    )
    answers.add_argument("seeds", nargs="*", metavar="SEED", help="such as student numbers")
    answers.add_argument("--file", metavar="FILE", help="more seeds, one on each line")
    answers.add_argument("--chapter", action="append", metavar="NAME", help="such as young; default: all")
    _add_output(answers)
    answers.set_defaults(run=_answers)

    export = commands.add_parser("export", help="write the chapters as linked HTML pages")
    export.add_argument(
        "folder", nargs="?", default="bltools-html", metavar="DIR", help="default: %(default)s"
    )
    export.add_argument("--overwrite", action="store_true", help="replace pages that are there already")
    export.set_defaults(run=_export)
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
        # The library's messages name keyword arguments; here they are options.
        message = re.sub(
            r"\b(columns|units|encoding|decimal|sheet|quantity|thickness)=", r"--\1 ", str(error)
        )
        message = message.replace("overwrite=True", "--overwrite")
        print("bltools:", *message.split(), file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as head, has all it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
