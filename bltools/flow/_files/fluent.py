"""Fluent's .xy plots: two labels, then a bracketed list of points for each surface."""

import re

from .sheet import Row, Sheet, zoned_sheet


def read(lines: list[str]) -> Sheet | None:
    start = next((i for i, line in enumerate(lines[:20]) if line.lstrip().startswith("(labels")), None)
    if start is None:
        return None
    zones: list[tuple[str, list[Row]]] = [("", [])]
    for number, line in enumerate(lines[start + 1 :], start=start + 2):
        if "xy/key/label" in line:
            zones.append((line.partition('"')[2].rpartition('"')[0], []))
        elif line.strip(" \t)") and not line.lstrip().startswith("("):
            zones[-1][1].append(Row(number, line.rstrip(" \t)").split()))
    return zoned_sheet("Fluent", Row(start + 1, re.findall(r'"([^"]*)"', lines[start])), zones)
