"""What a student meets: a question, a verdict, a hint and a solution."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any, Literal

from . import page
from .record import record_of
from .seeds import Choices, draw

AIR = "The gas is air: γ = 1.4, R = 287 J/(kg K), cp = 1005 J/(kg K), Pr = 0.72, and Sutherland's viscosity."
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
    _exercise: "Exercise | None" = field(default=None, compare=False, kw_only=True)
    _record: Mapping[str, Any] | None = field(default=None, compare=False, kw_only=True)

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {_LOOKS[self.status][1]};padding:4px 10px"
        return f'<div class="mathjax_ignore tex2jax_ignore" style="{style}">{escape(repr(self))}</div>'

    def _ipython_display_(self) -> None:
        """Under the question that was marked, so that the two cannot part."""
        if self._exercise is None:
            from IPython.display import display

            display(
                {"text/html": self._repr_html_(), "text/plain": repr(self)}, raw=True, metadata=self._record
            )
        else:
            self._exercise._show(
                " ".join(self._repr_html_().split()).replace("$", "&#36;"), repr(self), self._record
            )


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
    gas: str = ""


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
    _companions: Sequence["Exercise"] = ()  # the rest of its sheet
    _chapter = ""
    _repeats_question = True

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

    def check(self, answer: Any, *decimals: int) -> Verdict:
        """Mark an answer. In a notebook the verdict shows the question too.

        Parameters
        ----------
        answer : float, str or callable
            A number in the unit that the question asks for; text such as "462,5 K" or "76%"; the number of a
            choice; or the function itself. ``...`` or None means that there is none yet.
        *decimals : int
            What follows a decimal comma that was typed without quotes.

        Returns
        -------
        Verdict
            Right or wrong, naming a classic mistake or another sound method. If the answer cannot be read, it
            is "unanswered", and says why.
        """
        answer = (answer, *decimals) if decimals else answer
        if answer is None or answer is ...:
            verdict = Verdict("unanswered", "Not answered yet. Put your answer in place of the dots.")
        else:
            verdict = self._marked(answer)
        record = record_of(self._chapter, self._seed, self._number, answer, verdict.status)
        return replace(verdict, _exercise=self if self._repeats_question else None, _record=record)

    @abstractmethod
    def _marked(self, answer: Any) -> Verdict:
        """The verdict on an answer that has been given."""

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

    def _turning_points(self) -> list[float]:
        """The answers at which the verdict may change; none if the answer is no number."""
        return []

    def hint(self) -> str:
        """Ask for a nudge.

        Returns
        -------
        str
            The hint, in Markdown.
        """
        return _Markdown(f"*Hint.* {self._statement.hint}")

    @property
    def _headline(self) -> str:
        return self.title if self.title.endswith("?") else f"{self.title}."

    def __repr__(self) -> str:
        return f"Exercise {self._number}: {self._headline} {self.question}"

    def _repr_markdown_(self) -> str:
        return f"**Exercise {self._number} · {self._headline}** {self.question}"

    def _ipython_display_(self) -> None:
        self._show("", repr(self))

    def _show(self, verdict: str, text: str, record: Mapping[str, Any] | None = None) -> None:
        take_over_page(self._companions)
        page.show(
            self._statement.key, self._seed, f"{self._repr_markdown_()}\n\n{verdict}".strip(), text, record
        )


def gather(chapter: str, exercises: Sequence[Exercise]) -> None:
    """Tell a sheet's exercises of each other."""
    for exercise in exercises:
        exercise._chapter, exercise._companions = chapter, exercises


def take_over_page(exercises: Sequence[Exercise]) -> None:
    if exercises:
        page.replace_other_seeds(
            exercises[0]._seed, {one._statement.key: one._repr_markdown_() for one in exercises}
        )


def key_of(exercise: Exercise) -> tuple[float, str]:
    """The answer and its unit, for a teacher's key."""
    return exercise._key()


def verdict_table(exercise: Exercise) -> dict[str, Any] | None:
    """The verdict on every number, as one for each stretch between ``bounds``: enough to mark without Python."""
    if not (points := sorted(set(exercise._turning_points()))):
        return None
    bounds, verdicts = list[float](), list[tuple[str, str]]()
    edges = [points[0] - abs(points[0]) - 1, *points, points[-1] + abs(points[-1]) + 1]
    for low, high in itertools.pairwise(edges):
        verdict = exercise._marked((low + high) / 2)
        if not verdicts or (verdict.status, verdict.message) != verdicts[-1]:
            bounds.append(low)
            verdicts.append((verdict.status, verdict.message))
    unit = key_of(exercise)[1].removesuffix("choice")
    worded = [(status, message.replace("hint()", "hint")) for status, message in verdicts]
    return {
        "unit": unit,
        "bounds": bounds[1:],
        "verdicts": worded,
        "unreadable": f"Type one number{f', in {unit}' * bool(unit)}.",
    }
