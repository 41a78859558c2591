"""The page that the overlays draw on. It clips what they add, and thins what would crowd."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from otg_gui.scene.clipping import clipped_segments, inside
from otg_gui.scene.items import Colour, Item, Layer, Lines, Marker, Marks
from otg_gui.scene.projection import Projection
from otg_gui.scene.style import Style
from otg_gui.scene.subject import Subject
from solver.arrays import Floats, Ints

# From the back to the front. Sight lines lie under the terrain's outline.
LAYERS = (
    "regions", "overlap", "shadows", "ground", "owners", "outline", "grid", "boundaries", "coverage",
    "sweep", "sight", "terrain", "axes", "lanes", "highlight", "blind", "poles", "vertices", "covered",
    "guards", "masts", "witnesses", "marks", "focus", "labels", "notes",
)  # fmt: skip
_MOST_LINES = 600
_BOLD_LINES = 120  # more than this many wide, smooth lines are slow, and hide the terrain


class Sheet:
    def __init__(
        self, subject: Subject, projection: Projection, style: Style, *, on_screen: bool = False
    ) -> None:
        self.subject, self.projection, self.style, self.on_screen = subject, projection, style, on_screen
        self.terrain, self.box = subject.drawing.terrain, projection.box
        self.guards = subject.guards
        self.layers: dict[str, list[Item]] = {name: [] for name in LAYERS}
        self.left_out: list[str] = []  # for crowding; the picture says so
        self.start, self.stop = (
            projection.between(self.terrain, self.box.left - 1, self.box.right + 1)
            if self.terrain
            else (0, 0)
        )
        self.spacing = self.box.width / max(self.stop - self.start, 1)  # pixels a vertex
        # Lines are finer on a small page, and markers smaller too where vertices crowd.
        self.weight = round(float(np.interp(self.box.width, (300, 700), (0.5, 1))), 1)
        self.zoom = round(min(float(np.interp(self.spacing, (1, 4, 16), (0.45, 0.6, 1))), self.weight), 1)
        # The vertices in view, and the far ends of the edges that leave it.
        self.window = range(max(self.start - 1, 0), min(self.stop + 1, len(self.terrain)))

    def items(self) -> list[Item]:
        return [item for name, items in self.layers.items() if items for item in (Layer(name), *items)]

    @property
    def drawn(self) -> frozenset[str]:
        return frozenset(name for name, items in self.layers.items() if items)

    def points(self, vertices: Ints | list[int]) -> Floats:
        return self.projection.points(self.terrain, vertices)

    def eyes(self, guards: Ints | list[int]) -> Floats:
        return self.projection.raised(self.terrain, guards, self.subject.sight.guard_height)

    def targets(self, vertices: Ints | list[int]) -> Floats:
        return self.projection.raised(self.terrain, vertices, self.subject.sight.target_height)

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

    def mark(self, layer: str, vertices: Ints | list[int], marker: Marker, shift: float = 0) -> None:
        points = self.points(vertices) + np.array([shift, 0])
        if (points := points[inside(points, self.box)]).size:
            self.layers[layer].append(Marks(points, marker))

    def mark_thinned(self, layer: str, ascending: Ints, marker: Marker, shift: float = 0) -> None:
        if ascending.size:
            rows, view = self.thinned(ascending, marker.radius), self.in_view(ascending)
            self.mark(layer, ascending[rows], marker, shift)
            self.left_out += ["some markers"] * (len(rows) < view.stop - view.start)

    def mark_groups(
        self, layer: str, points: Floats, groups: Ints, marker_of: Callable[[int], Marker]
    ) -> None:
        shown = inside(points, self.box)
        points, groups = points[shown], groups[shown]
        self.layers[layer] += [
            Marks(points[groups == group], marker_of(group)) for group in sorted(set(groups.tolist()))
        ]

    def join(
        self, layer: str, starts: Ints | list[int], ends: Ints | list[int], colour: Colour, width: float,
        dashes: tuple[float, ...] = (),
    ) -> None:  # fmt: skip
        every = slice(None, None, len(starts) // _MOST_LINES + 1)
        segments = np.hstack([self.eyes(starts[every]), self.targets(ends[every])])
        self.stroke(layer, Lines(segments, colour, width if len(starts) <= _BOLD_LINES else 1, dashes))
        self.left_out += ["some lines"] * (len(segments) < len(starts))

    def stroke(self, layer: str, lines: Lines) -> None:
        if (segments := clipped_segments(lines.segments, self.box)[0]).size:
            self.layers[layer].append(replace(lines, segments=segments))
