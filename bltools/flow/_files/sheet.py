"""A file as rows of cells, before anything is known of what they mean."""

from typing import NamedTuple

ZONE = "zone"  # the column of titles that tells a program's several data sets apart


class Row(NamedTuple):
    line: int
    cells: list[str]


class Sheet(NamedTuple):
    rows: list[Row]
    comments: list[Row]
    separator: str  # " " for any white space, and "" in a workbook
    program: str = ""  # what wrote it, if its format says


def zoned_sheet(program: str, header: Row, zones: list[tuple[str, list[Row]]]) -> Sheet:
    """One table from titled data sets. With more than one, each row ends in its title."""
    zones = [(title, rows) for title, rows in zones if rows]
    if len(zones) < 2:
        return Sheet([header, *(zones[0][1] if zones else [])], [], "", program)
    table, titles = [Row(header.line, [*header.cells, ZONE])], [title for title, _ in zones]
    for place, (title, rows) in enumerate(zones, start=1):
        if not any(map(str.isalpha, title)) or titles.count(title) > 1:
            title = f"zone {place} {title}".strip()
        table += [Row(line, [*cells, title]) for line, cells in rows]
    return Sheet(table, [], "", program)
