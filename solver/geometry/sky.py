"""The sky that guards see, column by column, for pictures.

A guard's region is all that lies above one height in each column: its horizon. Heights are floats,
measured like `offsets`. They move smoothly with the terrain, so rounding shifts them by no more than itself.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from solver.arrays import NOBODY, Floats, Ints, blank
from solver.geometry.terrain import Terrain, offsets
from solver.loops import FloatsOut, IntsOut, inner, loop


@dataclass(frozen=True)
class Sky:
    """Every array has a column for each x. A horizon is infinite where nothing below `top` is seen."""

    ground: Floats
    horizons: Floats  # a row for each guard that was asked about
    lowest: Floats  # of all guards' horizons the lowest, the next lowest and so on
    owners: Ints  # the guard with the lowest


def sky_over(terrain: Terrain, xs: Floats, top: float, guards: Ints, asked: Ints, depth: int) -> Sky:
    """`xs` ascend, within the terrain, and `asked` are among the `guards`. O(n) and the columns lit."""
    x, y = offsets(terrain)
    ground, size, columns = np.interp(xs, x, y), len(x), len(xs)
    horizons, rows = np.full((len(asked), columns), np.inf), np.full(len(guards), NOBODY)
    rows[guards.searchsorted(asked)] = np.arange(len(asked))
    lowest, owners = np.full((2, columns, depth), np.inf), np.full((2, columns), NOBODY)
    looking = (
        (1, np.append(x.searchsorted(xs), guards[-1:] + 1)),
        (-1, np.append(size - x.searchsorted(xs, "right")[::-1], size - guards[:1])),
    )
    for side, (way, strips) in enumerate(looking if guards.size else ()):
        found = horizons.ravel(), lowest[side].ravel(), owners[side]
        _trace(x, y, way, guards, rows, xs, ground, strips, top, blank(size), *found)
    owner = np.where(lowest[0, :, 0] <= lowest[1, :, 0], *owners)
    return Sky(ground, horizons, np.sort(np.hstack(list(lowest)), axis=1)[:, :depth].T, owner)


@inner
def _at(count: int, way: int, index: int) -> int:
    """An index in the terrain's own order, from one in the order of looking."""
    return index if way > 0 else count - 1 - index


@inner
def _wrap(x: Floats, y: Floats, way: int, start: int, stop: int, hull: IntsOut) -> None:
    """Link each vertex of a strip to the one before it on the upper hull of the strip up to there."""
    for index in range(start, stop):
        v = _at(len(x), way, index)
        near = v - way if index > start else NOBODY
        while near != NOBODY and hull[near] != NOBODY:
            far = hull[near]
            if (y[far] - y[v]) * abs(x[v] - x[near]) < (y[near] - y[v]) * abs(x[v] - x[far]):
                break
            near = far
        hull[v] = near


@inner
def _steepest(x: Floats, y: Floats, hull: IntsOut, eye_x: float, eye_y: float, v: int) -> float:
    best = -math.inf
    while v != NOBODY:
        slope = (y[v] - eye_y) / abs(eye_x - x[v])
        if slope < best:
            break
        best, v = slope, hull[v]
    return best


@loop
def _trace(
    x: Floats, y: Floats, way: int, guards: Ints, rows: Ints, xs: Floats, ground: Floats, strips: Ints,
    top: float, hull: IntsOut, horizons: FloatsOut, lowest: FloatsOut, owners: IntsOut,
) -> None:  # fmt: skip
    """Follow each guard's horizon leftwards if `way` is 1, and else rightwards; the farthest guard first.

    Strip `j` holds the vertices between columns `j` and `j + 1`. Once a farther guard sees as low as
    a nearer one, it does so for good, and the nearer can stop.
    """
    columns, depth = len(xs), len(lowest) // len(xs)
    for strip in range(columns):
        _wrap(x, y, way, strips[strip], strips[strip + 1], hull)
    own = columns - 1
    for turn in range(len(guards) - 1, -1, -1):
        guard, row = guards[_at(len(guards), way, turn)], rows[_at(len(guards), way, turn)]
        index = _at(len(x), way, guard)
        while own >= 0 and strips[own] > index:
            own -= 1
        eye_x, eye_y, slope = x[guard], y[guard], -math.inf
        while own >= 0 and index >= strips[own] and x[_at(len(x), way, index)] == eye_x:
            if y[_at(len(x), way, index)] > eye_y:  # its own wall
                slope = math.inf
            index -= 1
        for strip in range(own, -1, -1):
            if index >= strips[strip]:
                slope = max(slope, _steepest(x, y, hull, eye_x, eye_y, _at(len(x), way, index)))
                index = strips[strip] - 1
            column = _at(columns, way, strip)
            run = abs(eye_x - xs[column])
            height = max(eye_y + slope * run, ground[column]) if run else ground[column]
            place = (column + 1) * depth - 1
            if (height > top and slope >= 0) or (row == NOBODY and height >= lowest[place]):
                break
            if row != NOBODY:
                horizons[row * columns + column] = height
            if height < lowest[place]:
                while place > column * depth and height < lowest[place - 1]:
                    lowest[place] = lowest[place - 1]
                    place -= 1
                lowest[place] = height
                if place == column * depth:
                    owners[column] = guard
