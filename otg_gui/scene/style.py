"""Colours and markers: light, dark, and one for print that needs no colour."""

from dataclasses import dataclass, replace

from otg_gui.scene.items import Colour, Marker, Shape
from solver.geometry.terrain import Kind

HUES = 7  # guard colours in each style
KIND_SHAPES: dict[Kind, Shape] = {
    Kind.RIGHT_CONVEX: "right",
    Kind.LEFT_CONVEX: "left",
    Kind.RIGHT_REFLEX: "square",
    Kind.LEFT_REFLEX: "diamond",
}


@dataclass(frozen=True)
class Style:
    sky: Colour
    ground: Colour
    outline: Colour
    ink: Colour
    muted: Colour
    accent: Colour
    alarm: Colour
    shadow: Colour
    guards: tuple[Colour, ...]
    dashes: tuple[tuple[float, ...], ...] = ((),) * HUES  # of the sight lines, guard by guard
    glow: float = 0.6  # a lamp's opacity at its guard
    outlines_regions: bool = False  # where there is no colour to tell them apart

    @property
    def band(self) -> Colour:
        """Between the outline and the ground."""
        return self.ground.mixed(self.outline, 1 / 3)

    def seen_by(self, count: int, hue: int = 0) -> Colour:
        """The sky that one, two or three guards see."""
        return self.sky.mixed(
            *((self.guards[hue], 0.75 * self.glow), (self.muted, 0.13), (self.muted, 0.06))[count - 1]
        )

    def shade(self, in_sweep: bool) -> Colour:
        """A sweep starts with all in shadow, and its lines must be read on that."""
        return self.shadow.mixed(self.sky, 0.55) if in_sweep and self.shadow > _BLACK else self.shadow

    def owned(self, hue: int) -> Colour:
        return self.ground.mixed(self.guards[hue], 0.8)

    def eye(self, colour: Colour, zoom: float = 1) -> Marker:
        return Marker("circle", 4.2 * zoom, self.sky, colour, 2.4 * zoom)

    def guard(self, hue: int, zoom: float = 1) -> Marker:
        return Marker("circle", 8 * zoom, self.guards[hue], self.ink if zoom > 0.5 else self.sky, 1.6 * zoom)

    def covered(self, hue: int, shape: Shape = "circle", zoom: float = 1) -> Marker:
        return Marker(shape, 5 * zoom, self.guards[hue], self.sky, zoom)

    def vertex(self, shape: Shape = "circle", zoom: float = 1) -> Marker:
        return Marker(shape, (3 if shape == "circle" else 4) * zoom, self.sky, self.outline, 1.2 * zoom)

    def pinned(self, zoom: float = 1) -> Marker:
        return Marker("square", 13 * zoom, None, self.ink, 1.6 * zoom)

    def forbidden(self, zoom: float = 1) -> Marker:
        return Marker("cross", 7.5 * zoom, self.ink, self.sky, zoom)

    def unseen(self, zoom: float = 1) -> Marker:
        return Marker("circle", 6 * zoom, self.sky, self.alarm, 2.6 * zoom)

    def witness(self, zoom: float = 1) -> Marker:
        return Marker("star", 11 * zoom, None, self.ink, 1.3 * zoom)

    def seen(self, zoom: float = 1) -> Marker:
        return Marker("circle", 10 * zoom, None, self.accent, 1.6 * zoom)

    def handle(self) -> Marker:
        return Marker("square", 5.5, self.sky, self.accent, 2)

    def earlier_guard(self, zoom: float = 1) -> Marker:
        return Marker(
            "circle", 7 * zoom, self.sky.mixed(self.muted, 0.3), self.sky.mixed(self.muted, 0.6), 1.6 * zoom
        )

    def only_seen(self, zoom: float = 1) -> Marker:
        return Marker("diamond", 10.5 * zoom, None, self.ink, 2 * zoom)


def _colours(codes: str) -> tuple[Colour, ...]:
    return tuple(map(Colour.of, codes.split()))


# The guards wear colour-blind-safe hues of Okabe and Ito's, and of Tol's. Red is kept for what goes unseen.
LIGHT = Style(
    sky=Colour.of("#ffffff"),
    ground=Colour.of("#cfd4dc"),
    outline=Colour.of("#48515e"),
    ink=Colour.of("#1b2430"),
    muted=Colour.of("#535e6c"),
    accent=Colour.of("#5b46d6"),
    alarm=Colour.of("#d7191c"),
    guards=_colours("#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #999933 #882255"),
    shadow=Colour.of("#2b3140"),
)
DARK = Style(
    sky=Colour.of("#29303d"),
    ground=Colour.of("#515b6b"),
    outline=Colour.of("#c3cbd6"),
    ink=Colour.of("#eef1f5"),
    muted=Colour.of("#aeb8c6"),
    accent=Colour.of("#a99bff"),
    alarm=Colour.of("#ff5c5c"),
    guards=_colours("#3d9be0 #e69f00 #1fbf92 #dd8ab8 #a5dcfb #f0e442 #c9683f"),
    shadow=Colour.of("#000000"),
    glow=0.6,
)
_BLACK = Colour(0, 0, 0)
PRINT = replace(
    LIGHT,
    ground=Colour.of("#b8b8b8"),
    outline=Colour.of("#333333"),
    ink=_BLACK,
    muted=Colour.of("#303030"),
    accent=_BLACK,
    alarm=_BLACK,
    shadow=Colour.of("#404040"),
    guards=_colours("#000000 #8c8c8c #404040 #999999 #202020 #777777 #555555"),
    dashes=((), (6, 2), (1.2, 1.8), (), (3, 2), (9, 2), (2, 4)),
    glow=0.17,
    outlines_regions=True,
)
STYLES = {"light": LIGHT, "dark": DARK, "print": PRINT}
