"""What the commands share: text from the command line, and where their output goes."""

import argparse
import ast
import os
import re
import shlex
import sys
from collections.abc import Iterable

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


def tell(kind: str, message: str) -> None:
    print(f"bltools: {kind}:", *message.split(), file=sys.stderr)


def _quoted(text: str) -> str:
    """A comma at the end is quoted, or it would be taken for the sentence's."""
    quoted = shlex.quote(text)
    return f"'{text}'" if quoted == text and not text[-1:].isalnum() else quoted


def as_options(message: str, names: Iterable[str]) -> str:
    """Turn advice such as ``columns=['x', 'u']`` into what is typed in a shell."""

    def option(found: re.Match[str]) -> str:
        flag = "--" + found["name"].replace("_", "-")
        if found["value"] is None:
            return flag if found["sign"] or "_" in found["name"] else found[0]
        try:
            value = ast.literal_eval(found["value"])
        except (ValueError, SyntaxError):
            return found[0]
        if isinstance(value, dict):
            value = [f"{name}={unit}" for name, unit in value.items()]
        text = ",".join(item or "" for item in value) if isinstance(value, list) else str(value)
        return flag if value is True and found["name"] != "gauge" else f"{flag} {_quoted(text)}"

    value = r"\[.*?['e]\]|\{.*?\}|'[^']*'|True|False|\d+(?:\.\d+)?(?:e[-+]?\d+)?"
    return re.sub(
        rf"(?<![\w'/.-])(?P<name>{'|'.join(names)})\b(?:(?P<sign>=)(?P<value>{value})?)?", option, message
    )


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--overwrite", action="store_true", help="replace the output file")


def write_output(text: str, options: argparse.Namespace) -> None:
    print(saved_or_text(text, options.output, options.overwrite) or "", end="", flush=True)
