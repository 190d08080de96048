"""``bltools solve`` on an aerofoil's coordinates: its lift and drag as CSV."""

import argparse
from typing import Any

import numpy as np

from .._applied.aerofoil import aerofoil
from ..errors import InputError
from ..flow._files.coordinates import read_outline
from ..flow._section import naca_digits
from ..gas import AIR
from ..layer._onset import chord_share_in
from ._shell import as_options, tell, write_output

_USED = {
    "file",
    "run",
    "jupyter",
    "output",
    "overwrite",
    "alpha",
    "reynolds",
    "mach",
    "critical_n",
    "transition",
}
_IMPLIED = {
    "method": ("march",),
    "turbulent": ("kutateladze_leontev", "march"),
    "reattach": (False, True),
    "insulated": (False, True),
}
_STREAM = ("velocity", "chord", "temperature", "pressure")


def angles(text: str) -> list[float]:
    if ":" not in text:
        return [float(part) for part in text.split(",")]
    first, last, step = [*map(float, text.split(":")), 1.0][:3]
    if not (step and 0 <= (last - first) / step <= 600):
        raise ValueError
    return (first + step * np.arange(int((last - first) / step + 1e-9) + 1)).round(9).tolist()


def is_section(source: Any) -> bool:
    """Whether it is a NACA number, or a file with nothing but an outline."""
    if naca_digits(source):
        return True
    try:
        if hasattr(source, "seek"):
            source.seek(0)
        read_outline(source)
    except InputError:
        return False
    return True


def _stream(options: argparse.Namespace) -> tuple[float, float]:
    """The Reynolds and Mach numbers, as given or from the air, the speed and the chord."""
    temperature = 288.15 if options.temperature is None else options.temperature
    sound = AIR.speed_of_sound(temperature)
    if None not in (options.mach, options.velocity) or None not in (options.reynolds, options.pressure):
        raise InputError("give only one of --mach and --velocity, and only one of --reynolds and --pressure")
    mach = (options.mach or 0.0) if options.velocity is None else options.velocity / sound
    if options.reynolds is not None:
        return options.reynolds, mach
    if options.chord is None or not mach:
        raise InputError(
            "an aerofoil's coordinates need --reynolds, or else --chord with --velocity or --mach"
        )
    density = (101325.0 if options.pressure is None else options.pressure) / (AIR.gas_constant * temperature)
    return density * mach * sound * options.chord / AIR.viscosity(temperature), mach


def solve_section(source: Any, options: argparse.Namespace, heard: list[Warning]) -> int:
    for name, value in vars(options).items():
        if value is not None and name not in (*_USED, *_STREAM) and value not in _IMPLIED.get(name, ()):
            raise InputError(f"--{name.replace('_', '-')} does not apply to an aerofoil's coordinates")
    trip = None
    if (
        options.transition not in (None, "envelope")
        and (trip := chord_share_in(str(options.transition))) is None
    ):
        raise InputError("on an aerofoil's coordinates, --transition is envelope, or a trip such as 0.05c")
    if hasattr(source, "seek"):
        source.seek(0)
    polar = aerofoil(
        source, options.alpha or [0.0], *_stream(options), critical_n=options.critical_n, trip=trip
    )
    write_output(polar.to_csv() or "", options)
    for note in dict.fromkeys(map(str, heard)):
        tell("note", as_options(note, ["critical_n"]))
    return 0
