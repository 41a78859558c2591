"""Every command's name, shortcut and icon, and its place in the menus and the toolbar."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QToolButton

from otg_gui.scene.subject import METHOD_NAMES, OVERLAYS
from otg_gui.window.panels.grid_step import GridStep
from otg_gui.window.theme import ICON_SIZE, THEMES, icon
from otg_gui.window.widgets import Label

if TYPE_CHECKING:
    from otg_gui.window.main import Window

_OVERLAY_KEYS = dict(zip(OVERLAYS, "GRCBKLWA", strict=True))
_ZOOM = 1.5


class Menus:
    def __init__(self, window: Window) -> None:
        self._window, self._canvas = window, window.canvas
        self.actions: dict[str, QAction] = {}
        self._with_icons: list[str] = []
        self._menu: QMenu  # the one being filled
        self._add_file_menu()
        self._add_edit_menu()
        self._add_guards_menu()
        self._add_view_menu()
        self._open("&Help")
        self._add("help", "&Shortcuts and markers", window.show_help, "F1")
        self._add("about", "&About OTG", window.show_about)
        self._add_toolbar()
        self.context = QMenu(window)
        self.context.addActions(
            [self.actions[key] for key in ("pin", "forbid", "coordinates", "split", "delete")]
        )

    def refresh(self) -> None:
        canvas, document, actions = self._canvas, self._canvas.document, self.actions
        part, history, has_terrain = canvas.selection, document.history, document.shown.terrain is not None
        enabled = {
            "undo": history.canUndo() or canvas.tool.is_busy,
            "redo": history.canRedo(),
            "split": part and part.is_edge,
            "clear marks": document.shown.pinned.size or document.shown.forbidden.size,
            **dict.fromkeys(("delete", "coordinates"), part),
            **dict.fromkeys(("pin", "forbid"), part or canvas.hovered),
            **dict.fromkeys(("save", "save as", "export", "copy", "select all", "pin all"), has_terrain),
        }
        checked = {
            "scales": canvas.has_equal_scales,
            "surface": document.shown.target == "surface",
            document.method: True,
            canvas.tool.name.lower(): True,
        }
        for key, state in enabled.items():
            actions[key].setEnabled(bool(state))
        for key, state in checked.items():
            actions[key].setChecked(state)
        actions["undo"].setText(f"&Undo {history.undoText().lower()}".strip())
        actions["redo"].setText(f"&Redo {history.redoText().lower()}".strip())

    def refresh_icons(self) -> None:
        for key in self._with_icons:
            self.actions[key].setIcon(icon(key, self._canvas.colours))
        self._overlays.setIcon(icon("overlays", self._canvas.colours))

    def _open(self, title: str) -> None:
        self._menu = self._window.menuBar().addMenu(title)

    def _add(
        self, key: str, text: str, command: Callable[[], object], *keys: str, has_icon: bool = False
    ) -> QAction:
        action = QAction(text, self._window)
        action.triggered.connect(lambda _checked=False: command())
        return self._register(key, action, keys, has_icon)

    def _add_switch(
        self,
        key: str,
        text: str,
        command: Callable[[bool], object],
        shortcut: str,
        is_on: bool = False,
        has_icon: bool = False,
    ) -> None:
        action = QAction(text, self._window, checkable=True, checked=is_on)
        action.triggered.connect(lambda _checked=False: command(action.isChecked()))
        self._register(key, action, (shortcut,), has_icon)

    def _add_choice(self, group: QActionGroup, action: QAction) -> None:
        action.setCheckable(True)
        group.addAction(action)

    def _register(self, key: str, action: QAction, keys: tuple[str, ...], has_icon: bool = False) -> QAction:
        action.setShortcuts([QKeySequence(each) for each in keys])
        action.setData(action.iconText().rstrip("…"))  # its name for the help, as Undo's text changes
        if keys:
            action.setToolTip(
                f"{action.data()} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
            )
        action.setIconVisibleInMenu(False)
        self._menu.addAction(action)
        self.actions[key] = action
        self._with_icons += [key] * has_icon
        return action

    def _add_file_menu(self) -> None:
        files, exports = self._window.files, self._window.exports
        self._open("&File")
        self._add("new", "&New", files.new, "Ctrl+N", has_icon=True)
        self._add("open", "&Open…", files.open, "Ctrl+O", has_icon=True)
        self.recent = self._menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._add("examples", "Exa&mples…", files.browse_examples, "Ctrl+Shift+O", has_icon=True)
        self._add("generate", "&Generate…", files.generate, "Ctrl+G")
        self._menu.addSeparator()
        self._add("save", "&Save", files.save, "Ctrl+S", has_icon=True)
        self._add("save as", "Save &as…", files.save_as, "Ctrl+Shift+S")
        self._add("export", "&Export…", exports.export, "Ctrl+E", has_icon=True)
        self._add("properties", "Name and &units…", self._window.edits.edit_properties, "F2")
        self._menu.addSeparator()
        self._add("quit", "&Quit", self._window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._window.files.recent():
            action = self.recent.addAction(str(path).replace("&", "&&"))
            action.triggered.connect(lambda _checked=False, path=path: self._window.files.open_path(path))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _add_edit_menu(self) -> None:
        window, edits, tools = self._window, self._window.edits, QActionGroup(self._window)
        self._open("&Edit")
        self._add("undo", "&Undo", edits.undo, "Ctrl+Z", has_icon=True)
        self._add("redo", "&Redo", edits.redo, "Ctrl+Shift+Z", "Ctrl+Y", has_icon=True)
        self._menu.addSeparator()
        self._add("copy", "&Copy picture", window.exports.copy_picture, "Ctrl+C")
        self._add("paste", "&Paste cells as a terrain", window.files.paste, "Ctrl+V")
        self._menu.addSeparator()
        for key, tool in window.tools.items():
            action = self._add(key, tool.name, partial(window.use_tool, key), tool.shortcut, has_icon=True)
            self._add_choice(tools, action)
        self._menu.addSeparator()
        self._add("select all", "Select &all", edits.select_all, "Ctrl+A")
        self._add("next", "Select &next vertex or edge", partial(edits.select_next, 1), "Ctrl+Right")
        self._add("previous", "Select pre&vious vertex or edge", partial(edits.select_next, -1), "Ctrl+Left")
        self._add("extend right", "Extend selection right", partial(edits.extend, 1), "Ctrl+Shift+Right")
        self._add("extend left", "Extend selection left", partial(edits.extend, -1), "Ctrl+Shift+Left")
        self._menu.addSeparator()
        self._add("coordinates", "&Type coordinates…", edits.type_coordinates, "T")
        self._add("split", "Spl&it edge", edits.split, "I")
        self._add("delete", "&Delete", edits.delete, "Del", "Backspace")

    def _add_guards_menu(self) -> None:
        edits, player, methods = self._window.edits, self._window.player, QActionGroup(self._window)
        self._open("&Guards")
        for number, (method, name) in enumerate(METHOD_NAMES.items(), 1):
            show = partial(self._canvas.document.show_method, method)
            self._add_choice(methods, self._add(method, f"Show {name}", show, str(number)))
        self._add_switch(
            "surface",
            "Must see the whole s&urface",
            lambda on: edits.set_target("surface" if on else "vertices"),
            "U",
        )
        self._menu.addSeparator()
        self._add("pin", "&Pin or unpin a guard", edits.pin, "P")
        self._add("forbid", "&Forbid or allow a guard", edits.forbid, "X")
        self._add("pin all", "Start &Mine from these guards", edits.pin_shown_guards, "Shift+P")
        self._add("clear marks", "&Clear all marks", edits.clear_marks, "Shift+X")
        self._menu.addSeparator()
        self._add_switch("sweep", "Step through the &sweep", player.set_open, "E", has_icon=True)
        for key, action, shortcut in (
            ("play", player.play, "/"),
            ("forward", player.forward, "."),
            ("back", player.back, ","),
        ):
            self._register(key, action, (shortcut,)).setEnabled(False)

    def _add_view_menu(self) -> None:
        window, canvas, themes = self._window, self._canvas, QActionGroup(self._window)
        self._open("&View")
        self._add("fit", "&Fit", canvas.fit, "F", "Ctrl+0", has_icon=True)
        self._add("zoom in", "Zoom &in", partial(canvas.zoom, _ZOOM), "+", "=", "Ctrl++", "Ctrl+=")
        self._add("zoom out", "Zoom &out", partial(canvas.zoom, 1 / _ZOOM), "-", "Ctrl+-")
        self._add_switch("scales", "&Equal scales on both axes", canvas.set_equal_scales, "Q", has_icon=True)
        self._add_switch("snap", "&Snap to the grid", canvas.set_snapping, "N", is_on=True, has_icon=True)
        self._menu.addSeparator()
        for key, name in OVERLAYS.items():
            self._add_switch(
                key, name, partial(canvas.set_overlay, key), _OVERLAY_KEYS[key], key in canvas.overlays
            )
        self._menu.addSeparator()
        self._menu = self._menu.addMenu("&Theme")
        for theme in THEMES:
            self._add_choice(
                themes, self._add(theme, f"&{theme.capitalize()}", partial(window.set_theme, theme))
            )

    def _add_toolbar(self) -> None:
        bar = self._window.addToolBar("Tools")
        bar.setMovable(False)
        bar.setIconSize(QSize(ICON_SIZE, ICON_SIZE))
        bar.toggleViewAction().setVisible(False)
        beside = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
        captions = {
            "select": "Select",
            "draw": "Draw",
            "examples": "Examples",
            "sweep": "Sweep",
            "export": "Export",
        }

        def add(keys: str) -> None:
            for key in keys.split():
                if key == "|":
                    bar.addSeparator()
                    continue
                bar.addAction(self.actions[key])
                if key in captions and isinstance(
                    button := bar.widgetForAction(self.actions[key]), QToolButton
                ):
                    button.setToolButtonStyle(beside)
                    self.actions[key].setIconText(captions[key])

        add("new open save | undo redo | select draw pan | fit scales snap")
        bar.addWidget(Label(" Grid ", "muted"))
        bar.addWidget(GridStep(self._canvas))
        add("|")
        self._overlays = QToolButton(
            toolButtonStyle=beside, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup
        )
        self._overlays.setText("Overlays")
        overlays = QMenu(self._overlays)
        overlays.addActions([self.actions[key] for key in OVERLAYS])
        self._overlays.setMenu(overlays)
        bar.addWidget(self._overlays)
        add("sweep | examples export")
