"""Exercises whose answer is a number."""

import itertools
import math
import re
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any, NamedTuple

from ..._core.slips import without_slips
from .exercise import AIR, Exercise, Statement, Verdict, _Markdown
from .seeds import Choices
from .typed import UnreadableError, readings


class Key(NamedTuple):
    """The package's answer, and what each classic mistake and each other sound method would give instead."""

    answer: Any
    mistakes: Mapping[str, Any]
    methods: Mapping[str, Any] = {}  # each name follows "by", as in "by eq. 31"


class Steps:
    """Records a worked solution as it is calculated. Its last step is its result."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.result = math.nan

    def __call__(self, description: str, value: Any, unit: str = "") -> float:
        self.result = float(value)
        self.lines.append(f"{description}: **{self.result:.4g}** {unit}".strip())
        return self.result

    def by_trial(
        self, name: str, outcome: str, find: Callable[[float], Any], aim: float, *tries: float
    ) -> float:
        """Two guesses, then linear interpolation, as one would do it by hand."""
        points = list(tries)
        values = [self(f"Try {name} = {point:.4g}. {outcome}", find(point)) for point in points]
        while abs(values[-1] / aim - 1) > 1e-3 and len(points) < 12:
            slope = (values[-1] - values[-2]) / (points[-1] - points[-2])
            points.append(max(points[-1] + (aim - values[-1]) / slope, points[-1] / 2))
            values.append(self(f"Interpolate, and try {points[-1]:.4g}. {outcome}", find(points[-1])))
        return points[-1]


class Calculation(Exercise):
    def __init__(
        self, statement: Statement, unit: str, work: Callable[..., Key], number: int, seed: str
    ) -> None:
        super().__init__(statement, number, seed)
        self._unit, self._work = unit, work

    @cached_property
    def _worked(self) -> tuple[Key, Steps]:
        steps = Steps()
        with without_slips():  # the classic mistakes are made on purpose
            return self._work(steps, **self.givens), steps

    @property
    def question(self) -> str:
        text = re.sub(
            r"@(\w+)", lambda match: f"{self.givens[match[1]]:g}".replace("-", "−"), self._statement.question
        )
        asked = f"*Answer{f' in {self._unit},' * bool(self._unit)} to within {self.tolerance:.0%}.*"
        return " ".join(filter(None, [text, self._statement.gas, asked]))

    def _key(self) -> tuple[float, str]:
        return float(self._worked[0].answer), self._unit

    def _turning_points(self) -> list[float]:
        right, mistakes, methods = self._worked[0]
        named = [float(value) for value in (*mistakes.values(), *methods.values()) if value]
        centres = [*named, -right, *(right * 10.0**power for power in range(-6, 7))]
        ties = [2 * a * b / (a + b) for a, b in itertools.combinations(named, 2) if a * b > 0]
        return [float(one * (1 + side * self.tolerance)) for one in centres for side in (-1, 1)] + ties

    def _marked(self, answer: Any) -> Verdict:
        try:
            verdicts = [self._of_number(one) for one in readings(answer, self._unit)]
        except UnreadableError as error:
            return Verdict("unanswered", str(error))
        return next(filter(None, verdicts), verdicts[-1])

    def _of_number(self, given: float) -> Verdict:
        right, mistakes, methods = self._worked[0]
        ours = f"{right:.4g} {self._unit}".strip()
        if abs(given / right - 1) <= self.tolerance:
            return Verdict("right", f"Right. The package gives {ours}.")
        known = {Verdict("wrong", f"Not right. {message}"): value for message, value in mistakes.items()} | {
            Verdict(
                "right", f"Right, by {name}. That is a sound method; the one intended gives {ours}."
            ): value
            for name, value in methods.items()
        }
        misses = {verdict: abs(given / value - 1) for verdict, value in known.items() if value}
        if min(misses.values(), default=math.inf) <= self.tolerance:
            return min(misses, key=misses.__getitem__)
        if abs(-given / right - 1) <= self.tolerance:
            return Verdict("wrong", "Not right. The size is correct, but check the sign.")
        if any(abs(given / right / 10.0**power - 1) <= self.tolerance for power in range(-6, 7)):
            return Verdict("wrong", "Not right. It is out by a power of ten: check the units.")
        return Verdict(
            "wrong", f"Not right: too {'high' if given > right else 'low'}. There is a hint() if you want it."
        )

    def solution(self) -> str:
        key, steps = self._worked
        lines = [f"{index}. {line}" for index, line in enumerate(steps.lines, start=1)]
        return _Markdown(
            "\n".join([*lines, "", f"The package gives {f'{key.answer:.4g} {self._unit}'.strip()}."])
        )


def calculation(
    title: str,
    question: str,
    *,
    hint: str,
    unit: str = "",
    tolerance: float = 0.02,
    gas: str = AIR,
    **choices: Choices,
) -> Callable[[Callable[..., Key]], Callable[[int, str], Exercise]]:
    """Decorate ``work(step, **givens)``, which calculates by hand and returns the package's Key.

    The names of ``work`` and of the givens decide a seed's numbers, so they must not change.
    """

    def define(work: Callable[..., Key]) -> Callable[[int, str], Exercise]:
        return partial(
            Calculation, Statement(work.__name__, title, question, hint, tolerance, choices, gas), unit, work
        )

    return define
