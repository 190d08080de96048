"""``bltools solve`` on an aerofoil's coordinates: its lift and drag as CSV."""

import argparse
from typing import Any

import numpy as np

from .._applied.aerofoil import aerofoil
from .._core import slips
from .._core.checks import number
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
    advice = (
        f"{text!r} is no list such as 0,2,4, nor a range of up to 600 steps such as 0:8:2 (first:last:step)"
    )
    try:
        parts = [float(part) for part in text.split(":" if ":" in text else ",")]
    except ValueError:
        raise argparse.ArgumentTypeError(advice) from None
    if ":" not in text:
        return parts
    first, last, step = [*parts, 1.0][:3]
    if len(parts) > 3 or not (step and 0 <= (last - first) / step <= 600):
        raise argparse.ArgumentTypeError(advice)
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
    for name in _STREAM:
        if (value := getattr(options, name)) is not None:
            number(f"--{name}", value, above=0)
    temperature = 288.15 if options.temperature is None else options.temperature
    sound = AIR.speed_of_sound(temperature)
    if None not in (options.mach, options.velocity) or None not in (options.reynolds, options.pressure):
        raise InputError("give only one of --mach and --velocity, and only one of --reynolds and --pressure")
    mach = (options.mach or 0.0) if options.velocity is None else options.velocity / sound
    if options.reynolds is not None:
        if options.chord is not None:
            tell("note", "--chord is not used, since --reynolds is given")
        return options.reynolds, mach
    if options.chord is None or not mach:
        raise InputError(
            "an aerofoil's coordinates need --reynolds, or else --chord with --velocity or --mach"
        )
    density = (101325.0 if options.pressure is None else options.pressure) / (AIR.gas_constant * temperature)
    slips.LENGTH.check("--chord", options.chord)
    reynolds = density * mach * sound * options.chord / AIR.viscosity(temperature)
    name = "the Reynolds number, from --chord in m and --pressure in Pa,"
    return number(name, reynolds, at_least=1e4, at_most=1e9), mach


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
