"""The shapes of a scene. Lengths are in pixels of 1/96 inch, with y running down."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np

from otg_gui.scene.projection import Box, Projection
from otg_gui.scene.shapes import outlines
from solver import Terrain
from solver.arrays import Floats, Mask


class Colour(NamedTuple):
    red: int
    green: int
    blue: int
    opacity: float = 1

    @classmethod
    def of(cls, code: str) -> Colour:
        red, green, blue = bytes.fromhex(code.removeprefix("#"))
        return cls(red, green, blue)

    @property
    def code(self) -> str:
        return bytes(self[:3]).hex().upper()

    def mixed(self, other: Colour, share: float) -> Colour:
        """With that share of the other."""
        red, green, blue = (
            round(own + share * (its - own)) for own, its in zip(self[:3], other[:3], strict=True)
        )
        return Colour(red, green, blue)

    def faded(self, opacity: float) -> Colour:
        return self._replace(opacity=round(opacity, 3))


@dataclass(frozen=True)
class Area:
    points: Floats
    fill: Colour
    traces: Trace | None = None


def rectangle(box: Box, fill: Colour) -> Area:
    return Area(np.array([box[:2], (box.right, box.top), box[2:], (box.left, box.bottom)]), fill)


@dataclass(frozen=True)
class Band:
    """What lies between two heights at each x. A screen fills this far quicker than its spiky outline."""

    xs: Floats  # ascending; one that stands twice is a jump
    tops: Floats
    bottoms: Floats
    fill: Colour
    traces: Trace | None = None

    def meets(self, boxes: Floats) -> Mask:
        """For each row of left, top, right and bottom."""
        left, top, right, bottom = boxes.T[:, :, None]
        start, stop = self.xs.searchsorted(left), self.xs.searchsorted(right)
        under = start + np.arange((stop - start).max(initial=0))
        lows, highs = (ys.take(under, mode="clip") for ys in (self.bottoms, self.tops))
        return np.asarray(
            ((np.minimum(lows, bottom) - np.maximum(highs, top) > 1) & (under < stop)).any(axis=1)
        )

    def vectors(self) -> list[Vector]:
        return [Area(points, self.fill, self.traces) for points in outlines(self.xs, self.tops, self.bottoms)]


def glow(reach: Floats) -> Floats:
    """How much of a lamp's strength is left at that share of its radius."""
    return np.asarray((1 - np.minimum(reach, 1)) ** 2)


@dataclass(frozen=True)
class Lamp:
    """A polygon in a colour that fades from its own opacity at the centre to `floor` at an ellipse."""

    points: Floats
    centre: tuple[float, float]
    radii: tuple[float, float]
    colour: Colour
    floor: float

    def stops(self) -> list[tuple[float, float]]:
        """Shares of the radius, each with its opacity, for formats that have gradients."""
        shares = np.linspace(0, 1, 11)
        return list(
            zip(shares.tolist(), (self.floor + self.colour.opacity * glow(shares)).tolist(), strict=True)
        )

    def rings(self) -> list[float]:
        """Shares of the radius for discs of `RING_OPACITY` that pile up to the same, in other formats."""
        shares = np.linspace(1, 0, 101)
        counts = np.log1p(-self.colour.opacity * glow(shares)) / np.log1p(-RING_OPACITY)
        return list(np.interp(np.arange(0.5, counts[-1]), counts, shares).tolist())

    @property
    def is_vast(self) -> bool:
        """Too large for TeX's lengths, as in a close-up."""
        return max(map(abs, self.centre)) + max(self.radii) > _LONGEST_LENGTH

    def cut_rings(self) -> list[Vector]:
        """The discs, cut to the polygon's bounds."""
        (left, top), (right, bottom) = self.points.min(axis=0), self.points.max(axis=0)
        xs, (x, y), (wide, tall) = np.linspace(left, right, 16), self.centre, self.radii
        discs: list[Vector] = []
        for share in self.rings():
            half = tall * np.sqrt((share**2 - ((xs - x) / wide) ** 2).clip(0))
            discs += Band(
                xs,
                (y - half).clip(top, bottom),
                (y + half).clip(top, bottom),
                self.colour.faded(RING_OPACITY),
            ).vectors()
        return discs


_LONGEST_LENGTH = 8000
RING_OPACITY = 0.016  # too faint for a ring's rim to show


@dataclass(frozen=True)
class Lamps:
    """Regions as lamps. Each fills the box above its row of `horizons`."""

    xs: Floats
    horizons: Floats
    box: Box
    centres: Floats
    radii: Floats
    colours: list[Colour]
    floor: float

    def vectors(self) -> list[Vector]:
        box, lamps = self.box, list[Vector]()
        for horizon, (x, y), (wide, tall), colour in zip(
            self.horizons, self.centres, self.radii, self.colours, strict=True
        ):
            lit = slice(None) if self.floor else slice(*self.xs.searchsorted((x - wide, x + wide)))
            bottoms = horizon[lit].clip(box.top, box.bottom)
            lamps += [
                Lamp(points, (float(x), float(y)), (float(wide), float(tall)), colour, self.floor)
                for points in outlines(self.xs[lit], np.full(len(bottoms), box.top), bottoms)
            ]
        return lamps


@dataclass(frozen=True)
class Blocks:
    """Level bars of one thickness."""

    segments: Floats
    fill: Colour
    thickness: float

    def vectors(self) -> list[Vector]:
        return [Lines(self.segments, self.fill, self.thickness)]


@dataclass(frozen=True)
class Layer:
    """Names the items that follow, for formats that have layers."""

    name: str


@dataclass(frozen=True)
class Photo:
    """A toolkit's image, stretched over a box. It is for the screen alone, and has no vectors."""

    image: Any
    box: Box
    clip: Box
    opacity: float

    def vectors(self) -> list[Vector]:
        return []


class Trace(NamedTuple):
    """The stretch of terrain that a line shows, for a format that can keep its true coordinates."""

    terrain: Terrain
    vertices: range
    projection: Projection


@dataclass(frozen=True)
class Lines:
    segments: Floats  # rows of x0, y0, x1, y1
    colour: Colour
    width: float = 1
    dashes: tuple[float, ...] = ()
    upright: bool = False  # every segment is level or upright, so it can sit on whole pixels
    traces: Trace | None = None

    def runs(self) -> list[Floats]:
        """Polylines. An outline's segments join where they meet, for clean corners; others stay apart."""
        if not (self.upright or self.traces):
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


Vector = Area | Lamp | Lines | Marks | Text | Layer
Item = Vector | Band | Blocks | Lamps | Photo


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    background: Colour | None
    items: list[Item]

    def vectors(self) -> list[Vector]:
        """The background and the items, in the few shapes that every format has."""
        page = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * (self.width, self.height)
        shapes: list[Vector] = [Layer("background"), Area(page, self.background)] if self.background else []
        for item in self.items:
            shapes += item.vectors() if isinstance(item, Band | Blocks | Lamps | Photo) else [item]
        return shapes
