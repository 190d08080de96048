"""Copy whatever a student saved among the originals in notebooks/ to their own folder, and say so.

Nothing in notebooks/ is changed: that is left to the student, with a command that can be undone.
"""

import hashlib
import itertools
import os
import subprocess
import sys
from pathlib import Path

from bltools._core.saving import make_folder, write_new
from bltools.cli._course import NAMES, names_beside
from bltools.errors import InputError


def _changed_by_git(originals: Path) -> list[Path] | None:
    """What differs from the published course, or None if this is no git checkout."""

    def git(*arguments: str) -> list[str]:
        output = subprocess.run(["git", *arguments], cwd=originals, capture_output=True, check=True).stdout
        return os.fsdecode(output).split("\0")[:-1]

    if not (originals.parent / ".git").exists():
        return None
    try:
        edited = git("diff", "-z", "--name-only", "--relative", "HEAD")
        return [originals / name for name in edited + git("ls-files", "-z", "--others", "--exclude-standard")]
    except (OSError, subprocess.CalledProcessError):
        return None


def _changed_by_sight(originals: Path) -> list[Path]:
    """Files that are no chapter, and chapters with the details of a kernel that Jupyter adds on saving."""
    files = [path for path in originals.rglob("*") if path.is_file()]
    return [
        path
        for path in files
        if not any(part.startswith((".", "__")) for part in path.relative_to(originals).parts)
        and (path.name not in NAMES or b'"codemirror_mode"' in path.read_bytes())
    ]


def keep_work(originals: Path, own: Path) -> list[str]:
    """Return what the student should be told. Running it again copies nothing twice."""
    by_git = _changed_by_git(originals)
    messages = []
    for path in sorted(filter(Path.is_file, _changed_by_sight(originals) if by_git is None else by_git)):
        name, content = path.relative_to(originals), path.read_bytes()
        # The note is what stops a second copy once the student has gone on working in the first.
        note = own / ".kept" / hashlib.sha256(os.fsencode(name) + content).hexdigest()
        target = own / os.fsdecode(note.read_bytes()) if note.is_file() else None
        if target is None or not target.is_file():
            places = itertools.chain([own / name], names_beside(own / name, "mine"))
            target = next(place for place in places if not os.path.lexists(place))
            make_folder(target.parent)
            write_new(target, content, overwrite=False)
            make_folder(note.parent)
            write_new(note, os.fsencode(target.relative_to(own)), overwrite=True)
        messages.append(f"Your work in {originals.name}/{name} is copied to {target}")
    if messages and by_git is not None:
        messages.append(
            "Go on in the copies. So that git pull works, put the originals back with: "
            f"git stash push --include-untracked -- {originals.name}"
        )
    return messages


if __name__ == "__main__":
    try:
        for message in keep_work(Path(sys.argv[1]), Path(sys.argv[2])):
            print(message)
    except (InputError, OSError) as error:
        sys.exit(f"Your work in {sys.argv[1]} is untouched, but could not be copied: {error}")
