"""The shapes of a scene. Lengths are in pixels of 1/96 inch, with y running down."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from otg_gui.scene.clipping import area_above
from otg_gui.scene.projection import Box
from solver.arrays import Floats


class Colour(NamedTuple):
    red: int
    green: int
    blue: int
    opacity: float = 1

    @classmethod
    def of(cls, code: str) -> Colour:
        red, green, blue = bytes.fromhex(code.removeprefix("#"))
        return cls(red, green, blue)

    def faded(self, opacity: float) -> Colour:
        return self._replace(opacity=round(opacity, 2))


@dataclass(frozen=True)
class Area:
    points: Floats
    fill: Colour


@dataclass(frozen=True)
class Tint:
    """All in a box that is above a chain. A screen clips quicker than `as_area` can."""

    chain: Floats
    box: Box
    fill: Colour

    def as_area(self) -> Area:
        return Area(area_above(self.chain, self.box), self.fill)


@dataclass(frozen=True)
class Bars:
    """Upright bars side by side. A screen fills these far quicker than their spiky outline."""

    edges: Floats  # one more than there are bars
    tops: Floats
    bottoms: Floats
    fill: Colour

    def as_area(self) -> Area:
        xs = np.repeat(self.edges, 2)[1:-1]
        upper, lower = (np.column_stack([xs, np.repeat(ys, 2)]) for ys in (self.tops, self.bottoms))
        points = np.concatenate([upper, lower[::-1]])
        level = (points[:, 1] == np.roll(points[:, 1], 1)) & (points[:, 1] == np.roll(points[:, 1], -1))
        return Area(points[~level], self.fill)


@dataclass(frozen=True)
class Lines:
    segments: Floats  # rows of x0, y0, x1, y1
    colour: Colour
    width: float = 1
    dashes: tuple[float, ...] = ()
    upright: bool = False  # every segment is level or upright, so it can sit on whole pixels

    def runs(self) -> list[Floats]:
        """Polylines. Upright segments join where they meet, for clean corners; others stay apart."""
        if not self.upright:
            return list(self.segments.reshape(-1, 2, 2))
        breaks = np.flatnonzero((self.segments[1:, :2] != self.segments[:-1, 2:]).any(axis=1)) + 1
        return [np.vstack([run[:, :2], run[-1, 2:]]) for run in np.split(self.segments, breaks)]


def segments_of(chain: Floats) -> Floats:
    return np.hstack([chain[:-1], chain[1:]])


Shape = Literal["circle", "square", "diamond", "left", "right", "star", "cross"]

_SPOKES = np.arange(10) * np.pi / 5
_PLUS = np.array([(-1, -4), (1, -4), (1, -1), (4, -1), (4, 1), (1, 1)]) / 4
# The corners of each shape but the circle, for a radius of about 1.
_CORNERS: dict[Shape, Floats] = {
    "square": np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * 0.88,
    "diamond": np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]) * 1.2,
    "left": np.array([(-1.35, 0), (0.85, -1.2), (0.85, 1.2)]),
    "right": np.array([(1.35, 0), (-0.85, -1.2), (-0.85, 1.2)]),
    "star": np.column_stack([np.sin(_SPOKES), -np.cos(_SPOKES)]) * np.tile([[1.3], [0.58]], (5, 1)),
    "cross": np.vstack([_PLUS, -_PLUS]) @ np.array([(0.85, 0.85), (-0.85, 0.85)]),
}


@dataclass(frozen=True)
class Marker:
    shape: Shape
    radius: float
    fill: Colour | None
    outline: Colour | None = None
    width: float = 1

    def corners(self, centre: Floats) -> Floats:
        """For every shape but the circle."""
        return centre + self.radius * _CORNERS[self.shape]


@dataclass(frozen=True)
class Marks:
    points: Floats
    marker: Marker


@dataclass(frozen=True)
class Text:
    """Plain text on one line, centred vertically on `y`."""

    x: float
    y: float
    text: str
    colour: Colour
    size: float = 11
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False

    @property
    def baseline(self) -> float:
        return self.y + 0.36 * self.size


@lru_cache(1024)
def text_width(text: str, size: float) -> float:
    """A generous guess, since each exporter has a font of its own."""
    narrow, wide = sum(char in " .,:;il()'’tfr" for char in text), sum(char > "\u2e80" for char in text)
    return size * (0.64 * len(text) - 0.27 * narrow + 0.4 * wide)


Vector = Area | Lines | Marks | Text
Item = Vector | Bars | Tint


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    background: Colour | None
    items: list[Item]

    def vectors(self) -> list[Vector]:
        """The background and the items, in the few shapes that every format has."""
        page = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * (self.width, self.height)
        shapes: list[Vector] = [Area(page, self.background)] if self.background else []
        shapes += [item.as_area() if isinstance(item, Bars | Tint) else item for item in self.items]
        return [shape for shape in shapes if not isinstance(shape, Area) or shape.points.size]
