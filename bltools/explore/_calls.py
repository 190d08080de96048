"""The Python that an explorer shows under its picture."""

from typing import Any


def written_call(function: str, arguments: tuple[Any, ...], options: dict[str, Any], *as_code: str) -> str:
    """A call, with the arguments ``as_code`` first."""

    def text(value: Any) -> str:
        return f"{value:.8g}" if isinstance(value, float) else repr(value)

    words = [*as_code, *map(text, arguments), *(f"{name}={text(value)}" for name, value in options.items())]
    return f"{function}({', '.join(words)})"
