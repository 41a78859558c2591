"""One plot, or two side by side, laid out as a figure with headings and a legend."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from otg_gui.scene.axes import axes
from otg_gui.scene.captions import step_caption
from otg_gui.scene.items import Item, Layer, Scene, Text, text_width
from otg_gui.scene.legend import Entry, entries_for, flowed
from otg_gui.scene.plot import boxes, plot
from otg_gui.scene.projection import Box, Projection, View, suits_equal_scales, view_of, with_equal_scales
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import Style
from otg_gui.scene.subject import Subject
from solver.methods.table import METHODS
from solver.solution import Solution
from solver.words import counted, one_line, percent

_SLIDE_FROM = 750
_SMALL_BELOW = 440  # pixels of width for one plot; a journal's column is 320


def headline(solution: Solution, units: Mapping[str, Any]) -> str:
    unproven = METHODS[solution.method].searches and not solution.optimal
    name = "Best found" if unproven else METHODS[solution.method].title
    target = " for the whole surface" if solution.target == "surface" else ""
    if solution.problem.budget:
        target = f", {percent(solution.seen, len(solution.terrain))} of the vertices seen"
    settings = ", ".join(solution.problem.settings(units))
    return f"{name}: {counted(len(solution.guards), 'guard')}{target}" + f" ({settings})" * bool(settings)


@dataclass(frozen=True)
class Figure:
    size: tuple[float, float]
    style: Style
    view: View | None = None  # the whole terrain if None
    equal_scales: bool | None = None  # whichever suits the terrain if None
    legend: bool = True
    transparent: bool = False

    def of(self, *subjects: Subject) -> Scene:
        if len(subjects) > 1 and self.equal_scales is None:  # half the width would leave equal scales flat
            return replace(self, equal_scales=False).of(*subjects)
        width, height = self.size
        is_small = width / len(subjects) < _SMALL_BELOW
        margin, letter = (3, 9) if is_small else (5, 10) if width < _SLIDE_FROM else (12, 11)
        page = Box(margin, margin, width - margin, height - margin / 2)
        # The legend names what is drawn, and what is drawn depends a little on the room that it leaves.
        entries: list[Entry] = []
        reserved = -1.0
        while (needed := flowed(entries, self.style, page, letter)[1]) > reserved:
            reserved = needed
            items, entries = self._plots(subjects, page._replace(bottom=page.bottom - reserved), is_small)
        items += [
            Layer("legend"),
            *flowed(entries, self.style, page._replace(top=page.bottom - reserved), letter)[0],
        ]
        return Scene(width, height, None if self.transparent else self.style.sky, items)

    def _plots(
        self, subjects: Sequence[Subject], page: Box, is_small: bool
    ) -> tuple[list[Item], list[Entry]]:
        items: list[Item] = []
        entries: list[Entry] = []
        gap = 2 * page.left
        width = (page.width + gap) / len(subjects) - gap
        letter = 10 if is_small else 18 if subjects[0].step and width > _SLIDE_FROM else 13
        headings = [
            self._heading(subject, len(subjects) == 1, int(width / (0.56 * letter))) for subject in subjects
        ]
        top = page.top + 1.35 * letter * max(map(len, headings)) + (2 if is_small else 6)
        if step := subjects[0].step:
            caption, height = step_caption(
                step[0], page, self.style, letter if width > _SLIDE_FROM else min(letter, 11)
            )
            items, top = [Layer("title"), *caption], top + height
        for index, (subject, heading) in enumerate(zip(subjects, headings, strict=True)):
            left = page.left + index * (width + gap)
            projection, lanes = self._framed(subject, Box(left, top, left + width, page.bottom), is_small)
            items += [*plot(sheet := Sheet(subject, projection, self.style), lanes), Layer("title")]
            for row, line in enumerate(heading):
                items += [
                    Text(left, page.top + (1.35 * row + 0.6) * letter, line, self.style.ink, letter, "left")
                ] * bool(line)
            # On slides the legend is the same at every step, so that the terrain stands still.
            drawn = None if subject.step else sheet.drawn
            entries += [entry for entry in entries_for(subject, self.style, drawn) if entry not in entries]
        return items, entries if self.legend else []

    def _framed(self, subject: Subject, frame: Box, is_small: bool) -> tuple[Projection, Box]:
        terrain, has_axes = subject.drawing.terrain, "axes" in subject.overlays
        is_equal = suits_equal_scales(terrain) if self.equal_scales is None else self.equal_scales

        def with_margin(left: float) -> tuple[Projection, Box]:
            box, lanes = boxes(frame, subject.overlays, (left, (14 if is_small else 26) if has_axes else 3))
            view = self.view or view_of(terrain).with_room_for(subject.sight)
            return Projection(with_equal_scales(view, box) if is_equal else view, box), lanes

        ticks = axes(with_margin(40)[0], ("", ""), self.style) if has_axes else []
        widths = [
            text_width(tick.text, tick.size)
            for tick in ticks
            if isinstance(tick, Text) and tick.align == "right"
        ]
        widths += [text_width(str(len(terrain)), 11)] * ("lanes" in subject.overlays)
        return with_margin(max(widths) + (4 if is_small else 10) if widths else 0)

    def _heading(self, subject: Subject, is_alone: bool, columns: int) -> list[str]:
        if subject.step:
            return []
        name = one_line(subject.drawing.name) if is_alone else ""
        most_lines = 2 if subject.drawing.problem.is_plain else 4
        title = " – ".join(
            filter(
                None, [name, headline(subject.solution, subject.drawing.units) if subject.solution else ""]
            )
        )
        return (
            textwrap.wrap(title, columns, max_lines=most_lines, placeholder="…")
            if self.legend or not is_alone
            else []
        )
