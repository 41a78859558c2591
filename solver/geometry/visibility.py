"""Who sees whom. A vertex sees a point if the segment between them is nowhere below the terrain."""

from __future__ import annotations

import numpy as np

from solver.arrays import NOBODY, Exact, Ints, Mask, blank
from solver.geometry.outlook import Outlook, clears, next_seen, summit
from solver.geometry.predicates import at_or_above
from solver.geometry.terrain import Terrain, outlooks
from solver.loops import IntsOut, MaskOut, loop


def blocker(terrain: Terrain, viewer: int, vertex: int) -> int | None:
    """The corner that most hides `vertex` from `viewer`, or None if they see each other."""
    outlook = outlooks(terrain)[vertex > viewer]
    corner = outlook.flip(_horizon(outlook.x, outlook.y, outlook.flip(viewer), outlook.flip(vertex)))
    return None if corner == vertex else corner


def seen_from(terrain: Terrain, viewer: int, within: range | None = None) -> Ints:
    """Every vertex that `viewer` sees, itself included, ascending. None beyond `within` is sought."""
    ends = (within[0], within[-1]) if within else (0, len(terrain) - 1)
    left, right = (
        _seen_along(outlook, viewer, end) for outlook, end in zip(outlooks(terrain), ends, strict=True)
    )
    return np.concatenate([left[::-1], [viewer], right])


def sees_each(terrain: Terrain, viewers: Ints, vertices: Ints) -> Mask:
    """For each pair, whether the two see each other. O(log² n) a pair."""
    outlook, seen = outlooks(terrain)[0], np.empty(len(viewers), np.bool_)
    left, right = np.minimum(viewers, vertices), np.maximum(viewers, vertices)
    is_scan_quicker = (right - left).sum() < 4 * len(terrain)
    _look_across(outlook.x, outlook.y, blank(0) if is_scan_quicker else outlook.bridges, left, right, seen)
    return seen


def landing(terrain: Terrain, viewers: Ints, corners: Ints, edges: Ints) -> tuple[Exact, Exact]:
    """How far along each edge the line from a viewer through a corner crosses it, as a fraction."""
    x, y = terrain.x.units, terrain.y.units
    spans = [
        axis[end] - axis[start]
        for start, end in ((viewers, corners), (edges, corners), (edges, edges + 1))
        for axis in (x, y)
    ]
    if any(np.abs(span).max(initial=0) >= 2**31 for span in spans):
        spans = [span.astype(object) for span in spans]
    ray_x, ray_y, start_x, start_y, edge_x, edge_y = spans
    return abs(start_x * ray_y - start_y * ray_x), abs(edge_x * ray_y - edge_y * ray_x)


def watchers(terrain: Terrain, guards: Ints, depth: int) -> list[Ints]:
    """For every vertex, some guards that see it: all of them, or `depth` on each side at least.

    Returns tables of one guard or NOBODY per vertex: the vertex itself, then the farthest on one
    side, the next farthest and so on, then the other side. O(depth · n log² n).
    """
    size = len(terrain)
    tables = [np.full(size, NOBODY)]
    tables[0][guards] = guards
    for outlook in outlooks(terrain):
        found = np.full(depth * size, NOBODY)
        _watch(*outlook.arrays, outlook.order(outlook.flip(guards)), int(outlook.mirrored), found)
        tables.extend(outlook.order(table) for table in found.reshape(depth, size))
    return tables


def covering_guards(terrain: Terrain, guards: Ints) -> Ints:
    """For every vertex, a guard that sees it, near rather than far; or NOBODY."""
    vertices = np.arange(len(terrain))
    best, *others = watchers(terrain, guards, 2)
    for table in others:
        nearer = (table != NOBODY) & ((best == NOBODY) | (abs(table - vertices) < abs(best - vertices)))
        best = np.where(nearer, table, best)
    return best


def unseen_vertices(terrain: Terrain, guards: Ints) -> Ints:
    itself, left, right = watchers(terrain, guards, 1)
    return np.flatnonzero((itself == NOBODY) & (left == NOBODY) & (right == NOBODY))


def sole_seers(terrain: Terrain, guards: Ints) -> Ints:
    """For every vertex, the one guard that sees it; NOBODY if there are several, or none."""
    tables = watchers(terrain, guards, 2)
    counts = sum((table != NOBODY).astype(np.int8) for table in tables)
    return np.where(counts == 1, np.maximum.reduce(tables), NOBODY)


def _seen_along(outlook: Outlook, viewer: int, end: int) -> Ints:
    viewer = outlook.flip(viewer)
    seen = blank(max(viewer - max(outlook.leftmost[viewer], outlook.flip(end)), 0))
    return outlook.flip(seen[: _scan(outlook.x, outlook.y, viewer, seen)])


@loop
def _horizon(x: Exact, y: Exact, viewer: int, last: int) -> int:
    """The farthest vertex that `viewer` sees, looking left as far as `last`."""
    steepest = viewer
    for vertex in range(viewer - 1, last - 1, -1):
        if clears(x, y, viewer, steepest, vertex):
            steepest = vertex
    return steepest


@loop
def _look_across(x: Exact, y: Exact, bridges: Ints, left: Ints, right: Ints, seen: MaskOut) -> None:
    for pair in range(len(seen)):
        viewer, vertex = right[pair], left[pair]
        run, rise, end = x[viewer] - x[vertex], y[vertex] - y[viewer], viewer
        seen[pair] = True
        while end > vertex + 1 and seen[pair]:
            size = end & -end if len(bridges) else 1
            while end - size <= vertex:
                size //= 2
            end -= size
            corner = summit(x, y, bridges, run, rise, end, size)
            seen[pair] = at_or_above(run, rise, x[viewer] - x[corner], y[corner] - y[viewer])


@loop
def _scan(x: Exact, y: Exact, viewer: int, seen: IntsOut) -> int:
    """List what `viewer` sees of the `len(seen)` vertices on its left, and count them."""
    steepest, count = viewer, 0
    for vertex in range(viewer - 1, viewer - 1 - len(seen), -1):
        if clears(x, y, viewer, steepest, vertex):
            steepest = seen[count] = vertex
            count += 1
    return count


@loop
def _watch(
    x: Exact, y: Exact, leftmost: Ints, bridges: Ints, guards: Ints, mirrored: int, found: IntsOut
) -> None:
    """Let each guard, from the right, enter its name on the vertices that it sees.

    By the order claim, two guards that see one vertex agree beyond it: the farther guard sees all
    that the nearer does. So a guard stops at the first vertex whose places are all taken.
    """
    for index in range(len(guards) - 1, -1, -1):
        guard = guards[index]
        vertex = guard - 1
        while vertex != NOBODY:
            place = vertex
            while place < len(found) and found[place] != NOBODY:
                place += len(x)
            if place >= len(found):
                break
            found[place] = len(x) - 1 - guard if mirrored else guard
            vertex = next_seen(x, y, leftmost, bridges, x[guard], y[guard], vertex)
