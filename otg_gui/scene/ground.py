"""The terrain itself: exact when there is room, and column by column when there is not."""

import numpy as np

from otg_gui.scene.items import Band, Lines, Trace, segments_of
from otg_gui.scene.sheet import Sheet

_EXACT_FROM = 0.5  # pixels a vertex


def draw_ground(sheet: Sheet) -> None:
    if sheet.spacing >= _EXACT_FROM:
        _draw_exactly(sheet)
    else:
        _draw_columns(sheet)


def _draw_exactly(sheet: Sheet) -> None:
    box, points = sheet.box, sheet.points(np.arange(sheet.window.start, sheet.window.stop))
    xs, tops = points[:, 0].clip(box.left, box.right), points[:, 1].clip(box.top, box.bottom)
    sheet.layers["ground"].append(Band(xs, tops, np.full(len(xs), box.bottom), sheet.style.ground))
    width, trace = (
        2 * sheet.weight if sheet.spacing > 5 else 1,
        Trace(sheet.terrain, sheet.window, sheet.projection),
    )
    sheet.stroke(
        "terrain", Lines(segments_of(points), sheet.style.outline, width, upright=True, traces=trace)
    )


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
    xs, low, high = edges.repeat(2)[1:-1], low.repeat(2), high.repeat(2)
    # A tall band in the outline's own colour would swallow the markers.
    colour = sheet.style.band if np.mean(low - high) > 40 else sheet.style.outline
    sheet.layers["ground"] += [
        Band(xs, low, np.full(len(xs), box.bottom), sheet.style.ground),
    ]
    sheet.layers["outline"].append(
        Band(xs, high, low, colour, Trace(terrain, sheet.window, sheet.projection))
    )
