"""Finding the chapters, and copying them to a student's folder without ever replacing a file."""

import hashlib
import itertools
import json
import os
from collections.abc import Iterator
from pathlib import Path

from .._core.saving import make_folder, write_new

# Listed, so that a notebook of the user's own in the same folder is never taken for a chapter.
NAMES = (
    "00_start_here.ipynb",
    "00a_laminar_primer.ipynb",
    "01_lecture_notes.ipynb",
    "02_van_driest.ipynb",
    "03_young.ipynb",
    "04_cohen_reshotko.ipynb",
    "04a_turbulent_primer.ipynb",
    "05_turbulent_plate.ipynb",
    "06_transpiration.ipynb",
    "07_curved_surfaces.ipynb",
    "08_pipes.ipynb",
    "09_your_own_body.ipynb",
    "10_hot_air.ipynb",
    "11_transition.ipynb",
    "12_wing_section.ipynb",
    "13_rocket_nozzle.ipynb",
    "14_nose_cone.ipynb",
)
START = NAMES[0]
_RECORD = ".bltools-chapters.json"


def chapters() -> list[Path]:
    """The notebooks inside an installed wheel, or beside the package in a checkout."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "_chapters" if (package / "_chapters").is_dir() else package.parent / "notebooks"
    return [folder / name for name in NAMES if (folder / name).is_file()]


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


def names_beside(path: Path, tag: str) -> Iterator[Path]:
    """The names 03_young.new.ipynb, 03_young.new2.ipynb and so on, for the tag "new"."""
    for number in itertools.count(1):
        yield path.with_name(f"{path.stem}.{tag}{number if number > 1 else ''}{path.suffix}")


def copy_chapters(folder: Path, update: bool = False) -> list[str]:
    """Copy the chapters that ``folder`` lacks, and return what the student should be told.

    The record of what was copied tells a newer chapter apart from one that the student edited.
    With ``update``, a newer chapter is put beside the student's.
    """
    make_folder(folder)
    recorded = _copied_editions(folder / _RECORD)
    editions, messages, outdated = dict(recorded), [], False
    for chapter in chapters():
        target, latest = folder / chapter.name, _edition(chapter)
        if os.path.lexists(target):
            copies = [target, *folder.glob(f"{chapter.stem}.new*.ipynb")]
            editions |= {copy.name: latest for copy in copies if _edition(copy) == latest}
            if any(editions.get(copy.name) == latest for copy in copies):
                continue
            if not update:
                outdated = True
                messages.append(
                    f"A newer version of {chapter.name} exists."
                    if chapter.name in editions
                    else f"{chapter.name} differs from the packaged chapter, which may be newer."
                )
                continue
            target = next(name for name in names_beside(target, "new") if not os.path.lexists(name))
        write_new(target, chapter.read_bytes(), overwrite=False)
        editions[target.name] = latest
        messages.append(f"Copied {target.name}")
    if editions != recorded:
        write_new(folder / _RECORD, json.dumps({"format": 1, "editions": editions}, indent=1).encode(), True)
    advice = "Your copies are untouched. Run this again with --update to get the new ones beside them."
    return messages + [advice] * outdated
