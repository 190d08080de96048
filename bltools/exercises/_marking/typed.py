"""Reading an answer as a student types it: with a unit, a per cent sign or a decimal comma."""

import contextlib
import math
import re
import unicodedata

import numpy as np

_NUMBER = re.compile(
    r"([-+]?[.,]?\d[\d.,]*(?: \d{3}\b)*)(?:\s*(?:[eE]|[x×*]\s*10\s*(?:\^|\*\*))\s*\(?([-+]?\d+)\)?)?(.*)"
)
_SIZES = {"µ": 1e-6, "μ": 1e-6, "u": 1e-6, "m": 1e-3, "c": 1e-2, "": 1.0, "k": 1e3, "K": 1e3, "M": 1e6}
_NAMES = {
    "%": ("percent", "pc"),
    "°": ("deg", "degree", "degrees"),
    "K": ("k", "kelvin", "°k"),
    "°C": ("c", "°c", "degc", "celsius"),
    "m": ("metre", "metres", "meter", "meters"),
}
# What one of a unit is in another, where no prefix says so.
_OTHERS = {
    "%": ("", 0.01),
    "bar": ("Pa", 1e5),
    "N/m2": ("Pa", 1.0),
    "kg/h": ("g/s", 1 / 3.6),
    "rad": ("°", 180 / math.pi),
}


class UnreadableError(Exception):
    """Its message tells the student what to type."""


def _spelt(unit: str) -> str:
    """One spelling: W/(m² K), W/m^2K and W/m2/K are the same."""
    top, _, bottom = re.sub(r"[\s()^*·.]", "", unicodedata.normalize("NFKC", unit)).partition("/")
    text = top + "/" * bool(bottom) + bottom.replace("/", "")
    return next((name for name, others in _NAMES.items() if text.lower() in others), text)


def _sized(unit: str) -> tuple[str, float]:
    """The unit without its prefix, and that prefix's size."""
    if unit in _OTHERS:
        return _OTHERS[unit]
    found = re.fullmatch(r"([µμumckKM]?)(m|g|s|[Ww]|N|J|[Pp]a)(/.+)?", unit)
    if found is None:
        return unit, 1.0
    return found[2].replace("w", "W").replace("pa", "Pa") + (found[3] or ""), _SIZES[found[1]]


def _but_for_span(unit: str) -> tuple[str, list[str]]:
    """A force, power or flow for a metre of span is typed with or without that metre. Order does not matter."""
    top, _, bottom = unit.partition("/")
    below = sorted(re.findall(r"m\d?|kg|.", bottom))
    return top, [part for part in below if part != "m" or top not in ("N", "W", "g") or "K" in below]


def _converted(value: float, typed: str, wanted: str) -> float:
    ours, theirs = _spelt(wanted), _spelt(typed)
    if not theirs:
        return value
    if {ours, theirs} == {"K", "°C"}:
        return value + (273.15 if ours == "K" else -273.15)
    (base, size), (our_base, our_size) = _sized(theirs), _sized(ours)
    if _but_for_span(base) != _but_for_span(our_base):
        asked = f"in {wanted}" if wanted else "as a plain number"
        raise UnreadableError(f"“{typed.strip()[:30]}” is not a unit for this answer. Give it {asked}.")
    return value * size / our_size


def _values(digits: str) -> list[float]:
    """1,500 may be either 1.5 or 1500."""
    digits = digits.replace(" ", "").rstrip(".,")
    spellings = [digits.replace(",", ".")]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        spellings.append(digits.replace(",", ""))
    elif re.fullmatch(r"[-+]?\d{1,3}(\.\d{3})+,\d+", digits):
        spellings.append(digits.replace(".", "").replace(",", "."))
    return [float(one) for one in spellings if one.count(".") < 2]


def readings(answer: object, unit: str) -> list[float]:
    """What the answer may mean, in the question's unit."""
    if isinstance(answer, tuple) and len(answer) == 2 and all(type(part) is int for part in answer):
        answer = f"{answer[0]},{answer[1]}"  # a decimal comma, which Python took for two numbers
    try:
        items = np.asarray(answer, object).ravel()
    except ValueError:
        items = np.empty(0, object)
    if items.size != 1:
        raise UnreadableError(f"That is {items.size} values. Give one number.")
    item, values = items[0], list[float]()
    if isinstance(item, str):
        text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0], item.strip())
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
        if found := _NUMBER.fullmatch(text):
            scale = float(f"1e{found[2] or 0}")
            values = [_converted(scale * value, found[3], unit) for value in _values(found[1])]
    elif not isinstance(item, bool | complex | np.complexfloating):
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            values = [float(item)]
    if not values or not all(map(math.isfinite, values)):
        raise UnreadableError(
            'That is not a finite number. Type one, such as 462.5, or with its unit "462,5 K".'
        )
    return values
