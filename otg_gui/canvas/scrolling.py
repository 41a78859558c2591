"""What a wheel or two fingers do to the view."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent

from otg_gui.model.camera import Camera

_ZOOM_A_NOTCH = 1.25
_ONE_AXIS = {Qt.KeyboardModifier.ShiftModifier: "x", Qt.KeyboardModifier.AltModifier: "y"}


def scroll(camera: Camera, event: QWheelEvent) -> None:
    """A wheel zooms. Two fingers on a trackpad pan, or zoom with Ctrl."""
    modifiers, turn, at = event.modifiers(), event.angleDelta(), event.position()
    is_trackpad = event.phase() != Qt.ScrollPhase.NoScrollPhase or event.device().type().name == "TouchPad"
    if (is_trackpad or not turn.y()) and not modifiers:
        shift = event.pixelDelta() if not event.pixelDelta().isNull() else turn / 3
        camera.pan(shift.x(), shift.y())
    else:
        notches = (turn.y() or turn.x()) / 120
        camera.zoom(_ZOOM_A_NOTCH**notches, (at.x(), at.y()), _ONE_AXIS.get(modifiers, "xy"))
