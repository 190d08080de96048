"""A page's explorers: recording them, and packing their frames small."""

import ast
import base64
import json
import re
import zlib
from html import escape, unescape
from typing import Any

import numpy as np

from ... import explore
from ...explore._engine.recording import recording

_STEPS = (24, 12, 6)  # of a main slider; a page takes the most that fit


def call_in(cell: dict[str, Any]) -> tuple[str, dict[str, Any]] | None:
    """The packaged explorer that a cell shows and its state, from the caption of its still."""
    captions = ("".join(output.get("data", {}).get("text/html", "")) for output in cell.get("outputs", []))
    found = re.search(r"A still of <code>bl\.explore\.(\w+\.\w+)(\(.*?\))</code>", "".join(captions))
    if found is None:
        return None
    call: Any = ast.parse(f"f{unescape(found[2])}", mode="eval").body
    return found[1], {word.arg: ast.literal_eval(word.value) for word in call.keywords}


def record(name: str, state: dict[str, Any]) -> dict[str, Any]:
    return recording(explore.catalogue()[name], state, _STEPS[0])


def _thinned(recorded: dict[str, Any], most: int) -> dict[str, Any]:
    if recorded["slider"] is None or (size := len(recorded["frames"])) <= most + 2:
        return recorded
    kept = sorted({recorded["start"], *np.linspace(0, size - 1, most + 1).round().astype(int).tolist()})
    slider = recorded["slider"] | {"values": [recorded["slider"]["values"][i] for i in kept]}
    return recorded | {
        "frames": [recorded["frames"][i] for i in kept],
        "slider": slider,
        "start": kept.index(recorded["start"]),
    }


def _packed(recordings: list[dict[str, Any]]) -> str:
    """JSON, then each distinct array once as 24-bit floats with like bytes together; deflated, in base64."""
    arrays: dict[bytes, int] = {}

    def place_of(value: Any) -> Any:
        if not isinstance(value, np.ndarray):
            return value.item() if isinstance(value, np.generic) else str(value)
        with np.errstate(over="ignore"):
            bits = value.astype("<f4").ravel().view("<u4")
        planes = (
            (bits + np.uint32(0x80) * np.isfinite(value).ravel())
            .astype("<u4")
            .view("u1")
            .reshape(-1, 4)[:, 1:]
            .T
        )
        return {"array": arrays.setdefault(planes.tobytes(), len(arrays))}

    text = json.dumps(recordings, default=place_of, separators=(",", ":"), allow_nan=False)
    head = f"{text}\n{json.dumps([len(one) // 3 for one in arrays])}\n".encode()
    return base64.b64encode(zlib.compress(head + b"".join(arrays), 9)).decode()


def frames_script(recordings: list[dict[str, Any]], room: int) -> str:
    for most in _STEPS:
        if len(packed := _packed([_thinned(one, most) for one in recordings])) <= room:
            break
    return f'<script type="application/octet-stream" id="frames">{packed}</script>'


def placeholder(index: int, recorded: dict[str, Any], still: str) -> str:
    """The still stays until the page's script replaces it."""
    live = "the presets" + f" and {recorded['slider']['label']}" * bool(recorded["slider"])
    others = f"these controls: {'; '.join(recorded['others'])}. It is also needed for " * bool(
        recorded["others"]
    )
    return (
        f'<div class="recorded" data-index="{index}">{still}</div>'
        f"<aside>Live here: {escape(live)}, in recorded steps. "
        f"You need the notebook for {escape(others)}pinning, saving and your own data.</aside>"
    )
