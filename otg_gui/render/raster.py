"""The sky and the ground, straight into pixels. Qt takes far longer over gradients and spiky polygons."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QImage, QPainter

from otg_gui.scene.items import Band, Colour, Lamps
from solver.arrays import Floats, Ints
from solver.loops import PixelsOut, inner, loop

_OPAQUE = 256


def paint_columns(
    painter: QPainter,
    background: Colour,
    items: Sequence[Band | Lamps],
    size: tuple[float, float],
    ratio: float,
) -> None:
    """`ratio` is the device's pixels in one of the scene's."""
    width, height = (math.ceil(side * ratio) for side in size)
    # A column lies in one piece of memory, the last one first, so that a quarter turn sets the image upright.
    pixels = np.full(width * height, _packed(background), np.uint32)
    for item in items:
        first, end = (
            max(round(item.xs[0] * ratio - 0.25 * ratio), 0),
            min(round(item.xs[-1] * ratio + 0.25 * ratio), width),
        )
        xs, own = (
            (np.arange(first, end) + 0.5) / ratio,
            pixels[(width - end) * height : (width - first) * height],
        )
        if xs.size and isinstance(item, Band):
            tops, bottoms = (ratio * np.interp(xs, item.xs, ys) for ys in (item.tops, item.bottoms))
            _fill(own, tops, bottoms, _packed(item.fill))
        elif xs.size and isinstance(item, Lamps):
            samples = ((item.xs[1:] + item.xs[:-1]) / 2).searchsorted(xs)
            shapes = np.hstack([item.centres - (first / ratio, 0), item.radii]).ravel() * ratio
            colours = np.array([_packed(colour) for colour in item.colours], np.int64)
            rows = max(round(item.box.top * ratio), 0), min(round(item.box.bottom * ratio), height)
            _shine(
                own,
                samples,
                item.horizons.ravel(),
                ratio,
                shapes,
                colours,
                item.colours[0].opacity,
                item.floor,
                *rows,
            )
    painter.save()
    painter.scale(1 / ratio, 1 / ratio)
    painter.translate(width, 0)
    painter.rotate(90)
    painter.drawImage(0, 0, QImage(pixels.data, height, width, QImage.Format.Format_RGB32))
    painter.restore()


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
def _fill(pixels: PixelsOut, tops: Floats, bottoms: Floats, colour: int) -> None:
    height = len(pixels) // len(tops)
    for column in range(len(tops)):
        top, bottom, at = tops[column], bottoms[column], (len(tops) - 1 - column) * height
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
    pixels: PixelsOut, samples: Ints, horizons: Floats, ratio: float, shapes: Floats, colours: Ints,
    strength: float, floor: float, top: int, bottom: int,
) -> None:  # fmt: skip
    """Each lamp in turn, by the curve of `items.glow`, down to its horizon."""
    height, count = len(pixels) // len(samples), len(horizons) // len(colours)
    peak, base = np.float32(_OPAQUE * strength), np.float32(_OPAQUE * floor + 0.5)
    for column in range(len(samples)):
        at = (len(samples) - 1 - column) * height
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
