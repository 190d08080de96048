"""What the commands share: text from the command line, and where their output goes."""

import argparse
import os

from .._core.saving import saved_or_text


def typed_text(argument: str) -> str:
    """An argument as it was typed. A C locale hands on the bytes of an accent undecoded."""
    if not any("\udc80" <= letter <= "\udcff" for letter in argument):
        return argument
    try:
        return os.fsencode(argument).decode()
    except UnicodeError:
        raise argparse.ArgumentTypeError(
            f"{argument!a} is not UTF-8; set LANG to your terminal's encoding"
        ) from None


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--overwrite", action="store_true", help="replace the output file")


def write_output(text: str, options: argparse.Namespace) -> None:
    print(saved_or_text(text, options.output, options.overwrite) or "", end="", flush=True)
