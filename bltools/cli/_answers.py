"""``bltools answers``: the exercises' answers for a class."""

import argparse
from typing import Any

from ._class_list import read_seeds
from ._shell import add_output, tell, typed_text, write_output


def _run(options: argparse.Namespace) -> int:
    from ..exercises import CHAPTERS, answer_key

    listed, remark = read_seeds(options.file, options.column) if options.file else ([], "")
    write_output(answer_key([*options.seeds, *listed], options.chapter or CHAPTERS), options)
    if remark:
        tell("note", remark)
    return 0


def add_command(commands: Any) -> None:
    parser = commands.add_parser(
        "answers",
        help="write the exercises' answers for a list of seeds as CSV",
        description="Students can run this too: the exercises are practice, not a secure examination.",
    )
    parser.add_argument("seeds", nargs="*", type=typed_text, metavar="SEED", help="such as student numbers")
    parser.add_argument("--file", metavar="FILE", help="more seeds: one on each line, or a class list")
    parser.add_argument(
        "--column", type=typed_text, metavar="NAME", help="of the class list, by heading or place"
    )
    parser.add_argument("--chapter", action="append", metavar="NAME", help="such as young; default: all")
    parser.add_argument("--c", action="append", dest="chapter", help=argparse.SUPPRESS)  # short for --chapter
    add_output(parser)
    parser.set_defaults(run=_run)
