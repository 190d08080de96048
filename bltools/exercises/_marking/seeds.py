"""A student's own numbers. Teachers keep answer keys, so nothing here may ever change what a seed gives."""

import hashlib
import unicodedata
from decimal import Decimal
from numbers import Integral

from ...errors import InputError

Choices = tuple[float, float, float]  # lowest, highest, step


def normalised(seed: object) -> str:
    """One spelling of a seed: 7, "7" and " 007" are the same student, as are "AB1" and "ab1"."""
    text = unicodedata.normalize("NFKC", str(seed)).strip().casefold()
    if isinstance(seed, bool) or not isinstance(seed, Integral | str) or not text:
        raise InputError(
            f"seed is {seed!r}; it must be a whole number or some text, such as a student number"
        )
    return (text.lstrip("0") or "0") if text.isascii() and text.isdigit() else text


def draw(key: str, choices: Choices) -> float:
    """A hash picks the value, since random generators differ between versions."""
    low, high, step = (Decimal(str(value)) for value in choices)
    pick = int.from_bytes(hashlib.sha256(key.encode(errors="replace")).digest()[:8], "big")
    return float(low + step * (pick % (int((high - low) / step) + 1)))
