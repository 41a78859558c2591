"""Who sees whom. A vertex sees a point if the segment between them is nowhere below the terrain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.arrays import NOBODY, Exact, Floats, Ints, blank
from solver.geometry.outlook import Outlook, clears, next_seen
from solver.geometry.terrain import Terrain, outlooks
from solver.loops import IntsOut, loop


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


@dataclass(frozen=True)
class Region:
    """The lower boundary of the sky that a vertex sees, from left to right.

    Point `i` lies `fractions[i]` of the way from vertex `starts[i]` to vertex `ends[i]`. Beyond the
    first and last, the boundary goes on along the rays from the viewer.
    """

    starts: Ints
    ends: Ints
    fractions: Floats


def regions(terrain: Terrain, viewers: Sequence[int], within: range, most: int) -> list[Region]:
    """Each viewer's region over the vertices `within`: exact if it sees no more than `most` of them."""
    nears, fars = [], []
    for viewer in viewers:
        seen = seen_from(terrain, viewer, within)
        first, middle, end = seen.searchsorted((within.start, viewer, within.stop)).tolist()
        first, end = max(first - 1, 0), min(end + 1, len(seen))
        picked = np.arange(first, end)
        if end - first > most:
            picked = np.union1d(
                picked[:: (end - first) // most + 1], (min(max(middle, first), end - 1), end - 1)
            )
        fars.append(seen[picked])
        nears.append(seen[picked - np.sign(picked - middle)])
    counts = [len(far) for far in fars]
    eyes, near, far = np.repeat(viewers, counts), np.concatenate(nears), np.concatenate(fars)
    # Where vertices are hidden, a ray grazes the nearer corner and lands on the edge before the farther.
    side = np.sign(far - eyes)
    gaps = np.flatnonzero(abs(far - near) > 1)
    edges = np.minimum(far, far - side)[gaps]
    parts, wholes = landing(terrain, eyes[gaps], near[gaps], edges)
    starts, ends, fractions = far.repeat(2), far.repeat(2), np.zeros(2 * len(far))
    places = 2 * gaps + (side[gaps] < 0)
    starts[places], ends[places], fractions[places] = edges, edges + 1, parts / wholes
    bounds = (2 * np.cumsum([0, *counts])).tolist()
    return [Region(starts[a:b], ends[a:b], fractions[a:b]) for a, b in pairwise(bounds)]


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


def seen_only_by(terrain: Terrain, guards: Ints, guard: int) -> Ints:
    """The vertices that no other of the guards sees."""
    others_miss = unseen_vertices(terrain, guards[guards != guard])
    return np.intersect1d(others_miss, seen_from(terrain, guard), assume_unique=True)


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
