"""Keeping the questions on a notebook's page the same as those being marked."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

_shown: defaultdict[str, list[tuple[str, Any]]] = defaultdict(
    list
)  # by exercise: each output's seed and handle


def show(key: str, seed: str, markdown: str, text: str, record: Mapping[str, Any] | None) -> None:
    from IPython.display import display

    handle = display(
        {"text/markdown": markdown, "text/plain": text}, raw=True, metadata=record, display_id=True
    )
    _shown[key] = [*_shown[key][-20:], (seed, handle)]


def replace_other_seeds(seed: str, questions: Mapping[str, str]) -> None:
    """Rewrite what is on the page for any other seed, verdicts included."""
    for key, markdown in questions.items():
        for old, handle in _shown[key]:
            if old != seed and handle is not None:
                handle.update({"text/markdown": markdown, "text/plain": markdown}, raw=True)
        _shown[key] = [(seed, handle) for _, handle in _shown[key]]
