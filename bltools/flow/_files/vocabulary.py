"""The column names and units that the readers know."""

import re
import unicodedata
from typing import NamedTuple

_NAMES = {
    "s": "s s/c s/l arc arclength distance walldistance surfacedistance",
    "x": "x x/c x/l xcoord xcoordinate points:0",
    "axial": "axial",
    "y": "y y/c ycoord ycoordinate points:1",
    "radius": "r radius",
    "velocity": "u ue v ve velocity edgevelocity speed",
    "velocity_ratio": "ue/vinf ue/uinf u/uinf u/vinf v/vinf u/u0 ue/u0 u/u ue/u u/u∞ ue/u∞",
    "mach": "m me ma mach machnumber",
    "pressure": "p pe ps pw pressure staticpressure wallpressure",
    "pressure_ratio": "p/p0 p/pt",
    "cp": "cp pressurecoefficient",
    "wall_temperature": "tw twall walltemperature",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}


class Unit(NamedTuple):
    """The SI value is ``scale`` times the written one, plus ``offset``."""

    si: str
    scale: float
    offset: float = 0.0


_SCALES: dict[str, dict[str, float]] = {
    "m": {"m metre metres meter meters": 1, "cm": 0.01, "mm": 1e-3, "um μm": 1e-6, "km": 1e3}
    | {'in inch inches " ′′': 0.0254, "ft foot feet": 0.3048},
    "m/s": {"m/s m/sec ms-1 ms^-1": 1, "cm/s": 0.01, "mm/s": 1e-3, "km/s": 1e3, "km/h kph": 1 / 3.6}
    | {"ft/s ft/sec fps": 0.3048, "in/s": 0.0254, "mph": 0.44704, "kt kn kts knot knots": 1852 / 3600},
    "Pa": {"pa n/m2 n/m^2": 1, "hpa mbar": 100, "kpa": 1e3, "mpa": 1e6, "bar bara": 1e5, "atm": 101325}
    | {
        "psi psia": 6894.757293168,
        "psf psfa lbf/ft2": 47.880258980,
        "torr mmhg": 133.322387,
        "inhg": 3386.389,
    },
    "K": {"k kelvin °k degk": 1, "r °r degr rankine": 5 / 9},
    "": {"- 1 – none dimensionless": 1},
}
_UNITS = {
    name: Unit(si, scale)
    for si, scales in _SCALES.items()
    for names, scale in scales.items()
    for name in names.split()
}
_UNITS |= dict.fromkeys(("c", "°c", "degc", "oc", "celsius"), Unit("K", 1, 273.15))
_UNITS |= dict.fromkeys(("f", "°f", "degf", "of", "fahrenheit"), Unit("K", 5 / 9, 459.67 * 5 / 9))
SI_UNIT = dict.fromkeys(("s", "x", "y", "axial", "radius"), "m") | {
    "velocity": "m/s",
    "pressure": "Pa",
    "wall_temperature": "K",
}


def _folded(text: str) -> str:
    return re.sub(r"[\s_.·]", "", unicodedata.normalize("NFKC", text)).replace("−", "-").lower()


def role(name: str) -> str | None:
    """What a column called ``name`` holds, in any letter case."""
    return _ROLES.get(_folded(name))


def unit(text: str) -> Unit | None:
    if text.strip() == "mPa":  # the one unit that letter case alone tells apart
        return Unit("Pa", 1e-3)
    return _UNITS.get(_folded(text))


def unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text


def name_and_unit(heading: str) -> tuple[str, str]:
    """Split "x (mm)", "p [kPa]", "x / mm", "x, mm" or "x_mm". A heading without a unit stays whole."""
    heading = " ".join(heading.split())[:200].translate(str.maketrans("（）［］", "()[]"))
    opening = {")": "(", "]": "["}.get(heading[-1:])
    if opening and heading.find(opening) > 0:
        name, _, written = heading[:-1].partition(opening)
        is_argument = written.strip() == "0"  # as in f''(0)
        return (heading, "") if is_argument else (name.strip(), written.strip())
    if role(heading) is None:
        for gap in re.finditer(r" in |, ?| ?/ ?|[ _]", heading):
            name, written = heading[: gap.start()], heading[gap.end() :].replace("_", "/")
            known = unit(written)
            if known and known.si == SI_UNIT.get(role(name) or ""):
                return name, written
    return heading, ""
