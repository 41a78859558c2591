"""The page that the layers draw on. It clips what they add, and thins what would crowd."""

from collections.abc import Callable

import numpy as np

from otg_gui.scene.clipping import clipped_segments, inside
from otg_gui.scene.items import Colour, Item, Lines, Marker, Marks, Text, Tint
from otg_gui.scene.projection import Projection
from otg_gui.scene.style import Style
from solver import Terrain
from solver.arrays import Floats, Ints
from solver.geometry.terrain import Kind
from solver.geometry.visibility import regions

_MOST_LINES = 600
_BOLD_LINES = 120  # more than this many wide, smooth lines are slow, and hide the terrain
_LABEL_CELL = 110  # wider than any label
_LABEL_SIDES = np.array([{Kind.RIGHT_CONVEX: 1, Kind.LEFT_CONVEX: -1}.get(kind, 0) for kind in Kind])


class Sheet:
    def __init__(self, terrain: Terrain, projection: Projection, style: Style) -> None:
        self.terrain, self.projection, self.style, self.box = terrain, projection, style, projection.box
        self.sky: list[Item] = []  # under the ground
        self.items: list[Item] = []
        self.labels: list[Text] = []
        self.notes: list[str] = []
        self.hints: list[str] = []  # notes for the screen alone
        self.start, self.stop = projection.between(terrain, self.box.left - 1, self.box.right + 1)
        self.spacing = self.box.width / max(self.stop - self.start, 1)  # pixels a vertex
        # Lines are finer on a small page, and markers smaller too where vertices crowd.
        self.weight = round(float(np.interp(self.box.width, (400, 700), (0.6, 1))), 1)
        self.zoom = round(min(float(np.interp(self.spacing, (1, 4, 16), (0.45, 0.6, 1))), self.weight), 1)
        # The vertices in view, and the far ends of the edges that leave it.
        self.window = range(max(self.start - 1, 0), min(self.stop + 1, len(terrain)))
        self._taken: dict[int, list[tuple[float, float, float]]] = {}

    def points(self, vertices: Ints | list[int]) -> Floats:
        return self.projection.points(self.terrain, vertices)

    def in_view(self, ascending: Ints) -> slice:
        first, end = ascending.searchsorted((self.start, self.stop))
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
        points = self.points(vertices)
        if (points := points[inside(points, self.box)]).size:
            self.items.append(Marks(points, marker))

    def mark_thinned(self, ascending: Ints, marker: Marker) -> None:
        if ascending.size:
            self.mark(ascending[self.thinned(ascending, marker.radius)], marker)

    def mark_groups(self, points: Floats, groups: Ints, marker_of: Callable[[int], Marker]) -> None:
        shown = inside(points, self.box)
        points, groups = points[shown], groups[shown]
        self.items += [
            Marks(points[groups == group], marker_of(group)) for group in sorted(set(groups.tolist()))
        ]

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
        if (segments := clipped_segments(segments, self.box)[0]).size:
            self.items.append(Lines(segments, colour, width, dashes, upright))

    def tint_regions(self, viewers: list[int], colours: list[Colour], upper_opacity: float) -> None:
        """Fill the sky that each vertex sees: in its colour below its own level, and fainter above."""
        if not viewers:
            return
        box, window = self.box, self.window
        found = regions(self.terrain, viewers, window, int(box.width))
        parts = (
            np.concatenate([getattr(sky, name) for sky in found]) for name in ("starts", "ends", "fractions")
        )
        points, start = self.projection.along(self.terrain, *parts), 0
        *eyes, first, last = self.points([*viewers, window[0], window[-1]]).tolist()
        for sky, eye, colour in zip(found, eyes, colours, strict=True):
            chain, start = points[start : start + len(sky.starts)], start + len(sky.starts)
            # Past the last corner seen, the boundary is the ray over it, as far as the terrain goes.
            left = _ray_end(eye, chain[0].tolist(), min(first[0], chain[0, 0]))
            right = _ray_end(eye, chain[-1].tolist(), max(last[0], chain[-1, 0]))
            chain, level = np.concatenate([[left], chain, [right]]), min(max(eye[1], box.top), box.bottom)
            if upper_opacity and level > box.top:
                self.sky.append(Tint(chain, box._replace(bottom=level), colour.faded(upper_opacity)))
            if level < box.bottom:
                self.sky.append(Tint(chain, box._replace(top=level), colour))

    def label(
        self,
        vertices: Ints,
        colour: Colour,
        size: float,
        clearance: float,
        bold: bool = False,
        prefix: str = "",
    ) -> None:
        """Number each vertex on its open side, unless another label is there."""
        points, box = self.points(vertices), self.box
        shown = inside(points, box)
        vertices, points = vertices[shown], points[shown]
        sides = _LABEL_SIDES[self.terrain.kinds[vertices]] if vertices.size else vertices
        for vertex, side, (x, y) in zip(vertices.tolist(), sides.tolist(), points.tolist(), strict=True):
            text = f"{prefix}{vertex}"
            half = (0.37 if bold else 0.32) * size * (len(text) - len(prefix) / 4)
            x = min(max(x + side * (min(0.6 * half, 10) + 2), box.left + half), box.right - half)
            y = min(y + (clearance + size / 2) * (1 if side else -1), box.bottom - size / 2)
            cell = int(x // _LABEL_CELL)
            near = (other for offset in (-1, 0, 1) for other in self._taken.get(cell + offset, ()))
            if all(abs(y - y0) > size + 1 or abs(x - x0) > half + half0 + 3 for x0, y0, half0 in near):
                self._taken.setdefault(cell, []).append((x, y, half))
                self.labels.append(Text(x, y, text, colour, size, bold=bold))


def _ray_end(eye: list[float], corner: list[float], x: float) -> list[float]:
    run = corner[0] - eye[0]
    return [x, corner[1] + (corner[1] - eye[1]) * (x - corner[0]) / run] if run else corner
