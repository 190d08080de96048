"""Exercises in which the student writes a function."""

import inspect
import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from .exercise import AIR, Exercise, Statement, Verdict, _Markdown
from .seeds import Choices

Function = Callable[..., Any]
_TRIALS = 6


class Programming(Exercise):
    _repeats_question = False  # it is the same for every seed

    def __init__(
        self,
        statement: Statement,
        worked: Function,
        reference: Function,
        mistakes: Mapping[str, Function],
        number: int,
        seed: str,
    ) -> None:
        super().__init__(statement, number, seed)
        self._worked, self._reference, self._mistakes = worked, reference, mistakes

    def _call(self, values: Any) -> str:
        return f"{self._worked.__name__}({', '.join(map(str, values))})"

    @property
    def question(self) -> str:
        return (
            f"Write `{self._call(self.givens)}`. {self._statement.question} {self._statement.gas} "
            f"*It is tried on {_TRIALS} cases, to within {self.tolerance:.0%}.*"
        )

    def _key(self) -> tuple[float, str]:
        return float(self._reference(*self.givens.values())), f"from {self._call(self.givens)}"

    def _marked(self, answer: Any) -> Verdict:
        unanswered = Verdict("unanswered", "Not answered yet. Make the function return its result.")
        if not callable(answer):
            name = self._worked.__name__
            return Verdict("unanswered", f"Give the function itself, without calling it: check({name}).")
        trials, results = [tuple(self._drawn(trial).values()) for trial in range(_TRIALS)], []
        for trial in trials:
            try:
                if (result := answer(*trial)) is None or result is ...:
                    return unanswered
                results.append(float(np.asarray(result).item()))
            except Exception as error:  # the student's own bug is the feedback
                fault = f"{type(error).__name__}: {error}"
                return Verdict("wrong", f"Not right. {self._call(trial)} did not give one number. {fault}")

        def errors(function: Function) -> Any:
            return np.nan_to_num(np.abs(np.divide(results, [function(*t) for t in trials]) - 1), nan=np.inf)

        if (missed := errors(self._reference)).max() <= self.tolerance:
            return Verdict("right", f"Right, in all {_TRIALS} cases.")
        for message, mistaken in self._mistakes.items():
            if errors(mistaken).max() <= self.tolerance:
                return Verdict("wrong", f"Not right. {message}")
        worst = int(np.argmax(missed))
        expected = self._reference(*trials[worst])
        return Verdict(
            "wrong",
            f"Not right. {self._call(trials[worst])} gives {results[worst]:.4g}, and should give {expected:.4g}.",
        )

    def solution(self) -> str:
        source = inspect.getsource(self._worked)
        code = re.sub(r": float| -> \w+", "", source[source.index(f"def {self._worked.__name__}(") :])
        imports = "import numpy as np\n\n\n" * ("np." in code)
        return _Markdown(f"```python\n{imports}{code}```")


def programming(
    title: str,
    question: str,
    *,
    hint: str,
    reference: Function,
    mistakes: Mapping[str, Function],
    tolerance: float = 0.01,
    gas: str = AIR,
    **choices: Choices,
) -> Callable[[Function], Callable[[int, str], Exercise]]:
    """Decorate the model answer. It is shown as written, so it may use only ``np`` and ``bl``."""

    def define(worked: Function) -> Callable[[int, str], Exercise]:
        statement = Statement(worked.__name__, title, question, hint, tolerance, choices, gas)
        return partial(Programming, statement, worked, reference, mistakes)

    return define
