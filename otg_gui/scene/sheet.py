"""The page that the layers draw on. It clips what they add, and thins what would crowd."""

from __future__ import annotations

import numpy as np

from otg_gui.scene.clipping import area_above, clipped_segments, inside, split_at
from otg_gui.scene.items import Area, Colour, Item, Lines, Marker, Marks, Text, text_width
from otg_gui.scene.projection import Projection
from otg_gui.scene.style import Style
from solver import Terrain
from solver.arrays import Floats, Ints
from solver.terrain import Kind
from solver.visibility import region

_MOST_LINES = 600
_BOLD_LINES = 120  # more than this many wide, smooth lines are slow, and hide the terrain


class Sheet:
    def __init__(self, terrain: Terrain, projection: Projection, style: Style) -> None:
        self.terrain, self.projection, self.style, self.box = terrain, projection, style, projection.box
        self.sky: list[Item] = []  # under the ground
        self.items: list[Item] = []
        self.labels: list[Text] = []
        self.notes: list[str] = []
        self.start, self.stop = projection.between(terrain, self.box.left - 1, self.box.right + 1)
        self.spacing = self.box.width / max(self.stop - self.start, 1)  # pixels a vertex
        self.zoom = round(float(np.interp(self.spacing, (1, 4, 16), (0.45, 0.6, 1))), 1)  # of markers
        self._taken: list[tuple[float, float, float]] = []

    def points(self, vertices: Ints | list[int]) -> Floats:
        return self.projection.points(self.terrain, vertices)

    def in_view(self, ascending: Ints) -> slice:
        first, end = np.searchsorted(ascending, (self.start, self.stop))
        return slice(int(first), int(end))

    def thinned(self, ascending: Ints, gap: float) -> Ints:
        """Positions in `ascending` of the vertices in view: all, or one every `gap` pixels."""
        view = self.in_view(ascending)
        if view.stop - view.start <= self.box.width / gap:
            return np.arange(view.start, view.stop)
        # The columns are fixed to the terrain, not the page, so that panning does not reshuffle them.
        phase = float(self.projection.page_x(np.zeros(1))[0]) % gap
        columns = np.arange(self.box.left // gap * gap + phase - gap, self.box.right + gap, gap)
        firsts = np.unique(np.searchsorted(ascending, self.projection.vertices_before(self.terrain, columns)))
        return np.extract((view.start <= firsts) & (firsts < view.stop), firsts)

    def mark(self, vertices: Ints | list[int], marker: Marker) -> None:
        self.mark_points(self.points(vertices), marker)

    def mark_thinned(self, ascending: Ints, marker: Marker) -> None:
        self.mark(ascending[self.thinned(ascending, marker.radius)], marker)

    def mark_points(self, points: Floats, marker: Marker) -> None:
        if (points := points[inside(points, self.box)]).size:
            self.items.append(Marks(points, marker))

    def join(
        self,
        starts: Ints | list[int],
        ends: Ints | list[int],
        colour: Colour,
        width: float,
        dashes: tuple[float, ...] = (),
    ) -> None:
        every = slice(None, None, len(starts) // _MOST_LINES + 1)
        segments = np.hstack([self.points(starts[every]), self.points(ends[every])])
        self.stroke(segments, colour, width if len(starts) <= _BOLD_LINES else 1, dashes)

    def stroke(
        self,
        segments: Floats,
        colour: Colour,
        width: float,
        dashes: tuple[float, ...] = (),
        upright: bool = False,
    ) -> None:
        if (segments := clipped_segments(segments, self.box)).size:
            self.items.append(Lines(segments, colour, width, dashes, upright))

    def tint_region(self, viewer: int, colour: Colour, upper_opacity: float) -> None:
        """Fill the sky that a vertex sees: in `colour` below its own level, and fainter above."""
        sky = region(self.terrain, viewer)
        rows = self.thinned(sky.starts, 0.5)
        view = self.in_view(sky.starts)
        outer = [
            0,
            view.start - 1,
            view.stop - 1,
            view.stop,
            len(sky.starts) - 1,
            np.searchsorted(sky.starts, viewer),
        ]
        rows = np.unique(np.concatenate([rows, outer]).clip(0, len(sky.starts) - 1))
        chain = self.projection.along(self.terrain, sky.starts[rows], sky.ends[rows], sky.fractions[rows])
        eye, first, last = self.points([viewer, 0, len(self.terrain) - 1])
        # Past the last corner seen, the boundary is the ray over it, as far as the terrain goes.
        left, right = (_ray_end(eye, corner, x) for corner, x in ((chain[0], first[0]), (chain[-1], last[0])))
        corners = area_above(np.vstack([left, chain, right]), self.box)
        level = min(max(eye[1], self.box.top), self.box.bottom)
        upper, lower = split_at(corners, level)
        self.sky += [
            Area(part, fill)
            for part, fill in ((upper, colour.faded(upper_opacity)), (lower, colour))
            if part.size and fill.opacity
        ]

    def label(
        self, vertices: Ints, colour: Colour, size: float, clearance: float, bold: bool = False
    ) -> None:
        """Number each vertex on its open side, unless another label is there."""
        points, kinds = self.points(vertices), self.terrain.kinds[vertices]
        shown = inside(points, self.box)
        for vertex, kind, (x, y) in zip(vertices[shown], kinds[shown], points[shown].tolist(), strict=True):
            half = text_width(str(vertex), size) / 2
            if kind in (Kind.LEFT_CONVEX, Kind.RIGHT_CONVEX):
                x, y = (
                    x + (0.6 * half + 2) * (1 if kind == Kind.RIGHT_CONVEX else -1),
                    y + clearance + size / 2,
                )
            else:
                y -= clearance + size / 2
            fits = self.box.left < x - half and x + half < self.box.right + 8 and y < self.box.bottom - 4
            if fits and all(
                abs(x - x0) > half + half0 + 3 or abs(y - y0) > size + 1 for x0, y0, half0 in self._taken
            ):
                self._taken.append((x, y, half))
                self.labels.append(Text(x, y, str(vertex), colour, size, bold=bold))


def _ray_end(eye: Floats, corner: Floats, x: float) -> Floats:
    if corner[0] == eye[0]:
        return corner
    return corner + (corner - eye) * float((x - corner[0]) / (corner[0] - eye[0]))
