"""One step of the paper's sweep."""

import numpy as np

from otg_gui.scene.focus import draw_sight_line
from otg_gui.scene.items import Marker
from otg_gui.scene.placement import draw_coverage, draw_guards
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import Style
from solver.arrays import NOBODY
from solver.methods.explain import Line, Stage, Step

HULL_DASHES = (3, 4)


def alive_marker(style: Style, zoom: float = 1) -> Marker:
    return Marker("circle", 4.5 * zoom, style.ink, style.sky, zoom)


def dropped_marker(style: Style, zoom: float = 1) -> Marker:
    return Marker("cross", 5.5 * zoom, style.alarm, style.sky, zoom)


def draw_step(sheet: Sheet, step: Step, stage: Stage) -> None:
    style, zoom = sheet.style, sheet.zoom
    sheet.join(
        stage.hull[:-1], stage.hull[1:], style.muted, 2.4 if step.line == Line.FIND else 1.2, HULL_DASHES
    )
    # While a turn is under way, what earlier turns covered steps back.
    spotlight = None if step.vertex is None else NOBODY
    draw_coverage(sheet, stage.guards, stage.covered, stage.covering, by_kind=False, spotlight=spotlight)
    sheet.mark_thinned(stage.alive, alive_marker(style, zoom))
    if step.vertex is not None and step.tried is not None:
        draw_sight_line(sheet, step.vertex, step.tried, step.blocker)
    draw_guards(sheet, stage.guards)
    sheet.mark_thinned(stage.dropped, dropped_marker(style, zoom))
    sheet.mark_thinned(stage.witnesses, style.witness(zoom))
    for vertex, name in ((step.vertex, "v"), (step.far_seer, "L(v)" if step.side == "right" else "R(v)")):
        if vertex is not None and sheet.start <= vertex < sheet.stop:
            sheet.mark([vertex], Marker("circle", 12 * sheet.weight, None, style.accent, 2.5 * sheet.weight))
            sheet.label(
                np.array([vertex]), style.accent, 13, 15 * sheet.weight, bold=True, prefix=f"{name} = "
            )
