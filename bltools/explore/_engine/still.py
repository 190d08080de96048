"""The still picture that stays in a saved notebook after the live one has gone."""

import base64
from typing import Any

from IPython.display import display

from ..._drawing.figure import WIDTH
from .report import caption_html


class Still:
    """Two outputs, the picture and its caption, which follow the explorer."""

    def __init__(self) -> None:
        self._handles: list[Any] = []

    @property
    def is_shown(self) -> bool:
        return bool(self._handles)

    def show(self, png: bytes, caption: str, description: str, call: str, *, is_update: bool) -> None:
        outputs: tuple[tuple[dict[str, Any], dict[str, Any]], ...] = (
            (
                {"image/png": base64.b64encode(png).decode(), "text/plain": caption},
                {"image/png": {"width": round(100 * WIDTH), "alt": description}},
            ),
            (
                {
                    "text/html": caption_html(caption, description, call),
                    "text/plain": "Run this cell for the sliders.",
                },
                {},
            ),
        )
        if is_update:
            for handle, (data, metadata) in zip(self._handles, outputs, strict=True):
                handle.update(data, raw=True, metadata=metadata)
        else:
            names = [handle.display_id for handle in self._handles] or [True, True]
            shown = (
                display(data, raw=True, metadata=metadata, display_id=name)
                for name, (data, metadata) in zip(names, outputs, strict=True)
            )
            self._handles = [handle for handle in shown if handle is not None]
