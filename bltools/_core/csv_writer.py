"""Writing the CSV format described in docs/file-formats.md."""

import csv
import io
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

SIGNATURE = "# bltools csv "
VERSION = 1


def _inert(text: str) -> str:
    """Keep text on one line, and keep a spreadsheet from running it as a formula."""
    text = " ".join(text.split())
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text


def heading(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def _cell(value: Any) -> str:
    if value is None:
        return ""
    return _inert(value) if isinstance(value, str) else repr(float(value))


def csv_text(conditions: Mapping[str, Any], columns: Mapping[str, Sequence[Any]]) -> str:
    """Conditions as '# name,value' rows, then a header and the columns at full precision."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow([f"{SIGNATURE}{VERSION}"])
    writer.writerows([f"# {_inert(name)}", _cell(value)] for name, value in conditions.items())
    writer.writerow(_inert(name) for name in columns)
    writer.writerows(map(_cell, row) for row in zip_longest(*columns.values()))
    return stream.getvalue()
