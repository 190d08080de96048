"""Fast PNG encoding. A fixed palette makes a frame a quarter of the size before compression."""

import struct
import zlib
from functools import cache

import numpy as np
from matplotlib.colors import to_rgb

# Okabe and Ito's colours for colour-blind readers, with their yellow swapped for a darker olive.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8A7D1E", "#000000")


@cache
def _palette() -> tuple[bytes, np.ndarray]:
    """Every colour blended towards white, and the nearest entry for each 15-bit colour."""
    inks = 255 * np.array([to_rgb(colour) for colour in COLOURS])
    blends = np.linspace(0, 1, 32)[None, :, None]
    palette = np.rint(255 + (inks[:, None, :] - 255) * blends).reshape(-1, 3).astype(np.float32)
    levels = np.arange(32, dtype=np.float32) * np.float32(255 / 31)
    green, red = (axis.ravel() for axis in np.meshgrid(levels, levels, indexing="ij"))
    partial = (red[:, None] - palette[:, 0]) ** 2 + (green[:, None] - palette[:, 1]) ** 2
    nearest = [(partial + (blue - palette[:, 2]) ** 2).argmin(axis=1) for blue in levels]
    return palette.astype(np.uint8).tobytes(), np.concatenate(nearest).astype(np.uint8)


def _indices(pixels: np.ndarray) -> np.ndarray:
    return _palette()[1].take((pixels >> 3 & 0x1F) | (pixels >> 6 & 0x3E0) | (pixels >> 9 & 0x7C00))


def _chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


class Encoder:
    """Encodes frames that differ from one background in a few pixels. Pixels are RGBA as uint32."""

    def __init__(self, background: np.ndarray) -> None:
        self._background = background
        height, width = background.shape
        self._rows = np.zeros((height, width + 1), np.uint8)  # each row opens with filter type 0
        inked = np.flatnonzero(background != 0xFFFFFFFF)
        self._rows.reshape(-1)[inked + inked // width + 1] = _indices(background.reshape(-1)[inked])

    def encode(self, frame: np.ndarray) -> bytes:
        height, width = frame.shape
        changed = np.flatnonzero(frame != self._background)
        rows = self._rows.copy()
        rows.reshape(-1)[changed + changed // width + 1] = _indices(frame.reshape(-1)[changed])
        compressor = zlib.compressobj(1, strategy=zlib.Z_RLE)
        return b"".join(
            [
                b"\x89PNG\r\n\x1a\n",
                _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0)),
                _chunk(b"PLTE", _palette()[0]),
                _chunk(b"IDAT", compressor.compress(rows.data) + compressor.flush()),
                _chunk(b"IEND", b""),
            ]
        )
