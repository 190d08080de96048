"""Finding the chapters, and copying them to a student's folder without ever replacing a file."""

import hashlib
import json
import os
from pathlib import Path

from ._csv_writer import write_new
from .errors import InputError

START = "00_start_here.ipynb"
_RECORD = ".bltools-chapters.json"


def chapters() -> list[Path]:
    """The notebooks inside an installed wheel, or beside the package in a checkout."""
    package = Path(__file__).resolve().parent
    folder = package / "_chapters" if (package / "_chapters").is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("[0-9][0-9]_*.ipynb"))


def _edition(notebook: Path) -> str | None:
    """A digest of the cells' text, which running and saving a notebook leave alone."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        return hashlib.sha256("\0".join("".join(cell["source"]) for cell in cells).encode()).hexdigest()
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _copied_editions(record: Path) -> dict[str, str | None]:
    try:
        return dict(json.loads(record.read_bytes())["editions"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from None


def copy_chapters(folder: Path) -> list[str]:
    """Copy the chapters that ``folder`` lacks, and return what the student should be told.

    The record of what was copied tells a newer chapter apart from one that the student edited.
    """
    make_folder(folder)
    recorded = _copied_editions(folder / _RECORD)
    editions, messages = dict(recorded), []
    for chapter in chapters():
        target, latest = folder / chapter.name, _edition(chapter)
        advice = "Yours is untouched; to get the other, rename yours and run this again."
        if not os.path.lexists(target):
            write_new(target, chapter.read_bytes(), overwrite=False)
            editions[chapter.name] = latest
            messages.append(f"Copied {chapter.name}")
        elif _edition(target) == latest:
            editions[chapter.name] = latest
        elif chapter.name not in editions:
            messages.append(f"{chapter.name} differs from the packaged chapter, which may be newer. {advice}")
        elif editions[chapter.name] != latest:
            messages.append(f"A newer version of {chapter.name} exists. {advice}")
    if editions != recorded:
        write_new(folder / _RECORD, json.dumps({"format": 1, "editions": editions}, indent=1).encode(), True)
    return messages
