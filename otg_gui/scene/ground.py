"""The terrain itself: exact when there is room, and column by column when there is not."""

import numpy as np

from otg_gui.scene.items import Bars, segments_of
from otg_gui.scene.sheet import Sheet

_EXACT_FROM = 0.5  # pixels a vertex


def draw_ground(sheet: Sheet) -> None:
    if sheet.spacing >= _EXACT_FROM:
        _draw_exactly(sheet)
    else:
        _draw_columns(sheet)


def _draw_exactly(sheet: Sheet) -> None:
    box = sheet.box
    points = sheet.points(np.arange(sheet.window.start, sheet.window.stop))
    floors = np.flatnonzero(np.diff(points[:, 0]) > 0)
    if floors.size:
        edges = np.append(points[floors, 0], points[-1, 0]).clip(box.left, box.right)
        tops = points[floors, 1].clip(box.top, box.bottom)
        sheet.items.append(Bars(edges, tops, np.full(len(tops), box.bottom), sheet.style.ground))
    segments = segments_of(points)
    sheet.stroke(segments, sheet.style.outline, 2 * sheet.weight if sheet.spacing > 5 else 1, upright=True)


def _draw_columns(sheet: Sheet) -> None:
    """Solid up to the lowest vertex in each pixel column, and outline from there to the highest."""
    terrain, box, heights = sheet.terrain, sheet.box, sheet.terrain.y.units
    edges = np.arange(box.left, box.right + 0.5)
    before = sheet.projection.vertices_before(terrain, edges)
    over = np.flatnonzero((before[1:] > 0) & (before[:-1] < len(terrain)))
    if not over.size:
        return
    edges, before = edges[over[0] : over[-1] + 2], before[over[0] : over[-1] + 2]
    # A column starts at the height of the floor that enters it, and may hold no vertex at all.
    entering, empty = heights[np.maximum(before[:-1] - 1, 0)], before[1:] == before[:-1]
    lowest, highest = entering.copy(), entering.copy()
    for extreme, found in ((np.minimum, lowest), (np.maximum, highest)):
        found[~empty] = extreme(found[~empty], extreme.reduceat(heights[: before[-1]], before[:-1][~empty]))
    low = (sheet.projection.heights(terrain.y, lowest) + 0.5).clip(box.top, box.bottom)
    high = (sheet.projection.heights(terrain.y, highest) - 0.5).clip(box.top, box.bottom)
    sheet.items.append(Bars(edges, low, np.full(len(low), box.bottom), sheet.style.ground))
    # A tall band in the outline's own colour would swallow the markers.
    tall = np.mean(low - high) > 40
    sheet.items.append(Bars(edges, high, low, sheet.style.band if tall else sheet.style.outline))
