"""A line that says how far a long job has got. It appears after a second, and goes when the job ends."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from ..errors import listening

_Item = TypeVar("_Item")
_DELAY = 1.0
_is_shown: ContextVar[bool] = ContextVar("is_shown", default=False)


def _line() -> tuple[Callable[[str], object], float]:
    """What writes the line, or clears it when given nothing, and how often that may be done."""
    shell: Any = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel"):
        if listening.get() is not None:  # an explorer says for itself when it is busy
            return len, _DELAY
        # An empty output now, so that a notebook stores the same whether or not the job was slow.
        handle = sys.modules["IPython.display"].display({}, raw=True, display_id=True)
        return lambda text: handle.update({"text/plain": text} if text else {}, raw=True), 0.25
    if sys.stderr is None:
        return len, _DELAY
    if sys.stderr.isatty():
        return lambda text: print(f"\r{text:<70}\r", end="", file=sys.stderr, flush=True), 0.1
    return lambda text: text and print(text, file=sys.stderr, flush=True), 5.0


@contextmanager
def progress(task: str) -> Iterator[Callable[[str], None]]:
    """Yield a function to call with the present state. A job inside another stays silent."""
    if _is_shown.get():
        yield lambda _: None
        return
    (write, interval), due, has_written = _line(), time.monotonic() + _DELAY, False

    def report(state: str) -> None:
        nonlocal due, has_written
        if time.monotonic() >= due:
            write(f"{task}: {state}")
            due, has_written = time.monotonic() + interval, True

    token = _is_shown.set(True)
    try:
        yield report
    finally:
        _is_shown.reset(token)
        if has_written:
            write("")


def each(task: str, work: Callable[[_Item], Any], items: Sequence[_Item]) -> list[Any]:
    """The work's result for every item."""
    results = list[Any]()
    with progress(task) as report:
        for item in items:
            report(f"{len(results) + 1} of {len(items)}")
            results.append(work(item))
    return results
