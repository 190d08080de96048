"""``bltools lab``: JupyterLab on the student's own copies of the chapters."""

import argparse
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

from ..errors import InputError
from ._course import START, copy_chapters

_OWN_OPTIONS = ("-h", "--help", "--copy-only", "--update")


def split_arguments(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Ours, and JupyterLab's. Only the first word can be DIR, or the 9000 of "--port 9000" would be."""
    ours = [argument for argument in arguments if argument in _OWN_OPTIONS]
    others = [argument for argument in arguments if argument not in _OWN_OPTIONS]
    has_folder = bool(others) and not others[0].startswith("-")
    return others[:has_folder] + ours, others[has_folder:]


def _is_refused_as_root(jupyter: list[str]) -> bool:
    """Whether JupyterLab would stop for being root. It says so only at the end of a page of logging."""
    if not hasattr(os, "geteuid") or os.geteuid() != 0:
        return False
    if any(
        word in argument for argument in jupyter for word in ("--allow", "allow_root", "config", "--version")
    ):
        return False
    from jupyter_core.paths import jupyter_config_path
    from traitlets.config import Application

    settings = Application()
    for name in ("jupyter", "jupyter_server", "jupyter_notebook", "jupyter_lab"):
        settings.load_config_file(f"{name}_config", path=[os.getcwd(), *jupyter_config_path()])
    return not any(settings.config[app].get("allow_root") for app in ("ServerApp", "NotebookApp", "LabApp"))


def _run(options: argparse.Namespace) -> int:
    if not options.copy_only and _is_refused_as_root(options.jupyter):
        raise InputError(
            "JupyterLab will not start as root; run this as an ordinary user, or add --allow-root"
        )
    folder = Path(options.folder).expanduser().resolve()
    print(*copy_chapters(folder, options.update), f"The chapters are in {folder}", sep="\n", flush=True)
    if options.copy_only:
        return 0
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder}"]
    command += [f"--LabApp.default_url=/lab/tree/{START}", *options.jupyter]
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for JupyterLab to handle
    return subprocess.run(command).returncode


def add_command(commands: Any) -> None:
    parser = commands.add_parser(
        "lab",
        help="copy the chapters to a folder and open them",
        description="No file is ever overwritten. Further options, written after DIR, go to JupyterLab.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "folder", nargs="?", default="bltools-chapters", metavar="DIR", help="default: %(default)s"
    )
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    parser.add_argument("--update", action="store_true", help="put each newer chapter beside your copy of it")
    parser.set_defaults(run=_run)
