"""The key to the markers, for figures, the side panel and the help."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from otg_gui.scene.focus import viewer_of
from otg_gui.scene.items import Area, Colour, Item, Lines, Marker, Marks, Text, text_width
from otg_gui.scene.style import KIND_SHAPES, Style
from otg_gui.scene.subject import Subject
from otg_gui.scene.sweep import HULL_DASHES, alive_marker, dropped_marker

ROW_HEIGHT = 21
_SAMPLE = 22
_ZOOM = 0.75
_KIND_LABELS = [kind.label for kind in KIND_SHAPES]


@dataclass(frozen=True)
class Entry:
    name: str
    meaning: str
    marker: Marker | None = None
    line: tuple[Colour, float, tuple[float, ...]] | None = None
    tint: Colour | None = None

    def sample(self, x: float, y: float) -> list[Item]:
        items: list[Item] = []
        if self.tint:
            corners = [(x, y - 6), (x + _SAMPLE, y - 6), (x + _SAMPLE, y + 6), (x, y + 6)]
            items.append(Area(np.array(corners), self.tint))
        if self.line:
            items.append(Lines(np.array([(x, y, x + _SAMPLE, y)]), *self.line))
        if self.marker:
            items.append(Marks(np.array([(x + (4 if self.line else _SAMPLE / 2), y)]), self.marker))
        return items


@cache
def all_entries(style: Style) -> dict[str, Entry]:
    first = style.guard_colour(0)
    walls = (
        "the foot of a rising wall",
        "the foot of a falling wall",
        "the top of a falling wall",
        "the top of a rising wall",
    )
    return {
        "guards": Entry("guard", "its colour differs from its neighbours’", style.guard(0, _ZOOM)),
        "coverage": Entry(
            "covered by",
            "a convex vertex, and the sight line to its guard",
            style.covered(0, zoom=0.9),
            (first, 2, ()),
        ),
        "regions": Entry(
            "sky it sees",
            "a guard’s visibility region; fainter above its own level",
            tint=first.faded(2 * style.tint),
        ),
        "blind": Entry("blind stretch", "surface that no guard sees", line=(style.alarm, 5, ())),
        "unseen": Entry("unseen vertex", "none of your pinned guards sees it", style.unseen(_ZOOM)),
        "pinned": Entry("pinned", "must hold a guard, in Optimal and Mine", style.pinned(0.6)),
        "forbidden": Entry("forbidden", "must hold no guard, in Optimal", style.forbidden(_ZOOM)),
        "witnesses": Entry("witness", "no vertex sees two, so each needs its own guard", style.witness(0.6)),
        "seen": Entry("it sees", "seen from the hovered or selected vertex", style.seen(_ZOOM)),
        "only": Entry("only it sees", "unseen without the selected guard", style.only_seen(0.6)),
        **{
            kind.label: Entry(kind.label, wall, style.vertex(shape))
            for (kind, shape), wall in zip(KIND_SHAPES.items(), walls, strict=True)
        },
        "hull": Entry(
            "upper hull", "in the sweep; its last edge ends at L(v)", line=(style.muted, 2, HULL_DASHES)
        ),
        "alive": Entry("alive", "the sweep may still walk to it", alive_marker(style)),
        "dropped": Entry("dropped", "the sweep has just passed it for good", dropped_marker(style)),
        "clear": Entry("clear sight", "the two vertices see each other", line=(style.accent, 3, ())),
        "blocked": Entry("blocked", "a diamond marks the corner in the way", line=(style.alarm, 2, (6, 4))),
    }


def entries_for(subject: Subject, style: Style) -> list[Entry]:
    """The entries for what the picture holds."""
    entries, solution, drawing = all_entries(style), subject.solution, subject.drawing
    if subject.step:
        keys = {"guards", "coverage", "witnesses", "hull", "alive", "dropped", "clear", "blocked"}
        return [entry for key, entry in entries.items() if key in keys]
    present = {
        "blind": "blind" in subject.overlays and subject.blind,
        "unseen": solution and solution.unseen.size,
        "pinned": drawing.problem.pinned.size,
        "forbidden": drawing.problem.forbidden.size,
        "seen": viewer_of(replace(subject.focus, hovered=None)) is not None,
        "only": subject.focus.only_vertices is not None,
        **dict.fromkeys(_KIND_LABELS, "kinds" in subject.overlays),
    }
    return [entry for key, entry in entries.items() if present.get(key, key in subject.overlays)]


def flowed(
    entries: list[Entry], style: Style, left: float, top: float, width: float
) -> tuple[list[Item], float]:
    """The entries in rows that wrap, and the height that they take."""
    items: list[Item] = []
    x, y = left, top + ROW_HEIGHT / 2
    for entry in entries:
        length = _SAMPLE + 6 + text_width(entry.name, 11)
        if x > left and x + length > left + width:
            x, y = left, y + ROW_HEIGHT
        items += [*entry.sample(x, y), Text(x + _SAMPLE + 6, y, entry.name, style.muted, align="left")]
        x += length + 12
    return items, y + ROW_HEIGHT / 2 - top if entries else 0


def explained(style: Style) -> list[Item]:
    """Every entry with its meaning, one to a row."""
    items: list[Item] = []
    for row, entry in enumerate(all_entries(style).values()):
        y = (row + 0.7) * (ROW_HEIGHT + 2)
        items += entry.sample(12, y)
        items.append(Text(46, y, entry.name, style.ink, 12, "left", bold=True))
        items.append(Text(160, y, entry.meaning, style.muted, 12, "left"))
    return items
