"""``bltools answers``: the exercises' answers for a class."""

import argparse
from typing import Any

from ..flow._files.rows import read_lines
from ._shell import add_output, typed_text, write_output


def _run(options: argparse.Namespace) -> int:
    from ..exercises import CHAPTERS, answer_key

    seeds = [*options.seeds, *(read_lines(options.file) if options.file else ())]
    write_output(answer_key(seeds, options.chapter or CHAPTERS), options)
    return 0


def add_command(commands: Any) -> None:
    parser = commands.add_parser(
        "answers",
        help="write the exercises' answers for a list of seeds as CSV",
        description="Students can run this too: the exercises are practice, not a secure examination.",
    )
    parser.add_argument("seeds", nargs="*", type=typed_text, metavar="SEED", help="such as student numbers")
    parser.add_argument("--file", metavar="FILE", help="more seeds, one on each line")
    parser.add_argument("--chapter", action="append", metavar="NAME", help="such as young; default: all")
    add_output(parser)
    parser.set_defaults(run=_run)
