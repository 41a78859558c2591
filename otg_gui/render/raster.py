"""The sky and the ground, straight into pixels. Qt takes far longer over gradients and spiky polygons."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
from PySide6.QtGui import QImage, QPainter

from otg_gui.scene.items import Band, Colour, Lamps
from solver.arrays import Floats, Ints
from solver.loops import PixelsOut, inner, loop

_OPAQUE = 256
_STRIP = 64  # columns, which stay in the processor's cache from the first fill until they are set upright
_THREADS = min(os.cpu_count() or 1, 4)
_helpers = ThreadPoolExecutor(_THREADS)

# Paints on a strip, whose columns each lie in one piece of memory. It is told which columns these are.
Brush = Callable[[PixelsOut, int, int], None]


def paint_columns(
    painter: QPainter,
    background: Colour,
    items: Sequence[Band | Lamps],
    size: tuple[float, float],
    ratio: float,
) -> None:
    """`ratio` is the device's pixels in one of the scene's."""
    width, height = (math.ceil(side * ratio) for side in size)
    brushes = [_brush(item, ratio, width, height) for item in items]
    image, starts = np.empty(width * height, np.uint32), iter(range(0, width, _STRIP))

    def paint_strips() -> None:
        strip = np.empty(_STRIP * height, np.uint32)
        for start in starts:
            stop = min(start + _STRIP, width)
            strip.fill(_packed(background))
            for brush, first, end in brushes:
                if (left := max(start, first)) < (right := min(stop, end)):
                    brush(
                        strip[(left - start) * height : (right - start) * height], left - first, right - first
                    )
            _set_upright(strip, image, width, start, stop)

    others = [_helpers.submit(paint_strips) for _ in range(_THREADS - 1)]
    paint_strips()
    for other in others:
        other.result()
    painter.save()
    painter.scale(1 / ratio, 1 / ratio)
    painter.drawImage(0, 0, QImage(image.data, width, height, QImage.Format.Format_RGB32))
    painter.restore()


def _brush(item: Band | Lamps, ratio: float, width: int, height: int) -> tuple[Brush, int, int]:
    """With the columns that it spans. It counts them from the first."""
    first, end = max(round((item.xs[0] - 0.25) * ratio), 0), min(round((item.xs[-1] + 0.25) * ratio), width)
    xs = (np.arange(first, end) + 0.5) / ratio
    if isinstance(item, Band):
        tops, bottoms = (ratio * np.interp(xs, item.xs, ys) for ys in (item.tops, item.bottoms))
        return partial(_fill.compile(), tops, bottoms, _packed(item.fill)), first, end
    samples = ((item.xs[1:] + item.xs[:-1]) / 2).searchsorted(xs)
    shapes = np.hstack([item.centres - (first / ratio, 0), item.radii]).ravel() * ratio
    colours = np.array([_packed(colour) for colour in item.colours], np.int64)
    rows = max(round(item.box.top * ratio), 0), min(round(item.box.bottom * ratio), height)
    lamps = shapes, colours, item.colours[0].opacity, item.floor
    return partial(_shine.compile(), samples, item.horizons.ravel(), ratio, *lamps, *rows), first, end


@loop
def _set_upright(strip: PixelsOut, image: PixelsOut, width: int, start: int, stop: int) -> None:
    height = len(image) // width
    for row in range(height):
        line, across = image[row * width + start : row * width + stop], strip[row::height]
        for column in range(len(line)):
            line[column] = across[column]


def _packed(colour: Colour) -> int:
    return 0xFF << 24 | colour.red << 16 | colour.green << 8 | colour.blue


@inner
def _over(under: int, colour: int, share: int) -> int:
    """Red and blue are mixed in one multiplication. The casts keep the machine's vectors 32 bits wide."""
    rest = _OPAQUE - share
    outer = np.uint32((under & 0xFF00FF) * rest + (colour & 0xFF00FF) * share + 0x800080)
    green = np.uint32((under & 0xFF00) * rest + (colour & 0xFF00) * share + 0x8000)
    return int(0xFF000000 | np.uint32(outer & 0xFF00FF00 | green & 0xFF0000) >> 8)


@inner
def _blur(heights: Floats, column: int) -> float:
    """Over how many rows an edge crosses a column. A jump to one side alone is sharp."""
    before, after = heights[max(column - 1, 0)], heights[min(column + 1, len(heights) - 1)]
    rises = heights[column] - before, after - heights[column]
    return float(max(min(abs(rises[0]), abs(rises[1])), 1.0) if rises[0] * rises[1] > 0 else 1.0)


@loop
def _fill(tops: Floats, bottoms: Floats, colour: int, pixels: PixelsOut, left: int, right: int) -> None:
    height = len(pixels) // (right - left)
    for column in range(left, right):
        top, bottom, at = tops[column], bottoms[column], (column - left) * height
        if bottom > top:
            above, below = _blur(tops, column), _blur(bottoms, column)
            start, stop = max(int(top - above / 2), 0), min(math.ceil(bottom + below / 2), height)
            solid_start = min(math.ceil(top + above / 2), stop)
            solid_stop = max(min(int(bottom - below / 2), stop), solid_start)
            pixels[at + solid_start : at + solid_stop] = colour
            for first, end in ((start, solid_start), (solid_stop, stop)):
                for row in range(first, end):
                    share = min((row + 0.5 - top) / above, 0.5) + min((bottom - row - 0.5) / below, 0.5)
                    pixels[at + row] = _over(pixels[at + row], colour, int(_OPAQUE * max(share, 0.0)))


@loop
def _shine(
    samples: Ints, horizons: Floats, ratio: float, shapes: Floats, colours: Ints, strength: float,
    floor: float, top: int, bottom: int, pixels: PixelsOut, left: int, right: int,
) -> None:  # fmt: skip
    """Each lamp in turn, by the curve of `items.glow`, down to its horizon."""
    height, count = len(pixels) // (right - left), len(horizons) // len(colours)
    peak, base = np.float32(_OPAQUE * strength), np.float32(_OPAQUE * floor + 0.5)
    for column in range(left, right):
        at = (column - left) * height
        for lamp in range(len(colours)):
            x, y, wide, tall = (
                shapes[4 * lamp],
                shapes[4 * lamp + 1],
                shapes[4 * lamp + 2],
                shapes[4 * lamp + 3],
            )
            if floor == 0 and abs(column + 0.5 - x) >= wide:
                continue
            room = 1 - ((column + 0.5 - x) / wide) ** 2
            reach = math.inf if floor else tall * math.sqrt(room)
            start = int(min(max(y - reach, top), bottom))
            stop = int(
                max(min(horizons[lamp * count + samples[column]] * ratio + 0.5, y + reach, bottom), start)
            )
            rows, colour = pixels[at + start : at + stop], colours[lamp]
            across, first, step = (
                np.float32(1 - room),
                np.float32((start + 0.5 - y) / tall),
                np.float32(1 / tall),
            )
            for row in range(len(rows)):
                down = first + step * np.float32(np.int32(row))
                glow = max(np.float32(1) - np.sqrt(across + down * down), np.float32(0))
                rows[row] = _over(rows[row], colour, int(np.int32(base + peak * glow * glow)))
