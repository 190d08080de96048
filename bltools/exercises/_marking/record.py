"""What a verdict leaves in a saved notebook, so that a teacher can mark the answer afresh."""

from typing import Any

import numpy as np

FORMAT = 1


def _plain(answer: Any) -> Any:
    """A number or text that reads as the answer does; JSON has nothing else."""
    if isinstance(answer, tuple) and len(answer) == 2 and all(type(part) is int for part in answer):
        return f"{answer[0]},{answer[1]}"
    try:
        item = np.asarray(answer, object).item()
        if isinstance(item, str):
            return item[:200]
        if not isinstance(item, bool | complex | np.complexfloating) and np.isfinite(float(item)):
            return float(item)
    except (TypeError, ValueError, OverflowError):
        pass
    return f"({type(answer).__name__})"


def record_of(chapter: str, seed: str, number: int, answer: Any, status: str) -> dict[str, Any]:
    """An output's metadata. Its format is in docs/file-formats.md."""
    entry = {"format": FORMAT, "chapter": chapter, "seed": seed, "exercise": number, "shown": status}
    return {"bltools": entry | {"answer": None if answer is None or answer is ... else _plain(answer)}}
