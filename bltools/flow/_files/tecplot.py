"""Tecplot's text format: VARIABLES, then zones of points or of blocks."""

import re

from ...errors import InputError
from .sheet import Row, Sheet, zoned_sheet

_VARIABLES = re.compile(r"\s*variables\s*=", re.IGNORECASE)
_NAME = re.compile(r'"([^"]*)"|' + r"'([^']*)'|([^\s,]+)")
_DATA = re.compile(r"\s*[-+.\d]")


def _setting(record: str, names: str) -> str:
    found = re.search(rf'\b(?:{names})\s*=\s*(?:"([^"]*)"|([^\s,]+))', record, re.IGNORECASE)
    return (found[1] or found[2] or "").strip() if found else ""


def _points(record: str, rows: list[Row], width: int) -> list[Row]:
    """A row for each point, however the values are spread over the lines."""
    settings = re.sub(r'"[^"]*"', '""', record)  # a title may hold anything
    sizes = [int(size) for name in ("i", "j", "k", "n|nodes") if (size := _setting(settings, name)).isdigit()]
    if sum(size > 1 for size in sizes) > 1:
        raise InputError(f"line {rows[0].line}: this zone is a field; extract the line along the wall first")
    is_block = _setting(settings, "f|datapacking").upper().endswith("BLOCK")
    if not is_block and all(len(row.cells) == width for row in rows) and not _setting(settings, "n|nodes"):
        return rows
    values = [(line, cell) for line, cells in rows for cell in cells]
    count = max(sizes, default=len(values) // width)
    if (
        len(values) < count * width
        or "CELLCENTERED" in settings.upper()
        or (not sizes and len(values) % width)
    ):
        raise InputError(
            f"line {rows[0].line}: this zone does not hold {width} values for each of its points"
        )
    points = (
        values[i : count * width : count] if is_block else values[i * width : (i + 1) * width]
        for i in range(count)
    )
    return [Row(point[0][0], [cell for _, cell in point]) for point in points]


def read(lines: list[str]) -> Sheet | None:
    start = next((i for i, line in enumerate(lines[:200]) if _VARIABLES.match(line)), None)
    if start is None:
        return None
    end, names = start + 1, lines[start].partition("=")[2]
    while end < len(lines) and lines[end].lstrip().startswith(('"', ",")):
        end, names = end + 1, f"{names} {lines[end]}"
    header = ["".join(parts) for parts in _NAME.findall(names)]
    records, zones = [""], list[list[Row]]([[]])
    for number, line in enumerate(lines[end:], start=end + 1):
        if line.lstrip()[:4].lower() == "zone":
            records, zones = [*records, line], [*zones, []]
        elif line.strip() and not line.lstrip().startswith("#"):
            if "=" in line and not _DATA.match(line):
                records[-1] += f" {line}" * (not zones[-1])
            else:
                zones[-1].append(Row(number, line.replace(",", " ").split()))
    found = [
        (_setting(record, "t"), _points(record, rows, max(len(header), 1)))
        for record, rows in zip(records, zones, strict=True)
        if rows
    ]
    return zoned_sheet("Tecplot", Row(start + 1, header), found)
