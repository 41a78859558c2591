"""Export and Copy Picture. Both wait for the chosen method, so a stand-in is never written."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication

from otg_gui.canvas.canvas import Canvas
from otg_gui.render.exporting import export, export_slides
from otg_gui.render.options import FORMATS, PIXELS_AN_INCH, FigureOptions
from otg_gui.render.qt_formats import image_of
from otg_gui.scene.style import DARK
from otg_gui.window.commands.files import Files
from otg_gui.window.dialogs import prompts
from otg_gui.window.dialogs.exporting import ExportDialog
from otg_gui.window.dialogs.waiting import in_thread, until
from otg_gui.window.panels.player import Player
from solver import InputError


class ExportCommands(QObject):
    done = Signal(str)

    def __init__(self, canvas: Canvas, files: Files, player: Player) -> None:
        super().__init__(canvas)
        self._canvas, self._files, self._player = canvas, files, player
        self._suffix, self._options = ".png", FigureOptions()

    def export(self) -> None:
        canvas = self._canvas
        with self._files.reporting("Cannot export"):
            self._wait_for_guards()
            subject, explanation, dialog = (
                canvas.subject(),
                self._player.explanation,
                ExportDialog(canvas, self._suffix, self._options),
            )
            if not dialog.ask():
                return
            self._suffix, self._options, all_steps = dialog.suffix, dialog.options, dialog.all_steps
            # Named apart, so that the offer is never the table or document that was opened.
            suggestion = self._files.suggestion(f"-guards{self._suffix}")
            others = () if all_steps else tuple(FORMATS)
            path = prompts.pick_file_to_write(canvas, "Export", suggestion, FORMATS[self._suffix], others)
            if path is None:
                return
            if all_steps and explanation:
                work = partial(export_slides, subject, explanation, self._options, path)
            else:
                work = partial(export, subject, canvas.document.method, self._options, path)
            in_thread(canvas, f"Exporting {path.name}…", work)
            self._files.folder = path.parent
            self.done.emit(f"Exported {path}")

    def copy_picture(self) -> None:
        """The current view, at twice the size of the canvas."""
        canvas = self._canvas
        with self._files.reporting("Cannot copy the picture"):
            self._wait_for_guards()
            options = FigureOptions(
                2 * canvas.width(), 2 * canvas.height(), dpi=2 * PIXELS_AN_INCH, overlays=canvas.overlays
            )
            style = "dark" if canvas.colours is DARK else "light"
            options = replace(options, style=style, view=canvas.view, equal_scales=canvas.has_equal_scales)
            QGuiApplication.clipboard().setImage(image_of(options.scene(canvas.subject()), options))
            self.done.emit("Copied the picture")

    def _wait_for_guards(self) -> None:
        placements = self._canvas.placements
        self._canvas.tool.finish()
        self._player.pause()
        if self._canvas.document.drawing.terrain is None:
            raise InputError("There is no terrain yet")
        until(self._canvas, "Waiting for the guards…", lambda: placements.is_complete)
