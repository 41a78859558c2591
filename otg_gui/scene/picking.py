"""What lies under the pointer. Tolerances are in pixels."""

import numpy as np

from otg_gui.editing.selection import Selection
from otg_gui.scene.projection import Projection
from solver import Terrain
from solver.arrays import Ints

_VERTEX_REACH = 9
_EDGE_REACH = 6
_CARRY_REACH = 200
HANDLE_REACH = 9


def pick(terrain: Terrain, projection: Projection, x: float, y: float) -> Selection | None:
    """The nearest vertex within reach, or else the nearest edge."""
    start, stop = projection.between(terrain, x - _VERTEX_REACH, x + _VERTEX_REACH)
    near = np.arange(max(start - 1, 0), min(stop + 1, len(terrain)))
    offsets = projection.points(terrain, near) - (x, y)
    to_vertex = np.hypot(*offsets.T)
    low, high = np.minimum(offsets[:-1], offsets[1:]), np.maximum(offsets[:-1], offsets[1:])
    to_edge = np.hypot(*np.clip(0, low, high).T)
    vertex = int(near[to_vertex.argmin()])
    edge = int(to_edge.argmin()) if to_edge.size else None
    on_edge = edge is not None and to_edge[edge] <= _EDGE_REACH
    # The middle of a short edge must stay within reach, so its ends take only a third each.
    reach = float(np.clip((high - low)[edge].sum() / 3, 3, _VERTEX_REACH)) if on_edge else _VERTEX_REACH
    if to_vertex.min() <= reach:
        return Selection(vertex, vertex)
    return Selection(int(near[edge]), int(near[edge]) + 1) if on_edge else None


def pick_band(terrain: Terrain, projection: Projection, one: float, other: float) -> Selection | None:
    """The stretch between two places across the page."""
    start, stop = projection.between(terrain, min(one, other), max(one, other))
    return Selection(start, stop - 1) if start < stop else None


def nearest_vertex(terrain: Terrain, projection: Projection, x: float, y: float, taken: Ints) -> int | None:
    start, stop = projection.between(terrain, x - _CARRY_REACH, x + _CARRY_REACH)
    near = np.setdiff1d(np.arange(max(start - 1, 0), min(stop + 1, len(terrain))), taken)
    return int(near[np.hypot(*(projection.points(terrain, near) - (x, y)).T).argmin()]) if near.size else None
