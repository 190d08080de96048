"""``bltools solve``: from a body's file to its layer as CSV."""

import argparse
import io
import sys
from typing import Any

from .._applied.solve import METHODS, TURBULENT_PARTS, solve, solve_all
from .._core.validity import collected
from ..errors import InputError
from ..flow import read_edge
from ..flow._files.rows import MAX_BYTES
from ..gas import Gas
from ._section import angles, is_section, solve_section
from ._shell import add_output, as_options, tell, typed_text, write_output


def _names(text: str) -> list[str]:
    return [name.strip() for name in typed_text(text).split(",")]


def _units(text: str) -> list[str] | dict[str, str]:
    pairs = [name.partition("=") for name in _names(text)]
    return {name.strip(): unit.strip() for name, _, unit in pairs} if "=" in text else _names(text)


def _gauge(text: str) -> bool | float:
    words = {"true": True, "yes": True, "false": False, "no": False}
    return words[text.lower()] if text.lower() in words else float(text)


_READ_OPTIONS: dict[str, tuple[Any, str]] = {
    "stagnation_temperature": (float, "K"),
    "stagnation_pressure": (float, "Pa"),
    "mach": (float, "of the free stream"),
    "velocity": (float, "of the free stream, m/s"),
    "temperature": (float, "of the free stream, K"),
    "pressure": (float, "of the free stream, Pa"),
    "reynolds": (float, "on the chord, in place of --pressure"),
    "chord": (float, "m; multiplies lengths that have no unit"),
    "surface": (typed_text, "upper or lower"),
    "quantity": (typed_text, "the column that gives the edge, if there are several"),
    "smooth": (float, "rms scatter to remove, over the greatest velocity"),
    "thickness": (float, "assumed for an aerofoil without y"),
    "columns": (
        _names,
        "names in order, such as 'x (mm),r (mm)'",
    ),
    "units": (_units, "in order, such as mm,kPa; or by name, such as p=kPa"),
    "decimal": (typed_text, ". or ,"),
    "encoding": (typed_text, "such as cp1251"),
    "sheet": (typed_text, "of a workbook"),
    "zone": (typed_text, "the title or place of a data set, or all"),
    "gauge": (_gauge, "yes, no, or the level in Pa that the pressures are measured from"),
    "body": (typed_text, "nozzle or wall, where that is in doubt"),
    "first_surface": (typed_text, "upper or lower: the one listed first, if there is no y"),
}
_GAS_OPTIONS = ("gamma", "prandtl", "gas_constant")
ARGUMENTS = (
    *_READ_OPTIONS,
    *_GAS_OPTIONS,
    "transition",
    "critical_n",
    "reattach",
    "turbulent",
    "method",
    "wall_temperature",
)


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _run(options: argparse.Namespace) -> int:
    given = {name: value for name, value in vars(options).items() if value is not None}
    source: Any = io.BytesIO(sys.stdin.buffer.read(MAX_BYTES + 1)) if options.file == "-" else options.file
    if options.file == "-":
        source.name = "<stdin>"
    reading = {name: given[name] for name in _READ_OPTIONS if name in given}
    wall = None if options.insulated else given.get("wall_temperature", "from edge")
    settings = {
        "transition": options.transition,
        "critical_n": options.critical_n,
        "reattach": options.reattach,
        "turbulent": options.turbulent,
    }
    with collected() as heard:
        if properties := {name: given[name] for name in _GAS_OPTIONS if name in given}:
            reading["gas"] = Gas(**properties)
        try:
            edge = read_edge(source, **reading)
        except InputError:
            if options.alpha is None and not is_section(source):
                raise
            heard.clear()
            return solve_section(source, options, heard)
        if options.alpha is not None:
            raise InputError("--alpha is for an aerofoil's coordinates, and this file already has its flow")
        is_all = options.method == "all"
        result = (
            solve_all(edge, wall, **settings)
            if is_all
            else solve(edge, wall, method=options.method, **settings)
        )
    write_output(result.to_csv() or "", options)
    notes = [*map(str, heard), *getattr(result, "skipped", {}).values()]
    for topic, text in (edge.reading or {}).items():
        if text not in notes:
            tell(topic, as_options(text, ARGUMENTS))
    for note in dict.fromkeys(notes):
        tell("note", as_options(note, ARGUMENTS))
    return 0


def add_command(commands: Any) -> None:
    parser = commands.add_parser("solve", help="solve the layer on a body from a file, and write CSV")
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a table, a flow solver's output, an aerofoil's coordinates or NACA number, or - for standard input",
    )
    parser.add_argument("--method", default="march", choices=(*METHODS, "all"), help="default: %(default)s")
    parser.add_argument(
        "--transition",
        type=_number_or_word,
        metavar="X",
        help="in m; x/c as 0.3c; or, below the speed of sound, envelope or michel",
    )
    parser.add_argument(
        "--critical-n", type=float, default=9.0, metavar="N", help="for envelope; default: %(default)g"
    )
    parser.add_argument(
        "--alpha",
        type=angles,
        metavar="DEGREES",
        help="for coordinates: 2, or 0,2,4, or first:last:step; default: 0",
    )
    parser.add_argument("--reattach", action="store_true", help="turn turbulent at laminar separation")
    parser.add_argument(
        "--turbulent",
        default=TURBULENT_PARTS[0],
        choices=TURBULENT_PARTS,
        help="behind transition; default: %(default)s",
    )
    wall = parser.add_mutually_exclusive_group()
    wall.add_argument(
        "--wall-temperature", type=float, metavar="K", help="default: the file's, else insulated"
    )
    wall.add_argument("--insulated", action="store_true", help="ignore the file's wall temperature")
    add_output(parser)
    reading = parser.add_argument_group("conditions and reading")
    for name, (kind, meaning) in (
        _READ_OPTIONS | dict.fromkeys(_GAS_OPTIONS, (float, "default: air's"))
    ).items():
        reading.add_argument(f"--{name.replace('_', '-')}", type=kind, metavar="VALUE", help=meaning)
    parser.set_defaults(run=_run)
