"""A plot laid out as a figure, with its title, caption and legend."""

import textwrap

from otg_gui.scene.items import Item, Scene, Text, Tint
from otg_gui.scene.legend import entries_for, flowed
from otg_gui.scene.plot import AXIS_MARGINS, plot
from otg_gui.scene.projection import Box, Projection, View, suits_equal_scales, view_of, with_equal_scales
from otg_gui.scene.style import Style
from otg_gui.scene.subject import Subject
from solver.methods.table import METHODS
from solver.solution import Solution
from solver.words import counted, one_line

_MARGIN = 12.0


def headline(solution: Solution) -> str:
    unproven = METHODS[solution.method].searches and not solution.optimal
    name = "Best found" if unproven else METHODS[solution.method].title
    target = " for the whole surface" if solution.target == "surface" else ""
    return f"{name}: {counted(len(solution.guards), 'guard')}{target}"


def figure(
    subject: Subject,
    size: tuple[float, float],
    style: Style,
    *,
    view: View | None = None,
    equal_scales: bool | None = None,
    legend: bool = True,
    transparent: bool = False,
) -> Scene:
    """Without a `view`, the whole terrain; without `equal_scales`, whichever suits it."""
    (width, height), terrain = size, subject.drawing.terrain
    room, top = width - 2 * _MARGIN, _MARGIN
    items: list[Item] = []
    letter = 18 if subject.step and width > 800 else 13  # a step that wide is for a slide
    for line in _heading(subject, legend, int(room / (0.58 * letter))):
        items.append(Text(_MARGIN, top + 0.7 * letter, line, style.ink, letter, "left"))
        top += 1.4 * letter
    entries = entries_for(subject, style) if legend else []
    legend_height = flowed(entries, style, _MARGIN, 0, room)[1]
    bottom = height - legend_height - _MARGIN / 2
    left, below = AXIS_MARGINS if "axes" in subject.overlays else (_MARGIN, _MARGIN / 2)
    box = Box(left, top + 6, width - _MARGIN, max(bottom - below, top + 30))
    view = view or view_of(terrain)
    if suits_equal_scales(terrain) if equal_scales is None else equal_scales:
        view = with_equal_scales(view, box)
    items = plot(subject, Projection(view, box), style) + items
    has_tints = any(isinstance(item, Tint) for item in items)
    items += flowed(
        [entry for entry in entries if has_tints or not entry.tint], style, _MARGIN, bottom, room
    )[0]
    return Scene(width, height, None if transparent else style.sky, items)


def _heading(subject: Subject, legend: bool, columns: int) -> list[str]:
    if subject.step:
        # On slides every step gets the same room, so that the terrain stands still.
        lines = textwrap.wrap(subject.step[0].sentence, columns)
        return lines + [""] * (170 // columns + 1 - len(lines)) * (columns > 70)
    parts = [one_line(subject.drawing.name), headline(subject.solution) if subject.solution else ""]
    return (
        textwrap.wrap(" – ".join(filter(None, parts)), columns, max_lines=2, placeholder="…")
        if legend
        else []
    )
