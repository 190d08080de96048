"""Writing a file without losing one: nothing is replaced unasked, or left half written."""

import os
import secrets
import shutil
from pathlib import Path

from ..errors import InputError

PathLike = str | os.PathLike[str]


def saved_or_text(text: str, path: PathLike | None, overwrite: bool) -> str | None:
    if path is None:
        return text
    write_new(path, text.encode(errors="replace"), overwrite)
    return None


def _create(path: Path, content: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()
        raise


def _replace(path: Path, content: bytes) -> None:
    """By way of a second file, so that a full disk leaves the old one whole."""
    if not path.is_file() or not os.access(path, os.W_OK) or not os.access(path.resolve().parent, os.W_OK):
        path.write_bytes(content)  # a device or a pipe; or, if it is read-only, the error
        return
    path = path.resolve()
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    _create(draft, content)
    try:
        shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_new(path: PathLike, content: bytes, overwrite: bool) -> None:
    """Write a file, refusing to replace one unless asked."""
    try:
        (_replace if overwrite and os.path.lexists(path) else _create)(Path(path), content)
    except FileExistsError:
        raise InputError(f"{path} exists already; choose another name or pass overwrite=True") from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}") from None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from None
