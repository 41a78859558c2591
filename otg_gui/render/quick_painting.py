"""Draw a scene on the screen: the same picture as `painting`, by Qt's fastest paths."""

import math
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPen, QPixmap

from otg_gui.render.painting import NO_PEN, SMOOTH, draw, draw_segments, fill, primitives, qcolour, typeset
from otg_gui.scene.items import Area, Bars, Colour, Lines, Marker, Marks, Scene, Text, Tint

# Qt fills a polygon in time that grows with the length of its upright edges.
_MOST_UPRIGHT_PIXELS = 50_000


def paint_quickly(painter: QPainter, scene: Scene) -> None:
    ratio = painter.device().devicePixelRatioF()
    if scene.background:
        painter.fillRect(QRectF(0, 0, scene.width, scene.height), qcolour(scene.background))
    for item in scene.items:
        match item:
            case Text():
                pixmap, left, top = _text_sprite(
                    item.text, item.colour, item.size, item.bold, item.align, ratio
                )
                x, y = round((item.x + left) * ratio), round((item.baseline + top) * ratio)
                painter.drawPixmap(QPointF(x / ratio, y / ratio), pixmap)
            case Marks():
                pixmap = sprite(item.marker, ratio)
                for x, y in ((np.rint(item.points * ratio) - pixmap.width() / 2) / ratio).tolist():
                    painter.drawPixmap(QPointF(x, y), pixmap)
            case Tint():
                _fill_tint(painter, item)
            case Bars():
                _fill_bars(painter, item)
            case Lines() if not item.dashes and (item.upright or item.width <= 1):
                _stroke(painter, item)
            case _:
                draw(painter, item)


def _blank(width: float, height: float, ratio: float) -> QPixmap:
    pixmap = QPixmap(math.ceil(width * ratio), math.ceil(height * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(qcolour(Colour(0, 0, 0, 0)))
    return pixmap


@lru_cache(256)
def sprite(marker: Marker, ratio: float) -> QPixmap:
    half = math.ceil((1.4 * marker.radius + marker.width) * ratio) / ratio
    pixmap = _blank(2 * half, 2 * half, ratio)
    with QPainter(pixmap) as painter:
        draw(painter, Marks(np.full((1, 2), half), marker))
    return pixmap


@lru_cache(1024)
def _text_sprite(
    text: str, colour: Colour, size: float, bold: bool, align: str, ratio: float
) -> tuple[QPixmap, float, float]:
    """The text as a picture, and where its corner lies from the anchor on the baseline."""
    font, offset = typeset(text, size, bold, align)
    pixmap = _blank(QFontMetricsF(font).horizontalAdvance(text) + 2, 1.6 * size, ratio)
    ascent = round(1.2 * size)
    with QPainter(pixmap) as painter:
        painter.setFont(font)
        painter.setPen(qcolour(colour))
        painter.drawText(QPointF(1, ascent), text)
    return pixmap, offset - 1, -ascent


def _fill_tint(painter: QPainter, tint: Tint) -> None:
    box, chain = tint.box, tint.chain
    top = round(box.top)
    painter.setRenderHint(SMOOTH, False)
    painter.setClipRect(round(box.left), top, round(box.width), round(box.bottom) - top)
    fill(painter, Area(np.concatenate([chain, [(chain[-1, 0], top), (chain[0, 0], top)]]), tint.fill))
    painter.setClipping(False)


def _fill_bars(painter: QPainter, bars: Bars) -> None:
    painter.setRenderHint(SMOOTH, False)
    if np.abs(np.diff(bars.tops)).sum() + np.abs(np.diff(bars.bottoms)).sum() < _MOST_UPRIGHT_PIXELS:
        if (area := bars.as_area()).points.size:
            fill(painter, area)
        return
    edges = np.rint(bars.edges).astype(np.int64)
    tops, bottoms = (np.rint(ys).astype(np.int16).repeat(np.diff(edges)) for ys in (bars.tops, bars.bottoms))
    rows = np.arange(tops.min(), bottoms.max(), dtype=np.int16)[:, None]
    pixels = np.multiply((tops <= rows) & (rows < bottoms), np.uint32(qcolour(bars.fill).rgba()))
    image = QImage(pixels.data, len(tops), len(rows), QImage.Format.Format_ARGB32_Premultiplied)
    painter.drawImage(int(edges[0]), int(tops.min()), image)


def _stroke(painter: QPainter, lines: Lines) -> None:
    painter.setRenderHint(SMOOTH, not lines.upright)
    if lines.width <= 1:
        painter.setPen(QPen(qcolour(lines.colour), 0))  # one device pixel, which needs no outline made
        draw_segments(painter, lines.segments)
        return
    start, end = lines.segments[:, :2], lines.segments[:, 2:]
    rectangles = primitives(
        QRectF, np.hstack([np.minimum(start, end) - lines.width / 2, abs(end - start) + lines.width])
    )
    painter.setPen(NO_PEN)
    painter.setBrush(qcolour(lines.colour))
    painter.drawRects(*rectangles.drawargs())
