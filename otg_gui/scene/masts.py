"""Masts, with an eye on top, and the stems of raised targets."""

import numpy as np

from otg_gui.scene.items import Colour, Lines
from otg_gui.scene.sheet import Sheet
from solver.arrays import Ints


def draw_masts(sheet: Sheet, guards: Ints, colour: Colour) -> None:
    if sheet.subject.sight.guard_height:
        eyes, eye = sheet.eyes(guards), sheet.style.eye(colour, sheet.zoom)
        sheet.stroke("poles", Lines(np.hstack([sheet.points(guards), eyes]), colour, eye.width, upright=True))
        sheet.mark_groups("masts", eyes, 0 * guards, lambda _: eye)


def draw_stems(sheet: Sheet, layer: str, vertices: Ints) -> None:
    if sheet.subject.sight.target_height:
        stems = np.hstack([sheet.points(vertices), sheet.targets(vertices)])
        sheet.stroke(layer, Lines(stems, sheet.style.muted, 1, upright=True))
