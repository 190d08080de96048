"""Exercises as forms that mark themselves. Python works out every verdict, and the page only looks one up."""

import json
import re
from html import escape
from typing import Any

from ...exercises import Exercise, Sheet
from ...exercises._marking.exercise import verdict_table
from .prose import markdown


def _folded(title: str, text: str) -> str:
    return f"<details><summary>{title}</summary>{markdown(text)}</details>"


def _form(number: int, exercise: Exercise) -> str:
    question = markdown(
        f"**Exercise {number} · {exercise.title.rstrip('.')}{'.' * (exercise.title[-1] != '?')}** {exercise.question}"
    )
    if (table := verdict_table(exercise)) is None:
        answer = "<aside>A function can be marked only in the notebook.</aside>"
    else:
        answer = (
            f'<form data-verdicts="{escape(json.dumps(table, allow_nan=False))}">'
            f'<input type="text" spellcheck="false" autocomplete="off" aria-label="Answer to exercise {number}">'
            '<button>Check</button><output role="status"></output></form>'
        )
    helps = _folded("Hint", exercise.hint().removeprefix("*Hint.* ")) + _folded(
        "Solution", exercise.solution()
    )
    return f'<section class="exercise">{question}{answer}{helps}</section>'


class Questions:
    """Stands in for a notebook's exercise cells, as they are met in order."""

    def __init__(self, seed: str) -> None:
        self._seed, self._left = seed, dict[int, Exercise]()

    def instead_of(self, cell: dict[str, Any]) -> str | None:
        source = "".join(cell["source"])
        if cell["cell_type"] != "code":
            if "## Exercises" not in source:
                return None
            rest = "\n\n".join(
                part for part in source.split("\n\n") if "seed" not in part and "sheet[" not in part
            )
            words = f"These are the numbers for seed {escape(self._seed)}. For numbers of your own, use the notebook."
            return f"{markdown(rest)}<p>{words}</p>"
        if made := re.search(r'^sheet = bl\.exercises\.Sheet\("(\w+)"', source, re.MULTILINE):
            self._left = dict(Sheet(made[1], self._seed))
            return ""
        if asked := re.search(r"^sheet\[(\d+)\]", source, re.MULTILINE):
            exercise = self._left.pop(int(asked[1]), None)
            return "" if exercise is None else _form(int(asked[1]), exercise)
        return None
