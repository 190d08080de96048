"""The column names and units that the readers know."""

import re
import unicodedata
from collections.abc import Iterable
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


# Names that count only where none of the above is there, in order of preference. A minus sign is part of one.
_FALLBACKS = {
    "s": "curvelength",
    "x": "x-coordinate coordinatex xposition xlocation xc x/chord position",
    "y": "y-coordinate coordinatey yposition ylocation yc y/chord",
    "z": "z z/c zcoord zcoordinate z-coordinate coordinatez points:2",
    "x_over_c": "xoverc",
    "velocity": "velocity-magnitude velocitymagnitude",
    "mach": "mach-number isentropicmach",
    "pressure": "absolute-pressure absolutepressure static-pressure pabs",
    "cp": "cpv cpi pressure-coefficient coefpressure -cp",
}
_GAUGE_NAMES = "pg pgauge gaugepressure p-pinf p-p∞ p-patm dp δp".split()  # noqa: SIM905
_FALLBACKS["pressure"] += " " + " ".join(_GAUGE_NAMES)
_SIDES = {"upper": "upper up top suction u", "lower": "lower low bottom bot pressure l"}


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
SI_UNIT = dict.fromkeys(("s", "x", "y", "z", "axial", "radius"), "m") | {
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


def fallback(wanted: str, names: Iterable[str]) -> str | None:
    """The best of the less usual names for a role."""
    folded = {_folded(name): name for name in names}
    return next((folded[name] for name in _FALLBACKS.get(wanted, "").split() if name in folded), None)


def gauge_scale(name: str, written: str) -> float | None:
    """Pascals to the unit, if a column's name or unit says that its pressure is above ambient."""
    folded = re.sub(r"[()]", "", _folded(written))
    if head := re.fullmatch(r"(mm|cm|m|in)(?:of)?(?:h2o|water|wg|wc|ws)", folded):
        return 9806.65 * _UNITS[head[1]].scale
    plain = re.sub(r"(?:gauge|gage|g)$", "", folded)
    if (plain != folded or _folded(name) in _GAUGE_NAMES) and _UNITS.get(
        plain or "pa", Unit("", 1)
    ).si == "Pa":
        return _UNITS[plain or "pa"].scale
    return None


def side_of(label: str) -> str | None:
    """The surface of an aerofoil that a label names, "upper" or "lower", if it names one."""
    words = re.findall(r"[a-z]+", label.lower())
    found = {
        side
        for side, names in _SIDES.items()
        if set(names.split()[: None if len(words) == 1 else -1]) & set(words)
    }
    return found.pop() if len(found) == 1 else None


def sided(name: str) -> tuple[str, str] | None:
    """The plain name and the surface, for a heading such as "Cp upper", "lower Cp" or "Cpu"."""
    folded = re.sub(r"[-,]|surface|side", "", _folded(name))
    for side, words in _SIDES.items() if role(name) is None else ():
        for word in words.split():
            for rest in (folded.removesuffix(word), folded.removeprefix(word) if len(word) > 1 else folded):
                if (
                    rest != folded
                    and role(rest)
                    and (len(word) > 1 or rest in ("cp", "x", "y", "x/c", "y/c", "p"))
                ):
                    return rest, side
    return None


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
