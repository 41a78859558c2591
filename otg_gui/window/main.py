"""The main window. It only wires the parts together."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QWidget

from otg_gui.canvas.canvas import Canvas
from otg_gui.canvas.tools.draw import DrawTool
from otg_gui.canvas.tools.pan import PanTool
from otg_gui.canvas.tools.select import SelectTool
from otg_gui.canvas.tools.tool import Tool
from otg_gui.model.document import OpenDocument
from otg_gui.model.placements import Placements
from otg_gui.window.commands.edit import EditCommands
from otg_gui.window.commands.exports import ExportCommands
from otg_gui.window.commands.files import Files
from otg_gui.window.dialogs import prompts
from otg_gui.window.dialogs.help import HelpDialog
from otg_gui.window.menus import Menus
from otg_gui.window.panels.notices import Notices
from otg_gui.window.panels.player import Player
from otg_gui.window.panels.side import SidePanel
from otg_gui.window.panels.status import StatusLine
from otg_gui.window.theme import THEMES, apply_theme, icon
from otg_gui.window.widgets import column, row

_MESSAGE_MS = 4000
_ABOUT = (
    "OTG is an editor for orthogonal terrain guarding.\n\nPaper is the algorithm of Lai and Hsiang, "
    "“A Linear-Time Approximation Algorithm for the Orthogonal Terrain Guarding Problem” "
    "(arXiv 1804.11088). Optimal is proven with HiGHS."
)


class Window(QMainWindow):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self._settings = settings
        self.document = OpenDocument(self)
        self.placements = Placements(self.document)
        self.canvas = Canvas(self.document, self.placements)
        select = SelectTool(self.canvas)
        self.tools: dict[str, Tool] = {
            "select": select,
            "draw": DrawTool(self.canvas),
            "pan": PanTool(self.canvas),
        }
        self.edits = EditCommands(self.canvas, select)
        self.files = Files(self.canvas, settings)
        self.notices, self.player, self.status = Notices(), Player(self.canvas), StatusLine(self.canvas)
        self.side = SidePanel(self.canvas, self.edits.set_target)
        self.exports = ExportCommands(self.canvas, self.files, self.player)
        self.menus = Menus(self)
        self.use_tool("select")
        self._lay_out()
        self._connect()
        theme = str(settings.value("theme"))
        self.set_theme(theme if theme in THEMES else "system")
        self.files.new()

    def _lay_out(self) -> None:
        middle = column(self.notices, self.canvas, self.player, grows=self.canvas)
        whole = row(middle, self.side, grows=middle)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(0)
        centre = QWidget()
        centre.setLayout(whole)
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        geometry = self._settings.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(min(1320, room.width()), min(780, room.height() - 30))

    def _connect(self) -> None:
        self.canvas.changed.connect(self._refresh)
        self.document.history.indexChanged.connect(self._refresh)
        self.document.history.cleanChanged.connect(self._refresh)
        self.document.replaced.connect(
            lambda: self.use_tool("select" if self.document.drawing.terrain else "draw")
        )
        self.canvas.menu_wanted.connect(self.menus.context.popup)
        self.files.noticed.connect(self.notices.tell)
        self.player.export_wanted.connect(self.exports.export)
        self.exports.done.connect(lambda text: self.status.showMessage(text, _MESSAGE_MS))
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)

    def use_tool(self, name: str) -> None:
        self.canvas.use(self.tools[name])
        self.canvas.setFocus()

    def set_theme(self, theme: str) -> None:
        self._settings.setValue("theme", theme)
        self.canvas.colours = apply_theme(theme)
        self.setWindowIcon(icon("otg", self.canvas.colours, 64))
        self.menus.actions[theme].setChecked(True)
        self.menus.refresh_icons()
        self.player.refresh_icons()
        self.canvas.refresh()

    def show_help(self) -> None:
        dialog = HelpDialog(self, self.menus.actions.values(), self.canvas.colours)
        dialog.exec()
        dialog.deleteLater()

    def show_about(self) -> None:
        prompts.tell(self, "About OTG", _ABOUT)

    def _follow_system_theme(self) -> None:
        self.set_theme(str(self._settings.value("theme")))

    def _refresh(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] – OTG")
        self.setWindowModified(self.document.is_modified)
        self.menus.refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        # Not at once: the program that the file came from waits until this returns.
        QTimer.singleShot(0, self, lambda: self.files.open_path(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self._settings.setValue("geometry", self.saveGeometry())
        self._settings.sync()
        self.document.history.blockSignals(True)  # it clears itself as it is destroyed
        self.placements.close()
        self.files.recovery.close()
