"""From bytes to rows of cells: size limits, encodings, workbooks and separators."""

import codecs
import csv
import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import IO, Any

from ...errors import InputError
from . import fluent, tecplot, xfoil
from .numerals import is_number
from .sheet import Row, Sheet

Source = str | os.PathLike[str] | bytes | IO[Any]
MAX_BYTES, MAX_ROWS = 50 * 10**6, 10**6
_HEADROOM = 1000  # lines allowed for titles and comments
_MAX_CELLS = 25 * 10**6  # as many as the largest text file could hold
# Excel's error values also begin with #, and a row that starts with one must not pass for a comment.
_COMMENT = re.compile(
    r'\s*"?(?:#(?!N/A|NV\b|DIV/0|VALUE|REF!|NUM!|NAME\?|NULL|WERT|#+[,;\t ]+[-+.\d])|%|//|!)'
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ("\t", ";", "|", ",", " ")


def _too_large(what: str) -> InputError:
    return InputError(f"{what}, and the limit is 50 MB or a million rows; keep fewer points")


def label(source: Source) -> str:
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return " ".join(os.path.basename(name).split()) if isinstance(name, str | os.PathLike) else "the data"


def _content(source: Source) -> bytes | str:
    if isinstance(source, str | os.PathLike):
        try:
            with open(os.path.expanduser(source), "rb") as file:
                is_small = os.fstat(file.fileno()).st_size <= MAX_BYTES
                content: bytes | str | None = file.read(MAX_BYTES + 1) if is_small else None
        except (OSError, ValueError) as error:
            raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    elif isinstance(source, bytes):
        content = source
    elif hasattr(source, "read"):
        content = source.read(MAX_BYTES + 1)
    else:
        raise InputError(f"is a {type(source).__name__}; give a path, bytes or an open file")
    if content is None or len(content) > MAX_BYTES:
        raise _too_large("is larger than 50 MB")
    return content


def _decoded(content: bytes, encoding: str | None) -> str:
    if encoding is None:
        start = content[:2000]
        if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            encoding = "utf-32"
        elif start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        elif start.count(0) > len(start) / 4:
            encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except (UnicodeError, LookupError) as error:
        if encoding is not None:
            raise InputError(
                f"is not readable as {encoding} ({error}); give the right one, such as encoding='cp1251'"
            ) from None
    # Digits are the same in every code page. A unit that comes out wrong is unknown, and is refused later.
    return content.decode("cp1252", errors="replace")


def _trimmed(cells: Any) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _split(line: str, separator: str) -> list[str]:
    if separator != " ":
        return _trimmed(
            cell.strip().strip('"') for cell in next(csv.reader([line[:100_000]], delimiter=separator), [])
        )
    if '"' not in line and "#" not in line:
        return line.split()
    return [token.strip('"') for token in re.findall(r'"[^"]*"|\S+', line.partition(" # ")[0])]


def _separator(lines: list[str], decimal: str | None) -> str:
    """The separator that leaves the most digits inside cells that are numbers."""

    def score(separator: str) -> int:
        rows = (_split(line, separator) for line in lines if separator in line.strip() or separator == " ")
        return sum(
            sum(map(str.isdigit, cell)) for row in rows if len(row) > 1 for cell in row if is_number(cell)
        )

    scores = {separator: score(separator) for separator in _SEPARATORS}
    if not any(scores.values()):
        return next((s for s in ";,\t" if any(s in line for line in lines)), " ")
    # In "0,125 130,5" either reading gives numbers, so the header or the caller must decide.
    header_is_spaced = "," not in lines[0] and len({len(line.split()) for line in lines}) == 1
    if scores[" "] >= scores[","] and (decimal == "," or header_is_spaced):
        scores[","] = 0
    return max(scores, key=scores.__getitem__)


def _text_sheet(text: str, decimal: str | None) -> Sheet:
    text = (
        text.lstrip("\ufeff")
        .rstrip("\x1a\0")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
    )
    if text.count("\n") > MAX_ROWS + _HEADROOM:
        raise _too_large("has more than a million rows")
    if "\0" in text:
        raise InputError("is not text; save it as CSV or .xlsx")
    lines = text.split("\n")
    for program in (tecplot, fluent, xfoil):
        if (sheet := program.read(lines)) is not None:
            return sheet
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0].strip(" "))
    comments = {index: line for index, line in enumerate(lines) if _COMMENT.match(line)}
    for index in [*comments, *[0] * bool(declared)]:
        lines[index] = ""
    filled = [line[:2000] for line in lines[: 2 * _HEADROOM] if line.strip()]
    separator = declared[1] if declared else _separator(filled[-200:], decimal)

    def split_rows() -> Iterator[Row]:
        if separator == " ":
            yield from (Row(number, _split(line, " ")) for number, line in enumerate(lines, start=1))
            return
        reader, number = (
            csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True),
            1,
        )
        try:
            for cells in reader:
                if reader.line_num > number and (reader.line_num == len(lines) and cells[-1].endswith("\n")):
                    raise csv.Error("a quotation mark is never closed")
                yield Row(number, _trimmed(cells))
                number = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"line {number}: {error}; check its quotation marks") from None

    def comment_cells(line: str) -> list[str]:
        return _split(re.sub(r'^(\s*"?)[#%/!]+\s*', r"\1", line), separator)

    rows = [row for row in split_rows() if row.cells]
    early = [Row(index + 1, comment_cells(line)) for index, line in comments.items() if index < _HEADROOM]
    return Sheet(rows, early, separator)


def _worksheet_rows(worksheet: Any) -> list[Row]:
    worksheet.reset_dimensions()  # the stored size may be wrong, in either direction
    rows: list[Row] = []
    cells = 0
    for number, values in enumerate(worksheet.iter_rows(values_only=True), start=1):
        if (cells := cells + len(values)) > _MAX_CELLS or len(rows) > MAX_ROWS + _HEADROOM:
            raise _too_large("has too many cells")
        # An exponent keeps a stored 101.325 from looking like a number with a thousands separator.
        texts = (f"{v:.17e}" if type(v) is float else "" if v is None else str(v) for v in values)
        if row := _trimmed(texts):
            rows.append(Row(number, row))
    return rows


def _workbook_sheet(content: bytes, sheet: str | None) -> Sheet:
    import openpyxl

    if not content.startswith(_WORKBOOKS[0]):
        raise InputError("is an old .xls or a protected workbook; save it as plain .xlsx or CSV")
    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_BYTES:
            raise _too_large("unpacks to more than 50 MB")
        # These are about styles and extensions, which hold no data. catch_warnings is not safe with threads.
        warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        if sheet is not None and sheet not in workbook.sheetnames:
            raise InputError(f"has no sheet {sheet!r}; it has {', '.join(map(repr, workbook.sheetnames))}")
        found = {one.title: _worksheet_rows(one) for one in workbook.worksheets if sheet in (None, one.title)}
    except InputError:
        raise
    except Exception as error:  # a damaged archive can fail anywhere inside the zip and XML readers
        raise InputError(
            f"is not a readable .xlsx workbook ({type(error).__name__}); save it again, or as CSV"
        ) from None
    tables = {
        name: rows
        for name, rows in found.items()
        if sum(sum(map(is_number, row.cells)) > 1 for row in rows[:_HEADROOM]) > 1
    }
    if len(tables) > 1:
        raise InputError(
            f"has numbers on sheets {', '.join(map(repr, tables))}; choose one, as with sheet={next(iter(tables))!r}"
        )
    rows = next(iter((tables or found).values()), [])
    comments = [
        Row(r.line, [r.cells[0].lstrip("#%/! "), *r.cells[1:]]) for r in rows if _COMMENT.match(r.cells[0])
    ]
    return Sheet([row for row in rows if not _COMMENT.match(row.cells[0])], comments, "")


def read_sheet(source: Source, encoding: str | None, sheet: str | None, decimal: str | None) -> Sheet:
    content = _content(source)
    if isinstance(content, str):
        return _text_sheet(content, decimal)
    if content.startswith(_WORKBOOKS):
        return _workbook_sheet(content, sheet)
    return _text_sheet(_decoded(content, encoding), decimal)


def read_text(source: Source) -> str | Sheet:
    """A file's text, or its rows if it is a workbook."""
    content = _content(source)
    if isinstance(content, bytes) and content.startswith(_WORKBOOKS):
        return _workbook_sheet(content, None)
    text = content if isinstance(content, str) else _decoded(content, None)
    if "\0" in text:
        raise InputError("is not text; save it as CSV or .xlsx")
    return text.lstrip("\ufeff")
