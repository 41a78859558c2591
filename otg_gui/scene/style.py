"""Colours and markers: light, dark, and one for print that needs no colour."""

from dataclasses import dataclass, replace

from otg_gui.scene.items import Colour, Marker, Shape
from solver.geometry.terrain import Kind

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
    guards: tuple[Colour, ...]
    dashes: tuple[tuple[float, ...], ...] = ((),)  # of the sight lines, guard by guard
    tint: float = 0.11  # the opacity of a region

    @property
    def band(self) -> Colour:
        """Between the outline and the ground."""
        red, green, blue = (
            (one + 2 * other) // 3 for one, other in zip(self.outline[:3], self.ground[:3], strict=True)
        )
        return Colour(red, green, blue)

    def guard_colour(self, rank: int) -> Colour:
        return self.guards[rank % len(self.guards)]

    def guard(self, rank: int, zoom: float = 1) -> Marker:
        return Marker(
            "circle", 8 * zoom, self.guard_colour(rank), self.ink if zoom > 0.5 else self.sky, 1.6 * zoom
        )

    def covered(self, rank: int, shape: Shape = "circle", zoom: float = 1) -> Marker:
        return Marker(shape, 5 * zoom, self.guard_colour(rank), self.sky, zoom)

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

    def only_seen(self, zoom: float = 1) -> Marker:
        return Marker("diamond", 10.5 * zoom, None, self.ink, 2 * zoom)


def _colours(codes: str) -> tuple[Colour, ...]:
    return tuple(map(Colour.of, codes.split()))


# The guards wear Okabe and Ito's colour-blind-safe hues. Red is kept for what goes unseen.
LIGHT = Style(
    sky=Colour.of("#ffffff"),
    ground=Colour.of("#cfd4dc"),
    outline=Colour.of("#48515e"),
    ink=Colour.of("#1b2430"),
    muted=Colour.of("#535e6c"),
    accent=Colour.of("#5b46d6"),
    alarm=Colour.of("#d7191c"),
    guards=_colours("#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #8a6d00"),
)
DARK = Style(
    sky=Colour.of("#14181f"),
    ground=Colour.of("#39424f"),
    outline=Colour.of("#a9b3c1"),
    ink=Colour.of("#eef1f5"),
    muted=Colour.of("#9aa6b5"),
    accent=Colour.of("#a99bff"),
    alarm=Colour.of("#ff5c5c"),
    guards=_colours("#3d9be0 #e69f00 #1fbf92 #dd8ab8 #a5dcfb #f0e442"),
)
_BLACK = Colour(0, 0, 0)
PRINT = replace(
    LIGHT,
    ground=Colour.of("#cccccc"),
    outline=Colour.of("#555555"),
    ink=_BLACK,
    muted=Colour.of("#444444"),
    accent=_BLACK,
    alarm=_BLACK,
    guards=_colours("#000000 #8c8c8c #4d4d4d"),
    dashes=((), (7, 3), (2, 3)),
    tint=0.04,
)
STYLES = {"light": LIGHT, "dark": DARK, "print": PRINT}
