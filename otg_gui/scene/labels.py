"""Vertex numbers, each where it is clear of lines, markers and the other numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from otg_gui.scene.clipping import inside
from otg_gui.scene.items import Band, Colour, Item, Lines, Marks, Text, rectangle, text_width
from otg_gui.scene.projection import Box
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import DARK
from solver.arrays import NOBODY, Floats, Ints, Mask
from solver.loops import FloatsOut, IntsOut, inner, loop

_IN_THE_WAY = (
    "coverage",
    "sweep",
    "sight",
    "terrain",
    "blind",
    "vertices",
    "covered",
    "guards",
    "poles",
    "masts",
    "witnesses",
    "marks",
    "focus",
)
_ALL_FROM, _GUARDS_FROM = 9, 2  # pixels a vertex
# The ways to go from a vertex, the best first, for one that juts out. From a foot they are turned over.
_WAYS = np.array([(0, -1), (-1, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (1, 1), (0, 1)], np.float64).ravel()
_GAPS = 8  # tried at each way, two pixels apart
_ROW = 6  # numbers that describe an obstacle: a segment, and how much wider and taller it is


class Label(NamedTuple):
    vertex: int
    text: str
    colour: Colour
    size: float
    bold: bool = True


def draw_labels(sheet: Sheet, first: list[Label]) -> None:
    """Those given come first; then the guards, and then every vertex if there is room."""
    labels, style, overlays = list(first), sheet.style, sheet.subject.overlays
    size = 11 if sheet.weight > 0.6 else 9
    if "labels" in overlays:
        guards = (
            sheet.guards[sheet.in_view(sheet.guards)].tolist()
            if "guards" in overlays and sheet.spacing >= _GUARDS_FROM
            else []
        )
        others = range(sheet.start, sheet.stop) if sheet.spacing >= _ALL_FROM else ()
        named = {label.vertex for label in first}
        labels += [Label(v, str(v), style.ink, size + 1) for v in guards if v not in named]
        named.update(guards)
        labels += [Label(v, str(v), style.muted, size, False) for v in others if v not in named]
    texts, wanted = _placed(sheet, labels) if labels else ([], 0)
    sheet.layers["labels"] += [*_backings(sheet, texts), *texts]
    if len(texts) < wanted or ("labels" in overlays and sheet.spacing < _ALL_FROM):
        sheet.left_out.append("some labels" if texts else "labels")


def _backings(sheet: Sheet, texts: list[Text]) -> Iterator[Item]:
    """A patch of sky behind each label that a shadow would swallow."""
    for shadow in sheet.layers["shadows"] if texts and sheet.style is not DARK else ():
        assert isinstance(shadow, Band)
        centres = np.array([(text.x, text.y) for text in texts])
        halves = 0.55 * np.array([(text_width(text.text, text.size) + 2, text.size) for text in texts])
        boxes, sky = np.hstack([centres - halves, centres + halves]), sheet.style.sky.faded(0.85)
        yield from (rectangle(Box(*box), sky) for box in boxes[shadow.meets(boxes)].tolist())


def _placed(sheet: Sheet, labels: list[Label]) -> tuple[list[Text], int]:
    """Those that found a place, and how many are in view."""
    vertices = np.array([label.vertex for label in labels])
    points = sheet.points(vertices)
    shown = np.flatnonzero(inside(points, sheet.box))
    labels = [labels[index] for index in shown.tolist()]
    halves = [
        ((0.35 if each.bold else 0.32) * each.size * len(each.text) + 1, 0.4 * each.size + 1)
        for each in labels
    ]
    obstacles = _obstacles(sheet)
    rows, found = np.concatenate([obstacles, np.zeros((len(labels), _ROW))]), np.full(len(labels), NOBODY)
    turns = np.where(_is_sunken(sheet, vertices[shown]), -1.0, 1.0)
    arrays = (
        points[shown].ravel(),
        np.array(halves, np.float64).ravel(),
        turns,
        np.array(sheet.box, np.float64),
    )
    _place(
        *arrays,
        _WAYS,
        sum(label.bold for label in labels),
        len(obstacles),
        rows.ravel(),
        np.empty(len(rows), np.int64),
        found,
    )
    return [
        Text(rows[row, 0], rows[row, 1], label.text, label.colour, label.size, bold=label.bold)
        for label, row in zip(labels, found.tolist(), strict=True)
        if row != NOBODY
    ], len(labels)


def _is_sunken(sheet: Sheet, vertices: Ints) -> Mask:
    if not sheet.terrain.sloped:
        return sheet.terrain.is_convex[vertices]
    before, own, after = (
        sheet.points((vertices + step).clip(0, len(sheet.terrain) - 1)) for step in (-1, 0, 1)
    )
    return np.asarray((before + after < 2 * own)[:, 1])


def _obstacles(sheet: Sheet) -> Floats:
    rows = [np.empty((0, _ROW))]
    for item in (item for layer in _IN_THE_WAY for item in sheet.layers[layer]):
        if isinstance(item, Lines):
            rows.append(np.hstack([item.segments, np.full((len(item.segments), 2), item.width / 2)]))
        elif isinstance(item, Marks):
            reach = (
                item.marker.radius * (1 if item.marker.shape in ("circle", "square") else 1.3)
                + item.marker.width / 2
            )
            rows.append(np.hstack([item.points, item.points, np.full((len(item.points), 2), reach)]))
    return np.concatenate(rows)


@inner
def _meets(rows: FloatsOut, row: int, x: float, y: float, wide: float, tall: float) -> bool:
    """Does the obstacle meet the box about (x, y)? Not if x, y or the segment's normal parts them."""
    at = row * _ROW
    wide, tall = wide + rows[at + 4], tall + rows[at + 5]
    run, rise = (rows[at + 2] - rows[at]) / 2, (rows[at + 3] - rows[at + 1]) / 2
    dx, dy = rows[at] + run - x, rows[at + 1] + rise - y
    return bool(
        abs(dx) < wide + abs(run)
        and abs(dy) < tall + abs(rise)
        and abs(run * dy - rise * dx) <= wide * abs(rise) + tall * abs(run)
    )


@loop
def _place(
    points: Floats, halves: Floats, turns: Floats, box: Floats, ways: Floats, bold: int, taken: int,
    rows: FloatsOut, near: IntsOut, found: IntsOut,
) -> None:  # fmt: skip
    """Give each label the first free place near its point, as a new row of the obstacles.

    The first few are `bold`, and go with a large marker. Any other must be nearest to its own point.
    """
    for label in range(len(found)):
        own_x, own_y, wide, tall = (
            points[2 * label],
            points[2 * label + 1],
            halves[2 * label],
            halves[2 * label + 1],
        )
        count, farthest = 0, 4 + 2 * _GAPS
        for row in range(taken):
            if _meets(rows, row, own_x, own_y, 2 * wide + farthest, 2 * tall + farthest):
                near[count] = row
                count += 1
        for choice in range(_GAPS * len(ways) // 2):
            gap, way = 4 + 2 * (choice // (len(ways) // 2)), 2 * (choice % (len(ways) // 2))
            x, y = own_x + ways[way] * (wide + gap), own_y + ways[way + 1] * turns[label] * (tall + gap)
            is_free = box[0] + wide <= x <= box[2] - wide and box[1] + tall <= y <= box[3] - tall
            for index in range(count):
                is_free = is_free and not _meets(rows, near[index], x, y, wide, tall)
            for other in range(len(found) if is_free and label >= bold else 0):
                away = math.hypot(points[2 * other] - x, points[2 * other + 1] - y)
                is_free = is_free and away >= math.hypot(own_x - x, own_y - y)
            if is_free:
                at = taken * _ROW
                rows[at] = rows[at + 2] = x
                rows[at + 1] = rows[at + 3] = y
                rows[at + 4], rows[at + 5], found[label] = wide + 1, tall, taken
                taken += 1
                break
