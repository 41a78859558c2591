"""A pyqtgraph view that pans and zooms, and tells where the plane lies on the screen."""

from __future__ import annotations

from fractions import Fraction

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QNativeGestureEvent, QResizeEvent, QWheelEvent

from otg_gui.scene.plot import AXIS_MARGINS
from otg_gui.scene.projection import BLANK_VIEW, Box, Projection, View, with_equal_scales

_ZOOM_A_NOTCH = 1.25
_FINEST = 1e-11  # a view's size against its distance from the origin, before floats blur
_MOST_ZOOM_OUT = 1e4


class Viewport(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(background=None)
        self.view_box = pg.ViewBox(enableMenu=False, enableMouse=False, defaultPadding=0)
        self.view_box.disableAutoRange()
        self.addItem(self.view_box)
        self.view_box.sigRangeChanged.connect(lambda *_: self.viewport().update())
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.has_equal_scales = True
        self._home = BLANK_VIEW
        self._is_home = True  # not moved since it was fitted, so a resize fits it again

    @property
    def box(self) -> Box:
        left, below = AXIS_MARGINS
        return Box(left, 0, max(self.width(), left + 10), max(self.height() - below, 10))

    @property
    def view(self) -> View:
        (left, right), (bottom, top) = self.view_box.viewRange()
        return View(self._home.origin, left, right, bottom, top)

    @property
    def projection(self) -> Projection:
        return Projection(self.view, self.box)

    def go_home(self, view: View) -> None:
        self._home, self._is_home = view, True
        self._show(with_equal_scales(view, self.box) if self.has_equal_scales else view)

    def look_at(self, view: View) -> None:
        self.hold_still()
        dx, dy = (
            float(Fraction(new) - Fraction(old))
            for new, old in zip(view.origin, self._home.origin, strict=True)
        )
        view = View(self._home.origin, view.left + dx, view.right + dx, view.bottom + dy, view.top + dy)
        self._show(with_equal_scales(view, self.box) if self.has_equal_scales else view)

    def set_equal_scales(self, equal: bool) -> None:
        self.has_equal_scales = equal
        if self._is_home:
            self.go_home(self._home)
        elif equal:
            self._show(with_equal_scales(self.view, self.box))

    def hold_still(self) -> None:
        """From now on, keep the view when the window changes size."""
        self._is_home = False

    def pan(self, dx: float, dy: float) -> None:
        """Move the picture by so many pixels."""
        self.hold_still()
        pixel = self.projection.pixel
        self.view_box.translateBy(x=-dx * pixel[0], y=dy * pixel[1])

    def zoom(self, factor: float, about: QPointF | None = None, axes: str = "xy") -> None:
        self.hold_still()
        view, box, home = self.view, self.box, self._home
        about = about or QPointF((box.left + box.right) / 2, (box.top + box.bottom) / 2)
        pixel = self.projection.pixel
        centre = (
            view.left + (about.x() - box.left) * pixel[0],
            view.bottom + (box.bottom - about.y()) * pixel[1],
        )
        scales = [1 / factor if axis in axes or self.has_equal_scales else 1 for axis in "xy"]
        sizes = view.right - view.left, view.top - view.bottom
        extents = home.right - home.left, home.top - home.bottom
        too_fine = any(size / factor < _FINEST * extent for size, extent in zip(sizes, extents, strict=True))
        too_wide = max(sizes) / factor > _MOST_ZOOM_OUT * max(extents)
        if not (too_fine if factor > 1 else too_wide):
            self.view_box.scaleBy(scales, pg.Point(*centre))

    def _show(self, view: View) -> None:
        self.view_box.setRange(xRange=(view.left, view.right), yRange=(view.bottom, view.top), padding=0)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if not hasattr(self, "_is_home"):  # pyqtgraph's constructor resizes too
            return
        old, box, view = self.view_box.geometry(), self.box, self.view
        self.view_box.setGeometry(QRectF(box.left, box.top, box.width, box.height))
        if self._is_home:
            self.go_home(self._home)
        else:
            right = view.left + (view.right - view.left) * box.width / old.width()
            top = view.bottom + (view.top - view.bottom) * box.height / old.height()
            self._show(View(view.origin, view.left, right, view.bottom, top))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A wheel zooms. Two fingers on a trackpad pan, or zoom with Ctrl."""
        modifiers, turn = event.modifiers(), event.angleDelta()
        is_trackpad = (
            event.phase() != Qt.ScrollPhase.NoScrollPhase or event.device().type().name == "TouchPad"
        )
        if (is_trackpad or not turn.y()) and not modifiers:
            shift = event.pixelDelta() if not event.pixelDelta().isNull() else turn / 3
            self.pan(shift.x(), shift.y())
            return
        axes = {Qt.KeyboardModifier.ShiftModifier: "x", Qt.KeyboardModifier.AltModifier: "y"}.get(
            modifiers, "xy"
        )
        self.zoom(_ZOOM_A_NOTCH ** ((turn.y() or turn.x()) / 120), event.position(), axes)

    def viewportEvent(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom(max(1 + event.value(), 0.1), event.position())
            return True
        return bool(super().viewportEvent(event))
