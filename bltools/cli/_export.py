"""``bltools export``: the chapters as web pages."""

import argparse
from pathlib import Path
from typing import Any

from ._shell import typed_text


def _run(options: argparse.Namespace) -> int:
    from ._site.build import export_chapters  # nbconvert is slow to load

    print(
        f"Open {export_chapters(Path(options.folder).expanduser(), options.overwrite, options.seed).resolve()}"
    )
    return 0


def add_command(commands: Any) -> None:
    parser = commands.add_parser("export", help="write the chapters as live web pages, in a minute or two")
    parser.add_argument(
        "folder", nargs="?", default="bltools-html", metavar="DIR", help="default: %(default)s"
    )
    parser.add_argument("--overwrite", action="store_true", help="replace pages that are there already")
    parser.add_argument(
        "--seed", type=typed_text, default="0", help="for the exercises; default: %(default)s"
    )
    parser.set_defaults(run=_run)
