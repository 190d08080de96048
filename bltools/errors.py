"""The package's own errors and its one warning."""

from contextvars import ContextVar

__all__ = ["InputError", "NoSolutionError", "ValidityWarning"]


# While an explorer draws, the list that takes its warnings. A filter would be shared with other threads.
listening: ContextVar[list[Warning] | None] = ContextVar("listening", default=None)


class InputError(ValueError):
    """An argument is impossible. The message names it, its value and what is allowed."""


class NoSolutionError(RuntimeError):
    """The input is legal, but no solution exists or none could be resolved.

    Parameters
    ----------
    message : str
        Why not.
    limit : float, optional
        The nearest value that has a solution, where that is known.
    """

    limit: float | None

    def __init__(self, message: str, limit: float | None = None) -> None:
        super().__init__(message)
        self.limit = limit


class ValidityWarning(UserWarning):
    """The input is legal, but outside the range in which the method can be trusted.

    Parameters
    ----------
    *args : str
        What to say.
    """

    def __init__(self, *args: object) -> None:
        super().__init__(*args)
        if (heard := listening.get()) is not None:
            heard.append(self)
