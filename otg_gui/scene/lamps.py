"""How large each guard's lamp is, and which lamps reach the view."""

from __future__ import annotations

from weakref import WeakKeyDictionary

import numpy as np

from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import LIGHT
from otg_gui.scene.subject import Subject
from solver.arrays import NOBODY, Floats, Ints
from solver.geometry.terrain import offsets
from solver.loops import FloatsOut, loop

_MOST_DISTANT = 12
_MANY, _MOST_LAYERS = 40, 1  # so many lamps shrink rather than pile up into mud, which is slow to paint too
_RADIUS = 2.1  # times the distance of the farthest vertex covered, where a quarter of the glow is then left
_FLOOR, _FLOOR_UNTIL = 0.018, (8, 16)  # with so few guards, a faint tint goes on to the end of each region
_measured: WeakKeyDictionary[object, Floats] = WeakKeyDictionary()


def lamps_in_view(sheet: Sheet) -> tuple[Ints, Floats]:
    """The guards whose glow reaches the view, and its radius on each axis."""
    guards, box, view, pixel = sheet.guards, sheet.box, sheet.in_view(sheet.guards), sheet.projection.pixel
    xs, wide, tall = _lamps_of(sheet.subject)
    # Where guards crowd, smaller lamps keep their colours apart.
    least = np.clip(2 * box.width / max(view.stop - view.start, 1), 14, box.width / 5)
    middle = ((box.left + box.right) / 2 - sheet.points([0])[0, 0]) * pixel[0]
    away = (abs(xs - middle) - box.width / 2 * pixel[0]) / np.maximum(wide, least * pixel[0])
    lit = np.arange(len(guards)) if floor_of(sheet) else np.flatnonzero(away < 1)
    if len(distant := np.flatnonzero(away[lit] > 0)) > _MOST_DISTANT and not floor_of(sheet):
        covered, covering = sheet.subject.coverage
        serves = np.isin(guards[lit[distant]], covering[sheet.in_view(covered)])
        lit = np.delete(lit, distant[np.argsort(away[lit[distant]] - serves)[_MOST_DISTANT:]])
        sheet.left_out.append("regions of distant guards")
    radii = np.maximum(np.column_stack([wide[lit], tall[lit]]) / pixel, (least, max(least, box.height / 8)))
    if len(lit) > _MANY:
        layers = np.minimum(radii, (box.width, box.height)).prod(axis=1).sum() / (box.width * box.height)
        radii /= max(layers / _MOST_LAYERS, 1) ** 0.5
    return guards[lit], radii


def floor_of(sheet: Sheet) -> float:
    return round(
        float(np.interp(len(sheet.guards), _FLOOR_UNTIL, (_FLOOR, 0)))
        * max(sheet.style.glow / LIGHT.glow, 0.5),
        3,
    )


def _lamps_of(subject: Subject) -> Floats:
    """Three rows: each guard's x, and its lamp's radius on each axis of the plane."""
    source, guards, terrain = (
        subject.step[1] if subject.step else subject.solution,
        subject.guards,
        subject.drawing.terrain,
    )
    if source not in _measured:
        reach = np.zeros((len(terrain), 3))
        _measure_reach(*offsets(terrain), float(subject.sight.guard_height), *subject.coverage, reach.ravel())
        wide, tall, stretch = reach[guards].T
        _measured[source] = np.array(
            [offsets(terrain)[0][guards], *(_RADIUS * np.sqrt(stretch) * side for side in (wide, tall))]
        )
    return _measured[source]


@loop
def _measure_reach(
    x: Floats, y: Floats, mast: float, covered: Ints, covering: Ints, reach: FloatsOut
) -> None:
    """How far each guard looks on each axis, and the square of how far an ellipse that size falls short."""
    for is_second_pass in range(2):
        for index in range(len(covered)):
            vertex, guard = covered[index], covering[index]
            if guard == NOBODY:
                continue
            across, up, at = abs(x[vertex] - x[guard]), abs(y[vertex] - y[guard] - mast), 3 * guard
            if is_second_pass:
                across, up = across / reach[at] if across else 0.0, up / reach[at + 1] if up else 0.0
                reach[at + 2] = max(reach[at + 2], across * across + up * up)
            else:
                reach[at], reach[at + 1] = max(reach[at], across), max(reach[at + 1], up)
