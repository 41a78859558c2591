"""Draw a scene with a QPainter: on the canvas, an image, an SVG or a PDF."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import numpy as np
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen, QPolygonF

from otg_gui.scene.items import CORNERS, Area, Bars, Colour, Lines, Marker, Marks, Scene, Text
from solver.arrays import Floats

_SMOOTH = QPainter.RenderHint.Antialiasing


def qcolour(colour: Colour) -> QColor:
    return QColor(colour.red, colour.green, colour.blue, round(255 * colour.opacity))


def paint(painter: QPainter, scene: Scene, *, quick: bool = False) -> None:
    """`quick` is for the screen: bars, stamped markers and whole pixels in place of true vectors."""
    if scene.background:
        painter.fillRect(QRectF(0, 0, scene.width, scene.height), qcolour(scene.background))
    for item in scene.items:
        match item:
            case Area():
                _fill(painter, item, smooth=not quick)
            case Bars() if quick:
                _fill_bars(painter, item)
            case Bars():
                _fill(painter, item.as_area(), smooth=True)
            case Lines():
                _stroke(painter, item, quick)
            case Marks() if quick:
                _stamp(painter, item)
            case Marks():
                _draw_markers(painter, item.marker, item.points)
            case Text():
                _write(painter, item)


def _polygon(points: Floats) -> QPolygonF:
    polygon: QPolygonF = create_qpolygonf(len(points))
    ndarray_from_qpolygonf(polygon)[:] = points
    return polygon


def _primitives(kind: type, rows: Floats) -> Any:
    array = PrimitiveArray(kind, 4)
    array.resize(len(rows))
    array.ndarray()[:] = rows
    return array


def _fill(painter: QPainter, area: Area, smooth: bool) -> None:
    painter.setRenderHint(_SMOOTH, smooth)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qcolour(area.fill))
    if len(area.points):
        painter.drawPolygon(_polygon(area.points))


def _fill_rectangles(painter: QPainter, rows: Floats, colour: Colour) -> None:
    painter.setRenderHint(_SMOOTH, False)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qcolour(colour))
    rectangles = _primitives(QRectF, rows)
    painter.drawRects(*rectangles.drawargs())


def _fill_bars(painter: QPainter, bars: Bars) -> None:
    rows = np.column_stack([bars.edges[:-1], bars.tops, np.diff(bars.edges), bars.bottoms - bars.tops])
    _fill_rectangles(painter, rows, bars.fill)


def _stroke(painter: QPainter, lines: Lines, quick: bool) -> None:
    if quick and lines.upright:
        start, end = lines.segments[:, :2], lines.segments[:, 2:]
        rows = np.hstack([np.minimum(start, end) - lines.width / 2, abs(end - start) + lines.width])
        _fill_rectangles(painter, rows, lines.colour)
        return
    pen = QPen(qcolour(lines.colour), lines.width)
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setCosmetic(quick and lines.width <= 1)  # only a line of one device pixel takes Qt's fast path
    if lines.dashes:
        pen.setDashPattern([length / lines.width for length in lines.dashes])
    painter.setRenderHint(_SMOOTH, True)
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if lines.upright:
        for run in lines.runs():
            painter.drawPolyline(_polygon(run))
    else:
        segments = _primitives(QLineF, lines.segments)
        painter.drawLines(*segments.drawargs())


def _draw_markers(painter: QPainter, marker: Marker, points: Floats) -> None:
    painter.setRenderHint(_SMOOTH, True)
    painter.setBrush(qcolour(marker.fill) if marker.fill else Qt.BrushStyle.NoBrush)
    pen = QPen(qcolour(marker.outline), marker.width) if marker.outline else QPen(Qt.PenStyle.NoPen)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setPen(pen)
    for point in points:
        if marker.shape == "circle":
            painter.drawEllipse(QPointF(*point), marker.radius, marker.radius)
        else:
            painter.drawPolygon(_polygon(point + marker.radius * CORNERS[marker.shape]))


@lru_cache(256)
def sprite(marker: Marker, ratio: float) -> QImage:
    side = 2 * math.ceil((1.4 * marker.radius + marker.width) * ratio)
    image = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        _draw_markers(painter, marker, np.full((1, 2), side / ratio / 2))
    return image


def _stamp(painter: QPainter, marks: Marks) -> None:
    ratio = painter.device().devicePixelRatioF()
    image = sprite(marks.marker, ratio)
    for x, y in ((np.rint(marks.points * ratio) - image.width() / 2) / ratio).tolist():
        painter.drawImage(QPointF(x, y), image)


@lru_cache(32)
def _font(size: float, bold: bool) -> tuple[QFont, QFontMetricsF]:
    font = QFont()
    font.setPixelSize(round(size))
    font.setBold(bold)
    return font, QFontMetricsF(font)


def _write(painter: QPainter, text: Text) -> None:
    font, metrics = _font(text.size, text.bold)
    share = {"left": 0, "center": 0.5, "right": 1}[text.align]
    painter.setFont(font)
    painter.setPen(qcolour(text.colour))
    painter.drawText(
        QPointF(text.x - share * metrics.horizontalAdvance(text.text), text.y + 0.36 * text.size), text.text
    )
