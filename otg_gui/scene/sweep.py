"""One step of the paper's sweep."""

from otg_gui.scene.focus import draw_sight_line
from otg_gui.scene.items import Marker
from otg_gui.scene.labels import Label
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import Style
from solver.methods.explain import Line, Stage, Step

HULL_DASHES = (3, 4)
_ARROW_GAP = 14  # pixels


def alive_marker(style: Style, zoom: float = 1) -> Marker:
    return Marker("circle", 4.5 * zoom, style.ink, style.sky, zoom)


def dropped_marker(style: Style, zoom: float = 1) -> Marker:
    return Marker("cross", 5.5 * zoom, style.alarm, style.sky, zoom)


def side_marker(style: Style, side: str, zoom: float = 1) -> Marker:
    return Marker("right" if side == "right" else "left", 4.5 * zoom, style.ink, style.sky, zoom)


def _draw_finished(sheet: Sheet, step: Step, stage: Stage) -> None:
    """The first sweep's guards during the second; in the union, an arrow for the sweep that gave each."""
    if "guards" not in sheet.subject.overlays:
        return
    for side, guards in (stage.finished or {}).items():
        if step.side == "both":
            shift = _ARROW_GAP * sheet.zoom * (1 if side == "right" else -1)
            sheet.mark_thinned("marks", guards, side_marker(sheet.style, side, sheet.zoom), shift)
        else:
            sheet.mark_thinned("vertices", guards, sheet.style.earlier_guard(sheet.zoom))


def draw_step(sheet: Sheet, step: Step, stage: Stage) -> list[Label]:
    """What the sweep adds to the guards so far, and the labels that it needs."""
    style, zoom, labels = sheet.style, sheet.zoom, []
    sheet.join(
        "sweep",
        stage.hull[:-1],
        stage.hull[1:],
        style.muted,
        2.4 if step.line == Line.FIND else 1.2,
        HULL_DASHES,
    )
    _draw_finished(sheet, step, stage)
    sheet.mark_thinned("covered", stage.alive, alive_marker(style, zoom))
    if step.vertex is not None and step.tried is not None:
        draw_sight_line(sheet, step.vertex, step.tried, step.blocker)
    sheet.mark_thinned("marks", stage.dropped, dropped_marker(style, zoom))
    for vertex, name in ((step.vertex, "v"), (step.far_seer, "L(v)" if step.side == "right" else "R(v)")):
        if vertex is not None:
            sheet.mark(
                "marks", [vertex], Marker("circle", 12 * sheet.weight, None, style.accent, 2.5 * sheet.weight)
            )
            labels.append(Label(vertex, f"{name} = {vertex}", style.accent, 13 if sheet.weight > 0.6 else 10))
    return labels
