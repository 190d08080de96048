"""Exercises whose answer is one of several statements."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any

from .exercise import Exercise, Statement, Verdict, _Markdown
from .seeds import draw
from .typed import UnreadableError, readings


class Concept(Exercise):
    """``reasons`` maps each choice to why it is right or wrong. The first is the right one."""

    def __init__(self, statement: Statement, reasons: Mapping[str, str], number: int, seed: str) -> None:
        super().__init__(statement, number, seed)
        self._reasons, self._right = reasons, next(iter(reasons))

    @cached_property
    def _choices(self) -> list[str]:
        """In the seed's order, which rewording a choice leaves alone."""
        key = f"{self._statement.key}/{self._seed}"
        order = sorted(range(len(self._reasons)), key=lambda i: draw(f"{key}/{i}", (0, 10**9, 1)))
        return [list(self._reasons)[i] for i in order]

    @property
    def question(self) -> str:
        choices = "".join(f"\n{number}. {choice}" for number, choice in enumerate(self._choices, start=1))
        return f"{self._statement.question} *Answer with the number of your choice.*\n{choices}"

    def _key(self) -> tuple[float, str]:
        return self._choices.index(self._right) + 1, "choice"

    def _turning_points(self) -> list[float]:
        return [
            number + side for number in range(1, len(self._choices) + 1) for side in (-(2.0**-20), 2.0**-20)
        ]

    def _marked(self, answer: Any) -> Verdict:
        if isinstance(answer, str):
            answer = answer.strip(" ().").lower()
            answer = {"a": 1, "b": 2, "c": 3, "d": 4, "e": 5}.get(answer, answer)
        try:
            number = readings(answer, "")[0]
        except UnreadableError:
            number = 0
        if number not in range(1, len(self._choices) + 1):
            return Verdict("unanswered", f"Give the number of one choice, from 1 to {len(self._choices)}.")
        choice = self._choices[int(number) - 1]
        if choice == self._right:
            return Verdict("right", f"Right. {self._reasons[choice]}")
        return Verdict("wrong", f"Not right. {self._reasons[choice]}")

    def solution(self) -> str:
        return _Markdown(
            "\n".join(
                f"{number}. **{'Right' if choice == self._right else 'Wrong'}.** {self._reasons[choice]}"
                for number, choice in enumerate(self._choices, start=1)
            )
        )


def concept(
    key: str, title: str, question: str, *, hint: str, right: tuple[str, str], wrong: Mapping[str, str]
) -> Callable[[int, str], Exercise]:
    """Choices are Markdown, and their reasons plain text.

    The ``key`` and the choices' number and order decide a seed's answer, so they must not change.
    """
    return partial(Concept, Statement(key, title, question, hint, 0.0, {}), {right[0]: right[1], **wrong})
