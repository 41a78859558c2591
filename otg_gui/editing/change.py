"""A change to one stretch of a terrain. Undo keeps these, not whole terrains."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from solver.arrays import Ints, blank
from solver.geometry.axis import MAX_DIGITS, Axis, joined
from solver.geometry.terrain import Terrain, trusted_terrain

NEW = -1
NO_POINTS = Axis(blank(0))
NO_TERRAIN = trusted_terrain(NO_POINTS, NO_POINTS)
_MARGIN = 4  # tidying reaches no farther than this from the vertices that were edited


@dataclass(frozen=True)
class Change:
    """Vertices `start` to `stop` give way to others. `origins` tells which old vertex each was."""

    start: int
    stop: int
    x: Axis
    y: Axis
    origins: Ints
    marks: tuple[Ints, Ints] = blank(0), blank(0)  # new vertices that come pinned, and forbidden

    def applied(self, terrain: Terrain) -> Terrain:
        x, y = map(self._spliced, (terrain.x, terrain.y), (self.x, self.y))
        return trusted_terrain(x, y)

    def _spliced(self, old: Axis, new: Axis) -> Axis:
        if new.equals(old.part(self.start, self.stop)):  # as on one axis of most drags
            return old
        return joined(old.part(0, self.start), new, old.part(self.stop, len(old)))

    def inverse(self, terrain: Terrain) -> Change:
        """What undoes this change, once it has been applied to `terrain`."""
        x, y = (axis.take(slice(self.start, self.stop)) for axis in (terrain.x, terrain.y))
        return Change(self.start, self.start + len(self.x), x, y, np.full(len(x), NEW))

    def carried(self, identities: Ints) -> Ints:
        """Each vertex keeps its identity, and a new one gets a number above all others."""
        is_new = self.origins == NEW
        own = np.cumsum(is_new) + (identities.max(initial=-1) if is_new.any() else 0)
        own[~is_new] = identities[self.origins[~is_new]]
        return self.with_own(identities, own)

    def with_own(self, identities: Ints, own: Ints) -> Ints:
        if np.array_equal(own, identities[self.start : self.stop]):
            return identities
        return np.concatenate([identities[: self.start], own, identities[self.stop :]])

    def followed(self, vertices: Ints) -> Ints:
        """The new numbers of those `vertices` that survive, ascending."""
        inside = self.start + np.flatnonzero(np.isin(self.origins, vertices))
        after = vertices[vertices >= self.stop] + len(self.x) - (self.stop - self.start)
        return np.concatenate([vertices[vertices < self.start], inside, after])


def replacement(
    terrain: Terrain, start: int, stop: int, x: Axis, y: Axis, origins: Ints, *, keeps_same: bool = False
) -> Change | None:
    """Put a rough orthogonal chain in place of a stretch, and tidy it into floors and walls.

    None if that leaves no terrain of any width, or changes nothing. With `keeps_same`, vertices that only
    swap places are a change.
    """
    old_x, old_y = terrain.x, terrain.y
    first, end = max(start - _MARGIN, 0), min(stop + _MARGIN, len(old_x))
    x, y = (joined(old.part(first, start), new, old.part(stop, end)) for old, new in ((old_x, x), (old_y, y)))
    origins = np.concatenate([np.arange(first, start), origins, np.arange(stop, end)])
    x, y, origins = _tidied(x, y, origins)
    unchanged = x.equals(old_x.part(first, end)) and y.equals(old_y.part(first, end))
    if (
        (unchanged and not keeps_same)
        or len(x) < 2
        or x[0] == x[-1]
        or not (_can_be_saved(x) and _can_be_saved(y))
    ):
        return None
    return Change(first, end, x, y, origins)


def _tidied(x: Axis, y: Axis, origins: Ints) -> tuple[Axis, Axis, Ints]:
    """Drop repeats and points inside straight runs. A spike or a slit of no width goes too."""
    while len(origins) > 1:
        same_x, same_y = x.units[1:] == x.units[:-1], y.units[1:] == y.units[:-1]
        if (repeats := same_x & same_y).any():
            kept = np.flatnonzero(np.append(True, ~repeats))
            origins = np.maximum.reduceat(origins, kept)  # an old vertex outranks a new one
        elif (straight := (same_x[1:] & same_x[:-1]) | (same_y[1:] & same_y[:-1])).any():
            kept = np.flatnonzero(np.concatenate([[True], ~straight, [True]]))
            origins = origins[kept]
        else:
            break
        x, y = x.take(kept), y.take(kept)
    return x, y, origins


def _can_be_saved(axis: Axis) -> bool:
    largest = max(int(axis.units.max()), -int(axis.units.min()))
    return axis.scale <= MAX_DIGITS and bool(largest < 10 ** (MAX_DIGITS + axis.scale))
