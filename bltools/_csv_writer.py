"""Writing the CSV format described in docs/file-formats.md."""

import csv
import io
import os
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from .errors import InputError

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


def saved_or_text(text: str, path: str | os.PathLike[str] | None, overwrite: bool) -> str | None:
    if path is None:
        return text
    write_new(path, text.encode(), overwrite)
    return None


def write_new(path: str | os.PathLike[str], content: bytes, overwrite: bool) -> None:
    """Write a file, refusing to replace one unless asked."""
    try:
        with open(path, "wb" if overwrite else "xb") as file:
            file.write(content)
    except FileExistsError:
        raise InputError(f"{path} exists already; choose another name or pass overwrite=True") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
