"""The key to the markers, for figures, the side panel and the help."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from otg_gui.scene.focus import sighted, viewer_of
from otg_gui.scene.items import Colour, Item, Lamp, Lines, Marker, Marks, Text, rectangle, text_width
from otg_gui.scene.lanes import SHARED_OPACITY
from otg_gui.scene.projection import Box
from otg_gui.scene.style import KIND_SHAPES, Style
from otg_gui.scene.subject import Subject
from otg_gui.scene.sweep import HULL_DASHES, alive_marker, dropped_marker, side_marker
from solver.geometry.visibility import blocker
from solver.methods.linear import SIDES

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
    fades: bool = False

    def sample(self, x: float, y: float, width: float = _SAMPLE) -> list[Item]:
        items: list[Item] = []
        if self.tint:
            area = rectangle(Box(x, y - 5, x + width, y + 5), self.tint)
            items.append(
                Lamp(area.points, (x, y), (1.6 * width, width), self.tint, 0) if self.fades else area
            )
        if self.line:
            items.append(Lines(np.array([(x, y, x + width, y)]), *self.line))
        if self.marker:
            marker = replace(
                self.marker, radius=min(self.marker.radius, width * (0.22 if self.line else 0.36))
            )
            items.append(Marks(np.array([(x + (marker.radius if self.line else width / 2), y)]), marker))
        return items


@cache
def all_entries(style: Style) -> dict[str, Entry]:
    first = style.guards[0]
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
            "a vertex that needs a guard, and the sight line to it",
            style.covered(0, zoom=0.9),
            (first, 2, ()),
        ),
        "masts": Entry("eye", "on a guard’s mast; drag it to set the height", style.eye(style.ink, 0.9)),
        "owners": Entry(
            "covered by", "on many samples, the ground takes its guard’s colour", tint=style.owned(0)
        ),
        "bare": Entry("bare: unseen", "bare ground, under vertices that no guard sees", tint=style.ground),
        "regions": Entry(
            "sky it sees", "a guard’s region, fading with distance", tint=first.faded(style.glow), fades=True
        ),
        "overlap": Entry("seen by one", "sky that this guard alone sees", tint=style.seen_by(1)),
        "twice": Entry("by two", "sky that two guards see", tint=style.seen_by(2)),
        "thrice": Entry("by three", "sky that three guards see; more leave it clear", tint=style.seen_by(3)),
        "shadows": Entry("shadow", "sky that no guard sees", tint=style.shadow),
        "lanes": Entry(
            "ground it sees", "in a guard’s lane, under the plot", line=(first.faded(SHARED_OPACITY), 8, ())
        ),
        "alone": Entry("sees alone", "ground that no other guard sees", line=(first, 8, ())),
        "blind": Entry("blind stretch", "surface that no guard sees", line=(style.alarm, 5, ())),
        "unseen": Entry("unseen vertex", "no guard sees it", style.unseen(_ZOOM)),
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
        "earlier": Entry(
            "first sweep’s", "a guard that the right sweep has placed", style.earlier_guard(_ZOOM)
        ),
        **{
            side: Entry(f"by the {side} sweep", "beside a guard of the union", side_marker(style, side))
            for side in SIDES
        },
        "clear": Entry("clear sight", "the two vertices see each other", line=(style.accent, 3, ())),
        "blocked": Entry("blocked", "a diamond marks the corner in the way", line=(style.alarm, 2, (6, 4))),
    }


def entries_for(
    subject: Subject, style: Style, drawn: Collection[str] | None = None, *, tints: bool = False
) -> list[Entry]:
    """The entries for what the picture holds. `drawn` names its layers that are not empty, if known."""
    if drawn is None:
        drawn = subject.overlays - {"regions"} if "overlap" in subject.overlays else subject.overlays
        drawn = drawn | {"shadows"} if drawn & {"regions", "overlap"} else drawn
        drawn = drawn - {"coverage"} | {"owners"} if tints else drawn
        drawn = drawn | {"masts"} if "guards" in drawn and subject.sight.guard_height else drawn
        if viewer_of(subject.focus) is not None:  # its region stands alone
            drawn = {*drawn, "regions"} - {"overlap"}
    focus, problem, is_sweep = subject.focus, subject.drawing.problem, subject.step is not None
    viewer, other = viewer_of(focus), sighted(focus)
    is_clear = (
        viewer is not None
        and other is not None
        and blocker(problem.terrain, viewer, other, problem.sight) is None
    )
    is_tinted, has_unseen = (
        "owners" in drawn,
        not is_sweep and subject.solution and subject.solution.unseen.size,
    )
    present = {
        "coverage": "coverage" in drawn or ("coverage" in subject.overlays and "covered" in drawn),
        "unseen": has_unseen and not is_tinted,
        "bare": has_unseen and is_tinted,
        "pinned": not is_sweep and problem.pinned.size,
        "forbidden": not is_sweep and problem.forbidden.size,
        "seen": viewer is not None,
        "only": focus.only_vertices is not None,
        "clear": is_sweep or is_clear,
        "blocked": is_sweep or (other is not None and not is_clear),
        "alone": "lanes" in drawn,
        **dict.fromkeys(("twice", "thrice"), "overlap" in drawn),
        **dict.fromkeys(("hull", "alive", "dropped"), is_sweep),
        **dict.fromkeys(
            ("earlier", *SIDES), subject.step and subject.step[1].finished is not None and "guards" in drawn
        ),
        **dict.fromkeys(_KIND_LABELS, "kinds" in subject.overlays),
    }
    entries = dict(all_entries(style))
    entries["shadows"] = replace(entries["shadows"], tint=style.shade(is_sweep))
    return [entry for key, entry in entries.items() if present.get(key, key in drawn)]


def flowed(entries: list[Entry], style: Style, room: Box, size: float = 11) -> tuple[list[Item], float]:
    """The entries in rows that wrap, and the height that they take."""
    items: list[Item] = []
    row, sample, gap = (ROW_HEIGHT, _SAMPLE, 6) if size >= 11 else (1.45 * size, 12, 3)
    x, y = room.left, room.top + row / 2
    for entry in entries:
        length = sample + gap + text_width(entry.name, size) * (1 if size >= 11 else 0.95)
        if x > room.left and x + length > room.right:
            x, y = room.left, y + row
        items += [
            *entry.sample(x, y, sample),
            Text(x + sample + gap, y, entry.name, style.muted, size, "left"),
        ]
        x += length + 2 * gap
    return items, y + row / 2 - room.top if entries else 0


def explained(style: Style) -> list[Item]:
    """Every entry with its meaning, one to a row."""
    items: list[Item] = []
    for row, entry in enumerate(all_entries(style).values()):
        y = (row + 0.7) * (ROW_HEIGHT + 2)
        items += entry.sample(12, y)
        items.append(Text(46, y, entry.name, style.ink, 12, "left", bold=True))
        items.append(Text(180, y, entry.meaning, style.muted, 12, "left"))
    return items
