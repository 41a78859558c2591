"""A strip under the plot with a row for each guard in view: the ground that it sees, and sees alone."""

import numpy as np

from otg_gui.scene.items import Blocks, Text
from otg_gui.scene.light import UNSEEN_FROM, light_of
from otg_gui.scene.projection import Box
from otg_gui.scene.shapes import spans
from otg_gui.scene.sheet import Sheet

SHARED_OPACITY = 0.38
_TALLEST_ROW, _THINNEST_ROW, _NUMBERED_FROM = 17, 2, 9  # pixels


def lanes_height(height: float) -> int:
    """Of a picture that high."""
    return round(min(height / 4, 8 * _TALLEST_ROW))


def draw_lanes(sheet: Sheet, strip: Box) -> None:
    guards, style, layer = sheet.guards[sheet.in_view(sheet.guards)], sheet.style, sheet.layers["lanes"]
    row = min(strip.height / max(len(guards), 1), _TALLEST_ROW)
    if row < _THINNEST_ROW:
        layer.append(
            Text(
                (strip.left + strip.right) / 2,
                (strip.top + strip.bottom) / 2,
                "Too many guards in view for lanes",
                style.muted,
            )
        )
        return
    if (
        not guards.size
        or (light := light_of(sheet, sheet.subject.seers, guards, 2, beyond_view=True)) is None
    ):
        return
    level = light.ground - float(sheet.subject.sight.target_height) / sheet.projection.pixel[1] - UNSEEN_FROM
    edges = np.concatenate([light.xs[:1], (light.xs[1:] + light.xs[:-1]) / 2, light.xs[-1:]])
    ys, thickness = strip.top + row * (np.arange(len(guards)) + 0.5), max(0.72 * row, 1)
    tracks = np.column_stack([np.full(len(ys), edges[0]), ys, np.full(len(ys), edges[-1]), ys])
    layer.append(Blocks(tracks, style.ink.faded(0.05), thickness))
    for guard, hue, horizon, y in zip(guards, sheet.subject.hues_of(guards), light.horizons, ys, strict=True):
        sees = horizon >= level
        for seen, opacity in ((sees, SHARED_OPACITY), (sees & (light.lowest[1] < level), 1)):
            if (ends := edges[spans(seen)]).size:
                layer.append(
                    Blocks(np.insert(ends, [1, 2], y, axis=1), style.guards[hue].faded(opacity), thickness)
                )
        if row >= _NUMBERED_FROM:
            layer.append(
                Text(max(edges[0] - 6, strip.left - 6), y, str(guard), style.ink, min(row, 11), "right")
            )
