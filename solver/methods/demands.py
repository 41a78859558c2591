"""The rows of the set cover: spots that must be seen, and the vertices that see each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from solver.arrays import NOBODY, Exact, Ints, Mask, blank
from solver.geometry.axis import multiplied, narrowed
from solver.geometry.blind import BlindStretches
from solver.geometry.outlook import next_seen
from solver.geometry.terrain import Terrain, outlooks
from solver.loops import IntsOut, loop
from solver.methods.cover import Cover

_SHORT_ROW = 24  # seers on one side
_ENTRIES_A_ROUND = 400_000
_LONG_ROWS_A_ROUND = 8


@dataclass(frozen=True)
class Spots:
    """Points at the start of, or inside, `edges`. Coordinates are in units `zoom` times finer."""

    edges: Ints
    x: Exact
    y: Exact
    zoom: int = 1

    def take(self, which: Ints) -> Spots:
        return Spots(self.edges[which], self.x[which], self.y[which], self.zoom)


def vertex_spots(terrain: Terrain, vertices: Ints) -> Spots:
    return Spots(vertices, terrain.x.units[vertices], terrain.y.units[vertices])


def blind_spots(terrain: Terrain, blind: BlindStretches) -> Spots:
    """A point strictly inside each stretch, on a grid made just fine enough to hold one."""
    start, start_whole, end, end_whole = (part.astype(object) for part in (*blind.start, *blind.end))
    spans = [np.diff(axis.units)[blind.edges].astype(object) for axis in (terrain.x, terrain.y)]
    lengths = abs(spans[0] + spans[1])
    # Each stretch is (end - start) / whole units long, and must span more than two grid steps.
    start, end, whole = start * end_whole * lengths, end * start_whole * lengths, start_whole * end_whole
    zoom = int((2 * whole // (end - start)).max()) + 1
    middles = (start + end) * zoom // (2 * whole)
    x, y = (
        narrowed(axis.units[blind.edges].astype(object) * zoom + span // lengths * middles)
        for axis, span in zip((terrain.x, terrain.y), spans, strict=True)
    )
    return Spots(blind.edges, x, y, zoom)


def cheap_rows(terrain: Terrain, spots: Spots, allowed: Mask, *, eager: bool) -> Cover:
    """Rows for the spots that few vertices see, and if `eager` for a sample of the others.

    Spots with few seers constrain most and cost least; the others are mostly seen in passing.
    """
    most = max(_SHORT_ROW, _ENTRIES_A_ROUND // len(spots.edges)) if eager else _SHORT_ROW
    rows, skipped = _rows(terrain, spots, allowed, min(most, len(terrain)))
    if eager and skipped.size:
        sample = skipped[:: -(-len(skipped) // _LONG_ROWS_A_ROUND)]
        rows = rows.with_rows(_rows(terrain, spots.take(sample), allowed, len(terrain))[0])
    return rows


def _rows(terrain: Terrain, spots: Spots, allowed: Mask, most: int) -> tuple[Cover, Ints]:
    """The rows of the spots with at most `most` seers on each side, and which spots have more."""
    count = len(spots.edges)
    too_many = np.zeros(count, np.bool_)
    rows, columns = [], []
    for outlook in outlooks(terrain):
        sizes, seers = blank(count), blank(count * most)
        x, y = (multiplied(axis, spots.zoom) for axis in (outlook.x, outlook.y))
        spot_x = -spots.x if outlook.mirrored else spots.x
        nearest = outlook.flip(spots.edges + outlook.mirrored)
        total = _list_seers(x, y, outlook.leftmost, outlook.bridges, spot_x, spots.y, nearest, sizes, seers)
        too_many |= sizes < 0
        rows.append(np.repeat(np.arange(count), np.maximum(sizes, 0)))
        columns.append(outlook.flip(seers[:total]))
    row, column = np.concatenate(rows), np.concatenate(columns)
    wanted = allowed[column] & ~too_many[row]
    return Cover.of(row[wanted], column[wanted]), np.flatnonzero(too_many)


@loop
def _list_seers(
    x: Exact,
    y: Exact,
    leftmost: Ints,
    bridges: Ints,
    spot_x: Exact,
    spot_y: Exact,
    nearest: Ints,
    sizes: IntsOut,
    seers: IntsOut,
) -> int:
    """List each spot's seers from `nearest` leftwards. One with more than its share gets size -1."""
    most, total = len(seers) // len(sizes), 0
    for spot in range(len(sizes)):
        seer, size = nearest[spot], 0
        while seer != NOBODY and size < most:
            seers[total + size] = seer
            size += 1
            seer = next_seen(x, y, leftmost, bridges, spot_x[spot], spot_y[spot], seer)
        sizes[spot] = size if seer == NOBODY else -1
        total += max(sizes[spot], 0)
    return total
