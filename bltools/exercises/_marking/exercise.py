"""What a student meets: a question, a verdict, a hint and a solution."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, Literal

from .seeds import Choices, draw

_LOOKS = {"right": ("✓", "#009e73"), "wrong": ("✗", "#d55e00"), "unanswered": ("○", "#888888")}


@dataclass(frozen=True)
class Verdict:
    """The outcome of a check. It is true only for a right answer.

    Parameters
    ----------
    status : str
        "right", "wrong" or "unanswered".
    message : str
        What the student is told.
    """

    status: Literal["right", "wrong", "unanswered"]
    message: str

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {_LOOKS[self.status][1]};padding:4px 10px"
        return f'<div class="mathjax_ignore tex2jax_ignore" style="{style}">{escape(repr(self))}</div>'


class _Markdown(str):
    """Text that Jupyter typesets."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Statement:
    """The words of an exercise. In ``question``, @name stands for the student's value of that given."""

    key: str
    title: str
    question: str
    hint: str
    tolerance: float
    choices: Mapping[str, Choices]


class Exercise(ABC):
    """One question with one student's numbers, which are in ``givens``. Get it from a ``Sheet``.

    Parameters
    ----------
    statement : Statement
        Its words, tolerance and ranges.
    number : int
        Its place on the sheet, from 1.
    seed : str
        What picks the numbers.
    """

    title: str
    tolerance: float
    givens: dict[str, float]

    def __init__(self, statement: Statement, number: int, seed: str) -> None:
        self._statement, self._number, self._seed = statement, number, seed
        self.title, self.tolerance = statement.title, statement.tolerance
        self.givens = self._drawn(0)

    def _drawn(self, trial: int) -> dict[str, float]:
        key = f"{self._statement.key}/{self._seed}/{trial}"
        return {name: draw(f"{key}/{name}", choices) for name, choices in self._statement.choices.items()}

    @property
    @abstractmethod
    def question(self) -> str:
        """The question, in Markdown."""

    @abstractmethod
    def check(self, answer: Any) -> Verdict:
        """Mark an answer.

        Parameters
        ----------
        answer : float or callable
            A number in the unit that the question asks for, or the function itself. ``...`` or None means
            that there is none yet.

        Returns
        -------
        Verdict
            Right or wrong, naming the mistake if it is a classic one.
        """

    @abstractmethod
    def solution(self) -> str:
        """Show how it is done.

        Returns
        -------
        str
            The worked solution, in Markdown.
        """

    @abstractmethod
    def _key(self) -> tuple[float, str]:
        """The answer for ``givens``, and its unit."""

    def hint(self) -> str:
        """Ask for a nudge.

        Returns
        -------
        str
            The hint, in Markdown.
        """
        return _Markdown(f"*Hint.* {self._statement.hint}")

    def __repr__(self) -> str:
        return f"Exercise {self._number}: {self.title}. {self.question}"

    def _repr_markdown_(self) -> str:
        return f"**Exercise {self._number} · {self.title}.** {self.question}"


def key_of(exercise: Exercise) -> tuple[float, str]:
    """The answer and its unit, for a teacher's key."""
    return exercise._key()
