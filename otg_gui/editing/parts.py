"""Stretches as parts to build with: inserted, removed, mirrored and scaled."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from otg_gui.editing.change import NEW, Change, emptying, replacement
from otg_gui.editing.edits import minus, plus, shifted
from otg_gui.editing.selection import Selection
from solver import Terrain
from solver.arrays import Ints
from solver.geometry.axis import Axis, Number, joined, multiplied, places, to_units
from solver.geometry.terrain import Point, trusted_terrain
from solver.problem import Problem

_ALL = slice(None)


def part_of(problem: Problem, part: Selection) -> Problem:
    """The stretch by itself, with its marks."""
    terrain, which = problem.terrain, slice(part.first, part.last + 1)
    pinned, forbidden = (
        marks[(part.first <= marks) & (marks <= part.last)] - part.first
        for marks in (problem.pinned, problem.forbidden)
    )
    return Problem(
        trusted_terrain(terrain.x.take(which), terrain.y.take(which), terrain.sloped),
        pinned=pinned,
        forbidden=forbidden,
    )


def insert(terrain: Terrain, after: int, part: Problem) -> tuple[Change | None, Selection | None]:
    """Carry on from that vertex with the part, and then with the rest. The part is the selection.

    A sloped part makes the terrain a sloped one.
    """
    piece, sloped = part.terrain, terrain.sloped or part.terrain.sloped
    if not terrain:
        marks = part.pinned, part.forbidden
        return Change(0, 0, piece.x, piece.y, np.full(len(piece), NEW), sloped, marks), Selection(
            0, len(piece) - 1
        )
    # Two walls that met would merge, so a floor goes between them.
    gap = _nearby_floor(terrain, after)
    lead = gap if after > 0 and terrain.is_wall(after - 1) and piece.is_wall(0) else 0
    trail = (
        gap if after < len(terrain) - 1 and terrain.is_wall(after) and piece.is_wall(len(piece) - 2) else 0
    )
    piece = _starting_at(piece, (plus(terrain.x[after], lead), terrain.y[after]))
    rest = _starting_at(_from(terrain, after), (plus(piece.x[-1], trail), piece.y[-1]))
    origins = np.concatenate([np.full(len(piece) + 1, NEW), np.arange(after + 1, len(terrain))])
    change = replacement(
        terrain,
        after + 1,
        len(terrain),
        joined(piece.x, rest.x),
        joined(piece.y, rest.y),
        origins,
        sloped=sloped,
    )
    if change is None:
        return None, None
    result = change.applied(terrain)
    pinned, forbidden = (
        np.array([*_found(result, (piece[v] for v in marks))], np.int64)
        for marks in (part.pinned, part.forbidden)
    )
    return replace(change, marks=(pinned, forbidden)), _spanning(result, piece)


def insert_instead(
    terrain: Terrain, after: int, old: Problem, new: Problem
) -> tuple[Change | None, Selection | None]:
    """From the terrain with one part inserted to the terrain with the other."""
    done, (wanted, selection) = insert(terrain, after, old)[0], insert(terrain, after, new)
    if not (done and wanted):
        return None, None
    numbers = np.full(len(terrain) + 1, NEW)  # the last place takes NEW itself
    numbers[done.origins] = done.start + np.arange(len(done.x))
    numbers[NEW] = NEW
    return replace(wanted, stop=done.start + len(done.x), origins=numbers[wanted.origins]), selection


def mirrored(part: Problem) -> Problem:
    pinned, forbidden = (len(part.terrain) - 1 - marks[::-1] for marks in (part.pinned, part.forbidden))
    return Problem(
        _reflected(part.terrain, np.arange(len(part.terrain))[::-1]), pinned=pinned, forbidden=forbidden
    )


def _reflected(terrain: Terrain, backwards: Ints) -> Terrain:
    across = terrain.x.take(backwards)
    x = Axis(across.units[0] - across.units + across.units[-1], across.scale)
    return trusted_terrain(x, terrain.y.take(backwards), terrain.sloped)


def remove(terrain: Terrain, part: Selection) -> Change | None:
    """Take the stretch out, and close the gap."""
    if len(part.vertices) == len(terrain):
        return emptying(terrain)
    rest = _starting_at(_from(terrain, part.last), terrain[part.first])
    return replacement(
        terrain, part.first + 1, len(terrain), rest.x, rest.y, np.arange(part.last, len(terrain))
    )


def mirror(terrain: Terrain, part: Selection) -> tuple[Change | None, Selection | None]:
    """Left becomes right. Every vertex keeps its height, and on a staircase walls join the ends."""
    origins = part.vertices[::-1]
    piece = _reflected(terrain, origins)
    ends = [
        np.array([end] * (is_inside and not terrain.sloped), np.int64)
        for end, is_inside in ((part.first, part.first > 0), (part.last, part.last < len(terrain) - 1))
    ]
    x, y = (
        joined(old.take(ends[0]), new, old.take(ends[1]))
        for old, new in ((terrain.x, piece.x), (terrain.y, piece.y))
    )
    origins = np.concatenate([np.full_like(ends[0], NEW), origins, np.full_like(ends[1], NEW)])
    change = replacement(terrain, part.first, part.last + 1, x, y, origins, keeps_same=True)
    return change, part.after(change)


def scale(terrain: Terrain, part: Selection, factors: Point) -> Change | None:
    """About the stretch's first vertex. What follows stays joined to its last."""
    which = slice(part.first, part.last + 1)
    piece = trusted_terrain(
        _times(terrain.x.take(which), factors[0]), _times(terrain.y.take(which), factors[1])
    )
    piece = _starting_at(piece, terrain[part.first])
    rest = _from(_starting_at(_from(terrain, part.last), piece[-1]), 1)
    origins: Ints = np.arange(part.first, len(terrain))
    return replacement(
        terrain, part.first, len(terrain), joined(piece.x, rest.x), joined(piece.y, rest.y), origins
    )


def _times(axis: Axis, factor: Number) -> Axis:
    whole = to_units(factor, places(factor))
    return Axis(
        multiplied(axis.units, abs(whole)) * (1 if whole > 0 else -1), axis.scale + places(factor)
    ).shortened()


def _from(terrain: Terrain, first: int) -> Terrain:
    return trusted_terrain(terrain.x.part(first, len(terrain)), terrain.y.part(first, len(terrain)))


def _starting_at(chain: Terrain, start: Point) -> Terrain:
    x, y = (
        shifted(axis, _ALL, minus(goal, axis[0]))
        for axis, goal in zip((chain.x, chain.y), start, strict=True)
    )
    return trusted_terrain(x, y)


def _nearby_floor(terrain: Terrain, vertex: int) -> Number:
    edges = (edge for edge in (vertex, vertex - 1, vertex - 2, vertex + 1) if 0 <= edge < len(terrain) - 1)
    return next(
        (minus(terrain.x[edge + 1], terrain.x[edge]) for edge in edges if not terrain.is_wall(edge)), 1
    )


def _found(terrain: Terrain, points: Iterable[Point]) -> Iterable[int]:
    """The numbers of those points that are vertices."""
    for x, y in points:
        yield from (
            v for v in range(bisect_left(terrain.x, x), bisect_right(terrain.x, x)) if terrain.y[v] == y
        )


def _spanning(terrain: Terrain, piece: Terrain) -> Selection | None:
    ends = [
        v
        for order in (range(len(piece)), reversed(range(len(piece))))
        for v in islice(_found(terrain, (piece[v] for v in order)), 1)
    ]
    return Selection(min(ends), max(ends)) if ends else None
