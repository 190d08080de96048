"""Seeds from a list of one to a line, or from a class list as a spreadsheet saves it."""

import csv
import re

from ..errors import InputError
from ..flow._files.rows import label, read_text

_IDENTIFIER = re.compile(
    r"seeds?|id|(student|matri[ck]\w*|registration|candidate|roll|user)(id|number|nummer|no|nr)(number)?"
)
_HEADING = re.compile(
    r"students?|(user|full|student|sur|first|last)?names?|e-?mail(address)?|group|class|no|nr|number"
)


def _folded(cell: str) -> str:
    return re.sub(r"[\s_.#]", "", cell.lower())


def _rows(path: str) -> tuple[list[list[str]], list[str]]:
    """The cells of each row that is not blank, and the whole lines."""
    content = read_text(path)
    if not isinstance(content, str):
        rows = [
            [re.sub(r"^\d\.\d{17}e\+\d+$", lambda n: f"{float(n[0]):.15g}", c) for c in r.cells]
            for r in content.rows
        ]
        return rows, [", ".join(row) for row in rows]
    lines = [
        line.strip(" ")
        for line in content.splitlines()
        if line.strip(" \t,;") and not line.startswith("sep=")
    ]
    separator = max("\t;,", key=lambda one: sum(one in line for line in lines))
    rows = [
        [cell.strip() for cell in next(csv.reader([line[:10_000]], delimiter=separator))] for line in lines
    ]
    return rows, [line.strip() for line in lines]


def _seeds(path: str, column: str | None) -> tuple[list[str], str]:
    rows, lines = _rows(path)
    if not rows:
        return [], ""

    def is_heading(cell: str) -> bool:
        return any(pattern.fullmatch(_folded(cell)) for pattern in (_IDENTIFIER, _HEADING)) or (
            column is not None and not column.isdecimal() and _folded(cell) == _folded(column)
        )

    top = next((i for i, row in enumerate(rows[:10]) if any(map(is_heading, row))), -1)
    has_digits = [any(map(str.isdigit, row[0])) for row in rows]
    top = 0 if top < 0 and len(rows) > 2 and not has_digits[0] and all(has_digits[1:]) else top
    header, body = rows[top] if top >= 0 else [], rows[top + 1 :]
    width = max(map(len, rows))
    cells = [[row[i] if i < len(row) else "" for row in body] for i in range(width)]
    filled = [i for i in range(width) if any(cells[i])]
    if column is not None:
        names = [_folded(name) for name in header]
        chosen = [names.index(_folded(column))] if _folded(column) in names else []
        chosen = chosen or [i for i in filled if column == str(i + 1)]
        if not chosen:
            raise InputError(f"has no column {column!r}; give a heading, or a place from 1 to {width}")
    else:
        is_distinct = [len(set(one)) == len(one) for one in cells]
        chosen = [i for i, name in enumerate(header) if _IDENTIFIER.fullmatch(_folded(name))]
        chosen = chosen or [
            i for i in filled if is_distinct[i] and all(re.search(r"\d", c) for c in cells[i])
        ]
        chosen = filled if len(filled) < 2 else chosen or [i for i in filled if header and is_distinct[i]]
    if not chosen:
        return lines[top + 1 :], "each whole line is taken as a seed; to take one column, give --column 1"
    i, name = chosen[0], repr(header[chosen[0]]) if chosen[0] < len(header) else chosen[0] + 1
    remark = f"the seeds are from column {name}; choose another with --column" * (bool(header) or width > 1)
    if blank := cells[i].count(""):
        remark += f"; {blank} row{'s' * (blank > 1)} with nothing there left out"
    return [cell for cell in cells[i] if cell], remark


def read_seeds(path: str, column: str | None) -> tuple[list[str], str]:
    """The seeds, and a note of any choice that was made."""
    try:
        return _seeds(path, column)
    except InputError as error:
        raise InputError(f"{label(path)}: {error}") from None
